package curtail

import (
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/statement"
)

// hoursDrawn is how many hours a figure shows on each side of a peak.
const hoursDrawn = 4

// shareLabel marks the step whose working [Result.ByParty] leaves out.
const shareLabel = "Part of the curtailment in the peak hour that lowered the peak"

// An area is a region whose peak sets a charge.
type area struct {
	name, field string
	load        interval.Series
}

// A peakPeriod is a month's or a year's peak, with the words and steps that all
// customers' lines share.
type peakPeriod struct {
	reconstitution
	period  statement.Period
	credits []peakCredit
	// event holds the peak hour, at index hour; it is nil if no curtailment does.
	event *curtailment
	hour  int
	// fell says where the peak fell, and none why nobody earns a credit, if so.
	fell, none string
	// share is the step that alone holds figures of other customers.
	share statement.Step
}

type peakCredit struct {
	charge
	perKW       decimal.Decimal
	label, text string
}

// newPeakPeriod finds the peak of span. It returns nil if it records a problem.
func (s *settlement) newPeakPeriod(a area, period string, span calendar.Span, charges ...charge) *peakPeriod {
	p := &peakPeriod{period: statement.Period(period)}
	for _, c := range charges {
		text := " kW × " + exact.Dollars(c.rate.Decimal) + c.unit + " × " + exact.Show(s.Rates.percent()) + "%"
		p.credits = append(p.credits, peakCredit{c, s.Rates.perKW(c), c.name + " credit", text})
	}
	if !s.curtailedIn(span) && (a.load.IsZero() || a.load.Covers(span) != nil) {
		p.none = "No credit: nothing was curtailed in " + period + ", so " + a.name + "'s peak was not needed."
		return p
	}
	in := PeakInput{Span: span, Load: a.load, Curtailed: s.totals, Reduction: s.Readings.Reduction, CompanyLoad: s.CompanyLoad}
	if p.reconstitution = in.reconstitute(&s.problems, a.field); p.Hour.IsZero() {
		return nil
	}
	for _, e := range s.events {
		if h := slices.IndexFunc(e.hours, p.Hour.Equal); h >= 0 {
			p.event, p.hour = e, h
		}
	}
	p.fell = a.name + "'s reconstituted peak fell in the hour starting " + calendar.Format(p.Hour)
	switch {
	case p.event == nil:
		p.none = "No credit: " + p.fell + ", when no curtailment was requested."
	case p.CurtailedKW.IsPositive() && p.ReductionKW.IsZero():
		p.none = "No credit: " + p.fell + ", but against the actual peak at " + calendar.Format(p.ActualHour) + " the utility saved nothing."
	}
	byCompany := s.Readings.Reduction == CompanyLoad && p.CurtailedKW.IsPositive()
	p.share = statement.Step{
		Label: shareLabel, Formula: "nothing was curtailed in that hour", Value: exact.Given(decimal.Decimal{}), Cite: citeLevel,
		Steps: []statement.Step{p.reductionStep(a.name, span, byCompany)},
	}
	if p.CurtailedKW.IsPositive() {
		p.share.Formula = kW(p.ReductionKW) + " of reduction / " + kW(p.CurtailedKW) + " curtailed by all customers"
		p.share.Value = exact.Given(exact.Div(p.ReductionKW, p.CurtailedKW))
	}
	if p.event != nil && p.ReductionKW.LessThan(p.CurtailedKW) &&
		slices.ContainsFunc(s.customers, func(c *participant) bool { return c.responses[p.event].hours[p.hour].standing == unmeasured }) {
		s.notes = append(s.notes, statement.Note{Kind: statement.Review, Cite: citeLevel,
			Text: "A customer could not be measured in " + a.name + "'s peak hour of " + period + ", which may change each final level."})
	}
	if len(p.hourly.Estimated()) > 0 {
		s.estimated(a.name+"'s load in "+period, citeReconstituted)
	}
	if byCompany && isEstimated(s.CompanyLoad, p.Hour, p.ActualHour) {
		s.estimated("The utility's own load at the peak of "+period, citeLevel)
	}
	return p
}

func (s *settlement) curtailedIn(span calendar.Span) bool {
	return slices.ContainsFunc(s.totals, func(l Level) bool { return l.KW.IsPositive() && span.Contains(l.Hour) })
}

func (p *peakPeriod) reductionStep(name string, span calendar.Span, byCompany bool) statement.Step {
	load, _ := p.at(p.Hour)
	step := statement.Step{
		Label: "Load reduction", Formula: kW(p.ReconstitutedKW) + " − " + kW(p.ActualKW),
		Value: exact.Given(p.ReductionKW), Unit: statement.KW, Cite: citeLevel,
		Steps: []statement.Step{{
			Label:   name + "'s highest reconstituted load, at " + calendar.Format(p.Hour),
			Formula: kW(load) + " actual + " + kW(p.CurtailedKW) + " curtailed by all customers",
			Value:   exact.Given(p.ReconstitutedKW), Unit: statement.KW, Cite: citeReconstituted,
			Figure: p.figure(name, p.Hour, "reconstituted peak", span),
		}, {
			Label: name + "'s highest actual load, at " + calendar.Format(p.ActualHour),
			Value: exact.Given(p.ActualKW), Unit: statement.KW,
		}},
	}
	if p.ActualHour.Sub(p.Hour).Abs() > hoursDrawn*time.Hour {
		step.Steps[1].Figure = p.figure(name, p.ActualHour, "actual peak", span)
	}
	if byCompany {
		step.Formula = "the utility's own " + kW(p.companyKW) + " + " + kW(p.CurtailedKW) + " curtailed in the reconstituted peak hour − its " +
			kW(p.companyAtActualKW) + " in the actual peak hour, held between zero and what was curtailed"
	}
	return step
}

func kW(d decimal.Decimal) string { return exact.Show(d) + " kW" }

// figure draws the hours of span that lie around one.
func (p *peakPeriod) figure(name string, around time.Time, what string, span calendar.Span) *statement.Figure {
	f := &statement.Figure{
		Kind: statement.LineChart, Title: name + "'s load around the " + what + " on " + calendar.DateOf(around).String(),
		Axis: "Hour starting", Unit: statement.KW, MarkedAs: what,
	}
	var actual, reconstituted, added []decimal.Decimal
	for t := range calendar.HoursFrom(around.Add(-hoursDrawn*time.Hour), 2*hoursDrawn+1).Intersect(span).Hours() {
		if t.Equal(around) {
			f.Marked = []int{len(f.Labels)}
		}
		load, back := p.at(t)
		f.Labels = append(f.Labels, clockLabel(t))
		actual, reconstituted, added = append(actual, load), append(reconstituted, exact.Plus(load, back)), append(added, back)
	}
	f.Series = []statement.Series{
		{Name: "Reconstituted", Values: reconstituted}, {Name: "Actual", Values: actual}, {Name: "Curtailed", Values: added, TableOnly: true},
	}
	return f
}

// appendLines appends c's line for each of the period's credits.
func (p *peakPeriod) appendLines(lines []statement.Line, c *participant) []statement.Line {
	line := statement.Line{Period: p.period, Party: c.ID, Amount: noCents, Summary: p.none}
	if !p.Hour.IsZero() {
		line.Working = []statement.Step{p.share}
	}
	var final decimal.Decimal
	var finalText string
	var levels []statement.Step
	if p.none == "" {
		r := c.responses[p.event]
		hour := r.hours[p.hour]
		line.Working = []statement.Step{initialStep(hour, r.baseline), p.share}
		if hour.standing != curtailed {
			line.Summary = "No credit: " + p.fell + ", when " + standings[hour.standing] + "."
		} else {
			final = p.finalLevel(hour.initialKW)
			finalText = exact.Show(final)
			levels = []statement.Step{{
				Label: "Final level", Formula: kW(hour.initialKW) + " × " + exact.Show(p.share.Value.Decimal),
				Value: exact.Given(final), Unit: statement.KW, Cite: citeLevel, Steps: line.Working,
			}}
		}
	}
	for _, credit := range p.credits {
		line.Code, line.Label, line.Cite = credit.code, credit.label, credit.cite
		if levels != nil {
			dollars, formula := final.Mul(credit.perKW), finalText+credit.text
			line.Amount, line.Summary = exact.Cents(dollars), formula+"; "+p.fell+"."
			line.Working = []statement.Step{{
				Label: credit.label, Formula: formula, Value: exact.Given(dollars), Unit: statement.Dollars, Cite: credit.cite, Steps: levels,
			}}
		}
		lines = append(lines, line)
	}
	return lines
}

func initialStep(hour reading, day *baselineDay) statement.Step {
	step := statement.Step{Label: "Initial level in the peak hour", Value: exact.Given(hour.initialKW), Unit: statement.KW, Cite: citeLevel}
	standing := hour.standing
	if standing.isRead() {
		step.Formula = exact.Show(hour.baselineKW) + " kW baseline − " + exact.Show(hour.meteredKW) + " kW metered"
		step.Steps = []statement.Step{day.step}
	}
	if standing != curtailed {
		if step.Formula != "" {
			step.Formula += ", which counts as "
		}
		step.Formula, step.Cite = step.Formula+"nothing, as "+standings[standing], standingCites[standing]
	}
	return step
}
