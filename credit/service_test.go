package credit_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/credit"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func specThreeMonths(t *testing.T) {
	for _, tc := range []struct {
		name    string
		charges credit.Charges
		want    string
	}{
		{"5 transmission earns three months of charges, to the cent", credit.Charges{PerMonth: given("1000.005")}, "3 × $1,000.005 = $3,000.02"},
		{"5 an interconnection earns a quarter of its yearly charges", credit.Charges{FacilitiesPerYear: given("100000"), OtherPerYear: given("0.02")}, "($100,000 + $0.02) × 3/12 = $25,000.01"},
	} {
		t.Run(tc.name, func(t *testing.T) {
			spec.Given(t, "charges: %v", facts(tc.charges))
			spec.Then(t, "the most unsecured credit", testkit.Must(credit.ThreeMonths(tc.charges)), tc.want)
		})
	}
}

func TestChargesThatAreRefused(t *testing.T) {
	_, err := credit.ThreeMonths(credit.Charges{})
	testkit.Problem(t, err, rule.ErrMissing, "per_month")
	_, err = credit.ThreeMonths(credit.Charges{FacilitiesPerYear: given("1")})
	testkit.Problem(t, err, rule.ErrMissing, "other_per_year")
	_, err = credit.ThreeMonths(credit.Charges{OtherPerYear: given("1")})
	testkit.Problem(t, err, rule.ErrMissing, "facilities_per_year")
	_, err = credit.ThreeMonths(credit.Charges{PerMonth: given("1"), OtherPerYear: given("1")})
	testkit.Problem(t, err, rule.ErrInvalid, "per_month")
	_, err = credit.Prepayment(credit.Charges{PerMonth: given("1"), Total: absurd})
	testkit.Problem(t, err, rule.ErrInvalid, "total")
}

func specPrepayment(t *testing.T) {
	for _, tc := range []struct{ name, total, want string }{
		{"the total, where that is less than three months", "29999.99", "min($29,999.99, 3 × $10,000) = $29,999.99"},
		{"three months, where the total is more", "30000.01", "min($30,000.01, 3 × $10,000) = $30,000"},
		{"three months, where there is no total", "", threeMonths},
	} {
		t.Run("4 a prepayment is "+tc.name, func(t *testing.T) {
			c := credit.Charges{PerMonth: given("10000")}
			if tc.total != "" {
				c.Total = given(tc.total)
			}
			spec.Given(t, "charges: %v", facts(c))
			spec.Then(t, "the prepayment", testkit.Must(credit.Prepayment(c)), tc.want)
		})
	}
	monthly := applicant().Service.Charges
	for _, tc := range []struct {
		name, from, through string
		charges             credit.Charges
		want, says          string
	}{
		{"a calendar month of service prepays one month", "2025-07-01", "2025-07-31", monthly, "$10,000", "costs $10,000.00 × 1 = $10,000.00."},
		{"a month from the 15th prepays one month", "2025-06-15", "2025-07-14", monthly, "$10,000", ""},
		{"one day of service prepays that day", "2025-07-14", "2025-07-14", monthly, "$10,000 × 1/31 = $322.58", "(0 + 1/31)"},
		{"the rest of a month is prepaid by its days", "2025-07-20", "2025-10-04", monthly, "$10,000 × (2 + 15/30) = $25,000", "(2 + 15/30)"},
		{"a day over three months prepays three", "2025-07-01", "2025-10-01", monthly, threeMonths, ""},
		{"two months of an interconnection prepay two twelfths", "2025-07-01", "2025-08-31",
			credit.Charges{FacilitiesPerYear: given("100000"), OtherPerYear: given("20000")}, "($100,000 + $20,000) × 2/12 = $20,000", ""},
		{"a total that is given takes the place of the dates", "2025-07-01", "2025-07-31", credit.Charges{PerMonth: given("10000"), Total: given("12000")}, "$12,000", "!costs"},
	} {
		t.Run("4 "+tc.name, func(t *testing.T) {
			in := with(weak)
			in.Service = credit.Service{From: day(tc.from), Through: day(tc.through), Charges: tc.charges}
			spec.Given(t, "a customer without unsecured credit, and the service: %v", facts(in.Service))
			d := testkit.Must(credit.Determine(in))
			spec.Then(t, "the duty to "+d.Duties[0].Action.String(), d.Duties[0].Amount.Decimal, tc.want)
			says(t, told(d.Findings...), tc.says)
		})
	}
}

func specDeposit(t *testing.T) {
	deposit := func(in *credit.Input) { in.Service.Deposit = dec("10000") }
	run(t, []scenario{
		{
			name:    "11 a deposit is returned by the end of the agreement",
			in:      with(deposit, func(in *credit.Input) { in.Service.Through = day("2026-07-13") }),
			outcome: met, limit: threeMonths, duties: []string{"return-deposit 10000 2026-07-13"}, says: []string{"with interest"},
		},
		{name: "11 a deposit is owed back even while the end of the agreement is unknown", in: with(deposit), outcome: met, limit: threeMonths, duties: []string{"return-deposit 10000"}},
	})
}
