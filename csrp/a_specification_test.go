package csrp_test

import (
	"testing"
)

func TestSpecification(t *testing.T) {
	t.Run("62.1 Who may take part", specEligibility)
	t.Run("62.1 The minimum of 50 kW", specMinimum)
	t.Run("62.1 The two options, and the Value Stack election", specOptions)
	t.Run("62.2 Capability Period", specCapabilityPeriod)
	t.Run("62.2 CBL", specAlternateBaseline)
	t.Run("62.2 CBL Verification Methodology", specVerification)
	t.Run("62.2 Contracted Hours", specContractedHours)
	t.Run("62.2 Direct Participant", specPortfolio)
	t.Run("62.2 Load Relief Period", specAsCalled)
	t.Run("62.2 Lost Reservation Payment", specLostReservation)
	t.Run("62.2 Performance Factor of an event", specEventFactor)
	t.Run("62.2 Performance Factor of a month", specMonthlyFactor)
	t.Run("62.2 Performance Factor of a newcomer", specNewcomer)
	t.Run("62.2 Planned Event", specPlannedEvent)
	t.Run("62.8 to 62.10 (assumed) The reservation payment", specReservation)
	t.Run("62.8 to 62.10 (assumed) The performance payment", specPerformancePayment)
	t.Run("Outside the rule, each account's share", specShares)
}
