package baseline_test

import "testing"

// TestSpecification goes through the baseline in the order of its steps.
func TestSpecification(t *testing.T) {
	t.Run("The CBL: the days that are averaged", specAverageDay)
	t.Run("The CBL: changes of the clocks", specClockChanges)
	t.Run("The CBL: the weather adjustment", specWeather)
	t.Run("The CBL: days with curtailed load", specCurtailedDays)
	t.Run("The CBL: weather hours with curtailed load", specCurtailedWeather)
	t.Run("Relief", specRelief)
	t.Run("Relief: accounts that are not measured", specUnmeasured)
	t.Run("Relief: its average", specAverageRelief)
	t.Run("Other methods: the days", specOtherDays)
	t.Run("Other methods: the adjustment", specOtherAdjustments)
	t.Run("Load Response Rider: the prior day", specPriorDay)
}
