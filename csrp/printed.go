package csrp

import (
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
)

// The counts and times that 62.2 prints.
const (
	contractedHours = 4              // Contracted Hours
	plannedNotice   = 21 * time.Hour // Planned Event
	proposalMonth   = time.December  // CBL: an alternate is proposed by its first day
	reviewMonth     = time.January   // CBL: and reviewed by its first day
)

// The quantities that the rule prints.
var (
	minimumKW      = exact.Must("50")   // 62.1
	floorFactor    = exact.Must("0.25") // 62.2, Performance Factor
	newcomerFactor = exact.Must("0.50") // 62.2, Performance Factor
	forecastShare  = exact.Must("0.92") // 62.2, Planned Event

	eligibleClasses = []string{"1", "1C", "2", "3", "3A", "4", "7", "12"} // 62.1
)

// CapabilityPeriod returns the season in which the company can ask for relief: 1
// May through 30 September.
//
// Rule 62.2 Capability Period.
func CapabilityPeriod() calendar.Season {
	return calendar.Season{FromMonth: time.May, FromDay: 1, ThroughMonth: time.September, ThroughDay: 30}
}

func inSeason(m calendar.Month) bool {
	return m.OfYear() >= CapabilityPeriod().FromMonth && m.OfYear() <= CapabilityPeriod().ThroughMonth
}
