package csrp

import (
	"fmt"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/internal/response"
	"github.com/ratebook-go/ratebook/statement"
)

// reservationLines returns a month's reservation line and any true-up, and moves
// the standing on to the month's end.
func (s *settlement) reservationLines(month calendar.Month, calls []call) []statement.Line {
	line := statement.Line{Party: s.party, Code: CodeReservation, Cite: citePayments}
	if month.Before(s.Enrolled) {
		line.Cite, line.Summary = citeContracting, "Not paid: participation starts in "+s.Enrolled.String()+"."
		return []statement.Line{line}
	}
	factorStep := s.updateFactor(month, calls)
	amount, err := ReservationPayment(s.kw, s.Factor.Value, s.Planned, s.Rates)
	s.record(err)
	rate, rateLabel := s.Rates.reservation(s.Planned), "Rate"
	if s.Rates.isHigher(s.Planned) {
		rateLabel = "The higher rate, since the summer has had " + layout.Count(s.Planned, "planned event")
	}
	line.Amount, line.Summary = amount, response.ReservationFormula(s.kw, rate, s.Factor.Value)+"."
	line.Working = []statement.Step{
		{Label: "Contracted relief of " + layout.Count(len(s.Accounts), "account"), Value: exact.Given(s.kw), Unit: statement.KW, Cite: citePortfolio},
		{Label: rateLabel, Value: exact.Given(rate), Unit: statement.DollarsPerKWMonth},
		factorStep,
	}
	lines := []statement.Line{line}
	if s.SetIn == month {
		if len(s.Provisional) > 0 {
			lines = append(lines, s.trueUpLine())
		}
		s.Newcomer, s.Provisional = false, nil
	} else if s.Newcomer && (!s.Enrolled.IsZero() || !month.Before(s.From)) {
		s.Provisional = append(s.Provisional, provisionalState{month, exact.Stored{Value: s.kw}, &exact.Stored{Value: rate}})
	}
	return lines
}

// updateFactor sets the month's factor and explains it.
func (s *settlement) updateFactor(month calendar.Month, calls []call) statement.Step {
	step := statement.Step{Label: "Performance factor for " + month.String(), Cite: citeFactor}
	var factors []decimal.Decimal
	for i := range calls {
		c := &calls[i]
		if c.kind == Unplanned {
			step.Steps = append(step.Steps, statement.Step{Label: "The " + c.Name() + " gives no factor"})
			continue
		}
		p, err := EventPerformance(c.kind, c.Whole.ReliefKW, s.kw, s.Readings)
		s.record(err)
		factors, step.Steps = append(factors, p.Factor), append(step.Steps, s.eventStep(c, p))
	}
	factor, err := MonthlyFactor(s.Factor.Value, factors)
	s.record(err)
	step.Value = exact.Given(factor)
	switch measured := len(factors) > 0; {
	case measured:
		s.Factor, s.SetIn, step.Formula = &exact.Stored{Value: factor}, month, response.MeanFormula(factors)
	case s.Newcomer:
		step.Formula = "provisional for a newcomer, until its first planned event or test"
	default:
		step.Formula = response.CarriedFrom(s.SetIn) + ", as the month had no planned event or test"
	}
	return step
}

func (s *settlement) eventStep(c *call, p Performance) statement.Step {
	formula := response.FactorFormula(p.AverageKW, s.kw)
	if !p.Factor.Equal(p.Ratio) {
		formula += ", is " + response.ShowFactor(p.Ratio) + "; below " + response.ShowFactor(floorFactor) + " it is set to zero"
	}
	average := response.AverageStep("the requested hours", c.Whole.ReliefKW, s.kw, p.AverageKW, s.Readings.ReliefCap)
	average.Figure = c.figure(c.allHours())
	steps := []statement.Step{average}
	if s.pays(c.Month()) {
		steps = append(steps, statement.Step{Label: "The days behind each baseline, and those dropped, are under the month's performance line"})
	}
	return statement.Step{Label: c.Heading(), Formula: formula, Value: exact.Given(p.Factor), Cite: citeFactor, Steps: steps}
}

func (c *call) allHours() response.Marks { return response.Run(0, c.Hours, "counted hours") }

func (c *call) figure(marks response.Marks, more ...statement.Series) *statement.Figure {
	return c.Figure("Baseline and load of the portfolio, "+c.Day().String(), c.Whole, marks, more...)
}

func (c *call) accountSteps(marks response.Marks) []statement.Step {
	return c.AccountSteps(func(baseline.Method) response.Marks { return marks })
}

func (s *settlement) trueUpLine() statement.Line {
	factor, provisional := response.ShowFactor(s.Factor.Value), response.ShowFactor(newcomerFactor)
	line := statement.Line{
		Party: s.party, Code: CodeTrueUp, Cite: citeFactor,
		Summary: "The first measured factor, " + factor + ", replaces the newcomer's " + provisional + " for " + layout.Count(len(s.Provisional), "earlier month") + ".",
	}
	months := make([]ProvisionalMonth, len(s.Provisional))
	for i, p := range s.Provisional {
		months[i] = p.terms()
		line.Working = append(line.Working, statement.Step{
			Label:   "Reservation payment for " + p.Month.String(),
			Formula: exact.Show(months[i].ContractedKW) + " kW × " + exact.Dollars(months[i].RatePerKWMonth) + " per kW-month × (" + factor + " − " + provisional + ")",
			Value:   exact.Given(months[i].trueUp(s.Factor.Value)), Unit: statement.Dollars,
		})
	}
	var err error
	line.Amount, err = TrueUp(months, s.Factor.Value)
	s.record(err)
	return line
}

// performanceLines returns the month's line for its events, if it had any. The
// line holds the working of their baselines.
func (s *settlement) performanceLines(calls []call) []statement.Line {
	if len(calls) == 0 {
		return nil
	}
	line := statement.Line{Party: s.party, Code: CodePerformance, Cite: citePayments}
	var total decimal.Decimal
	for i := range calls {
		c := &calls[i]
		energy, err := PerformancePayment(c.kind, c.Whole.ReliefKW, s.kw, s.Rates)
		s.record(err)
		kwh, marks := exact.Sum(energy.PaidKWh...), response.PaidHours(energy.PaidKWh)
		paid := statement.Step{
			Label: "Energy paid: each hour's relief above zero", Value: exact.Given(kwh), Unit: statement.KWh,
			Figure: c.figure(marks, response.Column("Paid", energy.PaidKWh)),
		}
		if c.kind == Test {
			paid.Label += ", up to the contracted " + exact.Show(s.kw) + " kW"
		}
		if c.kind != Unplanned && s.Option == Reservation {
			marks = c.allHours()
		}
		line.Amount, total = energy.Amount.Add(line.Amount), kwh.Add(total)
		line.Working = append(line.Working, statement.Step{
			Label: c.Heading(), Formula: exact.Show(kwh) + " kWh × " + exact.Dollars(energy.RatePerKWh) + " per kWh",
			Value: exact.Given(energy.Amount), Unit: statement.Dollars, Cite: citePayments,
			Steps: append([]statement.Step{paid}, c.accountSteps(marks)...),
		})
	}
	line.Summary = exact.Show(total) + " kWh of relief in " + layout.Count(len(calls), "event") + ", each at the rate for its kind."
	if total.IsZero() {
		line.Summary = "Not paid: the load was not below the baseline in any hour of an event."
	}
	return []statement.Line{line}
}

// lostLines returns the month's line for late meters, if it has one.
func (s *settlement) lostLines(month calendar.Month) []statement.Line {
	var steps []statement.Step
	for _, m := range s.LateMeters {
		if m.lost(month) {
			amount, err := LostReservationPayment(m, month, s.Rates)
			s.record(err)
			label := fmt.Sprintf("Account %s, delayed from %v through %v", m.ID, m.From, m.Through)
			steps = append(steps, response.LostStep(label, m.PledgedKW, s.Rates.ReservationPerKWMonth.Decimal, amount))
		}
	}
	return response.LostLines(statement.Line{Party: s.party, Code: CodeLostReservation, Cite: citeLostReservation}, steps)
}
