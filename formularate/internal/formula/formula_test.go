package formula_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/formularate/internal/expr"
	"github.com/ratebook-go/ratebook/formularate/internal/formula"
	"github.com/ratebook-go/ratebook/formularate/internal/sample"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

// The tests of package formularate specify the terms that a host sees. These cover
// the values that only the worksheets show.

func model(in formularate.Input) *formula.Model {
	return formula.Of(testkit.Must(formularate.Settle(in)).Substation.Total)
}

func TestWorksheetValues(t *testing.T) {
	in := sample.Detailed()
	in.Readings = formularate.Readings{CapitalStructure: formularate.AverageOfYearEnds, Amortization: formularate.WithGrossUp}
	plain, detailed := model(sample.Input()), model(in)
	r := detailed.Regulatory
	for _, c := range []struct {
		name string
		v    *expr.Value
		want string
	}{
		{"WS 1 the rounded lines add up", plain.Classes[formula.Substation].Stated, "33218945.31"},   // a return of 15,570,945.3125 + 17,648,000
		{"WS 2 average preferred stock has its adjustments", detailed.Capital.Preferred, "99000000"}, // 100 million + (−2 + 0) / 2
		{"WS 2 one return on equity needs no weights", plain.Capital.EquityReturn.Operands[0], "0.1057"},
		{"WS 6 the rest of the plant", plain.Plant.Shares[formula.Other], "0.204"},                                     // (250 + 20 × 0.25) / 1250
		{"WS 6 the rest of the expense", plain.Expenses.Shares[formula.Other], "0.075"},                                // (1.48 + 2 × 0.25 + 5 × 0.204) / 40
		{"WS 7 a substation's investment factor", plain.Charges.Customers[0].Substation.Facilities[1].Weight, "0.002"}, // 576,000 / 288 million
		{"WS 9 the meters' investment factor", plain.Charges.MeterFactor, "0.0002"},                                    // 9,792 / 48.96 million
		{"WS 15 line 3 is the deficient balances", r.Assets[1], "8900"},                                                // 10,000 − 1,000 − 100
		{"WS 15 line 4 is the excess balances", r.Liabilities[0], "-50000000"},                                         // −36 million / 0.72
		{"WS 15 line 6 with the gross-up", r.Amortization, "-4999000"},                                                 // −3.6 million / 0.72 + 1,000
		{"WS 16 column H", r.Remeasured.Lines[0].BlendedExcess, "-12880"},                                              // −365,000 × 0.14 × 92 / 365
		{"WS 16 column J", r.Remeasured.Protected, "-100000"},
		{"WS 16 column K is the rest", r.Remeasured.Unprotected, "-24880"}, // −800,000 × 0.14 − 12,880 + 100,000
	} {
		t.Run(c.name, func(t *testing.T) { testkit.Equal(t, c.v.Label, c.v.Number, c.want) })
	}
}

func TestWhatIsLeftOutHasNoValues(t *testing.T) {
	in := sample.Input()
	in.Workpapers.PreferredAdjustments = nil
	in.Customers = []formularate.Customer{{ID: "A"}}
	m := model(in)
	if c := m.Charges; c.PerDeliveryPoint != nil || c.Customers[0].Line.Monthly != nil || len(m.Capital.PreferredAccounts) != 1 || m.Regulatory.GrossUpRate != nil {
		t.Error("a value was defined without its inputs")
	}
}

func TestImpossibleValuesBlameAnInput(t *testing.T) {
	in := sample.Input()
	in.Workpapers.SubstationLand = sample.Millions("231")
	in.Customers[0].Lines[0].CoincidentKW = testkit.Given("2001")
	in.Rates.EquityReturns = []formularate.EquityReturn{{From: testkit.Date("2030-01-01"), Rate: testkit.Given("0.1")}}
	in.Workpapers.LineMiles = testkit.Decs("0")
	in.Form1Lines["354.27"] = in.Form1Lines["354.28"]
	_, err := formularate.Settle(in)
	for _, field := range []string{"workpapers.substation_land", "customers[0].lines[0].coincident_kw", "workpapers.line_miles", "form1_lines.354.28"} {
		testkit.Problem(t, err, rule.ErrInvalid, field)
	}
}
