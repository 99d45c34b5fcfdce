package dlrp

import (
	"slices"
	"strconv"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/internal/response"
	"github.com/ratebook-go/ratebook/statement"
)

// bonusLines returns a line for each bonus that could apply in the month. The
// lower of the two is zero, and says so.
func (p *portfolio) bonusLines(outcomes []outcome) []statement.Line {
	periods, hours := p.periodsLine(), p.hoursLine(outcomes)
	if periods.Amount.IsPositive() && hours.Amount.IsPositive() {
		higher, err := HigherBonus(periods.Amount, hours.Amount)
		p.in.record(err)
		comparison := "Bonus Periods come to " + exact.Dollars(exact.Cents(periods.Amount)) + " and Bonus Hours to " + exact.Dollars(exact.Cents(hours.Amount))
		step := statement.Step{Label: "Only the higher bonus is paid, and a tie as Bonus Periods: " + comparison, Cite: citeHigherBonus}
		for _, line := range []*statement.Line{&periods, &hours} {
			if line.Working = append(line.Working, step); line.Code == higher {
				line.Summary += " It is the higher bonus: " + comparison + "."
			} else {
				line.Amount, line.Cite, line.Summary = decimal.Decimal{}, citeHigherBonus, "Not paid, since only the higher bonus is: "+comparison+"."
			}
		}
	}
	return slices.DeleteFunc([]statement.Line{periods, hours}, func(l statement.Line) bool { return l.Code == "" })
}

// periodsLine returns the zero Line before the network's seventh event.
func (p *portfolio) periodsLine() statement.Line {
	if len(p.AfterSixth) == 0 {
		return statement.Line{}
	}
	factors := make([]decimal.Decimal, len(p.AfterSixth))
	count := statement.Step{Label: "Events after the network's sixth with a factor of " + response.ShowFactor(qualifyingFactor) + " or more, so far this summer", Cite: citeBonusPeriods}
	count.Steps = make([]statement.Step, len(p.AfterSixth))
	for i, period := range p.AfterSixth {
		factors[i] = period.Factor.Value
		verdict := " falls short"
		if qualifies(factors[i]) {
			verdict = " qualifies"
		}
		count.Steps[i] = statement.Step{Label: "The event of " + period.Day.String() + verdict + " with its factor", Value: exact.Given(factors[i])}
	}
	bonus, err := BonusPeriods(factors, p.contractedKW, p.Factor.Value, p.in.Rates)
	p.in.record(err)
	count.Value = exact.Given(exact.Int(bonus.Count))
	line := statement.Line{Party: p.party, Code: CodeBonusPeriods, Cite: citeBonusPeriods, Amount: bonus.Amount, Working: []statement.Step{count}}
	if bonus.Count == 0 {
		line.Summary = "Not paid: no event after the sixth has had a factor of " + response.ShowFactor(qualifyingFactor) + " or more."
		return line
	}
	formula := response.ReservationFormula(bonus.KW, bonus.RatePerKW, p.Factor.Value)
	line.Summary = formula + ", for " + layout.Count(bonus.Count, "qualifying event") + " after the sixth."
	line.Working = append(line.Working,
		statement.Step{Label: "Rate, which is the higher one from " + strconv.Itoa(manyPeriods) + " qualifying events on", Value: exact.Given(bonus.RatePerKW), Unit: statement.DollarsPerKWMonth},
		statement.Step{Label: "Bonus Periods", Formula: formula, Value: exact.Given(bonus.Amount), Unit: statement.Dollars, Cite: citeBonusPeriods})
	return line
}

// hoursLine returns the zero Line if no event of the month was long enough.
func (p *portfolio) hoursLine(outcomes []outcome) statement.Line {
	line := statement.Line{Party: p.party, Code: CodeBonusHours, Cite: citeBonusHours}
	hours, events := 0, 0
	for _, o := range outcomes {
		if o.Hours < bonusRunHours {
			continue
		}
		bonus, err := BonusHours(o.totals.ReliefKW, o.Performance.FirstHour, p.in.Participant, p.in.Rates, p.in.Readings)
		p.in.record(err)
		line.Amount, line.Working = exact.Plus(line.Amount, bonus.Amount), append(line.Working, p.hoursStep(o, bonus))
		if bonus.Count > 0 {
			hours, events = hours+bonus.Count, events+1
		}
	}
	if len(line.Working) == 0 {
		return statement.Line{}
	}
	line.Summary = layout.Count(hours, "hour") + " of relief beyond the five counted, in " + layout.Count(events, "event") + "."
	if hours == 0 {
		line.Summary = "Not paid: no event had six consecutive hours of relief that went beyond its five counted hours."
	}
	return line
}

func (p *portfolio) hoursStep(o outcome, bonus Bonus) statement.Step {
	after := o.Performance.FirstHour + countedHours
	step := statement.Step{Label: o.Heading(), Value: exact.Given(bonus.Amount), Unit: statement.Dollars, Cite: citeBonusHours}
	hours := statement.Step{Figure: o.Figure("Bonus Hours of "+p.party+", "+o.Day().String(), o.totals, response.Run(after, bonus.Count, "Bonus Hours"))}
	if bonus.Count == 0 {
		hours.Label = "No Bonus Hours: " + p.whyNoHours(o, after)
	} else {
		step.Formula = exact.Show(bonus.KW) + " kW × " + exact.Dollars(bonus.RatePerKW) + " per kW, the rate for " + layout.Count(bonus.Count, "hour")
		hours.Label = "Average relief in the Bonus Hours, from " + o.Label(after)
		hours.Formula, hours.Value, hours.Unit = response.AverageFormula(o.totals.ReliefKW[after:after+bonus.Count]), exact.Given(bonus.KW), statement.KW
	}
	step.Steps = []statement.Step{hours}
	return step
}

// whyNoHours explains an event without Bonus Hours, given the first hour after its
// five counted ones.
func (p *portfolio) whyNoHours(o outcome, after int) string {
	if after == o.Hours {
		return "the five counted hours are the event's last"
	}
	enough := "above zero"
	if p.in.Readings.BonusHour == AtMinimum {
		enough = "at " + exact.Show(p.in.Participant.minimumKW()) + " kW or more"
	}
	from, until := runAround(o.totals.ReliefKW, after, p.in.Readings.BonusHour.provided(p.in.Participant))
	if until == after {
		return "relief at " + o.Label(after) + ", the first hour after the five counted, was not " + enough
	}
	return "relief stayed " + enough + " for only " + layout.Count(until-from, "consecutive hour") + " from " + o.Label(from) + ", and six are needed"
}
