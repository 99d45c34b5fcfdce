package calendar

import (
	"time"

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

// contains reports whether one of the set's holidays is kept on d.
func (s namedSet) contains(d Date) bool {
	switch day := d.Weekday(); {
	case d.IsZero():
		return false
	case s == vermontUnmoved:
		return s.fallsOn(d)
	case day == time.Monday:
		return s.fallsOn(d) || s.fallsOn(d.AddDays(-1))
	case day == time.Friday && s != nerc:
		return s.fallsOn(d) || s.fallsOn(d.AddDays(1))
	case day == time.Sunday, day == time.Saturday && s != nerc:
		return false
	}
	return s.fallsOn(d)
}

// fallsOn reports whether d is the date of one of the set's holidays, before any
// move off a weekend.
func (s namedSet) fallsOn(d Date) bool {
	year, month, day := d.utc().Date()
	nth := func(n int, weekday time.Weekday) bool { return d.Weekday() == weekday && (day+6)/7 == n }
	public, state := s != nerc, s == vermont || s == vermontUnmoved
	switch month {
	case time.January: // New Year's Day; Martin Luther King Jr. Day
		return day == 1 || public && year >= 1986 && nth(3, time.Monday)
	case time.February: // Presidents' Day
		return public && nth(3, time.Monday)
	case time.March: // Town Meeting Day
		return state && nth(1, time.Tuesday)
	case time.May: // Memorial Day, the last Monday
		return d.Weekday() == time.Monday && day >= 25
	case time.June: // Juneteenth
		return day == 19 && (s == federal && year >= 2021 || state && year >= 2025)
	case time.July:
		return day == 4
	case time.August: // Bennington Battle Day
		return state && day == 16
	case time.September: // Labor Day
		return nth(1, time.Monday)
	case time.October:
		return public && nth(2, time.Monday)
	case time.November: // Thanksgiving; Veterans Day
		return nth(4, time.Thursday) || public && day == 11
	case time.December:
		return day == 25
	default:
		return false
	}
}
