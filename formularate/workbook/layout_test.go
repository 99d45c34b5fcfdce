package workbook

import (
	"testing"

	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/formularate/internal/formula"
	"github.com/ratebook-go/ratebook/formularate/internal/sample"
	"github.com/ratebook-go/ratebook/internal/testkit"
)

// A named value without a cell would be written into a formula, and an input so
// written would be a constant that no one can change.
func TestEveryNamedValueHasACell(t *testing.T) {
	averaged, bare := sample.Detailed(), sample.Input()
	averaged.Readings = formularate.Readings{CapitalStructure: formularate.AverageOfYearEnds, Amortization: formularate.WithGrossUp}
	bare.Customers, bare.Filing.Respondent = nil, "Bare"
	bare.Workpapers.ADIT190, bare.Workpapers.TotalPlant = sample.Millions("30"), sample.Millions("2100")
	bare.Workpapers.LineMiles, bare.Readings = nil, formularate.Readings{CommonEquity: formularate.WithPreferred, StorageExpense: formularate.WithItsAccount}
	bare.AddedAccounts = []formularate.AddedAccount{
		{Account: "363.1", Class: formularate.ClassLine, Amount: testkit.Given("1")}, {Account: "592.3", Class: formularate.ClassOther, Amount: testkit.Given("1")},
	}
	for _, in := range []formularate.Input{sample.Input(), sample.Detailed(), averaged, bare} {
		r := testkit.Must(formularate.Settle(in))
		b := layOut(formula.Of(r.Substation.Total), r.Statement)
		var check func(value)
		check = func(v value) {
			for _, o := range v.Operands {
				if o.Label == "" {
					check(o)
				} else if _, ok := b.homes[o]; !ok {
					t.Errorf("%q has no cell", o.Label)
				}
			}
		}
		for _, s := range b.sheets {
			for _, row := range s.rows {
				if len(row.cells) > s.values {
					t.Errorf("%s, %q: %d cells in %d columns", s.name, row.label, len(row.cells), s.values)
				}
				for _, c := range row.cells {
					if c.value != nil {
						check(c.value)
					}
				}
			}
		}
	}
}
