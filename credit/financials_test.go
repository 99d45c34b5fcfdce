package credit_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/credit"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func specPeriods(t *testing.T) {
	poor := func(ends ...string) []credit.Financials {
		periods := sound(ends...)
		periods[0].Equity = given("1")
		return periods
	}
	qualified := func(end string, others ...credit.Audit) []credit.Audit {
		return append(others, credit.Audit{Through: month(end), Opinion: credit.Qualified})
	}
	quarters, years, audit := soundCompany().Quarters, sound("2024-12", "2023-12"), clean("2024-12")
	both, poorYears := clean("2024-12", "2023-12"), poor("2023-12", "2024-12")
	lacking := soundCompany().Quarters
	lacking[3].EBITDA.Valid = false
	const today = "2025-06-02"
	type company = credit.Company
	for _, tc := range []struct {
		name    string
		company company
		asOf    string
		want    credit.Outcome
		says    string
	}{
		{"four sound quarters and a clean opinion pass", company{Quarters: quarters, Audits: audit}, "2025-03-31", met, "The last 4 quarters count, each by itself.\n"},
		{"each quarter must pass by itself", company{Quarters: poor("2024-06", "2024-09", "2024-12", "2025-03"), Audits: audit}, today, failed, "failed Quarter through 2024-06"},
		{"a fifth quarter back does not count", company{Quarters: slices.Concat(quarters, poor("2024-03")), Audits: audit}, today, met, "!2024-03"},
		{"two years serve where there are no quarters", company{Years: years, Audits: both}, today, met, "each by itself.\nmet Year through 2023-12"},
		{"each year must pass by itself", company{Years: poorYears, Audits: both}, today, failed, "failed Year through 2023-12"},
		{"years do not count beside four quarters", company{Quarters: quarters, Years: poorYears, Audits: audit}, today, met, "Years do not count beside them"},
		{"sound years serve where only three quarters are given", company{Quarters: quarters[1:], Years: years, Audits: both}, today, met, "The last 2 years"},
		{"poor years fail where only three quarters are given", company{Quarters: quarters[1:], Years: poorYears, Audits: both}, today, failed, "The last 2 years"},
		{"sound years do not outweigh a recent poor quarter", company{Quarters: poor("2025-03"), Years: years, Audits: both}, today, failed, "failed Quarter through 2025-03"},
		{"sound years serve where a quarter lacks a figure", company{Quarters: lacking, Years: years, Audits: both}, today, met, "The last 2 years"},
		{"poor years do not decide where four quarters lack only a figure", company{Quarters: lacking, Years: poorYears, Audits: both}, today, unknown, "Not given: ebitda"},
		{"sound years serve where the quarters are stale", company{Quarters: quarters, Years: years, Audits: both}, "2025-11-01", met, "The last 2 years"},
		{"one year is too few to decide", company{Years: sound("2024-12"), Audits: audit}, today, unknown, "Year through 2023-12: Its statements were not given"},
		{"a quarter left out between two others is unknown", company{Quarters: sound("2024-03", "2024-06", "2024-12", "2025-03"), Audits: audit}, today, unknown, "unknown Quarter through 2024-09"},
		{"statements that are left out are unknown", company{Audits: audit}, today, unknown, "unknown Year through 2024-12"},
		{"a company that has no statements fails", company{NoStatements: true}, today, failed, "has no statements"},

		{"a qualified opinion on the year of the quarters fails", company{Quarters: quarters, Audits: qualified("2024-12")}, today, failed, "2024-12: Opinion: qualified."},
		{"a qualified opinion on a year before the quarters does not count", company{Quarters: quarters, Audits: qualified("2023-12", audit...)}, today, met, "!2023-12"},
		{"a qualified opinion on either of the two years fails", company{Years: years, Audits: qualified("2023-12", audit...)}, today, failed, "2023-12: Opinion: qualified."},
		{"a qualified opinion on a third year back does not count", company{Years: years, Audits: qualified("2022-12", both...)}, today, met, "!2022-12"},
		{"a qualified opinion on a later year than those given fails", company{Years: sound("2022-12", "2023-12"), Audits: qualified("2024-12", clean("2022-12", "2023-12")...)}, "2025-03-01", failed, "unknown Year through 2024-12"},
		{"quarters without an audit are unknown", company{Quarters: quarters}, today, unknown, "a year through 2024-03 or later: No audit"},
		{"the opinion on the year just before the quarters serves until the next", company{Quarters: quarters, Audits: clean("2024-03")}, today, met, "!No audit"},
		{"a qualified opinion on the year just before the quarters yields to the next", company{Quarters: quarters, Audits: qualified("2024-03", clean("2025-03")...)}, today, met, "!2024-03"},
		{"an opinion on a year that ended before that does not serve", company{Quarters: quarters, Audits: clean("2024-02")}, today, unknown, "No audit"},
		{"a sound fifth quarter that awaits its audit does not undo the four before it", company{Quarters: slices.Concat(quarters, sound("2024-03")), Audits: clean("2023-12")}, "2025-07-31", met, "met Quarter through 2024-03"},
		{"the four quarters before the latest do not serve once they are stale", company{Quarters: slices.Concat(quarters, sound("2024-03")), Audits: clean("2023-12")}, "2025-08-01", unknown, "No audit"},
		{"each of two years needs its own opinion", company{Years: years, Audits: audit}, today, unknown, "the year through 2023-12: No audit"},

		{"the next quarter's statements may take four months", company{Quarters: quarters, Audits: audit}, "2025-10-31", met, ""},
		{"quarters are stale once the next is over four months late", company{Quarters: quarters, Audits: audit}, "2025-11-01", unknown, "unknown Quarter through 2025-06"},
		{"the next year's statements may take four months", company{Years: years, Audits: both}, "2026-04-30", met, ""},
		{"years are stale once the next is over four months late", company{Years: years, Audits: both}, "2026-05-01", unknown, "unknown Year through 2025-12"},
		{"a host may allow six months for statements", company{Years: years, Audits: both, StaleAfterMonths: new(6)}, "2026-06-30", met, ""},
		{"a host may allow no time for statements", company{Years: years, Audits: both, StaleAfterMonths: new(0)}, "2026-01-01", unknown, "unknown Year through 2025-12"},
	} {
		t.Run("3.A.1(b) "+tc.name, func(t *testing.T) {
			spec.Given(t, "a review on %v", tc.asOf)
			givenCompany(t, "the company", tc.company)
			f := testkit.Must(credit.FinancialTest(tc.company, day(tc.asOf)))
			spec.Is(t, "the test of the accounts", f.Outcome, tc.want)
			says(t, told(f), tc.says)
		})
	}
}

func TestPeriodsThatCannotBe(t *testing.T) {
	quarters := func(ends string) credit.Company { return credit.Company{Quarters: sound(strings.Fields(ends)...)} }
	for _, tc := range []struct {
		name        string
		company     credit.Company
		kind        error
		field, says string
	}{
		{"a quarter twice", quarters("2024-09 2024-12 2024-12 2025-03"), rule.ErrInvalid, "quarters[2].through", "2024-12 is given twice"},
		{"quarters that overlap", quarters("2024-06 2024-09 2024-12 2025-01"), rule.ErrInvalid, "quarters", "2024-12 and 2025-01 are not"},
		{"a quarter that has not ended", quarters("2024-09 2024-12 2025-03 2025-06"), rule.ErrInvalid, "quarters[3].through", "after as_of"},
		{"a quarter with no date", credit.Company{Quarters: make([]credit.Financials, 1)}, rule.ErrMissing, "quarters[0].through", "required"},
		{"statements beside no_statements", credit.Company{NoStatements: true, Quarters: sound("2024-12"), Years: sound("2024-12")}, rule.ErrInvalid, "no_statements", "are given"},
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
