package vder

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/readings"
	"github.com/ratebook-go/ratebook/statement"
)

// Readings selects how the unclear clauses are read. The zero value takes the
// first choice of each.
type Readings struct {
	NegativePrices NegativePrices `json:"negative_prices"`
	CapacityRate   CapacityRate   `json:"capacity_rate"`
	LateElection   LateElection   `json:"late_election"`
	PeakYear       PeakYear       `json:"peak_year"`
	OlderDRV       OlderDRV       `json:"older_drv"`
	DRVSpread      DRVSpread      `json:"drv_spread"`
	LSRVAfterLock  LSRVAfterLock  `json:"lsrv_after_lock"`
	MassMarketMTC  MassMarketMTC  `json:"mass_market_mtc"`
	OptInVintage   OptInVintage   `json:"opt_in_vintage"`
	HybridOnPeak   HybridOnPeak   `json:"hybrid_on_peak"`
	FirstCycle     FirstCycle     `json:"first_cycle"`
	Forfeiture     Forfeiture     `json:"forfeiture"`
	// Holidays are left out of a newer project's on-peak and DRV hours.
	Holidays calendar.Holidays `json:"holidays"`
}

var readingTable = slices.Concat(readings.Table[Readings]{
	readings.Of("negative_prices", citeEnergy, func(r *Readings) *NegativePrices { return &r.NegativePrices },
		"A negative price counts as it is, and lowers the energy component.",
		"A negative price counts as zero."),
	readings.Of("capacity_rate", citeCapacity1, func(r *Readings) *CapacityRate { return &r.CapacityRate },
		"Alternative 1 pays a whole billing period at the rate of its last day.",
		"Alternative 1 pays each day at the rate in effect on that day."),
	readings.Of("late_election", citeCapacity, func(r *Readings) *LateElection { return &r.LateElection },
		"A project that elects another capacity alternative after 1 May keeps the one it has while it waits.",
		"A project that elects another capacity alternative after 1 May has Alternative 1 while it waits, even if it had 2."),
	readings.Of("peak_year", citeDRV, func(r *Readings) *PeakYear { return &r.PeakYear },
		"A billing period is paid on the peak hours of the year before that of its first day.",
		"Each day is paid on the peak hours of the year before its own, so New Year splits a billing period."),
	readings.Of("older_drv", citeDRV, func(r *Readings) *OlderDRV { return &r.OlderDRV },
		"An older project's DRV rate is reset once, on the third anniversary of interconnection.",
		"From the third anniversary of interconnection, an older project's DRV follows the filed rate."),
	readings.Of("drv_spread", citeDRV, func(r *Readings) *DRVSpread { return &r.DRVSpread },
		"Ten years of the $/kW-year DRV rate are spread over the ten years' eligible hours.",
		"One year of the $/kW-year DRV rate is spread over the ten years' eligible hours, as the text has it."),
	readings.Of("lsrv_after_lock", citeLSRV, func(r *Readings) *LSRVAfterLock { return &r.LSRVAfterLock },
		"After its ten fixed years, the LSRV is paid at the rate then in effect.",
		"The LSRV ends with its ten fixed years."),
	readings.Of("mass_market_mtc", citeMTC, func(r *Readings) *MassMarketMTC { return &r.MassMarketMTC },
		"A mass-market project on site gets the MTC only if it was eligible by 26 July 2018.",
		"A mass-market project on site gets the MTC whenever it became eligible, since the cut-off names only CDG projects."),
	readings.Of("opt_in_vintage", citeOptInTranche, func(r *Readings) *OptInVintage { return &r.OptInVintage },
		"A generator that opts in locks its rates on that day, and keeps the vintage of its eligibility date.",
		"A generator that opts in takes both its rates and its vintage from that day."),
	readings.Of("hybrid_on_peak", citeHybridD, func(r *Readings) *HybridOnPeak { return &r.HybridOnPeak },
		"Under hybrid option (d), Alternative 2 nets within its own hours, up to the whole billing period's net kWh.",
		"Under hybrid option (d), all the billing period's consumption comes off the injections of Alternative 2's hours."),
	readings.Of("first_cycle", citeFirstCycle, func(r *Readings) *FirstCycle { return &r.FirstCycle },
		"The first full billing cycle after 1 November 2017 starts the tariff; a later project earns from its first day.",
		"Each project earns nothing until its own first full billing cycle."),
	readings.Holidays(citeCrediting, func(r *Readings) *calendar.Holidays { return &r.Holidays }),
}, ledgerReadings)

// ledgerReadings change no line, and hold under Phase One NEM too.
var ledgerReadings = readings.Table[Readings]{
	readings.Of("forfeiture", citeForfeiture, func(r *Readings) *Forfeiture { return &r.Forfeiture },
		"The bank forfeits what it has held through a whole grace period, so that each credit has its two years.",
		"The bank forfeits its lowest balance of a grace period, though that balance included credits since forfeited."),
}

// Alternatives settles in again under each reading that it does not hold, and
// returns what each would change, the largest change first.
//
// [Readings.Forfeiture] changes the ledger and no credit earned. It is priced by a
// line "forfeiture" on its statement, for the dollars that the bank would lose or
// keep in this run.
func Alternatives(in Input) (statement.Alternatives, error) {
	held := in.Readings
	var standing decimal.Decimal
	return readingTable.Price(held, func(r Readings) (statement.Statement, error) {
		in.Readings = r
		result, err := Settle(in)
		s := result.Statement
		var forfeited decimal.Decimal
		for _, e := range result.Ledger.Entries {
			forfeited = forfeited.Add(e.Forfeited)
		}
		switch {
		case r == held:
			standing = forfeited
		case r.Forfeiture != held.Forfeiture && result.Ledger.Unit == statement.Dollars && !forfeited.Equal(standing):
			s.Lines = append(s.Lines, statement.Line{
				Period: s.Lines[len(s.Lines)-1].Period, Party: PartyBank, Code: "forfeiture", Label: "Change in credits forfeited",
				Amount: standing.Sub(forfeited).Round(2), Cite: citeForfeiture, Summary: "What the bank forfeits under the reading in force, less what it would under this one.",
			})
		}
		return s, err
	})
}
