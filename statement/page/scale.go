package page

import (
	"fmt"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/exact"
)

// A place is a position along an axis, from 0 to [whole]. Drawing uses no
// floats, so a page is the same on every machine.
type place int

const whole place = 10000

// String returns p as a percentage, which lets a chart fill any width while its
// text keeps its size.
func (p place) String() string {
	return strings.TrimSuffix(fmt.Sprintf("%d.%02d", p/100, p%100), ".00") + "%"
}

// fraction returns the place that lies n parts in d along an axis.
func fraction(n, d int) place { return place(int64(n) * int64(whole) / int64(d)) }

// A scale lays the values from low to high along an axis.
type scale struct{ low, high, step decimal.Decimal }

// newScale returns a scale of at most six round steps that holds low and high.
func newScale(low, high decimal.Decimal) scale {
	if low.Equal(high) {
		high = low.Add(exact.Int(1))
	}
	span := high.Sub(low)
	power := int32(span.NumDigits()) + span.Exponent() - 2 // span is 10 to 100 of these
	s := scale{}
	for _, n := range []int64{20, 10, 5, 2} {
		if step := decimal.New(n, power); step.Mul(exact.Int(5)).GreaterThanOrEqual(span) {
			s.step = step
		}
	}
	s.low, s.high = s.floor(low), s.ceiling(high)
	if low.IsNegative() && high.IsPositive() && low.Abs().Mul(exact.Int(4)).LessThan(s.step) {
		s.low = low // a sliver below zero is not worth a whole step
	}
	return s
}

func (s scale) ceiling(v decimal.Decimal) decimal.Decimal { return s.floor(v.Neg()).Neg() }

func (s scale) floor(v decimal.Decimal) decimal.Decimal {
	steps, rest := v.QuoRem(s.step, 0)
	if rest.IsNegative() {
		steps = steps.Sub(exact.Int(1))
	}
	return steps.Mul(s.step)
}

func (s scale) place(v decimal.Decimal) place {
	return place(v.Sub(s.low).Mul(exact.Int(int(whole))).DivRound(s.high.Sub(s.low), 0).IntPart())
}

// A tick is a labelled value of a scale.
type tick struct {
	At    place
	Label string
	Zero  bool
}

// ticks labels each step, in thousands or millions where the steps are large.
func (s scale) ticks(unit string) []tick {
	shift, suffix := int32(0), ""
	switch {
	case s.step.GreaterThanOrEqual(decimal.New(5, 5)):
		shift, suffix = -6, "M"
	case s.step.GreaterThanOrEqual(decimal.New(1, 4)):
		shift, suffix = -3, "k"
	}
	var ticks []tick
	for v := s.ceiling(s.low); v.LessThanOrEqual(s.high); v = v.Add(s.step) {
		t := tick{At: s.place(v), Label: exact.Show(v.Shift(shift)), Zero: v.IsZero()}
		if strings.HasPrefix(unit, "$") {
			if t.Label = exact.Dollars(v.Shift(shift)); s.step.IsInteger() { // no cents to show
				t.Label = strings.TrimSuffix(strings.TrimRight(t.Label, "0"), ".")
			}
		}
		if !t.Zero {
			t.Label += suffix
		}
		ticks = append(ticks, t)
	}
	return ticks
}
