package forecast

import (
	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
)

// Assumptions say how far a forecast reaches, and what changes from year to year.
// Each percentage compounds yearly from year 0: 2 is 2%. One that is left out is no
// change, and the statement says so.
type Assumptions struct {
	// Years counts year 0 too, and runs from 1 to 50. It is required.
	Years int `json:"years"`
	// DegradationPercent, from 0 to 100, lessens the energy that the grid receives.
	// The energy delivered, and a storage meter's, stay as they are.
	DegradationPercent decimal.Decimal `json:"degradation_percent"`
	// EnergyEscalationPercent raises the day-ahead prices. Like the escalations
	// below, it runs from -100 to 100.
	EnergyEscalationPercent decimal.Decimal `json:"energy_escalation_percent"`
	// CapacityEscalationPercent raises the rate of each capacity alternative. Of a
	// dated rate, the amounts of the last twelve months listed recur on their
	// anniversaries, so a rate keeps its seasons.
	CapacityEscalationPercent decimal.Decimal `json:"capacity_escalation_percent"`
	// DRVEscalationPercent and LSRVEscalationPercent raise the filed rates, from
	// their last amounts. A project meets those only when its lock ends.
	DRVEscalationPercent  decimal.Decimal `json:"drv_escalation_percent"`
	LSRVEscalationPercent decimal.Decimal `json:"lsrv_escalation_percent"`
}

const mostYears = 50

func (a *Assumptions) check(l *check.List) {
	if a.Years == 0 {
		l.MissingBecause("forecast.years", "", `is required, as in "forecast": {"years": 25}`)
	} else {
		l.Between("forecast.years", "", exact.Int(a.Years), 1, mostYears)
	}
	l.Between("forecast.degradation_percent", "", a.DegradationPercent, 0, 100)
	escalation := func(of string, percent decimal.Decimal) {
		l.Between("forecast."+of+"_escalation_percent", "", percent, -100, 100)
	}
	escalation("energy", a.EnergyEscalationPercent)
	escalation("capacity", a.CapacityEscalationPercent)
	escalation("drv", a.DRVEscalationPercent)
	escalation("lsrv", a.LSRVEscalationPercent)
}

// factorPlaces is how many decimal places a factor keeps.
const factorPlaces = 18

// compound returns what a yearly change of percent multiplies by in that many years.
func compound(percent decimal.Decimal, years int) decimal.Decimal {
	factor := exact.Int(1)
	yearly := factor.Add(percent.Shift(-2))
	for range years {
		factor = exact.Round(factor.Mul(yearly), factorPlaces)
	}
	return factor
}

// output returns the share of year 0's output that is left in year n.
func (a *Assumptions) output(n int) decimal.Decimal { return compound(a.DegradationPercent.Neg(), n) }
