package baseline_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/spec"
	. "github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/rule"
)

func specAverageDay(t *testing.T) {
	const plain, without29 = "29* 26* 25* 24* 23* 22 19 18 17 16", "26* 25* 24* 23* 22* 19 18 17 16 15"
	const each101, each200 = "(101 + 4 × 100) / 5 = 100.2; 100.2", "(200 + 4 × 100) / 5 = 120; 120"
	wednesday := event("07-31 14", 2)
	fixed := baseline.Rules{Readings: baseline.Readings{LowUsageLevel: baseline.FixedLevel}}
	for _, c := range []struct {
		name              string
		load              kW
		event             baseline.Event
		rules             baseline.Rules
		kw, kept, dropped string
	}{
		{name: "the walk starts two days back, keeps ten weekdays, and gives ties to the later day",
			load: kW{"07-30": "120"}, event: wednesday, kw: "100; 100", kept: plain},
		{name: "each hour is the mean of the five days of highest usage",
			load: kW{"07-16": "150", "07-18 14": "130", "07-18 15": "90", "07-15": "200"}, event: wednesday,
			kw:   "(150 + 130 + 3 × 100) / 5 = 116; (150 + 90 + 3 × 100) / 5 = 108",
			kept: "29* 26* 25* 24 23 22 19 18* 17 16*"},
		{name: "an event day and its eve are dropped",
			event: wednesday, rules: baseline.Rules{EventDays: days("07-25")},
			kw: "100; 100", kept: "29* 26* 23* 22* 19* 18 17 16 15 12", dropped: "25:event-day 24:day-before-event"},
		{name: "a holiday is dropped, but not its eve",
			event: event("07-10 14", 1), kw: "100", kept: "8* 5* 3* 2* 1* 28 27 26 25 24", dropped: "4:holiday"},
		{name: "a holiday event takes the weekday baseline",
			event: event("07-04 14", 1), kw: "100", kept: "2* 1* 28* 27* 26* 25 24 21 20 19"},
		{name: "a host's holidays replace NERC's",
			event: wednesday, rules: baseline.Rules{Readings: baseline.Readings{Holidays: calendar.NewHolidays(days("07-29")...)}},
			kw: "100; 100", kept: without29, dropped: "29:holiday"},
		{name: "a gap in the event's hours drops the day",
			load: kW{"07-29 15": ""}, event: wednesday, kw: "100; 100", kept: without29, dropped: "29:missing-data"},
		{name: "a gap in other hours does not drop the day",
			load: kW{"07-29 10": "", "07-29 16": ""}, event: wednesday, kw: "100; 100", kept: plain},
		{name: "a day at 25% of the level is kept",
			load: kW{"07-29": "25"}, event: wednesday, kw: "100; 100", kept: "29 26* 25* 24* 23* 22* 19 18 17 16"},
		{name: "a day under 25% of the level is dropped",
			load: kW{"07-29": "24.999"}, event: wednesday, kw: "100; 100", kept: without29, dropped: "29:low-usage"},
		{name: "the level starts at the highest hour of 30 days",
			load: kW{"07-01 15": "401", "07-26": "101"}, event: wednesday, // 100 < 401/4 < 101
			kw: each101, kept: without29, dropped: "29:low-usage"},
		{name: "the day before the event counts toward the level, even beside a gap",
			load: kW{"07-30 14": "", "07-30 15": "401", "07-26": "101"}, event: wednesday,
			kw: each101, kept: without29, dropped: "29:low-usage"},
		{name: "the eve's hours after midnight count toward the level",
			load: kW{"07-31 00": "401", "07-26 23": "102"}, event: event("07-31 23", 2),
			kw: "(102 + 4 × 100) / 5 = 100.4; 100", kept: without29, dropped: "29:low-usage"},
		{name: "the 31st day back and other hours do not count toward the level",
			load: kW{"06-30 15": "900", "07-10 16": "900"}, event: wednesday, kw: "100; 100", kept: plain},
		{name: "the level becomes the mean of the days kept",
			load: kW{"07-29": "200", "07-25": "37.4", "07-24": "37.5"}, event: wednesday, // (200+100)/2/4 = 37.5
			kw: each200, kept: "29* 26* 24 23* 22* 19* 18 17 16 15", dropped: "25:low-usage"},
		{name: "under fixed the level stays at its start",
			load: kW{"07-29": "200", "07-25": "37.4", "07-24": "37.5"}, event: wednesday, rules: fixed, // 200/4 = 50
			kw: each200, kept: "29* 26* 23* 22* 19* 18 17 16 15 12", dropped: "25:low-usage 24:low-usage"},
		{name: "a weekend takes the higher two of three same days, event days included",
			load: kW{"07-20": "10", "07-13": "5", "07-06": "30", "06-29": "900"}, event: event("07-27 14", 1),
			rules: baseline.Rules{EventDays: days("07-20")}, kw: "(30 + 10) / 2 = 20", kept: "20* 13 6*"},
		{name: "hours after midnight pass midnight on each basis day",
			load: kW{"07-27 00": "200", "07-26 00": "50"}, event: event("07-31 23", 2),
			kw: "100; (200 + 4 × 100) / 5 = 120", kept: "29* 26* 25 24* 23* 22* 19 18 17 16"}, // Friday's second hour is Saturday's first
		{name: "every count is a parameter",
			load: kW{"07-30": "130", "07-29": "60", "07-26": "110", "07-25": "90", "07-28": "900"}, event: wednesday,
			rules: baseline.Rules{Parameters: baseline.Parameters{
				StartDaysBefore: 1, WeekdayCandidates: 3, WeekdayBasis: 2, LevelDays: 2, LowUsageShare: Given("0.5"),
			}},
			kw: "(130 + 110) / 2 = 120; (130 + 110) / 2 = 120", kept: "30* 26* 25", dropped: "29:low-usage"},
		{name: "the weekend's counts are parameters",
			load: kW{"06-30": "130"}, event: event("07-28 14", 1),
			rules: baseline.Rules{Parameters: baseline.Parameters{WeekendCandidates: 4, WeekendBasis: 3}},
			kw:    "(130 + 2 × 100) / 3 = 110", kept: "21* 14* 7 30*"},
	} {
		t.Run(c.name, func(t *testing.T) {
			b := compute(t, c.load.series(), c.event, baseline.AverageDay, c.rules)
			thenDays(t, b, c.kept, c.dropped)
			thenHours(t, "the baseline", b.KW, c.kw)
			same(t, "average day", texts(b.AverageDayKW), texts(b.KW))
			same(t, "adjusted, estimated", fmt.Sprint(b.Weather != nil, b.Estimated), "false false")
		})
	}
}

func TestTheWorkingHoldsEachDaysFigures(t *testing.T) {
	load := kW{"07-29 14": "140", "07-26": "20", "07-25 15": ""}.series()
	b := Must(baseline.Compute(load, event("07-31 14", 2), baseline.AverageDay, baseline.Rules{}))
	Equal(t, "usage of the 29th", b.Candidates[0].UsageKW, "120")
	Equal(t, "usage of the 26th", b.Dropped[2].UsageKW, "20")
	Equal(t, "its threshold", b.Dropped[2].ThresholdKW, "30") // 120 / 4
	same(t, "missing hour", calendar.Format(b.Dropped[3].Missing), "2013-07-25 15:00 EDT")
}

func TestALevelThatIsNotPositiveDropsNoDay(t *testing.T) {
	for _, usual := range []string{"0", "-50"} {
		load := Series(interval.KW, calendar.Between(Date("2013-07-01"), Date("2013-08-01")), time.Hour, func(t time.Time) string {
			return map[bool]string{true: "-80", false: usual}[t.Day() == 29]
		})
		b := Must(baseline.Compute(load, event("07-31 14", 1), baseline.WeatherAdjusted, baseline.Rules{}))
		same(t, "dropped", dropped(b.Dropped), "")
		same(t, "baseline, with a factor of 1", texts(b.KW), usual)
	}
}

func specWeather(t *testing.T) {
	rounded := baseline.Rules{Readings: baseline.Readings{WeatherFactor: baseline.RoundedFactor}}
	for _, c := range []struct {
		name       string
		load       kW
		rules      baseline.Rules
		factor, kw string
		bounded    bool
	}{
		{"the hours four and three before count, and no others",
			kW{"07-31 09": "900", "07-31 10": "101", "07-31 11": "110", "07-31 12": "900"}, baseline.Rules{}, "(101 + 110) / 200 = 1.055", "100 × 1.055 = 105.5", false},
		{"under rounded the factor has two places", kW{"07-31 10": "101", "07-31 11": "110"}, rounded, "(101 + 110) / 200 = 1.06", "100 × 1.06 = 106", false},
		{"only the basis days count", kW{"07-29 10": "350", "07-16 10": "900"}, baseline.Rules{}, "100 / ((350 + 9 × 100) / 10) = 0.8", "100 × 0.8 = 80", false},
		{"1.20 is within bounds", kW{"07-31": "120"}, baseline.Rules{}, "1.2", "120", false},
		{"a factor over 1.20 is held to 1.20 and flagged", kW{"07-31": "120.01"}, baseline.Rules{}, "min(1.20, 120.01 / 100) = 1.2", "120", true},
		{"a factor under 0.80 is held and flagged", kW{"07-31": "79.99"}, rounded, "max(0.80, 79.99 / 100) = 0.8", "80", true},
		{"a day that lacks a weather hour is dropped", kW{"07-29 11": "", "07-29 14": "200"}, baseline.Rules{}, "1", "100", false},
		{"hours and bounds are parameters", kW{"07-31 13": "140"}, baseline.Rules{Parameters: baseline.Parameters{
			AdjustmentLeadHours: 1, AdjustmentHours: 1, MinAdjustment: Given("0"), MaxAdjustment: Given("1.3"),
		}}, "min(1.3, 140 / 100) = 1.3", "130", true},
	} {
		t.Run(c.name, func(t *testing.T) {
			b := compute(t, c.load.series(), event("07-31 14", 1), baseline.WeatherAdjusted, c.rules)
			spec.Then(t, "the factor", b.Weather.Factor, c.factor)
			thenHours(t, "the baseline", b.KW, c.kw)
			spec.Is(t, "the flag for a bound", b.Weather.Bounded, c.bounded)
		})
	}
}

func TestTheAdjustmentOfAnEarlyEventLooksAtTheDayBefore(t *testing.T) {
	load := kW{"07-30 22": "115", "07-30 23": "127", "07-28 22": "200"}.series()
	b := Must(baseline.Compute(load, event("07-31 02", 1), baseline.WeatherAdjusted, baseline.Rules{}))
	Equal(t, "load", b.Weather.LoadKW, "121")
	Equal(t, "baseline", b.Weather.BaselineKW, "110") // (200 + 9 × 100) / 10
	same(t, "adjusted", texts(b.KW), "110")           // 100 × 121 / 110
}

func specClockChanges(t *testing.T) {
	for _, c := range []struct {
		name        string
		load        kW
		from, until string
		event       baseline.Event
		kw          string
	}{
		{"both of an event's 01:00 hours take the basis days' 01:00", kW{"10-27 01": "200", "10-27 02": "300"},
			"2013-10-01", "2013-11-11", event("11-03 00", 4), "100; (200 + 100) / 2 = 150; (200 + 100) / 2 = 150; (300 + 100) / 2 = 200"},
		{"a basis day's 03:00 stands in for its missing 02:00", kW{"03-10 03": "300"},
			"2013-02-01", "2013-03-18", event("03-17 01", 3), "100; (300 + 100) / 2 = 200; (300 + 100) / 2 = 200"},
		{"an event that skips 02:00 skips it on the basis days", kW{"03-03 02": "900", "03-03 03": "300"},
			"2013-02-01", "2013-03-18", event("03-10 01", 2), "100; (300 + 100) / 2 = 200"},
	} {
		t.Run(c.name, func(t *testing.T) {
			thenHours(t, "the baseline", compute(t, c.load.between(c.from, c.until), c.event, baseline.AverageDay, baseline.Rules{}).KW, c.kw)
		})
	}
}

func TestTooFewDays(t *testing.T) {
	// The tenth weekday before Wednesday the 31st is the 16th, fifteen days back.
	compute := func(lookback int) error {
		rules := baseline.Rules{Parameters: baseline.Parameters{LookbackDays: lookback}}
		return ErrOf(baseline.Compute(kW{}.series(), event("07-31 14", 1), baseline.AverageDay, rules))
	}
	same(t, "fifteen days", fmt.Sprint(compute(15)), "<nil>")
	same(t, "fourteen days", fmt.Sprint(compute(14)),
		"load: too few baseline days: found 9 of the 10 needed; weekend: 2013-07-28, 2013-07-27, 2013-07-21, 2013-07-20")

	err := ErrOf(baseline.Compute(kW{"07-29": "1"}.between("2013-07-25", "2013-08-01"), event("07-31 14", 1), baseline.AverageDay, baseline.Rules{}))
	few, ok := errors.AsType[*baseline.TooFewDaysError](err)
	if !ok || !errors.Is(err, rule.ErrMissing) || few.Found != 2 || len(few.Dropped) != 59-2 || !strings.HasSuffix(err.Error(), "low-usage: 2013-07-29") {
		t.Errorf("got %v", err)
	}
}

func TestAGapThatCannotBePassedOverNamesItsHour(t *testing.T) {
	for gap, e := range map[string]baseline.Event{"07-13 14": event("07-27 14", 1), "07-31 11": event("07-31 14", 1)} {
		err := ErrOf(baseline.Compute(kW{gap: ""}.series(), e, baseline.WeatherAdjusted, baseline.Rules{}))
		if got, ok := errors.AsType[*interval.GapError](err); !ok || !got.Start.Equal(At("2013-"+gap+":00")) {
			t.Errorf("got %v, want a gap at %s", err, gap)
		}
	}
}

func TestComputeReportsEveryFault(t *testing.T) {
	prices := Must(interval.New(interval.DollarsPerKWh, At("2013-07-01 00:00"), time.Hour, Decs("1")))
	err := ErrOf(baseline.Compute(prices, baseline.Event{Start: At("2013-07-31 14:30"), Hours: 169}, 2, baseline.Rules{
		EventDays: make([]calendar.Date, 1),
		Parameters: baseline.Parameters{
			LevelDays: 367, WeekendCandidates: 53, StartDaysBefore: -1, WeekdayBasis: 11, AdjustmentHours: 5,
			LowUsageShare: Given("25"), MinAdjustment: Given("1.1"), MaxAdjustment: Given("0.9"),
		},
		Readings: baseline.Readings{LowUsageLevel: 2, WeatherFactor: 2, NegativeRelief: 2, ReliefCap: 2, WeatherHours: 2},
	}))
	Problem(t, err, interval.ErrUnit, "load")
	Problem(t, err, rule.ErrMissing, "event_days[0]")
	for _, field := range []string{"event.start", "event.hours", "baseline"} {
		Problem(t, err, rule.ErrInvalid, field)
	}
	for field := range strings.FieldsSeq("level_days weekend_candidates start_days_before weekday_basis adjustment_hours low_usage_share min_adjustment max_adjustment") {
		Problem(t, err, rule.ErrInvalid, "baseline_parameters."+field)
	}
	for field := range strings.FieldsSeq("low_usage_level weather_factor negative_relief relief_cap weather_hours") {
		Problem(t, err, rule.ErrInvalid, "readings."+field)
	}
	err = ErrOf(baseline.Compute(interval.Series{}, baseline.Event{}, 0, baseline.Rules{}))
	for _, field := range []string{"event.start", "event.hours", "load"} {
		Problem(t, err, rule.ErrMissing, field)
	}
	Problem(t, event("07-31 14", -1).Check(), rule.ErrInvalid, "hours")
	same(t, "a week's event", fmt.Sprint(event("07-31 14", 168).Check()), "<nil>")
}
