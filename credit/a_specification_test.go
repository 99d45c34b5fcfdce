package credit_test

import "testing"

func TestSpecification(t *testing.T) {
	t.Run("1 and 9 Reviews and reports", specStandingDuties)
	t.Run("1 to 11 How each deadline is counted", specDeadline)
	t.Run("2 What a customer submits", specInformation)
	t.Run("3.A.1 One way of qualifying is enough", specCreditworthiness)
	t.Run("3.A.1(a) The rating", specRating)
	t.Run("3.A.1(b) The three ratios", specRatios)
	t.Run("3.A.1(b) The periods and their opinions", specPeriods)
	t.Run("3.A.2 A guarantor", specGuarantor)
	t.Run("3.B The qualitative standards", specFlags)
	t.Run("4 Financial assurance", specAssurance)
	t.Run("4 The amount of a prepayment", specPrepayment)
	t.Run("4 A corporate guarantee", specCorporateGuarantee)
	t.Run("4 A letter of credit", specLetterOfCredit)
	t.Run("4 The downgrade of a bank", specBankDowngrade)
	t.Run("5 Unsecured credit", specThreeMonths)
	t.Run("6 Contesting a determination", specContest)
	t.Run("7 Revised requirements", specRevision)
	t.Run("8.A Material changes", specMaterialChange)
	t.Run("8.B A change of status", specChangeOfStatus)
	t.Run("10 Suspension", specSuspension)
	t.Run("11 Deposits", specDeposit)
}
