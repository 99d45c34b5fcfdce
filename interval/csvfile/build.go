package csvfile

import (
	"cmp"
	"slices"
	"time"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/internal/collect"
	"github.com/ratebook-go/ratebook/interval/source"
)

// build sets out's series from the readings of t.
func (r *reader) build(t *track, out *source.Track, skips *skips) error {
	if s, ok := r.buildEven(t); ok {
		out.Series = s
		return nil
	}
	if oldestFirst(t.readings) {
		t.firstOffset, t.lastOffset = t.lastOffset, t.firstOffset
	}
	step, err := r.stepOf(t)
	if err != nil {
		return err
	}
	label, err := r.labelOf(t, step)
	if err != nil {
		return err
	}
	if err := r.resolve(t, step, label, skips); err != nil {
		return err
	}
	var shift int64
	if label == source.LabelEnd {
		shift = step
	}
	values := make([]collect.Value, 0, t.numbers)
	for _, next := range t.readings {
		if next.flags&blank == 0 {
			values = append(values, collect.Value{Line: int(next.line), Start: next.at - shift, Number: next.number, Estimated: next.flags&estimated != 0})
		}
	}
	if (t.readings[0].flags|t.readings[len(t.readings)-1].flags)&blank != 0 {
		r.assume("%.60q has blanks before its first value or after its last; the series does not reach them.", t.name)
	}
	filled, err := r.budget.Fill(*out, t.unit, span(step), values)
	if err == nil {
		*out = filled
	}
	return err
}

// resolve turns t's clock readings into Unix times.
func (r *reader) resolve(t *track, step int64, label source.Label, skips *skips) error {
	if !slices.ContainsFunc(t.readings, func(next reading) bool { return next.flags&absolute == 0 }) {
		return nil
	}
	zone := r.zoneOr(t.zone)
	var local []*reading
	walls := make([]int64, 0, len(t.readings))
	for i := range t.readings {
		if next := &t.readings[i]; next.flags&absolute == 0 {
			local, walls = append(local, next), append(walls, next.at)
		}
	}
	skipped := map[int64][]*reading{} // by the Unix time that they were moved to
	for _, i := range textfile.Resolve(walls, zone, step, label) {
		if local[i].flags&blank == 0 {
			skipped[walls[i]] = append(skipped[walls[i]], local[i])
		}
	}
	for i, next := range local {
		if i > 0 && walls[i]-walls[i-1] == step+hour && next.at-local[i-1].at == step {
			r.assume("The hour that comes twice as the clocks go back is given once; it was taken for daylight time, and the other is missing.")
		}
		if early := skipped[walls[i]]; len(early) > 0 && early[0].at != next.at && next.flags&blank == 0 {
			if err := skips.settle(early, next, label, zone); err != nil {
				return err
			}
			r.assume("Zeros for the hour that the clocks skip were left out.")
		}
	}
	for i, next := range local {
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
