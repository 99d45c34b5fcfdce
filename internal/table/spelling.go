package table

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/source"
)

// A Spelling is how a column writes numbers and dates. Where a field is zero, a
// cell that depends on it is an error. The errors of its methods quote the cell,
// and leave it to the caller to say where that stands.
type Spelling struct {
	Mark  source.DecimalMark
	Order source.DateOrder
}

// Spelling returns what the cells of a column prove, such as 0,5 or 7/18/2012, or
// else those of the whole table. Between commas the decimal mark is a point
// unless the column proves otherwise, and so it is in a column that has both.
func (t Table) Spelling(column int) Spelling {
	s, mixed := t.proof(func(r Row) []string { return []string{r.Cell(column)} })
	if s.Mark == 0 && (t.Separator == ',' || mixed) {
		s.Mark = source.DecimalPoint
	}
	if s.Mark == 0 {
		s.Mark = t.whole.Mark
	}
	if s.Order == 0 {
		s.Order = t.whole.Order
	}
	return s
}

// proof returns what some cells of each row prove, if they all agree, and whether
// they have both decimal marks.
func (t Table) proof(cells func(Row) []string) (s Spelling, mixed bool) {
	var point, comma, monthFirst, dayFirst bool
	for _, row := range t.Rows {
		for _, cell := range cells(row) {
			if n, _, ok := parseNumber(cell); ok {
				_, withPoint := n.Under(source.DecimalPoint)
				_, withComma := n.Under(source.DecimalComma)
				point, comma = point || !withComma, comma || !withPoint
			} else if stamp, ok := textfile.ParseStamp(cell, 0); ok && stamp.NeedsOrder {
				_, byMonth := textfile.ParseStamp(cell, source.MonthFirst)
				_, byDay := textfile.ParseStamp(cell, source.DayFirst)
				_, byYear := textfile.ParseStamp(cell, source.YearFirst)
				monthFirst, dayFirst = monthFirst || !byDay, dayFirst || !byMonth && !byYear
			}
		}
	}
	return Spelling{
		Mark:  either(point, source.DecimalPoint, comma, source.DecimalComma),
		Order: either(monthFirst, source.MonthFirst, dayFirst, source.DayFirst),
	}, point && comma
}

// either returns the one choice that is proved, or zero.
func either[T ~uint8](isA bool, a T, isB bool, b T) T {
	switch {
	case isA == isB:
		return 0
	case isA:
		return a
	}
	return b
}

// A Number is a number as it was typed.
type Number struct {
	// Value is 62.5 for 62.5%.
	Value decimal.Decimal
	// Percent and Dollars say which sign the cell had.
	Percent, Dollars bool
}

var (
	// accountingZero is how a spreadsheet's accounting format shows zero.
	accountingZero = regexp.MustCompile(`^\$\s*\p{Pd}$`)
	dollarWord     = regexp.MustCompile(`(?i)^usd\s*|^us\$|\s*usd$`)
	percentSign    = regexp.MustCompile(`\s*[%％](\)?)$`)
)

func parseNumber(cell string) (n textfile.Number, percent, ok bool) {
	if n, ok = textfile.ParseNumber(cell); ok || !strings.ContainsAny(cell, "%％$Uu") {
		return n, false, ok
	}
	bare := percentSign.ReplaceAllString(cell, "$1")
	n, ok = textfile.ParseNumber(dollarWord.ReplaceAllLiteralString(accountingZero.ReplaceAllLiteralString(bare, "$0"), "$"))
	percent = bare != cell
	return n, percent, ok && (!percent || !n.Currency)
}

// ErrDigits reports a number that cannot be held.
var ErrDigits = errors.New("is too large or has more than 18 digits")

// IsNumber reports whether a cell is a number under some spelling.
func IsNumber(cell string) bool {
	_, _, ok := parseNumber(cell)
	return ok
}

// Number reads a cell such as 1200, $1,200.00, (12.00) or 62.5%.
func (s Spelling) Number(cell string) (Number, error) {
	cell = strings.TrimSpace(cell)
	n, percent, ok := parseNumber(cell)
	if !ok {
		return Number{}, fmt.Errorf("%.40q is not a number, such as 1200, $1,200.00, (12.00) or 62.5%%", cell)
	}
	withPoint, fitsPoint := n.Under(source.DecimalPoint)
	withComma, fitsComma := n.Under(source.DecimalComma)
	switch {
	case s.Mark != 0:
		if n, ok = n.Under(s.Mark); !ok {
			return Number{}, fmt.Errorf("%.40q does not have the decimal %v of the other numbers", cell, s.Mark)
		}
	case !fitsPoint:
		n = withComma
	case fitsComma && withPoint != withComma && !n.Currency:
		return Number{}, fmt.Errorf("%.40q could be thousands or a fraction; write it without separators, or with more or fewer than three places", cell)
	default:
		n = withPoint
	}
	value, whole := n.Decimal()
	if !whole || !exact.Sane(value) {
		return Number{}, fmt.Errorf("%.40q %w", cell, ErrDigits)
	}
	return Number{Value: value, Percent: percent, Dollars: n.Currency}, nil
}

// Bool reads a cell such as Yes, N, TRUE or 0.
func Bool(cell string) (bool, error) {
	switch word := strings.ToLower(strings.TrimSpace(cell)); {
	case slices.Contains([]string{"yes", "y", "true", "t", "1", "x", "✓", "✔"}, word):
		return true, nil
	case slices.Contains([]string{"no", "n", "false", "f", "0"}, word):
		return false, nil
	}
	return false, fmt.Errorf("%.40q is neither yes nor no", cell)
}
