package baseline

import (
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/rule"
)

// Measure returns the relief that the accounts gave in each event, in the order
// of events: each hour's baseline, as [Compute] finds it, less the load. An hour
// above the baseline is negative relief ([Readings.NegativeRelief]). The events
// count as curtailed, besides those of rules and of each account.
//
// It reports every fault at once: a duplicate account, overlapping events, and,
// unless [Rules.Unmeasured] lets them pass, a gap in an hour that is needed or
// too few baseline days.
//
// Rider U, definition of CBL Verification Methodology (Leaf No. 158-Q-1); Rule 62.2.
func Measure(accounts []Account, events []Event, rules Rules) ([]Relief, error) {
	var l check.List
	rules = rules.resolve(&l)
	checkEvents(&l, events)
	if len(accounts) == 0 {
		l.Missing("accounts", "")
	}
	check.IDs(&l, "accounts", accounts, func(a Account) string { return a.ID })
	measurable := l.Err() == nil

	calls := make([]call, len(events))
	for i, e := range events {
		calls[i] = callOf(e, rules.Curtailed)
	}
	var reliefs []Relief
	var curtailed curtailments
	if measurable {
		curtailed = rules.curtailments(calls...)
		reliefs = slices.Grow(reliefs, len(events))
		for _, e := range events {
			reliefs = append(reliefs, Relief{e, make([]decimal.Decimal, e.Hours), make([]AccountRelief, 0, len(accounts))})
		}
	}
	for _, i := range orderByID(accounts) {
		var own check.List
		a := &accounts[i]
		if rules := a.check(&own, calls, rules); measurable && own.Err() == nil {
			a.measure(&own, calls, reliefs, rules, curtailed)
		}
		l.Add(check.Index("accounts", i), "", own.Err())
	}
	if err := l.Err(); err != nil {
		return nil, err
	}
	return reliefs, nil
}

func orderByID(accounts []Account) []int {
	order := make([]int, len(accounts))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return strings.Compare(accounts[i].ID, accounts[j].ID) })
	return order
}

// measure adds a's part to the relief of each call.
func (a *Account) measure(l *check.List, calls []call, reliefs []Relief, rules Rules, curtailed curtailments) {
	if len(calls) == 0 {
		return
	}
	field, hourly := a.meter()
	if !hourly.IsZero() {
		if hourly = hourlyLoad(l, field, hourly); l.Err() != nil {
			return
		}
	}
	others := make([]calendar.Span, len(a.OtherEvents))
	for i, e := range a.OtherEvents {
		others[i] = e.Span()
	}
	h := newHistory(hourly, rules, curtailed.with(a.OtherEventDays, others...))
	for i, c := range calls {
		if !rules.enrolled(a, c) {
			continue
		}
		r, err := a.relief(h, c)
		if err != nil && rules.Unmeasured == RefuseUnmeasured {
			l.Add(field, "", fmt.Errorf("account %q, event at %s: %w; %s", a.ID, calendar.Format(c.Start), err, orZeroRelief))
			continue
		}
		if err != nil {
			r = AccountRelief{ID: a.ID, Method: a.Method, Delivery: r.Delivery, Floored: r.Floored, KW: make([]decimal.Decimal, c.Hours), Unmeasured: err.Error()}
		}
		reliefs[i].add(r)
	}
}

const orZeroRelief = `to settle the rest with no relief from it, set "unmeasured": "zero-relief"`

func (r Rules) enrolled(a *Account, c call) bool {
	return r.Enrolled == nil || r.Enrolled(a.ID, c.Event)
}

// relief fails only for want of data.
func (a *Account) relief(h *history, c call) (r AccountRelief, err error) {
	revision := a.revision(c)
	r = AccountRelief{ID: a.ID, Method: a.Method, Delivery: a.delivers(), Supplied: len(revision.KW) > 0, Floored: h.NegativeRelief == FloorNegative}
	if h.load.IsZero() {
		return r, fmt.Errorf("%w: it has no readings", rule.ErrMissing)
	}
	if r.MeteredKW, err = h.at(c.Event); err != nil {
		return r, err
	}
	if r.Supplied {
		r.Baseline.KW = slices.Clone(revision.KW)
	} else if !r.Delivery {
		if r.Baseline, err = h.baseline(c, a.Method, revision.AdjustmentHours); err != nil {
			return r, err
		}
	}
	if w := r.Baseline.Weather; w != nil && len(revision.AdjustmentHours) == 0 {
		w.Doubtful = slices.Contains(a.OtherEventDays, c.day()) && !slices.ContainsFunc(a.OtherEvents, func(e Event) bool { return e.Day() == c.day() })
	}
	r.Estimated = r.Baseline.Estimated || h.isEstimated(c.Span())
	r.KW = slices.Clone(r.MeteredKW)
	for i := range r.KW {
		if !r.Delivery {
			r.KW[i] = r.Baseline.KW[i].Sub(r.KW[i])
		}
		if r.Floored {
			r.KW[i] = exact.Floor0(r.KW[i])
		}
	}
	return r, nil
}
