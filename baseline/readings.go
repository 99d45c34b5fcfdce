package baseline

import (
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/enum"
)

// Readings settles what the New York demand response tariffs and the NYISO
// method leave unclear. The zero value is Ratebook's default.
type Readings struct {
	// Holidays are dropped from weekday baselines. The default is NERC's set;
	// Con Edison uses the federal one today.
	Holidays       calendar.Holidays `json:"holidays"`
	LowUsageLevel  LowUsageLevel     `json:"low_usage_level"`
	WeatherFactor  WeatherFactor     `json:"weather_factor"`
	NegativeRelief NegativeRelief    `json:"negative_relief"`
	ReliefCap      ReliefCap         `json:"relief_cap"`
	WeatherHours   WeatherHours      `json:"weather_hours"`
}

func (r Readings) check(l *check.List) {
	check.Choice(l, "readings.low_usage_level", lowUsageLevelNames, r.LowUsageLevel)
	check.Choice(l, "readings.weather_factor", weatherFactorNames, r.WeatherFactor)
	check.Choice(l, "readings.negative_relief", negativeReliefNames, r.NegativeRelief)
	check.Choice(l, "readings.relief_cap", reliefCapNames, r.ReliefCap)
	check.Choice(l, "readings.weather_hours", weatherHoursNames, r.WeatherHours)
}

// LowUsageLevel says what a day's usage is compared with to find it too low.
type LowUsageLevel uint8

const (
	// RunningLevel becomes the mean usage of the days kept so far.
	RunningLevel LowUsageLevel = iota
	// FixedLevel stays at its starting value.
	FixedLevel
)

var lowUsageLevelNames = enum.Names[LowUsageLevel]{"running", "fixed"}

// WeatherFactor says whether the weather factor is rounded.
type WeatherFactor uint8

const (
	// UnroundedFactor uses the ratio as it is.
	UnroundedFactor WeatherFactor = iota
	// RoundedFactor rounds it to two decimals.
	RoundedFactor
)

var weatherFactorNames = enum.Names[WeatherFactor]{"unrounded", "rounded"}

// WeatherHours says which hours an [Adjustment] compares when a curtailment
// touches the usual ones. We do not know NYISO's rule, so [Relief.Notes] asks for
// review under either.
type WeatherHours uint8

const (
	// BeforeCurtailment counts them back from that curtailment's first hour.
	BeforeCurtailment WeatherHours = iota
	// UsualHours keeps them.
	UsualHours
)

var weatherHoursNames = enum.Names[WeatherHours]{"before-curtailment", "usual"}

// NegativeRelief says what an hour above the baseline counts for.
type NegativeRelief uint8

const (
	// CountNegative sets it against other hours and accounts.
	CountNegative NegativeRelief = iota
	// FloorNegative counts each such account-hour as zero.
	FloorNegative
)

var negativeReliefNames = enum.Names[NegativeRelief]{"counted", "floored"}

// ReliefCap says where relief is held to the contracted kW.
type ReliefCap uint8

const (
	// CapAverage averages the hours, then caps.
	CapAverage ReliefCap = iota
	// CapEachHour caps each hour, then averages.
	CapEachHour
)

var reliefCapNames = enum.Names[ReliefCap]{"average", "each-hour"}
