package vder

import (
	"fmt"
	"strconv"
	"sync"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/statement"
)

// paidHours are the hours of a season in which injections earn a component.
type paidHours struct {
	calendar.Window
	// text names the hours, and mask chooses them within the run.
	text string
	mask interval.Mask
}

// paidHours returns a printed window under the run's terms and holidays.
func (r *run) paidHours(printed calendar.Window, terms windowTerms) *paidHours {
	w := terms.over(printed)
	w.Holidays = r.in.Readings.Holidays
	if h, ok := r.hours[w]; ok {
		return h
	}
	days, s := "all days", w.Season
	if w.BusinessDaysOnly {
		days = "non-holiday weekdays"
	}
	text := fmt.Sprintf("%d:00 to %d:00 on %s, %d %v through %d %v", w.FromHour, w.UntilHour, days, s.FromDay, s.FromMonth, s.ThroughDay, s.ThroughMonth)
	r.hours[w] = &paidHours{w, text, maskOf(w, r.span())}
	return r.hours[w]
}

// none explains a credit that has none of the hours.
func (h *paidHours) none() string {
	return "These days have none of the hours that are paid: " + h.text + "."
}

// Nearly every settlement counts ten years of the printed DRV hours, which would be
// a fifth of its work. So they are found once, for the years that are likely.
var (
	likelyYears = calendar.Between(newYear(2000), newYear(2070))
	likelyDRV   = sync.OnceValue(func() interval.Mask { return interval.NewMask(drvHours.Spans(likelyYears)...) })
)

// maskOf returns a mask of w that is right within span.
func maskOf(w calendar.Window, span calendar.Span) interval.Mask {
	if w == drvHours && likelyYears.Contains(span.Start) && likelyYears.Contains(span.End) {
		return likelyDRV()
	}
	return interval.NewMask(w.Spans(span)...)
}

func countHours(w calendar.Window, from, until calendar.Date) int {
	span := calendar.Between(from, until)
	return maskOf(w, span).Hours(span)
}

// injectedIn returns the net injections of those hours of s, and false if s has
// none of them.
func (r *run) injectedIn(s *stretch, hours *paidHours) (quantity, bool) {
	span := s.span()
	n := hours.mask.Hours(span)
	if n == 0 {
		return quantity{}, false
	}
	label := "Net injections in " + strconv.Itoa(n) + " hours, " + hours.text
	return step(label, r.metered(r.injections.SumMasked(span, hours.mask)), statement.KWh, citeCrediting), true
}
