package baseline

import (
	"fmt"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/interval"
)

// An Account is one meter in a demand response program. It gives relief either
// by reducing its Load or by Delivery, so exactly one of the two is set.
type Account struct {
	ID           string          `json:"id"`
	ContractedKW decimal.Decimal `json:"contracted_kw"`
	Method       Method          `json:"baseline"`
	// Load is energy or demand. A net load may be negative.
	Load interval.Series `json:"load" channel:"net"`
	// Delivery is a generator's separately metered export, as positive values.
	// All of it is relief, and it needs no baseline.
	Delivery interval.Series `json:"delivery"`
	// OtherEventDays are this account's event days in other programs.
	OtherEventDays []calendar.Date `json:"other_event_days"`
	// Parameters, if not nil, replaces those of [Rules] for this account.
	Parameters *Parameters `json:"baseline_parameters"`
	Revisions  []Revision  `json:"revisions"`
}

// A Revision changes an account's baseline for one event, as the company may
// after unusual weather or under an approved alternate method. It gives either
// KW or AdjustmentHours.
type Revision struct {
	// Event is the start of the event.
	Event time.Time `json:"event"`
	// KW is the baseline itself, one value for each hour of the event.
	KW []decimal.Decimal `json:"baseline_kw"`
	// AdjustmentHours are the starts of the hours that the weather adjustment
	// compares instead of its own. They lie within a day of the event's start,
	// and outside the event.
	AdjustmentHours []time.Time `json:"adjustment_hours"`
}

// check records a's faults, and returns the rules that apply to it.
func (a *Account) check(l *check.List, events []Event, rules Rules) Rules {
	l.Positive("contracted_kw", "", a.ContractedKW)
	check.Choice(l, "baseline", methodNames, a.Method)
	checkDays(l, "other_event_days", a.OtherEventDays)
	if a.Parameters != nil {
		rules.Parameters = a.Parameters.resolve(l, "baseline_parameters")
	}
	field, meter := a.meter()
	if meter.IsZero() {
		l.Missing(field, "")
	} else {
		_, err := meter.Energy()
		l.Add(field, "", err)
	}
	if a.delivers() && !a.Load.IsZero() {
		l.Invalid("delivery", "", "an account has a load or a delivery; enrol the two meters as two accounts")
	}
	for i, r := range a.Revisions {
		field := check.Index("revisions", i)
		if slices.ContainsFunc(a.Revisions[:i], func(o Revision) bool { return o.Event.Equal(r.Event) }) {
			l.Invalid(field+".event", "", "the event at "+calendar.Format(r.Event)+" is revised twice")
		}
		l.Add(field, "", a.checkRevision(r, events, rules.EventDays))
	}
	return rules
}

func (a *Account) delivers() bool { return !a.Delivery.IsZero() }

func (a *Account) meter() (field string, meter interval.Series) {
	if a.delivers() {
		return "delivery", a.Delivery
	}
	return "load", a.Load
}

// checkRevision lets pass a revision of an event that is known only by its day,
// so that one account serves a season that is settled month by month.
func (a *Account) checkRevision(r Revision, events []Event, eventDays []calendar.Date) error {
	var l check.List
	l.Numbers("baseline_kw", r.KW)
	switch {
	case a.delivers():
		l.Invalid("", "", "a delivery has no baseline to revise")
	case (len(r.KW) == 0) == (len(r.AdjustmentHours) == 0):
		l.Invalid("", "", "give either baseline_kw or adjustment_hours")
	case len(r.KW) == 0 && a.Method != WeatherAdjusted:
		l.Invalid("adjustment_hours", "", "the account's baseline is not weather-adjusted")
	}
	at := slices.IndexFunc(events, func(e Event) bool { return e.Start.Equal(r.Event) })
	if at < 0 {
		day := calendar.DateOf(r.Event)
		if !slices.Contains(eventDays, day) || slices.ContainsFunc(events, func(e Event) bool { return e.Day() == day }) {
			l.Invalid("event", "", "no event starts at "+calendar.Format(r.Event))
		}
		return l.Err()
	}
	event := events[at]
	if len(r.KW) > 0 && len(r.KW) != event.Hours {
		l.Invalid("baseline_kw", "", fmt.Sprintf("has %d values for an event of %d hours", len(r.KW), event.Hours))
	}
	for i, t := range r.AdjustmentHours {
		field := check.Index("adjustment_hours", i)
		l.Hour(field, t)
		if t.Sub(event.Start).Abs() > 24*time.Hour || event.Span().Contains(t) || slices.ContainsFunc(r.AdjustmentHours[:i], t.Equal) {
			l.Invalid(field, "", calendar.Format(t)+" must be given once, within a day of the event's start and outside the event")
		}
	}
	return l.Err()
}

func (a *Account) revision(e Event) Revision {
	for _, r := range a.Revisions {
		if r.Event.Equal(e.Start) {
			return r
		}
	}
	return Revision{}
}
