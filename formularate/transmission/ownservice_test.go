package transmission_test

import (
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/interval"
)

func specOwnServiceInThePeak(t *testing.T) {
	type input = transmission.Input
	const year = ", 2019-01-01, 2020-01-01"
	// customer has 60,000 kW reserved. A July peak of 660,000 kW makes 7,260,000 in all.
	customer := func(use string, listed []transmission.Reservation, change func(*input)) input {
		in := networkCustomer("2019-07", "2019-07")
		in.Reservations, in.System.LongTermFirm = reserve("firm yearly 60000"+year), listed
		if use != "" {
			in.Paths = []transmission.Path{{ID: "tie", Use: load("2019-07", "2019-07", use)}}
		}
		if listed != nil {
			in.System.PointToPointLoad = load("2019-07", "2019-07", "0")
		}
		if change != nil {
			change(&in)
		}
		return in
	}
	other := func(id, kw, path string) []transmission.Reservation {
		r := reserve("firm yearly " + kw + year)
		r[0].ID, r[0].Path = id, path
		return r
	}
	network := func(peak, amount string) []string {
		return list("network: $24,000,000 / 12 × 12 × 6,000 / (11 × 600,000 + " + peak + ") = " + amount)
	}
	plain, once := network("600,000", "$20,000"), network("600,000 + 60,000", "$19,834.71")
	const unlisted = "Reservation A is not in system.long_term_firm"
	agreed := func(price string) func(*input) {
		return func(in *input) { in.Reservations, in.System.LongTermFirm[0].AgreedPerKW = nil, given(price) }
	}
	bills(t, []billCase{
		{"a yearly reservation that the system's list lacks is added", customer("0", nil, nil), once, list(unlisted)},
		{"the customer's use comes off where the system gives no point-to-point load", customer("30000", nil, nil), network("600,000 − 30,000 + 60,000", "$19,917.01"), list(unlisted, "only the customer's own")},
		{"use that is not known is taken as zero", customer("", nil, nil), once, list(unlisted, "taken as zero")},
		{"a short-term reservation is not added, but its use comes off", customer("30000", nil, func(in *input) { in.Reservations[0].Term = transmission.Monthly }), network("600,000 − 30,000", "$20,083.68"), list("only the customer's own")},
		{"a reservation that has ended is not added", customer("", nil, func(in *input) { in.Reservations = reserve("firm yearly 60000, 2018-07-01, 2019-07-01") }), plain, nil},
		{"a reservation that the list holds is counted once", customer("0", other("A", "60000", ""), nil), once, nil},
		{"a list of the customer's reservations alone needs no point-to-point load", customer("0", other("A", "60000", "tie"), func(in *input) { in.System.PointToPointLoad = interval.Series{} }), once, nil},
		{"the list's kW stand for a reservation of the same id and path", customer("0", other("A", "30000", "tie"), nil), network("600,000 + 30,000", "$19,917.01"), nil},
		{"a reservation that the list holds under another id is counted once", customer("0", other("X", "60000", "tie"), nil), once, nil},
		{"an entry without a path is a sum that holds the customer's reservation", customer("0", other("all", "60000", ""), nil), once, nil},
		{"a sum holds no more than its kW", customer("0", other("all", "60000", ""), func(in *input) { in.Reservations = reserve("firm yearly 60000"+year, "firm yearly 1"+year) }), network("600,000 + 60,000 + 1", "$19,834.71"), list("Reservation B is not")},
		{"another customer's reservation does not stand for this one's", customer("0", other("X", "90000", "tie"), nil), network("600,000 + 90,000 + 60,000", "$19,591.84"), list(unlisted)},
		{"a price agreed at Schedule 3's rate keeps a reservation in the peak", customer("", other("X", "60000", "far"), agreed("7.592")), once, nil},
		{"a price agreed below Schedule 3's rate takes a reservation out of the peak", customer("", other("X", "60000", "far"), agreed("7.591")), plain, nil},
		{"without Schedule 3's rate an agreed price is taken for a discount", customer("", other("X", "60000", "far"), func(in *input) {
			agreed("7.592")(in)
			in.Rates.PointToPointRevenueRequirement = decimal.Decimal{}
		}), plain, list("taken for a discount")},
	})
}

func TestAnEarlierYearsDiscountIsNoted(t *testing.T) {
	in := networkCustomer("2019-01", "2019-01")
	in.State, in.Network.Load = transmission.State{}, load("2018-02", "2019-01", "6000")
	in.System = transmission.System{
		Load: load("2018-02", "2019-01", "600000"), PointToPointLoad: load("2018-02", "2019-01", "0"),
		LongTermFirm: reserve("firm yearly 1 $1, 2018-01-01, 2020-01-01"),
	}
	wantText(t, strings.Join(reviews(ok(transmission.Settle(in))(t).Statement), ""), "discount in 2018")
	in.System.FullPerKWMonth = given("2")
	equal(t, "notes with the rate stated", len(reviews(ok(transmission.Settle(in))(t).Statement)), 0)
}
