package csrp_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/csrp"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/performance"
)

func withHigherRate(r csrp.Rates, fromEvent int) csrp.Rates {
	r.HigherReservationPerKWMonth, r.HigherFromEvent = given("4"), fromEvent
	return r
}

func specReservation(t *testing.T) {
	for _, c := range []struct {
		name   string
		events int
		rates  csrp.Rates
		want   string
	}{
		{"the payment is kW × rate × factor", 9, rates, "250 × $3 × 0.84 = $630"},
		{"a higher rate waits for its event", 4, withHigherRate(rates, 5), "250 × $3 × 0.84 = $630"},
		{"a higher rate applies once its event is called", 5, withHigherRate(rates, 5), "250 × $4 × 0.84 = $840"},
		{"a rate of zero is a rate", 0, csrp.Rates{ReservationPerKWMonth: given("0")}, "0"},
	} {
		t.Run(c.name, func(t *testing.T) {
			kw, factor := dec("250"), dec("0.84")
			describeRates(t, c.rates)
			spec.Given(t, "%v kW at a factor of %v, after %v planned events", kw, factor, c.events)
			spec.Then(t, "the payment", testkit.Must(csrp.ReservationPayment(kw, factor, c.events, c.rates)), c.want)
		})
	}
	t.Run("the count for the higher rate leaves out tests, and starts again each summer", func(t *testing.T) {
		in := during("2012-08", "2013-05", season(planned("2012-05-15", "100"), called{csrp.Test, "2012-06-12", "100"}, planned("2012-09-25", "100")))
		in.Rates = withHigherRate(rates, 2)
		pays(t, in, "2012-08 reservation: 100 × $3 × 1.00 = $300", "2012-09 reservation: 100 × $4 × 1.00 = $400",
			"2012-09 performance: 400 × $0.20 = $80", "2013-05 reservation: 100 × $3 × 1.00 = $300")
		says(t, text(in), "The higher rate, since the summer has had 2 planned events: 4")
	})
	t.Run("an event that is void for being short does not bring the higher rate", func(t *testing.T) {
		in := asCalled(july(planned("2012-07-10", "80")), "15:00", "17:00")
		in.Rates, in.Readings.ShortEvent = withHigherRate(csrp.Rates{ReservationPerKWMonth: given("3")}, 1), performance.VoidShort
		pays(t, in, "2012-07 reservation: 100 × $3 × 0.90 = $270")
	})
}

func specPerformancePayment(t *testing.T) {
	for _, c := range []struct {
		name               string
		kind               csrp.EventKind
		relief, want, rate string
	}{
		{"a planned event pays each positive hour, without a cap", csrp.Planned, "150 10 -40 5", "(150 + 10 + 5) × $0.20 = $33", "rates.planned_per_kwh"},
		{"an unplanned event has its own rate", csrp.Unplanned, "150 10", "(150 + 10) × $0.30 = $48", "rates.unplanned_per_kwh"},
		{"a test is paid at the planned rate, up to the contracted kW", csrp.Test, "150", "min(150, 100) × $0.20 = $20", "rates.planned_per_kwh"},
	} {
		t.Run(c.name, func(t *testing.T) {
			kw := dec("100")
			describeRates(t, rates)
			spec.Given(t, "an event of kind %v with relief of %v kW on %v kW contracted", c.kind, decs(c.relief), kw)
			spec.Then(t, "the payment", testkit.Must(csrp.PerformancePayment(c.kind, decs(c.relief), kw, rates)).Amount, c.want)
			faults(t, testkit.ErrOf(csrp.PerformancePayment(c.kind, decs(c.relief), kw, csrp.Rates{})), c.rate)
		})
	}
}

func specLostReservation(t *testing.T) {
	meter := csrp.LateMeter{PledgedKW: dec("80"), From: month("2012-06"), Through: month("2013-05")}
	excused := meter
	excused.Excused = true
	for _, c := range []struct {
		name        string
		meter       csrp.LateMeter
		month, want string
	}{
		{"nothing is lost before the delay", meter, "2012-05", "0"},
		{"the first month of the delay is paid", meter, "2012-06", "80 × $3 = $240"},
		{"the last month of the delay is paid", meter, "2013-05", "80 × $3 = $240"},
		{"nothing is lost after the delay", meter, "2013-06", "0"},
		{"nothing is lost outside the capability period", meter, "2012-10", "0"},
		{"a delay beyond the company's control is not paid", excused, "2012-06", "0"},
	} {
		t.Run(c.name, func(t *testing.T) {
			describeRates(t, rates)
			describeMeter(t, c.meter)
			spec.Then(t, "the payment for "+c.month, testkit.Must(csrp.LostReservationPayment(c.meter, month(c.month), rates)), c.want)
		})
	}
	late := func(id, kw, through string) csrp.LateMeter {
		return csrp.LateMeter{ID: id, PledgedKW: dec(kw), From: month("2012-05"), Through: month(through), Excused: id == "C"}
	}
	t.Run("lost payments stand in until the account starts", func(t *testing.T) {
		in := during("2012-05", "2012-06", season())
		in.LateMeters = []csrp.LateMeter{late("B", "20", "2012-06"), late("A", "100", "2012-05"), late("C", "20", "2012-06")}
		faults(t, testkit.ErrOf(csrp.Settle(in)), "late_meters[1]")
		in.Accounts[0].From = date("2012-06-01")
		pays(t, in, "2012-05 lost-reservation: (100 + 20) × $3 = $360", "2012-06 reservation: 100 × $3 × 0.50 = $150", "2012-06 lost-reservation: 20 × $3 = $60")
		says(t, text(in), "Account A, delayed from 2012-05 through 2012-05: 300 $ = 100 kW × $3.00", "late in other months: C.", "Not paid: no account has contracted kW")
		in.Accounts[0].From, in.Enrolled = calendar.Date{}, month("2012-06")
		says(t, text(in), "2012-05 participant lost-reservation 360")
	})
	t.Run("a customer whose only meter is late needs no account or load", func(t *testing.T) {
		in := during("2012-05", "2012-05", season(planned("2012-05-15", "0")))
		in.Accounts, in.LateMeters = nil, []csrp.LateMeter{late("A", "100", "2012-05")}
		pays(t, in, "2012-05 lost-reservation: 100 × $3 = $300")
		reviews(t, in)
	})
}
