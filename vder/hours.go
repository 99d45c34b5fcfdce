package vder

import (
	"fmt"
	"sync"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/interval"
)

// summerHours are the afternoons of a season in which injections earn a
// component.
type summerHours struct {
	window calendar.Window
	// text names the hours, and none explains a credit that has none of them.
	text, none string
	// usual holds the hours under NERC's holidays, which nearly every
	// settlement shares. It is built once and never changed.
	usual func() interval.Mask
}

var usualYears = calendar.Between(calendar.NewDate(2000, time.January, 1), calendar.NewDate(2070, time.January, 1))

func afternoons(fromMonth time.Month, fromDay int, throughMonth time.Month, throughDay int, businessDays bool) summerHours {
	window := calendar.Window{
		Season:   calendar.Season{FromMonth: fromMonth, FromDay: fromDay, ThroughMonth: throughMonth, ThroughDay: throughDay},
		FromHour: afternoonFrom, UntilHour: afternoonUntil, BusinessDaysOnly: businessDays,
	}
	days := "all days"
	if businessDays {
		days = "non-holiday weekdays"
	}
	text := fmt.Sprintf("%d:00 to %d:00 on %s, %d %v through %d %v", afternoonFrom, afternoonUntil, days, fromDay, fromMonth, throughDay, throughMonth)
	return summerHours{
		window: window, text: text, none: "These days have none of the hours that are paid: " + text + ".",
		usual: sync.OnceValue(func() interval.Mask { return interval.NewMask(window.Spans(usualYears)...) }),
	}
}

// mask returns a mask that is right within span.
func (h *summerHours) mask(span calendar.Span, holidays calendar.Holidays) interval.Mask {
	if holidays == calendar.NERC() && usualYears.Contains(span.Start) && usualYears.Contains(span.End) {
		return h.usual()
	}
	window := h.window
	window.Holidays = holidays
	return interval.NewMask(window.Spans(span)...)
}

func (h *summerHours) count(span calendar.Span, holidays calendar.Holidays) int {
	return h.mask(span, holidays).Hours(span)
}
