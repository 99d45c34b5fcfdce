package formula

import "github.com/ratebook-go/ratebook/internal/check"

// Each function here runs one part of Define on a Model that holds only the values
// which that part needs. A class is any class, and is cited from Attachment D-2.

const anyClass = "Class"

// A Share is a class's part of an amount, and the whole of it.
type Share struct{ Part, All value }

// DefineFactors works out section I.A from the wages in m.Factors and the plant in
// m.Averages. It completes m.Factors, and returns the class's four factors.
func DefineFactors(m *Model, plant, expense Share, problems *check.List) Requirement {
	d := definition{Model: m, problems: problems}
	d.companyFactors()
	r := Requirement{
		PlantFactor:   d.share(anyClass+" plant allocation factor", citeD2Factors, plant.Part, plant.All),
		ExpenseFactor: d.share(anyClass+" operation and maintenance allocation factor", citeD2Factors, expense.Part, expense.All),
	}
	d.classFactors(&r, anyClass, citeD2Factors)
	return r
}

// DefineWeightedCost completes m.Capital from its three amounts and their rates, the
// cap on equity and the highest rates.
func DefineWeightedCost(m *Model, problems *check.List) {
	definition{Model: m, problems: problems}.weightedCost()
}

// DefineIncomeTaxes adds the income taxes to r, from m.Capital.Taxable and the tax
// rates.
func DefineIncomeTaxes(m *Model, r *Requirement, problems *check.List) {
	definition{Model: m, problems: problems}.incomeTaxes(r, anyClass, citeD2Capital)
}
