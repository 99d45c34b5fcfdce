package interval

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// Hourly rolls s up to clock hours: energy is added, and demand and prices are
// averaged. An hour that lacks any interval is a gap, and an hour with any
// estimate is estimated.
func (s Series) Hourly() (Series, error) {
	if s.IsZero() {
		return Series{}, ErrEmpty
	}
	if s.step == hour {
		return s, nil
	}
	return s.rolledUp(func(sums []int64, whole run) { rollUp(sums, s.window(whole), int(hour/s.step)) })
}

// rolledUp returns s by the hour. It calls add to sum the hours that s covers
// whole.
func (s Series) rolledUp(add func(sums []int64, whole run)) (Series, error) {
	h, in, n := s, s.extent(), hour/s.step
	var err error
	if h.bound, err = times(s.bound, n); err != nil {
		return Series{}, err
	}
	if s.unit != KWh {
		h.divisor *= n
	}
	out := run{floorTo(in.from, hour), ceilTo(in.until, hour)}
	h.start, h.step, h.values = out.from, hour, make([]int64, (out.until-out.from)/hour)
	if whole := (run{ceilTo(in.from, hour), floorTo(in.until, hour)}); whole.from < whole.until {
		add(h.window(whole), whole)
	}
	h.gaps = union(s.gaps, runs{out}.without(runs{in})).widened(hour)
	h.estimates, h.origins = s.estimates.widened(hour), append(slices.Clip(s.origins), s.origin(""))
	h.clearGaps()
	return h, nil
}

// clearGaps restores, in a series still being built, that a gap holds zero and
// is not an estimate.
func (s *Series) clearGaps() {
	for _, gap := range s.gaps {
		clear(s.window(gap))
	}
	s.estimates = s.estimates.without(s.gaps)
}

// Energy returns s in kWh for each interval. It fails on prices.
func (s Series) Energy() (Series, error) {
	if err := s.needQuantity(); err != nil {
		return Series{}, err
	}
	if s.unit == KW {
		s.unit, s.divisor = KWh, s.divisor*(hour/s.step)
	}
	return s, nil
}

// Demand returns s in kW, the mean over each interval. It fails on prices.
func (s Series) Demand() (Series, error) {
	if err := s.needQuantity(); err != nil {
		return Series{}, err
	}
	n := hour / s.step
	switch {
	case s.unit == KW:
	case s.divisor%n == 0:
		s.divisor /= n
	default:
		var err error
		if s, err = s.multiplied(n); err != nil {
			return Series{}, err
		}
	}
	s.unit = KW
	return s, nil
}

func (s *Series) needQuantity() error {
	if s.step == 0 {
		return ErrEmpty
	}
	if s.unit == DollarsPerKWh {
		return fmt.Errorf("%w: prices were given where energy or demand is needed", ErrUnit)
	}
	return nil
}

// multiplied returns s with each stored value multiplied by n.
func (s Series) multiplied(n int64) (Series, error) {
	if n == 1 {
		return s, nil
	}
	bound, err := times(s.bound, n)
	if err != nil {
		return Series{}, err
	}
	values := make([]int64, len(s.values))
	for i, v := range s.values {
		values[i] = v * n
	}
	s.values, s.bound = values, bound
	return s, nil
}

// Add returns s + o over the time that both cover. They must have the same unit
// and step. An interval that either lacks is a gap.
func (s Series) Add(o Series) (Series, error) { return s.combine(o, 1) }

// Sub returns s − o under the rules of [Series.Add].
func (s Series) Sub(o Series) (Series, error) { return s.combine(o, -1) }

func (s Series) combine(o Series, sign int64) (Series, error) {
	shared := s.extent().clip(o.extent())
	switch {
	case s.IsZero() || o.IsZero():
		return Series{}, ErrEmpty
	case s.unit != o.unit:
		return Series{}, fmt.Errorf("%w: %v cannot be combined with %v", ErrUnit, s.unit, o.unit)
	case s.step != o.step:
		return Series{}, fmt.Errorf("%w: steps of %v and %v; roll both up to hours first", ErrStep, s.Step(), o.Step())
	case shared.from >= shared.until:
		return Series{}, fmt.Errorf("%w: %v and %v share no interval", ErrEmpty, s.Span(), o.Span())
	}
	common := gcd(s.divisor, o.divisor)
	a, errA := s.slice(shared).multiplied(o.divisor / common)
	b, errB := o.slice(shared).multiplied(s.divisor / common)
	if err := errors.Join(errA, errB); err != nil {
		return Series{}, err
	}
	if a.bound > math.MaxInt64-b.bound {
		return Series{}, errResult
	}
	values, others := make([]int64, len(a.values)), b.values[:len(a.values)]
	for i, v := range a.values {
		values[i] = v + sign*others[i]
	}
	a.values, a.bound, a.divisor = values, a.bound+b.bound, s.divisor/common*o.divisor
	a.gaps, a.estimates = union(a.gaps, b.gaps), union(a.estimates, b.estimates)
	a.zeros, a.origins = min(a.zeros, b.zeros), slices.Concat(a.origins, b.origins)
	a.clearGaps()
	return a, nil
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// NonNegative returns s with each value below zero replaced by zero.
func (s Series) NonNegative() Series {
	values := make([]int64, len(s.values))
	for i, v := range s.values {
		values[i] = max(v, 0)
	}
	s.values = values
	return s
}

// HourlyEnergy returns the kWh of each clock hour, which equal its mean kW,
// from energy or from demand. It fails on prices.
func (s Series) HourlyEnergy() (Series, error) {
	energy, err := s.Energy()
	if err != nil {
		return Series{}, err
	}
	return energy.Hourly()
}
