package casefile

import (
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/table"
)

// readObject reads one object, such as the formula rate's workpapers. The names of
// its fields stand down the first column or across a row of headings, each with
// its values after it.
func (s *sheet) readObject(t reflect.Type) {
	at, across := s.headingRow(t)
	isNamed := func(row table.Row) bool {
		_, err := s.resolve(t, filled(row)[0])
		return err == nil
	}
	down := 0
	for _, row := range s.Rows {
		if isNamed(row) {
			down++
		}
	}
	if across > down || down < 2 && len(filled(s.Rows[at])) == 1 {
		s.readAcross(t, at)
	} else {
		s.readDown(t, max(0, slices.IndexFunc(s.Rows, isNamed)))
	}
}

var timeLabel = regexp.MustCompile(`(?i)^(month|date|period|year|month[ _-]end)$`)

func (s *sheet) readAcross(t reflect.Type, at int) {
	before := len(s.found)
	columns, rows := s.columns(t, at, timeLabel.MatchString)
	for i, heading := range s.Rows[at].Cells {
		if _, err := s.resolve(t, heading); err != nil && timeLabel.MatchString(heading) {
			from := s.column(i, heading, nil)
			s.checkLabels(s.cellsOf(rows, i, from))
		}
	}
	for _, c := range columns {
		if len(s.found) == before {
			s.put(c.keys, s.Rows[at].Line, s.cellsOf(rows, c.at, c.from))
		}
	}
}

func (s *sheet) cellsOf(rows []table.Row, at int, from *origin) (cells []*node) {
	for _, row := range rows {
		if typed := row.Cell(at); typed != "" && len(cells) <= maxValues {
			cells = append(cells, &node{kind: cell, line: row.Line, from: from, text: typed})
		}
	}
	return cells
}

var namesLabel = regexp.MustCompile(`(?i)^(name|field|item|key|input|work ?paper)s?$`)

// readDown reads from the first row that begins with a field's name. The row above
// it may label the values.
func (s *sheet) readDown(t reflect.Type, first int) {
	before := len(s.found)
	var head table.Row
	titles, names := s.Rows[:first], slices.Index(s.Rows[first].Cells, filled(s.Rows[first])[0])
	if first > 0 {
		// A misspelt name with its amounts must not pass for a row of labels.
		above := s.Rows[first-1]
		if name := above.Cell(names); name == "" || namesLabel.MatchString(name) || !slices.ContainsFunc(above.Cells, table.IsNumber) {
			head, titles = above, titles[:first-1]
			if name != "" && !namesLabel.MatchString(name) {
				s.remark(fmt.Sprintf("Row %d, %.60q, names no field, and was taken for headings.", above.Line, name))
			}
		}
	}
	for len(titles) > 0 && slices.ContainsFunc(titles[len(titles)-1].Cells, table.IsNumber) && len(head.Cells) == 0 {
		first, titles = first-1, titles[:len(titles)-1]
	}
	s.passOver(titles, 3)

	origins := map[int]*origin{}
	values := func(row table.Row) (cells []*node) {
		for i, typed := range row.Cells {
			if i != names && typed != "" {
				if origins[i] == nil {
					origins[i] = s.column(i, head.Cell(i), nil)
				}
				cells = append(cells, &node{kind: cell, line: row.Line, from: origins[i], text: typed})
			}
		}
		return cells
	}
	s.checkLabels(values(head))
	var fields []column
	for i, row := range s.Rows[first:] {
		switch keys, err := s.resolve(t, row.Cell(names)); {
		case s.full():
			return
		case err != nil:
			s.refuse(row.Line, columnName(names, head.Cell(names)), "%.60q is an %v", row.Cell(names), err)
		default:
			fields = append(fields, column{at: first + i, keys: keys})
		}
	}
	s.distinct(fields, t, func(c column, why string) {
		s.refuse(s.Rows[c.at].Line, columnName(names, head.Cell(names)), "%s", why)
	})
	for _, f := range fields {
		if len(s.found) == before {
			s.put(f.keys, s.Rows[f.at].Line, values(s.Rows[f.at]))
		}
	}
}

// put gives the field at keys its one value, or the list of several.
func (s *sheet) put(keys []key, line int, cells []*node) {
	if len(cells) == 0 {
		return
	}
	last, value := len(keys)-1, cells[0]
	if len(cells) > 1 {
		value = &node{kind: list, line: line, from: &s.origin}
	}
	value.key = keys[last].name
	s.grow(s.descend(s.root, keys[:last], 0), value)
	s.places.Rows[value.path()] = line
	for i := 0; value.kind == list && i < len(cells) && s.grow(value, cells[i]); i++ {
		s.places.Rows[cells[i].path()] = cells[i].line
	}
}

var yearLabel = regexp.MustCompile(`^(19|20)\d\d$`)

// checkLabels refuses labels which show that the values are not one list in the
// order of time.
func (s *sheet) checkLabels(labels []*node) {
	previous := ""
	for _, n := range labels {
		when := ""
		if day, err := n.from.spelling.Date(n.text); err == nil {
			when = day.String()
		} else if month, ok := table.ParseMonth(n.text); ok {
			when = month.Last().String()
		} else if yearLabel.MatchString(n.text) {
			when = n.text + "-12-31"
		}
		switch {
		case totalLabel.MatchString(strings.TrimSpace(n.text)):
			s.refuse(n.line, n.from.heading, "the values labelled %q would be read as further amounts; remove them", n.text)
		case when == "":
		case when < previous:
			s.refuse(n.line, n.from.heading, "%.40q follows a later date, and amounts are read earliest first", n.text)
			return
		default:
			previous = when
		}
	}
}
