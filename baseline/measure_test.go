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
	"github.com/ratebook-go/ratebook/internal/spec"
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

func specRelief(t *testing.T) {
	a, b := account("A", kW{"07-31 14": "40", "07-31 15": "110"}), account("B", kW{"07-31 14": "120", "07-31 15": "70"})
	high29 := kW{"07-29 14": "150", "07-29 15": "150"}
	for _, c := range []struct {
		name     string
		accounts accounts
		earlier  events
		rules    baseline.Rules
		want     string
	}{
		{name: "relief is baseline less load, and may be negative", accounts: accounts{a}, want: "100 - 40 = 60; 100 - 110 = -10"},
		{name: "a portfolio nets its accounts", accounts: accounts{a, b}, want: "200 - 40 - 120 = 40; 200 - 110 - 70 = 20"},
		{name: "under floored no account-hour is below zero", accounts: accounts{a, b}, want: "60 + max(0, -20) = 60; max(0, -10) + 30 = 30",
			rules: baseline.Rules{Readings: baseline.Readings{NegativeRelief: baseline.FloorNegative}}},
		{name: "all of a delivery is relief", accounts: accounts{account("G", kW{"07-31 15": "7"}, delivering)}, want: "100; 7"},
		{name: "a high day raises the baseline", accounts: accounts{account("A", high29)}, want: "(150 + 4 × 100) / 5 - 100 = 10; 10"},
		{name: "a high day with an event does not raise the baseline", accounts: accounts{account("A", high29)}, earlier: events{event("07-29 08", 1)}, want: "0; 0"},
		{name: "a high day with an event settled before does not raise the baseline", accounts: accounts{account("A", high29)}, rules: baseline.Rules{EventDays: days("07-29")}, want: "0; 0"},
		{name: "another program's event counts for that account alone", want: "10; 10",
			accounts: accounts{account("A", high29, func(a *baseline.Account) { a.OtherEventDays = days("07-29") }), account("B", high29)}},
		{name: "an account's own event days add to the portfolio's", want: "0; 0", earlier: events{event("07-29 08", 1)},
			accounts: accounts{account("A", high29, func(a *baseline.Account) { a.OtherEventDays = days("07-16") })}},
		{name: "an account may have parameters of its own", want: "(150 - 100) + (110 - 100) = 60; 60",
			accounts: accounts{account("A", high29, func(a *baseline.Account) { a.Parameters = &baseline.Parameters{WeekdayBasis: 1} }), account("B", high29)}},
		{name: "a revised baseline replaces the method's for its event", earlier: events{event("07-10 14", 1)}, want: "130 - 100 = 30; 105 - 100 = 5",
			accounts: accounts{account("A", kW{"07-31 10": ""}, revised(baseline.Revision{Event: afternoon.Start, KW: Decs("130 105")}))}},
		{name: "other adjustment hours replace the usual ones", want: "100 × (110 + 120) / 200 - 100 = 15; 15",
			accounts: accounts{account("A", kW{"07-31 10": "1", "07-30 14": "110", "07-31 16": "120"},
				revised(baseline.Revision{Event: afternoon.Start, AdjustmentHours: hours("07-30 14", "07-31 16")}))}},
		{name: "a revision of an event settled before is let pass", rules: baseline.Rules{EventDays: days("07-10")}, want: "0; 0",
			accounts: accounts{account("A", kW{}, revised(baseline.Revision{Event: At("2013-07-10 14:00"), KW: Decs("1")}))}},
		{name: "events may touch", accounts: accounts{a}, earlier: events{event("07-31 13", 1)}, want: "60; -10"},
	} {
		t.Run(c.name, func(t *testing.T) {
			thenHours(t, "the first event's relief", measure(t, c.accounts, append(events{afternoon}, c.earlier...), c.rules).KW, c.want)
		})
	}
}

func specUnmeasured(t *testing.T) {
	good, zero := account("A", kW{"07-31 14": "40"}), baseline.Rules{Unmeasured: baseline.ZeroRelief}
	onlyA := baseline.Rules{Enrolled: func(id string, e baseline.Event) bool { return id == "A" || e.Day().Day() != 31 }}
	none := baseline.Account{ID: "B", ContractedKW: Dec("50")}
	short := none
	short.Load = kW{"07-31 14": "0"}.between("2013-07-25", "2013-08-01")
	for _, c := range []struct {
		name  string
		other baseline.Account
		rules baseline.Rules
		why   string
	}{
		{"a gap in the event costs that account the whole event", account("B", kW{"07-31 14": "0", "07-31 15": ""}), zero, "no value for the interval starting 2013-07-31 15:00"},
		{"an account with six days of history gives no relief", short, zero, "too few baseline days"},
		{"an account without readings gives no relief", none, zero, "it has no readings"},
		{"an account that is not enrolled for the event needs no readings", none, onlyA, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := measure(t, accounts{good, c.other}, events{afternoon}, c.rules)
			thenHours(t, "the relief", r.KW, "100 - 40 = 60; 100 - 100 = 0")
			if last := r.Accounts[len(r.Accounts)-1]; c.why == "" {
				spec.Is(t, "the last account measured", last.ID, "A")
			} else {
				Says(t, last.Unmeasured, c.why)
			}
		})
	}
	t.Run("an account that is enrolled for an event needs readings", func(t *testing.T) {
		Problem(t, ErrOf(baseline.Measure(accounts{none}, events{afternoon, event("07-10 14", 1)}, onlyA)), rule.ErrMissing, "accounts[0].load")
	})
}

func TestAnUnmeasuredAccountChangesNoOthersRelief(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := draw(t)
		d.rules.Unmeasured = baseline.ZeroRelief
		bad := d.with("", d.event.Start.Add(time.Duration(rapid.IntRange(0, d.event.Hours-1).Draw(t, "gap"))*time.Hour))[0]
		bad.ID, bad.OtherEvents = "0", events{event("07-22 00", 30)}
		good := d.with("")
		with := Must(baseline.Measure(append(accounts{bad}, good...), events{d.event}, d.rules))[0]
		without := Must(baseline.Measure(good, events{d.event}, d.rules))[0]
		if diff := cmp.Diff(without.Accounts, with.Accounts[1:]) + cmp.Diff(without.KW, with.KW); diff != "" || with.Accounts[0].Unmeasured == "" {
			t.Error(diff, with.Accounts[0].Unmeasured)
		}
	})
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
		{"another program's event without hours", with(func(a *baseline.Account) { a.OtherEvents = events{event("07-01 10", 0)} }), nil, rule.ErrMissing, "accounts[0].other_events[0].hours"},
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

func specAverageRelief(t *testing.T) {
	for _, c := range []struct {
		name, relief string
		reading      baseline.ReliefCap
		want         string
	}{
		{"a high hour makes up for a low one", "140 40", baseline.CapAverage, "(140 + 40) / 2 = 90"},
		{"the average is capped", "140 80", baseline.CapAverage, "min(100, (140 + 80) / 2) = 100"},
		{"under each-hour every hour is capped first", "140 40", baseline.CapEachHour, "(100 + 40) / 2 = 70"},
		{"the average may be negative", "10 -40", baseline.CapAverage, "(10 - 40) / 2 = -15"},
	} {
		t.Run(c.name, func(t *testing.T) {
			relief, contracted := Decs(c.relief), Dec("100")
			spec.Given(t, "relief of %v kW on %v kW contracted, with the cap on %v", relief, contracted, c.reading)
			spec.Then(t, "the average", Must(baseline.AverageRelief(relief, contracted, c.reading)), c.want+" kW")
		})
	}
}

func TestAverageReliefRefuses(t *testing.T) {
	err := ErrOf(baseline.AverageRelief(nil, decimal.Decimal{}, 2))
	Problem(t, err, rule.ErrMissing, "relief_kw")
	Problem(t, err, rule.ErrMissing, "contracted_kw")
	Problem(t, err, rule.ErrInvalid, "readings.relief_cap")
}
