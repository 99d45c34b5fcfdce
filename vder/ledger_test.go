package vder

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/rule"
)

// ledger prints the entries of the parties, or of all, as
// opening + earned + transferred − applied − forfeited = closing.
func ledger(r Result, parties ...string) string {
	var b strings.Builder
	for _, e := range r.Ledger.Entries {
		if len(parties) == 0 || strings.Contains(strings.Join(parties, " "), e.Party) {
			fmt.Fprintf(&b, "\n%v %s: %s + %s + %s − %s − %s = %s", e.Period, e.Party, exact.Text(e.Opening), exact.Text(e.Earned),
				exact.Text(e.Transferred), exact.Text(e.Applied), exact.Text(e.Forfeited), exact.Text(e.Closing))
		}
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

func TestCarryOver(t *testing.T) {
	bills := all(bill("2019-07-01", PartyHost, "30"), bill("2019-07-03", PartyHost, "500"))
	r := settle(t, threeDays, bills)
	wantText(t, ledger(r), `
2019-07-01 host: 0 + 100 + 0 − 30 − 0 = 70
2019-07-02 host: 70 + 100 + 0 − 0 − 0 = 170
2019-07-03 host: 170 + 100 + 0 − 270 − 0 = 0`)
	wantText(t, exact.Text(r.Statement.Total()), "300")
	if len(r.State.Balances) != 0 {
		t.Errorf("an empty account is carried: %v", r.State.Balances)
	}
}

func TestTheEndOfTheTermForfeitsWhatIsUnused(t *testing.T) {
	wantText(t, ledger(settle(t, threeDays, interconnected("1994-07-03"), bill("2019-07-02", PartyHost, "30"), bill("2019-07-03", PartyHost, "30"))), `
2019-07-01 host: 0 + 100 + 0 − 0 − 0 = 100
2019-07-02 host: 100 + 100 + 0 − 30 − 170 = 0
2019-07-03 host: 0 + 0 + 0 − 0 − 0 = 0`)
	r := settle(t, threeDays, cdg, interconnected("1994-07-04"), func(in *Input) { in.Project.AnnualPeriodStart = date("2018-07-02") })
	if s := r.State; len(s.Balances)+len(s.Retained) > 0 {
		t.Errorf("a CDG project carries %v and %v past its term", s.Balances, s.Retained)
	}
}

func TestANegativeCreditIsMadeGoodLater(t *testing.T) {
	wantText(t, ledger(settle(t, threeDays, prices(except(50, map[string]int64{"2019-07-01 00:00": -10})),
		bill("2019-07-01", PartyHost, "30"), bill("2019-07-02", PartyHost, "500"))), `
2019-07-01 host: 0 + -20 + 0 − 0 − 0 = -20
2019-07-02 host: -20 + 100 + 0 − 80 − 0 = 0
2019-07-03 host: 0 + 100 + 0 − 0 − 0 = 100`)
}

func TestRemoteNetMetering(t *testing.T) {
	wantText(t, ledger(settle(t, hundreds("2019-07-01 2019-07-02 2019-07-03"), remote, func(in *Input) { in.Satellites = []Satellite{{ID: "Z"}, {ID: "A"}} },
		bill("2019-07-01", "A", "50"), bill("2019-07-01", "Z", "60"), bill("2019-07-01", PartyHost, "10"), bill("2019-07-02", "A", "25"))), `
2019-07-01 host: 0 + 100 + -90 − 10 − 0 = 0
2019-07-01 Z: 0 + 0 + 60 − 60 − 0 = 0
2019-07-01 A: 0 + 0 + 30 − 30 − 0 = 0
2019-07-02 host: 0 + 100 + -25 − 0 − 0 = 75
2019-07-02 Z: 0 + 0 + 0 − 0 − 0 = 0
2019-07-02 A: 0 + 0 + 25 − 25 − 0 = 0`)
}

func carrying(balances ...Balance) edit {
	return func(in *Input) {
		in.State = State{ReadDate: in.ReadDates[0], Unit: in.Project.unit(), Balances: balances}
	}
}

func TestAFormerSatelliteKeepsItsCredits(t *testing.T) {
	wantText(t, ledger(settle(t, hundreds("2019-07-01 2019-07-02"), cdg, carrying(Balance{"y", dec("1")}, Balance{PartyBank, dec("7")}, Balance{"B", dec("2")}, Balance{"x", dec("9")}),
		bill("2019-07-01", "x", "4"))), `
2019-07-01 A: 0 + 40 + 0 − 0 − 0 = 40
2019-07-01 B: 2 + 20 + 0 − 0 − 0 = 22
2019-07-01 C: 0 + 30 + 0 − 0 − 0 = 30
2019-07-01 x: 9 + 0 + 0 − 4 − 0 = 5
2019-07-01 y: 1 + 0 + 0 − 0 − 0 = 1
2019-07-01 bank: 7 + 10 + 0 − 0 − 0 = 17`)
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
