package dlrp

import (
	"slices"
	"strconv"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/demand"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/performance"
	"github.com/ratebook-go/ratebook/statement"
)

// bonuses adds a payment for each bonus that could apply in the month. The lower
// of the two is zero, and says so. Bonus Periods have the month's claim.
func (p *portfolio) bonuses(claim performance.Claim) {
	periods, hours := p.periods(claim), p.hours()
	if periods.Amount.IsPositive() && hours.Amount.IsPositive() {
		higher, err := HigherBonus(periods.Amount, hours.Amount)
		p.in.record(err)
		comparison := "Bonus Periods come to " + exact.Dollars(exact.Cents(periods.Amount)) + " and Bonus Hours to " + exact.Dollars(exact.Cents(hours.Amount))
		step := statement.Step{Label: "Only the higher bonus is paid, and a tie as Bonus Periods: " + comparison, Cite: citeHigherBonus}
		for _, line := range []*payment{&periods, &hours} {
			if line.Working = append(line.Working, step); line.Code == higher {
				line.Summary += " It is the higher bonus: " + comparison + "."
			} else {
				line.Amount, line.Cite, line.Summary = decimal.Decimal{}, citeHigherBonus, "Not paid, since only the higher bonus is: "+comparison+"."
			}
		}
	}
	p.in.payments = slices.DeleteFunc(append(p.in.payments, periods, hours), func(l payment) bool { return l.Code == "" })
}

// periods returns the zero payment before the network's seventh event.
func (p *portfolio) periods(claim performance.Claim) payment {
	if len(p.AfterSixth) == 0 || p.contractedKW.IsZero() {
		return payment{}
	}
	factors := make([]decimal.Decimal, len(p.AfterSixth))
	count := statement.Step{Label: "Events after the network's sixth with a factor of " + demand.ShowFactor(qualifyingFactor) + " or more, so far this summer", Cite: citeBonusPeriods}
	count.Steps = make([]statement.Step, len(p.AfterSixth))
	for i, period := range p.AfterSixth {
		factors[i] = period.Factor.Value
		verdict := " falls short"
		if qualifies(factors[i]) {
			verdict = " qualifies"
		}
		count.Steps[i] = statement.Step{Label: "The event of " + period.Day.String() + verdict + " with its factor", Value: exact.Given(factors[i])}
	}
	bonus := bonusPeriods(factors, p.contractedKW, p.Factor.Value, p.in.rates)
	count.Value = exact.Given(exact.Int(bonus.Count))
	line := payment{statement.Line{Party: p.party, Code: CodeBonusPeriods, Cite: citeBonusPeriods, Amount: bonus.Amount, Working: append(make([]statement.Step, 0, 4), count)}, claim}
	if bonus.Count == 0 {
		line.Summary = "Not paid: no event after the sixth has had a factor of " + demand.ShowFactor(qualifyingFactor) + " or more."
		return line
	}
	rate := statement.Step{Label: "Rate, which is the higher one from " + strconv.Itoa(manyPeriods) + " qualifying events on", Value: exact.Given(bonus.RatePerKW), Unit: statement.DollarsPerKWMonth}
	step, err := performance.Reservation(bonus.KW, bonus.RatePerKW, p.Factor.Value)
	p.in.record(err)
	step.Label, step.Cite = "Bonus Periods", citeBonusPeriods
	line.Summary = step.Formula + ", for " + layout.Count(bonus.Count, "qualifying event") + " after the sixth."
	line.Working, line.claim.Terms = append(line.Working, rate, step), append([]statement.Step{rate}, claim.Terms...)
	return line
}

// hours returns the zero payment if no event of the month was long enough. An
// account's stake is its relief in the Bonus Hours.
func (p *portfolio) hours() payment {
	line := payment{Line: statement.Line{Party: p.party, Code: CodeBonusHours, Cite: citeBonusHours}}
	hours, events, s := 0, 0, stakes{}
	for _, o := range p.outcomes {
		if !o.Long || o.Kind == Test {
			continue
		}
		bonus := bonusHours(o.reliefKW, o.factor.FirstHour, p.in.Participant, p.in.rates, p.in.Readings.BonusHour)
		line.Amount, line.Working = exact.Plus(line.Amount, bonus.Amount), append(line.Working, p.hoursStep(o, bonus))
		if bonus.Count == 0 {
			continue
		}
		hours, events = hours+bonus.Count, events+1
		for _, a := range o.Accounts {
			s.add(a.contract, a.ReliefKW[o.factor.FirstHour+countedHours:][:bonus.Count]...)
		}
		line.claim.Terms = append(line.claim.Terms, statement.Step{
			Label: "Rate for " + layout.Count(bonus.Count, "Bonus Hour") + " on " + o.day().String(), Value: exact.Given(bonus.RatePerKW), Unit: statement.DollarsPerKW})
	}
	line.claim.Stakes = s.list()
	if len(line.Working) == 0 {
		return payment{}
	}
	line.Summary = layout.Count(hours, "hour") + " of relief beyond the five counted, in " + layout.Count(events, "event") + "."
	if hours == 0 {
		line.Summary = "Not paid: no event had six consecutive hours of relief that went beyond its five counted hours."
	}
	return line
}

func (p *portfolio) hoursStep(o outcome, bonus Bonus) statement.Step {
	if !p.in.live {
		return statement.Step{}
	}
	after := o.factor.FirstHour + o.factor.Hours
	step := statement.Step{Label: o.event.Heading(), Value: exact.Given(bonus.Amount), Unit: statement.Dollars, Cite: citeBonusHours}
	hours := statement.Step{Figure: demand.Run(after, bonus.Count, "Bonus Hours").On(o.event.Figure("Bonus Hours of " + p.party + ", " + o.day().String()))}
	if bonus.Count == 0 {
		hours.Label = "No Bonus Hours: " + p.whyNoHours(o, after, hours.Figure.Labels)
	} else {
		step.Formula = exact.Show(bonus.KW) + " kW × " + exact.Dollars(bonus.RatePerKW) + " per kW, the rate for " + layout.Count(bonus.Count, "hour")
		hours.Label = "Average relief in the Bonus Hours, from " + hours.Figure.Labels[after]
		hours.Formula, hours.Value, hours.Unit = demand.AverageFormula(o.reliefKW[after:after+bonus.Count]), exact.Given(bonus.KW), statement.KW
	}
	step.Steps = []statement.Step{hours}
	return step
}

// whyNoHours explains an event without Bonus Hours, given the first hour after its
// five counted ones.
func (p *portfolio) whyNoHours(o outcome, after int, labels []string) string {
	if after == o.Hours {
		return "the five counted hours are the event's last"
	}
	enough := "above zero"
	if p.in.Readings.BonusHour == AtMinimum {
		enough = "at " + exact.Show(p.in.Participant.minimumKW()) + " kW or more"
	}
	from, until := runAround(o.reliefKW, after, p.in.Readings.BonusHour.provided(p.in.Participant))
	if until == after {
		return "relief at " + labels[after] + ", the first hour after the five counted, was not " + enough
	}
	return "relief stayed " + enough + " for only " + layout.Count(until-from, "consecutive hour") + " from " + labels[from] + ", and six are needed"
}
