package baseline

import (
	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
)

// lowUsage drops u if it used too little against the level, and otherwise
// returns the zero value.
func (w *walk) lowUsage(u usage) Dropped {
	// The level is so many kWh over so many days, to be divided last.
	kwh, days := w.keptKWh, len(w.kept)
	if w.LowUsageLevel == FixedLevel || days == 0 {
		kwh, days = w.startingKW.Mul(exact.Int(len(w.hours))), 1
	}
	least := kwh.Mul(w.LowUsageShare.Decimal)
	if w.KeepLowUsage || !kwh.IsPositive() || !exact.Below(u.kwh.Mul(exact.Int(days)), least) {
		return Dropped{}
	}
	return Dropped{
		Day: u.day, Reason: LowUsage,
		UsageKW: exact.DivInt(u.kwh, len(w.hours)), ThresholdKW: exact.DivInt(least, days*len(w.hours)),
	}
}

// startingLevel returns the highest load in the event's clock hours on the days
// before it. A level that is not positive tests nothing, so zero stands for it.
func (w *walk) startingLevel() (level decimal.Decimal) {
	// raise takes in the load of span, unless some of it is curtailed or missing.
	raise := func(span calendar.Span) bool {
		high, err := w.load.Max(span)
		usable := err == nil && !w.curtailed.touches(span)
		if usable && high.Value.GreaterThan(level) {
			level = high.Value
		}
		return usable
	}
	for back := 1; back <= w.LevelDays; back++ {
		for _, span := range w.hours.spans(w.day.AddDays(-back)) {
			if !raise(span) {
				for t := range span.Intersect(w.load.Span()).Hours() {
					raise(calendar.HoursFrom(t, 1))
				}
			}
		}
	}
	return level
}
