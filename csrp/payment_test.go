package csrp_test

import (
	"testing"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/csrp"
	"github.com/ratebook-go/ratebook/internal/testkit"
)

func withHigherRate(r csrp.Rates, fromEvent int) csrp.Rates {
	r.HigherReservationPerKWMonth, r.HigherFromEvent = given("4"), fromEvent
	return r
}

func TestReservationPayment(t *testing.T) {
	for _, c := range []struct {
		name   string
		events int
		rates  csrp.Rates
		want   string
	}{
		{"it is kW × rate × factor", 9, rates, "630"}, // 250 × 3 × 0.84
		{"a higher rate waits for its event", 4, withHigherRate(rates, 5), "630"},
		{"and then applies", 5, withHigherRate(rates, 5), "840"}, // 250 × 4 × 0.84
		{"a rate of zero is a rate", 0, csrp.Rates{ReservationPerKWMonth: given("0")}, "0"},
	} {
		t.Run(c.name, func(t *testing.T) {
			testkit.Equal(t, "payment", testkit.Must(csrp.ReservationPayment(dec("250"), dec("0.84"), c.events, c.rates)), c.want)
		})
	}
	faults(t, testkit.ErrOf(csrp.ReservationPayment(absurd, absurd, -1, csrp.Rates{PlannedPerKWh: given("-1"), HigherFromEvent: 5})),
		"contracted_kw", "factor", "planned_events", "rates.reservation_per_kw_month", "rates.planned_per_kwh", "rates.higher_reservation_per_kw_month")
	faults(t, testkit.ErrOf(csrp.ReservationPayment(dec("250"), dec("1"), 0, withHigherRate(rates, 0))), "rates.higher_from_event")
}

func TestPerformancePayment(t *testing.T) {
	for _, c := range []struct {
		name         string
		kind         csrp.EventKind
		relief, want string // with 100 kW contracted
		rate         string
	}{
		{"a planned event pays each positive hour, without a cap", csrp.Planned, "150 10 -40 5", "33", "rates.planned_per_kwh"}, // 165 × 0.20
		{"an unplanned event has its own rate", csrp.Unplanned, "150 10", "48", "rates.unplanned_per_kwh"},                      // 160 × 0.30
		{"a test is paid as planned, up to the contracted kW", csrp.Test, "150", "20", "rates.planned_per_kwh"},
	} {
		t.Run(c.name, func(t *testing.T) {
			testkit.Equal(t, "payment", testkit.Must(csrp.PerformancePayment(c.kind, decs(c.relief), dec("100"), rates)).Amount, c.want)
			faults(t, testkit.ErrOf(csrp.PerformancePayment(c.kind, decs(c.relief), dec("100"), csrp.Rates{})), c.rate)
		})
	}
	faults(t, testkit.ErrOf(csrp.PerformancePayment(0, []decimal.Decimal{absurd}, dec("0"), rates)), "kind", "relief_kw[0]", "contracted_kw")
}

func TestLostReservationPayment(t *testing.T) {
	meter := csrp.LateMeter{PledgedKW: dec("80"), From: month("2012-06"), Through: month("2013-05")}
	excused := meter
	excused.Excused = true
	for _, c := range []struct {
		name        string
		meter       csrp.LateMeter
		month, want string
	}{
		{"62.2 nothing is lost before the delay", meter, "2012-05", "0"},
		{"62.2 its first month is paid", meter, "2012-06", "240"}, // 80 × $3
		{"62.2 and its last", meter, "2013-05", "240"},
		{"62.2 but no later one", meter, "2013-06", "0"},
		{"62.2 nor one outside the capability period", meter, "2012-10", "0"},
		{"62.2 nor a delay beyond the company's control", excused, "2012-06", "0"},
	} {
		t.Run(c.name, func(t *testing.T) {
			testkit.Equal(t, "payment", testkit.Must(csrp.LostReservationPayment(c.meter, month(c.month), rates)), c.want)
		})
	}
	faults(t, testkit.ErrOf(csrp.LostReservationPayment(csrp.LateMeter{}, calendar.Month{}, csrp.Rates{})), "pledged_kw", "from", "through", "month", "rates.reservation_per_kw_month")
}
