package baseline_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/baseline"
	. "github.com/ratebook-go/ratebook/internal/testkit"
)

func TestChoicesKeepTheirNames(t *testing.T) {
	Names[baseline.Method](t, "weather-adjusted", "average-day")
	Names[baseline.LowUsageLevel](t, "running", "fixed")
	Names[baseline.WeatherFactor](t, "unrounded", "rounded")
	Names[baseline.NegativeRelief](t, "counted", "floored")
	Names[baseline.ReliefCap](t, "average", "each-hour")
	Names[baseline.WeekendBaseline](t, "week-before", "latest-uncurtailed")
	Names[baseline.Reason](t, "", "weekend", "holiday", "event-day", "day-before-event", "missing-data", "low-usage", "too-little-history", "curtailed")
	Names[baseline.WeatherHours](t, "before-curtailment", "usual")
	Names[baseline.Unmeasured](t, "error", "zero-relief")
	Names[baseline.Selection](t, "highest", "middle", "all")
	Names[baseline.AdjustmentKind](t, "multiplicative", "additive")
}
