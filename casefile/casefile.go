// Package casefile reads a tariff package's input from a JSON case file, with
// the tables and the meter and price files that it names.
//
// Fields are matched to json tags in any letter case. Numbers are read exactly,
// from strings or JSON numbers. Whatever is not understood is an error, and all
// errors come at once as [rule.Problems], each with its field and line. Whether
// a field is required is for the tariff to say. docs/case-files.md gives the
// form.
//
// # Tables
//
// In place of a list of objects, a case may give the path of a CSV file or a sheet
// whose headings name the fields. One object may be a table of names and values,
// and a stored form, such as a state, the path of its JSON. A cell such as 21% is
// 21 in a field whose name holds "percent", 0.21 in one whose name ends in "rate",
// "factor", "share", "fraction" or "ratio", and an error in any other.
//
// # Series
//
// An [interval.Series] or [interval.Meter] is loaded through package anyfile. A
// struct tag says what a Series field needs from a file that holds several:
//
//	channel:"net"    delivered less received; a one-way load is taken as it is
//	channel:"price"  the prices, and not the loads beside them
//
// Without one, the case must narrow the file to one series. The tag
// market:"day-ahead" or market:"real-time" refuses prices of the other market.
//
// A series may also stand in the case in its stored form, so an input that was
// archived with encoding/json is a case.
package casefile

import (
	"errors"
	"io/fs"
	"path"
	"path/filepath"
	"reflect"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/rule"
)

// A Case is what a case file holds.
type Case[T any] struct {
	Input T
	// Note is the free text of the top-level field "note".
	Note string
	// Remarks are what a person should know of how the series and tables were read.
	Remarks []Remark
	// Tables are those that the case named. The file of a series is one without rows.
	Tables []Table
}

// A Remark says what was assumed, rounded, filled or found repeated in the
// files of one series or table.
type Remark struct {
	// Field is the series' path in the case, such as "accounts[0].load". It
	// is empty for a remark on the case file itself.
	Field string
	// File is the path or pattern as the case gives it.
	File string
	// Text is a sentence.
	Text string
}

// String returns the field, the file and the text.
func (r Remark) String() string { return strings.TrimPrefix(r.Field+": "+r.File+": "+r.Text, ": ") }

// Read reads the case file at name. The paths in it are relative to its folder,
// and may name any file of the host: for a case from someone who is not trusted
// with those, use [ReadFS].
func Read[T any](name string) (Case[T], error) { return ReadWithProgress[T](name, nil) }

// ReadWithProgress is like [Read], and calls progress, unless that is nil, before
// it reads each of the case's series.
func ReadWithProgress[T any](name string, progress func(done, total int)) (Case[T], error) {
	dir, base := filepath.Split(name)
	return read[T](folder{dir: dir}, base, name, progress)
}

// ReadFS is like [Read] for a case in fsys, whose paths cannot lead out of it.
func ReadFS[T any](fsys fs.FS, name string) (Case[T], error) {
	if fsys == nil {
		return Case[T]{}, rule.Problems{{Text: "a file system is required", Err: rule.ErrMissing}}
	}
	dir, base := path.Split(name)
	return read[T](folder{fsys, dir}, base, name, nil)
}

func read[T any](f folder, base, name string, progress func(done, total int)) (Case[T], error) {
	if progress == nil {
		progress = func(int, int) {}
	}
	if name == "" {
		return Case[T]{}, rule.Problems{{Text: "the path of a case file is required", Err: rule.ErrMissing}}
	}
	file, err := f.caseText(base)
	if err != nil {
		return Case[T]{}, rule.Problems{{Text: layout.Clean(about(name, err).Error()), Err: errors.Join(rule.ErrInvalid, err)}}
	}
	var c Case[T]
	d := decoder{report: &report{name: base}, folder: f, fields: map[reflect.Type][]field{}}
	if root := parse([]byte(file.Content), d.report); root != nil && d.expect(root, "an object", object) {
		v := reflect.ValueOf(&c.Input).Elem()
		c.Note = d.note(root, v.Type())
		d.value(root, v, "")
		for _, text := range file.Assumptions {
			c.Remarks = append(c.Remarks, Remark{File: base, Text: text})
		}
		c.Remarks = slices.Concat(c.Remarks, d.remarks, d.load(progress))
		c.Tables = d.tables
		for _, finish := range d.finishers {
			finish()
		}
	}
	if err := d.err(); err != nil {
		return Case[T]{}, err
	}
	return c, nil
}

// note returns the case's note, and takes it out of root unless the input has a
// field of that name too.
func (d *decoder) note(root *node, input reflect.Type) string {
	var own struct{ Note string }
	v := reflect.ValueOf(&own).Elem()
	isNote := func(n *node) bool { return find(d.fieldsOf(v.Type()), n.key) >= 0 }
	notes := &node{kind: object}
	for _, n := range root.children {
		if isNote(n) {
			notes.children = append(notes.children, n)
		}
	}
	if input.Kind() == reflect.Struct && find(d.fieldsOf(input), "note") >= 0 && len(notes.children) > 0 {
		return notes.children[0].text
	}
	d.structure(notes, v)
	root.children = slices.DeleteFunc(root.children, isNote)
	return own.Note
}
