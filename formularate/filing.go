package formularate

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/formularate/internal/expr"
	"github.com/ratebook-go/ratebook/formularate/internal/formula"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/statement"
)

// A PageLine names a line of FERC Form 1 as Attachment E-2 does, without the
// column: "207.60" is page 207, line 60.
type PageLine string

// A Filing is the lines of one year's FERC Form 1 that Schedule 21 cites.
//
// A line that the filing leaves blank counts as zero, and the statement says so.
// It is an error for a figure that no distribution utility is without, such as
// wages, station equipment or proprietary capital. From 2025 the form differs from
// those that package form1 was tried on, so a blank line then gets a note for review.
//
// Schedule 21 Att. D-2 and E-2.
type Filing struct {
	Year       int                    `json:"year"`
	Respondent string                 `json:"respondent"`
	Lines      map[PageLine]FiledLine `json:"lines"`
}

// A FiledLine is one line of a [Filing], in dollars.
type FiledLine struct {
	// Concept is the line's name in FERC's XBRL taxonomy.
	Concept string `json:"concept"`
	// Amount is the year's amount or the balance at its end, and Prior is the same
	// for the year before. Either is left out where the filing is blank.
	Amount decimal.NullDecimal `json:"amount"`
	Prior  decimal.NullDecimal `json:"prior"`
}

// formRevised is the first year of the accounts of FERC Order 898.
const formRevised = 2025

// A column of Form 1, counted in years back.
type column int

const (
	thisYear column = iota
	yearBefore
)

// A form answers the formula's requests for lines of Form 1.
type form struct {
	*intake
	asked  map[PageLine]bool
	blanks []string
}

func newForm(t *intake) *form {
	if f := t.Filing; len(f.Lines) > 0 && f.Year != t.Year {
		t.Invalid("year", citeCostYear, fmt.Sprintf("is %d, but the Form 1 filing is for %d", t.Year, f.Year))
	}
	return &form{intake: t, asked: map[PageLine]bool{}}
}

// A cell is what the input holds for one line and column.
type cell struct {
	number decimal.NullDecimal
	source string
	blank  bool
}

func (f *form) cell(line PageLine, c column) cell {
	f.asked[line] = true
	page, row, _ := strings.Cut(string(line), ".")
	source := "Form 1 page " + page + " line " + row
	if given := f.Form1Lines[line]; int(c) < len(given) {
		return cell{number: exact.Given(given[len(given)-1-int(c)]), source: source + ", given directly"}
	}
	filed, ok := f.Filing.Lines[line]
	if !ok {
		return cell{source: source}
	}
	number := [...]decimal.NullDecimal{thisYear: filed.Amount, yearBefore: filed.Prior}[c]
	return cell{number: number, source: strings.TrimSuffix(source+", "+filed.Concept, ", "), blank: !number.Valid}
}

func lineField(line PageLine) string { return check.Join("form1_lines", string(line)) }

// Amount implements formula.Form.
func (f *form) Amount(l formula.FormLine) *expr.Value { return f.value(l, thisYear) }

// Prior implements formula.Form.
func (f *form) Prior(l formula.FormLine) *expr.Value {
	l.Label += " at the start of the year"
	return f.value(l, yearBefore)
}

func (f *form) value(l formula.FormLine, col column) *expr.Value {
	c := f.cell(PageLine(l.Line), col)
	v := expr.Value{Field: lineField(PageLine(l.Line)), Label: l.Label, Source: c.source, Cite: l.Cite, Kind: expr.Dollars}
	switch {
	case c.number.Valid && l.Rules&formula.Signed != 0:
		return f.take(v, c.number, anySign)
	case c.number.Valid:
		return f.take(v, c.number, notNegative)
	case l.Rules&formula.ForPreferred != 0:
		return expr.Absent(v, "where there is preferred stock")
	case !c.blank:
		f.MissingBecause(v.Field, v.Cite, fmt.Sprintf("is required: %s, %s", l.Label, c.source))
	case l.Rules&formula.Required != 0:
		f.MissingBecause(v.Field, v.Cite, fmt.Sprintf("is required, and the filing leaves it blank: %s, %s", l.Label, c.source))
	default:
		v.Known, v.Source = true, c.source+": blank in the filing, taken as zero"
		f.blanks = append(f.blanks, l.Line+", "+l.Label)
	}
	return &v
}

// finish makes the checks that must wait until the formula has asked for its
// lines.
func (f *form) finish(m *formula.Model) {
	if len(f.blanks) > 0 {
		if f.Year >= formRevised {
			f.assumed = append(f.assumed, "the blank lines of Form 1, which a revised form may report under other names (form1_lines can give each)")
		}
		f.note(statement.Remark, citeCostYear, "The filing leaves these lines blank, and they count as zero: %s.", strings.Join(f.blanks, "; "))
	}
	if credit := m.Costs.TaxCreditFiled; credit.Number.IsNegative() {
		f.note(statement.Review, credit.Cite, "Line 266.8 of Form 1 is negative, %s. It is taken as filed, so the tax credits raise the requirement. "+
			"If the filer only reversed the sign, give the positive amount as %s.", credit.Show(), credit.Field)
	}
	f.tieOut(m)
	for _, line := range slices.Sorted(maps.Keys(f.Form1Lines)) {
		switch given := f.Form1Lines[line]; {
		case !f.asked[line]:
			f.Invalid(lineField(line), "", "is not a line of Form 1 that the formula uses")
		case len(given) == 0 || len(given) > yearEnds:
			f.Invalid(lineField(line), "", fmt.Sprintf("must be the year's figure, or the year before's and the year's, but has %d amounts", len(given)))
		}
	}
}
