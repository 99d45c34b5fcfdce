package statement

import (
	"io"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
)

// WriteCSV writes a header and one row for each line: period, party, code,
// amount, cite and summary. There is no total row, so the amounts can be summed,
// and no working, reading or note. Text that a spreadsheet would run as a
// formula gets an apostrophe in front; amounts are plain numbers.
func (s Statement) WriteCSV(w io.Writer) error {
	if err := s.Validate(); err != nil {
		return err
	}
	rows := [][]string{{"period", "party", "code", "amount", "cite", "summary"}}
	for _, l := range s.Lines {
		rows = append(rows, []string{
			layout.Cell(string(l.Period)), layout.Cell(l.Party), layout.Cell(string(l.Code)),
			exact.Fixed(l.Amount, 2), layout.Cell(string(l.Cite)), layout.Cell(l.Summary),
		})
	}
	return layout.WriteCSV(w, rows)
}
