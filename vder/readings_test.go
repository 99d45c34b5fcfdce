package vder

import (
	"slices"
	"testing"

	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

func TestEachReadingIsPriced(t *testing.T) {
	second := alternative(Alternative2)
	cases := map[string]struct {
		edit edit
		want string
	}{
		"negative_prices = zero":           {prices(except(50, map[string]int64{"2019-07-02 12:00": -100})), "10 × $0.10 = $1"},
		"capacity_rate = each-day":         {capacityRate("2019-07-01 0.01 2019-07-31 0.02"), "30 × 240 × ($0.01 − $0.02) = −$72"},
		"late_election = alternative-1":    {all(second, changes(CapacityChange{Alternative3, date("2019-06-01")}), func(in *Input) { in.Rates.Capacity1PerKWh = flat("0.01") }), "(7,440 − 1,100) × $0.01 = $63.40"},
		"peak_year = each-day":             {all(older, reads("2019-12-22 2020-01-21"), peaks(2019, "40")), "(40 − 100) × $5 × 20/30 = −$200"},
		"older_drv = follows":              {all(older, interconnected("2016-01-01"), drvMonthly("2018-01-01 5 2018-12-01 4 2019-06-01 2")), "100 × ($2 − $4) = −$200"},
		"drv_spread = one-year":            {unchanged, "$22 − $220 = −$198"},
		"lsrv_after_lock = ends":           {all(lsrvArea, interconnected("2009-07-10"), call("2019-07-20 14:00", 1)), "−10 × $2.40 = −$24"},
		"mass_market_mtc = any-vintage":    {massMarket, "7,440 × $0.04 = $297.60"},
		"opt_in_vintage = opt-in":          {all(older, optedIn("2019-01-01")), "$220 − $500 = −$280"},
		"hybrid_on_peak = all-consumption": {all(batteryDay, hybrid(HybridD), second), "−300 × $0.20 = −$60"},
		"first_cycle = project":            {all(reads("2019-12-01 2020-01-01"), interconnected("2019-12-31")), "−240 × ($0.05 + $0.01 + $0.03) = −$21.60"},
		"holidays = federal":               {all(reads("2020-07-01 2020-08-01"), drvHourly("0.2")), "−5 × 10 × $0.20 = −$10"},
		"forfeiture = lowest-balance":      {fourYears, "$10 − $20 = −$10"},
	}
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			list := testkit.Must(Alternatives(input(c.edit)))
			i := slices.IndexFunc(list, func(a statement.Alternative) bool { return a.Reading.String() == name })
			if i < 0 || len(list) != len(cases) || list.Validate() != nil {
				t.Fatalf("it is not among the %d alternatives, or they are invalid: %v", len(list), list.Validate())
			}
			spec.Then(t, "the difference", list[i].Difference, c.want)
			for _, a := range list {
				if has := slices.ContainsFunc(a.Statement.Lines, func(l statement.Line) bool { return l.Code == "forfeiture" }); has != (a.Reading.Name == "forfeiture" && !a.Difference.IsZero()) {
					t.Errorf("%v: a forfeiture line is there: %v", a.Reading, has)
				}
			}
		})
	}
	testkit.Problem(t, testkit.ErrOf(Alternatives(Input{})), rule.ErrMissing, "meter")
	if list := testkit.Must(Alternatives(input(fourYears, earlyNEM))); !list[0].Difference.IsZero() {
		t.Errorf("kWh were priced as dollars: %v", list[0].Reading)
	}
	zero := settle(t, reading(Readings{NegativePrices: NegativePricesAsZero}))
	testkit.Says(t, working(lineOf(t, zero, PartyHost, CodeEnergy).Working, ""), "with negative prices as zero")
}
