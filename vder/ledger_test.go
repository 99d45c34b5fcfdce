package vder

import (
	"fmt"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// ledger prints each entry on a line, with those of its moves that are not zero.
func ledger(r Result) string {
	var b strings.Builder
	for _, e := range r.Ledger.Entries {
		fmt.Fprintf(&b, "%v %s: opening %s", e.Period, e.Party, exact.Text(e.Opening))
		for i, move := range []decimal.Decimal{e.Earned, e.Adjusted, e.Transferred, e.Applied, e.Forfeited} {
			if !move.IsZero() {
				fmt.Fprintf(&b, ", %s %s", []string{"earned", "adjusted", "transferred", "applied", "forfeited"}[i], exact.Text(move))
			}
		}
		fmt.Fprintf(&b, ", closing %s\n", exact.Text(e.Closing))
	}
	return b.String()
}

// hundreds has the project earn $100 in the first hour of each billing period,
// all of it for energy.
func hundreds(readDates string) edit {
	return all(reads(readDates), func(in *Input) {
		hours := map[string]int64{}
		for _, d := range in.ReadDates {
			hours[d.String()+" 00:00"] = 2000
		}
		exports(except(0, hours))(in)
		in.Project.RetainsRECs, in.Rates.CapacityPerKWh, in.Rates.CommunityCreditPerKWh = true, flat("0"), flat("0")
	})
}

var threeDays = hundreds("2019-07-01 2019-07-02 2019-07-03 2019-07-04")

func bill(period, party, charges string) edit {
	return func(in *Input) {
		in.Bills = append(in.Bills, Bill{Period: date(period), Party: party, Charges: given(charges)})
	}
}

func specCarryOver(t *testing.T) {
	t.Run("40.2.5.i what a bill does not use is carried over", func(t *testing.T) {
		r := specSettle(t, threeDays, bill("2019-07-01", PartyHost, "30"), bill("2019-07-03", PartyHost, "500"))
		thenLedger(t, r,
			"2019-07-01 host: opening 0, earned 100, applied 30, closing 70",
			"2019-07-02 host: opening 70, earned 100, closing 170",
			"2019-07-03 host: opening 170, earned 100, applied 270, closing 0")
		spec.Is(t, "the count of balances carried out", len(r.State.Balances), 0)
	})
	t.Run("40.2.5.i a negative credit is made good from later ones", func(t *testing.T) {
		thenLedger(t, specSettle(t, threeDays, prices(except(50, map[string]int64{"2019-07-01 00:00": -10})), bill("2019-07-01", PartyHost, "30"), bill("2019-07-02", PartyHost, "500")),
			"2019-07-01 host: opening 0, earned -20, closing -20",
			"2019-07-02 host: opening -20, earned 100, applied 80, closing 0",
			"2019-07-03 host: opening 0, earned 100, closing 100")
	})
	t.Run("40.2.5.ii what is unused at the end of the term is forfeited", func(t *testing.T) {
		r := specSettle(t, threeDays, interconnected("1994-07-03"), bill("2019-07-02", PartyHost, "30"), bill("2019-07-03", PartyHost, "30"))
		thenLedger(t, r,
			"2019-07-01 host: opening 0, earned 100, closing 100",
			"2019-07-02 host: opening 100, earned 100, applied 30, forfeited 170, closing 0",
			"2019-07-03 host: opening 0, closing 0")
		thenNote(t, r, statement.Review, "host forfeited $170.00 of unused credits, as the term ended on 2019-07-03", true)
		thenNote(t, r, statement.Review, "forfeited $0.00", false)
	})
	t.Run("40.2.5.ii a CDG project carries nothing past its term", func(t *testing.T) {
		s := specSettle(t, threeDays, cdg, interconnected("1994-07-04"), func(in *Input) { in.Project.AnnualPeriodStart = date("2018-07-02") }).State
		spec.Is(t, "the count of balances and grace periods carried out", len(s.Balances)+len(s.Retained), 0)
	})
}

func specRemote(t *testing.T) {
	t.Run("the host's bill is paid first, and then the satellites' in the order listed", func(t *testing.T) {
		thenLedger(t, specSettle(t, hundreds("2019-07-01 2019-07-02 2019-07-03"), remote, func(in *Input) { in.Satellites = []Satellite{{ID: "Z"}, {ID: "A"}} },
			bill("2019-07-01", "A", "50"), bill("2019-07-01", "Z", "60"), bill("2019-07-01", PartyHost, "10"), bill("2019-07-02", "A", "25")),
			"2019-07-01 host: opening 0, earned 100, transferred -90, applied 10, closing 0",
			"2019-07-01 Z: opening 0, transferred 60, applied 60, closing 0",
			"2019-07-01 A: opening 0, transferred 30, applied 30, closing 0",
			"2019-07-02 host: opening 0, earned 100, transferred -25, closing 75",
			"2019-07-02 Z: opening 0, closing 0",
			"2019-07-02 A: opening 0, transferred 25, applied 25, closing 0")
	})
}

var oneDay = hundreds("2019-07-01 2019-07-02")

func carrying(balances ...Balance) edit {
	return func(in *Input) {
		in.State = State{ReadDate: in.ReadDates[0], Unit: in.Project.unit(), Balances: balances}
	}
}

func TestBills(t *testing.T) {
	own := bill("2019-07-01", PartyHost, "1")
	testRefusals(t, unchanged, []refusal{
		{"a bill is of a billing period", bill("2019-08-01", PartyHost, "1"), rule.ErrInvalid, "bills[0].period"},
		{"it names one", all(own, func(in *Input) { in.Bills[0].Period = calendar.Date{} }), rule.ErrMissing, "bills[0].period"},
		{"it is of a known account", bill("2019-07-01", "A", "1"), rule.ErrInvalid, "bills[0].party"},
		{"a CDG project has no host account", all(cdg, own), rule.ErrInvalid, "bills[0].party"},
		{"the bank has no bill", all(cdg, carrying(Balance{PartyBank, dec("1")}), bill("2019-07-01", PartyBank, "1")), rule.ErrInvalid, "bills[0].party"},
		{"an account has one a period", all(own, own), rule.ErrInvalid, "bills[1]"},
		{"it is not negative", bill("2019-07-01", PartyHost, "-1"), rule.ErrInvalid, "bills[0].charges"},
		{"it is in cents", bill("2019-07-01", PartyHost, "1.005"), rule.ErrInvalid, "bills[0].charges"},
		{"it is in dollars", all(own, func(in *Input) { in.Bills[0].KWh = given("1") }), rule.ErrInvalid, "bills[0].kwh"},
	})
}
