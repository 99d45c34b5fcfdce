package curtail

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/notes"
	"github.com/ratebook-go/ratebook/statement"
)

// An Event is one curtailment period, as last revised.
//
// One that passes midnight belongs to the day and month in which it starts: for
// the limit of eight days, for its baseline day and for the energy credit. Each of
// its hours still counts toward the five of its own day, and is added back to the
// load of its own month.
type Event struct {
	Start time.Time `json:"start"`
	// Hours counts elapsed hours, at most 72.
	Hours int `json:"hours"`
	// Notified, if known, is when the utility made the request.
	Notified  time.Time `json:"notified"`
	Emergency bool      `json:"emergency"`
}

func (e Event) period() baseline.Event { return baseline.Event{Start: e.Start, Hours: e.Hours} }

func (e Event) span() calendar.Span { return e.period().Span() }

// maxEventHours is ours, not the rider's: a longer request is a slip of the hand.
const maxEventHours = 72

// CheckEvents reports each request that the rider does not allow. One that is not
// in whole clock hours, or that overlaps another, is invalid. One that takes a
// calendar day over five hours, or its month over eight days, is ineligible.
//
// Those two limits bind the utility, not the customer. [Settle] therefore pays
// such a request, and notes it for review.
//
// Load Response Rider, Load Response Service.
func CheckEvents(events []Event) error {
	var l check.List
	for _, over := range overLimits(events, checkPeriods(&l, events)) {
		l.Ineligible(check.Index("events", over.event), citeService, over.text)
	}
	return l.Err()
}

// checkPeriods returns the indices of the events that can have happened, in order
// of time, and records the others.
func checkPeriods(l *check.List, events []Event) []int {
	var order, possible []int
	for i, e := range events {
		if field := check.Index("events", i); e.Hours > maxEventHours {
			l.Invalid(field+".hours", citeService, fmt.Sprintf("must be at most %d, but is %d", maxEventHours, e.Hours))
		} else if l.Add(field, citeService, e.period().Check()) {
			order = append(order, i)
		}
	}
	slices.SortStableFunc(order, func(i, j int) int { return events[i].Start.Compare(events[j].Start) })
	var latest calendar.Span
	for _, i := range order {
		if span := events[i].span(); span.Overlaps(latest) {
			l.Invalid(check.Index("events", i), citeService, fmt.Sprintf("%v overlaps the curtailment of %v", span, latest))
		} else {
			latest, possible = span, append(possible, i)
		}
	}
	return possible
}

// An excess is an event that takes a day or a month over the utility's limit.
type excess struct {
	event int
	text  string
}

// overLimits goes through the events at the indices of order.
func overLimits(events []Event, order []int) []excess {
	var list []excess
	hours, days := map[calendar.Date]int{}, map[calendar.Month]int{}
	var latest calendar.Date
	for _, i := range order {
		e := events[i]
		if day := e.period().Day(); day != latest {
			latest = day
			if days[day.Month()]++; days[day.Month()] > maxDaysPerMonth {
				list = append(list, excess{i, fmt.Sprintf("%v makes %d curtailment days in %v, and the limit is %d", day, days[day.Month()], day.Month(), maxDaysPerMonth)})
			}
		}
		for day := latest; day.Start().Before(e.span().End); day = day.AddDays(1) {
			if hours[day] += int(e.span().Intersect(day.Span()).Duration() / time.Hour); hours[day] > maxHoursPerDay {
				list = append(list, excess{i, fmt.Sprintf("the request for %s makes %d hours of curtailment on %v, and the limit is %d",
					calendar.Format(e.Start), hours[day], day, maxHoursPerDay)})
			}
		}
	}
	return list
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

// requestNotes says where the requests of the months settled depart from the
// rider, or could not be checked.
func (s *settlement) requestNotes() []statement.Note {
	var list []statement.Note
	paidAlthough := func(text string) {
		list = append(list, statement.Note{Kind: statement.Review, Cite: citeService, Text: "Credits are paid as usual, although " + text + "."})
	}
	for _, over := range overLimits(s.Events, s.order) {
		if s.months.Contains(s.Events[over.event].Start) {
			paidAlthough(over.text)
		}
	}
	var unknown []string
	var typed []time.Time
	for _, e := range s.events {
		typed = append(typed, e.Start)
		switch {
		case !s.months.Contains(e.Start) || e.Emergency:
		case e.Notified.IsZero():
			unknown = append(unknown, calendar.Format(e.Start))
		default:
			if typed = append(typed, e.Notified); e.hadShortNotice() {
				paidAlthough(e.shortNoticeText())
			}
		}
	}
	if unknown != nil {
		list = append(list, statement.Note{Kind: statement.NotChecked, Cite: citeService,
			Text: "Notice was not checked, as notified was left out for these curtailments: " + strings.Join(unknown, ", ") + "."})
	}
	return append(list, notes.WrongOffset("events", typed...)...)
}
