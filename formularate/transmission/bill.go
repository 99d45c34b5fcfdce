package transmission

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// A bill is one month's lines.
type bill struct {
	usage
	customer string
	lines    []statement.Line
}

// add makes a line of a charge, below the steps that lead up to it.
func (b *bill) add(code statement.Code, c Charge, before ...statement.Step) {
	b.lines = append(b.lines, statement.Line{
		Period: statement.Period(b.month.String()), Party: b.customer, Code: code, Label: labels[code],
		Amount: exact.Cents(c.Amount), Cite: c.Cite, Summary: c.Summary, Working: slices.Concat(before, c.Working),
	})
}

// amount returns the sum of the lines with those codes.
func (b *bill) amount(codes ...statement.Code) decimal.Decimal {
	var sum decimal.Decimal
	for _, l := range b.lines {
		if slices.Contains(codes, l.Code) {
			sum = sum.Add(l.Amount)
		}
	}
	return sum
}

func (b *bill) addTransmission(in Input) {
	if in.Network != nil {
		c := in.Rates.demandCharge(b.share.Ratio)
		c.Working = append(c.Working, in.Rates.illustrativeRate(b.share.last().PeakKW))
		b.add(CodeNetwork, c, b.share.step(b.steps...))
	}
	if in.DirectAssignmentPlant.Valid {
		b.add(CodeDirectAssignment, in.Rates.directCharge(in.DirectAssignmentPlant.Decimal))
	}
}

// addReservations returns the dollars charged, unrounded.
func (b *bill) addReservations(in Input) (total decimal.Decimal) {
	add := func(code statement.Code, service Service) {
		if anyOf(in.Reservations, service, b.month.Span()) {
			c := in.Rates.reservedCharge(service, in.Reservations, b.month, in.Readings)
			b.add(code, c)
			total = total.Add(c.Amount)
		}
	}
	add(CodeFirm, Firm)
	add(CodeNonFirm, NonFirm)
	return total
}

func (b *bill) addAncillary(in Input) {
	if len(b.excesses) > 0 || in.schedules(b.month.Span()) {
		b.add(CodeScheduling, in.Rates.schedulingCharge(ScheduledUse{
			Month: b.month, NetworkLoadKW: b.share.LoadKW, Reservations: in.Reservations, Excesses: b.excesses, Readings: in.Readings,
		}))
	}
	add := func(code statement.Code, kind CostKind) {
		if c, ok := costCharge(in.Costs, kind, b.month, b.share.Ratio); ok {
			b.add(code, c)
		}
	}
	add(CodeISOScheduling, ISOScheduling)
	add(CodeReactiveSupply, ReactiveSupply)
	add(CodeRedispatch, Redispatch)
}

func (b *bill) addCredits(in Input, reserved decimal.Decimal) {
	phaseIn := PhaseIn{
		Utility: in.Utility, Year: b.month.Year(), Election: in.Election, Share: exact.Given(exact.Or(in.ServiceYearShare, b.share.Ratio)),
		Readings: in.Readings,
	}
	if in.Network != nil && assessments[in.Utility] != nil {
		b.add(CodePhaseInAssessment, phaseIn.assessmentCharge())
	}
	if in.Network != nil && in.Election != 0 {
		c := phaseIn.creditCharge()
		if in.Election == AttachmentF3 && !in.ServiceYearShare.Valid {
			c.Working = append(c.Working, fact("This month's Load Ratio Share is the estimate of the year's until the true-up.", citeIndexedCredit))
		}
		b.add(CodePhaseInCredit, c)
	}
	if creditedProjects[in.Utility] != nil {
		b.add(CodeFacilityCredit, in.Rates.facilityCredit(FacilityUse{Utility: in.Utility, Month: b.month, Share: b.share.Ratio, PointToPoint: reserved}))
	}
}

func (b *bill) addPenalties(in Input) {
	if len(b.paths) > 0 {
		c := in.Rates.unauthorizedPenalty(slices.Concat(b.earlier, b.excesses), b.month, in.Readings)
		for _, p := range b.paths {
			if p.chart != nil {
				c.Working = append(c.Working, statement.Step{Label: "The day of the highest excess on " + p.ID, Cite: citeUnauthorized, Figure: p.chart})
			}
		}
		b.add(CodeUnauthorizedUse, c)
	}
	orders := only(in.Curtailments, func(c Curtailment) bool { return calendar.DateOf(c.Ordered).Month() == b.month })
	slices.SortFunc(orders, func(a, b Curtailment) int {
		return cmp.Or(a.Ordered.Compare(b.Ordered), cmp.Compare(a.Reservation, b.Reservation))
	})
	var charges []Charge
	for _, order := range orders {
		charges = append(charges, in.Rates.failurePenalty(order, in.Reservations, in.Readings.Weeks))
	}
	if len(charges) > 0 {
		b.add(CodeFailureToCurtail, combined(charges))
	}
}

// combined returns the penalties of a month's orders as one charge, under the
// clause of the largest.
func combined(charges []Charge) Charge {
	all := Charge{Cite: slices.MaxFunc(charges, func(a, b Charge) int { return a.Amount.Cmp(b.Amount) }).Cite, Summary: charges[0].Summary}
	missed := 0
	for _, c := range charges {
		all.add(c.Working[0])
		missed += c.Amount.Sign()
	}
	if len(charges) > 1 {
		all.Summary = fmt.Sprintf("The customer missed %d of %d orders to reduce service.", missed, len(charges))
	}
	return all
}

func (b *bill) addLosses(in Input) {
	var steps []statement.Step
	var kWh decimal.Decimal
	add := func(on string, cite rule.Cite, f Facilities, delivered decimal.NullDecimal) {
		if f == 0 || !delivered.Valid {
			b.notes.add(statement.NotChecked, cite, "Losses on %s are not stated for a month without its facilities or all its kWh. No amount depends on them.", on)
			return
		}
		s := in.Rates.losses("Losses on "+on, cite, f, delivered.Decimal)
		steps, kWh = append(steps, s), kWh.Add(s.Value.Decimal)
	}
	if in.Network != nil {
		add("network service", citeNetworkLosses, in.Network.Facilities, b.kWh)
	}
	for _, p := range b.paths {
		add(p.ID, citePathLosses, p.Facilities, exact.Given(p.kWh))
	}
	if len(steps) > 0 {
		b.add(CodeLosses, Charge{Cite: steps[0].Cite, Working: steps,
			Summary: "The customer replaces " + exact.Show(kWh) + " kWh of losses in kind, so nothing is charged."})
	}
}
