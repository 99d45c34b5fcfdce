package csvfile

import (
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/textfile"
)

// A record is a row that is not data: a title, a header, a total or a fault.
type record struct {
	line   int
	cells  []string
	header bool // it could be a header
	timed  bool // and it names a column of times
	parted bool // and has columns for the month and the day
	says   notes
}

func newRecord(line int, cells []string) record {
	rec := record{line: line, cells: slices.Clone(cells), header: couldHead(cells), says: newNotes(cells)}
	var month, day bool
	for i := 0; rec.header && i < len(cells); i++ {
		h := newHeading(cells[i])
		rec.timed, month, day = rec.timed || h.namesTime(), month || h.part() == monthPart, day || h.part() == dayPart
	}
	rec.parted = month && day
	rec.timed = rec.timed || rec.parted
	return rec
}

func (rec record) text() string { return strings.TrimRight(strings.Join(rec.cells, ","), ",") }

// couldHead reports whether cells are two or more names, and no values but the
// clock times that head a day's intervals.
func couldHead(cells []string) bool {
	named, numbers := 0, 0
	for _, c := range cells {
		if stamp, ok := parseStart(c); ok && stamp.HasDate {
			return false
		}
		if _, ok := textfile.ParseNumber(c); ok {
			numbers++
		} else if c != "" {
			named++
		}
	}
	if numbers > 0 && named > 0 && (len(findSlots(cells)) > 0 || isNamesAndNumbers(cells)) {
		return true
	}
	return numbers == 0 && (named >= 2 || named == 1 && cells[0] == "") // a table's index may have no name
}

// isNamesAndNumbers reports whether cells are a heading for times and then
// meter numbers as headings.
func isNamesAndNumbers(cells []string) bool {
	h := newHeading(cells[0])
	return slices.Contains([]string{"timestamp", "datetime"}, h.squashed)
}

func couldBeDate(cell string) bool {
	stamp, ok := parseStart(cell)
	if !ok {
		stamp, ok = textfile.ParseSerial(cell)
	}
	return ok && stamp.HasDate
}

// isTotal reports whether a row without a time is a comment, or has a word such
// as Total in place of its time or, with no figures there, at its start.
func (l *layout) isTotal(cells []string) bool {
	says := func(text string) bool {
		return newHeading(text).has("total", "sum", "average", "avg", "mean", "min", "minimum", "max", "maximum")
	}
	first := cells[slices.IndexFunc(cells, func(c string) bool { return c != "" })]
	date, clock := cell(cells, l.times.at.date), cell(cells, l.times.at.clock)
	return first == "#" || strings.HasPrefix(first, "# ") || says(date) || says(clock) ||
		says(first) && !strings.ContainsAny(date+clock, ":/-")
}

func leadsWithDigit(cell string) bool {
	cell = strings.TrimLeft(cell, "-+.$(")
	return cell != "" && cell[0] >= '0' && cell[0] <= '9'
}

// cell returns cells[i], or nothing if there is no such column.
func cell(cells []string, i int) string {
	if i < 0 || i >= len(cells) {
		return ""
	}
	return cells[i]
}

// couldHold reports whether a row that was put aside may be a damaged row of
// data. At the end of the file, one that was cut off within its time may be.
func (l *layout) couldHold(cells []string, atEnd bool) bool {
	if atEnd && (leadsWithDigit(cell(cells, l.times.at.date)) && !isProse(cell(cells, l.times.at.date)) || len(cells) < len(l.columns) && strings.HasPrefix(l.columns[0].sample, cells[0]) && cells[0] != "") {
		return true
	}
	return slices.ContainsFunc(l.values, func(v *values) bool {
		_, ok := textfile.ParseNumber(cell(cells, v.index))
		return ok && !isFact(cells)
	})
}

// isProse reports whether a cell is a sentence, such as "0 means no reading".
func isProse(cell string) bool { return len(strings.Fields(cell)) >= 4 && !strings.Contains(cell, ":") }

// isFact reports whether a row is a title such as "Account Number,12345", or a note
// such as "Multiplier,40".
func isFact(cells []string) bool {
	h := newHeading(cells[0])
	return !leadsWithDigit(cells[0]) && (h.namesLocation() || h.namesMultiplier()) &&
		!slices.ContainsFunc(cells[min(2, len(cells)):], func(c string) bool { return c != "" })
}
