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

func specReadings(t *testing.T) {
	under := func(r formularate.Readings) formularate.Result {
		in := sample.Input()
		in.Readings = r
		return settle(t, in)
	}
	average, storage := under(formularate.Readings{CapitalStructure: formularate.AverageOfYearEnds}), under(formularate.Readings{StorageExpense: formularate.WithItsAccount})
	define(t, []definition{
		{"D-2 I.B: read as Worksheet 2 has it, debt is the average of two year-ends", average.Company.LongTermDebt, "((340+380)/2 - 10 + 12 + 18) * M"},
		{"D-2 II.A.2: read as Worksheet 2 has it, the weighted cost is on average capital", average.Company.WeightedCostOfCapital, "(380*19.2/364 + 7 + 490*0.1057) / 970"},
		{"D-2 I.B: read to the letter, common equity includes preferred stock",
			under(formularate.Readings{CommonEquity: formularate.WithPreferred}).Company.CommonEquity, "(650 - 60 - (-10)) * M"},
		{"D-2 II.F: read by its account, the maintenance of storage goes to substations", storage.Substation.OperationMaintenance, "(5 + 0.35) * M"},
		{"D-3 II.F: read by its account, the operation of storage goes to lines", storage.Line.OperationMaintenance, "(30 + 0.15) * M"},
	})
}

func TestAlternativesAreDifferencesOfFullSettlements(t *testing.T) {
	in := billed()
	detailed := sample.Detailed().Workpapers
	in.Workpapers.RegulatoryAssets, in.Workpapers.RegulatoryAmortization, in.Workpapers.ExcessDeferredTaxes = nil, nil, detailed.ExcessDeferredTaxes
	others := map[string]formularate.Result{}
	for choice, r := range map[string]formularate.Readings{
		"":                 {},
		"average":          {CapitalStructure: formularate.AverageOfYearEnds},
		"with-gross-up":    {Amortization: formularate.WithGrossUp},
		"monthly-factors":  {Interest: formularate.MonthlyFactors},
		"with-preferred":   {CommonEquity: formularate.WithPreferred},
		"with-its-account": {StorageExpense: formularate.WithItsAccount},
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
		{"requirements", formularate.Alternatives, func(r formularate.Result) statement.Statement { return r.Statement }, 4},
		{"charges", formularate.ChargeAlternatives, func(r formularate.Result) statement.Statement { return r.ChargeStatement }, 4},
		{"true-up", formularate.TrueUpAlternatives, func(r formularate.Result) statement.Statement { return r.TrueUpStatement }, 5},
	} {
		t.Run(c.name, func(t *testing.T) {
			alternatives := testkit.Must(c.price(in))
			same(t, "alternatives", len(alternatives), 5)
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
