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
	cells  int
	// label is the end of its hour that the format's times name.
	label source.Label
	notes notes
	// The columns of the current header.
	columns []Column
	asides  []aside
	// The last date that was parsed, which most rows repeat.
	lastCell  string
	lastStamp textfile.Stamp
}

// Read returns the tracks of a file, a sheet or the files of an archive, whose times
// name that end of their hour. It gives each table to readRows.
func Read(r io.Reader, opts source.Options, format source.Format, label source.Label, readRows func(*Table, source.Options) error) (source.File, error) {
	return collect.Read(r, opts, func(text textfile.Text, opts source.Options) (source.File, error) {
		t := &Table{
			Scanner: text.Scanner(), opts: opts, label: label, byKey: map[key]*Series{},
			file:  source.File{Format: format, Assumptions: slices.Clone(text.Assumptions)},
			notes: notes{against: map[source.Option]note{}, units: map[interval.Unit]note{}, markets: map[source.Market]note{}},
		}
		if err := readRows(t, opts); err != nil {
			return source.File{}, err
		}
		return t.tracks()
	})
}

// Seek moves past any titles to the first record that isHeader accepts, and checks
// the options against the format. Without such a record, the error is of the kind
// [source.ErrFormat] and has the text absent.
func (t *Table) Seek(isHeader func(fields []string) bool, absent string) error {
	const titleRows = 100
	titles := t.Fork()
	for n := 0; n < titleRows && t.Scan(); n++ {
		if !isHeader(t.Fields) {
			continue
		}
		for titles.Scan() && titles.Line < t.Line {
			if hasDate(titles.Fields) && hasNumber(titles.Fields) && Width(titles.Fields) == Width(t.Fields) {
				return textfile.Errorf(titles.Line, source.ErrMalformed, "a row with a date and values stands above the header")
			} else if err := t.Note(titles.Line, Join(titles.Fields)); err != nil {
				return err
			}
		}
		return t.checkOptions()
	}
	return &source.Error{Text: absent, Err: source.ErrFormat}
}

// Join returns the fields of a line of prose as one text.
func Join(fields []string) string { return strings.Join(fields[:Width(fields)], ", ") }

func hasDate(fields []string) bool {
	return slices.ContainsFunc(fields, func(field string) bool { stamp, ok := textfile.ParseStamp(field, 0); return ok && stamp.HasDate })
}

func hasNumber(fields []string) bool {
	return slices.ContainsFunc(fields, func(field string) bool { _, ok := textfile.ParseNumber(field); return ok })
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

// SkipRemark takes in the current record if it is a total or a line of prose, and
// otherwise returns the fault that it has as a row.
func (t *Table) SkipRemark(fault error) error {
	first := slices.IndexFunc(t.Fields, func(field string) bool { return field != "" })
	text := t.Fields[first]
	isProse := (text[0] < '0' || text[0] > '9' || strings.HasPrefix(text, "0 ")) && !hasDate(t.Fields)
	if !isProse || hasNumber(t.Fields) && Find(t.Fields[first:first+1], "total", "totals", "grandtotal", "sum", "average", "mean") < 0 {
		return fault
	}
	t.Assume("Line %d, %.40q, is not an hour's row and was left out.", t.Line, text)
	return t.Note(t.Line, Join(t.Fields))
}

// checkOptions refuses options that contradict the format.
func (t *Table) checkOptions() error {
	refuse := func(option source.Option, format string, args ...any) error {
		return &source.Error{Text: fmt.Sprintf(format, args...), Option: option, Err: source.ErrMalformed}
	}
	switch o := t.opts; {
	case o.Zone != nil && !isEastern(o.Zone):
		return refuse(source.OptionZone, "the file's times are Eastern, not %v", o.Zone)
	case o.Label != 0 && o.Label != t.label:
		return refuse(source.OptionLabel, "the file names each hour by its %v", t.label)
	case o.IntervalMinutes != 0 && o.IntervalMinutes != 60:
		return refuse(source.OptionIntervalMinutes, "the file's intervals are 60 minutes, not %d", o.IntervalMinutes)
	}
	return collect.CheckOptions(t.opts, t.file.Format)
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
