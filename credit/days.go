package credit

import (
	"fmt"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
)

// Days outside these years are slips of the keyboard.
const firstYear, lastYear = 1900, 2999

// checkDay accepts a day that is left out.
func checkDay(l *check.List, field string, d calendar.Date) bool {
	if !d.IsZero() && (d.Year() < firstYear || d.Year() > lastYear) {
		l.Invalid(field, "", fmt.Sprintf("%v is not in the years %d to %d", d, firstYear, lastYear))
		return false
	}
	return true
}

func requireDay(l *check.List, field string, d calendar.Date) bool {
	if d.IsZero() {
		l.Missing(field, "")
		return false
	}
	return checkDay(l, field, d)
}

// checkPast requires that a day which is given has come.
func checkPast(l *check.List, field string, d, asOf calendar.Date) bool {
	if !asOf.IsZero() && d.After(asOf) {
		l.Invalid(field, "", fmt.Sprintf("%v is after as_of, %v", d, asOf))
		return false
	}
	return checkDay(l, field, d)
}

func requirePast(l *check.List, field string, d, asOf calendar.Date) {
	if requireDay(l, field, d) {
		checkPast(l, field, d, asOf)
	}
}

// checkOrder requires that a day which is given follows another, which must then
// be given too.
func checkOrder(l *check.List, field string, d calendar.Date, earlierField string, earlier calendar.Date) {
	switch {
	case d.IsZero():
	case earlier.IsZero():
		l.MissingBecause(earlierField, "", "is required with "+field)
	case d.Before(earlier):
		l.Invalid(field, "", fmt.Sprintf("%v is before %s, %v", d, earlierField, earlier))
	}
}
