package vder

import (
	"fmt"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
)

// Capacity returns the capacity component of each billing period, under the
// alternative that the project holds on each day:
//
//  1. Net injections × the rate in effect at the time of billing, which is read
//     as the period's last day ([Readings.CapacityRate]). Where an election takes
//     effect inside the period, each side has the rate of its own last day.
//  2. Net injections from 14:00 to 19:00 × the rate in effect on their day. An
//     older project counts every day of June, July and August; a newer one
//     counts non-holiday weekdays from 24 June through 31 August
//     ([Readings.Holidays]).
//  3. The net injection in the state's peak hour of the previous year × the
//     monthly rate. [Readings.PeakYear] says which year that is.
//
// A [Hybrid] may have fewer kWh under the first two. Other [Terms] may change the
// hours, and add a loss factor.
//
// Rule 40.2.3.1.ii.
func Capacity(in Input) ([]Credit, error) { return credits(&in, (*run).capacity) }

func (r *run) capacity(s *stretch) Credit {
	var c Credit
	switch r.project.alternativeOn(s, r.in.Readings.LateElection) {
	case Alternative1:
		c = r.capacityOfAllHours(s)
	case Alternative2:
		c = r.capacityOnPeak(s)
	default:
		rate := r.rates.capacity3
		s.atOneAmount(rate.Rate)
		kW := r.peakKW(s, statePeak)
		r.noteStale(rate, s.until.AddDays(-1), monthlyRateAge, citeCapacity3)
		c = r.perKWMonth(s, citeCapacity3, "Capacity, Alternative 3", kW, step("Rate in effect", r.rateOn(rate, s.from, citeCapacity3), rate.unit, citeCapacity3))
	}
	factor := r.in.Terms.CapacityLossFactor
	if !factor.Valid || c.Working == nil {
		return c
	}
	before := c.Working[0]
	return worked(c.Cite, before.Label, before.Formula+" × "+exact.Show(factor.Decimal)+" for losses", c.Amount.Mul(factor.Decimal),
		append(before.Steps, step("Capacity loss factor of "+r.in.Terms.Name, factor.Decimal, "", ""))...)
}

func (r *run) capacityOfAllHours(s *stretch) Credit {
	rate := r.rates.capacity1
	// Each vintage has its own rate, so an election of the newer one ends a stretch.
	r.newer(s)
	day, label := r.project.nextElection(s).AddDays(-1), "Rate on the last of these days"
	if r.in.Readings.CapacityRate == RateOfEachDay {
		s.atOneAmount(rate.Rate)
		day, label = s.until.AddDays(-1), "Rate in effect"
	}
	kWh, _ := r.credited(s, nil)
	r.noteStale(rate, day, monthlyRateAge, citeCapacity1)
	r.noteOlderRate(rate, day)
	return perKWh(citeCapacity1, "Capacity, Alternative 1", kWh, label, r.rateOn(rate, day, citeCapacity1))
}

func (r *run) capacityOnPeak(s *stretch) Credit {
	rate, hours := r.rates.capacity2, r.paidHours(onPeak(r.newer(s)), r.in.Terms.capacity2())
	s.atOneAmount(rate.Rate)
	kWh, ok := r.credited(s, hours)
	if !ok {
		return nothing(citeCapacity2, hours.none())
	}
	r.noteStale(rate, s.until.AddDays(-1), yearlyRateAge, citeCapacity2)
	r.noteOlderRate(rate, s.from)
	return perKWh(citeCapacity2, "Capacity, Alternative 2", kWh, "Rate in effect", r.rateOn(rate, s.from, citeCapacity2))
}

func onPeak(newer bool) calendar.Window {
	if newer {
		return newerOnPeak
	}
	return olderOnPeak
}

// noteOlderRate asks for a look if one amount serves both sides of an election of
// the newer components.
func (r *run) noteOlderRate(rate namedRate, day calendar.Date) {
	elected := r.project.NewerComponentsFrom
	if a, _ := rate.on(day); elected.After(r.periods[0].from) && !day.Before(elected) && a.From.Before(elected) {
		r.review(citeNewerComponents, fmt.Sprintf("%s does not change on %v, when the project took the newer components, which have a capacity rate of their own.", rate.field, elected))
	}
}

// nameCapacityRate gives Rates.CapacityPerKWh to the first election.
func (r *run) nameCapacityRate() {
	own, other := &r.rates.capacity1, &r.rates.capacity2
	first, given := r.project.firstAlternative(), r.rates.capacity.given()
	if first == Alternative2 {
		own, other = other, own
	}
	switch {
	case first == Alternative3:
	case given && own.given():
		r.invalid(r.rates.capacity.field, citeCapacity, "is given with "+own.field+", which is the same rate; give one of them")
	case given || !own.given() && !other.given(): // a lack is reported in the names that the host uses
		own.field, own.Rate = r.rates.capacity.field, r.rates.capacity.Rate
	}
}

// Alternative1Rate returns a newer project's Alternative 1 rate in $/kWh: the
// grossed-up forecast capacity price × the proxy capacity factor ÷ the month's
// solar production. The last two are in Appendix E of the order of 18 April
// 2019. An older project's rate is the capacity part of the SC2-ND supply
// charge, and needs no formula.
//
// Rule 40.2.3.1.ii.a.
func Alternative1Rate(lbmcpPerKWMonth, proxyCapacityFactor, productionKWhPerKW decimal.Decimal) (decimal.Decimal, error) {
	var l check.List
	l.Positive("lbmcp_per_kw_month", citeCapacity1, lbmcpPerKWMonth)
	if l.Positive("proxy_capacity_factor", citeCapacity1, proxyCapacityFactor) {
		l.Between("proxy_capacity_factor", citeCapacity1, proxyCapacityFactor, 0, 1)
	}
	l.Positive("production_kwh_per_kw", citeCapacity1, productionKWhPerKW)
	if err := l.Err(); err != nil {
		return decimal.Decimal{}, err
	}
	return exact.Div(lbmcpPerKWMonth.Mul(proxyCapacityFactor), productionKWhPerKW), nil
}

// An Alternative2Basis is what one summer's Alternative 2 rate is made from.
type Alternative2Basis struct {
	// Year is that of the summer in which the rate is paid.
	Year int
	// EligibilityDate decides the vintage.
	EligibilityDate calendar.Date
	// PricesPerKWMonth are twelve amounts. For an older project they are the
	// SC2-ND capacity charges of the previous calendar year; for a newer one,
	// NYISO's grossed-up auction prices of the twelve months to 31 May.
	PricesPerKWMonth []decimal.Decimal
	Holidays         calendar.Holidays
}

const monthsPerYear = 12

// Alternative2Rate returns the Alternative 2 rate in $/kWh: a year of capacity
// prices ÷ the summer's on-peak hours, of which an older project has 460.
//
// Rule 40.2.3.1.ii.b.
func Alternative2Rate(b Alternative2Basis) (decimal.Decimal, error) {
	var l check.List
	l.Between("year", citeCapacity2, exact.Int(b.Year), firstYear, lastYear)
	requireDate(&l, "eligibility_date", b.EligibilityDate)
	if n := len(b.PricesPerKWMonth); n != monthsPerYear {
		l.Invalid("prices_per_kw_month", citeCapacity2, fmt.Sprintf("must hold 12 months, but holds %d", n))
	}
	for i, price := range b.PricesPerKWMonth {
		l.NonNegative(check.Index("prices_per_kw_month", i), citeCapacity2, price)
	}
	if err := l.Err(); err != nil {
		return decimal.Decimal{}, err
	}
	window := onPeak(b.EligibilityDate.After(lastOlderDay))
	window.Holidays = b.Holidays
	hours := countHours(window, newYear(b.Year), newYear(b.Year+1))
	if hours == 0 {
		l.Invalid("holidays", citeCapacity2, "leave no on-peak hour")
		return decimal.Decimal{}, l.Err()
	}
	return exact.DivInt(exact.Sum(b.PricesPerKWMonth...), hours), nil
}

// Alternative3Rate returns the Alternative 3 rate in $/kW-month: the forecast
// capacity price × (1 + NYISO's unforced capacity requirement, as a fraction).
//
// Rule 40.2.3.1.ii.c.
func Alternative3Rate(lbmcpPerKWMonth, unforcedRequirement decimal.Decimal) (decimal.Decimal, error) {
	var l check.List
	l.Positive("lbmcp_per_kw_month", citeCapacity3, lbmcpPerKWMonth)
	l.Between("unforced_requirement", citeCapacity3, unforcedRequirement, 0, 1)
	if err := l.Err(); err != nil {
		return decimal.Decimal{}, err
	}
	return lbmcpPerKWMonth.Mul(unforcedRequirement.Add(exact.Int(1))), nil
}
