package dlrp_test

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	gocmp "github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/dlrp"
	"github.com/ratebook-go/ratebook/internal/demand/demandtest"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/performance"
	"github.com/ratebook-go/ratebook/statement"
)

func drawRelief(t *rapid.T, hours int) string {
	level := rapid.IntRange(-20, 160).Draw(t, "level")
	var kw []string
	for _, noise := range rapid.SliceOfN(rapid.IntRange(-30, 30), hours, hours).Draw(t, "relief") {
		kw = append(kw, strconv.Itoa(level+noise))
	}
	return strings.Join(kw, " ")
}

// drawSeason returns two accounts with up to ten events, each in its own week.
func drawSeason(t *rapid.T) dlrp.Input {
	var first, second []called
	for _, week := range rapid.SliceOfNDistinct(rapid.IntRange(0, 26), 6, 10, rapid.ID).Draw(t, "weeks") {
		e := called{kind: dlrp.EventKind(rapid.SampledFrom([]int{1, 1, 2, 2, 2, 3}).Draw(t, "kind"))}
		e.start = date("2012-05-01").AddDays(7*week).String() + rapid.SampledFrom([]string{" 13:00", " 21:00"}).Draw(t, "hour")
		hours := 1
		if e.kind != dlrp.Test {
			hours = rapid.IntRange(7, 8).Draw(t, "hours")
		}
		first, second = append(first, called{e.kind, e.start, drawRelief(t, hours)}), append(second, called{e.kind, e.start, drawRelief(t, hours)})
	}
	in := season(first...)
	in.Accounts = append(in.Accounts, account("B", "70", second...))
	in.Accounts[1].Method = baseline.Method(rapid.IntRange(0, 1).Draw(t, "method"))
	if rapid.Bool().Draw(t, "a changing roster") {
		drawRoster(t, &in)
	}
	in.Readings.CustomerAccounts = dlrp.CustomerAccounts(rapid.IntRange(0, 1).Draw(t, "customer accounts"))
	in.Readings.PartMonth = performance.PartMonth(rapid.IntRange(0, 1).Draw(t, "part month"))
	// A short look back keeps the test quick, and a flat load needs no more.
	in.BaselineParameters = baseline.Parameters{LevelDays: 1, WeekdayCandidates: 2, WeekdayBasis: 1}
	return in
}

func drawDay(t *rapid.T, label string) calendar.Date {
	return date("2012-05-01").AddDays(rapid.IntRange(0, 183).Draw(t, label))
}

func drawRoster(t *rapid.T, in *dlrp.Input) {
	b := &in.Accounts[1]
	b.From, b.RiderR = drawDay(t, "joins"), rapid.Bool().Draw(t, "Rider R")
	b.Through = b.From.AddDays(rapid.IntRange(0, 200).Draw(t, "stays"))
	in.KWChanges = []performance.Change{{Account: "A", On: drawDay(t, "changes"), ContractedKW: exact.Int(rapid.IntRange(30, 200).Draw(t, "to kW"))}}
}

// drawReview returns a review that has ended within the summer, or is still open.
func drawReview(t *rapid.T) *dlrp.DataReview {
	r := &dlrp.DataReview{Opened: drawDay(t, "opened")}
	if outcome := rapid.IntRange(0, 4).Draw(t, "outcome"); outcome > 0 {
		r.Closed = r.Opened.AddDays(rapid.IntRange(0, date("2012-10-31").Sub(r.Opened)).Draw(t, "days open"))
		if r.Failed = outcome > 1; r.Failed {
			r.Period, r.Accounts = month("2012-05"), statement.NewParties(rapid.SliceOfN(rapid.SampledFrom([]string{"Acme", "Bolt", "Xeno"}), 0, 2).Draw(t, "at fault")...)
		}
		if r.Failed && rapid.Bool().Draw(t, "rectified") {
			r.Rectified = r.Closed.AddDays(20)
		}
	}
	return r
}

// knownAt returns the input for one month, with only what had happened by its end.
func knownAt(in dlrp.Input, m calendar.Month) dlrp.Input {
	in.From, in.Through = m, m
	switch {
	case in.Review.Opened.After(m.Last()):
		in.Review = nil
	case in.Review.Closed.After(m.Last()):
		in.Review = &dlrp.DataReview{Opened: in.Review.Opened}
	}
	in.Events = slices.DeleteFunc(slices.Clone(in.Events), func(e dlrp.Event) bool { return !m.Span().Contains(e.Start) })
	in.LateMeters = slices.Clone(in.LateMeters)
	if meter := &in.LateMeters[0]; meter.AddressGiven.After(m.Last()) {
		meter.AddressGiven, meter.Installed = calendar.Date{}, calendar.Date{}
	} else if meter.Installed.After(m.Last()) {
		meter.Installed = calendar.Date{}
	}
	return in
}

// sums adds up lines by period, party and code, less those that come to nothing.
func sums(statements ...statement.Statement) map[string]string {
	total := map[string]string{}
	for _, s := range statements {
		for _, l := range s.Lines {
			key := fmt.Sprint(l.Period, " ", l.Party, " ", l.Code)
			if total[key] = exact.Text(dec(cmp.Or(total[key], "0")).Add(l.Amount)); total[key] == "0" {
				delete(total, key)
			}
		}
	}
	return total
}

func TestMonthByMonthEqualsTheSeasonWithWhatIsLearnedLater(t *testing.T) {
	demandtest.Briefly(t, 8, func(t *rapid.T) {
		in := drawSeason(t)
		in.Accounts[0].ID, in.Accounts[1].ID, in.Review = "Acme", "Bolt", drawReview(t)
		for i := range in.KWChanges {
			in.KWChanges[i].Account = "Acme"
		}
		meter := late("Xeno", "33.335", "")
		meter.Wireless, meter.AddressGiven = true, drawDay(t, "address")
		if meter.Installed = meter.AddressGiven.AddDays(rapid.IntRange(0, 90).Draw(t, "installed")); meter.Installed.After(in.Through.Last()) {
			meter.Installed = calendar.Date{}
		}
		in.LateMeters = []dlrp.LateMeter{meter}
		whole := settle(in)
		var monthly []statement.Statement
		for m := range in.From.Through(in.Through) {
			result := settle(knownAt(in, m))
			partiesAddUpAndStandAlone(t, result)
			monthly, in.State = append(monthly, result.Statement), demandtest.Stored(result.State)
		}
		if diff := gocmp.Diff(sums(whole.Statement), sums(monthly...)); diff != "" {
			t.Errorf("month by month differs from the season:\n%s", diff)
		}
	})
}

func partiesAddUpAndStandAlone(t *rapid.T, r dlrp.Result) {
	parties := testkit.Must(r.ByParty(rapid.SampledFrom([]performance.ShareRule{performance.ByRelief, performance.ByContractedKW}).Draw(t, "share rule")))
	var shared statement.Statement
	for _, p := range parties {
		for _, other := range []string{"Acme", "Bolt", "Xeno"} {
			if other != p.Party && strings.Contains(demandtest.Text(p), other) {
				t.Errorf("the statement of %s names %s", p.Party, other)
			}
		}
		shared.Lines = append(shared.Lines, p.Lines...)
	}
	whole := statement.Statement{Lines: slices.Clone(r.Statement.Lines)}
	for _, s := range []statement.Statement{shared, whole} {
		for i := range s.Lines {
			s.Lines[i].Party = ""
		}
	}
	if diff := gocmp.Diff(sums(whole), sums(shared)); diff != "" {
		t.Errorf("the shares differ from the lines:\n%s", diff)
	}
}

func TestAFailedReviewLeavesTheSettlementWithoutTheAccountAtFault(t *testing.T) {
	demandtest.Briefly(t, 6, func(t *rapid.T) {
		in := drawSeason(t)
		without := in
		in.Review, without.Accounts = failedReview("B"), in.Accounts[:1]
		testkit.Equal(t, "the total", settle(in).Statement.Total(), exact.Text(settle(without).Statement.Total()))
	})
}

func TestBaselinesRestOnlyOnOrdinaryLoad(t *testing.T) {
	demandtest.Briefly(t, 8, func(t *rapid.T) {
		// Events of any start and length follow closely on one another.
		in, next := season(), at("2012-06-11 00:00")
		for range rapid.IntRange(2, 5).Draw(t, "events") {
			e := dlrp.Event{Kind: dlrp.EventKind(rapid.IntRange(1, 3).Draw(t, "kind")), Start: next.Add(time.Duration(rapid.IntRange(60, 3000).Draw(t, "pause")) * time.Minute)}
			e.End = e.Start.Add(time.Duration(rapid.IntRange(30, 1500).Draw(t, "minutes")) * time.Minute)
			in.Events, next = append(in.Events, e), e.End
		}
		load := func(inEvents, gap string) interval.Series {
			return testkit.Series(interval.KWh, calendar.Between(date("2012-04-20"), date("2012-07-10")), time.Hour, func(hour time.Time) string {
				if slices.ContainsFunc(in.Events, func(e dlrp.Event) bool {
					return calendar.HoursFrom(hour, 1).Overlaps(calendar.Span{Start: e.Start, End: e.End})
				}) {
					return inEvents
				}
				if hour.After(next) || hour.Before(at("2012-04-22 00:00")) {
					return gap
				}
				return strconv.Itoa(900 + int(hour.Unix()/3600*7919%200))
			})
		}
		in.Accounts[0].Load = load("500", "1000")
		usual := settle(in)
		in.Accounts[0].Load = load(strconv.Itoa(rapid.IntRange(0, 5000).Draw(t, "load in events")), "1000")
		for i, m := range settle(in).Events {
			if m.Event.Hours > 0 && !m.Called.Day().IsWeekend() && !gocmp.Equal(m.Accounts[0].Baseline, usual.Events[i].Accounts[0].Baseline) {
				t.Errorf("the load in events changes the baseline of the %s", m.Called.Name())
			}
		}
		in.Accounts[0].Load = load("500", "")
		if diff := gocmp.Diff(demandtest.Text(usual.Statement), text(in)); diff != "" {
			t.Errorf("a gap in hours that are not needed changes the result:\n%s", diff)
		}
		in.Accounts, in.Unmeasured = append(in.Accounts, dlrp.Account{Account: baseline.Account{ID: "dead", ContractedKW: dec("10")}}), baseline.ZeroRelief
		for i, m := range settle(in).Events {
			if m.Event.Hours > 0 && (!gocmp.Equal(m.Accounts[0], usual.Events[i].Accounts[0]) || !gocmp.Equal(m.KW, usual.Events[i].KW)) {
				t.Errorf("an unmeasured account changes the relief in the %s", m.Called.Name())
			}
		}
	})
}

func TestAnInputSettlesTheSameAfterJSON(t *testing.T) {
	demandtest.Briefly(t, 3, func(t *rapid.T) {
		in := resume(drawSeason(t), "2012-08")
		in.Review, in.LateMeters = failedReview("B"), []dlrp.LateMeter{late("X", "20", "")}
		var back dlrp.Input
		if err := json.Unmarshal(testkit.Must(json.Marshal(in)), &back); err != nil {
			t.Fatal(err)
		}
		if diff := gocmp.Diff(in, back); diff != "" || text(in) != text(back) || !settle(in).State.Equal(settle(back).State) {
			t.Errorf("the input or its settlement differs:\n%s", diff)
		}
	})
}

func TestSeasonProperties(t *testing.T) {
	demandtest.Briefly(t, 6, func(t *rapid.T) {
		in := drawSeason(t)
		whole := settle(in)
		bonusesAreNeverBothPaid(t, whole.Statement)
		orderDoesNotMatter(t, in, whole)
		monthByMonthEqualsTheSeason(t, in, whole)
		aLaterStartPaysTheSame(t, in, whole.Statement)
	})
}

func bonusesAreNeverBothPaid(t *rapid.T, s statement.Statement) {
	paid := map[string]bool{}
	for _, l := range s.Lines {
		if key := string(l.Period) + l.Party; strings.HasPrefix(string(l.Code), "bonus") && !l.Amount.IsZero() {
			if paid[key] {
				t.Errorf("both bonuses are paid in %s", key)
			}
			paid[key] = true
		}
	}
}

func orderDoesNotMatter(t *rapid.T, in dlrp.Input, whole dlrp.Result) {
	in.Accounts, in.Events = []dlrp.Account{in.Accounts[1], in.Accounts[0]}, rapid.Permutation(in.Events).Draw(t, "order")
	before := slices.Clone(in.Events)
	if text(in) != demandtest.Text(whole.Statement) {
		t.Error("the order of accounts and events changes the statement")
	}
	if !slices.Equal(before, in.Events) || in.Accounts[0].ID != "B" {
		t.Error("Settle reordered its input")
	}
}

func aLaterStartPaysTheSame(t *rapid.T, in dlrp.Input, whole statement.Statement) {
	in.From = in.From.Add(rapid.IntRange(1, 5).Draw(t, "months skipped"))
	whole.Lines = slices.DeleteFunc(slices.Clone(whole.Lines), func(l statement.Line) bool { return month(string(l.Period)).Before(in.From) })
	testkit.Equal(t, "the total from "+in.From.String(), settle(in).Statement.Total(), exact.Text(whole.Total()))
}

func monthByMonthEqualsTheSeason(t *rapid.T, in dlrp.Input, whole dlrp.Result) {
	var lines []statement.Line
	all, repeat := in.Events, rapid.Bool().Draw(t, "list every event each month")
	for m := range in.From.Through(in.Through) {
		in.From, in.Through = m, m
		in.Events = slices.DeleteFunc(slices.Clone(all), func(e dlrp.Event) bool { return !repeat && !m.Span().Contains(e.Start) })
		result := settle(in)
		lines, in.State = append(lines, result.Statement.Lines...), demandtest.Stored(result.State)
	}
	if got, want := demandtest.Lines(lines), demandtest.Lines(whole.Statement.Lines); got != want {
		t.Errorf("month by month differs from the season:\n%s", gocmp.Diff(want, got))
	}
	if got, want := testkit.Must(json.Marshal(in.State)), testkit.Must(json.Marshal(whole.State)); !bytes.Equal(got, want) {
		t.Errorf("month by month leaves the state\n%s\nbut the season\n%s", got, want)
	}
}
