// Package hourly is what the readers of the grid operators' files share: tables
// of one row an hour and location, on Eastern clocks.
package hourly

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"time"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/internal/collect"
	"github.com/ratebook-go/ratebook/interval/source"
)

// Hour is the length of an interval in seconds.
const Hour = 3600

// A Table scans a file's records, and gathers the values that a reader finds in
// them.
type Table struct {
	*textfile.Scanner
	opts   source.Options
	file   source.File
	order  source.DateOrder
	marks  textfile.Marks
	series []*Series
	byKey  map[key]*Series
	// The last date that was parsed, which most rows repeat.
	lastCell  string
	lastStamp textfile.Stamp
}

type key struct{ name, location string }

// folded drops what differs between two typings of a name.
func (k key) folded() key {
	return key{strings.ToLower(k.name), strings.ToLower(strings.TrimRight(norm.NFKC.String(k.location), "."))}
}

// A Column is a column of values.
type Column struct {
	Index int
	Name  string
	Unit  interval.Unit
	// OnRequest marks a part of a price, which must not stand beside the whole
	// price unless the option Column names it.
	OnRequest bool
}

// A Series is one column's values at one location, in the file's order.
type Series struct {
	Column
	Location string
	Cells    []Cell
	// lead is by how many rows Location's spelling outnumbers the others.
	lead int
}

// A Cell is one hour's value.
type Cell struct {
	Line int
	Start
	Number textfile.Number
	Blank  bool
}

// A Start is the start of an hour: a reading of Eastern clocks in seconds from
// 1970, or a Unix time where the row leaves no doubt.
type Start struct {
	Seconds int64
	IsUnix  bool
}

// Open decodes r.
func Open(r io.Reader, format source.Format, opts source.Options) (*Table, error) {
	if err := collect.CheckOptions(opts, format); err != nil {
		return nil, err
	}
	text, err := textfile.Read(r)
	if err != nil {
		return nil, err
	}
	return &Table{
		Scanner: text.Scanner(), opts: opts, byKey: map[key]*Series{},
		file: source.File{Format: format, Assumptions: slices.Clone(text.Assumptions)},
	}, nil
}

// Seek moves past any title to the first record that isHeader accepts, and
// reports whether there is one.
func (t *Table) Seek(isHeader func(fields []string) bool) bool {
	const titleRows = 100
	for n := 0; n < titleRows && t.Scan(); n++ {
		if isHeader(t.Fields) {
			return true
		}
	}
	return false
}

// Fold returns the letters and digits of a header, in lower case.
func Fold(header string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, header)
}

// Find returns the index of the first field that folds to one of names, or -1.
func Find(fields []string, names ...string) int {
	return slices.IndexFunc(fields, func(field string) bool { return slices.Contains(names, Fold(field)) })
}

// Width returns the number of fields, less the empty ones at the end.
func Width(fields []string) int {
	n := len(fields)
	for n > 0 && fields[n-1] == "" {
		n--
	}
	return n
}

// Malformed returns an error at the current line.
func (t *Table) Malformed(format string, args ...any) error {
	return textfile.Errorf(t.Line, source.ErrMalformed, format, args...)
}

// Assume records an assumption, once.
func (t *Table) Assume(format string, args ...any) {
	t.file.Assumptions = collect.Assume(t.file.Assumptions, format, args...)
}

// CheckWidth refuses a record that is not as wide as its header, since its
// values would be cut or under the wrong names.
func (t *Table) CheckWidth(width int) error {
	switch {
	case len(t.Fields) < width:
		return t.Malformed("the row has %d fields and its header %d; the file may be cut off", len(t.Fields), width)
	case Width(t.Fields) > width:
		return t.Malformed("the row has %d fields and its header only %d", Width(t.Fields), width)
	}
	return nil
}

// SkipRemark reports whether the record is a total or a line of prose, and if
// so records that it was left out.
func (t *Table) SkipRemark() bool {
	first := slices.IndexFunc(t.Fields, func(field string) bool { return field != "" })
	text := t.Fields[first]
	if c := text[0]; c >= '0' && c <= '9' {
		return false
	}
	for _, field := range t.Fields {
		if stamp, ok := textfile.ParseStamp(field, 0); ok && stamp.HasDate {
			return false
		}
	}
	isProse := !slices.ContainsFunc(t.Fields, func(field string) bool { _, ok := textfile.ParseNumber(field); return ok })
	if !isProse && Find(t.Fields[first:first+1], "total", "totals", "grandtotal", "sum", "average", "mean") < 0 {
		return false
	}
	t.Assume("Line %d, %.40q, is not an hour's row and was left out.", t.Line, text)
	return true
}

// Add records the current record's values for the hour at start.
func (t *Table) Add(columns []Column, location string, start Start) error {
	for _, c := range columns {
		if c.OnRequest && t.opts.Column == "" {
			continue
		}
		text, cell := t.Fields[c.Index], Cell{Line: t.Line, Start: start}
		var ok bool
		if cell.Number, ok = textfile.ParseNumber(text); ok {
			t.marks.Note(cell.Number, text, t.Line)
		} else if cell.Blank = textfile.IsBlank(text); !cell.Blank {
			return t.Malformed("%.40q under %.60q is not a number", text, c.Name)
		}
		if cell.Number.Currency && !isPrice(c.Unit) {
			return t.Malformed("%.40q under %.60q is money, not a load", text, c.Name)
		}
		s, err := t.seriesOf(c, location)
		if err != nil {
			return err
		}
		s.Cells = append(s.Cells, cell)
	}
	return nil
}

func (t *Table) seriesOf(c Column, location string) (*Series, error) {
	const most = 100_000
	s := t.byKey[key{c.Name, location}]
	if s == nil {
		folded := key{c.Name, location}.folded()
		if s = t.byKey[folded]; s == nil {
			if len(t.series) == most {
				return nil, textfile.Errorf(t.Line, source.ErrLimit, "the file holds over %d series", most)
			}
			s = &Series{Column: c, Location: strings.Clone(location), Cells: make([]Cell, 0, 25)}
			s.Name, t.series = strings.Clone(c.Name), append(t.series, s)
		}
		t.byKey[key{c.Name, location}], t.byKey[folded] = s, s
	}
	if s.Location == location {
		s.lead++
	} else if s.lead--; s.lead < 0 {
		s.Location, s.lead = strings.Clone(location), 1
	}
	if s.Unit != c.Unit {
		return nil, t.Malformed("%.60q is in %v here and in %v above", c.Name, c.Unit, s.Unit)
	}
	return s, nil
}

// CheckNames refuses a header that gives two columns one name.
func (t *Table) CheckNames(columns []Column) error {
	seen := map[string]bool{}
	for _, c := range columns {
		name := strings.ToLower(c.Name)
		if seen[name] {
			return t.Malformed("two columns are named %.60q", c.Name)
		}
		seen[name] = true
	}
	return nil
}

// Series returns what has been gathered, for a reader to mend before [Table.File].
func (t *Table) Series() []*Series { return t.series }

// CheckOptions refuses options that contradict the format, whose hours are named
// by that label.
func (t *Table) CheckOptions(label source.Label) error {
	refuse := func(option source.Option, format string, args ...any) error {
		return &source.Error{Text: fmt.Sprintf(format, args...), Option: option, Err: source.ErrMalformed}
	}
	switch o := t.opts; {
	case o.Zone != nil && !isEastern(o.Zone):
		return refuse(source.OptionZone, "the file's times are Eastern, not %v", o.Zone)
	case o.Label != 0 && o.Label != label:
		return refuse(source.OptionLabel, "the file names each hour by its %v", label)
	case o.IntervalMinutes != 0 && o.IntervalMinutes != 60:
		return refuse(source.OptionIntervalMinutes, "the file's intervals are 60 minutes, not %d", o.IntervalMinutes)
	}
	return nil
}

func isEastern(zone *time.Location) bool {
	for _, month := range [...]time.Month{time.January, time.July} {
		if !time.Date(2020, month, 1, 0, 0, 0, 0, zone).Equal(calendar.NewDate(2020, month, 1).Start()) {
			return false
		}
	}
	return true
}

func isPrice(u interval.Unit) bool {
	base, _ := u.Base()
	return base == interval.DollarsPerKWh
}
