package vder

import (
	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/check"
)

// Environmental returns the environmental component of each billing period: net
// injections × the rate in effect on the eligibility date, or on the day of an
// opt-in, which holds for the whole term.
//
// A project gets none if it kept its certificates, earns no Tier 1
// certificates, or is eligible under 40.2.1.1.2. A [Hybrid] may have fewer kWh.
//
// Rule 40.2.3.1.iii, 40.2.1.9.3 and 40.2.1.9.5.
func Environmental(in Input) ([]Credit, error) { return credits(&in, (*run).environmental) }

func (r *run) environmental(s *stretch) Credit {
	switch p := r.project; {
	case p.EligibleUnder == Provision112:
		return nothing(citeEnvironmental, "A project eligible under 40.2.1.1.2 has no environmental component.")
	case p.NotTier1:
		return nothing(citeCES, "The project's output earns no Tier 1 certificates.")
	case p.RetainsRECs:
		return nothing(citeEnvironmental, "The project elected to keep its renewable energy certificates.")
	}
	day, label := r.project.lockDay()
	kWh, _ := r.credited(s, nil)
	return perKWh(citeEnvironmental, nameEnvironmental, kWh, label, r.rateOn(r.rates.environmental, day, citeEnvironmental))
}

// EnvironmentalRate returns the environmental rate in $/kWh: the higher of the
// Tier 1 certificate price and the social cost of carbon net of the expected
// value of RGGI allowances.
//
// Rule 40.2.3.1.iii.
func EnvironmentalRate(tier1PerKWh, netCarbonCostPerKWh decimal.Decimal) (decimal.Decimal, error) {
	var l check.List
	l.Positive("tier_1_per_kwh", citeEnvironmental, tier1PerKWh)
	l.Number("net_carbon_cost_per_kwh", netCarbonCostPerKWh)
	if err := l.Err(); err != nil {
		return decimal.Decimal{}, err
	}
	return decimal.Max(tier1PerKWh, netCarbonCostPerKWh), nil
}
