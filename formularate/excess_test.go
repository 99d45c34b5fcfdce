package formularate_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/formularate/internal/sample"
	"github.com/ratebook-go/ratebook/internal/testkit"
)

func specExcessDeferredTaxes(t *testing.T) {
	in := sample.Detailed()
	c := settle(t, in).Company
	// The composite tax rate is 0.2 + 0.1 × 0.8 = 0.28, so the gross-up divides by 0.72.
	in.Readings.Amortization = formularate.WithGrossUp
	define(t, []definition{
		{"E-2 WS 15: the balance is grossed up, and falls by amortization and adjustments", c.RegulatoryAssets,
			"(-36*M/0.72 + 10000 + (-36*M + 3.6*M)/0.72 + (10000 - 1000 - 100)) / 2"},
		{"E-2 WS 15: line 6 is the protected and unprotected amortization", c.RegulatoryAmortization, "-900000 - 2700000 + 500 + 300"},
		{"E-2 WS 15: under the other reading, line 6 includes the gross-up", settle(t, in).Company.RegulatoryAmortization, "-3.6*M/0.72 + 500 + 300 + 200"},
	})
	contains(t, outline(c.RegulatoryAssets.Working()),
		"Item 2: protected adjustments (workpaper excess_deferred_taxes[1].adjustments.protected)", "Rate cut: protected adjustments (none given)")

}

func TestExcessDeferredTaxesThatAreRefused(t *testing.T) {
	refuse(t, sample.Detailed, []fault{
		{"sublines and a total balance", func(in *input) { in.Workpapers.RegulatoryAssets = testkit.Decs("1 2") }, invalid, "workpapers.excess_deferred_taxes", "one or the other"},
		{"sublines and a total amortization", func(in *input) { in.Workpapers.RegulatoryAmortization = testkit.Decs("1") }, invalid, "workpapers.excess_deferred_taxes", ""},
		{"a subline without an amount", func(in *input) { in.Workpapers.ExcessDeferredTaxes[0].Start.Protected.Valid = false },
			missing, "workpapers.excess_deferred_taxes[0].start.protected", ""},
	})
}

func specRemeasurement(t *testing.T) {
	in := sample.Detailed()
	blended := settle(t, in).Company.Remeasurement
	r := in.Workpapers.Remeasurement
	r.PriorDays, r.CurrentDays, r.Differences[0].BlendedYear.Valid = 0, 0, false
	define(t, []definition{
		{"E-2 WS 16: differences are remeasured at the new rate", settle(t, in).Company.Remeasurement, "(-1000000 + 200000) * (0.35 - 0.21)"},
		{"E-2 WS 16: differences of the year of the change start from a rate blended by days", blended,
			"(-1000000 + 200000) * (0.35 - 0.21) - 365000 * ((92*0.35 + 273*0.21)/365 - 0.21)"},
	})

}

func TestRemeasurementsThatAreRefused(t *testing.T) {
	const path = "workpapers.remeasurement."
	refuse(t, sample.Detailed, []fault{
		{"no differences", func(in *input) { in.Workpapers.Remeasurement.Differences = nil }, missing, path + "differences", ""},
		{"no prior rate", func(in *input) { in.Workpapers.Remeasurement.PriorRate.Valid = false }, missing, path + "prior_rate", ""},
		{"a blended year without days", func(in *input) { in.Workpapers.Remeasurement.PriorDays, in.Workpapers.Remeasurement.CurrentDays = 0, 0 }, missing, path + "prior_days", ""},
	})
}
