package expr

import (
	"fmt"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/exact"
)

func numbers(values []*Value) []decimal.Decimal {
	list := make([]decimal.Decimal, len(values))
	for i, v := range values {
		list[i] = v.Number
	}
	return list
}

// Sum adds the values. The sum of none is zero.
func Sum(values ...*Value) *Value {
	if len(values) == 0 {
		return Int(0)
	}
	return apply(sum, func() decimal.Decimal { return exact.Sum(numbers(values)...) }, values...)
}

// Mean returns the mean of one or more values.
func Mean(values ...*Value) *Value {
	if len(values) == 1 {
		return values[0]
	}
	return apply(mean, func() decimal.Decimal { return exact.Mean(numbers(values)) }, values...)
}

// Plus returns v + w.
func (v *Value) Plus(w *Value) *Value { return Sum(v, w) }

// Less returns v − w.
func (v *Value) Less(w *Value) *Value {
	return apply(difference, func() decimal.Decimal { return v.Number.Sub(w.Number) }, v, w)
}

// Times returns v × w.
func (v *Value) Times(w *Value) *Value {
	return apply(product, func() decimal.Decimal { return v.Number.Mul(w.Number) }, v, w)
}

// Over returns v / w. Every divisor of a revenue requirement is an amount of
// plant, wages, capital or load, so one that is not above zero is a fault.
func (v *Value) Over(w *Value) *Value {
	if w.Known && !w.Number.IsPositive() {
		name := w.write(words{}, lowest)
		failed := &Value{op: quotient, Operands: []*Value{v, w}}
		return failed.failed(w.FirstField(), fmt.Sprintf("divides by %q, which must be above zero but is %s", name, w.Show()))
	}
	return apply(quotient, func() decimal.Decimal { return exact.Div(v.Number, w.Number) }, v, w)
}

// Negated returns −v.
func (v *Value) Negated() *Value { return apply(negation, v.Number.Neg, v) }

// PositivePart returns v, or zero if v is negative.
func (v *Value) PositivePart() *Value {
	return apply(positivePart, func() decimal.Decimal { return exact.Floor0(v.Number) }, v)
}

// Cents returns v rounded to the cent.
func (v *Value) Cents() *Value {
	return apply(cents, func() decimal.Decimal { return exact.Cents(v.Number) }, v)
}

// IfAny returns zero where amount is zero, and otherwise then. Only in that case
// do the faults of then count.
func IfAny(amount, then *Value) *Value {
	if amount.Number.IsZero() {
		return &Value{op: ifAny, Operands: []*Value{amount, then}, Known: amount.Known, fault: amount.fault}
	}
	return apply(ifAny, func() decimal.Decimal { return then.Number }, amount, then)
}
