package transmission_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func specScheduling(t *testing.T) {
	t.Run("the rate spreads load dispatching over network loads and firm reservations", func(t *testing.T) {
		givenScheduling(t, rates())
		spec.Then(t, "the rate", ok(transmission.SchedulingRate(rates()))(t), "$2,400,000 / (700,000 + 100,000) / 12 = $0.25 a kW-month")
	})
	type use = transmission.ScheduledUse
	highest, all := transmission.Readings{Scheduled: transmission.ScheduledFirmHighest}, transmission.Readings{Scheduled: transmission.ScheduledNonFirmToo}
	for _, c := range []struct {
		name  string
		use   use
		want  string
		parts int
	}{
		{"a network customer pays on its twelve-month average", use{NetworkLoadKW: dec("6000")}, "6,000 × $3 / 12 = $1,500", 1},
		{"a firm customer pays on its monthly reservation", use{Reservations: reserve("firm yearly 1000, 2019-01-01, 2020-01-01")}, "1,000 × $3 / 12 = $250", 1},
		{"a shorter reservation counts for its days in the month", use{Reservations: reserve("firm weekly 3100, 2019-07-29, 2019-08-05")}, "3,100 × 3/31 × $3 / 12 = $75", 1},
		{"another month's reservation does not count", use{Reservations: reserve("firm monthly 1000, 2019-08-01, 2019-09-01")}, "$0", 0},
		{"non-firm service pays nothing", use{Reservations: reserve("non-firm monthly 1000, 2019-07-01, 2019-08-01")}, "$0", 0},
		{"unreserved use pays for each of its days in the month, under § 3", use{Excesses: excesses("2019-07-02=620", "2019-07-09=310", "2019-06-30=999")}, "(620 + 310) / 31 × $3 / 12 = $7.50", 2},
		{"on another reading the highest firm day pays for the whole month", use{Readings: highest, Reservations: reserve("firm weekly 1000, 2019-06-26, 2019-07-03", "firm daily 200, 2019-07-02, 2019-07-04",
			"firm daily 900, 2019-07-09, 2019-07-10", "non-firm daily 5000, 2019-07-02, 2019-07-03")}, "max(1,000 + 200, 900) × $3 / 12 = $300", 1},
		{"on another reading non-firm service pays by its part of the month", use{Readings: all, Reservations: reserve("non-firm daily 3100, 2019-07-02, 2019-07-04", "non-firm hourly 7440, 2019-07-09 12:00, 2019-07-09 16:00")},
			"(3,100 × 2/31 + 7,440 × 4/744) × $3 / 12 = $60", 2},
	} {
		t.Run(c.name, func(t *testing.T) {
			c.use.Month = july
			givenScheduling(t, rates())
			spec.Given(t, "an average network load of %v kW", c.use.NetworkLoadKW)
			givenReservations(t, c.use.Reservations)
			givenExcesses(t, c.use.Excesses)
			givenReadings(t, c.use.Readings)
			got := ok(transmission.SchedulingCharge(rates(), c.use))(t)
			spec.Then(t, "the charge for "+july.String(), got.Amount, c.want)
			equal(t, "parts of the load shown", len(got.Working[0].Steps[1].Steps), c.parts)
		})
	}
}

func TestSchedulingRefuses(t *testing.T) {
	for _, field := range []string{"load_dispatching_cost", "network_load_kw", "firm_reserved_kw"} {
		testkit.Problem(t, testkit.ErrOf(transmission.SchedulingRate(transmission.Rates{})), rule.ErrMissing, "rates."+field)
	}
	testkit.Problem(t, testkit.ErrOf(transmission.SchedulingCharge(rates(), transmission.ScheduledUse{Month: july, NetworkLoadKW: dec("-1")})), rule.ErrInvalid, "network_load_kw")
}
