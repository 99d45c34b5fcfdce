package transmission_test

import (
	"testing"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func specRedispatch(t *testing.T) {
	third := "0.3333333333333333333333333333333333333333"
	for _, c := range []struct{ name, cost, shares, customers, own string }{
		{"each bears its share, and Green Mountain the rest", "1000", "0.1 0.25", "100 250", "$1,000 × (1 − 0.1 − 0.25) = $650"},
		{"a left-over cent goes to the largest remainder", "0.10", "0.14 0.17", "0.01 0.02", "0.07"}, // 1.4, 1.7 and 6.9 cents
		{"among equal remainders a cent goes to the earliest", "100", third + " " + third, "33.34 33.33", "33.33"},
		{"the customers may bear the whole cost", "10", "0.5 0.5", "5 5", "0"},
		{"no cost is no charge", "0", "0.5", "0", "0"},
	} {
		t.Run(c.name, func(t *testing.T) {
			a := ok(transmission.RedispatchShares(dec(c.cost), decs(c.shares)))(t)
			spec.Given(t, "a cost of $%v and Load Ratio Shares of %v", dec(c.cost), decs(c.shares))
			spec.Is(t, "what the customers bear, in dollars,", texts(a.Customers), c.customers)
			spec.Then(t, "what Green Mountain bears", a.GreenMountain, c.own)
		})
	}
	bills(t, []billCase{{
		name: "a bill holds the customer's share of the month's cost",
		in: with(networkCustomer("2019-07", "2019-07"), func(in *transmission.Input) {
			in.Costs = []transmission.Cost{{Kind: transmission.Redispatch, Month: july, Amount: given("18000")}}
		}),
		want: list("redispatch: $18,000 × 6,000 / 600,000 = $180"),
	}})
}

func TestAllocationRefuses(t *testing.T) {
	refuses(t, []refusal{
		{"shares just over one", testkit.ErrOf(transmission.RedispatchShares(dec("1"), decs("0.5 0.500001"))), rule.ErrInvalid, "shares"},
		{"a negative share", testkit.ErrOf(transmission.RedispatchShares(dec("1"), decs("-0.1"))), rule.ErrInvalid, "shares[0]"},
		{"an absurd curtailment", testkit.ErrOf(transmission.CurtailmentShares(absurd, nil)), rule.ErrInvalid, "kw"},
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

func specCurtailmentShares(t *testing.T) {
	t.Run("a curtailment is shared by Load Ratio Share, unrounded", func(t *testing.T) {
		kw, shares := dec("2500"), decs("0.01 0.000123")
		spec.Given(t, "a curtailment of %v kW and Load Ratio Shares of %v", kw, shares)
		a := ok(transmission.CurtailmentShares(kw, shares))(t)
		spec.Then(t, "the first customer's part", a.Customers[0], "2,500 × 0.01 = 25 kW")
		spec.Then(t, "the second customer's part", a.Customers[1], "2,500 × 0.000123 = 0.3075 kW")
		spec.Then(t, "Green Mountain's part", a.GreenMountain, "2,500 − 25 − 0.3075 = 2,474.6925 kW")
	})
}
