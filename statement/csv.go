package statement

import (
	"io"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
)

// WriteCSV writes a header and one row for each line: period, party, code,
// amount, cite and summary. There is no total row, so the amounts can be summed,
// and no working, reading or note. Text that a spreadsheet would run as a
// formula gets an apostrophe in front; amounts are plain numbers.
//
// A statement that has adjustments or balances gets two more columns, before and
// after. A balance is a row with the code "balance" and no amount, which has its
// opening and closing figures there.
func (s Statement) WriteCSV(w io.Writer) error {
	if err := s.Validate(); err != nil {
		return err
	}
	columns := 6
	if len(s.Balances) > 0 || slices.ContainsFunc(s.Lines, Line.isAdjustment) {
		columns = 8
	}
	rows := [][]string{[]string{"period", "party", "code", "amount", "cite", "summary", "before", "after"}[:columns]}
	add := func(l Line, amount, before, after string) {
		rows = append(rows, []string{
			layout.Cell(string(l.Period)), layout.Cell(l.Party), layout.Cell(string(l.Code)),
			amount, layout.Cell(string(l.Cite)), layout.Cell(l.Summary), before, after,
		}[:columns])
	}
	for _, l := range s.Lines {
		var before, after string
		if l.Adjusts != nil {
			before, after = exact.Fixed(l.Adjusts.Before, 2), exact.Fixed(l.Adjusts.After, 2)
		}
		add(l, exact.Fixed(l.Amount, 2), before, after)
	}
	for _, b := range s.Balances {
		entries := convert(b.Entries(), func(m Move) string { return m.Label + ": " + layout.Quantity(m.Amount, string(b.Unit)) + "." })
		add(Line{Period: b.Period, Party: s.Party, Code: "balance", Summary: strings.Join(entries, " ")}, "", exact.Text(b.Opening), exact.Text(b.Closing))
	}
	return layout.WriteCSV(w, rows)
}
