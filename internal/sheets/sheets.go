// Package sheets writes tables as an Excel workbook or as CSV. Numbers are
// numbers, and users' text stays text.
package sheets

import (
	"fmt"
	"io"
	"strconv"
	"unicode/utf8"

	"github.com/shopspring/decimal"
	"github.com/xuri/excelize/v2"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
)

// A Sheet is a named table.
type Sheet struct {
	Name     string
	Headings []string
	Rows     [][]Cell
}

// A Cell is text or a number. The zero Cell is empty.
type Cell struct {
	text string
	kind kind
}

type kind uint8

const (
	words kind = iota
	number
	cents
	heading
)

// Text returns a cell that is never taken for a number or a formula.
func Text[S ~string](s S) Cell { return Cell{text: layout.Clean(string(s))} }

// Number returns a cell that shows all the digits that fit.
func Number(d decimal.Decimal) Cell { return Cell{exact.Text(d), number} }

// Dollars returns a cell of dollars and cents.
func Dollars(d decimal.Decimal) Cell { return Cell{exact.Fixed(d, 2), cents} }

// WriteCSV writes the headings and the rows.
func (s Sheet) WriteCSV(w io.Writer) error {
	rows := make([][]string, 0, len(s.Rows)+1)
	for _, cells := range s.all() {
		row := make([]string, max(len(cells), len(s.Headings)))
		for i, c := range cells {
			if row[i] = c.text; c.kind == words || c.kind == heading {
				row[i] = layout.Cell(c.text)
			}
		}
		rows = append(rows, row)
	}
	return layout.WriteCSV(w, rows)
}

// all returns the headings as a row, and then the rows.
func (s Sheet) all() [][]Cell {
	head := make([]Cell, len(s.Headings))
	for i, h := range s.Headings {
		head[i] = Cell{layout.Clean(h), heading}
	}
	return append([][]Cell{head}, s.Rows...)
}

// Write writes a workbook of the sheets. What Excel cannot hold, such as a million
// rows, is an error, and nothing is written.
func Write(w io.Writer, sheets ...Sheet) error {
	book := excelize.NewFile()
	defer book.Close()
	top := &excelize.Alignment{Vertical: "top"}
	styles := map[kind]int{}
	for k, style := range []excelize.Style{
		words:   {NumFmt: 49, Alignment: &excelize.Alignment{Horizontal: "left", Indent: 1, Vertical: "top", WrapText: true}},
		number:  {Alignment: top},
		cents:   {CustomNumFmt: new(`"$"#,##0.00;-"$"#,##0.00`), Alignment: top},
		heading: {Font: &excelize.Font{Family: "Calibri", Size: 11, Bold: true, Color: "FFFFFF"}, Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"12304A"}}, Alignment: &excelize.Alignment{Horizontal: "center", WrapText: true}},
	} {
		id, err := book.NewStyle(&style)
		if err != nil {
			return err
		}
		styles[kind(k)] = id
	}
	for i, s := range sheets {
		var err error
		if i == 0 {
			err = book.SetSheetName(book.GetSheetName(0), s.Name)
		} else {
			_, err = book.NewSheet(s.Name)
		}
		if err == nil {
			err = s.fill(book, styles)
		}
		if err != nil {
			return fmt.Errorf("sheet %q: %w", s.Name, err)
		}
	}
	data, err := book.WriteToBuffer()
	if err != nil {
		return err
	}
	return layout.Write(w, data.Bytes())
}

// widest is the width of a column whose text wraps. A row's height is worked out
// from it, since not every viewer fits rows to their text.
const widest, margin = 80, 4

func (s Sheet) fill(book *excelize.File, styles map[kind]int) error {
	err := book.SetPageLayout(s.Name, &excelize.PageLayoutOptions{Orientation: new("landscape"), FitToWidth: new(1), FitToHeight: new(0)})
	if err != nil {
		return err
	}
	if err := book.SetSheetProps(s.Name, &excelize.SheetPropsOptions{FitToPage: new(true)}); err != nil {
		return err
	}
	out, err := book.NewStreamWriter(s.Name)
	if err != nil {
		return err
	}
	rows := s.all()
	for i, width := range widths(rows) {
		if err := out.SetColWidth(i+1, i+1, float64(width)); err != nil {
			return err
		}
	}
	if err := out.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}); err != nil {
		return err
	}
	for r, row := range rows {
		values, lines := make([]any, len(row)), 1
		for i, c := range row {
			if len(c.text) > widest-margin {
				lines = max(lines, len(layout.Wrap(c.text, widest-margin)))
			}
			switch {
			case c.text == "":
			case utf8.RuneCountInString(c.text) > excelize.TotalCellChars:
				return fmt.Errorf("row %d: a cell holds at most %d characters", r+1, excelize.TotalCellChars)
			case c.kind == number || c.kind == cents:
				value, _ := strconv.ParseFloat(c.text, 64) // Excel holds no other kind of number
				values[i] = excelize.Cell{StyleID: styles[c.kind], Value: value}
			default:
				values[i] = excelize.Cell{StyleID: styles[c.kind], Value: c.text}
			}
		}
		if err := out.SetRow("A"+strconv.Itoa(r+1), values, excelize.RowOpts{Height: min(15*float64(lines), excelize.MaxRowHeight)}); err != nil {
			return err
		}
	}
	return out.Flush()
}

func widths(rows [][]Cell) []int {
	var list []int
	for _, row := range rows {
		for i, c := range row {
			if i == len(list) {
				list = append(list, 0)
			}
			n := utf8.RuneCountInString(c.text)
			switch c.kind {
			case number:
				n = min(n, 14)
			case cents:
				n += 1 + n/3
			default:
			}
			list[i] = min(max(list[i], n+margin), widest)
		}
	}
	return list
}
