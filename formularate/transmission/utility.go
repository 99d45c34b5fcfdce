package transmission

import (
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/enum"
)

// A Utility is a customer that Attachments F-1 to F-3 or G name. The zero Utility
// is any other customer.
type Utility uint8

// The customers that the attachments name.
const (
	BED          Utility = iota + 1 // Burlington Electric Department
	Hardwick                        // Village of Hardwick
	HydePark                        // Village of Hyde Park
	Jacksonville                    // Village of Jacksonville
	Johnson                         // Village of Johnson
	Ludlow                          // Village of Ludlow
	NHEC                            // New Hampshire Electric Cooperative
	Northfield                      // Village of Northfield
	PSNH                            // Public Service Company of New Hampshire
	VEC                             // Vermont Electric Cooperative
	WEC                             // Washington Electric Cooperative
	Woodsville                      // Woodsville Fire District
)

var utilityNames = enum.Names[Utility]{
	"", "BED", "Hardwick", "Hyde Park", "Jacksonville", "Johnson", "Ludlow", "NHEC", "Northfield", "PSNH", "VEC", "WEC", "Woodsville",
}

// An Election is a customer's one-time choice between two kinds of phase-in
// credit. The schedule gives no default.
//
// Schedule 21 Att. F-3 5.
type Election uint8

const (
	// AttachmentF2 credits are fixed amounts, and end with 2016.
	AttachmentF2 Election = iota + 1
	// AttachmentF3 credits follow the customer's Load Ratio Share, and run longer.
	AttachmentF3
)

var electionNames = enum.Names[Election]{"", "F-2", "F-3"}

// CheckElection returns an error that matches rule.ErrIneligible unless the
// utility has phase-in credits to choose between, and submitted its letter by
// 13 December 2013.
//
// Schedule 21 Att. F-3 5.
func CheckElection(utility Utility, submitted calendar.Date) error {
	var l check.List
	if check.Choice(&l, "utility", utilityNames, utility) {
		checkCredited(&l, "utility", utility)
	}
	if checkDate(&l, "submitted", submitted) && submitted.After(electionDeadline) {
		l.Ineligible("submitted", citeElection, "is after the last day for an election, "+electionDeadline.String())
	}
	return l.Err()
}

func checkCredited(l *check.List, field string, u Utility) {
	if fixedCredits[u] == nil {
		l.Ineligible(field, citeElection, "only a utility that Attachment F-2 lists has phase-in credits")
	}
}
