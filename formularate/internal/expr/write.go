package expr

import (
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/internal/exact"
)

// A notation is one way to write a formula.
type notation interface {
	// named writes an operand that has a name, or reports that it is to be
	// written out.
	named(v *Value) (string, bool)
	// function writes an operation that has a form of its own here.
	function(v *Value) (string, bool)
	// signs returns the signs for +, −, × and /.
	signs() [4]string
}

// A binding is how tightly a place in a formula holds its operand.
type binding uint8

const (
	lowest binding = iota
	additive
	multiplicative
	tight
)

// write writes v as an operand in a place of that binding.
func (v *Value) write(n notation, place binding) string {
	if v.Label != "" {
		if s, ok := n.named(v); ok {
			return s
		}
	}
	s, own := v.operation(n)
	if own < place {
		return "(" + s + ")"
	}
	return s
}

// operation writes v's own operation, and returns how tightly that binds.
func (v *Value) operation(n notation) (string, binding) {
	if s, ok := n.function(v); ok {
		return s, tight
	}
	sign := n.signs()
	// The right of − and / must bind more tightly than the left.
	pair := func(sign string, left, right binding) (string, binding) {
		return v.Operands[0].write(n, left) + sign + v.Operands[1].write(n, right), left
	}
	switch v.op {
	case same, sum:
		return join(n, v.Operands, sign[0]), additive
	case difference:
		return pair(sign[1], additive, multiplicative)
	case product:
		return pair(sign[2], multiplicative, multiplicative)
	case quotient:
		return pair(sign[3], multiplicative, tight)
	case negation:
		return strings.TrimSpace(sign[1]) + v.Operands[0].write(n, tight), lowest
	case mean:
		return "(" + join(n, v.Operands, sign[0]) + ")" + sign[3] + strconv.Itoa(len(v.Operands)), multiplicative
	default:
		return exact.Text(v.Number), tight
	}
}

func join(n notation, values []*Value, sign string) string {
	parts := make([]string, len(values))
	for i, v := range values {
		parts[i] = v.write(n, additive)
	}
	return strings.Join(parts, sign)
}

// words is the notation for people: each operand's figure, or else its label.
type words struct{ figures bool }

func (words) signs() [4]string { return [4]string{" + ", " − ", " × ", " / "} }

func (w words) named(v *Value) (string, bool) {
	switch {
	case !w.figures:
		return v.Label, true
	case v.Number.IsNegative():
		return "(" + v.Show() + ")", true
	default:
		return v.Show(), true
	}
}

func (w words) function(v *Value) (string, bool) {
	first := func() string { return v.Operands[0].write(w, lowest) }
	switch v.op {
	case positivePart:
		return "max(" + first() + ", 0)", true
	case cents:
		return "round(" + first() + ")", true
	case ifAny:
		if v.Operands[0].Number.IsZero() {
			return "none, as " + v.Operands[0].Label + " is zero", true
		}
		return v.Operands[1].write(w, additive), true
	default:
		return "", false
	}
}

// Show returns v's number for a person to read.
func (v *Value) Show() string {
	if v.Kind == Dollars {
		return exact.Dollars(v.Number)
	}
	return exact.Show(v.Number)
}

// Figures returns v's formula with the figure of each named value that it uses,
// or the source of an input.
func (v *Value) Figures() string {
	if v.IsInput() {
		return v.Source
	}
	s, _ := v.operation(words{figures: true})
	return s
}

// Cells says where values stand, as seen from the cell being written.
type Cells interface {
	// Cell returns a reference to v, if it has a cell.
	Cell(v *Value) (string, bool)
	// Range returns a range that holds the values and no other number, if there
	// is one.
	Range(values []*Value) (string, bool)
}

// Formula returns v's spreadsheet formula, without the equals sign. An operand
// that has no cell is written out.
func (v *Value) Formula(cells Cells) string {
	s, _ := v.operation(spreadsheet{cells})
	return s
}

type spreadsheet struct{ cells Cells }

func (spreadsheet) signs() [4]string { return [4]string{"+", "-", "*", "/"} }

func (s spreadsheet) named(v *Value) (string, bool) { return s.cells.Cell(v) }

func (s spreadsheet) function(v *Value) (string, bool) {
	operand := func(i int) string { return v.Operands[i].write(s, lowest) }
	switch v.op {
	case sum:
		cells, ok := s.cells.Range(v.Operands)
		return "SUM(" + cells + ")", ok
	case mean:
		cells, ok := s.cells.Range(v.Operands)
		return "AVERAGE(" + cells + ")", ok
	case positivePart:
		return "MAX(" + operand(0) + ",0)", true
	case cents:
		return "ROUND(" + operand(0) + ",2)", true
	case ifAny:
		return "IF(" + operand(0) + "=0,0," + operand(1) + ")", true
	default:
		return "", false
	}
}
