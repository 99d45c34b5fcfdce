package vder

import "github.com/ratebook-go/ratebook/internal/enum"

// NegativePrices says what an injection earns in an hour of negative price.
//
// Rule 40.2.3.1.i.
type NegativePrices uint8

const (
	// NegativePricesCount takes the price as it is.
	NegativePricesCount NegativePrices = iota
	// NegativePricesAsZero takes it as zero.
	NegativePricesAsZero
)

var negativePricesNames = enum.Names[NegativePrices]{"count", "zero"}

// CapacityRate says which Alternative 1 rate is in effect at the time of billing.
//
// Rule 40.2.3.1.ii.a.
type CapacityRate uint8

const (
	// RateOfLastDay takes that of the billing period's last day, or of the last
	// day before an election that takes effect inside it.
	RateOfLastDay CapacityRate = iota
	// RateOfEachDay pays each day at its own.
	RateOfEachDay
)

var capacityRateNames = enum.Names[CapacityRate]{"last-day", "each-day"}

// LateElection says what a project has between an election made after 1 May and the
// next 1 May. The text names Alternative 1, and also forbids a move from 2 to 1.
//
// Rule 40.2.3.1.ii.
type LateElection uint8

const (
	// LateElectionKeeps leaves it the alternative that it had.
	LateElectionKeeps LateElection = iota
	// LateElectionFallsBack gives it Alternative 1.
	LateElectionFallsBack
)

var lateElectionNames = enum.Names[LateElection]{"keeps", "alternative-1"}

// PeakYear says whose previous year counts in a billing period that passes New Year.
//
// Rule 40.2.3.1.ii.c, iv and v.
type PeakYear uint8

const (
	// YearOfFirstDay takes that of the period's first day.
	YearOfFirstDay PeakYear = iota
	// YearOfEachDay takes each day's own.
	YearOfEachDay
)

var peakYearNames = enum.Names[PeakYear]{"first-day", "each-day"}

// OlderDRV says what follows the three years for which an older project's DRV rate
// is fixed.
//
// Rule 40.2.3.1.iv.
type OlderDRV uint8

const (
	// DRVResetOnce keeps the rate of the third anniversary for good.
	DRVResetOnce OlderDRV = iota
	// DRVFollows pays the rate in effect on each day.
	DRVFollows
)

var olderDRVNames = enum.Names[OlderDRV]{"reset-once", "follows"}

// DRVSpread says how much of a $/kW-year rate is divided among the eligible
// hours of a newer project's first ten years.
//
// Rule 40.2.3.1.iv.
type DRVSpread uint8

const (
	// SpreadTenYears divides ten years of it, so that a kW injected in every
	// eligible hour earns the rate each year.
	SpreadTenYears DRVSpread = iota
	// SpreadOneYear divides one year of it, to the letter, and pays a tenth.
	SpreadOneYear
)

var drvSpreadNames = enum.Names[DRVSpread]{"ten-years", "one-year"}

// LSRVAfterLock says what follows the ten years for which the LSRV rate is
// fixed.
//
// Rule 40.2.3.1.v.
type LSRVAfterLock uint8

const (
	// LSRVContinues pays the rate in effect at the time.
	LSRVContinues LSRVAfterLock = iota
	// LSRVEnds pays nothing.
	LSRVEnds
)

var lsrvAfterLockNames = enum.Names[LSRVAfterLock]{"continues", "ends"}

// MassMarketMTC says which mass-market projects on site get the MTC.
//
// Rule 40.2.3.1.vi.
type MassMarketMTC uint8

const (
	// MTCIfOlder holds them to the cut-off of 26 July 2018.
	MTCIfOlder MassMarketMTC = iota
	// MTCOfAnyVintage does not. A newer project keeps its DRV as well.
	MTCOfAnyVintage
)

var massMarketMTCNames = enum.Names[MassMarketMTC]{"older", "any-vintage"}

// OptInVintage says which day decides the vintage of a generator that opts in.
//
// Rule 40.2.1.9.4 and 40.2.3.1.
type OptInVintage uint8

const (
	// VintageOfEligibility takes its eligibility date.
	VintageOfEligibility OptInVintage = iota
	// VintageOfOptIn takes the day on which it opts in.
	VintageOfOptIn
)

var optInVintageNames = enum.Names[OptInVintage]{"eligibility", "opt-in"}

// HybridOnPeak says how option (d) nets the hours of capacity Alternative 2.
//
// Rule 40.2.3.2.2.d.
type HybridOnPeak uint8

const (
	// NetOwnHours nets within those hours, and pays on no more than the whole
	// billing period's net kWh.
	NetOwnHours HybridOnPeak = iota
	// NetAllConsumption takes all the period's consumption off their injections.
	NetAllConsumption
)

var hybridOnPeakNames = enum.Names[HybridOnPeak]{"own-hours", "all-consumption"}

// FirstCycle says whose first full billing cycle starts the value stack.
//
// Rule 40.2.7, leaf 220.8.
type FirstCycle uint8

const (
	// FirstCycleOfTariff holds back only a cycle that began before 1 November 2017.
	FirstCycleOfTariff FirstCycle = iota
	// FirstCycleOfProject also holds back the cycle inside which a project's term starts.
	FirstCycleOfProject
)

var firstCycleNames = enum.Names[FirstCycle]{"tariff", "project"}

// Forfeiture says what a bank loses at the end of a grace period, given that grace
// periods overlap.
//
// Rule 40.2.5.v, leaf 220.8, and 40.1.6.d.
type Forfeiture uint8

const (
	// ForfeitAged takes what an earlier grace period has forfeited off the lowest
	// balance of the next, so that each credit has its two years.
	ForfeitAged Forfeiture = iota
	// ForfeitLowest takes the lowest balance, to the letter.
	ForfeitLowest
)

var forfeitureNames = enum.Names[Forfeiture]{"aged", "lowest-balance"}
