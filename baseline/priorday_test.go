package baseline_test

import (
	"fmt"
	"testing"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/spec"
	. "github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func specPriorDay(t *testing.T) {
	for _, c := range []struct {
		name, day, events string
		weekend           baseline.WeekendBaseline
		want, dropped     string
	}{
		{"a weekday takes the day before", "07-31", "07-31", baseline.WeekBefore, "07-30", ""},
		{"a Monday takes the Friday", "07-29", "", baseline.WeekBefore, "07-26", ""},
		{"curtailment days and Vermont's holidays are passed over", "08-20", "08-19 08-15", baseline.WeekBefore, "08-14", "19:event-day 16:holiday 15:event-day"},
		{"a weekend day takes the week before, even if curtailed", "07-27", "07-20", baseline.WeekBefore, "07-20", ""},
		{"under latest-uncurtailed a weekend day takes the latest that was not curtailed", "07-28", "07-21 07-14", baseline.LatestUncurtailed, "07-07", "21:event-day 14:event-day"},
	} {
		t.Run(c.name, func(t *testing.T) {
			day, rules := days(c.day)[0], baseline.PriorDayRules{EventDays: days(c.events), Holidays: calendar.Vermont(), Weekend: c.weekend}
			spec.Given(t, "%v %v, curtailments on %v, and the reading %v", day.Weekday(), day, fmt.Sprint(rules.EventDays), c.weekend)
			got, passed, err := baseline.PriorDay(day, rules)
			spec.Is(t, "the baseline day", Must(got, err).String(), "2013-"+c.want)
			same(t, "dropped", dropped(passed), c.dropped)
		})
	}
	t.Run("a day is passed over if a curtailment ran into the hours needed", func(t *testing.T) {
		e, rules := event("07-31 01", 1), called("07-29 22:00", "07-30 02:00")
		describeRules(t, rules, e)
		got, passed, err := baseline.PriorDay(e.Day(), baseline.PriorDayRules{EventDays: days("07-29"), Curtailed: rules.Curtailed, Event: e})
		spec.Is(t, "the baseline day", Must(got, err).String(), "2013-07-26")
		same(t, "dropped", dropped(passed), "30:curtailed 29:event-day")
	})
}

func TestPriorDayRefuses(t *testing.T) {
	_, _, err := baseline.PriorDay(calendar.Date{}, baseline.PriorDayRules{Weekend: 2, Curtailed: make([]calendar.Span, 1)})
	Problem(t, err, rule.ErrMissing, "curtailed[0].start")
	Problem(t, err, rule.ErrMissing, "event.start")
	Problem(t, err, rule.ErrMissing, "day")
	Problem(t, err, rule.ErrInvalid, "readings.weekend_baseline")
}

func TestHoursOnAnotherDayPassMidnightToo(t *testing.T) {
	got := event("07-31 23", 2).HoursOn(Date("2013-07-26"))
	same(t, "hours", fmt.Sprint(got), fmt.Sprint(hours("07-26 23", "07-27 00")))
	same(t, "hours of a bad event", fmt.Sprint(event("07-31 23", -1).HoursOn(Date("2013-07-26"))), "[]")
}
