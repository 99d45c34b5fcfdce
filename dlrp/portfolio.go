package dlrp

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/internal/response"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// A portfolio is a network's accounts of one baseline method, which have one
// performance factor under (J)(3)(b).
type portfolio struct {
	portfolioState
	in           *network
	party        string
	accounts     int
	contractedKW decimal.Decimal
}

// An outcome is how a portfolio did in one event.
type outcome struct {
	*call
	Performance Performance
	totals      response.Portfolio
}

// formPortfolios groups the accounts. A portfolio that is new to a network takes
// the factor of the one that was there, since the participant is no newcomer.
func (n *network) formPortfolios(past []portfolioState) {
	opening := portfolioState{Factor: &exact.Stored{Value: exact.Or(n.PriorFactor, fullFactor)}, Assumed: !n.PriorFactor.Valid}
	if len(past) > 0 {
		opening = past[0]
		opening.AfterSixth = nil
	}
	for _, method := range []baseline.Method{baseline.WeatherAdjusted, baseline.AverageDay} {
		p := &portfolio{portfolioState: opening, in: n, party: n.Network.Name}
		for _, was := range past {
			if was.Method == method {
				p.portfolioState = was
			}
		}
		p.Method, p.AfterSixth = method, slices.Clone(p.AfterSixth)
		for _, a := range n.byID {
			if a.Method == method {
				p.accounts, p.contractedKW = p.accounts+1, p.contractedKW.Add(a.ContractedKW)
			}
		}
		if p.accounts == 0 {
			continue
		}
		if p.accounts < len(n.byID) {
			p.party += " (" + method.String() + ")"
		}
		n.portfolios = append(n.portfolios, p)
	}
}

// settle returns a summer month's reservation and bonus lines, and moves the
// portfolio on to the month's end.
func (p *portfolio) settle(month calendar.Month, calls []call) []statement.Line {
	n := p.in
	line := statement.Line{Party: p.party, Code: CodeReservation, Cite: citeReservation}
	if month.First().Before(n.start) {
		line.Cite, line.Summary = citeTerm, "Not paid: participation starts on "+n.start.String()+"."
		line.Working = []statement.Step{{Cite: citeTerm, Label: fmt.Sprintf(
			"The application was accepted on %v and the meter worked from %v. Participation starts on the first of May, June or July that is at least %d days after both",
			n.Application.Accepted, n.Application.MeterOperational, startDays)}}
		return []statement.Line{line}
	}
	outcomes := make([]outcome, len(calls))
	for i := range calls {
		outcomes[i] = p.perform(&calls[i])
	}
	factorStep := p.updateFactor(month, outcomes)

	amount, err := ReservationPayment(p.contractedKW, p.Factor.Value, n.Network.Tier, n.Rates)
	n.record(err)
	rate := n.Rates.reservation(n.Network.Tier)
	line.Amount, line.Summary = amount, response.ReservationFormula(p.contractedKW, rate, p.Factor.Value)+"."
	line.Working = []statement.Step{
		{Label: "Contracted relief of " + layout.Count(p.accounts, "account") + " on the " + p.Method.String() + " baseline", Value: exact.Given(p.contractedKW), Unit: statement.KW, Cite: citePortfolio},
		{Label: "Rate in a Tier " + n.Network.Tier.String() + " network", Value: exact.Given(rate), Unit: statement.DollarsPerKWMonth, Cite: citeReservation},
		factorStep,
	}
	return append([]statement.Line{line}, p.bonusLines(outcomes)...)
}

func (p *portfolio) perform(c *call) outcome {
	o := outcome{call: c, totals: c.Portfolio(p.Method)}
	var err error
	o.Performance, err = EventPerformance(c.kind, o.totals.ReliefKW, p.contractedKW, p.in.Readings)
	p.in.record(err)
	c.counted[p.Method] = response.Run(o.Performance.FirstHour, o.Performance.Hours, "counted hours")
	if c.designated > mandatoryEvents {
		p.AfterSixth = append(p.AfterSixth, periodState{c.Day(), &exact.Stored{Value: o.Performance.Factor}})
	}
	return o
}

// updateFactor sets the month's factor and explains it.
func (p *portfolio) updateFactor(month calendar.Month, outcomes []outcome) statement.Step {
	events := MonthEvents{Carried: exact.Given(p.Factor.Value)}
	for _, o := range outcomes {
		if o.optional() {
			events.AfterSixth = append(events.AfterSixth, o.Performance.Factor)
		} else {
			events.Factors = append(events.Factors, o.Performance.Factor)
		}
	}
	result, err := MonthlyFactor(events)
	p.in.record(err)

	step := statement.Step{Label: "Performance factor for " + month.String(), Value: exact.Given(result.Factor)}
	step.Formula, step.Cite = p.carriedBecause(len(outcomes) > 0)
	counted, verdicts := explainAfterSixth(events, result)
	step.Steps = slices.Grow(step.Steps, len(outcomes))
	for _, o := range outcomes {
		event := p.eventStep(o)
		if o.optional() {
			event.Label += verdicts[0].suffix
			event.Steps, verdicts = append(event.Steps, verdicts[0].step), verdicts[1:]
		}
		step.Steps = append(step.Steps, event)
	}
	if len(counted) > 0 {
		step.Formula, step.Cite = response.MeanFormula(counted), citeFactor
		p.Factor, p.SetIn, p.Assumed = &exact.Stored{Value: result.Factor}, month, false
	}
	return step
}

// optional reports whether the event counts only if it helps.
func (c *call) optional() bool { return c.nth > mandatoryEvents }

func (p *portfolio) carriedBecause(hadEvents bool) (string, rule.Cite) {
	because := ", as the month had no event or test"
	if hadEvents {
		because = ", as no event of the month would raise it"
	}
	if p.Assumed {
		return "assumed for a newcomer until its first event or test", citeFactorAssumed
	}
	return response.CarriedFrom(p.SetIn) + because, citeFactorCarried
}

// A verdict says whether an event after the sixth was counted, and why.
type verdict struct {
	suffix string
	step   statement.Step
}

// explainAfterSixth returns the factors that the month counted, and a verdict for
// each of its events after the sixth.
func explainAfterSixth(events MonthEvents, result MonthFactor) ([]decimal.Decimal, []verdict) {
	counted, verdicts := slices.Clone(events.Factors), make([]verdict, len(events.AfterSixth))
	for _, i := range bestFirst(events.AfterSixth) {
		factor, bar := events.AfterSixth[i], "the mean without it, "
		if len(counted) == 0 {
			bar = "the factor carried in, "
		}
		suffix, relation := ", left out", " is not above "
		bar += exact.Show(toBeat(counted, events.Carried.Decimal))
		if result.Included[i] {
			counted, suffix, relation = append(counted, factor), ", counted", " is above "
		}
		verdicts[i] = verdict{suffix, statement.Step{Cite: citeAfterSixth,
			Label: "An event after the sixth counts only if it raises the factor, and " + response.ShowFactor(factor) + relation + bar}}
	}
	return counted, verdicts
}

func (p *portfolio) eventStep(o outcome) statement.Step {
	label, first := o.Heading(), o.Performance.FirstHour
	if o.kind != Test {
		label += " (number " + strconv.Itoa(o.nth) + " of the summer)"
	}
	which := [...]string{Emergency: "the first five hours", Immediate: "the best five consecutive hours of the first seven", Test: "the test hour"}[o.kind]
	average := response.AverageStep(which, o.totals.ReliefKW[first:first+o.Performance.Hours], p.contractedKW, o.Performance.AverageKW, p.in.Readings.ReliefCap)
	average.Figure = o.Figure("Baseline and load of "+p.party+", "+o.Day().String(), o.totals, o.counted[p.Method])
	steps := []statement.Step{average}
	if !o.Month().Before(p.in.From) {
		steps = append(steps, statement.Step{Label: "The days behind each baseline, and those dropped, are under the month's energy line"})
	}
	return statement.Step{
		Label: label, Formula: response.FactorFormula(o.Performance.AverageKW, p.contractedKW),
		Value: exact.Given(o.Performance.Factor), Cite: citeFactor, Steps: steps,
	}
}
