package vder

import (
	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/statement"
)

// Energy returns the energy component of each billing period: each hour's net
// injection × that hour's day-ahead price, summed, × the loss factor.
//
// The meter's two channels are netted within each clock hour, and an hour of
// net consumption injects nothing. The loss factor multiplies this component
// and no other. See [NegativePrices] for prices below zero.
//
// Rule 40.2.3.1.i.
func Energy(in Input) ([]Credit, error) { return credits(&in, (*run).energy) }

// A loss factor outside these bounds is a percentage or a slip.
var lowestLossFactor, highestLossFactor = decimal.New(5, -1), decimal.New(15, -1)

func (r *run) energy(s *stretch) Credit {
	factor, kWh := r.in.LossFactor, r.injected(s)
	switch {
	case factor.IsZero():
		r.missing("loss_factor", citeEnergy, "is required")
	case factor.LessThan(lowestLossFactor) || factor.GreaterThan(highestLossFactor):
		r.invalid("loss_factor", citeEnergy, "must be a multiplier from 0.5 to 1.5, such as 1.04, but is "+exact.Show(factor))
	}
	value := r.priced(s)
	label := "Each hour's net injection × its day-ahead LBMP, summed"
	if r.in.Readings.NegativePrices == NegativePricesAsZero {
		label += ", with negative prices as zero"
	}
	formula := exact.Dollars(value) + " at day-ahead prices × " + exact.Show(factor) + " for losses"
	return worked(citeEnergy, "Energy", formula, value.Mul(factor),
		kWh, step(label, value, statement.Dollars, citeEnergy), step("Loss factor", factor, "", citeEnergy))
}

func (r *run) priced(s *stretch) decimal.Decimal {
	r.use("lbmp")
	if r.in.LBMP.IsZero() {
		r.missing("lbmp", citeEnergy, "is required")
	}
	span := s.span()
	r.fail("lbmp", citeEnergy, r.prices.Covers(span))
	value, err := r.injections.Priced(span, r.prices)
	if err != nil && r.injections.Covers(span) == nil {
		r.fail("lbmp", citeEnergy, err)
	}
	return value
}
