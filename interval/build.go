package interval

import (
	"fmt"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
)

const (
	maxIntervals = 6_000_000
	maxSeconds   = 50 * 366 * 24 * hour
)

// New returns the series whose values follow one another from start.
func New(unit Unit, start time.Time, step time.Duration, values []decimal.Decimal) (Series, error) {
	s, exponent, err := consecutive(unit, start, step, len(values))
	if err != nil {
		return Series{}, err
	}
	for i, d := range values {
		v, err := scaleDecimal(d, exponent)
		if err != nil {
			return Series{}, at(s.start+int64(i)*s.step, err)
		}
		s.values[i], s.bound, s.zeros = v, max(s.bound, v, -v), zerosWith(s.zeros, int(d.Exponent())+exponent)
	}
	return s, nil
}

// zerosWith returns a series' zeros once it holds an integer × 10^exponent too.
func zerosWith(zeros, exponent int) int { return min(zeros, max(exponent+Places, 0)) }

// FromScaled is like [New] for values stored as integers: each is
// values[i] × 10^exponent of unit. It allocates no decimals.
func FromScaled(unit Unit, start time.Time, step time.Duration, values []int64, exponent int8) (Series, error) {
	s, shift, err := consecutive(unit, start, step, len(values))
	if err != nil {
		return Series{}, err
	}
	// Where the lowest and the highest value fit, all do, and each needs only a
	// multiplication.
	shift += int(exponent)
	s.zeros = zerosWith(s.zeros, shift)
	factor, errFactor := scale(1, shift)
	low, errLow := scale(slices.Min(values), shift)
	high, errHigh := scale(slices.Max(values), shift)
	if errFactor == nil && errLow == nil && errHigh == nil {
		for i, coefficient := range values {
			s.values[i] = coefficient * factor
		}
		s.bound = max(high, -low)
		return s, nil
	}
	for i, coefficient := range values {
		v, err := scale(coefficient, shift)
		if err != nil {
			return Series{}, at(s.start+int64(i)*s.step, err)
		}
		s.values[i], s.bound = v, max(s.bound, v, -v)
	}
	return s, nil
}

// FromReadings returns the series of readings in any order, such as the rows of
// a query, under the rules of [Builder].
func FromReadings(unit Unit, step time.Duration, readings []Reading) (Series, error) {
	b := NewBuilder(unit, step, len(readings))
	for _, r := range readings {
		if err := b.Add(r); err != nil {
			return Series{}, err
		}
	}
	return b.Series()
}

// A Builder collects readings, in any order, into a series. An interval that
// gets no value is a gap. One that gets the same value again counts once; one
// that gets another is an [ErrConflict]. After a failed call, [Builder.Series]
// fails too, so no reading is lost unnoticed.
type Builder struct {
	empty    Series
	exponent int
	rows     []row
	extent   run
	repeats  int
	err      error
}

type row struct {
	start, value int64
	state        state
}

type state uint8

const (
	missing state = iota
	estimated
	measured
)

// NewBuilder returns a builder for values of unit at that step, with room for
// capacity readings; more may be added.
func NewBuilder(unit Unit, step time.Duration, capacity int) *Builder {
	b := &Builder{rows: make([]row, 0, min(max(capacity, 0), maxIntervals))}
	b.empty, b.exponent, b.err = blank(unit, step)
	return b
}

// Add records a reading.
func (b *Builder) Add(r Reading) error {
	v, err := scaleDecimal(r.Value, b.exponent)
	b.empty.zeros = zerosWith(b.empty.zeros, int(r.Value.Exponent())+b.exponent)
	return b.add(r.Start, v, stateOf(r.Estimated), err)
}

// AddScaled records the value coefficient × 10^exponent without allocating.
func (b *Builder) AddScaled(start time.Time, coefficient int64, exponent int8, isEstimate bool) error {
	v, err := scale(coefficient, int(exponent)+b.exponent)
	b.empty.zeros = zerosWith(b.empty.zeros, int(exponent)+b.exponent)
	return b.add(start, v, stateOf(isEstimate), err)
}

// AddGap makes the series reach the interval at start without giving it a value.
func (b *Builder) AddGap(start time.Time) error { return b.add(start, 0, missing, nil) }

func stateOf(isEstimate bool) state {
	if isEstimate {
		return estimated
	}
	return measured
}

func (b *Builder) add(start time.Time, value int64, st state, err error) error {
	t, step := start.Unix(), b.empty.step
	switch {
	case b.err != nil:
	case step == 0:
		b.err = fmt.Errorf("%w: use NewBuilder", ErrUnit)
	case err != nil:
		b.err = at(t, err)
	case t%step != 0 || start.Nanosecond() != 0:
		b.err = onStep(start, step)
	default:
		if len(b.rows) == 0 {
			b.extent = run{t, t}
		}
		b.extent = run{min(b.extent.from, t), max(b.extent.until, t+step)}
		if seconds := b.extent.until - b.extent.from; seconds > maxSeconds || seconds > maxIntervals*step || seconds < 0 {
			b.err = tooLong(b.extent.span())
		}
		b.rows = append(b.rows, row{t, value, st})
	}
	return b.err
}

// Series returns the series from the earliest interval given to the latest.
func (b *Builder) Series() (Series, error) {
	if b.err != nil {
		return Series{}, b.err
	}
	if len(b.rows) == 0 {
		return Series{}, ErrEmpty
	}
	s := b.empty
	s.start = b.extent.from
	s.values = make([]int64, (b.extent.until-s.start)/s.step)
	states := make([]state, len(s.values))
	b.repeats = 0
	for _, r := range b.rows {
		if r.state == missing {
			continue
		}
		i := uint32(r.start-s.start) / uint32(s.step)
		if states[i] != missing {
			if s.values[i] != r.value {
				return Series{}, at(r.start, fmt.Errorf("%w: %s and %s %v", ErrConflict,
					exact.Text(s.value(r.start)), exact.Text(decimal.New(r.value, -Places)), s.unit))
			}
			b.repeats++
		}
		s.values[i], states[i], s.bound = r.value, max(states[i], r.state), max(s.bound, r.value, -r.value)
	}
	for i, st := range states {
		switch t := s.start + int64(i)*s.step; st {
		case missing:
			s.gaps = s.gaps.with(run{t, t + s.step})
		case estimated:
			s.estimates = s.estimates.with(run{t, t + s.step})
		case measured:
		}
	}
	s.gaps, s.estimates = slices.Clip(s.gaps), slices.Clip(s.estimates)
	return s, nil
}

// Repeats returns how many readings the last call of [Builder.Series] found to
// repeat an earlier one.
func (b *Builder) Repeats() int { return b.repeats }

// blank returns a series with no values yet, and the power of ten that converts
// unit to its base.
func blank(unit Unit, step time.Duration) (Series, int, error) {
	base, exponent := unit.Base()
	if base == 0 {
		return Series{}, 0, fmt.Errorf("%w: give one of %s", ErrUnit, unitNames.List())
	}
	if step < time.Second || step%time.Second != 0 || time.Hour%step != 0 {
		return Series{}, 0, fmt.Errorf("%w: a step of %v does not divide an hour into whole seconds", ErrStep, step)
	}
	return Series{unit: base, step: int64(step / time.Second), divisor: 1, zeros: Places}, exponent, nil
}

func consecutive(unit Unit, start time.Time, step time.Duration, n int) (Series, int, error) {
	s, exponent, err := blank(unit, step)
	if err != nil {
		return Series{}, 0, err
	}
	if n == 0 {
		return Series{}, 0, ErrEmpty
	}
	s.start = start.Unix()
	if seconds := int64(n) * s.step; n > maxIntervals || seconds > maxSeconds {
		return Series{}, 0, tooLong(run{s.start, s.start + seconds}.span())
	}
	s.values = make([]int64, n)
	return s, exponent, onStep(start, s.step)
}

func tooLong(span calendar.Span) error {
	return fmt.Errorf("%w: %v is over 50 years or %d intervals", ErrOverflow, span, maxIntervals)
}

func at(unix int64, err error) error {
	return fmt.Errorf("interval starting %s: %w", calendar.Format(instant(unix)), err)
}
