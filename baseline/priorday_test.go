package baseline_test

import (
	"fmt"
	"testing"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	. "github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func TestPriorDay(t *testing.T) {
	for _, c := range []struct {
		name, day, events string
		weekend           baseline.WeekendBaseline
		want, dropped     string
	}{
		{"a weekday takes the day before", "07-31", "07-31", baseline.WeekBefore, "07-30", ""},
		{"a Monday takes the Friday", "07-29", "", baseline.WeekBefore, "07-26", ""},
		{"curtailment days and Vermont's holidays are passed over", "08-20", "08-19 08-15", baseline.WeekBefore, "08-14", "19:event-day 16:holiday 15:event-day"},
		{"a weekend day takes the week before, even if curtailed", "07-27", "07-20", baseline.WeekBefore, "07-20", ""},
		{"or the latest that was not", "07-28", "07-21 07-14", baseline.LatestUncurtailed, "07-07", "21:event-day 14:event-day"},
	} {
		t.Run(c.name, func(t *testing.T) {
			got, passed, err := baseline.PriorDay(days(c.day)[0], baseline.PriorDayRules{EventDays: days(c.events), Holidays: calendar.Vermont(), Weekend: c.weekend})
			same(t, "day", fmt.Sprint(got, err), "2013-"+c.want+" <nil>")
			same(t, "dropped", dropped(passed), c.dropped)
		})
	}
	_, _, err := baseline.PriorDay(calendar.Date{}, baseline.PriorDayRules{Weekend: 2})
	Problem(t, err, rule.ErrMissing, "day")
	Problem(t, err, rule.ErrInvalid, "readings.weekend_baseline")
}

func TestHoursOnAnotherDayPassMidnightToo(t *testing.T) {
	got := event("07-31 23", 2).HoursOn(Date("2013-07-26"))
	same(t, "hours", fmt.Sprint(got), fmt.Sprint(hours("07-26 23", "07-27 00")))
	same(t, "hours of a bad event", fmt.Sprint(event("07-31 23", -1).HoursOn(Date("2013-07-26"))), "[]")
}
