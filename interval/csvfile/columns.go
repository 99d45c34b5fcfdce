package csvfile

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/textfile"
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
	index   int
	name    string
	text    string // its name, and what a row of units adds
	sample  string // its first cell
	role    role
	kind    timeKind
	compact bool
	serial  bool
	watched bool
	varies  bool       // it is watched, and has shown numbers other than 0 and 1
	dummy   bool       // its date stands for none
	parts   *dateParts // if it is the number of a day

	// What its cells say of their rows, and the last of them.
	verdicts    map[string]verdict
	lastText    string
	lastVerdict verdict
}

func newColumns(above []record, header record, below []record, first []string) []column {
	columns := make([]column, len(header.cells))
	if len(columns) == 0 {
		columns = make([]column, len(first))
	}
	groups, group := directions(above), ""
	for i := range columns {
		name := strings.Clone(strings.Join(strings.Fields(cell(header.cells, i)), " "))
		if group = cmp.Or(cell(groups, i), group); group != "" && newHeading(name).unit != 0 {
			name = group + " " + name
		}
		text := name
		if len(below) > 0 && !slices.ContainsFunc(below[0].cells, leadsWithDigit) && !isProse(below[0].cells[0]) {
			text += " " + cell(below[0].cells, i)
		}
		columns[i] = column{heading: newHeading(text), index: i, name: name, text: text, sample: cell(first, i)}
	}
	return columns
}

// directions returns the last row above a header if it groups the columns as
// delivered and received.
func directions(above []record) []string {
	if len(above) == 0 {
		return nil
	}
	cells := above[len(above)-1].cells
	for _, channel := range [...]source.Channel{source.Delivered, source.Received} {
		if !slices.ContainsFunc(cells, func(c string) bool { return newHeading(c).channel() == channel }) {
			return nil
		}
	}
	return cells
}

// findRole tells what a column that is not of times holds.
func (c *column) findRole() role {
	_, isNumber := textfile.ParseNumber(c.sample)
	isText := !isNumber && !textfile.IsBlank(c.sample) && !leadsWithDigit(c.sample)
	said := newHeading(c.sample)
	_, isDuration := parseDuration(c.sample, c.heading)
	switch stated := c.unit != 0 && !isText; {
	case c.has("timezone", "tz", "offset") && c.unit == 0, isText && c.has("zone", "dst") && namesZone(c.sample):
		return zoneRole
	case c.namesCoverage():
		return qualityRole
	case c.isCost() || c.isForeign() || c.has("register") && c.has("read", "reading", "value", "kwh", "start", "end"):
		return barredRole
	case stated:
		return valueRole
	case isNumber && c.isAside():
		return barredRole
	case c.has("unit", "units", "uom", "unitofmeasure") && !isNumber, isText && said.unit != 0 && len(said.words) == 1:
		return unitRole
	case c.has("duration", "length") || c.namesTime() && isDuration || c.squashed == "interval" && textfile.IsBlank(c.sample):
		return durationRole
	case c.has("channel", "direction", "flow", "register", "market") && !c.namesValues() && (!c.has("market") || isText):
		return channelRole
	case c.namesFlags() && (!isNumber || !c.namesValues() || c.has("quality", "status", "flag", "code")):
		return qualityRole
	case c.has("type", "commodity", "fuel", "resource", "readingtype", "usagetype", "consumptiontype") ||
		isText && (said.channel() != 0 || said.has("gas", "naturalgas") && len(said.words) <= 2) && len(said.words) <= 3 && !c.namesLocation():
		return typeRole
	case c.namesLocation() && (c.measures() == 0 || c.has("point", "id", "number")) && !c.has("load", "value", "read", "reading") && !strings.Contains(c.sample, ".") && c.sample != "0",
		c.namesLocation() && isText:
		return locationRole
	case c.namesValues():
		return valueRole
	}
	return unknownRole
}

// namesFlags reports whether h names a column that may say how a row was measured.
func (h heading) namesFlags() bool {
	return (h.has("estimat", "quality", "qual", "status", "flag", "note", "notes", "remark", "comment", "actual", "valid", "vee", "qc", "qa", "outage", "readcode") || h.saysMissing()) &&
		!h.has("dst", "daylight", "repeat", "holiday", "weekend", "peak", "tou", "rate", "event", "bill", "billing", "account")
}

// namesCoverage reports whether h names the share of an interval that was measured.
func (h heading) namesCoverage() bool {
	return h.unit == 0 && h.has("completeness", "coverage", "uptime") && !h.has("cloud", "snow", "sky")
}

func (h heading) namesLocation() bool {
	return h.has("meter", "account", "esiid", "agreement", "servicepoint", "usagepoint", "serviceid", "premise", "location", "zone",
		"zonename", "zoneid", "node", "pnode", "ptid", "hub", "site", "building", "facility", "nmi", "mpan", "name", "settlementpoint", "recorder") &&
		!h.has("tariff", "rate", "plan", "address") || h.squashed == "id"
}
