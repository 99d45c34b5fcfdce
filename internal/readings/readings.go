// Package readings turns one table of a tariff's unclear clauses into the list
// on its statement, the check of its Readings, and the price of each
// alternative.
package readings

import (
	"fmt"
	"slices"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// A Table lists the unclear clauses of a Readings struct R.
type Table[R any] []Clause[R]

// A Clause is one field of R with its choices.
type Clause[R any] struct {
	// current describes the choice that r holds, and reports whether it is valid.
	current func(r *R) (statement.Reading, bool)
	choices []choice[R]
}

type choice[R any] struct {
	reading statement.Reading
	set     func(r *R)
}

// An Enum is a choice type whose zero value is the default.
type Enum interface {
	~uint8
	fmt.Stringer
}

// Of describes the field of R that a case file calls name. It takes one
// sentence for each value of E, in order from zero.
func Of[R any, E Enum](name string, cite rule.Cite, field func(*R) *E, texts ...string) Clause[R] {
	var c Clause[R]
	for i, text := range texts {
		c.choices = append(c.choices, choice[R]{
			reading: statement.Reading{Name: name, Choice: E(i).String(), Text: text, Cite: cite, Default: i == 0},
			set:     func(r *R) { *field(r) = E(i) },
		})
	}
	c.current = func(r *R) (statement.Reading, bool) {
		if i := int(*field(r)); i < len(texts) {
			return c.choices[i].reading, true
		}
		return statement.Reading{Name: name}, false
	}
	return c
}

// Holidays describes a field "holidays" of a New York tariff: NERC's by default,
// the federal ones as the alternative, or any other set.
func Holidays[R any](cite rule.Cite, field func(*R) *calendar.Holidays) Clause[R] {
	describe := func(h calendar.Holidays) statement.Reading {
		r := statement.Reading{Name: "holidays", Choice: h.String(), Text: "The holidays are a set that the host chose.", Cite: cite}
		switch h {
		case calendar.NERC():
			r.Text, r.Default = "The holidays are NERC's six; one on a Saturday does not move.", true
		case calendar.Federal():
			r.Text = "The holidays are the federal ones, as observed."
		}
		return r
	}
	c := Clause[R]{current: func(r *R) (statement.Reading, bool) { return describe(*field(r)), true }}
	for _, h := range []calendar.Holidays{calendar.NERC(), calendar.Federal()} {
		c.choices = append(c.choices, choice[R]{describe(h), func(r *R) { *field(r) = h }})
	}
	return c
}

// Embed lifts the table of a struct S that is embedded in R.
func Embed[R, S any](inner Table[S], field func(*R) *S) Table[R] {
	table := make(Table[R], len(inner))
	for i, c := range inner {
		table[i].current = func(r *R) (statement.Reading, bool) { return c.current(field(r)) }
		for _, ch := range c.choices {
			table[i].choices = append(table[i].choices, choice[R]{ch.reading, func(r *R) { ch.set(field(r)) }})
		}
	}
	return table
}

// Check records each field of r that holds no known choice.
func (t Table[R]) Check(l *check.List, r R) {
	for _, c := range t {
		if reading, ok := c.current(&r); !ok {
			l.Invalid("readings."+reading.Name, "", "is not one of its choices")
		}
	}
}

// InForce returns the choices that r holds.
func (t Table[R]) InForce(r R) []statement.Reading {
	list := make([]statement.Reading, len(t))
	for i, c := range t {
		list[i], _ = c.current(&r)
	}
	return list
}

// Price settles under r, then once under each choice that r does not hold. The
// largest change comes first, and choices that cannot be settled come last.
func (t Table[R]) Price(r R, settle func(R) (statement.Statement, error)) (statement.Alternatives, error) {
	standing, err := settle(r)
	if err != nil {
		return nil, err
	}
	var priced, failed statement.Alternatives
	for _, c := range t {
		current, _ := c.current(&r)
		for _, ch := range c.choices {
			if ch.reading.Choice == current.Choice {
				continue
			}
			other := r
			ch.set(&other)
			if s, err := settle(other); err != nil {
				failed = append(failed, statement.Alternative{Reading: ch.reading, Err: err})
			} else {
				priced = append(priced, statement.Alternative{Reading: ch.reading, Statement: s, Difference: s.Total().Sub(standing.Total())})
			}
		}
	}
	slices.SortStableFunc(priced, func(a, b statement.Alternative) int { return b.Difference.Abs().Cmp(a.Difference.Abs()) })
	return append(priced, failed...), nil
}
