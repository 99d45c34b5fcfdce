package dlrp_test

import (
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/dlrp"
	"github.com/ratebook-go/ratebook/internal/demand/demandtest"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

// resume returns in for one month, after settling the months before it.
func resume(in dlrp.Input, next string) dlrp.Input {
	in.Through = month(next).Add(-1)
	in.State = demandtest.Stored(settle(in).State)
	return months(in, next, next)
}

func TestStateOpensTheNextSummer(t *testing.T) {
	state := demandtest.Stored(settle(busy()).State)
	if factor, ok := state.Factor("N", baseline.WeatherAdjusted); !ok || !factor.Equal(dec("1")) || state.Through() != month("2012-10") {
		t.Errorf("the state ends with %v at factor %s", state.Through(), exact.Text(factor))
	}
	if _, ok := state.Factor("N", baseline.AverageDay); ok {
		t.Error("the state has a factor for a portfolio that does not exist")
	}
	next := months(season(steady("2013-06-04", "60")), "2013-05", "2013-06")
	t.Run("(J)(5)(a) Bonus Periods and the count of events end with the summer", func(t *testing.T) {
		next.State = state
		amounts(t, next, "", "2013-05 reservation 300.00", "2013-06 reservation 180.00", "2013-06 energy 150.00")
	})
	t.Run("(J)(7)(b) the factor outlives a change of method and kW, and outranks prior_factor", func(t *testing.T) {
		next.State, next.PriorFactor = settle(season(test("2012-09-11", "70"))).State, given("0.10")
		next.Accounts[0].Method, next.Accounts[0].ContractedKW = baseline.AverageDay, dec("60")
		amounts(t, next, dlrp.CodeReservation, "2013-05 126.00", "2013-06 180.00") // 60 × $3 × 0.70
		says(t, text(next), "carried from 2012-09", "The state carries the performance factor", "!joined", "!networks that the input lacks")
	})
	t.Run("(J)(7)(c) another network starts afresh", func(t *testing.T) {
		next.Network.Name, next.Through = "O", next.From
		amounts(t, next, "", "2013-05 O reservation 18.00") // 60 × $3 × 0.10
		says(t, text(next), "the next state will not hold: N.", "!The state carries")
	})
}

func TestStateWithinASummer(t *testing.T) {
	base := func() dlrp.Input { return resume(season(steady("2012-06-28", "100")), "2012-07") }
	t.Run("(J)(2) an increase is paid from its month on, and flagged", func(t *testing.T) {
		in := base()
		says(t, text(in), "!joined", "!left since", "Events that the state has settled are not paid again")
		in.Accounts[0].ContractedKW = dec("150")
		amounts(t, in, "", "2012-07 reservation 450.00")
		says(t, text(in), "review: These accounts joined or raised their kW since 2012-06")
		in.Accounts[0].ID = "B"
		says(t, text(in), "request that the company accepted: B.", "due by 1 May: A.")
	})
	t.Run("baselines drop the event days that only the state knows", func(t *testing.T) {
		in := months(season(steady("2012-07-03", "80")), "2012-07", "2012-07")
		in.State = base().State
		says(t, text(in), "Dropped as event days: 2012-06-28", "number 2 of the summer")
	})
	for _, c := range []struct {
		name  string
		spoil func(*dlrp.Input)
		kind  error
		field string
	}{
		{"(J)(3)(c) the method may not change", func(in *dlrp.Input) { in.Accounts[0].Method = baseline.AverageDay }, rule.ErrIneligible, "accounts[0].baseline"},
		{"(J)(2) the kW may not fall", func(in *dlrp.Input) { in.Accounts[0].ContractedKW = dec("99") }, rule.ErrIneligible, "accounts[0].contracted_kw"},
		{"a network may not vanish", func(in *dlrp.Input) { in.Network.Name, in.Events = "O", nil }, rule.ErrInvalid, "state"},
		{"the program may not change", func(in *dlrp.Input) { in.Program = dlrp.Voluntary }, rule.ErrInvalid, "state"},
		{"a month is not settled twice", func(in *dlrp.Input) { in.From = month("2012-06") }, rule.ErrInvalid, "from"},
		{"nor skipped", func(in *dlrp.Input) { *in = months(*in, "2012-08", "2012-08") }, rule.ErrInvalid, "from"},
		{"an event may not turn up late", func(in *dlrp.Input) { in.Events[0].Hours = 6 }, rule.ErrInvalid, "events[0]"},
	} {
		t.Run(c.name, func(t *testing.T) {
			in := base()
			c.spoil(&in)
			outcome(t, testkit.ErrOf(dlrp.Settle(in)), c.kind, c.field)
		})
	}
	t.Run("(I)(2) a volunteer may lower its kW, but keeps its method through the winter", func(t *testing.T) {
		in := season()
		in.Program = dlrp.Voluntary
		in = resume(in, "2013-01")
		in.Accounts[0].ContractedKW = dec("60")
		outcome(t, testkit.ErrOf(dlrp.Settle(in)), nil, "")
		in.Accounts[0].Method = baseline.AverageDay
		says(t, fmt.Sprint(testkit.ErrOf(dlrp.Settle(in))), "may not change during a capability period [Rider U (I)(2)]")
	})
}

func TestStoredState(t *testing.T) {
	sample := testkit.Must(os.ReadFile("testdata/v1/state.json"))
	t.Run("version 1 reads back whole, and settles the next month", func(t *testing.T) {
		in := months(aggregator(), "2012-09", "2012-09")
		in.Events, in.Networks[0].Events = nil, nil
		outcome(t, json.Unmarshal(sample, &in.State), nil, "")
		if again := testkit.Must(json.MarshalIndent(in.State, "", "  ")); string(again)+"\n" != string(sample) {
			t.Errorf("written again as:\n%s", again)
		}
		amounts(t, in, "", "2012-09 M reservation 600.00",
			"2012-09 N (weather-adjusted) reservation 270.00", "2012-09 N (weather-adjusted) bonus-periods 90.00", // 150 × 0.60 × $3 and $1
			"2012-09 N (average-day) reservation 0.00", "2012-09 N (average-day) bonus-periods 0.00")
	})
	t.Run("the zero state is stored too", func(t *testing.T) {
		if got := string(testkit.Must(json.Marshal(demandtest.Stored(dlrp.State{})))); got != `{"version":1}` {
			t.Error(got)
		}
	})
	for _, c := range [][3]string{
		{`"version": 1,`, ``, `"version" is missing`},
		{`"version": 1`, `"version": 2`, "newer"},
		{`"asked"`, `"called"`, "unknown field"},
		{`"program": "reservation",`, ``, "program: is required"},
		{`"program": "reservation"`, `"program": "voluntary"`, "networks[0].portfolios"},
		{`"through": "2012-08"`, `"through": "2012-06"`, "after the state's last month"},
		{`"name": "M"`, `"name": "N"`, "networks[1].name"},
		{`"name": "M"`, `"name": ""`, "networks[0].name"},
		{`"asked": 0`, `"asked": -1`, "counts of events"},
		{`"asked": 7`, `"asked": 8`, "counts of events"},
		{`"designated": 7`, `"designated": 8`, "counts of events"},
		{`"tests": 0`, `"tests": -1`, "counts of events"},
		{`"contracted_kw": "100"`, `"contracted_kw": "0"`, "accounts[0].contracted_kw"},
		{`"factor": "1",`, ``, "portfolios[0].factor: is required"},
		{`"factor": "0.6"` + "\n", `"factor": "6"`, "after_sixth[0].factor"},
		{`"baseline": "average-day",` + "\n          \"factor\"", `"factor"`, "portfolios[1].baseline: is given twice"},
		{string(sample), `{"version": 1, "through": "2012-08"}`, "networks: is required"},
		{string(sample), `{"version": 1, "networks": [{}]}`, "through: is required"},
	} {
		t.Run("a damaged state is refused: "+c[2], func(t *testing.T) {
			says(t, fmt.Sprint(json.Unmarshal([]byte(strings.Replace(string(sample), c[0], c[1], 1)), new(dlrp.State))), c[2])
		})
	}
}
