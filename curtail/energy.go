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
	"github.com/ratebook-go/ratebook/internal/notes"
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

// price finds the real-time price of each hour of e in which a customer curtailed.
func (s *settlement) price(e *curtailment) {
	e.lmp, e.margins = make([]decimal.Decimal, len(e.hours)), map[flatHour]margin{}
	estimated := false
	for h, hour := range e.hours {
		if !s.totals[e.first+h].KW.IsPositive() {
			continue
		}
		lmp, err := hourlyPrice(s.LMP, hour)
		if !s.problems.Add("lmp", citeEnergy, err) {
			return
		}
		e.lmp[h], estimated = lmp, estimated || isEstimated(s.LMP, hour)
	}
	if estimated {
		s.estimated("The real-time price on "+e.day.String(), citeEnergy)
	}
}

// dearestBaseRate is ours, not the rider's: a higher one is likely in cents, or
// per MWh.
var dearestBaseRate = exact.Int(1)

// A flatHour is a flat base energy rate, as text, in one hour of a curtailment.
type flatHour struct {
	rate string
	hour int
}

// margin returns p's in an hour of e in which it curtailed. Customers on one flat
// rate share it, since its text is dear to write.
func (s *settlement) margin(p *participant, e *curtailment, h int) margin {
	if !p.HourlyBaseEnergy.IsZero() {
		return newMargin(e.lmp[h], s.hourlyBaseRate(p, e.hours[h]))
	}
	base := exact.Or(p.BaseEnergyPerKWh, decimal.Decimal{})
	if p.flatRate == "" {
		s.problems.Given(p.field+".base_energy_per_kwh", citeEnergy, p.BaseEnergyPerKWh)
		p.flatRate, p.dearRate = exact.Text(base), base.GreaterThan(dearestBaseRate)
	}
	m, known := e.margins[flatHour{p.flatRate, h}]
	if !known {
		m = newMargin(e.lmp[h], base)
		e.margins[flatHour{p.flatRate, h}] = m
	}
	return m
}

func (s *settlement) hourlyBaseRate(p *participant, hour time.Time) decimal.Decimal {
	field := p.field + ".hourly_base_energy"
	rate, err := hourlyPrice(p.HourlyBaseEnergy, hour)
	if s.problems.Add(field, citeEnergy, err) && rate.IsNegative() {
		s.problems.Invalid(field, citeEnergy, "is negative at "+calendar.Format(hour))
	}
	p.dearRate = p.dearRate || rate.GreaterThan(dearestBaseRate)
	p.estimatedRate = p.estimatedRate || isEstimated(p.HourlyBaseEnergy, hour)
	return rate
}

// rateNotes names the customers whose base energy rates, as used, are in doubt.
func (s *settlement) rateNotes() []statement.Note {
	var dear, estimated []string
	for _, p := range s.customers {
		if p.dearRate {
			dear = append(dear, p.ID)
		}
		if p.estimatedRate {
			estimated = append(estimated, p.ID)
		}
	}
	return slices.Concat(
		notes.About(statement.Review, citeEnergy, "A base energy rate is over "+exact.Dollars(dearestBaseRate)+" per kWh, and may be in cents or per MWh, for these customers", dear),
		notes.About(statement.Estimated, citeEnergy, "The base energy rate of these customers holds estimated values", estimated))
}

// energyLine returns p's line for the curtailments of one month.
func (s *settlement) energyLine(p *participant, period statement.Period, events []*curtailment) statement.Line {
	line := statement.Line{Period: period, Party: p.ID, Code: CodeEnergy, Label: "Energy credit", Cite: citeEnergy, Amount: noCents}
	if len(events) == 0 {
		line.Summary = "No curtailment was requested in this month."
		return line
	}
	var tally hourTally
	var sum decimal.Decimal
	line.Working = make([]statement.Step, len(events))
	for i, e := range events {
		line.Working[i] = s.energyStep(p, e, &tally)
		sum = exact.Plus(sum, line.Working[i].Value.Decimal)
	}
	line.Amount, line.Summary = exact.Cents(sum), tally.summary()
	return line
}

func (s *settlement) energyStep(p *participant, e *curtailment, tally *hourTally) statement.Step {
	r, steps := p.responses[e], make([]statement.Step, 0, 2+len(e.hours))
	if f := r.figure(e); f != nil {
		steps = append(steps, r.baseline.step, statement.Step{Label: "The initial level is baseline less load, and not below zero", Cite: citeLevel, Figure: f})
	} else if r.unmeasured != nil {
		steps = append(steps, statement.Step{Label: "The customer could not be measured", Formula: r.unmeasured.Error(), Cite: citeLevel})
	}
	var sum decimal.Decimal
	for h, hour := range r.hours {
		var dollars decimal.Decimal
		step := statement.Step{Label: e.labels[h], Unit: statement.Dollars}
		if hour.standing == curtailed {
			m := s.margin(p, e, h)
			dollars, step.Formula = energyCredit(hour.initialKW, m.perKWh), m.formula
		} else {
			step.Formula, step.Cite = "nothing, as "+standings[hour.standing], standingCites[hour.standing]
		}
		step.Value = exact.Given(dollars)
		tally.count(hour.standing, dollars)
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
