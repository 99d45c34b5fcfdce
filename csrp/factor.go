package csrp

import (
	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/response"
)

// A Performance is how well the portfolio did in one planned event or test.
type Performance struct {
	// AverageKW is the average relief, up to the contracted kW.
	AverageKW decimal.Decimal
	// Ratio is that over the contracted kW, rounded and not below zero. Factor is
	// the same, or zero if it is below 0.25.
	Ratio, Factor decimal.Decimal
}

// EventPerformance returns the performance factor of a planned event or a test,
// given the relief in each of its hours: their average, up to the contracted kW,
// over the contracted kW. It is rounded to two decimals, and set to zero below
// 0.25. An unplanned event has none.
//
// We round first, so 0.245 stands as 0.25, and apply the floor to each event. By
// default we average first and cap afterwards, and an hour of negative relief
// lowers the average.
//
// Rule 62.2 Performance Factor.
func EventPerformance(kind EventKind, reliefKW []decimal.Decimal, contractedKW decimal.Decimal, r Readings) (Performance, error) {
	var l check.List
	kind.checkRelief(&l, reliefKW, contractedKW)
	if kind == Unplanned {
		l.Invalid("kind", citeFactor, "an unplanned event gives no performance factor")
	}
	readingTable.Check(&l, r)
	if err := l.Err(); err != nil {
		return Performance{}, err
	}
	average, _ := baseline.AverageRelief(reliefKW, contractedKW, r.ReliefCap) // its arguments were checked above
	p := Performance{AverageKW: average, Ratio: response.Factor(average, contractedKW)}
	if p.Ratio.GreaterThanOrEqual(floorFactor) {
		p.Factor = p.Ratio
	}
	return p, nil
}

// MonthlyFactor returns a month's performance factor. We read it as the mean of
// the factors of its planned events and tests, rounded again but not floored
// again. A month without any keeps the factor carried in.
//
// Rule 62.2 Performance Factor.
func MonthlyFactor(carried decimal.Decimal, factors []decimal.Decimal) (decimal.Decimal, error) {
	var l check.List
	response.CheckFactor(&l, "carried", citeFactor, carried)
	response.CheckFactors(&l, "factors", citeFactor, factors)
	if err := l.Err(); err != nil {
		return decimal.Decimal{}, err
	}
	if len(factors) == 0 {
		return carried, nil
	}
	return response.MeanFactor(factors), nil
}

// An Opening is the factor with which a capability period begins.
type Opening struct {
	Factor decimal.Decimal
	// Newcomer reports that it is provisional, and subject to [TrueUp].
	Newcomer bool
}

// OpeningFactor returns the prior capability period's factor, or 0.50 for a
// newcomer: one that has no such factor, or a direct participant that took part
// then through an aggregator. Since an unplanned event gives no factor, we keep a
// newcomer at 0.50 until its first planned event or test.
//
// Rule 62.2 Performance Factor.
func OpeningFactor(prior decimal.NullDecimal, wasAggregated bool) (Opening, error) {
	var l check.List
	if prior.Valid && !response.CheckFactor(&l, "prior_factor", citeFactor, prior.Decimal) {
		return Opening{}, l.Err()
	}
	if !prior.Valid || wasAggregated {
		return Opening{Factor: newcomerFactor, Newcomer: true}, nil
	}
	return Opening{Factor: prior.Decimal}, nil
}

// A ProvisionalMonth is one that was paid at a newcomer's factor of 0.50.
type ProvisionalMonth struct {
	ContractedKW, RatePerKWMonth decimal.Decimal
}

// TrueUp returns what brings a newcomer's earlier months to the factor of its
// first measured month: the sum of kW × rate × (factor − 0.50). It is negative if
// that factor is lower.
//
// A statement rounds it once, so the season may differ by up to a cent a month
// from one paid at that factor throughout. We true up only within a capability
// period: a newcomer that is never measured carries 0.50 into the next for good.
//
// Rule 62.2 Performance Factor.
func TrueUp(months []ProvisionalMonth, factor decimal.Decimal) (decimal.Decimal, error) {
	var l check.List
	for i, m := range months {
		l.Add(check.Index("months", i), citeFactor, response.Collect(m.check))
	}
	response.CheckFactor(&l, "factor", citeFactor, factor)
	if err := l.Err(); err != nil {
		return decimal.Decimal{}, err
	}
	var amount decimal.Decimal
	for _, m := range months {
		amount = amount.Add(m.trueUp(factor))
	}
	return amount, nil
}

func (m ProvisionalMonth) check(l *check.List) {
	l.Positive("contracted_kw", "", m.ContractedKW)
	l.NonNegative("rate_per_kw_month", "", m.RatePerKWMonth)
}

func (m ProvisionalMonth) trueUp(factor decimal.Decimal) decimal.Decimal {
	return m.ContractedKW.Mul(m.RatePerKWMonth).Mul(factor.Sub(newcomerFactor))
}
