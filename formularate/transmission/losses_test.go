package transmission_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func specLosses(t *testing.T) {
	refiled := transmission.Rates{TransmissionLossPercent: given("2.5"), CombinedLossPercent: given("0")}
	for _, c := range []struct {
		name       string
		rates      transmission.Rates
		facilities transmission.Facilities
		want       string
	}{
		{"transmission alone loses 3.0%", transmission.Rates{}, transmission.TransmissionOnly, "10,000 × 3.0% = 300 kWh"},
		{"transmission with distribution loses 5.2% in all", transmission.Rates{}, transmission.WithDistribution, "10,000 × 5.2% = 520 kWh"},
		{"a host can replace the factor for transmission", refiled, transmission.TransmissionOnly, "10,000 × 2.5% = 250 kWh"},
		{"a host can replace the combined factor, even with zero", refiled, transmission.WithDistribution, "10,000 × 0% = 0 kWh"},
	} {
		t.Run(c.name, func(t *testing.T) {
			kWh := dec("10000")
			spec.Given(t, "%v kWh delivered, %v; a host's percentages: %v and %v", kWh, c.facilities, c.rates.TransmissionLossPercent, c.rates.CombinedLossPercent)
			spec.Then(t, "the energy to be replaced", ok(transmission.Losses(c.rates, c.facilities, kWh))(t), c.want)
		})
	}
}

func TestLossesRefuses(t *testing.T) {
	bad := testkit.ErrOf(transmission.Losses(transmission.Rates{TransmissionLossPercent: given("101"), CombinedLossPercent: given("-1")}, 0, dec("-1")))
	refuses(t, []refusal{
		{"no facilities", bad, rule.ErrMissing, "facilities"},
		{"negative energy", bad, rule.ErrInvalid, "delivered_kwh"},
		{"a factor over 100%", bad, rule.ErrInvalid, "rates.transmission_loss_percent"},
		{"a negative factor", bad, rule.ErrInvalid, "rates.combined_loss_percent"},
	})
}
