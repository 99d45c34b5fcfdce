package forecast_test

import "testing"

func TestSpecification(t *testing.T) {
	t.Run("Output and prices repeat", specRepeat)
	t.Run("40.1.6 Phase One NEM", specNetMetering)
	t.Run("40.2.3.1 Community projects", specCommunity)
	t.Run("40.2.3.1.ii Capacity rates", specCapacityRates)
	t.Run("40.2.3.1.ii The capacity alternatives", specAlternatives)
	t.Run("40.2.3.1.ii.c Peak hours", specPeaks)
	t.Run("40.2.3.1.iv and v Locks", specLocks)
	t.Run("40.2.3.1.v LSRV calls", specCalls)
	t.Run("40.2.5 The term", specTerm)
}
