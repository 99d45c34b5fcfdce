package dlrp_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/dlrp"
	"github.com/ratebook-go/ratebook/internal/demand/demandtest"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func TestBacktest(t *testing.T) {
	in := aggregator()
	in.Accounts[1].OtherEventDays = []calendar.Date{date("2012-06-06")}
	in.Accounts[2].Parameters = &baseline.Parameters{WeekdayCandidates: 60}
	in.Accounts = append(in.Accounts, dlrp.Account{Account: baseline.Account{ID: "G", ContractedKW: dec("10"), Delivery: demandtest.Load(10)}})
	week := baseline.Trial{From: date("2012-06-04"), Through: date("2012-06-10"), StartHour: 13, Hours: 5}
	var got []string
	for _, r := range testkit.Must(dlrp.Backtest(in, week)) {
		got = append(got, fmt.Sprint(r.Network, " ", r.ID, " ", r.Method, " ", len(r.Days), " ", r.Err != nil))
		for _, s := range r.Scores {
			testkit.Equal(t, "the error of a flat load", s.RRMSE, "0")
		}
	}
	want := []string{
		"M D weather-adjusted 5 false", // 5 June was an event only in N
		"N A weather-adjusted 4 false",
		"N B weather-adjusted 0 true", // 60 days never hold 60 weekdays
		"N C average-day 3 false",     // 6 June was another program's
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	in.Accounts[0].ContractedKW = dec("-1")
	faults(t, testkit.ErrOf(dlrp.Backtest(in, week)), "accounts[0].contracted_kw")
	outcome(t, testkit.ErrOf(dlrp.Backtest(dlrp.Input{}, week)), rule.ErrMissing, "program")
}
