package vder

import "testing"

// TestSpecification states Rule 40 clause by clause. Run it with -v to see what
// each case is given and must yield. Every rate is illustrative, except where Con
// Edison's statements are named.
func TestSpecification(t *testing.T) {
	t.Run("40.1.1 to 40.1.5 Who may have Phase One NEM", specNEMEligibility)
	t.Run("40.1.6 Net metering credits", specNEMCredits)
	t.Run("40.1.7 Monthly reads in place of an interval meter", specPeriodReads)
	t.Run("40.1.8 and 40.1.10 Leaving net metering", specLeavingNEM)
	t.Run("40.2.1.9 The size limit", specSize)
	t.Run("40.2.1.9.4 The rates of a generator that opts in", specOptIn)
	t.Run("40.2.1.10 and 40.2.1.11 Who may expand or consolidate", specResizing)
	t.Run("40.2.1.10.3 and 40.2.1.11 The tranche of a resized project", specResizedTranche)
	t.Run("40.2.1.10.3 The credit of an expanded project", specExpansion)
	t.Run("40.2.2 Interval meters", specMetering)
	t.Run("40.2.3 The value stack", specStack)
	t.Run("40.2.3.1 Sharing among satellites", specSharing)
	t.Run("40.2.3.1.i Energy", specEnergy)
	t.Run("40.2.3.1.ii Who may elect a capacity alternative", specCapacityElections)
	t.Run("40.2.3.1.ii When an election takes effect", specCapacityChanges)
	t.Run("40.2.3.1.ii.a Capacity Alternative 1", specAlternative1)
	t.Run("40.2.3.1.ii.b Capacity Alternative 2", specAlternative2)
	t.Run("40.2.3.1.ii.c Capacity Alternative 3", specAlternative3)
	t.Run("40.2.3.1.iii The environmental component", specEnvironmental)
	t.Run("40.2.3.1.iv The DRV of an older project", specOlderDRV)
	t.Run("40.2.3.1.iv The DRV of a newer project", specNewerDRV)
	t.Run("40.2.3.1.v The LSRV of an older project", specOlderLSRV)
	t.Run("40.2.3.1.v The LSRV of a newer project", specNewerLSRV)
	t.Run("40.2.3.1.vi The Market Transition Credit", specMTC)
	t.Run("40.2.3.1.vii The Community Credit", specCommunityCredit)
	t.Run("40.2.3.2.1 What storage changes", specHybridComponents)
	t.Run("40.2.3.2.2 Hybrid options (a) to (c)", specHybridOptions)
	t.Run("40.2.3.2.2.d Hybrid option (d)", specHybridD)
	t.Run("40.2.4 Placing a project in a tranche", specPlacing)
	t.Run("40.2.4 Cancelling a project", specCancelling)
	t.Run("40.2.5 and 40.2.7 The term", specTerm)
	t.Run("40.2.5.i and ii Unused credits", specCarryOver)
	t.Run("40.2.5.iii Distributions from the bank", specDistribution)
	t.Run("40.2.5.iv Remote net metering", specRemote)
	t.Run("40.2.5.v The grace period", specGracePeriod)
	t.Run("40.2.5.vi What the bank may retain", specRetention)
	t.Run("40.2.8 Electing the newer components", specNewerComponents)
	t.Run("40.3.2 and 40.3.3 Cost recovery", specRecovery)
	t.Run("40.3.4 The annual reconciliation", specReconciliation)

	t.Run("Beyond Rule 40: Corrections", specCorrections)
	t.Run("Beyond Rule 40: A satellite that leaves", specLeavers)
	t.Run("Beyond Rule 40: Net crediting", specNetCrediting)
	t.Run("Beyond Rule 40: Other terms", specTerms)
	t.Run("Beyond Rule 40: Con Edison's published rates", specConEdison)
}
