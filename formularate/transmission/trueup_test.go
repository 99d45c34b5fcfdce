package transmission_test

import (
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

// trueUp is July and August 2019 at a share of 1%, due 91 and 30 days before they
// are trued up. Prime is 7.32% a year, which is 0.02% a day in 2020.
func trueUp() transmission.TrueUpInput {
	estimated := networkCustomer("2019-07", "2019-08")
	actual := estimated
	actual.Rates.RevenueRequirement = dec("25200000")                                                                           // +$1,000 a month
	actual.Rates.LoadDispatchingCost = given("2304000")                                                                         // 0.24 for 0.25: −$60
	actual.Distribution = formularate.Charges{LinePerMonth: given("50"), PerDeliveryPointMonth: given("45"), DeliveryPoints: 2} // +$60
	return transmission.TrueUpInput{
		Estimated: estimated, Actual: actual, Due: []calendar.Date{date("2020-03-31"), date("2020-05-31")},
		Paid: date("2020-06-30"), PrimeRates: primes("7.32", 2019, 2020),
	}
}

func TestTrueUp(t *testing.T) {
	t.Run("4.1.1 each month's difference is collected, with interest from its due date", func(t *testing.T) {
		s := ok(transmission.TrueUp(trueUp()))(t).Statement
		wantLines(t, s, "true-up 1000.00", "true-up-interest 18.20", "true-up 1000.00", "true-up-interest 6.00") // 91 and 30 days × $0.20
		testkit.Golden(t, "testdata/true-up.txt", []byte(fullText(s)))
	})
	t.Run("4.1.1 an overcharge is refunded, also of a line that the actual bill lacks", func(t *testing.T) {
		in := trueUp()
		in.Estimated, in.Actual = in.Actual, in.Estimated
		s := ok(transmission.TrueUp(in))(t).Statement
		wantLines(t, s, "true-up -1000.00", "true-up-interest -18.20", "true-up -1000.00", "true-up-interest -6.00")
		equal(t, "change", s.Lines[0].Working[3].Label+": "+s.Lines[0].Working[3].Formula, "Change in line-charge: $0.00 − $50.00 billed")
	})
	t.Run("4.1.1 equal bills leave nothing", func(t *testing.T) {
		in := trueUp()
		in.Estimated = pathCustomer("firm monthly 1000, 2019-07-01, 2019-08-01")
		in.Actual, in.Due = in.Estimated, in.Due[:1]
		s := ok(transmission.TrueUp(in))(t).Statement
		wantLines(t, s, "true-up 0.00", "true-up-interest 0.00")
		equal(t, "tables without network service", len(s.Figures), 0)
	})
	t.Run("4.1.1 a line billed in error is refunded without the working that made it", func(t *testing.T) {
		in := trueUp()
		in.Estimated, in.Due = pathCustomer("non-firm monthly 1000, 2019-07-01, 2019-08-01"), in.Due[:1]
		in.Actual = pathCustomer("non-firm monthly 1000, 2019-08-01, 2019-09-01")
		s := ok(transmission.TrueUp(in))(t).Statement
		wantLines(t, s, "true-up -7592.00", "true-up-interest -138.17") // 7,592 × 91 × 0.02%
		equal(t, "steps", len(s.Lines[0].Working[0].Steps), 0)
	})
	t.Run("F-3 4 the credit is trued up to the share at the end of the year", func(t *testing.T) {
		in := trueUp()
		for through, notes := range map[string]int{"2019-11": 2, "2019-12": 1} {
			last := month(through)
			in.Estimated = networkCustomer(last.Add(-1).String(), through)
			in.Estimated.Utility, in.Estimated.Election = transmission.Jacksonville, transmission.AttachmentF3
			in.Estimated.Network.Load = load(last.Add(-1).String(), through, "6000", through+"-01 00:00=13992") // 79,992 / 7,200,000 = 1.111%
			in.Actual = in.Estimated
			s := ok(transmission.TrueUp(in))(t).Statement
			// The first month was billed 5,974 × 1/0.111 / 12 = 4,484.98, and is due 5,974 × 1.111/0.111 / 12 = 4,982.82.
			equal(t, "differences", amounts(s, formularate.CodeTrueUp), "-497.84 0.00")
			equal(t, "notes through "+through, len(s.Notes), notes)
		}
	})
	t.Run("G B.4 a facility credit is trued up to VELCO's actual cost", func(t *testing.T) {
		in := trueUp()
		in.Estimated.Utility, in.Estimated.Rates = transmission.HydePark, withFacilities(transmission.Lamoille)
		in.Actual = in.Estimated
		in.Actual.Rates.SpecificFacilities = []transmission.FacilityCost{{Project: transmission.Lamoille, PerYear: given("960000")}}
		equal(t, "differences", amounts(ok(transmission.TrueUp(in))(t).Statement, formularate.CodeTrueUp), "200.00 200.00") // 240,000 × 1% / 12
	})
}

func TestTrueUpFillsAttachmentE3(t *testing.T) {
	want := [][]string{
		{"25200000 0 0 50 50 45 0.24", "24000000 0 0 0 0 40 0.25"},
		{"4464000 4464000", "6000 6000", "24000000 24000000", "1 1"}, // 744 hours × 6,000 kW
		{"20000 20000 40000", "0 0 0", "80 80 160", "1500 1500 3000", "21580 21580 43160"},
		{"4464000 4464000", "6000 6000", "25200000 25200000", "1 1"},
		{"21000 21000 42000", "50 50 100", "90 90 180", "1440 1440 2880", "22580 22580 45160", "1000 1000 2000"},
	}
	figures := ok(transmission.TrueUp(trueUp()))(t).Statement.Figures
	equal(t, "tables", len(figures), len(want))
	for i, f := range figures {
		t.Run("E-3 "+f.Title, func(t *testing.T) {
			var got []string
			for _, s := range f.Series {
				got = append(got, texts(s.Values))
			}
			equal(t, "columns", strings.Join(got, " | "), strings.Join(want[i], " | "))
		})
	}
}

func TestTrueUpRefuses(t *testing.T) {
	type input = transmission.TrueUpInput
	base := trueUp()
	of := func(change func(*input)) error { return testkit.ErrOf(transmission.TrueUp(with(base, change))) }
	refuses(t, []refusal{
		{"no estimate", testkit.ErrOf(transmission.TrueUp(input{})), rule.ErrMissing, "estimated.customer"},
		{"another customer", of(func(in *input) { in.Actual.Customer = "B" }), rule.ErrInvalid, "actual.customer"},
		{"another first month", of(func(in *input) { in.Actual.From = august }), rule.ErrInvalid, "actual.from"},
		{"another last month", of(func(in *input) { in.Actual.Through = july }), rule.ErrInvalid, "actual.through"},
		{"other readings", of(func(in *input) { in.Actual.Readings.Caps = 1 }), rule.ErrInvalid, "actual.readings"},
		{"network service on one side", of(func(in *input) { in.Actual.Network = nil }), rule.ErrInvalid, "actual.network"},
		{"no actual load", of(func(in *input) { in.Actual.System = transmission.System{} }), rule.ErrMissing, "actual.system.load"},
		{"too few due dates", of(func(in *input) { in.Due = in.Due[:1] }), rule.ErrInvalid, "due"},
		{"a bill due after the true-up", of(func(in *input) { in.Paid = date("2020-05-01") }), rule.ErrInvalid, "due[1]"},
		{"no prime rates", of(func(in *input) { in.PrimeRates = nil }), rule.ErrMissing, "prime_rates"},
		{"other readings for the alternatives", testkit.ErrOf(transmission.TrueUpAlternatives(with(base, func(in *input) { in.Estimated.Readings.Caps = 1 }))), rule.ErrInvalid, "actual.readings"},
	})
}
