package casefile

import (
	"reflect"
	"regexp"
	"slices"

	"github.com/ratebook-go/ratebook/internal/table"
)

// mostTitles is how many rows may stand above the headings.
const mostTitles = 30

// headingRow returns the index of the first row with the most headings of a t, and
// their count. Where none has any, it is the first row of several cells.
func (s *sheet) headingRow(t reflect.Type) (at, most int) {
	rows := s.Rows[:min(len(s.Rows), mostTitles+1)]
	at = max(0, slices.IndexFunc(rows, func(row table.Row) bool { return len(filled(row)) > 1 }))
	for i, row := range rows {
		known := 0
		for _, heading := range filled(row) {
			if _, err := s.resolve(t, heading); err == nil {
				known++
			}
		}
		if known > most {
			at, most = i, known
		}
	}
	return at, most
}

// columns reads the headings in the row at that index, and returns the rows below.
// It leaves alone a column whose heading isLabel takes.
func (s *sheet) columns(t reflect.Type, at int, isLabel func(string) bool) (columns []column, rows []table.Row) {
	head, rows := s.Rows[at], s.Rows[at+1:]
	s.passOver(s.Rows[:at], len(filled(head)))
	for i, heading := range head.Cells {
		switch keys, err := s.resolve(t, heading); {
		case s.full():
			return nil, nil
		case heading == "" || err != nil && isLabel(heading):
		case err != nil:
			s.refuse(head.Line, columnName(i, heading), "%v", err)
		default:
			columns = append(columns, column{i, keys, s.column(i, heading, rows)})
		}
	}
	s.distinct(columns, t, func(c column, why string) { s.refuse(head.Line, c.from.heading, "%s", why) })
	for _, row := range rows {
		for i, c := range row.Cells {
			if c != "" && head.Cell(i) == "" {
				s.refuse(row.Line, columnName(i, ""), "%.40q stands under no heading", c)
				break
			}
		}
	}
	return columns, rows
}

var totalLabel = regexp.MustCompile(`(?i)^((grand |sub-? ?)?totals?|sum|average|mean):?$`)

// readList makes an object of each row. A row that only repeats the one above, or
// leaves it blank, adds to that object's own lists.
func (s *sheet) readList(t reflect.Type) {
	before := len(s.found)
	at, _ := s.headingRow(t)
	columns, rows := s.columns(t, at, func(string) bool { return false })
	if len(s.found) > before {
		return
	}
	s.places.Headings = map[string]string{}
	for _, c := range columns {
		s.places.Headings[joined(c.keys)] = s.Rows[at].Cells[c.at]
	}
	if len(rows) == 0 {
		s.remark("The table has headings and no rows.")
	}
	var item *node
	var first table.Row
	for _, row := range rows {
		if s.full() {
			return
		}
		if label := filled(row)[0]; totalLabel.MatchString(label) {
			s.refuse(row.Line, "", "%q begins a row of totals, which would be read as one more entry; remove it", label)
			continue
		}
		continues := item != nil && continuesRow(columns, first, row)
		if !continues {
			item, first = s.addRow(s.root, row.Line), row
		}
		for _, c := range columns {
			if typed, last := row.Cell(c.at), len(c.keys)-1; typed != "" && (!continues || c.inList()) {
				s.grow(s.descend(item, c.keys[:last], row.Line), &node{kind: cell, key: c.keys[last].name, line: row.Line, from: c.from, text: typed})
			}
		}
	}
}

func continuesRow(columns []column, first, row table.Row) bool {
	adds := false
	for _, c := range columns {
		switch typed := row.Cell(c.at); {
		case typed == "":
		case c.inList():
			adds = true
		case typed != first.Cell(c.at):
			return false
		}
	}
	return adds
}
