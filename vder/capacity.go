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
//     as the period's last day.
//  2. Net injections from 14:00 to 19:00 × the rate in effect on their day. An
//     older project counts every day of June, July and August; a newer one
//     counts non-holiday weekdays from 24 June through 31 August.
//  3. The net injection in the state's peak hour of the previous year × the
//     monthly rate. [PeakEstimate] says which year's peak is used.
//
// A [Hybrid] may have fewer kWh under the first two.
//
// Rule 40.2.3.1.ii.
func Capacity(in Input) ([]Credit, error) { return credits(&in, (*run).capacity) }

func (r *run) capacity(s *stretch) Credit {
	switch r.project.alternativeOn(s) {
	case Alternative1:
		rate := r.rateOn(r.rates.capacity1, s.period.until.AddDays(-1), citeCapacity1)
		return perKWh(citeCapacity1, "Capacity, Alternative 1", r.netted(s, r.injected(s), nil), "Rate on the period's last day", rate)
	case Alternative2:
		return r.capacityOnPeak(s)
	default:
		s.atOneAmount(r.rates.capacity3.Rate)
		rate := r.rateOn(r.rates.capacity3, s.from, citeCapacity3)
		return r.perKWMonth(s, citeCapacity3, "Capacity, Alternative 3", r.peakKW(s.period, statePeak), "Rate in effect", rate)
	}
}

func (r *run) capacityOnPeak(s *stretch) Credit {
	hours := onPeak(r.newer(s))
	s.atOneAmount(r.rates.capacity2.Rate)
	kWh, ok := r.injectedIn(s, hours)
	if !ok {
		return nothing(citeCapacity2, hours.none)
	}
	rate := r.rateOn(r.rates.capacity2, s.from, citeCapacity2)
	return perKWh(citeCapacity2, "Capacity, Alternative 2", r.netted(s, kWh, hours), "Rate in effect", rate)
}

func onPeak(newer bool) *summerHours {
	if newer {
		return &newerOnPeak
	}
	return &olderOnPeak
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
		*own = r.rates.capacity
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
	hours := onPeak(b.EligibilityDate.After(lastOlderDay)).count(calendar.WholeYear().Span(b.Year), b.Holidays)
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
