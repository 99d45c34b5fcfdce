package credit_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/credit"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func TestFinancialTest(t *testing.T) {
	poor := func(ends ...string) []credit.Financials {
		periods := sound(ends...)
		periods[0].Equity = given("1")
		return periods
	}
	quarters, years, audit := soundCompany().Quarters, sound("2024-12", "2023-12"), clean("2024-12")
	both := clean("2024-12", "2023-12")
	for _, tc := range []struct {
		name            string
		quarters, years []credit.Financials
		audits          []credit.Audit
		asOf            string
		want            credit.Outcome
		says            string
	}{
		{"four sound quarters and a clean opinion pass", quarters, nil, audit, "2025-03-31", met, "The last 4 quarters count, each by itself.\n"},
		{"each quarter must pass by itself", poor("2024-06", "2024-09", "2024-12", "2025-03"), nil, audit, "2025-06-02", failed, "failed Quarter through 2024-06"},
		{"a fifth quarter back does not count", slices.Concat(quarters, poor("2024-03")), nil, audit, "2025-06-02", met, "!2024-03"},
		{"two years serve where there are no quarters", nil, years, both, "2025-06-02", met, "each by itself.\nmet Year through 2023-12"},
		{"each year must pass by itself", nil, poor("2023-12", "2024-12"), both, "2025-06-02", failed, "failed Year through 2023-12"},
		{"years do not count beside quarters", quarters, poor("2024-12"), audit, "2025-06-02", met, "Years do not count beside them"},
		{"a qualified opinion fails", quarters, nil, append(clean("2024-12"), credit.Audit{Through: month("2023-12"), Opinion: credit.Qualified}), "2025-06-02", failed, "2023-12: Opinion: qualified.\nmet"},
		{"no audit is unknown", quarters, nil, nil, "2025-06-02", unknown, "a year through 2024-03 or later: No audit"},
		{"an audit a year before the last quarter serves", quarters, nil, clean("2024-03"), "2025-06-02", met, "!No audit"},
		{"an older one does not", quarters, nil, clean("2024-02"), "2025-06-02", unknown, "No audit"},
		{"each year needs its opinion", nil, years, audit, "2025-06-02", unknown, "the year through 2023-12: No audit"},
		{"no statements are unknown", nil, nil, audit, "2025-06-02", unknown, "No quarters or years"},
		{"the next quarter may take four months", quarters, nil, audit, "2025-10-31", met, ""},
		{"after which these are not the last", quarters, nil, audit, "2025-11-01", unknown, "the one through 2025-06 is needed"},
		{"the next year may take four months", nil, years, both, "2026-04-30", met, ""},
		{"after which those are not the last", nil, years, both, "2026-05-01", unknown, "the one through 2025-12 is needed"},
	} {
		t.Run("3.A.1(b) "+tc.name, func(t *testing.T) {
			f := testkit.Must(credit.FinancialTest(credit.Company{Quarters: tc.quarters, Years: tc.years, Audits: tc.audits}, day(tc.asOf)))
			says(t, told(f), tc.want.String()+" Three ratios", tc.says)
		})
	}
}

func TestPeriodsThatAreMissingOrRepeated(t *testing.T) {
	quarters := func(ends string) credit.Company { return credit.Company{Quarters: sound(strings.Fields(ends)...)} }
	for _, tc := range []struct {
		name        string
		company     credit.Company
		kind        error
		field, says string
	}{
		{"a quarter left out", quarters("2024-03 2024-06 2024-12 2025-03"), rule.ErrMissing, "quarters", "through 2024-09 is missing"},
		{"a quarter twice", quarters("2024-09 2024-12 2024-12 2025-03"), rule.ErrInvalid, "quarters[2].through", "2024-12 is given twice"},
		{"three quarters", quarters("2024-09 2024-12 2025-03"), rule.ErrMissing, "quarters", "the last 4 quarters, not 3"},
		{"quarters that overlap", quarters("2024-06 2024-09 2024-12 2025-01"), rule.ErrInvalid, "quarters", "2024-12 and 2025-01 are not"},
		{"a quarter that has not ended", quarters("2024-09 2024-12 2025-03 2025-06"), rule.ErrInvalid, "quarters[3].through", "after as_of"},
		{"a quarter with no date", credit.Company{Quarters: make([]credit.Financials, 1)}, rule.ErrMissing, "quarters[0].through", "required"},
		{"one year", credit.Company{Years: sound("2024-12")}, rule.ErrMissing, "years", "the last 2 years, not 1"},
		{"a year left out", credit.Company{Years: sound("2022-12", "2024-12")}, rule.ErrMissing, "years", "2023-12 is missing"},
		{"an audit twice", credit.Company{Audits: clean("2024-12", "2024-12")}, rule.ErrInvalid, "audits[1].through", "twice"},
		{"an audit with no opinion", credit.Company{Audits: []credit.Audit{{Through: month("2024-12")}}}, rule.ErrMissing, "audits[0].opinion", "unqualified"},
	} {
		t.Run(tc.name, func(t *testing.T) {
			_, err := credit.FinancialTest(tc.company, day("2025-06-02"))
			testkit.Problem(t, err, tc.kind, tc.field)
			says(t, err.Error(), tc.says, "!\n")
		})
	}
	_, err := credit.FinancialTest(soundCompany(), calendar.Date{})
	says(t, err.Error(), "as_of: is required", "!\n")
}
