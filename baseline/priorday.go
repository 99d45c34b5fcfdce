package baseline

import (
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/enum"
)

// PriorDayRules are the inputs of [PriorDay] besides the day.
type PriorDayRules struct {
	// EventDays are the days of curtailments.
	EventDays []calendar.Date
	// Holidays must be set to [calendar.Vermont] for Green Mountain Power.
	Holidays calendar.Holidays
	Weekend  WeekendBaseline
	// Curtailed are the hours in which load was cut, and Event is the curtailment
	// whose baseline is sought. A day whose [Event.HoursOn] any of them touches is
	// passed over as an event day is. Without Curtailed, Event can be left out.
	Curtailed []calendar.Span
	Event     Event
}

// PriorDay returns the one day whose load is the baseline for a curtailment on
// day, and the days that it passed over, latest first. For a weekday, a holiday
// included, that is the latest earlier weekday that is neither an event day nor
// a holiday. For a weekend day it is the same day of the week before
// ([PriorDayRules.Weekend]).
// [Event.HoursOn] gives the hours to read.
//
// Load Response Rider, Baseline Demand Levels.
func PriorDay(day calendar.Date, rules PriorDayRules) (calendar.Date, []Dropped, error) {
	var l check.List
	if day.IsZero() {
		l.Missing("day", "")
	}
	check.Choice(&l, "readings.weekend_baseline", weekendBaselineNames, rules.Weekend)
	if len(rules.Curtailed) > 0 {
		checkSpans(&l, "curtailed", rules.Curtailed)
		l.Add("event", "", rules.Event.Check())
	}
	if err := l.Err(); err != nil {
		return calendar.Date{}, nil, err
	}
	stride := -1
	if day.IsWeekend() {
		stride = -7
	}
	if day.IsWeekend() && rules.Weekend == WeekBefore {
		return day.AddDays(stride), nil, nil
	}
	events, hours := curtailments{}.with(rules.EventDays), curtailments{}.with(nil, rules.Curtailed...)
	var dropped []Dropped
	for d := day.AddDays(stride); ; d = d.AddDays(stride) {
		var reason Reason
		if !day.IsWeekend() {
			reason = events.notOrdinary(d, rules.Holidays)
		} else if events.days[d] {
			reason = EventDay
		}
		if reason == 0 && hours.touchesAny(rules.Event.HoursOn(d)) {
			reason = Curtailed
		}
		if reason == 0 {
			return d, dropped, nil
		}
		dropped = append(dropped, Dropped{Day: d, Reason: reason})
	}
}

// WeekendBaseline says whether a curtailment day can be a weekend's [PriorDay].
type WeekendBaseline uint8

const (
	// WeekBefore is the day seven days earlier, even if it was curtailed.
	WeekBefore WeekendBaseline = iota
	// LatestUncurtailed is the latest same day of the week that was not.
	LatestUncurtailed
)

var weekendBaselineNames = enum.Names[WeekendBaseline]{"week-before", "latest-uncurtailed"}
