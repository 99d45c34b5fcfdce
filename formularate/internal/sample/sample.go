// Package sample is an invented utility for tests, in figures round enough to work
// by hand.
package sample

import (
	"strings"

	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/internal/testkit"
)

// Millions parses amounts, separated by spaces, that are in millions of dollars.
func Millions(list string) formularate.Amounts {
	amounts := testkit.Decs(list)
	for i, a := range amounts {
		amounts[i] = a.Shift(6)
	}
	return amounts
}

// form1 is in millions. Of two amounts, the first is the year before's.
var form1 = map[formularate.PageLine]string{
	"207.60": "230", "207.74": "20", "207.75": "1124 1250",
	"207.61": "20", "207.62": "150", "207.63": "30", // substations: 200
	"207.64": "200", "207.65": "220", "207.66": "30", "207.67": "50", // lines: 500
	"207.70": "50",                                                                 // meters
	"207.68": "150", "207.69": "60", "207.71": "10", "207.72": "5", "207.73": "25", // the rest: 250

	"322.134": "1", "322.135": "0.6", "322.146": "0.4", // supervision: 2
	"322.142": "4", "322.154": "1", // miscellaneous: 5
	"322.143": "1", "322.156": "40",
	"322.136": "0.5", "322.147": "0.1", "322.148": "2.5", // substations: 3.1
	"322.137": "1.1", "322.138": "0.2", "322.141": "0.3", "322.149": "23", "322.150": "1.124", // lines: 25.724
	"322.140": "0.9", "322.153": "0.796", // meters: 1.696
	"322.138.1": "0.15", "322.139": "0.25", "322.148.1": "0.35", "322.151": "0.45", "322.152": "0.28", // the rest: 1.48

	"354.23": "12", "354.28": "26", "354.27": "6",
	"336.8": "30", "336.10": "8", "266.8": "0.5",
	"323.197": "20.31917", "323.189": "0.8", "323.191": "0.2",
	"111.57": "9 11", "227.9": "4 6",

	"112.18": "340 380", "112.19": "10 10", "112.20": "12 12", "112.21": "18 18",
	"112.23": "3 3", "111.69": "9 9", "111.81": "11 11", "112.22": "2 2", "113.61": "5 5",
	"257.33": "18", "117.63": "1.3", "117.64": "0.6", "117.65": "0.4", "117.66": "0.3",
	"112.3": "100 100", "118.29": "7",
	"112.16": "630 650", "112.12": "60 60", "112.15": "-10 -10",
}

// Input returns the utility's year 2021, with every line of Form 1 given directly.
func Input() formularate.Input {
	in := formularate.Input{
		Year: 2021, FederalTaxRate: testkit.Given("0.2"), StateTaxRate: testkit.Given("0.1"),
		Form1Lines: map[formularate.PageLine]formularate.Amounts{},
		Workpapers: formularate.Workpapers{
			DistributionPlant:   Millions("1124 " + strings.Repeat("1200 ", 10) + "1226 1250"), // mean 1200
			GeneralPlant:        Millions("87 " + strings.Repeat("100 ", 11) + "113"),
			TotalPlant:          Millions(strings.Repeat("2100 ", 13)),
			DistributionReserve: Millions(strings.Repeat("400 ", 13)),
			GeneralReserve:      Millions(strings.Repeat("40 ", 13)),
			ADIT282:             Millions("190 210"), ADIT283: Millions("70 90"), ADIT190: Millions("25 35"),
			RegulatoryAssets: Millions("-60 -40"), RegulatoryAmortization: Millions("-2"),
			PayrollTax: Millions("4"), MunicipalTax: Millions("25"), PBOPExpense: Millions("1.5"),
			PoleRentals: Millions("0.7"), SubstationLand: Millions("96"), LineMiles: testkit.Decs("10000"),
			PreferredAdjustments: Millions("0"),
		},
		Customers: []formularate.Customer{{
			ID: "A",
			Substations: []formularate.Substation{
				{Name: "North", PeakKW: testkit.Dec("4000"), CoincidentKW: testkit.Given("1000"), Investment: testkit.Given("288000")},
				{PeakKW: testkit.Dec("5000"), CoincidentKW: testkit.Given("500"), Investment: testkit.Given("576000")},
			},
			Lines:            []formularate.Line{{PeakKW: testkit.Dec("2000"), CoincidentKW: testkit.Given("1200"), Miles: testkit.Given("2.5")}},
			MeterInvestments: testkit.Decs("3000 2000"),
		}, {
			ID: "B", MeterInvestments: testkit.Decs("4792"),
		}},
	}
	for line, amounts := range form1 {
		in.Form1Lines[line] = Millions(amounts)
	}
	return in
}

// Detailed returns [Input] with every optional part: two returns on equity, common
// equity above its cap, and the sublines of Worksheets 15 and 16.
func Detailed() formularate.Input {
	in := Input()
	in.Year = 2014
	in.Form1Lines["112.16"] = Millions("2130 2150")
	w := &in.Workpapers
	w.HighestDebtRate, w.HighestPreferredRate = testkit.Given("0.08"), testkit.Given("0.09")
	w.PreferredAdjustments = Millions("-2 0")
	w.RegulatoryAssets, w.RegulatoryAmortization = nil, nil
	w.ExcessDeferredTaxes = []formularate.ExcessDeferredTax{{
		Name: "Rate cut", Account: "254", Periods: "30 years",
		Start:        formularate.DeferredTax{Protected: testkit.Given("-27000000"), Unprotected: testkit.Given("-9000000")},
		Amortization: formularate.DeferredTax{Protected: testkit.Given("-900000"), Unprotected: testkit.Given("-2700000")},
	}, {
		Start:        formularate.DeferredTax{Protected: testkit.Given("5000"), Unprotected: testkit.Given("3000"), GrossUp: testkit.Given("2000")},
		Amortization: formularate.DeferredTax{Protected: testkit.Given("500"), Unprotected: testkit.Given("300"), GrossUp: testkit.Given("200")},
		Adjustments:  &formularate.DeferredTax{Protected: testkit.Given("50"), Unprotected: testkit.Given("30"), GrossUp: testkit.Given("20")},
	}}
	w.Remeasurement = &formularate.Remeasurement{
		PriorRate: testkit.Given("0.35"), CurrentRate: testkit.Given("0.21"), PriorDays: 92, CurrentDays: 273,
		Differences: []formularate.TemporaryDifference{
			{Name: "Plant", Account: "282", Amount: testkit.Given("-1000000"), BlendedYear: testkit.Given("-365000"), Protected: testkit.Given("-100000")},
			{Amount: testkit.Given("200000"), Protected: testkit.Given("0")},
		},
	}
	return in
}
