package transmission

import (
	"fmt"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// A Charge is what one clause puts on a month's bill, and why.
type Charge struct {
	// Amount is in dollars and is not rounded. A credit is negative.
	Amount decimal.Decimal
	Cite   rule.Cite
	// Summary says in one sentence how the amount arose, or why it is zero.
	Summary string
	Working []statement.Step
}

// add counts a step's dollars toward c and shows it in the working.
func (c *Charge) add(s statement.Step) {
	c.Amount = c.Amount.Add(s.Value.Decimal)
	c.Working = append(c.Working, s)
}

func value(label, formula string, v decimal.Decimal, unit statement.Unit, cite rule.Cite, steps ...statement.Step) statement.Step {
	return statement.Step{Label: label, Formula: formula, Value: exact.Given(v), Unit: unit, Cite: cite, Steps: steps}
}

func dollars(label, formula string, v decimal.Decimal, cite rule.Cite, steps ...statement.Step) statement.Step {
	return value(label, formula, v, statement.Dollars, cite, steps...)
}

func fact(text string, cite rule.Cite) statement.Step { return statement.Step{Label: text, Cite: cite} }

func showKW(d decimal.Decimal) string { return exact.Show(d) + " kW" }

func showPercent(ratio decimal.Decimal) string { return exact.Show(ratio.Shift(2)) + "%" }

// partOf returns the part of a month's amount that falls on some of its days.
func partOf(whole decimal.Decimal, days int, month calendar.Month) decimal.Decimal {
	return exact.DivInt(whole.Mul(exact.Int(days)), month.Days())
}

// showPart ends the formula of a partOf, unless the month is whole.
func showPart(days int, month calendar.Month) string {
	if days == month.Days() {
		return ""
	}
	return fmt.Sprintf(" × %d / %d days", days, month.Days())
}
