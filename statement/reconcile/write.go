package reconcile

import (
	"fmt"
	"io"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/statement"
)

// Summary says in a sentence or two how many amounts differ, and whether one
// reading explains them.
func (r Report) Summary() string {
	n, removed := len(r.Differences), 0
	var within, beyond string
	if exact.Sane(r.Tolerance) && r.Tolerance.IsPositive() {
		within, beyond = exact.Dollars(r.Tolerance), " by more than "+exact.Dollars(r.Tolerance)
	}
	switch {
	case n == 0 && r.Within > 0:
		return "The payments agree with the statement: " + layout.Count(r.Within, "amount") + " to within " + within + ", and any others to the cent."
	case n == 0:
		return "The payments agree with the statement to the cent."
	}
	for _, d := range r.Differences {
		removed += min(len(d.RemovedBy), 1)
	}
	found := fmt.Sprintf("The payments differ from the statement%s in %s of %s.", beyond, exact.Show(exact.Int(n)), layout.Count(n+r.Agreed, "amount"))
	switch {
	case len(r.ExplainedBy) > 0:
		return found + " Every amount agrees under the reading " + either(r.ExplainedBy) + "."
	case removed > 0:
		return found + " Another reading would remove " + layout.Count(removed, "difference") + ", but no one reading makes every amount agree."
	case r.Tried > 0:
		return found + " No other reading, taken by itself, removes a difference."
	}
	return found
}

func either(readings []statement.Reading) string {
	names := make([]string, len(readings))
	for i, r := range readings {
		names[i] = r.String()
	}
	return strings.Join(names, " or ")
}

// WriteText writes r for a person to read. The layout may change between
// releases.
func (r Report) WriteText(w io.Writer) error {
	if err := r.Validate(); err != nil {
		return err
	}
	var t layout.Text
	t.Heading("Compared with what was paid", "-")
	t.Paragraph(0, r.Summary())
	for _, reading := range r.ExplainedBy {
		t.Item(0, "- ", layout.Cited(reading.String()+": "+reading.Text, reading.Cite))
	}
	columns := []layout.Column{{}, {Head: "Ours", Right: true}, {Head: "Paid", Right: true}, {Head: "Paid less ours", Right: true}}
	row := func(cells ...string) {
		for i, cell := range cells {
			columns[i].Cells = append(columns[i].Cells, cell)
		}
	}
	row("Total", exact.Dollars(r.Ours), exact.Dollars(r.Paid), layout.Change(r.Paid.Sub(r.Ours)))
	for _, d := range r.Differences {
		row(key{d.Period, d.Party, d.Code}.String(), layout.Side(d.Ours), layout.Side(d.Paid), layout.Change(d.Amount))
	}
	table := layout.NewTable(layout.Width, columns...)
	t.Gap()
	t.Lines(0, append(table.Head, table.Rows[0])...)
	t.Gap()
	for i, d := range r.Differences {
		t.Lines(0, table.Rows[i+1])
		t.Paragraph(4, layout.Enclosed("agrees under ", either(d.RemovedBy), ""))
	}
	t.Gap()
	for _, a := range r.Assumptions {
		t.Item(0, "- ", a)
	}
	return t.Flush(w)
}

// WriteCSV writes a header and one row for each difference: period, party, code,
// ours, paid, difference and removed_by. A side that has no such line is empty.
// Text is guarded as in [statement.Statement.WriteCSV].
func (r Report) WriteCSV(w io.Writer) error {
	if err := r.Validate(); err != nil {
		return err
	}
	side := func(d decimal.NullDecimal) string {
		if !d.Valid {
			return ""
		}
		return exact.Fixed(d.Decimal, 2)
	}
	rows := [][]string{{"period", "party", "code", "ours", "paid", "difference", "removed_by"}}
	for _, d := range r.Differences {
		rows = append(rows, []string{
			layout.Cell(string(d.Period)), layout.Cell(d.Party), layout.Cell(string(d.Code)),
			side(d.Ours), side(d.Paid), exact.Fixed(d.Amount, 2), layout.Cell(either(d.RemovedBy)),
		})
	}
	return layout.WriteCSV(w, rows)
}
