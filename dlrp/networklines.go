package dlrp

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/internal/response"
	"github.com/ratebook-go/ratebook/statement"
)

// energyLine pays a month's events, and holds the working of their baselines.
func (n *network) energyLine(month calendar.Month, calls []call) statement.Line {
	line := statement.Line{Party: n.Network.Name, Code: CodeEnergy, Cite: citeEnergy}
	line.Working = make([]statement.Step, len(calls))
	var kwh, rate decimal.Decimal
	short := 0
	for i := range calls {
		c := &calls[i]
		excluded, barred := n.excluded(c)
		energy, err := EnergyPayment(EventRelief{c.kind, n.Participant, c.Whole.ReliefKW, excluded, n.contractedKW}, n.Rates)
		n.record(err)
		if !energy.MinimumMet {
			short++
		}
		paid := exact.Sum(energy.PaidKWh...)
		line.Amount, kwh, rate = exact.Plus(line.Amount, energy.Amount), exact.Plus(kwh, paid), energy.RatePerKWh
		line.Working[i] = n.energyStep(c, energy, paid, excluded, barred)
	}
	from, through := EnergyQuarter(month)
	quarter := "the quarter " + from.String() + " to " + through.String()
	switch minimum := "the " + exact.Show(n.Participant.minimumKW()) + " kW minimum"; short {
	case len(calls):
		line.Summary = "Not paid: relief did not reach " + minimum + " for five consecutive hours of an event, or in a test."
		return line
	case 0:
	default:
		quarter += "; " + layout.Count(short, "event") + " fell short of " + minimum
	}
	line.Summary = exact.Show(kwh) + " kWh × " + exact.Dollars(rate) + " per kWh, paid with " + quarter + "."
	if kwh.IsZero() {
		line.Cite, line.Summary = citeOtherPrograms, "Not paid: all of the relief was under Rider R or was paid for elsewhere."
	}
	return line
}

// excluded returns each hour's kWh that earn no energy payment, and a step for
// each account that has some. Both are empty if there are none.
func (n *network) excluded(c *call) (total []decimal.Decimal, steps []statement.Step) {
	total = make([]decimal.Decimal, c.Hours)
	for i, a := range n.byID {
		if !a.RiderR && len(a.PaidElsewhere) == 0 {
			continue
		}
		var own decimal.Decimal
		for hour, kw := range c.Accounts[i].KW {
			kwh, err := ExcludedKWh(*a, c.Start.Add(time.Duration(hour)*time.Hour), kw)
			n.record(err)
			own, total[hour] = own.Add(kwh), total[hour].Add(kwh)
		}
		why := " was paid for by another program or the NYISO market"
		if a.RiderR {
			why = " is under Rider R"
		}
		if own.IsPositive() {
			steps = append(steps, statement.Step{Label: "Excluded, since this relief of account " + a.ID + why, Value: exact.Given(own), Unit: statement.KWh, Cite: citeOtherPrograms})
		}
	}
	if len(steps) == 0 {
		return nil, nil
	}
	return total, steps
}

func (n *network) energyStep(c *call, energy Energy, paidKWh decimal.Decimal, excluded []decimal.Decimal, barred []statement.Step) statement.Step {
	step := statement.Step{
		Label: c.Heading(), Formula: exact.Show(paidKWh) + " kWh × " + exact.Dollars(energy.RatePerKWh) + " per kWh",
		Value: exact.Given(energy.Amount), Unit: statement.Dollars, Cite: citeEnergyRate,
	}
	verdict := "is met"
	if !energy.MinimumMet {
		verdict = "is not met, so nothing is paid"
	}
	minimum := statement.Step{Label: "The minimum of " + exact.Show(n.Participant.minimumKW()) + " kW ", Cite: citeEnergy}
	paid := statement.Step{Label: "Energy paid: each hour's relief above zero", Value: exact.Given(paidKWh), Unit: statement.KWh}
	if c.kind == Test {
		minimum.Label, minimum.Cite = minimum.Label+"in the test hour "+verdict, citeTesting
		paid.Label, paid.Cite = "Energy paid: the hour's relief, up to the contracted "+exact.Show(n.contractedKW)+" kW", citeTesting
	} else {
		minimum.Label += "for five consecutive hours " + verdict + "; the longest such run is " + layout.Count(energy.HoursAtMinimum, "hour")
	}
	var columns []statement.Series
	if excluded != nil {
		columns, paid.Label = append(columns, response.Column("Excluded", excluded)), paid.Label+", after exclusions"
	}
	marks := response.PaidHours(energy.PaidKWh)
	paid.Figure = c.Figure("Baseline and load in "+n.Network.Name+", "+c.Day().String(), c.Whole, marks, append(columns, response.Column("Paid", energy.PaidKWh))...)
	step.Steps = slices.Concat([]statement.Step{minimum, paid}, barred, c.accountSteps(marks))
	return step
}

// lostLines returns the month's line for late meters, if it has one.
func (n *network) lostLines(month calendar.Month) []statement.Line {
	var steps []statement.Step
	for i, m := range n.LateMeters {
		if m.Network != "" && m.Network != n.Network.Name || !m.lost(month) {
			continue
		}
		if !month.First().Before(n.start) && slices.ContainsFunc(n.byID, func(a *Account) bool { return a.ID == m.ID }) {
			n.problems.Invalid(check.Index("late_meters", i), citeLostReservation, fmt.Sprintf(
				"account %q would get both a lost and an ordinary reservation payment for %v; give the application's dates, or leave it out of accounts until it starts", m.ID, month))
		}
		amount, err := LostReservationPayment(m, month, n.Network.Tier, n.Rates)
		n.record(err)
		label := fmt.Sprintf("Account %s: upgrade paid %v, meter due %v, installed %s", m.ID, m.Paid, m.installationDue(), cmp.Or(m.Installed.String(), "not yet"))
		steps = append(steps, response.LostStep(label, m.PledgedKW, n.Rates.reservation(n.Network.Tier), amount))
	}
	return response.LostLines(statement.Line{Party: n.Network.Name, Code: CodeLostReservation, Cite: citeLostReservation}, steps)
}

// reviewLines sets off those of a month's payments that a data review holds back
// or takes back, party by party.
func (n *network) reviewLines(month calendar.Month, payments []statement.Line) []statement.Line {
	if n.Review == nil {
		return nil
	}
	code, summary := CodeSuspended, "Suspended by the data review opened on "+n.Review.Opened.String()+"."
	if n.Review.Failed {
		code, summary = CodeRepayment, "Not owed, and to be repaid if it was paid, after the data review that failed on "+n.Review.Closed.String()+"."
	}
	var lines []statement.Line
	for _, payment := range payments {
		status, err := n.Review.Status(payment.Code, month)
		n.record(err)
		amount := exact.Cents(payment.Amount)
		if amount.IsZero() || status != Suspended && status != Repayable {
			continue
		}
		at := slices.IndexFunc(lines, func(l statement.Line) bool { return l.Party == payment.Party })
		if at == -1 {
			at, lines = len(lines), append(lines, statement.Line{Party: payment.Party, Code: code, Cite: citeDataReview, Summary: summary})
		}
		lines[at].Amount = lines[at].Amount.Sub(amount)
		lines[at].Working = append(lines[at].Working, statement.Step{Label: "The month's " + string(payment.Code) + " line", Value: exact.Given(amount), Unit: statement.Dollars})
	}
	return lines
}
