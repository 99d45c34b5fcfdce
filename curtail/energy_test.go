package curtail_test

import (
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/curtail"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/rule"
)

func specEnergyCredit(t *testing.T) {
	for _, tc := range []struct{ name, lmp, want string }{
		{"the credit is the level × the price above the base rate, unrounded", "0.10001", "1,000.5 × ($0.10001 - $0.04) = $60.040005"},
		{"the credit is zero at the base rate", "0.04", "1,000.5 × ($0.04 - $0.04) = $0"},
		{"the credit is not below zero", "0.039", "max(0, 1,000.5 × ($0.039 - $0.04)) = $0"},
		{"the credit is zero at a negative price", "-0.135", "$0"},
	} {
		t.Run(tc.name, func(t *testing.T) {
			kw, lmp, base := dec("1000.5"), dec(tc.lmp), dec("0.04")
			spec.Given(t, "an initial level of %v kW, a price of $%v and a base rate of $%v per kWh", kw, lmp, base)
			spec.Then(t, "the credit", testkit.Must(curtail.EnergyCredit(kw, lmp, base)), tc.want)
		})
	}
}

func TestEnergyCreditRefusesAbsurdArguments(t *testing.T) {
	_, err := curtail.EnergyCredit(dec("-1"), absurd.Decimal, dec("-1"))
	for _, field := range []string{"initial_kw", "lmp_per_kwh", "base_energy_per_kwh"} {
		testkit.Problem(t, err, rule.ErrInvalid, field)
	}
}

func hourlyBase(rates string) func(*curtail.Input) {
	return func(in *curtail.Input) {
		c := &in.Customers[0]
		c.BaseEnergyPerKWh, c.HourlyBaseEnergy = decimal.NullDecimal{}, summer(interval.DollarsPerKWh, "0.01", hours{"2019-07-16 17:00": rates})
	}
}

func specEnergyLine(t *testing.T) {
	run(t, july, []scenario{
		{
			name:    "a month adds up its hours, each floored by itself",
			amounts: amounts{"2019-07 A energy": energyOfA, "2019-07 B energy": energyOfB},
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
			name: "the line is rounded once",
			change: func(in *curtail.Input) {
				in.Events = []curtail.Event{event("2019-07-16 17:00", 1), event("2019-07-16 18:00", 1)}
				in.LMP = summer(interval.DollarsPerMWh, "40.002", nil)
			},
			amounts: amounts{"2019-07 A energy": "(1,000 + 1,500) × ($0.040002 - $0.04) = $0.01"},
			says:    map[string][]string{"2019-07 A energy": {"[18:00] counted hours [0]\nBaseline: 3000\nLoad: 1500\nInitial level: 1500\n"}},
		},
		{
			name: "a base rate may vary by the hour", change: hourlyBase("0.02 0.12 gap"),
			amounts: amounts{"2019-07 A energy": "1,000 × ($0.10 - $0.02) + 1,500 × ($0.14 - $0.12) = $110"},
			says:    map[string][]string{"2019-07 A energy": {"initial level × ($0.14 − $0.12)"}},
		},
		{
			name:    "customers on one rate are each paid for their own levels",
			change:  func(in *curtail.Input) { in.Customers[1].BaseEnergyPerKWh = given("0.040") },
			amounts: amounts{"2019-07 A energy": energyOfA, "2019-07 B energy": "400 × ($0.10 - $0.04) + 500 × ($0.14 - $0.04) = $74"},
		},
		{
			name: "prices for parts of an hour are averaged",
			change: func(in *curtail.Input) {
				in.Events[0].Hours = 1
				in.LMP = testkit.Must(interval.New(interval.DollarsPerMWh, in.Events[0].Start, 30*time.Minute, testkit.Decs("20 160")))
			},
			amounts: amounts{"2019-07 A energy": "1,000 × (($0.02 + $0.16) / 2 - $0.04) = $50"},
		},
		{
			name:    "low prices are given as the reason for nothing",
			change:  func(in *curtail.Input) { in.Customers[0].BaseEnergyPerKWh = given("0.14") },
			amounts: amounts{"2019-07 A energy": "$0"},
			says:    map[string][]string{"2019-07 A energy": {"was not above the base energy rate in any curtailed hour"}},
		},
		{
			name: "a line of zero gives each reason why no hour counts",
			change: func(in *curtail.Input) {
				in.Readings.Minimum = curtail.EachHour
				in.Customers[0].Load = summer(interval.KW, "3000", hours{"2019-07-16 18:00": "2501"})
			},
			amounts: amounts{"2019-07 A energy": "$0"},
			says: map[string][]string{
				"2019-07 A energy": {"No hour counts: the load was not below the baseline, or less than 500 kW was curtailed.\n", "Applicable (3)]"},
				"2019-07 A rns":    {"3,000 kW baseline − 2,501 kW metered, which counts as nothing, as less than 500 kW was curtailed"},
			},
		},
		{
			name: "a month without a request earns nothing", amounts: amounts{"2019-07 A energy": "$0"},
			change: func(in *curtail.Input) { in.Events = nil },
			says:   map[string][]string{"2019-07 A energy": {"No curtailment was requested"}},
		},
	})
}
