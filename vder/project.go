package vder

import (
	"fmt"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/rule"
)

// A Project is a generator and the elections made for it. Only Kind and the
// eligibility and interconnection dates are required.
type Project struct {
	// Name goes in the statement's title and in the [State].
	Name         string       `json:"name"`
	Kind         Kind         `json:"kind"`
	Compensation Compensation `json:"compensation"`
	// EligibilityDate is the day on which a quarter of the interconnection
	// costs was paid or, if none were due, the contract was signed. It decides
	// the vintage and the locked rates.
	EligibilityDate calendar.Date `json:"eligibility_date"`
	// InterconnectionDate starts the term and each rate lock.
	InterconnectionDate calendar.Date `json:"interconnection_date"`
	// OptInDate is the day on which a generator that was already running moved,
	// for good, to the value stack. It locks that day's rates, gets no LSRV, and
	// keeps its vintage ([Readings.OptInVintage]).
	OptInDate calendar.Date `json:"opt_in_date"`
	// Expanded is the day on which the project's capacity was enlarged, to RatedKW.
	// From then a whole CDG project is in the tranche that was open on that day
	// (40.2.1.10.3), and keeps its vintage and its other rates.
	//
	// It ends Phase One NEM (40.2.1.10.2). Under the value stack, a running project
	// that could have had Phase One NEM, and names its equipment in NEM, is taken to
	// have had it: the day then counts as its OptInDate, unless that is earlier.
	//
	// The rates say which tranche was open. After 26 July 2018 it is the Community
	// Credit's, if that rate has an amount on the day and no MTC amount began after
	// both that amount and the cut-off. Otherwise it is the MTC's of that day.
	Expanded calendar.Date `json:"expanded"`
	// IntervalMeterDate is the day on which hourly metering was installed.
	IntervalMeterDate calendar.Date `json:"interval_meter_date"`
	// AnnualPeriodStart is a day on which an annual period of a CDG project's
	// bank began. If left out, it is the interconnection date.
	AnnualPeriodStart calendar.Date `json:"annual_period_start"`

	// RatedKW is the AC capacity of all the project's generators, on the host's
	// site and on satellites'.
	RatedKW       decimal.NullDecimal `json:"rated_kw"`
	Technology    Technology          `json:"technology"`
	EligibleUnder Provision           `json:"eligible_under"`
	// ResidentialMicroCHP marks a household's micro combined heat and power.
	ResidentialMicroCHP bool `json:"residential_micro_chp"`
	// MassMarket marks an on-site project of a residential or small commercial
	// customer who is not billed for demand, and Class is that customer's
	// service class.
	MassMarket bool   `json:"mass_market"`
	Class      string `json:"class"`
	// LSRVArea reports that the project lay in an LSRV area, within the area's
	// MW limit, on its eligibility date.
	LSRVArea bool `json:"lsrv_area"`
	// NotTier1 marks a project whose output earns no Tier 1 certificates, as
	// when the Renewable Portfolio Standard or Tier 2 already pays for it.
	NotTier1 bool `json:"not_tier_1"`

	// CapacityAlternative is the first election, and CapacityChanges are the
	// later ones, in order.
	CapacityAlternative CapacityAlternative `json:"capacity_alternative"`
	CapacityChanges     []CapacityChange    `json:"capacity_changes"`
	// RetainsRECs is the election, at interconnection, to keep the renewable
	// energy certificates in place of the environmental component.
	RetainsRECs bool `json:"retains_recs"`
	// CSRPFrom is the day from which the project takes part in Rule 62's
	// program, and so gives up the DRV and the LSRV for good.
	CSRPFrom calendar.Date `json:"csrp_from"`
	// NewerComponentsFrom is the day from which an older project has elected the
	// capacity, DRV and LSRV components of a newer one, all three and for good.
	NewerComponentsFrom calendar.Date `json:"newer_components_from"`

	// Storage marks a project paired with storage. Electing a Hybrid implies it.
	Storage bool   `json:"storage"`
	Hybrid  Hybrid `json:"hybrid"`
	// HybridCFrom is the day on which the metering for a change from option (a)
	// or (b) to (c) was in place. The change holds from that day.
	HybridCFrom calendar.Date `json:"hybrid_c_from"`

	// NEM holds the facts that only Phase One NEM asks for.
	NEM NEMFacts `json:"nem"`
}

// CheckProject reports every way in which p is incomplete, too large or metered
// too late, or has made an election that it may not make. Under Phase One NEM
// it includes [CheckPhaseOneNEM]. A check whose optional input was left out is
// not made; [Settle] says so on the statement.
//
// Rule 40.2.1.9, 40.2.2, 40.2.3.1.ii, 40.2.3.2.2, and 40.2.8 on leaf 220.8.
func CheckProject(p Project) error {
	var l check.List
	if !p.checkForm(&l) {
		return l.Err()
	}
	p.checkMetering(&l)
	if p.Compensation == PhaseOneNEM {
		p.checkNEM(&l)
		return l.Err()
	}
	if p.RatedKW.Valid {
		checkSize(&l, "rated_kw", p.RatedKW.Decimal, p.ResidentialMicroCHP)
	}
	p.checkCapacityElections(&l)
	p.checkHybrid(&l)
	p.checkNewerComponents(&l)
	return l.Err()
}

// checkForm checks what must hold before any rule can be applied to p. The list
// must be empty.
func (p *Project) checkForm(l *check.List) bool {
	check.Choice(l, "kind", kindNames, p.Kind)
	check.Choice(l, "compensation", compensationNames, p.Compensation)
	optionalChoice(l, "technology", technologyNames, p.Technology)
	optionalChoice(l, "eligible_under", provisionNames, p.EligibleUnder)
	optionalChoice(l, "capacity_alternative", capacityAlternativeNames, p.CapacityAlternative)
	optionalChoice(l, "hybrid", hybridNames, p.Hybrid)
	optionalChoice(l, "nem.equipment", equipmentNames, p.NEM.Equipment)
	requireDate(l, "eligibility_date", p.EligibilityDate)
	requireDate(l, "interconnection_date", p.InterconnectionDate)
	optionalDate(l, "interval_meter_date", p.IntervalMeterDate)
	optionalDate(l, "annual_period_start", p.AnnualPeriodStart)
	optionalDate(l, "csrp_from", p.CSRPFrom)
	optionalDate(l, "newer_components_from", p.NewerComponentsFrom)
	optionalDate(l, "hybrid_c_from", p.HybridCFrom)
	if optionalDate(l, "opt_in_date", p.OptInDate) && p.OptInDate.Before(p.InterconnectionDate) {
		l.Invalid("opt_in_date", citeNEMOptIn, "is before the interconnection date; only a running generator opts in")
	}
	if optionalDate(l, "expanded", p.Expanded) && p.Expanded.Before(p.EligibilityDate) {
		l.Invalid("expanded", citeExpansion, "is before the eligibility date")
	}
	if p.RatedKW.Valid {
		l.Positive("rated_kw", "", p.RatedKW.Decimal)
	}
	p.NEM.check(l)
	if p.MassMarket && p.Kind != OnSite {
		l.Invalid("mass_market", "", "is for an on-site project; mark a CDG project's satellites instead")
	}
	return l.Err() == nil
}

// checkSize holds a project to the value stack's limit.
func checkSize(l *check.List, field string, kW decimal.Decimal, microCHP bool) {
	switch {
	case kW.GreaterThan(exact.Int(limitKW)):
		l.Ineligible(field, citeSize, exact.Show(kW)+" kW is above the value stack's limit of 5,000 kW")
	case microCHP && kW.GreaterThan(exact.Int(formerLimitKW)):
		l.Ineligible(field, citeMicroCHP, "the range above 2,000 kW is not open to residential micro combined heat and power")
	}
}

// checkMetering requires a new remote or community project to have had its
// interval meter by interconnection. An on-site project may get it later, and
// so may an existing generator that opts in to the value stack.
func (p *Project) checkMetering(l *check.List) {
	cite, isNew := citeMeterInTime, p.optIn().IsZero()
	if p.Compensation == PhaseOneNEM {
		cite, isNew = citeNEMMeter, true
	}
	if isNew && p.Kind != OnSite && p.IntervalMeterDate.After(p.InterconnectionDate) {
		l.Ineligible("interval_meter_date", cite, "an RNM or CDG project needs its interval meter by interconnection, on "+p.InterconnectionDate.String())
	}
}

func (p *Project) checkNewerComponents(l *check.List) {
	refuse := func(why string) { l.Ineligible("newer_components_from", citeNewerComponents, why) }
	switch {
	case p.NewerComponentsFrom.IsZero():
	case !p.older():
		refuse("is an election for projects eligible on or before 26 July 2018")
	case p.Kind == CDG:
		refuse("is not open to a CDG project")
	case p.withoutMTC(true) == "":
		refuse("is not open to a project that receives the MTC")
	}
}

func (p *Project) older() bool { return !p.EligibilityDate.After(lastOlderDay) }

// restricted reports whether p is eligible under 40.2.1.1.1 or 40.2.1.1.2.
func (p *Project) restricted() bool {
	return p.EligibleUnder == Provision111 || p.EligibleUnder == Provision112
}

// Dates are held to these years, so that no count of days or hours runs away.
const firstYear, lastYear = 1970, 2199

var firstDay, lastDay = calendar.NewDate(firstYear, time.January, 1), calendar.NewDate(lastYear, time.December, 31)

func requireDate(l *check.List, field string, d calendar.Date) bool {
	if d.IsZero() {
		l.Missing(field, "")
	}
	return optionalDate(l, field, d)
}

// optionalDate reports whether d was given and is within range.
func optionalDate(l *check.List, field string, d calendar.Date) bool {
	inRange := !d.Before(firstDay) && !d.After(lastDay)
	if !inRange && !d.IsZero() {
		l.Invalid(field, "", fmt.Sprintf("must be in the years %d to %d", firstYear, lastYear))
	}
	return inRange
}

// requireHour checks that t starts a clock hour.
func requireHour(l *check.List, field string, cite rule.Cite, t time.Time) bool {
	if !requireDate(l, field, calendar.DateOf(t)) {
		return false
	}
	if !calendar.OnTheHour(t) {
		l.Invalid(field, cite, calendar.Format(t)+" is not the start of a clock hour")
	}
	return calendar.OnTheHour(t)
}

func optionalChoice[E ~uint8](l *check.List, field string, names []string, e E) {
	if e != 0 {
		check.Choice(l, field, names, e)
	}
}
