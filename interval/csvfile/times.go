package csvfile

import (
	"cmp"
	"iter"
	"slices"
	"strings"
	"time"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/source"
)

const hour = 3600

// A timeKind is how a column writes times.
type timeKind uint8

const (
	notTime   timeKind = iota
	dateOnly           // 2024-01-31
	dateClock          // 2024-01-31 13:00
	clockOnly          // 13:00
	hourOnly           // 13
)

// times is where a layout has its times.
type times struct {
	at  moment
	end *moment // beside a start
	// Other columns that must agree with at in every row, and those for the interval's
	// other end, which must be near it.
	rivals, neighbours []*moment
	hasLocal           bool // a column that is not in UTC, beside the one that is
	// The intervals of a row that holds a day, and those together with the ones that
	// only the longest day has.
	slots, longDay []slot
	zone           *time.Location
}

func (t *times) fits(cells []string) bool {
	if t.at.month >= 0 {
		return monthNumber(cell(cells, t.at.month)) > 0 && wholeNumber(cell(cells, t.at.date)) > 0
	}
	return couldBeDate(cell(cells, t.at.date))
}

func (t *times) uses(column int) bool { return t.at.uses(column) || t.end != nil && t.end.uses(column) }

// forgetDates drops dates that were read before their order was known.
func (t *times) forgetDates() {
	for _, m := range slices.Concat(t.rivals, []*moment{&t.at, t.end}) {
		if m != nil {
			m.dates, m.ends = textfile.Stamps{}, textfile.Stamps{}
		}
	}
}

// findTimes finds the columns of times. Without any it returns nil, and perhaps
// why what looked like them will not do.
func (r *reader) findTimes(columns []column, zoneNotes string) (*times, error) {
	names := make([]string, len(columns))
	for i := range columns {
		names[i] = columns[i].name
	}
	slots := findSlots(names)
	for _, s := range slots {
		columns[s.column].role = slotRole
	}
	found, err := r.markTimes(columns)
	if err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(found, hasDate); i >= 0 && len(slots) > 0 {
		return &times{at: newMoment(found[i]), longDay: slots, slots: slices.DeleteFunc(slices.Clone(slots), func(s slot) bool { return s.extra })}, nil
	}
	var moments []*moment
	for _, label := range [...]source.Label{source.LabelStart, 0, source.LabelEnd} {
		moments = append(moments, findMoments(columns, found, label)...)
	}
	if len(moments) == 0 || !slices.ContainsFunc(columns, func(c column) bool {
		return c.role == 0 && (c.namesValues() || strings.ContainsAny(c.sample, "0123456789"))
	}) {
		return nil, r.noClock(found, len(moments))
	}
	for _, m := range moments {
		if len(moments) > 1 && !m.absolute {
			zone, _ := statedZone(m, zoneNotes)
			m.absolute = zone != nil && sameClock(zone, time.UTC)
		}
	}
	return chooseTimes(moments), nil
}

// chooseTimes picks among moments, which are in the order start, unsaid, end. One in
// UTC or with an offset comes first, and then one that is called local.
func chooseTimes(moments []*moment) *times {
	isLocal := func(m *moment) bool { return newHeading(m.name).has("local", "prevailing") }
	at := moments[max(slices.IndexFunc(moments, func(m *moment) bool { return m.absolute }), 0)]
	if i := slices.IndexFunc(moments, func(m *moment) bool { return m.label == at.label && isLocal(m) }); i >= 0 && !at.absolute {
		at = moments[i]
	}
	t := &times{at: *at}
	for _, m := range moments {
		switch t.hasLocal = t.hasLocal || at.absolute && !m.absolute; {
		case m == at, m.absolute != at.absolute, isLocal(at) && !isLocal(m) && (m.label == at.label || slices.ContainsFunc(moments, func(other *moment) bool {
			return other.label == m.label && isLocal(other)
		})):
		case m.label == source.LabelEnd && at.label != source.LabelEnd && t.end == nil:
			t.end, t.at.label = m, source.LabelStart
		case m.label == at.label:
			t.rivals = append(t.rivals, m)
		case m.label != source.LabelEnd:
			t.neighbours = append(t.neighbours, m)
		}
	}
	if t.at.ranged {
		t.at.label = source.LabelStart
	}
	return t
}

// noClock says why the columns of times that were found make no table.
func (r *reader) noClock(found []*column, moments int) error {
	switch {
	case moments > 0:
		return textfile.Errorf(r.scanner.Line, source.ErrNotFound, "the table has times, but no column of values")
	case len(found) == 0:
		return nil
	}
	return r.malformed("the row has %.40q but no time of day that can be read; daily or monthly totals are not read", found[0].sample)
}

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

// anyAhead reports whether a cell of that column in the next rows passes a test.
func (r *reader) anyAhead(column int, test func(string) bool) bool {
	for cells := range r.ahead(500) {
		if !couldBeData(cells) {
			break
		} else if test(cell(cells, column)) {
			return true
		}
	}
	return false
}

// ahead yields up to that many of the next rows. All calls share one allowance, so
// that a wide file is not scanned again for each of its columns.
func (r *reader) ahead(rows int) iter.Seq[[]string] {
	const allowance = 32 << 20 // bytes
	return func(yield func([]string) bool) {
		for s, n := r.scanner.Fork(), 0; n < rows && r.seenAhead < allowance; n++ {
			from := s.Offset()
			ok := s.Scan()
			if r.seenAhead += s.Offset() - from; !ok || !yield(s.Fields) {
				return
			}
		}
	}
}

func couldBeData(cells []string) bool { return slices.ContainsFunc(cells, leadsWithDigit) }

// timeKind tells from c's name and first cell whether and how it writes times.
func (c *column) timeKind() timeKind {
	if c.has("duration", "length", "timezone", "offset", "tz") {
		return notTime
	}
	stamp, ok := parseStart(c.sample)
	_, isNumber := textfile.ParseNumber(c.sample)
	if isNumber {
		if !c.namesTime() || c.unit != 0 || c.isCost() || c.namesValues() && !c.has("date", "time", "hour") {
			return notTime
		}
		if _, isHour := parseHour(c.sample); isHour && c.has("hour", "hr", "he", "hb", "hourend", "hourbegin", "hrend") {
			return hourOnly
		}
		if !ok {
			stamp, ok = textfile.ParseSerial(c.sample)
			c.serial = true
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

// findMoments returns the instants that the columns with that label give.
func findMoments(columns []column, found []*column, label source.Label) (moments []*moment) {
	find := func(label source.Label, kind timeKind) []*column {
		return slices.DeleteFunc(slices.Clone(found), func(c *column) bool { return c.label() != label || c.kind != kind })
	}
	for _, c := range find(label, dateClock) {
		moments = append(moments, pair(columns, c, c, label))
	}
	clocks := find(label, clockOnly)
	if !slices.ContainsFunc(found, hasClock) {
		clocks = find(label, hourOnly)
	}
	var dates []*column
	for _, kind := range [...]timeKind{dateOnly, dateClock} {
		for _, of := range [...]source.Label{label, 0, source.LabelStart} {
			if len(dates) == 0 {
				dates = find(of, kind)
			}
		}
	}
	// A clock in UTC goes with a date in UTC, if the table has the choice.
	const most = 8
	for _, alike := range [...]bool{true, false} {
		before := len(moments)
		for _, clock := range clocks[:min(len(clocks), most)] {
			for _, date := range dates[:min(len(dates), most)] {
				if !alike || clock.has("utc", "gmt") == date.has("utc", "gmt") {
					moments = append(moments, pair(columns, date, clock, label))
				}
			}
		}
		if len(moments) > before {
			break
		}
	}
	return moments
}

// pair returns the moment of a date and a clock time, which may be one column.
func pair(columns []column, date, clock *column, label source.Label) *moment {
	m := newMoment(date)
	stamp, _ := clock.stamp(clock.sample)
	_, _, m.ranged = splitRange(clock.sample)
	m.label, m.heading, m.absolute = cmp.Or(label, date.label()), clock.name, stamp.HasOffset && !clock.dummy || clock.has("utc", "gmt")
	if clock == date {
		return &m
	}
	m.clock, m.name, m.hours, m.compact, m.dummy = clock.index, date.text+" "+clock.text, clock.kind == hourOnly, clock.compact, clock.dummy
	for i := range columns {
		switch c := &columns[i]; {
		case m.hours && c.part() == minutePart && label != source.LabelEnd:
			m.minute, m.hours, c.role = i, false, timeRole
		case i == clock.index+1 && clock.kind == clockOnly && (strings.EqualFold(c.sample, "AM") || strings.EqualFold(c.sample, "PM")):
			m.meridiem, c.role = i, timeRole
		}
	}
	return &m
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
