package formularate

import (
	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/formularate/internal/expr"
	"github.com/ratebook-go/ratebook/formularate/internal/formula"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// A Term is one named value of the formula.
type Term struct {
	Name string
	// Value is unrounded. Without a Unit it is a fraction, such as 0.1057.
	Value decimal.Decimal
	Unit  statement.Unit
	Cite  rule.Cite

	value *expr.Value
	carrier
}

// carrier lets package workbook reach the formula behind a Result, through the total
// of its substations.
type carrier = formula.Carrier

// Equal reports whether t and u have the same name, value, unit and clause.
func (t Term) Equal(u Term) bool {
	return t.Name == u.Name && sameNumber(t.Value, u.Value) && t.Unit == u.Unit && t.Cite == u.Cite
}

// sameNumber is Equal without the minutes that it would take to rescale a number of
// absurd size.
func sameNumber(a, b decimal.Decimal) bool {
	return (a.Exponent() == b.Exponent() || exact.Sane(a) && exact.Sane(b)) && a.Equal(b)
}

func term(v *expr.Value) Term {
	if v == nil {
		return Term{}
	}
	return Term{Name: v.Label, Value: v.Number, Unit: v.Unit(), Cite: v.Cite, value: v}
}

// Working returns how t arose, down to each workpaper and line of Form 1. That of
// the zero Term is empty.
func (t Term) Working() statement.Step {
	if t.value == nil {
		return statement.Step{}
	}
	return expr.Trail{}.Step(t.value, "")
}

// CompanyTerms is the terms that the three classes share. Sections are those of
// Attachment D-2, which D-3 and D-4 repeat.
type CompanyTerms struct {
	// WageFactor is distribution wages / all wages but the administrative and
	// general (I.A.1).
	WageFactor Term
	// RelatedGeneralPlant is GeneralPlant × WageFactor, and PlantFactor is
	// (DistributionPlant + RelatedGeneralPlant) / TotalPlant (I.A.2).
	RelatedGeneralPlant, PlantFactor Term

	// YearEndPlant is accounts 360 to 374, and OperationMaintenance accounts 580 to
	// 598 (I.B). Each includes [Input.AddedAccounts]. Energy storage expense counts
	// in this total, and in the class that [Readings.StorageExpense] gives it.
	YearEndPlant, OperationMaintenance Term
	// DistributionDepreciation and GeneralDepreciation are account 403 (I.B, II.B).
	DistributionDepreciation, GeneralDepreciation Term

	// These are averages of thirteen month-ends (II.A.1).
	DistributionPlant, GeneralPlant, TotalPlant Term
	DistributionReserve, GeneralReserve         Term
	// These are averages of two year-ends (II.A.1). DeferredTaxes is accounts 282
	// and 283 less 190. RegulatoryAssets is negative for a net liability.
	DeferredTaxes, RegulatoryAssets, Prepayments, Materials Term

	// LongTermDebt is accounts 221 − 222 + 223 + 224, and NetProceeds is that net of
	// unamortized discount, expense, premium, losses and gains. DebtCost is accounts
	// 427 + 430 + 428 + 428.1 − 429 − 429.1. DebtRate is DebtCost / NetProceeds (I.B).
	LongTermDebt, NetProceeds, DebtCost, DebtRate Term
	// PreferredRate is the preferred dividends / PreferredStock, or zero if there is
	// none (Worksheet 2).
	PreferredStock, PreferredRate Term
	// CommonEquity is proprietary capital less accounts 216.1 and 219 (I.B).
	// [Readings.CommonEquity] says whether it is also less PreferredStock.
	CommonEquity Term
	// EquityReturn is the return on equity, weighted by days where it changes within
	// the year (II.A.2(a)(iii)).
	EquityReturn Term
	// TotalCapital is LongTermDebt + PreferredStock + CommonEquity, and the ratios
	// are each one's share of it (II.A.2(a)). [Readings.CapitalStructure] gives the date
	// of these amounts.
	TotalCapital, DebtRatio, PreferredRatio, EquityRatio Term
	// ExcessEquity is the part of EquityRatio above the cap. It is shared pro rata
	// between debt and preferred stock, at the cost of the dearest of each
	// (II.A.2(a)(iv)).
	ExcessEquity Term
	// Each component is a ratio × its rate, after the cap, and WeightedCostOfCapital
	// is their sum (II.A.2(a)).
	DebtComponent, PreferredComponent, EquityComponent, WeightedCostOfCapital Term

	// InvestmentTaxCredit is the year's amortization. It reduces the requirement, and
	// so is negative (II.C). A line 266.8 that is itself negative raises it, with a
	// note for review.
	InvestmentTaxCredit Term
	// AdministrativeGeneral is Form 1's total, less the actual PBOP expense and
	// accounts 928 and 930.1, plus the fixed PBOP expense (Worksheet 4).
	AdministrativeGeneral Term
	// RegulatoryAmortization is line 6 of Worksheet 15 (II.H), as
	// [Readings.Amortization] reads it.
	RegulatoryAmortization Term
	// Remeasurement is the total of Worksheet 16, or the zero Term if the workpapers
	// have none.
	Remeasurement Term

	// PerLineMile is the line class's yearly requirement / the miles of distribution
	// line (Att. D-3 III), or the zero Term if those are not given.
	PerLineMile Term
	// PerDeliveryPointMonth is the metering charge (Att. D-4 III), or the zero Term if
	// no customer has a meter.
	PerDeliveryPointMonth Term
}

// A Requirement is the terms of one class: substations (Att. D-2), lines (D-3) or
// meters (D-4). "The company's" refers to [CompanyTerms].
type Requirement struct {
	// YearEndPlant is the class's plant (I.B). Substations have accounts 361 to 363
	// and their land; lines 364 to 367 and the other land; meters 370. The text
	// prorates account 374 by a ratio that itself includes it; as in Worksheet 6, it
	// is prorated on plant without land.
	YearEndPlant Term
	// PlantFactor is YearEndPlant / the company's (I.A.6). It comes from year-end
	// balances, and applies to the averages.
	PlantFactor Term
	// ExpenseFactor is OperationMaintenance / the company's (I.A.5).
	ExpenseFactor Term
	// WageFactor is ExpenseFactor × the company's WageFactor (I.A.3).
	WageFactor Term
	// TotalPlantFactor is PlantFactor × the company's PlantFactor (I.A.4).
	TotalPlantFactor Term

	// Plant, RegulatoryAssets and Materials are the company's averages × PlantFactor
	// (II.A.1(a), (e) and (g)).
	Plant, RegulatoryAssets, Materials Term
	// GeneralPlant and Prepayments are the company's × WageFactor (II.A.1(b) and (f)).
	GeneralPlant, Prepayments Term
	// Reserve is the distribution reserve × PlantFactor + the general reserve ×
	// WageFactor (II.A.1(c)).
	Reserve Term
	// DeferredTaxes is the company's × TotalPlantFactor (II.A.1(d)).
	DeferredTaxes Term
	// WorkingCapital is an allowance on OperationMaintenance + AdministrativeGeneral
	// (II.A.1(h)).
	WorkingCapital Term
	// InvestmentBase is Plant + GeneralPlant − Reserve − DeferredTaxes +
	// RegulatoryAssets + Prepayments + Materials + WorkingCapital (II.A.1). Worksheet
	// 1 subtracts regulatory assets, which expects them with the opposite sign.
	InvestmentBase Term

	// FederalTax is (A + B/D) × FT / (1 − FT), and StateTax is (A + B/D + FederalTax)
	// × ST / (1 − ST). A is the company's preferred and equity components; B and D are
	// this class's InvestmentTaxCredit and InvestmentBase. The text's brackets do not
	// close, so Worksheet 2 decides (II.A.2(b) and (c)).
	FederalTax, StateTax Term
	// CostOfCapital is the company's weighted cost + the two taxes (II.A.2).
	CostOfCapital Term

	// Return is InvestmentBase × CostOfCapital (II.A).
	Return Term
	// Depreciation is the distribution expense × PlantFactor + the general expense ×
	// WageFactor (II.B).
	Depreciation Term
	// InvestmentTaxCredit and MunicipalTax are the company's × TotalPlantFactor (II.C
	// and II.D).
	InvestmentTaxCredit, MunicipalTax Term
	// PayrollTax and AdministrativeGeneral are the company's × WageFactor (II.E and
	// II.G).
	PayrollTax, AdministrativeGeneral Term
	// OperationMaintenance is the class's expense (I.B and II.F). Substations have
	// accounts 582, 591, 592 and the rents that are not for poles; lines have 583,
	// 584 (misprinted as 574), 587, 593, 594 and pole rentals; meters have 586 and
	// 597. Accounts 580, 581 and 590 are prorated on plant without land, and 588 and
	// 598 by PlantFactor. Account 583 is line 137 of page 322, not 130 as printed.
	OperationMaintenance Term
	// RegulatoryAmortization is the company's × PlantFactor (II.H).
	RegulatoryAmortization Term
	// Total is the sum of II.A to II.H. It is unrounded, so it may be a few cents from
	// the sum of the class's lines (II).
	Total Term
}

func companyTerms(m *formula.Model) CompanyTerms {
	a, c := m.Averages, m.Capital
	return CompanyTerms{
		WageFactor: term(m.Factors.Wages), RelatedGeneralPlant: term(m.Factors.RelatedGeneralPlant), PlantFactor: term(m.Factors.Plant),
		YearEndPlant: term(m.Plant.Sum.Total), OperationMaintenance: term(m.Expenses.Sum.Total),
		DistributionDepreciation: term(m.Costs.DistributionDepreciation), GeneralDepreciation: term(m.Costs.GeneralDepreciation),

		DistributionPlant: term(a.DistributionPlant.Average), GeneralPlant: term(a.GeneralPlant.Average), TotalPlant: term(a.TotalPlant.Average),
		DistributionReserve: term(a.DistributionReserve.Average), GeneralReserve: term(a.GeneralReserve.Average),
		DeferredTaxes: term(a.DeferredTaxes), RegulatoryAssets: term(m.Regulatory.Balance.Average),
		Prepayments: term(a.Prepayments.Average), Materials: term(a.Materials.Average),

		LongTermDebt: term(c.Debt), NetProceeds: term(c.NetProceeds), DebtCost: term(c.DebtCost), DebtRate: term(c.DebtRate),
		PreferredStock: term(c.Preferred), PreferredRate: term(c.PreferredRate),
		CommonEquity: term(c.Equity), EquityReturn: term(c.EquityReturn), TotalCapital: term(c.Total),
		DebtRatio: term(c.DebtRatio), PreferredRatio: term(c.PreferredRatio), EquityRatio: term(c.EquityRatio), ExcessEquity: term(c.ExcessEquity),
		DebtComponent: term(c.DebtComponent), PreferredComponent: term(c.PreferredComponent), EquityComponent: term(c.EquityComponent),
		WeightedCostOfCapital: term(c.Weighted),

		InvestmentTaxCredit: term(m.Costs.TaxCredit), AdministrativeGeneral: term(m.Costs.General),
		RegulatoryAmortization: term(m.Regulatory.Amortization), Remeasurement: term(m.Regulatory.Remeasured.Total),
		PerLineMile: term(m.Charges.PerMile), PerDeliveryPointMonth: term(m.Charges.PerDeliveryPoint),
	}
}

func requirementTerms(m *formula.Model, class formula.Class) Requirement {
	r := m.Classes[class]
	return Requirement{
		YearEndPlant: term(m.Plant.Sum.Parts[class]), PlantFactor: term(r.PlantFactor), ExpenseFactor: term(r.ExpenseFactor),
		WageFactor: term(r.WageFactor), TotalPlantFactor: term(r.TotalPlantFactor),

		Plant: term(r.Plant), GeneralPlant: term(r.GeneralPlant), Reserve: term(r.Reserve), DeferredTaxes: term(r.DeferredTaxes),
		RegulatoryAssets: term(r.RegulatoryAssets), Prepayments: term(r.Prepayments), Materials: term(r.Materials),
		WorkingCapital: term(r.WorkingCapital), InvestmentBase: term(r.InvestmentBase),

		FederalTax: term(r.FederalTax), StateTax: term(r.StateTax), CostOfCapital: term(r.CostOfCapital),

		Return: term(r.Return), Depreciation: term(r.Depreciation), InvestmentTaxCredit: term(r.TaxCredit),
		MunicipalTax: term(r.MunicipalTax), PayrollTax: term(r.PayrollTax), OperationMaintenance: term(r.OperationAndMaintenance),
		AdministrativeGeneral: term(r.Administration), RegulatoryAmortization: term(r.RegulatoryAmortization), Total: term(r.Total),
	}
}
