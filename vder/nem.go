package vder

import (
	"fmt"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/statement"
)

// NEMFacts are what decides a project's eligibility for Phase One NEM, besides
// its kind, dates and size. Each is required only where the answer rests on it.
type NEMFacts struct {
	Equipment Equipment `json:"equipment"`
	// CapReached reports that the 0.3% cap of Rule 37.3 had been reached when
	// section 66-l equipment was interconnected.
	CapReached bool `json:"cap_reached"`
	// EstimatedOutputKWh and HistoricalUsageKWh are for one year.
	EstimatedOutputKWh decimal.NullDecimal `json:"estimated_output_kwh"`
	HistoricalUsageKWh decimal.NullDecimal `json:"historical_usage_kwh"`
	// CDGAheadKW is the capacity of the CDG projects that already have a place
	// under the company's limit of 100 MW.
	CDGAheadKW decimal.NullDecimal `json:"cdg_ahead_kw"`
}

func (f *NEMFacts) check(l *check.List) {
	l.NonNegative("nem.estimated_output_kwh", "", f.EstimatedOutputKWh.Decimal)
	l.NonNegative("nem.historical_usage_kwh", "", f.HistoricalUsageKWh.Decimal)
	l.NonNegative("nem.cdg_ahead_kw", "", f.CDGAheadKW.Decimal)
}

// CheckPhaseOneNEM reports why p may not have Phase One NEM, whatever its
// Compensation. A project that may not is paid under the value stack. There are
// three ways in:
//
//   - a mass-market project on site, interconnected before 2020;
//   - section 66-j equipment with an eligibility date by 17 July 2017, and for a
//     CDG project within the company's 100 MW;
//   - section 66-j equipment on site, of at most 750 kW, whose estimated output is
//     at most 110% of the customer's usage.
//
// 40.1.3 is read as leading in to the last two, and not as a fourth. Only a
// mass-market project may have storage, and none may exceed 2 MW.
//
// The crediting is that of Rule 36.1, which is not held. [Settle] assumes that it
// nets kWh over each billing period, and that a net excess is a credit in kWh
// against later consumption, shared and banked as under the value stack. It takes
// an interval meter or a [PeriodRead] for each period.
//
// A run must end with the billing period in which the project moves to the value
// stack; see [CompensationTerm]. The text does not say what becomes of the kWh
// that are left then, so they stay in the last [State], with a note for review.
//
// Rule 40.1.1 to 40.1.6 (leaf 218), 40.1.9 and 40.2.1.10.2.
func CheckPhaseOneNEM(p Project) error {
	p.Compensation = PhaseOneNEM
	return CheckProject(p)
}

func (p *Project) checkNEM(l *check.List) {
	if !p.MassMarket && (p.Storage || p.Hybrid != 0) {
		l.Ineligible("storage", citeNEMStorage, "only a mass-market project on site may have storage under Phase One NEM")
	}
	if p.Expanded.IsZero() && p.RatedKW.Valid && p.RatedKW.Decimal.GreaterThan(exact.Int(formerLimitKW)) {
		l.Ineligible("rated_kw", citeExpandedNEM, "a project above 2,000 kW is paid under the value stack, in its entirety")
	}
	const field = "nem.equipment"
	massMarket := p.MassMarket && p.InterconnectionDate.Before(nemMassMarketCloses)
	switch equipment := p.NEM.Equipment; {
	case equipment == 0:
		l.MissingBecause(field, citeNEMMassMarket, "is required: one of "+equipmentNames.List())
	case equipment == NewlyEligible:
		l.Ineligible(field, citeNEMMassMarket, "a Newly Eligible Technology cannot have Phase One NEM")
	case equipment == Section66L:
		if !massMarket || !p.NEM.CapReached {
			l.Ineligible(field, citeNEMWind, "section 66-l equipment must be mass-market, on site, and interconnected after the 0.3% cap was reached and before 2020")
		}
	case massMarket:
	case !p.MassMarket && !p.EligibilityDate.After(nemLastEarlyDay):
		p.checkNEMCommunity(l)
	case p.Kind == OnSite:
		p.checkNEMSmall(l)
	default:
		l.Ineligible("eligibility_date", citeNEMEarly, "an RNM or CDG project that was not eligible by 17 July 2017 is paid under the value stack")
	}
}

func (p *Project) checkNEMCommunity(l *check.List) {
	if p.Kind != CDG {
		return
	}
	size, ahead := l.Given("rated_kw", citeNEMCommunity, p.RatedKW), l.Given("nem.cdg_ahead_kw", citeNEMCommunity, p.NEM.CDGAheadKW)
	if size && ahead && p.Expanded.IsZero() && p.RatedKW.Decimal.Add(p.NEM.CDGAheadKW.Decimal).GreaterThan(exact.Int(nemCommunityKW)) {
		l.Ineligible("rated_kw", citeNEMCommunity, "does not fit within the company's 100 MW of CDG under Phase One NEM")
	}
}

func (p *Project) checkNEMSmall(l *check.List) {
	if p.Expanded.IsZero() && l.Given("rated_kw", citeNEMSmall, p.RatedKW) && p.RatedKW.Decimal.GreaterThan(exact.Int(nemSmallKW)) {
		l.Ineligible("rated_kw", citeNEMOthers, "an on-site project of these dates above 750 kW is paid under the value stack")
	}
	output, usage := p.NEM.EstimatedOutputKWh, p.NEM.HistoricalUsageKWh
	hasOutput, hasUsage := l.Given("nem.estimated_output_kwh", citeNEMSmall, output), l.Given("nem.historical_usage_kwh", citeNEMSmall, usage)
	if hasOutput && hasUsage && output.Decimal.Mul(hundred).GreaterThan(usage.Decimal.Mul(exact.Int(nemOutputPercent))) {
		l.Ineligible("nem.estimated_output_kwh", citeNEMSmall, "is above 110% of the customer's historical usage")
	}
}

// netMeter posts each billing period's net excess, in kWh.
func (r *run) netMeter(b *book) {
	r.checkLeavingNEM()
	var shares *allocation
	for i := range r.periods {
		p, entries := &r.periods[i], b.open(&r.periods[i])
		net := r.netExport(p)
		excess := exact.Floor0(net)
		if r.project.Kind == CDG {
			shares = r.allocate(b.satellites, p, shares)
			for j, part := range shares.satellites {
				entries[j].earn(part, excess)
			}
			entries[len(entries)-1].earn(shares.unallocated, excess)
		} else {
			entries[0].Earned, entries[0].Billed = excess, exact.Given(excess.Sub(net))
		}
		b.close(p, entries)
	}
	var earned, carried decimal.Decimal
	for _, e := range b.ledger.Entries {
		exact.AddTo(&earned, e.Earned)
	}
	for _, a := range b.accounts {
		exact.AddTo(&carried, a.Amount)
	}
	r.noteFor(b.own(), statement.Remark, citeNEMCredits, fmt.Sprintf("Phase One NEM credits are kWh, so there are no lines: %s kWh were earned, and %s kWh are carried out. "+
		"Each billing period's net excess is assumed to offset later consumption.", exact.Show(earned), exact.Show(carried)))
}

func (e *Entry) earn(part portion, excess decimal.Decimal) {
	e.Percent, e.Earned = exact.Given(part.percent), excess.Mul(part.fraction)
}

// checkLeavingNEM holds a run to the day on which the project moves to the value
// stack. An opt-in that has only period reads is still waiting for its meter.
func (r *run) checkLeavingNEM() {
	p, last, day := r.project, &r.periods[len(r.periods)-1], r.term.stops
	switch {
	case day == r.term.until || last.until.Before(day):
	case p.IntervalMeterDate.IsZero() && p.Expanded.IsZero() && !r.in.hasMeter():
		r.term.stops = r.term.until
		r.review(citeMeterFirst, fmt.Sprintf("The project opted in to the value stack on %v. As project.interval_meter_date was left out and there are only period reads, net metering was taken to go on.", day))
	case !last.from.Before(day):
		r.problems.Ineligible("read_dates", citeNEMOptIn, fmt.Sprintf("hold a billing period from %v, but the project moved to the value stack for good on %v; "+
			"if its interval meter came later, give project.interval_meter_date", last.from, day))
	default:
		r.review(citeNEMOptIn, fmt.Sprintf("The project moves to the value stack on %v, and net metering stops then. The tariff does not say what becomes of any kWh carried out.", day))
	}
}

// mayExpandOutOfNEM reports whether p is a running project that could have been net
// metered until it expanded.
func (p *Project) mayExpandOutOfNEM() bool {
	return p.Expanded.After(p.InterconnectionDate) && (p.OptInDate.IsZero() || p.OptInDate.After(p.Expanded)) &&
		p.NEM.Equipment != NewlyEligible && (p.Kind == OnSite || !p.EligibilityDate.After(nemLastEarlyDay))
}

// optIn returns the day on which a running generator moved to the value stack, by
// choice or by expanding, or zero if it had it from the start.
func (p *Project) optIn() calendar.Date {
	if p.NEM.Equipment != 0 && p.mayExpandOutOfNEM() {
		return p.Expanded
	}
	return p.OptInDate
}

// noteExpansion says what a value stack run took the days before an expansion to
// have earned, where they could have been net metered.
func (r *run) noteExpansion() {
	switch p := r.project; {
	case p.Compensation != ValueStack || !p.mayExpandOutOfNEM() || r.periods[0].from.After(p.Expanded):
	case p.NEM.Equipment != 0:
		r.review(citeExpandedNEM, fmt.Sprintf("As project.nem is given, the project was taken to be net metered until it expanded on %v: settle earlier days under phase-one-nem.", p.Expanded))
	case p.OptInDate.IsZero() && r.periods[len(r.periods)-1].until.After(p.Expanded):
		r.review(citeExpandedNEM, fmt.Sprintf("The project was taken to have had the value stack before it expanded on %v. If it was net metered until then, give project.nem.equipment.", p.Expanded))
	}
}
