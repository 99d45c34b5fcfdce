package baseline

import (
	"cmp"
	"fmt"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
)

// Parameters are the numbers of the NYISO method. A field that is left out has
// the default given here.
type Parameters struct {
	// LevelDays is how many days before the event set the starting level: 30.
	LevelDays int `json:"level_days"`
	// StartDaysBefore is how many days before the event the walk starts: 2.
	StartDaysBefore int `json:"start_days_before"`
	// LookbackDays is how many days before the event the walk ends: 60.
	LookbackDays int `json:"lookback_days"`
	// LowUsageShare is the share of the level below which a day is dropped: 0.25.
	LowUsageShare decimal.NullDecimal `json:"low_usage_share"`
	// WeekdayCandidates is how many days a weekday event keeps: 10.
	WeekdayCandidates int `json:"weekday_candidates"`
	// WeekdayBasis is how many of those are averaged: 5.
	WeekdayBasis int `json:"weekday_basis"`
	// WeekendCandidates is how many days a weekend event looks at: 3.
	WeekendCandidates int `json:"weekend_candidates"`
	// WeekendBasis is how many of those are averaged: 2.
	WeekendBasis int `json:"weekend_basis"`
	// AdjustmentLeadHours is how long before the event the hours of the weather
	// adjustment start: 4.
	AdjustmentLeadHours int `json:"adjustment_lead_hours"`
	// AdjustmentHours is how many they are: 2.
	AdjustmentHours int `json:"adjustment_hours"`
	// MinAdjustment and MaxAdjustment bound the weather factor: 0.80 and 1.20.
	MinAdjustment decimal.NullDecimal `json:"min_adjustment"`
	MaxAdjustment decimal.NullDecimal `json:"max_adjustment"`
}

const maxDays = 366

var lowUsageShare, minAdjustment, maxAdjustment = exact.Must("0.25"), exact.Must("0.80"), exact.Must("1.20")

// resolve returns p with its defaults filled in, and records its faults under
// field.
func (p Parameters) resolve(l *check.List, field string) Parameters {
	count := func(name string, n *int, fallback, most int) {
		if *n = cmp.Or(*n, fallback); *n < 0 || *n > most {
			l.Invalid(check.Join(field, name), "", fmt.Sprintf("must be from 1 to %d, but is %d", most, *n))
		}
	}
	count("level_days", &p.LevelDays, 30, maxDays)
	count("lookback_days", &p.LookbackDays, 60, maxDays)
	count("start_days_before", &p.StartDaysBefore, 2, p.LookbackDays)
	count("weekday_candidates", &p.WeekdayCandidates, 10, p.LookbackDays)
	count("weekday_basis", &p.WeekdayBasis, 5, p.WeekdayCandidates)
	count("weekend_candidates", &p.WeekendCandidates, 3, maxDays/7)
	count("weekend_basis", &p.WeekendBasis, 2, p.WeekendCandidates)
	count("adjustment_lead_hours", &p.AdjustmentLeadHours, 4, 24)
	count("adjustment_hours", &p.AdjustmentHours, 2, p.AdjustmentLeadHours)
	share := func(name string, d *decimal.NullDecimal, fallback decimal.Decimal, low, high int) {
		if d.Valid {
			l.Between(check.Join(field, name), "", d.Decimal, low, high)
		}
		*d = exact.Given(exact.Or(*d, fallback))
	}
	share("low_usage_share", &p.LowUsageShare, lowUsageShare, 0, 1)
	share("min_adjustment", &p.MinAdjustment, minAdjustment, 0, 1)
	share("max_adjustment", &p.MaxAdjustment, maxAdjustment, 1, 100)
	return p
}
