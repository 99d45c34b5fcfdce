package csvfile

import (
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/source"
)

// A timeKind is how a column writes times.
type timeKind uint8

const (
	notTime   timeKind = iota
	dateOnly           // 2024-01-31
	dateClock          // 2024-01-31 13:00
	clockOnly          // 13:00
	hourOnly           // 13
)

// markTimes returns the columns that hold the readings' times, with their kinds set.
func (r *reader) markTimes(columns []column) ([]*column, error) {
	var found []*column
	var named *column
	for i := range columns {
		c := &columns[i]
		if c.role != 0 {
			continue
		}
		if c.kind = c.timeKind(); (c.kind == notTime || c.kind == hourOnly) && r.isCompactClock(c) {
			c.kind, c.compact = clockOnly, true
		}
		if c.kind == notTime {
			continue
		}
		if c.role = timeRole; r.opts.TimeColumn != "" && (c.squashed == newHeading(r.opts.TimeColumn).squashed || isNumberOf(r.opts.TimeColumn, i)) {
			named = c
		}
		if c == named || !c.has("revis", "updat", "creat", "modif", "insert", "publish", "download", "upload", "billing", "bill", "peak", "max", "sunrise", "sunset") {
			found = append(found, c)
		}
	}
	if !slices.ContainsFunc(found, hasDate) {
		found = append(found, findParts(columns)...)
	}
	r.tellMidnights(found)
	if named == nil && r.opts.TimeColumn != "" {
		var names []string
		for _, c := range found {
			names = append(names, c.name)
		}
		return nil, settledBy(source.OptionTimeColumn, textfile.Errorf(r.scanner.Line, source.ErrNotFound,
			"there is no column of times %.60q; the file has %s", r.opts.TimeColumn, textfile.Quote(names)))
	}
	if err := r.tellDummies(found, named); err != nil || named == nil {
		return found, err
	}
	return slices.DeleteFunc(found, func(c *column) bool {
		return c != named && (named.kind == dateClock || (c.kind == dateOnly) == (named.kind == dateOnly))
	}), nil
}

// tellDummies finds a clock time whose date stands for none, as the 1899 that a
// database adds does: it is far from the date in another column, and does not move.
func (r *reader) tellDummies(found []*column, named *column) error {
	i := slices.IndexFunc(found, func(c *column) bool {
		return c.kind == dateOnly && c.parts == nil && (c == named || c.label() != source.LabelEnd)
	})
	if i < 0 {
		return nil
	}
	date := found[i]
	day, _ := date.stamp(date.sample)
	for _, c := range found {
		own, _ := c.stamp(c.sample)
		if c.kind != dateClock || c == named && own.Days > 0 || strings.HasPrefix(c.sample, date.sample) || max(own.Days-day.Days, day.Days-own.Days) <= 1 {
			continue
		}
		moves := func(c *column, from textfile.Stamp) bool {
			return r.anyAhead(c.index, func(text string) bool { s, ok := c.stamp(text); return ok && s.Days != from.Days })
		}
		switch {
		case own.Days <= 0, date == named, !moves(c, own) && moves(date, day):
			c.kind, c.dummy = clockOnly, true
			r.assume("The date in %.60q stands for none; the days are in %.60q.", c.name, date.name)
		case !moves(c, own) && named == nil:
			return textfile.Ambiguous(r.scanner.Line, source.OptionTimeColumn, "%.60q and %.60q give different days", date.name, c.name)
		}
	}
	return nil
}

// tellMidnights tells dates from times where the first row is at midnight.
func (r *reader) tellMidnights(found []*column) {
	for _, c := range found {
		if stamp, _ := c.stamp(c.sample); stamp.HasDate && stamp.Seconds == 0 && c.kind != clockOnly {
			c.kind = dateOnly
			if stamp.HasClock && len(found) == 1 || r.anyAhead(c.index, func(s string) bool { t, _ := c.stamp(s); return t.Seconds > 0 }) {
				c.kind = dateClock
			}
		}
	}
	if !slices.ContainsFunc(found, func(c *column) bool { return c.kind != dateOnly }) {
		for _, c := range found {
			if stamp, _ := c.stamp(c.sample); stamp.HasClock {
				c.kind = dateClock
			}
		}
	}
}

// isCompactClock reports whether c writes 13:15 as 1315. A spreadsheet makes 15 of
// 0015, so half of its cells must be too long to be the numbers of hours.
func (r *reader) isCompactClock(c *column) bool {
	if _, ok := parseCompact(c.sample); !ok || c.namesValues() || c.has("duration", "zone") ||
		!c.has("time", "starttime", "endtime", "hour", "hr", "he", "hhmm", "hourend", "hourbegin") {
		return false
	}
	lead := 0
	count := func(text string) {
		if _, ok := parseCompact(text); ok && (len(text) > 3 || len(text) == 3 && text[0] != '0') {
			lead++
		} else if ok {
			lead--
		}
	}
	count(c.sample)
	r.anyAhead(c.index, func(text string) bool { count(text); return false })
	return lead >= 0
}

// timeKind tells from c's name and first cell whether and how it writes times.
func (c *column) timeKind() timeKind {
	if c.has("duration", "length", "timezone", "offset", "tz") {
		return notTime
	}
	stamp, ok := parseStart(c.sample)
	_, isNumber := textfile.ParseNumber(c.sample)
	if isNumber || hourNumber(c.sample) != c.sample {
		if !c.namesTime() || c.unit != 0 || c.isCost() || c.namesValues() && !c.has("date", "time", "hour") {
			return notTime
		}
		if _, isHour := parseHour(c.sample); isHour && c.has("hour", "hr", "he", "hb", "hourend", "hourbegin", "hrend") && (isNumber || c.label() == source.LabelEnd) {
			return hourOnly
		}
		if !ok {
			stamp, ok = textfile.ParseSerial(c.sample)
			c.serial = ok
		}
	}
	switch {
	case !ok:
		return notTime
	case !stamp.HasDate:
		return clockOnly
	case stamp.HasClock:
		return dateClock
	}
	return dateOnly
}

func (c *column) stamp(cell string) (textfile.Stamp, bool) {
	if c.serial {
		return textfile.ParseSerial(cell)
	}
	return parseStart(cell)
}

func hasDate(c *column) bool  { return c.kind == dateOnly || c.kind == dateClock }
func hasClock(c *column) bool { return c.kind == clockOnly || c.kind == dateClock }

// A part is a part of a time that has a column of its own.
type part uint8

const (
	yearPart part = iota + 1
	monthPart
	dayPart
	minutePart
)

var partNames = map[string]part{
	"year": yearPart, "yr": yearPart, "yyyy": yearPart, "month": monthPart, "mo": monthPart, "mon": monthPart,
	"day": dayPart, "dy": dayPart, "dd": dayPart, "dayofmonth": dayPart, "minute": minutePart, "min": minutePart,
}

func (h heading) part() part { return partNames[h.squashed] }

// dateParts is the columns of the year, or -1, and of the month.
type dateParts struct{ year, month int }

// findParts returns the column of the day's number as one of dates, if the month has
// a column too.
func findParts(columns []column) []*column {
	find := func(p part) int {
		return slices.IndexFunc(columns, func(c column) bool { return c.role == 0 && c.part() == p && monthNumber(c.sample) > 0 })
	}
	year, month, day := find(yearPart), find(monthPart), find(dayPart)
	if month < 0 || day < 0 {
		return nil
	}
	for _, i := range [...]int{year, month, day} {
		if i >= 0 {
			columns[i].role = timeRole
		}
	}
	columns[day].kind, columns[day].parts = dateOnly, &dateParts{year, month}
	return []*column{&columns[day]}
}
