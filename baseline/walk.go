package baseline

import (
	"errors"
	"fmt"
	"slices"
	"time"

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
	// starting is the starting level, once it has been needed.
	starting decimal.NullDecimal
}

// A usage is a day's energy in the event's clock hours.
type usage struct {
	day       calendar.Date
	estimated bool
	kwh       decimal.Decimal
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
	w.dropped = make([]Dropped, 0, w.WeekdayCandidates)
	usual := w.plainlyUsual()
	for back := w.StartDaysBefore; back <= w.LookbackDays; back++ {
		u, ok := w.ordinaryDay(w.day.AddDays(-back))
		if !ok || !u.kwh.GreaterThan(usual) && w.dropIfLow(u) {
			continue
		}
		if w.keep(u); len(w.kept) == w.WeekdayCandidates {
			return nil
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

// usageOn fails if d lacks an hour of the weather adjustment or of the event.
func (w *walk) usageOn(d calendar.Date) (usage, error) {
	u := usage{day: d}
	var store [2]calendar.Span
	spans := w.adjustment.appendSpans(store[:0], d)
	firstOfEvent := len(spans)
	for i, span := range w.hours.appendSpans(spans, d) {
		var kwh decimal.Decimal
		var err error
		if i < firstOfEvent {
			err = w.load.Covers(span)
		} else {
			kwh, err = w.load.Sum(span)
		}
		if err != nil {
			return u, err
		}
		u.kwh, u.estimated = exact.Plus(u.kwh, kwh), u.estimated || w.estimates.Hours(span) > 0
	}
	return u, nil
}

// total adds up the basis days' load in some clock hours.
func (w *walk) total(basis []usage, hours clock) (decimal.Decimal, error) {
	starts := make([]time.Time, 0, 16)
	for _, u := range basis {
		for _, hour := range hours {
			starts = append(starts, u.day.At(hour))
		}
	}
	return w.load.SumAt(starts)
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
