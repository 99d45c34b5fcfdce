package formularate_test

import (
	"testing"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/formularate/internal/sample"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/statement"
)

func bill(customer, month, due, estimated, actual string) formularate.Bill {
	return formularate.Bill{Customer: customer, Month: testkit.Month(month), Due: testkit.Date(due), Estimated: testkit.Given(estimated), Actual: testkit.Given(actual)}
}

func trueUpInput() formularate.TrueUpInput {
	return formularate.TrueUpInput{Paid: testkit.Date("2022-06-30"), PrimeRates: eightPercent(), Bills: []formularate.Bill{
		bill("B", "2021-12", "2022-02-04", "500", "500"),
		bill("A", "2021-12", "2022-02-04", "1000", "1200"),
		bill("B", "2021-11", "2022-01-04", "900", "600"),
	}}
}

func specTrueUp(t *testing.T) {
	in := trueUpInput()
	s := testkit.Must(formularate.TrueUp(in)).Statement
	same(t, "lines", len(s.Lines), 6)
	for i, c := range []struct{ name, line, want, summary string }{
		{"§ 4.1.1.3(i) an overcharge is refunded", "2021-11 B true-up", "600 - 900", "The actual charge is $600.00 and $900.00 was billed, so the difference is refunded."},
		{"§ 4.1.1.3(i) a refund bears interest from that bill's due date", "2021-11 B true-up-interest", "-300 * ((1 + 0.08*86/365) * (1 + 0.08*91/365) - 1)", "on -$300.00 from the bill's due date, 2022-01-04, to 2022-06-30"},
		{"§ 4.1.1.3(i) an undercharge is collected", "2021-12 A true-up", "1200 - 1000", "the difference is collected"},
		{"§ 4.1.1.3(i) an undercharge bears interest from that bill's due date", "2021-12 A true-up-interest", "200 * ((1 + 0.08*55/365) * (1 + 0.08*91/365) - 1)", "compounded"},
		{"§ 4.1.1.3(i) a right estimate needs nothing", "2021-12 B true-up", "0", "nothing is owed"},
		{"§ 4.1.1.3(i) a right estimate bears no interest", "2021-12 B true-up-interest", "0", "no difference"},
	} {
		t.Run(c.name, func(t *testing.T) {
			l := s.Lines[i]
			same(t, "line", string(l.Period)+" "+l.Party+" "+string(l.Code), c.line)
			b := in.Bills[2-i/2]
			spec.Given(t, "$%v billed for %v and due on %v, an actual charge of $%v, settlement on %v, and a steady prime rate of %v%%",
				b.Estimated, b.Month, b.Due, b.Actual, in.Paid, in.PrimeRates[0].Percent)
			thenCents(t, "the "+string(l.Code), l.Amount, c.want)
			contains(t, l.Summary, c.summary)
		})
	}
	same(t, "working", outline(s.Lines[0].Working...), "Actual charge less the estimate = $600.00 − $900.00\n")
	same(t, "months of interest", len(s.Lines[1].Working), 6)
	same(t, "notes in June", len(s.Notes), 0)

	late := trueUpInput()
	late.Paid = testkit.Date("2022-07-01")
	contains(t, notes(testkit.Must(formularate.TrueUp(late)).Statement, statement.Review), "collected or refunded in 2022-06")
}

func TestTrueUpOfEqualAmountsIsZeroAndNeedsNoPrimeRates(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		month := testkit.Month("2021-01").Add(rapid.IntRange(0, 11).Draw(t, "month"))
		amount := exact.Given(decimal.New(rapid.Int64Range(-1e9, 1e9).Draw(t, "cents"), -2))
		r := testkit.Must(formularate.TrueUp(formularate.TrueUpInput{
			Bills: []formularate.Bill{{Customer: "A", Month: month, Due: month.Last().AddDays(35), Estimated: amount, Actual: amount}},
			Paid:  testkit.Date("2022-06-30"), Accrual: formularate.Accrual(rapid.IntRange(0, 1).Draw(t, "accrual")),
		}))
		testkit.Equal(t, "difference", r.Statement.Lines[0].Amount, "0")
		testkit.Equal(t, "interest", r.Statement.Lines[1].Amount, "0")
	})
}

func TestTrueUpRefuses(t *testing.T) {
	type trueUp = formularate.TrueUpInput
	for _, c := range []struct {
		name   string
		change func(*trueUp)
		kind   error
		field  string
	}{
		{"no bills", func(in *trueUp) { in.Bills = nil }, missing, "bills"},
		{"no day of payment", func(in *trueUp) { *in = trueUp{Bills: in.Bills} }, missing, "paid"},
		{"no customer", func(in *trueUp) { in.Bills[1].Customer = "" }, missing, "bills[1].customer"},
		{"no month", func(in *trueUp) { in.Bills[0] = formularate.Bill{} }, missing, "bills[0].month"},
		{"no due date", func(in *trueUp) { in.Bills[0] = formularate.Bill{} }, missing, "bills[0].due"},
		{"no estimate", func(in *trueUp) { in.Bills[1].Estimated.Valid = false }, missing, "bills[1].estimated"},
		{"an absurd actual", func(in *trueUp) { in.Bills[1].Actual = exact.Given(absurd) }, invalid, "bills[1].actual"},
		{"one bill twice", func(in *trueUp) { in.Bills[1].Customer = "B" }, invalid, "bills[1].month"},
		{"two service years", func(in *trueUp) { in.Bills[2].Month = testkit.Month("2020-12") }, invalid, "bills[2].month"},
		{"a bill due before its service", func(in *trueUp) { in.Bills[2].Due = testkit.Date("2021-10-31") }, invalid, "bills[2].due"},
		{"a bill due after the true-up", func(in *trueUp) { in.Bills[2].Due = testkit.Date("2022-07-01") }, invalid, "bills[2].due"},
		{"no prime rates for the earliest bill", func(in *trueUp) { in.PrimeRates = primes("2021-12", "8 8 8") }, missing, "prime_rates"},
	} {
		t.Run(c.name, func(t *testing.T) {
			in := trueUpInput()
			c.change(&in)
			_, err := formularate.TrueUp(in)
			testkit.Problem(t, err, c.kind, c.field)
		})
	}
}

// billed returns the sample with a year of bills to A, and December's to B.
func billed() input {
	in := sample.Input()
	in.Paid, in.PrimeRates = testkit.Date("2022-06-30"), eightPercent()
	for m := range testkit.Month("2021-01").Through(testkit.Month("2021-12")) {
		in.Bills = append(in.Bills, formularate.Bill{Customer: "A", Month: m, Due: m.Add(2).First(), Estimated: testkit.Given("2000")})
	}
	in.Bills = append(in.Bills, formularate.Bill{Customer: "B", Month: testkit.Month("2021-12"), Due: testkit.Date("2022-05-31"), Estimated: testkit.Given("1000")})
	return in
}

func specTrueUpAtTheFormulasCharges(t *testing.T) {
	in := billed()
	in.Readings.Interest = formularate.MonthlyFactors
	s := settle(t, in).TrueUpStatement
	cents := func(arithmetic string) string { return exact.Text(worked(arithmetic).Round(2)) }
	t.Run("§ 4.1.1.3(i) the actual charge is the sum of the customer's rounded charges", func(t *testing.T) {
		spec.Given(t, "$%v billed for %v", in.Bills[0].Estimated, in.Bills[0].Month)
		givenFor(t, s.Lines[0].Working[0])
		thenCents(t, "the true-up", s.Lines[0].Amount, cents(substationCharge)+" + "+cents(lineCharge)+" + "+cents("2*"+pointCharge)+" - 2000")
	})
	t.Run("§ 4.1.1.3(i) the difference bears interest by the reading in force, here June's factor of 8% × 30/365", func(t *testing.T) {
		spec.Given(t, "$%v billed and due on %v, settlement on %v, and accrual by %v", in.Bills[12].Estimated, in.Bills[12].Due, in.Paid, in.Readings.Interest)
		givenFor(t, s.Lines[24].Working[0])
		thenCents(t, "the interest", s.Lines[25].Amount, "("+cents(pointCharge)+" - 1000) * 0.0066")
	})
	contains(t, outline(s.Lines[0].Working...), "  Monthly line charge at actual costs")
	same(t, "notes", notes(s, statement.Review), "These customers have bills for fewer than 12 months, and only those are trued up: B.\n")
	same(t, "its parties", s.Notes[0].Parties, statement.NewParties("B"))
}

func TestBillsThatAreLeftOutOrRefused(t *testing.T) {
	in := sample.Input()
	in.PrimeRates = eightPercent()
	contains(t, notes(settle(t, in).TrueUpStatement, statement.NotChecked), "no bills are given")
	refuse(t, billed, []fault{
		{"a true-up to a forecast", func(in *input) { in.Basis = formularate.Forecast }, invalid, "basis", ""},
		{"a stranger's bill", func(in *input) { in.Bills[0].Customer = "C" }, invalid, "bills[0].customer", `"C" is not`},
		{"another year's bills", func(in *input) { in.Year = 2020 }, invalid, "bills[0].month", "not in 2020"},
		{"an actual charge", func(in *input) { in.Bills[3].Actual = testkit.Given("1") }, invalid, "bills[3].actual", "left out"},
		{"a day of payment and no bills", func(in *input) { in.Bills, in.PrimeRates = nil, nil }, missing, "bills", ""},
		{"no prime rates", func(in *input) { in.PrimeRates = nil }, missing, "prime_rates", ""},
	})
}
