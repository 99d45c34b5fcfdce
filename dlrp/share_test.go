package dlrp_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/dlrp"
	"github.com/ratebook-go/ratebook/internal/demand/demandtest"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/performance"
	"github.com/ratebook-go/ratebook/statement"
)

func parties(in dlrp.Input, by performance.ShareRule) []statement.Statement {
	return testkit.Must(settle(in).ByParty(by))
}

func TestShares(t *testing.T) {
	in := months(season(called{dlrp.Emergency, "2012-06-05 13:00", "150 150 150 150 150 10"}), "2012-06", "2012-07")
	in.Accounts = append(in.Accounts, account("B", "100", called{start: "2012-06-05 13:00", relief: "30 30 30 30 30 30"}))
	t.Run("by relief each line is shared by the hours that earned it", func(t *testing.T) {
		then(t, parties(in, performance.ByRelief)[1], "", "2012-06 reservation: 540 × 150 / 900 = $90", "2012-06 bonus-hours: 40 × 30 / 40 = $30",
			"2012-06 energy: 180 × $0.50 = $90", "2012-07 reservation: 540 / 2 = $270")
	})
	t.Run("by contracted kW equal accounts get equal shares", func(t *testing.T) {
		then(t, parties(in, performance.ByContractedKW)[1], "", "2012-06 reservation: 540 / 2 = $270", "2012-06 bonus-hours: 40 / 2 = $20",
			"2012-06 energy: 470 / 2 = $235", "2012-07 reservation: 540 / 2 = $270")
	})
	t.Run("the result gives each account's relief in each event", func(t *testing.T) {
		b := settle(in).Events[0].Accounts[1]
		spec.Then(t, b.ID+"'s relief", exact.Sum(b.KW...), "6 × 30 = 180 kWh")
	})
	t.Run("a party's statement has its rates and its own baseline", func(t *testing.T) {
		says(t, demandtest.Text(parties(in, performance.ByRelief)[1]), "Rate in a Tier 1 network: 3", "Performance factor for 2012-06: 0.9", "Rate for 1 Bonus Hour on 2012-06-05: 1",
			"Rate for energy: 0.5", "Account B: its weather-adjusted baseline", "!Account A")
	})
	t.Run("energy is shared by the relief that was paid for", func(t *testing.T) {
		in := months(season(called{dlrp.Emergency, "2012-06-05 13:00", "100 100 100 100 100 -90"}, steady("2012-06-12", "40")), "2012-06", "2012-06")
		in.Accounts = append(in.Accounts, account("B", "100", called{start: "2012-06-05 13:00", relief: "-10 50 50 50 50 50"}), account("R", "100", steady("2012-06-05", "50")))
		in.Accounts[1].PaidElsewhere = []dlrp.OtherPayment{{Start: at("2012-06-05 13:00"), Hours: 1}, {Start: at("2012-06-05 14:00"), Hours: 1, BidKWh: given("20")}}
		in.Accounts[2].RiderR = true
		all := parties(in, performance.ByRelief)
		then(t, all[0], dlrp.CodeEnergy, "2012-06: 500 × $0.50 = $250")
		then(t, all[1], dlrp.CodeEnergy, "2012-06: (30 + 3 × 50) × $0.50 = $90")
		then(t, parties(in, performance.ByContractedKW)[2], dlrp.CodeEnergy)
	})
	t.Run("an account that earned no energy in an event has no stake for it", func(t *testing.T) {
		in := months(season(steady("2012-06-05", "10"), steady("2012-06-12", "100")), "2012-06", "2012-06")
		in.Accounts = append(in.Accounts, account("B", "100"))
		in.Accounts[1].Through = date("2012-06-10")
		then(t, parties(in, performance.ByContractedKW)[1], dlrp.CodeEnergy)
	})
	t.Run("every claim can be shared, since a line that no one earned has none", func(t *testing.T) {
		claims := settle(months(pair("10", "10"), "2012-06", "2012-06")).Claims
		if len(claims) != 1 || claims[0].Code != dlrp.CodeReservation {
			t.Errorf("got %+v", claims)
		}
	})
	t.Run("a repayment falls on the account at fault", func(t *testing.T) {
		all := parties(under(failedReview("B"), pair("100", "100"), "2012-07", "2012-07"), performance.ByContractedKW)
		then(t, all[0], "", "2012-07 reservation: 100 × $3 = $300")
		then(t, all[1], "", "2012-07 reservation: 100 × $3 = $300", "2012-07 repayment: -$300")
	})
	t.Run("what a leaver's factor added is repaid by those who were paid it", func(t *testing.T) {
		in := under(failedReview("B"), pair("50", "150"), "2012-07", "2012-07")
		in.Accounts[1].Through = date("2012-06-30")
		then(t, parties(in, performance.ByRelief)[0], "", "2012-07 reservation: 100 × $3 × 1.00 = $300", "2012-07 repayment: 100 × $3 × (0.50 - 1.00) = -$150")
	})
	t.Run("a bonus that is owed only without the account at fault is shared too", func(t *testing.T) {
		in := under(failedReview("B"), season(called{dlrp.Emergency, "2012-06-05 13:00", "100 100 100 100 100 40"}), "2012-06", "2012-06")
		in.Accounts = append(in.Accounts, account("B", "100", called{start: "2012-06-05 18:00", relief: "-40"}))
		then(t, parties(in, performance.ByRelief)[1], dlrp.CodeRepayment, "2012-06: 40 × $1 + 40 × $0.50 = $60")
	})
}
