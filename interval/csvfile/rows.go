package csvfile

import (
	"slices"
	"strings"
	"sync"
	"time"
	"unicode"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/internal/collect"
	"github.com/ratebook-go/ratebook/interval/source"
)

// A reading is one cell of values.
type reading struct {
	at     int64 // a clock reading or, if absolute, a Unix time
	number textfile.Number
	line   int32
	flags  flags
	doubt  uint8 // as in a verdict
}

type flags uint8

const (
	absolute flags = 1 << iota
	blank
	estimated
	saidMissing // its row's quality is "missing"
	dayEnd      // its time is 24:00
	hour25      // its hour's number is 25
	empty       // it is blank, and the host says that it is then zero
)

// readRow reads a row under the current layout, or reports that it has no time.
func (r *reader) readRow(cells []string) (bool, error) {
	l := r.layout
	at, until, ok := r.read(&l.times.at, cells)
	if !ok {
		return false, nil
	}
	if at.NeedsOrder && r.order == 0 && !r.orderedOnce {
		if err := r.findOrder(l.times.at.date); err != nil {
			return false, err
		}
		return r.readRow(cells)
	}
	if len(cells) > len(l.columns) {
		if err := r.checkExtra(cells); err != nil {
			return false, err
		}
	}
	if at.Days < 0 {
		return false, r.malformed("the date %.40q is before 1970, and may stand for none", cell(cells, l.times.at.date))
	}
	if len(l.times.rivals) > 0 {
		if err := r.checkRivals(&l.times.at, l.times.rivals, at, cells, isApart); err != nil {
			return false, err
		}
	}
	for _, w := range l.watches {
		if text := cell(cells, w.index); text != w.last {
			w.see(text, r.scanner.Line)
		}
	}
	if len(l.times.slots) > 0 {
		return true, r.readDay(at, cells)
	}
	for _, v := range l.values {
		if err := r.readValue(v, at, until, cells); err != nil {
			return false, err
		}
	}
	return true, nil
}

// checkExtra refuses a row with more cells than the header, unless they are
// padding: a stray separator would shift or split its values.
func (r *reader) checkExtra(cells []string) error {
	l := r.layout
	split := slices.ContainsFunc(l.values, func(v *values) bool {
		next := cell(cells, v.index+1)
		return v.role != slotRole && !strings.ContainsAny(cells[v.index], ".,") && leadsWithDigit(next) && r.scanner.Separator == ',' &&
			(len(cells) != l.width || l.columns[min(v.index+1, len(l.columns)-1)].role == qualityRole)
	})
	if split || slices.ContainsFunc(cells[len(l.columns):], func(c string) bool { return c != "" }) {
		return r.malformed("the row has %d cells and the header %d; a value that holds the separator needs quotes", len(cells), len(l.columns))
	}
	return nil
}

func (r *reader) tooShort(cells []string) error {
	return r.malformed("the row has %d cells and the header %d; it may be cut off", len(cells), len(r.layout.columns))
}

func (r *reader) readValue(v *values, at textfile.Stamp, until string, cells []string) error {
	if v.index >= len(cells) {
		return r.tooShort(cells)
	}
	t, err := r.trackOf(v, cells)
	if t == nil {
		return err
	}
	v.reading = reading{}
	if err := r.describe(&v.reading, v, t, at, cells); err != nil {
		return err
	}
	if err := r.add(t, &v.reading, cells[v.index]); err != nil {
		return err
	}
	var length int64
	switch times := r.layout.times; {
	case v.lengths >= 0 && !textfile.IsBlank(cell(cells, v.lengths)):
		if length = v.length(cells[v.lengths], r.layout); length != 0 || times.end == nil && !times.at.ranged {
			break
		}
		fallthrough
	case times.end != nil || times.at.ranged:
		length, err = r.length(at, until, cells)
	}
	if v.oddLength = length != 0 && length != t.length; !v.oddLength || err != nil {
		return err
	}
	return r.setLength(t, length)
}

// length returns the seconds that a cell of durations states, or zero.
func (v *values) length(text string, l *layout) int64 {
	if text != v.lastLength {
		seconds, ok := parseDuration(text, l.columns[v.lengths].heading)
		if v.lastLength, v.lastSeconds = text, 0; ok {
			v.lastSeconds = seconds
		}
	}
	return v.lastSeconds
}

// setLength records the length that the row of t's last reading states.
func (r *reader) setLength(t *track, length int64) error {
	last := t.readings[len(t.readings)-1]
	switch {
	case last.flags&blank != 0:
	case last.flags&absolute == 0 && (length <= 0 || length >= hour) && textfile.NearChange(last.at, t.clockZone()):
		// The two ends may be read from different clocks.
	case length <= 0:
		return r.malformed("the interval does not end after it starts")
	case t.length != 0:
		return r.malformed("this interval lasts %v and those before it %v; split the file where the length changes", span(length), span(t.length))
	default:
		t.length = length
	}
	return nil
}

func span(seconds int64) time.Duration { return time.Duration(min(seconds, 1<<33)) * time.Second }

// describe sets what a row says of a reading of v but its value.
func (r *reader) describe(next *reading, v *values, t *track, at textfile.Stamp, cells []string) error {
	l := r.layout
	if l.zone >= 0 && !at.HasOffset {
		var err error
		if at, err = r.readZone(t, at, cell(cells, l.zone)); err != nil {
			return err
		}
	}
	next.at, next.line = at.Wall()-int64(at.Offset), int32(r.scanner.Line)
	if t.lastOffset = at.Offset; len(t.readings) == 0 {
		t.firstOffset = at.Offset
	}
	if at.HasOffset {
		next.flags = absolute
	}
	if at.Seconds == textfile.Day {
		next.flags |= dayEnd
	} else if at.Seconds > textfile.Day {
		next.flags |= hour25
	}
	for _, i := range v.flags {
		c := &l.columns[i]
		if text := cell(cells, i); text != c.lastText {
			c.lastText, c.lastVerdict = text, r.quality(c, text)
		}
		if next.flags |= c.lastVerdict.flags; c.lastVerdict.doubt != 0 && (next.doubt == 0 || r.outweighs(c.lastVerdict.doubt, next.doubt)) {
			next.doubt = c.lastVerdict.doubt
		}
	}
	return nil
}

// add appends to t the reading whose value is text.
func (r *reader) add(t *track, next *reading, text string) error {
	var ok bool
	if next.number, ok = textfile.ParseNumber(text); !ok {
		text, next.number, ok = t.withUnit(text)
	}
	switch {
	case !ok && !textfile.IsBlank(text):
		// A column with no number at all is one of remarks; finish decides.
		if t.fault == nil {
			t.fault = r.malformed("%.40q in the column %.60q is not a number%s", text, t.name, t.ofUnit())
		}
		next.flags |= blank
	case !ok, next.flags&saidMissing != 0 && next.number.Coefficient == 0:
		if next.flags |= blank; r.opts.Blanks == source.BlanksZero && next.flags&saidMissing == 0 && strings.Trim(text, "-–—") == "" {
			next.flags |= empty
		}
	default:
		if next.number.Currency && t.money == nil {
			t.money = r.malformed("%.40q in the column %.60q is money, not energy", text, t.name)
		}
		t.marks.Note(next.number, text, r.scanner.Line)
		t.numbers++
		t.positive, t.negative = t.positive || next.number.Coefficient > 0, t.negative || next.number.Coefficient < 0
	}
	if t.fault != nil && (t.numbers > 0 || t.stated) {
		return t.fault
	}
	if r.values++; r.values > collect.MaxValues {
		return textfile.Errorf(r.scanner.Line, source.ErrLimit, "the file has more than the limit of %d values", collect.MaxValues)
	}
	if len(t.readings) == cap(t.readings) {
		r.grow(t, 1)
	}
	t.readings = append(t.readings, *next)
	return nil
}

// grow makes room in t for the readings that are coming, and for as many more as the
// part of the file that has been read promises, within reason.
func (r *reader) grow(t *track, coming int) {
	if t.readings == nil && len(r.tracks) <= 2 {
		if room, ok := spare.Get().(*[]reading); ok && cap(*room) >= coming {
			t.readings = *room
			return
		}
	}
	const first, telling, mostGrowth = 16, 200, 1024
	n := len(t.readings)
	more := max(first, n/2)
	if expected := int(int64(n+coming) * int64(r.size) / int64(r.scanner.Offset())); len(r.tracks) <= 2 && n >= telling {
		more = max(first, n/8, min(expected+expected/16, n*mostGrowth)-n)
	}
	more = min(more, max(first, n/8, (collect.MaxValues-r.values)/len(r.tracks)))
	t.readings = append(make([]reading, 0, n+max(more, coming)), t.readings...)
}

// spare holds the room of tracks that have been built. It is as large as their
// text, and a host reads many files alike.
var spare sync.Pool

// release gives up t's readings.
func (t *track) release() {
	const largest = 1 << 18
	if room := t.readings[:0]; cap(room) <= largest {
		spare.Put(&room)
	}
	t.readings = nil
}

// withUnit reads a cell such as "1.5 kWh", whose unit must be t's.
func (t *track) withUnit(text string) (digits string, n textfile.Number, ok bool) {
	digits = strings.TrimRightFunc(text, func(r rune) bool { return !unicode.IsDigit(r) })
	if digits == "" {
		return text, n, false
	}
	h := newHeading(text[len(digits):])
	if n, ok = textfile.ParseNumber(digits); !ok || h.unit == 0 || len(h.words) > 1 && !h.isPrice() || t.unit != 0 && h.unit != t.unit {
		return text, n, false
	}
	t.unit = h.unit
	return digits, n, true
}

func (t *track) ofUnit() string {
	if t.unit == 0 {
		return ""
	}
	return " of " + t.unit.String()
}
