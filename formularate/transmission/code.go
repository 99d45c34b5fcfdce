package transmission

import (
	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/statement"
)

// The lines of a monthly bill, in order. Those of package formularate for
// substations, lines and meters follow CodeRedispatch. A credit is negative.
const (
	CodeNetwork           statement.Code = "network"
	CodeDirectAssignment  statement.Code = "direct-assignment"
	CodeFirm              statement.Code = "firm"
	CodeNonFirm           statement.Code = "non-firm"
	CodeScheduling        statement.Code = "scheduling"
	CodeISOScheduling     statement.Code = "iso-scheduling"
	CodeReactiveSupply    statement.Code = "reactive-supply"
	CodeRedispatch        statement.Code = "redispatch"
	CodePhaseInAssessment statement.Code = "phase-in-assessment"
	CodePhaseInCredit     statement.Code = "phase-in-credit"
	CodeFacilityCredit    statement.Code = "facility-credit"
	CodeUnauthorizedUse   statement.Code = "unauthorized-use"
	CodeFailureToCurtail  statement.Code = "failure-to-curtail"
	// CodeLosses is always zero. It gives the energy to be replaced in kind.
	CodeLosses statement.Code = "losses"
)

// labels names each kind of line that a bill can have.
var labels = map[statement.Code]string{
	CodeNetwork:           "Network service",
	CodeDirectAssignment:  "Directly assigned facilities",
	CodeFirm:              "Firm point-to-point service",
	CodeNonFirm:           "Non-firm point-to-point service",
	CodeScheduling:        "Scheduling and dispatch",
	CodeISOScheduling:     "ISO New England's scheduling",
	CodeReactiveSupply:    "Reactive supply",
	CodeRedispatch:        "Redispatch",
	CodePhaseInAssessment: "Phase-in assessment",
	CodePhaseInCredit:     "Phase-in credit",
	CodeFacilityCredit:    "Specific Facility credit",
	CodeUnauthorizedUse:   "Penalty for unauthorized use",
	CodeFailureToCurtail:  "Penalty for failure to curtail",
	CodeLosses:            "Losses, replaced in kind",

	formularate.CodeSubstationCharge: "Substation charge",
	formularate.CodeLineCharge:       "Line charge",
	formularate.CodeMeterCharge:      "Metering charge",
}
