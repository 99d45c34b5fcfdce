package csrp

import (
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/demand"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/performance"
	"github.com/ratebook-go/ratebook/statement"
)

// reservationLines returns a month's reservation line and any true-up, and moves
// the standing on to the month's end.
func (s *settlement) reservationLines(month calendar.Month) []statement.Line {
	s.countPlanned(month)
	line := s.line(CodeReservation, "Reservation payment", citePayments)
	if month.Before(s.Enrolled) {
		line.Cite, line.Summary = citeContracting, "Not paid: participation starts in "+s.Enrolled.String()+"."
		return []statement.Line{line}
	}
	factor, events := s.updateFactor(month)
	contracts := s.roster.During(month, s.Readings.PartMonth)
	kw, rate := contracts.KW(), s.Rates.reservation(s.Planned)
	rateStep := statement.Step{Label: "Rate", Value: exact.Given(rate), Unit: statement.DollarsPerKWMonth}
	if s.Rates.isHigher(s.Planned) {
		rateStep.Label = "The higher rate, since the summer has had " + layout.Count(s.Planned, "planned event")
	}
	line.Summary = "Not paid: no account has contracted kW for the month."
	line.Working = []statement.Step{
		{Label: "Contracted relief of " + layout.Count(len(contracts), "account"), Value: exact.Given(kw), Unit: statement.KW, Cite: citePortfolio, Steps: s.partMonth(month, contracts)},
		rateStep, factor,
	}
	if len(contracts) > 0 {
		payment, err := performance.Reservation(kw, rate, s.Factor.Value)
		s.record(err)
		line.Amount, line.Summary, factor.Steps = payment.Value.Decimal, payment.Formula+".", nil
		s.claim(month, line, performance.Claim{Stakes: performance.Stakes(contracts, events...), Terms: []statement.Step{rateStep, factor}})
		s.noteRoster(month)
	}
	if len(events) > 0 {
		return append([]statement.Line{line}, s.trueUpLines(month, events[0].Contracts)...)
	}
	if s.Newcomer && len(contracts) > 0 && (!s.Enrolled.IsZero() || !month.Before(s.From)) {
		p := provisionalState{month, exact.Stored{Value: kw}, &exact.Stored{Value: rate}, map[string]exact.Stored{}}
		for _, c := range contracts {
			p.Accounts[c.Account] = exact.Stored{Value: c.KW}
		}
		s.Provisional = append(s.Provisional, p)
	}
	return []statement.Line{line}
}

func (s *settlement) countPlanned(month calendar.Month) {
	if month.OfYear() == CapabilityPeriod().FromMonth {
		s.Planned = 0
	}
	for _, c := range s.calls[month] {
		if c.Kind == Planned && !c.void(s.Readings) {
			s.Planned++
		}
	}
}

// partMonth explains the kW of the accounts that change within the month.
func (s *settlement) partMonth(month calendar.Month, contracts performance.Contracts) (steps []statement.Step) {
	formula := "the mean over its " + layout.Count(month.Days(), "day")
	if s.Readings.PartMonth == performance.WholeMonths {
		formula = "the least on any of its days"
	}
	for _, note := range s.roster.Notes(month, month, "") {
		ids := note.Parties.Names()
		for _, c := range contracts {
			if _, changes := slices.BinarySearch(ids, c.Account); changes {
				steps = append(steps, statement.Step{Label: "Account " + c.Account + " changes within the month", Formula: formula, Value: exact.Given(c.KW), Unit: statement.KW})
			}
		}
	}
	return steps
}

// updateFactor sets the month's factor, explains it, and returns the events behind it.
func (s *settlement) updateFactor(month calendar.Month) (statement.Step, []performance.Measured) {
	var factors []decimal.Decimal
	steps, events := slices.Grow([]statement.Step(nil), len(s.calls[month])), make([]performance.Measured, 0, len(s.calls[month]))
	planned := slices.ContainsFunc(s.calls[month], func(c *call) bool { return c.Kind != Unplanned && s.mayGiveFactor(c) })
	for _, c := range s.calls[month] {
		switch {
		case !s.mayGiveFactor(c) || c.Kind == Unplanned && planned:
			steps = append(steps, statement.Step{Label: "The " + c.called().Name() + " gives no factor"})
		case c.relief == nil: // a later month sets the factor before any is paid
			s.Newcomer, s.Provisional = false, nil
		default:
			step := s.eventFactor(c)
			factors, steps, events = append(factors, step.Value.Decimal), append(steps, step), append(events, *c.relief)
		}
	}
	next, step, err := s.Readings.factorRule().Month(performance.Standing{Factor: s.Factor.Value, SetIn: s.SetIn, Provisional: s.Newcomer}, month, factors)
	s.record(err)
	s.Factor, s.SetIn, s.Newcomer, step.Steps = &exact.Stored{Value: next.Factor}, next.SetIn, next.Provisional, steps
	return step, events
}

func (s *settlement) eventFactor(c *call) statement.Step {
	m, factorRule := *c.relief, s.Readings.factorRule()
	first, end := s.countedHours(c)
	f, err := factorRule.Event(m.KW[first:end], m.Contracts.KW())
	s.record(err)
	f.FirstHour, c.counted = first, demand.Run(first, f.Hours, "counted hours")
	step := factorRule.Step(m, f, "Baseline and load of the portfolio, "+m.Called.Day().String())
	if f.Hours < m.Event.Hours {
		step.Steps[0].Label = "Average relief in the Contracted Hours"
	}
	if s.pays(m.Called.Month()) {
		step.Steps = append(step.Steps, statement.Step{Label: "The days behind each baseline, and those dropped, are under the month's performance line"})
	}
	return step
}

// trueUpLines settles a newcomer's provisional months, now that it has a factor. A
// month that a state of version 1 holds is shared by the present contracts.
func (s *settlement) trueUpLines(month calendar.Month, present performance.Contracts) []statement.Line {
	waiting := s.Provisional
	if s.Provisional = nil; len(waiting) == 0 {
		return nil
	}
	if since := waiting[0].Month; since.Year() < month.Year() && s.Readings.TrueUpReach == SameSummer {
		s.notes.Add(statement.Remark, citeFactor, "The newcomer's factor stands without a true-up, since the summer of its first month, "+since.String()+", gave no other.")
		return nil
	}
	months, rosters := make([]performance.Provisional, len(waiting)), make([]performance.Measured, len(waiting))
	for i, p := range waiting {
		months[i] = performance.Provisional{Month: p.Month, ContractedKW: p.ContractedKW.Value, RatePerKWMonth: p.RatePerKWMonth.Value, Factor: newcomerFactor}
		if rosters[i].Contracts = p.contracts(); len(p.Accounts) == 0 {
			rosters[i].Contracts = present
		}
	}
	step, err := performance.TrueUp(months, s.Factor.Value)
	s.record(err)
	line := s.line(CodeTrueUp, "Newcomer's true-up", citeFactor)
	line.Amount, line.Summary, line.Working = step.Value.Decimal, step.Label+", from the newcomer's "+demand.ShowFactor(newcomerFactor)+".", step.Steps
	s.claim(month, line, performance.Claim{Stakes: performance.Stakes(nil, rosters...), Terms: []statement.Step{{Label: strings.TrimSuffix(line.Summary, ".")}}})
	return []statement.Line{line}
}
