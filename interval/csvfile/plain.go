package csvfile

import (
	"time"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/source"
)

// This file holds two short cuts for the plainest files, such as "start,kWh" in
// RFC 3339. Each steps aside at anything unusual, and never changes a result.

// A lane reads the rows of a layout that has nothing but a time and values.
type lane struct {
	tracks  []*track
	marks   []*textfile.Marks
	numbers []textfile.Number
}

// newLane returns the lane of a layout whose first row has been read. It is
// without tracks if the layout is not that plain.
func newLane(l *layout) *lane {
	if l.times.at.date != 0 || l.times.at.ranged || len(l.values) != len(l.columns)-1 {
		return &lane{}
	}
	ln := &lane{numbers: make([]textfile.Number, len(l.values))}
	for _, v := range l.values {
		if v.only == nil || v.only.fault != nil || v.role == slotRole {
			return &lane{}
		}
		ln.tracks, ln.marks = append(ln.tracks, v.only), append(ln.marks, &v.only.marks)
	}
	return ln
}

// readPlain reads rows for as long as they are plain.
func (r *reader) readPlain() {
	if r.layout.lane == nil {
		r.layout.lane = newLane(r.layout)
	}
	for ln := r.layout.lane; len(ln.tracks) > 0; {
		at, ok := r.scanner.ScanPlain(ln.marks, ln.numbers)
		if !ok {
			return
		}
		for i, t := range ln.tracks {
			n := len(t.readings)
			if n == cap(t.readings) {
				r.grow(t)
			}
			t.readings = t.readings[:n+1]
			next := &t.readings[n]
			next.at, next.number, next.line = at.Wall()-int64(at.Offset), ln.numbers[i], int32(r.scanner.Line)
			if at.HasOffset {
				next.flags = absolute
			}
			t.numbers++
			t.lastOffset = at.Offset
		}
	}
}

// buildEven returns the series of measured readings that follow one another
// evenly, by Unix times that name their starts, and need no rounding.
func (r *reader) buildEven(t *track) (interval.Series, bool) {
	readings, at := t.readings, t.layout.times.at
	if len(readings) < 2 || t.length != 0 || r.opts.IntervalMinutes != 0 || at.hours || at.label == source.LabelEnd {
		return interval.Series{}, false
	}
	first, step := &readings[0], readings[1].at-readings[0].at
	if step <= 0 || at.label == 0 && t.runsToMidnight(step) {
		return interval.Series{}, false
	}
	least := first.number.Exponent
	for i := range readings {
		next := &readings[i]
		if next.flags != absolute || next.at != first.at+int64(i)*step {
			return interval.Series{}, false
		}
		least = min(least, next.number.Exponent)
	}
	values := make([]int64, len(readings))
	for i := range readings {
		var ok bool
		if values[i], ok = readings[i].number.At(least); !ok {
			return interval.Series{}, false
		}
	}
	s, err := interval.FromScaled(t.unit, time.Unix(first.at, 0), span(step), values, int8(least))
	if err == nil && at.label == 0 {
		r.assume(assumedStart)
	}
	return s, err == nil
}
