package calendar_test

import (
	"testing"
	"time"

	"github.com/rickar/cal/v2"
	"github.com/rickar/cal/v2/us"

	"github.com/ratebook-go/ratebook/calendar"
)

func TestFederalHolidaysAgreeWithAnotherCalendar(t *testing.T) {
	kept := map[calendar.Date]bool{}
	for _, h := range us.Holidays {
		for year := 1990; year <= 2061; year++ {
			if _, day := h.Calc(year); !day.IsZero() {
				kept[calendar.NewDate(day.Date())] = true
			}
		}
	}
	// That package keeps its zone in a global, which must not matter here.
	defer func(zone *time.Location) { cal.DefaultLoc = zone }(cal.DefaultLoc)
	cal.DefaultLoc = nil
	for d := calendar.NewDate(1990, time.January, 1); d.Year() <= 2060; d = d.AddDays(1) {
		if got := calendar.Federal().Contains(d); got != kept[d] {
			t.Errorf("%v: holiday %v, want %v", d, got, kept[d])
		}
	}
}
