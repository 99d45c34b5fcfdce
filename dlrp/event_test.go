package dlrp_test

import (
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/dlrp"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func TestClassify(t *testing.T) {
	for _, c := range []struct {
		name   string
		notice time.Duration
		hours  int
		want   dlrp.EventKind
	}{
		{"(C) five hours on two hours' notice are an emergency event", 2 * time.Hour, 5, dlrp.Emergency},
		{"(C) four hours are too short", 2 * time.Hour, 4, 0},
		{"(C) seven hours on less notice are an immediate event", 2*time.Hour - time.Second, 7, dlrp.Immediate},
		{"(C) even on none", 0, 7, dlrp.Immediate},
		{"(C) six hours on less notice are too short", time.Hour, 6, 0},
	} {
		t.Run(c.name, func(t *testing.T) {
			got, err := dlrp.Classify(c.notice, c.hours)
			if barred(t, err, c.want == 0, "hours"); got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
	faults(t, testkit.ErrOf(dlrp.Classify(-time.Second, 7)), "notice")
}

func TestEventCheck(t *testing.T) {
	start := at("2012-06-05 13:00")
	event := func(kind dlrp.EventKind, hours, noticeMinutes int) dlrp.Event {
		return dlrp.Event{Kind: kind, Start: start, Hours: hours, Notified: start.Add(-time.Duration(noticeMinutes) * time.Minute)}
	}
	for _, c := range []struct {
		name  string
		event dlrp.Event
		kind  error
		field string
	}{
		{"(C) an emergency event has two hours' notice", event(dlrp.Emergency, 5, 120), nil, ""},
		{"(C) and no less", event(dlrp.Emergency, 5, 119), rule.ErrIneligible, "notified"},
		{"(C) it lasts five hours", event(dlrp.Emergency, 4, 120), rule.ErrIneligible, "hours"},
		{"(C) an immediate event has less notice", event(dlrp.Immediate, 7, 119), nil, ""},
		{"(C) or none", event(dlrp.Immediate, 7, 0), nil, ""},
		{"(C) but not two hours", event(dlrp.Immediate, 7, 120), rule.ErrIneligible, "notified"},
		{"(C) it lasts seven hours", event(dlrp.Immediate, 6, 10), rule.ErrIneligible, "hours"},
		{"(D)(2) notice comes before the start", event(dlrp.Immediate, 7, -1), rule.ErrInvalid, "notified"},
		{"(J)(9) a test lasts one hour, on two hours' notice", event(dlrp.Test, 1, 120), nil, ""},
		{"(J)(9) no longer", event(dlrp.Test, 2, 120), rule.ErrIneligible, "hours"},
		{"(J)(9) and on no less", event(dlrp.Test, 1, 119), rule.ErrIneligible, "notified"},
		{"notice that is left out is not checked", dlrp.Event{Kind: dlrp.Immediate, Start: start, Hours: 7}, nil, ""},
		{"(D)(1) conditions that are given are checked", dlrp.Event{Kind: dlrp.Emergency, Start: start, Hours: 5, Conditions: &dlrp.Conditions{}}, rule.ErrIneligible, "conditions"},
		{"(J)(9) a test has none", dlrp.Event{Kind: dlrp.Test, Start: start, Hours: 1, Conditions: &dlrp.Conditions{}}, rule.ErrInvalid, "conditions"},
	} {
		t.Run(c.name, func(t *testing.T) { outcome(t, c.event.Check(), c.kind, c.field) })
	}
	faults(t, dlrp.Event{}.Check(), "start", "hours", "kind")
	faults(t, dlrp.Event{Kind: dlrp.Emergency, Notified: start}.Check(), "start", "hours")
}

func TestCheckConditions(t *testing.T) {
	for _, c := range []struct {
		name       string
		conditions dlrp.Conditions
		barred     bool
	}{
		{"(D)(1) more than 15,000 customers at risk allow an event", dlrp.Conditions{CustomersOut: 15001}, false},
		{"(D)(1) 15,000 do not", dlrp.Conditions{CustomersOut: 15000}, true},
		{"(D)(1) equipment above its emergency rating does", dlrp.Conditions{AboveEmergencyRatings: true}, false},
		{"(D)(1) so does a voltage reduction of 5%", dlrp.Conditions{VoltageReductionPercent: dec("5")}, false},
		{"(D)(1) but not a smaller one", dlrp.Conditions{VoltageReductionPercent: dec("4.99")}, true},
	} {
		t.Run(c.name, func(t *testing.T) { barred(t, dlrp.CheckConditions(c.conditions), c.barred, "") })
	}
	faults(t, dlrp.CheckConditions(dlrp.Conditions{CustomersOut: -1, VoltageReductionPercent: absurd}), "customers_out", "voltage_reduction_percent")
}
