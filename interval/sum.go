package interval

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
)

// Sum returns the energy of span in kWh, whether s holds energy or demand. Of
// prices it returns the plain sum.
func (s Series) Sum(span calendar.Span) (decimal.Decimal, error) {
	r, err := s.need(span)
	if err != nil {
		return decimal.Decimal{}, err
	}
	return wide{}.plusAll(s.window(r), s.bound).decimal(-Places, s.sumDivisor()), nil
}

func (s *Series) sumDivisor() int64 {
	if s.unit == KW {
		return s.divisor * (hour / s.step)
	}
	return s.divisor
}

// A Mask is an immutable choice of times, such as a tariff's on-peak hours.
// Build it once and use it for every customer. The zero Mask chooses nothing.
type Mask struct{ runs runs }

// NewMask returns the mask of the spans, which may overlap and be in any order.
func NewMask(spans ...calendar.Span) Mask {
	list := make(runs, 0, len(spans))
	for _, span := range spans {
		if !span.IsEmpty() {
			list = append(list, run{span.Start.Unix(), span.End.Unix()})
		}
	}
	return Mask{union(list)}
}

// Equal reports whether m and o choose the same times.
func (m Mask) Equal(o Mask) bool { return slices.Equal(m.runs, o.runs) }

// Hours returns the number of whole hours that m chooses within span.
func (m Mask) Hours(span calendar.Span) int {
	var seconds int64
	within := run{span.Start.Unix(), span.End.Unix()}
	for _, r := range m.runs.touching(within) {
		r = r.clip(within)
		seconds += r.until - r.from
	}
	return int(seconds / hour)
}

// SumMasked is like [Series.Sum] over the parts of span that mask chooses. Gaps
// elsewhere do not matter.
func (s Series) SumMasked(span calendar.Span, mask Mask) (decimal.Decimal, error) {
	if s.step == 0 {
		return decimal.Decimal{}, ErrEmpty
	}
	var sum wide
	within := run{span.Start.Unix(), span.End.Unix()}
	for _, part := range mask.runs.touching(within) {
		r, err := s.need(part.clip(within).span())
		if err != nil {
			return decimal.Decimal{}, err
		}
		sum = sum.plusAll(s.window(r), s.bound)
	}
	return sum.decimal(-Places, s.sumDivisor()), nil
}

// Priced returns the dollars that the energy of span is worth, each interval at
// its own price. Each price must cover a whole number of s's intervals, and
// span a whole number of prices.
func (s Series) Priced(span calendar.Span, prices Series) (decimal.Decimal, error) {
	if err := s.needQuantity(); err != nil {
		return decimal.Decimal{}, err
	}
	priced, err := prices.need(span)
	switch {
	case prices.step != 0 && prices.unit != DollarsPerKWh:
		return decimal.Decimal{}, fmt.Errorf("%w: %v was given where prices are needed", ErrUnit, prices.unit)
	case err != nil:
		return decimal.Decimal{}, fmt.Errorf("prices: %w", err)
	case prices.step%s.step != 0:
		return decimal.Decimal{}, fmt.Errorf("%w: prices for %v cannot price intervals of %v", ErrStep, prices.Step(), s.Step())
	}
	r, err := s.need(span)
	if err != nil {
		return decimal.Decimal{}, err
	}
	perPrice, rates := prices.step/s.step, prices.window(priced)
	bound, err := times(s.bound, perPrice)
	if err != nil {
		return decimal.Decimal{}, err
	}
	width := func(a, b int64) int {
		return bits.Len64(uint64(a)) + bits.Len64(uint64(b)) + bits.Len(uint(len(rates)))
	}
	divisor, zeros := s.sumDivisor()*prices.divisor, s.zeros+prices.zeros
	if perPrice == 4 && width(bound/powersOfTen[s.zeros], prices.bound/powersOfTen[prices.zeros])+zeros < 64 {
		// Readings and prices of few places, as meters and markets give, need only 64 bits.
		return quotient(unwrapped(weightedQuarters(s.window(r), rates), zeros), int32(zeros-2*Places), divisor), nil
	}
	if width(bound, prices.bound) > 127 {
		return decimal.Decimal{}, fmt.Errorf("%w: the priced sum may not fit 128 bits", ErrOverflow)
	}
	return weighted(s.window(r), rates, int(perPrice)).decimal(-2*Places, divisor), nil
}

// Max returns the highest interval of span, and of equals the earliest.
func (s Series) Max(span calendar.Span) (Reading, error) { return s.extreme(span, 0) }

// Min returns the lowest interval of span, and of equals the earliest.
func (s Series) Min(span calendar.Span) (Reading, error) { return s.extreme(span, ^0) }

func (s *Series) extreme(span calendar.Span, flip int64) (Reading, error) {
	r, err := s.need(span)
	if err != nil {
		return Reading{}, err
	}
	values := s.window(r)
	if len(values) == 0 {
		return Reading{}, fmt.Errorf("%w within %v", ErrEmpty, span)
	}
	return s.reading(r.from + int64(highest(values, flip))*s.step), nil
}
