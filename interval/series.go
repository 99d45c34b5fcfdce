package interval

import (
	"fmt"
	"iter"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
)

// Places is the number of decimal places that a series keeps, in its base unit.
const Places = 9

const hour = 3600

// A Series is evenly spaced values of one unit, with a record of which are
// missing and which are estimated. It is immutable, cheap to copy and safe for
// concurrent use. The zero Series is empty.
type Series struct {
	unit        Unit
	start, step int64 // Unix seconds; start is a multiple of step
	// A value is values[i] / divisor × 10^-Places. The divisor keeps means and
	// five-minute energy exact. A gap holds zero.
	values  []int64
	divisor int64
	bound   int64 // no magnitude in values is larger
	zeros   int   // each of values is a multiple of 10^zeros

	gaps, estimates runs
	// origins lets an error name the interval that a gap came from.
	origins []origin
}

// A Reading is the value of one interval.
type Reading struct {
	Start     time.Time
	Value     decimal.Decimal
	Estimated bool
}

// IsZero reports whether s has no intervals.
func (s Series) IsZero() bool { return len(s.values) == 0 }

// Unit returns KWh, KW or DollarsPerKWh, or zero for the zero Series.
func (s Series) Unit() Unit { return s.unit }

// Step returns the length of an interval.
func (s Series) Step() time.Duration { return time.Duration(s.step) * time.Second }

// Len returns the number of intervals, missing ones included.
func (s Series) Len() int { return len(s.values) }

// Span returns the time from the first interval's start to the last one's end.
func (s Series) Span() calendar.Span {
	if s.IsZero() {
		return calendar.Span{}
	}
	return s.extent().span()
}

// Gaps returns, in order, the stretches within s that have no values.
func (s Series) Gaps() []calendar.Span { return s.gaps.spans() }

// Estimated returns, in order, the stretches whose values are estimates or were
// computed from estimates.
func (s Series) Estimated() []calendar.Span { return s.estimates.spans() }

// String describes s without listing its values.
func (s Series) String() string {
	if s.IsZero() {
		return "empty series"
	}
	return fmt.Sprintf("%d × %v of %v, %v", s.Len(), s.Step(), s.unit, s.Span())
}

// Equal reports whether s and o have the same unit, intervals, values, gaps and
// estimates.
func (s Series) Equal(o Series) bool {
	return s.unit == o.unit && s.step == o.step && s.start == o.start &&
		slices.Equal(s.gaps, o.gaps) && slices.Equal(s.estimates, o.estimates) &&
		slices.EqualFunc(s.values, o.values, func(a, b int64) bool {
			return wide{}.plusProduct(a, o.divisor) == wide{}.plusProduct(b, s.divisor)
		})
}

// All yields the intervals that have values, in order.
func (s Series) All() iter.Seq[Reading] {
	return func(yield func(Reading) bool) {
		for _, r := range (runs{s.extent()}).without(s.gaps) {
			for t := r.from; t < r.until; t += s.step {
				if !yield(s.reading(t)) {
					return
				}
			}
		}
	}
}

// At returns the value of the interval that starts at t.
func (s Series) At(t time.Time) (decimal.Decimal, error) { return s.SumAt([]time.Time{t}) }

// SumAt returns the sum of [Series.At] over the instants, such as one clock hour
// of several days.
func (s Series) SumAt(starts []time.Time) (decimal.Decimal, error) {
	if s.step == 0 {
		return decimal.Decimal{}, ErrEmpty
	}
	var sum wide
	for _, t := range starts {
		if err := onStep(t, s.step); err != nil {
			return decimal.Decimal{}, err
		}
		r := run{t.Unix(), t.Unix() + s.step}
		if err := s.gapIn(r); err != nil {
			return decimal.Decimal{}, err
		}
		sum = sum.plus(s.values[(r.from-s.start)/s.step])
	}
	return sum.decimal(-Places, s.divisor), nil
}

// Covers returns nil if s has a value for every interval of span, and
// otherwise an error that names the first that is missing.
func (s Series) Covers(span calendar.Span) error {
	_, err := s.need(span)
	return err
}

// Slice returns the intervals that lie wholly within span. It shares s's memory.
func (s Series) Slice(span calendar.Span) Series {
	if s.IsZero() {
		return s
	}
	from := span.Start.Unix() + int64(min(span.Start.Nanosecond(), 1))
	return s.slice(run{ceilTo(from, s.step), floorTo(span.End.Unix(), s.step)})
}

func (s Series) slice(r run) Series {
	if r = r.clip(s.extent()); r.from >= r.until {
		r = run{s.start, s.start}
	}
	s.values, s.start = s.window(r), r.from
	s.gaps, s.estimates = s.gaps.within(r), s.estimates.within(r)
	return s
}

func (s *Series) extent() run { return run{s.start, s.start + s.step*int64(len(s.values))} }

// window returns the values of r, which is on the step and within s.
func (s *Series) window(r run) []int64 {
	return s.values[(r.from-s.start)/s.step : (r.until-s.start)/s.step]
}

func (s *Series) value(t int64) decimal.Decimal {
	return quotient(s.values[(t-s.start)/s.step], -Places, s.divisor)
}

func (s *Series) reading(t int64) Reading {
	return Reading{Start: instant(t), Value: s.value(t), Estimated: len(s.estimates.touching(run{t, t + s.step})) > 0}
}

// need returns span as a run for which s has every value.
func (s *Series) need(span calendar.Span) (run, error) {
	if s.step == 0 {
		return run{}, ErrEmpty
	}
	for _, t := range [...]time.Time{span.Start, span.End} {
		if err := onStep(t, s.step); err != nil {
			return run{}, err
		}
	}
	r := run{span.Start.Unix(), span.End.Unix()}
	switch {
	case r.until < r.from:
		return run{}, fmt.Errorf("%w: the span %v ends before it starts", ErrStep, span)
	case r.until == r.from:
		return run{s.start, s.start}, nil
	}
	return r, s.gapIn(r)
}

func onStep(t time.Time, step int64) error {
	if t.Unix()%step != 0 || t.Nanosecond() != 0 {
		return fmt.Errorf("%w: no interval of %v starts at %s", ErrStep, time.Duration(step)*time.Second, calendar.Format(t))
	}
	return nil
}
