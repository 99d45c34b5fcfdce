package transmission_test

import (
	"cmp"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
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

func specTrueUp(t *testing.T) {
	type input = transmission.TrueUpInput
	// inJuly is due 91 days before it is trued up.
	inJuly := func(customer transmission.Input, change func(*input)) input {
		in := trueUp()
		in.Estimated, in.Actual, in.Due = customer, customer, in.Due[:1]
		return with(in, change)
	}
	network := func(change func(*input)) input {
		return inJuly(networkCustomer("2019-07", "2019-07"), func(in *input) {
			in.Actual.Rates.RevenueRequirement = dec("25200000")
			change(in)
		})
	}
	firm := func(change func(*input)) input {
		customer := pathCustomer("firm yearly 1000, 2019-01-01, 2020-01-01")
		customer.Distribution.LinePerMonth = given("100")
		return inJuly(customer, change)
	}
	invoiced := func(code statement.Code, amount string) []transmission.Billed {
		return []transmission.Billed{{Month: july, Code: code, Amount: given(amount)}}
	}
	sent := fromFigures(figures(12, july, "6000", "600000"))
	metered := func(customer transmission.Input, from, loadKW string) transmission.Input {
		network := *customer.Network
		network.Load = load(from, "2019-07", "6000", from+"-01 00:00="+loadKW)
		customer.Network, customer.System.Load = &network, load(from, "2019-07", "600000")
		return customer
	}
	corrected := list("true-up: (13,200 − 6,000) / 12 × ($24,000,000 / 600,000 + $3) / 12 = $2,150")
	indexed := list("true-up: −$5,974 × (1.2% − 1%) / 0.111% / 12 = −$897.00")
	const rise = "($25,200,000 − $24,000,000) × 1% / 12"
	for _, c := range []struct {
		name         string
		in           input
		want, review []string
	}{
		{"a difference is collected with interest from its bill's due date", network(func(*input) {}), list("true-up: "+rise+" = $1,000", "true-up-interest: $1,000 × 7.32% × 91/366 = $18.20"), nil},
		{"an overcharge is refunded with interest", network(func(in *input) { in.Estimated, in.Actual = in.Actual, in.Estimated }), list("true-up: −"+rise+" = −$1,000", "true-up-interest: −$1,000 × 7.32% × 91/366 = −$18.20"), nil},
		{"corrected loads are trued up", inJuly(fromFigures(figures(12, july, "6000", "600000")), func(in *input) { in.Actual = fromFigures(figures(12, july, "6600", "600000")) }),
			list("true-up: (6,600 − 6,000) × ($24,000,000 / 600,000 + $3) / 12 = $2,150"), nil},
		{"corrected hourly loads replace the monthly figures that were billed", inJuly(sent, func(in *input) { in.Actual = metered(sent, "2019-07", "13200") }),
			corrected, list("For 2019-07 the corrected hourly loads give a load of 13,200 kW")},
		{"corrected hourly loads replace an earlier month of the state", inJuly(networkCustomer("2019-07", "2019-07"), func(in *input) { in.Actual = metered(in.Actual, "2019-06", "13200") }),
			corrected, list("For 2019-06 the corrected hourly loads")},
		{"a corrected state replaces the monthly figures that were billed", inJuly(sent, func(in *input) {
			in.Actual.State = transmission.State{Customer: "A", Through: july.Add(-1), Months: roll(1, july.Add(-1), "13200", "600000")}
		}), corrected, nil},
		{"corrected monthly figures outrank corrected hourly loads", inJuly(sent, func(in *input) {
			in.Actual = metered(fromFigures(figures(11, july.Add(-1), "6000", "600000"), figures(1, july, "13200", "600000")), "2019-07", "9000")
		}), corrected, nil},
		{"hourly loads that are as they were billed replace no monthly figure", inJuly(metered(sent, "2019-07", "13200"), func(*input) {}), list("true-up: $0"), nil},
		{"a corrected hourly load without the system's replaces no monthly figure", inJuly(sent, func(in *input) {
			in.Actual = metered(sent, "2019-07", "13200")
			in.Actual.System = transmission.System{}
		}), list("true-up: $0"), list("stay as they were billed")},
		{"a line charge that the actual figures leave out is refunded, for review", network(func(in *input) { in.Estimated.Distribution.LinePerMonth = given("300") }),
			list("true-up: " + rise + " − $300 = $700"), list("refunded in full: Line charge")},
		{"a line charge that turns out to be zero is refunded", network(func(in *input) {
			in.Estimated.Distribution.LinePerMonth, in.Actual.Distribution.LinePerMonth = given("300"), given("0")
		}), list("true-up: " + rise + " − $300 = $700"), nil},
		{"a line that was invoiced with the other sign is taken as given, for review", network(func(in *input) { in.Billed = invoiced(transmission.CodeScheduling, "-1500") }),
			list("true-up: " + rise + " + 6,000 × $3 / 12 + $1,500 = $4,000"), list("Check the sign")},
		{"the total that was invoiced replaces the estimate's", network(func(in *input) { in.Billed = invoiced("", "22000") }), list("true-up: $25,200,000 × 1% / 12 + 6,000 × $3 / 12 + 2 × $40 − $22,000 = $580"), nil},
		{"a line that was invoiced replaces the estimate's", network(func(in *input) { in.Billed = invoiced(transmission.CodeScheduling, "1400") }), list("true-up: " + rise + " + 6,000 × $3 / 12 − $1,400 = $1,100"), nil},
		{"invoiced totals need no estimate", network(func(in *input) { in.Estimated, in.Billed = transmission.Input{}, invoiced("", "22000") }), list("true-up: $25,200,000 × 1% / 12 + 6,000 × $3 / 12 + 2 × $40 − $22,000 = $580"), nil},
		{"without an estimate only the lines that were invoiced are trued up", network(func(in *input) {
			in.Estimated, in.Billed = transmission.Input{}, invoiced(transmission.CodeNetwork, "20500")
		}),
			list("true-up: $25,200,000 × 1% / 12 − $20,500 = $500"), list("not given: Scheduling and dispatch; Metering charge.")},
		{"point-to-point rates and distribution charges are not trued up", firm(func(in *input) {
			in.Actual.Rates.PointToPointRevenueRequirement, in.Actual.Rates.AnnualPeakKW, in.Actual.Distribution.LinePerMonth = dec("99000000"), dec("900000"), given("110")
		}), list("true-up: $0", "true-up-interest: $0"), nil},
		{"a firm customer's scheduling is trued up, as Schedule 1 says", firm(func(in *input) { in.Actual.Rates.LoadDispatchingCost = given("2880000") }), list("true-up: 1,000 × ($3.60 − $3) / 12 = $50"), nil},
		{"a reservation that was billed in error is refunded", firm(func(in *input) { in.Actual.Reservations = reserve("firm yearly 1000, 2019-08-01, 2020-08-01") }),
			list("true-up: −1,000 × ($91.104 + $3) / 12 = −$7,842"), list("corrects that bill")},
		{"a facility credit is trued up to VELCO's actual cost, as G B.4 says", inJuly(networkCustomer("2019-07", "2019-07"), func(in *input) {
			in.Estimated.Utility, in.Estimated.Rates = transmission.HydePark, withFacilities(transmission.Lamoille)
			in.Actual = in.Estimated
			in.Actual.Rates.SpecificFacilities = []transmission.FacilityCost{{Project: transmission.Lamoille, PerYear: given("960000")}}
		}), list("true-up: ($1,200,000 − $960,000) × 1% / 12 = $200"), nil},
		{"an F-3 credit is trued up to the share of December, as F-3 4 says", indexedThrough("2019-12"), indexed, nil},
		{"a true-up that ends before December indexes an F-3 credit by its last month", indexedThrough("2019-11"), indexed, list("stands in for the Service Year's")},
	} {
		t.Run(c.name, func(t *testing.T) {
			if c.in.Estimated.Customer != "" {
				spec.Given(t, "as estimated:")
				givenInput(t, c.in.Estimated)
			}
			for _, b := range c.in.Billed {
				spec.Given(t, "$%v invoiced in %v for %v", b.Amount, b.Month, cmp.Or(b.Code, "the whole bill"))
			}
			spec.Given(t, "as it turned out:")
			givenInput(t, c.in.Actual)
			spec.Given(t, "a first bill due on %v, a true-up on %v and a prime rate of %v%%", c.in.Due[0], c.in.Paid, c.in.PrimeRates[0].Percent)
			s := ok(transmission.TrueUp(c.in))(t).Statement
			thenLines(t, s, c.want...)
			thenReviews(t, s, c.review)
		})
	}
}

// indexedThrough is two months of an F-3 customer, whose share goes from 1% to 1.2%.
func indexedThrough(through string) transmission.TrueUpInput {
	in, from := trueUp(), month(through).Add(-1).String()
	in.Estimated = networkCustomer(from, through)
	in.Estimated.Utility, in.Estimated.Election = transmission.Jacksonville, transmission.AttachmentF3
	in.Estimated.Network.Load = load(from, through, "6000", through+"-01 00:00=20400")
	in.Actual = in.Estimated
	return in
}

func TestTrueUpWorking(t *testing.T) {
	s := ok(transmission.TrueUp(trueUp()))(t).Statement
	wantLines(t, s, "true-up 1000.00", "true-up-interest 18.20", "true-up 1000.00", "true-up-interest 6.00") // 91 and 30 days × $0.20
	testkit.Golden(t, "testdata/true-up.txt", []byte(fullText(s)))

	in := trueUp()
	in.Estimated, in.Actual = in.Actual, in.Estimated
	lacking := ok(transmission.TrueUp(in))(t).Statement.Lines[0].Working[3]
	equal(t, "a line that the actual bill lacks", lacking.Label+" "+lacking.Formula, "Change: Line charge $0.00 − $50.00 billed")
	equal(t, "its working", len(lacking.Steps), 0)

	in.Estimated, in.Due = pathCustomer("non-firm monthly 1000, 2019-07-01, 2019-08-01"), in.Due[:1]
	in.Actual = pathCustomer("non-firm monthly 1000, 2019-08-01, 2019-09-01")
	equal(t, "the working of a bill's only line, billed in error", len(ok(transmission.TrueUp(in))(t).Statement.Lines[0].Working[0].Steps), 0)

	in = trueUp()
	in.Billed = []transmission.Billed{{Month: august, Amount: given("21600")}}
	s = ok(transmission.TrueUp(in))(t).Statement
	equal(t, "differences", amounts(s, formularate.CodeTrueUp), "1000.00 980.00") // 22,580 − 21,600
	wantText(t, fullText(s), "The rest of the invoice's total")
	equal(t, "tables beside a whole bill", len(s.Figures), 2)

	in.Estimated = transmission.Input{}
	in.Billed = []transmission.Billed{{Month: july, Code: transmission.CodeNetwork, Amount: given("1")}, {Month: august, Code: transmission.CodeNetwork, Amount: given("2")}}
	equal(t, "network service as billed", texts(ok(transmission.TrueUp(in))(t).Statement.Figures[0].Series[0].Values), "1 2 3")
}

func TestAPointToPointYearIsTruedUpAcrossJune(t *testing.T) {
	in := trueUp()
	in.Estimated = pathCustomer("firm yearly 1000, 2019-01-01, 2020-01-01")
	in.Estimated.From, in.Estimated.Through, in.Estimated.Distribution.LinePerMonth = month("2019-05"), month("2019-06"), given("100")
	in.Actual = in.Estimated
	in.Actual.Distribution, in.Actual.Rates.PointToPointRevenueRequirement = formularate.Charges{}, decimal.Decimal{}
	s := ok(transmission.TrueUp(in))(t).Statement
	testkit.Equal(t, "total", s.Total(), "0")
	equal(t, "tables without network service", len(s.Figures), 0)
	wantText(t, fullText(s), "priced on past costs")

	in.Billed = []transmission.Billed{{Month: month("2019-05"), Amount: given("1")}}
	testkit.Problem(t, testkit.ErrOf(transmission.TrueUp(in)), rule.ErrInvalid, "actual.through")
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
	billed := func(entries ...transmission.Billed) error { return of(func(in *input) { in.Billed = entries }) }
	whole, line := transmission.Billed{Month: july, Amount: given("1")}, transmission.Billed{Month: july, Code: transmission.CodeNetwork, Amount: given("1")}
	refuses(t, []refusal{
		{"no amount billed", billed(transmission.Billed{Month: july}), rule.ErrMissing, "billed[0].amount"},
		{"no month billed", billed(transmission.Billed{}), rule.ErrMissing, "billed[0].month"},
		{"an earlier month billed", billed(transmission.Billed{Month: july.Add(-1)}), rule.ErrInvalid, "billed[0].month"},
		{"a later month billed", billed(transmission.Billed{Month: august.Add(1)}), rule.ErrInvalid, "billed[0].month"},
		{"an unknown line billed", billed(transmission.Billed{Month: july, Code: "net"}), rule.ErrInvalid, "billed[0].code"},
		{"a line billed twice", billed(line, line), rule.ErrInvalid, "billed[1]"},
		{"a line after the whole bill", billed(whole, line), rule.ErrInvalid, "billed[1]"},
		{"the whole bill after a line", billed(line, whole), rule.ErrInvalid, "billed[1]"},
		{"a month with neither estimate nor amount", of(func(in *input) { in.Estimated, in.Billed = transmission.Input{}, []transmission.Billed{whole} }), rule.ErrMissing, "billed"},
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
