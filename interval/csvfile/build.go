package csvfile

import (
	"cmp"
	"errors"
	"slices"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval"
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
	if err := r.checkSpan(t, step); err != nil {
		return err
	}
	b := interval.NewBuilder(t.unit, span(step), t.numbers)
	for i := range t.readings {
		next := &t.readings[i]
		if next.flags&blank != 0 {
			continue
		}
		coefficient, exponent, rounded := next.number.Scaled(t.unit)
		if rounded {
			out.Rounded++
		}
		if err := b.AddScaled(time.Unix(next.at-shift, 0), coefficient, exponent, next.flags&estimated != 0); err != nil {
			return &source.Error{Line: int(next.line), Text: err.Error(), Err: err}
		}
	}
	if out.Series, err = b.Series(); err != nil {
		return conflict(t, err)
	}
	out.Repeats = b.Repeats()
	return nil
}

// checkSpan counts t's gaps against the file's limit before any is allocated.
func (r *reader) checkSpan(t *track, step int64) error {
	const never = 1 << 62
	first, last := int64(never), int64(-never)
	for i := range t.readings {
		if next := &t.readings[i]; next.flags&blank == 0 {
			first, last = min(first, next.at), max(last, next.at)
		}
	}
	if r.gaps += max((last-first)/step-int64(t.numbers), 0); r.gaps > maxGaps {
		return textfile.Errorf(0, source.ErrLimit, "readings from %s to %s leave more than the limit of %d intervals missing",
			calendar.Format(time.Unix(first, 0)), calendar.Format(time.Unix(last, 0)), maxGaps)
	}
	if t.numbers < len(t.readings) && (t.readings[0].at < first || t.readings[len(t.readings)-1].at > last) {
		r.assume("%.60q has blanks before its first value or after its last; the series does not reach them.", t.name)
	}
	return nil
}

// conflict returns a builder's error with the lines of two readings that differ.
func conflict(t *track, err error) error {
	fault := &source.Error{Text: err.Error(), Err: err}
	seen := map[int64]reading{}
	for _, next := range t.readings {
		if next.flags&blank != 0 || !errors.Is(err, interval.ErrConflict) {
			continue
		}
		if other, ok := seen[next.at]; ok && !sameValue(t.unit, other, next) {
			return textfile.Errorf(int(next.line), err, "%v; the other is on line %d", err, other.line)
		}
		seen[next.at] = next
	}
	return fault
}

func sameValue(unit interval.Unit, a, b reading) bool {
	value := func(r reading) (int64, int8) {
		c, e, _ := r.number.Scaled(unit)
		for ; c != 0 && c%10 == 0; c /= 10 {
			e++
		}
		return c, e
	}
	ca, ea := value(a)
	cb, eb := value(b)
	return ca == cb && (ea == eb || ca == 0)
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
	moved := map[int64]reading{}
	movedAt := map[int64][]*reading{}
	skipped := textfile.Resolve(walls, zone, step, label)
	for _, i := range skipped {
		if local[i].flags&blank == 0 {
			moved[walls[i]], movedAt[walls[i]] = *local[i], append(movedAt[walls[i]], local[i])
		}
	}
	var lastWall int64
	for i, next := range local {
		wall := next.at
		next.at = walls[i]
		if i > 0 && label == source.LabelStart && walls[i]-walls[i-1] == step+hour && wall-lastWall == step {
			r.assume("The hour that comes twice as the clocks go back is given once; it was taken for daylight time, and the other is missing.")
		}
		lastWall = wall
		early, both := moved[next.at]
		if !both || early.at == wall || next.flags&blank != 0 {
			continue
		}
		// The file has values for both 02:15, which never was, and 03:15.
		fault := textfile.Ambiguous(int(early.line), source.OptionZone,
			"there was no %s in %v, yet the file has a value for it and for the hour after; remove the row if it is made up, "+
				"or give a fixed zone such as UTC-5 if the times ignore daylight saving", textfile.FormatWall(early.at), zone)
		filler := movedAt[next.at]
		switch isZero, nextIsZero := early.number.Coefficient == 0, next.number.Coefficient == 0; {
		case isZero && nextIsZero:
			skips.unsure = cmp.Or(skips.unsure, error(fault))
		case isZero:
			skips.filled = true
		case nextIsZero && label == source.LabelEnd && early.at%hour == 0:
			filler = []*reading{next}
		default:
			return fault
		}
		for _, f := range filler {
			f.flags |= blank
		}
		r.assume("Zeros for the hour that the clocks skip were left out.")
	}
	if len(moved) > 0 && label == source.LabelStart {
		r.assume("A time that the clocks skip, such as 02:00, is the hour after.")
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

func (s *skips) err() error {
	if s.filled {
		return nil
	}
	return s.unsure
}
