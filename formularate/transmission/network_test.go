package transmission_test

import (
	"testing"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func TestDemandCharge(t *testing.T) {
	t.Run("13.3 the charge is a twelfth of the share of the revenue requirement", func(t *testing.T) {
		testkit.Equal(t, "charge", ok(transmission.DemandCharge(rates(), dec("0.0125")))(t).Amount, "25000") // 24,000,000 × 0.0125 / 12
	})
	refuses(t, []refusal{
		{"Att. D the revenue requirement is an input", testkit.ErrOf(transmission.DemandCharge(transmission.Rates{}, dec("0.01"))), rule.ErrMissing, "rates.revenue_requirement"},
		{"a share above one", testkit.ErrOf(transmission.DemandCharge(rates(), dec("1.01"))), rule.ErrInvalid, "share"},
	})
}

func TestIllustrativeRate(t *testing.T) {
	t.Run("E-1 the illustrative rate is (A) / (B) / 12", func(t *testing.T) {
		testkit.Equal(t, "rate", ok(transmission.IllustrativeRate(rates(), dec("800000")))(t), "2.5") // 24,000,000 / 800,000 / 12
	})
	testkit.Problem(t, testkit.ErrOf(transmission.IllustrativeRate(rates(), decimal.Decimal{})), rule.ErrMissing, "peak_kw")
}

func TestDirectAssignmentCharge(t *testing.T) {
	charge := func(plant, support string) (transmission.Charge, error) {
		return transmission.DirectAssignmentCharge(with(rates(), func(r *transmission.Rates) { r.FacilitySupportPayments = given(support) }), dec(plant))
	}
	for _, c := range []struct{ name, plant, support, want string }{
		{"D-1 the plant ratio applies to the requirement less support payments", "500000", "6000000", "7500"}, // 0.5% × 18,000,000 / 12
		{"D-1 a customer may have all the plant", "100000000", "0", "2000000"},                                // 24,000,000 / 12
		{"D-1 support payments may be the whole requirement", "500000", "24000000", "0"},
	} {
		t.Run(c.name, func(t *testing.T) { testkit.Equal(t, "charge", ok(charge(c.plant, c.support))(t).Amount, c.want) })
	}
	refuses(t, []refusal{
		{"more than all the plant", testkit.ErrOf(charge("100000001", "0")), rule.ErrInvalid, "direct_assignment_plant"},
		{"more support than requirement", testkit.ErrOf(charge("1", "24000001")), rule.ErrInvalid, "rates.facility_support_payments"},
		{"no support payments", testkit.ErrOf(transmission.DirectAssignmentCharge(transmission.Rates{}, dec("1"))), rule.ErrMissing, "rates.facility_support_payments"},
		{"no local service plant", testkit.ErrOf(transmission.DirectAssignmentCharge(transmission.Rates{}, dec("1"))), rule.ErrMissing, "rates.local_service_plant"},
	})
}
