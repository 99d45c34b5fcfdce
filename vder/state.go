package vder

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/statement"
)

// State is the credits that outlive a run. Settling period by period, with each
// result's State as the next input's, gives what settling the whole run gives.
// It is stored as versioned JSON.
//
// The zero State carries nothing. Where it could hide a balance, because a project
// with a bank or with bills is settled from the middle of its term, the statement
// asks for review. To say that nothing is carried, give only ReadDate and Unit.
//
// Rule 40.2.5 (leaf 220.8) and 40.1.6.
type State struct {
	// Project is the project's name, if it has one. No other project takes the
	// state. A state of version 1 has none, and any project takes it.
	Project string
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

// A Balance is one account's unused credits, or below zero what it owes. An account
// keeps it after it has ceased to be a satellite; see [Leaver].
type Balance struct {
	Party  string
	Amount decimal.Decimal
}

func byParty(a, b Balance) int { return cmp.Compare(a.Party, b.Party) }

func (s *State) isZero() bool {
	return s.Project == "" && s.ReadDate.IsZero() && s.Unit == "" && len(s.Balances) == 0 && len(s.Retained) == 0 && s.ToMassMarket.IsZero() && s.ToOthers.IsZero()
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
	if s.Project != "" && s.Project != in.Project.Name {
		l.Invalid("state.project", "", fmt.Sprintf("the state is that of %.60q, but project.name is %.60q", s.Project, in.Project.Name))
	}
	if s.Unit != in.Project.unit() && !in.leavesNEM() {
		l.Invalid("state.unit", citeNEMOptIn, fmt.Sprintf("credits in %s cannot be carried into a run that credits %s", s.Unit, in.Project.unit()))
	}
	for i, b := range s.Balances {
		in.checkHolder(l, check.Index("state.balances", i)+".party", b.Party)
		if s.Unit == statement.Dollars && in.NetCrediting.given() {
			checkCents(l, check.Index("state.balances", i)+".amount", b.Amount)
		}
	}
	if !cdg && len(s.Retained) > 0 {
		l.Invalid("state.retained", "", "only a CDG project has a bank")
	}
}

// checkHolder requires an account that can hold the project's credits.
func (in *Input) checkHolder(l *check.List, field, party string) {
	switch {
	case party == "":
		l.Missing(field, "")
	case (in.Project.Kind == CDG) == (party == PartyHost):
		l.Invalid(field, "", fmt.Sprintf("%.40q holds no credits in a project of kind %v", party, in.Project.Kind))
	}
}

// leavesNEM reports whether the state is the last of Phase One NEM, and this run
// the first under the value stack.
func (in *Input) leavesNEM() bool {
	p := &in.Project
	return in.State.Unit == statement.KWh && p.Compensation == ValueStack && !p.optIn().IsZero() && !in.State.ReadDate.After(later(p.optIn(), p.IntervalMeterDate))
}

// carryIn opens the accounts with the state's balances.
func (b *book) carryIn(s *State) {
	first, hasBills := b.periods[0].from, len(b.in.Bills) > 0 || b.project.Compensation == PhaseOneNEM
	switch {
	case s.isZero():
		if first.After(b.term.from) && (b.project.Kind == CDG || hasBills) {
			b.review(citeTerm, fmt.Sprintf("The project has earned since %v, but this run starts on %v with no state, so every opening balance was taken as zero. "+
				"Give the last run's state or, if nothing is carried, one with only its version, read_date and unit.", b.term.from, first))
		}
	case s.Unit != b.ledger.Unit:
		for _, left := range s.Balances {
			b.noteFor(left.Party, statement.Review, citeNEMOptIn, fmt.Sprintf("The account %s had %s left from Phase One NEM. The tariff does not say what becomes of them, and they are not carried into the value stack.",
				left.Party, inUnit(left.Amount, s.Unit)))
		}
	default:
		for _, carried := range s.Balances {
			b.accounts[b.index[carried.Party]] = carried
		}
		b.bank = bank{slices.Clone(s.Retained), s.ToMassMarket, s.ToOthers}
	}
}

func (b *book) state() State {
	balances := slices.DeleteFunc(b.accounts, func(a Balance) bool { return a.Amount.IsZero() })
	slices.SortFunc(balances, byParty)
	return State{
		Project: b.project.Name, ReadDate: b.periods[len(b.periods)-1].until, Unit: b.ledger.Unit, Balances: balances,
		Retained: b.bank.retained, ToMassMarket: b.bank.toMassMarket, ToOthers: b.bank.toOthers,
	}
}
