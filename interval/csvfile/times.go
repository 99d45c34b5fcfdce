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

// A moment is the columns that give one instant: a date and, unless that has a
// clock time, a clock time or an hour's number.
type moment struct {
	date, clock int // clock is -1 if there is none
	label       source.Label
	name        string
	serial      bool // the date may be a plain number
	hours       bool // the clock is an hour's number
	compact     bool // the clock has no colon
	ranged      bool // the cell with the clock time runs "from … to …"
	absolute    bool
}

// times is where a layout has its times.
type times struct {
	at    moment
	end   *moment // beside a start
	slots []slot  // the intervals of a row that holds a day
	zone  *time.Location
}

func (t *times) fits(cells []string) bool { return couldBeDate(cell(cells, t.at.date)) }

// findTimes finds the columns of times. Without any it returns nil, and perhaps
// why what looked like them will not do.
func (r *reader) findTimes(columns []column) (*times, error) {
	names := make([]string, len(columns))
	for i := range columns {
		names[i] = columns[i].name
	}
	slots := findSlots(names)
	for _, s := range slots {
		columns[s.column].role = slotRole
	}
	found := r.markTimes(columns)
	if len(slots) > 0 {
		if i := slices.IndexFunc(found, func(c *column) bool { return c.kind == dateOnly || c.kind == dateClock }); i >= 0 {
			return &times{at: moment{date: found[i].index, clock: -1, name: found[i].text, serial: found[i].serial}, slots: slots}, nil
		}
	}
	var moments []moment
	for _, label := range [...]source.Label{source.LabelStart, 0, source.LabelEnd} {
		moments = append(moments, findMoments(found, label)...)
	}
	if len(moments) == 0 || !slices.ContainsFunc(columns, func(c column) bool {
		return c.role == 0 && (c.namesValues() || strings.ContainsAny(c.sample, "0123456789"))
	}) {
		return nil, r.noClock(found, moments)
	}
	t := &times{at: moments[max(slices.IndexFunc(moments, func(m moment) bool { return m.absolute }), 0)]}
	for _, m := range moments {
		if m.label == source.LabelEnd && t.at.label != source.LabelEnd && m.absolute == t.at.absolute {
			t.end, t.at.label = &m, source.LabelStart
			break
		}
	}
	if t.at.ranged {
		t.at.label = source.LabelStart
	}
	return t, nil
}

// noClock says why the columns of times that were found make no table.
func (r *reader) noClock(found []*column, moments []moment) error {
	switch {
	case len(moments) > 0:
		return textfile.Errorf(r.scanner.Line, source.ErrNotFound, "the table has times, but no column of values")
	case len(found) == 0:
		return nil
	}
	return r.malformed("the row has %.40q but no time of day that can be read; daily or monthly totals are not read", found[0].sample)
}

// markTimes returns the columns that hold times, with their kinds set.
func (r *reader) markTimes(columns []column) []*column {
	var found []*column
	for i := range columns {
		if c := &columns[i]; c.role == 0 {
			if c.kind = c.timeKind(); c.kind == notTime && r.isCompactClock(c) {
				c.kind, c.compact = clockOnly, true
			}
			if c.kind != notTime {
				c.role = timeRole
				if !c.has("revis", "updat", "creat", "modif", "insert", "publish", "download", "billing", "bill") {
					found = append(found, c)
				}
			}
		}
	}
	// Midnight alone does not tell a column of dates from one of times.
	for _, c := range found {
		if stamp, _ := c.stamp(c.sample); stamp.HasDate && stamp.Seconds == 0 {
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
	return found
}

// isCompactClock reports whether c writes 13:15 as 1315. A spreadsheet makes 15 of
// 0015, so a longer one must show that these are not the numbers of hours.
func (r *reader) isCompactClock(c *column) bool {
	isLong := func(text string) bool { _, ok := parseCompact(text); return ok && len(text) > 2 }
	_, ok := parseCompact(c.sample)
	return ok && c.has("time", "starttime", "endtime") && !c.namesValues() && !c.has("duration", "zone") && (isLong(c.sample) || r.anyAhead(c.index, isLong))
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
func findMoments(found []*column, label source.Label) []moment {
	find := func(label source.Label, kinds ...timeKind) *column {
		if i := slices.IndexFunc(found, func(c *column) bool { return c.label() == label && slices.Contains(kinds, c.kind) }); i >= 0 {
			return found[i]
		}
		return nil
	}
	var moments []moment
	add := func(date, clock *column) {
		stamp, _ := clock.stamp(clock.sample)
		_, _, ranged := splitRange(clock.sample)
		m := moment{
			date: date.index, clock: -1, label: cmp.Or(label, date.label()), name: clock.text, serial: date.serial,
			hours: clock.kind == hourOnly, compact: clock.compact, ranged: ranged, absolute: stamp.HasOffset || clock.has("utc", "gmt"),
		}
		if clock != date {
			m.clock, m.name = clock.index, date.text+" "+clock.text
		}
		moments = append(moments, m)
	}
	for _, c := range found {
		if c.kind == dateClock && c.label() == label {
			add(c, c)
		}
	}
	date := cmp.Or(find(label, dateOnly), find(0, dateOnly), find(source.LabelStart, dateOnly))
	if clock := find(label, clockOnly); clock != nil {
		if date = cmp.Or(date, find(0, dateClock), find(source.LabelStart, dateClock)); date != nil {
			add(date, clock)
		}
	} else if hours := find(label, hourOnly); hours != nil && date != nil && !slices.ContainsFunc(found, hasClock) {
		add(date, hours)
	}
	return moments
}

func hasClock(c *column) bool { return c.kind == clockOnly || c.kind == dateClock }
