package workbook

import (
	"errors"
	"strconv"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"github.com/ratebook-go/ratebook/formularate/internal/expr"
)

// The widths of columns, in characters, and the height of a line, in points.
const (
	lineWidth      = 6
	labelWidth     = 58
	valueWidth     = 18
	referenceWidth = 64
	lineHeight     = 13.5
)

var numberFormats = [...]string{
	expr.Count:   "#,##0_)",
	expr.Dollars: "#,##0.00_);(#,##0.00)",
	expr.Factor:  "0.00000000_)",
	expr.Rate:    "0.0000%_);(0.0000%)",
	expr.KW:      "#,##0.0_)",
	expr.Miles:   "#,##0.00_)",
}

// A look is what decides a cell's style.
type look struct {
	row    rowKind
	format string
	input  bool
	right  bool
}

func (l look) style() *excelize.Style {
	s := &excelize.Style{
		Font:      &excelize.Font{Family: "Arial", Size: 9, Bold: l.row != plainRow && l.row != remarkRow, Italic: l.row == remarkRow},
		Alignment: &excelize.Alignment{Vertical: "top", Horizontal: "left", WrapText: l.row != titleRow && l.row != remarkRow},
	}
	fill := func(color string) { s.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{color}} }
	if l.format != "" {
		s.CustomNumFmt = &l.format
	}
	if l.right {
		s.Alignment.Horizontal = "right"
	}
	switch {
	case l.input:
		s.Font.Color = "0000FF"
		fill("FFFF99")
	case l.row == titleRow:
		s.Font.Size = 13
	case l.row == headerRow:
		fill("DDE3EC")
	case l.row == totalRow && l.format != "":
		s.Border = []excelize.Border{{Type: "top", Style: 1, Color: "000000"}}
	}
	return s
}

// A writer puts a book into a file, and collects the errors.
type writer struct {
	file   *excelize.File
	styles map[look]int
	err    error
}

func (w *writer) check(err error) { w.err = errors.Join(w.err, err) }

func (w *writer) style(l look) int {
	id, ok := w.styles[l]
	if !ok {
		var err error
		id, err = w.file.NewStyle(l.style())
		w.check(err)
		w.styles[l] = id
	}
	return id
}

func (b *book) write(f *excelize.File) error {
	w := &writer{file: f, styles: map[look]int{}}
	w.check(f.SetSheetName(f.GetSheetName(0), b.sheets[0].name))
	w.check(f.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: new(true)}))
	w.check(f.SetDocProps(&excelize.DocProperties{Title: "Schedule 21-GMP distribution formula rate: " + b.Heading, Creator: "Ratebook"}))
	for _, s := range b.sheets {
		w.sheet(s)
	}
	return w.err
}

func (w *writer) sheet(s *sheet) {
	_, err := w.file.NewSheet(s.name)
	w.check(err)
	w.check(w.file.SetSheetView(s.name, 0, &excelize.ViewOptions{ShowGridLines: new(false)}))
	w.check(w.file.SetSheetProps(s.name, &excelize.SheetPropsOptions{FitToPage: new(true)}))
	w.check(w.file.SetPageLayout(s.name, &excelize.PageLayoutOptions{Orientation: new("landscape"), FitToWidth: new(1), FitToHeight: new(0)}))
	// Only the stream writer stores both a cell's formula and its value.
	stream, err := w.file.NewStreamWriter(s.name)
	if w.check(err); err != nil {
		return
	}
	reference := firstValue + s.values + 1
	w.check(stream.SetColWidth(1, 1, lineWidth))
	w.check(stream.SetColWidth(2, 2, float64(s.labelWidth())))
	for column := firstValue + 1; column < reference; column++ {
		w.check(stream.SetColWidth(column, column, valueWidth))
	}
	w.check(stream.SetColWidth(reference, reference, referenceWidth))
	if s.values > 5 {
		w.check(stream.SetPanes(&excelize.Panes{Freeze: true, XSplit: firstValue, TopLeftCell: "C1", ActivePane: "topRight"}))
	}
	for i := range s.rows {
		list, lines := w.row(s, i)
		w.check(stream.SetRow("A"+strconv.Itoa(i+1), list, excelize.RowOpts{Height: min(lineHeight*lines, excelize.MaxRowHeight)}))
	}
	w.check(stream.Flush())
}

// labelWidth is wider on a sheet that is all text.
func (s *sheet) labelWidth() int {
	if s.values == 0 {
		return 2 * labelWidth
	}
	return labelWidth
}

// row returns the cells of a row, and how many lines of text it is high.
func (w *writer) row(s *sheet, index int) (list []any, lines float64) {
	r, lines := s.rows[index], 1
	text := func(content string, width int, right bool) {
		lines = max(lines, float64((utf8.RuneCountInString(content)+width-1)/width))
		c := excelize.Cell{StyleID: w.style(look{row: r.kind, right: right})}
		if content != "" {
			c.Value = content
		}
		list = append(list, c)
	}
	if r.kind == titleRow || r.kind == remarkRow {
		text(r.label, 1, false)
		return list, 1.4
	}
	text(r.line, lineWidth, false)
	text(r.label, s.labelWidth()*9/8, false)
	for column := range s.values {
		switch a := (address{s, index, column}); {
		case a.value() != nil:
			list = append(list, w.number(a, r.kind))
		case column < len(r.cells):
			text(r.cells[column].text, valueWidth, true)
		default:
			text("", valueWidth, true)
		}
	}
	switch {
	case s.values == 0:
	case r.kind == headerRow:
		text("Source or clause", referenceWidth, false)
	default:
		text(s.reference(index), referenceWidth*9/8, false)
	}
	return list, lines
}

// number returns the cell of a value. An input that was left out holds text, so
// that a formula that comes to need it shows an error, not a zero.
func (w *writer) number(a address, kind rowKind) excelize.Cell {
	v, formula := a.value(), a.formula()
	c := excelize.Cell{
		StyleID: w.style(look{row: kind, format: numberFormats[v.Kind], input: formula == "", right: true}),
		Formula: formula, Value: v.Number.InexactFloat64(),
	}
	if !v.Known {
		c.Value = "not given"
	}
	return c
}
