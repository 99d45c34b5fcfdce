package curtail_test

import (
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/curtail"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/rule"
)

func TestEnergyCredit(t *testing.T) {
	for _, tc := range []struct{ name, lmp, want string }{
		{"is the level × the price above the base rate, unrounded", "0.10001", "60.040005"}, // 1000.5 × 0.06001
		{"is zero at the base rate", "0.04", "0"},
		{"is not below zero", "0.039", "0"},
		{"is zero at a negative price", "-0.135", "0"},
	} {
		t.Run("Rates (1) an hour's credit "+tc.name, func(t *testing.T) {
			testkit.Equal(t, "dollars", testkit.Must(curtail.EnergyCredit(dec("1000.5"), dec(tc.lmp), dec("0.04"))), tc.want)
		})
	}
	_, err := curtail.EnergyCredit(dec("-1"), absurd.Decimal, dec("-1"))
	for _, field := range []string{"initial_kw", "lmp_per_kwh", "base_energy_per_kwh"} {
		testkit.Problem(t, err, rule.ErrInvalid, field)
	}
}

func hourlyBase(rates string) func(*curtail.Input) {
	return func(in *curtail.Input) {
		c := &in.Customers[0]
		c.BaseEnergyPerKWh.Valid, c.HourlyBaseEnergy = false, summer(interval.DollarsPerKWh, "0.01", hours{"2019-07-16 17:00": rates})
	}
}

func TestEnergyLine(t *testing.T) {
	run(t, july, []scenario{
		{
			name: "Rates (1) a month adds up its hours, each floored by itself",
			amounts: map[string]string{
				"2019-07 A energy": "210", // 1000 × (0.10 − 0.04) + 1500 × (0.14 − 0.04)
				"2019-07 B energy": "65",  // 400 × (0.10 − 0.05) + 500 × (0.14 − 0.05), and nothing off for 600 × (0.03 − 0.05)
			},
			says: map[string][]string{
				"2019-07 A energy": {
					"in 2 of 2 curtailed hours", "17:00: initial level × ($0.10 − $0.04) = 60", "19:00: nothing, as the load was not below the baseline",
					"Load on 2019-07-16 against the baseline of 2019-07-15 [17:00 18:00 19:00] counted hours [0 1]\n" +
						"Baseline: 3000 3000 3000\nLoad: 2000 1500 3200\nInitial level: 1000 1500 0\n",
				},
				"2019-07 B energy": {"in 2 of 3 curtailed hours", "19:00: initial level × ($0.03 − $0.05), but not below zero = 0"},
			},
			notes: []string{"!estimated"},
		},
		{
			name: "Rates (1) the line is rounded once",
			change: func(in *curtail.Input) {
				in.Events = []curtail.Event{event("2019-07-16 17:00", 1), event("2019-07-16 18:00", 1)}
				in.LMP = summer(interval.DollarsPerMWh, "40.002", nil)
			},
			amounts: map[string]string{"2019-07 A energy": "0.01"}, // 0.002 + 0.003
			says:    map[string][]string{"2019-07 A energy": {"[18:00] counted hours [0]\nBaseline: 3000\nLoad: 1500\nInitial level: 1500\n"}},
		},
		{
			name: "Rates (1) a base rate may vary by the hour", change: hourlyBase("0.02 0.12 gap"),
			amounts: map[string]string{"2019-07 A energy": "110"}, // 1000 × (0.10 − 0.02) + 1500 × (0.14 − 0.12)
			says:    map[string][]string{"2019-07 A energy": {"initial level × ($0.14 − $0.12)"}},
		},
		{
			name:    "Rates (1) customers on one rate are each paid for their own levels",
			change:  func(in *curtail.Input) { in.Customers[1].BaseEnergyPerKWh = given("0.040") },
			amounts: map[string]string{"2019-07 A energy": "210", "2019-07 B energy": "74"}, // 400 × 0.06 + 500 × 0.10
		},
		{
			name: "Rates (1) prices for parts of an hour are averaged",
			change: func(in *curtail.Input) {
				in.Events[0].Hours = 1
				in.LMP = testkit.Must(interval.New(interval.DollarsPerMWh, in.Events[0].Start, 30*time.Minute, testkit.Decs("20 160")))
			},
			amounts: map[string]string{"2019-07 A energy": "50"}, // 1000 × (0.09 − 0.04)
		},
		{
			name:    "Rates (1) low prices are given as the reason for nothing",
			change:  func(in *curtail.Input) { in.Customers[0].BaseEnergyPerKWh = given("0.14") },
			amounts: map[string]string{"2019-07 A energy": "0"},
			says:    map[string][]string{"2019-07 A energy": {"was not above the base energy rate in any curtailed hour"}},
		},
		{
			name: "Rates (1) so is each reason why no hour counts",
			change: func(in *curtail.Input) {
				in.Readings.Minimum = curtail.EachHour
				in.Customers[0].Load = summer(interval.KW, "3000", hours{"2019-07-16 18:00": "2501"})
			},
			says: map[string][]string{
				"2019-07 A energy": {"No hour counts: the load was not below the baseline, or less than 500 kW was curtailed.\n", "Applicable (3)]"},
				"2019-07 A rns":    {"3,000 kW baseline − 2,501 kW metered, which counts as nothing, as less than 500 kW was curtailed"},
			},
		},
		{
			name:   "Rates (1) and so is a month without a request",
			change: func(in *curtail.Input) { in.Events = nil },
			says:   map[string][]string{"2019-07 A energy": {"No curtailment was requested"}},
		},
	})
}
