package csvfile

import (
	"math"
	"slices"
)

// isRegister reports whether t's values, oldest first, are a running total.
//
// Interval readings fall about as much as they rise. A register's falls are slips,
// which are small, and resets, which are few. So no change counts for more than the
// median rise, and a register is what then rises five times as much as it falls,
// unevenly and for a day. Under a heading such as Reading, a few rises and no fall
// are enough. Floats serve, since only the shape matters.
func (t *track) isRegister() bool {
	const glance = 400 // changes, which clear most columns
	return t.climbs(glance) && t.climbs(len(t.readings))
}

// climbs is isRegister for the first two days or that many changes, whichever is more.
func (t *track) climbs(enough int) bool {
	const few, many, ratio = 3, 10, 5
	var rises, falls []float64
	last, rows, since := math.NaN(), 0, int64(0)
	for i := range t.readings {
		next := &t.readings[i]
		if len(rises) == 0 {
			since = next.at
		} else if len(rises)+len(falls) >= enough && next.at-since >= 48*hour {
			break
		}
		if next.flags&blank == 0 {
			value := float64(next.number.Coefficient) * math.Pow10(int(next.number.Exponent))
			if !t.positive { // exports may count downward
				value = -value
			}
			switch change := value - last; {
			case change > 0:
				rises = append(rises, change)
			case change < 0:
				falls = append(falls, -change)
			}
			if last = value; len(rises) > 0 {
				rows++
			}
		}
	}
	if len(rises) < few || len(rises)*8 < rows {
		return false
	}
	named := t.layout.notes.cumulative || t.values.has("read", "reading", "meter", "total", "index", "counter", "today", "lifetime", "todate")
	if named && len(falls) == 0 && len(rises)*8 >= min(t.numbers, enough) {
		return true
	}
	slices.Sort(rises)
	median := rises[len(rises)/2]
	weigh := func(changes []float64) (sum float64) {
		for _, change := range changes {
			sum += min(change, median)
		}
		return sum
	}
	// A made-up load that climbs by equal steps is no register.
	low, high := rises[len(rises)/8], rises[len(rises)-1-len(rises)/8]
	if len(falls) == 0 {
		low, high = rises[0], rises[len(rises)-1]
	}
	elapsed := t.readings[len(t.readings)-1].at - t.readings[0].at
	return len(rises) >= many && elapsed >= 23*hour && (named || high > low*1.000001) && weigh(rises) >= ratio*weigh(falls)
}
