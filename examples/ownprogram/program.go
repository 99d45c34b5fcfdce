package main

import (
	"errors"
	"fmt"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/money"
	"github.com/ratebook-go/ratebook/performance"
	"github.com/ratebook-go/ratebook/statement"
)

// The program's terms, for a Tier 1 network.
var (
	may, september = calendar.NewMonth(2026, time.May), calendar.NewMonth(2026, time.September)
	minimumKW      = decimal.NewFromInt(50)
	perKWMonth     = decimal.NewFromInt(18)
	busyPerKWMonth = decimal.NewFromInt(18 + 5) // from the month of the fifth event
	perKWh         = decimal.NewFromInt(1)
	newcomer       = performance.Standing{Factor: decimal.New(50, -2), Provisional: true}
	factorRules    = map[string]performance.FactorRule{"network": {Hours: 4}, "test": {Hours: 2}}
)

// settle returns a newcomer's statement for the summer.
func settle(roster performance.Roster, events []performance.Event) (statement.Statement, error) {
	s := statement.Statement{Title: "A program like Rider T (illustrative, not the tariff)", Edition: "Our own terms of 2026", Direction: statement.ToParty}
	rules := performance.Rules{Baseline: baseline.Rules{Readings: baseline.Readings{Holidays: calendar.Federal()}}}
	measured, err := performance.Measure(roster, events, rules)
	if err != nil {
		return s, err
	}
	s.Notes = append(roster.Notes(may, september, ""), statement.Note{Text: "The baseline is Ratebook's reconstruction of the NYISO method."})
	standing, rate, called := newcomer, perKWMonth, 0
	var waiting []performance.Provisional
	for month := range may.Through(september) {
		var factors []decimal.Decimal
		var factorSteps, energy []statement.Step
		for _, m := range measured {
			if m.Called.Month() != month {
				continue
			}
			if s.Notes = append(s.Notes, m.Notes("")...); len(m.Accounts) == 0 {
				continue // it had no whole hour, or nobody was enrolled
			}
			factorRule, known := factorRules[m.Called.Kind]
			if !known {
				return s, fmt.Errorf("the %s is of no known kind", m.Called.Name())
			}
			f, errFactor := factorRule.Event(m.KW, m.Contracts.KW())
			paid, errEnergy := m.Energy(perKWh, decimal.NullDecimal{})
			if err := errors.Join(errFactor, errEnergy); err != nil {
				return s, err
			}
			factors, factorSteps = append(factors, f.Value), append(factorSteps, factorRule.Step(m, f, "Baseline and load"))
			paid.Steps = append(paid.Steps, m.Steps("")...) // each account's baseline
			if energy = append(energy, paid); m.Called.Kind != "test" {
				called++
			}
		}
		if called >= 5 {
			rate = busyPerKWMonth
		}
		kw := roster.During(month, performance.ByDays).KW()
		if kw.LessThan(minimumKW) {
			return s, fmt.Errorf("the contract for %v is under 50 kW", month)
		}
		next, factor, errFactor := performance.FactorRule{}.Month(standing, month, factors)
		reservation, errReservation := performance.Reservation(kw, rate, next.Factor)
		trueUp, errTrueUp := performance.TrueUp(waiting, next.Factor)
		if err := errors.Join(errFactor, errReservation, errTrueUp); err != nil {
			return s, err
		}
		standing, factor.Steps = next, factorSteps
		reservation.Steps = []statement.Step{factor}
		addLine(&s, month, "reservation", "Reservation payment", reservation.Formula+".", reservation)
		if standing.Provisional {
			waiting = append(waiting, performance.Provisional{Month: month, ContractedKW: kw, RatePerKWMonth: rate, Factor: standing.Factor})
		} else if waiting != nil {
			addLine(&s, month, "true-up", "Newcomer's true-up", trueUp.Label+".", trueUp)
			waiting = nil
		}
		if energy != nil {
			addLine(&s, month, "energy", "Energy payment", "Each kWh of relief at "+money.Format(perKWh)+".", energy...)
		}
	}
	s.Figures = performance.Chart(s.Lines)
	return s, nil
}

// addLine adds up the payments, and rounds once.
func addLine(s *statement.Statement, month calendar.Month, code statement.Code, label, summary string, payments ...statement.Step) {
	var sum decimal.Decimal
	for _, p := range payments {
		sum = sum.Add(p.Value.Decimal)
	}
	s.Lines = append(s.Lines, statement.Line{
		Period: statement.Period(month.String()), Party: "aggregator", Code: code, Label: label, Amount: money.Cents(sum), Summary: summary, Working: payments,
	})
}
