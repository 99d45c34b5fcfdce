package exact

import (
	"math/big"
	"math/bits"
	"slices"
	"strconv"

	"github.com/shopspring/decimal"
)

// A natural is a whole number in machine words, the lowest first and the highest
// not zero. A decimal allocates at every step, while a natural is changed in
// place, on the stack. It is only ever multiplied or divided by one word, which
// is all that most of a settlement's divisions and roundings need.
type natural []big.Word

const (
	// roomyWords holds a quotient of 57 digits or more.
	roomyWords = 6
	// wordDigits is how many digits always fit a word: 9 or 18.
	wordDigits = 9 * bits.UintSize / 32
)

var powersOfTen = func() (list [wordDigits + 1]uint) {
	list[0] = 1
	for n := range wordDigits {
		list[n+1] = 10 * list[n]
	}
	return list
}()

// word returns d's coefficient without its sign, if that is sure to fit a word.
func word(d decimal.Decimal) (uint, bool) {
	return uint(d.CoefficientInt64() * int64(d.Sign())), hasAtMost(d, wordDigits)
}

// naturalOf returns d's coefficient without its sign, in room if that is enough.
func naturalOf(room *[roomyWords]big.Word, d decimal.Decimal) natural {
	if w, ok := word(d); ok {
		return natural(room[:0]).timesPlus(0, w)
	}
	return append(room[:0], d.Coefficient().Bits()...)
}

// timesPlus returns n × factor + carry. The factor is zero only if n is.
func (n natural) timesPlus(factor, carry uint) natural {
	for i, w := range n {
		high, low := bits.Mul(uint(w), factor)
		low, overflow := bits.Add(low, carry, 0)
		n[i], carry = big.Word(low), high+overflow
	}
	if carry == 0 {
		return n
	}
	return append(n, big.Word(carry))
}

// over returns n / divisor, rounded down, and the remainder.
func (n natural) over(divisor uint) (_ natural, remainder uint) {
	for i := len(n) - 1; i >= 0; i-- {
		var quotient uint
		quotient, remainder = bits.Div(remainder, uint(n[i]), divisor)
		n[i] = big.Word(quotient)
	}
	if top := len(n) - 1; top >= 0 && n[top] == 0 {
		n = n[:top]
	}
	return n, remainder
}

// shifted returns n × 10^places, rounded down.
func (n natural) shifted(places int64) natural {
	for left := places; left > 0; left -= wordDigits {
		n = n.timesPlus(powersOfTen[min(left, wordDigits)], 0)
	}
	for left := -places; left > 0; left -= wordDigits {
		n, _ = n.over(powersOfTen[min(left, wordDigits)])
	}
	return n
}

// rounded returns n × 10^exponent / divisor in units of that many places, rounded
// half up. It works to one more place, which decides the rounding.
func (n natural) rounded(exponent int64, divisor uint, places int32) natural {
	n, _ = n.shifted(exponent + int64(places) + 1).over(divisor)
	n, _ = n.timesPlus(1, 5).over(10)
	return n
}

// decimal returns sign × n / 10^places.
func (n natural) decimal(sign int, places int32) decimal.Decimal {
	if len(n) == 1 && int(n[0]) > 0 {
		return decimal.New(int64(sign)*int64(n[0]), -places)
	}
	// SetBits would move n itself to the heap.
	d := decimal.NewFromBigInt(new(big.Int).SetBits(append(make([]big.Word, 0, len(n)), n...)), -places)
	if sign < 0 {
		return d.Neg()
	}
	return d
}

// appendTo appends n's digits, and uses n up.
func (n natural) appendTo(out []byte) []byte {
	// Each division gives a word's worth of digits, the last of them first.
	groups := make([]uint, 0, roomyWords)
	for len(n) > 1 {
		var group uint
		n, group = n.over(powersOfTen[wordDigits])
		groups = append(groups, group)
	}
	if len(n) == 0 {
		return append(out, '0')
	}
	out = strconv.AppendUint(out, uint64(n[0]), 10)
	for _, group := range slices.Backward(groups) {
		// A leading 1, dropped again, keeps the group's leading zeros.
		at := len(out)
		out = strconv.AppendUint(out, uint64(powersOfTen[wordDigits]+group), 10)
		out = append(out[:at], out[at+1:]...)
	}
	return out
}
