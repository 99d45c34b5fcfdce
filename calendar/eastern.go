package calendar

import (
	"encoding/binary"
	"sync"
	"time"
)

const (
	standardOffset = -5 * 3600
	daylightOffset = -4 * 3600
	// The zone lists each change of these years, which makes look-ups quick.
	// Later years follow today's rule; earlier ones keep standard time.
	firstListedYear, lastListedYear = 1955, 2099
)

// Eastern returns the time zone America/New_York, under the daylight saving
// rules in force since 1955.
func Eastern() *time.Location { return eastern() }

var eastern = sync.OnceValue(func() *time.Location {
	zone, err := time.LoadLocationFromTZData("America/New_York", easternTZif())
	if err != nil {
		panic("calendar: the built-in zone is malformed: " + err.Error())
	}
	return zone
})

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
	const names, years = "EST\x00EDT\x00", lastListedYear - firstListedYear + 1
	header := func(b []byte, changes, types, chars uint32) []byte {
		b = append(append(b, "TZif2"...), make([]byte, 15)...)
		for _, n := range []uint32{0, 0, 0, changes, types, chars} {
			b = binary.BigEndian.AppendUint32(b, n)
		}
		return b
	}
	b := header(header(nil, 0, 0, 0), 2*years, 2, uint32(len(names)))
	for year := firstListedYear; year <= lastListedYear; year++ {
		start, end := daylightDays(year)
		b = binary.BigEndian.AppendUint64(b, uint64(start.unixUTC()+2*3600-standardOffset))
		b = binary.BigEndian.AppendUint64(b, uint64(end.unixUTC()+2*3600-daylightOffset))
	}
	for range years {
		b = append(b, 1, 0)
	}
	for daylight, offset := range []int32{standardOffset, daylightOffset} {
		b = append(binary.BigEndian.AppendUint32(b, uint32(offset)), byte(daylight), byte(4*daylight))
	}
	return append(b, names+"\nEST5EDT,M3.2.0,M11.1.0\n"...)
}
