package credit_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/credit"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func TestThreeMonths(t *testing.T) {
	t.Run("5 transmission earns three months of charges", func(t *testing.T) {
		testkit.Equal(t, "credit", testkit.Must(credit.ThreeMonths(credit.Charges{PerMonth: given("1000.005")})), "3000.02") // 3000.015
	})
	t.Run("5 an interconnection earns a quarter of its yearly charges", func(t *testing.T) {
		c := credit.Charges{FacilitiesPerYear: given("100000"), OtherPerYear: given("0.02")}
		testkit.Equal(t, "credit", testkit.Must(credit.ThreeMonths(c)), "25000.01") // 25000.005
	})
	_, err := credit.ThreeMonths(credit.Charges{})
	testkit.Problem(t, err, rule.ErrMissing, "per_month")
	_, err = credit.ThreeMonths(credit.Charges{FacilitiesPerYear: given("1")})
	testkit.Problem(t, err, rule.ErrMissing, "other_per_year")
	_, err = credit.ThreeMonths(credit.Charges{OtherPerYear: given("1")})
	testkit.Problem(t, err, rule.ErrMissing, "facilities_per_year")
	_, err = credit.ThreeMonths(credit.Charges{PerMonth: given("1"), OtherPerYear: given("1")})
	testkit.Problem(t, err, rule.ErrInvalid, "per_month")
}

func TestPrepayment(t *testing.T) {
	for _, tc := range []struct{ name, total, want string }{
		{"the total, where that is less than three months", "29999.99", "29999.99"},
		{"either, where they are equal", "30000", "30000"},
		{"three months, where the total is more", "30000.01", "30000"},
		{"three months, where there is no total", "", "30000"},
	} {
		t.Run("4 a prepayment is "+tc.name, func(t *testing.T) {
			c := credit.Charges{PerMonth: given("10000")}
			if tc.total != "" {
				c.Total = given(tc.total)
			}
			testkit.Equal(t, "prepayment", testkit.Must(credit.Prepayment(c)), tc.want)
		})
	}
	_, err := credit.Prepayment(credit.Charges{PerMonth: given("1"), Total: absurd})
	testkit.Problem(t, err, rule.ErrInvalid, "total")
}

func TestDeposit(t *testing.T) {
	deposit := func(in *credit.Input) { in.Service.Deposit = dec("10000") }
	run(t, []scenario{
		{
			name:    "11 a deposit is returned by the end of the agreement",
			in:      with(deposit, func(in *credit.Input) { in.Service.Through = day("2026-07-13") }),
			outcome: met, limit: "30000", duties: []string{"return-deposit 10000 2026-07-13"}, says: []string{"with interest"},
		},
		{name: "11 whose day may be unknown", in: with(deposit), outcome: met, limit: "30000", duties: []string{"return-deposit 10000"}},
	})
}
