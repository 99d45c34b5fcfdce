package curtail

import (
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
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
	return energyCredit(initialKW, lmpPerKWh, baseEnergyPerKWh), nil
}

func energyCredit(initialKW, lmp, base decimal.Decimal) decimal.Decimal {
	return exact.Floor0(initialKW.Mul(lmp.Sub(base)))
}

// price finds the real-time price of each hour of e.
func (s *settlement) price(e *curtailment) {
	for _, hour := range e.hours {
		lmp, err := hourlyPrice(s.LMP, hour)
		if !s.problems.Add("lmp", citeEnergy, err) {
			return
		}
		e.lmp, e.lmpText = append(e.lmp, lmp), append(e.lmpText, " kW × ("+exact.Dollars(lmp)+" − ")
	}
	if isEstimated(s.LMP, e.hours...) {
		s.estimated("The real-time price on "+e.day.String(), citeEnergy)
	}
}

// An energyTally is one customer's energy credit for a month, as it is added up.
type energyTally struct {
	*participant
	base     decimal.Decimal
	baseText string
	// paid and cheap count the curtailed hours that did and did not earn.
	paid, cheap int
	// passed says why other hours did not count.
	passed []string
}

// energyLine returns p's line for the curtailments of one month.
func (s *settlement) energyLine(p *participant, period statement.Period, events []*curtailment) statement.Line {
	line := statement.Line{Period: period, Party: p.ID, Code: CodeEnergy, Cite: citeEnergy, Amount: noCents}
	if len(events) == 0 {
		line.Summary = "No curtailment was requested in this month."
		return line
	}
	t := energyTally{participant: p, base: exact.Or(p.BaseEnergyPerKWh, decimal.Decimal{})}
	t.baseText = exact.Dollars(t.base)
	var sum decimal.Decimal
	line.Working = make([]statement.Step, len(events))
	for i, e := range events {
		line.Working[i] = s.energyStep(&t, e)
		sum = plus(sum, line.Working[i].Value.Decimal)
	}
	line.Amount, line.Summary = exact.Cents(sum), t.summary()
	return line
}

func (s *settlement) energyStep(t *energyTally, e *curtailment) statement.Step {
	steps := make([]statement.Step, 0, 2+len(e.hours))
	if f := t.figure(e); f != nil {
		steps = append(steps, e.baselineStep, statement.Step{Label: "The initial level is baseline less load, and not below zero", Cite: citeLevel, Figure: f})
	}
	var sum decimal.Decimal
	for h := range e.hours {
		step := statement.Step{Label: e.labels[h], Value: exact.Given(decimal.Decimal{}), Unit: statement.Dollars}
		switch standing := t.standing[e.first+h]; standing {
		case curtailed:
			s.findBaseRate(t, e, h)
			kw, floor := t.initialKW[e.first+h], ")"
			if step.Value.Decimal = energyCredit(kw, e.lmp[h], t.base); step.Value.Decimal.IsPositive() {
				t.paid++
			} else {
				t.cheap++
				floor = "), but not below zero"
			}
			step.Formula = exact.Show(kw) + e.lmpText[h] + t.baseText + floor
			sum = plus(sum, step.Value.Decimal)
		default:
			step.Formula, step.Cite = "nothing, as "+standings[standing], standingCites[standing]
			if !slices.Contains(t.passed, standings[standing]) {
				t.passed = append(t.passed, standings[standing])
			}
		}
		steps = append(steps, step)
	}
	return statement.Step{
		Label: e.name, Formula: "the sum of each hour's initial level × (real-time price − base energy rate, per kWh)",
		Value: exact.Given(sum), Unit: statement.Dollars, Cite: citeEnergy, Steps: steps,
	}
}

// findBaseRate moves t to the rate of an hour of e, if its rate varies.
func (s *settlement) findBaseRate(t *energyTally, e *curtailment, h int) {
	if t.HourlyBaseEnergy.IsZero() {
		return
	}
	field := t.field + ".hourly_base_energy"
	rate, err := hourlyPrice(t.HourlyBaseEnergy, e.hours[h])
	if s.problems.Add(field, citeEnergy, err) && rate.IsNegative() {
		s.problems.Invalid(field, citeEnergy, "is negative at "+calendar.Format(e.hours[h]))
	}
	if isEstimated(t.HourlyBaseEnergy, e.hours[h]) {
		s.estimated("The base energy rate of "+t.ID+" at "+calendar.Format(e.hours[h]), citeEnergy)
	}
	t.base, t.baseText = rate, exact.Dollars(rate)
}

func (t *energyTally) summary() string {
	switch {
	case t.paid > 0:
		return fmt.Sprintf("The real-time price was above the base energy rate in %d of %d curtailed hours.", t.paid, t.paid+t.cheap)
	case t.cheap > 0:
		return "The real-time price was not above the base energy rate in any curtailed hour."
	}
	return "No hour counts: " + strings.Join(t.passed, ", or ") + "."
}

var noCents = decimal.New(0, -2)

// plus returns a + b, and spares the allocations where either is zero.
func plus(a, b decimal.Decimal) decimal.Decimal {
	switch {
	case a.IsZero():
		return b
	case b.IsZero():
		return a
	}
	return a.Add(b)
}
