package curtail

import (
	"fmt"
	"slices"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/statement"
)

func (in *Input) asksForFCM() bool { return in.Rates.FCMPerKWYear.Valid && !in.SystemLoad.IsZero() }

// closedYears returns the years whose December is settled.
func (in *Input) closedYears() []int {
	var years []int
	for m := range in.From.Through(in.Through) {
		if m.OfYear() == time.December {
			years = append(years, m.Year())
		}
	}
	return years
}

// checkFCM refuses an FCM credit that is asked of part of a year. The months must
// have been checked.
func (in *Input) checkFCM(l *check.List) {
	years := in.closedYears()
	if !in.asksForFCM() {
		// In a whole year, half of the request is more likely a slip than a choice.
		whole := slices.ContainsFunc(years, func(y int) bool { return !in.From.After(calendar.NewMonth(y, time.January)) })
		if whole && in.Rates.FCMPerKWYear.Valid {
			l.MissingBecause("system_load", citeFCM, "is required with rates.fcm_per_kw_year")
		} else if whole && !in.SystemLoad.IsZero() {
			l.MissingBecause("rates.fcm_per_kw_year", citeFCM, "is required with system_load")
		}
		return
	}
	const otherwise = "to settle without it, leave out system_load and rates.fcm_per_kw_year"
	if years == nil {
		years = []int{in.Through.Year()}
	} else if in.From.OfYear() != time.January && !slices.ContainsFunc(in.Events, func(e Event) bool {
		return calendar.Between(calendar.NewDate(in.From.Year(), time.January, 1), in.From.First()).Contains(e.Start)
	}) {
		l.Invalid("from", citeFCM, fmt.Sprintf("the FCM credit needs the whole of %d, but no curtailment before %v is given; "+
			"list the earlier ones, or settle from January; %s", in.From.Year(), in.From, otherwise))
	}
	for _, year := range years {
		if err := in.SystemLoad.Covers(calendar.WholeYear().Span(year)); err != nil {
			l.Add("system_load", citeFCM, fmt.Errorf("the FCM credit needs the whole of %d, but there is %w; %s", year, err, otherwise))
		}
	}
}

// capacityNotes says which FCM credit is not in the statement.
func (in *Input) capacityNotes() []statement.Note {
	text := "No FCM credit is settled. It needs system_load and rates.fcm_per_kw_year for a whole year, and comes with that year's December."
	if in.asksForFCM() {
		if in.Through.OfYear() == time.December {
			return nil
		}
		text = fmt.Sprintf("The FCM credit for %d is not in this statement: it comes with that year's December.", in.Through.Year())
	}
	return []statement.Note{{Text: text, Cite: citeFCM}}
}
