package formula

import (
	"github.com/ratebook-go/ratebook/formularate/internal/expr"
	"github.com/ratebook-go/ratebook/rule"
)

// A Requirement is one class's annual revenue requirement.
type Requirement struct {
	// Section I.A.
	PlantFactor, ExpenseFactor, WageFactor, TotalPlantFactor value

	// Section II.A.1.
	Plant, GeneralPlant                                    value
	DistributionReserve, GeneralReserve, Reserve           value
	DeferredTaxes, RegulatoryAssets                        value
	Prepayments, Materials, WorkingCapital, InvestmentBase value

	// Section II.A.2.
	Taxed, FederalTax, StateTax, CostOfCapital value

	// Sections II.A to II.H.
	DistributionDepreciation, GeneralDepreciation                   value
	Return, Depreciation, TaxCredit, MunicipalTax, PayrollTax       value
	OperationAndMaintenance, Administration, RegulatoryAmortization value

	// Total is unrounded. Stated is the sum of the components, each to the cent.
	Total, Stated value
}

// Components returns the parts of the requirement, (A) to (H).
func (r Requirement) Components() []*expr.Value {
	return []value{
		r.Return, r.Depreciation, r.TaxCredit, r.MunicipalTax, r.PayrollTax,
		r.OperationAndMaintenance, r.Administration, r.RegulatoryAmortization,
	}
}

// requirement is the formula that Attachments D-2, D-3 and D-4 share.
func (d definition) requirement(class Class) Requirement {
	var r Requirement
	name, cite := class.String(), clausesOf[class]
	averages, costs := d.Averages, d.Costs

	// I.A: the allocation factors.
	r.PlantFactor, r.ExpenseFactor = d.Plant.Shares[class], d.Expenses.Shares[class]
	d.classFactors(&r, name, cite.factors)

	// II.B to II.H: the expenses, on which II.A depends.
	r.DistributionDepreciation = d.dollars(name+" distribution depreciation", cite.depreciation, costs.DistributionDepreciation.Times(r.PlantFactor))
	r.GeneralDepreciation = d.dollars(name+" general depreciation", cite.depreciation, costs.GeneralDepreciation.Times(r.WageFactor))
	r.Depreciation = d.dollars(name+" depreciation expense", cite.depreciation, r.DistributionDepreciation.Plus(r.GeneralDepreciation))
	r.TaxCredit = d.dollars(name+" amortization of investment tax credits", cite.taxCredit, costs.TaxCredit.Times(r.TotalPlantFactor))
	r.MunicipalTax = d.dollars(name+" municipal tax expense", cite.municipal, d.MunicipalTax.Times(r.TotalPlantFactor))
	r.PayrollTax = d.dollars(name+" payroll tax expense", cite.payroll, d.PayrollTax.Times(r.WageFactor))
	r.OperationAndMaintenance = d.dollars(name+" operation and maintenance", cite.operation, d.Expenses.Sum.Parts[class])
	r.Administration = d.dollars(name+" administrative and general expense", cite.general, costs.General.Times(r.WageFactor))
	r.RegulatoryAmortization = d.dollars(name+" amortization of regulatory assets and liabilities", cite.regulatory,
		d.Regulatory.Amortization.Times(r.PlantFactor))

	// II.A.1: the investment base.
	base := func(label string, v value) value { return d.dollars(name+" "+label, cite.base, v) }
	r.Plant = base("distribution plant", averages.DistributionPlant.Average.Times(r.PlantFactor))
	r.GeneralPlant = base("general plant", averages.GeneralPlant.Average.Times(r.WageFactor))
	r.DistributionReserve = base("distribution depreciation reserve", averages.DistributionReserve.Average.Times(r.PlantFactor))
	r.GeneralReserve = base("general depreciation reserve", averages.GeneralReserve.Average.Times(r.WageFactor))
	r.Reserve = base("depreciation reserve", r.DistributionReserve.Plus(r.GeneralReserve))
	r.DeferredTaxes = base("accumulated deferred taxes", averages.DeferredTaxes.Times(r.TotalPlantFactor))
	r.RegulatoryAssets = base("regulatory assets and liabilities", d.Regulatory.Balance.Average.Times(r.PlantFactor))
	r.Prepayments = base("prepayments", averages.Prepayments.Average.Times(r.WageFactor))
	r.Materials = base("materials and supplies", averages.Materials.Average.Times(r.PlantFactor))
	r.WorkingCapital = base("cash working capital", r.OperationAndMaintenance.Plus(r.Administration).Times(d.WorkingCapitalFraction))
	r.InvestmentBase = base("investment base", r.Plant.Plus(r.GeneralPlant).Less(r.Reserve).Less(r.DeferredTaxes).
		Plus(r.RegulatoryAssets).Plus(r.Prepayments).Plus(r.Materials).Plus(r.WorkingCapital))

	// II.A.2: the cost of capital rate.
	d.incomeTaxes(&r, name, cite.capital)
	r.CostOfCapital = d.rate(name+" cost of capital rate", cite.capital, expr.Sum(d.Capital.Weighted, r.FederalTax, r.StateTax))

	// II.A and II.
	r.Return = d.dollars(name+" return and associated income taxes", cite.investmentReturn, r.InvestmentBase.Times(r.CostOfCapital))
	r.Total = d.dollars(name+" revenue requirement", cite.requirement, expr.Sum(r.Components()...))
	d.notNegative(r.Total, d.Regulatory.Amortization)
	var rounded []value
	for _, component := range r.Components() {
		rounded = append(rounded, component.Cents())
	}
	r.Stated = d.dollars(name+" components, each to the cent", citeWS1, expr.Sum(rounded...))
	return r
}

// classFactors defines the factors that follow from r's shares of plant and expense.
func (d definition) classFactors(r *Requirement, name string, cite rule.Cite) {
	r.WageFactor = d.factor(name+" wages and salaries allocation factor", cite, d.Factors.Wages.Times(r.ExpenseFactor))
	r.TotalPlantFactor = d.factor(name+" total plant allocation factor", cite, d.Factors.Plant.Times(r.PlantFactor))
}

// incomeTaxes defines the two taxes from r's TaxCredit and InvestmentBase. Without a
// credit, r needs neither.
func (d definition) incomeTaxes(r *Requirement, name string, cite rule.Cite) {
	taxed := d.Capital.Taxable
	if r.TaxCredit != nil {
		taxed = taxed.Plus(r.TaxCredit.Over(r.InvestmentBase))
	}
	r.Taxed = d.rate(name+" return subject to income tax (A + B/D)", cite, taxed)
	tax := func(on, rate value) value { return on.Times(rate).Over(expr.Int(1).Less(rate)) }
	r.FederalTax = d.rate(name+" federal income tax", cite, tax(r.Taxed, d.FederalTaxRate))
	r.StateTax = d.rate(name+" state income tax", cite, tax(r.Taxed.Plus(r.FederalTax), d.StateTaxRate))
}
