package expr

import (
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/statement"
)

var units = [...]statement.Unit{Dollars: statement.Dollars, KW: statement.KW, Miles: "miles"}

// Unit returns the unit of v's number.
func (v *Value) Unit() statement.Unit { return units[v.Kind] }

// Uses returns, once each, the named values that v's own formula needs.
func (v *Value) Uses() []*Value {
	var used []*Value
	seen := map[*Value]bool{}
	var walk func(v *Value)
	walk = func(v *Value) {
		operands := v.Operands
		if v.op == ifAny && operands[0].Number.IsZero() {
			operands = operands[:1]
		}
		for _, o := range operands {
			if o.Label == "" {
				walk(o)
			} else if !seen[o] {
				used, seen[o] = append(used, o), true
			}
		}
	}
	walk(v)
	return used
}

// A Trail writes working in which each value is taken apart once. It maps the
// values that have been to the place where that was done.
type Trail map[*Value]string

// Step returns the working of the named value v, down to its inputs, for a place
// such as "under return". A value that t already holds points to its place.
func (t Trail) Step(v *Value, place string) statement.Step {
	step := statement.Step{Label: v.Label, Formula: v.Figures(), Value: exact.Given(v.Number), Unit: v.Unit(), Cite: v.Cite}
	if v.IsInput() {
		step.Label, step.Formula = v.Label+" ("+v.Source+")", ""
		return step
	}
	if len(v.Operands) == 1 && (v.op == same || v.op == sum) && v.Operands[0].Label != "" {
		step.Formula = ""
	}
	if earlier, seen := t[v]; seen {
		if earlier == place {
			earlier = "above"
		}
		step.Label, step.Formula = v.Label+" (worked out "+earlier+")", ""
		return step
	}
	t[v] = place
	for _, used := range v.Uses() {
		step.Steps = append(step.Steps, t.Step(used, place))
	}
	return step
}
