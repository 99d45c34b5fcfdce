package casefile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/rule"
)

// maxProblems keeps a file of nonsense from giving a message of megabytes.
const maxProblems = 1000

// A report collects the problems of one case file.
type report struct {
	name  string
	found []finding
	tally tally
	// stopped is set once a limit has been reported.
	stopped bool
}

type finding struct {
	line    int
	problem *rule.Problem
}

func (r *report) full() bool { return r.stopped || len(r.found) >= maxProblems }

// fail records err at n. The problems of a type that reads itself keep their
// own fields, below n's.
func (r *report) fail(n *node, err error) {
	if r.full() {
		return
	}
	r.stopped = r.tally.err() != nil
	// A table's problems are listed where the case names it.
	inCase := n
	for inCase.from != nil && inCase.parent != nil {
		inCase = inCase.parent
	}
	var l check.List
	l.Add(n.path(), "", err)
	problems, _ := errors.AsType[rule.Problems](l.Err())
	for _, p := range problems {
		p.Field, p.Text = layout.Clean(p.Field), layout.Clean(p.Text+" ("+r.place(n.nearest(p.Field))+")")
		if !errors.Is(p.Err, rule.ErrMissing) && !errors.Is(p.Err, rule.ErrInvalid) {
			p.Err = errors.Join(rule.ErrInvalid, p.Err)
		}
		r.found = append(r.found, finding{inCase.line, p})
	}
}

func (r *report) place(n *node) string {
	switch {
	case n.from == nil:
		return fmt.Sprintf("%s, line %d", r.name, n.line)
	case n.from.heading == "":
		return fmt.Sprintf("%s, row %d", n.from.name, n.line)
	}
	return fmt.Sprintf("%s, row %d, column %s", n.from.name, n.line, n.from.heading)
}

func (r *report) invalid(n *node, format string, args ...any) {
	r.fail(n, &rule.Problem{Text: fmt.Sprintf(format, args...), Err: rule.ErrInvalid})
}

func (r *report) twice(n, earlier *node) {
	r.invalid(n, "is given twice, first on line %d", earlier.line)
}

// expect reports whether n is of one of the kinds, which want describes.
func (r *report) expect(n *node, want string, kinds ...kind) bool {
	ok := slices.Contains(kinds, n.kind)
	if !ok {
		r.invalid(n, "must be %s, but is %s", want, n.kind)
	}
	return ok
}

// err returns the problems in the order of the file's lines, or nil.
func (r *report) err() error {
	if len(r.found) == 0 {
		return nil
	}
	slices.SortStableFunc(r.found, func(a, b finding) int { return cmp.Compare(a.line, b.line) })
	var problems rule.Problems
	for _, f := range r.found {
		problems = append(problems, f.problem)
	}
	if len(r.found) >= maxProblems {
		problems = append(problems, &rule.Problem{Text: r.name + " may have more problems than these", Err: rule.ErrInvalid})
	}
	return problems
}
