package demand

import (
	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/readings"
	"github.com/ratebook-go/ratebook/rule"
)

// Readings returns the table of [baseline.Readings], given the clauses in which
// a tariff defines its baseline and its performance factor.
func Readings(cbl, factor rule.Cite) readings.Table[baseline.Readings] {
	return readings.Table[baseline.Readings]{
		readings.Holidays(cbl, func(r *baseline.Readings) *calendar.Holidays { return &r.Holidays }),
		readings.Of("low_usage_level", cbl, func(r *baseline.Readings) *baseline.LowUsageLevel { return &r.LowUsageLevel },
			"A day's usage is too low when measured against the mean of the days kept so far.",
			"A day's usage is too low when measured against the highest load before the event."),
		readings.Of("weather_factor", cbl, func(r *baseline.Readings) *baseline.WeatherFactor { return &r.WeatherFactor },
			"The weather factor is not rounded.",
			"The weather factor is rounded to two decimals."),
		readings.Of("weather_hours", cbl, func(r *baseline.Readings) *baseline.WeatherHours { return &r.WeatherHours },
			"Weather hours that an earlier curtailment touches are counted back from its first hour instead.",
			"The weather hours stay where they are, even if load was curtailed in them."),
		readings.Of("negative_relief", factor, func(r *baseline.Readings) *baseline.NegativeRelief { return &r.NegativeRelief },
			"An hour above the baseline counts against other hours and accounts.",
			"An account's hour above its baseline counts as zero."),
		readings.Of("relief_cap", factor, func(r *baseline.Readings) *baseline.ReliefCap { return &r.ReliefCap },
			"The counted hours are averaged, and then capped at the contracted kW.",
			"Each counted hour is capped at the contracted kW, and then they are averaged."),
	}
}

// EventHours describes a field of type performance.EventHours.
func EventHours[R any, E readings.Enum](cite rule.Cite, field func(*R) *E) readings.Clause[R] {
	return readings.Of("event_hours", cite, field,
		"An event that starts or ends off the hour is measured over the whole clock hours within it.",
		"An event that starts or ends off the hour is measured over every clock hour that it touches.")
}

// ShortEvent describes a field of type performance.ShortEvent.
func ShortEvent[R any, E readings.Enum](cite rule.Cite, field func(*R) *E) readings.Clause[R] {
	return readings.Of("short_event", cite, field,
		"An event that is too short for its kind is settled on the hours that it has.",
		"An event that is too short for its kind earns nothing, sets no factor and is not counted.")
}

// PartMonth describes a field of type performance.PartMonth.
func PartMonth[R any, E readings.Enum](cite rule.Cite, field func(*R) *E) readings.Clause[R] {
	return readings.Of("part_month", cite, field,
		"Contracted kW that are in force for part of a month are paid for those days.",
		"Only contracted kW that are in force for a whole month are paid for it.")
}
