package vder

import (
	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/statement"
)

// Energy returns the energy component of each billing period: each hour's net
// injection × that hour's day-ahead price, summed, × the loss factor.
//
// The meter's two channels are netted within each clock hour, and an hour of
// net consumption injects nothing. The loss factor multiplies this component
// and no other. A price below zero counts as it is ([Readings.NegativePrices]).
//
// Rule 40.2.3.1.i.
func Energy(in Input) ([]Credit, error) { return credits(&in, (*run).energy) }

// A loss factor outside these bounds is a percentage or a slip.
var lowestLossFactor, highestLossFactor = decimal.New(5, -1), decimal.New(15, -1)

func checkLossFactor(l *check.List, field string, factor decimal.Decimal) {
	if l.Number(field, factor) && (factor.LessThan(lowestLossFactor) || factor.GreaterThan(highestLossFactor)) {
		l.Invalid(field, "", "must be a multiplier from 0.5 to 1.5, such as 1.04, but is "+exact.Show(factor))
	}
}

func (r *run) energy(s *stretch) Credit {
	factor, kWh := r.in.LossFactor, r.injected(s)
	exact.AddTo(&s.period.paidKWh, kWh.Value.Decimal)
	if factor.IsZero() {
		r.missing("loss_factor", citeEnergy, "is required")
	}
	value := r.priced(s.span())
	r.noteHighPrices(kWh.Value.Decimal, value)
	label := "Each hour's net injection × its day-ahead LBMP, summed"
	if r.in.Readings.NegativePrices == NegativePricesAsZero {
		label += ", with negative prices as zero"
	}
	amount, losses := value.Mul(factor), " × "+exact.Show(factor)+" for losses"
	return Credit{
		Amount: amount, Cite: citeEnergy,
		Summary: nameEnergy + ": " + exact.Show(kWh.Value.Decimal) + " kWh, worth " + exact.Dollars(exact.Cents(value)) + " at day-ahead prices," + losses + ".",
		Working: []statement.Step{derived(nameEnergy, exact.Dollars(value)+losses, amount, statement.Dollars, citeEnergy,
			kWh, step(label, value, statement.Dollars, citeEnergy), step("Loss factor", factor, "", citeEnergy))},
	}
}

// priced returns what the injections of span are worth. Only an hour that has an
// injection needs a price.
func (r *run) priced(span calendar.Span) decimal.Decimal {
	r.use("lbmp")
	value, err := r.injections.Priced(span, r.prices)
	if err == nil || r.injections.Covers(span) != nil {
		return value
	}
	for hour := range r.injections.Slice(span).All() {
		if !hour.Value.IsPositive() {
			continue
		}
		if r.in.LBMP.IsZero() {
			r.missing("lbmp", citeEnergy, "is required")
		}
		worth, err := r.injections.Priced(calendar.HoursFrom(hour.Start, 1), r.prices)
		if err != nil {
			r.fail("lbmp", citeEnergy, err)
			break
		}
		value = value.Add(worth)
	}
	return value
}
