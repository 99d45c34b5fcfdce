package exact

import (
	"github.com/shopspring/decimal"
)

// trustedPlaces is how far a value built from quotients is right. The digits
// beyond it are guard digits.
const trustedPlaces = 18

// Trusted drops the guard digits of a value built from quotients, so that
// 1/3 + 1/3 + 1/3 meets a threshold of 1.
func Trusted(d decimal.Decimal) decimal.Decimal {
	if d.Exponent() < -trustedPlaces {
		return Round(d, trustedPlaces)
	}
	return d
}

// Positive reports whether d is above zero by more than its guard digits.
func Positive(d decimal.Decimal) bool {
	return d.IsPositive() && (magnitude(d) > -trustedPlaces || Trusted(d).IsPositive())
}

// Below reports whether a is less than b by more than their guard digits.
func Below(a, b decimal.Decimal) bool { return a.LessThan(b) && Positive(b.Sub(a)) }
