package curtail_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/curtail"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

func TestPeakCredit(t *testing.T) {
	for _, tc := range []struct {
		name  string
		code  statement.Code
		rates curtail.Rates
		want  string
	}{
		{"Rates (2) RNS pays 70% of its monthly rate", curtail.CodeRNS, curtail.Rates{RNSPerKWMonth: given("9.33")}, "6537.531"},                    // 1001 × 9.33 × 0.7
		{"Rates (3) the ISO Schedule pays 70% of its own", curtail.CodeISOSchedule, curtail.Rates{ISOSchedulePerKWMonth: given("0.35")}, "245.245"}, // 1001 × 0.35 × 0.7
		{"Rates (4) FCM pays 70% of the yearly price", curtail.CodeFCM, curtail.Rates{FCMPerKWYear: given("80")}, "56056"},                          // 1001 × 80 × 0.7
		{"a refiled share replaces the 70%", curtail.CodeRNS, curtail.Rates{RNSPerKWMonth: given("10"), CreditPercent: given("100")}, "10010"},
	} {
		t.Run(tc.name, func(t *testing.T) {
			testkit.Equal(t, "dollars", testkit.Must(curtail.PeakCredit(tc.code, dec("1001"), tc.rates)), tc.want)
		})
	}
	_, err := curtail.PeakCredit(curtail.CodeFCM, dec("-1"), july().Rates)
	testkit.Problem(t, err, rule.ErrMissing, "rates.fcm_per_kw_year")
	testkit.Problem(t, err, rule.ErrInvalid, "final_kw")
	_, err = curtail.PeakCredit(curtail.CodeEnergy, dec("1"), july().Rates)
	testkit.Problem(t, err, rule.ErrInvalid, "code")
}

func byCompanyLoad(atActualPeak string) func(*curtail.Input) {
	return func(in *curtail.Input) {
		in.ZoneLoad, in.Readings.Reduction = zonePeakingAlso("901.2"), curtail.CompanyLoad
		in.CompanyLoad = summer(interval.MW, "600", hours{"2019-07-22 18:00": atActualPeak})
	}
}

func TestMonthlyPeakLines(t *testing.T) {
	run(t, july, []scenario{
		{
			name: "Rates (2) and (3) pay for the level in Vermont's reconstituted peak hour",
			amounts: map[string]string{
				"2019-07 A rns": "10500", "2019-07 B rns": "3500", // 1500 and 500 × 10 × 70%
				"2019-07 A iso-schedule": "525", "2019-07 B iso-schedule": "175", // 1500 and 500 × 0.5 × 70%
			},
			says: map[string][]string{
				"2019-07 A rns": {
					"1,500 kW × $10.00/kW-month × 70%; Vermont's reconstituted peak fell in the hour starting 2019-07-16 18:00 EDT.",
					"3,000 kW baseline − 1,500 kW metered = 1500", "The baseline day is Monday 2019-07-15", "Rates (2)]", "!around the actual peak",
					"[14:00 15:00 16:00 17:00 18:00 19:00 20:00 21:00 22:00] reconstituted peak [4]\n" +
						"Reconstituted: 700000 700000 700000 881400 902000 870600 700000 700000 700000\n" +
						"Actual: 700000 700000 700000 880000 900000 870000 700000 700000 700000\n",
				},
				"2019-07 A iso-schedule": {"ISO Schedule credit: 1,500 kW × $0.50/kW-month × 70% = 525 [Load Response Rider, Rates (3)]"},
			},
		},
		{
			name:    "Rates (2) customers share a reduction that another day's peak cut short",
			change:  func(in *curtail.Input) { in.ZoneLoad = zonePeakingAlso("901.2") },
			amounts: map[string]string{"2019-07 A rns": "4200", "2019-07 B rns": "1400"}, // (902 − 901.2) MW × 3/4 and 1/4 × 7
			says: map[string][]string{"2019-07 A rns": {
				"Final level: 1,500 kW × 800 kW of reduction / 2,000 kW curtailed by all customers = 600",
				"Load reduction: 902,000 kW − 901,200 kW = 800", "900,000 kW actual + 2,000 kW curtailed", "around the actual peak on 2019-07-22",
			}},
		},
		{
			name: "an actual peak within the first figure needs no second",
			change: func(in *curtail.Input) {
				in.ZoneLoad = summer(interval.MW, "700", hours{"2019-07-16 18:00": "900 0 0 0 901"})
			},
			says: map[string][]string{"2019-07 A rns": {"actual load, at 2019-07-16 22:00 EDT", "!around the actual peak"}},
		},
		{
			name:    "Rates (2) a missed peak earns nothing, and the line says where it fell",
			change:  func(in *curtail.Input) { in.ZoneLoad = zonePeakingAlso("902.001") },
			amounts: map[string]string{"2019-07 A rns": "0", "2019-07 A iso-schedule": "0", "2019-07 A energy": "210"},
			says:    map[string][]string{"2019-07 A rns": {"fell in the hour starting 2019-07-22 18:00 EDT, when no curtailment was requested."}},
		},
		{
			name:    "Rates (2) a curtailment that saves nothing earns nothing",
			change:  func(in *curtail.Input) { in.ZoneLoad = zonePeakingAlso("902") },
			amounts: map[string]string{"2019-07 A rns": "0"},
			says:    map[string][]string{"2019-07 A rns": {"2019-07-16 18:00 EDT, but against the actual peak at 2019-07-22 18:00 EDT the utility saved nothing."}},
		},
		{
			name:    "Rates (2) a customer that did not curtail in the peak hour earns nothing",
			change:  func(in *curtail.Input) { in.ZoneLoad = summer(interval.MW, "700", hours{"2019-07-16 19:00": "900"}) },
			amounts: map[string]string{"2019-07 A rns": "0", "2019-07 B rns": "4200"}, // 600 × 7
			says:    map[string][]string{"2019-07 A rns": {"2019-07-16 19:00 EDT, when the load was not below the baseline.", "3,200 kW metered"}},
		},
		{
			name: "Level or the utility's own load measures the reduction", change: byCompanyLoad("601.6"),
			amounts: map[string]string{"2019-07 A rns": "2100"}, // (600 + 2 − 601.6) MW × 3/4 × 7
			says:    map[string][]string{"2019-07 A rns": {"the utility's own 600,000 kW + 2,000 kW curtailed in the reconstituted peak hour − its 601,600 kW"}},
		},
	})
}
