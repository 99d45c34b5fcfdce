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

// String returns "weather-adjusted" or "average-day".
func (m Method) String() string { return methodNames.String(m) }

// MarshalText returns the choice's name.
func (m Method) MarshalText() ([]byte, error) { return methodNames.Marshal(m) }

// UnmarshalText reads a choice's name.
func (m *Method) UnmarshalText(text []byte) error { return methodNames.Unmarshal(m, text) }
