package csrp_test

import (
	"cmp"
	"encoding/json"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	gocmp "github.com/google/go-cmp/cmp"
	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/csrp"
	"github.com/ratebook-go/ratebook/internal/demand/demandtest"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/performance"
	"github.com/ratebook-go/ratebook/statement"
)

// drawSummer returns a summer with events to the minute, a roster that changes, a
// late meter and a meter that may be dead, under any of the rule's own readings.
func drawSummer(t *rapid.T) csrp.Input {
	pick := func(n int, what string) int { return rapid.IntRange(0, n-1).Draw(t, what) }
	day := func(what string) calendar.Date { return date("2012-05-01").AddDays(pick(153, what)) }
	var ours, theirs []called
	for _, week := range rapid.SliceOfNDistinct(rapid.IntRange(0, 21), 0, 4, rapid.ID).Draw(t, "weeks") {
		on := date("2012-05-01").AddDays(7 * week).String()
		ours, theirs = append(ours, planned(on, strconv.Itoa(pick(150, "relief")-20))), append(theirs, planned(on, strconv.Itoa(pick(90, "relief")-20)))
	}
	in := withAccount(season(ours...), "Bakery", "70", theirs...)
	for i := range in.Events {
		e := &in.Events[i]
		e.Kind, e.Start, e.Hours = csrp.EventKind(1+pick(3, "kind")), e.Start.Add(time.Duration(pick(2, "late"))*31*time.Minute), 0
		e.End = e.Start.Add(time.Duration(1+pick(10, "length")) * 30 * time.Minute)
	}
	in.Accounts[0].ID, in.Accounts[0].Through, in.Accounts[1].From = "Armory", day("leaves"), day("joins")
	in.KWChanges = []performance.Change{{Account: "Bakery", On: in.Accounts[1].From.AddDays(pick(60, "changes")), ContractedKW: dec("95")}}
	if in.Unmeasured = baseline.ZeroRelief; pick(4, "dead") == 0 {
		in.Accounts[1].Load = interval.Series{}
	}
	if in.Option, in.Rates = csrp.Voluntary, withHigherRate(rates, 2); pick(4, "option") > 0 {
		in.Option, in.LateMeters = csrp.Reservation, []csrp.LateMeter{{ID: "Cannery", PledgedKW: dec("33"), From: in.From, Through: day("installed").Month()}}
	}
	if pick(2, "enrolled") == 0 {
		in.Enrolled = month("2012-06")
	}
	in.Readings = csrp.Readings{
		EventHours: performance.EventHours(pick(2, "reading")), ShortEvent: performance.ShortEvent(pick(2, "reading")), PartMonth: performance.PartMonth(pick(2, "reading")),
		PlannedHours: csrp.PlannedHours(pick(2, "reading")), NewcomerUnplanned: csrp.NewcomerUnplanned(pick(2, "reading")),
	}
	return in
}

func partyLines(result csrp.Result, lines map[string]string) map[string]string {
	for _, s := range testkit.Must(result.ByParty(performance.ByRelief)) {
		lines[s.Party] += demandtest.Lines(s.Lines)
	}
	return lines
}

func TestMonthByMonthEqualsTheSeason(t *testing.T) {
	demandtest.Briefly(t, 20, func(t *rapid.T) {
		in := drawSummer(t)
		whole := settle(in)
		slices.Reverse(in.Events)
		var lines []statement.Line
		parties := map[string]string{}
		for m := range in.From.Through(in.Through) {
			in.From, in.Through = m, m
			result := settle(in)
			lines, parties, in.State = append(lines, result.Statement.Lines...), partyLines(result, parties), demandtest.Stored(result.State)
		}
		if diff := gocmp.Diff(demandtest.Lines(whole.Statement.Lines), demandtest.Lines(lines)) + gocmp.Diff(whole.State, in.State) +
			gocmp.Diff(partyLines(whole, map[string]string{}), parties); diff != "" {
			t.Error(diff)
		}
	})
}

func TestALaterMonthWithoutAStateEqualsThatOfTheSeason(t *testing.T) {
	demandtest.Briefly(t, 20, func(t *rapid.T) {
		in := drawSummer(t)
		in.Enrolled = cmp.Or(in.Enrolled, in.From)
		whole := settle(in).Statement
		in.From = in.From.Add(rapid.IntRange(1, 4).Draw(t, "months"))
		whole.Lines = slices.DeleteFunc(whole.Lines, func(l statement.Line) bool { return string(l.Period) < in.From.String() })
		testkit.Equal(t, "total", settle(in).Statement.Total(), exact.Text(whole.Total()))
	})
}

func TestPartiesAddUpToTheWholeAndDoNotSeeEachOther(t *testing.T) {
	demandtest.Briefly(t, 20, func(t *rapid.T) {
		result := settle(drawSummer(t))
		left := map[string]decimal.Decimal{}
		for _, l := range result.Statement.Lines {
			left[string(l.Period)+string(l.Code)] = l.Amount
		}
		for _, s := range testkit.Must(result.ByParty(performance.ShareRule(rapid.IntRange(1, 2).Draw(t, "rule")))) {
			written := string(testkit.Must(json.Marshal(s)))
			for _, id := range []string{"Armory", "Bakery", "Cannery"} {
				if strings.Contains(written, id) != (id == s.Party) {
					t.Errorf("%s on the statement of %s: %s", id, s.Party, written)
				}
			}
			for _, l := range s.Lines {
				left[string(l.Period)+string(l.Code)] = left[string(l.Period)+string(l.Code)].Sub(l.Amount)
			}
		}
		for line, amount := range left {
			testkit.Equal(t, "what is left of "+line, amount, "0")
		}
	})
}

func TestAnInputSettlesTheSameAfterJSON(t *testing.T) {
	demandtest.Briefly(t, 4, func(t *rapid.T) {
		in := drawSummer(t)
		in.State, in.From = settle(during("2012-05", "2012-05", in)).State, month("2012-06")
		var back csrp.Input
		outcome(t, json.Unmarshal(testkit.Must(json.Marshal(in)), &back), nil, "")
		if diff := gocmp.Diff(in, back) + gocmp.Diff(settle(in), settle(back)); diff != "" {
			t.Error(diff)
		}
	})
}
