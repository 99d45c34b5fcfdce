package baseline_test

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/spec"
	. "github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
)

// inWords gives the days, and then the hours, in which a load is not 100 kW.
func inWords(load interval.Series) string {
	text, values := "100 kW", slices.Collect(load.All())
	for len(values) > 0 {
		first, n := values[0], 1
		for n < len(values) && values[n].Value.Equal(first.Value) {
			n++
		}
		if !first.Value.Equal(Dec("100")) {
			const layout = "Mon Jan 2 15:04"
			text += "; " + exact.Show(first.Value) + " from " + first.Start.Format(layout) + " to " + values[n-1].Start.Add(load.Step()).Format(layout)
		}
		values = values[n:]
	}
	for _, gap := range load.Gaps() {
		text += "; none for " + gap.String()
	}
	return text
}

// changed lists the fields of v that are not those of its zero value.
func changed[V baseline.Parameters | baseline.Readings](v V) string {
	fields := func(v V) (m map[string]json.RawMessage) {
		Must(0, json.Unmarshal(Must(json.Marshal(v)), &m))
		return m
	}
	var list []string
	got, zero := fields(v), fields(*new(V))
	for _, name := range slices.Sorted(maps.Keys(got)) {
		if !slices.Equal(got[name], zero[name]) {
			list = append(list, name+" "+string(got[name]))
		}
	}
	return strings.Join(list, ", ")
}

func describeRules(t *testing.T, rules baseline.Rules, events ...baseline.Event) {
	t.Helper()
	for _, e := range events {
		spec.Given(t, "an event of %v h from %v %v", e.Hours, e.Day().Weekday(), e.Start)
	}
	for _, span := range rules.Curtailed {
		spec.Given(t, "an event called for %v", span.String())
	}
	for _, d := range rules.EventDays {
		spec.Given(t, "an event on %v %v", d.Weekday(), d)
	}
	if p := changed(rules.Parameters); p != "" {
		spec.Given(t, "the parameters %v", p)
	}
	if r := changed(rules.Readings); r != "" {
		spec.Given(t, "the readings %v", r)
	}
	if rules.Unmeasured != baseline.RefuseUnmeasured {
		spec.Given(t, "unmeasured: %v", rules.Unmeasured)
	}
}

// compute is [baseline.Compute], with what it is given in print.
func compute(t *testing.T, load interval.Series, e baseline.Event, method baseline.Method, rules baseline.Rules) baseline.Baseline {
	t.Helper()
	spec.Given(t, "the %v baseline of a load of %v", method, inWords(load))
	describeRules(t, rules, e)
	return Must(baseline.Compute(load, e, method, rules))
}

// measure is [baseline.Measure], with what it is given in print. It returns the
// first event's relief.
func measure(t *testing.T, all accounts, list events, rules baseline.Rules) baseline.Relief {
	t.Helper()
	for _, a := range all {
		switch {
		case !a.Delivery.IsZero():
			spec.Given(t, "account %v delivering %v", a.ID, inWords(a.Delivery))
		case a.Load.IsZero():
			spec.Given(t, "account %v without readings", a.ID)
		default:
			spec.Given(t, "account %v, %v, with a load of %v", a.ID, a.Method, inWords(a.Load))
		}
		for _, d := range a.OtherEventDays {
			spec.Given(t, "%v in another program on %v", a.ID, d)
		}
		for _, e := range a.OtherEvents {
			spec.Given(t, "%v in another program for %v", a.ID, e.Span().String())
		}
		if a.Parameters != nil {
			spec.Given(t, "%v's own parameters %v", a.ID, changed(*a.Parameters))
		}
		for _, r := range a.Revisions {
			if len(r.KW) > 0 {
				spec.Given(t, "%v's baseline at %v revised to %v kW", a.ID, r.Event, r.KW)
			}
			for _, hour := range r.AdjustmentHours {
				spec.Given(t, "%v's weather at %v compared at %v", a.ID, r.Event, hour)
			}
		}
	}
	describeRules(t, rules, list...)
	return Must(baseline.Measure(all, list, rules))[0]
}

// thenHours checks each hour's kW against a list that "; " separates.
func thenHours(t *testing.T, what string, got []decimal.Decimal, want string) {
	t.Helper()
	list := strings.Split(want, "; ")
	if len(got) != len(list) {
		t.Fatalf("%s is %s, want %s", what, texts(got), want)
	}
	for i, kw := range got {
		spec.Then(t, what+" in hour "+exact.Show(exact.Int(i+1)), kw, list[i]+" kW")
	}
}

// thenDays checks the days of the month that were kept and dropped.
func thenDays(t *testing.T, b baseline.Baseline, wantKept, wantDropped string) {
	t.Helper()
	spec.Is(t, "the list of days kept, * for a basis day,", kept(b), wantKept)
	if got := dropped(b.Dropped); got+wantDropped != "" {
		spec.Is(t, "the list of days dropped, weekends aside,", got, wantDropped)
	}
}
