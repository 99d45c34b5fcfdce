package csvfile

import (
	"cmp"
	"iter"
	"slices"
	"time"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/internal/collect"
	"github.com/ratebook-go/ratebook/interval/source"
)

// build sets out's series from the readings of t.
func (r *reader) build(t *track, out *source.Track, skips *skips) error {
	step, err := r.stepOf(t)
	if err != nil {
		return err
	}
	label, err := r.labelOf(t, step)
	if err != nil {
		return err
	}
	if t.layout.times.at.hours {
		if err := r.countHours(t, label); err != nil {
			return err
		}
	}
	if t.layout.times.at.month >= 0 && r.opts.Year != 0 {
		r.addLeapDay(t, step, label)
	}
	if err := r.resolve(t, step, label, skips); err != nil {
		return err
	}
	var shift int64
	if label == source.LabelEnd {
		shift = step
	}
	if s, ok := t.evenSeries(step, shift); ok {
		out.Series = s
		return nil
	}
	if t.readings[0].isGap() || t.readings[len(t.readings)-1].isGap() {
		r.assume("%.60q has blanks before its first value or after its last; the series does not reach them.", t.name)
	}
	if r.opts.Blanks == source.BlanksZero {
		r.assume("Empty cells were taken for zero.")
	}
	if !slices.ContainsFunc(t.readings, func(next reading) bool { return !next.isGap() }) {
		return textfile.Errorf(t.layout.line, source.ErrMalformed, "the column %.60q has values only for times that were never on the clock", t.name)
	}
	filled, err := r.budget.FillFrom(*out, t.unit, span(step), t.numbers, t.all(shift))
	if err == nil {
		*out = filled
	}
	return err
}

func (r *reading) isGap() bool { return r.flags&(blank|empty) == blank }

// all yields t's readings but its gaps, each that many seconds earlier.
func (t *track) all(shift int64) iter.Seq[collect.Value] {
	return func(yield func(collect.Value) bool) {
		for i := range t.readings {
			next := &t.readings[i]
			if !next.isGap() && !yield(collect.Value{Line: int(next.line), Start: next.at - shift, Number: next.number, Estimated: next.flags&estimated != 0}) {
				return
			}
		}
	}
}

// evenSeries returns the series of measured readings that follow one another without
// a gap and need no rounding, as most do.
func (t *track) evenSeries(step, shift int64) (interval.Series, bool) {
	first := &t.readings[0]
	least, values := first.number.Exponent, make([]int64, len(t.readings))
	for i := 0; i < len(values); i++ {
		next := &t.readings[i]
		var ok bool
		switch values[i], ok = next.number.At(least); {
		case next.flags&(blank|estimated) != 0 || next.at != first.at+int64(i)*step:
			return interval.Series{}, false
		case next.number.Exponent < least && next.number.Exponent >= -interval.Places:
			least, i = next.number.Exponent, -1 // again, with more places
		case !ok:
			return interval.Series{}, false
		}
	}
	s, err := interval.FromScaled(t.unit, time.Unix(first.at-shift, 0), span(step), values, int8(least))
	return s, err == nil
}

// addLeapDay gives a typical year that is laid on a leap year its 29 February: an
// estimate, which repeats the 28th.
func (r *reader) addLeapDay(t *track, step int64, label source.Label) {
	leapDay := time.Date(r.opts.Year, time.February, 29, 0, 0, 0, 0, time.UTC)
	from := leapDay.Unix()
	if label == source.LabelEnd {
		from += step
	}
	at := slices.IndexFunc(t.readings, func(next reading) bool { return next.at >= from })
	if leapDay.Day() != 29 || at < 0 || t.readings[at].at < from+textfile.Day {
		return
	}
	var day []reading
	for _, next := range t.readings[:at] {
		if next.at >= from-textfile.Day {
			next.at, next.flags = next.at+textfile.Day, next.flags|estimated
			day = append(day, next)
		}
	}
	if len(day) > 0 {
		t.readings = slices.Insert(t.readings, at, day...)
		r.assume("29 February repeats the 28th, and is marked as estimated.")
	}
}

// resolve turns t's clock readings into Unix times.
func (r *reader) resolve(t *track, step int64, label source.Label, skips *skips) error {
	n := 0
	for i := range t.readings {
		if t.readings[i].flags&absolute == 0 {
			n++
		}
	}
	if n == 0 {
		if t.layout.times.at.hours || len(t.layout.times.slots) > 0 { // a counted day
			return nil
		}
		return r.checkOffset(t)
	}
	zone := r.zoneOr(t.zone)
	local, walls := make([]int32, 0, n), make([]int64, 0, n) // the indexes of clock readings, and those
	for i := range t.readings {
		if next := &t.readings[i]; next.flags&absolute == 0 {
			local, walls = append(local, int32(i)), append(walls, next.at)
		}
	}
	skipped := map[int64][]*reading{} // by the Unix time that they were moved to
	for _, i := range textfile.Resolve(walls, zone, step, label) {
		next := &t.readings[local[i]]
		if next.flags &^= empty; next.flags&blank == 0 {
			skipped[walls[i]] = append(skipped[walls[i]], next)
		}
	}
	for i, index := range local {
		next := &t.readings[index]
		if i > 0 && walls[i]-walls[i-1] == step+hour && next.at-t.readings[local[i-1]].at == step {
			r.assume("The hour that comes twice as the clocks go back is given once; it was taken for daylight time, and the other is missing.")
		}
		if early := skipped[walls[i]]; len(early) > 0 && early[0].at != next.at && next.flags&blank == 0 {
			if err := skips.settle(early, next, label, zone); err != nil {
				return err
			}
			r.assume("Zeros for the hour that the clocks skip were left out.")
		}
	}
	for i, index := range local {
		next := &t.readings[index]
		if early := skipped[walls[i]]; len(early) > 0 && early[0] == next && next.flags&blank == 0 && label == source.LabelStart {
			r.assume("A time that the clocks skip, such as 02:00, is the hour after.")
		}
		next.at = walls[i]
	}
	return nil
}

// skips is what a file's tracks show of zeros in the hour that the clocks skip.
// Beside a load they are filler. Beside more zeros, as from solar panels at night,
// they may be true readings on a clock without daylight saving.
type skips struct {
	filled bool
	unsure error
}

// settle takes readings for a time that never was, such as 02:15, and one for the
// hour after. It blanks the filler, or fails if neither is.
func (s *skips) settle(early []*reading, next *reading, label source.Label, zone *time.Location) error {
	fault := textfile.Ambiguous(int(early[0].line), source.OptionZone,
		"there was no %s in %v, yet the file has a value for it and for the hour after; remove the row if it is made up, "+
			"or give a fixed zone such as UTC-5 if the times ignore daylight saving", textfile.FormatWall(early[0].at), zone)
	isZero := !slices.ContainsFunc(early, func(r *reading) bool { return r.number.Coefficient != 0 })
	switch nextIsZero := next.number.Coefficient == 0; {
	case isZero && nextIsZero:
		s.unsure = cmp.Or(s.unsure, error(fault))
	case isZero:
		s.filled = true
	case nextIsZero && label == source.LabelEnd && early[0].at%hour == 0:
		early = []*reading{next} // 02:00 ends the last interval before the change, and 03:00 the last that was skipped
	default:
		return fault
	}
	for _, filler := range early {
		filler.flags |= blank
	}
	return nil
}

func (s *skips) err() error {
	if s.filled {
		return nil
	}
	return s.unsure
}
