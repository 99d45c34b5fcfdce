package csrp

import (
	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/demand"
	"github.com/ratebook-go/ratebook/performance"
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
// 0.25. An unplanned event has none ([Readings.NewcomerUnplanned]).
//
// We round first, so 0.245 stands as 0.25. We average first and cap afterwards
// ([baseline.Readings.ReliefCap]), and an hour of negative relief lowers the
// average ([baseline.Readings.NegativeRelief]). An event of other than four hours
// counts all that were requested ([Readings.ShortEvent], [Readings.PlannedHours]).
//
// Rule 62.2 Performance Factor, leaf 263.17.
func EventPerformance(kind EventKind, reliefKW []decimal.Decimal, contractedKW decimal.Decimal, r Readings) (Performance, error) {
	var l check.List
	kind.checkRelief(&l, reliefKW, contractedKW)
	if kind == Unplanned && r.NewcomerUnplanned != UnplannedGivesFirst {
		l.Invalid("kind", citeFactor, "an unplanned event gives no performance factor")
	}
	if readingTable.Check(&l, r); l.Err() != nil {
		return Performance{}, l.Err()
	}
	f, err := r.factorRule().Event(reliefKW, contractedKW)
	return Performance{f.AverageKW, f.Ratio, f.Value}, err
}

func (r Readings) factorRule() performance.FactorRule {
	return performance.FactorRule{ReliefCap: r.ReliefCap, Floor: floorFactor, FloorMean: r.MonthFloor == FloorMeanToo, Cite: citeFactor}
}

// MonthlyFactor returns a month's performance factor. We read it as the mean of
// the factors of its planned events and tests, rounded again but not floored
// again; in a settlement [Readings.MonthFloor] can floor it. A month without any
// keeps the factor carried in.
//
// Rule 62.2 Performance Factor, leaf 263.17.
func MonthlyFactor(carried decimal.Decimal, factors []decimal.Decimal) (decimal.Decimal, error) {
	var l check.List
	demand.CheckFactor(&l, "carried", citeFactor, carried)
	demand.CheckFactors(&l, "factors", citeFactor, factors)
	if err := l.Err(); err != nil {
		return decimal.Decimal{}, err
	}
	if len(factors) == 0 {
		return carried, nil
	}
	return Readings{}.factorRule().Mean(factors)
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
// newcomer at 0.50 until its first planned event or test
// ([Readings.NewcomerUnplanned]).
//
// Rule 62.2 Performance Factor, leaf 263.17.
func OpeningFactor(prior decimal.NullDecimal, wasAggregated bool) (Opening, error) {
	var l check.List
	if prior.Valid && !demand.CheckFactor(&l, "prior_factor", citeFactor, prior.Decimal) {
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
// period: a newcomer that is never measured carries 0.50 into the next for good
// ([Readings.TrueUpReach]).
//
// Rule 62.2 Performance Factor, leaf 263.17.
func TrueUp(months []ProvisionalMonth, factor decimal.Decimal) (decimal.Decimal, error) {
	paid := make([]performance.Provisional, len(months))
	for i, m := range months {
		paid[i] = performance.Provisional{ContractedKW: m.ContractedKW, RatePerKWMonth: m.RatePerKWMonth, Factor: newcomerFactor}
	}
	var l check.List
	if !demand.CheckFactor(&l, "factor", citeFactor, factor) {
		factor = newcomerFactor // the months are still checked
	}
	step, err := performance.TrueUp(paid, factor)
	if l.Add("", citeFactor, err); l.Err() != nil {
		return decimal.Decimal{}, l.Err()
	}
	return step.Value.Decimal, nil
}
