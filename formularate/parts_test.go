package formularate_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/formularate/internal/sample"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
)

var given = testkit.Given

func allocation() formularate.AllocationInput {
	return formularate.AllocationInput{
		DistributionWages: given("12"), TotalWages: given("26"), AdministrativeWages: given("6"),
		DistributionPlant: given("1200"), GeneralPlant: given("100"), TotalPlant: given("2520"),
		ClassPlant: given("300"), YearEndPlant: given("1250"), ClassExpense: given("5"), DistributionExpense: given("40"),
	}
}

func specFactorsAlone(t *testing.T) {
	a := testkit.Must(formularate.AllocationFactors(allocation()))
	define(t, []definition{
		{"D-2 I.A: (1) distribution's share of wages leaves out administrative wages", a.CompanyWageFactor, "12 / (26 - 6)"},
		{"D-2 I.A: (2) distribution's share of plant counts related general plant", a.CompanyPlantFactor, "(1200 + 100*0.6) / 2520"},
		{"D-2 I.A: (3) a class's share of wages goes by its expense", a.WageFactor, "0.6 * 5/40"},
		{"D-2 I.A: (4) a class's share of total plant goes by its plant", a.TotalPlantFactor, "0.5 * 300/1250"},
		{"D-2 I.A: (5) a class's share of expense is of distribution's", a.ExpenseFactor, "5/40"},
		{"D-2 I.A: (6) a class's share of plant is of distribution's", a.PlantFactor, "300/1250"},
	})
}

func specCapitalAlone(t *testing.T) {
	in := formularate.CapitalInput{
		LongTermDebt: given("400"), DebtRate: given("0.05"), PreferredStock: given("100"), PreferredRate: given("0.07"), CommonEquity: given("500"), EquityReturn: given("0.1"),
	}
	plain := testkit.Must(formularate.CostOfCapital(in))
	in.PreferredStock, in.PreferredRate.Valid, in.CommonEquity, in.HighestDebtRate = given("0"), false, given("1600"), given("0.08")
	capped := testkit.Must(formularate.CostOfCapital(in))
	in.EquityCap = given("1")
	tax := formularate.IncomeTaxInput{TaxableReturn: given("0.057"), InvestmentTaxCredit: given("0"), FederalTaxRate: given("0.2"), StateTaxRate: given("0.1")}
	bare := testkit.Must(formularate.IncomeTaxes(tax))
	tax.InvestmentTaxCredit, tax.InvestmentBase = given("-1000"), given("1000000")
	credited := testkit.Must(formularate.IncomeTaxes(tax))
	define(t, []definition{
		{"D-2 II.A.2: (a)(i) the debt component is its ratio times its rate", plain.DebtComponent, "400/1000 * 0.05"},
		{"D-2 II.A.2: (a)(ii) the preferred component is its ratio times its rate", plain.PreferredComponent, "100/1000 * 0.07"},
		{"D-2 II.A.2: (a)(iii) the equity component is its ratio times its return", plain.EquityComponent, "500/1000 * 0.1"},
		{"D-2 II.A.2: (a) the weighted cost is the sum of the three components", plain.WeightedCostOfCapital, "0.02 + 0.007 + 0.05"},
		{"D-2 II.A.2: (a)(iv) equity above the printed cap bears the dearest debt", capped.WeightedCostOfCapital, "0.2*0.05 + (0.8-0.6886)*0.08 + 0.6886*0.1"},
		{"D-2 II.A.2: (a)(iv) a host may lift the cap", testkit.Must(formularate.CostOfCapital(in)).WeightedCostOfCapital, "0.2*0.05 + 0.8*0.1"},
		{"D-2 II.A.2: (b) the return on preferred stock and equity is taxable", plain.TaxableReturn, "0.007 + 0.05"},
		{"D-2 II.A.2: (b) federal tax needs no base where there is no credit", bare.FederalTax, "0.057 * 0.2/(1-0.2)"},
		{"D-2 II.A.2: (b) a credit lowers the return that is taxed", credited.FederalTax, "(0.057 - 1000/1000000) * 0.2/(1-0.2)"},
		{"D-2 II.A.2: (c) state tax is on the return and its federal tax", credited.StateTax, "(0.056 + 0.014) * 0.1/(1-0.1)"},
	})
}

func TestThePartsComposeToWhatSettleGives(t *testing.T) {
	in := sample.Detailed()
	r := settle(t, in)
	c := r.Company
	capital := testkit.Must(formularate.CostOfCapital(formularate.CapitalInput{
		LongTermDebt: exact.Given(c.LongTermDebt.Value), DebtRate: exact.Given(c.DebtRate.Value),
		PreferredStock: exact.Given(c.PreferredStock.Value), PreferredRate: exact.Given(c.PreferredRate.Value),
		CommonEquity: exact.Given(c.CommonEquity.Value), EquityReturn: exact.Given(c.EquityReturn.Value),
		HighestDebtRate: in.Workpapers.HighestDebtRate, HighestPreferredRate: in.Workpapers.HighestPreferredRate,
	}))
	tax := testkit.Must(formularate.IncomeTaxes(formularate.IncomeTaxInput{
		TaxableReturn: exact.Given(capital.TaxableReturn.Value), FederalTaxRate: in.FederalTaxRate, StateTaxRate: in.StateTaxRate,
		InvestmentTaxCredit: exact.Given(r.Line.InvestmentTaxCredit.Value), InvestmentBase: exact.Given(r.Line.InvestmentBase.Value),
	}))
	equal(t, "the cost of capital rate", exact.Sum(capital.WeightedCostOfCapital.Value, tax.FederalTax.Value, tax.StateTax.Value), exact.Text(r.Line.CostOfCapital.Value))
}

func TestThePartsRefuse(t *testing.T) {
	a := allocation()
	a.ClassPlant, a.DistributionExpense, a.GeneralPlant.Valid = given("1251"), given("0"), false
	factors := testkit.ErrOf(formularate.AllocationFactors(a))
	testkit.Problem(t, factors, invalid, "class_plant")
	testkit.Problem(t, factors, invalid, "distribution_expense")
	testkit.Problem(t, factors, missing, "general_plant")

	capital := formularate.CapitalInput{LongTermDebt: given("1"), PreferredStock: given("0"), PreferredRate: given("7"), CommonEquity: given("9"), EquityReturn: given("10.57")}
	err := testkit.ErrOf(formularate.CostOfCapital(capital))
	testkit.Problem(t, err, missing, "debt_rate")
	testkit.Problem(t, err, invalid, "preferred_rate")
	testkit.Problem(t, err, invalid, "equity_return")
	testkit.Problem(t, err, missing, "highest_debt_rate")

	err = testkit.ErrOf(formularate.IncomeTaxes(formularate.IncomeTaxInput{InvestmentTaxCredit: given("-1"), FederalTaxRate: given("1"), StateTaxRate: given("0")}))
	testkit.Problem(t, err, missing, "taxable_return")
	testkit.Problem(t, err, missing, "investment_base")
	testkit.Problem(t, err, invalid, "federal_tax_rate")
}
