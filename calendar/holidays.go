package calendar

import (
	"slices"
	"strings"
)

// Holidays is an immutable set of holidays. The zero value is [NERC]. Two
// values that hold the same set compare equal with ==.
type Holidays struct {
	set namedSet
	own string // a host's dates as YYYY-MM-DD, sorted and joined by commas
}

// NERC returns the six holidays of the power industry: New Year's Day, Memorial
// Day, 4 July, Labor Day, Thanksgiving and Christmas. One that falls on a
// Sunday moves to Monday; one that falls on a Saturday does not move.
func NERC() Holidays { return Holidays{set: nerc} }

// Federal returns the United States federal holidays as observed: Saturday
// moves to Friday and Sunday to Monday, also across New Year. Juneteenth counts
// from 2021.
func Federal() Holidays { return Holidays{set: federal} }

// Vermont returns the state holidays of 1 V.S.A. § 371, moved like the federal
// ones. They are the NERC six, Martin Luther King Jr. Day, Presidents' Day, Town
// Meeting Day, Bennington Battle Day, the second Monday of October, Veterans
// Day and, from 2025, Juneteenth.
func Vermont() Holidays { return Holidays{set: vermont} }

// VermontUnmoved returns Vermont's holidays on the days on which they fall.
func VermontUnmoved() Holidays { return Holidays{set: vermontUnmoved} }

// NewHolidays returns a host's own set, which holds the given days and no
// others. Zero dates are left out.
func NewHolidays(days ...Date) Holidays {
	var list []string
	for _, d := range days {
		if !d.IsZero() {
			list = append(list, d.String())
		}
	}
	slices.Sort(list)
	return Holidays{set: listed, own: strings.Join(slices.Compact(list), ",")}
}

// Contains reports whether d is observed as a holiday. A holiday that moves
// counts only on the day that it moves to.
func (h Holidays) Contains(d Date) bool {
	if h.set == listed {
		return !d.IsZero() && strings.Contains(h.own, d.String())
	}
	return h.set.contains(d)
}

// IsBusinessDay reports whether d is a weekday and not a holiday.
func (h Holidays) IsBusinessDay(d Date) bool { return !d.IsWeekend() && !h.Contains(d) }

// AddBusinessDays returns the nth business day after d, or before it if n is
// negative. The day d itself never counts. Beyond 100,000 days it gives the zero
// Date.
func (h Holidays) AddBusinessDays(d Date, n int) Date {
	const most = 100_000
	if n > most || n < -most {
		return Date{}
	}
	step := 1
	if n < 0 {
		step = -1
	}
	for n != 0 {
		if d = d.AddDays(step); h.IsBusinessDay(d) {
			n -= step
		}
	}
	return d
}

// Equal reports whether h and o are the same set, as == does.
func (h Holidays) Equal(o Holidays) bool { return h == o }

// String returns "nerc", "federal", "vermont" or "vermont-unmoved"; for a
// host's own set, its dates joined by commas, or "none".
func (h Holidays) String() string {
	if h.own != "" {
		return h.own
	}
	return setNames.String(h.set)
}

// MarshalText returns the form of [Holidays.String].
func (h Holidays) MarshalText() ([]byte, error) { return []byte(h.String()), nil }

// UnmarshalText reads the form of [Holidays.String].
func (h *Holidays) UnmarshalText(text []byte) error {
	var set namedSet
	if setNames.Unmarshal(&set, text) == nil {
		*h = Holidays{set: set}
		return nil
	}
	var days []Date
	for item := range strings.SplitSeq(string(text), ",") {
		d, err := ParseDate(strings.TrimSpace(item))
		if err != nil {
			return malformed(item, "one of "+setNames.List()+", nor a date written as YYYY-MM-DD")
		}
		days = append(days, d)
	}
	*h = NewHolidays(days...)
	return nil
}
