package dlrp

import (
	"slices"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/demand"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/performance"
	"github.com/ratebook-go/ratebook/statement"
)

// keptMonths is how far before its last capability period a state holds months: a
// review of one summer may end in the next.
const keptMonths = 12

// A monthState is all that a network's amounts for one month rest on, and what
// came of them. The payments are computed from it alone, so a later settlement can
// compute them again without some accounts.
type monthState struct {
	Month   calendar.Month `json:"month"`
	Tier    Tier           `json:"tier,omitzero"`
	Rates   storedRates    `json:"rates,omitempty"`
	Opening standing       `json:"opening"`
	// Accounts have the kW that earn the reservation payment. Those may be zero for
	// one that only took part in an event.
	Accounts []contract `json:"accounts,omitempty"`
	Calls    []call     `json:"events,omitempty"`
	// Lost are the late meters that lose the month.
	Lost []contract `json:"lost,omitempty"`
	Paid []paid     `json:"paid,omitempty"`
}

type contract struct {
	ID     string          `json:"id"`
	Method baseline.Method `json:"baseline"`
	KW     exact.Stored    `json:"contracted_kw"`
}

func contractsOf(list performance.Contracts) []contract {
	contracts := make([]contract, len(list))
	for i, c := range list {
		contracts[i] = contract{c.Account, c.Method, exact.Stored{Value: c.KW}}
	}
	return contracts
}

// A call is one event in a network.
type call struct {
	Kind  EventKind `json:"kind"`
	Start time.Time `json:"start"`
	// Hours were measured. Long reports that it was called for six or more.
	Hours int  `json:"hours"`
	Long  bool `json:"long,omitzero"`
	// Accounts are those that were asked to respond, in order of id.
	Accounts []response `json:"accounts,omitempty"`
}

func (c call) day() calendar.Date { return calendar.DateOf(c.Start) }

func (c call) measured() bool { return c.Hours > 0 && len(c.Accounts) > 0 }

// A response is what one account gave in a call.
type response struct {
	contract
	Delivers bool   `json:"delivers,omitzero"`
	ReliefKW hourly `json:"relief_kw,omitempty"`
	// ExcludedKWh is empty, or has each hour's [ExcludedKWh]. Barred are the indexes
	// of the hours in which the account may not be paid for energy at all.
	ExcludedKWh hourly `json:"excluded_kwh,omitempty"`
	Barred      []int  `json:"barred_hours,omitempty"`
}

// hourly values are stored as one string, with spaces between them.
type hourly []decimal.Decimal

func (h hourly) MarshalText() ([]byte, error) {
	texts := make([]string, len(h))
	for i, value := range h {
		texts[i] = exact.Text(value)
	}
	return []byte(strings.Join(texts, " ")), nil
}

func (h *hourly) UnmarshalText(text []byte) error {
	*h = nil
	for field := range strings.FieldsSeq(string(text)) {
		value, err := exact.Parse(field)
		if err != nil {
			return err
		}
		*h = append(*h, value)
	}
	return nil
}

func (h hourly) add(kw []decimal.Decimal) {
	for hour, value := range kw {
		exact.AddTo(&h[hour], value)
	}
}

// A lineKey names one of a month's lines.
type lineKey struct {
	Party string         `json:"party"`
	Code  statement.Code `json:"code"`
}

// A paid is a line that was billed, with how much of it the statements so far have
// set off.
type paid struct {
	lineKey
	Amount    exact.Stored `json:"amount"`
	Suspended exact.Stored `json:"suspended,omitzero"`
	Repaid    exact.Stored `json:"repaid,omitzero"`
}

// A recontract gives the kW that a contract would have had on a day, or zero for
// none.
type recontract func(c contract, day calendar.Date) decimal.Decimal

// with returns the month as it would have been under other contracts. Every
// account stays listed, so that the portfolios keep their names.
func (m monthState) with(kw recontract) monthState {
	m.Accounts, m.Calls = slices.Clone(m.Accounts), slices.Clone(m.Calls)
	for i, a := range m.Accounts {
		m.Accounts[i].KW.Value = kw(a, m.Month.Last())
	}
	for i, c := range m.Calls {
		m.Calls[i].Accounts = nil
		for _, a := range c.Accounts {
			if a.KW.Value = kw(a.contract, c.day()); !a.KW.Value.IsZero() {
				m.Calls[i].Accounts = append(m.Calls[i].Accounts, a)
			}
		}
	}
	return m
}

func (m monthState) check(program Program) error {
	var l check.List
	demand.CheckMonth(&l, "month", m.Month)
	if program == Reservation {
		check.Choice(&l, "tier", tierNames, m.Tier)
	}
	if m.Rates.rates().check(&l); len(m.Rates.rates().stored()) != len(m.Rates) {
		l.Invalid("rates", "", "holds an unknown rate")
	}
	l.Add("opening", "", demand.Collect(m.Opening.check))
	for i, a := range m.Accounts {
		l.NonNegative(check.Index("accounts", i)+".contracted_kw", "", a.KW.Value)
	}
	for i, a := range m.Lost {
		l.Positive(check.Index("lost", i)+".contracted_kw", "", a.KW.Value)
	}
	for i, c := range m.Calls {
		l.Add(check.Index("events", i), "", demand.Collect(c.check))
	}
	for i, p := range m.Paid {
		if !slices.Contains(paymentCodes, p.Code) {
			l.Invalid(check.Index("paid", i)+".code", "", "is not that of a payment")
		}
	}
	return l.Err()
}

func (c call) check(l *check.List) {
	check.Choice(l, "kind", eventKindNames, c.Kind)
	for i, a := range c.Accounts {
		field := check.Index("accounts", i)
		l.Positive(field+".contracted_kw", "", a.KW.Value)
		if len(a.ReliefKW) != c.Hours || len(a.ExcludedKWh) != c.Hours && len(a.ExcludedKWh)+len(a.Barred) > 0 {
			l.Invalid(field, "", "must have a value for each hour of the event")
		}
		if slices.ContainsFunc(a.Barred, func(hour int) bool { return hour < 0 || hour >= c.Hours }) {
			l.Invalid(field+".barred_hours", "", "must be hours of the event")
		}
	}
}
