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
	"github.com/ratebook-go/ratebook/internal/spec"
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

var readable = strings.NewReplacer(" * ", " × ", "*", " × ", "M", "1,000,000")

// then prints and checks a clause's result, which is the value of its arithmetic.
func then(t *testing.T, what string, got decimal.Decimal, arithmetic string) {
	t.Helper()
	want := worked(arithmetic)
	shown := exact.Text(want)
	if cut := want.Truncate(8); !cut.Equal(want) {
		shown = exact.Fixed(cut, 8) + "…"
	}
	if shown != arithmetic {
		shown = readable.Replace(arithmetic) + " = " + shown
	}
	spec.Then(t, what, got, shown)
}

func thenCents(t *testing.T, what string, got decimal.Decimal, arithmetic string) {
	t.Helper()
	spec.Then(t, what+", to the cent,", got, readable.Replace(arithmetic)+" = "+exact.Dollars(worked(arithmetic).Round(2)))
}

// givenFor prints the inputs that a working rests on or, where they are many, the
// terms that it uses directly, which other cases work out.
func givenFor(t *testing.T, working statement.Step) {
	for len(working.Steps) == 1 && len(working.Steps[0].Steps) > 0 {
		working = working.Steps[0]
	}
	shown := leaves(working)
	if len(shown) > 60 {
		shown = working.Steps
	}
	seen := map[string]bool{}
	for _, s := range shown {
		if label, _, _ := strings.Cut(s.Label, " (worked out"); !seen[label] {
			seen[label] = true
			spec.Given(t, "%v: %v", label, s.Value)
		}
	}
}

func leaves(s statement.Step) (found []statement.Step) {
	if len(s.Steps) == 0 {
		return []statement.Step{s}
	}
	for _, part := range s.Steps {
		found = append(found, leaves(part)...)
	}
	return found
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
