package credit

import "github.com/ratebook-go/ratebook/rule"

const (
	citeReview       rule.Cite = "Schedule 21 Att. L 1"
	citeInformation  rule.Cite = "Schedule 21 Att. L 2"
	citeQuantitative rule.Cite = "Schedule 21 Att. L 3.A"
	citeRating       rule.Cite = "Schedule 21 Att. L 3.A.1(a)"
	citeFinancials   rule.Cite = "Schedule 21 Att. L 3.A.1(b)"
	citeGuarantor    rule.Cite = "Schedule 21 Att. L 3.A.2"
	citeAge          rule.Cite = "Schedule 21 Att. L 3.B(1)"
	citeManagement   rule.Cite = "Schedule 21 Att. L 3.B(2)"
	citeMarket       rule.Cite = "Schedule 21 Att. L 3.B(3)"
	citeLitigation   rule.Cite = "Schedule 21 Att. L 3.B(4)"
	citeRegulation   rule.Cite = "Schedule 21 Att. L 3.B(5)"
	citeHistory      rule.Cite = "Schedule 21 Att. L 3.B(6)"
	citeAssurance    rule.Cite = "Schedule 21 Att. L 4"
	citeLimit        rule.Cite = "Schedule 21 Att. L 5"
	citeContest      rule.Cite = "Schedule 21 Att. L 6"
	citeFiling       rule.Cite = "Schedule 21 Att. L 7.A"
	citeComply       rule.Cite = "Schedule 21 Att. L 7.B"
	citeActive       rule.Cite = "Schedule 21 Att. L 7.C"
	citeChange       rule.Cite = "Schedule 21 Att. L 8.A"
	citeStatus       rule.Cite = "Schedule 21 Att. L 8.B"
	citeReports      rule.Cite = "Schedule 21 Att. L 9"
	citeSuspension   rule.Cite = "Schedule 21 Att. L 10"
	citeDeposit      rule.Cite = "Schedule 21 Att. L 11"
)
