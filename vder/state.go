package vder

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/stored"
	"github.com/ratebook-go/ratebook/statement"
)

// stateVersion is the "version" that is written, and the newest that is read.
const stateVersion = 1

// State is the credits that outlive a run. Settling period by period, with each
// result's State as the next input's, gives what settling the whole run gives.
// The zero State carries nothing. It is stored as versioned JSON.
//
// Rule 40.2.5 and 40.1.6.
type State struct {
	// ReadDate is the day on which the last run ended, and the next must begin.
	ReadDate calendar.Date
	// Unit is dollars, or kWh under Phase One NEM.
	Unit statement.Unit
	// Balances are the unused credits of the accounts that have any.
	Balances []Balance
	// Retained holds the bank's open grace periods, earliest first.
	Retained []Retained
	// ToMassMarket and ToOthers are all that a CDG project's satellites have
	// earned or had from the bank so far.
	ToMassMarket, ToOthers decimal.Decimal
}

// A Balance is one account's unused credits. An account keeps them after it has
// ceased to be a satellite.
type Balance struct {
	Party  string
	Amount decimal.Decimal
}

func byParty(a, b Balance) int { return cmp.Compare(a.Party, b.Party) }

func (s *State) isZero() bool {
	return s.ReadDate.IsZero() && s.Unit == "" && len(s.Balances) == 0 && len(s.Retained) == 0 && s.ToMassMarket.IsZero() && s.ToOthers.IsZero()
}

func (p *Project) unit() statement.Unit {
	if p.Compensation == PhaseOneNEM {
		return statement.KWh
	}
	return statement.Dollars
}

// check checks what must hold of a state whatever its project.
func (s *State) check() error {
	var l check.List
	if s.isZero() {
		return nil
	}
	requireDate(&l, "read_date", s.ReadDate)
	if s.Unit != statement.Dollars && s.Unit != statement.KWh {
		l.Invalid("unit", "", `must be "$" or "kWh"`)
	}
	seen := map[string]bool{"": true}
	for i, b := range s.Balances {
		field := check.Index("balances", i)
		if seen[b.Party] {
			l.Invalid(field+".party", "", "must name an account, and each only once")
		}
		seen[b.Party] = true
		l.Number(field+".amount", b.Amount)
	}
	var last calendar.Date
	for i, held := range s.Retained {
		field := check.Index("retained", i)
		if requireDate(&l, field+".grace_ends", held.GraceEnds) && !held.GraceEnds.After(last) {
			l.Invalid(field+".grace_ends", "", "must be after the one before it")
		}
		last = held.GraceEnds
		l.NonNegative(field+".lowest", "", held.Lowest)
	}
	l.Number("to_mass_market", s.ToMassMarket)
	l.Number("to_others", s.ToOthers)
	return l.Err()
}

// checkState checks that the state is this project's, and of the run just before.
func (in *Input) checkState(l *check.List) {
	s, cdg := &in.State, in.Project.Kind == CDG
	if s.isZero() || !l.Add("state", "", s.check()) {
		return
	}
	if len(in.ReadDates) > 0 && in.ReadDates[0] != s.ReadDate {
		l.Invalid("state.read_date", citeTerm, fmt.Sprintf("the last run ended on %v, but this one begins on %v; a billing period would be skipped or credited twice", s.ReadDate, in.ReadDates[0]))
	}
	if s.Unit != in.Project.unit() {
		l.Invalid("state.unit", citeNEMOptIn, fmt.Sprintf("credits in %s cannot be carried into a run that credits %s", s.Unit, in.Project.unit()))
	}
	for i, b := range s.Balances {
		if cdg && b.Party == PartyHost || !cdg && b.Party != PartyHost {
			l.Invalid(check.Index("state.balances", i)+".party", "", fmt.Sprintf("%.40q holds no credits in a project of kind %v", b.Party, in.Project.Kind))
		}
	}
	if !cdg && len(s.Retained) > 0 {
		l.Invalid("state.retained", "", "only a CDG project has a bank")
	}
}

func (b *book) state() State {
	balances := slices.DeleteFunc(b.accounts, func(a Balance) bool { return a.Amount.IsZero() })
	slices.SortFunc(balances, byParty)
	return State{
		ReadDate: b.periods[len(b.periods)-1].until, Unit: b.ledger.Unit, Balances: balances,
		Retained: b.bank.retained, ToMassMarket: b.bank.toMassMarket, ToOthers: b.bank.toOthers,
	}
}

type storedState struct {
	Version      int              `json:"version"`
	ReadDate     calendar.Date    `json:"read_date,omitzero"`
	Unit         statement.Unit   `json:"unit,omitempty"`
	Balances     []storedBalance  `json:"balances,omitempty"`
	Retained     []storedRetained `json:"retained,omitempty"`
	ToMassMarket exact.Stored     `json:"to_mass_market"`
	ToOthers     exact.Stored     `json:"to_others"`
}

type storedBalance struct {
	Party  string        `json:"party"`
	Amount *exact.Stored `json:"amount"`
}

type storedRetained struct {
	GraceEnds calendar.Date `json:"grace_ends"`
	Lowest    *exact.Stored `json:"lowest"`
}

// MarshalJSON writes s with its version.
func (s State) MarshalJSON() ([]byte, error) {
	if err := s.check(); err != nil {
		return nil, err
	}
	form := storedState{
		Version: stateVersion, ReadDate: s.ReadDate, Unit: s.Unit,
		ToMassMarket: exact.Stored{Value: s.ToMassMarket}, ToOthers: exact.Stored{Value: s.ToOthers},
	}
	for _, b := range s.Balances {
		form.Balances = append(form.Balances, storedBalance{b.Party, &exact.Stored{Value: b.Amount}})
	}
	for _, held := range s.Retained {
		form.Retained = append(form.Retained, storedRetained{held.GraceEnds, &exact.Stored{Value: held.Lowest}})
	}
	return json.Marshal(form)
}

// UnmarshalJSON reads a stored state. It refuses a missing or newer version and
// unknown fields.
func (s *State) UnmarshalJSON(data []byte) error {
	var form storedState
	if err := stored.Decode("vder state", stateVersion, data, &form); err != nil {
		return err
	}
	var l check.List
	read := State{ReadDate: form.ReadDate, Unit: form.Unit, ToMassMarket: form.ToMassMarket.Value, ToOthers: form.ToOthers.Value}
	for i, b := range form.Balances {
		read.Balances = append(read.Balances, Balance{b.Party, l.Stored(check.Index("balances", i)+".amount", b.Amount)})
	}
	for i, held := range form.Retained {
		read.Retained = append(read.Retained, Retained{held.GraceEnds, l.Stored(check.Index("retained", i)+".lowest", held.Lowest)})
	}
	l.Add("", "", read.check())
	if err := l.Err(); err != nil {
		return err
	}
	*s = read
	return nil
}
