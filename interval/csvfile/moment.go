package csvfile

import (
	"strconv"
	"strings"
	"time"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/source"
)

// A moment is the columns that give one instant: a date and, unless that has a
// clock time, a clock time or an hour's number. A column that it lacks is -1.
type moment struct {
	date, clock      int
	year, month      int // beside a date that is the day's number
	minute, meridiem int
	label            source.Label
	name             string
	heading          string // of the column with the clock time
	serial           bool   // the date may be a plain number
	hours            bool   // the clock is an hour's number
	compact          bool   // the clock has no colon
	dummy            bool   // the clock has a date that stands for none
	ranged           bool   // the cell with the clock time runs "from … to …"
	absolute         bool

	dates, clocks, ends textfile.Stamps
}

func newMoment(date *column) moment {
	m := moment{date: date.index, clock: -1, year: -1, month: -1, minute: -1, meridiem: -1, name: date.text, heading: date.name, serial: date.serial}
	if date.parts != nil {
		m.year, m.month = date.parts.year, date.parts.month
	}
	return m
}

func (m *moment) clockColumn() int {
	if m.clock < 0 {
		return m.date
	}
	return m.clock
}

func (m *moment) uses(column int) bool {
	return column == m.date || column == m.clock || column == m.year || column == m.month || column == m.minute || column == m.meridiem
}

// read returns the instant that m gives in a row, and the end of a range.
func (r *reader) read(m *moment, cells []string) (at textfile.Stamp, until string, ok bool) {
	date := cell(cells, m.date)
	if m.ranged && m.clock < 0 {
		date, until, _ = splitRange(date)
	}
	if m.month >= 0 {
		at, ok = r.readParts(m, cells)
	} else if at, ok = m.dates.Parse(date, r.order); !ok && m.serial {
		at, ok = textfile.ParseSerial(date)
	}
	if !ok || !at.HasDate || m.clock < 0 {
		return at, until, ok && at.HasDate
	}
	// The offset of a date's own midnight says nothing of a clock in another column.
	at.Offset, at.HasOffset = 0, false
	text := cell(cells, m.clock)
	switch {
	case m.hours:
		at.Seconds, ok = parseHour(text)
		return at, "", ok
	case m.compact:
		at.Seconds, ok = parseCompact(text)
		return at, "", ok
	case m.ranged:
		text, until, _ = splitRange(text)
	case m.minute >= 0:
		minute := cell(cells, m.minute)
		text += ":" + strings.Repeat("0", max(2-len(minute), 0)) + minute
	}
	if m.meridiem >= 0 {
		text += " " + cell(cells, m.meridiem)
	}
	clock, ok := m.clocks.Parse(text, 0)
	if at.Seconds = clock.Seconds; !clock.HasDate {
		at.Offset, at.HasOffset = clock.Offset, clock.HasOffset
	}
	return at, until, ok && (!clock.HasDate || m.dummy)
}

// readParts reads a date from its year, month and day. The option Year comes first.
func (r *reader) readParts(m *moment, cells []string) (textfile.Stamp, bool) {
	year := r.opts.Year
	if year == 0 {
		year = wholeNumber(cell(cells, m.year))
	}
	month, day := monthNumber(cell(cells, m.month)), wholeNumber(cell(cells, m.date))
	t := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	return textfile.Stamp{Days: int32(t.Unix() / textfile.Day), Parts: textfile.Parts{HasDate: true}},
		year >= 1000 && int(t.Month()) == month && t.Day() == day
}

// wholeNumber returns a number of up to four digits, or -1.
func wholeNumber(cell string) int {
	n, err := strconv.ParseUint(strings.TrimSuffix(cell, ".0"), 10, 13)
	if err != nil {
		return -1
	}
	return int(n)
}

func monthNumber(cell string) int { return max(wholeNumber(cell), int(textfile.MonthNumber(cell))) }

func isApart(seconds int64) bool { return seconds > 0 }

// isZonesApart reports whether two times differ as the clocks of two zones do, and not
// as the two ends of an interval.
func isZonesApart(seconds int64) bool {
	return seconds > hour && seconds <= 14*hour && seconds%900 == 0
}

// checkRivals refuses a row in which another column of times, with as good a claim,
// disagrees with the one that is read.
func (r *reader) checkRivals(m *moment, rivals []*moment, at textfile.Stamp, cells []string, disagree func(seconds int64) bool) error {
	for _, rival := range rivals {
		other, _, ok := r.read(rival, cells)
		if apart := other.Wall() - int64(other.Offset) - at.Wall() + int64(at.Offset); ok && disagree(max(apart, -apart)) {
			return textfile.Ambiguous(r.scanner.Line, source.OptionTimeColumn, "%.60q gives %s and %.60q gives %s, and the file does not say which is the interval's",
				m.name, textfile.FormatWall(at.Wall()), rival.name, textfile.FormatWall(other.Wall()))
		}
	}
	return nil
}
