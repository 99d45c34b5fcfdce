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
	day                 calendar.Date
	hours, weatherHours clock

	kept      []usage
	dropped   []Dropped
	estimated bool
	// startingKW is the level before any day is kept, once it has been needed.
	startingKW   decimal.NullDecimal
	plainlyUsual decimal.Decimal
}

// A usage is a day's energy in the event's clock hours.
type usage struct {
	day                  calendar.Date
	estimated, curtailed bool
	kwh                  decimal.Decimal
}

// chooseBasis fills w.kept and returns those of its days that are averaged.
func (w *walk) chooseBasis() ([]usage, error) {
	var err error
	n := w.WeekendBasis
	switch {
	case !w.byWeek(w.day):
		n, err = w.WeekdayBasis, w.keepOrdinaryDays(w.StartDaysBefore, 1, w.WeekdayCandidates)
	case w.ScreenWeekends:
		err = w.keepOrdinaryDays(7, 7, w.WeekendCandidates)
	default:
		err = w.keepWeekendDays()
	}
	if err != nil {
		return nil, err
	}
	ranked := slices.Clone(w.kept)
	slices.SortStableFunc(ranked, func(a, b usage) int { return b.kwh.Cmp(a.kwh) })
	if w.Selection == MiddleDays {
		ranked = ranked[(len(ranked)-n)/2:]
	}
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

// keepOrdinaryDays goes back by so many days at a time until it has kept n.
func (w *walk) keepOrdinaryDays(first, stride, n int) error {
	w.plainlyUsual, w.kept = w.usualKW.Mul(exact.Int(len(w.hours))), make([]usage, 0, n)
	dropped := make([]Dropped, 0, 32) // on the stack
	for back := first; back <= w.LookbackDays && len(w.kept) < n; back += stride {
		if u, drop := w.screen(w.day.AddDays(-back)); drop.Reason != 0 {
			dropped = append(dropped, drop)
		} else {
			w.keep(u)
		}
	}
	if w.dropped = append([]Dropped{}, dropped...); len(w.kept) == n {
		return nil
	}
	return &TooFewDaysError{Found: len(w.kept), Needed: n, Dropped: w.dropped}
}

// screen returns d's usage, or a reason to drop it.
func (w *walk) screen(d calendar.Date) (usage, Dropped) {
	if reason := w.exclusion(d); reason != 0 {
		return usage{}, Dropped{Day: d, Reason: reason}
	}
	// Whole hours of an hourly series can fail only by a gap.
	u, err := w.usageOn(d)
	if u.curtailed && !w.KeepEventDays {
		return u, Dropped{Day: d, Reason: Curtailed}
	}
	if gap, missing := errors.AsType[*interval.GapError](err); missing {
		return u, Dropped{Day: d, Reason: MissingData, Missing: gap.Start}
	}
	return u, w.lowUsage(u)
}

// exclusion says what the calendar has against d, or returns zero.
func (w *walk) exclusion(d calendar.Date) Reason {
	switch next := d.AddDays(1); {
	case d.IsWeekend() && !w.day.IsWeekend() && !w.KeepWeekends:
		return Weekend
	case !w.KeepHolidays && w.Holidays.Contains(d):
		return Holiday
	case !w.KeepEventDays && w.curtailed.days[d]:
		return EventDay
	case !w.KeepDayBeforeEvent && w.curtailed.days[next] && next != w.day:
		// StartDaysBefore alone decides on the eve of this event.
		return DayBeforeEvent
	}
	return 0
}

func (w *walk) keep(u usage) {
	w.kept, w.estimated = append(w.kept, u), w.estimated || u.estimated
}

// usageOn fails if d lacks an hour of the weather adjustment or of the event.
// It says even then whether one was curtailed.
func (w *walk) usageOn(d calendar.Date) (usage, error) {
	var store [2]calendar.Span
	weather := w.weatherHours.appendSpans(store[:0], d)
	all := w.hours.appendSpans(weather, d)
	u := usage{day: d, curtailed: slices.ContainsFunc(all, w.curtailed.touches), estimated: slices.ContainsFunc(all, w.isEstimated)}
	for _, span := range weather {
		if err := w.load.Covers(span); err != nil {
			return u, err
		}
	}
	for _, span := range all[len(weather):] {
		kwh, err := w.load.Sum(span)
		if err != nil {
			return u, err
		}
		u.kwh = exact.Plus(u.kwh, kwh)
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
			Day: u.day, UsageKW: exact.DivInt(u.kwh, len(w.hours)), Curtailed: u.curtailed,
			Basis: slices.ContainsFunc(basis, func(b usage) bool { return b.day == u.day }),
		}
	}
	return list
}
