package vder

import "github.com/ratebook-go/ratebook/calendar"

// A stretch is days of a billing period on which one rule and one rate apply.
// It starts as the rest of the period, and each question about a date shortens
// it to the days that have the same answer. So ask before measuring.
type stretch struct {
	period      *period
	from, until calendar.Date
}

// before reports whether s lies before day.
func (s *stretch) before(day calendar.Date) bool {
	if !s.from.Before(day) {
		return false
	}
	if day.Before(s.until) {
		s.until = day
	}
	return true
}

// since reports whether an election that holds from day was made, and holds on s.
func (s *stretch) since(day calendar.Date) bool { return !day.IsZero() && !s.before(day) }

// atOneAmount ends s at the next change of rate.
func (s *stretch) atOneAmount(rate Rate) {
	for _, a := range rate {
		s.before(a.From)
	}
}

func (s *stretch) whole() bool { return s.from == s.period.from && s.until == s.period.until }

func (s *stretch) span() calendar.Span {
	if s.whole() {
		return s.period.span
	}
	return calendar.Between(s.from, s.until)
}
