// Package check collects the problems of an input, so that one call reports
// them all.
package check

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/rule"
)

// A List is the problems found so far. The zero value is empty. Methods that
// test a value report whether it passed.
type List struct {
	problems rule.Problems
	rest     unlisted
}

// mostListed bounds a list, since an input can hold millions of faults.
const mostListed = 100

// An unlisted counts the problems past the bound, and matches their kinds.
type unlisted struct {
	count int
	kinds []error
}

func (u unlisted) Error() string   { return fmt.Sprintf("and %d more", u.count) }
func (u unlisted) Unwrap() []error { return u.kinds }

// Err returns the problems as a rule.Problems, or nil.
func (l *List) Err() error {
	if len(l.problems) == 0 {
		return nil
	}
	if l.rest.count > 0 {
		return append(slices.Clip(l.problems), &rule.Problem{Text: l.rest.Error(), Err: new(l.rest)})
	}
	return l.problems
}

// Missing records that a required field was left out.
func (l *List) Missing(field string, cite rule.Cite) {
	l.MissingBecause(field, cite, "is required")
}

// MissingBecause is like Missing, with words of the caller's own.
func (l *List) MissingBecause(field string, cite rule.Cite, text string) {
	l.add(field, cite, rule.ErrMissing, text)
}

// Invalid records a value that is malformed, out of range or inconsistent.
func (l *List) Invalid(field string, cite rule.Cite, text string) {
	l.add(field, cite, rule.ErrInvalid, text)
}

// Ineligible records something that the tariff does not allow.
func (l *List) Ineligible(field string, cite rule.Cite, text string) {
	l.add(field, cite, rule.ErrIneligible, text)
}

func (l *List) add(field string, cite rule.Cite, err error, text string) {
	if len(l.problems) < mostListed {
		l.problems = append(l.problems, &rule.Problem{Field: field, Cite: cite, Text: text, Err: err})
		return
	}
	l.rest.count++
	if nested, ok := errors.AsType[*unlisted](err); ok {
		l.rest.count += nested.count - 1
	}
	for _, kind := range [...]error{rule.ErrMissing, rule.ErrInvalid, rule.ErrIneligible} {
		if errors.Is(err, kind) && !slices.Contains(l.rest.kinds, kind) {
			l.rest.kinds = append(l.rest.kinds, kind)
		}
	}
}

// Add records err, if it is not nil, under field. Problems of a nested check
// keep their kind and clause, and their fields get field as a prefix.
func (l *List) Add(field string, cite rule.Cite, err error) bool {
	if err == nil {
		return true
	}
	// Only a bare problem is taken apart; a wrapped one keeps its context.
	var nested rule.Problems
	switch e := err.(type) { //nolint:errorlint // see above
	case rule.Problems:
		nested = e
	case *rule.Problem:
		nested = rule.Problems{e}
	default:
		nested = rule.Problems{{Text: err.Error(), Err: err}}
	}
	for _, p := range nested {
		own := p.Cite
		if own == "" {
			own = cite
		}
		l.add(Join(field, p.Field), own, p.Err, p.Text)
	}
	return false
}

var errSize = errors.Join(rule.ErrInvalid, exact.ErrSize)

// Number requires a value of sane size. Nothing may compute with, compare or
// print a caller's decimal before it has passed this test.
func (l *List) Number(field string, d decimal.Decimal) bool {
	if exact.Sane(d) {
		return true
	}
	l.add(field, "", errSize, exact.ErrSize.Error())
	return false
}

// Numbers applies Number to each value of a list.
func (l *List) Numbers(field string, values []decimal.Decimal) bool {
	ok := true
	for i, d := range values {
		if !exact.Sane(d) {
			ok = l.Number(Index(field, i), d)
		}
	}
	return ok
}

// NonNegative requires a sane value of zero or more.
func (l *List) NonNegative(field string, cite rule.Cite, d decimal.Decimal) bool {
	if !l.Number(field, d) {
		return false
	}
	if d.IsNegative() {
		l.Invalid(field, cite, "must not be negative, but is "+exact.Show(d))
	}
	return !d.IsNegative()
}

// Positive requires a sane value above zero. Zero counts as left out.
func (l *List) Positive(field string, cite rule.Cite, d decimal.Decimal) bool {
	if !l.NonNegative(field, cite, d) {
		return false
	}
	if d.IsZero() {
		l.MissingBecause(field, cite, "is required and must be above zero")
	}
	return !d.IsZero()
}

// Between requires a sane value from low to high, both included.
func (l *List) Between(field string, cite rule.Cite, d decimal.Decimal, low, high int) bool {
	if !l.Number(field, d) {
		return false
	}
	if d.LessThan(exact.Int(low)) || d.GreaterThan(exact.Int(high)) {
		l.Invalid(field, cite, fmt.Sprintf("must be from %d to %d, but is %s", low, high, exact.Show(d)))
		return false
	}
	return true
}

// Given requires a sane value, of either sign, that was not left out.
func (l *List) Given(field string, cite rule.Cite, d decimal.NullDecimal) bool {
	if !d.Valid {
		l.Missing(field, cite)
		return false
	}
	return l.Number(field, d.Decimal)
}

// Rate requires a sane value of zero or more that was not left out.
func (l *List) Rate(field string, cite rule.Cite, d decimal.NullDecimal) bool {
	return l.Given(field, cite, d) && l.NonNegative(field, cite, d.Decimal)
}

// Stored returns a required amount of a stored form.
func (l *List) Stored(field string, amount *exact.Stored) decimal.Decimal {
	if amount == nil {
		l.Missing(field, "")
		return decimal.Decimal{}
	}
	return amount.Value
}

// Hour requires the start of a clock hour.
func (l *List) Hour(field string, t time.Time) bool {
	switch {
	case t.IsZero():
		l.Missing(field, "")
	case !calendar.OnTheHour(t):
		l.Invalid(field, "", calendar.Format(t)+" is not on the hour")
	default:
		return true
	}
	return false
}

// Choice requires one of the named choices.
func Choice[E ~uint8](l *List, field string, names enum.Names[E], e E) bool {
	switch {
	case names.Valid(e):
		return true
	case e == 0:
		l.MissingBecause(field, "", "is required: one of "+names.List())
	default:
		l.Invalid(field, "", "must be one of "+names.List())
	}
	return false
}

// IDs requires that each item of the list at field has an id of its own.
func IDs[T any](l *List, field string, items []T, id func(T) string) bool {
	before, first := len(l.problems)+l.rest.count, make(map[string]int, len(items))
	for i, item := range items {
		name := id(item)
		if j, seen := first[name]; seen {
			l.Invalid(Index(field, i)+".id", "", fmt.Sprintf("%q is also the id of %s", name, Index(field, j)))
		} else if name == "" {
			l.Missing(Index(field, i)+".id", "")
		} else {
			first[name] = i
		}
	}
	return len(l.problems)+l.rest.count == before
}

// Index returns the path of a list's item, such as "accounts[2]".
func Index(field string, i int) string { return field + "[" + strconv.Itoa(i) + "]" }

// Join returns the path of child within parent. Either may be empty.
func Join(parent, child string) string {
	if parent == "" || child == "" || child[0] == '[' {
		return parent + child
	}
	return parent + "." + child
}
