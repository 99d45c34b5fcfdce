package csvfile

import (
	"strings"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/internal/textfile/zones"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/source"
)

// titles is what the rows above a header say of the table.
type titles struct {
	unit    interval.Unit
	foreign string // the row that gives a unit which is not of electricity
	zone    string // the row that names a zone
	label   source.Label
}

func (t *titles) read(rows []record) {
	for _, rec := range rows {
		text := rec.text()
		h := newHeading(text)
		switch {
		case !h.has("unit", "units", "uom", "unitofmeasure", "valuesin", "valuesarein"):
		case h.unit != 0:
			t.unit, t.foreign = h.unit, ""
		case h.isForeign():
			t.unit, t.foreign = 0, text
		}
		if h.has("timezone") {
			t.zone = text
		} else if h.has("timesare", "timesin", "timestampsare") {
			if zone, unclear := zoneIn(text); zone != nil || unclear {
				t.zone = text
			}
		}
		if h.has("hourending", "intervalending") {
			t.label = source.LabelEnd
		}
	}
}

// zoneOf returns the zone of the clock times under a heading: the one that it or
// a title names, or else the host's choice. It is nil if nothing names one.
func (r *reader) zoneOf(name string, line int) (*time.Location, error) {
	for i, text := range [...]string{name, r.titles.zone} {
		zone, unclear := zoneIn(text)
		switch {
		case zone != nil:
			return zone, nil
		case r.opts.Zone == nil && (unclear || i == 1 && text != "" && !newHeading(text).has("local")):
			return nil, textfile.Ambiguous(line, source.OptionZone,
				"%.60q does not make plain which zone the times are in, or whether they follow daylight saving", text)
		}
	}
	return r.opts.Zone, nil
}

// zoneIn returns the zone that text names. A name such as EST is unclear, since
// it is often written for a zone's clock time all year.
func zoneIn(text string) (zone *time.Location, unclear bool) {
	h := newHeading(text)
	if h.has("standard", "est", "edt", "cst", "cdt", "mst", "mdt", "pst", "pdt", "cet", "cest", "bst", "aest") {
		return nil, true
	}
	text = strings.NewReplacer(" -", "-", " +", "+", ": ", " ", "_utc", " utc", "_UTC", " utc").Replace(text)
	for _, word := range strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" ,()[]", r) }) {
		lower := strings.ToLower(word)
		offset := strings.HasPrefix(lower, "utc") || strings.HasPrefix(lower, "gmt")
		if offset || strings.Contains(word, "/") || newHeading(word).has("eastern", "central", "mountain", "pacific", "et", "ct", "mt", "pt", "ept", "cpt", "mpt", "ppt") {
			if named, err := zones.Load(word); err == nil && (zone == nil || !offset) {
				zone = named
			}
		}
	}
	if zone == nil && (h.has("utc", "gmt") || strings.HasSuffix(h.squashed, "utc")) {
		if strings.ContainsAny(text, "0123456789") {
			return nil, true
		}
		return time.UTC, false
	}
	return zone, false
}

// namesZone reports whether a cell is an offset, or a zone's name such as
// America/Chicago. Central alone may as well be a price zone.
func namesZone(text string) bool {
	if _, ok := textfile.ParseOffset(text); ok && len(text) > 1 {
		return true
	}
	_, err := zones.Load(text)
	return err == nil && strings.Contains(text, "/")
}

// zoneOr returns zone, or the default with an assumption that says so.
func (r *reader) zoneOr(zone *time.Location) *time.Location {
	if zone == nil {
		zone = calendar.Eastern()
	}
	r.assume("Clock times are in the zone %v.", zone)
	return zone
}
