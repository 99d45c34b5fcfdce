package csrp

import (
	"github.com/ratebook-go/ratebook/rule"
)

const edition = "PSC No. 220, Rule 62, effective 1 June 2019"

const (
	citeContracting     rule.Cite = "Rule 62.1"
	citeCapability      rule.Cite = "Rule 62.2 Capability Period"
	citeBaseline        rule.Cite = "Rule 62.2 CBL"
	citeVerification    rule.Cite = "Rule 62.2 CBL Verification Methodology"
	citeContractedHours rule.Cite = "Rule 62.2 Contracted Hours"
	citePortfolio       rule.Cite = "Rule 62.2 Direct Participant"
	citeGenerator       rule.Cite = "Rule 62.2 Electric Generating Equipment"
	citeLostReservation rule.Cite = "Rule 62.2 Lost Reservation Payment"
	citeFactor          rule.Cite = "Rule 62.2 Performance Factor"
	citePlanned         rule.Cite = "Rule 62.2 Planned Event"
	citePayments        rule.Cite = "Rule 62.8 to 62.10 (assumed)"
)
