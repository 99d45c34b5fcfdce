package curtail

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/statement"
)

// EnergyCredit returns the unrounded dollars for one hour: the initial level ×
// (the real-time price − the customer's base energy rate), and not below zero.
// The floor holds for each hour, so a cheap hour takes nothing from a dear one.
//
// Load Response Rider, Rates (1).
func EnergyCredit(initialKW, lmpPerKWh, baseEnergyPerKWh decimal.Decimal) (decimal.Decimal, error) {
	var l check.List
	l.NonNegative("initial_kw", citeEnergy, initialKW)
	l.Number("lmp_per_kwh", lmpPerKWh)
	l.NonNegative("base_energy_per_kwh", citeEnergy, baseEnergyPerKWh)
	if err := l.Err(); err != nil {
		return decimal.Decimal{}, err
	}
	return energyCredit(initialKW, lmpPerKWh.Sub(baseEnergyPerKWh)), nil
}

func energyCredit(initialKW, marginPerKWh decimal.Decimal) decimal.Decimal {
	if !marginPerKWh.IsPositive() {
		return decimal.Decimal{}
	}
	return initialKW.Mul(marginPerKWh)
}

// price finds the real-time price of each hour of e.
func (s *settlement) price(e *curtailment) {
	for _, hour := range e.hours {
		lmp, err := hourlyPrice(s.LMP, hour)
		if !s.problems.Add("lmp", citeEnergy, err) {
			return
		}
		e.lmp = append(e.lmp, lmp)
	}
	e.margins = map[string][]margin{}
	if isEstimated(s.LMP, e.hours...) {
		s.estimated("The real-time price on "+e.day.String(), citeEnergy)
	}
}

// A margin is what a kWh curtailed in one hour saves, which may be negative.
type margin struct {
	perKWh  decimal.Decimal
	formula string
}

func newMargin(lmp, base decimal.Decimal) margin {
	m := margin{lmp.Sub(base), "initial level × (" + exact.Dollars(lmp) + " − " + exact.Dollars(base) + ")"}
	if m.perKWh.IsNegative() {
		m.formula += ", but not below zero"
	}
	return m
}

// margins returns p's for the hours of e. Customers on one flat rate share them.
func (s *settlement) margins(p *participant, e *curtailment) []margin {
	if list, ok := e.margins[p.flatRate]; ok {
		return list
	}
	list := make([]margin, len(e.hours))
	for h, lmp := range e.lmp {
		if p.flatRate != "" {
			list[h] = newMargin(lmp, p.BaseEnergyPerKWh.Decimal)
			e.margins[p.flatRate] = list
		} else if p.standing[e.first+h] == curtailed {
			list[h] = newMargin(lmp, s.hourlyBaseRate(p, e.hours[h]))
		}
	}
	return list
}

func (s *settlement) hourlyBaseRate(p *participant, hour time.Time) decimal.Decimal {
	field := p.field + ".hourly_base_energy"
	rate, err := hourlyPrice(p.HourlyBaseEnergy, hour)
	if s.problems.Add(field, citeEnergy, err) && rate.IsNegative() {
		s.problems.Invalid(field, citeEnergy, "is negative at "+calendar.Format(hour))
	}
	if isEstimated(p.HourlyBaseEnergy, hour) {
		s.estimated("The base energy rate of "+p.ID+" at "+calendar.Format(hour), citeEnergy)
	}
	return rate
}

// energyLine returns p's line for the curtailments of one month.
func (s *settlement) energyLine(p *participant, period statement.Period, events []*curtailment) statement.Line {
	line := statement.Line{Period: period, Party: p.ID, Code: CodeEnergy, Cite: citeEnergy, Amount: noCents}
	if len(events) == 0 {
		line.Summary = "No curtailment was requested in this month."
		return line
	}
	var tally hourTally
	var sum decimal.Decimal
	line.Working = make([]statement.Step, len(events))
	for i, e := range events {
		line.Working[i] = p.energyStep(e, s.margins(p, e), &tally)
		sum = exact.Plus(sum, line.Working[i].Value.Decimal)
	}
	line.Amount, line.Summary = exact.Cents(sum), tally.summary()
	return line
}

func (p *participant) energyStep(e *curtailment, margins []margin, tally *hourTally) statement.Step {
	steps := make([]statement.Step, 0, 2+len(e.hours))
	if f := p.figure(e); f != nil {
		steps = append(steps, e.baselineStep, statement.Step{Label: "The initial level is baseline less load, and not below zero", Cite: citeLevel, Figure: f})
	}
	var sum decimal.Decimal
	for h, m := range margins {
		standing, dollars := p.standing[e.first+h], energyCredit(p.initialKW[e.first+h], m.perKWh)
		step := statement.Step{Label: e.labels[h], Formula: m.formula, Value: exact.Given(dollars), Unit: statement.Dollars}
		if standing != curtailed {
			step.Formula, step.Cite = "nothing, as "+standings[standing], standingCites[standing]
		}
		tally.count(standing, dollars)
		sum, steps = exact.Plus(sum, dollars), append(steps, step)
	}
	return statement.Step{
		Label: e.name, Formula: "the sum of each hour's initial level × (real-time price − base energy rate, per kWh)",
		Value: exact.Given(sum), Unit: statement.Dollars, Cite: citeEnergy, Steps: steps,
	}
}

// An hourTally sorts a customer's hours of one month, to say how its credit arose.
type hourTally struct {
	curtailed, paid int
	// passed says why the other hours did not count.
	passed []string
}

func (t *hourTally) count(s standing, dollars decimal.Decimal) {
	if dollars.IsPositive() {
		t.paid++
	}
	if s == curtailed {
		t.curtailed++
	} else if !slices.Contains(t.passed, standings[s]) {
		t.passed = append(t.passed, standings[s])
	}
}

func (t *hourTally) summary() string {
	switch {
	case t.paid > 0:
		return "The real-time price was above the base energy rate in " + strconv.Itoa(t.paid) + " of " + layout.Count(t.curtailed, "curtailed hour") + "."
	case t.curtailed > 0:
		return "The real-time price was not above the base energy rate in any curtailed hour."
	}
	return "No hour counts: " + strings.Join(t.passed, ", or ") + "."
}

var noCents = decimal.New(0, -2)
