package formularate

import (
	"fmt"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/formularate/internal/expr"
	"github.com/ratebook-go/ratebook/formularate/internal/formula"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/rule"
)

// Rates replaces figures that the tariff prints. A field that is left out keeps
// its value in [PrintedRates]. All but FixedPBOP are fractions.
//
// Schedule 21 Att. D-2 II.A.1(h) and II.A.2(a), and Att. E-2 WS 4 and WS 10.
type Rates struct {
	// EquityReturns lists the returns on equity in order of date.
	EquityReturns []EquityReturn `json:"equity_returns"`
	// EquityCap is the highest share of capital that earns that return.
	EquityCap decimal.NullDecimal `json:"equity_cap"`
	// WorkingCapital is the cash allowance, as a share of a year's expenses.
	WorkingCapital decimal.NullDecimal `json:"working_capital"`
	// FixedPBOP is the dollars that stand in for the actual cost of post-retirement
	// benefits other than pensions.
	FixedPBOP    decimal.NullDecimal `json:"fixed_pbop"`
	Depreciation []DepreciationRate  `json:"depreciation"`
}

// An EquityReturn is a return on equity, in force until the next one. A year in
// which the return changes gets the mean, weighted by days.
type EquityReturn struct {
	// From is the first day. The first in a list may leave it out.
	From calendar.Date       `json:"from"`
	Rate decimal.NullDecimal `json:"rate"`
}

// A DepreciationRate is a row of Worksheet 10. The company keeps its books at
// these rates; the formula takes the resulting expense from Form 1, so they only
// appear in the workbook.
type DepreciationRate struct {
	Account string              `json:"account"`
	Name    string              `json:"name"`
	Rate    decimal.NullDecimal `json:"rate"`
}

// replaceable describes a figure of Rates, which is the host's or else printed.
func replaceable(field, label string, cite rule.Cite, kind expr.Kind, replaced bool) expr.Value {
	v := given(field, label, cite, kind)
	if !replaced {
		v.Source = "printed in the tariff"
	}
	return v
}

func (t *intake) equityCap(field string, d decimal.NullDecimal) *expr.Value {
	return t.take(replaceable(field, "Cap on the common equity ratio", citeCapital, expr.Rate, d.Valid), exact.Given(exact.Or(d, equityCap)), fraction)
}

func (t *intake) rates(in *formula.Inputs) {
	r, printed := t.Rates, PrintedRates()
	in.EquityCap = t.equityCap("rates.equity_cap", r.EquityCap)
	in.WorkingCapitalFraction = t.take(replaceable("rates.working_capital", "Cash working capital allowance", citeBase, expr.Rate, r.WorkingCapital.Valid),
		exact.Given(exact.Or(r.WorkingCapital, printed.WorkingCapital.Decimal)), fraction)
	in.FixedPBOP = t.take(replaceable("rates.fixed_pbop", "Fixed PBOP expense", citeWS4, expr.Dollars, r.FixedPBOP.Valid),
		exact.Given(exact.Or(r.FixedPBOP, printed.FixedPBOP.Decimal)), anySign)

	returns, replaced := listOr(r.EquityReturns, printed.EquityReturns)
	in.EquityReturns = t.equityReturns(returns, replaced)

	depreciation, replaced := listOr(r.Depreciation, printed.Depreciation)
	for i, d := range depreciation {
		v := replaceable(check.Index("rates.depreciation", i)+".rate", d.Name, citeWS10, expr.Rate, replaced)
		in.DepreciationRates = append(in.DepreciationRates, formula.DepreciationRate{Account: d.Account, Rate: t.take(v, d.Rate, fraction)})
	}
}

func listOr[T any](given, printed []T) (list []T, replaced bool) {
	if len(given) > 0 {
		return given, true
	}
	return printed, false
}

// equityReturns returns the rates in force in the year, with the days of each.
func (t *intake) equityReturns(list []EquityReturn, replaced bool) []formula.EquityReturn {
	start, end := calendar.NewDate(t.Year, time.January, 1), calendar.NewDate(t.Year+1, time.January, 1)
	inYear := func(d calendar.Date) calendar.Date {
		switch {
		case d.Before(start):
			return start
		case d.After(end):
			return end
		}
		return d
	}
	var inForce []formula.EquityReturn
	for i, r := range list {
		name := check.Index("rates.equity_returns", i)
		from, until := inYear(r.From), end
		if i+1 < len(list) {
			until = inYear(list[i+1].From)
		}
		if i == 0 && from != start {
			t.Invalid(name+".from", citeCapital, fmt.Sprintf("is %s, which leaves no return on equity for %s", r.From, start))
		} else if i > 0 && !r.From.After(list[i-1].From) {
			t.Invalid(name+".from", citeCapital, "must be later than that of the return before it")
		}
		label := fmt.Sprintf("Return on equity from %s through %s", from, until.AddDays(-1))
		rate := t.take(replaceable(name+".rate", label, citeCapital, expr.Rate, replaced), r.Rate, fraction)
		if from.Before(until) {
			days := expr.Value{Label: "Days at that return", Source: "the calendar", Cite: citeCapital, Number: exact.Int(until.Sub(from)), Known: true}
			inForce = append(inForce, formula.EquityReturn{Rate: rate, Days: &days})
		}
	}
	return inForce
}
