package transmission_test

import (
	"strings"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func TestFailureToCurtailPenalty(t *testing.T) {
	const never = -1
	ordered := at("2019-07-12 14:00") // a Friday
	const firm, nonFirm = "firm monthly 1000, 2019-07-01, 2019-08-01", "non-firm monthly 1000, 2019-07-01, 2019-08-01"
	for _, c := range []struct {
		name, reservation string
		interruption      bool
		took              time.Duration
		want              string
	}{
		{"9.3 a curtailment just within ten minutes costs nothing", firm, false, 10*time.Minute - time.Second, "0"},
		{"9.3 nor does one at ten minutes", firm, false, 10 * time.Minute, "0"},
		{"9.3 one just after pays twice the monthly charge", firm, false, 10*time.Minute + time.Second, "15184"},
		{"9.3 a year's term pays for one month", "firm yearly 1000, 2019-01-01, 2020-01-01", false, never, "15184"},
		{"9.3 a discount does not lower it", "firm monthly 1000 $1, 2019-07-01, 2019-08-01", false, never, "15184"},
		{"9.3 two weeks pay for two weeks", "firm weekly 1000, 2019-07-04, 2019-07-18", false, never, "7008"},
		{"9.3 four weeks pay for four", "firm weekly 1000, 2019-07-01, 2019-07-29", false, never, "14016"},
		{"9.3 five weeks pay for one month", "firm weekly 1000, 2019-07-01, 2019-08-05", false, never, "15184"},
		{"9.3 days pay their daily rates", "firm daily 1000, 2019-07-12, 2019-07-16", false, never, "2400"}, // 2 × 2 × (350.40 + 249.60)
		{"9.3 under their weekly cap", "firm daily 1000, 2019-07-08, 2019-07-15", false, never, "3504"},
		{"9.3 and never more than a month", "firm daily 1000, 2019-07-01, 2019-07-31", false, never, "15184"}, // 4 × 1,752 + 2 × 350.40 > 7,592
		{"10.3 a non-firm curtailment has ten minutes", nonFirm, false, 10 * time.Minute, "0"},
		{"10.3 and then pays the firm charge", nonFirm, false, 10*time.Minute + time.Second, "15184"},
		{"10.3 an interruption just within twenty minutes costs nothing", nonFirm, true, 20*time.Minute - time.Second, "0"},
		{"10.3 nor does one at twenty minutes", nonFirm, true, 20 * time.Minute, "0"},
		{"10.3 one just after pays", nonFirm, true, 20*time.Minute + time.Second, "15184"},
		{"10.3 hours up to midnight pay for one day", "non-firm hourly 1000, 2019-07-12 14:00, 2019-07-13", true, never, "700.8"},
		{"10.3 hours past midnight pay for two", "non-firm hourly 1000, 2019-07-12 14:00, 2019-07-13 01:00", true, never, "1200"},
		{"12.7 a network customer that sheds at once pays nothing", "", false, 0, "0"},
		{"12.7 nor at ten minutes", "", false, 10 * time.Minute, "0"},
		{"12.7 just after, it pays twice the monthly firm charge", "", false, 10*time.Minute + time.Second, "15184"},
	} {
		t.Run(c.name, func(t *testing.T) {
			order := transmission.Curtailment{Interruption: c.interruption, Ordered: ordered, KW: dec("1000")}
			var reservations []transmission.Reservation
			if c.reservation != "" {
				order.Reservation, reservations = "A", reserve(c.reservation)
			}
			if c.took != never {
				order.Implemented = ordered.Add(c.took)
			}
			got := ok(transmission.FailureToCurtailPenalty(rates(), order, reservations))(t)
			testkit.Equal(t, "penalty", got.Amount, c.want)
			equal(t, "clause", string(got.Cite), "Schedule 21 § "+strings.Fields(c.name)[0])
		})
	}
	t.Run("9.3 the days of all February are one month, though four weeks cost less", func(t *testing.T) {
		order := transmission.Curtailment{Reservation: "A", Ordered: at("2021-02-02"), KW: dec("1000")}
		got := ok(transmission.FailureToCurtailPenalty(rates(), order, reserve("firm daily 1000, 2021-02-01, 2021-03-01")))(t)
		testkit.Equal(t, "penalty", got.Amount, "15184")
	})
	type order = transmission.Curtailment
	of := func(change func(*order)) error {
		return testkit.ErrOf(transmission.FailureToCurtailPenalty(rates(), with(order{Reservation: "A", Ordered: ordered, KW: dec("1")}, change), reserve(firm)))
	}
	refuses(t, []refusal{
		{"an unknown reservation", of(func(c *order) { c.Reservation = "Z" }), rule.ErrInvalid, "curtailment.reservation"},
		{"an interruption of firm service", of(func(c *order) { c.Interruption = true }), rule.ErrIneligible, "curtailment.interruption"},
		{"more than was reserved", of(func(c *order) { c.KW = dec("1000.1") }), rule.ErrInvalid, "curtailment.kw"},
		{"an order after the reservation", of(func(c *order) { c.Ordered = at("2019-08-01") }), rule.ErrInvalid, "curtailment.ordered"},
		{"a response before the order", of(func(c *order) { c.Implemented = ordered.Add(-time.Second) }), rule.ErrInvalid, "curtailment.implemented"},
		{"no order", of(func(c *order) { c.Ordered = time.Time{} }), rule.ErrMissing, "curtailment.ordered"},
	})
}
