package dlrp

import (
	"encoding/json"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/response"
	"github.com/ratebook-go/ratebook/internal/stored"
)

// stateVersion is the "version" that is written, and the newest that is read.
const stateVersion = 1

// State is what one settlement hands to the next: each portfolio's factor, the
// summer's count of events, and the event days that later baselines must drop.
// Settling month by month gives the lines of the whole season, and October's
// state opens the next May. The zero State means that nothing came before.
//
// A State is immutable. Store it as JSON, which carries a version.
type State struct{ form stateForm }

type stateForm struct {
	Version  int            `json:"version"`
	Program  Program        `json:"program,omitzero"`
	Through  calendar.Month `json:"through,omitzero"`
	Networks []networkState `json:"networks,omitempty"`
}

type networkState struct {
	Name   string           `json:"name"`
	Events []response.Event `json:"events,omitempty"`
	counts
	Accounts   []accountState   `json:"accounts"`
	Portfolios []portfolioState `json:"portfolios,omitempty"`
}

// counts are a network's events in the current summer.
type counts struct {
	// Designated counts every Load Relief Period, and Asked those since the
	// participant started.
	Designated int `json:"designated"`
	Asked      int `json:"asked"`
	Tests      int `json:"tests"`
}

type accountState struct {
	ID           string          `json:"id"`
	Method       baseline.Method `json:"baseline"`
	ContractedKW exact.Stored    `json:"contracted_kw"`
}

type portfolioState struct {
	Method baseline.Method `json:"baseline"`
	Factor *exact.Stored   `json:"factor"`
	// SetIn is the month whose events set the factor. Without one, the factor is
	// Assumed for a newcomer, or was given as the prior summer's.
	SetIn   calendar.Month `json:"set_in,omitzero"`
	Assumed bool           `json:"assumed,omitzero"`
	// AfterSixth holds the summer's events after the network's sixth.
	AfterSixth []periodState `json:"after_sixth,omitempty"`
}

type periodState struct {
	Day    calendar.Date `json:"day"`
	Factor *exact.Stored `json:"factor"`
}

// Through returns the last month that was settled, or zero for the zero State.
func (s State) Through() calendar.Month { return s.form.Through }

// Factor returns the performance factor that a portfolio carries out of that
// month, and reports whether the state knows the portfolio.
func (s State) Factor(network string, method baseline.Method) (decimal.Decimal, bool) {
	for _, p := range s.network(network).Portfolios {
		if p.Method == method {
			return p.Factor.Value, true
		}
	}
	return decimal.Decimal{}, false
}

func (s State) network(name string) networkState {
	for _, n := range s.form.Networks {
		if n.Name == name {
			return n
		}
	}
	return networkState{}
}

// MarshalJSON writes version 1 of the stored form.
func (s State) MarshalJSON() ([]byte, error) {
	s.form.Version = stateVersion
	return json.Marshal(s.form)
}

// UnmarshalJSON reads the stored form. It refuses a missing or newer version, an
// unknown field, and values that no settlement could have left.
func (s *State) UnmarshalJSON(data []byte) error {
	var form stateForm
	if err := stored.Decode("dlrp state", stateVersion, data, &form); err != nil {
		return err
	}
	var l check.List
	if form.Program != 0 || !form.Through.IsZero() || len(form.Networks) > 0 {
		form.check(&l)
	}
	if err := l.Err(); err != nil {
		return err
	}
	s.form = form
	return nil
}

func (f stateForm) check(l *check.List) {
	check.Choice(l, "program", programNames, f.Program)
	response.CheckMonth(l, "through", f.Through)
	if len(f.Networks) == 0 {
		l.Missing("networks", "")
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
	response.CheckPast(&l, n.Events, f.Through, eventKindNames)
	if n.Asked < 0 || n.Asked > n.Designated || n.Tests < 0 || n.Designated > len(n.Events)-n.Tests {
		l.Invalid("designated", "", "the counts of events do not fit one another or the events")
	}
	check.IDs(&l, "accounts", n.Accounts, func(a accountState) string { return a.ID })
	for i, a := range n.Accounts {
		l.Positive(check.Index("accounts", i)+".contracted_kw", "", a.ContractedKW.Value)
	}
	if (f.Program == Reservation) != (len(n.Portfolios) > 0) {
		l.Invalid("portfolios", "", "must be given for the reservation program, and only for it")
	}
	for i, p := range n.Portfolios {
		field := check.Index("portfolios", i)
		if slices.ContainsFunc(n.Portfolios[:i], func(o portfolioState) bool { return o.Method == p.Method }) {
			l.Invalid(field+".baseline", "", "is given twice")
		}
		response.CheckStoredFactor(&l, field+".factor", p.Factor)
		for j, period := range p.AfterSixth {
			response.CheckStoredFactor(&l, check.Index(field+".after_sixth", j)+".factor", period.Factor)
		}
	}
	return l.Err()
}
