package curtail

import (
	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/rule"
)

// InitialLevel returns the kW that a customer curtailed in one hour: its load in
// that clock hour of the baseline day, less its metered load, and not below zero.
// [Readings.Minimum] says whether less than 500 kW counts.
//
// Load Response Rider, Curtailment Level.
func InitialLevel(baselineKW, meteredKW decimal.Decimal, reading Minimum) (decimal.Decimal, error) {
	var l check.List
	l.Number("baseline_kw", baselineKW)
	l.Number("metered_kw", meteredKW)
	check.Choice(&l, "readings.minimum", minimumNames, reading)
	if err := l.Err(); err != nil {
		return decimal.Decimal{}, err
	}
	kw, _ := initialLevel(baselineKW, meteredKW, reading)
	return kw, nil
}

func initialLevel(baselineKW, meteredKW decimal.Decimal, reading Minimum) (decimal.Decimal, standing) {
	kw := baselineKW.Sub(meteredKW)
	switch {
	case !kw.IsPositive():
		return decimal.Decimal{}, notBelowBaseline
	case reading == EachHour && exact.Trusted(kw).LessThan(minimumKW):
		return decimal.Decimal{}, belowMinimum
	}
	return kw, curtailed
}

// A standing says whether a customer's hour counts, or why not.
type standing uint8

const (
	curtailed standing = iota
	notBelowBaseline
	belowMinimum
	inISOProgram
	notOnRider
	unmeasured
)

// standings holds each as a clause of a sentence.
var standings = [...]string{
	notBelowBaseline: "the load was not below the baseline",
	belowMinimum:     "less than " + exact.Show(minimumKW) + " kW was curtailed",
	inISOProgram:     "ISO-NE's own demand response program had called on the customer",
	notOnRider:       "the customer was not on the rider",
	unmeasured:       "the customer could not be measured",
}

var standingCites = map[standing]rule.Cite{belowMinimum: citeMinimum, inISOProgram: citeISOProgram}

// isRead reports whether the meter was read for such an hour.
func (s standing) isRead() bool { return s != inISOProgram && s != notOnRider && s != unmeasured }

// FinalLevel returns a customer's share of a peak's load reduction: the reduction
// × its initial level in the reconstituted peak hour / that of all customers. It
// is not rounded, and is never more than the initial level.
// [Readings.Reduction] says how the reduction is measured.
//
// Load Response Rider, Curtailment Level.
func FinalLevel(p Peak, initialKW decimal.Decimal) (decimal.Decimal, error) {
	var l check.List
	total := l.NonNegative("curtailed_kw", citeLevel, p.CurtailedKW)
	part := func(field string, kw decimal.Decimal) {
		if l.NonNegative(field, citeLevel, kw) && total && kw.GreaterThan(p.CurtailedKW) {
			l.Invalid(field, citeLevel, exact.Show(kw)+" kW is more than all customers curtailed, "+exact.Show(p.CurtailedKW)+" kW")
		}
	}
	part("reduction_kw", p.ReductionKW)
	part("initial_kw", initialKW)
	if err := l.Err(); err != nil {
		return decimal.Decimal{}, err
	}
	return p.finalLevel(initialKW), nil
}

func (p *Peak) finalLevel(initialKW decimal.Decimal) decimal.Decimal {
	if p.ReductionKW.Equal(p.CurtailedKW) { // which covers a total of zero
		return initialKW
	}
	return exact.Div(p.ReductionKW.Mul(initialKW), p.CurtailedKW)
}
