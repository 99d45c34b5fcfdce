package curtail_test

import "testing"

// TestSpecification goes through the rider in its own order.
func TestSpecification(t *testing.T) {
	t.Run("Applicable: who may join", specJoining)
	t.Run("Applicable: days on the rider", specDaysOnTheRider)
	t.Run("Load Response Service: notice", specNotice)
	t.Run("Load Response Service: hours and days", specLimits)
	t.Run("Baseline Demand Levels", specBaselineDay)
	t.Run("Curtailment Level: the hourly load", specHourlyLoad)
	t.Run("Curtailment Level: the initial level", specInitialLevel)
	t.Run("Curtailment Level: a customer that cannot be measured", specUnmeasured)
	t.Run("Curtailment Level: the final level", specFinalLevel)
	t.Run("Reconstituted Demand Levels", specPeak)
	t.Run("Rates: a curtailment across the end of a month", specEndOfMonth)
	t.Run("Rates (1) The energy credit of an hour", specEnergyCredit)
	t.Run("Rates (1) The energy credit of a month", specEnergyLine)
	t.Run("Rates (2) to (4) The credit for a final level", specPeakCredit)
	t.Run("Rates (2) and (3) The RNS and ISO Schedule credits", specMonthlyPeak)
	t.Run("Rates (4) The FCM credit", specFCM)
	t.Run("Rates (5) Hours in ISO-NE's own program", specISOProgram)
}
