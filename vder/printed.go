package vder

import (
	"time"

	"github.com/ratebook-go/ratebook/calendar"
)

// The numbers that Rule 40 prints.
const (
	nemTermYears        = 20      // 40.1.6
	nemSmallKW          = 750     // 40.1.3.1
	nemOutputPercent    = 110     // 40.1.3.1
	nemCommunityKW      = 100_000 // 40.1.4.1
	formerLimitKW       = 2000    // 40.2.1.9
	limitKW             = 5000    // 40.2.1.9
	olderDRVLockYears   = 3       // 40.2.3.1.iv
	newerDRVLockYears   = 10      // 40.2.3.1.iv
	companyPeakCount    = 10      // 40.2.3.1.iv and v
	lsrvLockYears       = 10      // 40.2.3.1.v
	lsrvCallsPerYear    = 10      // 40.2.3.1.v
	lsrvLongestCall     = 4       // hours; 40.2.3.1.v
	lsrvNoticeHours     = 21      // 40.2.3.1.v
	trancheOverflowKW   = 1000    // 40.2.4
	termYears           = 25      // 40.2.5
	graceYears          = 2       // 40.1.6.c and 40.2.5.iii
	massMarketPercent   = 60      // 40.2.5.iii
	recoveryLagMonths   = 2       // 40.3.3 and 40.3.4
	firstReconciledYear = 2018    // 40.3.4
)

// The dates that it prints.
var (
	nemMassMarketCloses = calendar.NewDate(2020, time.January, 1)  // 40.1.1 and 40.1.2
	nemLastEarlyDay     = calendar.NewDate(2017, time.July, 17)    // 40.1.4
	firstExpansionDay   = calendar.NewDate(2018, time.April, 1)    // 40.2.1.11
	lastOlderDay        = calendar.NewDate(2018, time.July, 26)    // 40.2.3.1
	firstValueStackDay  = calendar.NewDate(2017, time.November, 1) // 40.2.7
)

// The hours that it prints.
var (
	olderOnPeak = afternoons(time.June, 1, time.August, 31, false)    // 40.2.3.1.ii.b
	newerOnPeak = afternoons(time.June, 24, time.August, 31, true)    // 40.2.3.1.ii.b
	drvHours    = afternoons(time.June, 24, time.September, 15, true) // 40.2.3.1.iv
)

func afternoons(fromMonth time.Month, fromDay int, throughMonth time.Month, throughDay int, workingDays bool) calendar.Window {
	season := calendar.Season{FromMonth: fromMonth, FromDay: fromDay, ThroughMonth: throughMonth, ThroughDay: throughDay}
	return calendar.Window{Season: season, FromHour: 14, UntilHour: 19, BusinessDaysOnly: workingDays}
}
