package expr_test

import (
	"errors"
	"strings"
	"testing"

	. "github.com/ratebook-go/ratebook/formularate/internal/expr"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

func given(label, number string) *Value {
	return &Value{Label: label, Field: label, Source: "from " + label, Number: testkit.Dec(number), Known: true}
}

var a, b, c, minus, zero = given("a", "8"), given("b", "4"), given("c", "2"), given("m", "-3"), given("z", "0")

// byLabel names each cell by its value's label, but has none for "inline". Three
// values are a range.
type byLabel struct{}

func (byLabel) Cell(v *Value) (string, bool) { return v.Label, v.Label != "inline" }

func (byLabel) Range(values []*Value) (string, bool) {
	return values[0].Label + ":" + values[len(values)-1].Label, len(values) == 3
}

func named(label string, v *Value) *Value {
	n, _ := v.Named(label, "clause", Count)
	return n
}

func TestNumberFiguresAndFormulaAgree(t *testing.T) {
	for _, c := range []struct {
		v                        *Value
		number, figures, formula string
	}{
		{Sum(), "0", "0", "0"},
		{Sum(a, b, c), "14", "8 + 4 + 2", "SUM(a:c)"},
		{a.Less(b).Less(c), "2", "8 − 4 − 2", "a-b-c"},
		{a.Less(b.Less(c)), "6", "8 − (4 − 2)", "a-(b-c)"},
		{a.Plus(b).Times(c.Plus(minus)), "-12", "(8 + 4) × (2 + (-3))", "(a+b)*(c+m)"},
		{a.Over(b.Times(c)), "1", "8 / (4 × 2)", "a/(b*c)"},
		{a.Times(b).Over(c).Plus(Int(1)), "17", "8 × 4 / 2 + 1", "a*b/c+1"},
		{a.Times(b.Plus(c).Negated()), "-48", "8 × (−(4 + 2))", "a*(-(b+c))"},
		{a.Over(Mean(b, c)).Times(Int(3)), "8", "8 / ((4 + 2) / 2) × 3", "a/((b+c)/2)*3"},
		{Mean(a, minus, b), "3", "(8 + (-3) + 4) / 3", "AVERAGE(a:b)"},
		{named("n", Mean(a)), "8", "8", "a"},
		{c.Times(named("inline", a.Plus(b))), "24", "2 × 12", "c*(a+b)"},
		{b.Less(a).PositivePart(), "0", "max(4 − 8, 0)", "MAX(b-a,0)"},
		{c.Over(Int(3)).Cents(), "0.67", "round(2 / 3)", "ROUND(c/3,2)"},
		{IfAny(c, a.Over(c)), "4", "8 / 2", "IF(c=0,0,a/c)"},
		{IfAny(zero, a.Over(zero)), "0", "none, as z is zero", "IF(z=0,0,a/z)"},
	} {
		testkit.Equal(t, c.formula, c.v.Number, c.number)
		if figures, formula := c.v.Figures(), c.v.Formula(byLabel{}); !c.v.Known || figures != c.figures || formula != c.formula {
			t.Errorf("got %q and %q, want %q and %q", figures, formula, c.figures, c.formula)
		}
	}
}

func TestDigitsDoNotPileUp(t *testing.T) {
	v := a.Over(Int(7))
	for range 20 {
		v = v.Times(a.Over(Int(7)))
	}
	if !v.Known || v.Number.Exponent() != -40 {
		t.Errorf("known %v, with %d places", v.Known, -v.Number.Exponent())
	}
}

func TestFaults(t *testing.T) {
	absent, unknown := Absent(Value{Label: "x", Field: "x", Cite: "own"}, "at times"), &Value{Label: "u"}
	huge := given("h", "1e17")
	for _, c := range []struct {
		name string
		v    *Value
		kind error
		want string
	}{
		{"a zero divisor", a.Over(Int(4).Less(b)).Plus(c), rule.ErrInvalid, `b: n divides by "4 − b", which must be above zero but is 0 [clause]`},
		{"a negative divisor", a.Over(minus), rule.ErrInvalid, `m: n divides by "m", which must be above zero but is -3 [clause]`},
		{"an absurd result", huge.Times(huge), rule.ErrInvalid, "h: n comes to a number of absurd size [clause]"},
		{"an absent input that is needed", IfAny(a, b.Times(absent).Plus(c)), rule.ErrMissing, "x: is required at times [own]"},
		{"an absent input that decides", IfAny(absent, a), rule.ErrMissing, "x: is required at times [own]"},
		{"a fault already reported", a.Over(named("earlier", a.Over(zero))), nil, ""},
		{"a faulty input", IfAny(unknown, a), nil, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			v, fault := c.v.Named("n", "clause", Count)
			if v.Known || (fault == nil) != (c.kind == nil) || fault != nil && (!errors.Is(fault, c.kind) || fault.Error() != c.want) {
				t.Errorf("known %v, with the fault %v; want %s", v.Known, fault, c.want)
			}
		})
	}
}

func outline(s statement.Step) string {
	var parts []string
	for _, step := range s.Steps {
		parts = append(parts, outline(step))
	}
	return s.Label + "=" + s.Formula + "{" + strings.Join(parts, ";") + "}"
}

func TestTrailTakesEachValueApartOnce(t *testing.T) {
	shared, trail := named("s", a.Times(a).Plus(b)), Trail{}
	for _, c := range []struct {
		v           *Value
		place, want string
	}{
		{named("p", shared.Times(named("q", shared))), "first", "p=68 × 68{s=8 × 8 + 4{a (from a)={};b (from b)={}};q={s (worked out above)={}}}"},
		{named("r", Sum(shared)), "second", "r={s (worked out first)={}}"},
		{named("t", Sum(a.Times(c))), "", "t=8 × 2{a (from a)={};c (from c)={}}"},
		{named("u", c.Negated()), "", "u=−2{c (from c)={}}"},
		{named("v", IfAny(zero, a)), "", "v=none, as z is zero{z (from z)={}}"},
		{named("w", IfAny(c, a)), "", "w=8{c (from c)={};a (from a)={}}"},
		{named("x", zero.Plus(a)), "", "x=0 + 8{z (from z)={};a (from a)={}}"},
	} {
		if got := outline(trail.Step(c.v, c.place)); got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
	if money, _ := a.Named("money", "", Dollars); money.Show() != "$8.00" || money.Unit() != statement.Dollars {
		t.Errorf("money is %s in %q", money.Show(), money.Unit())
	}
}
