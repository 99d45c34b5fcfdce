package csvfile

import (
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/source"
)

// scan reads the file as blocks, each of titles, a header and rows of data.
func (r *reader) scan() error {
	for r.scanner.Scan() {
		cells := r.scanner.Fields
		if r.layout != nil && len(r.aside) == 0 {
			if done, err := r.readRow(cells); err != nil {
				return err
			} else if done {
				r.readAlike()
				continue
			}
		}
		if err := r.scanOther(cells); err != nil {
			return err
		}
	}
	switch {
	case r.scanner.Err() != nil:
		return r.scanner.Err()
	case r.layout == nil:
		return r.noTable()
	}
	r.noteLate(readNotes(r.aside))
	return r.leaveOut(r.aside, true)
}

// scanOther takes a row that does not simply continue the data.
func (r *reader) scanOther(cells []string) error {
	opened, err := r.openBlock(cells)
	if err != nil {
		return err
	}
	if opened || r.layout != nil && !slices.ContainsFunc(r.aside, func(rec record) bool { return rec.timed }) {
		done, err := r.readRow(cells)
		switch {
		case done && len(r.aside) > 0:
			return r.unreadable(r.aside[0])
		case done || err != nil:
			return err
		}
	}
	rec := newRecord(r.scanner.Line, cells)
	if n := len(r.aside); n > 0 && !slices.ContainsFunc(cells, couldBeDate) {
		rec.says = readDown(&r.aside[n-1], cells).over(rec.says)
	}
	switch {
	case opened:
		return r.unreadable(rec)
	case r.layout != nil && len(r.aside) == 0 && !rec.timed && r.layout.isTotal(cells):
		r.noteLate(rec.says)
		r.assume("Line %d, %.60q, is a total or a comment, and was left out.", rec.line, rec.text())
	case len(r.aside) < maxTitleRows:
		r.aside = append(r.aside, rec)
	case r.layout != nil:
		return r.unreadable(r.aside[0])
	default:
		return r.noTable()
	}
	return nil
}

// openBlock reports whether cells are the first data below a header that was put
// aside, or in a file without one, and if so takes up the layout.
func (r *reader) openBlock(cells []string) (bool, error) {
	const mostTries = 20 // rows below a header
	at := r.findHeader()
	if at < 0 && r.layout != nil || !slices.ContainsFunc(cells, couldBeDate) && (at < 0 || !r.aside[at].parted || !couldBeData(cells)) {
		return false, nil
	}
	above, header, below := r.aside, record{line: r.scanner.Line}, []record(nil)
	if at >= 0 {
		above, header, below = r.aside[:at], r.aside[at], r.aside[at+1:]
	}
	if header.timed && len(below) > mostTries {
		return false, nil
	}
	var sheet []record
	if r.layout == nil && r.sheet != "" {
		sheet = append(sheet, sheetTitle(r.sheet))
	}
	titles := readNotes(slices.Concat(sheet, above, slices.DeleteFunc(slices.Clone(below), isUnits)))
	said := r.notes.section(titles)
	key := layoutKey{header: strings.ToLower(header.text()), notes: said}
	for _, rec := range below[:min(len(below), 2)] {
		key.header += "\n" + rec.text()
	}
	l := r.layouts[key]
	if l == nil {
		columns := newColumns(above, header, below, cells)
		times, err := r.findTimes(columns, joinLines(said.zones, r.closing.zones))
		if times == nil {
			if isFirst := len(below) == 0 || len(below) == 1 && !couldBeData(below[0].cells); err != nil && isFirst && (header.timed || r.refusal == nil) {
				r.refusal = err
			}
			return false, nil
		}
		if r.layout == nil && r.isSummary(header, times) {
			return false, nil
		}
		if r.columns += len(columns); r.columns > maxColumns {
			return false, textfile.Errorf(header.line, source.ErrLimit, "the file's different headers have more than the limit of %d columns", maxColumns)
		}
		if l, err = r.newLayout(header, columns, times, said); err != nil {
			return false, err
		}
		r.layouts[key] = l
	} else if !l.times.fits(cells) {
		return false, nil
	}
	if r.layout == nil && at < 0 {
		r.layout = l // so that a damaged first row is not taken for a title
	}
	if err := r.leaveOut(above, false); err != nil {
		return false, err
	}
	if len(r.tracks) > 0 {
		r.noteBetween(titles)
	}
	r.layout, r.aside, r.notes = l, nil, said
	for _, rec := range below {
		if slices.ContainsFunc(rec.cells, leadsWithDigit) && !r.layout.isTotal(rec.cells) {
			return false, r.unreadable(rec)
		}
		r.assume("The row below the header, %.60q, holds no reading.", rec.text())
	}
	return true, nil
}

// A layoutKey is what makes two blocks alike.
type layoutKey struct {
	header string
	notes  notes
}

// isSummary reports whether what looks like a first row of data is a title: it
// stands alone, and has no header of times or covers days.
func (r *reader) isSummary(header record, t *times) bool {
	next := r.scanner.Fork()
	if !next.Scan() || t.fits(next.Fields) {
		return false
	}
	if !header.timed || t.end == nil {
		return !header.timed
	}
	start, _, _ := r.read(&t.at, r.scanner.Fields)
	end, _, _ := r.read(t.end, r.scanner.Fields)
	return end.Wall()-start.Wall() >= textfile.Day-hour
}

// findHeader returns the last row put aside that names times or, for the first
// block, the last that could be a header at all. Without one it returns -1.
func (r *reader) findHeader() int {
	at := -1
	for i, rec := range slices.Backward(r.aside) {
		switch {
		case rec.timed && !isUnitsRow(r.aside, i):
			return i
		case rec.header && at < 0 && r.layout == nil:
			at = i
		}
	}
	return at
}

// isUnitsRow reports whether the row at i gives only the formats and units of
// the header just above it.
func isUnitsRow(rows []record, i int) bool {
	return i > 0 && rows[i-1].timed && isUnits(rows[i])
}

func isUnits(rec record) bool {
	return !isProse(rec.cells[0]) && !slices.ContainsFunc(rec.cells, func(cell string) bool {
		h := newHeading(cell)
		return len(h.words) > 0 && h.unit == 0 && !h.isForeign() && !h.has("hh", "yyyy", "utc", "local", "usd")
	})
}

// leaveOut passes over titles, or notes at the end, unless one may be a reading.
func (r *reader) leaveOut(rows []record, atEnd bool) error {
	for i, rec := range rows {
		if rec.timed && isDaily(rows[i+1:]) {
			break
		}
		if r.layout != nil && !r.layout.isTotal(rec.cells) && r.layout.couldHold(rec.cells, atEnd) {
			return r.unreadable(rec)
		}
	}
	switch {
	case len(rows) == 0:
	case atEnd:
		r.assume("The rows from line %d on, beginning %.60q, hold no readings by the interval and were left out.", rows[0].line, rows[0].text())
	case len(r.tracks) == 0:
		r.assume("The rows above the table, beginning %.60q, are titles.", rows[0].text())
	default:
		r.assume("The header comes again within the file; the rows just above it are titles.")
	}
	return nil
}

// isDaily reports whether rows are a table of days or months: each that has figures
// has a date of its own, and no time.
func isDaily(rows []record) bool {
	seen := map[string]bool{}
	for _, rec := range rows {
		i := slices.IndexFunc(rec.cells, couldBeDate)
		if i < 0 && !leadsWithDigit(rec.cells[0]) && len(seen) > 0 {
			continue
		}
		if i < 0 || seen[rec.cells[i]] || strings.Contains(rec.text(), ":") || len(rec.cells) >= 24 {
			return false
		}
		seen[rec.cells[i]] = true
	}
	return len(seen) > 0
}

func (r *reader) unreadable(rec record) error {
	err := textfile.Errorf(rec.line, source.ErrMalformed, "the row %.80q stands among the data, but has no date and time that can be read", rec.text())
	if _, ok := textfile.ParseStamp(cell(rec.cells, r.layout.times.at.date), 0); ok && r.order != 0 {
		err.Text += " in the order " + r.order.String()
		err.Option = source.OptionDateOrder
	}
	return err
}

// noTable returns the error for a file in which no data was found.
func (r *reader) noTable() error {
	at := r.findHeader()
	switch {
	case len(r.aside) == 0:
		return textfile.Errorf(0, source.ErrFormat, "the file is empty")
	case len(r.aside[0].cells) > 1 && (r.aside[0].cells[0] == "200" || strings.EqualFold(r.aside[0].cells[1], "NEM12")):
		return textfile.Errorf(0, source.ErrFormat, "the file is in Australia's NEM12 format, whose rows of a day's values have no header of "+
			"clock times; download the data with one row for each interval")
	case at == len(r.aside)-1 && r.aside[at].timed:
		return textfile.Errorf(r.aside[at].line, source.ErrMalformed, "the header has no rows below it")
	case r.refusal != nil:
		return r.refusal
	case at >= 0 && r.aside[at].timed:
		first := r.aside[at+1]
		return textfile.Errorf(first.line, source.ErrMalformed,
			"no row has a date with its year and a time of day, such as 2024-01-31 13:00; the first is %.80q", first.text())
	}
	return textfile.Errorf(0, source.ErrFormat, "the file holds no table of dates, times and values; it begins %.60q", r.aside[0].text())
}
