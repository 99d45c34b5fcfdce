package workbook

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/ratebook-go/ratebook/formularate/internal/expr"
	"github.com/ratebook-go/ratebook/formularate/internal/formula"
	"github.com/ratebook-go/ratebook/statement"
)

type value = *expr.Value

// A book says where each value of a Model stands. It does no arithmetic of the
// rate: a cell's formula is that of its value.
type book struct {
	*formula.Model
	sheets []*sheet
	// homes has the cell in which each value is given or worked out. Its other cells
	// link to that one.
	homes map[value]address
}

// layOut places the values. A value's home is the first cell that it is put in, so
// the worksheets are laid out from the details to the totals.
func layOut(m *formula.Model, s statement.Statement) *book {
	b := &book{Model: m, homes: map[value]address{}}
	b.notes(s)
	b.depreciationRates()
	b.monthEnds()
	b.yearEnds()
	b.excess()
	b.remeasurement()
	b.accounts()
	b.factors()
	b.expenses()
	b.investment()
	b.capital()
	b.summary()
	b.substations()
	b.lines()
	b.meters()
	b.charges()
	slices.SortFunc(b.sheets, func(x, y *sheet) int { return cmp.Compare(x.number, y.number) })
	return b
}

// A sheet has a column of line numbers, one of descriptions, some of values and
// one of references.
type sheet struct {
	book   *book
	number int
	name   string
	values int
	rows   []row
}

// firstValue is the index of a sheet's first column of values.
const firstValue = 2

type rowKind uint8

const (
	plainRow rowKind = iota
	totalRow
	titleRow
	headingRow
	headerRow
	remarkRow
)

type row struct {
	kind        rowKind
	line, label string
	cells       []cell
}

// A cell holds a value, some text, or nothing.
type cell struct {
	value value
	// away marks a value whose home is laid out later.
	away bool
	text string
}

type address struct {
	sheet       *sheet
	row, column int
}

func cells(values ...value) []cell {
	list := make([]cell, len(values))
	for i, v := range values {
		list[i].value = v
	}
	return list
}

// links is like cells, for values whose homes are laid out later.
func links(values ...value) []cell {
	list := cells(values...)
	for i := range list {
		list[i].away = true
	}
	return list
}

func texts(list ...string) []cell {
	made := make([]cell, len(list))
	for i, text := range list {
		made[i].text = text
	}
	return made
}

// worksheet begins the sheet of that number, with that many columns of values.
func (b *book) worksheet(number int, tab, title string, values int) *sheet {
	s := &sheet{book: b, number: number, name: fmt.Sprintf("WS%d %s", number, tab), values: values}
	b.sheets = append(b.sheets, s)
	s.add(titleRow, "", title, nil)
	s.remark(fmt.Sprintf("Schedule 21-GMP, Attachment E-2, Worksheet %d of 17. %s", number, b.heading()))
	return s
}

func (b *book) heading() string {
	if b.Respondent == "" {
		return b.Heading
	}
	return b.Respondent + ", " + b.Heading
}

func (s *sheet) add(kind rowKind, line, label string, list []cell) {
	for i, c := range list {
		if _, placed := s.book.homes[c.value]; c.value != nil && !c.away && !placed {
			s.book.homes[c.value] = address{s, len(s.rows), i}
		}
	}
	s.rows = append(s.rows, row{kind, line, label, list})
}

// header begins a table, after an empty row.
func (s *sheet) header(title string, columns ...string) {
	s.add(plainRow, "", "", nil)
	s.add(headerRow, "Line", title, texts(columns...))
}

func (s *sheet) heading(text string) { s.add(headingRow, "", text, nil) }

func (s *sheet) remark(text string) { s.add(remarkRow, "", text, nil) }

// row adds a line of the template. A line numbered 0 is one that it lacks.
func (s *sheet) row(line int, label string, values ...value) {
	s.add(plainRow, lineNumber(line), label, cells(values...))
}

func (s *sheet) total(line int, label string, values ...value) {
	s.add(totalRow, lineNumber(line), label, cells(values...))
}

// one adds a line that holds one value, under its own name.
func (s *sheet) one(line int, v value) { s.row(line, v.Label, v) }

func lineNumber(line int) string {
	if line == 0 {
		return ""
	}
	return strconv.Itoa(line)
}

// each returns one value for each of the three classes.
func (b *book) each(of func(formula.Requirement) value) []value {
	values := make([]value, len(b.Classes))
	for i, r := range b.Classes {
		values[i] = of(r)
	}
	return values
}

// beside is like each, after an empty column for the company.
func (b *book) beside(of func(formula.Requirement) value) []value {
	return append([]value{nil}, b.each(of)...)
}

// subtotal returns, in dollars, a sum that the template shows and the formula does
// not need.
func subtotal(v value) value {
	shown := *v
	shown.Kind = expr.Dollars
	return &shown
}
