package formularate_test

import "testing"

// The formula's cases are worked on an invented utility, in package sample.
func TestSpecification(t *testing.T) {
	t.Run("§ 4.1.1.1 to § 4.3 Time limits", specTimeLimits)
	t.Run("§ 4.1.1.2(i) The forecast", specForecast)
	t.Run("§ 4.1.1.2 and § 4.1.1.3 The timetable", specTimetable)
	t.Run("§ 4.1.1.2(iv) Challenging a forecast", specForecastChallenge)
	t.Run("§ 4.1.1.3(i) The true-up", specTrueUp)
	t.Run("§ 4.1.1.3(i) The true-up at the formula's charges", specTrueUpAtTheFormulasCharges)
	t.Run("§ 4.1.1.3(iii) Challenging a true-up", specTrueUpChallenge)
	t.Run("§ 4.2 The quarter's rate", specQuarterlyRate)
	t.Run("§ 4.2 Interest", specInterest)
	t.Run("D-2 Whose costs point-to-point service pays", specCostYear)
	t.Run("D-2 I.A The allocation factors", specAllocationFactors)
	t.Run("D-2 I.A The allocation factors without a filing", specFactorsAlone)
	t.Run("D-2 I.B Plant and expense by class", specPlantAndExpenseByClass)
	t.Run("D-2 I.B Accounts that the form has gained", specAddedAccounts)
	t.Run("D-2 II The revenue requirement", specRevenueRequirement)
	t.Run("D-2 II.A.1 Average balances", specAverages)
	t.Run("D-2 II.A.1 The investment base", specInvestmentBase)
	t.Run("D-2 II.A.2 The cost of capital", specCostOfCapital)
	t.Run("D-2 II.A.2 The cost of capital without a filing", specCapitalAlone)
	t.Run("D-2 II.A.2(a)(iii) The return on equity", specReturnOnEquity)
	t.Run("D-2 II.A.2(a)(iv) The cap on equity", specEquityCap)
	t.Run("D-2 II.B to II.H The expenses", specExpenses)
	t.Run("D-2 III, D-3 III and D-4 III Customers' charges", specCustomerCharges)
	t.Run("E The other readings of text and template", specReadings)
	t.Run("E-2 WS 15 Excess deferred taxes", specExcessDeferredTaxes)
	t.Run("E-2 WS 16 The remeasurement of deferred taxes", specRemeasurement)
}
