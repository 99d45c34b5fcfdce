package exact_test

import (
	"math/big"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/internal/exact"
)

// number draws decimals of up to 80 digits, among them those beside a power of
// ten or of two, where a carry crosses a digit or a word.
var number = rapid.Custom(func(t *rapid.T) decimal.Decimal {
	power := func(base, most int64) *big.Int {
		return new(big.Int).Exp(big.NewInt(base), big.NewInt(rapid.Int64Range(0, most).Draw(t, "power")), nil)
	}
	n := big.NewInt(rapid.OneOf(rapid.Int64(), rapid.Int64Range(-9, 9)).Draw(t, "coefficient"))
	switch rapid.IntRange(0, 3).Draw(t, "shape") {
	case 1:
		n.Mul(n, power(10, 60)).Add(n, big.NewInt(rapid.Int64Range(-1, 1).Draw(t, "beside")))
	case 2:
		n.Mul(n, power(2, 200)).Add(n, big.NewInt(rapid.Int64Range(-1, 1).Draw(t, "beside")))
	}
	return decimal.NewFromBigInt(n, rapid.Int32Range(-70, 10).Draw(t, "exponent"))
})

func TestDivisionEqualsItsDecimalTwin(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, b := number.Draw(t, "a"), number.Draw(t, "b")
		c := number.Filter(func(d decimal.Decimal) bool { return !d.IsZero() }).Draw(t, "c")
		for _, q := range []struct{ got, dividend decimal.Decimal }{{exact.Div(a, c), a}, {exact.MulDiv(a, b, c), a.Mul(b)}} {
			places := -q.got.Exponent()
			if want := q.dividend.DivRound(c, places); !q.got.Equal(want) {
				t.Errorf("%v / %v = %v, want %v", q.dividend, c, q.got, want)
			}
			if places < 30 || !q.dividend.IsZero() && q.got.NumDigits() < 30 {
				t.Errorf("%v / %v = %v has under 30 places or digits", q.dividend, c, q.got)
			}
		}
	})
}

func TestRoundingEqualsItsDecimalTwin(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d, places := number.Draw(t, "d"), rapid.Int32Range(-2, 18).Draw(t, "places")
		if got, want := exact.Trusted(d), d.Round(18); !got.Equal(want) {
			t.Errorf("%v is trusted as %v, want %v", d, got, want)
		}
		if got, want := exact.Round(d, places), d.Round(18).Round(places); !got.Equal(want) || got.Exponent() != -places {
			t.Errorf("%v to %d places is %v, want %v", d, places, got, want)
		}
		if got, want := exact.Positive(d), d.Round(18).IsPositive(); got != want {
			t.Errorf("%v is positive: %v, want %v", d, got, want)
		}
	})
}

func TestTextEqualsItsDecimalTwin(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := number.Draw(t, "d")
		want := strings.TrimSuffix(strings.TrimRight(d.StringFixed(71), "0"), ".")
		if got := exact.Text(d); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	})
}

func TestRoundDropsGuardDigitsAtAnyPlaces(t *testing.T) {
	if got := exact.Round(exact.Must("0.99999999999999999999"), 20); exact.Text(got) != "1" {
		t.Errorf("got %v, want 1", got)
	}
}
