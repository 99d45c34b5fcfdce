package csvfile

import (
	"cmp"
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
	lane     *lane
	width    int // of the first row
	zone     int // the column of zones, or -1
	// The columns that tell one series from another, and those that may mark an
	// estimate.
	kinds, locations, qualities []int
}

// values is a column of readings, or all the slots of a row that holds a day.
type values struct {
	*column
	title          string // the name of its tracks
	units, lengths int    // its columns of units and of durations, or -1
	tracks         map[string]*track
	only           *track // where no cell tells one track from another

	// The last cell of its durations, and what it meant.
	lastLength  string
	lastSeconds int64
}

func (r *reader) newLayout(header record, columns []column, t *times) (*layout, error) {
	l := &layout{line: header.line, columns: columns, times: t, width: len(r.scanner.Fields), measured: map[interval.Unit]bool{}}
	for i := range columns {
		if columns[i].role == 0 {
			columns[i].role = columns[i].findRole()
		}
		if c := &columns[i]; (c.role == locationRole || c.role == channelRole) && r.movesWithTime(c, t) {
			c.role = unknownRole
		}
	}
	l.kinds, l.locations, l.qualities = l.with(channelRole, typeRole), l.with(locationRole), l.with(qualityRole, typeRole)
	l.zone = append(l.with(zoneRole), -1)[0]
	if err := r.settleTimes(l); err != nil {
		return nil, err
	}
	picked, err := r.pickValues(l)
	if err != nil {
		return nil, err
	}
	for _, i := range picked {
		l.measured[columns[i].measures()] = true
		l.values = append(l.values, &values{
			column: &columns[i], title: r.titleOf(l, i), units: l.beside(i, unitRole), lengths: l.beside(i, durationRole), tracks: map[string]*track{},
		})
	}
	var unread []string
	for _, i := range l.with(barredRole, unknownRole, valueRole) {
		if !slices.Contains(picked, i) && columns[i].name != "" {
			unread = append(unread, columns[i].name)
		}
		if columns[i].has("multiplier") {
			r.assume("The values were taken as they stand, with %.60q already applied.", columns[i].name)
		}
	}
	if len(unread) > 0 {
		r.assume("These columns were not read: %s.", textfile.Quote(unread))
	}
	return l, nil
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
	t.at.label = cmp.Or(t.at.label, r.opts.Label, r.titles.label)
	if t.at.serial {
		r.assume("Times that are plain numbers are a spreadsheet's days from 1899-12-30, or Unix times.")
	}
	if stamp, _, _ := r.read(&t.at, r.scanner.Fields); !stamp.HasOffset && l.zone < 0 {
		t.zone, err = r.zoneOf(t.at.name, l.line)
		return err
	}
	t.zone = r.opts.Zone
	return nil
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
