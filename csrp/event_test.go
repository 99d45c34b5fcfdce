package csrp_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/csrp"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func TestEventCheck(t *testing.T) {
	event := func(kind csrp.EventKind, start string, hours int) csrp.Event {
		return csrp.Event{Kind: kind, Start: at(start), Hours: hours}
	}
	with := func(kind csrp.EventKind, notified string, forecast *csrp.Forecast) csrp.Event {
		return csrp.Event{Kind: kind, Start: at("2019-07-19 15:00"), Hours: 4, Notified: at(notified), Forecast: forecast}
	}
	low := &csrp.Forecast{DayAheadMW: dec("1"), SummerPeakMW: dec("2")}
	for _, c := range []struct {
		name  string
		event csrp.Event
		kind  error
		field string
	}{
		{"62.2 the capability period begins on 1 May", event(csrp.Planned, "2019-05-01 15:00", 4), nil, ""},
		{"62.2 and not before", event(csrp.Planned, "2019-04-30 15:00", 4), rule.ErrIneligible, "start"},
		{"62.2 it ends on 30 September", event(csrp.Unplanned, "2019-09-30 23:00", 3), nil, ""},
		{"62.2 for every kind of event", event(csrp.Test, "2019-10-01 15:00", 1), rule.ErrIneligible, "start"},
		{"62.2 a planned event is not on a weekend", event(csrp.Planned, "2019-07-20 15:00", 4), rule.ErrIneligible, "start"},
		{"62.2 but an unplanned one may be", event(csrp.Unplanned, "2019-07-20 15:00", 6), nil, ""},
		{"62.2 a planned event lies within its day", event(csrp.Planned, "2019-07-19 21:00", 4), rule.ErrIneligible, "start"},
		{"62.2 it lasts no less than four hours", event(csrp.Planned, "2019-07-19 15:00", 3), rule.ErrIneligible, "hours"},
		{"62.2 and no more", event(csrp.Planned, "2019-07-19 15:00", 5), rule.ErrIneligible, "hours"},
		{"62.2 it has 21 hours' notice", with(csrp.Planned, "2019-07-18 18:00", nil), nil, ""},
		{"62.2 and no less", with(csrp.Planned, "2019-07-18 18:01", nil), rule.ErrIneligible, "notified"},
		{"62.2 and a high forecast", with(csrp.Planned, "2019-07-18 12:00", low), rule.ErrIneligible, "forecast.day_ahead_mw"},
		{"62.2 an unplanned event needs no notice", with(csrp.Unplanned, "2019-07-19 15:00", nil), nil, ""},
		{"but has none after its start", with(csrp.Unplanned, "2019-07-19 15:01", nil), rule.ErrInvalid, "notified"},
		{"and no forecast", with(csrp.Unplanned, "2019-07-19 12:00", low), rule.ErrInvalid, "forecast"},
	} {
		t.Run(c.name, func(t *testing.T) { outcome(t, c.event.Check(calendar.NERC()), c.kind, c.field) })
	}
	faults(t, csrp.Event{}.Check(calendar.NERC()), "start", "hours", "kind")
	faults(t, csrp.Event{Kind: csrp.Planned}.Check(calendar.NERC()), "start", "hours")
	says(t, fmt.Sprint(with(csrp.Planned, "2019-07-19 12:00", nil).Check(calendar.NERC())), "needs 21 hours' notice, but this had 3h")
}

func TestContractedHours(t *testing.T) {
	for _, c := range []struct {
		name, day string
		hour      int
		holidays  calendar.Holidays
		field     string
	}{
		{"62.2 they are four hours of a weekday", "2021-06-18", 0, calendar.NERC(), ""},
		{"62.2 which may end at midnight", "2021-06-18", 20, calendar.NERC(), ""},
		{"62.2 but not pass it", "2021-06-18", 21, calendar.NERC(), "start_hour"},
		{"62.2 at either end", "2021-06-18", -1, calendar.NERC(), "start_hour"},
		{"62.2 a holiday has none", "2019-07-04", 15, calendar.NERC(), "day"},
		{"62.2 in the set that is chosen", "2021-06-18", 15, calendar.Federal(), "day"}, // Juneteenth, observed
	} {
		t.Run(c.name, func(t *testing.T) {
			got, err := csrp.ContractedHours(date(c.day), c.hour, c.holidays)
			if c.field != "" {
				outcome(t, err, rule.ErrIneligible, c.field)
			} else if !got.Start.Equal(date(c.day).At(c.hour)) || got.Duration() != 4*time.Hour {
				t.Errorf("got %v, %v", got, err)
			}
		})
	}
	faults(t, testkit.ErrOf(csrp.ContractedHours(calendar.Date{}, 0, calendar.NERC())), "day")
}

func TestCheckForecast(t *testing.T) {
	forecast := func(mw string) error {
		return csrp.CheckForecast(csrp.Forecast{DayAheadMW: dec(mw), SummerPeakMW: dec("7000")})
	}
	t.Run("62.2 92% of the summer's peak allows a planned event", func(t *testing.T) { outcome(t, forecast("6440"), nil, "") })
	t.Run("62.2 less does not", func(t *testing.T) { outcome(t, forecast("6439.9"), rule.ErrIneligible, "day_ahead_mw") })
	faults(t, csrp.CheckForecast(csrp.Forecast{SummerPeakMW: absurd}), "day_ahead_mw", "summer_peak_mw")
}
