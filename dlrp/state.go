package dlrp

import (
	"bytes"
	"cmp"
	"encoding/json"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/demand"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/stored"
	"github.com/ratebook-go/ratebook/performance"
)

// stateVersion is the "version" that is written, and the newest that is read.
const stateVersion = 2

// State is what one settlement hands to the next. Settling month by month gives
// the amounts of the whole season, and October's state opens the next May. The
// zero State means that nothing came before.
//
// It holds each portfolio's factor, the summer's count of events, the contracts,
// and the events that later baselines must pass over. For a [DataReview] it also
// holds what was paid and set off, and each account's relief, in this capability
// period and the two before it. A state of version 1 lacks those, so a statement
// says which of its months to settle again.
//
// A State is immutable. Store it as JSON, which carries a version.
type State struct{ form stateForm }

// stateForm only adds optional fields to version 1, which therefore reads as a
// state that holds no months.
type stateForm struct {
	Version     int            `json:"version"`
	Name        string         `json:"name,omitzero"`
	Program     Program        `json:"program,omitzero"`
	Participant Participant    `json:"participant,omitzero"`
	Through     calendar.Month `json:"through,omitzero"`
	// PaidFrom is the first month whose payments the networks hold.
	PaidFrom calendar.Month `json:"paid_from,omitzero"`
	Reviews  []DataReview   `json:"reviews,omitempty"`
	Networks []networkState `json:"networks,omitempty"`
}

type networkState struct {
	Name   string              `json:"name"`
	Events []performance.Event `json:"events,omitempty"`
	// Accounts are the contracts of the last day.
	Accounts []contract `json:"accounts"`
	standing
	// Barred are the summer's increases that (J)(2) does not allow.
	Barred []increase   `json:"barred,omitempty"`
	Months []monthState `json:"months,omitempty"`
}

// A standing is what a network carries from one month into the next.
type standing struct {
	// Designated counts the summer's Load Relief Periods, and Asked those in which
	// the participant had an account there.
	Designated int              `json:"designated"`
	Asked      int              `json:"asked"`
	Tests      int              `json:"tests"`
	Portfolios []portfolioState `json:"portfolios,omitempty"`
}

// clone returns a standing that can be moved on without changing s.
func (s standing) clone() standing {
	s.Portfolios = slices.Clone(s.Portfolios)
	return s
}

// A portfolioKey names a portfolio within its network. Account is set where each
// of a customer's stands [Apart].
type portfolioKey struct {
	Method  baseline.Method `json:"baseline"`
	Account string          `json:"account,omitzero"`
}

func (k portfolioKey) compare(o portfolioKey) int {
	return cmp.Or(cmp.Compare(k.Method, o.Method), cmp.Compare(k.Account, o.Account))
}

type portfolioState struct {
	portfolioKey
	Factor *exact.Stored `json:"factor"`
	// SetIn is the month whose events set the factor. Without one, the factor is
	// Assumed for a newcomer, or was given as the prior summer's.
	SetIn   calendar.Month `json:"set_in,omitzero"`
	Assumed bool           `json:"assumed,omitzero"`
	// EmptySince is the first of the summer months in which it has had no account.
	EmptySince calendar.Month `json:"empty_since,omitzero"`
	// AfterSixth holds the summer's events after the network's sixth.
	AfterSixth []periodState `json:"after_sixth,omitempty"`
}

type periodState struct {
	Day    calendar.Date `json:"day"`
	Factor *exact.Stored `json:"factor"`
}

// portfolio returns nil if s has none of that key.
func (s standing) portfolio(key portfolioKey) *portfolioState {
	i, found := slices.BinarySearchFunc(s.Portfolios, key, func(p portfolioState, k portfolioKey) int { return p.compare(k) })
	if !found {
		return nil
	}
	return &s.Portfolios[i]
}

func (s standing) sort() {
	slices.SortStableFunc(s.Portfolios, func(a, b portfolioState) int { return a.compare(b.portfolioKey) })
}

// Through returns the last month that was settled, or zero for the zero State.
func (s State) Through() calendar.Month { return s.form.Through }

// Factor returns the performance factor that a portfolio carries out of that
// month, and reports whether the state knows the portfolio. It knows none by method
// where a customer's accounts stand [Apart].
func (s State) Factor(network string, method baseline.Method) (decimal.Decimal, bool) {
	if p := s.network(network).portfolio(portfolioKey{Method: method}); p != nil {
		return p.Factor.Value, true
	}
	return decimal.Decimal{}, false
}

// Equal reports whether two states are stored alike.
func (s State) Equal(o State) bool {
	a, errA := s.MarshalJSON()
	b, errB := o.MarshalJSON()
	return errA == nil && errB == nil && bytes.Equal(a, b)
}

func (s State) network(name string) networkState {
	for _, n := range s.form.Networks {
		if n.Name == name {
			return n
		}
	}
	return networkState{}
}

// entered reports whether the participant has an account or a payment there.
func (n networkState) entered() bool {
	return len(n.Accounts) > 0 || slices.ContainsFunc(n.Months, func(m monthState) bool { return len(m.Paid) > 0 })
}

// tier returns that of the last month held. Without one there is nothing to pay,
// and any tier will do.
func (n networkState) tier() Tier {
	if len(n.Months) == 0 {
		return Tier1
	}
	return n.Months[len(n.Months)-1].Tier
}

// MarshalJSON writes version 2 of the stored form.
func (s State) MarshalJSON() ([]byte, error) {
	s.form.Version = stateVersion
	return json.Marshal(s.form)
}

// UnmarshalJSON reads version 1 or 2. It refuses a missing or newer version, an
// unknown field, and values that no settlement could have left.
func (s *State) UnmarshalJSON(data []byte) error {
	var form stateForm
	if err := stored.Decode("dlrp state", stateVersion, data, &form); err != nil {
		return err
	}
	if form.Program != 0 || !form.Through.IsZero() || len(form.Networks)+len(form.Reviews) > 0 {
		if err := demand.Collect(form.check); err != nil {
			return err
		}
	}
	s.form = form
	return nil
}

func (f stateForm) check(l *check.List) {
	check.Choice(l, "program", programNames, f.Program)
	demand.CheckMonth(l, "through", f.Through)
	if len(f.Networks) == 0 {
		l.Missing("networks", "")
	}
	for i, r := range f.Reviews {
		l.Add(check.Index("reviews", i), "", demand.Collect(r.check))
	}
	for i, n := range f.Networks {
		field := check.Index("networks", i)
		if n.Name == "" || slices.ContainsFunc(f.Networks[:i], func(o networkState) bool { return o.Name == n.Name }) {
			l.Invalid(field+".name", "", "must be given, and differ from the others")
		}
		l.Add(field, "", n.check(f))
	}
}

func (n networkState) check(f stateForm) error {
	var l check.List
	l.Add("", "", performance.Schedule{Months: performance.Months{Closed: f.Through}, Past: n.Events}.CheckPast(eventKindNames...))
	if n.Asked < 0 || n.Asked > n.Designated || n.Tests < 0 || n.Designated > len(n.Events)-n.Tests {
		l.Invalid("designated", "", "the counts of events do not fit one another or the events")
	}
	check.IDs(&l, "accounts", n.Accounts, func(a contract) string { return a.ID })
	for i, a := range n.Accounts {
		l.Positive(check.Index("accounts", i)+".contracted_kw", "", a.KW.Value)
	}
	if f.Program == Voluntary && len(n.Portfolios) > 0 || f.Version == 1 && f.Program == Reservation && len(n.Portfolios) == 0 {
		l.Invalid("portfolios", "", "must be given for the reservation program, and only for it")
	}
	n.standing.check(&l)
	for i, b := range n.Barred {
		l.NonNegative(check.Index("barred", i)+".from_kw", "", b.FromKW.Value)
	}
	for i, m := range n.Months {
		field := check.Index("months", i)
		if m.Month.After(f.Through) || i > 0 && !m.Month.After(n.Months[i-1].Month) {
			l.Invalid(field+".month", "", "must follow the one before it, and not the state's last month")
		}
		l.Add(field, "", m.check(f.Program))
	}
	return l.Err()
}

// check also puts the portfolios in order.
func (s standing) check(l *check.List) {
	seen := map[portfolioKey]bool{}
	for i, p := range s.Portfolios {
		field := check.Index("portfolios", i)
		if seen[p.portfolioKey] {
			l.Invalid(field+".baseline", "", "is given twice")
		}
		seen[p.portfolioKey] = true
		demand.CheckStoredFactor(l, field+".factor", p.Factor)
		for j, period := range p.AfterSixth {
			demand.CheckStoredFactor(l, check.Index(field+".after_sixth", j)+".factor", period.Factor)
		}
	}
	s.sort()
}
