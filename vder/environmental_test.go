package vder

import (
	"testing"

	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func TestEnvironmental(t *testing.T) {
	noRate := func(in *Input) { in.Rates.EnvironmentalPerKWh = nil }
	testCredits(t, Environmental, unchanged, []creditCase{
		{"40.2.3.1.iii every kWh earns the rate", unchanged, "223.2"}, // 7,440 × 0.03
		{"40.2.3.1.iii the rate is that of the eligibility date", func(in *Input) {
			in.Rates.EnvironmentalPerKWh = dated("2018-01-01 0.09 2018-07-27 0.02 2018-07-28 0.07")
		}, "148.8"},
		{"40.2.3.1.iii a project may keep its certificates instead", all(noRate, func(in *Input) { in.Project.RetainsRECs = true }), "0"},
		{"40.2.3.1.iii none under 40.2.1.1.2", all(noRate, under(Provision112)), "0"},
		{"40.2.3.1.iii but under 40.2.1.1.1 there is", under(Provision111), "223.2"},
		{"40.2.1.9.5 none without Tier 1 certificates", all(noRate, func(in *Input) { in.Project.NotTier1 = true }), "0"},
	})
}

func TestEnvironmentalRate(t *testing.T) {
	testkit.Equal(t, "the certificate is higher", testkit.Must(EnvironmentalRate(dec("0.03"), dec("0.02"))), "0.03")
	testkit.Equal(t, "carbon is higher", testkit.Must(EnvironmentalRate(dec("0.01"), dec("0.02"))), "0.02")
	_, err := EnvironmentalRate(dec("0"), absurd)
	testkit.Problem(t, err, rule.ErrMissing, "tier_1_per_kwh")
	testkit.Problem(t, err, rule.ErrInvalid, "net_carbon_cost_per_kwh")
}
