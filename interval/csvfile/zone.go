package csvfile

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/internal/textfile/zones"
	"github.com/ratebook-go/ratebook/interval/source"
)

// speaksOfZone reports whether a note says in what zone the table's times are, or
// that they ignore daylight saving.
func speaksOfZone(text string, h heading) bool {
	if h.has("timezone", "tz") || h.has("utc", "gmt", "time") && anOffset.MatchString(text) {
		return len(h.words) > 1 && h.squashed != "timezone"
	}
	zone, unclear := zoneIn(text)
	switch {
	case timesIn.MatchString(text):
		return true
	case zone == nil && !unclear:
		return namesPlace(text) && !aMoment.MatchString(text)
	case h.has("timesare", "timesin", "timestampsare", "timestampsin"):
		return true
	case h.has("standardtimeof"): // a rate
		return false
	}
	return !aMoment.MatchString(aPeriod.ReplaceAllString(text, "")) && (zoneTime.MatchString(text) ||
		h.has("utc", "gmt", "universaltime", "greenwichmean", "zulu", "standardtime", "wintertime", "summertime", "daylight", "dst", "prevailing"))
}

// timesIn is such as "all times UTC", which is about the table whatever else a note says.
var timesIn = regexp.MustCompile(`\b(?i:times|time ?stamps)( [a-z]+){0,3}\W+(UTC|GMT|[ECMP][SDP]?T(\d[A-Z]+)?)\b`)

// aPeriod is a range of days, whose zone is that of the rows within it.
var aPeriod = regexp.MustCompile(`\d+[-/.]\d+[-/.]\d+ (to|through|-) \d+[-/.]\d+[-/.]\d+`)

// zoneTime is such as "Central Time" or "hours in EST", but not "Central Hudson".
var zoneTime = regexp.MustCompile(`(?i)\b(eastern|central|mountain|pacific) time($|[^-\w ]| [^o]| only)|\b(times?|timestamps?|hours|dates|data|in)\b.*\b([ecmp][sdp]t|(america|us|europe)/\w+)\b`)

// placeTime is such as "All times are Arizona time", of a place that is not known.
var placeTime = regexp.MustCompile(`\b(?i:times|timestamps|hours)\b.*\b([A-Z][A-Za-z]+)(?: local)? [Tt]ime\W*$|(?i:(hawaii|alaska|arizona|atlantic)(-\w+)? time)`)

func namesPlace(text string) bool {
	m := placeTime.FindStringSubmatch(text)
	return m != nil && !newHeading(m[1]).has("local", "clock", "military", "start", "end", "real", "read", "interval", "meter", "site", "customer", "prevailing", "york")
}

// anOffset is such as "UTC offset: -5".
var anOffset = regexp.MustCompile(`(?i)offset\W*\d|(utc|gmt)[,:=] ?[-+]\d`)

// zoneNotes returns the notes that bear on a column of times. One such as "time in
// UTC, local_time in Eastern" says a different thing of each column.
func zoneNotes(all, column string) (texts []string) {
	for note := range strings.SplitSeq(all, "\n") {
		clauses := slices.DeleteFunc(strings.FieldsFunc(note, func(r rune) bool { return r == ',' || r == ';' }), func(clause string) bool {
			zone, unclear := zoneIn(clause)
			return zone == nil && !unclear
		})
		own := slices.DeleteFunc(slices.Clone(clauses), func(clause string) bool {
			subject, _, _ := strings.Cut(strings.NewReplacer(" is in ", " in ", " is ", " in ").Replace(strings.ToLower(clause)), " in ")
			return newHeading(subject[strings.LastIndexAny(subject, ":#")+1:]).squashed != newHeading(column).squashed
		})
		switch {
		case len(own) > 0:
			texts = append(texts, own...)
		case len(clauses) > 1 && strings.Count(note, " in ") > 1:
			texts = append(texts, clauses...)
		case note != "":
			texts = append(texts, note)
		}
	}
	return texts
}

// statedZone returns the zone that m's heading names or, failing that, the notes.
// If they leave a doubt, it returns the text at fault.
func statedZone(m *moment, notes string) (zone *time.Location, doubt string) {
	if zone, unclear := zoneIn(m.name); unclear {
		return nil, m.name
	} else if zone != nil {
		return zone, ""
	}
	for _, text := range zoneNotes(notes, m.heading) {
		named, unclear := zoneIn(text)
		switch {
		case named == nil && !unclear && newHeading(text).has("local") && !namesPlace(text):
		case named == nil, zone != nil && !sameClock(zone, named), sameClock(named, time.UTC) && newHeading(m.name).has("local"):
			return nil, text
		default:
			zone = named
		}
	}
	return zone, ""
}

// zoneOf returns the zone of a layout's clock times: the one that the file states,
// or else the host's choice. It is nil if nothing names one.
func (r *reader) zoneOf(l *layout) (*time.Location, error) {
	t, given := l.times, r.opts.Zone
	zone, doubt := statedZone(&t.at, l.notes.zones)
	switch date, _ := parseStart(cell(r.scanner.Fields, t.at.date)); {
	case zone != nil && t.hasLocal && sameClock(zone, time.UTC):
		return zone, nil // the option may well be about the other column
	case zone != nil:
		return zone, r.checkZone(zone, l.line)
	case l.notes.typical:
		name, offset := time.Date(2020, time.January, 1, 0, 0, 0, 0, cmp.Or(given, calendar.Eastern())).Zone()
		r.assume("A typical year keeps standard time throughout.")
		return time.FixedZone(name, min(offset, offsets(cmp.Or(given, calendar.Eastern()))[1])), nil
	case doubt == "" && date.HasOffset && !slices.Contains(offsets(calendar.Eastern()), int(date.Offset)):
		doubt = cell(r.scanner.Fields, t.at.date)
	}
	if doubt != "" && given == nil {
		return nil, textfile.Ambiguous(l.line, source.OptionZone,
			"%.60q does not make plain which zone the times are in, or whether they follow daylight saving", doubt)
	}
	return given, nil
}

// checkZone refuses the option Zone where the file states another.
func (r *reader) checkZone(stated *time.Location, line int) error {
	if given := r.opts.Zone; given != nil && !sameClock(given, stated) {
		return textfile.Errorf(line, source.ErrMalformed, "the file says that its times are in %v, not %v; leave out the option %q", stated, given, source.OptionZone)
	}
	return nil
}

// checkOffset refuses the option Zone for times whose own offset is not one of that
// zone's. Times in UTC are at odds with no place, but are with another fixed offset.
func (r *reader) checkOffset(t *track) error {
	given := r.opts.Zone
	if given == nil {
		return nil
	}
	if !slices.Contains(offsets(given), int(t.firstOffset)) && (t.firstOffset != 0 || !strings.Contains(given.String(), "/")) {
		return textfile.Errorf(int(t.readings[0].line), source.ErrMalformed,
			"the times have their own offset from UTC, which is not that of %v; leave out the option %q", given, source.OptionZone)
	}
	r.assume("The times have their own offsets from UTC, so the zone %v was not needed.", given)
	return nil
}

// offsets returns a zone's offsets in January and in July.
func offsets(zone *time.Location) []int {
	_, winter := time.Date(2020, time.January, 1, 0, 0, 0, 0, zone).Zone()
	_, summer := time.Date(2020, time.July, 1, 0, 0, 0, 0, zone).Zone()
	return []int{winter, summer}
}

func sameClock(a, b *time.Location) bool { return slices.Equal(offsets(a), offsets(b)) }

// zoneIn returns the zone that text names. A name such as EST is unclear, since
// it is often written for a zone's clock time all year.
func zoneIn(text string) (zone *time.Location, unclear bool) {
	h := newHeading(text)
	if h.has("standard", "est", "edt", "cst", "cdt", "mst", "mdt", "pst", "pdt", "cet", "cest", "bst", "aest", "aedt", "akst", "akdt", "hst", "wintertime", "summertime") ||
		h.has("daylight", "dst") && h.has("no", "not", "without", "ignor", "never", "off", "false", "unadjusted") {
		return nil, true
	}
	if anOffset.MatchString(text) && !strings.Contains(text, "/") { // which may hold only for the day of the download
		return nil, true
	}
	text = strings.NewReplacer(" -", "-", " +", "+", ": ", " ", "_utc", " utc", "_UTC", " utc").Replace(text)
	for _, word := range strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" ,;=()[]", r) }) {
		word = strings.TrimRight(word, ".")
		lower := strings.ToLower(word)
		offset := strings.HasPrefix(lower, "utc") || strings.HasPrefix(lower, "gmt")
		if offset || strings.Contains(word, "/") || newHeading(word).has("eastern", "central", "mountain", "pacific", "et", "ct", "mt", "pt", "ept", "cpt", "mpt", "ppt") {
			if named, err := zones.Load(word); err == nil && (zone == nil || !offset) {
				zone = named
			}
		}
	}
	if zone == nil && (h.has("utc", "gmt", "universaltime", "greenwichmean", "zulu") || strings.HasSuffix(h.squashed, "utc")) {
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

// readZone applies a row's cell of zones: an offset to the row, and a named zone
// to the track.
func (r *reader) readZone(t *track, at textfile.Stamp, name string) (textfile.Stamp, error) {
	if name == t.zoneName && name != "" {
		return at, nil
	}
	if offset, ok := textfile.ParseOffset(name); ok {
		at.Offset, at.HasOffset = offset, true
		return at, nil
	}
	zone, err := zones.Load(name)
	switch {
	case err != nil && r.opts.Zone != nil:
		r.assume("The zone %.40q was taken to be %v.", name, r.opts.Zone)
		zone = r.opts.Zone
	case err != nil:
		return at, textfile.Ambiguous(r.scanner.Line, source.OptionZone, "%.40q is not a time zone", name)
	}
	if t.zoneName != "" && zone.String() != t.zone.String() {
		return at, r.malformed("the zone changes from %.40q to %.40q", t.zoneName, name)
	}
	t.zone, t.zoneName = zone, name
	return at, r.checkZone(zone, r.scanner.Line)
}
