package csrp

import (
	"bytes"
	"encoding/json"
	"maps"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/demand"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/stored"
	"github.com/ratebook-go/ratebook/performance"
)

// stateVersion is the "version" that is written, and the newest that is read.
const stateVersion = 2

// State is what one settlement hands to the next: the performance factor, a
// newcomer's months that await their true-up, the count of planned events, and the
// events that later baselines must pass over. Settling month by month gives the
// lines of the whole season, and September's state opens the next May. The zero
// State means that nothing came before.
//
// A State is immutable. Store it as JSON, which carries a version.
type State struct{ form stateForm }

type stateForm struct {
	Version int                 `json:"version"`
	Name    string              `json:"name,omitempty"`
	Option  Option              `json:"option,omitzero"`
	Through calendar.Month      `json:"through,omitzero"`
	Events  []performance.Event `json:"events,omitempty"`
	standing
}

// A standing is what the reservation option carries from month to month.
type standing struct {
	Factor *exact.Stored `json:"factor,omitempty"`
	// SetIn is the month whose events set the factor, if any did.
	SetIn       calendar.Month     `json:"set_in,omitzero"`
	Newcomer    bool               `json:"newcomer,omitzero"`
	Provisional []provisionalState `json:"provisional,omitempty"`
	// Planned counts the summer's planned events.
	Planned int `json:"planned,omitzero"`
}

type provisionalState struct {
	Month          calendar.Month `json:"month"`
	ContractedKW   exact.Stored   `json:"contracted_kw"`
	RatePerKWMonth *exact.Stored  `json:"rate_per_kw_month"`
	// Accounts holds each account's kW, by which the true-up is shared. Version 1
	// lacks it.
	Accounts map[string]exact.Stored `json:"accounts,omitempty"`
}

// Through returns the last month that was settled, or zero for the zero State.
func (s State) Through() calendar.Month { return s.form.Through }

// Factor returns the performance factor that is carried out of that month, and
// reports whether there is one. The voluntary option has none.
func (s State) Factor() (decimal.Decimal, bool) {
	if s.form.Factor == nil {
		return decimal.Decimal{}, false
	}
	return s.form.Factor.Value, true
}

// Equal reports whether s and o are stored alike.
func (s State) Equal(o State) bool {
	a, errA := s.MarshalJSON()
	b, errB := o.MarshalJSON()
	return errA == nil && errB == nil && bytes.Equal(a, b)
}

// MarshalJSON writes version 2 of the stored form.
func (s State) MarshalJSON() ([]byte, error) {
	s.form.Version = stateVersion
	return json.Marshal(s.form)
}

// UnmarshalJSON reads version 1 or 2, which only adds fields. It refuses a missing or
// newer version, an unknown field, and values that no settlement could have left.
func (s *State) UnmarshalJSON(data []byte) error {
	var form stateForm
	if err := stored.Decode("csrp state", stateVersion, data, &form); err != nil {
		return err
	}
	if err := demand.Collect(form.check); err != nil {
		return err
	}
	s.form = form
	return nil
}

func (f stateForm) check(l *check.List) {
	if f.Option != 0 || !f.Through.IsZero() || len(f.Events) > 0 {
		check.Choice(l, "option", optionNames, f.Option)
		demand.CheckMonth(l, "through", f.Through)
		l.Add("", "", performance.Schedule{Months: performance.Months{Closed: f.Through}, Past: f.Events}.CheckPast(eventKindNames...))
	}
	if f.Option == Reservation {
		demand.CheckStoredFactor(l, "factor", f.Factor)
	} else if f.Factor != nil || f.Newcomer {
		l.Invalid("factor", "", "belongs to the reservation option")
	}
	l.Between("planned", "", exact.Int(f.Planned), 0, len(f.Events))
	if len(f.Provisional) > 0 && !f.Newcomer {
		l.Invalid("provisional", "", "belongs to a newcomer")
	}
	var last calendar.Month
	for i, p := range f.Provisional {
		field := check.Index("provisional", i)
		if !p.Month.After(last) || p.Month.After(f.Through) {
			l.Invalid(field+".month", "", "must follow the one before, and not be after through")
		}
		last = p.Month
		l.Add(field, "", demand.Collect(p.check))
	}
}

func (p provisionalState) check(l *check.List) {
	l.Positive("contracted_kw", "", p.ContractedKW.Value)
	l.NonNegative("rate_per_kw_month", "", l.Stored("rate_per_kw_month", p.RatePerKWMonth))
	for _, c := range p.contracts() {
		l.Positive("accounts."+c.Account, "", c.KW)
	}
}

func (p provisionalState) contracts() (list performance.Contracts) {
	for _, id := range slices.Sorted(maps.Keys(p.Accounts)) {
		list = append(list, performance.Contract{Account: id, KW: p.Accounts[id].Value})
	}
	return list
}
