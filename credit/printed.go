package credit

import "github.com/ratebook-go/ratebook/internal/exact"

// edition names the text that the package follows, which bears no date.
const edition = "Schedule 21-GMP, Attachment L, in the edition with a return on equity of 10.57%"

// The numbers that Attachment L prints.
const (
	reviewMonths        = 12 // 1
	quartersTested      = 4  // 3.A.1(b)
	yearsTested         = 2  // 3.A.1(b)
	seasonedYears       = 5  // 3.B(1), (2) and (6)
	litigationPercent   = 3  // 3.B(4)
	prepayBusinessDays  = 10 // 4
	securityDays        = 1  // 4
	bankBusinessDays    = 5  // 4
	replaceBusinessDays = 2  // 4
	monthsOfCharges     = 3  // 4 and 5
	contestDays         = 20 // 6
	answerDays          = 20 // 6
	filingDays          = 30 // 7.A
	activeMonths        = 3  // 7.C
	changeBusinessDays  = 5  // 8.A
	excessBusinessDays  = 5  // 8.B
	missedPayments      = 2  // 8.B
	missedMonths        = 12 // 8.B
)

var (
	minCurrentRatio = exact.Must("2.0") // 3.A.1(b)
	maxDebtPercent  = exact.Must("55")  // 3.A.1(b)
	minCoverage     = exact.Must("3.0") // 3.A.1(b)

	minRating          = symbols["bbb+"] // 3.A.1(a)
	minGuarantorRating = symbols["bbb-"] // 4: investment grade
	minBankRating      = symbols["a"]    // 4
)
