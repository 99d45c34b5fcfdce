package page

import (
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// The sizes of working, in rows: a step is one, and so is each row of a figure.
const (
	// smallStep is the size of a step that is better repeated than linked to.
	smallStep = 6
	// largePage is the size beyond which lines no longer repeat what they share.
	largePage = 4000
)

// A step is a step of the working. Equal steps are one value, whether or not the
// statement's lines shared their memory, so a stored statement gives the same
// page as a fresh one.
type step struct {
	Label, Formula, Value string
	Cite                  rule.Cite
	Figure                *figure
	Steps                 working
	// Link, if not empty, is where the page shows the figure and the steps.
	Link string

	id, rows, uses int
}

// HasParts reports whether s has more to show than its own row.
func (s *step) HasParts() bool { return s.Figure != nil || len(s.Steps) > 0 }

// A working is the steps of a line or of another step.
type working []*step

// Open reports whether the steps of w show their parts without being asked.
// Three or more, such as a month's events, read better as a list to choose from.
func (w working) Open() bool {
	n := 0
	for _, s := range w {
		if s.HasParts() {
			n++
		}
	}
	return n < 3
}

// workings holds each distinct step and figure of a statement once.
type workings struct {
	byContent map[stepKey]*step
	figures   map[string]*figure
	// byAddress spares a second look at a figure that lines share.
	byAddress map[*statement.Figure]*figure
}

type stepKey struct {
	label, formula, value string
	cite                  rule.Cite
	figure                *figure
	steps                 string // their ids
}

func newWorkings() *workings {
	return &workings{map[stepKey]*step{}, map[string]*figure{}, map[*statement.Figure]*figure{}}
}

func (w *workings) steps(from []statement.Step) working {
	steps := make(working, len(from))
	for i, s := range from {
		steps[i] = w.step(s)
	}
	return steps
}

func (w *workings) step(from statement.Step) *step {
	s := &step{Label: from.Label, Formula: from.Formula, Cite: from.Cite, Steps: w.steps(from.Steps), id: len(w.byContent), rows: 1}
	if from.Value.Valid {
		s.Value = layout.Quantity(from.Value.Decimal, string(from.Unit))
	}
	if from.Figure != nil {
		s.Figure = w.figure(from.Figure)
		s.rows += smallStep + len(from.Figure.Labels)
	}
	var ids []byte
	for _, part := range s.Steps {
		s.rows += part.rows
		ids = append(strconv.AppendInt(ids, int64(part.id), 10), ' ')
	}
	key := stepKey{s.Label, s.Formula, s.Value, s.Cite, s.Figure, string(ids)}
	if w.byContent[key] == nil {
		w.byContent[key] = s
	}
	return w.byContent[key]
}

func (w *workings) figure(f *statement.Figure) *figure {
	if w.byAddress[f] == nil {
		key := figureKey(f)
		if w.figures[key] == nil {
			w.figures[key] = newFigure(*f)
			w.figures[key].Open = len(f.Labels) <= manySums
		}
		w.byAddress[f] = w.figures[key]
	}
	return w.byAddress[f]
}

// figureKey is the same for two figures only if they are equal.
func figureKey(f *statement.Figure) string {
	parts := []string{f.Kind.String(), f.Title, f.Axis, string(f.Unit), f.MarkedAs, strconv.Itoa(len(f.Labels)), strconv.Itoa(len(f.Series))}
	parts = append(parts, f.Labels...)
	for _, s := range f.Series {
		parts = append(parts, s.Name, strconv.FormatBool(s.TableOnly))
		for _, v := range s.Values {
			parts = append(parts, exact.Text(v))
		}
	}
	for _, i := range f.Marked {
		parts = append(parts, strconv.Itoa(i))
	}
	var key strings.Builder
	for _, p := range parts {
		key.WriteString(strconv.Quote(p))
	}
	return key.String()
}

// share keeps a large page small. It links each sizeable step that is used more
// than once, and returns those steps to be shown in one place.
func (w *workings) share(lines []*line) []*step {
	var seen []*step
	var visit func([]*step)
	visit = func(steps []*step) {
		for _, s := range steps {
			if s.uses++; s.uses == 1 {
				seen = append(seen, s)
				visit(s.Steps)
			}
		}
	}
	rows := 0
	for _, l := range lines {
		visit(l.Steps)
		for _, s := range l.Steps {
			rows += s.rows
		}
	}
	var shared []*step
	for _, s := range seen {
		if rows > largePage && s.uses > 1 && s.rows > smallStep {
			shared = append(shared, s)
			s.Link = "S" + strconv.Itoa(len(shared))
		}
	}
	return shared
}
