package csvfile

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/internal/collect"
)

// alike is the state of readAlike.
type alike struct {
	pattern textfile.Pattern
	holes   []textfile.Hole
	// Where rows seldom fit, as when they take turns among meters, it waits ever
	// longer before it tries again.
	wait, waited int
}

// readAlike reads the rows that differ from the one just read in nothing but their
// clock times and numbers. All else in them means what it meant there, so each gives
// that row's readings again, later and with other values.
func (r *reader) readAlike() {
	const longestWait = 64
	l, a := r.layout, &r.layout.alike
	if a.waited++; a.waited <= a.wait {
		return
	}
	a.wait, a.waited = min(2*a.wait+1, longestWait), 0
	if !l.findHoles() || !r.scanner.Learn(&a.pattern, a.holes) {
		return
	}
	for r.values+textfile.Batch*len(l.values) <= collect.MaxValues {
		later := r.scanner.Match(&a.pattern)
		for _, v := range l.values {
			if v.last != nil {
				r.addAlike(v, later)
			}
		}
		if len(later) > 0 {
			a.wait = -1
		}
		if len(later) < textfile.Batch {
			return
		}
	}
}

// addAlike adds v's last reading again for each of the rows that were just matched.
func (r *reader) addAlike(v *values, later []int32) {
	t, from := v.last, len(v.last.readings)
	if cap(t.readings) < from+len(later) {
		r.grow(t, len(later))
	}
	t.readings, r.values = t.readings[:from+len(later)], r.values+len(later)
	added, line := t.readings[from:], int32(r.scanner.Line-len(later)+1)
	at, flags, doubt := v.reading.at, v.reading.flags, v.reading.doubt
	var lowest, highest int64
	for i := range added {
		next := &added[i]
		var number textfile.Number
		if flags&blank == 0 {
			number = v.numbers[i]
		}
		next.at, next.number, next.line, next.flags, next.doubt = at+int64(later[i]), number, line+int32(i), flags, doubt
		lowest, highest = min(lowest, number.Coefficient), max(highest, number.Coefficient)
	}
	if flags&blank == 0 {
		t.numbers, t.negative, t.positive = t.numbers+len(added), t.negative || lowest < 0, t.positive || highest > 0
	}
}

// findHoles sets what may differ from the row just read, and reports whether its
// times are of a kind that a pattern can follow.
func (l *layout) findHoles() bool {
	t := l.times
	if len(t.slots) > 0 || len(t.rivals) > 0 || len(l.values) == 0 {
		return false
	}
	l.alike.holes = append(l.alike.holes[:0], make([]textfile.Hole, len(l.columns))...)
	holes := l.alike.holes
	for i := range l.columns {
		switch c := &l.columns[i]; {
		case slices.ContainsFunc(l.watches, func(w *watch) bool { return w.column == c && !c.varies }):
		case c.role == barredRole, c.role == unknownRole, c.role == valueRole:
			holes[i].Kind = textfile.AnyFigures
		}
	}
	for _, m := range [...]*moment{&t.at, t.end} {
		switch {
		case m == nil:
		case m.hours, m.compact, m.minute >= 0, m.meridiem >= 0, m.ranged && t.end != nil:
			return false
		case m.ranged:
			holes[m.clockColumn()].Kind = textfile.RangeHole
		default:
			holes[m.clockColumn()].Kind = textfile.ClockHole
		}
	}
	for _, v := range l.values {
		switch holes[v.index].Kind = 0; {
		case v.last == nil:
		case v.reading.flags&saidMissing != 0, v.oddLength, v.reading.number.Currency:
			return false
		case v.reading.flags&blank == 0:
			if v.numbers == nil {
				v.numbers = new([textfile.Batch]textfile.Number)
			}
			holes[v.index] = textfile.Hole{Kind: textfile.NumberHole, Numbers: v.numbers, Marks: &v.last.marks}
		}
	}
	return true
}
