package curtail

import (
	"fmt"
	"slices"
	"strconv"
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

// checkFCM refuses half of a request for a whole year's FCM credit, which is more
// likely a slip than a choice. The months must have been checked.
func (in *Input) checkFCM(l *check.List) {
	whole := slices.ContainsFunc(in.closedYears(), func(y int) bool { return !in.From.After(calendar.NewMonth(y, time.January)) })
	switch {
	case !whole || in.asksForFCM():
	case in.Rates.FCMPerKWYear.Valid:
		l.MissingBecause("system_load", citeFCM, "is required with rates.fcm_per_kw_year")
	case !in.SystemLoad.IsZero():
		l.MissingBecause("rates.fcm_per_kw_year", citeFCM, "is required with system_load")
	}
}

// yearPeak finds the peak on which a year's FCM credit is paid. It returns nil if
// it records a problem.
func (s *settlement) yearPeak(year int, fcm charge) *peakPeriod {
	span := calendar.WholeYear().Span(year)
	if err := s.SystemLoad.Covers(span); err != nil && s.curtailedIn(span) {
		s.problems.Add("system_load", citeFCM, fmt.Errorf(
			"the FCM credit needs the whole of %d, but there is %w; to settle without it, leave out system_load and rates.fcm_per_kw_year", year, err))
		return nil
	}
	p := s.newPeakPeriod(area{"New England", "system_load", s.SystemLoad}, strconv.Itoa(year), span, fcm)
	if p != nil {
		s.notes = append(s.notes, s.lateListNotes(span, p.ActualHour)...)
	}
	return p
}

// lateListNotes asks for review where the events given may lack the earlier ones
// of a year: they begin in its last quarter, or the year is settled in part and
// they begin within that part, or after the day of its actual peak.
func (s *settlement) lateListNotes(year calendar.Span, peak time.Time) []statement.Note {
	inPart, listed := s.months.Start.After(year.Start), "has none of that year"
	late := inPart
	if i := slices.IndexFunc(s.events, func(e *curtailment) bool { return year.Contains(e.Start) }); i >= 0 {
		first := s.events[i]
		afterPeak := !peak.IsZero() && first.day.After(calendar.DateOf(peak))
		late = first.day.Month().OfYear() >= time.October || inPart && (s.months.Contains(first.Start) || afterPeak)
		listed = "has none of that year before " + first.day.String()
	}
	if !late {
		return nil
	}
	return []statement.Note{{Kind: statement.Review, Cite: citeFCM, Text: fmt.Sprintf(
		"The FCM credit for %d needs all of that year's curtailments, and the list of events %s. If there were earlier ones, add them and settle again.",
		calendar.DateOf(year.Start).Year(), listed)}}
}

// capacityNotes says which FCM credit is not in the statement.
func (in *Input) capacityNotes() []statement.Note {
	note := statement.Note{Cite: citeFCM,
		Text: "No FCM credit is settled. It needs system_load and rates.fcm_per_kw_year for a whole year, and comes with that year's December."}
	switch {
	case in.asksForFCM() && in.Through.OfYear() == time.December:
		return nil
	case in.asksForFCM():
		note.Text = fmt.Sprintf("The FCM credit for %d is not in this statement: it comes with that year's December.", in.Through.Year())
	case in.closedYears() != nil && (in.Rates.FCMPerKWYear.Valid || !in.SystemLoad.IsZero()):
		note.Kind = statement.Review // it is due, and half of what it needs was given
	}
	return []statement.Note{note}
}
