package csvfile

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/internal/collect"
	"github.com/ratebook-go/ratebook/interval/source"
)

// A track is the readings of one series, as the file has them.
type track struct {
	layout    *layout // the first that it was met in
	values    *values
	name      string
	locations []string
	channel   source.Channel // zero if not stated
	said      heading        // what states it
	market    source.Market
	unit      interval.Unit  // zero if not stated
	stated    bool           // its heading or its rows give its unit
	zone      *time.Location // nil if not stated
	zoneName  string
	length    int64 // of an interval, in seconds; zero if not stated

	// The offsets that its first and last times were written with.
	firstOffset, lastOffset int32

	readings           []reading
	numbers            int  // how many are not blank
	positive, negative bool // some are
	even               bool // its readings are equally far apart, oldest first
	turned             bool // its signs are to be turned
	marks              textfile.Marks
	money              error // the first cell with a dollar sign
	fault              error // the first cell that is not a number or, at the end, is in doubt
}

// A trackKey is what makes rows, even of different blocks, one series.
type trackKey struct {
	name, locations, place, zone string
	channel                      source.Channel
	unit                         interval.Unit
	label                        source.Label
	market                       source.Market
}

func (t *track) isPrice() bool { return isPriceUnit(t.unit) || t.values.isPrice() }

func isPriceUnit(unit interval.Unit) bool {
	base, _ := unit.Base()
	return base == interval.DollarsPerKWh
}

func (t *track) clockZone() *time.Location { return cmp.Or(t.zone, calendar.Eastern()) }

// trackOf returns the track to which a row's cell of v belongs, or nil if the row
// is to be left out.
func (r *reader) trackOf(v *values, cells []string) (*track, error) {
	same := v.last != nil
	for k, i := range v.keys {
		if text := cell(cells, i); text != v.lastKeys[k] {
			v.lastKeys[k], same = text, false
		}
	}
	if same {
		return v.last, nil
	}
	var err error
	v.last, err = r.findTrack(v, cells)
	return v.last, err
}

func (r *reader) findTrack(v *values, cells []string) (*track, error) {
	r.key = r.key[:0]
	for _, text := range v.lastKeys {
		r.key = append(append(r.key, 0), text...)
	}
	if t, ok := v.tracks[string(r.key)]; ok {
		return t, nil
	}
	if v.role != slotRole && v.units >= 0 && textfile.IsBlank(cell(cells, v.units)) && textfile.IsBlank(cells[v.index]) {
		return nil, nil
	}
	t, err := r.newTrack(v, cells)
	if t != nil && err == nil {
		t, err = r.register(t)
	}
	if err != nil {
		return nil, err
	}
	if len(v.tracks) < maxTracks {
		v.tracks[string(r.key)] = t
	}
	return t, nil
}

// newTrack returns an empty track as a row describes it, or nil if the row is
// not of interval electricity.
func (r *reader) newTrack(v *values, cells []string) (*track, error) {
	l := r.layout
	t := &track{layout: l, values: v, name: v.title, channel: v.channel(), said: v.heading, unit: v.unit, zone: l.times.zone}
	var tags []string
	for _, i := range append([]int{v.units}, l.kinds...) {
		text := cell(cells, i)
		h := newHeading(text)
		shared := len(l.values) > 1 && (v.unit != 0 || !l.fitsUnit(v, h.unit))
		switch {
		case textfile.IsBlank(text) || i == v.units && shared:
			continue
		case h.isOtherSupply() || h.has("cost", "$") && h.isCost() || i == v.units && h.isForeign():
			r.assume("Rows of %.40q are not interval electricity, and were left out.", text)
			return nil, nil
		case i == v.units && h.unit == 0 && !t.isPrice():
			return nil, r.malformed("%.40q is not a unit of energy, demand or price", text)
		case h.unit != 0 && t.unit != 0 && h.unit != t.unit && !shared:
			return nil, r.malformed("the row says %v, and its column's heading %v", h.unit, t.unit)
		case !shared:
			t.unit = cmp.Or(t.unit, h.unit)
		}
		if l.columns[i].role == channelRole {
			t.channel = cmp.Or(t.channel, map[string]source.Channel{"d": source.Delivered, "r": source.Received}[h.squashed])
			tags = append(tags, text)
		} else if h.channel() != 0 && v.channel() == 0 {
			tags = append(tags, h.channel().String())
		}
		if v.channel() == 0 && h.channel() != 0 {
			t.channel, t.said = h.channel(), h
		}
		t.market = cmp.Or(t.market, collect.MarketIn(text))
	}
	// A title is about the columns that state its direction, if any do.
	if t.channel == 0 && l.notes.channel != 0 && !slices.ContainsFunc(l.values, func(other *values) bool { return other.channel() == l.notes.channel }) {
		t.channel, t.said = l.notes.channel, heading{}
	}
	if t.isPrice() {
		t.market = cmp.Or(collect.MarketIn(v.text), t.market, l.notes.market)
	} else {
		t.market = 0
	}
	if len(tags) > 0 {
		t.name += " (" + strings.Join(tags, ", ") + ")"
	}
	for _, i := range l.locations {
		t.locations = append(t.locations, strings.Clone(norm.NFKC.String(strings.Trim(cell(cells, i), "'"))))
	}
	t.stated = t.unit != 0
	if t.unit == 0 && l.notes.foreign != "" {
		r.assume("Rows with no unit below %.60q are not of electricity, and were left out.", l.notes.foreign)
		return nil, nil
	}
	return t, r.inheritUnit(t, cells)
}

// inheritUnit gives a track without a unit of its own the one in the titles.
func (r *reader) inheritUnit(t *track, cells []string) error {
	switch v := t.values; {
	case t.unit != 0:
	case v.units >= 0 && textfile.IsBlank(cell(cells, v.units)):
		if t.unit = cmp.Or(t.layout.notes.unit, r.opts.Unit); t.unit == 0 {
			return textfile.Ambiguous(r.scanner.Line, source.OptionUnit, "the row has a value but no unit")
		}
	case t.layout.fitsUnit(v, t.layout.notes.unit):
		t.unit = t.layout.notes.unit
	}
	return nil
}

// register returns the track that t continues, or else t as a new one.
func (r *reader) register(t *track) (*track, error) {
	key := trackKey{
		name: strings.Join(newHeading(t.name).words, " "), locations: strings.ToLower(strings.Join(t.locations, "\x00")),
		channel: t.channel, unit: t.unit, label: t.layout.times.at.label, zone: t.clockZone().String(), place: strings.ToLower(t.layout.notes.place), market: t.market,
	}
	if known := r.byKey[key]; known != nil {
		return known, nil
	}
	if len(r.tracks) == maxTracks {
		return nil, textfile.Errorf(r.scanner.Line, source.ErrLimit, "the file has more than the limit of %d series", maxTracks)
	}
	r.byKey[key], r.tracks = t, append(r.tracks, t)
	return t, nil
}

// locate returns each track's location: its cell in the column that the host's
// choice is in, or in the first that tells the locations apart, or all its cells.
func (r *reader) locate(tracks []*track) ([]string, error) {
	distinct := func(of func(*track) string) (names []string, n int) {
		seen := map[string]bool{}
		for _, t := range tracks {
			names, seen[strings.ToLower(of(t))] = append(names, of(t)), true
		}
		return names, len(seen)
	}
	if _, n := distinct(func(t *track) string { return t.layout.notes.place }); n > 1 {
		placeSections(tracks)
	}
	best, places := distinct(func(t *track) string { return strings.Join(t.locations, " / ") })
	for i := len(tracks[0].locations) - 1; i >= 0; i-- {
		names, n := distinct(func(t *track) string { return cell(t.locations, i) })
		if r.opts.Location != "" && slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(name, r.opts.Location) }) {
			best = names
			break
		}
		if n == places && (n > 1 || names[0] != "") {
			best = names
		}
	}
	if i := slices.Index(best, ""); i >= 0 && places > 1 {
		return nil, textfile.Errorf(int(tracks[i].readings[0].line), source.ErrMalformed, "the row names no meter or location, and others do")
	}
	return best, nil
}

// placeSections adds to the tracks' locations what the titles of their sections
// name, such as the meter's number.
func placeSections(tracks []*track) {
	for _, t := range tracks {
		t.locations = append(t.locations, strings.Split(t.layout.notes.place, "\n")...)
	}
}
