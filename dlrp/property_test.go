package dlrp_test

import (
	"bytes"
	"encoding/json"
	"slices"
	"strconv"
	"strings"
	"testing"

	gocmp "github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/dlrp"
	"github.com/ratebook-go/ratebook/internal/demand/demandtest"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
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
	// A short look back keeps the test quick, and a flat load needs no more.
	in.BaselineParameters = baseline.Parameters{LevelDays: 1, WeekdayCandidates: 2, WeekdayBasis: 1}
	return in
}

func TestSeasonProperties(t *testing.T) {
	demandtest.Briefly(t, 10, func(t *rapid.T) {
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
