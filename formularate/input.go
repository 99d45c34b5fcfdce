package formularate

import (
	"fmt"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/formularate/internal/expr"
	"github.com/ratebook-go/ratebook/formularate/internal/formula"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// An Input is everything that one year's rate needs.
type Input struct {
	// Year is the year of the costs, from 2012.
	Year  int   `json:"year"`
	Basis Basis `json:"basis"`
	// Filing is Form 1 for Year, as package form1 reads it.
	Filing Filing `json:"filing"`
	// Form1Lines gives lines of Form 1 directly, in place of those of Filing. Each
	// is the year's figure, or the year before's and then the year's. Without a
	// filing it needs every line that the formula uses, those of zero too.
	Form1Lines map[PageLine]Amounts `json:"form1_lines"`
	// AddedAccounts lists the distribution accounts that the form has gained since
	// the template was written.
	AddedAccounts []AddedAccount `json:"added_accounts"`
	// The income tax rates are fractions, such as 0.21.
	FederalTaxRate decimal.NullDecimal `json:"federal_tax_rate"`
	StateTaxRate   decimal.NullDecimal `json:"state_tax_rate"`
	Workpapers     Workpapers          `json:"workpapers"`
	Customers      []Customer          `json:"customers"`
	// Month dates the statement of charges, which are the same in each month. It is
	// January of Year if left out.
	Month calendar.Month `json:"month"`

	// Bills ask for the true-up. They, Paid and PrimeRates mean what they do in
	// [TrueUpInput]. Each bill's Actual is left out, for Settle to work out.
	Bills      []Bill        `json:"bills"`
	Paid       calendar.Date `json:"paid"`
	PrimeRates []PrimeRate   `json:"prime_rates"`

	Rates    Rates    `json:"rates"`
	Readings Readings `json:"readings"`
}

// A Basis says whether a year's costs are known or estimated. The formula is the
// same for both.
//
// Schedule 21 §§ 4.1.1.2(i) and 4.1.1.3(i).
type Basis uint8

const (
	// Actual costs are those of the annual true-up.
	Actual Basis = iota
	// Forecast costs are the budget on which the year is billed until then.
	Forecast
)

var basisNames = enum.Names[Basis]{"actual", "forecast"}

// An intake checks an Input, and turns it into the inputs of the formula.
type intake struct {
	check.List
	Input
	notes []statement.Note
	// assumed lists the fields for whose data something else stands in.
	assumed []string
}

func (t *intake) note(kind statement.NoteKind, cite rule.Cite, format string, args ...any) {
	t.notes = append(t.notes, note(kind, cite, format, args...))
}

func note(kind statement.NoteKind, cite rule.Cite, format string, args ...any) statement.Note {
	return statement.Note{Kind: kind, Cite: cite, Text: fmt.Sprintf(format, args...)}
}

// A limit is the range that an input must be in.
type limit uint8

const (
	anySign limit = iota
	notNegative
	positive
	fraction
)

// take returns the input that v describes, with the number d if that is given and
// within the limit.
func (t *intake) take(v expr.Value, d decimal.NullDecimal, within limit) *expr.Value {
	if !t.Given(v.Field, v.Cite, d) {
		return &v
	}
	switch within {
	case anySign:
		v.Known = true
	case notNegative:
		v.Known = t.NonNegative(v.Field, v.Cite, d.Decimal)
	case positive:
		v.Known = t.Positive(v.Field, v.Cite, d.Decimal)
	case fraction:
		v.Known = t.Between(v.Field, v.Cite, d.Decimal, 0, 1)
	}
	if v.Known {
		v.Number = d.Decimal
	}
	return &v
}

func checkYear(l *check.List, field string, year int) bool {
	if year == 0 {
		l.Missing(field, "")
		return false
	}
	return l.Between(field, citeCostYear, exact.Int(year), firstYear, lastYear)
}

// define checks the input and works out the formula.
func (t *intake) define() *formula.Model {
	if !checkYear(&t.List, "year", t.Year) {
		return nil
	}
	check.Choice(&t.List, "basis", basisNames, t.Basis)
	readingsTable.Check(&t.List, t.Readings)
	in := formula.Inputs{
		Heading:           fmt.Sprintf("%d, %s costs", t.Year, t.Basis),
		Respondent:        t.Filing.Respondent,
		AverageCapital:    t.Readings.CapitalStructure == AverageOfYearEnds,
		AmortizeGrossUp:   t.Readings.Amortization == WithGrossUp,
		PreferredIsCommon: t.Readings.CommonEquity == WithPreferred,
		StorageByAccount:  t.Readings.StorageExpense == WithItsAccount,
	}
	in.FederalTaxRate, in.StateTaxRate = t.taxRates(t.FederalTaxRate, t.StateTaxRate)
	if t.Basis == Forecast {
		t.note(statement.Estimated, citeEstimates, "The costs are a forecast, and the charges are subject to the annual true-up.")
	}
	if t.Year == firstYear {
		t.note(statement.Review, citeCostYear, "The costs for %d are to be those of Green Mountain Power and Central Vermont together.", firstYear)
	}
	t.rates(&in)
	t.workpapers(&in)
	t.addedAccounts(&in)
	t.excess(&in)
	t.remeasurement(&in)
	t.customers(&in)
	form := newForm(t)
	m := formula.Define(in, form, &t.List)
	form.finish(m)
	if len(t.assumed) > 0 && t.Basis == Actual {
		t.note(statement.Review, citeCostYear, "The amounts rest on stand-ins for data that was not given in full: %s.", strings.Join(t.assumed, ", "))
	}
	return m
}

// rate takes a fraction that the host supplies.
func (t *intake) rate(field, label string, cite rule.Cite, d decimal.NullDecimal) *expr.Value {
	return t.take(given(field, label, cite, expr.Rate), d, fraction)
}

func (t *intake) taxRates(federal, state decimal.NullDecimal) (federalRate, stateRate *expr.Value) {
	return t.rate("federal_tax_rate", "Federal income tax rate", citeCapital, federal), t.rate("state_tax_rate", "State income tax rate", citeCapital, state)
}
