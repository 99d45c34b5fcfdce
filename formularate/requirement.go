package formularate

import (
	"maps"
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/formularate/internal/expr"
	"github.com/ratebook-go/ratebook/formularate/internal/formula"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/statement"
)

// The components of a revenue requirement, II.A to II.H.
const (
	CodeReturn                 statement.Code = "return"
	CodeDepreciation           statement.Code = "depreciation"
	CodeInvestmentTaxCredit    statement.Code = "investment-tax-credit"
	CodeMunicipalTax           statement.Code = "municipal-tax"
	CodePayrollTax             statement.Code = "payroll-tax"
	CodeOperationMaintenance   statement.Code = "operation-maintenance"
	CodeAdministrativeGeneral  statement.Code = "administrative-general"
	CodeRegulatoryAmortization statement.Code = "regulatory-amortization"
)

// components describes the values of formula.Requirement.Components, in order.
var components = [...]struct {
	code          statement.Code
	name, summary string
}{
	{CodeReturn, "Return and income taxes", "The investment base × the cost of capital rate"},
	{CodeDepreciation, "Depreciation", "The class's shares of distribution and of general depreciation"},
	{CodeInvestmentTaxCredit, "Investment tax credit", "The year's credits × the class's share of total plant"},
	{CodeMunicipalTax, "Municipal tax", "Municipal taxes × the class's share of total plant"},
	{CodePayrollTax, "Payroll tax", "Payroll taxes × the class's share of wages"},
	{CodeOperationMaintenance, "Operation and maintenance", "The class's part of accounts 580 to 598"},
	{CodeAdministrativeGeneral, "Administrative and general", "Adjusted administrative and general expense × the class's share of wages"},
	{CodeRegulatoryAmortization, "Regulatory amortization", "The amortization of excess deferred taxes × the class's share of distribution plant"},
}

// stateRequirements writes the three requirements into s. Within a class, each
// value is taken apart once.
func stateRequirements(s *statement.Statement, m *formula.Model, year int) {
	parts := statement.Figure{Kind: statement.StackedBars, Title: "Parts of each revenue requirement", Axis: "Class", Unit: statement.Dollars}
	for _, c := range components {
		parts.Series = append(parts.Series, statement.Series{Name: c.name})
	}
	for class, requirement := range m.Classes {
		name := formula.Class(class).String()
		party, values, trail := strings.ToLower(name), requirement.Components(), expr.Trail{}
		// The return rests on other components, which are left to their own lines.
		for i, v := range values {
			trail[v] = "under " + string(components[i].code)
		}
		trail[m.Expenses.Sum.Parts[class]] = trail[requirement.OperationAndMaintenance]
		for i, v := range values {
			c, place, amount := components[i], trail[v], exact.Cents(v.Number)
			maps.DeleteFunc(trail, func(_ *expr.Value, reserved string) bool { return reserved == place })
			s.Lines = append(s.Lines, statement.Line{
				Period: statement.Period(strconv.Itoa(year)), Party: party, Code: c.code, Label: c.name, Amount: amount, Cite: v.Cite,
				Summary: c.summary + ": " + v.Figures(), Working: []statement.Step{trail.Step(v, place)},
			})
			parts.Series[i].Values = append(parts.Series[i].Values, amount)
		}
		parts.Labels = append(parts.Labels, name)
		if total := exact.Cents(requirement.Total.Number); !total.Equal(requirement.Stated.Number) {
			s.Notes = append(s.Notes, note(statement.Remark, citeWS1,
				"The %s class's rounded lines add up to %s. Customers' charges rest on the unrounded sum, which is %s to the cent.",
				party, requirement.Stated.Show(), exact.Dollars(total)))
		}
	}
	s.Figures = []statement.Figure{parts}
}
