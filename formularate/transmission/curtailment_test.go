package transmission_test

import (
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

const (
	never       = -1
	firmJuly    = "firm monthly 1000, 2019-07-01, 2019-08-01"
	monthlyTier = "2 × 1,000 × $91.104 / 12 = $15,184"
)

// A failure is an order to reduce 1,000 kW on a Friday, and its penalty.
type failure struct {
	name, reservation string
	interruption      bool
	took              time.Duration
	want              string
}

func failures(t *testing.T, cite rule.Cite, cases []failure) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			order := transmission.Curtailment{Interruption: c.interruption, Ordered: at("2019-07-12 14:00"), KW: dec("1000")}
			var reservations []transmission.Reservation
			if c.reservation != "" {
				order.Reservation, reservations = "A", reserve(c.reservation)
				if reservations[0].Start.After(order.Ordered) {
					order.Ordered = reservations[0].Start
				}
			}
			response := "never met"
			if c.took != never {
				order.Implemented, response = order.Ordered.Add(c.took), "met after "+c.took.String()
			}
			givenDelivery(t, rates())
			givenReservations(t, reservations)
			spec.Given(t, "an order at %v to %v %v kW, %v", order.Ordered, map[bool]string{false: "curtail", true: "interrupt"}[order.Interruption], order.KW, response)
			got := ok(transmission.FailureToCurtailPenalty(rates(), order, reservations))(t)
			spec.Then(t, "the penalty", got.Amount, c.want)
			equal(t, "clause", got.Cite, cite)
		})
	}
}

func specFirmFailure(t *testing.T) {
	failures(t, "Schedule 21 § 9.3", []failure{
		{"a curtailment just within ten minutes costs nothing", firmJuly, false, 10*time.Minute - time.Second, "$0"},
		{"a curtailment at ten minutes costs nothing", firmJuly, false, 10 * time.Minute, "$0"},
		{"a curtailment just after ten minutes pays twice the monthly charge", firmJuly, false, 10*time.Minute + time.Second, monthlyTier},
		{"a year's term pays for one month", "firm yearly 1000, 2019-01-01, 2020-01-01", false, never, monthlyTier},
		{"a discount does not lower the penalty", "firm monthly 1000 $1, 2019-07-01, 2019-08-01", false, never, monthlyTier},
		{"a term of two weeks pays for two weeks", "firm weekly 1000, 2019-07-04, 2019-07-18", false, never, "2 × 1,000 × $91.104 × 2/52 = $7,008"},
		{"a term of four weeks pays for four weeks", "firm weekly 1000, 2019-07-01, 2019-07-29", false, never, "2 × 1,000 × $91.104 × 4/52 = $14,016"},
		{"a term of five weeks pays for one month", "firm weekly 1000, 2019-07-01, 2019-08-05", false, never, monthlyTier},
		{"a term of days pays their daily rates", "firm daily 1000, 2019-07-12, 2019-07-16", false, never, "2 × 1,000 × $91.104 × (2/260 + 2/365) = $2,400"},
		{"a term of days keeps its weekly cap", "firm daily 1000, 2019-07-08, 2019-07-15", false, never, "2 × 1,000 × $91.104 / 52 = $3,504"},
		{"a term of days never pays for more than a month", "firm daily 1000, 2019-07-01, 2019-07-31", false, never, "2 × 1,000 × $91.104 × min(4/52 + 2/260, 1/12) = $15,184"},
		{"the days of all February are one month, though four weeks cost less", "firm daily 1000, 2021-02-01, 2021-03-01", false, never, monthlyTier},
	})
}

func specNonFirmFailure(t *testing.T) {
	const nonFirm = "non-firm monthly 1000, 2019-07-01, 2019-08-01"
	failures(t, "Schedule 21 § 10.3", []failure{
		{"a curtailment at ten minutes costs nothing", nonFirm, false, 10 * time.Minute, "$0"},
		{"a curtailment just after ten minutes pays twice the firm charge", nonFirm, false, 10*time.Minute + time.Second, monthlyTier},
		{"an interruption just within twenty minutes costs nothing", nonFirm, true, 20*time.Minute - time.Second, "$0"},
		{"an interruption at twenty minutes costs nothing", nonFirm, true, 20 * time.Minute, "$0"},
		{"an interruption just after twenty minutes pays twice the firm charge", nonFirm, true, 20*time.Minute + time.Second, monthlyTier},
		{"hours up to midnight pay for one day", "non-firm hourly 1000, 2019-07-12 14:00, 2019-07-13", true, never, "2 × 1,000 × $91.104 / 260 = $700.80"},
		{"hours past midnight pay for two days", "non-firm hourly 1000, 2019-07-12 14:00, 2019-07-13 01:00", true, never, "2 × 1,000 × $91.104 × (1/260 + 1/365) = $1,200"},
	})
}

func specNetworkFailure(t *testing.T) {
	failures(t, "Schedule 21 § 12.7", []failure{
		{"a customer that sheds load at once pays nothing", "", false, 0, "$0"},
		{"a customer that sheds load at ten minutes pays nothing", "", false, 10 * time.Minute, "$0"},
		{"a customer that sheds load just after ten minutes pays twice the monthly firm charge", "", false, 10*time.Minute + time.Second, monthlyTier},
	})
}

func TestFailureToCurtailFollowsTheWeeks(t *testing.T) {
	in := pathCustomer("firm daily 1000, 2019-07-07, 2019-07-13")
	in.Curtailments = []transmission.Curtailment{{Reservation: "A", Ordered: at("2019-07-08 09:00"), KW: dec("1000")}}
	s := ok(transmission.Settle(in))(t).Statement
	equal(t, "from Monday", amounts(s, transmission.CodeFailureToCurtail), "4003.20") // 2 × (249.60 + 1,752)
	wantText(t, s.Lines[2].Summary, "was never made")
	in.Readings.Weeks = transmission.WeeksFromSunday
	equal(t, "from Sunday", amounts(ok(transmission.Settle(in))(t).Statement, transmission.CodeFailureToCurtail), "3504.00")
}

func TestFailureToCurtailPenaltyRefuses(t *testing.T) {
	ordered := at("2019-07-12 14:00")
	type order = transmission.Curtailment
	of := func(change func(*order)) error {
		return testkit.ErrOf(transmission.FailureToCurtailPenalty(rates(), with(order{Reservation: "A", Ordered: ordered, KW: dec("1")}, change), reserve(firmJuly)))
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
