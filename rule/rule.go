// Package rule names the clauses of a tariff and reports input that breaks
// them.
//
// Every check in Ratebook returns all that it found as [Problems]. Match the
// kind with [errors.Is], and reach a field and its clause with [errors.As].
package rule

import (
	"errors"
	"strings"
)

// A Cite names one clause, such as "Rider U (J)(4)". Each is listed in
// docs/clauses.md.
type Cite string

// The kinds of [Problem].
var (
	// ErrMissing reports that a required input was left out.
	ErrMissing = errors.New("missing input")
	// ErrInvalid reports a value that is malformed, out of range or at odds
	// with another.
	ErrInvalid = errors.New("invalid input")
	// ErrIneligible reports well-formed input that the tariff does not allow.
	ErrIneligible = errors.New("not allowed by the tariff")
)

// A Problem is one fault in an input.
type Problem struct {
	// Field is the path to the value as a case file spells it, such as
	// "accounts[0].contracted_kw".
	Field string
	// Cite is the clause that the value breaks, if any.
	Cite Cite
	// Text says what is wrong.
	Text string
	// Err is ErrMissing, ErrInvalid, ErrIneligible, or the error behind the
	// problem, such as a gap in a series.
	Err error
}

// Error returns the field, the text and the clause.
func (p *Problem) Error() string {
	s := p.Text
	if p.Field != "" {
		s = p.Field + ": " + s
	}
	if p.Cite != "" {
		s += " [" + string(p.Cite) + "]"
	}
	return s
}

// Unwrap returns p.Err.
func (p *Problem) Unwrap() error { return p.Err }

// Problems is every fault that one check found, in the order found. Past a
// hundred, a last one only says how many more there are.
type Problems []*Problem

// Error returns one line for each problem.
func (ps Problems) Error() string {
	var lines []string
	for _, err := range ps.Unwrap() {
		lines = append(lines, err.Error())
	}
	return strings.Join(lines, "\n")
}

// Unwrap returns the problems, so that [errors.Is] and [errors.As] search all
// of them.
func (ps Problems) Unwrap() []error {
	var errs []error
	for _, p := range ps {
		if p != nil {
			errs = append(errs, p)
		}
	}
	return errs
}
