package statement

import (
	"fmt"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
)

// deepestStep bounds the nesting of steps, and so also stops at a step that
// holds itself.
const deepestStep = 32

// Validate reports, as [rule.Problems], whatever would keep s from being written
// and read back: a line without a period or a code, two lines of the same
// period, party and code, an amount with a fraction of a cent, a number of
// absurd size, an unknown choice, or an adjustment, a balance or a figure whose
// parts do not fit. Every writer calls it first, and writes nothing if it fails.
func (s Statement) Validate() error {
	var v validator
	if s.Direction != 0 {
		check.Choice(&v.List, "direction", directionNames, s.Direction)
	}
	first, amountsSane := make(map[key]int, len(s.Lines)), true
	for i, l := range s.Lines {
		field, k := check.Index("lines", i), l.key()
		if j, seen := first[k]; seen {
			v.Invalid(field, "", fmt.Sprintf("has the period, party and code of lines[%d] (%.40q, %.40q, %.40q)", j, l.Period, l.Party, l.Code))
		} else {
			first[k] = i
		}
		amountsSane = v.line(field, l) && amountsSane
	}
	if amountsSane {
		v.Number("total", s.Total())
	}
	for i, b := range s.Balances {
		v.balance(check.Index("balances", i), b)
	}
	for i, f := range s.Figures {
		v.Add(check.Index("figures", i), "", f.validate())
	}
	for i, n := range s.Notes {
		check.Choice(&v.List, check.Index("notes", i)+".kind", noteKindNames, n.Kind)
	}
	return v.Err()
}

type validator struct {
	check.List
	// seen holds the figures already checked, since many lines may share one.
	seen map[*Figure]bool
}

// line checks l, and reports whether its amount can be added up.
func (v *validator) line(field string, l Line) bool {
	if l.Period == "" {
		v.Missing(field+".period", "")
	}
	if l.Code == "" {
		v.Missing(field+".code", "")
	}
	sane := v.Number(field+".amount", l.Amount)
	if sane && !l.Amount.Equal(l.Amount.Truncate(2)) {
		v.Invalid(field+".amount", "", "must be in whole cents, but is "+exact.Text(l.Amount))
	}
	if a := l.Adjusts; a != nil && sane && v.Number(field+".adjusts.before", a.Before) && v.Number(field+".adjusts.after", a.After) {
		if !a.Before.Equal(a.Before.Truncate(2)) || !a.Before.Add(l.Amount).Equal(a.After) {
			v.Invalid(field+".adjusts", "", "must hold whole cents, and after less before must be the line's amount")
		}
	}
	if !v.steps(field+".working", l.Working, 1) {
		v.Invalid(field+".working", "", fmt.Sprintf("has steps nested more than %d deep", deepestStep))
	}
	return sane
}

func (v *validator) balance(field string, b Balance) {
	moves := convert(b.Moves, func(m Move) decimal.Decimal { return m.Amount })
	if v.Number(field+".opening", b.Opening) && v.Number(field+".closing", b.Closing) && v.Numbers(field+".moves", moves) {
		if sum := b.Opening.Add(exact.Sum(moves...)); !exact.Trusted(sum).Equal(exact.Trusted(b.Closing)) {
			v.Invalid(field+".closing", "", fmt.Sprintf("is %s, but the opening balance and the moves add up to %s", exact.Show(b.Closing), exact.Show(sum)))
		}
	}
}

// steps checks a working, and gives up with false if it is nested too deep.
func (v *validator) steps(field string, steps []Step, depth int) bool {
	for i, s := range steps {
		if s.Value.Valid && !exact.Sane(s.Value.Decimal) {
			v.Number(check.Index(field, i)+".value", s.Value.Decimal)
		}
		if s.Figure != nil && !v.seen[s.Figure] {
			if v.seen == nil {
				v.seen = map[*Figure]bool{}
			}
			v.seen[s.Figure] = true
			v.Add(check.Index(field, i)+".figure", "", s.Figure.validate())
		}
		if depth > deepestStep || len(s.Steps) > 0 && !v.steps(check.Index(field, i)+".steps", s.Steps, depth+1) {
			return false
		}
	}
	return true
}

func (f Figure) validate() error {
	var l check.List
	check.Choice(&l, "kind", figureKindNames, f.Kind)
	for i, s := range f.Series {
		field := check.Index("series", i) + ".values"
		if len(s.Values) != len(f.Labels) {
			l.Invalid(field, "", fmt.Sprintf("must hold one value for each of the %d labels, but holds %d", len(f.Labels), len(s.Values)))
		}
		l.Numbers(field, s.Values)
	}
	for i, index := range f.Marked {
		if index < 0 || index >= len(f.Labels) {
			l.Invalid(check.Index("marked", i), "", fmt.Sprintf("%d is not the index of one of the %d labels", index, len(f.Labels)))
		}
	}
	return l.Err()
}
