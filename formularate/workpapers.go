package formularate

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/formularate/internal/expr"
	"github.com/ratebook-go/ratebook/formularate/internal/formula"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// Amounts is one amount, two (the start and the end of the year), or thirteen
// (the month-ends from the December before).
type Amounts []decimal.Decimal

// UnmarshalJSON reads a list of decimals, or one by itself.
func (a *Amounts) UnmarshalJSON(data []byte) error {
	data = bytes.TrimSpace(data)
	if string(data) == "null" {
		return nil
	}
	if !bytes.HasPrefix(data, []byte("[")) {
		data = fmt.Appendf(nil, "[%s]", data)
	}
	var list []exact.Stored
	if err := json.Unmarshal(data, &list); err != nil {
		return fmt.Errorf("%w: %w", rule.ErrInvalid, err)
	}
	*a = nil
	for _, s := range list {
		*a = append(*a, s.Value)
	}
	return nil
}

// Workpapers is what the formula needs that Form 1 does not hold, in dollars
// unless a name says otherwise. Each is required unless its comment says not.
//
// A balance is best given at the dates that the tariff names. It may also be one
// amount, which is taken as the average, or thirteen where two are due, or in a
// forecast two where thirteen are; the statement then says so. Any other count is
// an error.
//
// Schedule 21 Att. E-2 WS 4, 6 and 11 to 16.
type Workpapers struct {
	// Gross plant in service and depreciation reserves: thirteen balances each.
	DistributionPlant   Amounts `json:"distribution_plant"`
	GeneralPlant        Amounts `json:"general_plant"`
	TotalPlant          Amounts `json:"total_plant"`
	DistributionReserve Amounts `json:"distribution_reserve"`
	GeneralReserve      Amounts `json:"general_reserve"`

	// The electric accumulated deferred income taxes: two balances each, all
	// positive as Form 1 shows them. Account 190 is subtracted from the others.
	ADIT282 Amounts `json:"adit_282"`
	ADIT283 Amounts `json:"adit_283"`
	ADIT190 Amounts `json:"adit_190"`

	// The year's expenses: one amount each. PBOPExpense is the actual cost of
	// post-retirement benefits other than pensions. Worksheet 4 cites page 323 line
	// 185 for it, but that line is property insurance.
	PayrollTax   Amounts `json:"payroll_tax"`
	MunicipalTax Amounts `json:"municipal_tax"`
	PBOPExpense  Amounts `json:"pbop_expense"`
	// PoleRentals is the part of account 589 that is pole attachment fees.
	PoleRentals Amounts `json:"pole_rentals"`

	// SubstationLand is the part of account 360 under substations, and LineMiles the
	// miles of distribution line, each at the end of the year. LineMiles is required
	// only where a customer has a line.
	SubstationLand Amounts `json:"substation_land"`
	LineMiles      Amounts `json:"line_miles"`

	// RegulatoryAssets (two balances) and RegulatoryAmortization (one amount) are
	// lines 5 and 6 of Worksheet 15. A liability and its amortization are negative.
	// Give either these two or ExcessDeferredTaxes, from which they are worked out.
	RegulatoryAssets       Amounts             `json:"regulatory_assets"`
	RegulatoryAmortization Amounts             `json:"regulatory_amortization"`
	ExcessDeferredTaxes    []ExcessDeferredTax `json:"excess_deferred_taxes"`
	// Remeasurement is optional.
	Remeasurement *Remeasurement `json:"remeasurement"`

	// PreferredAdjustments is the net of the preferred portions of accounts 207, 208,
	// 213, 214 and 217, at the dates of [Readings.CapitalStructure]. Left out where
	// there is preferred stock, it counts as zero, with a note for review.
	PreferredAdjustments Amounts `json:"preferred_adjustments"`
	// The cost of the dearest debt and of the dearest preferred stock, as fractions.
	// They are required only where common equity is above its cap.
	HighestDebtRate      decimal.NullDecimal `json:"highest_debt_rate"`
	HighestPreferredRate decimal.NullDecimal `json:"highest_preferred_rate"`
}

// The numbers of balances that the tariff asks for.
const (
	yearEnd   = 1
	yearEnds  = 2
	monthEnds = 13
)

// paper describes an input that comes from the workpaper of that name.
func paper(name, label string, cite rule.Cite) expr.Value {
	return expr.Value{Field: "workpapers." + name, Label: label, Source: "workpaper " + name, Cite: cite, Kind: expr.Dollars}
}

func (t *intake) workpapers(in *formula.Inputs) {
	w := t.Workpapers
	in.DistributionPlant = t.balances(paper("distribution_plant", "Distribution plant", citeWS11), w.DistributionPlant, monthEnds, notNegative)
	in.GeneralPlant = t.balances(paper("general_plant", "General plant", citeWS11), w.GeneralPlant, monthEnds, notNegative)
	in.TotalPlant = t.balances(paper("total_plant", "Total plant in service", citeWS11), w.TotalPlant, monthEnds, notNegative)
	in.DistributionReserve = t.balances(paper("distribution_reserve", "Distribution reserve", citeWS12), w.DistributionReserve, monthEnds, notNegative)
	in.GeneralReserve = t.balances(paper("general_reserve", "General reserve", citeWS12), w.GeneralReserve, monthEnds, notNegative)
	in.ADIT282 = t.balances(paper("adit_282", "Account 282", citeWS13), w.ADIT282, yearEnds, notNegative)
	in.ADIT283 = t.balances(paper("adit_283", "Account 283", citeWS13), w.ADIT283, yearEnds, notNegative)
	in.ADIT190 = t.balances(paper("adit_190", "Account 190", citeWS13), w.ADIT190, yearEnds, notNegative)
	in.PayrollTax = t.amount(paper("payroll_tax", "Payroll taxes", citeWS4), w.PayrollTax, notNegative)
	in.MunicipalTax = t.amount(paper("municipal_tax", "Municipal taxes", citeWS4), w.MunicipalTax, notNegative)
	in.PBOPExpense = t.amount(paper("pbop_expense", "Actual PBOP expense", citeWS4), w.PBOPExpense, anySign)
	in.PoleRentals = t.amount(paper("pole_rentals", "Pole rentals", citeWS6), w.PoleRentals, notNegative)
	in.SubstationLand = t.balances(paper("substation_land", "Substation land", citeWS6), w.SubstationLand, yearEnd, notNegative)[0]
	if len(w.LineMiles) > 0 || slices.ContainsFunc(t.Customers, func(c Customer) bool { return len(c.Lines) > 0 }) {
		miles := paper("line_miles", "Miles of distribution line", citeLineCharge)
		miles.Kind = expr.Miles
		in.LineMiles = t.balances(miles, w.LineMiles, yearEnd, notNegative)[0]
	}

	if len(w.PreferredAdjustments) > 0 {
		due := yearEnd
		if in.AverageCapital {
			due = yearEnds
		}
		in.PreferredAdjustments = t.balances(paper("preferred_adjustments", "Preferred portions", citeWS2), w.PreferredAdjustments, due, anySign)
	}
	in.HighestDebtRate = t.dearest(paper("highest_debt_rate", dearestDebt, citeCapital), w.HighestDebtRate)
	in.HighestPreferredRate = t.dearest(paper("highest_preferred_rate", dearestPreferred, citeCapital), w.HighestPreferredRate)
}

const dearestDebt, dearestPreferred = "Cost of the dearest debt", "Cost of the dearest preferred stock"

// dearest takes a rate that only equity above the cap bears.
func (t *intake) dearest(v expr.Value, rate decimal.NullDecimal) *expr.Value {
	if v.Kind = expr.Rate; !rate.Valid {
		return expr.Absent(v, "where common equity is above its cap")
	}
	return t.take(v, rate, fraction)
}

// amount takes a workpaper that is one amount for the year.
func (t *intake) amount(v expr.Value, given Amounts, within limit) *expr.Value {
	switch len(given) {
	case 0:
		t.Missing(v.Field, v.Cite)
	case 1:
		return t.take(v, exact.Given(given[0]), within)
	default:
		t.Invalid(v.Field, v.Cite, fmt.Sprintf("must be one amount for the year, but has %d", len(given)))
	}
	return &v
}

var dueAt = map[int]string{
	yearEnd:   "the balance at the end of the year",
	yearEnds:  "two balances, at the start and the end of the year",
	monthEnds: "thirteen month-end balances, from the December before",
}

// balances takes a workpaper of which that many balances are due, and returns
// those that count.
func (t *intake) balances(v expr.Value, given Amounts, due int, within limit) []*expr.Value {
	n := len(given)
	switch {
	case n == 0:
		t.MissingBecause(v.Field, v.Cite, "is required: "+dueAt[due])
		return []*expr.Value{&v}
	case dueAt[n] == "", n == yearEnds && due == monthEnds && t.Basis != Forecast:
		t.Invalid(v.Field, v.Cite, fmt.Sprintf("has %d amounts, but needs %s", n, dueAt[due]))
		return []*expr.Value{&v}
	case n < due:
		t.assumed = append(t.assumed, v.Field)
		t.note(statement.Estimated, v.Cite, "The tariff averages %s, but %s has %d: its mean stands in for that average.", dueAt[due], v.Field, n)
	case n > due:
		t.note(statement.Remark, v.Cite, "The tariff takes %s, so the rest of the %d amounts of %s do not count.", dueAt[due], n, v.Field)
	}
	if n == 1 {
		return []*expr.Value{t.amount(v, given, within)}
	}
	var counted []*expr.Value
	for i, d := range given {
		dated := v
		day := calendar.NewMonth(t.Year-1, time.December).Add(i * 12 / (n - 1)).Last()
		dated.Field, dated.Label = check.Index(v.Field, i), v.Label+" at "+day.String()
		if taken := t.take(dated, exact.Given(d), within); i == n-1 || due == monthEnds || due == yearEnds && i == 0 {
			counted = append(counted, taken)
		}
	}
	return counted
}
