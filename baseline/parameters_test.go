package baseline_test

import (
	"encoding/csv"
	"os"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/rule"
)

func specOtherDays(t *testing.T) {
	type params = baseline.Parameters
	week := kW{"07-30 14": "160", "07-29 14": "150", "07-26 14": "110", "07-25 14": "130", "07-24 14": "90", "07-23 14": "120"}
	wednesday, saturday := event("07-31 14", 1), event("07-27 14", 1)
	two := func(p params) params {
		p.WeekdayCandidates, p.Selection = 2, baseline.AllDays
		return p
	}
	overnight := called("07-25 20:00", "07-26 15:00")
	for _, c := range []struct {
		name              string
		load              kW
		event             baseline.Event
		rules             baseline.Rules
		p                 params
		kw, kept, dropped string
	}{
		{name: "the highest 4 of 5 days leave out the lowest", load: week, event: wednesday, p: params{WeekdayCandidates: 5, WeekdayBasis: 4},
			kw: "(150 + 110 + 130 + 120) / 4 = 127.5", kept: "29* 26* 25* 24 23*"},
		{name: "the middle 3 of 5 days leave out the highest and the lowest", load: week, event: wednesday, p: params{WeekdayCandidates: 5, WeekdayBasis: 3, Selection: baseline.MiddleDays},
			kw: "(110 + 130 + 120) / 3 = 120", kept: "29 26* 25* 24 23*"},
		{name: "the middle 2 of 5 days leave out the highest and the two lowest", load: week, event: wednesday, p: params{WeekdayCandidates: 5, WeekdayBasis: 2, Selection: baseline.MiddleDays},
			kw: "(130 + 120) / 2 = 125", kept: "29 26 25* 24 23*"},
		{name: "all 5 of 5 days are averaged", load: week, event: wednesday, p: params{WeekdayCandidates: 5, Selection: baseline.AllDays},
			kw: "(150 + 110 + 130 + 90 + 120) / 5 = 120", kept: "29* 26* 25* 24* 23*"},
		{name: "a walk from one day before takes in the event's eve", load: week, event: wednesday, p: two(params{StartDaysBefore: 1}), kw: "(160 + 150) / 2 = 155", kept: "30* 29*"},
		{name: "weekends can be kept", load: week, event: wednesday, p: two(params{KeepWeekends: true}), kw: "(150 + 100) / 2 = 125", kept: "29* 28*"},
		{name: "with weekends kept a Saturday takes the days before it", load: week, event: saturday, p: two(params{KeepWeekends: true}), kw: "(130 + 90) / 2 = 110", kept: "25* 24*"},
		{name: "holidays can be kept", load: kW{"07-04 14": "60"}, event: event("07-08 14", 1), p: two(params{KeepHolidays: true}), kw: "(100 + 60) / 2 = 80", kept: "5* 4*"},
		{name: "event days can be kept", load: week, event: wednesday, rules: overnight, p: two(params{KeepEventDays: true, StartDaysBefore: 3}), kw: "(110 + 130) / 2 = 120", kept: "26* 25*"},
		{name: "the eves of other events can be kept", load: week, event: wednesday, rules: overnight, p: two(params{KeepDayBeforeEvent: true}),
			kw: "(150 + 90) / 2 = 120", kept: "29* 24*", dropped: "26:curtailed 25:event-day"},
		{name: "days of low usage can be kept", load: kW{"07-29 14": "-10"}, event: wednesday, p: two(params{KeepLowUsage: true}), kw: "(100 - 10) / 2 = 45", kept: "29* 26*"},
		{name: "a weekend's days can be screened like a weekday's", load: kW{"07-13 14": "", "06-22 14": "140"}, event: saturday, rules: called("07-20 09:00", "07-20 10:00"),
			p: params{ScreenWeekends: true}, kw: "(100 + 140) / 2 = 120", kept: "6* 29 22*", dropped: "20:event-day 13:missing-data"},
	} {
		t.Run(c.name, func(t *testing.T) {
			c.rules.Parameters = c.p
			a := account("A", c.load, func(a *baseline.Account) { a.Method = baseline.AverageDay })
			b := measure(t, accounts{a}, events{c.event}, c.rules).Accounts[0].Baseline
			thenDays(t, b, c.kept, c.dropped)
			thenHours(t, "the baseline", b.KW, c.kw)
		})
	}
}

func specOtherAdjustments(t *testing.T) {
	additive, free := baseline.Parameters{Adjustment: baseline.Additive}, baseline.Parameters{Adjustment: baseline.Additive, Unbounded: true}
	for _, c := range []struct {
		name, morning string
		p             baseline.Parameters
		kw            string
		bounded       bool
	}{
		{"an additive adjustment adds the morning's difference", "110", additive, "150 + (110 + 100) / 2 - 100 = 155", false},
		{"an additive adjustment of 20% of the morning's load is within bounds", "140", additive, "150 + (140 + 100) / 2 - 100 = 170", false},
		{"an additive adjustment is held to 20% above", "142", additive, "150 + min(20, (142 + 100) / 2 - 100) = 170", true},
		{"an additive adjustment is held to 20% below", "58", additive, "150 + max(-20, (58 + 100) / 2 - 100) = 130", true},
		{"an additive adjustment can be unbounded", "300", free, "150 + (300 + 100) / 2 - 100 = 250", false},
		{"a factor can be unbounded", "300", baseline.Parameters{Unbounded: true}, "150 × (300 + 100) / 2 / 100 = 300", false},
	} {
		t.Run(c.name, func(t *testing.T) {
			load := kW{"07-29 14": "350", "07-31 10": c.morning}
			b := compute(t, load.series(), event("07-31 14", 1), baseline.WeatherAdjusted, baseline.Rules{Parameters: c.p})
			thenHours(t, "the mean of the basis days", b.AverageDayKW, "(350 + 4 × 100) / 5 = 150")
			thenHours(t, "the baseline", b.KW, c.kw)
			spec.Is(t, "the flag for a bound", b.Weather.Bounded, c.bounded)
		})
	}
}

// The five sites' results are one person's, for the plain mean of the ten weekdays
// before 14 June 2022.
func TestTenOfTenEqualsSomeoneElsesResults(t *testing.T) {
	rows := func(name string) [][]string {
		f := testkit.Must(os.Open(testkit.Shared(t, "data/baselines/"+name)))
		defer func() { testkit.Must(0, f.Close()) }()
		return testkit.Must(csv.NewReader(f).ReadAll())[1:]
	}
	rules := baseline.Rules{Parameters: baseline.Parameters{StartDaysBefore: 1, Selection: baseline.AllDays, KeepHolidays: true, KeepLowUsage: true}}
	for _, site := range rows("expected_10_of_10.csv") {
		var readings []interval.Reading
		for _, row := range rows("2022_site_" + site[0] + ".csv") {
			start := testkit.Must(time.ParseInLocation("1/2/2006 15:04", row[0], calendar.Eastern()))
			readings = append(readings, interval.Reading{Start: start, Value: testkit.Dec(row[1])})
		}
		load := testkit.Must(interval.FromReadings(interval.KWh, 15*time.Minute, readings))
		a := baseline.Account{ID: site[0], ContractedKW: testkit.Dec("1"), Method: baseline.AverageDay, Load: load}
		r := testkit.Must(baseline.Measure(accounts{a}, events{{Start: testkit.At("2022-06-14 13:00"), Hours: 4}}, rules))
		testkit.Equal(t, "site "+site[0], exact.Mean(r[0].KW), site[1])
	}
}

func TestParametersThatContradictEachOtherAreNamed(t *testing.T) {
	for field, p := range map[string]baseline.Parameters{
		"weekday_basis":  {Selection: baseline.AllDays, WeekdayBasis: 5},
		"weekend_basis":  {WeekendCandidates: 2, WeekendBasis: 3},
		"selection":      {Selection: 3},
		"adjustment":     {Adjustment: 2},
		"unbounded":      {Unbounded: true, MaxAdjustment: testkit.Given("1.2")},
		"min_adjustment": {MinAdjustment: testkit.Given("1.3"), MaxAdjustment: testkit.Given("1.2")},
	} {
		testkit.Problem(t, testkit.ErrOf(p.WithDefaults()), rule.ErrInvalid, field)
	}
	testkit.Problem(t, testkit.ErrOf(baseline.Parameters{Unbounded: true, MinAdjustment: testkit.Given("0")}.WithDefaults()), rule.ErrInvalid, "unbounded")
	all := testkit.Must(baseline.Parameters{Selection: baseline.AllDays, Unbounded: true}.WithDefaults())
	if again := testkit.Must(all.WithDefaults()); again != all || all.WeekdayBasis != 10 || all.WeekendBasis != 3 {
		t.Errorf("got %+v, and then %+v", all, again)
	}
}

func TestCheckEventsNeedsNoLoads(t *testing.T) {
	events := []baseline.Event{{Start: testkit.At("2012-06-05 13:00"), Hours: 2}, {Start: testkit.At("2012-06-05 15:00"), Hours: 1}}
	if err := baseline.CheckEvents(events); err != nil {
		t.Errorf("events that only touch: %v", err)
	}
	events[0].Hours = 3
	testkit.Problem(t, baseline.CheckEvents(events), rule.ErrInvalid, "events[1]")
}

func TestParametersWithDefaults(t *testing.T) {
	got := testkit.Must(baseline.Parameters{WeekdayBasis: 3}.WithDefaults())
	if testkit.Equal(t, "low usage share", got.LowUsageShare.Decimal, "0.25"); got.WeekdayBasis != 3 || got.WeekdayCandidates != 10 {
		t.Errorf("the best %d of %d days, want 3 of 10", got.WeekdayBasis, got.WeekdayCandidates)
	}
	_, err := baseline.Parameters{WeekdayBasis: 11}.WithDefaults()
	testkit.Problem(t, err, rule.ErrInvalid, "weekday_basis")
}
