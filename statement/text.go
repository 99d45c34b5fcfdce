package statement

import (
	"cmp"
	"io"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
)

// TextOptions says what the text form holds beside the amounts, their reasons,
// the notes and the readings.
type TextOptions struct {
	// Working adds each line's steps, and the figures as tables.
	Working bool
}

// WriteText writes s for a person to read: the totals, the balances, the notes,
// the lines by period and party, and the readings. The layout may change between releases.
func (s Statement) WriteText(w io.Writer, opts TextOptions) error {
	if err := s.Validate(); err != nil {
		return err
	}
	var t layout.Text
	t.Heading(cmp.Or(s.Title, "Statement"), "=")
	t.Paragraph(0, layout.Enclosed("For ", s.Party, ""))
	t.Paragraph(0, s.Edition)
	s.textTotals(&t)
	s.textBalances(&t)
	if len(s.Notes) > 0 {
		t.Heading("Notes", "-")
	}
	for _, n := range s.Notes {
		t.Item(0, "- ", layout.Cited(layout.Join(": ", layout.NoteLabel(n.Kind), n.Text), n.Cite))
	}
	if opts.Working {
		for _, f := range s.Figures {
			t.Gap()
			textFigure(&t, 0, f)
		}
	}
	s.textLines(&t, opts)
	if len(s.Readings) > 0 {
		t.Heading("How unclear clauses were read", "-")
	}
	for _, r := range s.Readings {
		name := r.String()
		if !r.Default {
			name += " (not the default)"
		}
		t.Item(0, "- ", layout.Cited(layout.Join(": ", name, r.Text), r.Cite))
	}
	return t.Flush(w)
}

func byPeriod(l Line) (string, decimal.Decimal) { return string(l.Period), l.Amount }
func byParty(l Line) (string, decimal.Decimal)  { return l.Party, l.Amount }

// textTotals writes the total and, in the same column, each way of splitting it
// that has more than one part.
func (s Statement) textTotals(t *layout.Text) {
	names, amounts := []string{layout.TotalLabel(s.Direction)}, []string{exact.Dollars(s.Total())}
	split := func(title string, groups []layout.Group[Line]) {
		if len(groups) < 2 {
			return
		}
		names, amounts = append(names, "", title), append(amounts, "", "")
		for _, g := range groups {
			names, amounts = append(names, "  "+cmp.Or(g.Name, layout.NoParty)), append(amounts, exact.Dollars(g.Sum))
		}
	}
	split("By kind", layout.GroupBy(s.Lines, func(l Line) (string, decimal.Decimal) { return s.kind(l), l.Amount }))
	split("By period", layout.GroupBy(s.Lines, byPeriod))
	split("By party", layout.GroupBy(s.Lines, byParty))
	t.Gap()
	t.Table(0, layout.Column{Cells: names}, layout.Column{Cells: amounts, Right: true})
}

func (s Statement) textBalances(t *layout.Text) {
	if len(s.Balances) == 0 {
		return
	}
	var names, amounts []string
	for i, b := range s.Balances {
		if i > 0 {
			names, amounts = append(names, ""), append(amounts, "")
		}
		names, amounts = append(names, string(b.Period)), append(amounts, "")
		for _, m := range b.Entries() {
			names, amounts = append(names, "  "+m.Label), append(amounts, layout.Quantity(m.Amount, string(b.Unit)))
		}
	}
	t.Heading("Balance", "-")
	t.Table(0, layout.Column{Cells: names}, layout.Column{Cells: amounts, Right: true})
}

// kind names l in words on one party's statement, and elsewhere by the code that a
// table of payments would use.
func (s Statement) kind(l Line) string {
	if s.Party != "" {
		return layout.Kind(l.Label, string(l.Code))
	}
	return string(l.Code)
}

// textLines writes the lines by period and party, with every amount in one
// column.
func (s Statement) textLines(t *layout.Text, opts TextOptions) {
	var names, amounts, cites []string
	var lines []*Line // nil for the heading of a period and party
	for _, period := range layout.GroupBy(s.Lines, byPeriod) {
		for _, party := range layout.GroupBy(period.Items, byParty) {
			names = append(names, layout.Join("  ", period.Name, party.Name))
			amounts, cites, lines = append(amounts, exact.Dollars(party.Sum)), append(cites, ""), append(lines, nil)
			for _, l := range party.Items {
				names = append(names, "  "+s.kind(l))
				amounts, cites, lines = append(amounts, exact.Dollars(l.Amount)), append(cites, string(l.Cite)), append(lines, &l)
			}
		}
	}
	if len(lines) > 0 {
		t.Heading("Lines", "-")
	}
	table := layout.NewTable(layout.Width, layout.Column{Cells: names}, layout.Column{Cells: amounts, Right: true}, layout.Column{Cells: cites})
	for i, l := range lines {
		if l == nil && i > 0 {
			t.Gap()
		}
		t.Lines(0, table.Rows[i])
		if l != nil {
			if l.Adjusts != nil {
				t.Paragraph(6, layout.Adjusted(l.Adjusts.Before, l.Adjusts.After))
			}
			t.Paragraph(6, l.Summary)
			if opts.Working && len(l.Working) > 0 {
				textSteps(t, 6, l.Working)
				t.Gap()
			}
		}
	}
}
