package formularate_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/formularate/internal/sample"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// A definition is a sentence of the tariff, led by its attachment and section, with
// the term that it defines and that term's arithmetic on the sample.
type definition struct {
	sentence string
	term     formularate.Term
	want     string
}

func define(t *testing.T, definitions []definition) {
	t.Helper()
	for _, d := range definitions {
		t.Run(d.sentence, func(t *testing.T) {
			givenFor(t, d.term.Working())
			then(t, `"`+d.term.Name+`"`, d.term.Value, d.want)
			clause, _, _ := strings.Cut(d.sentence, ":")
			same(t, "citation", d.term.Cite, rule.Cite("Schedule 21 Att. "+clause))
		})
	}
}

func specAllocationFactors(t *testing.T) {
	r := settle(t, sample.Input())
	define(t, []definition{
		{"D-2 I.A: the wage factor leaves out administrative wages", r.Company.WageFactor, "12 / (26 - 6)"},
		{"D-2 I.A: general plant is related by the wage factor", r.Company.RelatedGeneralPlant, "100*M * 0.6"},
		{"D-2 I.A: the plant factor counts related general plant", r.Company.PlantFactor, "(1200 + 60) / 2100"},

		{"D-2 I.A: the substations' share of year-end plant", r.Substation.PlantFactor, "300 / 1250"},
		{"D-2 I.A: the substations' share of expense", r.Substation.ExpenseFactor, "5 / 40"},
		{"D-2 I.A: the substations' share of wages", r.Substation.WageFactor, "0.6 * 5/40"},
		{"D-2 I.A: the substations' share of total plant", r.Substation.TotalPlantFactor, "0.6 * 300/1250"},
		{"D-3 I.A: the lines' share of year-end plant", r.Line.PlantFactor, "644 / 1250"},
		{"D-3 I.A: the lines' share of expense", r.Line.ExpenseFactor, "30 / 40"},
		{"D-3 I.A: the lines' share of wages", r.Line.WageFactor, "0.6 * 30/40"},
		{"D-3 I.A: the lines' share of total plant", r.Line.TotalPlantFactor, "0.6 * 644/1250"},
		{"D-4 I.A: the meters' share of year-end plant", r.Meter.PlantFactor, "51 / 1250"},
		{"D-4 I.A: the meters' share of expense", r.Meter.ExpenseFactor, "2 / 40"},
		{"D-4 I.A: the meters' share of wages", r.Meter.WageFactor, "0.6 * 2/40"},
		{"D-4 I.A: the meters' share of total plant", r.Meter.TotalPlantFactor, "0.6 * 51/1250"},
	})
}

func specPlantAndExpenseByClass(t *testing.T) {
	r := settle(t, sample.Input())
	define(t, []definition{
		{"D-2 I.B: distribution plant is accounts 360 to 374", r.Company.YearEndPlant, "(230 + 200 + 500 + 50 + 250 + 20) * M"},
		{"D-2 I.B: substations have 361 to 363, their land, and 374 by plant without land", r.Substation.YearEndPlant, "(20+150+30 + 96 + 20*200/1000) * M"},
		{"D-3 I.B: lines have 364 to 367 and the other land", r.Line.YearEndPlant, "(200+220+30+50 + (230-96) + 20*500/1000) * M"},
		{"D-4 I.B: meters have 370 and no land", r.Meter.YearEndPlant, "(50 + 20*50/1000) * M"},

		{"D-2 I.B: the total expense counts energy storage", r.Company.OperationMaintenance, "(2 + 5 + 1 + 3.1 + 25.724 + 1.696 + 1.48) * M"},
		{"D-2 II.F: substations have 582, 591, 592, prorated accounts and rents less pole rentals", r.Substation.OperationMaintenance,
			"(0.5+0.1+2.5 + 2*200/1000 + 5*300/1250 + (1-0.7)) * M"},
		{"D-3 II.F: lines have 583, 584, 587, 593, 594, prorated accounts and pole rentals", r.Line.OperationMaintenance,
			"(1.1+0.2+0.3+23+1.124 + 2*500/1000 + 5*644/1250 + 0.7) * M"},
		{"D-4 II.F: meters have 586, 597 and prorated accounts", r.Meter.OperationMaintenance, "(0.9+0.796 + 2*50/1000 + 5*51/1250) * M"},
	})
}

func specAverages(t *testing.T) {
	c := settle(t, sample.Input()).Company
	define(t, []definition{
		{"E-2 WS 11: distribution plant is the mean of thirteen balances", c.DistributionPlant, "(1124 + 10*1200 + 1226 + 1250) / 13 * M"},
		{"E-2 WS 11: general plant is the mean of thirteen balances", c.GeneralPlant, "(87 + 11*100 + 113) / 13 * M"},
		{"E-2 WS 11: total plant is the mean of thirteen balances", c.TotalPlant, "2100*M"},
		{"E-2 WS 12: the distribution reserve is the mean of thirteen balances", c.DistributionReserve, "400*M"},
		{"E-2 WS 12: the general reserve is the mean of thirteen balances", c.GeneralReserve, "40*M"},
		{"E-2 WS 13: deferred taxes are 282 and 283 less 190, at two year-ends", c.DeferredTaxes, "((190+210)/2 + (70+90)/2 - (25+35)/2) * M"},
		{"E-2 WS 14: prepayments are the mean of two year-ends", c.Prepayments, "(9+11)/2 * M"},
		{"E-2 WS 15: a regulatory liability is negative", c.RegulatoryAssets, "(-60-40)/2 * M"},
		{"D-2 II.A.1: materials are the mean of two year-ends", c.Materials, "(4+6)/2 * M"},
	})
}

// The sample's investment bases, in millions, as specInvestmentBase works them out.
const substationBase, lineBase, meterBase = "151.2625", "348.071", "27.109"

func specInvestmentBase(t *testing.T) {
	r := settle(t, sample.Input())
	s := r.Substation
	define(t, []definition{
		{"D-2 II.A.1: (a) year-end shares apply to average plant", s.Plant, "1200*M * 0.24"},
		{"D-2 II.A.1: (b) general plant goes by wages", s.GeneralPlant, "100*M * 0.075"},
		{"D-2 II.A.1: (c) each reserve follows its plant", s.Reserve, "400*M*0.24 + 40*M*0.075"},
		{"D-2 II.A.1: (d) deferred taxes go by total plant", s.DeferredTaxes, "250*M * 0.144"},
		{"D-2 II.A.1: (e) regulatory liabilities go by plant", s.RegulatoryAssets, "-50*M * 0.24"},
		{"D-2 II.A.1: (f) prepayments go by wages", s.Prepayments, "10*M * 0.075"},
		{"D-2 II.A.1: (g) materials go by plant", s.Materials, "5*M * 0.24"},
		{"D-2 II.A.1: (h) working capital is 45 days of expenses", s.WorkingCapital, "(5 + 1.5)*M * 45/360"},
		{"D-2 II.A.1: the base adds regulatory assets with their sign", s.InvestmentBase, "(288 + 7.5 - 99 - 36 - 12 + 0.75 + 1.2 + 0.8125)*M"},
		{"D-3 II.A.1: the base of lines has the same eight parts", r.Line.InvestmentBase, "((1200-400-50+5)*0.5152 + (100-40+10)*0.45 - 250*0.30912 + (30+20*0.45)/8)*M"},
		{"D-4 II.A.1: the base of meters has the same eight parts", r.Meter.InvestmentBase, "((1200-400-50+5)*0.0408 + (100-40+10)*0.03 - 250*0.02448 + (2+20*0.03)/8)*M"},
	})
}

func specCostOfCapital(t *testing.T) {
	r := settle(t, sample.Input())
	c := r.Company
	const taxed = "(0.007 + 0.05285 - 0.072/" + substationBase + ")"
	define(t, []definition{
		{"D-2 I.B: debt is 221 less 222 plus 223 and 224", c.LongTermDebt, "(380 - 10 + 12 + 18) * M"},
		{"E-2 WS 2: net proceeds allow for what is unamortized", c.NetProceeds, "(400 - 3 - 9 - 11 + 2 + 5) * M"},
		{"D-2 I.B: the cost of debt is 427, 430, 428 and 428.1 less 429 and 429.1", c.DebtCost, "(18 + 1.3 + 0.6 - 0.4 - 0.3) * M"},
		{"D-2 I.B: the rate of debt is on its net proceeds", c.DebtRate, "19.2 / 384"},
		{"E-2 WS 2: preferred stock is that issued", c.PreferredStock, "100*M"},
		{"E-2 WS 2: the rate of preferred stock is dividends over stock", c.PreferredRate, "7 / 100"},
		{"D-2 I.B: common equity leaves out preferred stock, 216.1 and 219", c.CommonEquity, "(650 - 100 - 60 - (-10)) * M"},
		{"D-2 II.A.2: capital is taken at year end", c.TotalCapital, "(400 + 100 + 500) * M"},
		{"D-2 II.A.2: the debt ratio is on gross debt", c.DebtRatio, "400/1000"},
		{"D-2 II.A.2: the preferred ratio", c.PreferredRatio, "100/1000"},
		{"D-2 II.A.2: the equity ratio", c.EquityRatio, "500/1000"},
		{"D-2 II.A.2: (a)(i) the debt component", c.DebtComponent, "0.4 * 0.05"},
		{"D-2 II.A.2: (a)(ii) the preferred component", c.PreferredComponent, "0.1 * 0.07"},
		{"D-2 II.A.2: (a)(iii) the equity component", c.EquityComponent, "0.5 * 0.1057"},
		{"D-2 II.A.2: (a) the weighted cost is the sum of the three components", c.WeightedCostOfCapital, "0.02 + 0.007 + 0.05285"},
		{"D-2 II.A.2: (b) federal tax is on equity and preferred, less the credit", r.Substation.FederalTax, taxed + " * 0.2/(1-0.2)"},
		{"D-2 II.A.2: (c) state tax is on federal tax too", r.Substation.StateTax, "(" + taxed + " + " + taxed + "*0.25) * 0.1/(1-0.1)"},
		{"D-2 II.A.2: the cost of capital rate is the weighted cost and the two taxes", r.Substation.CostOfCapital, "0.07985 + " + taxed + "*(0.25 + 1.25/9)"},
		{"D-3 II.A.2: lines use their own credit and base", r.Line.FederalTax, "(0.05985 - 0.5*0.30912/" + lineBase + ") * 0.25"},
		{"D-4 II.A.2: meters use their own credit and base", r.Meter.FederalTax, "(0.05985 - 0.5*0.02448/" + meterBase + ") * 0.25"},
	})
}

func givenCapital(t *testing.T, in input, c formularate.CompanyTerms) {
	spec.Given(t, "debt of $%v at %v, preferred stock of $%v at %v, and common equity of $%v at %v",
		c.LongTermDebt.Value, c.DebtRate.Value, c.PreferredStock.Value, c.PreferredRate.Value, c.CommonEquity.Value, c.EquityReturn.Value)
	spec.Given(t, "a cap of %v, the dearest debt at %v and the dearest preferred stock at %v",
		exact.Or(in.Rates.EquityCap, formularate.PrintedRates().EquityCap.Decimal), in.Workpapers.HighestDebtRate, in.Workpapers.HighestPreferredRate)
}

func specEquityCap(t *testing.T) {
	// Debt is 400 at 5%, the dearest at 8%. Common equity is proprietary capital less 150.
	for _, c := range []struct{ name, cap, proprietary, excess, weighted string }{
		{"II.A.2(a)(iv) equity at the cap is not cut", "0.5", "650", "0", "0.02 + 0.007 + 0.5*0.1057"},
		{"II.A.2(a)(iv) equity just above the cap is cut", "0.4999", "650", "0.0001",
			"0.02 + 0.0001*0.8*0.08 + 0.007 + 0.0001*0.2*0.09 + 0.4999*0.1057"},
		{"II.A.2(a)(iv) the excess over 68.86% bears the dearest debt and preferred, pro rata", "", "2150", "0.8 - 0.6886",
			"0.16*0.05 + 0.1114*0.8*0.08 + 0.04*0.07 + 0.1114*0.2*0.09 + 0.6886*0.1057"},
	} {
		t.Run(c.name, func(t *testing.T) {
			in := sample.Input()
			in.Form1Lines["112.16"] = sample.Millions(c.proprietary)
			in.Workpapers.HighestDebtRate, in.Workpapers.HighestPreferredRate = testkit.Given("0.08"), testkit.Given("0.09")
			if c.cap != "" {
				in.Rates.EquityCap = testkit.Given(c.cap)
			}
			got := settle(t, in).Company
			givenCapital(t, in, got)
			then(t, "the equity above the cap", got.ExcessEquity.Value, c.excess)
			then(t, "the weighted cost", got.WeightedCostOfCapital.Value, c.weighted)
		})
	}
	t.Run("II.A.2(a)(iv) without preferred stock, all the excess is debt", func(t *testing.T) {
		in := sample.Input()
		in.Form1Lines["112.3"], in.Form1Lines["112.16"] = sample.Millions("0"), sample.Millions("1650")
		delete(in.Form1Lines, "118.29")
		in.Workpapers.HighestDebtRate = testkit.Given("0.08")
		got := settle(t, in).Company
		givenCapital(t, in, got)
		then(t, "the weighted cost", got.WeightedCostOfCapital.Value, "0.2*0.05 + (0.8-0.6886)*0.08 + 0.6886*0.1057")
	})
}

func TestPreferredAdjustments(t *testing.T) {
	in := sample.Input()
	in.Workpapers.PreferredAdjustments = sample.Millions("-20 40")
	c := settle(t, in).Company
	equal(t, "preferred stock", c.PreferredStock.Value, "(100 + 40) * M")
	equal(t, "its rate", c.PreferredRate.Value, "7 / 140")
	equal(t, "total capital, which counts the adjustments once", c.TotalCapital.Value, "1000*M")

	in.Readings.CapitalStructure = formularate.AverageOfYearEnds
	equal(t, "average preferred stock", settle(t, in).Company.PreferredStock.Value, "(100 + (-20+40)/2) * M")

	in.Workpapers.PreferredAdjustments = nil
	contains(t, notes(settle(t, in).Statement, statement.NotChecked), "preferred_adjustments is not given")
	contains(t, notes(settle(t, in).Statement, statement.Review), "stand-ins", "workpapers.preferred_adjustments")
	in.Form1Lines["112.3"] = sample.Millions("0 0")
	same(t, "notes without preferred stock", notes(settle(t, in).Statement, statement.NotChecked), "")
}

func specExpenses(t *testing.T) {
	r := settle(t, sample.Input())
	c, s, reversed := r.Company, r.Substation, sample.Input()
	reversed.Form1Lines["266.8"] = sample.Millions("-0.5")
	contains(t, notes(settle(t, reversed).Statement, statement.Review), "Line 266.8 of Form 1 is negative, -$500,000.00", "form1_lines.266.8")
	define(t, []definition{
		{"D-2 I.B: distribution depreciation is account 403", c.DistributionDepreciation, "30*M"},
		{"D-2 II.B: general depreciation is account 403", c.GeneralDepreciation, "8*M"},
		{"D-2 II.B: depreciation follows its plant", s.Depreciation, "30*M*0.24 + 8*M*0.075"},
		{"D-2 II.C: tax credits reduce the requirement", c.InvestmentTaxCredit, "-0.5*M"},
		{"D-2 II.C: tax credits go by total plant", s.InvestmentTaxCredit, "-0.5*M * 0.144"},
		{"D-2 II.C: a negative line 266.8 raises the requirement", settle(t, reversed).Substation.InvestmentTaxCredit, "0.5*M * 0.144"},
		{"D-2 II.D: municipal tax goes by total plant", s.MunicipalTax, "25*M * 0.144"},
		{"D-2 II.E: payroll tax goes by wages", s.PayrollTax, "4*M * 0.075"},
		{"E-2 WS 4: administration swaps actual for fixed PBOP, and drops 928 and 930.1", c.AdministrativeGeneral, "20319170 - (1.5 + 0.8 + 0.2)*M + 2180830"},
		{"D-2 II.G: administration goes by wages", s.AdministrativeGeneral, "20*M * 0.075"},
		{"E-2 WS 15: the amortization of a liability is negative", c.RegulatoryAmortization, "-2*M"},
		{"D-2 II.H: regulatory amortization goes by plant", s.RegulatoryAmortization, "-2*M * 0.24"},
	})
}

// The sample's requirements. A return is the base × (the weighted cost + the taxes), and
// the taxes come to 0.25 + 1.25/9 of A + B/D.
const (
	substationReturn = "151262500 * (0.07985 + (0.05985 - 72000/151262500) * (0.25 + 1.25/9))"
	lineReturn       = "348071000 * (0.07985 + (0.05985 - 154560/348071000) * (0.25 + 1.25/9))"
	meterReturn      = "27109000 * (0.07985 + (0.05985 - 12240/27109000) * (0.25 + 1.25/9))"

	substationTotal = "(15570945.3125 + 7800000 - 72000 + 3600000 + 300000 + 5000000 + 1500000 - 480000)"
	lineTotal       = "((35834715 + 5/24) + 19056000 - 154560 + 7728000 + 1800000 + 30000000 + 9000000 - 1030400)"
	meterTotal      = "(2790855.625 + 1464000 - 12240 + 612000 + 120000 + 2000000 + 600000 - 81600)"
)

func specRevenueRequirement(t *testing.T) {
	r := settle(t, sample.Input())
	spec.Given(t, "a weighted cost of %v, of which %v is taxable, and tax rates of %v federal and %v state", r.Company.WeightedCostOfCapital.Value,
		r.Company.PreferredComponent.Value.Add(r.Company.EquityComponent.Value), sample.Input().FederalTaxRate, sample.Input().StateTaxRate)
	spec.Given(t, "tax credits of %v for substations, %v for lines and %v for meters",
		r.Substation.InvestmentTaxCredit.Value, r.Line.InvestmentTaxCredit.Value, r.Meter.InvestmentTaxCredit.Value)
	define(t, []definition{
		{"D-2 II.A: the return is the base times the cost of capital", r.Substation.Return, substationReturn},
		{"D-3 II.A: the return on lines is their base times their cost of capital", r.Line.Return, lineReturn},
		{"D-4 II.A: the return on meters is their base times their cost of capital", r.Meter.Return, meterReturn},
		{"D-2 II: the requirement is the sum of (A) to (H)", r.Substation.Total, substationTotal},
		{"D-3 II: the requirement of lines is the sum of (A) to (H)", r.Line.Total, lineTotal},
		{"D-4 II: the requirement of meters is the sum of (A) to (H)", r.Meter.Total, meterTotal},
	})
}

func TestEveryTermHasANameAClauseAndWorking(t *testing.T) {
	r := settle(t, sample.Detailed())
	for _, terms := range []reflect.Value{reflect.ValueOf(r.Company), reflect.ValueOf(r.Meter)} {
		names := map[string]bool{}
		for field, v := range terms.Fields() {
			term := v.Interface().(formularate.Term)
			if step := term.Working(); term.Name == "" || names[term.Name] || term.Cite == "" || !step.Value.Decimal.Equal(term.Value) || step.Unit != term.Unit {
				t.Errorf("%s is %q [%s], with the working %q", field.Name, term.Name, term.Cite, step.Label)
			}
			names[term.Name] = true
		}
	}
	same(t, "the working of the zero Term", formularate.Term{}.Working().Label, "")
}
