package csvfile

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/source"
)

// A role is what a column holds.
type role uint8

const (
	timeRole role = iota + 1
	slotRole
	zoneRole
	unitRole
	durationRole
	channelRole  // each of whose values is a series of its own
	typeRole     // which may tell a row's direction, fuel or quality
	qualityRole  // which may mark an estimate
	locationRole // each of whose values is a series of its own
	barredRole   // numbers that are never readings
	valueRole
	unknownRole
)

// A column is one of a header's.
type column struct {
	heading
	index  int
	name   string
	sample string // its first cell
	role   role
	kind   timeKind
	serial bool

	// The last cell of a column of qualities, and what it meant.
	lastText    string
	lastQuality flags
}

func newColumns(header record, below []record, first []string) []column {
	columns := make([]column, len(header.cells))
	if len(columns) == 0 {
		columns = make([]column, len(first))
	}
	for i := range columns {
		name := strings.Clone(strings.Join(strings.Fields(cell(header.cells, i)), " "))
		text := name
		if len(below) > 0 && !slices.ContainsFunc(below[0].cells, leadsWithDigit) {
			text += " " + cell(below[0].cells, i)
		}
		columns[i] = column{heading: newHeading(text), index: i, name: name, sample: cell(first, i)}
	}
	return columns
}

// findRole tells what a column that is not of times holds.
func (c *column) findRole() role {
	_, isNumber := textfile.ParseNumber(c.sample)
	isText := !isNumber && !textfile.IsBlank(c.sample) && !leadsWithDigit(c.sample)
	said := newHeading(c.sample)
	_, isDuration := parseDuration(c.sample, c.heading)
	switch stated := c.unit != 0 && !isText; {
	case c.has("timezone", "tz", "offset"):
		return zoneRole
	case c.isCost() || c.isForeign() || c.has("register") && c.has("read", "reading", "value", "kwh", "start", "end"):
		return barredRole
	case stated:
		return valueRole
	case c.has("unit", "units", "uom", "unitofmeasure") && !isNumber, isText && said.unit != 0 && len(said.words) == 1:
		return unitRole
	case c.has("duration", "length") || c.namesTime() && isDuration || c.squashed == "interval" && textfile.IsBlank(c.sample):
		return durationRole
	case c.has("channel", "direction", "flow", "register") && !c.namesValues():
		return channelRole
	case c.has("estimat", "quality", "status", "flag", "note", "notes", "remark", "comment", "actual") && (!isNumber || !c.namesValues()):
		return qualityRole
	case c.has("type", "commodity", "fuel", "resource", "readingtype", "usagetype", "consumptiontype") ||
		isText && said.channel() != 0 && len(said.words) <= 3 && !c.namesLocation():
		return typeRole
	case c.namesLocation() && (c.measures() == 0 || c.has("point", "id", "number")) && !c.has("load", "value", "read", "reading") && !strings.Contains(c.sample, "."),
		c.namesLocation() && isText:
		return locationRole
	case c.namesValues():
		return valueRole
	}
	return unknownRole
}

func (h heading) namesLocation() bool {
	return h.has("meter", "account", "esiid", "agreement", "servicepoint", "usagepoint", "serviceid", "premise", "location", "zone",
		"zonename", "zoneid", "node", "pnode", "ptid", "hub", "site", "building", "facility", "nmi", "mpan", "name", "settlementpoint") &&
		!h.has("tariff", "rate", "plan", "address") || h.squashed == "id"
}

// A layout is how the rows below one header are read.
type layout struct {
	line    int
	columns []column
	times   *times
	values  []*values
	lane    *lane
	width   int // of the first row
	zone    int // the column of zones, or -1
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
	l := &layout{line: header.line, columns: columns, times: t, width: len(r.scanner.Fields)}
	for i := range columns {
		if columns[i].role == 0 {
			columns[i].role = columns[i].findRole()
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
		l.values = append(l.values, &values{
			column: &columns[i], title: r.titleOf(l, i), units: l.beside(i, unitRole), lengths: l.beside(i, durationRole), tracks: map[string]*track{},
		})
	}
	var unread []string
	for _, i := range l.with(barredRole, unknownRole, valueRole) {
		if !slices.Contains(picked, i) && columns[i].name != "" {
			unread = append(unread, columns[i].name)
		}
	}
	if len(unread) > 0 {
		r.assume("These columns were not read: %s.", quote(unread))
	}
	return l, nil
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

// pickValues returns the columns to read: those that the host names, or those
// with a usual name, or the only one that could be meant.
func (r *reader) pickValues(l *layout) ([]int, error) {
	if slots := l.times.slots; len(slots) > 0 {
		return []int{slots[0].column}, nil
	}
	if picked, err := r.namedColumns(l); err != nil || len(picked) > 0 {
		return picked, err
	}
	if usual := l.with(valueRole); len(usual) > 0 {
		return usual, r.missingColumn(l, len(l.kinds) > 0 || len(l.with(unitRole)) > 0)
	}
	numeric := slices.DeleteFunc(l.with(unknownRole, locationRole), func(i int) bool {
		c := l.columns[i]
		return !leadsWithDigit(c.sample) && (c.role == locationRole || !r.anyAhead(i, leadsWithDigit)) || c.name == "" && i == 0
	})
	if unknown := slices.DeleteFunc(slices.Clone(numeric), func(i int) bool { return l.columns[i].role != unknownRole }); len(unknown) > 0 {
		numeric = unknown
	}
	switch {
	case len(numeric) == 0:
		return nil, textfile.Errorf(l.line, source.ErrNotFound,
			"no column holds interval energy, demand or prices; costs, gas, reactive power and register readings are not read: %s", quote(l.names()))
	case len(numeric) > 1 || l.columns[numeric[0]].role == locationRole:
		return nil, textfile.Ambiguous(l.line, source.OptionColumn, "the header does not say which column holds the readings: %s", quote(l.names()))
	}
	r.assume("The readings are in column %d, the only one of numbers.", numeric[0]+1)
	return numeric, r.missingColumn(l, len(l.kinds) > 0)
}

// missingColumn returns the error for a column option that names no column,
// unless it may name rows or a column of another block.
func (r *reader) missingColumn(l *layout, mayNameRows bool) error {
	if r.opts.Column == "" || mayNameRows || r.anyAheadHeader() {
		return nil
	}
	return settledBy(source.OptionColumn, textfile.Errorf(l.line, source.ErrNotFound,
		"there is no column %.60q; the file has %s", r.opts.Column, quote(l.names())))
}

// anyAheadHeader reports whether the file has other blocks.
func (r *reader) anyAheadHeader() bool {
	for ahead := r.scanner.Fork(); len(r.layouts) == 0 && ahead.Scan(); {
		if !couldBeData(ahead.Fields) && couldHead(ahead.Fields) {
			return true
		}
	}
	return len(r.layouts) > 0
}

// namedColumns returns the columns that the column option names.
func (r *reader) namedColumns(l *layout) ([]int, error) {
	if r.opts.Column == "" {
		return nil, nil
	}
	// The names are matched by the rule by which Filter will match the tracks'.
	var all source.File
	for i := range l.columns {
		all.Tracks = append(all.Tracks, source.Track{Name: r.titleOf(l, i), Location: strconv.Itoa(i)})
	}
	named, _ := all.Filter(source.Options{Column: r.opts.Column})
	var picked []int
	for _, t := range named.Tracks {
		i, _ := strconv.Atoi(t.Location)
		if c := &l.columns[i]; c.role != timeRole && c.role != barredRole {
			picked, c.role = append(picked, i), valueRole
			l.locations = slices.DeleteFunc(l.locations, func(other int) bool { return other == i })
			l.kinds = slices.DeleteFunc(l.kinds, func(other int) bool { return other == i })
		}
	}
	if len(picked) == 0 && len(named.Tracks) > 0 {
		return nil, settledBy(source.OptionColumn, textfile.Errorf(l.line, source.ErrNotFound,
			"the column %.60q does not hold interval energy, demand or prices; the file has %s", r.opts.Column, quote(l.names())))
	}
	return picked, nil
}

// titleOf returns the name of the tracks of column i, with its number where the
// header alone would not do.
func (r *reader) titleOf(l *layout, i int) string {
	c, number := l.columns[i], fmt.Sprintf("column %d", i+1)
	twin := slices.ContainsFunc(l.columns, func(other column) bool { return other.index != i && strings.EqualFold(other.name, c.name) })
	switch {
	case c.role == slotRole:
		return "readings"
	case c.name == "":
		return number
	case twin || newHeading(r.opts.Column).squashed == "column"+strconv.Itoa(i+1) && c.squashed != "column"+strconv.Itoa(i+1):
		return c.name + " (" + number + ")"
	}
	return c.name
}

func (l *layout) names() []string {
	var names []string
	for _, c := range l.columns {
		if c.name != "" || c.sample != "" {
			names = append(names, cmp.Or(c.name, fmt.Sprintf("column %d", c.index+1)))
		}
	}
	return names
}

// couldHold reports whether a row that was put aside may be a damaged row of
// data. At the end of the file, one that was cut off within its time may be.
func (l *layout) couldHold(cells []string, atEnd bool) bool {
	if atEnd && (leadsWithDigit(cell(cells, l.times.at.date)) || len(cells) < len(l.columns) && strings.HasPrefix(l.columns[0].sample, cells[0]) && cells[0] != "") {
		return true
	}
	return slices.ContainsFunc(l.values, func(v *values) bool {
		_, ok := textfile.ParseNumber(cell(cells, v.index))
		return ok && (atEnd || !isFact(cells))
	})
}

// isFact reports whether a row is a title such as "Account Number,12345".
func isFact(cells []string) bool {
	return !leadsWithDigit(cells[0]) && newHeading(cells[0]).namesLocation() && !slices.ContainsFunc(cells[min(2, len(cells)):], func(c string) bool { return c != "" })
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
	return !slices.ContainsFunc(l.values, func(other *values) bool { return other.measures() == base })
}
