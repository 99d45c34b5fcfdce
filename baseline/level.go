package baseline

import (
	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/interval"
)

// dropIfLow drops u if it used too little against the level, and reports that.
func (w *walk) dropIfLow(u usage) bool {
	levelKWh, days := w.level()
	least := levelKWh.Mul(w.LowUsageShare.Decimal)
	if !levelKWh.IsPositive() || !exact.Below(u.kwh.Mul(exact.Int(days)), least) {
		return false
	}
	w.dropped = append(w.dropped, Dropped{
		Day: u.day, Reason: LowUsage,
		UsageKW: exact.DivInt(u.kwh, len(w.hours)), ThresholdKW: exact.DivInt(least, days*len(w.hours)),
	})
	return true
}

// level returns the usage level as kWh over so many days, to be divided last.
func (w *walk) level() (kwh decimal.Decimal, days int) {
	if w.LowUsageLevel == RunningLevel && len(w.kept) > 0 {
		each := make([]decimal.Decimal, len(w.kept))
		for i, u := range w.kept {
			each[i] = u.kwh
		}
		return exact.Sum(each...), len(w.kept)
	}
	if !w.starting.Valid {
		w.starting = exact.Given(w.startingLevel())
	}
	return w.starting.Decimal.Mul(exact.Int(len(w.hours))), 1
}

// startingLevel returns the highest load in the event's clock hours on the days
// before it. A level that is not positive tests nothing, so zero stands for it.
func (w *walk) startingLevel() (level decimal.Decimal) {
	var store [1]calendar.Span
	for back := 1; back <= w.LevelDays; back++ {
		for _, span := range w.hours.appendSpans(store[:0], w.day.AddDays(-back)) {
			level = decimal.Max(level, peakOf(w.load.Slice(span)))
		}
	}
	return level
}

// plainlyUsual returns kWh above which a day would pass even if the level were the
// load's peak. Most days are, and so need no level. It is rounded up to the places
// of a series, since decimals of equal places compare quickly.
func (w *walk) plainlyUsual() decimal.Decimal {
	kwh := w.peak.Mul(w.LowUsageShare.Decimal).Mul(exact.Int(len(w.hours)))
	return exact.Round(kwh, interval.Places).Add(lastPlace)
}

var lastPlace = decimal.New(1, -interval.Places)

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
