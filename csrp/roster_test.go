package csrp_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/internal/demand/demandtest"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/performance"
)

func specPortfolio(t *testing.T) {
	t.Run("all accounts form one portfolio, whatever their baselines", func(t *testing.T) {
		in := withAccount(july(planned("2012-07-10", "100")), "B", "20", planned("2012-07-10", "-10"))
		in.Name, in.Accounts[1].Method = "Mill", baseline.AverageDay
		pays(t, in, "2012-07 reservation: 120 × $3 × (100 - 10) / 120 = $270", "2012-07 performance: 4 × 90 × $0.20 = $72")
		says(t, text(in), "2012-07 Mill reservation")
	})
	t.Run("an account counts only in the months and events of its term", func(t *testing.T) {
		in := withAccount(during("2012-06", "2012-08", july(planned("2012-06-12", "80"))), "B", "200")
		in.Accounts[0].Through, in.Accounts[1].From, in.Accounts[1].Load = date("2012-07-31"), date("2012-07-01"), interval.Series{}
		pays(t, in, "2012-06 reservation: 100 × $3 × 80 / 100 = $240", "2012-06 performance: 4 × 80 × $0.20 = $64",
			"2012-07 reservation: 300 × $3 × 0.80 = $720", "2012-08 reservation: 200 × $3 × 0.80 = $480")
		reviews(t, in)
	})
	raised := during("2012-06", "2012-06", july(planned("2012-06-26", "120")))
	raised.KWChanges = []performance.Change{{Account: "A", On: date("2012-06-21"), ContractedKW: dec("160")}}
	const energy = "2012-06 performance: 4 × 120 × $0.20 = $96"
	t.Run("kW that change within a month are paid by the day, for review", func(t *testing.T) {
		pays(t, raised, "2012-06 reservation: (20 × 100 + 10 × 160) / 30 × $3 × 120 / 160 = $270", energy)
		reviews(t, raised, "2012-06: The payment for part of a month is assumed")
		says(t, text(raised), "Account A changes within the month: 120 kW = the mean over its 30 days")
	})
	t.Run("on another reading only the kW of the whole month are paid", func(t *testing.T) {
		raised.Readings.PartMonth = performance.WholeMonths
		pays(t, raised, "2012-06 reservation: 100 × $3 × 120 / 160 = $225", energy)
		says(t, text(raised), "100 kW = the least on any of its days")
	})
	t.Run("a participant whose first account joins in July is plainly a newcomer", func(t *testing.T) {
		in := during("2012-07", "2012-07", season())
		in.Accounts[0].From = date("2012-07-01")
		pays(t, in, "2012-07 reservation: 100 × $3 × 0.50 = $150")
		reviews(t, in)
	})
}

func specShares(t *testing.T) {
	in := withAccount(during("2012-05", "2012-07", season(planned("2012-06-12", "120"))), "B", "100", planned("2012-06-12", "40"))
	in.Accounts[1].From = date("2012-06-01")
	const may, trueUp, quiet = "2012-05 reservation: 100 × $3 × 0.50 = $150", "2012-06 true-up: 100 × $3 × (0.80 - 0.50) = $90", "2012-07 reservation: 200 × $3 × 0.80 / 2 = $240"
	for _, c := range []struct {
		name string
		by   performance.ShareRule
		a, b []string
	}{
		{"shares by relief go by kW in a month without events", performance.ByRelief,
			[]string{may, "2012-06 reservation: 200 × $3 × 0.80 × 120 / 160 = $360", trueUp, "2012-06 performance: 4 × 120 × $0.20 = $96", quiet},
			[]string{"2012-06 reservation: 200 × $3 × 0.80 × 40 / 160 = $120", "2012-06 performance: 4 × 40 × $0.20 = $32", quiet}},
		{"shares by contracted kW give the true-up only to those that were paid", performance.ByContractedKW,
			[]string{may, "2012-06 reservation: 200 × $3 × 0.80 / 2 = $240", trueUp, "2012-06 performance: 4 × 160 × $0.20 / 2 = $64", quiet},
			[]string{"2012-06 reservation: 200 × $3 × 0.80 / 2 = $240", "2012-06 performance: 4 × 160 × $0.20 / 2 = $64", quiet}},
	} {
		t.Run(c.name, func(t *testing.T) {
			result := settle(in)
			describe(t, in, result)
			spec.Is(t, "the count of lines to share", len(result.Claims), 5)
			parties := testkit.Must(result.ByParty(c.by))
			thenLines(t, parties[0], c.a...)
			thenLines(t, parties[1], c.b...)
			says(t, demandtest.Text(parties[1]), "Rate: 3 $/kW-month", "Performance factor for 2012-06: 0.8", "Rate for the planned event", "net relief: 160 kWh", "Account B", "!Account A", "!200 kW", "!: A")
		})
	}
}
