package dlrp_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/dlrp"
	"github.com/ratebook-go/ratebook/internal/demand/demandtest"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/performance"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

var (
	dec, decs, given = testkit.Dec, testkit.Decs, testkit.Given
	date, month, at  = testkit.Date, testkit.Month, testkit.At
	says, outcome    = testkit.Says, demandtest.Outcome
	faults           = demandtest.Faults
	absurd           = decimal.New(1, 2000000000)
)

// A called is an event with the relief that an account gives in each of its hours.
type called struct {
	kind          dlrp.EventKind
	start, relief string
}

// steady is an emergency event from 13:00 with the same relief in all five hours.
func steady(day, kw string) called {
	return called{dlrp.Emergency, day + " 13:00", strings.Repeat(kw+" ", 5)}
}

func test(day, kw string) called { return called{dlrp.Test, day + " 13:00", kw} }

// firstSix is six events in June 2012, each with that relief.
func firstSix(kw string) []called {
	var events []called
	for _, day := range []string{"05", "06", "07", "12", "13", "14"} {
		events = append(events, steady("2012-06-"+day, kw))
	}
	return events
}

func account(id, contractedKW string, events ...called) dlrp.Account {
	var cuts []demandtest.Cut
	for _, e := range events {
		cuts = append(cuts, demandtest.Cut{Start: e.start, KW: e.relief})
	}
	return dlrp.Account{Account: baseline.Account{ID: id, ContractedKW: dec(contractedKW), Load: demandtest.Load(1000, cuts...)}}
}

// season is the summer of 2012 for a customer with 100 kW in Tier 1 network N, so
// a month at factor 1.00 pays 100 × $3 = $300.
func season(events ...called) dlrp.Input {
	in := dlrp.Input{
		Program: dlrp.Reservation, Participant: dlrp.Customer, Network: dlrp.Network{Name: "N", Tier: dlrp.Tier1},
		From: month("2012-05"), Through: month("2012-10"), Accounts: []dlrp.Account{account("A", "100", events...)},
	}
	for _, e := range events {
		in.Events = append(in.Events, dlrp.Event{Kind: e.kind, Start: at(e.start), Hours: len(decs(e.relief))})
	}
	return in
}

func months(in dlrp.Input, from, through string) dlrp.Input {
	in.From, in.Through = month(from), month(through)
	return in
}

func settle(in dlrp.Input) dlrp.Result { return testkit.Must(dlrp.Settle(in)) }

// chain settles the inputs in turn, each on the stored state of the one before, and
// returns the last with its state.
func chain(inputs ...dlrp.Input) dlrp.Input {
	for i := 1; i < len(inputs); i++ {
		inputs[i].State = demandtest.Stored(settle(inputs[i-1]).State)
	}
	return inputs[len(inputs)-1]
}

// resume returns in for one month, after settling the months before it.
func resume(in dlrp.Input, next string) dlrp.Input {
	before := in
	before.Through = month(next).Add(-1)
	return chain(before, months(in, next, next))
}

// onVersion1 returns in for August 2012, on a state of version 1 in which each
// account has 100 kW and June set a factor of 0.90.
func onVersion1(t *testing.T, in dlrp.Input) dlrp.Input {
	t.Helper()
	var accounts []string
	for _, a := range in.Accounts {
		accounts = append(accounts, `{"id": "`+a.ID+`", "baseline": "weather-adjusted", "contracted_kw": "100"}`)
	}
	in.Events = nil
	outcome(t, in.State.UnmarshalJSON([]byte(`{"version": 1, "program": "reservation", "through": "2012-07", "networks": [{"name": "N", "accounts": [`+
		strings.Join(accounts, ",")+`], "portfolios": [{"baseline": "weather-adjusted", "factor": "0.9", "set_in": "2012-06"}]}]}`)), nil, "")
	return months(in, "2012-08", "2012-08")
}

// amounts prints an input, and requires its lines of that code, or all of them, to
// be those wanted. Each is such as "2012-06 M energy: 400 × $0.50 = $200", without
// the party if it is N, and without the code if one was asked for.
func amounts(t *testing.T, in dlrp.Input, code statement.Code, want ...string) {
	t.Helper()
	describe(t, in)
	then(t, settle(in).Statement, code, want...)
}

func then(t *testing.T, s statement.Statement, code statement.Code, want ...string) {
	t.Helper()
	lines := slices.DeleteFunc(slices.Clone(s.Lines), func(l statement.Line) bool { return code != "" && l.Code != code })
	if len(want) == 0 {
		spec.Is(t, strings.Join(strings.Fields("the number of "+string(code)+" lines"), " "), len(lines), 0)
	}
	if len(lines) != len(want) {
		t.Fatalf("want %d lines, got:\n%s", len(want), demandtest.Lines(lines))
	}
	for i, l := range lines {
		name, arithmetic, _ := strings.Cut(want[i], ": ")
		words := slices.DeleteFunc([]string{string(l.Period), l.Party, string(l.Code)}, func(w string) bool { return w == "N" || w == string(code) || w == s.Party })
		if got := strings.Join(words, " "); got != name || l.Cite == "" || l.Summary == "" || l.Label == "" {
			t.Errorf("line %d is %q, want %q with a label, a clause and a summary", i, got, name)
		}
		spec.Then(t, strings.TrimSpace(name+" "+string(code)), l.Amount, arithmetic)
	}
}

// describe prints what an input gives.
func describe(t *testing.T, in dlrp.Input) {
	t.Helper()
	spec.Given(t, "the %v program for one %v, %v to %v", in.Program, in.Participant, in.From, in.Through)
	if !in.State.Through().IsZero() {
		spec.Given(t, "the state that was left by %v", in.State.Through())
	}
	own := dlrp.Enrollment{Network: in.Network, PriorFactor: in.PriorFactor, PriorFactors: in.PriorFactors, Accounts: in.Accounts, KWChanges: in.KWChanges, Events: in.Events}
	for _, e := range append([]dlrp.Enrollment{own}, in.Networks...) {
		if e.Network.Name != "" {
			describeNetwork(t, e, in.Readings.EventHours)
		}
	}
	for _, m := range in.LateMeters {
		spec.Given(t, "the late meter %v", facts(m))
	}
	for _, part := range [][2]string{{"the application", facts(in.Application)}, {"the review", facts(in.Review)}, {"the rates", facts(in.Rates)}, {"the reading", facts(in.Readings)}} {
		if part[1] != "" {
			spec.Given(t, "%v %v", part[0], part[1])
		}
	}
}

func describeNetwork(t *testing.T, e dlrp.Enrollment, reading performance.EventHours) {
	t.Helper()
	spec.Given(t, "network %v", facts(dlrp.Enrollment{Network: e.Network, PriorFactor: e.PriorFactor, PriorFactors: e.PriorFactors, KWChanges: e.KWChanges}))
	for _, a := range e.Accounts {
		kind := "account"
		if !a.Delivery.IsZero() {
			kind = "delivering account"
		}
		a.Load, a.Delivery = interval.Series{}, interval.Series{}
		spec.Given(t, "%v %v", kind, facts(a))
	}
	for _, event := range e.Events {
		called := performance.Event{Kind: event.Kind.String(), Start: event.Start, End: event.End, Hours: event.Hours}
		window, text := called.Window(reading), called.Heading()
		for _, a := range e.Accounts {
			if window.Hours > 0 && a.Covers(called.Day()) {
				text += "; " + a.ID + " gives " + reliefOf(a, window) + " kW"
			}
		}
		spec.Given(t, "%v", text)
	}
}

// reliefOf reads an account's hours off its series: the load's shortfall from 1,000
// kW, or the delivery.
func reliefOf(a dlrp.Account, window baseline.Event) string {
	var kw []string
	for hour := range window.Span().Hours() {
		if kwh, err := a.Load.Sum(calendar.HoursFrom(hour, 1)); err == nil {
			kw = append(kw, exact.Text(dec("1000").Sub(kwh)))
		} else if kwh, err := a.Delivery.Sum(calendar.HoursFrom(hour, 1)); err == nil {
			kw = append(kw, exact.Text(kwh))
		} else {
			kw = append(kw, "(no data)")
		}
	}
	return strings.Join(kw, ", ")
}

// facts spells out the fields of a value that are not zero, by their names in a
// case file.
func facts[T any](value T) string { return spelled(reflect.ValueOf(value)) }

func spelled(v reflect.Value) string {
	if v.IsZero() {
		return ""
	}
	switch value := v.Interface().(type) {
	case decimal.NullDecimal:
		return exact.Show(value.Decimal)
	case time.Time:
		return calendar.Format(value)
	case fmt.Stringer:
		return value.String()
	}
	var parts []string
	switch v = reflect.Indirect(v); {
	case v.Kind() == reflect.Slice:
		for i := range v.Len() {
			parts = append(parts, "("+spelled(v.Index(i))+")")
		}
	case v.Kind() == reflect.Struct:
		for field, value := range v.Fields() {
			name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
			if name == "" && !field.Anonymous {
				name = field.Name
			}
			if name == "id" || name == "name" || name == "network" && value.Kind() == reflect.Struct {
				name = ""
			}
			if text := spelled(value); text != "" {
				parts = append(parts, strings.TrimSpace(name+" "+text))
			}
		}
	default:
		return fmt.Sprint(v)
	}
	return strings.Join(parts, ", ")
}

// reviewed requires one note for review for each phrase, in order, and no other.
func reviewed(t *testing.T, in dlrp.Input, phrases ...string) {
	t.Helper()
	notes := slices.DeleteFunc(settle(in).Statement.Notes, func(n statement.Note) bool { return n.Kind != statement.Review })
	if spec.Is(t, "the number of notes for review", len(notes), len(phrases)); len(notes) != len(phrases) {
		t.Fatal(demandtest.Notes(notes))
	}
	for i, n := range notes {
		says(t, n.Text, phrases[i])
		_, _ = fmt.Fprintf(t.Output(), "then   one says %q\n", phrases[i])
	}
}

// verdict requires no error if barred is empty, and otherwise that the rider bars
// that field. A "-" stands for the input as a whole.
func verdict(t *testing.T, what string, err error, barred string) {
	t.Helper()
	words := map[bool]string{true: "allowed", false: "not allowed"}
	if spec.Is(t, what, words[err == nil], words[barred == ""]); barred != "" {
		outcome(t, err, rule.ErrIneligible, strings.TrimPrefix(barred, "-"))
	}
}

// over returns an event given by its start and end.
func over(kind dlrp.EventKind, start, end string) dlrp.Event {
	return dlrp.Event{Kind: kind, Start: at(start), End: at(end)}
}

func change(id, on, kw, requested string) performance.Change {
	return performance.Change{Account: id, On: date(on), ContractedKW: dec(kw), Requested: day(requested)}
}

// pair is season for an aggregator whose accounts A and B have 100 kW each, and
// give that steady relief on 5 June.
func pair(a, b string) dlrp.Input {
	in := season(steady("2012-06-05", a))
	in.Participant, in.Accounts = dlrp.Aggregator, append(in.Accounts, account("B", "100", steady("2012-06-05", b)))
	return in
}

func text(in dlrp.Input) string { return demandtest.Text(settle(in).Statement) }

// day is date, with "" for a date that is left out.
func day(s string) calendar.Date {
	if s == "" {
		return calendar.Date{}
	}
	return date(s)
}
