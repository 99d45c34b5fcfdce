package transmission_test

import (
	"testing"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func TestRedispatchShares(t *testing.T) {
	third := "0.3333333333333333333333333333333333333333"
	for _, c := range []struct{ name, cost, shares, customers, own string }{
		{"12.3 each bears its share, and Green Mountain the rest", "1000", "0.1 0.25", "100 250", "650"},
		{"12.3 a left-over cent goes to the largest remainder", "0.10", "0.14 0.17", "0.01 0.02", "0.07"}, // 1.4, 1.7 and 6.9 cents
		{"12.3 and among equals to the earliest", "100", third + " " + third, "33.34 33.33", "33.33"},
		{"12.3 the customers may bear it all", "10", "0.5 0.5", "5 5", "0"},
		{"12.3 no cost is no charge", "0", "0.5", "0", "0"},
	} {
		t.Run(c.name, func(t *testing.T) {
			a := ok(transmission.RedispatchShares(dec(c.cost), decs(c.shares)))(t)
			equal(t, "customers", texts(a.Customers), c.customers)
			testkit.Equal(t, "Green Mountain", a.GreenMountain, c.own)
		})
	}
	refuses(t, []refusal{
		{"shares just over one", testkit.ErrOf(transmission.RedispatchShares(dec("1"), decs("0.5 0.500001"))), rule.ErrInvalid, "shares"},
		{"a negative share", testkit.ErrOf(transmission.RedispatchShares(dec("1"), decs("-0.1"))), rule.ErrInvalid, "shares[0]"},
		{"a negative cost", testkit.ErrOf(transmission.RedispatchShares(dec("-1"), nil)), rule.ErrInvalid, "cost"},
	})
}

func TestRedispatchSharesAddUpToTheCost(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		cost := decimal.New(rapid.Int64Range(0, 1e9).Draw(t, "cents"), -2)
		var shares []decimal.Decimal
		for _, n := range rapid.SliceOfN(rapid.Int64Range(0, 200000), 0, 5).Draw(t, "millionths") {
			shares = append(shares, decimal.New(n, -6))
		}
		a := testkit.Must(transmission.RedispatchShares(cost, shares))
		testkit.Equal(t, "sum", exact.Sum(a.Customers...).Add(a.GreenMountain), exact.Text(cost))
	})
}

func TestCurtailmentShares(t *testing.T) {
	t.Run("12.5 a curtailment is shared by Load Ratio Share, unrounded", func(t *testing.T) {
		a := ok(transmission.CurtailmentShares(dec("2500"), decs("0.01 0.000123")))(t)
		equal(t, "customers", texts(a.Customers), "25 0.3075")
		testkit.Equal(t, "Green Mountain", a.GreenMountain, "2474.6925") // 2,500 − 25 − 0.3075
	})
	testkit.Problem(t, testkit.ErrOf(transmission.CurtailmentShares(absurd, nil)), rule.ErrInvalid, "kw")
}
