package sheets

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/statement"
)

// mostWorking bounds the rows of working, well below what a sheet can hold.
const mostWorking = 200_000

// OfStatement returns a statement's sheets: Summary, Lines and Notes, then
// Balances, Figures, Working and Readings where it has any.
func OfStatement(s statement.Statement) ([]Sheet, error) {
	if err := s.Validate(); err != nil {
		return nil, err
	}
	optional := slices.DeleteFunc([]Sheet{balances(s), figures(s), working(s), readings(s)}, func(s Sheet) bool { return s.Rows == nil })
	return append([]Sheet{summary(s), lines(s), notes(s)}, optional...), nil
}

func kindOf(l statement.Line) string { return layout.Kind(l.Label, string(l.Code)) }

func summary(s statement.Statement) Sheet {
	sheet := Sheet{Name: "Summary", Headings: []string{cmp.Or(s.Title, "Statement"), "Amount"}}
	add := func(cells ...Cell) { sheet.Rows = append(sheet.Rows, cells) }
	for _, fact := range []string{layout.Enclosed("For ", s.Party, ""), s.Edition} {
		if fact != "" {
			add(Text(fact))
		}
	}
	add(Text(layout.TotalLabel(s.Direction)), Dollars(s.Total()))
	for _, g := range layout.GroupBy(s.Lines, func(l statement.Line) (string, decimal.Decimal) { return kindOf(l), l.Amount }) {
		add(Text("    "+g.Name), Dollars(g.Sum))
	}
	if slices.ContainsFunc(s.Notes, func(n statement.Note) bool { return n.Kind == statement.Review }) {
		add(Text("Open to review: see the sheet Notes."))
	}
	return sheet
}

func lines(s statement.Statement) Sheet {
	sheet := Sheet{Name: "Lines", Headings: []string{"Period", "Party", "Code", "Description", "Amount", "Cite", "Summary"}}
	for _, l := range s.Lines {
		row := []Cell{Text(l.Period), Text(l.Party), Text(l.Code), Text(kindOf(l)), Dollars(l.Amount), Text(l.Cite), Text(l.Summary)}
		if a := l.Adjusts; a != nil {
			sheet.Headings, row = append(sheet.Headings[:len(row)], "Before", "After"), append(row, Dollars(a.Before), Dollars(a.After))
		}
		sheet.Rows = append(sheet.Rows, row)
	}
	return sheet
}

// notes gives each account that a note is about a row of its own, to filter by.
func notes(s statement.Statement) Sheet {
	sheet := Sheet{Name: "Notes", Headings: []string{"Kind", "Note", "Cite", "Account"}}
	for _, n := range s.Notes {
		sheet.Rows = append(sheet.Rows, []Cell{Text(n.Kind.String()), Text(n.Text), Text(n.Cite)})
		for _, name := range n.Parties.Names() {
			sheet.Rows = append(sheet.Rows, []Cell{Text(n.Kind.String()), {}, {}, Text(name)})
		}
	}
	return sheet
}

func quantity(d decimal.Decimal, unit statement.Unit) Cell {
	if unit == statement.Dollars && d.Equal(d.Truncate(2)) {
		return Dollars(d)
	}
	return Number(d)
}

func balances(s statement.Statement) Sheet {
	sheet := Sheet{Name: "Balances", Headings: []string{"Period", "Entry", "Amount", "Unit"}}
	for _, b := range s.Balances {
		for _, m := range b.Entries() {
			sheet.Rows = append(sheet.Rows, []Cell{Text(b.Period), Text(m.Label), quantity(m.Amount, b.Unit), Text(b.Unit)})
		}
	}
	return sheet
}

// table returns a figure's rows under a row of its headings.
func table(f statement.Figure) [][]Cell {
	rows := [][]Cell{{Text(layout.Join(" ", f.Title, layout.Enclosed("(", string(f.Unit), ")")))}}
	for _, label := range f.Labels {
		rows = append(rows, []Cell{Text(label)})
	}
	for _, s := range f.Series {
		rows[0] = append(rows[0], Text(s.Name))
		for i, v := range s.Values {
			rows[i+1] = append(rows[i+1], quantity(v, f.Unit))
		}
	}
	for _, i := range f.Marked {
		rows[i+1][0] = Text(f.Labels[i] + " (" + cmp.Or(f.MarkedAs, "marked") + ")")
	}
	return rows
}

func figures(s statement.Statement) Sheet {
	sheet := Sheet{Name: "Figures", Headings: []string{"Figures"}}
	for _, f := range s.Figures {
		sheet.Rows = append(append(sheet.Rows, table(f)...), nil)
	}
	return sheet
}

func working(s statement.Statement) Sheet {
	sheet := Sheet{Name: "Working", Headings: []string{"Period", "Party", "Code", "Step", "Value", "Unit", "Formula", "Cite"}}
	var add func(l statement.Line, steps []statement.Step, depth int)
	add = func(l statement.Line, steps []statement.Step, depth int) {
		key := []Cell{Text(l.Period), Text(l.Party), Text(l.Code)}
		for _, step := range steps {
			var value Cell
			if step.Value.Valid {
				value = quantity(step.Value.Decimal, step.Unit)
			}
			indent := strings.Repeat("    ", depth)
			sheet.Rows = append(sheet.Rows, append(key, Text(indent+step.Label), value, Text(step.Unit), Text(step.Formula), Text(step.Cite)))
			if step.Figure != nil {
				for _, row := range table(*step.Figure) {
					row[0].text = indent + "    " + row[0].text
					sheet.Rows = append(sheet.Rows, append(key, row...))
				}
			}
			add(l, step.Steps, depth+1)
		}
	}
	for _, l := range s.Lines {
		if add(l, l.Working, 0); len(sheet.Rows) > mostWorking {
			sheet.Rows = [][]Cell{{{}, {}, {}, Text("The working is too long for a sheet. The page and the JSON hold it, and so does one party's workbook.")}}
			break
		}
	}
	return sheet
}

func readings(s statement.Statement) Sheet {
	sheet := Sheet{Name: "Readings", Headings: []string{"Reading", "Choice", "Default", "Meaning", "Cite"}}
	for _, r := range s.Readings {
		sheet.Rows = append(sheet.Rows, []Cell{Text(r.Name), Text(r.Choice), Text(map[bool]string{true: "yes", false: "no"}[r.Default]), Text(r.Text), Text(r.Cite)})
	}
	return sheet
}
