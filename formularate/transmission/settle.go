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

// The lines of a monthly bill, in order. Those of package formularate for
// substations, lines and meters follow CodeRedispatch. A credit is negative.
const (
	CodeNetwork           statement.Code = "network"
	CodeDirectAssignment  statement.Code = "direct-assignment"
	CodeFirm              statement.Code = "firm"
	CodeNonFirm           statement.Code = "non-firm"
	CodeScheduling        statement.Code = "scheduling"
	CodeISOScheduling     statement.Code = "iso-scheduling"
	CodeReactiveSupply    statement.Code = "reactive-supply"
	CodeRedispatch        statement.Code = "redispatch"
	CodePhaseInAssessment statement.Code = "phase-in-assessment"
	CodePhaseInCredit     statement.Code = "phase-in-credit"
	CodeFacilityCredit    statement.Code = "facility-credit"
	CodeUnauthorizedUse   statement.Code = "unauthorized-use"
	CodeFailureToCurtail  statement.Code = "failure-to-curtail"
	// CodeLosses is always zero. It gives the energy to be replaced in kind.
	CodeLosses statement.Code = "losses"
)

// A Result is what [Settle] returns.
type Result struct {
	Statement statement.Statement
	// State is the Input.State of the next month.
	State State
}

// Settle returns a customer's bill for each month: transmission, scheduling,
// distribution and metering, less credits, plus penalties. Settling month by month,
// handing on the State, gives the same lines as settling the months at once.
//
// A year's phase-in amount is spread evenly over its months, of which 2012 has
// three. A share of redispatch costs is rounded by itself, so it can be a cent off
// the one that [RedispatchShares] gives when all customers are shared out at once.
func Settle(in Input) (Result, error) {
	bills, err := in.bills(false)
	if err != nil {
		return Result{}, err
	}
	period := in.From.String()
	if in.Through != in.From {
		period += " through " + in.Through.String()
	}
	s := statement.Statement{
		Title: "Schedule 21-GMP transmission bill for " + period, Direction: statement.ToUtility,
		Readings: billReadings.InForce(in.Readings), Notes: in.notes(bills),
		Figures: []statement.Figure{chargesChart(bills)},
	}
	for _, b := range bills {
		s.Lines = append(s.Lines, b.lines...)
	}
	if in.Network != nil {
		s.Figures = append(s.Figures, determinantsTable("Network billing determinants", in.Rates, bills), revenuesTable("Network revenues", bills))
	}
	last := bills[len(bills)-1]
	state := State{Customer: in.Customer, Through: in.Through, Excesses: last.excesses}
	if in.Network != nil {
		state.Months = last.share.Months[1:]
	}
	return Result{Statement: s, State: state}, nil
}

// A bill is one month's lines.
type bill struct {
	usage
	customer string
	lines    []statement.Line
}

// bills settles each month. In a true-up, the last month's share stands for the
// Service Year's unless that is given.
func (in Input) bills(trueUp bool) ([]bill, error) {
	if err := in.check(); err != nil {
		return nil, err
	}
	months, err := in.measure()
	if err != nil {
		return nil, err
	}
	if trueUp && !in.ServiceYearShare.Valid {
		in.ServiceYearShare = exact.Given(months[len(months)-1].share.Ratio)
	}
	bills := make([]bill, len(months))
	for i, u := range months {
		b := bill{usage: u, customer: in.Customer}
		b.addTransmission(in)
		reserved := b.addReservations(in)
		b.addAncillary(in)
		distribution, _ := in.Distribution.Lines(in.Customer, u.month) // the check has seen its error
		b.lines = append(b.lines, distribution...)
		b.addCredits(in, reserved)
		b.addPenalties(in)
		b.addLosses(in)
		bills[i] = b
	}
	return bills, nil
}

// add makes a line of a charge, below the steps that lead up to it.
func (b *bill) add(code statement.Code, c Charge, before ...statement.Step) {
	b.lines = append(b.lines, statement.Line{
		Period: statement.Period(b.month.String()), Party: b.customer, Code: code,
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
		c.Working = append(c.Working, in.Rates.illustrativeRate(b.peak.KW))
		b.add(CodeNetwork, c, b.share.step(b.peak.step(), b.load.step()))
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
	if in.Network != nil || len(b.excesses) > 0 || anyOf(in.Reservations, Firm, b.month.Span()) {
		b.add(CodeScheduling, in.Rates.schedulingCharge(ScheduledUse{
			Month: b.month, NetworkLoadKW: b.share.LoadKW, Reservations: in.Reservations, Excesses: b.excesses,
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
		c := in.Rates.unauthorizedPenalty(slices.Concat(b.earlier, b.excesses), b.month)
		for _, p := range b.paths {
			if p.chart != nil {
				c.Working = append(c.Working, statement.Step{Label: "The day of the highest excess on " + p.ID, Cite: citeUnauthorized, Figure: p.chart})
			}
		}
		b.add(CodeUnauthorizedUse, c)
	}
	orders := slices.DeleteFunc(slices.Clone(in.Curtailments), func(c Curtailment) bool { return calendar.DateOf(c.Ordered).Month() != b.month })
	slices.SortFunc(orders, func(a, b Curtailment) int {
		return cmp.Or(a.Ordered.Compare(b.Ordered), cmp.Compare(a.Reservation, b.Reservation))
	})
	var charges []Charge
	for _, order := range orders {
		charges = append(charges, in.Rates.failurePenalty(order, in.Reservations))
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
	add := func(label string, cite rule.Cite, f Facilities, delivered decimal.Decimal) {
		s := in.Rates.losses(label, cite, f, delivered)
		steps, kWh = append(steps, s), kWh.Add(s.Value.Decimal)
	}
	if in.Network != nil {
		add("Losses on network service", citeNetworkLosses, in.Network.Facilities, b.kWh)
	}
	for _, p := range b.paths {
		add("Losses on "+p.ID, citePathLosses, p.Facilities, p.kWh)
	}
	if len(steps) > 0 {
		b.add(CodeLosses, Charge{Cite: steps[0].Cite, Working: steps,
			Summary: "The customer replaces " + exact.Show(kWh) + " kWh of losses in kind, so nothing is charged."})
	}
}
