package exact

import (
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/shopspring/decimal"
)

const (
	maxWholeDigits = 18
	maxPlaces      = 400
	maxText        = maxWholeDigits + maxPlaces + 2
)

// ErrSize reports a number so large or so long that arithmetic on it could
// exhaust time or memory.
var ErrSize = errors.New("the number is of absurd size (at most 18 digits before the point and 400 after)")

// Sane reports whether d is small enough to compute with.
func Sane(d decimal.Decimal) bool {
	if d.Exponent() < -maxPlaces || d.Exponent() > maxWholeDigits {
		return false
	}
	limit := &limits[maxWholeDigits-d.Exponent()]
	if d.IsNegative() {
		return d.GreaterThan(limit.low)
	}
	return d.LessThan(limit.high)
}

// limits holds ±10^18 at each exponent, from the highest down. Decimals of one
// exponent compare without allocating, and at once however long they are.
var limits = func() (list [maxWholeDigits + maxPlaces + 1]struct{ low, high decimal.Decimal }) {
	coefficient, ten := big.NewInt(1), big.NewInt(10)
	for i := range list {
		list[i].high = decimal.NewFromBigInt(coefficient, int32(maxWholeDigits-i))
		list[i].low = list[i].high.Neg()
		coefficient.Mul(coefficient, ten)
	}
	return list
}()

// Parse reads a plain or scientific decimal, and refuses one that is not
// [Sane].
func Parse(s string) (decimal.Decimal, error) {
	if len(s) > maxText {
		return decimal.Decimal{}, ErrSize
	}
	mantissa, exponent, _ := strings.Cut(strings.ToLower(s), "e")
	if len(exponent) > 4 && strings.Trim(exponent, "+-0123456789") == "" {
		return decimal.Decimal{}, ErrSize
	}
	d, err := decimal.NewFromString(s)
	if err != nil || strings.LastIndexAny(mantissa, "+-") > 0 {
		return decimal.Decimal{}, fmt.Errorf("%.40q is not a decimal number", s)
	}
	if !Sane(d) {
		return decimal.Decimal{}, ErrSize
	}
	return d, nil
}
