package formularate

import (
	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/formularate/internal/expr"
	"github.com/ratebook-go/ratebook/formularate/internal/formula"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/rule"
)

// An AllocationInput is what the allocation factors of one class need, in dollars. All
// are required.
type AllocationInput struct {
	// The year's direct wages: distribution's, the company's, and the administrative
	// and general part of those.
	DistributionWages   decimal.NullDecimal `json:"distribution_wages"`
	TotalWages          decimal.NullDecimal `json:"total_wages"`
	AdministrativeWages decimal.NullDecimal `json:"administrative_wages"`
	// Plant in service, each the average of thirteen month-ends.
	DistributionPlant decimal.NullDecimal `json:"distribution_plant"`
	GeneralPlant      decimal.NullDecimal `json:"general_plant"`
	TotalPlant        decimal.NullDecimal `json:"total_plant"`
	// The class's plant, and all distribution plant, at the end of the year.
	ClassPlant   decimal.NullDecimal `json:"class_plant"`
	YearEndPlant decimal.NullDecimal `json:"year_end_plant"`
	// The class's operation and maintenance expense, and all of distribution's.
	ClassExpense        decimal.NullDecimal `json:"class_expense"`
	DistributionExpense decimal.NullDecimal `json:"distribution_expense"`
}

// An Allocation is the six allocation factors of one class.
type Allocation struct {
	// These are the WageFactor and PlantFactor of [CompanyTerms] (I.A.1 and I.A.2).
	CompanyWageFactor, CompanyPlantFactor Term
	// These are as in [Requirement] (I.A.3 to I.A.6).
	WageFactor, TotalPlantFactor, ExpenseFactor, PlantFactor Term
}

// AllocationFactors returns the shares of the company's costs that fall on one class of
// facilities, as [Settle] works them out, without a filing.
//
// Schedule 21 Att. D-2 I.A.
func AllocationFactors(in AllocationInput) (Allocation, error) {
	var t intake
	dollars := func(field, label string, d decimal.NullDecimal) *expr.Value {
		return t.take(given(field, label, citeFactors, expr.Dollars), d, notNegative)
	}
	var m formula.Model
	m.Factors.DistributionWages = dollars("distribution_wages", "Direct distribution wages and salaries", in.DistributionWages)
	m.Factors.TotalWages = dollars("total_wages", "Total wages and salaries", in.TotalWages)
	m.Factors.GeneralWages = dollars("administrative_wages", "Administrative and general wages and salaries", in.AdministrativeWages)
	m.Averages.DistributionPlant.Average = dollars("distribution_plant", "Average distribution plant", in.DistributionPlant)
	m.Averages.GeneralPlant.Average = dollars("general_plant", "Average general plant", in.GeneralPlant)
	m.Averages.TotalPlant.Average = dollars("total_plant", "Average total plant in service", in.TotalPlant)
	class := formula.DefineFactors(&m, formula.Share{
		Part: dollars("class_plant", "Class plant at year end", in.ClassPlant),
		All:  dollars("year_end_plant", "Total distribution plant at year end", in.YearEndPlant),
	}, formula.Share{
		Part: dollars("class_expense", "Class operation and maintenance expense", in.ClassExpense),
		All:  dollars("distribution_expense", "Total distribution operation and maintenance expense", in.DistributionExpense),
	}, &t.List)
	if err := t.Err(); err != nil {
		return Allocation{}, err
	}
	return Allocation{
		CompanyWageFactor: term(m.Factors.Wages), CompanyPlantFactor: term(m.Factors.Plant),
		WageFactor: term(class.WageFactor), TotalPlantFactor: term(class.TotalPlantFactor),
		ExpenseFactor: term(class.ExpenseFactor), PlantFactor: term(class.PlantFactor),
	}, nil
}

// A CapitalInput is a capital structure, in dollars, and the cost of each part, as a
// fraction. The three amounts are required, and so is the rate of each that is not
// zero.
type CapitalInput struct {
	LongTermDebt   decimal.NullDecimal `json:"long_term_debt"`
	DebtRate       decimal.NullDecimal `json:"debt_rate"`
	PreferredStock decimal.NullDecimal `json:"preferred_stock"`
	PreferredRate  decimal.NullDecimal `json:"preferred_rate"`
	CommonEquity   decimal.NullDecimal `json:"common_equity"`
	EquityReturn   decimal.NullDecimal `json:"equity_return"`
	// EquityCap is that of [PrintedRates] if left out. A cap of 1 is none.
	EquityCap decimal.NullDecimal `json:"equity_cap"`
	// These are as in [Workpapers], and required only above the cap.
	HighestDebtRate      decimal.NullDecimal `json:"highest_debt_rate"`
	HighestPreferredRate decimal.NullDecimal `json:"highest_preferred_rate"`
}

// A CapitalCost is the weighted cost of capital and its parts, each as in
// [CompanyTerms].
type CapitalCost struct {
	DebtComponent, PreferredComponent, EquityComponent, WeightedCostOfCapital Term
	// TaxableReturn is PreferredComponent + EquityComponent, for [IncomeTaxes].
	TaxableReturn Term
}

// CostOfCapital returns the weighted cost of capital under the cap on equity, as
// [Settle] works it out, without a filing. The tariff's Cost of Capital Rate is that
// plus the two [IncomeTaxes].
//
// Schedule 21 Att. D-2 II.A.2(a).
func CostOfCapital(in CapitalInput) (CapitalCost, error) {
	var t intake
	part := func(field, rateField, label string, dollars, rate decimal.NullDecimal) (amount, cost *expr.Value) {
		amount = t.take(given(field, label, citeCapital, expr.Dollars), dollars, notNegative)
		v := given(rateField, label+" rate", citeCapital, expr.Rate)
		if amount.Known && amount.Number.IsZero() && !rate.Valid {
			v.Source, rate = "not needed", exact.Given(decimal.Decimal{})
		}
		return amount, t.take(v, rate, fraction)
	}
	var m formula.Model
	c := &m.Capital
	c.Debt, c.DebtRate = part("long_term_debt", "debt_rate", "Long term debt", in.LongTermDebt, in.DebtRate)
	c.Preferred, c.PreferredRate = part("preferred_stock", "preferred_rate", "Preferred stock", in.PreferredStock, in.PreferredRate)
	c.Equity, c.EquityReturn = part("common_equity", "equity_return", "Common equity", in.CommonEquity, in.EquityReturn)
	m.EquityCap = t.equityCap("equity_cap", in.EquityCap)
	m.HighestDebtRate = t.dearest(given("highest_debt_rate", dearestDebt, citeCapital, expr.Rate), in.HighestDebtRate)
	m.HighestPreferredRate = t.dearest(given("highest_preferred_rate", dearestPreferred, citeCapital, expr.Rate), in.HighestPreferredRate)
	formula.DefineWeightedCost(&m, &t.List)
	if err := t.Err(); err != nil {
		return CapitalCost{}, err
	}
	return CapitalCost{
		DebtComponent: term(c.DebtComponent), PreferredComponent: term(c.PreferredComponent), EquityComponent: term(c.EquityComponent),
		WeightedCostOfCapital: term(c.Weighted), TaxableReturn: term(c.Taxable),
	}, nil
}

// An IncomeTaxInput is the letters of the two income tax formulas.
type IncomeTaxInput struct {
	// TaxableReturn is A, as a fraction: see [CapitalCost].
	TaxableReturn decimal.NullDecimal `json:"taxable_return"`
	// InvestmentTaxCredit is B, in dollars and with its sign in [Requirement]: negative
	// where it reduces the requirement. Give 0 for none.
	InvestmentTaxCredit decimal.NullDecimal `json:"investment_tax_credit"`
	// InvestmentBase is D, in dollars. It is required only with a credit.
	InvestmentBase decimal.NullDecimal `json:"investment_base"`
	// The tax rates are FT and ST, as fractions.
	FederalTaxRate decimal.NullDecimal `json:"federal_tax_rate"`
	StateTaxRate   decimal.NullDecimal `json:"state_tax_rate"`
}

// IncomeTax is the two taxes as fractions of the investment base, each as in
// [Requirement].
type IncomeTax struct{ FederalTax, StateTax Term }

// IncomeTaxes returns what federal and state income tax add to the cost of capital, as
// [Settle] works it out, without a filing.
//
// Schedule 21 Att. D-2 II.A.2(b) and (c).
func IncomeTaxes(in IncomeTaxInput) (IncomeTax, error) {
	var t intake
	var m formula.Model
	var class formula.Requirement
	m.Capital.Taxable = t.rate("taxable_return", "Preferred stock and equity components (A)", citeCapital, in.TaxableReturn)
	m.FederalTaxRate, m.StateTaxRate = t.taxRates(in.FederalTaxRate, in.StateTaxRate)
	credit := t.take(given("investment_tax_credit", "Amortization of investment tax credits (B)", citeCapital, expr.Dollars), in.InvestmentTaxCredit, anySign)
	if !credit.Number.IsZero() {
		class.TaxCredit = credit
		class.InvestmentBase = t.take(given("investment_base", "Investment base (D)", citeCapital, expr.Dollars), in.InvestmentBase, notNegative)
	}
	formula.DefineIncomeTaxes(&m, &class, &t.List)
	if err := t.Err(); err != nil {
		return IncomeTax{}, err
	}
	return IncomeTax{FederalTax: term(class.FederalTax), StateTax: term(class.StateTax)}, nil
}

// given describes an input that the host supplies.
func given(field, label string, cite rule.Cite, kind expr.Kind) expr.Value {
	return expr.Value{Field: field, Label: label, Source: "given as " + field, Cite: cite, Kind: kind}
}
