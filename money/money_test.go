package money_test

import (
	"fmt"
	"testing"

	"github.com/shopspring/decimal"

	. "github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/money"
	"github.com/ratebook-go/ratebook/rule"
)

func Example() {
	d := decimal.RequireFromString
	// $10.03 a month, for 15 days of 30, shared among three equal customers.
	amount, _ := money.Divide(d("10.03").Mul(d("15")), d("30"))
	fmt.Println(money.Format(amount), money.Format(money.Cents(amount)))

	shares, _ := money.Share(amount, []decimal.Decimal{d("1"), d("1"), d("1")})
	fmt.Println(money.Format(shares[0]), money.Format(shares[1]), money.Format(shares[2]))
	// Output:
	// $5.015 $5.02
	// $1.68 $1.67 $1.67
}

func TestQuotientsThatAddUpToHalfACentRoundAwayFromZero(t *testing.T) {
	third := Must(money.Divide(Dec("-0.025"), Dec("3")))
	Equal(t, "three thirds", money.Cents(third.Add(third).Add(third)), "-0.03")
}

func TestBadArgumentsAreNamed(t *testing.T) {
	absurd := decimal.New(1, 1e7)
	Problem(t, ErrOf(money.Divide(Dec("1"), Dec("0"))), rule.ErrInvalid, "divisor")
	Problem(t, ErrOf(money.Divide(absurd, Dec("1"))), rule.ErrInvalid, "dividend")
	Problem(t, ErrOf(money.Share(absurd, Decs("1"))), rule.ErrInvalid, "total")
	Problem(t, ErrOf(money.Share(Dec("1"), Decs("2 -1"))), rule.ErrInvalid, "weights[1]")
	Problem(t, ErrOf(money.Share(Dec("1"), Decs("0 0"))), rule.ErrMissing, "weights")
	Says(t, money.Format(money.Cents(absurd)), "absurd")
}
