package vder

import (
	"bytes"
	"fmt"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/statement"
)

// A CapacityAlternative is a way to be paid for capacity. The zero value was
// not elected, and gives Alternative 1, or 3 to a project that may have no other.
type CapacityAlternative uint8

const (
	// Alternative1 pays for every kWh injected.
	Alternative1 CapacityAlternative = iota + 1
	// Alternative2 pays for the kWh injected on summer afternoons.
	Alternative2
	// Alternative3 pays for the kW injected at the previous year's state peak.
	Alternative3
)

var capacityAlternativeNames = enum.Names[CapacityAlternative]{"", "1", "2", "3"}

// UnmarshalJSON reads the alternative's number, with or without quotes.
func (c *CapacityAlternative) UnmarshalJSON(data []byte) error {
	if string(data) == "null" {
		return nil
	}
	return c.UnmarshalText(bytes.Trim(data, `"`))
}

// A CapacityChange is a later election of a capacity alternative. A project may
// move to a higher number, and never back.
type CapacityChange struct {
	Alternative CapacityAlternative `json:"alternative"`
	// Elected is the day of the election.
	Elected calendar.Date `json:"elected"`
}

// Effective returns the first day under the new alternative. An election made
// by 1 May holds from 1 June; a later one holds from 1 May of the next year.
//
// Meanwhile the project stays on the alternative that it has ([Readings.LateElection]).
//
// Rule 40.2.3.1.ii.
func (c CapacityChange) Effective() calendar.Date {
	if c.Elected.IsZero() {
		return calendar.Date{}
	}
	deadline := calendar.NewDate(c.Elected.Year(), time.May, 1)
	if c.Elected.After(deadline) {
		return deadline.AddYears(1)
	}
	return deadline.AddMonths(1)
}

func (p *Project) onlyAlternative3() bool { return p.Technology == Dispatchable || p.restricted() }

func (p *Project) firstAlternative() CapacityAlternative {
	switch {
	case p.CapacityAlternative != 0:
		return p.CapacityAlternative
	case p.onlyAlternative3():
		return Alternative3
	}
	return Alternative1
}

// alternativeOn returns the alternative that holds on s.
func (p *Project) alternativeOn(s *stretch, reading LateElection) CapacityAlternative {
	held := p.firstAlternative()
	for _, c := range p.CapacityChanges {
		switch effective := c.Effective(); {
		case s.since(effective):
			held = c.Alternative
		case reading == LateElectionFallsBack && held != Alternative1 && effective.Year() > c.Elected.Year() && s.since(c.Elected):
			held = Alternative1
		}
	}
	return held
}

// nextElection returns the day after the start of s on which an election about
// capacity takes effect, or the end of the billing period if that comes first.
func (p *Project) nextElection(s *stretch) calendar.Date {
	rest := stretch{s.period, s.from, s.period.until}
	rest.since(p.NewerComponentsFrom)
	p.alternativeOn(&rest, LateElectionKeeps)
	return rest.until
}

func (p *Project) checkCapacityElections(l *check.List) {
	held := p.firstAlternative()
	if p.onlyAlternative3() && held != Alternative3 {
		l.Ineligible("capacity_alternative", citeCapacity, "a dispatchable project, or one eligible under 40.2.1.1.1 or 40.2.1.1.2, may have only Alternative 3")
	}
	var last calendar.Date
	for i, c := range p.CapacityChanges {
		field := check.Index("capacity_changes", i)
		if requireDate(l, field+".elected", c.Elected) && !c.Elected.After(last) {
			l.Invalid(field+".elected", "", "must be after the election before it")
		}
		if check.Choice(l, field+".alternative", capacityAlternativeNames, c.Alternative) && c.Alternative <= held {
			l.Ineligible(field+".alternative", citeCapacity, noWayBack(held, c.Alternative))
		}
		held, last = c.Alternative, c.Elected
	}
}

func noWayBack(from, to CapacityAlternative) string {
	return fmt.Sprintf("a project under Alternative %v cannot switch to Alternative %v", from, to)
}

// An Election is what a run would have earned under one capacity alternative.
type Election struct {
	Alternative CapacityAlternative
	// Held marks the project's latest election.
	Held bool
	// Capacity is the sum of Statement's capacity lines. No other line depends
	// on the election.
	Capacity  decimal.Decimal
	Statement statement.Statement
	// Err, if not nil, says why there are no amounts: the project may not choose
	// this alternative, or an input that it needs was left out.
	Err error
}

// CompareElections settles in under each capacity alternative, as if the project
// had held it for the whole run, and returns the three in order. It fails if in
// cannot be settled as it stands.
//
// To compare all three for a project that has yet to elect, leave
// Project.CapacityAlternative out.
//
// Rule 40.2.3.1.ii.
func CompareElections(in Input) ([]Election, error) {
	if _, err := Settle(in); err != nil {
		return nil, err
	}
	r, err := startValueStack(&in)
	if err != nil {
		return nil, err
	}
	held := in.Project.alternativeOn(&stretch{from: lastDay.AddYears(1)}, LateElectionKeeps)
	// Only the lines are compared, so the ledger is left out.
	other := in
	other.Bills, other.Distributions, other.Leavers, other.Adjustments = nil, nil, nil, nil
	other.State = State{ReadDate: in.ReadDates[0], Unit: statement.Dollars}
	other.Rates.CapacityPerKWh, other.Rates.Capacity1PerKWh, other.Rates.Capacity2PerKWh = nil, r.rates.capacity1.Rate, r.rates.capacity2.Rate
	other.Project.CapacityChanges = nil
	var list []Election
	for a := Alternative1; a <= Alternative3; a++ {
		e := Election{Alternative: a, Held: a == held}
		if other.Project.CapacityAlternative = a; a < held {
			var l check.List
			l.Ineligible("project.capacity_alternative", citeCapacity, noWayBack(held, a))
			e.Err = l.Err()
		} else {
			e.settle(other)
		}
		list = append(list, e)
	}
	return list, nil
}

func (e *Election) settle(in Input) {
	result, err := Settle(in)
	e.Statement, e.Err = result.Statement, err
	for _, line := range e.Statement.Lines {
		if line.Code == CodeCapacity {
			e.Capacity = e.Capacity.Add(line.Amount)
		}
	}
}
