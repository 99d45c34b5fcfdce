package formularate

import (
	"fmt"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// The lines of a customer's monthly charges.
const (
	CodeSubstationCharge statement.Code = "substation-charge"
	CodeLineCharge       statement.Code = "line-charge"
	CodeMeterCharge      statement.Code = "meter-charge"
)

// Charges is what one customer pays each month for distribution facilities and
// metering, in dollars, unrounded. [Settle] works it out, or a host copies it
// from Worksheet 17 of a posted update.
type Charges struct {
	// SubstationPerMonth and LinePerMonth are left out for a customer that uses
	// no such facility.
	SubstationPerMonth decimal.NullDecimal `json:"substation_per_month"`
	LinePerMonth       decimal.NullDecimal `json:"line_per_month"`
	// PerDeliveryPointMonth is the metering charge for each of DeliveryPoints.
	// Give both or neither.
	PerDeliveryPointMonth decimal.NullDecimal `json:"per_delivery_point_month"`
	DeliveryPoints        int                 `json:"delivery_points"`

	// How Settle reached the three amounts and the count.
	substation, line, meter, points *statement.Step
}

// Equal reports whether c and d hold the same amounts and count.
func (c Charges) Equal(d Charges) bool {
	same := func(a, b decimal.NullDecimal) bool {
		return a.Valid == b.Valid && (!a.Valid || sameNumber(a.Decimal, b.Decimal))
	}
	return same(c.SubstationPerMonth, d.SubstationPerMonth) && same(c.LinePerMonth, d.LinePerMonth) &&
		same(c.PerDeliveryPointMonth, d.PerDeliveryPointMonth) && c.DeliveryPoints == d.DeliveryPoints
}

// Lines returns the customer's charges for one month: a line for each of the
// three that c holds. The charge per delivery point is not rounded before it is
// multiplied.
//
// Schedule 21 Att. D-2 III, D-3 III and D-4 III, billed as § 13.3 says.
func (c Charges) Lines(customer string, month calendar.Month) ([]statement.Line, error) {
	if err := c.check(customer, month); err != nil {
		return nil, err
	}
	return c.lines(customer, month), nil
}

func (c Charges) lines(customer string, month calendar.Month) []statement.Line {
	var lines []statement.Line
	add := func(code statement.Code, label, summary string, step statement.Step) {
		lines = append(lines, statement.Line{
			Period: statement.Period(month.String()), Party: customer, Code: code, Label: label,
			Amount: exact.Cents(step.Value.Decimal), Cite: step.Cite, Summary: summary, Working: []statement.Step{step},
		})
	}
	if c.SubstationPerMonth.Valid {
		add(CodeSubstationCharge, "Substation charge", "A twelfth of the customer's share of the substation revenue requirement.",
			explained("Monthly substation charge", citeSubstationCharge, c.SubstationPerMonth, c.substation))
	}
	if c.LinePerMonth.Valid {
		add(CodeLineCharge, "Line charge", "A twelfth of the customer's share of the line revenue requirement.",
			explained("Monthly line charge", citeLineCharge, c.LinePerMonth, c.line))
	}
	if each := c.PerDeliveryPointMonth; each.Valid {
		formula := fmt.Sprintf("%d × %s", c.DeliveryPoints, exact.Dollars(each.Decimal))
		steps := []statement.Step{explained("Monthly charge per delivery point", citeMeterCharge, each, c.meter)}
		if c.points != nil && len(c.points.Steps) == c.DeliveryPoints {
			steps = append(steps, *c.points)
		}
		add(CodeMeterCharge, "Metering charge", "The number of delivery points × the monthly charge for each: "+formula+".", statement.Step{
			Label: "Monthly metering charge", Formula: formula,
			Value: exact.Given(each.Decimal.Mul(exact.Int(c.DeliveryPoints))), Unit: statement.Dollars, Cite: citeMeterCharge,
			Steps: steps,
		})
	}
	return lines
}

// explained returns the working of an amount, unless the host has given or
// changed it.
func explained(label string, cite rule.Cite, amount decimal.NullDecimal, working *statement.Step) statement.Step {
	if working != nil && working.Value.Decimal.Equal(amount.Decimal) {
		return *working
	}
	return statement.Step{Label: label + ", as given", Value: amount, Unit: statement.Dollars, Cite: cite}
}

func (c Charges) check(customer string, month calendar.Month) error {
	var l check.List
	if customer == "" {
		l.Missing("customer", "")
	}
	if month.IsZero() {
		l.Missing("month", "")
	}
	if c.SubstationPerMonth.Valid {
		l.NonNegative("substation_per_month", citeSubstationCharge, c.SubstationPerMonth.Decimal)
	}
	if c.LinePerMonth.Valid {
		l.NonNegative("line_per_month", citeLineCharge, c.LinePerMonth.Decimal)
	}
	if c.PerDeliveryPointMonth.Valid || c.DeliveryPoints != 0 {
		l.Rate("per_delivery_point_month", citeMeterCharge, c.PerDeliveryPointMonth)
		l.Positive("delivery_points", citeMeterCharge, exact.Int(c.DeliveryPoints))
	}
	return l.Err()
}
