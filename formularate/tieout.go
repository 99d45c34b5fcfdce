package formularate

import (
	"github.com/ratebook-go/ratebook/formularate/internal/expr"
	"github.com/ratebook-go/ratebook/formularate/internal/formula"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/statement"
)

// roundingDollars is how far some twenty accounts, each rounded to the dollar, can be
// from their total.
const roundingDollars = 10

// tieOut compares sums of accounts and year-end workpapers with the totals that
// Form 1 reports for them. A difference changes no amount, since a filing has
// faults of its own, but one beyond rounding calls for a person's review.
func (f *form) tieOut(m *formula.Model) {
	for _, sum := range []struct {
		line  PageLine
		value *expr.Value
	}{{"207.75", m.Plant.Sum.Total}, {"322.156", m.Expenses.Sum.Total}} {
		if !f.tie(sum.value, sum.line, thisYear, " An account that the form has gained goes in added_accounts.") {
			f.note(statement.NotChecked, citeWS6, "%s was not compared with Form 1's own total, as line %s is not given.", sum.value.Label, sum.line)
		}
	}
	for _, balance := range []struct {
		line  PageLine
		dated []*expr.Value
	}{
		{"207.75", m.DistributionPlant}, {"207.99", m.GeneralPlant}, {"207.104", m.TotalPlant},
		{"219.26", m.DistributionReserve}, {"219.28", m.GeneralReserve},
		{"113.63", m.ADIT282}, {"113.64", m.ADIT283}, {"111.82", m.ADIT190},
	} {
		f.asked[balance.line] = true
		if n := len(balance.dated); n > 1 {
			f.tie(balance.dated[0], balance.line, yearBefore, "")
			f.tie(balance.dated[n-1], balance.line, thisYear, "")
		}
	}
	if m.Capital.Preferred.Number.IsPositive() && len(m.PreferredAdjustments) == 0 {
		f.assumed = append(f.assumed, "workpapers.preferred_adjustments")
		f.note(statement.NotChecked, citeWS2, "Preferred stock is taken at the amount issued, as workpapers.preferred_adjustments is not given.")
	}
}

// tie reports whether Form 1 holds that line, and notes where v differs from it.
func (f *form) tie(v *expr.Value, line PageLine, col column, advice string) bool {
	c := f.cell(line, col)
	if c.number.Valid && f.Number(lineField(line), c.number.Decimal) && !v.Number.Equal(c.number.Decimal) {
		kind := statement.Review
		if v.Number.Sub(c.number.Decimal).Abs().LessThanOrEqual(exact.Int(roundingDollars)) {
			kind, advice = statement.Remark, " The form is rounded to whole dollars."
		}
		f.note(kind, v.Cite, "%s is %s here, but %s on %s.%s", v.Label, v.Show(), exact.Dollars(c.number.Decimal), c.source, advice)
	}
	return c.number.Valid
}
