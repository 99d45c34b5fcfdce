package isone

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/internal/hourly"
	"github.com/ratebook-go/ratebook/interval/source"
)

// tagOf returns a record's first field in upper case, and the fields after it.
func tagOf(fields []string) (tag string, rest []string) {
	first := slices.IndexFunc(fields, func(field string) bool { return field != "" })
	return strings.ToUpper(fields[first]), fields[first+1:]
}

// opensReport reports whether the current record begins a run of C and H rows
// that holds a header, or that damage has left without one. A row with figures
// is not one of them: C may as well be an account's name.
func opensReport(t *hourly.Table) bool {
	const most = 100
	s, fields := t.Fork(), t.Fields
	for n := range most {
		tag, rest := tagOf(fields)
		switch {
		case tag == "H" && layoutOf(rest).date >= 0:
			return true
		case tag != "C" && tag != "H":
			return n > 0 && (tag == "D" || tag == "T")
		case slices.ContainsFunc(rest, isFigure):
			return false
		case !s.Scan():
			return n > 0
		}
		fields = s.Fields
	}
	return false
}

func isFigure(cell string) bool {
	_, isNumber := textfile.ParseNumber(cell)
	_, isStamp := textfile.ParseStamp(cell, 0)
	return isNumber || isStamp
}

// A report is the part of a file from its comments to its T row.
type report struct {
	headers [][]string
	layout
	// place is the location that a comment names; name and id are the columns
	// that name one for each row, or -1.
	place    string
	name, id int
	rows     int
}

// readReports reads one report, or several that were joined into one file.
func readReports(t *hourly.Table, opts source.Options) error {
	var open *report
	isFirst := true
	for more := true; more; more = t.Scan() {
		tag, rest := tagOf(t.Fields)
		if open == nil && tag == "H" || open == nil && tag == "C" {
			open = new(report)
		}
		var err error
		switch {
		case tag == "C":
			err = open.comment(t, hourly.Join(rest))
		case tag == "H" && open.rows == 0 && len(open.headers) < maxHeaders:
			open.headers = append(open.headers, slices.Clone(t.Fields))
		case tag == "H":
			err = t.Malformed("a new header comes before the T row of the report above, which may be cut off")
		case open == nil && (tag == "D" || tag == "T"):
			err = t.Malformed("a %s row follows the report's T row", tag)
		case tag == "D":
			if open.rows++; open.rows == 1 {
				err, isFirst = open.begin(t, opts, isFirst), false
			}
			if err == nil {
				err = open.readRow(t, func() string { return open.location(t.Fields) })
			}
		case tag == "T":
			err, open = open.close(t, strings.Join(rest, "")), nil
		default:
			err = t.SkipRemark(t.Malformed("the row begins with %.40q, and not with C, H, D or T", tag))
		}
		if err != nil {
			return err
		}
	}
	if err := t.Err(); err != nil {
		return err
	}
	if open != nil && (isFirst || len(open.headers) > 0) {
		return t.Malformed("the report is cut off: it has no T row after its %d D rows", open.rows)
	}
	return mendChanges(t, false)
}

const maxHeaders = 10

// comment takes in a C row.
func (r *report) comment(t *hourly.Table, text string) error {
	if label, place, ok := strings.Cut(text, ":"); ok && hourly.Find([]string{label}, "locationnode", "location", "node") == 0 {
		r.place = strings.TrimSpace(place)
		return nil
	}
	return t.Note(t.Line, text)
}

// reportLayout is that of an H row, which may call the hour ending "Local Time".
func reportLayout(header []string) layout {
	l := layoutOf(header)
	if l.hour < 0 {
		l.hour, l.unlabelled = hourly.Find(header, "localtime"), true
	}
	return l
}

// begin reads the headers, on reaching the first D row.
func (r *report) begin(t *hourly.Table, opts source.Options, isFirst bool) error {
	main := slices.IndexFunc(r.headers, func(h []string) bool { return reportLayout(h).hasTimes() })
	if main < 0 {
		return t.Malformed("no H row above has a date and an hour ending; only ISO-NE's hourly reports are read")
	}
	header := r.headers[main]
	r.layout = reportLayout(header)
	r.unlabelled = r.unlabelled && opts.Label == 0
	r.name = hourly.Find(header, "locationname", "location", "nodename", "node", "loadzone", "zone")
	r.id = hourly.Find(header, "locationid", "nodeid", "zoneid")
	for _, h := range r.headers {
		r.width = max(r.width, hourly.Width(h))
	}
	if err := r.findColumns(t, main, opts); err != nil || !isFirst {
		return err
	}
	return t.LearnDates(r.date)
}

// location returns a name such as ".Z.VERMONT (4003)", either part of which
// picks it.
func (r *report) location(fields []string) string {
	switch {
	case r.name >= 0 && r.id >= 0:
		return fields[r.name] + " (" + fields[r.id] + ")"
	case r.name >= 0 || r.id >= 0:
		return cmp.Or(fields[max(r.name, r.id)], r.place)
	}
	return r.place
}

// close checks a T row's text, such as "168 lines".
func (r *report) close(t *hourly.Table, text string) error {
	digits := strings.TrimRight(hourly.Fold(text), "abcdefghijklmnopqrstuvwxyz")
	switch count, err := strconv.Atoi(digits); {
	case err != nil:
		return t.Malformed("the T row, %.40q, does not count the report's lines; the file may be cut off", text)
	case count != r.rows:
		return textfile.Errorf(t.Line, source.ErrMalformed, "the T row counts %d lines, but the report has %d D rows", count, r.rows)
	}
	return nil
}
