// Package expr is arithmetic that remembers how it was done. A Value holds its
// exact number, and can be written as the working of a statement or as the
// formula of a spreadsheet cell, so that the three cannot drift apart.
package expr

import (
	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/rule"
)

// A Kind says what a value measures.
type Kind uint8

// The kinds of value. A Factor and a Rate are both fractions; a spreadsheet
// shows a Rate in percent.
const (
	Count Kind = iota
	Dollars
	Factor
	Rate
	KW
	Miles
)

type operator uint8

const (
	input operator = iota
	constant
	same
	sum
	difference
	product
	quotient
	negation
	mean
	positivePart
	cents
	ifAny
)

// keptPlaces stops the digits of a product of quotients from piling up.
const keptPlaces = 40

// A Value is an input, or the result of an operation on other values. It is not
// changed once it is made. One that has a Label is a named value.
type Value struct {
	Label string
	Cite  rule.Cite
	Kind  Kind
	// Number is zero unless the value is Known.
	Number decimal.Decimal
	// Known is false for a value that is, or rests on, a faulty or absent input.
	Known bool
	// Field is an input's path in a case file, and Source where it came from.
	Field, Source string
	Operands      []*Value

	op operator
	// fault is why the value is not known, until Named hands it over.
	fault *rule.Problem
}

// Absent returns v as an input that was left out, which is a fault only if a
// value needs it. The reason says when that is.
func Absent(v Value, reason string) *Value {
	v.Source = "not given; required only " + reason
	v.fault = &rule.Problem{Field: v.Field, Cite: v.Cite, Text: "is required " + reason, Err: rule.ErrMissing}
	return &v
}

// Int returns a constant of the formula.
func Int(n int) *Value { return &Value{op: constant, Number: exact.Int(n), Known: true} }

// IsInput reports whether v was given, not computed.
func (v *Value) IsInput() bool { return v.op == input }

// Named returns v under a name, and the fault that arose in v's own formula, if
// any. The faults of the named values that it uses were returned with those.
func (v *Value) Named(label string, cite rule.Cite, kind Kind) (*Value, *rule.Problem) {
	named := *v
	if v.Label != "" {
		named = *apply(same, func() decimal.Decimal { return v.Number }, v)
	}
	fault := named.fault
	if fault != nil && fault.Cite == "" {
		fault = &rule.Problem{Field: fault.Field, Cite: cite, Text: label + " " + fault.Text, Err: fault.Err}
	}
	named.Label, named.Cite, named.Kind, named.fault = label, cite, kind, nil
	return &named, fault
}

// apply makes the value of an operation, which is known if its operands are.
func apply(op operator, compute func() decimal.Decimal, operands ...*Value) *Value {
	v := &Value{op: op, Operands: operands, Known: true}
	for _, o := range operands {
		v.Known = v.Known && o.Known
		if v.fault == nil {
			v.fault = o.fault
		}
	}
	if !v.Known {
		return v
	}
	n := compute()
	n = n.Round(min(-n.Exponent(), keptPlaces))
	if !exact.Sane(n) {
		return v.failed(v.FirstField(), "comes to a number of absurd size")
	}
	v.Number = n
	return v
}

func (v *Value) failed(field, text string) *Value {
	v.Known, v.fault = false, &rule.Problem{Field: field, Text: text, Err: rule.ErrInvalid}
	return v
}

// FirstField returns the field of the first input that v rests on.
func (v *Value) FirstField() string {
	for _, o := range v.Operands {
		if field := o.FirstField(); field != "" {
			return field
		}
	}
	return v.Field
}
