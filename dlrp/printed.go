package dlrp

import (
	"time"

	"github.com/ratebook-go/ratebook/internal/exact"
)

// The counts and times that the rider prints.
const (
	emergencyHours = 5             // (C): the least length of an emergency event
	immediateHours = 7             // (C): that of an immediate event
	testHours      = 1             // (C), (J)(9)
	advanceNotice  = 2 * time.Hour // (C), (J)(9)

	outageCustomers = 15_000 // (D)(1): more than this is a Condition Yellow

	landlineInvoiceDays  = 3  // (E)(2)
	wirelessBusinessDays = 5  // (E)(2)
	installationDays     = 21 // (E)(4): three weeks
	startDays            = 30 // (E)(3), (J)(2)
	reviewDays           = 30 // (G)

	lastStartMonth = time.July // (E)(3), (J)(2): by its first day
	changeMonth    = time.May  // (J)(2): by its first day
	increaseMonth  = time.July // (J)(2): by its first day

	energyHours     = 5 // (I)(3): consecutive hours at the minimum
	countedHours    = 5 // (J)(7)(a)
	mandatoryEvents = 6 // (J)(1), (J)(5)(a), (J)(7)(d)
	manyPeriods     = 4 // (J)(5)(a)(ii)
	bonusRunHours   = 6 // (J)(5)(b)
	manyHours       = 3 // (J)(5)(b)(ii)
)

// The quantities and default rates that the rider prints.
var (
	customerMinimumKW   = exact.Must("50")     // (B), (I)(3), (J)(9)
	aggregatorMinimumKW = exact.Must("100")    // (B), (I)(3), (J)(9)
	voltagePercent      = exact.Must("5")      // (D)(1)
	programLimitKW      = exact.Must("400000") // (J)(1)
	qualifyingFactor    = exact.Must("0.50")   // (J)(5)(a)
	fullFactor          = exact.Must("1.00")   // (J)(2), (J)(7)(c)

	wirelessVisitCharge = exact.Must("200.00") // (E)(2)
	energyRate          = exact.Must("0.50")   // (I)(3)(a)
	tier1Rate           = exact.Must("3.00")   // (J)(4)(a)
	tier2Rate           = exact.Must("6.00")   // (J)(4)(b)
	lowPeriodsRate      = exact.Must("1.00")   // (J)(5)(a)(i)
	highPeriodsRate     = exact.Must("1.50")   // (J)(5)(a)(ii)
	lowHoursRate        = exact.Must("1.00")   // (J)(5)(b)(i)
	highHoursRate       = exact.Must("1.50")   // (J)(5)(b)(ii)
)

// Who may take part, under (A).
var (
	authorities     = []string{"NYPA", "NYCPUS", "COWPUSA"}
	eligibleClasses = append([]string{"1", "2", "7", "8", "9", "12", "13", "14-RA"}, authorities...)
)
