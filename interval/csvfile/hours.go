package csvfile

import (
	"time"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/source"
)

// dayAt returns the Unix time and the seconds of the day that starts at a clock
// reading of midnight.
func dayAt(midnight int64, zone *time.Location) (start, length int64) {
	ends := []int64{midnight, midnight + textfile.Day}
	textfile.Resolve(ends, zone, textfile.Day, source.LabelStart)
	return ends[0], ends[1] - ends[0]
}

// countHours finds the days whose hours are counted from midnight, as 1 to 25 in
// autumn or 1 to 23 in spring, and not named by the clock. Their readings get Unix
// times.
func (r *reader) countHours(t *track, label source.Label) error {
	const first, lastOfSpring, last, extra = 1, 1 << 22, 1 << 23, 1 << 24
	place := func(next *reading) (midnight int64, bit uint32) {
		at := next.at
		if label == source.LabelEnd {
			at -= hour
		}
		if next.flags&hour25 != 0 || label == source.LabelStart && next.flags&dayEnd != 0 {
			return at - at%textfile.Day - textfile.Day, extra
		}
		return at - at%textfile.Day, 1 << (at % textfile.Day / hour)
	}
	given := map[int64]uint32{} // for each day, a bit for each hour
	for i := range t.readings {
		next := &t.readings[i]
		if next.flags&hour25 != 0 && label == source.LabelStart {
			return settledBy(source.OptionLabel, textfile.Errorf(int(next.line), source.ErrMalformed, "no hour starts at 25"))
		}
		midnight, bit := place(next)
		if next.flags&hour25 != 0 {
			_, length := dayAt(midnight, t.clockZone())
			switch {
			case length <= textfile.Day && next.number.Coefficient != 0:
				return textfile.Ambiguous(int(next.line), source.OptionZone, "the day has no 25th hour in %v", t.clockZone())
			case length <= textfile.Day:
				next.flags = next.flags&^empty | blank
			case i > 0 && i+1 < len(t.readings) && t.readings[i-1].at == midnight+2*hour && t.readings[i+1].at == midnight+3*hour:
				next.at, next.flags = midnight+2*hour, next.flags&^hour25 // it stands where the clock repeats
				continue
			}
		}
		if next.flags&(blank|empty) != blank && next.flags&absolute == 0 && (bit != last || next.flags&blank == 0) {
			given[midnight] |= bit
		}
	}
	for i := range t.readings {
		next := &t.readings[i]
		midnight, _ := place(next)
		hours, want := given[midnight], int64(25*hour)
		if hours == 2*lastOfSpring-1 {
			want = 23 * hour
		} else if hours&extra == 0 || label == source.LabelStart && hours&first == 0 {
			continue
		}
		if start, length := dayAt(midnight, t.clockZone()); length == want {
			if next.at-midnight > length || label == source.LabelStart && next.at-midnight == length {
				next.flags &^= empty
			}
			next.at, next.flags = start+next.at-midnight, next.flags|absolute
			r.assume(assumedCounted)
		}
	}
	return nil
}

const assumedCounted = "The values of a day on which the clocks change follow one another from midnight."
