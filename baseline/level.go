package baseline

import (
	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/interval"
)

// lowUsage drops u if it used too little against the level, and otherwise
// returns the zero value.
func (w *walk) lowUsage(u usage) Dropped {
	if w.KeepLowUsage || u.kwh.GreaterThan(w.plainlyUsual) {
		return Dropped{}
	}
	kwh, days := w.level()
	least := kwh.Mul(w.LowUsageShare.Decimal)
	if !kwh.IsPositive() || !exact.Below(u.kwh.Mul(exact.Int(days)), least) {
		return Dropped{}
	}
	return Dropped{
		Day: u.day, Reason: LowUsage,
		UsageKW: exact.DivInt(u.kwh, len(w.hours)), ThresholdKW: exact.DivInt(least, days*len(w.hours)),
	}
}

// usualAbove returns the mean kW above which a day would pass even if the level were
// the load's peak. Most days do, and working out a level for them would double the
// time of a baseline. It is rounded up to the places of a series, since decimals of
// equal places compare quickly.
func usualAbove(load interval.Series, share decimal.Decimal) decimal.Decimal {
	return exact.Round(peakOf(load).Mul(share), interval.Places).Add(decimal.New(1, -interval.Places))
}

// level returns the usage level as kWh over so many days, to be divided last.
func (w *walk) level() (kwh decimal.Decimal, days int) {
	if w.LowUsageLevel == RunningLevel && len(w.kept) > 0 {
		for _, u := range w.kept {
			exact.AddTo(&kwh, u.kwh)
		}
		return kwh, len(w.kept)
	}
	if !w.startingKW.Valid {
		w.startingKW = exact.Given(w.startingLevel())
	}
	return w.startingKW.Decimal.Mul(exact.Int(len(w.hours))), 1
}

// startingLevel returns the highest load in the event's clock hours on the days
// before it, where that is known and was not curtailed. A level that is not
// positive tests nothing, so zero stands for it.
func (w *walk) startingLevel() (level decimal.Decimal) {
	for back := 1; back <= w.LevelDays; back++ {
		for _, t := range w.hours.on(w.day.AddDays(-back)) {
			if kw, err := w.load.At(t); err == nil && kw.GreaterThan(level) && !w.curtailed.touches(calendar.HoursFrom(t, 1)) {
				level = kw
			}
		}
	}
	return level
}

// peakOf returns the highest value of s, or zero if that is higher.
func peakOf(s interval.Series) (peak decimal.Decimal) {
	rest := s.Span()
	for _, gap := range append(s.Gaps(), calendar.Span{Start: rest.End}) {
		// A stretch between gaps fails only by being empty.
		if high, err := s.Max(calendar.Span{Start: rest.Start, End: gap.Start}); err == nil {
			peak = decimal.Max(peak, high.Value)
		}
		rest.Start = gap.End
	}
	return peak
}
