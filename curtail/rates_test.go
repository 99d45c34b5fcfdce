package curtail_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/curtail"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

func specPeakCredit(t *testing.T) {
	for _, tc := range []struct {
		name  string
		code  statement.Code
		rates curtail.Rates
		want  string
	}{
		{"Rates (2) RNS pays 70% of its monthly rate", curtail.CodeRNS, curtail.Rates{RNSPerKWMonth: given("9.33")}, "1,001 × $9.33 × 70% = $6,537.531"},
		{"Rates (3) the ISO Schedule pays 70% of its own", curtail.CodeISOSchedule, curtail.Rates{ISOSchedulePerKWMonth: given("0.35")}, "1,001 × $0.35 × 70% = $245.245"},
		{"Rates (4) FCM pays 70% of the yearly price", curtail.CodeFCM, curtail.Rates{FCMPerKWYear: given("80")}, "1,001 × $80 × 70% = $56,056"},
		{"a refiled share replaces the 70%", curtail.CodeRNS, curtail.Rates{RNSPerKWMonth: given("10"), CreditPercent: given("100")}, "1,001 × $10 × 100% = $10,010"},
	} {
		t.Run(tc.name, func(t *testing.T) {
			kw := dec("1001")
			spec.Given(t, "a final level of %v kW", kw)
			describeRates(t, tc.rates)
			spec.Then(t, "the "+string(tc.code)+" credit", testkit.Must(curtail.PeakCredit(tc.code, kw, tc.rates)), tc.want)
		})
	}
}

func TestPeakCreditRefuses(t *testing.T) {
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

func specMonthlyPeak(t *testing.T) {
	run(t, july, []scenario{
		{
			name: "both credits are paid on the level in Vermont's reconstituted peak hour",
			amounts: amounts{
				"2019-07 A rns": rnsOfA, "2019-07 B rns": rnsOfB,
				"2019-07 A iso-schedule": "1,500 × $0.50 × 70% = $525", "2019-07 B iso-schedule": "500 × $0.50 × 70% = $175",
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
			name:   "customers share a reduction that another day's peak cut short",
			notes:  []string{"!review"},
			change: func(in *curtail.Input) { in.ZoneLoad = zonePeakingAlso("901.2") },
			amounts: amounts{
				"2019-07 A rns": "(900,000 + 2,000 - 901,200) × 1,500 / 2,000 × $10 × 70% = $4,200",
				"2019-07 B rns": "(900,000 + 2,000 - 901,200) × 500 / 2,000 × $10 × 70% = $1,400",
			},
			says: map[string][]string{"2019-07 A rns": {
				"Final level: 1,500 kW × 0.4 = 600", "800 kW of reduction / 2,000 kW curtailed by all customers = 0.4",
				"Load reduction: 902,000 kW − 901,200 kW = 800", "900,000 kW actual + 2,000 kW curtailed", "around the actual peak on 2019-07-22",
			}},
		},
		{
			name:    "a peak that moves four hours later falls by the difference",
			amounts: amounts{"2019-07 A rns": "(900,000 + 2,000 - 901,000) × 1,500 / 2,000 × $10 × 70% = $5,250"},
			change: func(in *curtail.Input) {
				in.ZoneLoad = summer(interval.MW, "700", hours{"2019-07-16 18:00": "900 0 0 0 901"})
			},
			says: map[string][]string{"2019-07 A rns": {"actual load, at 2019-07-16 22:00 EDT", "!around the actual peak"}},
		},
		{
			name:    "a missed peak earns nothing, and the line says where it fell",
			change:  func(in *curtail.Input) { in.ZoneLoad = zonePeakingAlso("902.001") },
			amounts: amounts{"2019-07 A rns": "$0", "2019-07 A iso-schedule": "$0", "2019-07 A energy": energyOfA},
			says:    map[string][]string{"2019-07 A rns": {"fell in the hour starting 2019-07-22 18:00 EDT, when no curtailment was requested."}},
		},
		{
			name:    "a curtailment that saves nothing earns nothing",
			change:  func(in *curtail.Input) { in.ZoneLoad = zonePeakingAlso("902") },
			amounts: amounts{"2019-07 A rns": "$0"},
			says:    map[string][]string{"2019-07 A rns": {"2019-07-16 18:00 EDT, but against the actual peak at 2019-07-22 18:00 EDT the utility saved nothing."}},
		},
		{
			name:    "a customer that did not curtail in the peak hour earns nothing",
			change:  func(in *curtail.Input) { in.ZoneLoad = summer(interval.MW, "700", hours{"2019-07-16 19:00": "900"}) },
			amounts: amounts{"2019-07 A rns": "$0", "2019-07 B rns": "600 × $10 × 70% = $4,200"},
			says:    map[string][]string{"2019-07 A rns": {"2019-07-16 19:00 EDT, when the load was not below the baseline.", "3,200 kW metered"}},
		},
		{
			name: "under company-load the utility's own load measures the reduction", change: byCompanyLoad("601.6"),
			amounts: amounts{"2019-07 A rns": "(600,000 + 2,000 - 601,600) × 1,500 / 2,000 × $10 × 70% = $2,100"},
			says:    map[string][]string{"2019-07 A rns": {"the utility's own 600,000 kW + 2,000 kW curtailed in the reconstituted peak hour − its 601,600 kW"}},
		},
	})
}
