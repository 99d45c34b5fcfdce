package credit

import (
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
)

// Financials are a company's figures for one quarter or year, in dollars. A
// ratio that needs a figure which was left out is unknown, so give 0 where there
// is none.
type Financials struct {
	// Through is the last month of the quarter or the year.
	Through            calendar.Month      `json:"through"`
	CurrentAssets      decimal.NullDecimal `json:"current_assets"`
	CurrentLiabilities decimal.NullDecimal `json:"current_liabilities"`
	// TotalDebt includes capitalized leases and short-term borrowings.
	TotalDebt decimal.NullDecimal `json:"total_debt"`
	// Equity is total shareholders' equity. It may be negative.
	Equity decimal.NullDecimal `json:"equity"`
	// EBITDA may be negative.
	EBITDA decimal.NullDecimal `json:"ebitda"`
	// Interest is that on TotalDebt.
	Interest           decimal.NullDecimal `json:"interest"`
	PreferredDividends decimal.NullDecimal `json:"preferred_dividends"`
}

// A figure is an optional amount with its field's name.
type figure struct {
	name  string
	value decimal.NullDecimal
}

// checkAmounts requires that each figure which is given is sane and not negative.
func checkAmounts(l *check.List, field string, figures ...figure) {
	for _, f := range figures {
		if f.value.Valid {
			l.NonNegative(check.Join(field, f.name), "", f.value.Decimal)
		}
	}
}

// leftOut names the figures that were not given, or returns "".
func leftOut(figures ...figure) string {
	var names []string
	for _, f := range figures {
		if !f.value.Valid {
			names = append(names, f.name)
		}
	}
	if names == nil {
		return ""
	}
	return "Not given: " + strings.Join(names, ", ") + "."
}

func (p Financials) check(l *check.List, field string) {
	checkAmounts(l, field, figure{"current_assets", p.CurrentAssets}, figure{"current_liabilities", p.CurrentLiabilities},
		figure{"total_debt", p.TotalDebt}, figure{"interest", p.Interest}, figure{"preferred_dividends", p.PreferredDividends})
	l.Number(check.Join(field, "equity"), exact.Or(p.Equity, decimal.Decimal{}))
	l.Number(check.Join(field, "ebitda"), exact.Or(p.EBITDA, decimal.Decimal{}))
}

// RatioTest decides whether one quarter or year meets all three ratios, each
// compared unrounded. They are the finding's parts, in this order:
//
//   - Current assets over current liabilities must be at least 2.0.
//   - Debt over debt plus equity must be below 55%. Equity of zero or less
//     fails, even where the quotient would be negative.
//   - EBITDA over interest plus preferred dividends must be at least 3.0.
//
// With no current liabilities, or no fixed charges, there is nothing to divide
// by: the ratio is met if the assets, or the EBITDA, are above zero, and
// otherwise fails.
//
// Schedule 21 Att. L 3.A.1(b).
func RatioTest(p Financials) (Finding, error) {
	var l check.List
	p.check(&l, "")
	if err := l.Err(); err != nil {
		return Finding{}, err
	}
	return p.ratioTest("The three ratios"), nil
}

func (p Financials) ratioTest(criterion string) Finding {
	return allOf(criterion, citeFinancials, p.currentRatio(), p.debtRatio(), p.coverage())
}

func (p Financials) currentRatio() Finding {
	f := Finding{Criterion: "Current ratio of at least " + exact.Fixed(minCurrentRatio, 1), Cite: citeFinancials}
	if f.Text = leftOut(figure{"current_assets", p.CurrentAssets}, figure{"current_liabilities", p.CurrentLiabilities}); f.Text == "" {
		owed := p.CurrentLiabilities.Decimal
		f.Outcome, f.Text = covers(p.CurrentAssets.Decimal, owed, minCurrentRatio, "current assets", "current liabilities", exact.Dollars(owed))
	}
	return f
}

func (p Financials) coverage() Finding {
	f := Finding{Criterion: "EBITDA of at least " + exact.Fixed(minCoverage, 1) + " times fixed charges", Cite: citeFinancials}
	if f.Text = leftOut(figure{"ebitda", p.EBITDA}, figure{"interest", p.Interest}, figure{"preferred_dividends", p.PreferredDividends}); f.Text == "" {
		interest, dividends := p.Interest.Decimal, p.PreferredDividends.Decimal
		f.Outcome, f.Text = covers(p.EBITDA.Decimal, interest.Add(dividends), minCoverage, "EBITDA", "fixed charges", sumText(interest, dividends))
	}
	return f
}

func covers(have, owed, times decimal.Decimal, haveName, owedName, owedText string) (Outcome, string) {
	if owed.IsZero() {
		return metIf(have.IsPositive()), "With no " + owedName + ", " + haveName + " of " + exact.Dollars(have) + " must only be above zero."
	}
	return metIf(have.GreaterThanOrEqual(owed.Mul(times))), exact.Dollars(have) + " / " + owedText + " = " + exact.Show(exact.Div(have, owed))
}

func (p Financials) debtRatio() Finding {
	f := Finding{Criterion: "Debt below " + exact.Show(maxDebtPercent) + "% of capitalization", Cite: citeFinancials}
	f.Text = leftOut(figure{"total_debt", p.TotalDebt}, figure{"equity", p.Equity})
	switch debt, equity := p.TotalDebt.Decimal, p.Equity.Decimal; {
	case p.Equity.Valid && !equity.IsPositive():
		f.Outcome, f.Text = Failed, "Equity of "+exact.Dollars(equity)+" is not above zero, which fails whatever the debt."
	case f.Text == "":
		capital := debt.Add(equity)
		f.Outcome = metIf(debt.Shift(2).LessThan(capital.Mul(maxDebtPercent)))
		f.Text = exact.Dollars(debt) + " / " + sumText(debt, equity) + " = " + exact.Show(exact.Div(debt.Shift(2), capital)) + "%"
	}
	return f
}

func sumText(a, b decimal.Decimal) string {
	return "(" + exact.Dollars(a) + " + " + exact.Dollars(b) + ")"
}
