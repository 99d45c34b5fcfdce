package transmission

import (
	"fmt"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/rule"
)

const (
	daysPerWeek = 7
	// Dates outside these years are taken for mistakes.
	earliestYear, latestYear = 1990, 2199
)

func checkYear(l *check.List, field string, leftOut bool, year int) bool {
	switch {
	case leftOut:
		l.Missing(field, "")
	case year < earliestYear || year > latestYear:
		l.Invalid(field, "", fmt.Sprintf("must be in the years %d to %d", earliestYear, latestYear))
	default:
		return true
	}
	return false
}

func checkMonth(l *check.List, field string, m calendar.Month) bool {
	return checkYear(l, field, m.IsZero(), m.Year())
}

func checkDate(l *check.List, field string, d calendar.Date) bool {
	return checkYear(l, field, d.IsZero(), d.Year())
}

func checkInstant(l *check.List, field string, t time.Time) bool {
	return checkYear(l, field, t.IsZero(), t.In(calendar.Eastern()).Year())
}

// of returns the first day of d's calendar week.
func (w WeekStart) of(d calendar.Date) calendar.Date {
	first := time.Monday
	if w == WeeksFromSunday {
		first = time.Sunday
	}
	return d.AddDays(-int(d.Weekday()-first+daysPerWeek) % daysPerWeek)
}

// daysOf returns the number of days in a span that runs from midnight to
// midnight.
func daysOf(s calendar.Span) int { return calendar.DateOf(s.End).Sub(calendar.DateOf(s.Start)) }

// hoursOf returns the mean kW of each hour of span, and records a series that is
// left out, is not a load or has a hole there.
func hoursOf(l *check.List, field string, cite rule.Cite, s interval.Series, span calendar.Span) (interval.Series, bool) {
	if s.IsZero() {
		l.Missing(field, cite)
		return s, false
	}
	if !l.Add(field, cite, s.Covers(span)) {
		return s, false
	}
	hours, err := s.Slice(span).HourlyEnergy()
	return hours, l.Add(field, cite, err)
}

// highestHour is like hoursOf, and returns the highest of the hours. It counts as
// estimated if any of them is.
func highestHour(l *check.List, field string, cite rule.Cite, s interval.Series, span calendar.Span) (interval.Reading, bool) {
	hours, ok := hoursOf(l, field, cite, s, span)
	if !ok {
		return interval.Reading{}, false
	}
	highest, err := hours.Max(span)
	highest.Estimated = len(hours.Estimated()) > 0
	return highest, l.Add(field, cite, err)
}

// optionalHours is like hoursOf for a series that no amount needs whole. A hole
// is no problem, and only makes it report false.
func optionalHours(l *check.List, field string, s interval.Series, span calendar.Span) (interval.Series, bool) {
	if s.IsZero() || s.Covers(span) != nil {
		return s, false
	}
	return hoursOf(l, field, "", s, span)
}
