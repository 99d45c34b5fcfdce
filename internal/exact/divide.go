package exact

import (
	"math/big"

	"github.com/shopspring/decimal"
)

// quotientDigits is the least number of significant digits, and of decimal
// places, that a quotient keeps.
const quotientDigits = 30

// Div returns a / b to at least 30 significant digits and 30 decimal places.
// The caller must have ruled out a zero b, on which Div panics.
func Div(a, b decimal.Decimal) decimal.Decimal { return MulDiv(a, Int(1), b) }

// MulDiv returns a × b / c like [Div].
func MulDiv(a, b, c decimal.Decimal) decimal.Decimal {
	places := quotientDigits + int32(max(0, magnitude(c)-(magnitude(a)+magnitude(b)-1)))
	factor, shortFactor := word(b)
	divisor, shortDivisor := word(c)
	if !shortFactor || !shortDivisor || factor == 0 || divisor == 0 {
		return a.Mul(b).DivRound(c, places)
	}
	var room [roomyWords]big.Word
	exponent := int64(a.Exponent()) + int64(b.Exponent()) - int64(c.Exponent())
	return naturalOf(&room, a).timesPlus(factor, 0).rounded(exponent, divisor, places).decimal(a.Sign()*b.Sign()*c.Sign(), places)
}

// DivInt returns a / n like [Div], in few digits where the quotient is short.
func DivInt(a decimal.Decimal, n int) decimal.Decimal {
	if n == 1 {
		return a
	}
	if c, ok := short(a); ok && n > 0 && c*1000%int64(n) == 0 {
		return decimal.New(c*1000/int64(n), a.Exponent()-3)
	}
	if n > 0 && 1000%n == 0 {
		return a.Mul(decimal.New(int64(1000/n), -3))
	}
	return Div(a, Int(n))
}

// magnitude returns the number of digits before the point, which is zero or
// negative below 1.
func magnitude(d decimal.Decimal) int64 { return int64(d.NumDigits()) + int64(d.Exponent()) }
