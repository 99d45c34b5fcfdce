package casefile

import (
	"errors"
	"fmt"
	"reflect"
	"strings"

	"github.com/ratebook-go/ratebook/internal/table"
	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/source"
	"github.com/ratebook-go/ratebook/rule"
)

// A tableSpec is the object form of a table's path.
type tableSpec struct {
	File        pattern
	Sheet       string
	DateOrder   source.DateOrder
	DecimalMark source.DecimalMark
}

// A sheet is a table that is being turned into nodes, below root.
type sheet struct {
	*decoder
	table.Table
	spec   tableSpec
	root   *node
	origin origin
	places Table
}

// namesTable reports whether n gives a table in place of a value of type t: a list
// of objects, or one object.
func (d *decoder) namesTable(n *node, t reflect.Type) bool {
	isList := t.Kind() == reflect.Slice && isRecord(t.Elem())
	switch {
	case readsText(t), !isList && (t.Kind() != reflect.Struct || !isRecord(t) || readsJSON(t)):
		return false
	case n.kind == text:
		return isList && !readsJSON(t) || d.namesFile(n)
	}
	return n.kind == object && n.child("file") != nil && (isList || find(d.fieldsOf(t), "file") < 0)
}

// expand replaces n, which names a table, with the table's content. It reports
// whether all of that has the form of a t.
func (d *decoder) expand(n *node, t reflect.Type) bool {
	before := len(d.found)
	s := sheet{decoder: d, root: n}
	if n.kind == text {
		s.spec.File = pattern(d.path(n))
	} else if d.structure(n, reflect.ValueOf(&s.spec).Elem()); s.spec.File == "" && len(d.found) == before {
		d.fail(n, &rule.Problem{Field: "file", Text: "is required", Err: rule.ErrMissing})
	}
	if len(d.found) > before {
		return false
	}
	if err := s.open(); err != nil {
		d.fail(n, about(string(s.spec.File), err))
		return false
	}
	n.raw, n.children = nil, nil
	if t.Kind() == reflect.Slice {
		n.kind = list
		s.readList(t.Elem())
	} else {
		n.kind = object
		s.readObject(t)
	}
	d.tables = append(d.tables, s.places)
	return len(d.found) == before
}

func (s *sheet) open() error {
	raw, err := s.folder.load(string(s.spec.File), textfile.MaxBytes)
	if err != nil {
		return err
	}
	if strings.HasSuffix(strings.ToLower(string(s.spec.File)), ".json") {
		return errors.New("the file is JSON, and a table is a CSV file or an xlsx workbook")
	}
	s.Table, err = table.Read(raw.Reader(), s.spec.Sheet)
	if fault, ok := errors.AsType[*source.Error](err); ok && fault.Option == source.OptionSheet && s.spec.Sheet == "" {
		// Of several sheets, the one named for the field is meant.
		for _, name := range []string{s.root.name(), strings.ReplaceAll(s.root.name(), "_", " ")} {
			if named, failure := table.Read(raw.Reader(), name); failure == nil {
				s.Table, err = named, nil
				break
			}
		}
	}
	if err != nil {
		return err
	}
	if len(s.Rows) == 0 {
		return errors.New("the table is empty, and lacks even its headings")
	}
	s.origin = origin{file: string(s.spec.File), name: string(s.spec.File)}
	if s.Sheet != "" {
		s.origin.name += fmt.Sprintf(", sheet %.40q", s.Sheet)
	}
	for n := s.root; n != nil; n = n.parent {
		if n.from != nil && n.from.name == s.origin.name {
			return errors.New("the table names itself")
		}
	}
	s.places = Table{Field: s.root.path(), File: s.origin.name, Rows: map[string]int{}}
	for _, text := range s.Assumptions {
		s.remark(text)
	}
	return nil
}

func (s *sheet) remark(text string) {
	s.remarks = append(s.remarks, Remark{Field: s.places.Field, File: s.origin.file, Text: text})
}

// column returns the origin of the cells of one column.
func (s *sheet) column(i int, heading string, rows []table.Row) *origin {
	o := s.origin
	o.heading, o.spelling = columnName(i, heading), s.Spelling(i)
	if s.spec.DateOrder != 0 {
		o.spelling.Order = s.spec.DateOrder
	}
	if s.spec.DecimalMark != 0 {
		o.spelling.Mark, o.markGiven = s.spec.DecimalMark, true
	}
	for _, row := range rows {
		o.percentSigns = o.percentSigns || strings.ContainsAny(row.Cell(i), "%％")
	}
	return &o
}

// columnName returns a column's heading in quotes, or else its number.
func columnName(i int, heading string) string {
	if heading == "" {
		return fmt.Sprint(i + 1)
	}
	return fmt.Sprintf("%.60q", heading)
}

// refuse reports a problem of the table's form, in one of its rows. The column may
// be empty.
func (s *sheet) refuse(line int, column, format string, args ...any) {
	at, from := *s.root, s.origin
	from.heading = column
	at.line, at.from = line, &from
	s.invalid(&at, format, args...)
}

// grow adds a node to parent, and reports whether the case is within its limits.
func (s *sheet) grow(parent, child *node) bool {
	parent.add(child)
	err := s.tally.count(child.kind)
	if err != nil {
		s.fail(child, err)
	}
	return err == nil
}

// descend returns the object at the end of keys, and makes what is lacking. Where
// a key holds a list, it takes the list's object for that row.
func (s *sheet) descend(n *node, keys []key, line int) *node {
	for _, k := range keys {
		next := n.child(k.name)
		if next == nil {
			if next = (&node{kind: object, key: k.name, line: line, from: &s.origin}); k.isList {
				next.kind = list
			}
			s.grow(n, next)
		}
		if n = next; k.isList {
			if len(n.children) == 0 || n.children[len(n.children)-1].line != line {
				s.addRow(n, line)
			}
			n = n.children[len(n.children)-1]
		}
	}
	return n
}

func (s *sheet) addRow(list *node, line int) *node {
	row := &node{kind: object, line: line, from: &s.origin}
	s.grow(list, row)
	s.places.Rows[row.path()] = line
	return row
}

// filled returns the cells of a row that hold something.
func filled(row table.Row) (cells []string) {
	for _, c := range row.Cells {
		if c != "" {
			cells = append(cells, c)
		}
	}
	return cells
}

// passOver takes the rows above the headings for a title, unless one could be data.
func (s *sheet) passOver(titles []table.Row, headings int) {
	for _, row := range titles {
		if cells := filled(row); len(cells) > 2 || len(cells) >= max(headings, 2) {
			s.refuse(row.Line, "", "the row stands above the headings, and is too long for a title")
		} else {
			s.remark(fmt.Sprintf("Row %d, %.60q, stands above the headings and was not read.", row.Line, strings.Join(cells, " ")))
		}
	}
}
