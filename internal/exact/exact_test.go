package exact_test

import (
	"encoding/json"
	"errors"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/internal/exact"
	. "github.com/ratebook-go/ratebook/internal/testkit"
)

func TestRounding(t *testing.T) {
	third := exact.Div(Dec("0.005"), Dec("3"))
	sixth := exact.Div(Dec("0.01"), Dec("3"))
	for _, c := range []struct {
		name string
		got  decimal.Decimal
		want string
	}{
		{"half a cent goes up", exact.Cents(Dec("1.005")), "1.01"},
		{"half a cent below zero goes down", exact.Cents(Dec("-1.005")), "-1.01"},
		{"just under half a cent goes down", exact.Cents(Dec("1.004999999999999999")), "1.00"},
		{"dividing last keeps the half cent", exact.Cents(exact.Div(Dec("10.03").Mul(Dec("15")), Dec("30"))), "5.02"}, // 5.015
		{"thirds that were rounded up still make half a cent", exact.Cents(exact.Sum(third, third, third)), "0.01"},
		{"thirds that were rounded down still make half a cent", exact.Cents(sixth.Mul(Dec("1.5"))), "0.01"},
		{"a short quotient", exact.DivInt(Dec("1"), 8), "0.125"},
		{"a negative divisor", exact.DivInt(Dec("1"), -8), "-0.125"},
		{"a mean", exact.Mean(Decs("1 2 6")), "3"},
		{"the sum of nothing", exact.Sum(), "0"},
		{"adding to nothing", exact.Plus(exact.Plus(decimal.Decimal{}, Dec("1.5")), exact.Plus(Dec("2"), Dec("0"))), "3.5"},
		{"a floor", exact.Floor0(Dec("-0.1")), "0"},
		{"a clamp", exact.Clamp(Dec("1.3"), Dec("0.8"), Dec("1.2")), "1.2"},
		{"a given zero is not replaced", exact.Or(Given("0"), Dec("3")), "0"},
		{"a value left out is replaced", exact.Or(decimal.NullDecimal{}, Dec("3")), "3"},
	} {
		t.Run(c.name, func(t *testing.T) { Equal(t, "result", c.got, c.want) })
	}
}

func TestBelowIgnoresGuardDigits(t *testing.T) {
	third := exact.Div(Dec("1"), Dec("3"))
	if exact.Below(exact.Sum(third, third, third), Dec("1")) || !exact.Below(Dec("0.999999999999999999"), Dec("1")) {
		t.Error("three thirds reach one, and nothing less does")
	}
}

func TestPositiveIgnoresGuardDigits(t *testing.T) {
	for text, want := range map[string]bool{"1e-18": true, "5e-19": true, "4.9e-19": false, "0": false, "-1": false} {
		if got := exact.Positive(Dec(text)); got != want {
			t.Errorf("%s: got %v, want %v", text, got, want)
		}
	}
}

func TestDivKeepsThirtyDigitsOfASmallQuotient(t *testing.T) {
	got := exact.Text(exact.Div(Dec("1e-40"), Dec("3")))
	if want := "0." + strings.Repeat("0", 40) + strings.Repeat("3", 30); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestApportion(t *testing.T) {
	for _, c := range []struct{ name, total, weights, want string }{
		{"the earliest of equal remainders gets the cent", "1.00", "1 1 1", "0.34 0.33 0.33"},
		{"the largest remainder gets the cent", "0.10", "1 2 4", "0.01 0.03 0.06"}, // 1.43, 2.86 and 5.71 cents
		{"a refund is shared like a charge", "-1.00", "1 1 1", "-0.34 -0.33 -0.33"},
		{"no weight, no share", "0.01", "0 1 1", "0 0.01 0"},
	} {
		t.Run(c.name, func(t *testing.T) {
			shares := exact.Apportion(Dec(c.total), Decs(c.weights))
			for i, want := range strings.Fields(c.want) {
				Equal(t, "share", shares[i], want)
			}
		})
	}
}

func TestApportionLosesNoCent(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		total := decimal.New(rapid.Int64Range(-1e9, 1e9).Draw(t, "cents"), -2)
		var weights []decimal.Decimal
		for _, w := range rapid.SliceOfN(rapid.Int64Range(1, 1e6), 1, 9).Draw(t, "weights") {
			weights = append(weights, decimal.New(w, -3))
		}
		Equal(t, "sum of shares", exact.Sum(exact.Apportion(total, weights)...), exact.Text(total))
	})
}

func TestText(t *testing.T) {
	for _, c := range []struct{ in, text, fixed, show, dollars string }{
		{"0.000", "0", "0.00", "0", "$0.00"},
		{"0e5", "0", "0.00", "0", "$0.00"},
		{"1656", "1656", "1656.00", "1,656", "$1,656.00"},
		{"-123456.50", "-123456.5", "-123456.50", "-123,456.5", "-$123,456.50"},
		{"12e3", "12000", "12000.00", "12,000", "$12,000.00"},
		{"-0.02741", "-0.02741", "-0.03", "-0.02741", "-$0.02741"},
		{"-0.001", "-0.001", "0.00", "-0.001", "-$0.001"},
		{"1.23456789", "1.23456789", "1.23", "1.234567…", "$1.234567…"},
		{"0.000123456789", "0.000123456789", "0.00", "0.000123456…", "$0.000123456…"},
		{"180123456.789012", "180123456.789012", "180123456.79", "180,123,456.789…", "$180,123,456.789…"},
		{"1234.56789", "1234.56789", "1234.57", "1,234.56789", "$1,234.56789"},
		{"2.50000000000000000000001", "2.50000000000000000000001", "2.50", "2.5", "$2.50"},
		{"0.33333333333333333333333", "0.33333333333333333333333", "0.33", "0.333333…", "$0.333333…"},
		{"0.99999999999999999999999", "0.99999999999999999999999", "1.00", "1", "$1.00"},
	} {
		d := Dec(c.in)
		got := [...]string{exact.Text(d), exact.Fixed(d, 2), exact.Show(d), exact.Dollars(d)}
		if want := [...]string{c.text, c.fixed, c.show, c.dollars}; got != want {
			t.Errorf("%s: got %q, want %q", c.in, got, want)
		}
	}
}

func TestSize(t *testing.T) {
	for _, s := range []string{"999999999999999999", "-1.5e3", "1e-400", "+.5"} {
		if _, err := exact.Parse(s); err != nil {
			t.Errorf("Parse(%q): %v", s, err)
		}
	}
	for _, s := range []string{"1e18", "-1000000000000000000.0", "1e-401", "1e999999999", "0e9999", strings.Repeat("1", 1e6)} {
		if _, err := exact.Parse(s); !errors.Is(err, exact.ErrSize) {
			t.Errorf("Parse(%.20q) = %v, want ErrSize", s, err)
		}
	}
	for _, s := range []string{"", "null", "1,5", "NaN", ".-5", "1.2.3", "1 "} {
		if _, err := exact.Parse(s); err == nil || errors.Is(err, exact.ErrSize) {
			t.Errorf("Parse(%q) = %v, want a syntax error", s, err)
		}
	}
	if exact.Sane(decimal.NewFromBigInt(new(big.Int).Lsh(big.NewInt(1), 1<<24), -2)) {
		t.Error("a coefficient of five million digits passes as sane")
	}
}

func TestStored(t *testing.T) {
	var got []exact.Stored
	if err := json.Unmarshal([]byte(`["1.50", 2.25]`), &got); err != nil {
		t.Fatal(err)
	}
	if text := string(Must(json.Marshal(got))); text != `["1.5","2.25"]` {
		t.Errorf("got %s", text)
	}
	if json.Unmarshal([]byte(`[null]`), &got) == nil {
		t.Error("null was read as a number")
	}
	if _, err := json.Marshal(exact.Stored{Value: decimal.New(1, 1e9)}); !errors.Is(err, exact.ErrSize) {
		t.Errorf("got %v, want ErrSize", err)
	}
}

// Short values take a path of 64-bit integers, which must agree with the long one.
func TestShortAndLongValuesAgree(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		coefficient := rapid.OneOf(rapid.Int64(), rapid.Int64Range(-1e16, 1e16), rapid.Int64Range(-99, 99))
		a := decimal.New(coefficient.Draw(t, "a"), -3)
		b := decimal.New(coefficient.Draw(t, "b"), rapid.Int32Range(-4, -3).Draw(t, "exponent"))
		if got := exact.Sum(a, b, a); !got.Equal(a.Add(b).Add(a)) {
			t.Errorf("%v + %v + %v = %v", a, b, a, got)
		}
		n := rapid.IntRange(1, 200).Draw(t, "n")
		if got, want := exact.DivInt(a, n), exact.Div(a, decimal.NewFromInt(int64(n))); !got.Equal(want) {
			t.Errorf("%v / %d = %v, want %v", a, n, got, want)
		}
	})
}

func TestASumOfManyShortValuesDoesNotOverflow(t *testing.T) {
	got := exact.Sum(slices.Repeat([]decimal.Decimal{Dec("999999999999999")}, 10_000)...)
	if want := Dec("9999999999999990000"); !got.Equal(want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
