package command

import (
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/ratebook-go/ratebook/internal/cli"
	"github.com/ratebook-go/ratebook/internal/layout"
)

// A table is what -elections and -ledger print.
type table struct {
	Title   string     `json:"title"`
	Columns []string   `json:"columns"`
	Rows    [][]string `json:"rows"`
	Notes   []string   `json:"notes,omitempty"`
}

func (t table) writeJSON(w io.Writer) error { return cli.WriteJSON(w, t) }

func (t table) writeText(w io.Writer) error {
	columns := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Fprintf(columns, "%s\n\n", t.Title)
	for _, row := range append([][]string{t.Columns}, t.Rows...) {
		for _, cell := range row {
			fmt.Fprint(columns, layout.Clean(cell), "\t")
		}
		fmt.Fprintln(columns)
	}
	for _, note := range t.Notes {
		fmt.Fprintf(columns, "\n%s\n", layout.Clean(note))
	}
	return columns.Flush()
}
