package credit_test

import (
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/credit"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
)

func specFlags(t *testing.T) {
	type q = credit.Qualitative
	suit := func(damages string) q { return q{PendingDamages: given(damages), GrossRevenues: given("10000")} }
	const lesser, neutral, greater = credit.RiskLesser, credit.RiskNeutral, credit.RiskGreater
	for _, tc := range []struct {
		name  string
		facts q
		want  credit.Risk
		says  string
	}{
		{"3.B(1) under five years in business is a greater risk", q{YearsInBusiness: given("4.9")}, greater, "4.9 is under 5"},
		{"3.B(1) five years in business are no greater risk", q{YearsInBusiness: given("5")}, neutral, "5 or more"},
		{"3.B(1) over five years in business are no greater risk", q{YearsInBusiness: given("5.1")}, neutral, ""},
		{"3.B(2) under five years of experience is a greater risk", q{ManagementYears: given("4.9")}, greater, ""},
		{"3.B(2) five years of experience are no greater risk", q{ManagementYears: given("5")}, neutral, ""},
		{"3.B(2) over five years of experience are no greater risk", q{ManagementYears: given("5.1")}, neutral, ""},
		{"3.B(3) market exposure is a greater risk", q{MarketExposure: yes}, greater, ""},
		{"3.B(3) no market exposure is no greater risk", q{MarketExposure: no}, neutral, ""},
		{"3.B(4) damages of 2.49% do not approach 3%", suit("249"), neutral, "$249.00 are 2.49% of gross revenues of $10,000.00"},
		{"3.B(4) damages of 2.5% approach 3%", suit("250"), greater, ""},
		{"3.B(4) damages of 3% are a greater risk", suit("300"), greater, ""},
		{"3.B(4) damages above 3% are a greater risk", suit("400"), greater, ""},
		{"3.B(4) any damages without revenues are a greater risk", q{PendingDamages: given("1"), GrossRevenues: given("0")}, greater, "no revenues"},
		{"3.B(4) no damages need no revenues", q{PendingDamages: given("0")}, neutral, "No damages"},
		{"3.B(4) damages cannot be weighed without revenues", q{PendingDamages: given("1")}, credit.RiskUnknown, "gross_revenues"},
		{"3.B(5) regulatory exposure is a greater risk", q{RegulatoryExposure: yes}, greater, ""},
		{"3.B(6) under five years of excellent payment count for nothing", q{ExcellentPaymentYears: given("4.9")}, neutral, ""},
		{"3.B(6) five years of excellent payment are a lesser risk", q{ExcellentPaymentYears: given("5")}, lesser, ""},
		{"3.B(6) over five years of excellent payment are a lesser risk", q{ExcellentPaymentYears: given("5.1")}, lesser, ""},
	} {
		t.Run(tc.name, func(t *testing.T) {
			spec.Given(t, "%v", facts(tc.facts))
			flags := testkit.Must(credit.Flags(tc.facts))
			if len(flags) != 6 {
				t.Fatalf("got %d flags", len(flags))
			}
			for _, f := range flags {
				if strings.HasSuffix(string(f.Cite), strings.Fields(tc.name)[0]) {
					spec.Is(t, "the risk", f.Risk, tc.want)
					says(t, f.Text, tc.says)
				} else if f.Risk != credit.RiskUnknown {
					t.Errorf("%s is %v without data", f.Standard, f.Risk)
				}
			}
		})
	}
	run(t, []scenario{{
		name:    "3.B flags change no outcome",
		in:      with(func(in *credit.Input) { in.Qualitative = q{YearsInBusiness: given("0"), MarketExposure: yes} }),
		outcome: met, limit: threeMonths,
	}})
}
