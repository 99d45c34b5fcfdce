package workbook

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// name returns the cell's name, as seen from the sheet from. No sheet has more than
// 26 columns.
func (a address) name(from *sheet) string {
	name := string(rune('A'+firstValue+a.column)) + strconv.Itoa(a.row+1)
	if a.sheet == from {
		return name
	}
	return "'" + a.sheet.name + "'!" + name
}

func (a address) value() value {
	if list := a.sheet.rows[a.row].cells; a.column < len(list) {
		return list[a.column].value
	}
	return nil
}

// formula returns the formula of the cell at a, which is empty for an input.
func (a address) formula() string {
	v := a.value()
	switch home := a.sheet.book.homes[v]; {
	case home != a:
		return home.name(a.sheet)
	case v.IsInput():
		return ""
	default:
		return v.Formula(a)
	}
}

// lookBack is how many rows up a formula looks for a nearer cell of an operand.
const lookBack = 40

// find returns the cell of v that a reader of the cell at a would look at: one in
// the same row, else one above in the same column, else its home.
func (a address) find(v value) (address, bool) {
	for column := range a.column {
		if near := (address{a.sheet, a.row, column}); near.value() == v {
			return near, true
		}
	}
	for row := a.row - 1; row >= max(a.row-lookBack, 0); row-- {
		if near := (address{a.sheet, row, a.column}); near.value() == v {
			return near, true
		}
	}
	home, ok := a.sheet.book.homes[v]
	return home, ok
}

// Cell implements expr.Cells.
func (a address) Cell(v value) (string, bool) {
	found, ok := a.find(v)
	if !ok {
		return "", false
	}
	return found.name(a.sheet), true
}

// Range implements expr.Cells, for three or more values in one column.
func (a address) Range(values []value) (string, bool) {
	var first, last address
	for i, v := range values {
		found, ok := a.find(v)
		if i == 0 {
			first = found
		}
		if !ok || found.sheet != first.sheet || found.column != first.column || i > 0 && !last.isNextTo(found) {
			return "", false
		}
		last = found
	}
	if len(values) < 3 {
		return "", false
	}
	return first.name(a.sheet) + ":" + last.name(last.sheet), true
}

// isNextTo reports whether below is further down a's column, with no value between.
func (a address) isNextTo(below address) bool {
	for row := a.row + 1; row < below.row; row++ {
		if (address{a.sheet, row, a.column}).value() != nil {
			return false
		}
	}
	return a.row < below.row
}

// reference returns the last column of a row: the source of each input in it, else
// the line from which its first value comes, else the clause that defines that.
func (s *sheet) reference(row int) string {
	var sources []string
	other := ""
	for column, c := range s.rows[row].cells {
		switch home := s.book.homes[c.value]; {
		case c.value == nil:
		case home == address{s, row, column} && c.value.IsInput():
			if source := brief(c.value.Source); !slices.Contains(sources, source) {
				sources = append(sources, source)
			}
		case other != "":
		case home.sheet == s && home.row == row:
			other = strings.TrimPrefix(string(c.value.Cite), "Schedule 21 ")
		case home.sheet.rows[home.row].line == "":
			other = fmt.Sprintf("from WS %d", home.sheet.number)
		default:
			other = fmt.Sprintf("from WS %d, line %s", home.sheet.number, home.sheet.rows[home.row].line)
		}
	}
	if len(sources) == 0 {
		return other
	}
	return strings.Join(sources, "; ")
}

// brief cuts the path of a workpaper to its item, which is the same along a row.
func brief(source string) string {
	if item, _, ok := strings.Cut(source, "]."); ok {
		return item + "]"
	}
	return source
}
