package textfile

import (
	"time"

	"github.com/ratebook-go/ratebook/interval/source"
)

// Resolve turns the clock readings of one series ([Stamp.Wall]), oldest first as
// the file has them, into Unix times in place. Each names that end of an
// interval of step seconds.
//
// Where the clocks go back, a reading is daylight time until the readings
// themselves go back or repeat, and standard time from then on. An hour that is
// given once is daylight time.
//
// Where the clocks go forward, a reading that never was on the clock, such as
// 02:15, becomes 03:15. Resolve returns the indexes of those readings, so that
// the caller can refuse a file that has both.
func Resolve(walls []int64, zone *time.Location, step int64, label source.Label) (skipped []int) {
	var near change
	for i := 0; i < len(walls); i++ {
		wall := walls[i]
		if wall < near.from || wall >= near.until {
			near = changeNear(wall, zone)
		}
		early, late := near.at+min(near.before, near.after), near.at+max(near.before, near.after)
		switch {
		case wall < early:
			walls[i] -= near.before
		case wall < late && near.before < near.after:
			walls[i] -= near.before
			skipped = append(skipped, i)
		case wall <= 2*late-early && near.before > near.after:
			n := 1
			for i+n < len(walls) && walls[i+n] >= early && walls[i+n] <= 2*late-early {
				n++
			}
			copies := 1 // of every row, as the rows before show
			for i > copies && walls[i-1-copies] == walls[i-1] {
				copies++
			}
			near.fallBack(walls[i:i+n], step, label, copies)
			i += n - 1
		default:
			walls[i] -= near.after
		}
	}
	return skipped
}

// NearChange reports whether the clocks of zone change within three hours of a
// clock reading.
func NearChange(wall int64, zone *time.Location) bool {
	c := changeNear(wall, zone)
	distance := wall - c.at - c.before
	return c.before != c.after && max(distance, -distance) <= 3*hour
}

// A change is a zone's change of offset, and the clock readings that it decides.
type change struct {
	at            int64 // Unix time
	before, after int64 // offsets
	from, until   int64
}

// changeNear returns the change within a day of wall, or else one of no size.
func changeNear(wall int64, zone *time.Location) change {
	offset := func(unix int64) int64 {
		_, seconds := time.Unix(unix, 0).In(zone).Zone()
		return int64(seconds)
	}
	from := wall - (wall%Day+Day)%Day
	low, high := from-Day, from+2*Day
	c := change{before: offset(low), after: offset(high), from: from, until: from + Day}
	for c.before != c.after && high-low > 1 {
		if middle := low + (high-low)/2; offset(middle) == c.before {
			low = middle
		} else {
			high = middle
		}
	}
	c.at = high
	return c
}

// fallBack resolves a run of readings within the hour that comes twice and the
// hour after it.
func (c change) fallBack(run []int64, step int64, label source.Label, copies int) {
	// A reading below late can be daylight time; so can an end at late itself.
	late := c.at + c.before
	if label == source.LabelEnd {
		late++
	}
	var turns []int
	for i := 1; i < len(run); i++ {
		if run[i] <= run[i-1] {
			turns = append(turns, i)
		}
	}
	if len(turns) == 1 {
		turn := turns[0]
		seamless := run[turn]-c.after-(run[turn-1]-c.before) == step
		if seamless || run[turn] < run[turn-1] && run[turn-1] < late {
			for i := range run {
				if run[i] -= c.after; i < turn {
					run[i] -= c.before - c.after
				}
			}
			return
		}
	}
	seen := map[int64]int{}
	for i, wall := range run {
		if seen[wall]++; wall < late && seen[wall] <= copies {
			run[i] -= c.before
		} else {
			run[i] -= c.after
		}
	}
}
