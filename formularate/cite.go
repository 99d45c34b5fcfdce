package formularate

import "github.com/ratebook-go/ratebook/rule"

// The values that the formula defines are cited in internal/formula.
const (
	citeBilling           rule.Cite = "Schedule 21 § 4.1.1.1"
	citeEstimates         rule.Cite = "Schedule 21 § 4.1.1.2(i)"
	citeDiscovery         rule.Cite = "Schedule 21 § 4.1.1.2(ii)"
	citeForecastFiling    rule.Cite = "Schedule 21 § 4.1.1.2(iii)"
	citeForecastChallenge rule.Cite = "Schedule 21 § 4.1.1.2(iv)"
	citeTrueUp            rule.Cite = "Schedule 21 § 4.1.1.3(i)"
	citeReview            rule.Cite = "Schedule 21 § 4.1.1.3(ii)"
	citeInformal          rule.Cite = "Schedule 21 § 4.1.1.3(iii)(A)"
	citeTrueUpFiling      rule.Cite = "Schedule 21 § 4.1.1.3(iii)(B)"
	citeFormal            rule.Cite = "Schedule 21 § 4.1.1.3(iii)(C)"
	citeInterest          rule.Cite = "Schedule 21 § 4.2"
	citeDefault           rule.Cite = "Schedule 21 § 4.3"

	citeCostYear         rule.Cite = "Schedule 21 Att. D-2"
	citeFactors          rule.Cite = "Schedule 21 Att. D-2 I.A"
	citeTerms            rule.Cite = "Schedule 21 Att. D-2 I.B"
	citeRequirement      rule.Cite = "Schedule 21 Att. D-2 II"
	citeBase             rule.Cite = "Schedule 21 Att. D-2 II.A.1"
	citeCapital          rule.Cite = "Schedule 21 Att. D-2 II.A.2"
	citeSubstationCharge rule.Cite = "Schedule 21 Att. D-2 III"
	citeLineCharge       rule.Cite = "Schedule 21 Att. D-3 III"
	citeMeterCharge      rule.Cite = "Schedule 21 Att. D-4 III"

	citeWS1  rule.Cite = "Schedule 21 Att. E-2 WS 1"
	citeWS2  rule.Cite = "Schedule 21 Att. E-2 WS 2"
	citeWS4  rule.Cite = "Schedule 21 Att. E-2 WS 4"
	citeWS6  rule.Cite = "Schedule 21 Att. E-2 WS 6"
	citeWS10 rule.Cite = "Schedule 21 Att. E-2 WS 10"
	citeWS11 rule.Cite = "Schedule 21 Att. E-2 WS 11"
	citeWS12 rule.Cite = "Schedule 21 Att. E-2 WS 12"
	citeWS13 rule.Cite = "Schedule 21 Att. E-2 WS 13"
	citeWS15 rule.Cite = "Schedule 21 Att. E-2 WS 15"
	citeWS16 rule.Cite = "Schedule 21 Att. E-2 WS 16"
)
