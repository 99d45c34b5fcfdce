package csvfile

import (
	"cmp"
	"errors"
	"slices"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/source"
)

// A layout is how the rows below one header are read.
type layout struct {
	line     int
	columns  []column
	times    *times
	values   []*values
	measured map[interval.Unit]bool // what the headings of values name
	notes    notes
	alike    alike
	watches  []*watch
	width    int // of the first row
	zone     int // the column of zones, or -1
	// The columns that tell one series from another, and those not of flags in which
	// one may yet stand.
	kinds, locations, remarks []int
}

// values is a column of readings, or all the slots of a row that holds a day.
type values struct {
	*column
	title          string // the name of its tracks
	units, lengths int    // its columns of units and of durations, or -1
	tracks         map[string]*track
	keys, flags    []int // the columns that tell its tracks apart, and that may flag it

	// The last row's track, cells in keys and reading, and whether the length that it
	// states is not the track's.
	reading   reading
	oddLength bool
	numbers   *[textfile.Batch]textfile.Number // of the rows like it
	last      *track
	lastKeys  []string

	// The last cell of its durations, and what it meant.
	lastLength  string
	lastSeconds int64
}

func (r *reader) newLayout(header record, columns []column, t *times, said notes) (*layout, error) {
	said, err := r.withClosing(said, header.line)
	if err != nil {
		return nil, err
	}
	l := &layout{line: header.line, notes: said, columns: columns, times: t, width: len(r.scanner.Fields), measured: map[interval.Unit]bool{}}
	for i := range columns {
		if columns[i].role == 0 {
			columns[i].role = columns[i].findRole()
		}
		if c := &columns[i]; (c.role == locationRole || c.role == channelRole) && r.movesWithTime(c, t) {
			c.role = unknownRole
		} else if c.role == unknownRole && !leadsWithDigit(c.sample) && c.sample != "" && r.anyAhead(i, func(text string) bool { return text != c.sample && isDirection(text) }) {
			c.role = typeRole
		}
	}
	l.kinds, l.locations, l.remarks = l.with(channelRole, typeRole), l.with(locationRole), l.with(typeRole)
	l.zone = append(l.with(zoneRole), -1)[0]
	picked, err := r.pickValues(l)
	if errors.Is(err, source.ErrNotFound) || said.supply != "" || said.foreign != "" && !slices.ContainsFunc(columns, func(c column) bool { return c.unit != 0 || c.role == unitRole }) {
		r.nothing = cmp.Or(r.nothing, err, error(textfile.Errorf(0, source.ErrNotFound, "the file is not of electricity: it says %.60q", cmp.Or(said.supply, said.foreign))))
		r.assume("The section from line %d holds no series of those asked for, and was left out.", l.line)
		t.slots, t.rivals = nil, nil
		return l, nil
	}
	if err == nil {
		err = r.settleTimes(l)
	}
	if err != nil {
		return nil, err
	}
	r.watchUnread(l, picked)
	for _, i := range picked {
		l.measured[columns[i].measures()] = true
		v := &values{column: &columns[i], title: r.titleOf(l, i), units: l.beside(i, unitRole), lengths: l.beside(i, durationRole), tracks: map[string]*track{}}
		if v.keys = slices.Concat(l.kinds, l.locations); v.units >= 0 {
			v.keys = append(v.keys, v.units)
		}
		v.flags, v.lastKeys = append(l.flagsOf(i), l.remarks...), make([]string, len(v.keys))
		l.values = append(l.values, v)
	}
	return l, nil
}

func isDirection(text string) bool {
	h := newHeading(text)
	return len(h.words) <= 3 && h.has(receivedWords...)
}

// flagsOf returns the columns of flags for the values at i: all of them, unless each
// column of values has its own.
func (l *layout) flagsOf(i int) []int {
	all := l.with(qualityRole)
	own := l.columns[i].direction()
	directed := slices.DeleteFunc(slices.Clone(all), func(flag int) bool { return differ(own, l.columns[flag].direction()) })
	alternate := len(all) > 1 && len(all) == len(l.with(valueRole)) && all[1]-all[0] > 1
	if len(directed) == len(all) && alternate {
		return []int{l.beside(i, qualityRole)}
	}
	return directed
}

// movesWithTime reports whether a column is of numbers that change from one time
// to the next, as readings under "Meter 1" do and meter numbers do not.
func (r *reader) movesWithTime(c *column, t *times) bool {
	const most = 30
	state := func(cells []string) (when, text string) {
		return cell(cells, t.at.date) + cell(cells, t.at.clock), cell(cells, c.index)
	}
	if _, isNumber := textfile.ParseNumber(c.sample); !isNumber {
		return false
	}
	lastWhen, last := state(r.scanner.Fields)
	rows, moves := 0, 0
	for cells := range r.ahead(most) {
		when, text := state(cells)
		if rows++; when != lastWhen && text != last {
			moves++
		}
		lastWhen, last = when, text
	}
	return moves > 1 && moves*3 > rows*2
}

// settleTimes fixes the label and the zone of a layout's times.
func (r *reader) settleTimes(l *layout) (err error) {
	t := l.times
	if len(t.slots) > 0 {
		if t.at.label = slotLabel(t.slots); t.at.label == 0 && r.opts.Label == 0 {
			return textfile.Ambiguous(l.line, source.OptionLabel, "the clock times in the header could name the start or the end of each interval")
		}
	}
	if t.at.label != 0 && r.opts.Label != 0 && r.opts.Label != t.at.label {
		return settledBy(source.OptionLabel, textfile.Errorf(l.line, source.ErrMalformed,
			"the header says that a time names the %v of its interval, not the %v", t.at.label, r.opts.Label))
	}
	if differ(t.at.label, l.notes.label) && r.opts.Label == 0 && t.end == nil && !t.at.ranged {
		return textfile.Ambiguous(l.line, source.OptionLabel, "by the header a time names the %v of its interval, and by a note the %v", t.at.label, l.notes.label)
	}
	t.at.label = cmp.Or(t.at.label, r.opts.Label, l.notes.label)
	if t.at.serial {
		r.assume("Times that are plain numbers are a spreadsheet's days from 1899-12-30, or Unix times.")
	}
	switch {
	case t.at.month >= 0 && t.at.year < 0 && r.opts.Year == 0:
		return textfile.Ambiguous(l.line, source.OptionYear, "the dates have no year, as in a typical year")
	case t.at.month < 0 && r.opts.Year != 0:
		return textfile.Errorf(l.line, source.ErrMalformed, "the dates have their own years; leave out the option %q", source.OptionYear)
	}
	stamp, _, _ := r.read(&t.at, r.scanner.Fields)
	if err := r.checkRivals(&t.at, t.neighbours, stamp, r.scanner.Fields, isZonesApart); err != nil {
		return err
	}
	if t.zone = r.opts.Zone; !stamp.HasOffset && l.zone < 0 {
		t.zone, err = r.zoneOf(l)
	}
	return err
}

// with returns the indexes of the columns that have any of the roles.
func (l *layout) with(roles ...role) []int {
	var indexes []int
	for _, c := range l.columns {
		if slices.Contains(roles, c.role) {
			indexes = append(indexes, c.index)
		}
	}
	return indexes
}

// beside returns the column of that role which describes the values at i, or -1:
// the next to the right, or to the left where such columns lead.
func (l *layout) beside(i int, of role) int {
	all, readings := l.with(of), l.with(valueRole)
	next, _ := slices.BinarySearch(all, i)
	switch {
	case len(all) == 0:
		return -1
	case next == len(all), next > 0 && len(readings) > 0 && all[0] < readings[0]:
		return all[next-1]
	}
	return all[next]
}

// fitsUnit reports whether a unit that is not the column's own can be meant for
// it, given the other columns that could take it.
func (l *layout) fitsUnit(v *values, unit interval.Unit) bool {
	base, _ := unit.Base()
	switch own := v.measures(); {
	case unit == 0 || own == base:
		return true
	case own == interval.DollarsPerKWh:
		return false
	case own == 0 && base != interval.DollarsPerKWh:
		return true
	}
	return !l.measured[base]
}
