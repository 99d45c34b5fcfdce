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

// Rules are the inputs of a baseline that hold for every event. The zero value
// is the NYISO method under the default readings, with no other events.
type Rules struct {
	// EventDays are the days of the participant's events and tests, those of
	// other programs included.
	EventDays  []calendar.Date
	Parameters Parameters
	Readings   Readings
}

// resolve checks r and fills in its defaults.
func (r Rules) resolve(l *check.List) Rules {
	r.Parameters = r.Parameters.resolve(l, "baseline_parameters")
	r.Readings.check(l)
	checkDays(l, "event_days", r.EventDays)
	return r
}

func checkDays(l *check.List, field string, days []calendar.Date) {
	if i := slices.IndexFunc(days, calendar.Date.IsZero); i >= 0 {
		l.Missing(check.Index(field, i), "")
	}
}

// A Baseline is the load expected in each hour of an event, and how it arose.
type Baseline struct {
	// KW is the baseline for each hour, after any weather adjustment.
	KW []decimal.Decimal
	// AverageDayKW is each hour's mean over the basis days.
	AverageDayKW []decimal.Decimal
	// Candidates are the days that were kept, latest first.
	Candidates []Candidate
	// Dropped are the days that the walk passed over, latest first.
	Dropped []Dropped
	// Weather is nil for [AverageDay].
	Weather *Adjustment
	// Estimated reports whether a candidate or the adjustment used an
	// estimated value.
	Estimated bool
}

// A Candidate is a day that a baseline kept.
type Candidate struct {
	Day calendar.Date
	// UsageKW is the day's mean load over the event's clock hours.
	UsageKW decimal.Decimal
	// Basis reports whether the day is among those of highest usage, which are
	// averaged.
	Basis bool
}

// Compute returns the NYISO baseline of a load, given as energy or demand, for
// one event. The numbers below are the default [Parameters].
//
// For an event on a weekday, a holiday included:
//
//  1. A day's usage is its mean load in the event's clock hours. The level
//     begins as the highest load of any such hour in the 30 days before the
//     event, as far as there is data.
//  2. Going back from two days before the event, weekends, holidays, event days
//     and the eve of each event day are dropped, as is a day that lacks an hour
//     that the method needs.
//  3. A day whose usage is under 25% of a positive level is dropped. Any other
//     is kept, and the level becomes the mean usage of the days kept.
//  4. The walk ends with ten days, or fails with a [*TooFewDaysError] 60 days
//     before the event.
//  5. Each hour's baseline is its mean over the five days of highest usage; of
//     equal days the later one wins.
//
// For an event on a weekend, it is the mean of the higher two of the three
// previous same days of the week. None is dropped, so a gap in them is an error.
//
// [WeatherAdjusted] then scales the result: see [Adjustment].
func Compute(load interval.Series, event Event, method Method, rules Rules) (Baseline, error) {
	var l check.List
	l.Add("event", "", event.Check())
	check.Choice(&l, "baseline", methodNames, method)
	rules = rules.resolve(&l)
	hourly := hourlyLoad(&l, "load", load)
	if err := l.Err(); err != nil {
		return Baseline{}, err
	}
	b, err := newHistory(hourly, rules, newDaySet(rules.EventDays)).baseline(event, method, nil)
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
	peak      decimal.Decimal
	estimates interval.Mask
	eventDays daySet
	Parameters
	Readings
}

func newHistory(hourly interval.Series, rules Rules, eventDays daySet) *history {
	return &history{hourly, peakOf(hourly), interval.NewMask(hourly.Estimated()...), eventDays, rules.Parameters, rules.Readings}
}

// baseline is Compute on checked input. If adjustOn is not empty, it replaces
// the hours of the weather adjustment.
func (h *history) baseline(event Event, method Method, adjustOn []time.Time) (Baseline, error) {
	w := walk{history: h, day: event.Day()}
	w.hours = clockOf(w.day, event.starts())
	if method == WeatherAdjusted {
		if len(adjustOn) == 0 {
			adjustOn = Event{event.Start.Add(-time.Duration(h.AdjustmentLeadHours) * time.Hour), h.AdjustmentHours}.starts()
		}
		w.adjustment = clockOf(w.day, adjustOn)
	}
	basis, err := w.chooseBasis()
	if err != nil {
		return Baseline{}, err
	}
	b := Baseline{Candidates: w.candidates(basis), Dropped: w.dropped, Estimated: w.estimated}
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
	if b.Weather, b.KW, err = w.adjust(adjustOn, basis, totals); err != nil {
		return Baseline{}, fmt.Errorf("weather adjustment: %w", err)
	}
	b.Estimated = b.Estimated || h.anyEstimated(adjustOn)
	return b, nil
}

// at returns the load of each hour.
func (h *history) at(starts []time.Time) ([]decimal.Decimal, error) {
	kw := make([]decimal.Decimal, len(starts))
	for i, t := range starts {
		var err error
		if kw[i], err = h.load.At(t); err != nil {
			return nil, err
		}
	}
	return kw, nil
}

func (h *history) anyEstimated(starts []time.Time) bool {
	return slices.ContainsFunc(starts, func(t time.Time) bool { return h.estimates.Hours(calendar.HoursFrom(t, 1)) > 0 })
}
