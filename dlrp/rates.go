package dlrp

import (
	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/rule"
)

// Rates replaces the rates that the rider prints, in dollars. A field that is
// left out has the printed rate, given here.
type Rates struct {
	// Tier1PerKWMonth is $3.00 and Tier2PerKWMonth is $6.00.
	Tier1PerKWMonth decimal.NullDecimal `json:"tier1_per_kw_month"`
	Tier2PerKWMonth decimal.NullDecimal `json:"tier2_per_kw_month"`
	// LowBonusPeriodsPerKWMonth is $1.00, for up to three periods, and
	// HighBonusPeriodsPerKWMonth is $1.50, for four or more.
	LowBonusPeriodsPerKWMonth  decimal.NullDecimal `json:"low_bonus_periods_per_kw_month"`
	HighBonusPeriodsPerKWMonth decimal.NullDecimal `json:"high_bonus_periods_per_kw_month"`
	// LowBonusHoursPerKW is $1.00, for one or two hours, and HighBonusHoursPerKW
	// is $1.50, for three or more.
	LowBonusHoursPerKW  decimal.NullDecimal `json:"low_bonus_hours_per_kw"`
	HighBonusHoursPerKW decimal.NullDecimal `json:"high_bonus_hours_per_kw"`
	// EnergyPerKWh is $0.50.
	EnergyPerKWh decimal.NullDecimal `json:"energy_per_kwh"`
}

// rateFields names the [Rates.fields] as a case file does, in their order.
var rateFields = [...]struct {
	name string
	cite rule.Cite
}{
	{"tier1_per_kw_month", citeReservation}, {"tier2_per_kw_month", citeReservation},
	{"low_bonus_periods_per_kw_month", citeBonusPeriods}, {"high_bonus_periods_per_kw_month", citeBonusPeriods},
	{"low_bonus_hours_per_kw", citeBonusHours}, {"high_bonus_hours_per_kw", citeBonusHours},
	{"energy_per_kwh", citeEnergyRate},
}

func (r *Rates) fields() [len(rateFields)]*decimal.NullDecimal {
	return [...]*decimal.NullDecimal{
		&r.Tier1PerKWMonth, &r.Tier2PerKWMonth, &r.LowBonusPeriodsPerKWMonth, &r.HighBonusPeriodsPerKWMonth, &r.LowBonusHoursPerKW, &r.HighBonusHoursPerKW, &r.EnergyPerKWh,
	}
}

func (r Rates) check(l *check.List) {
	for i, f := range r.fields() {
		if f.Valid {
			l.NonNegative("rates."+rateFields[i].name, rateFields[i].cite, f.Decimal)
		}
	}
}

// storedRates are the Rates that were given, by name, as a state holds them.
type storedRates map[string]exact.Stored

func (r Rates) stored() storedRates {
	given := storedRates{}
	for i, f := range r.fields() {
		if f.Valid {
			given[rateFields[i].name] = exact.Stored{Value: f.Decimal}
		}
	}
	return given
}

func (s storedRates) rates() (r Rates) {
	for i, f := range r.fields() {
		rate, given := s[rateFields[i].name]
		*f = decimal.NullDecimal{Decimal: rate.Value, Valid: given}
	}
	return r
}

func (r Rates) reservation(tier Tier) decimal.Decimal {
	if tier == Tier2 {
		return exact.Or(r.Tier2PerKWMonth, tier2Rate)
	}
	return exact.Or(r.Tier1PerKWMonth, tier1Rate)
}
