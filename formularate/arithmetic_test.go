package formularate_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"math/big"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/statement"
)

// worked evaluates the arithmetic of an expected value in exact fractions. M is a
// million.
func worked(arithmetic string) decimal.Decimal {
	var eval func(ast.Expr) *big.Rat
	eval = func(e ast.Expr) *big.Rat {
		r := new(big.Rat)
		switch e := e.(type) {
		case *ast.BasicLit:
			r.SetString(e.Value)
		case *ast.ParenExpr:
			r = eval(e.X)
		case *ast.UnaryExpr:
			r.Neg(eval(e.X))
		case *ast.BinaryExpr:
			map[token.Token]func(x, y *big.Rat) *big.Rat{token.ADD: r.Add, token.SUB: r.Sub, token.MUL: r.Mul, token.QUO: r.Quo}[e.Op](eval(e.X), eval(e.Y))
		default:
			panic("not arithmetic: " + arithmetic)
		}
		return r
	}
	return decimal.NewFromBigRat(eval(testkit.Must(parser.ParseExpr(strings.ReplaceAll(arithmetic, "M", "1000000")))), 30)
}

func equal(t testkit.T, what string, got decimal.Decimal, arithmetic string) {
	t.Helper()
	if want := worked(arithmetic); got.Sub(want).Abs().GreaterThan(decimal.New(1, -15)) {
		t.Errorf("%s = %s, want %s = %s", what, exact.Text(got), arithmetic, exact.Show(want))
	}
}

func equalCents(t testkit.T, what string, got decimal.Decimal, arithmetic string) {
	t.Helper()
	testkit.Equal(t, what, got, exact.Text(worked(arithmetic).Round(2)))
}

func settle(t *testing.T, in formularate.Input) formularate.Result {
	t.Helper()
	r, err := formularate.Settle(in)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// notes returns the texts of a statement's notes of one kind, a line for each.
func notes(s statement.Statement, kind statement.NoteKind) string {
	var text strings.Builder
	for _, n := range s.Notes {
		if n.Kind == kind {
			text.WriteString(n.Text + "\n")
		}
	}
	return text.String()
}

// outline returns working as indented lines of label and formula.
func outline(steps ...statement.Step) string {
	var text strings.Builder
	for _, s := range steps {
		text.WriteString(strings.TrimSuffix(s.Label+" = "+s.Formula, " = ") + "\n")
		for line := range strings.Lines(outline(s.Steps...)) {
			text.WriteString("  " + line)
		}
	}
	return text.String()
}

var contains = testkit.Says

func same[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}
