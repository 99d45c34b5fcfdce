package csrp

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/demand"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/performance"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

func (s *settlement) line(code statement.Code, label string, cite rule.Cite) statement.Line {
	return statement.Line{Party: cmp.Or(s.Name, "participant"), Code: code, Label: label, Cite: cite}
}

// claim records whose a line is, if it is on the statement.
func (s *settlement) claim(month calendar.Month, line statement.Line, c performance.Claim) {
	if !month.Before(s.From) {
		c.Period, c.Party, c.Code = statement.Period(month.String()), line.Party, line.Code
		s.result.Claims = append(s.result.Claims, c)
	}
}

// performanceLines returns the month's line for its events, if it had any. The
// line holds the working of their baselines.
func (s *settlement) performanceLines(month calendar.Month, calls []*call) []statement.Line {
	if len(calls) == 0 {
		return nil
	}
	line := s.line(CodePerformance, "Performance payment", citePayments)
	line.Working = make([]statement.Step, 0, len(calls))
	claim, events := performance.Claim{Terms: make([]statement.Step, 0, len(calls))}, make([]performance.Measured, 0, len(calls))
	var kwh decimal.Decimal
	for _, c := range calls {
		rate, limitKW := s.Rates.energy(c.Kind, c.relief.Contracts.KW())
		step, err := c.relief.Energy(rate, limitKW)
		if s.record(err); err != nil {
			return nil
		}
		paid := step.Steps[0]
		step.Cite, step.Steps = citePayments, append(step.Steps, c.accountSteps(demand.Marks{Hours: paid.Figure.Marked, As: paid.Figure.MarkedAs})...)
		line.Amount, kwh, line.Working = exact.Plus(line.Amount, step.Value.Decimal), exact.Plus(kwh, paid.Value.Decimal), append(line.Working, step)
		events, claim.Events = append(events, *c.relief), append(claim.Events, c.index)
		claim.Terms = append(claim.Terms, statement.Step{Label: "Rate for the " + c.called().Name(), Value: exact.Given(rate), Unit: statement.DollarsPerKWh})
	}
	line.Summary = exact.Show(kwh) + " kWh of relief in " + layout.Count(len(calls), "event") + ", each at the rate for its kind."
	if kwh.IsZero() {
		line.Summary = "Not paid: no hour of an event had relief above zero."
	}
	claim.Stakes = performance.Stakes(nil, events...)
	s.claim(month, line, claim)
	return []statement.Line{line}
}

// lostLines returns the month's line for late meters, if it has one.
func (s *settlement) lostLines(month calendar.Month) []statement.Line {
	line, rate := s.line(CodeLostReservation, "Lost reservation payment", citeLostReservation), s.Rates.ReservationPerKWMonth
	claim := performance.Claim{Terms: []statement.Step{{Label: "Rate", Value: rate, Unit: statement.DollarsPerKWMonth}}}
	var steps []statement.Step
	for _, m := range s.LateMeters {
		if m.lost(month) {
			amount, err := LostReservationPayment(m, month, s.Rates)
			s.record(err)
			steps = append(steps, demand.LostStep(fmt.Sprintf("Account %s, delayed from %v through %v", m.ID, m.From, m.Through), m.PledgedKW, rate.Decimal, amount))
			claim.Stakes = append(claim.Stakes, performance.Stake{Account: m.ID, ContractedKW: m.PledgedKW})
		}
	}
	if slices.SortFunc(claim.Stakes, func(a, b performance.Stake) int { return cmp.Compare(a.Account, b.Account) }); len(steps) > 0 {
		s.claim(month, line, claim)
	}
	return demand.LostLines(line, steps)
}
