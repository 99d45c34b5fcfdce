package transmission_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func TestSchedulingRate(t *testing.T) {
	t.Run("Sch. 1 the rate spreads load dispatching over network loads and firm reservations", func(t *testing.T) {
		testkit.Equal(t, "rate", ok(transmission.SchedulingRate(rates()))(t), "0.25") // 2,400,000 / (700,000 + 100,000) / 12
	})
	for _, field := range []string{"load_dispatching_cost", "network_load_kw", "firm_reserved_kw"} {
		testkit.Problem(t, testkit.ErrOf(transmission.SchedulingRate(transmission.Rates{})), rule.ErrMissing, "rates."+field)
	}
}

func TestSchedulingCharge(t *testing.T) {
	for _, c := range []struct {
		name  string
		use   transmission.ScheduledUse
		want  string
		parts int
	}{
		{"Sch. 1 a network customer pays on its twelve-month average", transmission.ScheduledUse{NetworkLoadKW: dec("6000")}, "1500", 1}, // 6,000 × 0.25
		{"Sch. 1 a firm customer pays on its monthly reservation", transmission.ScheduledUse{Reservations: reserve("firm yearly 1000, 2019-01-01, 2020-01-01")}, "250", 1},
		{"Sch. 1 a shorter reservation counts for its days in the month", transmission.ScheduledUse{Reservations: reserve("firm weekly 3100, 2019-07-29, 2019-08-05")}, "75", 1}, // 3,100 × 3/31 × 0.25
		{"Sch. 1 another month's reservation does not count", transmission.ScheduledUse{Reservations: reserve("firm monthly 1000, 2019-08-01, 2019-09-01")}, "0", 0},
		{"Sch. 1 non-firm service pays nothing", transmission.ScheduledUse{Reservations: reserve("non-firm monthly 1000, 2019-07-01, 2019-08-01")}, "0", 0},
		{"3 unreserved use pays for each day of it", transmission.ScheduledUse{Excesses: excesses("2019-07-02=620", "2019-07-09=310", "2019-06-30=999")}, "7.5", 2}, // 930 / 31 × 0.25
	} {
		t.Run(c.name, func(t *testing.T) {
			c.use.Month = july
			got := ok(transmission.SchedulingCharge(rates(), c.use))(t)
			testkit.Equal(t, "charge", got.Amount, c.want)
			equal(t, "parts of the load shown", len(got.Working[0].Steps[1].Steps), c.parts)
		})
	}
	testkit.Problem(t, testkit.ErrOf(transmission.SchedulingCharge(rates(), transmission.ScheduledUse{Month: july, NetworkLoadKW: dec("-1")})), rule.ErrInvalid, "network_load_kw")
}
