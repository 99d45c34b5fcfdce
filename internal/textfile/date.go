package textfile

import (
	"strings"
	"time"

	"github.com/ratebook-go/ratebook/interval/source"
)

// A date is three numbers in the order in which they were written.
type date struct {
	parts [3]int32
	// order is set where the spelling leaves no doubt.
	order     source.DateOrder
	shortYear bool
}

// date reads the date at the start of c.
func (c cursor) date() (d date, rest cursor, ok bool) {
	if word, after := c.word(); len(word) >= 3 && isWeekday(word) {
		c = after.skip("., ")
	}
	if v, digits, after := c.number(8); digits == 8 {
		return date{parts: [3]int32{v / 10000, v / 100 % 100, v % 100}, order: source.YearFirst}, after, v >= 1900_00_00 && v < 2200_00_00
	}
	var digits [3]int
	var marks [2]byte
	for i := range d.parts {
		if i > 0 {
			after := c.skip("-/., ")
			if after == c && digits[0] > 0 && digits[1] > 0 || after == "" {
				return d, c, false
			}
			marks[i-1], c = c[0], after
		}
		if d.parts[i], digits[i], c = c.number(4); digits[i] == 0 {
			var word string
			word, c = c.word()
			if d.parts[i] = MonthNumber(word); d.parts[i] == 0 || i == 2 || d.order != 0 {
				return d, c, false
			}
			d.order = [...]source.DateOrder{source.MonthFirst, source.DayFirst}[i]
		}
	}
	if d.order == 0 && (marks[0] != marks[1] || marks[0] == ' ' || marks[0] == ',') || c != "" && c[0]-'0' <= 9 || digits[1] > 2 {
		return d, c, false
	}
	if digits[0] == 4 {
		d.order = source.YearFirst
		return d, c, digits[2] <= 2
	}
	d.shortYear = digits[2] == 2
	return d, c, digits[0] <= 2 && (d.shortYear || digits[2] == 4)
}

func isWeekday(word string) bool {
	for day := time.Sunday; day <= time.Saturday; day++ {
		if abbreviates(word, day.String()) {
			return true
		}
	}
	return false
}

// MonthNumber returns 6 for "Jun" or "june", and 0 for what is no month.
func MonthNumber(word string) int32 {
	for month := time.January; month <= time.December; month++ {
		if abbreviates(word, month.String()) {
			return int32(month)
		}
	}
	return 0
}

func abbreviates(word, name string) bool {
	return len(word) >= 3 && len(word) <= len(name) && strings.EqualFold(word, name[:len(word)])
}

// days returns the days from 1970-01-01 to d, read in that order.
func (d date) days(order source.DateOrder) (int32, bool) {
	if d.order != 0 {
		order = d.order
	}
	var year, month, day int32
	switch p := d.parts; order {
	case source.MonthFirst:
		month, day, year = p[0], p[1], p[2]
	case source.DayFirst:
		day, month, year = p[0], p[1], p[2]
	case source.YearFirst:
		year, month, day = p[0], p[1], p[2]
	default:
		if days, ok := d.days(source.MonthFirst); ok {
			return days, true
		}
		return d.days(source.DayFirst)
	}
	if d.shortYear {
		year = (year+31)%100 + 1969
	}
	return civil(year, month, day)
}

var daysBefore = [...]int32{0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365}

// civil returns the days from 1970-01-01 to a date, if there is such a date.
func civil(year, month, day int32) (int32, bool) {
	if year == 1900 && month == 1 && day == 0 { // a spreadsheet's date for a bare clock time
		year, month, day = 1899, 12, 31
	}
	if year < 1 || month < 1 || month > 12 || day < 1 {
		return 0, false
	}
	first, next := daysBefore[month-1], daysBefore[month]
	if month >= 2 && year%4 == 0 && (year%100 != 0 || year%400 == 0) {
		if next++; month > 2 {
			first++
		}
	}
	const daysTo1970 = 719162
	y := uint32(year - 1)
	return int32(y*365+y/4-y/100+y/400) + first + day - 1 - daysTo1970, first+day <= next
}

// Orders gathers what the dates of a column show of their order.
type Orders struct {
	shown     source.DateOrder
	last      date
	moved     bool // within one year
	doubt     string
	doubtLine int
}

// Note records the date with which cell begins, if any, and reports whether
// further dates need not be seen.
func (o *Orders) Note(cell string, line int) (enough bool) {
	d, _, ok := cursor(plain(cell)).date()
	if !ok || d.order != 0 || d == o.last {
		return false
	}
	previous := o.last
	o.last, o.moved = d, o.moved || previous != date{} && previous.parts[2] == d.parts[2]
	if d.shortYear && d.parts[0] == previous.parts[0] && d.parts[1] == previous.parts[1] {
		// Only the last part moves, so it may be the day.
		o.shown, o.doubt, o.doubtLine = 0, cell, line
		return true
	}
	_, monthFirst := d.days(source.MonthFirst)
	_, dayFirst := d.days(source.DayFirst)
	switch {
	case o.shown != 0:
	case monthFirst && !dayFirst:
		o.shown = source.MonthFirst
	case dayFirst && !monthFirst:
		o.shown = source.DayFirst
	case monthFirst && d.parts[0] != d.parts[1] && o.doubt == "":
		o.doubt, o.doubtLine = cell, line
	}
	return o.shown != 0 && (o.moved || !d.shortYear)
}

// Decide returns the order for [ParseStamp]: the one given, or else the one that
// a date such as 31/01/2024 proves. It is zero if no date depends on it.
func (o *Orders) Decide(given source.DateOrder) (source.DateOrder, error) {
	switch {
	case given != 0:
		return given, nil
	case o.shown == 0 && o.doubt != "":
		return 0, Ambiguous(o.doubtLine, source.OptionDateOrder,
			"the date in %.40q can be read in more than one order, such as month-first and day-first, and no other date tells which", o.doubt)
	}
	return o.shown, nil
}
