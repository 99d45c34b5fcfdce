package performance

import (
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// Rules say how events are measured. The zero value is the NYISO baseline over
// each event's whole hours.
type Rules struct {
	// Baseline's Enrolled is replaced by the roster's terms.
	Baseline baseline.Rules
	// Others are events that are not measured here, such as those of earlier
	// months, but whose load no baseline may take for ordinary. They may repeat the
	// measured ones.
	Others     []Event
	EventHours EventHours
}

// A Measured is an event with the relief that was given in it. Its Relief covers
// the hours measured, and the accounts that took part on the event's day. An event
// without such an hour has no relief and no accounts.
type Measured struct {
	Called Event
	baseline.Relief
	// Contracts has one for each of Accounts.
	Contracts Contracts
}

// Measure returns the relief in each event, in the order of events. An hour that
// two events touch is measured in the earlier.
//
// It reports every fault at once. With no events it only checks the roster.
func Measure(roster Roster, events []Event, rules Rules) ([]Measured, error) {
	var l check.List
	roster.checkDates(&l)
	check.Choice(&l, "readings.event_hours", eventHoursNames, rules.EventHours)
	checkEvents(&l, events)
	for i, e := range rules.Others {
		l.Add(check.Index("others", i), "", e.Check())
	}
	all := slices.DeleteFunc(slices.Concat(events, rules.Others), func(e Event) bool { return e.Check() != nil })
	if l.Err() != nil {
		events = nil // the accounts are still checked
	}
	measured := make([]Measured, len(events))
	windows := make([]baseline.Event, 0, len(events))
	days := make(map[int64]calendar.Date, len(events))
	for i, e := range events {
		window := rules.window(e, all)
		if measured[i].Called, measured[i].Event = e, window; window.Hours > 0 {
			windows, days[window.Start.Unix()] = append(windows, window), e.Day()
		}
	}
	b, terms := rules.Baseline, roster.terms()
	b.Enrolled = func(id string, e baseline.Event) bool { return terms[id].Covers(days[e.Start.Unix()]) }
	b.Curtailed = slices.Grow(slices.Clip(b.Curtailed), len(all))
	for _, e := range all {
		if span := e.Span(); !slices.Contains(b.Curtailed[len(rules.Baseline.Curtailed):], span) {
			b.Curtailed = append(b.Curtailed, span)
		}
	}
	reliefs, err := measure(roster.meters(), windows, b)
	if l.Add("", "", err); l.Err() != nil {
		return nil, l.Err()
	}
	for i := range measured {
		if m := &measured[i]; m.Event.Hours > 0 {
			m.Relief, m.Contracts, reliefs = reliefs[0], roster.On(m.Called.Day()), reliefs[1:]
		}
	}
	return measured, nil
}

// measure is [baseline.Measure] for a roster that may be empty.
func measure(meters []baseline.Account, windows []baseline.Event, rules baseline.Rules) ([]baseline.Relief, error) {
	if len(meters) > 0 {
		return baseline.Measure(meters, windows, rules)
	}
	reliefs := make([]baseline.Relief, len(windows))
	for i, w := range windows {
		reliefs[i] = baseline.Relief{Event: w, KW: make([]decimal.Decimal, w.Hours)}
	}
	return reliefs, nil
}

// window returns e's hours, less a first one that an earlier event has.
func (r Rules) window(e Event, all []Event) baseline.Event {
	w := e.Window(r.EventHours)
	if w.Start.Before(e.Start) && slices.ContainsFunc(all, func(o Event) bool {
		return o.Start.Before(e.Start) && o.Window(r.EventHours).Span().Contains(w.Start)
	}) {
		w.Start, w.Hours = w.Start.Add(time.Hour), w.Hours-1
	}
	return w
}

func (r Roster) meters() []baseline.Account {
	meters := make([]baseline.Account, len(r.Accounts))
	for i := range meters {
		meters[i] = r.Accounts[i].Account
	}
	return meters
}

// Of returns m for only some of its accounts, such as those of one baseline method.
// A nil keep keeps all.
func (m Measured) Of(keep func(baseline.AccountRelief) bool) Measured {
	if keep == nil {
		return m
	}
	part := Measured{Called: m.Called, Relief: m.Relief.Of(keep)}
	for i, a := range m.Accounts {
		if i < len(m.Contracts) && keep(a) {
			part.Contracts = append(part.Contracts, m.Contracts[i])
		}
	}
	return part
}

// Heading names the event as it was called, and the hours measured if they differ.
func (m Measured) Heading() string {
	switch {
	case m.Event.Hours == 0:
		return m.Called.Heading() + ": no clock hour to measure"
	case m.departs():
		return m.Called.Heading() + ": " + layout.Count(m.Event.Hours, "hour") + " measured from " + calendar.Format(m.Event.Start)
	}
	return m.Called.Heading()
}

func (m Measured) departs() bool { return !sameSpan(m.Called.Span(), m.Event.Span()) }

// Notes returns those of [baseline.Relief.Notes], and asks for review if the hours
// measured are not the period that was called. The cite is the program's clause on
// measuring.
func (m Measured) Notes(cite rule.Cite) []statement.Note {
	review := func(outcome string) []statement.Note {
		return []statement.Note{{Kind: statement.Review, Cite: cite, Text: m.Heading() + ". " + outcome}}
	}
	if m.Event.Hours == 0 {
		return review("It earns nothing and sets no factor.")
	}
	list := m.Relief.Notes(m.Called.Name(), cite)
	if m.departs() {
		return append(review("The company may measure other hours."), list...)
	}
	return list
}
