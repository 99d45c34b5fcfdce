package baseline_test

import (
	"errors"
	"fmt"
	"strconv"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/baseline"
	. "github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/rule"
)

type (
	accounts = []baseline.Account
	events   = []baseline.Event
)

var afternoon = event("07-31 14", 2)

func account(id string, load kW, change ...func(*baseline.Account)) baseline.Account {
	a := baseline.Account{ID: id, ContractedKW: Dec("50"), Load: load.series()}
	for _, f := range change {
		f(&a)
	}
	return a
}

func delivering(a *baseline.Account) { a.Delivery, a.Load = a.Load, interval.Series{} }

func revised(revisions ...baseline.Revision) func(*baseline.Account) {
	return func(a *baseline.Account) { a.Revisions = revisions }
}

func hours(list ...string) (starts []time.Time) {
	for _, s := range list {
		starts = append(starts, event(s, 1).Start)
	}
	return starts
}

func TestMeasure(t *testing.T) {
	a, b := account("A", kW{"07-31 14": "40", "07-31 15": "110"}), account("B", kW{"07-31 14": "120", "07-31 15": "70"})
	high29 := kW{"07-29 14": "150", "07-29 15": "150"}
	for _, c := range []struct {
		name     string
		accounts accounts
		earlier  events
		rules    baseline.Rules
		want     string
	}{
		{name: "relief is baseline less load, and may be negative", accounts: accounts{a}, want: "60 -10"},
		{name: "a portfolio nets its accounts", accounts: accounts{a, b}, want: "40 20"},
		{name: "or each account-hour is floored", accounts: accounts{a, b}, want: "60 30",
			rules: baseline.Rules{Readings: baseline.Readings{NegativeRelief: baseline.FloorNegative}}},
		{name: "all of a delivery is relief", accounts: accounts{account("G", kW{"07-31 15": "7"}, delivering)}, want: "100 7"},
		{name: "a high day raises the baseline", accounts: accounts{account("A", high29)}, want: "10 10"},
		{name: "unless it had an event", accounts: accounts{account("A", high29)}, earlier: events{event("07-29 08", 1)}, want: "0 0"},
		{name: "or one settled before", accounts: accounts{account("A", high29)}, rules: baseline.Rules{EventDays: days("07-29")}, want: "0 0"},
		{name: "another program's event counts for that account alone", want: "10 10",
			accounts: accounts{account("A", high29, func(a *baseline.Account) { a.OtherEventDays = days("07-29") }), account("B", high29)}},
		{name: "and adds to the portfolio's event days", want: "0 0", earlier: events{event("07-29 08", 1)},
			accounts: accounts{account("A", high29, func(a *baseline.Account) { a.OtherEventDays = days("07-16") })}},
		{name: "an account may have parameters of its own", want: "60 60", // 50 from the best day alone, and B's 10
			accounts: accounts{account("A", high29, func(a *baseline.Account) { a.Parameters = &baseline.Parameters{WeekdayBasis: 1} }), account("B", high29)}},
		{name: "a revised baseline replaces the method's for its event", earlier: events{event("07-10 14", 1)}, want: "30 5",
			accounts: accounts{account("A", kW{"07-31 10": ""}, revised(baseline.Revision{Event: afternoon.Start, KW: Decs("130 105")}))}},
		{name: "other adjustment hours replace the usual ones", want: "15 15", // (110 + 120) / 200
			accounts: accounts{account("A", kW{"07-31 10": "1", "07-30 14": "110", "07-31 16": "120"},
				revised(baseline.Revision{Event: afternoon.Start, AdjustmentHours: hours("07-30 14", "07-31 16")}))}},
		{name: "a revision of an event settled before is let pass", rules: baseline.Rules{EventDays: days("07-10")}, want: "0 0",
			accounts: accounts{account("A", kW{}, revised(baseline.Revision{Event: At("2013-07-10 14:00"), KW: Decs("1")}))}},
		{name: "events may touch", accounts: accounts{a}, earlier: events{event("07-31 13", 1)}, want: "60 -10"},
	} {
		t.Run(c.name, func(t *testing.T) {
			reliefs := Must(baseline.Measure(c.accounts, append(events{afternoon}, c.earlier...), c.rules))
			same(t, "relief", texts(reliefs[0].KW), c.want)
		})
	}
}

func TestReliefSaysWhereItUsedAnEstimate(t *testing.T) {
	for gap, want := range map[string]bool{"07-31 15": true, "07-31 10": true, "07-16 14": true, "07-29 11": true, "07-31 12": false, "07-15 14": false} {
		a := account("A", kW{gap: ""}, func(a *baseline.Account) { a.Load = a.Load.FillLinear(time.Hour) })
		if got := Must(baseline.Measure(accounts{a}, events{afternoon}, baseline.Rules{}))[0].Accounts[0].Estimated; got != want {
			t.Errorf("with %s estimated: got %v", gap, got)
		}
	}
}

func TestMeasureRefuses(t *testing.T) {
	a := account("A", kW{})
	with := func(change ...func(*baseline.Account)) accounts { return accounts{account("A", kW{}, change...)} }
	own := func(r baseline.Revision) func(*baseline.Account) {
		r.Event = afternoon.Start
		return revised(r)
	}
	supplied := baseline.Revision{Event: afternoon.Start, KW: Decs("1 1")}
	for _, c := range []struct {
		name     string
		accounts accounts
		more     events
		kind     error
		field    string
	}{
		{"no accounts", nil, nil, rule.ErrMissing, "accounts"},
		{"a duplicate account", accounts{a, a}, nil, rule.ErrInvalid, "accounts[1].id"},
		{"overlapping events", accounts{a}, events{event("07-01 10", 1), event("07-31 12", 3)}, rule.ErrInvalid, "events[0]"},
		{"an event without hours", accounts{a}, events{event("07-01 10", 0)}, rule.ErrMissing, "events[1].hours"},
		{"a negative kW", with(func(a *baseline.Account) { a.ContractedKW = Dec("-1") }), nil, rule.ErrInvalid, "accounts[0].contracted_kw"},
		{"no load", accounts{a, {ID: "0"}}, nil, rule.ErrMissing, "accounts[1].load"},
		{"both a load and a delivery", with(func(a *baseline.Account) { a.Delivery = a.Load }), nil, rule.ErrInvalid, "accounts[0].delivery"},
		{"prices for a delivery", with(func(a *baseline.Account) {
			a.Load = Must(interval.New(interval.DollarsPerKWh, afternoon.Start, time.Hour, Decs("1 1")))
		}, delivering), nil, interval.ErrUnit, "accounts[0].delivery"},
		{"too few days", accounts{a}, events{event("05-22 14", 1)}, rule.ErrMissing, "accounts[0].load"},
		{"an empty revision", with(own(baseline.Revision{})), nil, rule.ErrInvalid, "accounts[0].revisions[0]"},
		{"a revised delivery", with(delivering, revised(supplied)), nil, rule.ErrInvalid, "accounts[0].revisions[0]"},
		{"two revisions of an event", with(revised(supplied, supplied)), nil, rule.ErrInvalid, "accounts[0].revisions[1].event"},
		{"a revision of no event", with(revised(baseline.Revision{Event: At("2013-07-30 14:00"), KW: Decs("1")})), nil, rule.ErrInvalid, "accounts[0].revisions[0].event"},
		{"a revision of the wrong hour", with(revised(baseline.Revision{Event: At("2013-07-31 15:00"), KW: Decs("1")})), nil, rule.ErrInvalid, "accounts[0].revisions[0].event"},
		{"a revision of the wrong length", with(own(baseline.Revision{KW: Decs("1")})), nil, rule.ErrInvalid, "accounts[0].revisions[0].baseline_kw"},
		{"an adjustment hour in the event", with(own(baseline.Revision{AdjustmentHours: hours("07-31 15")})), nil, rule.ErrInvalid, "accounts[0].revisions[0].adjustment_hours[0]"},
		{"one too far from it", with(own(baseline.Revision{AdjustmentHours: hours("07-30 13")})), nil, rule.ErrInvalid, "accounts[0].revisions[0].adjustment_hours[0]"},
		{"one given twice", with(own(baseline.Revision{AdjustmentHours: hours("07-31 09", "07-31 09")})), nil, rule.ErrInvalid, "accounts[0].revisions[0].adjustment_hours[1]"},
		{"adjustment hours without an adjustment", with(own(baseline.Revision{AdjustmentHours: hours("07-31 09")}), func(a *baseline.Account) { a.Method = baseline.AverageDay }),
			nil, rule.ErrInvalid, "accounts[0].revisions[0].adjustment_hours"},
	} {
		t.Run(c.name, func(t *testing.T) {
			rules := baseline.Rules{EventDays: days("07-31")}
			Problem(t, ErrOf(baseline.Measure(c.accounts, append(events{afternoon}, c.more...), rules)), c.kind, c.field)
		})
	}
}

func TestAGapInAnEventNamesTheAccountAndTheHour(t *testing.T) {
	err := ErrOf(baseline.Measure(accounts{account("A", kW{"07-31 15": ""})}, events{afternoon}, baseline.Rules{}))
	same(t, "error", fmt.Sprint(err),
		`accounts[0].load: account "A", event at 2013-07-31 14:00 EDT: no value for the interval starting 2013-07-31 15:00 EDT; `+
			`to settle the rest with no relief from it, set "unmeasured": "zero-relief"`)
	if _, ok := errors.AsType[*interval.GapError](err); !ok {
		t.Error("the gap cannot be matched")
	}
}

func TestTheOrderOfAccountsDoesNotMatter(t *testing.T) {
	var all accounts
	for i := range 4 {
		all = append(all, account(strconv.Itoa(i), kW{"07-29 10": strconv.Itoa(107 + i), "07-31 14": strconv.Itoa(40 * i)}))
	}
	want := Must(baseline.Measure(all, events{afternoon}, baseline.Rules{}))
	rapid.Check(t, func(t *rapid.T) {
		got := Must(baseline.Measure(rapid.Permutation(all).Draw(t, "accounts"), events{afternoon}, baseline.Rules{}))
		same(t, "total", texts(got[0].KW), texts(want[0].KW))
		for i, a := range got[0].Accounts {
			same(t, "id", a.ID, all[i].ID)
		}
	})
}

func TestQuarterHoursGiveTheSameReliefAsTheirHours(t *testing.T) {
	span := kW{}.between("2013-07-10", "2013-08-01").Span()
	load := Series(interval.KW, span, 15*time.Minute, func(t time.Time) string { return strconv.Itoa(100 + int(t.Unix()/900%37)) })
	measure := func(s interval.Series) []baseline.Relief {
		return Must(baseline.Measure(accounts{{ID: "A", ContractedKW: Dec("1"), Load: s}}, events{afternoon}, baseline.Rules{}))
	}
	if diff := cmp.Diff(measure(load), measure(Must(load.HourlyEnergy()))); diff != "" {
		t.Error(diff)
	}
}

func TestAverageRelief(t *testing.T) {
	for _, c := range []struct {
		name, relief string
		reading      baseline.ReliefCap
		want         string
	}{
		{"a high hour makes up for a low one", "140 40", baseline.CapAverage, "90"},
		{"the average is capped", "140 80", baseline.CapAverage, "100"},
		{"or each hour is", "140 40", baseline.CapEachHour, "70"},
		{"it may be negative", "10 -40", baseline.CapAverage, "-15"},
	} {
		t.Run(c.name, func(t *testing.T) {
			Equal(t, "average", Must(baseline.AverageRelief(Decs(c.relief), Dec("100"), c.reading)), c.want)
		})
	}
	err := ErrOf(baseline.AverageRelief(nil, decimal.Decimal{}, 2))
	Problem(t, err, rule.ErrMissing, "relief_kw")
	Problem(t, err, rule.ErrMissing, "contracted_kw")
	Problem(t, err, rule.ErrInvalid, "readings.relief_cap")
}
