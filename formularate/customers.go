package formularate

import (
	"cmp"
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

// A Customer is a transmission customer that uses distribution facilities.
type Customer struct {
	ID          string       `json:"id"`
	Substations []Substation `json:"substations"`
	Lines       []Line       `json:"lines"`
	// MeterInvestments has the dollars of one meter for each delivery point. The
	// meters of all customers together set the one charge per point: their
	// investment / the meter class's average plant × its revenue requirement / their
	// number / 12. So list every customer, even to bill one.
	//
	// Schedule 21 Att. D-4 III.
	MeterInvestments []decimal.Decimal `json:"meter_investments"`
}

// A Substation is one that a customer shares. Its yearly charge is CoincidentKW /
// PeakKW × Investment / the substation class's average plant × that class's
// revenue requirement. The text stops at the share; Worksheet 7 multiplies it.
//
// Schedule 21 Att. D-2 III.
type Substation struct {
	// Name is optional.
	Name string `json:"name"`
	// PeakKW is the substation's peak, and CoincidentKW the customer's load then.
	PeakKW       decimal.Decimal     `json:"peak_kw"`
	CoincidentKW decimal.NullDecimal `json:"coincident_kw"`
	// Investment is the substation's gross plant, in dollars.
	Investment decimal.NullDecimal `json:"investment"`
}

// A Line is a distribution line that a customer shares. Its yearly charge is
// CoincidentKW / PeakKW × Miles × the revenue requirement per mile of line.
//
// Schedule 21 Att. D-3 III.
type Line struct {
	// Name is optional.
	Name string `json:"name"`
	// PeakKW is the line's peak, and CoincidentKW the customer's load then.
	PeakKW       decimal.Decimal     `json:"peak_kw"`
	CoincidentKW decimal.NullDecimal `json:"coincident_kw"`
	Miles        decimal.NullDecimal `json:"miles"`
}

// record describes an input that comes from the company's records of a customer.
func record(field, label string, cite rule.Cite, kind expr.Kind) expr.Value {
	return expr.Value{Field: field, Label: label, Source: "customer records", Cite: cite, Kind: kind}
}

func (t *intake) customers(in *formula.Inputs) {
	check.IDs(&t.List, "customers", t.Customers, func(c Customer) string { return c.ID })
	for i, c := range t.Customers {
		path, taken := check.Index("customers", i), formula.CustomerInput{ID: c.ID}
		for j, s := range c.Substations {
			field := check.Index(path+".substations", j)
			f := t.facility(field, nameOr(s.Name, "Substation", j), citeSubstationCharge, s.PeakKW, s.CoincidentKW)
			f.Size = t.take(record(field+".investment", f.Name+": investment", citeSubstationCharge, expr.Dollars), s.Investment, notNegative)
			taken.Substations = append(taken.Substations, f)
		}
		for j, l := range c.Lines {
			field := check.Index(path+".lines", j)
			f := t.facility(field, nameOr(l.Name, "Line", j), citeLineCharge, l.PeakKW, l.CoincidentKW)
			f.Size = t.take(record(field+".miles", f.Name+": length", citeLineCharge, expr.Miles), l.Miles, notNegative)
			taken.Lines = append(taken.Lines, f)
		}
		for j, investment := range c.MeterInvestments {
			v := record(check.Index(path+".meter_investments", j), fmt.Sprintf("Meter %d of %s", j+1, c.ID), citeMeterCharge, expr.Dollars)
			taken.Meters = append(taken.Meters, t.take(v, exact.Given(investment), notNegative))
		}
		in.Customers = append(in.Customers, taken)
	}
	slices.SortFunc(in.Customers, func(a, b formula.CustomerInput) int { return cmp.Compare(a.ID, b.ID) })
}

func (t *intake) facility(field, name string, cite rule.Cite, peakKW decimal.Decimal, coincidentKW decimal.NullDecimal) formula.FacilityInput {
	return formula.FacilityInput{
		Name:       name,
		Peak:       t.take(record(field+".peak_kw", name+": peak load", cite, expr.KW), exact.Given(peakKW), positive),
		Coincident: t.take(record(field+".coincident_kw", name+": coincident load", cite, expr.KW), coincidentKW, notNegative),
	}
}

// chargeMonth returns the month that dates the statement of charges.
func (t *intake) chargeMonth() calendar.Month {
	january := calendar.NewMonth(t.Year, time.January)
	if t.Month.IsZero() {
		return january
	}
	if pointToPoint, _ := CostYear(t.Month); t.Month.Year() != t.Year && pointToPoint != t.Year {
		t.Invalid("month", citeCostYear, fmt.Sprintf("no service in %s is charged on the costs of %d", t.Month, t.Year))
	}
	return t.Month
}

// chargesOf returns each customer's charges, with working that goes back as far as
// the revenue requirements. Each meter is listed once, under its own customer.
func chargesOf(m *formula.Model) map[string]Charges {
	worked := func(v *expr.Value) (decimal.NullDecimal, *statement.Step) {
		if v == nil {
			return decimal.NullDecimal{}, nil
		}
		const elsewhere = "with the revenue requirements"
		trail := expr.Trail{m.Charges.MeterInvestment: "as the sum of the meters under each customer's delivery points"}
		for _, class := range m.Classes {
			trail[class.Total], trail[class.Plant] = elsewhere, elsewhere
		}
		step := trail.Step(v, "")
		return step.Value, &step
	}
	perPoint, meter := worked(m.Charges.PerDeliveryPoint)
	all := map[string]Charges{}
	for _, c := range m.Charges.Customers {
		charges := Charges{DeliveryPoints: len(c.Meters)}
		charges.SubstationPerMonth, charges.substation = worked(c.Substation.Monthly)
		charges.LinePerMonth, charges.line = worked(c.Line.Monthly)
		if len(c.Meters) > 0 {
			charges.PerDeliveryPointMonth, charges.meter = perPoint, meter
			charges.points = &statement.Step{Label: "Delivery points, each with a meter", Value: exact.Given(exact.Int(len(c.Meters))), Cite: citeMeterCharge}
			for _, v := range c.Meters {
				charges.points.Steps = append(charges.points.Steps, expr.Trail{}.Step(v, ""))
			}
		}
		all[c.ID] = charges
	}
	return all
}
