package baseline

import (
	"fmt"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/interval"
)

// A Baseline is the load expected in each hour of an event, and how it arose.
type Baseline struct {
	// KW is the baseline for each hour, after any weather adjustment.
	KW []decimal.Decimal
	// AverageDayKW is each hour's mean over the basis days.
	AverageDayKW []decimal.Decimal
	// Candidates are the days that were kept, latest first.
	Candidates []Candidate
	// Dropped are the days that the walk passed over, latest first. One dropped
	// for [MissingData] might have changed the result.
	Dropped []Dropped
	// Weather is nil for [AverageDay].
	Weather *Adjustment
	// Estimated reports whether a candidate or the adjustment used an
	// estimated value.
	Estimated bool
	// Day is the day to which the event belongs.
	Day calendar.Date
	// Parameters are those in force, with their defaults filled in.
	Parameters Parameters
}

// A Candidate is a day that a baseline kept.
type Candidate struct {
	Day calendar.Date
	// UsageKW is the day's mean load over the event's clock hours.
	UsageKW decimal.Decimal
	// Basis reports whether the day is among those that are averaged.
	Basis bool
	// Curtailed reports that an event touched an hour that was read. Only a
	// weekend's baseline, or [Parameters.KeepEventDays], keeps such a day.
	Curtailed bool
}

// Compute returns the baseline of a load, given as energy or demand, for one
// event. The steps and numbers below are NYISO's, which Rider U's definition of
// the CBL names; [Parameters] change each of them.
//
// For an event on a weekday, a holiday included:
//
//  1. A day's usage is its mean load in the event's clock hours. The level
//     begins as the highest load of any such hour in the 30 days before the
//     event, as far as there is data, curtailed hours aside.
//  2. Going back from two days before the event, weekends, [Readings.Holidays],
//     event days and the eve of each other event day are dropped. So is a day on
//     which an hour that the method needs was curtailed, or has no value.
//  3. A day whose usage is under 25% of a positive level is dropped. Any other
//     is kept, and the level becomes the mean usage of the days kept
//     ([Readings.LowUsageLevel]).
//  4. The walk ends with ten days, or fails with a [*TooFewDaysError] 60 days
//     before the event.
//  5. Each hour's baseline is its mean over the five days of highest usage; of
//     equal days the later one ranks higher.
//
// For an event on a weekend, it is the mean of the higher two of the three
// previous same days of the week. None is dropped, so a gap in them is an error.
//
// [WeatherAdjusted] then fits the result to the event's day: see [Adjustment].
func Compute(load interval.Series, event Event, method Method, rules Rules) (Baseline, error) {
	var l check.List
	l.Add("event", "", event.Check())
	check.Choice(&l, "baseline", methodNames, method)
	rules = rules.resolve(&l)
	hourly := hourlyLoad(&l, "load", load)
	if err := l.Err(); err != nil {
		return Baseline{}, err
	}
	c := callOf(event, rules.Curtailed)
	b, err := newHistory(hourly, rules, rules.curtailments(c)).baseline(c, method, nil)
	l.Add("load", "", err)
	return b, l.Err()
}

func hourlyLoad(l *check.List, field string, load interval.Series) interval.Series {
	if load.IsZero() {
		l.Missing(field, "")
		return load
	}
	hourly, err := load.HourlyEnergy()
	l.Add(field, "", err)
	return hourly
}

// A history is one account's hourly load under resolved rules.
type history struct {
	load      interval.Series
	usualKW   decimal.Decimal
	estimates interval.Mask
	curtailed curtailments
	Parameters
	Readings
}

func newHistory(hourly interval.Series, rules Rules, curtailed curtailments) *history {
	return &history{hourly, usualAbove(hourly, rules.Parameters.LowUsageShare.Decimal), interval.NewMask(hourly.Estimated()...), curtailed, rules.Parameters, rules.Readings}
}

// baseline is Compute on checked input. If adjustOn is not empty, it replaces
// the hours of the weather adjustment.
func (h *history) baseline(event call, method Method, adjustOn []time.Time) (Baseline, error) {
	b := Baseline{Day: event.day(), Parameters: h.Parameters}
	w := walk{history: h, day: b.Day, hours: clockOf(b.Day, event.appendStarts(make([]time.Time, 0, 24)))}
	if method == WeatherAdjusted {
		b.Weather = h.adjustmentHours(event, adjustOn)
		w.weatherHours = clockOf(w.day, b.Weather.Hours)
	}
	basis, err := w.chooseBasis()
	if err != nil {
		return Baseline{}, err
	}
	b.Candidates, b.Dropped, b.Estimated = w.candidates(basis), w.dropped, w.estimated
	totals := make([]decimal.Decimal, event.Hours)
	b.AverageDayKW = make([]decimal.Decimal, event.Hours)
	for i := range totals {
		if totals[i], err = w.total(basis, w.hours[i:i+1]); err != nil {
			return Baseline{}, err
		}
		b.AverageDayKW[i] = exact.DivInt(totals[i], len(basis))
	}
	if method == AverageDay {
		b.KW = slices.Clone(b.AverageDayKW)
		return b, nil
	}
	if b.KW, err = w.adjust(b.Weather, basis, totals); err != nil {
		return Baseline{}, fmt.Errorf("weather adjustment: %w", err)
	}
	b.Estimated = b.Estimated || slices.ContainsFunc(b.Weather.Hours, func(t time.Time) bool { return h.isEstimated(calendar.HoursFrom(t, 1)) })
	return b, nil
}

// at returns the load of each hour.
func (h *history) at(e Event) ([]decimal.Decimal, error) {
	kw := make([]decimal.Decimal, e.Hours)
	for i, t := range e.appendStarts(make([]time.Time, 0, 24)) {
		var err error
		if kw[i], err = h.load.At(t); err != nil {
			return nil, err
		}
	}
	return kw, nil
}

func (h *history) isEstimated(span calendar.Span) bool { return h.estimates.Hours(span) > 0 }
