package baseline

import "github.com/ratebook-go/ratebook/internal/enum"

// A Method is one of the two NYISO baselines.
type Method uint8

const (
	// WeatherAdjusted scales the average day to the hours before the event. It
	// is the tariffs' default.
	WeatherAdjusted Method = iota
	// AverageDay is the mean of the basis days.
	AverageDay
)

var methodNames = enum.Names[Method]{"weather-adjusted", "average-day"}
