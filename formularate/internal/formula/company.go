package formula

import (
	"github.com/ratebook-go/ratebook/formularate/internal/expr"
	"github.com/ratebook-go/ratebook/rule"
)

// A Balance is the balances of some dates, and their average.
type Balance struct {
	Dated   []value
	Average value
}

func (d definition) average(label string, cite rule.Cite, dated []value) Balance {
	return Balance{dated, d.dollars(label, cite, expr.Mean(dated...))}
}

// Averages is the company's balances that enter the investment base.
type Averages struct {
	DistributionPlant, GeneralPlant, TotalPlant Balance
	DistributionReserve, GeneralReserve         Balance
	ADIT282, ADIT283, ADIT190                   Balance
	DeferredTaxes                               value
	Prepayments, Materials                      Balance
}

func (d definition) averages() {
	a := &d.Averages
	a.DistributionPlant = d.average("Average distribution plant", citeWS11, d.DistributionPlant)
	a.GeneralPlant = d.average("Average general plant", citeWS11, d.GeneralPlant)
	a.TotalPlant = d.average("Average total plant in service", citeWS11, d.TotalPlant)
	a.DistributionReserve = d.average("Average distribution depreciation reserve", citeWS12, d.DistributionReserve)
	a.GeneralReserve = d.average("Average general depreciation reserve", citeWS12, d.GeneralReserve)
	a.ADIT282 = d.average("Average deferred taxes in account 282", citeWS13, d.ADIT282)
	a.ADIT283 = d.average("Average deferred taxes in account 283", citeWS13, d.ADIT283)
	a.ADIT190 = d.average("Average deferred taxes in account 190", citeWS13, d.ADIT190)
	a.DeferredTaxes = d.dollars("Total accumulated deferred income taxes", citeWS13,
		a.ADIT282.Average.Plus(a.ADIT283.Average).Less(a.ADIT190.Average))
	a.Prepayments = d.average("Average prepayments", citeWS14, d.yearEnds("111.57", "Prepayments (165)", citeWS14, 0))
	a.Materials = d.average("Average distribution materials and supplies", citeD2Base,
		d.yearEnds("227.9", "Distribution materials and supplies (154)", citeD2Terms, 0))
}

// Factors is distribution's share of the company.
type Factors struct {
	DistributionWages, TotalWages, GeneralWages, DirectWages value
	Wages                                                    value
	RelatedGeneralPlant, RelatedPlant, Plant                 value
}

func (d definition) factors() {
	f := &d.Factors
	f.DistributionWages = d.line("354.23", "Direct distribution wages and salaries", citeD2Factors, Required)
	f.TotalWages = d.line("354.28", "Total wages and salaries", citeD2Factors, Required)
	f.GeneralWages = d.line("354.27", "Administrative and general wages and salaries", citeD2Factors, Required)
	d.companyFactors()
}

func (d definition) companyFactors() {
	f, a := &d.Factors, d.Averages
	f.DirectWages = d.dollars("Wages and salaries excluding administrative and general", citeD2Factors, f.TotalWages.Less(f.GeneralWages))
	f.Wages = d.share("Total distribution wages and salaries allocation factor", citeD2Factors, f.DistributionWages, f.DirectWages)

	f.RelatedGeneralPlant = d.dollars("Distribution related general plant", citeD2Factors, a.GeneralPlant.Average.Times(f.Wages))
	f.RelatedPlant = d.dollars("Distribution plant with its general plant", citeD2Factors, a.DistributionPlant.Average.Plus(f.RelatedGeneralPlant))
	f.Plant = d.share("Total distribution plant allocation factor", citeD2Factors, f.RelatedPlant, a.TotalPlant.Average)
}

// Costs is the company's expenses of which the classes take a share.
type Costs struct {
	DistributionDepreciation, GeneralDepreciation value
	// TaxCreditFiled has the sign of the filing; TaxCredit has the sign of its effect.
	TaxCreditFiled, TaxCredit                     value
	GeneralFiled, CommissionExpenses, Advertising value
	General                                       value
}

func (d definition) costs() {
	c := &d.Costs
	c.DistributionDepreciation = d.line("336.8", "Depreciation expense for distribution plant (403)", citeD2Terms, Required)
	c.GeneralDepreciation = d.line("336.10", "Depreciation expense for general plant (403)", citeD2Depreciation, Required)
	c.TaxCreditFiled = d.line("266.8", "Investment tax credits allocated to income", citeD2TaxCredit, Signed)
	c.TaxCredit = d.dollars("Amortization of investment tax credits", citeD2TaxCredit, c.TaxCreditFiled.Negated())

	c.GeneralFiled = d.line("323.197", "Administrative and general expenses", citeWS4, Required)
	c.CommissionExpenses = d.line("323.189", "Regulatory commission expenses (928)", citeWS4, Signed)
	c.Advertising = d.line("323.191", "General advertising expenses (930.1)", citeWS4, Signed)
	c.General = d.dollars("Administrative and general expense, adjusted", citeWS4,
		c.GeneralFiled.Less(d.PBOPExpense).Less(c.CommissionExpenses).Less(c.Advertising).Plus(d.FixedPBOP))
}
