package calendar

import "time"

// A Season is the same run of days in every year, such as a capability period.
// Both ends are included, as tariffs write them. It may pass New Year. A Season
// with a month or day out of range, such as the zero one, holds no day.
type Season struct {
	FromMonth    time.Month
	FromDay      int
	ThroughMonth time.Month
	ThroughDay   int
}

// SummerCapability returns New York's summer capability period, 1 May through
// 31 October.
func SummerCapability() Season { return Season{time.May, 1, time.October, 31} }

// WinterCapability returns New York's winter capability period, 1 November
// through 30 April.
func WinterCapability() Season { return Season{time.November, 1, time.April, 30} }

// WholeYear returns the season from 1 January through 31 December.
func WholeYear() Season { return Season{time.January, 1, time.December, 31} }

// days returns the first day of the season that starts in year, and the day
// after its last.
func (s Season) days(year int) (from, until Date) {
	if min(s.FromMonth, s.ThroughMonth) < time.January || max(s.FromMonth, s.ThroughMonth) > time.December ||
		min(s.FromDay, s.ThroughDay) < 1 || max(s.FromDay, s.ThroughDay) > 31 {
		return Date{}, Date{}
	}
	from = NewDate(year, s.FromMonth, s.FromDay)
	last := NewMonth(year, s.ThroughMonth)
	if s.ThroughMonth < s.FromMonth || s.ThroughMonth == s.FromMonth && s.ThroughDay < s.FromDay {
		last = last.Add(12)
	}
	return from, last.First().AddDays(min(s.ThroughDay, last.Days()))
}

// Span returns the season that starts in year.
func (s Season) Span(year int) Span { return Between(s.days(year)) }

// Contains reports whether d is in the season.
func (s Season) Contains(d Date) bool {
	from, until := s.days(d.Year())
	if d.Before(from) {
		from, until = s.days(d.Year() - 1)
	}
	return !d.Before(from) && d.Before(until)
}

// A Window is the same clock hours on each day of a season, such as 14:00 to
// 19:00 on summer business days.
type Window struct {
	Season Season
	// FromHour and UntilHour are clock hours from 0 to 24; UntilHour is not
	// included.
	FromHour, UntilHour int
	// BusinessDaysOnly leaves out weekends and Holidays.
	BusinessDaysOnly bool
	Holidays         Holidays
}

// Spans returns, in order, each day's part of the window that lies within span.
func (w Window) Spans(span Span) []Span {
	var spans []Span
	first, last := DateOf(span.Start), DateOf(span.End)
	for year := first.Year() - 1; year <= min(last.Year(), 9999); year++ {
		from, until := w.Season.days(year)
		if from.Before(first) {
			from = first
		}
		for d := from; d.Before(until) && !d.After(last); d = d.AddDays(1) {
			if w.BusinessDaysOnly && !w.Holidays.IsBusinessDay(d) {
				continue
			}
			if part := (Span{d.At(w.FromHour), d.At(w.UntilHour)}).Intersect(span); !part.IsEmpty() {
				spans = append(spans, part)
			}
		}
	}
	return spans
}
