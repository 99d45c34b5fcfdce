package baseline_test

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/spec"
	. "github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

// called returns rules with events from and to times such as "07-31 12:30".
func called(times ...string) (rules baseline.Rules) {
	for pair := range slices.Chunk(times, 2) {
		rules.Curtailed = append(rules.Curtailed, calendar.Span{Start: At("2013-" + pair[0]), End: At("2013-" + pair[1])})
	}
	return rules
}

func specCurtailedDays(t *testing.T) {
	const with26, without26 = "29* 26* 23* 22* 19* 18 17 16 15 12", "29* 23* 22* 19* 18* 17 16 15 12 11"
	const night, and26 = "25:event-day 24:day-before-event", "26:curtailed 25:event-day 24:day-before-event"
	for _, c := range []struct {
		name              string
		load              kW
		event             baseline.Event
		method            baseline.Method
		rules             baseline.Rules
		kw, kept, dropped string
	}{
		{"the day after an event is dropped if the event ran into the hours needed", kW{"07-26 15": "150"}, afternoon, baseline.AverageDay,
			called("07-25 20:00", "07-26 14:01"), "100; 100", without26, and26},
		{"the day after an event is kept if the event ended before the hours needed", kW{"07-26 15": "150"}, afternoon, baseline.AverageDay,
			called("07-25 20:00", "07-26 14:00"), "100; (150 + 4 × 100) / 5 = 110", with26, night},
		{"the weather hours are among the hours needed", kW{"07-26 10": "0"}, afternoon, baseline.WeatherAdjusted,
			called("07-25 20:00", "07-26 10:30"), "100; 100", without26, and26},
		{"a curtailed day is not dropped for its missing data", kW{"07-26 14": ""}, afternoon, baseline.AverageDay,
			called("07-25 20:00", "07-26 15:00"), "100; 100", without26, and26},
		{"curtailed hours do not set the starting level", kW{"07-10 15": "900"}, afternoon, baseline.AverageDay,
			called("07-10 15:00", "07-10 16:00"), "100; 100", "29* 26* 25* 24* 23* 22 19 18 17 16", ""},
		{"an event called before midnight belongs to that Friday", kW{"07-25 00": "150"}, event("07-27 00", 1), baseline.AverageDay,
			called("07-26 23:01", "07-27 01:00"), "(150 + 4 × 100) / 5 = 110", "24* 23* 22* 19* 18* 17 16 15 12 11", ""},
		{"a short event before midnight does not move Saturday's to Friday", kW{}, event("07-27 00", 1), baseline.AverageDay,
			called("07-26 23:10", "07-27 00:00"), "100", "20* 13* 6", ""},
		{"an event that follows another at midnight belongs to its own Saturday", kW{}, event("07-27 00", 1), baseline.AverageDay,
			called("07-26 23:00", "07-27 00:30"), "100", "20* 13* 6", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			b := compute(t, c.load.series(), c.event, c.method, c.rules)
			thenDays(t, b, c.kept, c.dropped)
			thenHours(t, "the baseline", b.KW, c.kw)
		})
	}
}

func specCurtailedWeather(t *testing.T) {
	load := kW{"07-31 01": "101", "07-31 02": "102", "07-31 05": "105", "07-31 06": "106", "07-31 07": "107", "07-31 08": "108", "07-31 10": "10"}
	usual := called("07-31 09:00", "07-31 11:00")
	usual.Readings.WeatherHours = baseline.UsualHours
	const moved, stays, from9 = "so earlier hours were compared", "!curtailed", "(105 + 106) / 200 = 1.055"
	other := func(list ...baseline.Event) func(*baseline.Account) {
		return func(a *baseline.Account) { a.OtherEvents = list }
	}
	otherDay := func(a *baseline.Account) { a.OtherEventDays = days("07-31") }
	for _, c := range []struct {
		name                string
		rules               baseline.Rules
		change              []func(*baseline.Account)
		hours, factor, note string
	}{
		{"the hours are counted back from the first hour of an earlier event", called("07-31 09:00", "07-31 11:00"), nil, "05 06", from9, moved},
		{"an event that starts off the hour counts from that hour", called("07-31 09:31", "07-31 10:01"), nil, "05 06", from9, moved},
		{"an event that touches only the second hour moves both", called("07-31 11:59", "07-31 13:00"), nil, "07 08", "(107 + 108) / 200 = 1.075", moved},
		{"the hours are counted back again until neither is touched", called("07-31 09:00", "07-31 11:00", "07-31 05:00", "07-31 06:00"), nil, "01 02", "(101 + 102) / 200 = 1.015", moved},
		{"an event within a longer one changes nothing", called("07-31 09:00", "07-31 12:00", "07-31 09:10", "07-31 09:20"), nil, "05 06", from9, moved},
		{"hours in another program count as an event", baseline.Rules{}, []func(*baseline.Account){other(event("07-31 09", 2)), otherDay}, "05 06", from9, moved},
		{"hours that follow one another are one curtailment", baseline.Rules{}, []func(*baseline.Account){other(event("07-31 10", 1), event("07-31 09", 1))}, "05 06", from9, moved},
		{"events just before and after the hours leave them alone", called("07-31 09:00", "07-31 10:00", "07-31 12:00", "07-31 13:00"), nil, "10 11", "max(0.80, (10 + 100) / 200) = 0.80", stays},
		{"under usual the hours stay, for review", usual, nil, "10 11", "max(0.80, (10 + 100) / 200) = 0.80", "compares hours in which load was curtailed"},
		{"another program's event at unknown hours is for review", baseline.Rules{}, []func(*baseline.Account){otherDay, other(event("07-01 09", 2))}, "10 11", "0.80", "other_events does not give the hours"},
		{"hours that a revision gives stay, for review", called("07-31 08:00", "07-31 09:00"),
			[]func(*baseline.Account){revised(baseline.Revision{Event: afternoon.Start, AdjustmentHours: hours("07-31 08")})}, "08", "108 / 100 = 1.08", "compares hours in which load was curtailed"},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := measure(t, accounts{account("A", load, c.change...)}, events{afternoon}, c.rules)
			w := r.Accounts[0].Baseline.Weather
			var got []string
			for _, hour := range w.Hours {
				got = append(got, hour.Format("15"))
			}
			spec.Is(t, "the list of hours compared", strings.Join(got, " "), c.hours)
			spec.Then(t, "the factor", w.Factor, c.factor)
			Says(t, noted(r), c.note)
			same(t, "notes on curtailed load", strconv.Itoa(strings.Count(noted(r), "curtailed")), map[bool]string{true: "0", false: "1"}[c.note == stays])
		})
	}
}

func TestTooFewDaysNamesThoseCurtailed(t *testing.T) {
	rules := called("07-25 20:00", "07-26 15:00")
	rules.Parameters.LookbackDays = 14
	Says(t, fmt.Sprint(ErrOf(baseline.Compute(kW{}.series(), afternoon, baseline.AverageDay, rules))), "; curtailed: 2013-07-26")
}

func TestEventsAsCalledAreChecked(t *testing.T) {
	try := func(rules baseline.Rules) error {
		return ErrOf(baseline.Measure(accounts{account("A", kW{})}, nil, rules))
	}
	Problem(t, try(called("07-31 10:00", "07-31 10:00")), rule.ErrInvalid, "curtailed[0].end")
	Problem(t, try(called("07-01 10:00", "07-08 10:01")), rule.ErrInvalid, "curtailed[0].end")
	same(t, "a week", fmt.Sprint(try(called("07-01 10:00", "07-08 10:00"))), "<nil>")
	Problem(t, try(baseline.Rules{Curtailed: make([]calendar.Span, 1)}), rule.ErrMissing, "curtailed[0].start")
	Problem(t, try(baseline.Rules{Unmeasured: 2}), rule.ErrInvalid, "unmeasured")
}

func TestARevisionNamesItsEventAsCalledOrAsMeasured(t *testing.T) {
	rules := called("07-31 13:31", "07-31 16:10", "07-31 13:05", "07-31 13:10", "07-10 19:31", "07-10 23:00")
	try := func(starts ...string) ([]baseline.Relief, error) {
		a := account("A", kW{})
		for _, start := range starts {
			a.Revisions = append(a.Revisions, baseline.Revision{Event: At("2013-" + start), KW: Decs("130 105")})
		}
		return baseline.Measure(accounts{a}, events{afternoon}, rules)
	}
	for start, want := range map[string]string{"07-31 13:31": "30 5", "07-31 14:00": "30 5", "07-31 13:05": "0 0", "07-10 19:31": "0 0", "07-10 20:00": "0 0"} {
		same(t, start, texts(Must(try(start))[0].KW), want)
	}
	Problem(t, ErrOf(try("07-31 13:31", "07-31 14:00")), rule.ErrInvalid, "accounts[0].revisions[1].event")
	Problem(t, ErrOf(try("07-10 20:31")), rule.ErrInvalid, "accounts[0].revisions[0].event")
	Problem(t, ErrOf(try("07-31 14:20")), rule.ErrInvalid, "accounts[0].revisions[0].event")
}

// A drawn is a load that differs in every hour, with a weekday event at its end
// and some earlier ones.
type drawn struct {
	load  kW
	event baseline.Event
	rules baseline.Rules
}

func key(hour time.Time) string { return hour.In(calendar.Eastern()).Format("01-02 15") }

func (d drawn) with(value string, hours ...time.Time) accounts {
	load := maps.Clone(d.load)
	for _, hour := range hours {
		load[key(hour)] = value
	}
	return accounts{{ID: "A", ContractedKW: Dec("1"), Load: load.between("2013-06-20", "2013-08-03")}}
}

func draw(t *rapid.T) drawn {
	d := drawn{load: kW{}, event: baseline.Event{Start: Date("2013-07-31").At(rapid.IntRange(0, 23).Draw(t, "hour")), Hours: rapid.IntRange(1, 8).Draw(t, "hours")}}
	seed := rapid.IntRange(1, 50).Draw(t, "seed")
	for hour := range calendar.Between(Date("2013-07-08"), Date("2013-08-02")).Hours() {
		d.load[key(hour)] = strconv.Itoa(80 + int(hour.Unix()/3600)*seed%53)
	}
	end := d.event.Start
	for range rapid.IntRange(1, 3).Draw(t, "events") {
		end = end.Add(-time.Duration(rapid.OneOf(rapid.IntRange(0, 300), rapid.IntRange(0, 6000)).Draw(t, "pause")) * time.Minute)
		start := end.Add(-time.Duration(rapid.IntRange(1, 1500).Draw(t, "minutes")) * time.Minute)
		d.rules.Curtailed, end = append(d.rules.Curtailed, calendar.Span{Start: start, End: end}), start
	}
	d.rules.Readings.LowUsageLevel = baseline.LowUsageLevel(rapid.IntRange(0, 1).Draw(t, "level"))
	return d
}

func TestLoadInAnEventsHoursNeverEntersAWeekdayBaseline(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := draw(t)
		hours := slices.Collect(d.event.Span().Hours())
		for _, span := range d.rules.Curtailed {
			for hour := span.Start.Truncate(time.Hour); hour.Before(span.End); hour = hour.Add(time.Hour) {
				hours = append(hours, hour)
			}
		}
		want := Must(baseline.Measure(d.with(""), events{d.event}, d.rules))[0].Accounts[0].Baseline
		got := Must(baseline.Measure(d.with(rapid.SampledFrom([]string{"0", "9000"}).Draw(t, "kW"), hours...), events{d.event}, d.rules))[0].Accounts[0].Baseline
		if diff := cmp.Diff(want, got); diff != "" {
			t.Error(diff)
		}
	})
}

func TestAGapInAnHourThatIsNotNeededChangesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := draw(t)
		want := Must(baseline.Measure(d.with(""), events{d.event}, d.rules))
		b := want[0].Accounts[0].Baseline
		// All but the event's and the weather's hours, on its day and those kept.
		needed := map[string]bool{}
		for _, hour := range slices.AppendSeq(slices.Clone(b.Weather.Hours), d.event.Span().Hours()) {
			needed[key(hour)] = true
			for _, c := range b.Candidates {
				needed[key(hour.AddDate(0, 0, c.Day.Sub(b.Day)))] = true
			}
		}
		gaps := slices.DeleteFunc(slices.Collect(calendar.Between(Date("2013-06-20"), Date("2013-08-03")).Hours()), func(hour time.Time) bool { return needed[key(hour)] })
		if diff := cmp.Diff(want, Must(baseline.Measure(d.with("", gaps...), events{d.event}, d.rules))); diff != "" {
			t.Error(diff)
		}
	})
}
