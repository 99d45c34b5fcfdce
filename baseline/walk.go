package baseline

import (
	"errors"
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/interval"
)

// A walk goes back from one event and chooses the days of its baseline.
type walk struct {
	*history
	day               calendar.Date
	hours, adjustment clock

	kept      []usage
	dropped   []Dropped
	estimated bool
}

// A usage is a day's energy in the event's clock hours and in those of the
// weather adjustment.
type usage struct {
	day                calendar.Date
	kwh, adjustmentKWh decimal.Decimal
	estimated          bool
}

// chooseBasis fills w.kept and returns those of its days that are averaged.
func (w *walk) chooseBasis() ([]usage, error) {
	keep, n := w.keepWeekdays, w.WeekdayBasis
	if w.day.IsWeekend() {
		keep, n = w.keepWeekendDays, w.WeekendBasis
	}
	w.kept = make([]usage, 0, 2*n)
	if err := keep(); err != nil {
		return nil, err
	}
	ranked := slices.Clone(w.kept)
	slices.SortStableFunc(ranked, func(a, b usage) int { return b.kwh.Cmp(a.kwh) })
	return ranked[:n], nil
}

func (w *walk) keepWeekendDays() error {
	for week := 1; week <= w.WeekendCandidates; week++ {
		u, err := w.usageOn(w.day.AddDays(-7 * week))
		if err != nil {
			return fmt.Errorf("weekend baseline day %v: %w", u.day, err)
		}
		w.keep(u)
	}
	return nil
}

func (w *walk) keepWeekdays() error {
	// The level is levelKWh / (levelDays × hours), kept apart to divide last.
	var levelKWh, keptKWh decimal.Decimal
	levelDays := 0
	for back := w.StartDaysBefore; back <= w.LookbackDays; back++ {
		u, ok := w.ordinaryDay(w.day.AddDays(-back))
		if !ok {
			continue
		}
		if levelDays == 0 && !w.isPlainlyUsual(u) {
			levelKWh, levelDays = w.startingLevel().Mul(exact.Int(len(w.hours))), 1
		}
		least := levelKWh.Mul(w.LowUsageShare.Decimal)
		if levelKWh.IsPositive() && exact.Below(u.kwh.Mul(exact.Int(levelDays)), least) {
			w.dropped = append(w.dropped, Dropped{
				Day: u.day, Reason: LowUsage,
				UsageKW: exact.DivInt(u.kwh, len(w.hours)), ThresholdKW: exact.DivInt(least, levelDays*len(w.hours)),
			})
			continue
		}
		if w.keep(u); len(w.kept) == w.WeekdayCandidates {
			return nil
		}
		if w.LowUsageLevel == RunningLevel {
			keptKWh = exact.Plus(keptKWh, u.kwh)
			levelKWh, levelDays = keptKWh, len(w.kept)
		}
	}
	return &TooFewDaysError{Found: len(w.kept), Needed: w.WeekdayCandidates, Dropped: w.dropped}
}

// ordinaryDay returns d's usage, or drops d for what the calendar or the data
// say of it.
func (w *walk) ordinaryDay(d calendar.Date) (usage, bool) {
	drop := Dropped{Day: d, Reason: w.eventDays.exclusion(d, w.Holidays)}
	if drop.Reason == 0 && w.eventDays[d.AddDays(1)] {
		drop.Reason = DayBeforeEvent
	}
	if drop.Reason == 0 {
		// Whole hours of an hourly series can fail only by a gap.
		u, err := w.usageOn(d)
		gap, missing := errors.AsType[*interval.GapError](err)
		if !missing {
			return u, true
		}
		drop.Reason, drop.Missing = MissingData, gap.Start
	}
	w.dropped = append(w.dropped, drop)
	return usage{}, false
}

func (w *walk) keep(u usage) {
	w.kept, w.estimated = append(w.kept, u), w.estimated || u.estimated
}

func (w *walk) usageOn(d calendar.Date) (u usage, err error) {
	u.day = d
	if u.adjustmentKWh, err = w.energy(w.adjustment, &u); err == nil {
		u.kwh, err = w.energy(w.hours, &u)
	}
	return u, err
}

// energy adds up c's hours on u's day, and marks u if any is estimated.
func (w *walk) energy(c clock, u *usage) (kwh decimal.Decimal, err error) {
	var store [1]calendar.Span
	for _, span := range c.appendSpans(store[:0], u.day) {
		part, err := w.load.Sum(span)
		if err != nil {
			return kwh, err
		}
		kwh, u.estimated = exact.Plus(kwh, part), u.estimated || w.estimates.Hours(span) > 0
	}
	return kwh, nil
}

// isPlainlyUsual reports whether u would pass even if the level were the highest
// load at any hour of the days that set it. That one look-up spares most walks
// the thirty of startingLevel.
func (w *walk) isPlainlyUsual(u usage) bool {
	peak, err := w.load.Max(calendar.Between(w.day.AddDays(-w.LevelDays), w.day.AddDays(slices.Max(w.hours)/24)))
	return err == nil && exact.Below(peak.Value.Mul(w.LowUsageShare.Decimal).Mul(exact.Int(len(w.hours))), u.kwh)
}

// startingLevel returns the highest load in the event's clock hours on the days
// before it. A level that is not positive tests nothing, so zero stands for it.
func (w *walk) startingLevel() (level decimal.Decimal) {
	var store [1]calendar.Span
	for back := 1; back <= w.LevelDays; back++ {
		for _, span := range w.hours.appendSpans(store[:0], w.day.AddDays(-back)) {
			if peak, err := w.load.Max(span); err == nil {
				level = decimal.Max(level, peak.Value)
				continue
			}
			for r := range w.load.Slice(span).All() {
				level = decimal.Max(level, r.Value)
			}
		}
	}
	return level
}

// hourTotals adds up the basis days' load in each of the event's clock hours.
func (w *walk) hourTotals(basis []usage) ([]decimal.Decimal, error) {
	byHour := make([]decimal.Decimal, len(w.hours)*len(basis))
	for day, u := range basis {
		loads, err := w.at(w.hours.on(u.day))
		if err != nil {
			return nil, err
		}
		for hour, kw := range loads {
			byHour[hour*len(basis)+day] = kw
		}
	}
	totals := make([]decimal.Decimal, 0, len(w.hours))
	for hour := range slices.Chunk(byHour, len(basis)) {
		totals = append(totals, exact.Sum(hour...))
	}
	return totals, nil
}

func (w *walk) candidates(basis []usage) []Candidate {
	list := make([]Candidate, len(w.kept))
	for i, u := range w.kept {
		list[i] = Candidate{
			Day: u.day, UsageKW: exact.DivInt(u.kwh, len(w.hours)),
			Basis: slices.ContainsFunc(basis, func(b usage) bool { return b.day == u.day }),
		}
	}
	return list
}
