package baseline

import (
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
)

// Relief is what a portfolio gave in one event.
type Relief struct {
	Event Event
	// KW is the accounts' total for each hour. An hour's kW equal its kWh.
	KW []decimal.Decimal
	// Accounts is in order of id.
	Accounts []AccountRelief
}

// AccountRelief is what one account gave in one event.
type AccountRelief struct {
	ID     string
	Method Method
	// KW is the relief in each hour: baseline less load, or the delivery.
	KW []decimal.Decimal
	// MeteredKW is the load or the delivery in each hour.
	MeteredKW []decimal.Decimal
	// Baseline is empty for a delivery, and holds only KW if it was Supplied.
	Baseline Baseline
	// Delivery reports that the relief is a generator's export.
	Delivery bool
	// Supplied reports that a [Revision] gave the baseline.
	Supplied bool
	// Estimated reports that the event's hours or the baseline used an
	// estimated value.
	Estimated bool
}

// Measure returns the relief that the accounts gave in each event, in the order
// of events. The events' own days count as event days, besides those of rules
// and of each account. An hour above the baseline is negative relief, unless
// [FloorNegative] is chosen.
//
// It reports every fault at once: a duplicate account, overlapping events, a
// gap in an hour that is needed, too few baseline days.
func Measure(accounts []Account, events []Event, rules Rules) ([]Relief, error) {
	var l check.List
	rules = rules.resolve(&l)
	checkEvents(&l, events)
	if len(accounts) == 0 {
		l.Missing("accounts", "")
	}
	check.IDs(&l, "accounts", accounts, func(a Account) string { return a.ID })
	measurable := l.Err() == nil

	var reliefs []Relief
	eventDays := newDaySet(rules.EventDays)
	if measurable {
		for _, e := range events {
			reliefs = append(reliefs, Relief{e, make([]decimal.Decimal, e.Hours), make([]AccountRelief, 0, len(accounts))})
			eventDays[e.Day()] = true
		}
	}
	for _, i := range orderByID(accounts) {
		var own check.List
		a := &accounts[i]
		if rules := a.check(&own, events, rules); measurable && own.Err() == nil {
			a.measure(&own, reliefs, rules, eventDays)
		}
		if err := own.Err(); err != nil {
			l.Add(check.Index("accounts", i), "", err)
		}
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

func checkEvents(l *check.List, events []Event) {
	var order []int
	for i, e := range events {
		if err := e.Check(); err != nil {
			l.Add(check.Index("events", i), "", err)
		} else {
			order = append(order, i)
		}
	}
	slices.SortStableFunc(order, func(i, j int) int { return events[i].Start.Compare(events[j].Start) })
	for n := 1; n < len(order); n++ {
		earlier, later := events[order[n-1]].Span(), events[order[n]].Span()
		if later.Overlaps(earlier) {
			l.Invalid(check.Index("events", order[n]), "", fmt.Sprintf("%v overlaps the event of %v", later, earlier))
		}
	}
}

// measure adds a's part to each of reliefs.
func (a *Account) measure(l *check.List, reliefs []Relief, rules Rules, eventDays daySet) {
	field, meter := a.meter()
	hourly, err := meter.HourlyEnergy()
	if !l.Add(field, "", err) {
		return
	}
	if len(a.OtherEventDays) > 0 {
		own := newDaySet(a.OtherEventDays)
		for d := range eventDays {
			own[d] = true
		}
		eventDays = own
	}
	h := newHistory(hourly, rules, eventDays)
	for i := range reliefs {
		total := &reliefs[i]
		r, err := a.relief(h, total.Event)
		if err != nil {
			l.Add(field, "", fmt.Errorf("account %q, event at %s: %w", a.ID, calendar.Format(total.Event.Start), err))
			continue
		}
		total.Accounts = append(total.Accounts, r)
		for hour, kw := range r.KW {
			total.KW[hour] = exact.Plus(total.KW[hour], kw)
		}
	}
}

func (a *Account) relief(h *history, e Event) (r AccountRelief, err error) {
	revision := a.revision(e)
	r = AccountRelief{ID: a.ID, Method: a.Method, Delivery: a.delivers(), Supplied: len(revision.KW) > 0}
	if r.MeteredKW, err = h.at(e.starts()); err != nil {
		return r, err
	}
	if r.Supplied {
		r.Baseline.KW = slices.Clone(revision.KW)
	} else if !r.Delivery {
		if r.Baseline, err = h.baseline(e, a.Method, revision.AdjustmentHours); err != nil {
			return r, err
		}
	}
	r.Estimated = r.Baseline.Estimated || h.estimates.Hours(e.Span()) > 0
	r.KW = slices.Clone(r.MeteredKW)
	for i := range r.KW {
		if !r.Delivery {
			r.KW[i] = r.Baseline.KW[i].Sub(r.KW[i])
		}
		if h.NegativeRelief == FloorNegative {
			r.KW[i] = exact.Floor0(r.KW[i])
		}
	}
	return r, nil
}

// AverageRelief returns the mean of the hours' relief, up to the contracted kW:
// the numerator of a performance factor. It may be negative.
//
// Rider U (J)(7)(a); Rule 62.2.
func AverageRelief(reliefKW []decimal.Decimal, contractedKW decimal.Decimal, reading ReliefCap) (decimal.Decimal, error) {
	var l check.List
	if len(reliefKW) == 0 {
		l.Missing("relief_kw", "")
	}
	l.Numbers("relief_kw", reliefKW)
	l.Positive("contracted_kw", "", contractedKW)
	check.Choice(&l, "readings.relief_cap", reliefCapNames, reading)
	if err := l.Err(); err != nil {
		return decimal.Decimal{}, err
	}
	if reading == CapEachHour {
		reliefKW = slices.Clone(reliefKW)
		for i, kw := range reliefKW {
			reliefKW[i] = decimal.Min(kw, contractedKW)
		}
	}
	return decimal.Min(exact.Mean(reliefKW), contractedKW), nil
}
