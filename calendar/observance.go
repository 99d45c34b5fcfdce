package calendar

import (
	"slices"
	"sync"
	"time"

	"github.com/rickar/cal/v2"

	"github.com/ratebook-go/ratebook/internal/enum"
)

type namedSet uint8

const (
	nerc namedSet = iota
	federal
	vermont
	vermontUnmoved
	listed
)

var setNames = enum.Names[namedSet]{"nerc", "federal", "vermont", "vermont-unmoved", "none"}

// definitions returns the set's holidays. They are built here because those of
// cal/us are shared pointers that a host can change.
func (s namedSet) definitions() []cal.Holiday {
	fixed := func(month time.Month, day, since int) cal.Holiday {
		return cal.Holiday{Month: month, Day: day, StartYear: since, Func: cal.CalcDayOfMonth}
	}
	nth := func(n int, day time.Weekday, month time.Month, since int) cal.Holiday {
		return cal.Holiday{Month: month, Weekday: day, Offset: n, StartYear: since, Func: cal.CalcWeekdayOffset}
	}
	days := []cal.Holiday{
		fixed(time.January, 1, 0), nth(-1, time.Monday, time.May, 0), fixed(time.July, 4, 0),
		nth(1, time.Monday, time.September, 0), nth(4, time.Thursday, time.November, 0), fixed(time.December, 25, 0),
	}
	moves := []cal.AltDay{{Day: time.Sunday, Offset: 1}}
	if s != nerc {
		days = append(days, nth(3, time.Monday, time.January, 1986), nth(3, time.Monday, time.February, 0),
			nth(2, time.Monday, time.October, 0), fixed(time.November, 11, 0))
		moves = append(moves, cal.AltDay{Day: time.Saturday, Offset: -1})
	}
	if s == federal {
		days = append(days, fixed(time.June, 19, 2021))
	}
	if s == vermont || s == vermontUnmoved {
		days = append(days, nth(1, time.Tuesday, time.March, 0), fixed(time.June, 19, 2025), fixed(time.August, 16, 0))
	}
	if s != vermontUnmoved {
		for i := range days {
			days[i].Observed = moves
		}
	}
	return days
}

// observed returns, sorted, the days on which the holidays of those years are
// kept.
func (s namedSet) observed(firstYear, lastYear int) []Date {
	var days []Date
	for _, h := range s.definitions() {
		for year := firstYear; year <= lastYear; year++ {
			if _, t := h.Calc(year); !t.IsZero() {
				days = append(days, NewDate(t.Date()))
			}
		}
	}
	slices.SortFunc(days, Date.Compare)
	return days
}

// tables holds each set's days for the years in common use.
var tables = func() (t [listed]func() []Date) {
	for s := range listed {
		t[s] = sync.OnceValue(func() []Date { return s.observed(1990, 2070) })
	}
	return t
}()

func (s namedSet) contains(d Date) bool {
	days := tables[s]()
	if d.Before(days[0]) || d.After(days[len(days)-1]) {
		days = s.observed(d.Year(), d.Year()+1) // next New Year's Day may be kept on 31 December
	}
	_, found := slices.BinarySearchFunc(days, d, Date.Compare)
	return found
}
