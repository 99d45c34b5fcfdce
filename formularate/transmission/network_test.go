package transmission_test

import (
	"testing"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func specDemandCharge(t *testing.T) {
	t.Run("the charge is a twelfth of the share of the revenue requirement", func(t *testing.T) {
		r, share := rates(), dec("0.0125")
		spec.Given(t, "a revenue requirement of $%v and a Load Ratio Share of %v", r.RevenueRequirement, share)
		spec.Then(t, "the charge", ok(transmission.DemandCharge(r, share))(t).Amount, "$24,000,000 × 0.0125 / 12 = $25,000")
	})
	bills(t, []billCase{{
		name: "a network bill adds scheduling, distribution and metering",
		in: with(networkCustomer("2019-07", "2019-07"), func(in *transmission.Input) {
			in.Distribution.SubstationPerMonth, in.Distribution.LinePerMonth = given("900"), given("700")
		}),
		want: list("network: $24,000,000 × 6,000 / 600,000 / 12 = $20,000", "scheduling: 6,000 × $3 / 12 = $1,500", "substation-charge: $900", "line-charge: $700", "meter-charge: 2 × $40 = $80"),
	}})
}

func TestDemandChargeRefuses(t *testing.T) {
	refuses(t, []refusal{
		{"Att. D the revenue requirement is an input", testkit.ErrOf(transmission.DemandCharge(transmission.Rates{}, dec("0.01"))), rule.ErrMissing, "rates.revenue_requirement"},
		{"an illustrative rate without a peak", testkit.ErrOf(transmission.IllustrativeRate(rates(), decimal.Decimal{})), rule.ErrMissing, "peak_kw"},
		{"a share above one", testkit.ErrOf(transmission.DemandCharge(rates(), dec("1.01"))), rule.ErrInvalid, "share"},
	})
}

func specIllustrativeRate(t *testing.T) {
	t.Run("the illustrative rate is the revenue requirement over the month's peak and twelve", func(t *testing.T) {
		r, peak := rates(), dec("800000")
		spec.Given(t, "a revenue requirement of $%v and a peak of %v kW", r.RevenueRequirement, peak)
		spec.Then(t, "the rate", ok(transmission.IllustrativeRate(r, peak))(t), "$24,000,000 / 800,000 / 12 = $2.50 a kW-month")
	})
}

func withSupport(payments string) transmission.Rates {
	return with(rates(), func(r *transmission.Rates) { r.FacilitySupportPayments = given(payments) })
}

func specDirectAssignment(t *testing.T) {
	for _, c := range []struct{ name, plant, support, want string }{
		{"the plant ratio applies to the requirement less support payments", "500000", "6000000", "500,000 / 100,000,000 × ($24,000,000 − $6,000,000) / 12 = $7,500"},
		{"a customer may have all the plant", "100000000", "0", "$24,000,000 / 12 = $2,000,000"},
		{"support payments may be the whole requirement", "500000", "24000000", "$24,000,000 − $24,000,000 = $0"},
	} {
		t.Run(c.name, func(t *testing.T) {
			r, plant := withSupport(c.support), dec(c.plant)
			spec.Given(t, "$%v of $%v of plant, and a revenue requirement of $%v with $%v of support payments", plant, r.LocalServicePlant, r.RevenueRequirement, r.FacilitySupportPayments)
			spec.Then(t, "the charge", ok(transmission.DirectAssignmentCharge(r, plant))(t).Amount, c.want)
		})
	}
}

func TestDirectAssignmentChargeRefuses(t *testing.T) {
	charge := func(plant, support string) (transmission.Charge, error) {
		return transmission.DirectAssignmentCharge(withSupport(support), dec(plant))
	}
	refuses(t, []refusal{
		{"more than all the plant", testkit.ErrOf(charge("100000001", "0")), rule.ErrInvalid, "direct_assignment_plant"},
		{"more support than requirement", testkit.ErrOf(charge("1", "24000001")), rule.ErrInvalid, "rates.facility_support_payments"},
		{"no support payments", testkit.ErrOf(transmission.DirectAssignmentCharge(transmission.Rates{}, dec("1"))), rule.ErrMissing, "rates.facility_support_payments"},
		{"no local service plant", testkit.ErrOf(transmission.DirectAssignmentCharge(transmission.Rates{}, dec("1"))), rule.ErrMissing, "rates.local_service_plant"},
	})
}
