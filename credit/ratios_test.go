package credit_test

import (
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/credit"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func specRatios(t *testing.T) {
	const current, debt, cover = 0, 1, 2
	for _, tc := range []struct {
		name    string
		ratio   int
		figures string // in the order of the fields; "." is left out
		want    credit.Outcome
		says    string
	}{
		{"a current ratio just below 2.0 fails, unrounded", current, "199.99 100", failed, "$199.99 / $100.00 = 1.9999"},
		{"a current ratio of 2.0 passes", current, "200 100", met, "= 2"},
		{"a current ratio just above 2.0 passes", current, "200.01 100", met, "= 2.0001"},
		{"assets with no current liabilities pass", current, "1 0", met, "With no current liabilities"},
		{"no assets and no liabilities fail", current, "0 0", failed, "With no current liabilities"},
		{"missing liabilities are not zero", current, "200 .", unknown, "Not given: current_liabilities."},
		{"debt just below 55% passes", debt, "5499 4501", met, "$5,499.00 / ($5,499.00 + $4,501.00) = 54.99%"},
		{"debt of 55% fails", debt, "5500 4500", failed, "= 55%"},
		{"debt just above 55% fails", debt, "5501 4499", failed, "= 55.01%"},
		{"no debt passes", debt, "0 1", met, "= 0%"},
		{"negative equity fails, though the quotient is below 55%", debt, "100 -300", failed, "Equity of -$300.00 is not above zero"},
		{"no equity fails", debt, "0 0", failed, "not above zero"},
		{"negative equity fails whatever the debt", debt, ". -1", failed, "whatever the debt"},
		{"missing debt is not zero", debt, ". 100", unknown, "Not given: total_debt."},
		{"missing equity is not zero", debt, "100 .", unknown, "Not given: equity."},
		{"cover just below 3.0 fails", cover, "299.99 80 20", failed, "$299.99 / ($80.00 + $20.00) = 2.9999"},
		{"cover of 3.0 passes", cover, "300 80 20", met, "= 3"},
		{"cover just above 3.0 passes", cover, "300.01 80 20", met, "= 3.0001"},
		{"earnings with no fixed charges pass", cover, "1 0 0", met, "With no fixed charges"},
		{"a loss with no fixed charges fails", cover, "-1 0 0", failed, "EBITDA of -$1.00"},
		{"missing dividends are not zero", cover, ". 80 .", unknown, "Not given: ebitda, preferred_dividends."},
	} {
		t.Run("3.A.1(b) "+tc.name, func(t *testing.T) {
			p := sound("2025-03")[0]
			fields := [][]*decimal.NullDecimal{{&p.CurrentAssets, &p.CurrentLiabilities}, {&p.TotalDebt, &p.Equity}, {&p.EBITDA, &p.Interest, &p.PreferredDividends}}
			for i, s := range strings.Fields(tc.figures) {
				if *fields[tc.ratio][i] = (decimal.NullDecimal{}); s != "." {
					*fields[tc.ratio][i] = given(s)
				}
			}
			f := testkit.Must(credit.RatioTest(p))
			spec.Given(t, "a quarter: %v", facts(p))
			spec.Is(t, `"`+f.Parts[tc.ratio].Criterion+`"`, f.Parts[tc.ratio].Outcome, tc.want)
			spec.Is(t, "the test of all three ratios", f.Outcome, tc.want)
			says(t, f.Parts[tc.ratio].Text, tc.says)
		})
	}
}

func TestRatioTestRefuses(t *testing.T) {
	minus := given("-1")
	_, err := credit.RatioTest(credit.Financials{
		CurrentAssets: minus, CurrentLiabilities: minus, TotalDebt: minus, Equity: absurd, EBITDA: absurd, Interest: minus, PreferredDividends: minus,
	})
	for field := range strings.FieldsSeq("current_assets current_liabilities total_debt equity ebitda interest preferred_dividends") {
		testkit.Problem(t, err, rule.ErrInvalid, field)
	}
}
