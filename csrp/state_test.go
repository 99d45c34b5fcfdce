package csrp_test

import (
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/csrp"
	"github.com/ratebook-go/ratebook/internal/demand/demandtest"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/performance"
	"github.com/ratebook-go/ratebook/statement"
)

func TestStateOpensTheNextSummer(t *testing.T) {
	next := during("2013-05", "2013-05", season())
	next.State = demandtest.Stored(settle(season(planned("2012-07-10", "80"))).State)
	next.Enrolled = month("2012-05")
	says(t, text(next), "2013-05 participant reservation 240 ", "carried from 2012-07", "!not used")
	next.PriorFactor = given("0.30")
	says(t, text(next), "2013-05 participant reservation 240 ", "The state carries the performance factor")
	next.Option, next.From = csrp.Voluntary, month("2012-09")
	faults(t, testkit.ErrOf(csrp.Settle(next)), "from", "state")
}

func TestStateNamesItsParticipant(t *testing.T) {
	in := during("2012-05", "2012-05", season())
	in.Name = "Mill"
	next := during("2012-06", "2012-06", season())
	next.State, next.Accounts = settle(in).State, nil // the last account has left
	says(t, text(next), "Not paid: no account", "!review:")
	in = during("2012-07", "2012-07", in)
	in.State = demandtest.Stored(settle(next).State)
	says(t, text(in), "2012-07 Mill reservation 150 ", "!review:")
	in.Name = "Forge"
	says(t, fmt.Sprint(testkit.ErrOf(csrp.Settle(in))), `state: is that of "Mill", not of "Forge"`)
	if in.State.Equal(next.State) {
		t.Error("the states of two months are equal")
	}
}

func TestStoredState(t *testing.T) {
	first, sample := string(testkit.Must(os.ReadFile("testdata/v1/state.json"))), string(testkit.Must(os.ReadFile("testdata/v2/state.json")))
	for _, c := range []struct{ name, stored, shares string }{
		{"version 1 shares its true-up by the present kW", first, "A 300"},
		{"version 2 shares its true-up by the kW of those months", sample, "A 180 B 120"},
	} {
		t.Run(c.name, func(t *testing.T) {
			in := during("2012-07", "2012-07", season(planned("2012-07-03", "80")))
			in.Accounts[0].ContractedKW = dec("80")
			outcome(t, json.Unmarshal([]byte(c.stored), &in.State), nil, "")
			if again := testkit.Must(json.MarshalIndent(in.State, "", "  ")); string(again)+"\n" != strings.Replace(c.stored, `"version": 1`, `"version": 2`, 1) {
				t.Errorf("written again as:\n%s", again)
			}
			says(t, text(in), "true-up 300 ", "Dropped as event days: 2012-06-28") // 2 × the 100 kW of those months × $3 × (1.00 − 0.50)
			var shares []string
			for _, s := range testkit.Must(settle(in).ByParty(performance.ByRelief)) {
				at := slices.IndexFunc(s.Lines, func(l statement.Line) bool { return l.Code == csrp.CodeTrueUp })
				shares = append(shares, s.Party, exact.Text(s.Lines[at].Amount))
			}
			if got := strings.Join(shares, " "); got != c.shares {
				t.Errorf("shares %s, want %s", got, c.shares)
			}
		})
	}
	t.Run("the zero state is stored too", func(t *testing.T) {
		if got := string(testkit.Must(json.Marshal(demandtest.Stored(csrp.State{})))); got != `{"version":2}` {
			t.Error(got)
		}
	})
	for _, c := range [][3]string{
		{`"version": 2,`, ``, `"version" is missing`},
		{`"version": 2`, `"version": 3`, "newer"},
		{`"A": "60"`, `"A": "0"`, "provisional[0].accounts.A"},
		{sample, `{"version": 2, "option": "voluntary"}`, "through: is required"},
		{sample, `{"version": 2, "through": "2012-06"}`, "option: is required"},
		{sample, `{"version": 2, "newcomer": true}`, "belongs to the reservation option"},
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
