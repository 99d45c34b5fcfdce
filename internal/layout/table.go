package layout

import "strings"

// widestColumn keeps one very long cell from pushing every other row aside.
const widestColumn = 60

// A Column is one column of a text table.
type Column struct {
	Head  string
	Right bool
	Cells []string
}

// A Table is columns of equal length, laid out but not yet written.
type Table struct {
	// Head holds the lines of the heading, and Rows one line for each row.
	Head, Rows []string
}

// NewTable aligns the columns. Headings wrap where the table would be wider
// than room.
func NewTable(room int, columns ...Column) Table {
	widths, total := make([]int, len(columns)), 0
	for i, c := range columns {
		for _, cell := range c.Cells {
			widths[i] = max(widths[i], min(length(cell), widestColumn))
		}
		total += max(widths[i], length(c.Head)) + 2
	}
	heads, depth := make([][]string, len(columns)), 0
	for i, c := range columns {
		heads[i] = Wrap(c.Head, room)
		if total-2 > room {
			heads[i] = Wrap(c.Head, max(widths[i], 8))
		}
		for _, l := range heads[i] {
			widths[i] = max(widths[i], length(l))
		}
		depth = max(depth, len(heads[i]))
	}
	row := func(cell func(column int) string) string {
		cells := make([]string, len(columns))
		for i, c := range columns {
			s := Clean(cell(i))
			if pad := spaces(widths[i] - length(s)); c.Right {
				cells[i] = pad + s
			} else {
				cells[i] = s + pad
			}
		}
		return strings.Join(cells, "  ")
	}
	var t Table
	for above := depth; above > 0; above-- {
		t.Head = append(t.Head, row(func(i int) string {
			if above > len(heads[i]) {
				return ""
			}
			return heads[i][len(heads[i])-above]
		}))
	}
	for r := range columns[0].Cells {
		t.Rows = append(t.Rows, row(func(i int) string { return columns[i].Cells[r] }))
	}
	return t
}

// Table writes the columns, which must be of equal length, as a table.
func (t *Text) Table(indent int, columns ...Column) {
	table := NewTable(Width-indent, columns...)
	t.Lines(indent, table.Head...)
	t.Lines(indent, table.Rows...)
}

// Lines writes lines of a [Table] as they are.
func (t *Text) Lines(indent int, lines ...string) {
	for _, l := range lines {
		t.line(indent, l)
	}
}
