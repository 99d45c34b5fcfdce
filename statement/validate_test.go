package statement_test

import (
	"bytes"
	"fmt"
	"math/big"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

var huge, tiny = decimal.New(1, 2000000000), decimal.New(1, -2000000000)

func TestNothingIsWrittenOfAMalformedStatement(t *testing.T) {
	type S = statement.Statement
	const figure = "lines[0].working[0].steps[0].figure."
	event := func(s *S) *statement.Figure { return s.Lines[0].Working[0].Steps[0].Figure }
	for _, c := range []struct {
		name, field string
		kind        error
		spoil       func(*S)
	}{
		{"a huge amount", "lines[0].amount", rule.ErrInvalid, func(s *S) { s.Lines[0].Amount = huge }},
		{"a tiny amount", "lines[1].amount", rule.ErrInvalid, func(s *S) { s.Lines[1].Amount = tiny }},
		{"a fraction of a cent", "lines[1].amount", rule.ErrInvalid, func(s *S) { s.Lines[1].Amount = testkit.Dec("0.005") }},
		{"a total too large to read back", "total", rule.ErrInvalid, func(s *S) { s.Lines[1].Amount = testkit.Dec("999999999999999999") }},
		{"no period", "lines[2].period", rule.ErrMissing, func(s *S) { s.Lines[2].Period = "" }},
		{"no code", "lines[2].code", rule.ErrMissing, func(s *S) { s.Lines[2].Code = "" }},
		{"a repeated line", "lines[3]", rule.ErrInvalid, func(s *S) { s.Lines = append(s.Lines, s.Lines[0]) }},
		{"an unknown direction", "direction", rule.ErrInvalid, func(s *S) { s.Direction = 3 }},
		{"an unknown kind of note", "notes[1].kind", rule.ErrInvalid, func(s *S) { s.Notes[1].Kind = 4 }},
		{"an unknown kind of figure", "figures[1].kind", rule.ErrInvalid, func(s *S) { s.Figures[1].Kind = 3 }},
		{"a huge step", "lines[1].working[0].value", rule.ErrInvalid, func(s *S) { s.Lines[1].Working[0].Value.Decimal = huge }},
		{"a step that holds itself", "lines[0].working", rule.ErrInvalid, func(s *S) { s.Lines[0].Working[0].Steps[1].Steps = s.Lines[0].Working }},
		{"a tiny value in a figure", figure + "series[1].values[2]", rule.ErrInvalid, func(s *S) { event(s).Series[1].Values[2] = tiny }},
		{"a short series", figure + "series[2].values", rule.ErrInvalid, func(s *S) { event(s).Series[2].Values = nil }},
		{"a mark past the labels", figure + "marked[1]", rule.ErrInvalid, func(s *S) { event(s).Marked[1] = 3 }},
		{"a mark before the labels", figure + "marked[0]", rule.ErrInvalid, func(s *S) { event(s).Marked[0] = -1 }},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := sample()
			c.spoil(&s)
			_, err := s.MarshalJSON()
			testkit.Problem(t, err, c.kind, c.field)
			for i, write := range writers(s) {
				if out := new(bytes.Buffer); write(out) == nil || out.Len() > 0 {
					t.Errorf("writer %d gave no error, or wrote %q", i, out)
				}
			}
		})
	}
	testkit.Problem(t, statement.Alternatives{{Difference: huge}}.Validate(), rule.ErrInvalid, "alternatives[0].difference")
}

func TestTotal(t *testing.T) {
	s := sample()
	testkit.Equal(t, "total", s.Total(), "1644") // 1,656 + 0 - 12
	for _, absurd := range []decimal.Decimal{huge, tiny, decimal.NewFromBigInt(new(big.Int).Lsh(big.NewInt(1), 1e5), 0)} {
		s.Lines[1].Amount = absurd
		if got := s.Total(); got.Exponent() != absurd.Exponent() || got.Coefficient().Cmp(absurd.Coefficient()) != 0 {
			t.Errorf("the total with an amount of exponent %d is not that amount", absurd.Exponent())
		}
	}
}

func TestChoicesHaveNames(t *testing.T) {
	if got := fmt.Sprint(statement.ToUtility, statement.NotChecked, statement.StackedBars); got != "to-utility not-checked stacked-bars" {
		t.Error(got)
	}
}
