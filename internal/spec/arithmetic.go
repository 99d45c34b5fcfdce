package spec

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/token"
	"math/big"
	"regexp"
	"slices"
	"strings"
)

var (
	plain     = strings.NewReplacer("$", "", ",", "", "−", "-")
	operators = strings.NewReplacer("$", "", "−", "-", "×", "*", "÷", "/")
	thousands = regexp.MustCompile(`\d(,\d{3})+`)
	percent   = regexp.MustCompile(`[\d.]+%`)
	errForm   = errors.New("only numbers, + - × /, brackets, min and max can be worked out")
)

// evaluate works out arithmetic in exact fractions.
func evaluate(text string) (*big.Rat, error) {
	text = thousands.ReplaceAllStringFunc(operators.Replace(text), plain.Replace)
	text = percent.ReplaceAllStringFunc(text, func(s string) string { return "(" + strings.TrimSuffix(s, "%") + "/100)" })
	e, err := parser.ParseExpr(text)
	if err != nil {
		return nil, err
	}
	return valueOf(e)
}

func valueOf(e ast.Expr) (*big.Rat, error) {
	switch e := e.(type) {
	case *ast.BasicLit:
		if v, ok := new(big.Rat).SetString(e.Value); ok {
			return v, nil
		}
	case *ast.ParenExpr:
		return valueOf(e.X)
	case *ast.UnaryExpr:
		return valueOf(&ast.BinaryExpr{X: &ast.BasicLit{Value: "0"}, Op: e.Op, Y: e.X})
	case *ast.BinaryExpr:
		v, err := valuesOf(e.X, e.Y)
		switch {
		case err != nil:
			return nil, err
		case e.Op == token.ADD:
			return v[0].Add(v[0], v[1]), nil
		case e.Op == token.SUB:
			return v[0].Sub(v[0], v[1]), nil
		case e.Op == token.MUL:
			return v[0].Mul(v[0], v[1]), nil
		case e.Op == token.QUO && v[1].Sign() != 0:
			return v[0].Quo(v[0], v[1]), nil
		}
	case *ast.CallExpr:
		v, err := valuesOf(e.Args...)
		name, named := e.Fun.(*ast.Ident)
		switch {
		case err != nil:
			return nil, err
		case named && name.Name == "min" && len(v) > 0:
			return slices.MinFunc(v, (*big.Rat).Cmp), nil
		case named && name.Name == "max" && len(v) > 0:
			return slices.MaxFunc(v, (*big.Rat).Cmp), nil
		}
	}
	return nil, errForm
}

func valuesOf(list ...ast.Expr) ([]*big.Rat, error) {
	values := make([]*big.Rat, len(list))
	for i, e := range list {
		var err error
		if values[i], err = valueOf(e); err != nil {
			return nil, err
		}
	}
	return values, nil
}
