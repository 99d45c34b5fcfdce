package formularate_test

import (
	"bytes"
	"encoding/json"
	"flag"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/formularate/internal/sample"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

func TestStatement(t *testing.T) {
	s := settle(t, sample.Input()).Statement
	if err := s.Validate(); err != nil || len(s.Lines) != 3*8 {
		t.Fatalf("%d lines, error %v", len(s.Lines), err)
	}
	for i, want := range []struct {
		code                     statement.Code
		section                  string
		substation, line, meters string
	}{
		{"return", "II.A", substationReturn, lineReturn, meterReturn},
		{"depreciation", "II.B", "7.8*M", "(30*0.5152 + 8*0.45)*M", "(30*0.0408 + 8*0.03)*M"},
		{"investment-tax-credit", "II.C", "-0.5*M*0.144", "-0.5*M*0.30912", "-0.5*M*0.02448"},
		{"municipal-tax", "II.D", "25*M*0.144", "25*M*0.30912", "25*M*0.02448"},
		{"payroll-tax", "II.E", "4*M*0.075", "4*M*0.45", "4*M*0.03"},
		{"operation-maintenance", "II.F", "5*M", "30*M", "2*M"},
		{"administrative-general", "II.G", "20*M*0.075", "20*M*0.45", "20*M*0.03"},
		{"regulatory-amortization", "II.H", "-2*M*0.24", "-2*M*0.5152", "-2*M*0.0408"},
	} {
		for class, amount := range []string{want.substation, want.line, want.meters} {
			l := s.Lines[8*class+i]
			same(t, "line", string(l.Period)+" "+l.Party+" "+string(l.Code), "2021 "+[]string{"substation", "line", "meter"}[class]+" "+string(want.code))
			same(t, "citation", l.Cite, rule.Cite("Schedule 21 Att. "+[]string{"D-2", "D-3", "D-4"}[class]+" "+want.section))
			equalCents(t, string(l.Code), l.Amount, amount)
			equalCents(t, "its part in the figure", s.Figures[0].Series[i].Values[class], amount)
		}
	}
	same(t, "title", s.Title, "Schedule 21-GMP distribution revenue requirements for 2021")
	same(t, "the figure's labels", strings.Join(s.Figures[0].Labels, " "), "Substation Line Meter")
	same(t, "notes", len(s.Notes), 0)
}

func TestEveryStatementNamesItsEditionAndLabelsItsLines(t *testing.T) {
	r := settle(t, billed())
	for _, s := range []statement.Statement{
		r.Statement, r.ChargeStatement, r.TrueUpStatement, testkit.Must(formularate.TrueUp(trueUpInput())).Statement,
		testkit.Must(formularate.Compare(sample.Input(), sample.Detailed())),
	} {
		contains(t, s.Edition, "Schedule 21-GMP", "10.57%")
		for _, l := range s.Lines {
			if l.Label == "" || l.Label == string(l.Code) {
				t.Errorf("%s has the label %q", l.Code, l.Label)
			}
		}
	}
}

func TestAnInputSettlesTheSameAfterJSON(t *testing.T) {
	for _, in := range []input{billed(), filed(), sample.Detailed(), withAdded()} {
		var read input
		testkit.Must(0, json.Unmarshal(testkit.Must(json.Marshal(in)), &read))
		if diff := cmp.Diff(in, read); diff != "" {
			t.Error(diff)
		}
		same(t, "the same result", bytes.Equal(testkit.Must(json.Marshal(settle(t, in))), testkit.Must(json.Marshal(settle(t, read)))), true)
	}
}

func TestGoCmpSeesADifferenceInAResult(t *testing.T) {
	terms := func() formularate.Result {
		r := settle(t, sample.Input())
		r.Statement.Lines = r.Statement.Lines[4:5] // go-cmp is slow on a deep working
		return r
	}
	want := terms()
	same(t, "two settlements are equal", cmp.Equal(want, terms()), true)
	for what, change := range map[string]func(*formularate.Result, *formularate.Charges){
		"a term's value":    func(r *formularate.Result, _ *formularate.Charges) { r.Line.Total.Value = testkit.Dec("1") },
		"a term's name":     func(r *formularate.Result, _ *formularate.Charges) { r.Line.Total.Name = "" },
		"a term's unit":     func(r *formularate.Result, _ *formularate.Charges) { r.Line.Total.Unit = "" },
		"a term's clause":   func(r *formularate.Result, _ *formularate.Charges) { r.Line.Total.Cite = "" },
		"a charge":          func(_ *formularate.Result, c *formularate.Charges) { c.LinePerMonth = testkit.Given("1") },
		"a charge left out": func(_ *formularate.Result, c *formularate.Charges) { c.SubstationPerMonth.Valid = false },
		"a point's charge":  func(_ *formularate.Result, c *formularate.Charges) { c.PerDeliveryPointMonth = testkit.Given("1") },
		"the points":        func(_ *formularate.Result, c *formularate.Charges) { c.DeliveryPoints++ },
	} {
		got := terms()
		charges := got.Charges["A"]
		change(&got, &charges)
		got.Charges["A"] = charges
		same(t, what+" goes unseen", cmp.Equal(want.Line, got.Line) && cmp.Equal(want.Charges, got.Charges), false)
	}
}

func TestTermsAreEqualByValue(t *testing.T) {
	of := func(d decimal.Decimal) formularate.Term { return formularate.Term{Value: d} }
	one := of(testkit.Dec("1"))
	same(t, "1 and 1.00", one.Equal(of(decimal.New(100, -2))), true)
	same(t, "an absurd value and itself", of(absurd).Equal(of(absurd)), true)
	same(t, "an absurd value and 1", of(absurd).Equal(one) || one.Equal(of(absurd)), false)
}

func TestDataThatNoAmountDependsOnCanBeRemoved(t *testing.T) {
	whole := func() input {
		in := billed()
		in.Customers[0].Lines, in.Workpapers.Remeasurement = nil, sample.Detailed().Workpapers.Remeasurement
		in.Workpapers.HighestDebtRate = testkit.Given("0.08")
		return in
	}
	amounts := func(r formularate.Result) (list []string) {
		for _, l := range slices.Concat(r.Statement.Lines, r.ChargeStatement.Lines, r.TrueUpStatement.Lines) {
			list = append(list, exact.Text(l.Amount))
		}
		return list
	}
	want := amounts(settle(t, whole()))
	rapid.Check(t, func(t *rapid.T) {
		in := whole()
		for _, remove := range []func(){
			func() { in.Workpapers.LineMiles = nil },
			func() { in.Workpapers.Remeasurement = nil },
			func() { in.Workpapers.HighestDebtRate.Valid = false },
			func() { delete(in.Form1Lines, "207.75") },
			func() { in.Form1Lines["112.18"] = in.Form1Lines["112.18"][1:] },
			func() { in.PrimeRates = in.PrimeRates[32:50] }, // September 2020 to February 2022
		} {
			if rapid.Bool().Draw(t, "removed") {
				remove()
			}
		}
		if got := amounts(testkit.Must(formularate.Settle(in))); !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	})
}

func TestWorking(t *testing.T) {
	lines := settle(t, sample.Input()).Statement.Lines
	same(t, "summary", lines[4].Summary, "Payroll taxes × the class's share of wages: $4,000,000.00 × 0.075")
	same(t, "working", outline(lines[4].Working...), `Substation payroll tax expense = $4,000,000.00 × 0.075
  Payroll taxes (workpaper payroll_tax)
  Substation wages and salaries allocation factor (worked out under return)
`)
	contains(t, outline(lines[0].Working...),
		"Station equipment (362) (Form 1 page 207 line 62, given directly)",
		"Distribution plant at 2020-12-31 (workpaper distribution_plant)", "Distribution plant at 2021-02-28", "Account 282 at 2021-12-31",
		"Federal income tax rate (given as federal_tax_rate)",
		"Cap on the common equity ratio (printed in the tariff)",
		"Substation plant allocation factor (worked out above)",
		"Substation administrative and general expense (worked out under administrative-general)")
	contains(t, outline(lines[5].Working...), "Rents other than pole rentals = $1,000,000.00 − $700,000.00")
}

func TestRoundedLinesThatMissTheRequirementAreNoted(t *testing.T) {
	// Municipal and payroll tax each gain under half a cent, and together more.
	in := sample.Input()
	in.Workpapers.MunicipalTax, in.Workpapers.PayrollTax = testkit.Decs("25000000.03"), testkit.Decs("4000000.06")
	total := worked(substationTotal + " + 0.03*0.144 + 0.06*0.075")
	contains(t, notes(settle(t, in).Statement, statement.Remark), "The substation class's rounded lines add up to "+
		exact.Dollars(worked(substationTotal).Round(2))+". Customers' charges rest on the unrounded sum, which is "+exact.Dollars(total.Round(2)))
}

func specForecast(t *testing.T) {
	in := sample.Input()
	in.Basis = formularate.Forecast
	r := settle(t, in)
	define(t, []definition{{"D-3 II: a forecast is worked by the same formula as actual costs", r.Line.Total, lineTotal}})
	contains(t, notes(r.ChargeStatement, statement.Estimated), "subject to the annual true-up")

	in = sample.Input()
	in.Year = 2012
	contains(t, notes(settle(t, in).Statement, statement.Review), "Central Vermont")
}

func TestSettleIgnoresOrderAndLeavesItsInputAlone(t *testing.T) {
	in, untouched := billed(), billed()
	want := settle(t, in)
	if !reflect.DeepEqual(in, untouched) {
		t.Error("Settle changed its input")
	}
	slices.Reverse(in.Customers)
	slices.Reverse(in.Bills)
	got := settle(t, in)
	if !reflect.DeepEqual(got.ChargeStatement, want.ChargeStatement) || !reflect.DeepEqual(got.TrueUpStatement, want.TrueUpStatement) {
		t.Error("the statements depend on the order of the input")
	}
}

// Each case of a property is a whole settlement, so there are few by default.
func init() { testkit.Must(0, flag.Set("rapid.checks", "20")) }

// jitter multiplies some plant and expense accounts by a factor from 1 to 3.
func jitter(t *rapid.T, in formularate.Input) {
	for _, line := range []formularate.PageLine{"207.60", "207.62", "207.65", "207.68", "207.70", "207.74", "322.134", "322.142", "322.143", "322.149"} {
		in.Form1Lines[line][0] = in.Form1Lines[line][0].Mul(decimal.New(rapid.Int64Range(1000, 3000).Draw(t, string(line)), -3))
	}
}

func TestClassesAndTheRestAddUpToTheWhole(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := sample.Input()
		jitter(t, in)
		r := testkit.Must(formularate.Settle(in))
		line := func(l formularate.PageLine) string { return exact.Text(in.Form1Lines[l][0]) }
		// The rest of the plant is 368, 369, 371, 372 and 373, with its part of 374.
		rest := "(" + line("207.68") + " + 100*M)"
		share := "(" + rest + " / (" + rest + " + 330*M + " + line("207.62") + " + " + line("207.65") + " + " + line("207.70") + "))"
		plant := "(" + rest + " + " + line("207.74") + "*" + share + ")"
		plantShare := "(" + plant + "/" + exact.Text(r.Company.YearEndPlant.Value) + ")"
		equal(t, "the classes' shares of plant", exact.Sum(r.Substation.PlantFactor.Value, r.Line.PlantFactor.Value, r.Meter.PlantFactor.Value), "1 - "+plantShare)
		expense := "(1.48*M + (" + line("322.134") + "+M)*" + share + " + (" + line("322.142") + "+M)*" + plantShare + ")"
		equal(t, "the classes' expense", exact.Sum(r.Substation.OperationMaintenance.Value, r.Line.OperationMaintenance.Value, r.Meter.OperationMaintenance.Value),
			exact.Text(r.Company.OperationMaintenance.Value)+" - "+expense)
	})
}

func TestScalingEveryDollarScalesTheRequirement(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in, k := sample.Input(), decimal.New(rapid.Int64Range(1, 100_000).Draw(t, "thousandths"), -3)
		w := in.Workpapers
		lists := []formularate.Amounts{
			w.DistributionPlant, w.GeneralPlant, w.TotalPlant, w.DistributionReserve, w.GeneralReserve, w.ADIT282, w.ADIT283, w.ADIT190,
			w.PayrollTax, w.MunicipalTax, w.PBOPExpense, w.PoleRentals, w.SubstationLand, w.RegulatoryAssets, w.RegulatoryAmortization,
		}
		for _, amounts := range in.Form1Lines {
			lists = append(lists, amounts)
		}
		for _, amounts := range lists {
			for i := range amounts {
				amounts[i] = amounts[i].Mul(k)
			}
		}
		in.Rates.FixedPBOP, in.Customers = exact.Given(testkit.Dec("2180830").Mul(k)), nil
		r := testkit.Must(formularate.Settle(in))
		equal(t, "substations", r.Substation.Total.Value, substationTotal+"*"+exact.Text(k))
		equal(t, "lines", r.Line.Total.Value, lineTotal+"*"+exact.Text(k))
		equal(t, "meters", r.Meter.Total.Value, meterTotal+"*"+exact.Text(k))
	})
}

func TestAmountsFromJSON(t *testing.T) {
	for text, want := range map[string]string{`"1.5"`: "1.5", `2e3`: "2000", `["1", 2.25]`: "1 2.25", `[]`: "", `null`: "7"} {
		got := formularate.Amounts(testkit.Decs("7"))
		if err := got.UnmarshalJSON([]byte(text)); err != nil || !slices.EqualFunc(got, testkit.Decs(want), decimal.Decimal.Equal) {
			t.Errorf("%s gives %d amounts, error %v; want %s", text, len(got), err, want)
		}
	}
	for _, text := range []string{`[1, null]`, `"1,000"`, `{}`, `[[1]]`, `true`, `"1e999999999"`, `[1`} {
		if err := json.Unmarshal([]byte(text), new(formularate.Amounts)); err == nil {
			t.Errorf("%s was accepted", text)
		}
	}
}

func TestPrimeRatesGiveFERCsPublishedRates(t *testing.T) {
	var primes []formularate.PrimeRate
	for _, row := range bytes.Fields(testkit.Must(os.ReadFile(testkit.Shared(t, "data/ferc/MPRIME.csv"))))[1:] {
		day, percent, _ := strings.Cut(string(row), ",")
		primes = append(primes, formularate.PrimeRate{Month: testkit.Date(day).Month(), Percent: testkit.Dec(percent)})
	}
	for i, want := range []string{"8.04", "7.55", "7.50", "7.50", "7.20", "6.78", "6.75"} {
		month := testkit.Month("2025-01").Add(3 * i)
		testkit.Equal(t, "the rate from "+month.String(), testkit.Must(formularate.QuarterlyRate(primes, month)), want)
	}
}

func BenchmarkSettle(b *testing.B) {
	in := sample.Input()
	b.ReportAllocs()
	for b.Loop() {
		testkit.Must(formularate.Settle(in))
	}
}
