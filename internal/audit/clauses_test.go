package audit

import (
	"encoding/json"
	"go/ast"
	"go/token"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"

	. "github.com/ratebook-go/ratebook/internal/testkit"
)

// A clauseRow is a row of docs/clauses.md.
type clauseRow struct {
	cite       rule.Cite
	code, test string
}

var (
	clauseLine = regexp.MustCompile(`(?m)^\| ((?:Rider U|Rule 40|Rule 62|Load Response Rider|Schedule 21)[^|]*) \|[^|]+\|([^|]*)\|([^|]*)\|$`)
	quoted     = regexp.MustCompile("`([^`]+)`")
)

func clauseMap() []clauseRow {
	var rows []clauseRow
	for _, m := range clauseLine.FindAllStringSubmatch(read("docs/clauses.md"), -1) {
		rows = append(rows, clauseRow{rule.Cite(m[1]), strings.TrimSpace(m[2]), strings.TrimSpace(m[3])})
	}
	return rows
}

// declared returns the names that files declare, as package.Name,
// package.Type.Method and package.Type.Field.
func declared(pkg string, files []*ast.File) (names []string) {
	for _, f := range files {
		owner := ""
		ast.Inspect(f, func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.FuncDecl:
				name := n.Name.Name
				if n.Recv != nil {
					ast.Inspect(n.Recv.List[0].Type, func(n ast.Node) bool {
						if id, ok := n.(*ast.Ident); ok {
							name = id.Name + "." + name
						}
						return true
					})
				}
				names = append(names, pkg+"."+name)
				return false
			case *ast.TypeSpec:
				owner = pkg + "." + n.Name.Name
				names = append(names, owner)
			case *ast.Field:
				for _, id := range n.Names {
					names = append(names, owner+"."+id.Name)
				}
			case *ast.ValueSpec:
				for _, id := range n.Names {
					names = append(names, pkg+"."+id.Name)
				}
				return false
			}
			return true
		})
	}
	return names
}

func TestTheClauseMapNamesCodeAndTestsThatExist(t *testing.T) {
	var code, tests []string
	for _, p := range packagesThat(listed.isOurs) {
		code = append(code, declared(p.Name, p.parse(p.GoFiles))...)
		tests = append(tests, declared(p.Name, p.parse(p.TestGoFiles, p.XTestGoFiles))...)
	}
	rows, page := clauseMap(), read("docs/clauses.md")
	if lines, heads := strings.Count(page, "\n| "), strings.Count(page, "\n| Clause |"); len(rows) == 0 || len(rows) != lines-heads {
		t.Errorf("%d of %d rows are well formed", len(rows), lines-heads)
	}
	for _, row := range rows {
		exists := func(cell string, known []string) (n int) {
			for _, name := range quoted.FindAllStringSubmatch(cell, -1) {
				if n++; !slices.Contains(known, name[1]) {
					t.Errorf("%s: there is no %s", row.cite, name[1])
				}
			}
			return n
		}
		excused := strings.HasPrefix(row.code, "Nothing to compute") || strings.HasPrefix(row.code, "Text not held")
		if codeNames, testNames := exists(row.code, code), exists(row.test, tests); !excused && min(codeNames, testNames) == 0 {
			t.Errorf("%s needs code and a test, or a reason", row.cite)
		}
	}
}

func requireListed(t *testing.T, rows []clauseRow, where string, cite rule.Cite) {
	t.Helper()
	if !slices.ContainsFunc(rows, func(r clauseRow) bool { return r.cite == cite }) {
		t.Errorf("%s cites %q, which the clause map does not list", where, cite)
	}
}

func TestEveryCitationInTheSourceIsInTheClauseMap(t *testing.T) {
	rows, found := clauseMap(), 0
	for _, p := range packagesThat(listed.isOurs) {
		for _, f := range p.parse(p.GoFiles) {
			ast.Inspect(f, func(n ast.Node) bool {
				spec, ok := n.(*ast.ValueSpec)
				if !ok {
					return true
				}
				if kind, ok := spec.Type.(*ast.SelectorExpr); ok && kind.Sel.Name == "Cite" {
					for _, value := range spec.Values {
						if text, ok := value.(*ast.BasicLit); ok && text.Kind == token.STRING {
							found++
							requireListed(t, rows, p.path(), rule.Cite(Must(strconv.Unquote(text.Value))))
						}
					}
				}
				return true
			})
		}
	}
	if found == 0 {
		t.Error("no citation was found")
	}
}

func TestEveryCitationOnAStatementIsInTheClauseMap(t *testing.T) {
	rows := clauseMap()
	for _, example := range []string{"dlrp", "csrp", "curtail", "vder", "formularate", "transmission"} {
		var s statement.Statement
		Must(0, json.Unmarshal(goCommand(root, "run", "./examples/"+example, "-format", "json"), &s))
		cites := map[rule.Cite]bool{}
		var collect func([]statement.Step)
		collect = func(steps []statement.Step) {
			for _, step := range steps {
				cites[step.Cite] = true
				collect(step.Steps)
			}
		}
		for _, l := range s.Lines {
			requireListed(t, rows, example, l.Cite)
			collect(l.Working)
		}
		for _, r := range s.Readings {
			cites[r.Cite] = true
		}
		for _, n := range s.Notes {
			cites[n.Cite] = true
		}
		delete(cites, "")
		for cite := range cites {
			requireListed(t, rows, example, cite)
		}
	}
}
