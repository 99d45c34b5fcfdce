package main

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/examples/internal/cli"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/statement"
	"github.com/ratebook-go/ratebook/vder"
)

// A table is what -elections and -ledger print.
type table struct {
	Title   string     `json:"title"`
	Columns []string   `json:"columns"`
	Rows    [][]string `json:"rows"`
	Notes   []string   `json:"notes,omitempty"`
}

func elections(j job) (table, error) {
	list, err := vder.CompareElections(j.Case)
	t := table{Title: "Credits earned under each capacity alternative, in $", Columns: []string{"alternative", "capacity", "all components"}}
	var best vder.Election
	for _, e := range list {
		name := e.Alternative.String()
		if e.Held {
			name += " (held)"
		}
		if e.Err != nil {
			t.Notes = append(t.Notes, "Alternative "+name+" has no amount: "+strings.ReplaceAll(e.Err.Error(), "\n", "; "))
			continue
		}
		t.Rows = append(t.Rows, []string{name, e.Capacity.StringFixed(2), e.Statement.Total().StringFixed(2)})
		if best.Alternative == 0 || e.Capacity.GreaterThan(best.Capacity) {
			best = e
		}
	}
	if len(t.Rows) > 1 {
		t.Notes = append(t.Notes, "Of these, Alternative "+best.Alternative.String()+" pays most in this run. Alternative 2 pays only in summer, so compare a whole year.")
	}
	return t, err
}

func ledger(j job) (table, error) {
	l := j.Result.Ledger
	t := table{
		Title:   "Ledger of credits, in " + string(l.Unit),
		Columns: []string{"period", "party", "opening", "earned", "transferred", "applied", "forfeited", "closing", "bill", "not paid"},
	}
	show := exact.Text
	if l.Unit == statement.Dollars {
		show = func(d decimal.Decimal) string { return exact.Fixed(d, 2) }
	}
	for _, e := range l.Entries {
		billed := "none"
		if e.Billed.Valid {
			billed = show(e.Billed.Decimal)
		}
		t.Rows = append(t.Rows, []string{
			e.Period.String(), e.Party, show(e.Opening), show(e.Earned), show(e.Transferred),
			show(e.Applied), show(e.Forfeited), show(e.Closing), billed, show(e.NotPaid),
		})
	}
	for _, n := range j.Result.Statement.Notes {
		if n.Kind == statement.Review || n.Kind == statement.Estimated {
			t.Notes = append(t.Notes, n.Text)
		}
	}
	return t, nil
}

// writer returns a format that builds a table and writes it.
func writer(build func(job) (table, error), write func(io.Writer, table) error) func(io.Writer, job) error {
	return func(w io.Writer, j job) error {
		t, err := build(j)
		if err != nil {
			return err
		}
		return write(w, t)
	}
}

func writeJSON(w io.Writer, t table) error { return cli.WriteJSON(w, t) }

func writeStoredLedger(w io.Writer, j job) error { return cli.WriteJSON(w, j.Result.Ledger) }

func writeText(w io.Writer, t table) error {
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
