package csvfile

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/source"
)

const hour = 3600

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
