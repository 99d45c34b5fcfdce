package credit_test

import (
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/credit"
	"github.com/ratebook-go/ratebook/internal/testkit"
)

func TestFlags(t *testing.T) {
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
		{"3.B(1) five years are not", q{YearsInBusiness: given("5")}, neutral, "5 or more"},
		{"3.B(1) nor are more", q{YearsInBusiness: given("5.1")}, neutral, ""},
		{"3.B(2) under five years of experience is a greater risk", q{ManagementYears: given("4.9")}, greater, ""},
		{"3.B(2) five years are not", q{ManagementYears: given("5")}, neutral, ""},
		{"3.B(2) nor are more", q{ManagementYears: given("5.1")}, neutral, ""},
		{"3.B(3) market exposure is a greater risk", q{MarketExposure: yes}, greater, ""},
		{"3.B(3) its absence is not", q{MarketExposure: no}, neutral, ""},
		{"3.B(4) damages of 2.49% do not approach 3%", suit("249"), neutral, "$249.00 are 2.49% of gross revenues of $10,000.00"},
		{"3.B(4) damages of 2.5% do", suit("250"), greater, ""},
		{"3.B(4) as do 3%", suit("300"), greater, ""},
		{"3.B(4) and more", suit("400"), greater, ""},
		{"3.B(4) and any damages without revenues", q{PendingDamages: given("1"), GrossRevenues: given("0")}, greater, "no revenues"},
		{"3.B(4) no damages need no revenues", q{PendingDamages: given("0")}, neutral, "No damages"},
		{"3.B(4) other damages do", q{PendingDamages: given("1")}, credit.RiskUnknown, "gross_revenues"},
		{"3.B(5) regulatory exposure is a greater risk", q{RegulatoryExposure: yes}, greater, ""},
		{"3.B(6) under five years of excellent payment count for nothing", q{ExcellentPaymentYears: given("4.9")}, neutral, ""},
		{"3.B(6) five years are a lesser risk", q{ExcellentPaymentYears: given("5")}, lesser, ""},
		{"3.B(6) as are more", q{ExcellentPaymentYears: given("5.1")}, lesser, ""},
	} {
		t.Run(tc.name, func(t *testing.T) {
			flags := testkit.Must(credit.Flags(tc.facts))
			if len(flags) != 6 {
				t.Fatalf("got %d flags", len(flags))
			}
			for _, f := range flags {
				want := credit.RiskUnknown
				if strings.HasSuffix(string(f.Cite), strings.Fields(tc.name)[0]) {
					want = tc.want
					says(t, f.Text, tc.says)
				}
				if f.Risk != want {
					t.Errorf("%s is %v, want %v", f.Standard, f.Risk, want)
				}
			}
		})
	}
	run(t, []scenario{{
		name:    "3.B flags change no outcome",
		in:      with(func(in *credit.Input) { in.Qualitative = q{YearsInBusiness: given("0"), MarketExposure: yes} }),
		outcome: met, limit: "30000",
	}})
}
