package dlrp_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/dlrp"
	"github.com/ratebook-go/ratebook/internal/demand/demandtest"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/performance"
	"github.com/ratebook-go/ratebook/rule"
)

func specKinds(t *testing.T) {
	for _, c := range []struct {
		name   string
		notice time.Duration
		hours  int
		want   dlrp.EventKind
	}{
		{"five hours on two hours' notice are an emergency event", 2 * time.Hour, 5, dlrp.Emergency},
		{"four hours are too short for an emergency event", 2 * time.Hour, 4, 0},
		{"seven hours on less than two hours' notice are an immediate event", 2*time.Hour - time.Second, 7, dlrp.Immediate},
		{"an immediate event may come without notice", 0, 7, dlrp.Immediate},
		{"six hours are too short for an immediate event", time.Hour, 6, 0},
	} {
		t.Run(c.name, func(t *testing.T) {
			spec.Given(t, "a period of %v hours on notice of %v", c.hours, c.notice)
			got, err := dlrp.Classify(c.notice, c.hours)
			if c.want == 0 {
				verdict(t, "the period", err, "hours")
			} else {
				spec.Is(t, "its kind", got, c.want)
			}
		})
	}
}

// asCalled is June for one event given by its times, with that relief from the
// start of the clock hour in which it begins.
func asCalled(kind dlrp.EventKind, start, end, relief string) dlrp.Input {
	in := months(season(called{kind, "2012-06-05 " + start[:2] + ":00", relief}), "2012-06", "2012-06")
	in.PriorFactor, in.Events[0] = given("0.50"), over(kind, "2012-06-05 "+start, "2012-06-05 "+end)
	return in
}

func specAsCalled(t *testing.T) {
	late := asCalled(dlrp.Emergency, "19:31", "23:00", "20 80 80 80")
	t.Run("an event is measured over the whole clock hours within it, however few", func(t *testing.T) {
		amounts(t, late, "", "2012-06 reservation: 100 × $3 × (80 + 80 + 80) / 3 / 100 = $240", "2012-06 energy: 3 × 80 × $0.50 = $120")
		reviewed(t, late, "19:31 EDT, until 2012-06-05 23:00 EDT: 3 hours measured from 2012-06-05 20:00", "at least 5 hours, but this has 3 hours 29 minutes. It is settled all the same.")
	})
	t.Run("on the other reading it is measured over every hour that it touches", func(t *testing.T) {
		in := late
		in.Readings.EventHours = performance.TouchedHours
		amounts(t, in, "", "2012-06 reservation: 100 × $3 × (20 + 80 + 80 + 80) / 4 / 100 = $195", "2012-06 energy: $0")
	})
	t.Run("to the letter, an event too short for its kind earns nothing and sets no factor", func(t *testing.T) {
		in := late
		in.Readings.ShortEvent = performance.VoidShort
		amounts(t, in, "", "2012-06 reservation: 100 × $3 × 0.50 = $150")
		reviewed(t, in, "It is read as no Load Relief Period")
	})
	t.Run("an event of five hours is long enough, though only four are whole", func(t *testing.T) {
		in := asCalled(dlrp.Emergency, "08:30", "13:30", "0 60 60 60 60 0")
		in.Readings.ShortEvent = performance.VoidShort
		amounts(t, in, "", "2012-06 reservation: 100 × $3 × 0.60 = $180", "2012-06 energy: 4 × 60 × $0.50 = $120")
		reviewed(t, in, "4 hours measured")
	})
	t.Run("an event called for less than six hours has no Bonus Hours, though it touches six", func(t *testing.T) {
		in := asCalled(dlrp.Emergency, "08:30", "14:00", "60 60 60 60 60 60")
		in.Readings.EventHours = performance.TouchedHours
		amounts(t, in, "", "2012-06 reservation: 100 × $3 × 0.60 = $180", "2012-06 energy: 6 × 60 × $0.50 = $180")
	})
	t.Run("an immediate event of six hours takes its best five from those six", func(t *testing.T) {
		amounts(t, asCalled(dlrp.Immediate, "16:00", "22:00", "90 90 90 90 90 40"), "",
			"2012-06 reservation: 100 × $3 × 0.90 = $270", "2012-06 bonus-hours: 40 × $1 = $40", "2012-06 energy: (5 × 90 + 40) × $0.50 = $245")
	})
	t.Run("an event without a whole hour earns nothing and sets no factor", func(t *testing.T) {
		in := asCalled(dlrp.Emergency, "19:10", "19:50", "80")
		amounts(t, in, "", "2012-06 reservation: 100 × $3 × 0.50 = $150")
		reviewed(t, in, "no clock hour to measure", "this has 40 minutes")
	})
	for _, c := range []struct {
		name    string
		reading performance.ShortEvent
		want    []string
	}{
		{"a short event counts toward the network's six", performance.CountShort, []string{"2012-07: 100 × $1 × 1.00 = $100"}},
		{"to the letter, a short event is not counted", performance.VoidShort, nil},
	} {
		t.Run(c.name, func(t *testing.T) {
			in := months(season(append(firstSix("100"), steady("2012-07-10", "100"))...), "2012-07", "2012-07")
			in.Events[0], in.Readings.ShortEvent = over(dlrp.Emergency, "2012-06-05 13:10", "2012-06-05 13:50"), c.reading
			amounts(t, in, dlrp.CodeBonusPeriods, c.want...)
		})
	}
	t.Run("a short event before an account joins needs no review", func(t *testing.T) {
		in := asCalled(dlrp.Emergency, "19:31", "23:00", "0")
		in.Through, in.Accounts[0].From = month("2012-07"), date("2012-07-01")
		amounts(t, in, "", "2012-07 reservation: 100 × $3 × 0.50 = $150")
		reviewed(t, in)
	})
	t.Run("an event over midnight belongs to the month in which it starts", func(t *testing.T) {
		amounts(t, months(season(called{dlrp.Emergency, "2012-05-31 22:00", "60 60 60 60 60"}), "2012-05", "2012-06"), "",
			"2012-05 reservation: 100 × $3 × 0.60 = $180", "2012-05 energy: 5 × 60 × $0.50 = $150", "2012-06 reservation: 100 × $3 × 0.60 = $180")
	})
}

func specVerification(t *testing.T) {
	t.Run("an account that cannot be measured may be taken to give no relief, and keeps its kW", func(t *testing.T) {
		in := months(pair("150", "90"), "2012-06", "2012-06")
		in.Accounts[1].Load, in.Unmeasured = demandtest.Without(in.Accounts[1].Load, "2012-06-05 15:00"), baseline.ZeroRelief
		amounts(t, in, "", "2012-06 reservation: 200 × $3 × 150 / 200 = $450", "2012-06 energy: 5 × 150 × $0.50 = $375")
		reviewed(t, in, ": B.")
	})
	t.Run("a second event of the day takes its weather hours from before the first", func(t *testing.T) {
		in := months(season(called{dlrp.Emergency, "2012-06-05 09:00", "90 90 90 90 90"}, called{dlrp.Emergency, "2012-06-05 16:00", "90 90 90 90 90"}), "2012-06", "2012-06")
		amounts(t, in, "", "2012-06 reservation: 100 × $3 × 0.90 = $270", "2012-06 energy: 10 × 90 × $0.50 = $450")
		reviewed(t, in, "weather")
	})
	t.Run("hours that another program paid for are no weather hours", func(t *testing.T) {
		in := months(season(steady("2012-06-05", "90")), "2012-06", "2012-06")
		in.Accounts[0] = account("A", "100", called{start: "2012-06-05 09:00", relief: "90 90 90 90"}, steady("2012-06-05", "90"))
		in.Accounts[0].PaidElsewhere = []dlrp.OtherPayment{{Start: at("2012-06-05 09:00"), Hours: 4}}
		amounts(t, in, "", "2012-06 reservation: 100 × $3 × 0.90 = $270", "2012-06 energy: 5 × 90 × $0.50 = $225")
	})
	atypical := func() dlrp.Input {
		in := months(season(steady("2012-06-05", "80")), "2012-06", "2012-06")
		load := demandtest.Load(1000, demandtest.Cut{Start: "2012-06-05 09:00", KW: "500 500 0 0 300 300 300 300 300"})
		in.Accounts[0].Load = demandtest.Without(load, "2012-06-05 15:00").FillLinear(time.Hour)
		return in
	}
	t.Run("a morning at half the usual 1,000 kW holds the weather factor to 0.80, and is flagged", func(t *testing.T) {
		amounts(t, atypical(), dlrp.CodeEnergy, "2012-06: 5 × (1,000 × 0.80 - 700) × $0.50 = $250")
		reviewed(t, atypical(), "the weather factor hit a bound")
		says(t, text(atypical()), "estimated: In the emergency event", "Ratebook's reconstruction")
	})
	t.Run("the company may revise such a baseline", func(t *testing.T) {
		in := atypical()
		in.Accounts[0].Revisions = []baseline.Revision{{Event: in.Events[0].Start, KW: decs("900 900 900 900 900")}}
		amounts(t, in, dlrp.CodeEnergy, "2012-06: 5 × (900 - 700) × $0.50 = $500")
		says(t, text(in), "!reconstruction")
	})
}

func specNotice(t *testing.T) {
	for _, c := range []struct {
		name           string
		kind           dlrp.EventKind
		hours, minutes int
		barred         string
	}{
		{"an emergency event may have two hours' notice", dlrp.Emergency, 5, 120, ""},
		{"an emergency event may not have less", dlrp.Emergency, 5, 119, "notified"},
		{"an immediate event has less than two hours' notice", dlrp.Immediate, 7, 119, ""},
		{"an immediate event may be announced as it starts", dlrp.Immediate, 7, 0, ""},
		{"an event on two hours' notice is no immediate event", dlrp.Immediate, 7, 120, "notified"},
		{"a test may have two hours' notice", dlrp.Test, 1, 120, ""},
		{"a test may not have less", dlrp.Test, 1, 119, "notified"},
	} {
		t.Run(c.name, func(t *testing.T) {
			e := dlrp.Event{Kind: c.kind, Start: at("2012-06-05 13:00"), Hours: c.hours}
			e.Notified = e.Start.Add(-time.Duration(c.minutes) * time.Minute)
			spec.Given(t, "an event of %v", facts(e))
			verdict(t, "the call", e.Check(), c.barred)
		})
	}
	for _, c := range [][3]string{
		{"an event on short notice is paid, and flagged", "12:00", "need two hours' notice, but this had 1 hour. It"},
		{"an event that was announced after its start is paid, and flagged", "13:20", "came 20 minutes after the start"},
	} {
		t.Run(c[0], func(t *testing.T) {
			in := months(season(steady("2012-06-05", "80")), "2012-06", "2012-06")
			in.Events[0].Notified = at("2012-06-05 " + c[1])
			spec.Given(t, "notice at %v", in.Events[0].Notified)
			amounts(t, in, dlrp.CodeEnergy, "2012-06: 5 × 80 × $0.50 = $200")
			reviewed(t, in, c[2])
		})
	}
}

func specConditions(t *testing.T) {
	for _, c := range []struct {
		name       string
		conditions dlrp.Conditions
		barred     string
	}{
		{"more than 15,000 customers at risk allow an event", dlrp.Conditions{CustomersOut: 15001}, ""},
		{"15,000 customers at risk do not allow one", dlrp.Conditions{CustomersOut: 15000}, "-"},
		{"equipment above its emergency rating allows one", dlrp.Conditions{AboveEmergencyRatings: true}, ""},
		{"a voltage reduction of 5% allows one", dlrp.Conditions{VoltageReductionPercent: dec("5")}, ""},
		{"a smaller voltage reduction does not allow one", dlrp.Conditions{VoltageReductionPercent: dec("4.99")}, "-"},
	} {
		t.Run(c.name, func(t *testing.T) {
			spec.Given(t, "%v", facts(c.conditions))
			verdict(t, "the call", dlrp.CheckConditions(c.conditions), c.barred)
		})
	}
	t.Run("an event that was called without such conditions is paid, and flagged", func(t *testing.T) {
		in := months(season(steady("2012-06-05", "80")), "2012-06", "2012-06")
		in.Events[0].Conditions = &dlrp.Conditions{CustomersOut: 10}
		spec.Given(t, "%v", facts(in.Events[0].Conditions))
		amounts(t, in, dlrp.CodeEnergy, "2012-06: 5 × 80 × $0.50 = $200")
		reviewed(t, in, "needs a Condition Yellow")
	})
}

func specTests(t *testing.T) {
	t.Run("a test is its first whole hour", func(t *testing.T) {
		in := asCalled(dlrp.Test, "14:00", "20:00", "70 100 100 100 100 100")
		in.Readings.ShortEvent = performance.VoidShort
		amounts(t, in, "", "2012-06 reservation: 100 × $3 × 0.70 = $210", "2012-06 energy: 70 × $0.50 = $35")
		reviewed(t, in, "1 hour measured", "a test lasts one hour, but this has 6 hours")
	})
	t.Run("a test that an event overtakes after its hour is settled with it", func(t *testing.T) {
		in := months(season(called{dlrp.Test, "2012-06-05 17:00", "70"}, called{dlrp.Emergency, "2012-06-05 18:00", "90 90 90 90 90"}), "2012-06", "2012-06")
		in.Events[0] = over(dlrp.Test, "2012-06-05 16:30", "2012-06-05 18:30")
		amounts(t, in, "", "2012-06 reservation: 100 × $3 × (0.70 + 0.90) / 2 = $240", "2012-06 energy: (70 + 5 × 90) × $0.50 = $260")
		in.Events[0].Start = at("2012-06-05 18:00")
		outcome(t, testkit.ErrOf(dlrp.Settle(in)), rule.ErrInvalid, "events[1]")
	})
	t.Run("a test that an event overtakes within its hour earns nothing and sets no factor", func(t *testing.T) {
		in := months(season(test("2012-06-05", "70"), called{dlrp.Emergency, "2012-06-05 14:00", "90 90 90 90 90"}), "2012-06", "2012-06")
		in.Events[1] = over(dlrp.Emergency, "2012-06-05 13:40", "2012-06-05 19:00")
		amounts(t, in, "", "2012-06 reservation: 100 × $3 × 0.90 = $270", "2012-06 energy: 5 × 90 × $0.50 = $225")
		reviewed(t, in, "until 2012-06-05 13:40 EDT: no clock hour to measure", "5 hours measured")
	})
	t.Run("a second test of the summer counts, and is flagged", func(t *testing.T) {
		in := months(season(test("2012-06-05", "100"), test("2012-07-10", "70")), "2012-07", "2012-07")
		amounts(t, in, dlrp.CodeReservation, "2012-07: 100 × $3 × 0.70 = $210")
		reviewed(t, in, "The test event of 2012-07-10 13:00 EDT is not the summer's first")
	})
	for _, c := range []struct {
		name, achieved string
		want           bool
	}{
		{"an increase may be tested again", "", true},
		{"an increase may be tested again after events just below it", "100 149.9", true},
		{"an increase may not be tested again once it was achieved", "100 150 90", false},
	} {
		t.Run(c.name, func(t *testing.T) {
			kw := dec("150")
			spec.Given(t, "an increase to %v kW, and earlier results in kW of %v", kw, decs(c.achieved))
			spec.Is(t, "the right to a re-test", testkit.Must(dlrp.RetestAllowed(kw, decs(c.achieved))), c.want)
		})
	}
}

func TestEventsRefuseBadInput(t *testing.T) {
	start := at("2012-06-05 13:00")
	for _, c := range []struct {
		name         string
		event        dlrp.Event
		fields, says string
	}{
		{"nothing given", dlrp.Event{}, "start hours kind", ""},
		{"only a notice", dlrp.Event{Kind: dlrp.Emergency, Notified: start}, "start hours", ""},
		{"too few hours", dlrp.Event{Kind: dlrp.Emergency, Start: start, Hours: 4}, "hours", `give its "end"`},
		{"a test of two hours", dlrp.Event{Kind: dlrp.Test, Start: start, Hours: 2}, "hours", "(J)(9)"},
		{"an end too soon for its kind", over(dlrp.Immediate, "2012-06-05 13:00", "2012-06-05 19:59"), "end", "6 hours 59 minutes [Rider U (C)]"},
		{"an end before the start", over(dlrp.Emergency, "2012-06-05 13:00", "2012-06-05 12:00"), "end", "not after the start"},
		{"an end weeks away", over(dlrp.Emergency, "2012-06-05 13:00", "2012-07-05 18:00"), "end", "days after the start"},
		{"both an end and hours", dlrp.Event{Kind: dlrp.Emergency, Start: start, End: start.Add(time.Hour), Hours: 1}, "end", "not both"},
		{"notice after the start", dlrp.Event{Kind: dlrp.Immediate, Start: start, Hours: 7, Notified: start.Add(time.Minute)}, "notified", "due in advance"},
		{"notice at the end", dlrp.Event{Kind: dlrp.Test, Start: start, Hours: 1, Notified: start.Add(time.Hour)}, "notified", "not before the event's end"},
		{"conditions that allow no event", dlrp.Event{Kind: dlrp.Emergency, Start: start, Hours: 5, Conditions: &dlrp.Conditions{}}, "conditions", "Condition Yellow"},
		{"conditions of a test", dlrp.Event{Kind: dlrp.Test, Start: start, Hours: 1, Conditions: &dlrp.Conditions{}}, "conditions", "do not apply"},
	} {
		t.Run(c.name, func(t *testing.T) {
			faults(t, c.event.Check(), strings.Fields(c.fields)...)
			says(t, c.event.Check().Error(), c.says)
		})
	}
	faults(t, testkit.ErrOf(dlrp.Classify(-time.Second, 7)), "notice")
	says(t, fmt.Sprint(testkit.ErrOf(dlrp.Classify(0, 6))), "at least 7 hours, but this has 6 hours")
	faults(t, dlrp.CheckConditions(dlrp.Conditions{CustomersOut: -1, VoltageReductionPercent: absurd}), "customers_out", "voltage_reduction_percent")
	faults(t, testkit.ErrOf(dlrp.RetestAllowed(dec("0"), []decimal.Decimal{absurd})), "contracted_kw", "achieved_kw[0]")
}
