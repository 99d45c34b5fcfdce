// Package spec lets a test print the figures that it checks, so that
// "go test -v" reads as a tariff's specification:
//
//	=== RUN   TestSpecification/(J)(7)_The_factor/the_best_five_hours_count
//	    given  relief of 0, 40, 100, 100, 100, 100, 80 kW on 100 kW contracted
//	    then   the factor is (100+100+100+100+80) / 5 / 100 = 0.96
package spec

import (
	"fmt"
	"io"
	"math/big"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
)

// A T is a *testing.T.
type T interface {
	Helper()
	Errorf(format string, args ...any)
	Output() io.Writer
}

// Given prints what a case starts from. Pass the very values that the rule gets,
// each for a %v: decimals, lists of them and instants are written for people.
func Given(t T, format string, values ...any) {
	shown := make([]any, len(values))
	for i, v := range values {
		shown[i] = show(v)
	}
	fmt.Fprintf(t.Output(), "given  "+format+"\n", shown...)
}

// Then prints "<what> is <want>", and fails the test unless got is that number.
//
// Want is a number, or its arithmetic and then the number: "200 × $1.50 × 0.80 =
// $240". The arithmetic is checked too, in exact fractions, and must give the
// number to the places written. It may use + - × / ( ), min, max, $, % and commas
// between thousands. A number that ends in "…" is the start of a longer one. Words
// after the number, such as a unit, are only printed.
func Then(t T, what string, got decimal.Decimal, want string) {
	t.Helper()
	fmt.Fprintf(t.Output(), "then   %s is %s\n", what, want)
	sides := strings.Split(want, "=")
	figure, _, _ := strings.Cut(strings.TrimSpace(sides[len(sides)-1]), " ")
	figure, cutShort := strings.CutSuffix(figure, "…")
	number, err := exact.Parse(plain.Replace(figure))
	if err != nil {
		t.Errorf("%q does not end in a number", want)
		return
	}
	places := max(0, -number.Exponent())
	agrees := func(d decimal.Decimal) bool {
		if d = exact.Trusted(d); cutShort {
			d = d.Truncate(places)
		}
		return d.Equal(exact.Trusted(number))
	}
	if !agrees(got) {
		t.Errorf("%s = %s, want %s", what, exact.Text(got), want)
	}
	for _, side := range sides[:len(sides)-1] {
		var value *big.Rat
		if value, err = evaluate(side); err != nil {
			t.Errorf("the arithmetic %q: %v", side, err)
			continue
		}
		worked := decimal.NewFromBigRat(value, 30)
		if !agrees(worked) && (cutShort || places == 0 || !exact.Round(worked, places).Equal(number)) {
			t.Errorf("the arithmetic %q gives %s, not %s", side, exact.Show(worked), figure)
		}
	}
}

// Is prints "<what> is <want>", and fails the test unless got is want.
func Is[V comparable](t T, what string, got, want V) {
	t.Helper()
	fmt.Fprintf(t.Output(), "then   %s is %v\n", what, show(want))
	if got != want && fmt.Sprint(show(got)) != fmt.Sprint(show(want)) {
		t.Errorf("%s = %v, want %v", what, show(got), show(want))
	}
}

// show returns v as a person would write it.
func show(v any) any {
	switch v := v.(type) {
	case decimal.Decimal:
		return exact.Show(v)
	case decimal.NullDecimal:
		if !v.Valid {
			return "none"
		}
		return exact.Show(v.Decimal)
	case []decimal.Decimal:
		list := make([]string, len(v))
		for i, d := range v {
			list[i] = exact.Text(d)
		}
		return show(list)
	case []string:
		if len(v) == 0 {
			return "none"
		}
		return strings.Join(v, ", ")
	case time.Time:
		return calendar.Format(v)
	case bool:
		return map[bool]string{true: "yes", false: "no"}[v]
	}
	return v
}
