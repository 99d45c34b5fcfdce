package formularate_test

import (
	"encoding"
	"fmt"
	"testing"

	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/formularate/internal/sample"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/statement"
)

func TestCapitalStructureAsAnAverage(t *testing.T) {
	in := sample.Input()
	in.Readings.CapitalStructure = formularate.AverageOfYearEnds
	// Bonds average 360, not 380, and proprietary capital 640, not 650.
	equal(t, "WS 2 weighted cost", settle(t, in).Company.WeightedCostOfCapital.Value, "(380*19.2/364 + 7 + 490*0.1057) / 970")
}

func TestAlternativesAreDifferencesOfFullSettlements(t *testing.T) {
	in := billed()
	detailed := sample.Detailed().Workpapers
	in.Workpapers.RegulatoryAssets, in.Workpapers.RegulatoryAmortization, in.Workpapers.ExcessDeferredTaxes = nil, nil, detailed.ExcessDeferredTaxes
	others := map[string]formularate.Result{}
	for choice, r := range map[string]formularate.Readings{
		"":                {},
		"average":         {CapitalStructure: formularate.AverageOfYearEnds},
		"with-gross-up":   {Amortization: formularate.WithGrossUp},
		"monthly-factors": {Interest: formularate.MonthlyFactors},
	} {
		other := in
		other.Readings = r
		others[choice] = settle(t, other)
	}
	for _, c := range []struct {
		name     string
		price    func(input) (statement.Alternatives, error)
		of       func(formularate.Result) statement.Statement
		changing int
	}{
		{"requirements", formularate.Alternatives, func(r formularate.Result) statement.Statement { return r.Statement }, 2},
		{"charges", formularate.ChargeAlternatives, func(r formularate.Result) statement.Statement { return r.ChargeStatement }, 2},
		{"true-up", formularate.TrueUpAlternatives, func(r formularate.Result) statement.Statement { return r.TrueUpStatement }, 3},
	} {
		t.Run(c.name, func(t *testing.T) {
			alternatives := testkit.Must(c.price(in))
			same(t, "alternatives", len(alternatives), 3)
			for i, a := range alternatives {
				want := c.of(others[a.Reading.Choice]).Total().Sub(c.of(others[""]).Total())
				same(t, a.Reading.Choice+" is priced as the difference", a.Err == nil && a.Difference.Equal(want), true)
				same(t, a.Reading.Choice+" changes the total", !want.IsZero(), i < c.changing)
			}
		})
	}
}

func TestChoicesAsText(t *testing.T) {
	type choice interface {
		encoding.TextMarshaler
		encoding.TextUnmarshaler
		fmt.Stringer
	}
	for name, c := range map[string]choice{
		"forecast": new(formularate.Basis), "average": new(formularate.CapitalStructure), "with-gross-up": new(formularate.Amortization),
		"monthly-factors": new(formularate.Accrual), "suspension": new(formularate.TimeLimit),
	} {
		same(t, "error", c.UnmarshalText([]byte(name)), nil)
		same(t, "name", c.String()+" "+string(testkit.Must(c.MarshalText())), name+" "+name)
		same(t, "an unknown name is refused", c.UnmarshalText([]byte("other")) != nil, true)
	}
}
