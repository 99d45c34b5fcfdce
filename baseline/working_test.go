package baseline_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	. "github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/statement"
)

// told writes steps one to a line, each with its figure.
func told(steps ...statement.Step) string {
	var b strings.Builder
	for _, s := range steps {
		fmt.Fprintf(&b, "%s: %s = %s %s [%s]\n", s.Label, s.Formula, exact.Text(s.Value.Decimal), s.Unit, s.Cite)
		if f := s.Figure; f != nil {
			fmt.Fprintln(&b, f.Kind, f.Title, f.Labels, f.Marked)
			for _, column := range f.Series {
				fmt.Fprintf(&b, "%s: %s\n", column.Name, texts(column.Values))
			}
		}
		b.WriteString(told(s.Steps...))
	}
	return b.String()
}

func noted(r baseline.Relief) string {
	var b strings.Builder
	for _, n := range r.Notes("test", "Own rule") {
		fmt.Fprintf(&b, "%v: %s [%s] %v\n", n.Kind, n.Text, n.Cite, n.Parties)
	}
	return b.String()
}

func estimated(a *baseline.Account) { a.Load = a.Load.FillLinear(time.Hour) }

func TestAReliefExplainsItself(t *testing.T) {
	own := func(p baseline.Parameters) func(*baseline.Account) {
		return func(a *baseline.Account) { a.Parameters = &p }
	}
	floored, noMorning := baseline.Rules{Readings: baseline.Readings{NegativeRelief: baseline.FloorNegative}}, kW{}
	for day := range 31 {
		noMorning[fmt.Sprintf("07-%02d 10", day+1)], noMorning[fmt.Sprintf("07-%02d 11", day+1)] = "0", "0"
	}
	for _, c := range []struct {
		name    string
		account baseline.Account
		event   baseline.Event
		rules   baseline.Rules
		says    []string
		notes   string
	}{
		{name: "an ordinary account", account: account("A", kW{"07-31 10": "120", "07-31 14": "30"}), says: []string{
			"Account A: its weather-adjusted baseline less its load:  = 0  [Own rule]\nline-chart Baseline and load of A [14:00 15:00] []\n" +
				"Mean of basis days: 100 100\nBaseline: 110 110\nLoad: 30 100\nRelief: 80 10\n",
			"The basis days are the 5 of highest usage among the 10 weekdays kept, going back from 2013-07-29:", "2013-07-16] [0 1 2 3 4]\nUsage in the event's hours: 100 100",
			"Dropped as weekend days: 2013-07-28, 2013-07-27, 2013-07-21, 2013-07-20:", "!holidays", "!missing", "!low usage",
			"multiplies the mean of the basis days: 110 kW on the day / 100 kW on the basis days, in the hours starting 10:00 and 11:00 = 1.1  [",
		}},
		{name: "each reason to drop a day", account: account("A", kW{"07-29 15": "", "07-23": "20"}), rules: called("07-25 20:00", "07-26 15:00"), says: []string{
			"Dropped as event days: 2013-07-25", "Dropped as the day before an event: 2013-07-24", "Dropped as an event ran into the hours needed: 2013-07-26",
			"Dropped for missing data: 2013-07-29 has no load for the interval starting 2013-07-29 15:00 EDT",
			"Dropped for low usage: 2013-07-23 averaged 20 kW in the event's hours, under 25 kW, which is 25% of the usage level",
		}, notes: "review: In the test a day was dropped for missing data from the baseline of these accounts: A. [Own rule] A\n"},
		{name: "a bounded factor", account: account("A", kW{"07-31": "200"}), says: []string{"11:00, held within 0.8 and 1.2 = 1.2"},
			notes: "review: In the test the weather factor hit a bound, so the company may revise the baseline of these accounts: A. [Own rule] A\n"},
		{name: "no load in the weather hours", account: account("A", noMorning), says: []string{"taken as 1, since the divisor is not positive = 1"}},
		{name: "an additive adjustment", account: account("A", noMorning, own(baseline.Parameters{Adjustment: baseline.Additive, Selection: baseline.AllDays, KeepWeekends: true})),
			says: []string{"are all 10 days kept", "added to the mean of the basis days: 0 kW on the day − 0 kW on the basis days, in the hours starting 10:00 and 11:00 = 0 kW"}},
		{name: "a bounded additive one", account: account("A", kW{"07-31": "200"}, own(baseline.Parameters{Adjustment: baseline.Additive, Selection: baseline.MiddleDays})),
			says:  []string{"the 5 of middle usage", "held within 0.8 and 1.2 times the basis days' = 20 kW"},
			notes: "review: In the test the weather factor hit a bound, so the company may revise the baseline of these accounts: A. [Own rule] A\n"},
		{name: "moved weather hours", account: account("A", kW{}), rules: called("07-31 03:00", "07-31 11:00"), says: []string{"starting Jul 30 23:00 and 00:00 (counted back from an earlier curtailment)"},
			notes: "review: In the test load was curtailed in the usual hours of the weather adjustment, so earlier hours were compared for these accounts: A. [Own rule] A\n"},
		{name: "a weekend", account: account("A", kW{}), event: event("07-27 14", 1), rules: called("07-20 14:00", "07-20 15:00"), says: []string{"the 2 of highest usage among the 3 Saturdays before the event"},
			notes: "review: In the test the method keeps a day on which load was curtailed, which may lower the baseline of these accounts: A. [Own rule] A\n"},
		{name: "estimates", account: account("A", kW{"07-31 14": ""}, estimated), says: []string{"less its load, using estimated values"},
			notes: "estimated: In the test the relief of these accounts rests on estimated values: A. [Own rule] A\n"},
		{name: "a delivery", account: account("G", kW{}, delivering), rules: floored,
			says: []string{"Account G: all that it delivered is relief", "Delivery of G [14:00 15:00] []\nDelivery: 100 100\nRelief, no account below zero: 100 100\n", "!basis"}},
		{name: "a supplied baseline", account: account("A", kW{}, revised(baseline.Revision{Event: afternoon.Start, KW: Decs("130 105")})),
			says: []string{"a revised baseline, as supplied", "Baseline: 130 105\nLoad: 100 100\nRelief: 30 5\n", "!basis"}},
		{name: "an unmeasured account", account: account("A", kW{"07-31 15": ""}), rules: baseline.Rules{Unmeasured: baseline.ZeroRelief},
			says:  []string{"Account A: no relief, as it could not be measured: no value for the interval starting 2013-07-31 15:00 EDT", "table Relief of A [14:00 15:00] []\nRelief: 0 0\n"},
			notes: "review: In the test these accounts could not be measured, and count as giving no relief: A. [Own rule] A\n"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if c.event.Hours == 0 {
				c.event = afternoon
			}
			r := Must(baseline.Measure(accounts{c.account}, events{c.event}, c.rules))[0]
			Says(t, told(r.Steps("Own rule")...), c.says...)
			same(t, "notes", noted(r), c.notes)
		})
	}
}

func TestAFigureAddsUpTheAccountsChosen(t *testing.T) {
	all := accounts{account("A", kW{"07-31 14": "40"}), account("B", kW{"07-31 15": "130"}), account("G", kW{"07-31 15": "7"}, delivering), {ID: "X", ContractedKW: Dec("1")}}
	draw := func(r baseline.Relief) string { return told(statement.Step{Figure: r.Figure("Whole")}) }
	rules := baseline.Rules{Unmeasured: baseline.ZeroRelief}
	r := Must(baseline.Measure(all, events{afternoon}, rules))[0]
	Says(t, draw(r), "Whole [14:00 15:00] []\nBaseline: 200 200\nLoad less delivery: 40 223\nRelief: 160 -23\n")
	Says(t, draw(r.Of(func(a baseline.AccountRelief) bool { return !a.Delivery })), "Baseline: 200 200\nLoad: 140 230\nRelief: 60 -30\n")
	rules.Readings.NegativeRelief = baseline.FloorNegative
	Says(t, draw(Must(baseline.Measure(all, events{afternoon}, rules))[0]), "Relief, no account below zero: 160 7\n")
}

func TestAbsurdFiguresAreNotComputedWith(t *testing.T) {
	r := Must(baseline.Measure(accounts{account("A", kW{}), account("B", kW{})}, events{afternoon}, baseline.Rules{}))[0]
	a := &r.Accounts[0]
	a.KW[0] = Dec("1").Shift(2_000_000_000)
	a.Baseline.Weather.LoadKW = a.KW[0]
	Says(t, told(a.Baseline.Steps()...), "The baseline cannot be shown")
	if total := r.Of(func(baseline.AccountRelief) bool { return true }).KW[0]; exact.Sane(total) {
		t.Errorf("the total is a plausible %s", exact.Text(total))
	}
}

func TestHourLabels(t *testing.T) {
	for want, e := range map[string]baseline.Event{
		"[00:00 01:00 EDT 01:00 EST 02:00]": event("11-03 00", 4), "[00:00 01:00 03:00]": event("03-10 00", 3), "[]": event("07-31 14", 0),
	} {
		same(t, "labels", fmt.Sprint(e.HourLabels()), want)
	}
	same(t, "the last of 24 hours", event("07-30 14", 24).HourLabels()[23], "13:00")
	same(t, "the last of 25 hours", event("07-30 14", 25).HourLabels()[24], "Jul 31 14:00")
}

func TestHourLabelsFromOneOClockSkipTheHourThatSpringLacks(t *testing.T) {
	e := baseline.Event{Start: calendar.NewDate(2019, time.March, 10).At(1), Hours: 3}
	if got, want := e.HourLabels(), []string{"01:00", "03:00", "04:00"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
