package command

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/sheets"
	"github.com/ratebook-go/ratebook/statement"
	"github.com/ratebook-go/ratebook/vder"
)

// A ledgerColumn is one amount of the ledger's entries.
type ledgerColumn struct {
	heading string
	// rare columns are left out of text where they are all zero.
	rare   bool
	amount func(vder.Entry) decimal.NullDecimal
}

func ledgerColumns() []ledgerColumn {
	column := func(heading string, rare bool, amount func(vder.Entry) decimal.Decimal) ledgerColumn {
		return ledgerColumn{heading, rare, func(e vder.Entry) decimal.NullDecimal { return exact.Given(amount(e)) }}
	}
	return []ledgerColumn{
		column("opening", false, func(e vder.Entry) decimal.Decimal { return e.Opening }),
		column("earned", false, func(e vder.Entry) decimal.Decimal { return e.Earned }),
		column("adjusted", true, func(e vder.Entry) decimal.Decimal { return e.Adjusted }),
		column("transferred", false, func(e vder.Entry) decimal.Decimal { return e.Transferred }),
		column("applied", false, func(e vder.Entry) decimal.Decimal { return e.Applied }),
		column("forfeited", false, func(e vder.Entry) decimal.Decimal { return e.Forfeited }),
		column("closing", false, func(e vder.Entry) decimal.Decimal { return e.Closing }),
		{"bill", false, func(e vder.Entry) decimal.NullDecimal { return e.Billed }},
		column("not paid", false, func(e vder.Entry) decimal.Decimal { return e.NotPaid }),
		column("net credit", true, func(e vder.Entry) decimal.Decimal { return e.NetCredit }),
		column("sponsor payment", true, func(e vder.Entry) decimal.Decimal { return e.SponsorPayment }),
		column("utility fee", true, func(e vder.Entry) decimal.Decimal { return e.UtilityFee }),
	}
}

// ledgerSheet has the same columns for every project, so that a program can read it.
func ledgerSheet(l vder.Ledger) sheets.Sheet {
	cell := func(d decimal.NullDecimal, dollars bool) sheets.Cell {
		switch {
		case !d.Valid:
			return sheets.Cell{}
		case dollars:
			return sheets.Dollars(d.Decimal)
		}
		return sheets.Number(d.Decimal)
	}
	s, columns := sheets.Sheet{Name: "Ledger", Headings: []string{"period", "party", "unit", "percent", "injected kWh"}}, ledgerColumns()
	for _, c := range columns {
		s.Headings = append(s.Headings, c.heading)
	}
	for _, e := range l.Entries {
		row := []sheets.Cell{sheets.Text(e.Period.String()), sheets.Text(e.Party), sheets.Text(l.Unit), cell(e.Percent, false), cell(e.InjectedKWh, false)}
		for _, c := range columns {
			row = append(row, cell(c.amount(e), l.Unit == statement.Dollars))
		}
		s.Rows = append(s.Rows, row)
	}
	return s
}

func ledgerTable(r vder.Result) table {
	l := r.Ledger
	columns := slices.DeleteFunc(ledgerColumns(), func(c ledgerColumn) bool {
		return c.rare && !slices.ContainsFunc(l.Entries, func(e vder.Entry) bool { return !c.amount(e).Decimal.IsZero() })
	})
	t := table{Title: "Ledger of credits, in " + string(l.Unit), Columns: []string{"period", "party"}}
	for _, c := range columns {
		t.Columns = append(t.Columns, c.heading)
	}
	for _, e := range l.Entries {
		row := []string{e.Period.String(), e.Party}
		for _, c := range columns {
			switch amount := c.amount(e); {
			case !amount.Valid:
				row = append(row, "none")
			case l.Unit == statement.Dollars:
				row = append(row, exact.Fixed(amount.Decimal, 2))
			default:
				row = append(row, exact.Text(amount.Decimal))
			}
		}
		t.Rows = append(t.Rows, row)
	}
	for _, n := range ledgerWarnings(r) {
		t.Notes = append(t.Notes, n.Text)
	}
	return t
}

// ledgerWarnings returns the statement's notes that bear on the ledger's amounts.
func ledgerWarnings(r vder.Result) []statement.Note {
	return slices.DeleteFunc(slices.Clone(r.Statement.Notes), func(n statement.Note) bool {
		return n.Kind != statement.Review && n.Kind != statement.Estimated
	})
}
