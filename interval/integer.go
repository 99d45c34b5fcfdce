package interval

import (
	"fmt"
	"math"
	"math/big"
	"math/bits"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/exact"
)

// maxDigits bounds a stored value: below one billion, with nine places.
const maxDigits = 18

var powersOfTen = [maxDigits + 1]int64{
	1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18,
}

var (
	errValue  = fmt.Errorf("%w: a value must be below one billion kWh, kW or $/kWh", ErrOverflow)
	errResult = fmt.Errorf("%w: the result does not fit 64 bits", ErrOverflow)
)

// scale returns coefficient × 10^exponent as a series stores it.
func scale(coefficient int64, exponent int) (int64, error) {
	shift := exponent + Places
	switch {
	case coefficient == 0:
		return 0, nil
	case shift > maxDigits:
		return 0, errValue
	case shift < 0:
		if shift < -maxDigits || coefficient%powersOfTen[-shift] != 0 {
			return 0, ErrPrecision
		}
		coefficient, shift = coefficient/powersOfTen[-shift], 0
	}
	if limit := powersOfTen[maxDigits-shift]; coefficient >= limit || coefficient <= -limit {
		return 0, errValue
	}
	return coefficient * powersOfTen[shift], nil
}

// scaleDecimal returns d × 10^exponent as a series stores it.
func scaleDecimal(d decimal.Decimal, exponent int) (int64, error) {
	if !exact.Sane(d) {
		return 0, fmt.Errorf("%w: %w", ErrOverflow, exact.ErrSize)
	}
	if d.NumDigits() <= maxDigits {
		return scale(d.CoefficientInt64(), int(d.Exponent())+exponent)
	}
	stored := d.Shift(int32(exponent + Places))
	if stored.Abs().GreaterThanOrEqual(decimal.New(1, maxDigits)) {
		return 0, errValue
	}
	if !stored.IsInteger() {
		return 0, ErrPrecision
	}
	return stored.IntPart(), nil
}

// times returns a × b for a ≥ 0 and b > 0, if that fits.
func times(a, b int64) (int64, error) {
	if a > math.MaxInt64/b {
		return 0, errResult
	}
	return a * b, nil
}

// A wide is a 128-bit integer in two's complement.
type wide struct{ hi, lo uint64 }

func (w wide) plus(v int64) wide {
	lo, carry := bits.Add64(w.lo, uint64(v), 0)
	hi, _ := bits.Add64(w.hi, uint64(v>>63), carry)
	return wide{hi, lo}
}

func (w wide) plusProduct(a, b int64) wide {
	hi, lo := bits.Mul64(uint64(a), uint64(b))
	hi -= uint64((a>>63)&b + (b>>63)&a) // makes the unsigned product a signed one
	lo, carry := bits.Add64(w.lo, lo, 0)
	hi, _ = bits.Add64(w.hi, hi, carry)
	return wide{hi, lo}
}

// decimal returns w × 10^exponent / divisor.
func (w wide) decimal(exponent int32, divisor int64) decimal.Decimal {
	if int64(w.hi) == int64(w.lo)>>63 {
		return quotient(int64(w.lo), exponent, divisor)
	}
	var n, low big.Int
	n.Lsh(n.SetInt64(int64(w.hi)), 64).Add(&n, low.SetUint64(w.lo))
	return divide(decimal.NewFromBigInt(&n, exponent), divisor)
}

// quotient returns n × 10^exponent / divisor.
func quotient(n int64, exponent int32, divisor int64) decimal.Decimal {
	if n%divisor == 0 {
		return decimal.New(n/divisor, exponent)
	}
	return divide(decimal.New(n, exponent), divisor)
}

func divide(d decimal.Decimal, divisor int64) decimal.Decimal {
	if divisor > math.MaxInt32 {
		return exact.Div(d, decimal.NewFromInt(divisor))
	}
	return exact.DivInt(d, int(divisor))
}

// plusAll adds values, none of a magnitude above bound.
func (w wide) plusAll(values []int64, bound int64) wide {
	// A stretch this short cannot overflow 64 bits.
	stretch := int(min(math.MaxInt64/max(bound, 1), maxIntervals))
	for len(values) > 0 {
		n := min(stretch, len(values))
		w, values = w.plus(total(values[:n])), values[n:]
	}
	return w
}

func total(values []int64) (sum int64) {
	for ; len(values) >= 4; values = values[4:] {
		sum += values[0] + values[1] + values[2] + values[3]
	}
	for _, v := range values {
		sum += v
	}
	return sum
}

// highest returns the index of the first highest value. A flip of all ones
// reverses their order, and so finds the lowest.
func highest(values []int64, flip int64) (where int) {
	best := values[0] ^ flip
	for i := 0; i < len(values); i++ {
		// Few values are a new best, so they are passed over four at a time.
		for ; i+4 < len(values); i += 4 {
			if v := (*[4]int64)(values[i:]); v[0]^flip > best || v[1]^flip > best || v[2]^flip > best || v[3]^flip > best {
				break
			}
		}
		if v := values[i] ^ flip; v > best {
			where, best = i, v
		}
	}
	return where
}

// weighted returns the sum of each price times its next perPrice quantities.
func weighted(quantities, prices []int64, perPrice int) (sum wide) {
	if perPrice == 1 {
		for i, q := range quantities[:len(prices)] {
			sum = sum.plusProduct(q, prices[i])
		}
		return sum
	}
	for i, p := range prices {
		sum = sum.plusProduct(total(quantities[i*perPrice:][:perPrice]), p)
	}
	return sum
}

// weightedQuarters is weighted for 15-minute readings at hourly prices, modulo
// 2^64.
func weightedQuarters(q, p []int64) (sum int64) {
	for ; len(q) >= 8 && len(p) >= 2; q, p = q[8:], p[2:] {
		sum += (q[0]+q[1]+q[2]+q[3])*p[0] + (q[4]+q[5]+q[6]+q[7])*p[1]
	}
	if len(p) > 0 {
		sum += total(q) * p[0]
	}
	return sum
}

// unwrapped returns n / 10^zeros, given n modulo 2^64. That is exact if 10^zeros
// divides n and n / 5^zeros fits 64 bits, as five has an inverse modulo 2^64.
func unwrapped(wrapped int64, zeros int) int64 {
	const inverseOfFive = -0x3333333333333333
	for range zeros {
		wrapped *= inverseOfFive
	}
	return wrapped >> zeros
}

// rollUp sets each of sums to the total of its next n values.
func rollUp(sums, values []int64, n int) {
	if n == 4 {
		for i := range sums {
			v := (*[4]int64)(values[4*i:])
			sums[i] = v[0] + v[1] + v[2] + v[3]
		}
		return
	}
	for i := range sums {
		sums[i] = total(values[i*n:][:n])
	}
}

// rollUpDifference is like rollUp for values less others.
func rollUpDifference(sums, values, others []int64, n int) {
	if n == 4 {
		for i := range sums {
			v, o := (*[4]int64)(values[4*i:]), (*[4]int64)(others[4*i:])
			sums[i] = v[0] + v[1] + v[2] + v[3] - o[0] - o[1] - o[2] - o[3]
		}
		return
	}
	for i := range sums {
		sums[i] = total(values[i*n:][:n]) - total(others[i*n:][:n])
	}
}
