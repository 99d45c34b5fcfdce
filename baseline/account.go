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
	// OtherEvents are the hours in which this account curtailed for other
	// programs. They count for it as [Rules.Curtailed] do for all.
	OtherEvents []Event `json:"other_events"`
	// OtherEventDays are the days of such events whose hours are not known.
	OtherEventDays []calendar.Date `json:"other_event_days"`
	// Parameters, if not nil, replaces those of [Rules] for this account.
	Parameters *Parameters `json:"baseline_parameters"`
	Revisions  []Revision  `json:"revisions"`
}

// A Revision changes an account's baseline for one event, as the company may
// after unusual weather or under an approved alternate method. It gives either
// KW or AdjustmentHours.
type Revision struct {
	// Event is the start of the event, as called or as measured.
	Event time.Time `json:"event"`
	// KW is the baseline itself, one value for each hour of the event.
	KW []decimal.Decimal `json:"baseline_kw"`
	// AdjustmentHours are the starts of the hours that the weather adjustment
	// compares instead of its own. They lie within a day of the event's start,
	// and outside the event.
	AdjustmentHours []time.Time `json:"adjustment_hours"`
}

// check records a's faults, and returns the rules that apply to it.
func (a *Account) check(l *check.List, calls []call, rules Rules) Rules {
	l.Positive("contracted_kw", "", a.ContractedKW)
	check.Choice(l, "baseline", methodNames, a.Method)
	checkDays(l, "other_event_days", a.OtherEventDays)
	for i, e := range a.OtherEvents {
		l.Add(check.Index("other_events", i), "", e.Check())
	}
	if a.Parameters != nil {
		rules.Parameters = a.Parameters.resolve(l, "baseline_parameters")
	}
	field, meter := a.meter()
	if !meter.IsZero() {
		_, err := meter.Energy()
		l.Add(field, "", err)
	} else if rules.Unmeasured == RefuseUnmeasured && (rules.Enrolled == nil || slices.ContainsFunc(calls, func(c call) bool { return rules.enrolled(a, c) })) {
		l.MissingBecause(field, "", "is required; "+orZeroRelief)
	}
	if a.delivers() && !a.Load.IsZero() {
		l.Invalid("delivery", "", "an account has a load or a delivery; enrol the two meters as two accounts")
	}
	for i, r := range a.Revisions {
		field := check.Index("revisions", i)
		if slices.ContainsFunc(a.Revisions[:i], func(o Revision) bool {
			return o.Event.Equal(r.Event) || slices.ContainsFunc(calls, func(c call) bool { return c.startsAt(o.Event) && c.startsAt(r.Event) })
		}) {
			l.Invalid(field+".event", "", "the event at "+calendar.Format(r.Event)+" is revised twice")
		}
		l.Add(field, "", a.checkRevision(r, calls, rules))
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

// checkRevision lets pass a revision of an event that is not being measured,
// so that one account serves a season that is settled month by month.
func (a *Account) checkRevision(r Revision, calls []call, rules Rules) error {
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
	at := slices.IndexFunc(calls, func(c call) bool { return c.startsAt(r.Event) })
	if at < 0 {
		day := calendar.DateOf(r.Event)
		byDay := slices.Contains(rules.EventDays, day) && !slices.ContainsFunc(calls, func(c call) bool { return c.day() == day })
		byCall := slices.ContainsFunc(rules.Curtailed, func(s calendar.Span) bool {
			return s.Start.Sub(r.Event).Abs() < time.Hour && (s.Start.Equal(r.Event) || !slices.ContainsFunc(calls, func(c call) bool { return c.startsAt(s.Start) }))
		})
		if !byDay && !byCall {
			l.Invalid("event", "", "no event starts at "+calendar.Format(r.Event))
		}
		return l.Err()
	}
	event := calls[at]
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

func (a *Account) revision(c call) Revision {
	for _, r := range a.Revisions {
		if c.startsAt(r.Event) {
			return r
		}
	}
	return Revision{}
}
