package calendar

import (
	"encoding/binary"
	"time"
)

const (
	standardOffset = -5 * 3600
	daylightOffset = -4 * 3600
	// The zone lists each change of these years, which makes look-ups quick.
	// Later years follow today's rule; earlier ones keep standard time.
	firstListedYear, lastListedYear = 1955, 2099
	listedYears                     = lastListedYear - firstListedYear + 1
)

// Eastern returns the time zone America/New_York, under the daylight saving
// rules in force since 1955.
func Eastern() *time.Location { return eastern }

var eastern = func() *time.Location {
	zone, err := time.LoadLocationFromTZData("America/New_York", easternTZif())
	if err != nil {
		panic("calendar: the built-in zone is malformed: " + err.Error())
	}
	return zone
}()

// offsetAt returns the seconds by which New York is ahead of UTC at a Unix time.
// It is the zone's answer, without the zone's search.
func offsetAt(unix int64) int64 {
	// The mean year finds the right entry, as no change is near New Year's Day.
	const meanYear = 365.2425 * secondsPerDay
	since := unix - (firstListedYear-1970)*meanYear
	if since < 0 || since/meanYear >= listedYears {
		_, offset := time.Unix(unix, 0).In(Eastern()).Zone()
		return int64(offset)
	}
	if daylight := daylightTimes[since/meanYear]; daylight.from <= unix && unix < daylight.until {
		return daylightOffset
	}
	return standardOffset
}

// daylightTimes holds the Unix times of each listed year's two changes.
var daylightTimes = func() (list [listedYears]struct{ from, until int64 }) {
	for i := range list {
		start, end := daylightDays(firstListedYear + i)
		list[i].from, list[i].until = start.unixUTC()+2*3600-standardOffset, end.unixUTC()+2*3600-daylightOffset
	}
	return list
}()

// daylightDays returns the days on which daylight time starts and ends.
func daylightDays(year int) (start, end Date) {
	sundayFrom := func(month time.Month, day int) Date {
		d := NewDate(year, month, day)
		return d.AddDays((7 - int(d.Weekday())) % 7)
	}
	end = sundayFrom(time.October, 25)
	switch {
	case year >= 2007:
		return sundayFrom(time.March, 8), sundayFrom(time.November, 1)
	case year >= 1987:
		return sundayFrom(time.April, 1), end
	case year == 1974:
		return NewDate(1974, time.January, 6), end
	case year == 1975:
		return NewDate(1975, time.February, 23), end
	default:
		return sundayFrom(time.April, 24), end
	}
}

// easternTZif writes the zone in the format of RFC 8536, the only form from
// which package time builds a Location with changing offsets.
func easternTZif() []byte {
	const names = "EST\x00EDT\x00"
	header := func(b []byte, changes, types, chars uint32) []byte {
		b = append(append(b, "TZif2"...), make([]byte, 15)...)
		for _, n := range []uint32{0, 0, 0, changes, types, chars} {
			b = binary.BigEndian.AppendUint32(b, n)
		}
		return b
	}
	b := header(header(nil, 0, 0, 0), 2*listedYears, 2, uint32(len(names)))
	for _, daylight := range daylightTimes {
		b = binary.BigEndian.AppendUint64(b, uint64(daylight.from))
		b = binary.BigEndian.AppendUint64(b, uint64(daylight.until))
	}
	for range listedYears {
		b = append(b, 1, 0)
	}
	for daylight, offset := range []int32{standardOffset, daylightOffset} {
		b = append(binary.BigEndian.AppendUint32(b, uint32(offset)), byte(daylight), byte(4*daylight))
	}
	return append(b, names+"\nEST5EDT,M3.2.0,M11.1.0\n"...)
}
