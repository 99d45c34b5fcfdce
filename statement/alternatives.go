package statement

import (
	"io"

	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
)

// Alternatives gives written forms to the list that a tariff package's
// Alternatives function returns.
type Alternatives []Alternative

// Validate reports each priced alternative whose difference is of absurd size or
// whose statement fails [Statement.Validate].
func (list Alternatives) Validate() error {
	var l check.List
	for i, a := range list {
		if field := check.Index("alternatives", i); a.Err == nil {
			l.Number(field+".difference", a.Difference)
			l.Add(field+".statement", "", a.Statement.Validate())
		}
	}
	return l.Err()
}

// WriteText writes, in the order given, what each reading would change.
func (list Alternatives) WriteText(w io.Writer) error {
	if err := list.Validate(); err != nil {
		return err
	}
	var t layout.Text
	t.Heading("What another reading would change", "-")
	if len(list) == 0 {
		t.Paragraph(0, "There is no other reading.")
		return t.Flush(w)
	}
	names, changes, totals := layout.Column{Head: "Reading"}, layout.Column{Head: "Change", Right: true}, layout.Column{Head: "Total", Right: true}
	for _, a := range list {
		change, total := "not priced", ""
		if a.Err == nil {
			change, total = layout.Change(a.Difference), exact.Dollars(a.Statement.Total())
		}
		names.Cells, changes.Cells, totals.Cells = append(names.Cells, a.Reading.String()), append(changes.Cells, change), append(totals.Cells, total)
	}
	table := layout.NewTable(layout.Width, names, changes, totals)
	t.Lines(0, table.Head...)
	for i, a := range list {
		t.Lines(0, table.Rows[i])
		t.Paragraph(4, layout.Cited(a.Reading.Text, a.Reading.Cite))
		if a.Err != nil {
			t.Paragraph(4, "It cannot be settled: "+a.Err.Error())
		}
	}
	return t.Flush(w)
}

// WriteCSV writes a header and one row for each alternative: reading, choice,
// difference, total, cite, text and error. One that cannot be settled has an
// error and no amounts. Text is guarded as in [Statement.WriteCSV].
func (list Alternatives) WriteCSV(w io.Writer) error {
	if err := list.Validate(); err != nil {
		return err
	}
	rows := [][]string{{"reading", "choice", "difference", "total", "cite", "text", "error"}}
	for _, a := range list {
		var difference, total, failure string
		if a.Err == nil {
			difference, total = exact.Fixed(a.Difference, 2), exact.Fixed(a.Statement.Total(), 2)
		} else {
			failure = a.Err.Error()
		}
		r := a.Reading
		rows = append(rows, []string{layout.Cell(r.Name), layout.Cell(r.Choice), difference, total, layout.Cell(string(r.Cite)), layout.Cell(r.Text), layout.Cell(failure)})
	}
	return layout.WriteCSV(w, rows)
}
