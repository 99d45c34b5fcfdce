package formularate_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/formularate/internal/sample"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/statement"
)

func compare(t testkit.T, before, after input) statement.Statement {
	t.Helper()
	s := testkit.Must(formularate.Compare(before, after))
	if err := s.Validate(); err != nil {
		t.Errorf("%v", err)
	}
	change := testkit.Must(formularate.Settle(after)).Statement.Total().Sub(testkit.Must(formularate.Settle(before)).Statement.Total())
	testkit.Equal(t, "the total", s.Total(), exact.Text(change))
	return s
}

func codes(s statement.Statement) string {
	var list []string
	for _, l := range s.Lines {
		list = append(list, string(l.Code))
	}
	return strings.Join(list, " ")
}

func TestCompareListsWhatMovedLargestFirst(t *testing.T) {
	after := sample.Input()
	after.Year, after.Customers = 2022, nil
	after.Workpapers.PayrollTax, after.Workpapers.MunicipalTax = sample.Millions("5"), sample.Millions("20")
	after.Form1Lines["336.8"] = sample.Millions("31")
	s := compare(t, sample.Input(), after)
	same(t, "lines", codes(s), "workpapers.municipal_tax form1_lines.336.8 workpapers.payroll_tax remainder")
	for i, want := range []string{"-5*M * (0.144 + 0.30912 + 0.02448)", "M * (0.24 + 0.5152 + 0.0408)", "M * (0.075 + 0.45 + 0.03)", "0"} {
		equalCents(t, s.Lines[i].Label, s.Lines[i].Amount, want)
	}
	first := s.Lines[0]
	same(t, "the first line", string(first.Period)+" "+first.Label+" "+first.Summary, "2022 Municipal taxes From $25,000,000.00 to $20,000,000.00.")
	equal(t, first.Working[1].Label, first.Working[1].Value.Decimal, "-5*M * 0.30912")
	contains(t, s.Title, "from 2021, actual costs, to 2022, actual costs")
	same(t, "notes", len(s.Notes), 0)
}

func TestTheRemainderIsWhatInputsMoveTogether(t *testing.T) {
	before, after := sample.Input(), sample.Input()
	before.Basis = formularate.Forecast
	after.Workpapers.MunicipalTax, after.Workpapers.TotalPlant = sample.Millions("30"), sample.Millions(strings.Repeat("2520 ", 13))
	s := compare(t, before, after)
	// The company's plant factor falls from 0.6 to 0.5, and the classes have 0.796 of it.
	equalCents(t, "the remainder", s.Lines[2].Amount.Round(0), "5*M * (0.5 - 0.6) * 0.796")
	contains(t, notes(s, statement.Estimated), "In 2021, forecast costs: The costs are a forecast")
}

func TestCompareAcrossChangesOfShape(t *testing.T) {
	noPreferred := sample.Input()
	noPreferred.Form1Lines["112.3"] = sample.Millions("0")
	delete(noPreferred.Form1Lines, "118.29")
	for name, c := range map[string]struct {
		other input
		want  []string
	}{
		"itemized taxes, two returns and equity above the cap": {sample.Detailed(), []string{"workpapers.regulatory_assets ", "workpapers.regulatory_amortization ", "rates.equity_returns ", "form1_lines.112.16 "}},
		"added accounts":     {withAdded(), []string{"added_accounts.363.1.substation ", "added_accounts.363.1.other ", "added_accounts.592.3.meter "}},
		"no preferred stock": {noPreferred, []string{"form1_lines.112.3 "}},
	} {
		t.Run(name, func(t *testing.T) {
			for _, s := range []statement.Statement{compare(t, sample.Input(), c.other), compare(t, c.other, sample.Input())} {
				s.Lines = slices.DeleteFunc(s.Lines, func(l statement.Line) bool { return l.Amount.IsZero() })
				contains(t, codes(s)+" ", c.want...)
				same(t, "notes for review", notes(s, statement.Review), "")
			}
		})
	}
}

func TestAnInputThatCannotMoveAloneIsLeftInTheRemainder(t *testing.T) {
	after := sample.Input()
	after.Form1Lines["354.27"], after.Form1Lines["354.28"] = sample.Millions("26"), sample.Millions("46")
	s := compare(t, sample.Input(), after)
	same(t, "lines", codes(s), "form1_lines.354.28 form1_lines.354.27 remainder")
	contains(t, notes(s, statement.Review), "with only form1_lines.354.27 changed")
}

// figuresOf lists every dollar amount and rate of the sample that the requirements use.
func figuresOf(in *input) map[string]*decimal.Decimal {
	w := &in.Workpapers
	in.Rates = formularate.PrintedRates()
	all := map[string]*decimal.Decimal{
		"federal_tax_rate": &in.FederalTaxRate.Decimal, "state_tax_rate": &in.StateTaxRate.Decimal,
		"workpapers.highest_debt_rate": &w.HighestDebtRate.Decimal, "workpapers.highest_preferred_rate": &w.HighestPreferredRate.Decimal,
		"rates.equity_cap": &in.Rates.EquityCap.Decimal, "rates.working_capital": &in.Rates.WorkingCapital.Decimal,
		"rates.fixed_pbop": &in.Rates.FixedPBOP.Decimal, "rates.equity_returns": &in.Rates.EquityReturns[1].Rate.Decimal,
	}
	for name, amounts := range map[string]formularate.Amounts{
		"distribution_plant": w.DistributionPlant, "general_plant": w.GeneralPlant, "total_plant": w.TotalPlant,
		"distribution_reserve": w.DistributionReserve, "general_reserve": w.GeneralReserve, "adit_282": w.ADIT282, "adit_283": w.ADIT283, "adit_190": w.ADIT190,
		"payroll_tax": w.PayrollTax, "municipal_tax": w.MunicipalTax, "pbop_expense": w.PBOPExpense, "pole_rentals": w.PoleRentals, "substation_land": w.SubstationLand,
		"regulatory_assets": w.RegulatoryAssets, "regulatory_amortization": w.RegulatoryAmortization, "preferred_adjustments": w.PreferredAdjustments,
	} {
		all["workpapers."+name] = &amounts[0]
	}
	for line, amounts := range in.Form1Lines {
		if line != "207.75" && line != "322.156" {
			all["form1_lines."+string(line)] = &amounts[len(amounts)-1]
		}
	}
	return all
}

// aboveTheCap is a sample on whose requirements every figure bears.
func aboveTheCap() input {
	in := sample.Input()
	in.Form1Lines["112.16"], in.Workpapers.PreferredAdjustments = sample.Millions("2150"), sample.Millions("2")
	in.Workpapers.HighestDebtRate, in.Workpapers.HighestPreferredRate = testkit.Given("0.08"), testkit.Given("0.09")
	return in
}

func TestOneInputThatMovesExplainsTheWholeChange(t *testing.T) {
	before := aboveTheCap()
	for field := range figuresOf(&before) {
		after := aboveTheCap()
		figure := figuresOf(&after)[field]
		*figure = figure.Mul(testkit.Dec("1.01"))
		// Each of the 24 lines of two statements is rounded by up to half a cent.
		if s := compare(t, before, after); codes(s) != field+" remainder" || s.Lines[1].Amount.Abs().GreaterThan(testkit.Dec("0.24")) {
			t.Errorf("%s gives the lines %s, and a remainder of %s", field, codes(s), exact.Text(s.Lines[len(s.Lines)-1].Amount))
		}
	}
}

func TestAComparisonAddsUpAndIsInOrder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		after := sample.Input()
		jitter(t, after)
		lines := compare(t, sample.Input(), after).Lines
		if !slices.IsSortedFunc(lines[:len(lines)-1], func(a, b statement.Line) int { return b.Amount.Abs().Cmp(a.Amount.Abs()) }) {
			t.Error("the largest is not first")
		}
	})
}

func TestCompareRefuses(t *testing.T) {
	before, after := sample.Input(), sample.Input()
	before.Workpapers.PayrollTax, after.Year, after.Readings.CommonEquity = nil, 0, formularate.WithPreferred
	_, err := formularate.Compare(before, after)
	testkit.Problem(t, err, missing, "before.workpapers.payroll_tax")
	testkit.Problem(t, err, missing, "after.year")
	testkit.Problem(t, err, invalid, "after.readings")
}
