package reconcile

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/table"
	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/source"
	"github.com/ratebook-go/ratebook/statement"
)

// Read reads payments from a stored statement, from a CSV file in any usual
// encoding and separator, or from an xlsx workbook of one sheet.
//
// The table needs a header that names a period and an amount, and may name a
// party and a code, in any order and letter case. Amounts may be written as
// "$1,656.00" or "(12.00)". Titles, empty rows, rows of totals and a statement's
// balances are passed over; any other row that is not a payment is an error, a
// [*source.Error] that names its line.
func Read(r io.Reader) (Payments, error) { return ReadSheet(r, "") }

// ReadSheet is [Read] for the sheet of that name in a workbook, or the file of that
// name in a zip archive. An empty name stands for the only one.
func ReadSheet(r io.Reader, sheet string) (Payments, error) {
	if r == nil {
		return Payments{}, errors.New("the reader is nil")
	}
	raw, err := textfile.Load(r)
	if err != nil {
		return Payments{}, err
	}
	if text, err := raw.Text(); err == nil && sheet == "" && strings.HasPrefix(strings.TrimSpace(text.Content), "{") {
		var s statement.Statement
		err := s.UnmarshalJSON([]byte(text.Content))
		return FromStatement(s), err
	}
	var f file
	if f.Table, err = table.Read(raw.Reader(), sheet); err != nil {
		return Payments{}, err
	}
	if err := f.readHeader(); err != nil {
		return Payments{}, err
	}
	f.spelling = f.Spelling(f.header.index[amountColumn])
	for _, cells := range f.Rows {
		if err := f.readRow(cells); err != nil {
			return Payments{}, err
		}
	}
	return f.payments()
}

// A file is a table of payments, as far as it has been read.
type file struct {
	table.Table
	header   header
	spelling table.Spelling // of the amounts
	entries  []entry
}

// An entry is a payment or a total.
type entry struct {
	Payment
	// total is set if the row calls itself one.
	total bool
}

func (f *file) assume(format string, args ...any) {
	f.Assumptions = append(f.Assumptions, fmt.Sprintf(format, args...))
}

var (
	totalWord = regexp.MustCompile(`(?i)\b(sub)?totals?\b|^\s*sum:?\s*$`)
	// splitAmount is "1,656.00" without the quotes that would keep it whole.
	splitAmount = regexp.MustCompile(`^[-($ ]*\d{1,3},(\d{3},)*\d{3}\.\d\d\)?(,|$)`)
)

func (f *file) readRow(row table.Row) error {
	cell := func(c column) string { return row.Cell(f.header.index[c]) }
	amount := cell(amountColumn)
	if slices.EqualFunc(row.Cells, f.header.cells, strings.EqualFold) || amount == "" && cell(codeColumn) == "balance" {
		return nil // the header again, as on each page of a report, or a balance in our own CSV form
	}
	e := entry{Payment: Payment{Period: statement.Period(cell(periodColumn)), Party: cell(partyColumn), Code: statement.Code(cell(codeColumn)), FileLine: row.Line}}
	// A party may well be called Total Energy, so its name makes a total only
	// of a row that could not be a payment, or if it is the bare word.
	whole := e.Period != "" && (e.Code != "" || f.header.index[codeColumn] < 0 && totalWord.FindString(e.Party) != e.Party)
	e.total = totalWord.MatchString(string(e.Period)+" "+string(e.Code)) || !whole && slices.ContainsFunc(row.Cells, totalWord.MatchString)
	filled := slices.DeleteFunc(slices.Clone(row.Cells), func(cell string) bool { return cell == "" })
	switch ok := table.IsNumber(amount); {
	case !ok && (e.total || len(filled) == 1 && !isPeriod(filled[0]) && !strings.ContainsAny(filled[0], ";\t|")):
		f.assume("Line %d holds no payment, and was passed over: %.60q.", row.Line, strings.Join(filled, " "))
		return nil
	case f.overflows(row.Cells) && !e.total:
		return textfile.Errorf(row.Line, source.ErrMalformed, "the row has more cells than the header; put quotes around a name or an amount that holds %q", f.Separator)
	case amount == "":
		return textfile.Errorf(row.Line, source.ErrMalformed, "the amount is missing; write 0 if nothing was paid")
	case !ok:
		return textfile.Errorf(row.Line, source.ErrMalformed, "%.40q is not an amount, such as 1656.00, $1,656.00 or (12.00)", amount)
	}
	n, err := f.spelling.Number(amount)
	switch {
	case err != nil && !errors.Is(err, table.ErrDigits):
		return textfile.Errorf(row.Line, source.ErrAmbiguous, "%v", err)
	// Places beyond the eighth are the noise of a spreadsheet's floats.
	case err != nil || n.Percent || n.Value.Abs().GreaterThanOrEqual(decimal.New(1, 15)) || !n.Value.Round(8).Equal(n.Value.Round(2)):
		return textfile.Errorf(row.Line, source.ErrMalformed, "%.40q is not an amount in dollars and whole cents", amount)
	}
	e.Amount = n.Value.Round(2)
	f.entries = append(f.entries, e)
	return nil
}

// overflows reports whether a separator in a cell seems to have split it.
func (f *file) overflows(cells []string) bool {
	if len(cells) > len(f.header.cells) && strings.Join(cells[len(f.header.cells):], "") != "" {
		return true
	}
	rest := cells[min(f.header.index[amountColumn], len(cells)):]
	return f.Separator == ',' && len(rest) > 1 && !strings.Contains(rest[0], ",") && splitAmount.MatchString(strings.Join(rest, ","))
}

func isPeriod(cell string) bool {
	return slices.ContainsFunc(dateOrders, func(o source.DateOrder) bool { return parsePeriod(cell, o) != "" })
}

// payments sets the rows of totals aside.
func (f *file) payments() (Payments, error) {
	var lines []Payment
	var totals []string // their lines
	var sum, sinceTotal decimal.Decimal
	coded := slices.ContainsFunc(f.entries, func(e entry) bool { return e.Code != "" && !e.total })
	for i, e := range f.entries {
		addsUp := len(lines) > 0 && (e.Amount.Equal(sum) || e.Amount.Equal(sinceTotal))
		switch {
		case e.total && !addsUp && i == len(f.entries)-1:
			f.assume("The total on line %d is %s, but the payments add up to %s. It was left out.", e.FileLine, exact.Dollars(e.Amount), exact.Dollars(sum))
		case e.total || addsUp && e.Period == "" && e.Party == "" && e.Code == "":
			totals, sinceTotal = append(totals, strconv.Itoa(e.FileLine)), decimal.Decimal{}
		case e.Period == "":
			return Payments{}, textfile.Errorf(e.FileLine, source.ErrMalformed, "the period is missing")
		case e.Code == "" && coded:
			return Payments{}, textfile.Errorf(e.FileLine, source.ErrMalformed, "the code is missing")
		default:
			lines, sum, sinceTotal = append(lines, e.Payment), sum.Add(e.Amount), sinceTotal.Add(e.Amount)
		}
	}
	if totals != nil {
		f.assume("Rows of totals were left out: line %s.", strings.Join(totals, ", "))
	}
	return Payments{Lines: lines, Assumptions: f.Assumptions}, nil
}
