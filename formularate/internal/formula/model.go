// Package formula is the one definition of Schedule 21's distribution formula
// rate. Define works through Attachments D-2 to D-4 in the order in which their
// terms depend on each other, and names every value. Package formularate reads
// its amounts and working from the result, and package workbook its cells.
package formula

import (
	"fmt"

	"github.com/ratebook-go/ratebook/formularate/internal/expr"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/rule"
)

type value = *expr.Value

// Edition names the text that the formula follows, which bears no date.
const Edition = "Schedule 21-GMP, in the edition with 17 worksheets and a return on equity of 10.57% from 16 October 2014"

// A Class is a kind of distribution facility.
type Class uint8

// The three classes that have a revenue requirement, and the rest of the
// distribution system.
const (
	Substation Class = iota
	Line
	Meter
	Other
)

// String returns the class as a label begins with it.
func (c Class) String() string { return [...]string{"Substation", "Line", "Meter", "Other"}[c] }

// A Model is every named value of one year's rate.
type Model struct {
	Inputs
	Plant      Plant
	Expenses   Ledger
	Averages   Averages
	Regulatory Regulatory
	Factors    Factors
	Capital    Capital
	Costs      Costs
	Classes    [Other]Requirement
	Charges    Charges

	filed filed
}

// A definition is a Model in the making.
type definition struct {
	*Model
	form     Form
	problems *check.List
}

// Define works out the rate. A value that cannot be worked out is recorded in
// problems, and the Model is then of no use.
func Define(in Inputs, form Form, problems *check.List) *Model {
	d := definition{&Model{Inputs: in, filed: filed{values: map[string][]value{}}}, form, problems}
	d.plant()
	d.expenses()
	d.averages()
	d.regulatory()
	d.factors()
	d.capital()
	d.costs()
	for class := range Other {
		d.Classes[class] = d.requirement(class)
	}
	d.charges()
	return d.Model
}

func (d definition) name(kind expr.Kind, label string, cite rule.Cite, v value) value {
	named, fault := v.Named(label, cite, kind)
	if fault != nil {
		d.problems.Add("", "", fault)
	}
	return named
}

func (d definition) dollars(label string, cite rule.Cite, v value) value {
	return d.name(expr.Dollars, label, cite, v)
}

func (d definition) factor(label string, cite rule.Cite, v value) value {
	return d.name(expr.Factor, label, cite, v)
}

func (d definition) rate(label string, cite rule.Cite, v value) value {
	return d.name(expr.Rate, label, cite, v)
}

// share defines a factor, part / all, that must not be above one.
func (d definition) share(label string, cite rule.Cite, part, all value) value {
	d.within(cite, part, all)
	return d.factor(label, cite, part.Over(all))
}

// within records a problem if part is more than all. Where all is not above
// zero, the division by it says so.
func (d definition) within(cite rule.Cite, part, all value) {
	if all.Number.IsPositive() && part.Number.GreaterThan(all.Number) {
		d.problems.Invalid(part.FirstField(), cite, fmt.Sprintf("%q is %s, above %q, which is %s", part.Label, part.Show(), all.Label, all.Show()))
	}
}

// notNegative returns v, and records a problem with the input that is to blame
// if v is below zero.
func (d definition) notNegative(v, blame value) value {
	if v.Number.IsNegative() {
		d.problems.Invalid(blame.FirstField(), v.Cite, fmt.Sprintf("makes %q negative: %s = %s", v.Label, v.Figures(), v.Show()))
	}
	return v
}

// A Carrier takes a Model from formularate to workbook inside a term that
// embeds it, without adding to either package's API.
type Carrier struct{ model *Model }

// Carry returns a Carrier of m.
func Carry(m *Model) Carrier { return Carrier{m} }

func (c Carrier) carried() *Model { return c.model }

// Of returns the Model behind a term, or nil if Settle did not make that term.
func Of(term interface{ carried() *Model }) *Model { return term.carried() }
