// Package exact is the module's decimal arithmetic: division, rounding,
// sharing out and text. None of it reads the decimal package's globals.
package exact

import (
	"math/big"
	"slices"

	"github.com/shopspring/decimal"
)

// Int returns n as a decimal.
func Int(n int) decimal.Decimal {
	if n >= 0 && n < len(smallInts) {
		return smallInts[n]
	}
	return decimal.NewFromInt(int64(n))
}

// smallInts spares an allocation for counts of hours and days.
var smallInts = func() (list [128]decimal.Decimal) {
	for n := range list {
		list[n] = decimal.NewFromInt(int64(n))
	}
	return list
}()

// short returns d's coefficient if it is sure to have at most 15 digits, so that a
// thousand times as much still fits 64 bits.
func short(d decimal.Decimal) (int64, bool) {
	return d.CoefficientInt64(), hasAtMost(d, 15)
}

// hasAtMost reports whether d's coefficient is sure to have no more digits than
// that. Counting a long one is slow, so a quotient is taken to be long.
func hasAtMost(d decimal.Decimal, digits int) bool {
	return d.Exponent() > -quotientDigits && d.NumDigits() <= digits
}

// Must parses a number written in the source, such as a printed rate.
func Must(s string) decimal.Decimal { return decimal.RequireFromString(s) }

// Given returns d as a value that was not left out.
func Given(d decimal.Decimal) decimal.NullDecimal { return decimal.NewNullDecimal(d) }

// Or returns d's value, or fallback if d was left out.
func Or(d decimal.NullDecimal, fallback decimal.Decimal) decimal.Decimal {
	if d.Valid {
		return d.Decimal
	}
	return fallback
}

// Round rounds half away from zero. It drops the guard digits first, so a sum
// of quotients that is exactly a half is rounded as one.
func Round(d decimal.Decimal, places int32) decimal.Decimal {
	if d.Exponent() == -places && places <= trustedPlaces {
		return d
	}
	var room [roomyWords]big.Word
	n, exponent := naturalOf(&room, d), int64(d.Exponent())
	if exponent < -trustedPlaces {
		n, exponent = n.rounded(exponent, 1, trustedPlaces), -trustedPlaces
	}
	return n.rounded(exponent, 1, places).decimal(d.Sign(), places)
}

// Cents rounds an amount to the cent, like [Round].
func Cents(d decimal.Decimal) decimal.Decimal { return Round(d, 2) }

// Plus returns a + b. Where either is zero, as a running total is at first, it
// allocates nothing.
func Plus(a, b decimal.Decimal) decimal.Decimal {
	switch {
	case a.IsZero():
		return b
	case b.IsZero():
		return a
	}
	return a.Add(b)
}

// AddTo adds d to a running total, like [Plus].
func AddTo(total *decimal.Decimal, d decimal.Decimal) { *total = Plus(*total, d) }

// Sum adds the values. The sum of none is zero.
func Sum(values ...decimal.Decimal) decimal.Decimal {
	switch len(values) {
	case 0:
		return decimal.Decimal{}
	case 1:
		return values[0]
	}
	if total, ok := shortSum(values); ok {
		return total
	}
	// Values of the first one's exponent, as most are, are added in place.
	total, rest := values[0].Coefficient(), decimal.Decimal{}
	for _, d := range values[1:] {
		if d.Exponent() == values[0].Exponent() {
			total.Add(total, d.Coefficient())
		} else {
			AddTo(&rest, d)
		}
	}
	return Plus(decimal.NewFromBigInt(total, values[0].Exponent()), rest)
}

// shortSum adds up to a thousand short values of one exponent in 64 bits.
func shortSum(values []decimal.Decimal) (decimal.Decimal, bool) {
	var total int64
	for i, d := range values {
		c, ok := short(d)
		if !ok || i == 1000 || d.Exponent() != values[0].Exponent() {
			return decimal.Decimal{}, false
		}
		total += c
	}
	return decimal.New(total, values[0].Exponent()), true
}

// Mean returns the mean of one or more values.
func Mean(values []decimal.Decimal) decimal.Decimal { return DivInt(Sum(values...), len(values)) }

// Floor0 returns d, or zero if d is negative.
func Floor0(d decimal.Decimal) decimal.Decimal {
	if d.IsNegative() {
		return decimal.Decimal{}
	}
	return d
}

// Clamp holds d between low and high.
func Clamp(d, low, high decimal.Decimal) decimal.Decimal {
	return decimal.Min(decimal.Max(d, low), high)
}

// Apportion shares total, rounded to the cent, in proportion to weights, so
// that the shares add up to it. Left-over cents go to the largest remainders,
// and among equals to the earliest. The caller must have ruled out negative
// weights and weights that are all zero.
func Apportion(total decimal.Decimal, weights []decimal.Decimal) []decimal.Decimal {
	whole, sum := Cents(total).Abs(), Sum(weights...)
	shares := make([]decimal.Decimal, len(weights))
	remainders := make([]decimal.Decimal, len(weights))
	order := make([]int, len(weights))
	for i, w := range weights {
		shares[i], remainders[i] = whole.Mul(w).QuoRem(sum, 2)
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return remainders[j].Cmp(remainders[i]) })
	for _, i := range order[:whole.Sub(Sum(shares...)).Shift(2).IntPart()] {
		shares[i] = shares[i].Add(decimal.New(1, -2))
	}
	if total.IsNegative() {
		for i := range shares {
			shares[i] = shares[i].Neg()
		}
	}
	return shares
}
