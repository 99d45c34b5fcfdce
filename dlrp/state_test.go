package dlrp_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	gocmp "github.com/google/go-cmp/cmp"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/dlrp"
	"github.com/ratebook-go/ratebook/internal/demand/demandtest"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func TestStateOpensTheNextSummer(t *testing.T) {
	state := demandtest.Stored(settle(busy()).State)
	if factor, ok := state.Factor("N", baseline.WeatherAdjusted); !ok || !factor.Equal(dec("1")) || state.Through() != month("2012-10") {
		t.Errorf("the state ends with %v at factor %s", state.Through(), exact.Text(factor))
	}
	if _, ok := state.Factor("N", baseline.AverageDay); ok {
		t.Error("the state has a factor for a portfolio that does not exist")
	}
	next := months(season(steady("2013-06-04", "60")), "2013-05", "2013-06")
	next.State = state
	amounts(t, next, "", "2013-05 reservation: 100 × $3 = $300", "2013-06 reservation: 100 × $3 × 0.60 = $180", "2013-06 energy: 300 × $0.50 = $150")
	t.Run("another network starts afresh, and the old one is dropped once no review can reach it", func(t *testing.T) {
		next.Network.Name, next.Through = "O", next.From
		amounts(t, next, "", "2013-05 O reservation: 100 × $3 × 1.00 = $300")
		june := resume(next, "2013-06")
		reviewed(t, june)
		says(t, text(june), "O: The notice")
		says(t, text(chain(months(june, "2013-06", "2013-11"), months(next, "2014-05", "2014-05"))), "!O: ")
	})
}

func TestStateWithinASummer(t *testing.T) {
	base := func() dlrp.Input {
		in := season(steady("2012-06-28", "100"))
		in.Name = "First"
		return resume(in, "2012-07")
	}
	t.Run("an ordinary month needs no review", func(t *testing.T) {
		reviewed(t, base())
		says(t, text(base()), "Events that the state has settled are not paid again")
	})
	t.Run("a state keeps its name through an input without one", func(t *testing.T) {
		in := base()
		in.Name = ""
		in = resume(in, "2012-08")
		in.Name = "Second"
		says(t, fmt.Sprint(testkit.ErrOf(dlrp.Settle(in))), `is that of "First", not of "Second"`)
	})
	t.Run("the last accounts may leave, or fall below the minimum", func(t *testing.T) {
		in := base()
		in.Accounts[0].ContractedKW = dec("40")
		reviewed(t, in, "bars this change of kW", "since the state was made", "below the 50 kW minimum")
		in.Accounts = nil
		amounts(t, in, "")
	})
	t.Run("a network that is not yet entered may learn of earlier events", func(t *testing.T) {
		in := months(season(firstSix("0")[:2]...), "2012-06", "2012-06")
		in.Accounts[0].From = date("2012-07-01")
		in = resume(in, "2012-07")
		in.Events = season(append(firstSix("0"), steady("2012-07-10", "0"))...).Events
		in.Events = append(in.Events, over(dlrp.Emergency, "2011-07-12 13:00", "2011-07-12 18:00"))
		says(t, text(in), "2012-07 N bonus-periods")
		in.Events = in.Events[1:]
		says(t, text(in), "2012-07 N bonus-periods")
		in.Events = slices.Delete(in.Events, 3, 4)
		says(t, text(in), "!bonus-periods")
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
		{"an account may not move to another network", func(in *dlrp.Input) { in.Network.Name, in.Events = "O", nil }, rule.ErrInvalid, "state"},
		{"the kind of participant may not change", func(in *dlrp.Input) { in.Participant = dlrp.Aggregator }, rule.ErrInvalid, "state"},
		{"the program may not change", func(in *dlrp.Input) { in.Program = dlrp.Voluntary }, rule.ErrInvalid, "state"},
		{"a month is not settled twice", func(in *dlrp.Input) { in.From = month("2012-06") }, rule.ErrInvalid, "from"},
		{"a month is not skipped", func(in *dlrp.Input) { *in = months(*in, "2012-08", "2012-08") }, rule.ErrInvalid, "from"},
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
	september := months(aggregator(), "2012-09", "2012-09")
	september.Events, september.Networks[0].Events = nil, nil
	t.Run("version 1 reads back whole, and settles the next month", func(t *testing.T) {
		in := september
		outcome(t, json.Unmarshal(sample, &in.State), nil, "")
		var was, is map[string]any
		outcome(t, errors.Join(json.Unmarshal(sample, &was), json.Unmarshal(testkit.Must(json.Marshal(in.State)), &is)), nil, "")
		if was["version"] = 2.0; !gocmp.Equal(was, is) {
			t.Error(gocmp.Diff(was, is))
		}
		amounts(t, in, "", "2012-09 M reservation: 100 × $6 = $600",
			"2012-09 N (weather-adjusted) reservation: 150 × $3 × 0.60 = $270", "2012-09 N (weather-adjusted) bonus-periods: 150 × $1 × 0.60 = $90",
			"2012-09 N (average-day) reservation: $0", "2012-09 N (average-day) bonus-periods: $0")
		reviewed(t, in)
		in.Review, in.Networks = failedReview("D"), nil
		says(t, text(in), "settle these again with it: 2012-05, 2012-06, 2012-07, 2012-08.")
	})
	second := testkit.Must(os.ReadFile("testdata/v2/state.json"))
	t.Run("version 2 reads back whole, and its sums can be taken back", func(t *testing.T) {
		in := under(failedReview("B"), pair("120", "60"), "2012-08", "2012-08")
		outcome(t, json.Unmarshal(second, &in.State), nil, "")
		if again := testkit.Must(json.MarshalIndent(in.State, "", "  ")); string(again)+"\n" != string(second) {
			t.Errorf("written again as:\n%s", again)
		}
		amounts(t, in, dlrp.CodeRepayment, "2012-06: (100 × $3 + 600 × $0.50) - (200 × $3 × 0.90 + 840 × $0.50) = -$360", "2012-07: 300 - 540 = -$240", "2012-08: 300 - 540 = -$240")
		if in.State.Equal(dlrp.State{}) || !in.State.Equal(demandtest.Stored(in.State)) {
			t.Error("Equal does not tell states apart")
		}
	})
	for _, c := range [][3]string{
		{`"opened": "2012-07-15"`, `"opened": "0012-07-15"`, "reviews[0].opened"},
		{`"month": "2012-06"`, `"month": "2012-07"`, "months[1].month"},
		{`"month": "2012-07"`, `"month": "2012-08"`, "months[1].month"},
		{`"tier": "1",`, ``, "months[0].tier"},
		{`"energy_per_kwh"`, `"energy"`, "months[0].rates: holds an unknown rate"},
		{`"energy_per_kwh": "0.5"`, `"energy_per_kwh": "-1"`, "rates.energy_per_kwh"},
		{`"factor": "1",`, ``, "months[0].opening.portfolios[0].factor"},
		{`"120 120 120 120 120"`, `"120 120"`, "events[0].accounts[0]: must have a value for each hour"},
		{`"120 120 120 120 120"`, `"120 x"`, `"x"`},
		{`"60 0 0 0 0"`, `""`, "events[0].accounts[1]: must have"},
		{`"barred_hours": [`, `"barred_hours": [5,`, "accounts[1].barred_hours"},
		{`"barred_hours": [`, `"barred_hours": [-1,`, "accounts[1].barred_hours"},
		{`"code": "energy"`, `"code": "repayment"`, "paid[1].code"},
		{string(second), `{"version": 2, "reviews": [{}]}`, "networks: is required"},
	} {
		t.Run("a damaged state of version 2 is refused: "+c[2], func(t *testing.T) {
			says(t, fmt.Sprint(json.Unmarshal([]byte(strings.Replace(string(second), c[0], c[1], 1)), new(dlrp.State))), c[2])
		})
	}
	t.Run("the zero state is stored too", func(t *testing.T) {
		if got := string(testkit.Must(json.Marshal(demandtest.Stored(dlrp.State{})))); got != `{"version":2}` {
			t.Error(got)
		}
	})
	for _, c := range [][3]string{
		{`"version": 1,`, ``, `"version" is missing`},
		{`"version": 1`, `"version": 3`, "newer"},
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
		{string(sample), `{"version": 1, "program": "reservation", "through": "2012-08", "networks": [{"name": "N"}]}`, "networks[0].portfolios"},
		{string(sample), `{"version": 1, "through": "2012-08"}`, "networks: is required"},
		{string(sample), `{"version": 1, "networks": [{}]}`, "through: is required"},
	} {
		t.Run("a damaged state is refused: "+c[2], func(t *testing.T) {
			says(t, fmt.Sprint(json.Unmarshal([]byte(strings.Replace(string(sample), c[0], c[1], 1)), new(dlrp.State))), c[2])
		})
	}
}
