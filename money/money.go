// Package money is the exact arithmetic of a statement's lines, for a host that
// writes lines of its own: divide last, round once, and share a sum out whole.
//
// The tariff packages compute in the same way. Nothing here reads the globals of
// package decimal, as [decimal.Decimal.Div] and [decimal.Decimal.String] do.
package money

import (
	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
)

// Divide returns dividend / divisor to at least 30 significant digits and 30
// places. Multiply first: 10.03 × 15 / 30 is exact, and 10.03 / 30 is not.
func Divide(dividend, divisor decimal.Decimal) (decimal.Decimal, error) {
	var l check.List
	l.Number("dividend", dividend)
	if l.Number("divisor", divisor) && divisor.IsZero() {
		l.Invalid("divisor", "", "must not be zero")
	}
	if err := l.Err(); err != nil {
		return decimal.Decimal{}, err
	}
	return exact.Div(dividend, divisor), nil
}

// Cents rounds a line's amount to the cent, half away from zero. It first drops
// what lies past the eighteenth place, so that quotients which add up to exactly
// half a cent round as that. A number of absurd size comes back unchanged, and no
// statement accepts it.
func Cents(amount decimal.Decimal) decimal.Decimal {
	if !exact.Sane(amount) {
		return amount
	}
	return exact.Cents(amount)
}

// Share rounds total to the cent and shares it in proportion to the weights, so
// that the shares add up to it. Left-over cents go to the largest remainders, and
// among equals to the earliest. No weight may be negative, and one must be above
// zero.
func Share(total decimal.Decimal, weights []decimal.Decimal) ([]decimal.Decimal, error) {
	var l check.List
	l.Number("total", total)
	for i, w := range weights {
		l.NonNegative(check.Index("weights", i), "", w)
	}
	if l.Err() == nil && exact.Sum(weights...).IsZero() {
		l.MissingBecause("weights", "", "must hold one that is above zero")
	}
	if err := l.Err(); err != nil {
		return nil, err
	}
	return exact.Apportion(total, weights), nil
}

// Format writes an amount or a rate for a line's summary or formula: "$1,656.00",
// "-$0.02741". One that is cut short ends in "…".
func Format(dollars decimal.Decimal) string {
	if !exact.Sane(dollars) {
		return "(" + exact.ErrSize.Error() + ")"
	}
	return exact.Dollars(dollars)
}
