package transmission

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/statement"
)

// A column is the sum of some kinds of line.
type column struct {
	name  string
	codes []statement.Code
}

var (
	chartColumns = []column{
		{"Transmission", []statement.Code{CodeNetwork, CodeDirectAssignment, CodeFirm, CodeNonFirm, CodeRedispatch}},
		{"Ancillary services", []statement.Code{CodeScheduling, CodeISOScheduling, CodeReactiveSupply}},
		{"Distribution and metering", []statement.Code{formularate.CodeSubstationCharge, formularate.CodeLineCharge, formularate.CodeMeterCharge}},
		{"Phase-in and facility credits", []statement.Code{CodePhaseInAssessment, CodePhaseInCredit, CodeFacilityCredit}},
		{"Penalties", []statement.Code{CodeUnauthorizedUse, CodeFailureToCurtail}},
	}
	// revenueColumns are E to I of Attachment E-3.
	revenueColumns = []column{
		{"Network service", []statement.Code{CodeNetwork}},
		{"Distribution", []statement.Code{formularate.CodeSubstationCharge, formularate.CodeLineCharge}},
		{"Delivery points", []statement.Code{formularate.CodeMeterCharge}},
		{"Load dispatch", []statement.Code{CodeScheduling}},
		{"Total", []statement.Code{CodeNetwork, formularate.CodeSubstationCharge, formularate.CodeLineCharge, formularate.CodeMeterCharge, CodeScheduling}},
	}
)

func byMonth(title string, bills []bill, columns []column) statement.Figure {
	f := statement.Figure{Title: title, Axis: "Month"}
	for _, b := range bills {
		f.Labels = append(f.Labels, b.month.String())
	}
	for _, c := range columns {
		f.Unit = statement.Dollars
		f.Series = append(f.Series, seriesOf(c.name, bills, func(b bill) decimal.Decimal { return b.amount(c.codes...) }))
	}
	return f
}

func seriesOf(name string, bills []bill, of func(bill) decimal.Decimal) statement.Series {
	s := statement.Series{Name: name}
	for _, b := range bills {
		s.Values = append(s.Values, of(b))
	}
	return s
}

func chargesChart(bills []bill) statement.Figure {
	f := byMonth("The bill by month", bills, chartColumns)
	f.Kind = statement.StackedBars
	return f
}

// determinantsTable is columns A to D of Attachment E-3's comparison.
func determinantsTable(title string, rates Rates, bills []bill) statement.Figure {
	f := byMonth(title+" (Attachment E-3)", bills, nil)
	f.Series = []statement.Series{
		seriesOf("kWh transmitted", bills, func(b bill) decimal.Decimal { return b.kWh.Decimal }),
		seriesOf("Coincident kW", bills, func(b bill) decimal.Decimal { return b.share.last().LoadKW }),
		seriesOf("Revenue requirement, $", bills, func(bill) decimal.Decimal { return rates.RevenueRequirement }),
		seriesOf("Load Ratio Share, %", bills, func(b bill) decimal.Decimal { return b.share.Ratio.Shift(2) }),
	}
	if slices.ContainsFunc(bills, func(b bill) bool { return !b.kWh.Valid }) {
		f.Series = f.Series[1:]
	}
	return f
}

// revenuesTable is the rest of it, with a row of totals.
func revenuesTable(title string, bills []bill) statement.Figure {
	f := byMonth(title+" (Attachment E-3)", bills, revenueColumns)
	f.Labels = append(f.Labels, "Total")
	for i, s := range f.Series {
		f.Series[i].Values = append(f.Series[i].Values, exact.Sum(s.Values...))
	}
	return f
}

// comparisonTables is Attachment E-3 for one network customer, without the tables
// that the amounts billed leave unknown.
func comparisonTables(in TrueUpInput, estimated, actual []bill) []statement.Figure {
	billed, due := revenuesTable("Revenues as billed", estimated), revenuesTable("Actual revenues", actual)
	increase, total := statement.Series{Name: "Increase"}, len(revenueColumns)-1
	for i, v := range due.Series[total].Values {
		increase.Values = append(increase.Values, v.Sub(billed.Series[total].Values[i]))
	}
	due.Series = append(due.Series, increase)
	determinants := determinantsTable("Actual determinants", in.Actual.Rates, actual)
	switch {
	case slices.ContainsFunc(in.Billed, func(b Billed) bool { return b.Code == "" }):
		return []statement.Figure{determinants, revenuesTable("Actual revenues", actual)}
	case !in.hasEstimate():
		return []statement.Figure{billed, determinants, due}
	}
	summary := statement.Figure{
		Title: "Summary of charges (Attachment E-3)", Axis: "Charge", Unit: statement.Dollars,
		Labels: []string{
			"Annual Transmission Revenue Requirement", "Direct assignment, a month", "Substations, a month", "Lines, a month",
			"Substations and lines, a month", "Each delivery point, a month", "Scheduling, a kW-month",
		},
		Series: []statement.Series{summaryOf("Actual", in.Actual, actual[0]), summaryOf("Billing", in.Estimated, estimated[0])},
	}
	return []statement.Figure{summary, determinantsTable("Determinants as billed", in.Estimated.Rates, estimated), billed, determinants, due}
}

func summaryOf(name string, in Input, b bill) statement.Series {
	substation, line := b.amount(formularate.CodeSubstationCharge), b.amount(formularate.CodeLineCharge)
	return statement.Series{Name: name, Values: []decimal.Decimal{
		in.Rates.RevenueRequirement, b.amount(CodeDirectAssignment), substation, line, substation.Add(line),
		in.Distribution.PerDeliveryPointMonth.Decimal, in.Rates.schedulingRate().Value.Decimal,
	}}
}
