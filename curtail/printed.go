package curtail

import "github.com/ratebook-go/ratebook/internal/exact"

// The numbers that the rider prints.
const (
	noticeMinutes   = 60 // Load Response Service
	maxHoursPerDay  = 5  // Load Response Service
	maxDaysPerMonth = 8  // Load Response Service
)

var (
	minimumKW      = exact.Must("500") // Applicable (3)
	printedPercent = exact.Must("70")  // Rates (2), (3) and (4)
)
