package transmission_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func TestLosses(t *testing.T) {
	refiled := transmission.Rates{TransmissionLossPercent: given("2.5"), CombinedLossPercent: given("0")}
	for _, c := range []struct {
		name       string
		rates      transmission.Rates
		facilities transmission.Facilities
		want       string
	}{
		{"8.2 and 11.2 transmission alone loses 3.0%", transmission.Rates{}, transmission.TransmissionOnly, "300"},
		{"8.2 and 11.2 with distribution it loses 5.2% in all", transmission.Rates{}, transmission.WithDistribution, "520"},
		{"a host can replace the first factor", refiled, transmission.TransmissionOnly, "250"},
		{"and the second, even with zero", refiled, transmission.WithDistribution, "0"},
	} {
		t.Run(c.name, func(t *testing.T) {
			testkit.Equal(t, "losses on 10,000 kWh", ok(transmission.Losses(c.rates, c.facilities, dec("10000")))(t), c.want)
		})
	}
	bad := testkit.ErrOf(transmission.Losses(transmission.Rates{TransmissionLossPercent: given("101"), CombinedLossPercent: given("-1")}, 0, dec("-1")))
	refuses(t, []refusal{
		{"no facilities", bad, rule.ErrMissing, "facilities"},
		{"negative energy", bad, rule.ErrInvalid, "delivered_kwh"},
		{"a factor over 100%", bad, rule.ErrInvalid, "rates.transmission_loss_percent"},
		{"a negative factor", bad, rule.ErrInvalid, "rates.combined_loss_percent"},
	})
}
