package calendar

import (
	"cmp"
	"fmt"
	"time"

	"github.com/ratebook-go/ratebook/rule"
)

const (
	secondsPerDay = 24 * 3600
	unixEpochDay  = 719163 // the ordinal of 1970-01-01
)

// A Date is a day of the calendar. Dates compare with ==. The zero Date means
// "left out" and is before every other.
type Date struct{ ordinal int32 } // 0001-01-01 is 1

// NewDate returns the given day. Like [time.Date], it carries a month or day
// that is out of range into the next.
func NewDate(year int, month time.Month, day int) Date {
	return Date{int32(time.Date(year, month, day, 0, 0, 0, 0, time.UTC).Unix()/secondsPerDay + unixEpochDay)}
}

// DateOf returns the day in New York on which t falls. The zero time gives the
// zero Date.
func DateOf(t time.Time) Date {
	if t.IsZero() {
		return Date{}
	}
	clock := t.Unix() + offsetAt(t.Unix())
	sinceMidnight := (clock%secondsPerDay + secondsPerDay) % secondsPerDay
	return Date{int32((clock-sinceMidnight)/secondsPerDay + unixEpochDay)}
}

// ParseDate reads a date written as YYYY-MM-DD.
func ParseDate(s string) (Date, error) {
	t, err := time.Parse(time.DateOnly, s)
	if err != nil || t.Year() == 0 {
		return Date{}, malformed(s, "a date written as YYYY-MM-DD")
	}
	return NewDate(t.Date()), nil
}

func malformed(text, want string) error {
	return &rule.Problem{Text: fmt.Sprintf("%.40q is not %s", text, want), Err: rule.ErrInvalid}
}

func (d Date) unixUTC() int64 { return (int64(d.ordinal) - unixEpochDay) * secondsPerDay }
func (d Date) utc() time.Time { return time.Unix(d.unixUTC(), 0).UTC() }

// IsZero reports whether d was left out.
func (d Date) IsZero() bool { return d.ordinal == 0 }

// Year returns d's year.
func (d Date) Year() int { return d.utc().Year() }

// Month returns the month that holds d.
func (d Date) Month() Month {
	if d.IsZero() {
		return Month{}
	}
	year, month, _ := d.utc().Date()
	return NewMonth(year, month)
}

// Day returns the day of the month.
func (d Date) Day() int { return d.utc().Day() }

// Weekday returns the day of the week.
func (d Date) Weekday() time.Weekday { return time.Weekday((d.ordinal%7 + 7) % 7) } // day 1 was a Monday

// IsWeekend reports whether d is a Saturday or a Sunday.
func (d Date) IsWeekend() bool {
	day := d.Weekday()
	return day == time.Saturday || day == time.Sunday
}

// AddDays returns the day n calendar days later.
func (d Date) AddDays(n int) Date { return Date{d.ordinal + int32(n)} }

// AddMonths returns the same day n months later, or that month's last day if
// it is too short.
func (d Date) AddMonths(n int) Date {
	m := d.Month().Add(n)
	return m.First().AddDays(min(d.Day(), m.Days()) - 1)
}

// AddYears returns the anniversary n years later. That of 29 February is the
// 28th in a common year.
func (d Date) AddYears(n int) Date { return d.AddMonths(12 * n) }

// Sub returns the number of days from e to d.
func (d Date) Sub(e Date) int { return int(d.ordinal - e.ordinal) }

// Compare returns -1, 0 or +1 as d is before, equal to or after e.
func (d Date) Compare(e Date) int { return cmp.Compare(d.ordinal, e.ordinal) }

// Before reports whether d is earlier than e.
func (d Date) Before(e Date) bool { return d.ordinal < e.ordinal }

// After reports whether d is later than e.
func (d Date) After(e Date) bool { return d.ordinal > e.ordinal }

// Equal reports whether d and e are the same day, as == does.
func (d Date) Equal(e Date) bool { return d == e }

// Start returns the midnight at which d begins in New York.
func (d Date) Start() time.Time { return d.At(0) }

// At returns the instant at which New York's clocks first reach that hour of d.
// Hours from 24 on fall on the following days, and negative ones on the days
// before. The hour that spring skips gives 03:00; the hour that autumn repeats
// gives its first, daylight, occurrence.
func (d Date) At(hour int) time.Time {
	clock := d.unixUTC() + int64(hour)*3600
	return time.Unix(clock-offsetAt(clock-daylightOffset), 0).In(Eastern())
}

// Span returns the 23, 24 or 25 hours of d.
func (d Date) Span() Span { return Span{d.Start(), d.At(24)} }

// String returns d as YYYY-MM-DD, or "" for the zero Date.
func (d Date) String() string { return string(d.appendTo(make([]byte, 0, len(time.DateOnly)))) }

func (d Date) appendTo(out []byte) []byte {
	if d.IsZero() {
		return out
	}
	t := d.utc()
	year, month, day := t.Date()
	if year < 0 || year > 9999 {
		return t.AppendFormat(out, time.DateOnly)
	}
	return append(out,
		digit(year/1000), digit(year/100), digit(year/10), digit(year), '-',
		digit(int(month)/10), digit(int(month)), '-', digit(day/10), digit(day))
}

func digit(n int) byte { return '0' + byte(n%10) }

// MarshalText returns the form of [Date.String].
func (d Date) MarshalText() ([]byte, error) { return []byte(d.String()), nil }

// UnmarshalText reads the form of [Date.String].
func (d *Date) UnmarshalText(text []byte) error {
	parsed, err := ParseDate(string(text))
	if err != nil && len(text) > 0 {
		return err
	}
	*d = parsed
	return nil
}
