package reconcile

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/internal/table"
	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/source"
)

type column int

const (
	periodColumn column = iota
	partyColumn
	codeColumn
	amountColumn
	columns
)

// headings holds each column's own name, and the others that it may go by.
var headings = [columns][]string{
	periodColumn: {"period", "month", "year", "date", "billing period", "billing month", "period start"},
	partyColumn:  {"party", "account", "account id", "account number", "customer", "participant", "portfolio", "satellite", "subscriber"},
	codeColumn:   {"code", "component", "kind", "type", "item", "line item", "payment type"},
	amountColumn: {"amount", "paid", "amount paid", "paid amount", "payment", "payment amount", "billed", "amount billed"},
}

// A header says which cell of a row holds each column.
type header struct {
	cells []string
	index [columns]int // -1 for a column that is left out
}

// readHeader drops the rows through the first that names a period and an amount.
func (f *file) readHeader() error {
	for i, row := range f.Rows {
		names := make([]string, len(row.Cells))
		for k, cell := range row.Cells {
			names[k] = fold(inDollars.ReplaceAllString(cell, ""))
		}
		if len(periodColumn.find(names)) > 0 && len(amountColumn.find(names)) > 0 {
			f.Rows = f.Rows[i+1:]
			return f.useHeader(row, names)
		}
	}
	return textfile.Errorf(0, source.ErrFormat, "no row names a period and an amount; the payments need a header such as period,party,code,amount")
}

var inDollars = regexp.MustCompile(`(?i)[\s,_(\[]*(in )?(\$|usd|dollars)[)\]]?$|:$`)

// find returns the cells that have c's own name, or else one of its others.
func (c column) find(names []string) []int {
	var own, other []int
	for i, name := range names {
		if name == headings[c][0] {
			own = append(own, i)
		} else if slices.Contains(headings[c], name) {
			other = append(other, i)
		}
	}
	if own != nil {
		return own
	}
	return other
}

func (f *file) useHeader(row table.Row, names []string) error {
	f.header.cells = row.Cells
	for c := range columns {
		switch found := c.find(names); len(found) {
		case 0:
			f.header.index[c] = -1
		case 1:
			f.header.index[c] = found[0]
		default:
			return textfile.Errorf(row.Line, source.ErrAmbiguous, "either of the columns %.40q and %.40q could be the %s; give just one the header %[3]q",
				row.Cells[found[0]], row.Cells[found[1]], headings[c][0])
		}
	}
	var unused []string
	for i, name := range names {
		// Our own CSV form has further columns, which need no remark.
		if !slices.Contains(f.header.index[:], i) && !slices.Contains([]string{"", "cite", "summary", "before", "after"}, name) {
			unused = append(unused, strconv.Quote(row.Cells[i]))
		}
	}
	if unused != nil {
		f.assume("These columns were not used: %s.", strings.Join(unused, ", "))
	}
	return nil
}
