package transmission_test

import (
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/statement"
)

var (
	dec, given, decs = testkit.Dec, testkit.Given, testkit.Decs
	date, month      = testkit.Date, testkit.Month
	absurd           = decimal.New(1, 2000000000)
	// July 2019 starts on a Monday, and August on a Thursday.
	july, august = month("2019-07"), month("2019-08")
)

// rates are illustrative. The Yearly Delivery Charge is $91.104 a kW, which every
// divisor goes into, so 1,000 kW cost:
//
//	a month $7,592      a weekday     $350.40   an on-peak hour  $21.90
//	a week  $1,752      a weekend day $249.60   an off-peak hour $10.40
//
// Scheduling costs 2,400,000 / (700,000 + 100,000) / 12 = $0.25 a kW-month.
func rates() transmission.Rates {
	return transmission.Rates{
		RevenueRequirement:             dec("24000000"),
		PointToPointRevenueRequirement: dec("91104000"), AnnualPeakKW: dec("1000000"),
		LoadDispatchingCost: given("2400000"), NetworkLoadKW: dec("700000"), FirmReservedKW: given("100000"),
		LocalServicePlant: dec("100000000"), FacilitySupportPayments: given("6000000"),
	}
}

// at reads "2019-07-01 13:00", or a day alone as its midnight.
func at(s string) time.Time {
	if len(s) == len("2019-07-01") {
		s += " 00:00"
	}
	return testkit.At(s)
}

// reserve reads "firm daily 1000, start, end", for the path "tie".
func reserve(specs ...string) []transmission.Reservation {
	var list []transmission.Reservation
	for i, spec := range specs {
		parts := strings.Split(spec, ", ")
		words := strings.Fields(parts[0])
		r := transmission.Reservation{ID: string(rune('A' + i)), Path: "tie", KW: dec(words[2]), Start: at(parts[1]), End: at(parts[2])}
		testkit.Must(0, r.Service.UnmarshalText([]byte(words[0])))
		testkit.Must(0, r.Term.UnmarshalText([]byte(words[1])))
		if len(words) > 3 {
			r.AgreedPerKW = given(strings.TrimPrefix(words[3], "$"))
		}
		if len(parts) > 3 {
			r.Path = parts[3]
		}
		list = append(list, r)
	}
	return list
}

// load is base kW in each hour of those months, except the hours listed as
// "2019-07-15 18:00=700". An hour listed without a value is a hole.
func load(from, through, base string, except ...string) interval.Series {
	values := map[int64]string{}
	for _, e := range except {
		when, kw, _ := strings.Cut(e, "=")
		values[at(when).Unix()] = kw
	}
	span := calendar.Between(month(from).First(), month(through).Add(1).First())
	return testkit.Series(interval.KW, span, time.Hour, func(t time.Time) string {
		if kw, ok := values[t.Unix()]; ok {
			return kw
		}
		return base
	})
}

// filled returns s with an estimate in its hole at that hour.
func filled(s interval.Series, hour, kw string) interval.Series {
	return testkit.Must(s.Fill([]interval.Reading{{Start: at(hour), Value: dec(kw)}}))
}

// roll returns n equal months that end with through.
func roll(n int, through calendar.Month, loadKW, peakKW string) []transmission.MonthlyLoad {
	var months []transmission.MonthlyLoad
	for m := range through.Add(1 - n).Through(through) {
		months = append(months, transmission.MonthlyLoad{Month: m, LoadKW: dec(loadKW), PeakKW: dec(peakKW)})
	}
	return months
}

// networkCustomer draws 6,000 kW of a flat 600,000 kW system, so its share is 1%.
func networkCustomer(from, through string) transmission.Input {
	before := month(from).Add(-1)
	return transmission.Input{
		Customer: "A", From: month(from), Through: month(through), Rates: rates(),
		System:       transmission.System{Load: load(from, through, "600000")},
		Network:      &transmission.Network{Load: load(from, through, "6000"), Facilities: transmission.TransmissionOnly},
		Distribution: formularate.Charges{PerDeliveryPointMonth: given("40"), DeliveryPoints: 2},
		State:        transmission.State{Customer: "A", Through: before, Months: roll(11, before, "6000", "600000")},
	}
}

func pathCustomer(specs ...string) transmission.Input {
	return transmission.Input{Customer: "A", From: july, Through: july, Rates: rates(), Reservations: reserve(specs...)}
}

// primes returns the same prime rate for each month of those years.
func primes(percent string, from, through int) []formularate.PrimeRate {
	var list []formularate.PrimeRate
	for m := range calendar.NewMonth(from, 1).Through(calendar.NewMonth(through, 12)) {
		list = append(list, formularate.PrimeRate{Month: m, Percent: dec(percent)})
	}
	return list
}

// ok returns v, and stops the test on an error.
func ok[V any](v V, err error) func(*testing.T) V {
	return func(t *testing.T) V {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return v
	}
}

// with returns v after a change.
func with[V any](v V, change func(*V)) V {
	change(&v)
	return v
}

// A refusal is a call that must fail with a problem of that kind at that field.
type refusal struct {
	name  string
	err   error
	kind  error
	field string
}

func refuses(t *testing.T, cases []refusal) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) { testkit.Problem(t, c.err, c.kind, c.field) })
	}
}

func wantText(t *testing.T, got, want string) {
	t.Helper()
	if !strings.Contains(got, want) {
		t.Errorf("got %q, want it to hold %q", got, want)
	}
}

// wantLines compares a statement with "code amount" for each of its lines.
func wantLines(t *testing.T, s statement.Statement, want ...string) {
	t.Helper()
	var got []string
	for _, l := range s.Lines {
		got = append(got, string(l.Code)+" "+exact.Fixed(l.Amount, 2))
	}
	if strings.Join(got, "\n") != strings.Join(want, "\n") {
		t.Errorf("lines:\n got %q\nwant %q", got, want)
	}
}

// amounts returns the amounts of the lines with a code, month by month.
func amounts(s statement.Statement, code statement.Code) string {
	var got []string
	for _, l := range s.Lines {
		if l.Code == code {
			got = append(got, exact.Fixed(l.Amount, 2))
		}
	}
	return strings.Join(got, " ")
}

func texts(values []decimal.Decimal) string {
	var got []string
	for _, v := range values {
		got = append(got, exact.Text(exact.Trusted(v)))
	}
	return strings.Join(got, " ")
}

func equal[V comparable](t *testing.T, what string, got, want V) {
	t.Helper()
	if got != want {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

func list(specs ...string) []string { return specs }
