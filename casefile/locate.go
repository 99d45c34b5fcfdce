package casefile

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/ratebook-go/ratebook/rule"
)

// A Table records where the values of one field came from, for [Case.Locate].
type Table struct {
	// Field is the path in the case, such as "accounts". File is the table's, with
	// its sheet if it has one.
	Field, File string
	// Rows gives the row of each entry, by a path such as "accounts[0]".
	Rows map[string]int
	// Headings gives a list's headings as typed, by a path such as "load.unit".
	Headings map[string]string
}

// Locate returns a tariff's error about c.Input with the file, row and column of
// each problem that lies in a table. What many rows lack for want of one column is
// said once. Any other error is returned as it is.
func (c Case[T]) Locate(err error) error {
	problems, ok := errors.AsType[rule.Problems](err)
	if len(c.Tables) == 0 || !ok || problems.Error() != err.Error() {
		return err
	}
	var located rule.Problems
	said := map[string]bool{}
	for _, p := range problems {
		if p == nil {
			continue
		}
		copied := *p
		if t, ok := c.tableOf(p.Field); ok {
			place, lacking := t.place(p.Field)
			if once := t.Field + " " + lacking + " " + p.Text; lacking != "" && said[once] {
				continue
			} else if lacking != "" {
				said[once], place = true, fmt.Sprintf("%s; the table has no column %q", place, lacking)
			}
			copied.Text += " (" + place + ")"
		}
		located = append(located, &copied)
	}
	return located
}

// tableOf returns the innermost table that holds field.
func (c Case[T]) tableOf(field string) (inner Table, ok bool) {
	for _, t := range c.Tables {
		if within(field, t.Field) && len(t.Field) >= len(inner.Field) {
			inner, ok = t, true
		}
	}
	return inner, ok
}

var indexes = regexp.MustCompile(`\[\d+\]`)

// place says where field stands, and names its column if the table lacks that.
func (t Table) place(field string) (place, lacking string) {
	entry := field
	for entry != "" && t.Rows[entry] == 0 {
		entry = entry[:max(0, strings.LastIndexAny(entry, ".["))]
	}
	if entry == "" {
		return t.File, ""
	}
	place = fmt.Sprintf("%s, row %d", t.File, t.Rows[entry])
	name := strings.TrimPrefix(indexes.ReplaceAllString(field[len(t.Field):], ""), ".")
	if t.Headings == nil || entry == field {
		return place, ""
	}
	for part := name; part != ""; part = part[:max(0, strings.LastIndex(part, "."))] {
		for _, known := range []string{part, part + ".file"} {
			if heading, ok := t.Headings[known]; ok {
				return place + ", column " + columnName(0, heading), ""
			}
		}
	}
	for known := range t.Headings {
		if strings.HasPrefix(known, name+".") {
			return place, ""
		}
	}
	return place, name
}
