package vder

import (
	"testing"

	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func specEnvironmental(t *testing.T) {
	noRate := func(in *Input) { in.Rates.EnvironmentalPerKWh = nil }
	specCredits(t, Environmental, unchanged, []creditCase{
		{"every kWh injected earns the rate", unchanged, "744 × 10 × $0.03 = $223.20"},
		{"the rate is that of the eligibility date", func(in *Input) {
			in.Rates.EnvironmentalPerKWh = dated("2018-01-01 0.09 2018-07-27 0.02 2018-07-28 0.07")
		}, "744 × 10 × $0.02 = $148.80"},
		{"a project that keeps its certificates gets none", all(noRate, func(in *Input) { in.Project.RetainsRECs = true }), "$0"},
		{"a project eligible under 40.2.1.1.2 gets none", all(noRate, under(Provision112)), "$0"},
		{"a project eligible under 40.2.1.1.1 is paid", under(Provision111), "744 × 10 × $0.03 = $223.20"},
		{"40.2.1.9.5 output without Tier 1 certificates gets none", all(noRate, func(in *Input) { in.Project.NotTier1 = true }), "$0"},
	})
	t.Run("the rate is the higher of the certificate price and the net cost of carbon", func(t *testing.T) {
		for _, c := range [][3]string{{"0.03", "0.02", "$0.03"}, {"0.01", "0.02", "$0.02"}} {
			spec.Given(t, "a certificate price of $%v and a net cost of carbon of $%v per kWh", c[0], c[1])
			spec.Then(t, "the rate", testkit.Must(EnvironmentalRate(dec(c[0]), dec(c[1]))), c[2])
		}
	})
}

func TestEnvironmentalRateInputs(t *testing.T) {
	_, err := EnvironmentalRate(dec("0"), absurd)
	testkit.Problem(t, err, rule.ErrMissing, "tier_1_per_kwh")
	testkit.Problem(t, err, rule.ErrInvalid, "net_carbon_cost_per_kwh")
}
