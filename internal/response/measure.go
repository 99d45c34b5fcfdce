package response

import (
	"fmt"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// A Measured is one event with the relief that the accounts gave in it.
type Measured struct {
	Event
	// Whole is the total of the Accounts, which are in order of id.
	Whole    Portfolio
	Accounts []baseline.AccountRelief

	// The working repeats these, so they are written once.
	heading string
	labels  []string
	terms   *terms
}

// terms are what the working of every event of one measurement needs.
type terms struct {
	cite    rule.Cite
	floored bool
	common  *baseline.Parameters
	own     map[string]*baseline.Parameters
}

// Measure is [baseline.Measure], with results that can explain themselves. The
// cite is the clause that defines the baseline.
func Measure(accounts []baseline.Account, events []Event, rules baseline.Rules, cite rule.Cite) ([]Measured, error) {
	reliefs, err := baseline.Measure(accounts, spans(events), rules)
	if err != nil {
		return nil, err
	}
	t := &terms{cite, rules.Readings.NegativeRelief == baseline.FloorNegative, inForce(rules.Parameters), map[string]*baseline.Parameters{}}
	for i := range accounts {
		if a := &accounts[i]; a.Parameters != nil {
			t.own[a.ID] = inForce(*a.Parameters)
		}
	}
	measured := make([]Measured, len(events))
	for i, e := range events {
		measured[i] = Measured{e, portfolioOf(reliefs[i].Accounts, reliefs[i].KW), reliefs[i].Accounts, e.Heading(), hourLabels(e.Event), t}
	}
	return measured, nil
}

func inForce(p baseline.Parameters) *baseline.Parameters {
	p, _ = p.WithDefaults() // baseline.Measure has accepted them
	return &p
}

func hourLabels(e baseline.Event) []string {
	labels := make([]string, 0, e.Hours)
	for t := range e.Span().Hours() {
		if e.Hours > 24 {
			labels = append(labels, t.Format("Jan 2 15:04"))
		} else {
			labels = append(labels, clockLabel(t))
		}
	}
	return labels
}

// clockLabel returns the clock hour that starts at t, such as "14:00".
func clockLabel(t time.Time) string { return clockLabels[t.In(calendar.Eastern()).Hour()] }

var clockLabels = func() (list [24]string) {
	for hour := range list {
		list[hour] = fmt.Sprintf("%02d:00", hour)
	}
	return list
}()

// Heading is [Event.Heading].
func (m *Measured) Heading() string { return m.heading }

// Label returns the clock time at which the event's hour i starts.
func (m *Measured) Label(i int) string { return m.labels[i] }

// Flag notes the accounts whose relief is estimated or open to revision. The
// cite is the clause that allows both.
func (m *Measured) Flag(notes *Notes, cite rule.Cite) {
	var bounded, estimated []string
	for i := range m.Accounts {
		a := &m.Accounts[i]
		if a.Baseline.Weather != nil && a.Baseline.Weather.Bounded {
			bounded = append(bounded, a.ID)
		}
		if a.Estimated {
			estimated = append(estimated, a.ID)
		}
	}
	if bounded == nil && estimated == nil {
		return
	}
	notes.About(statement.Review, cite, "In the "+m.Name()+" the weather factor hit a bound, so the company may revise the baseline of these accounts", bounded)
	notes.About(statement.Estimated, cite, "In the "+m.Name()+" the relief of these accounts rests on estimated values", estimated)
}

// A Portfolio is some accounts' totals for each hour of an event.
type Portfolio struct {
	// LoadKW is net of any delivery.
	BaselineKW, LoadKW, ReliefKW []decimal.Decimal
	delivers                     bool
}

// Portfolio adds up the accounts that use one baseline method.
func (m *Measured) Portfolio(method baseline.Method) Portfolio {
	other := func(a baseline.AccountRelief) bool { return a.Method != method }
	if !slices.ContainsFunc(m.Accounts, other) {
		return m.Whole
	}
	accounts := slices.DeleteFunc(slices.Clone(m.Accounts), other)
	reliefKW := make([]decimal.Decimal, m.Hours)
	for i := range accounts {
		for hour, kw := range accounts[i].KW {
			exact.AddTo(&reliefKW[hour], kw)
		}
	}
	return portfolioOf(accounts, reliefKW)
}

func portfolioOf(accounts []baseline.AccountRelief, reliefKW []decimal.Decimal) Portfolio {
	p := Portfolio{BaselineKW: make([]decimal.Decimal, len(reliefKW)), LoadKW: make([]decimal.Decimal, len(reliefKW)), ReliefKW: reliefKW}
	for i := range accounts {
		a := &accounts[i]
		p.delivers = p.delivers || a.Delivery
		for hour, kw := range a.MeteredKW {
			if a.Delivery {
				kw = kw.Neg()
			} else {
				exact.AddTo(&p.BaselineKW[hour], a.Baseline.KW[hour])
			}
			exact.AddTo(&p.LoadKW[hour], kw)
		}
	}
	return p
}

// Paid returns the kWh of each hour that earn an energy payment: its relief, not
// below zero, and up to limitKW if that is given.
func Paid(reliefKW []decimal.Decimal, limitKW decimal.NullDecimal) []decimal.Decimal {
	paid := make([]decimal.Decimal, len(reliefKW))
	for i, kw := range reliefKW {
		if paid[i] = exact.Floor0(kw); limitKW.Valid {
			paid[i] = decimal.Min(paid[i], limitKW.Decimal)
		}
	}
	return paid
}
