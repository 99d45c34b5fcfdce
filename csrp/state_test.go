package csrp_test

import (
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	gocmp "github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/csrp"
	"github.com/ratebook-go/ratebook/internal/response/responsetest"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/statement"
)

func TestStateOpensTheNextSummer(t *testing.T) {
	next := during("2013-05", "2013-05", season())
	next.State = responsetest.Stored(settle(season(planned("2012-07-10", "80"))).State)
	next.Enrolled = month("2012-05")
	amounts(t, next, "", "2013-05 reservation 240.00")
	says(t, text(next), "carried from 2012-07", "!not used")
	next.PriorFactor = given("0.30")
	amounts(t, next, "", "2013-05 reservation 240.00")
	says(t, text(next), "The state carries the performance factor")
	next.Option, next.From = csrp.Voluntary, month("2012-09")
	faults(t, testkit.ErrOf(csrp.Settle(next)), "from", "state")
}

func TestMonthByMonthEqualsTheSeason(t *testing.T) {
	responsetest.Briefly(t, 25, func(t *rapid.T) {
		var events []called
		for _, week := range rapid.SliceOfNDistinct(rapid.IntRange(0, 21), 0, 5, rapid.ID).Draw(t, "weeks") {
			e := planned(date("2012-05-01").AddDays(7*week).String(), strconv.Itoa(rapid.IntRange(-20, 130).Draw(t, "relief")))
			e.kind = csrp.EventKind(rapid.IntRange(1, 3).Draw(t, "kind"))
			events = append(events, e)
		}
		in := season(events...)
		in.Option, in.Rates = csrp.Option(rapid.IntRange(1, 2).Draw(t, "option")), withHigherRate(rates, 2)
		if rapid.Bool().Draw(t, "enrolled") {
			in.Enrolled = month("2012-06")
		}
		whole := settle(in)
		slices.Reverse(in.Events)
		var lines []statement.Line
		for m := range month("2012-05").Through(month("2012-09")) {
			in.From, in.Through = m, m
			result := settle(in)
			lines, in.State = append(lines, result.Statement.Lines...), responsetest.Stored(result.State)
		}
		got := responsetest.Lines(lines) + string(testkit.Must(json.Marshal(in.State)))
		if want := responsetest.Lines(whole.Statement.Lines) + string(testkit.Must(json.Marshal(whole.State))); got != want {
			t.Error(gocmp.Diff(want, got))
		}
	})
}

func TestStoredState(t *testing.T) {
	sample := string(testkit.Must(os.ReadFile("testdata/v1/state.json")))
	t.Run("version 1 reads back whole, and settles the next month", func(t *testing.T) {
		in := during("2012-07", "2012-07", season(planned("2012-07-03", "80")))
		in.Accounts[0].ContractedKW = dec("80")
		outcome(t, json.Unmarshal([]byte(sample), &in.State), nil, "")
		if again := testkit.Must(json.MarshalIndent(in.State, "", "  ")); string(again)+"\n" != sample {
			t.Errorf("written again as:\n%s", again)
		}
		amounts(t, in, csrp.CodeTrueUp, "2012-07 300.00") // 2 × the 100 kW of those months × $3 × (1.00 − 0.50)
		says(t, text(in), "Dropped as event days: 2012-06-28")
	})
	t.Run("the zero state is stored too", func(t *testing.T) {
		if got := string(testkit.Must(json.Marshal(responsetest.Stored(csrp.State{})))); got != `{"version":1}` {
			t.Error(got)
		}
	})
	for _, c := range [][3]string{
		{`"version": 1,`, ``, `"version" is missing`},
		{`"version": 1`, `"version": 2`, "newer"},
		{`"newcomer"`, `"new"`, "unknown field"},
		{`"option": "reservation",`, ``, "option: is required"},
		{`"option": "reservation"`, `"option": "voluntary"`, "belongs to the reservation option"},
		{`"unplanned"`, `"emergency"`, "events[0].kind"},
		{`"factor": "0.5",`, ``, "factor: is required"},
		{`"newcomer": true`, `"planned": 1`, "belongs to a newcomer"},
		{`"newcomer": true`, `"newcomer": true, "planned": 2`, "planned: must be from 0 to 1"},
		{`"month": "2012-05"`, `"month": "2012-06"`, "provisional[1].month"},
		{`"month": "2012-06"`, `"month": "2012-07"`, "provisional[1].month"},
		{`"contracted_kw": "100"`, `"contracted_kw": "-1"`, "provisional[0].contracted_kw"},
		{`"rate_per_kw_month": "3"`, `"rate_per_kw_month": null`, "provisional[0].rate_per_kw_month: is required"},
		{sample, `{"version": 1, "events": [{}]}`, "through: is required"},
	} {
		t.Run("a damaged state is refused: "+c[2], func(t *testing.T) {
			says(t, fmt.Sprint(json.Unmarshal([]byte(strings.Replace(sample, c[0], c[1], 1)), new(csrp.State))), c[2])
		})
	}
}
