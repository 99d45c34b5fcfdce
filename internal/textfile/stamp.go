package textfile

import (
	"strings"
	"time"

	"github.com/ratebook-go/ratebook/interval/source"
)

// Day is the number of seconds in a day without a clock change.
const Day = 24 * hour

const hour = 3600

// A Stamp is a date, a clock time or both, as a cell gives them.
type Stamp struct {
	// Days counts from 1970-01-01.
	Days int32
	// Seconds counts from midnight. 24:00 is [Day].
	Seconds int32
	// Offset is in seconds east of UTC.
	Offset int32

	Parts
}

// Parts says which parts of a [Stamp] the cell gave.
type Parts struct {
	HasDate, HasClock, HasOffset bool
	// NeedsOrder is set for a date such as 03/04/2024, whose spelling does not
	// fix the order of its parts.
	NeedsOrder bool
}

// Wall returns the clock reading as seconds from 1970-01-01 00:00. Less Offset,
// it is a Unix time; without one, [Resolve] makes it so.
func (s Stamp) Wall() int64 { return int64(s.Days)*Day + int64(s.Seconds) }

// FormatWall returns a clock reading as errors name it.
func FormatWall(wall int64) string {
	return strings.TrimSuffix(time.Unix(wall, 0).UTC().Format(time.DateTime), ":00")
}

// ParseStamp reads a date, a clock time, or a date and a clock time.
//
// A date is in figures or has an English month name. A clock time has 12 or 24
// hours, and may end in an offset or a North American zone's abbreviation. With
// no order given, 03/04/2024 is read in the first order that fits: use that only
// to see whether a cell is a date, and [Orders] to find the order.
func ParseStamp(cell string, order source.DateOrder) (Stamp, bool) {
	if s, ok := parseRFC3339(cell); ok {
		return s, true
	}
	const longest = 80
	if cell == "" || len(cell) > longest {
		return Stamp{}, false
	}
	var s Stamp
	c := cursor(plain(cell))
	if d, rest, ok := c.date(); ok {
		s.NeedsOrder = d.order == 0
		if s.Days, s.HasDate = d.days(order); !s.HasDate || rest == "" {
			return s, s.HasDate
		}
		c = rest.skip(" ,T_-@")
	}
	return c.clock(s)
}

// parseRFC3339 is the quick way for 2006-01-02T15:04:05 with Z, an offset or
// nothing.
func parseRFC3339(c string) (s Stamp, ok bool) {
	if len(c) < 19 || c[4] != '-' || c[7] != '-' || c[10] != 'T' && c[10] != ' ' || c[13] != ':' || c[16] != ':' {
		return s, false
	}
	century, year, h, m, sec := two(c[0], c[1]), two(c[2], c[3]), two(c[11], c[12]), two(c[14], c[15]), two(c[17], c[18])
	if century > 99 || year > 99 || h > 23 || m > 59 || sec > 59 {
		return s, false
	}
	switch {
	case len(c) == 25 && c[22] == ':' && (c[19] == '-' || c[19] == '+'):
		oh, om := two(c[20], c[21]), two(c[23], c[24])
		if oh > 14 || om > 59 {
			return s, false
		}
		if s.Offset = oh*hour + om*60; c[19] == '-' {
			s.Offset = -s.Offset
		}
	case len(c) > 19 && c[19:] != "Z":
		return s, false
	}
	s.Seconds, s.Parts = h*hour+m*60+sec, Parts{HasDate: true, HasClock: true, HasOffset: len(c) > 19}
	s.Days, ok = civil(century*100+year, two(c[5], c[6]), two(c[8], c[9]))
	return s, ok
}

// two returns the value of two digits, or 100 if either is none.
func two(tens, ones byte) int32 {
	if tens-'0' > 9 || ones-'0' > 9 {
		return 100
	}
	return int32(tens-'0')*10 + int32(ones-'0')
}

// A cursor is the part of a cell that is still to be read.
type cursor string

func (c cursor) skip(set string) cursor {
	for c != "" && strings.IndexByte(set, c[0]) >= 0 {
		c = c[1:]
	}
	return c
}

// number reads up to most digits, and returns how many there were.
func (c cursor) number(most int) (value int32, digits int, rest cursor) {
	for ; digits < min(most, len(c)) && c[digits]-'0' <= 9; digits++ {
		value = value*10 + int32(c[digits]-'0')
	}
	return value, digits, c[digits:]
}

func (c cursor) word() (word string, rest cursor) {
	n := 0
	for n < len(c) && c[n]|0x20-'a' < 26 {
		n++
	}
	return string(c[:n]), c[n:]
}

func (c cursor) starts(with byte) bool { return c != "" && c[0] == with }

// clock reads all of c as a clock time into s.
func (c cursor) clock(s Stamp) (Stamp, bool) {
	h, digits, c := c.number(2)
	var m, sec int32
	n, hasMinutes := 2, c.starts(':')
	if hasMinutes {
		if m, n, c = c[1:].number(2); n == 2 && c.starts(':') {
			sec, n, c = c[1:].number(2)
			if c.starts('.') {
				c = c[1:].skip("0")
			}
		}
	} else if compact, width, rest := c.number(2); s.HasDate && width == 2 {
		m, hasMinutes = compact, true
		if sec, width, c = rest.number(2); width == 1 {
			return s, false
		}
	}
	c = c.skip(" ")
	if pm, rest, ok := c.meridiem(); ok && h <= 12 {
		if h, c = h%12, rest.skip(" "); pm {
			h += 12
		}
	} else if !hasMinutes {
		return s, false
	}
	s.Seconds, s.HasClock = h*hour+m*60+sec, true
	if c != "" {
		if s.Offset, s.HasOffset = ParseOffset(string(c)); !s.HasOffset {
			return s, false
		}
	}
	return s, digits > 0 && n == 2 && m < 60 && sec < 60 && s.Seconds <= Day
}

func (c cursor) meridiem() (pm bool, rest cursor, ok bool) {
	if c == "" || c[0]|0x20 != 'a' && c[0]|0x20 != 'p' {
		return false, c, false
	}
	word, rest := c[1:].skip(".").word()
	return c[0]|0x20 == 'p', rest.skip("."), word == "" || word == "m" || word == "M"
}

// ParseOffset reads Z, UTC, -05:00, UTC-5 or an abbreviation such as EDT, and
// returns seconds east of UTC.
func ParseOffset(text string) (seconds int32, ok bool) {
	name, c := cursor(strings.Trim(text, "()")).word()
	for _, zone := range [...]struct {
		name  string
		hours int32
	}{
		{"Z", 0}, {"UTC", 0}, {"GMT", 0}, {"EST", -5}, {"EDT", -4}, {"CST", -6}, {"CDT", -5},
		{"MST", -7}, {"MDT", -6}, {"PST", -8}, {"PDT", -7}, {"AKST", -9}, {"AKDT", -8}, {"HST", -10},
	} {
		if strings.EqualFold(name, zone.name) {
			seconds, ok = zone.hours*hour, true
		}
	}
	if c = c.skip(" "); c == "" {
		return seconds, ok
	}
	if name != "" && (!ok || seconds != 0) || !c.starts('+') && !c.starts('-') {
		return 0, false
	}
	h, digits, rest := c[1:].number(2)
	m, width, rest := rest.skip(":").number(2)
	if seconds = h*hour + m*60; c[0] == '-' {
		seconds = -seconds
	}
	return seconds, digits > 0 && width != 1 && rest == "" && h <= 14 && m < 60
}

// ParseSerial reads a time that is written as a plain number: a spreadsheet's
// count of days from 1899-12-30 for the years 1954 to 2118, or Unix seconds or
// milliseconds from 1973. A fraction of a day is rounded to the second, or to the
// minute if that is within five seconds.
func ParseSerial(cell string) (Stamp, bool) {
	const epoch = 25569 // 1970-01-01
	n, ok := ParseNumber(cell)
	if !ok || n.Currency || cell[0] == '0' || n.Exponent > 0 || n.Exponent < -maxDigits {
		return Stamp{}, false
	}
	for ; n.Exponent < -10; n.Exponent++ {
		n.Coefficient /= 10
	}
	one := powersOfTen[-n.Exponent]
	whole, fraction := n.Coefficient/one, n.Coefficient%one
	if whole >= 1e11 && whole%1000 == 0 {
		whole /= 1000
	}
	switch {
	case whole >= 20_000 && whole < 80_000:
		seconds := (fraction*Day + one/2) / one
		if minute := (seconds + 5) / 60 * 60; seconds-minute <= 5 {
			seconds = minute
		}
		return Stamp{
			Days: int32(whole - epoch + seconds/Day), Seconds: int32(seconds % Day),
			Parts: Parts{HasDate: true, HasClock: fraction != 0},
		}, true
	case whole >= 1e8 && whole < 5e9 && fraction == 0:
		return Stamp{Days: int32(whole / Day), Seconds: int32(whole % Day), Parts: Parts{HasDate: true, HasClock: true, HasOffset: true}}, true
	}
	return Stamp{}, false
}
