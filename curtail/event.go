package curtail

import (
	"fmt"
	"slices"
	"time"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/statement"
)

// An Event is one curtailment period, as last revised.
//
// One that passes midnight belongs to the day and month in which it starts: for
// the limits, for baseline days and for the energy credit. Each of its hours is
// still added back to the load of the month in which that hour falls.
type Event struct {
	Start time.Time `json:"start"`
	// Hours counts elapsed hours.
	Hours int `json:"hours"`
	// Notified, if known, is when the utility made the request.
	Notified  time.Time `json:"notified"`
	Emergency bool      `json:"emergency"`
}

func (e Event) period() baseline.Event { return baseline.Event{Start: e.Start, Hours: e.Hours} }

// CheckEvents reports each request that the rider does not allow: one that is not
// in whole clock hours, that overlaps another, or that takes its day over five
// hours or its month over eight days.
//
// Load Response Rider, Load Response Service.
func CheckEvents(events []Event) error {
	var l check.List
	var order []int
	for i, e := range events {
		if l.Add(check.Index("events", i), citeService, e.period().Check()) {
			order = append(order, i)
		}
	}
	slices.SortStableFunc(order, func(i, j int) int { return events[i].Start.Compare(events[j].Start) })
	hours, days := map[calendar.Date]int{}, map[calendar.Month]int{}
	var latest calendar.Span
	for _, i := range order {
		field, e := check.Index("events", i), events[i].period()
		if e.Span().Overlaps(latest) {
			l.Invalid(field, citeService, fmt.Sprintf("%v overlaps the curtailment of %v", e.Span(), latest))
			continue
		}
		latest = e.Span()
		day := e.Day()
		if hours[day] == 0 {
			if days[day.Month()]++; days[day.Month()] > maxDaysPerMonth {
				l.Ineligible(field, citeService, fmt.Sprintf("%v makes %d curtailment days in %v, and the limit is %d", day, days[day.Month()], day.Month(), maxDaysPerMonth))
			}
		}
		if hours[day] += e.Hours; hours[day] > maxHoursPerDay {
			l.Ineligible(field, citeService, fmt.Sprintf("makes %d hours of curtailment on %v, and the limit is %d", hours[day], day, maxHoursPerDay))
		}
	}
	return l.Err()
}

// CheckNotice reports a request that came less than 60 minutes before its start,
// other than in an emergency.
//
// The rider says only that this much notice is normal, and a customer that
// curtailed anyway is owed its credits. [Settle] therefore pays them, and notes
// the short notice for review.
//
// Load Response Rider, Load Response Service.
func CheckNotice(e Event) error {
	var l check.List
	l.Add("", citeService, e.period().Check())
	if e.Notified.IsZero() {
		l.Missing("notified", citeService)
	}
	if l.Err() == nil && e.hadShortNotice() {
		l.Ineligible("notified", citeService, e.shortNoticeText())
	}
	return l.Err()
}

func (e Event) hadShortNotice() bool {
	return !e.Emergency && e.Start.Sub(e.Notified) < noticeMinutes*time.Minute
}

func (e Event) shortNoticeText() string {
	return fmt.Sprintf("the request for %s was made at %s, with less than %d minutes' notice and no emergency",
		calendar.Format(e.Start), calendar.Format(e.Notified), noticeMinutes)
}

func noticeNotes(events []*curtailment) []statement.Note {
	var notes []statement.Note
	var unknown []string
	for _, e := range events {
		switch {
		case e.Notified.IsZero() && !e.Emergency:
			unknown = append(unknown, calendar.Format(e.Start))
		case e.hadShortNotice():
			notes = append(notes, statement.Note{Kind: statement.Review, Cite: citeService, Text: "Credits are paid as usual, although " + e.shortNoticeText() + "."})
		}
	}
	if unknown != nil {
		notes = append(notes, notChecked("Notice", "notified", citeService, "curtailment", unknown, len(events)))
	}
	return notes
}
