package baseline

import (
	"cmp"
	"fmt"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/internal/exact"
)

// Parameters describe a day-matching method: which X of Y days are averaged, which
// days are passed over, and how the mean is adjusted. A field that is left out
// has NYISO's value, which is given here.
type Parameters struct {
	// LevelDays is how many days before the event set the starting level: 30.
	LevelDays int `json:"level_days"`
	// StartDaysBefore is how many days before the event the walk starts: 2. At 1
	// it takes in the eve of the event.
	StartDaysBefore int `json:"start_days_before"`
	// LookbackDays is how many days before the event the walk ends: 60.
	LookbackDays int `json:"lookback_days"`
	// LowUsageShare is the share of the level below which a day is dropped: 0.25.
	LowUsageShare decimal.NullDecimal `json:"low_usage_share"`
	// WeekdayCandidates is how many days a weekday event keeps, the Y: 10.
	WeekdayCandidates int `json:"weekday_candidates"`
	// WeekdayBasis is how many of those are averaged, the X: 5.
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
	// MinAdjustment and MaxAdjustment bound the weather factor: 0.80 and 1.20. They
	// hold an [Additive] adjustment to the same shares of the basis days' load in
	// its hours, so from 20% below to 20% above.
	MinAdjustment decimal.NullDecimal `json:"min_adjustment"`
	MaxAdjustment decimal.NullDecimal `json:"max_adjustment"`
	// Unbounded takes those bounds away.
	Unbounded bool `json:"unbounded"`
	// Adjustment is the kind that [WeatherAdjusted] makes: [Multiplicative].
	Adjustment AdjustmentKind `json:"adjustment"`
	// Selection says which of the days kept are averaged: [HighestDays].
	Selection Selection `json:"selection"`

	// Each field below switches off one reason to drop a day.

	// KeepWeekends treats all days of the week alike, so that an event on a
	// weekend takes the weekday's counts too.
	KeepWeekends bool `json:"keep_weekends"`
	KeepHolidays bool `json:"keep_holidays"`
	// KeepEventDays also keeps a day that an earlier day's event ran into.
	KeepEventDays bool `json:"keep_event_days"`
	// KeepDayBeforeEvent is about the eves of other events.
	KeepDayBeforeEvent bool `json:"keep_day_before_event"`
	KeepLowUsage       bool `json:"keep_low_usage"`

	// ScreenWeekends drops a weekend event's days for the same reasons as a
	// weekday's, and goes further back for others. NYISO drops none.
	ScreenWeekends bool `json:"screen_weekends"`
}

// A Selection says which of the days kept, ranked by usage, are the basis days.
type Selection uint8

const (
	// HighestDays takes those of highest usage.
	HighestDays Selection = iota
	// MiddleDays leaves out as many of the highest as of the lowest. If an odd
	// number must go, the odd one is among the lowest.
	MiddleDays
	// AllDays takes every one, so the counts of basis days can be left out.
	AllDays
)

var selectionNames = enum.Names[Selection]{"highest", "middle", "all"}

// WithDefaults returns the parameters in force: p, with NYISO's value in each
// field that was left out. It fails on a value that is out of range.
func (p Parameters) WithDefaults() (Parameters, error) {
	var l check.List
	p = p.resolve(&l, "")
	if err := l.Err(); err != nil {
		return Parameters{}, err
	}
	return p, nil
}

// byWeek reports whether an event on day takes the same day of earlier weeks.
func (p *Parameters) byWeek(day calendar.Date) bool { return day.IsWeekend() && !p.KeepWeekends }

const maxDays = 366

var lowUsageShare, minAdjustment, maxAdjustment = exact.Must("0.25"), exact.Must("0.80"), exact.Must("1.20")

// resolve returns p with its defaults filled in, and records its faults under
// field.
func (p Parameters) resolve(l *check.List, field string) Parameters {
	count := func(name string, n *int, fallback, most int) {
		if *n = cmp.Or(*n, fallback); *n < 1 || *n > most {
			l.Invalid(check.Join(field, name), "", fmt.Sprintf("must be from 1 to %d, but is %d", most, *n))
		}
	}
	basis := func(name string, n *int, fallback, candidates int) {
		if p.Selection != AllDays {
			count(name, n, fallback, candidates)
		} else if *n = cmp.Or(*n, candidates); *n != candidates {
			l.Invalid(check.Join(field, name), "", fmt.Sprintf("is %d, but the selection is all %d days", *n, candidates))
		}
	}
	check.Choice(l, check.Join(field, "selection"), selectionNames, p.Selection)
	check.Choice(l, check.Join(field, "adjustment"), adjustmentKindNames, p.Adjustment)
	count("level_days", &p.LevelDays, 30, maxDays)
	count("lookback_days", &p.LookbackDays, 60, maxDays)
	count("start_days_before", &p.StartDaysBefore, 2, p.LookbackDays)
	count("weekday_candidates", &p.WeekdayCandidates, 10, p.LookbackDays)
	basis("weekday_basis", &p.WeekdayBasis, 5, p.WeekdayCandidates)
	count("weekend_candidates", &p.WeekendCandidates, 3, maxDays/7)
	basis("weekend_basis", &p.WeekendBasis, 2, p.WeekendCandidates)
	count("adjustment_lead_hours", &p.AdjustmentLeadHours, 4, 24)
	count("adjustment_hours", &p.AdjustmentHours, 2, p.AdjustmentLeadHours)
	share := func(name string, d *decimal.NullDecimal, fallback decimal.Decimal, low, high int) {
		if d.Valid {
			l.Between(check.Join(field, name), "", d.Decimal, low, high)
		}
		*d = exact.Given(exact.Or(*d, fallback))
	}
	share("low_usage_share", &p.LowUsageShare, lowUsageShare, 0, 1)
	if !p.Unbounded {
		share("min_adjustment", &p.MinAdjustment, minAdjustment, 0, 1)
		share("max_adjustment", &p.MaxAdjustment, maxAdjustment, 1, 100)
	} else if p.MinAdjustment.Valid || p.MaxAdjustment.Valid {
		l.Invalid(check.Join(field, "unbounded"), "", "cannot be given with min_adjustment or max_adjustment")
	}
	return p
}
