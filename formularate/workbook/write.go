package workbook

import (
	"errors"
	"strconv"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"github.com/ratebook-go/ratebook/formularate/internal/expr"
	"github.com/ratebook-go/ratebook/internal/layout"
)

// The widths of columns, in characters, and the height of a line, in points.
const (
	lineWidth    = 5
	valueWidth   = 15
	maxTextWidth = 66
	notesWidth   = 110
	lineHeight   = 13.5
)

var numberFormats = [...]string{
	expr.Count:   "#,##0_)",
	expr.Dollars: "#,##0.00_);(#,##0.00)",
	expr.Factor:  "0.00000000_)",
	expr.Rate:    "0.0000%_);(0.0000%)",
	expr.KW:      "#,##0.0_)",
	expr.Miles:   "#,##0.00_)",
}

type alignment uint8

const (
	left alignment = iota
	right
	indented
)

// A look is what decides a cell's style.
type look struct {
	row    rowKind
	format string
	input  bool
	align  alignment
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
	if l.align == right {
		s.Alignment.Horizontal = "right"
	}
	if l.align == indented {
		s.Alignment.Indent = 1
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
	w.check(w.file.SetPageMargins(s.name, &excelize.PageLayoutMarginsOptions{Left: new(0.4), Right: new(0.4), Top: new(0.5), Bottom: new(0.5)}))
	// Only the stream writer stores both a cell's formula and its value.
	stream, err := w.file.NewStreamWriter(s.name)
	if w.check(err); err != nil {
		return
	}
	reference, widths := firstValue+s.values+1, s.textWidths()
	w.check(stream.SetColWidth(1, 1, lineWidth))
	w.check(stream.SetColWidth(2, 2, float64(widths.label)))
	for column := firstValue + 1; column < reference; column++ {
		w.check(stream.SetColWidth(column, column, valueWidth))
	}
	w.check(stream.SetColWidth(reference, reference, float64(widths.reference)))
	if s.values > 5 {
		w.check(stream.SetPanes(&excelize.Panes{Freeze: true, XSplit: firstValue, TopLeftCell: "C1", ActivePane: "topRight"}))
	}
	for i := range s.rows {
		list, lines := w.row(s, i, widths)
		w.check(stream.SetRow("A"+strconv.Itoa(i+1), list, excelize.RowOpts{Height: min(lineHeight*lines, excelize.MaxRowHeight)}))
	}
	w.check(stream.Flush())
}

type textWidths struct{ label, reference int }

// room returns the width that text needs: a column holds more than its width of
// letters, as the width counts digits of a larger font.
func room(text string) int { return utf8.RuneCountInString(text)*5/6 + 2 }

// textWidths fits the two columns of text to what they hold.
func (s *sheet) textWidths() textWidths {
	if s.values == 0 {
		return textWidths{notesWidth, 1}
	}
	w := textWidths{valueWidth, room(referenceHeader)}
	for i, r := range s.rows {
		if r.kind != titleRow && r.kind != remarkRow {
			w = textWidths{max(w.label, room(r.label)), max(w.reference, room(s.reference(i)))}
		}
	}
	return textWidths{min(w.label, maxTextWidth), min(w.reference, maxTextWidth)}
}

const referenceHeader = "Source or clause"

// row returns the cells of a row, and how many lines of text it is high.
func (w *writer) row(s *sheet, index int, widths textWidths) (list []any, lines float64) {
	r, lines := s.rows[index], 1
	text := func(content string, width int, align alignment) {
		lines = max(lines, float64((room(content)+width-1)/width))
		c := excelize.Cell{StyleID: w.style(look{row: r.kind, align: align})}
		if content != "" {
			c.Value = layout.Clean(content)
		}
		list = append(list, c)
	}
	if r.kind == titleRow || r.kind == remarkRow {
		text(r.label, 1, left)
		return list, 1.4
	}
	text(r.line, lineWidth, left)
	text(r.label, widths.label, left)
	for column := range s.values {
		switch a := (address{s, index, column}); {
		case a.value() != nil:
			list = append(list, w.number(a, r.kind))
		case column < len(r.cells):
			text(r.cells[column].text, valueWidth, right)
		default:
			text("", valueWidth, right)
		}
	}
	switch {
	case s.values == 0:
	case r.kind == headerRow:
		text(referenceHeader, widths.reference, indented)
	default:
		text(s.reference(index), widths.reference, indented)
	}
	return list, lines
}

// number returns the cell of a value. An input that was left out holds text, so
// that a formula that comes to need it shows an error, not a zero.
func (w *writer) number(a address, kind rowKind) excelize.Cell {
	v, formula := a.value(), a.formula()
	c := excelize.Cell{
		StyleID: w.style(look{row: kind, format: numberFormats[v.Kind], input: formula == "", align: right}),
		Formula: formula, Value: v.Number.InexactFloat64(),
	}
	if !v.Known {
		c.Value = "not given"
	}
	return c
}
