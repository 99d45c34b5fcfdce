package formularate_test

import (
	"cmp"
	"errors"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/formularate/internal/sample"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

type input = formularate.Input

var (
	missing, invalid = rule.ErrMissing, rule.ErrInvalid
	absurd           = decimal.New(1, 2_000_000_000)
)

// A fault is one change to a sound input, and the problem that must come of it.
type fault struct {
	name        string
	change      func(*input)
	kind        error
	field, text string
}

func refuse(t *testing.T, sound func() input, faults []fault) {
	t.Helper()
	for _, f := range faults {
		t.Run(f.name, func(t *testing.T) {
			in := sound()
			f.change(&in)
			_, err := formularate.Settle(in)
			if err == nil {
				t.Fatal("accepted")
			}
			testkit.Problem(t, err, f.kind, f.field)
			contains(t, err.Error(), f.text)
		})
	}
}

func setLine(line formularate.PageLine, millions string) func(*input) {
	return func(in *input) { in.Form1Lines[line] = sample.Millions(millions) }
}

func TestBadInput(t *testing.T) {
	refuse(t, sample.Input, []fault{
		{"no year", func(in *input) { in.Year = 0 }, missing, "year", ""},
		{"a year before the schedule", func(in *input) { in.Year = 2011 }, invalid, "year", "from 2012"},
		{"an unknown basis", func(in *input) { in.Basis = 2 }, invalid, "basis", ""},
		{"an unknown reading", func(in *input) { in.Readings.Interest = 2 }, invalid, "readings.interest", ""},
		{"no tax rate", func(in *input) { in.StateTaxRate.Valid = false }, missing, "state_tax_rate", ""},
		{"a tax rate in percent", func(in *input) { in.FederalTaxRate = testkit.Given("21") }, invalid, "federal_tax_rate", "from 0 to 1"},
		{"a tax rate of one", func(in *input) { in.FederalTaxRate = testkit.Given("1") }, invalid, "federal_tax_rate", `divides by "1 − Federal income tax rate"`},

		{"a missing workpaper", func(in *input) { in.Workpapers.PBOPExpense = nil }, missing, "workpapers.pbop_expense", ""},
		{"missing balances", func(in *input) { in.Workpapers.ADIT190 = nil }, missing, "workpapers.adit_190", "two balances"},
		{"twelve balances where thirteen are due", func(in *input) { in.Workpapers.TotalPlant = in.Workpapers.TotalPlant[1:] },
			invalid, "workpapers.total_plant", "has 12 amounts, but needs thirteen"},
		{"two amounts for a year's expense", func(in *input) { in.Workpapers.PayrollTax = testkit.Decs("1 2") }, invalid, "workpapers.payroll_tax", "one amount"},
		{"account 190 with the template's sign", func(in *input) { in.Workpapers.ADIT190 = testkit.Decs("1 -2") }, invalid, "workpapers.adit_190[1]", "negative"},
		{"an absurd balance", func(in *input) { in.Workpapers.GeneralPlant[4] = absurd }, invalid, "workpapers.general_plant[4]", "absurd"},
		{"more substation land than land", func(in *input) { in.Workpapers.SubstationLand = sample.Millions("231") }, invalid, "workpapers.substation_land", `makes "Line land" negative`},
		{"more pole rentals than rents", func(in *input) { in.Workpapers.PoleRentals = sample.Millions("1.1") }, invalid, "workpapers.pole_rentals", "negative"},
		{"no miles of line", func(in *input) { in.Workpapers.LineMiles = testkit.Decs("0") }, invalid, "workpapers.line_miles", `divides by "Miles of distribution line"`},
		{"no total plant", func(in *input) { in.Workpapers.TotalPlant = testkit.Decs("0") }, invalid, "workpapers.total_plant", "must be above zero but is $0.00"},
		{"less total plant than distribution plant", func(in *input) { in.Workpapers.TotalPlant = sample.Millions("1259") }, invalid, "workpapers.distribution_plant[0]", "above"},
		{"reserves that leave no investment base", func(in *input) { in.Workpapers.DistributionReserve = sample.Millions("4000") },
			invalid, "workpapers.distribution_plant[0]", `divides by "Substation investment base"`},
		{"a negative requirement", func(in *input) { in.Workpapers.RegulatoryAmortization = sample.Millions("-900") }, invalid, "workpapers.regulatory_amortization", "negative"},

		{"a missing line", func(in *input) { delete(in.Form1Lines, "207.72") }, missing, "form1_lines.207.72", "Leased property"},
		{"a balance without the year before's", setLine("111.57", "11"), missing, "form1_lines.111.57", "at the start of the year"},
		{"a line that the formula does not use", setLine("207.6", "1"), invalid, "form1_lines.207.6", "not a line"},
		{"three amounts for a line", setLine("207.61", "1 2 3"), invalid, "form1_lines.207.61", "has 3 amounts"},
		{"no amounts for a line", setLine("207.75", ""), invalid, "form1_lines.207.75", "has 0 amounts"},
		{"negative plant", setLine("207.61", "-1"), invalid, "form1_lines.207.61", "negative"},
		{"an absurd total", func(in *input) { in.Form1Lines["322.156"][0] = absurd }, invalid, "form1_lines.322.156", "absurd"},
		{"all wages are administrative", setLine("354.27", "26"), invalid, "form1_lines.354.28", `divides by "Wages and salaries excluding`},
		{"more distribution wages than wages", setLine("354.23", "20.1"), invalid, "form1_lines.354.23", "above"},
		{"negative common equity", setLine("112.16", "149"), invalid, "form1_lines.112.16", "Common equity"},
		{"preferred stock without its dividends", func(in *input) { delete(in.Form1Lines, "118.29") }, missing, "form1_lines.118.29", "where there is preferred stock"},
		{"equity above the cap without the dearest debt", setLine("112.16", "2150"), missing, "workpapers.highest_debt_rate", "above its cap"},
		{"equity above the cap without the dearest preferred", setLine("112.16", "2150"), missing, "workpapers.highest_preferred_rate", "above its cap"},
	})
}

func TestEverythingMissingIsListedAtOnce(t *testing.T) {
	in := sample.Input()
	in.Workpapers = formularate.Workpapers{}
	_, err := formularate.Settle(in)
	problems, _ := errors.AsType[rule.Problems](err)
	var fields []string
	for _, p := range problems {
		fields = append(fields, strings.TrimPrefix(p.Field, "workpapers."))
	}
	same(t, "missing", strings.Join(fields, " "), "distribution_plant general_plant total_plant distribution_reserve general_reserve "+
		"adit_282 adit_283 adit_190 payroll_tax municipal_tax pbop_expense pole_rentals substation_land line_miles regulatory_assets regulatory_amortization")
}

func TestBalancesAtOtherDates(t *testing.T) {
	thirteen := "10 " + strings.Repeat("999 ", 11) + "30"
	t.Run("II.A.1 two balances stand in for thirteen only in a forecast, and openly", func(t *testing.T) {
		in := sample.Input()
		in.Workpapers.DistributionPlant = sample.Millions("1124 1250")
		_, err := formularate.Settle(in)
		testkit.Problem(t, err, rule.ErrInvalid, "workpapers.distribution_plant")
		in.Basis = formularate.Forecast
		r := settle(t, in)
		equal(t, "plant", r.Company.DistributionPlant.Value, "(1124+1250)/2 * M")
		contains(t, notes(r.Statement, statement.Estimated), "thirteen month-end balances", "workpapers.distribution_plant has 2")
		same(t, "notes for review on a forecast", notes(r.Statement, statement.Review), "")
	})
	t.Run("one amount is taken as the average, openly", func(t *testing.T) {
		in := sample.Input()
		in.Workpapers.ADIT283 = sample.Millions("75")
		r := settle(t, in)
		equal(t, "deferred taxes", r.Company.DeferredTaxes.Value, "(200 + 75 - 30) * M")
		contains(t, notes(r.Statement, statement.Estimated), "workpapers.adit_283 has 1")
	})
	t.Run("II.A.1 of thirteen deferred tax balances only the year-ends count", func(t *testing.T) {
		in := sample.Input()
		in.Workpapers.ADIT283 = sample.Millions(thirteen)
		r := settle(t, in)
		equal(t, "deferred taxes", r.Company.DeferredTaxes.Value, "(200 + (10+30)/2 - 30) * M")
		contains(t, notes(r.Statement, statement.Remark), "the rest of the 13 amounts of workpapers.adit_283 do not count")
	})
	t.Run("WS 6 land is taken at year end", func(t *testing.T) {
		in := sample.Input()
		in.Workpapers.SubstationLand = sample.Millions(thirteen)
		equal(t, "plant", settle(t, in).Substation.YearEndPlant.Value, "(200 + 30 + 4) * M")
	})
}

// filed returns the sample with its lines of Form 1 in a filing.
func filed() input {
	in := sample.Input()
	in.Filing = formularate.Filing{Year: 2021, Lines: map[formularate.PageLine]formularate.FiledLine{}}
	for line, amounts := range in.Form1Lines {
		f := formularate.FiledLine{Concept: "Concept" + string(line), Amount: exact.Given(amounts[len(amounts)-1])}
		if len(amounts) == 2 {
			f.Prior = exact.Given(amounts[0])
		}
		in.Filing.Lines[line] = f
	}
	clear(in.Form1Lines)
	return in
}

func TestFiling(t *testing.T) {
	t.Run("a filing gives what its lines give, and the working names each concept", func(t *testing.T) {
		r := settle(t, filed())
		equal(t, "requirement", r.Line.Total.Value, lineTotal)
		contains(t, outline(r.Company.WageFactor.Working()), "(Form 1 page 354 line 23, Concept354.23)")
		same(t, "notes", len(r.Statement.Notes), 0)
	})
	t.Run("a line given directly takes the place of the filed one", func(t *testing.T) {
		in := filed()
		in.Form1Lines["111.57"] = sample.Millions("13")
		equal(t, "prepayments", settle(t, in).Company.Prepayments.Value, "(9 + 13)/2 * M")
	})
	t.Run("a blank line is zero, and the statement says so", func(t *testing.T) {
		in := filed()
		in.Filing.Lines["207.72"] = formularate.FiledLine{}
		r := settle(t, in)
		equal(t, "plant", r.Company.YearEndPlant.Value, "(1250 - 5) * M")
		contains(t, outline(r.Company.YearEndPlant.Working()), "(Form 1 page 207 line 72: blank in the filing, taken as zero)")
		contains(t, notes(r.Statement, statement.Remark), "count as zero: 207.72, Leased property")
		contains(t, notes(r.Statement, statement.Review), "Total distribution plant at year end is $1,245,000,000.00 here, but $1,250,000,000.00 on Form 1 page 207 line 75", "added_accounts")
	})
	t.Run("a blank line of a revised form calls for review", func(t *testing.T) {
		for year, want := range map[int]string{2024: "!blank lines", 2025: "blank lines of Form 1"} {
			in := filed()
			in.Year, in.Filing.Year, in.Filing.Lines["117.66"] = year, year, formularate.FiledLine{}
			contains(t, notes(settle(t, in).Statement, statement.Review), want)
		}
	})
	t.Run("a difference that rounding explains needs no review", func(t *testing.T) {
		for total, kind := range map[string]statement.NoteKind{"40000010": statement.Remark, "40000010.01": statement.Review} {
			in := filed()
			in.Form1Lines["322.156"] = testkit.Decs(total)
			contains(t, notes(settle(t, in).Statement, kind), "page 322 line 156")
		}
	})
	t.Run("year-end workpapers are tied to the form", func(t *testing.T) {
		in := filed()
		in.Form1Lines["113.63"] = sample.Millions("191 211")
		delete(in.Filing.Lines, "322.156")
		r := settle(t, in)
		contains(t, notes(r.Statement, statement.Review), "Account 282 at 2020-12-31 is $190,000,000.00 here, but $191,", "Account 282 at 2021-12-31 is $210,000,000.00 here, but $211,")
		contains(t, notes(r.Statement, statement.NotChecked), "line 322.156 is not given")

		in.Workpapers.ADIT282 = sample.Millions("200")
		contains(t, notes(settle(t, in).Statement, statement.Review), "!Account 282", "not given in full: workpapers.adit_282.")
	})
	refuse(t, filed, []fault{
		{"a filing for another year", func(in *input) { in.Filing.Year = 2020 }, invalid, "year", "is 2021, but the Form 1 filing is for 2020"},
		{"a required line left blank", func(in *input) { in.Filing.Lines["354.23"] = formularate.FiledLine{} }, missing, "form1_lines.354.23", "leaves it blank"},
	})
}

func from(day, rate string) formularate.EquityReturn {
	return formularate.EquityReturn{From: testkit.Date(day), Rate: testkit.Given(rate)}
}

func specReturnOnEquity(t *testing.T) {
	own := []formularate.EquityReturn{from("2020-01-01", "0.11"), from("2020-03-01", "0.10"), from("2020-12-31", "0.09"), from("2022-01-01", "0.08")}
	for _, c := range []struct {
		name    string
		year    int
		returns []formularate.EquityReturn
		want    string
	}{
		{"II.A.2(a)(iii) the return is 11.14% before 2014", 2013, nil, "0.1114"},
		{"II.A.2(a)(iii) 2014 is weighted by days across October 16", 2014, nil, "(288*0.1114 + 77*0.1057) / 365"},
		{"II.A.2(a)(iii) the return is 10.57% after 2014", 2015, nil, "0.1057"},
		{"a host's returns are weighted over a leap year", 2020, own, "(60*0.11 + 305*0.10 + 1*0.09) / 366"},
		{"a return that starts next year does not count", 2021, own, "0.09"},
		{"a return that starts on 1 January is the only one", 2022, own, "0.08"},
	} {
		t.Run(c.name, func(t *testing.T) {
			in := sample.Input()
			in.Year, in.Rates.EquityReturns = c.year, c.returns
			got := settle(t, in).Company.EquityReturn
			spec.Given(t, "the year %v", c.year)
			if c.returns == nil {
				c.returns = formularate.PrintedRates().EquityReturns
			}
			for _, r := range c.returns {
				spec.Given(t, "a return of %v from %v", r.Rate, cmp.Or(r.From.String(), "the start"))
			}
			then(t, "the year's return", got.Value, c.want)
			if c.year == 2021 {
				same(t, "working", outline(got.Working()), "Return on equity for the year\n  Return on equity from 2021-01-01 through 2021-12-31 (given as rates.equity_returns[2].rate)\n")
			}
		})
	}
}

func TestReturnsOnEquityThatAreRefused(t *testing.T) {
	returns := func(list ...formularate.EquityReturn) func(*input) {
		return func(in *input) { in.Rates.EquityReturns = list }
	}
	refuse(t, sample.Input, []fault{
		{"no return for 1 January", returns(from("2021-01-02", "0.1")), invalid, "rates.equity_returns[0].from", "no return on equity for 2021-01-01"},
		{"no return in the year", returns(from("2030-01-01", "0.1")), invalid, "rates.equity_returns[0].from", ""},
		{"returns out of order", returns(from("2020-01-01", "0.1"), from("2020-01-01", "0.2")), invalid, "rates.equity_returns[1].from", "later"},
		{"a return left out", returns(formularate.EquityReturn{From: calendar.Date{}}), missing, "rates.equity_returns[0].rate", ""},
	})
}

func TestRates(t *testing.T) {
	in := sample.Input()
	in.Rates = formularate.Rates{WorkingCapital: testkit.Given("0"), FixedPBOP: testkit.Given("1180830")}
	r := settle(t, in)
	equal(t, "a replaced allowance of zero", r.Line.WorkingCapital.Value, "0")
	equal(t, "a replaced PBOP amount", r.Company.AdministrativeGeneral.Value, "19*M")
	contains(t, outline(r.Company.AdministrativeGeneral.Working()), "(given as rates.fixed_pbop)")

	in.Rates.Depreciation = []formularate.DepreciationRate{{Account: "36200", Rate: testkit.Given("2.39")}}
	_, err := formularate.Settle(in)
	testkit.Problem(t, err, invalid, "rates.depreciation[0].rate")
}

func TestPrintedDepreciationRates(t *testing.T) {
	rates := formularate.PrintedRates().Depreciation
	same(t, "WS 10 rows", len(rates), 30)
	same(t, "the meters' account", rates[14].Account, "37000")
	equal(t, "its rate", rates[14].Rate.Decimal, "0.63/100")
}
