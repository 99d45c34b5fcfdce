package page

import (
	"cmp"
	"slices"
	"strconv"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/statement"
)

const (
	// manyLines is the most lines that are listed by period. With more, each
	// party gets a closed section of its own.
	manyLines = 60
	// manySums is the most subtotals that are shown without asking.
	manySums = 13
)

// A document is what the template needs: the statement, arranged for the page.
type document struct {
	statement.Statement
	Span, TotalLabel string
	Flags            []flag
	Splits           []split
	Charts           []*figure
	// ByParty reports whether Groups are parties that hold periods, and not
	// periods that hold parties.
	ByParty      bool
	Groups       []group
	Shared       []*step
	Alternatives []alternative
	Comparison   *comparison
}

// A flag points from the top of the page to the notes of one kind.
type flag struct {
	Kind statement.NoteKind
	N    int
}

// A split is one way to divide the total.
type split struct {
	Title       string
	Shown, More []subtotal
}

type subtotal struct {
	Name, Link string
	Sum        decimal.Decimal
	// Bar is the sum's size beside the largest.
	Bar place
}

// A group is a period or a party, with either groups or lines under it.
type group struct {
	ID, Name string
	Sum      decimal.Decimal
	N        int
	Groups   []group
	Lines    []*line
}

type line struct {
	statement.Line
	ID, Kind string
	Steps    working
}

func byPeriod(l *line) (string, decimal.Decimal) { return periodName(l.Period), l.Amount }
func byKind(l *line) (string, decimal.Decimal)   { return l.Kind, l.Amount }
func byParty(l *line) (string, decimal.Decimal)  { return l.Party, l.Amount }

func newDocument(s statement.Statement, opts Options) document {
	d := document{Statement: s, TotalLabel: layout.TotalLabel(s.Direction)}
	d.Title = cmp.Or(s.Title, "Statement")
	w := newWorkings()
	lines := make([]*line, len(s.Lines))
	for i, l := range s.Lines {
		lines[i] = &line{Line: l, ID: "line-" + strconv.Itoa(i+1), Kind: layout.Kind(l.Label, string(l.Code)), Steps: w.steps(l.Working)}
		if l.Adjusts != nil {
			lines[i].Kind += ", adjusted"
			lines[i].Summary = layout.Join(" ", layout.Adjusted(l.Adjusts.Before, l.Adjusts.After), l.Summary)
		}
	}
	d.Shared = w.share(lines)
	for _, f := range s.Figures {
		d.Charts = append(d.Charts, newFigure(f))
	}
	for _, kind := range layout.GroupBy(s.Notes, func(n statement.Note) (string, decimal.Decimal) { return layout.NoteLabel(n.Kind), decimal.Zero }) {
		if kind.Name != "" {
			d.Flags = append(d.Flags, flag{kind.Items[0].Kind, len(kind.Items)})
		}
	}
	d.arrange(lines)
	d.Alternatives = newAlternatives(s, opts.Alternatives)
	d.Comparison = newComparison(opts.Reconciliation, lines)
	return d
}

// arrange groups the lines, and splits their total.
func (d *document) arrange(lines []*line) {
	periods, parties := layout.GroupBy(lines, byPeriod), layout.GroupBy(lines, byParty)
	d.ByParty = len(lines) > manyLines && len(parties) > 1
	outer, inner := periods, byParty
	if d.ByParty {
		outer, inner = parties, byPeriod
	}
	for i, o := range outer {
		g := group{ID: groupID(i), Name: cmp.Or(o.Name, layout.NoParty), Sum: o.Sum, N: len(o.Items)}
		for _, in := range layout.GroupBy(o.Items, inner) {
			sub := group{Name: cmp.Or(in.Name, layout.NoParty), Sum: in.Sum, Lines: in.Items}
			if len(parties) == 1 {
				sub.Name = ""
			}
			g.Groups = append(g.Groups, sub)
		}
		d.Groups = append(d.Groups, g)
	}
	d.split("By kind", layout.GroupBy(lines, byKind), false)
	d.split("By period", periods, !d.ByParty)
	if !d.ByParty || len(parties) <= manySums { // else the sections are that list
		d.split("By party", parties, d.ByParty)
	}
	d.Span = layout.Count(len(lines), "line")
	switch {
	case d.Party != "":
		d.Span = d.Party + " · " + d.Span
	case len(parties) == 1:
		d.Span = layout.Join(" · ", parties[0].Name, d.Span)
	case len(parties) > 1:
		d.Span = exact.Show(exact.Int(len(parties))) + " parties · " + d.Span
	}
}

func groupID(i int) string { return "group-" + strconv.Itoa(i+1) }

// split adds the sums of the groups, if there are several.
func (d *document) split(title string, groups []layout.Group[*line], linked bool) {
	if len(groups) < 2 {
		return
	}
	largest := slices.MaxFunc(groups, func(a, b layout.Group[*line]) int { return a.Sum.Abs().Cmp(b.Sum.Abs()) })
	bars := scale{high: decimal.Max(largest.Sum.Abs(), decimal.New(1, -2))}
	sums := make([]subtotal, len(groups))
	for i, g := range groups {
		sums[i] = subtotal{Name: cmp.Or(g.Name, layout.NoParty), Sum: g.Sum, Bar: bars.place(g.Sum.Abs())}
		if linked {
			sums[i].Link = groupID(i)
		}
	}
	shown := min(len(sums), manySums)
	d.Splits = append(d.Splits, split{title, sums[:shown], sums[shown:]})
}

// periodName spells a month or a billing period for a person.
func periodName(p statement.Period) string {
	if t, err := time.Parse("2006-01", string(p)); err == nil {
		return t.Format("January 2006")
	}
	if t, err := time.Parse(time.DateOnly, string(p)); err == nil {
		return t.Format("From Jan 2, 2006")
	}
	return string(p)
}
