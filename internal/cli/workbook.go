package cli

import (
	"io"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/sheets"
	"github.com/ratebook-go/ratebook/statement"
	"github.com/ratebook-go/ratebook/statement/reconcile"
)

func (r report) writeWorkbook(w io.Writer) error {
	if c := r.comparison; c != nil {
		r.statement.Notes = slices.Clone(r.statement.Notes)
		for _, text := range append([]string{c.Summary()}, c.Assumptions...) {
			r.statement.Notes = append(r.statement.Notes, statement.Note{Text: text})
		}
	}
	list, err := sheets.OfStatement(r.statement)
	if err != nil {
		return err
	}
	list = append(list, r.sheets...)
	if r.alternatives != nil {
		list = append(list, sheets.Sheet{
			Name: "Other readings", Headings: []string{"Reading", "Choice", "Difference", "Total", "Clause", "Text", "Error"},
			Rows: each(r.alternatives, alternativeRow),
		})
	}
	if r.comparison != nil {
		list = append(list, sheets.Sheet{
			Name: "Differences", Headings: []string{"Period", "Party", "Code", "Ours", "Paid", "Difference", "Removed by"},
			Rows: each(r.comparison.Differences, differenceRow),
		})
	}
	return sheets.Write(w, list...)
}

func alternativeRow(a statement.Alternative) []sheets.Cell {
	var difference, total, failure sheets.Cell
	if a.Err == nil {
		difference, total = sheets.Dollars(a.Difference), sheets.Dollars(a.Statement.Total())
	} else {
		failure = sheets.Text(a.Err.Error())
	}
	r := a.Reading
	return []sheets.Cell{sheets.Text(r.Name), sheets.Text(r.Choice), difference, total, sheets.Text(r.Cite), sheets.Text(r.Text), failure}
}

func differenceRow(d reconcile.Difference) []sheets.Cell {
	side := func(amount decimal.NullDecimal) sheets.Cell {
		if !amount.Valid {
			return sheets.Cell{}
		}
		return sheets.Dollars(amount.Decimal)
	}
	readings := each(d.RemovedBy, func(r statement.Reading) string { return r.Name + " = " + r.Choice })
	return []sheets.Cell{
		sheets.Text(d.Period), sheets.Text(d.Party), sheets.Text(d.Code),
		side(d.Ours), side(d.Paid), sheets.Dollars(d.Amount), sheets.Text(strings.Join(readings, " or ")),
	}
}
