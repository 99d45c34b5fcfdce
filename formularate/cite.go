package formularate

import "github.com/ratebook-go/ratebook/rule"

// The clauses of the formula itself are cited in internal/formula.
const (
	citeBilling          rule.Cite = "Schedule 21 § 4.1.1.1"
	citeTrueUp           rule.Cite = "Schedule 21 § 4.1.1.3(i)"
	citeInterest         rule.Cite = "Schedule 21 § 4.2"
	citeSubstationCharge rule.Cite = "Schedule 21 Att. D-2 III"
	citeLineCharge       rule.Cite = "Schedule 21 Att. D-3 III"
	citeMeterCharge      rule.Cite = "Schedule 21 Att. D-4 III"
)
