package vder

import (
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/internal/readings"
	"github.com/ratebook-go/ratebook/statement"
)

// Readings selects how the unclear clauses are read. The zero value is the
// default for each.
type Readings struct {
	NegativePrices NegativePrices `json:"negative_prices"`
	DRVSpread      DRVSpread      `json:"drv_spread"`
	LSRVAfterLock  LSRVAfterLock  `json:"lsrv_after_lock"`
	// Holidays are left out of a newer project's on-peak and DRV hours.
	Holidays calendar.Holidays `json:"holidays"`
}

var readingTable = readings.Table[Readings]{
	readings.Of("negative_prices", citeEnergy, func(r *Readings) *NegativePrices { return &r.NegativePrices },
		"A negative price counts as it is, and lowers the energy component.",
		"A negative price counts as zero."),
	readings.Of("drv_spread", citeDRV, func(r *Readings) *DRVSpread { return &r.DRVSpread },
		"Ten years of the $/kW-year DRV rate are spread over the ten years' eligible hours.",
		"One year of the $/kW-year DRV rate is spread over the ten years' eligible hours, as the text has it."),
	readings.Of("lsrv_after_lock", citeLSRV, func(r *Readings) *LSRVAfterLock { return &r.LSRVAfterLock },
		"After its ten fixed years, the LSRV is paid at the rate then in effect.",
		"The LSRV ends with its ten fixed years."),
	readings.Holidays(citeCrediting, func(r *Readings) *calendar.Holidays { return &r.Holidays }),
}

// Alternatives settles in again under each reading that it does not hold, and
// returns what each would change, the largest change first.
func Alternatives(in Input) (statement.Alternatives, error) {
	return readingTable.Price(in.Readings, func(r Readings) (statement.Statement, error) {
		in.Readings = r
		result, err := Settle(in)
		return result.Statement, err
	})
}

// NegativePrices says what an injection earns in an hour of negative price.
type NegativePrices uint8

const (
	// NegativePricesCount takes the price as it is.
	NegativePricesCount NegativePrices = iota
	// NegativePricesAsZero takes it as zero.
	NegativePricesAsZero
)

var negativePricesNames = enum.Names[NegativePrices]{"count", "zero"}

// DRVSpread says how much of a $/kW-year rate is divided among the eligible
// hours of a newer project's first ten years.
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
type LSRVAfterLock uint8

const (
	// LSRVContinues pays the rate in effect at the time.
	LSRVContinues LSRVAfterLock = iota
	// LSRVEnds pays nothing.
	LSRVEnds
)

var lsrvAfterLockNames = enum.Names[LSRVAfterLock]{"continues", "ends"}
