package collect

import (
	"iter"
	"math"
	"slices"
)

// IsRegister reports whether values, oldest first, are a running total and not the
// energy of each interval.
//
// Interval readings fall about as much as they rise. A register's falls are slips,
// which are small, and resets, which are few. So no change counts for more than the
// median rise, and a register is what then rises five times as much as it falls,
// unevenly and for a day. Where its name suggests one, as "Reading" does, a few rises
// and no fall are enough. So are many rises and no fall, if they are tiny beside the
// values, or come at uneven times as those of a dial of whole kWh do.
func IsRegister(values iter.Seq[Value], named bool) bool {
	const glance = 100 // changes, which clear most series
	return climbs(values, named, glance) && climbs(values, named, math.MaxInt)
}

// climbs is IsRegister for two days or that many changes, whichever is more. Floats
// serve, since only the shape matters.
func climbs(values iter.Seq[Value], named bool, enough int) bool {
	const few, many, ratio, hour = 3, 10, 5, 3600
	var rises, falls []float32
	var first, since, now, rose, pause int64
	var level float64
	ticks := 0 // rises after another pause than the last
	last, count := math.NaN(), 0
	for v := range values {
		if v.Blank {
			continue
		}
		if now, count = v.Start, count+1; count == 1 {
			first, level = now, math.Abs(float64(v.Number.Coefficient)*math.Pow10(int(v.Number.Exponent)))
		}
		if len(rises) == 0 {
			since = now
		} else if len(rises)+len(falls) >= enough && now-since >= 48*hour {
			break
		}
		// Exports may count downward from zero.
		value := math.Abs(float64(v.Number.Coefficient) * math.Pow10(int(v.Number.Exponent)))
		if change := float32(value - last); change > 0 {
			if rises = append(rises, change); now-rose != pause {
				ticks++
			}
			rose, pause = now, now-rose
		} else if change < 0 {
			falls = append(falls, -change)
		}
		last = value
	}
	steady := len(falls) == 0 && len(rises) >= many
	switch {
	case steady && ticks*3 > len(rises)+few && now-first >= 23*hour && now-first < int64(len(rises))*12*hour:
		return true
	case len(rises) < few || len(rises)*8 < count:
		return false
	case named && len(falls) == 0:
		return true
	}
	slices.Sort(rises)
	weigh := func(changes []float32) (sum float64) {
		for _, change := range changes {
			sum += float64(min(change, rises[len(rises)/2]))
		}
		return sum
	}
	// A made-up load that climbs by equal steps is no register.
	odd := min(len(rises)/8, len(falls))
	uneven := rises[len(rises)-1-odd] > rises[odd]*1.0001
	if steady && uneven && level > 100*float64(rises[len(rises)/2]) {
		return true
	}
	return len(rises) >= many && now-first >= 23*hour && (named || uneven) && weigh(rises) >= ratio*weigh(falls)
}
