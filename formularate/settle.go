package formularate

import (
	"fmt"
	"slices"

	"github.com/ratebook-go/ratebook/formularate/internal/formula"
	"github.com/ratebook-go/ratebook/internal/notes"
	"github.com/ratebook-go/ratebook/statement"
)

// A Result is one year's rate. Its three statements are kept apart so that no
// total counts a dollar twice.
type Result struct {
	// Statement has the revenue requirements. Its parties are "substation", "line"
	// and "meter", each with a line for each component.
	Statement statement.Statement
	// ChargeStatement has one month's charges to each customer.
	ChargeStatement statement.Statement
	// TrueUpStatement has no lines unless the input has bills.
	TrueUpStatement statement.Statement

	// Charges holds each customer's monthly charges, by its id.
	Charges map[string]Charges

	Company                 CompanyTerms
	Substation, Line, Meter Requirement
}

// Settle works out one year's revenue requirements, the customers' charges and,
// given the year's bills, their true-up. It reports every missing or faulty input
// at once.
//
// Schedule 21 Att. D-2, D-3 and D-4, with the worksheets of Att. E-2.
func Settle(in Input) (Result, error) {
	t := &intake{Input: in}
	m := t.define()
	if m == nil {
		return Result{}, t.Err()
	}
	month, charges := t.chargeMonth(), chargesOf(m)
	trueUp, primes := t.checkBills(charges)
	if err := t.Err(); err != nil {
		return Result{}, err
	}
	r := Result{
		Statement:       t.statement(fmt.Sprintf("distribution revenue requirements for %d", in.Year), 0),
		ChargeStatement: t.statement(fmt.Sprintf("monthly distribution charges on the costs of %d", in.Year), statement.ToUtility),
		TrueUpStatement: t.statement(fmt.Sprintf("distribution true-up for %d", in.Year), statement.ToUtility),
		Charges:         charges,
		Company:         companyTerms(m),
		Substation:      requirementTerms(m, formula.Substation),
		Line:            requirementTerms(m, formula.Line),
		Meter:           requirementTerms(m, formula.Meter),
	}
	r.Substation.Total.carrier = formula.Carry(m)
	stateRequirements(&r.Statement, m, in.Year)
	var idle []string
	for _, c := range m.Charges.Customers {
		lines := r.Charges[c.ID].lines(c.ID, month)
		if len(lines) == 0 {
			idle = append(idle, c.ID)
		}
		r.ChargeStatement.Lines = append(r.ChargeStatement.Lines, lines...)
	}
	r.ChargeStatement.Notes = append(r.ChargeStatement.Notes,
		notes.About(statement.Remark, "", "These customers have no substation, line or meter, and so no charge", idle)...)
	stateTrueUp(&r, trueUp, primes)
	return r, nil
}

// statement returns a statement with the notes and readings, and no lines yet.
func (t *intake) statement(of string, direction statement.Direction) statement.Statement {
	return statement.Statement{
		Title: "Schedule 21-GMP " + of, Edition: formula.Edition, Direction: direction,
		Readings: readingsTable.InForce(t.Readings), Notes: slices.Clone(t.notes),
	}
}
