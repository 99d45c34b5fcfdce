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
	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/source"
	"github.com/ratebook-go/ratebook/statement"
)

// Read reads payments from a stored statement, or from a CSV file in any usual
// encoding and separator.
//
// The CSV file needs a header that names a period and an amount, and may name a
// party and a code, in any order and letter case. Amounts may be written as
// "$1,656.00" or "(12.00)". Titles, empty rows and rows of totals are passed
// over; any other row that is not a payment is an error, a [*source.Error] that
// names its line.
func Read(r io.Reader) (Payments, error) {
	if r == nil {
		return Payments{}, errors.New("the reader is nil")
	}
	text, err := textfile.Read(r)
	if err != nil {
		return Payments{}, err
	}
	if strings.HasPrefix(strings.TrimSpace(text.Content), "{") {
		var s statement.Statement
		err := s.UnmarshalJSON([]byte(text.Content))
		return FromStatement(s), err
	}
	t := table{Scanner: textfile.NewScanner(text.Content), assumptions: text.Assumptions}
	if err := t.readHeader(); err != nil {
		return Payments{}, err
	}
	for t.Scan() {
		if err := t.readRow(); err != nil {
			return Payments{}, err
		}
	}
	if err := t.Err(); err != nil {
		return Payments{}, err
	}
	return t.payments()
}

// A table is a CSV file of payments, as far as it has been read.
type table struct {
	*textfile.Scanner
	header      header
	rows        []row
	marks       textfile.Marks
	assumptions []string
}

// A row is a payment or a total, whose amount awaits the file's decimal mark.
type row struct {
	Payment
	cell   string
	number textfile.Number
	// total is set if the row calls itself one.
	total bool
}

func (t *table) assume(format string, args ...any) {
	t.assumptions = append(t.assumptions, fmt.Sprintf(format, args...))
}

func (t *table) cell(c column) string {
	if i := t.header.index[c]; i >= 0 && i < len(t.Fields) {
		return t.Fields[i]
	}
	return ""
}

var (
	totalWord = regexp.MustCompile(`(?i)\b(sub)?totals?\b|^\s*sum:?\s*$`)
	// splitAmount is "1,656.00" without the quotes that would keep it whole.
	splitAmount = regexp.MustCompile(`^[-($ ]*\d{1,3},(\d{3},)*\d{3}\.\d\d\)?(,|$)`)
	// accountingZero is how a spreadsheet's accounting format shows zero.
	accountingZero = regexp.MustCompile(`^\$\s*\p{Pd}$`)
	dollarWord     = regexp.MustCompile(`(?i)^usd\s*|^us(\$)|\s*usd$`)
)

func (t *table) readRow() error {
	if slices.EqualFunc(t.Fields, t.header.cells, strings.EqualFold) {
		return nil // the header again, as on each page of a report
	}
	r := row{cell: t.cell(amountColumn), Payment: Payment{
		Period: statement.Period(t.cell(periodColumn)), Party: t.cell(partyColumn), Code: statement.Code(t.cell(codeColumn)), FileLine: t.Line,
	}}
	// A party may well be called Total Energy, so its name makes a total only
	// of a row that could not be a payment, or if it is the bare word.
	whole := r.Period != "" && (r.Code != "" || t.header.index[codeColumn] < 0 && totalWord.FindString(r.Party) != r.Party)
	r.total = totalWord.MatchString(string(r.Period)+" "+string(r.Code)) || !whole && slices.ContainsFunc(t.Fields, totalWord.MatchString)
	filled := slices.DeleteFunc(slices.Clone(t.Fields), func(cell string) bool { return cell == "" })
	number, ok := textfile.ParseNumber(dollarWord.ReplaceAllString(accountingZero.ReplaceAllString(r.cell, "0"), "$1"))
	switch {
	case !ok && (r.total || len(filled) == 1 && !isPeriod(filled[0]) && !strings.ContainsAny(filled[0], ";\t|")):
		t.assume("Line %d holds no payment, and was passed over: %.60q.", t.Line, strings.Join(filled, " "))
		return nil
	case t.overflows() && !r.total:
		return textfile.Errorf(t.Line, source.ErrMalformed, "the row has more cells than the header; put quotes around a name or an amount that holds %q", t.Separator)
	case r.cell == "":
		return textfile.Errorf(t.Line, source.ErrMalformed, "the amount is missing; write 0 if nothing was paid")
	case !ok:
		return textfile.Errorf(t.Line, source.ErrMalformed, "%.40q is not an amount, such as 1656.00, $1,656.00 or (12.00)", r.cell)
	}
	r.number = number
	t.marks.Note(number, r.cell, t.Line)
	t.rows = append(t.rows, r)
	return nil
}

// overflows reports whether a separator in a cell seems to have split it.
func (t *table) overflows() bool {
	if len(t.Fields) > len(t.header.cells) && strings.Join(t.Fields[len(t.header.cells):], "") != "" {
		return true
	}
	rest := t.Fields[min(t.header.index[amountColumn], len(t.Fields)):]
	return t.Separator == ',' && len(rest) > 1 && !strings.Contains(rest[0], ",") && splitAmount.MatchString(strings.Join(rest, ","))
}

func isPeriod(cell string) bool {
	return slices.ContainsFunc(dateOrders, func(o dateOrder) bool { return parsePeriod(cell, o) != "" })
}

// payments reads the amounts, and sets the rows of totals aside.
func (t *table) payments() (Payments, error) {
	var lines []Payment
	var totals []string // their lines
	var sum, sinceTotal decimal.Decimal
	coded := slices.ContainsFunc(t.rows, func(r row) bool { return r.Code != "" && !r.total })
	for i, r := range t.rows {
		var err error
		if r.Amount, err = t.amount(r); err != nil {
			return Payments{}, err
		}
		addsUp := len(lines) > 0 && (r.Amount.Equal(sum) || r.Amount.Equal(sinceTotal))
		switch {
		case r.total && !addsUp && i == len(t.rows)-1:
			t.assume("The total on line %d is %s, but the payments add up to %s. It was left out.", r.FileLine, exact.Dollars(r.Amount), exact.Dollars(sum))
		case r.total || addsUp && r.Period == "" && r.Party == "" && r.Code == "":
			totals, sinceTotal = append(totals, strconv.Itoa(r.FileLine)), decimal.Decimal{}
		case r.Period == "":
			return Payments{}, textfile.Errorf(r.FileLine, source.ErrMalformed, "the period is missing")
		case r.Code == "" && coded:
			return Payments{}, textfile.Errorf(r.FileLine, source.ErrMalformed, "the code is missing")
		default:
			lines, sum, sinceTotal = append(lines, r.Payment), sum.Add(r.Amount), sinceTotal.Add(r.Amount)
		}
	}
	if totals != nil {
		t.assume("Rows of totals were left out: line %s.", strings.Join(totals, ", "))
	}
	return Payments{Lines: lines, Assumptions: t.assumptions}, nil
}

// amount reads a row's amount under the decimal mark that the file shows.
func (t *table) amount(r row) (decimal.Decimal, error) {
	mark := t.marks.Shown()
	if mark == 0 && (t.Separator == ',' || r.number.Currency) {
		mark = source.DecimalPoint
	}
	if mark == 0 {
		withPoint, _ := r.number.Under(source.DecimalPoint)
		if withComma, _ := r.number.Under(source.DecimalComma); withPoint != withComma {
			return decimal.Decimal{}, textfile.Errorf(r.FileLine, source.ErrAmbiguous, "%.40q could be thousands or a fraction; write it with its cents", r.cell)
		}
		mark = source.DecimalPoint
	}
	number, ok := r.number.Under(mark)
	if !ok {
		return decimal.Decimal{}, textfile.Errorf(r.FileLine, source.ErrAmbiguous, "%.40q does not have the decimal mark of the other amounts", r.cell)
	}
	amount, _ := number.Decimal()
	// Places beyond the eighth are the noise of a spreadsheet's floats.
	if !exact.Sane(amount) || amount.Abs().GreaterThanOrEqual(decimal.New(1, 15)) || !amount.Round(8).Equal(amount.Round(2)) {
		return decimal.Decimal{}, textfile.Errorf(r.FileLine, source.ErrMalformed, "%.40q is not an amount in dollars and whole cents", r.cell)
	}
	return amount.Round(2), nil
}
