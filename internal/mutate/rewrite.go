package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"path/filepath"
	"strings"
)

// mutants describes each change. A mutant's number is its index plus one.
type mutants []string

// switches is added to each package. It does what the operators did, but for the
// chosen mutant.
const switches = `
import ("cmp"; "os"; "strconv")
var mutantChosen, _ = strconv.Atoi(os.Getenv("MUTANT"))
func mutantLess[T cmp.Ordered](id int, orEqual, negated bool, a, b T) bool {
	return (a < b || a == b && orEqual != (id == mutantChosen)) != negated != (id+1 == mutantChosen)
}
func mutantSum[T ~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64](id int, ops string, a, b T) T {
	if id == mutantChosen { ops = ops[1:] }
	switch ops[0] { case '+': return a + b; case '-': return a - b; case '*': return a * b; case '/': return a / b }
	return a % b
}
`

var (
	swapped  = map[token.Token]string{token.ADD: "+-", token.SUB: "-+", token.MUL: "*/", token.QUO: "/*", token.REM: "%*", token.INC: "+-", token.DEC: "-+"}
	lessArgs = map[token.Token]string{token.LSS: "false, false", token.LEQ: "true, false", token.GTR: "true, true", token.GEQ: "false, true"}
)

// rewrite returns, by path, the files of the package in folder with every mutant
// built in.
func (all *mutants) rewrite(folder string) map[string][]byte {
	var pkg struct {
		ImportPath, Name, Export string
		GoFiles                  []string
	}
	exports := map[string]string{}
	for d := json.NewDecoder(bytes.NewReader(goCommand("list", "-deps", "-export", "-json", folder))); d.More(); {
		must(0, d.Decode(&pkg)) // the last is the package itself
		exports[pkg.ImportPath] = pkg.Export
	}
	set, info := token.NewFileSet(), &types.Info{Types: map[ast.Expr]types.TypeAndValue{}}
	var files []*ast.File
	for _, name := range pkg.GoFiles {
		files = append(files, must(parser.ParseFile(set, filepath.Join(folder, name), nil, parser.ParseComments)))
	}
	config := types.Config{Importer: importer.ForCompiler(set, "gc", func(path string) (io.ReadCloser, error) { return os.Open(exports[path]) })}
	must(config.Check(pkg.ImportPath, set, files, info))

	sources := map[string][]byte{filepath.Join(folder, "mutants.go"): []byte("package " + pkg.Name + switches)}
	for _, f := range files {
		file := set.File(f.Pos())
		r := rewriter{all, file, info, string(must(os.ReadFile(file.Name())))}
		sources[file.Name()] = []byte(r.within(f, f.FileStart, f.FileEnd))
	}
	return sources
}

type rewriter struct {
	all    *mutants
	file   *token.File
	info   *types.Info
	source string
}

func (r rewriter) slice(from, until token.Pos) string {
	return r.source[r.file.Offset(from):r.file.Offset(until)]
}

// within returns the source of n, with what it holds rewritten.
func (r rewriter) within(n ast.Node, from, until token.Pos) string {
	var out strings.Builder
	ast.Inspect(n, func(child ast.Node) bool {
		if text, changed := r.mutated(child); changed {
			out.WriteString(r.slice(from, child.Pos()) + text)
			from = child.End()
			return false
		}
		declaration, _ := child.(*ast.GenDecl)
		return declaration == nil || declaration.Tok == token.VAR
	})
	return out.String() + r.slice(from, until)
}

func (r rewriter) text(n ast.Node) string { return r.within(n, n.Pos(), n.End()) }

// add records a mutant, and returns its number.
func (r rewriter) add(n ast.Node, at token.Pos, change string) int {
	p := r.file.Position(at)
	*r.all = append(*r.all, fmt.Sprintf("%s:%d:%d: %s in: %.90s", filepath.Base(p.Filename), p.Line, p.Column, change, strings.Join(strings.Fields(r.slice(n.Pos(), n.End())), " ")))
	return len(*r.all)
}

// mutated returns n with its mutants, if it has any. Constant expressions have none.
func (r rewriter) mutated(n ast.Node) (string, bool) {
	isInteger := func(e ast.Expr) bool {
		basic, ok := r.info.TypeOf(e).Underlying().(*types.Basic)
		return ok && basic.Info()&types.IsInteger != 0
	}
	sum := func(op token.Token, at token.Pos, a, b string) string {
		return fmt.Sprintf("mutantSum(%d, %q, %s, %s)", r.add(n, at, op.String()+" to "+swapped[op][1:]), swapped[op], a, b)
	}
	if e, ok := n.(ast.Expr); ok && r.info.Types[e].Value != nil {
		return "", false
	}
	switch n := n.(type) {
	case *ast.IncDecStmt:
		return r.slice(n.X.Pos(), n.X.End()) + " = " + sum(n.Tok, n.TokPos, r.text(n.X), "1"), true
	case *ast.UnaryExpr:
		if n.Op == token.SUB && isInteger(n) {
			return sum(n.Op, n.OpPos, "0", r.text(n.X)), true
		}
	case *ast.BinaryExpr:
		switch {
		case n.Op == token.EQL, n.Op == token.NEQ:
			return fmt.Sprintf("((%s %s %s) != (mutantChosen == %d))", r.text(n.X), n.Op, r.text(n.Y), r.add(n, n.OpPos, n.Op.String()+" negated")), true
		case lessArgs[n.Op] != "":
			id := r.add(n, n.OpPos, n.Op.String()+" at its boundary")
			r.add(n, n.OpPos, n.Op.String()+" negated")
			return fmt.Sprintf("mutantLess(%d, %s, %s, %s)", id, lessArgs[n.Op], r.text(n.X), r.text(n.Y)), true
		case swapped[n.Op] != "" && isInteger(n):
			return sum(n.Op, n.OpPos, r.text(n.X), r.text(n.Y)), true
		}
	}
	return "", false
}
