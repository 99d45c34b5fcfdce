package csvfile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/source"
)

// finish turns the readings into tracks.
func (r *reader) finish() ([]source.Track, error) {
	tracks, err := r.withValues()
	if err != nil {
		return nil, err
	}
	if tracks, err = r.withUnits(r.withoutSummaries(tracks)); err != nil {
		return nil, err
	}
	for _, t := range tracks {
		t.fault = r.settleFlags(t) // which counts only if the track is picked
	}
	named, err := r.name(tracks)
	if err != nil {
		return nil, err
	}
	picked, err := source.File{Tracks: named}.Filter(source.Options{Column: r.opts.Column, Location: r.opts.Location, Market: r.opts.Market})
	if err != nil {
		return nil, err
	}
	wanted := map[[3]string]bool{}
	for _, t := range picked.Tracks {
		wanted[[3]string{t.Name, t.Location, t.Market.String()}] = true
	}
	var shown source.DecimalMark
	for _, t := range tracks {
		shown = cmp.Or(shown, t.marks.Shown())
	}
	var built []source.Track
	var skips skips
	for i, t := range tracks {
		track := named[i]
		if !wanted[[3]string{track.Name, track.Location, track.Market.String()}] {
			continue
		}
		if err := r.settle(t, shown); err != nil {
			return nil, among(picked.Tracks, track, err)
		}
		if err := r.build(t, &track, &skips); err != nil {
			return nil, among(picked.Tracks, track, err)
		}
		built = append(built, track)
		t.release()
	}
	if !r.opts.Multiplier.IsZero() && !slices.ContainsFunc(built, func(t source.Track) bool { return t.Channel != source.Price }) {
		return nil, textfile.Errorf(0, source.ErrMalformed, "prices take no multiplier; leave out the option %q", source.OptionMultiplier)
	}
	return built, skips.err()
}

// settle makes t's readings, oldest first, say what the file means by them.
func (r *reader) settle(t *track, shown source.DecimalMark) error {
	t.putOldestFirst()
	if err := cmp.Or(r.checkUnread(t), t.fault); err != nil {
		return err
	}
	return r.settleNumbers(t, shown)
}

// name returns the tracks with all but their series. Those that differ only in
// their market, their section's direction or their unit have that in their name.
func (r *reader) name(tracks []*track) ([]source.Track, error) {
	locations, err := r.locate(tracks)
	if err != nil {
		return nil, err
	}
	reversed := r.reverse(tracks)
	directed := slices.ContainsFunc(tracks, func(t *track) bool { return t.channel != 0 })
	alike := map[[2]string]int{}
	for i, t := range tracks {
		alike[[2]string{t.name, locations[i]}]++
	}
	named := make([]source.Track, len(tracks))
	for i, t := range tracks {
		if alike[[2]string{t.name, locations[i]}] > 1 {
			t.name += " (" + cmp.Or(t.market.String(), t.layout.notes.channel.String(), t.unit.String()) + ")"
		}
		named[i] = source.Track{Name: t.name, Location: locations[i], Market: t.market, Reversed: reversed[t]}
		if named[i].Channel, named[i].ChannelAssumed, err = r.settleChannel(t, directed); err != nil {
			return nil, err
		}
	}
	return named, nil
}

// among adds to an error which of several tracks it is about, and how to do
// without that one.
func among(all []source.Track, at source.Track, err error) error {
	fault := new(source.Error)
	if !errors.As(err, &fault) || len(all) == 1 {
		return err
	}
	fault.Text += fmt.Sprintf("; this is in the series %.60q", at.Name)
	if at.Location != "" {
		fault.Text += fmt.Sprintf(" at %.60q", at.Location)
	}
	if slices.ContainsFunc(all, func(t source.Track) bool { return t.Name != at.Name }) {
		fault.Text += `, and the option "column" picks another`
	}
	return fault
}

// keep returns the tracks that are not to be left out, and says why the others are.
func (r *reader) keep(tracks []*track, why string, leaveOut func(*track) bool) []*track {
	var kept []*track
	var names []string
	for _, t := range tracks {
		if !leaveOut(t) {
			kept = append(kept, t)
		} else if !slices.Contains(names, t.name) && len(names) < 100 {
			names = append(names, t.name)
		}
	}
	if len(names) > 0 {
		r.assume("Left out %s: %s.", why, textfile.Quote(names))
	}
	return kept
}

// withValues returns the tracks that have any number.
func (r *reader) withValues() ([]*track, error) {
	numeric := map[*values]bool{}
	for _, t := range r.tracks {
		numeric[t.values] = numeric[t.values] || t.numbers > 0
	}
	tracks := r.keep(r.tracks, "for holding no number", func(t *track) bool { return t.numbers == 0 })
	for _, t := range r.tracks {
		if t.fault != nil && (len(tracks) == 0 || numeric[t.values] || t.channel != 0 && t.values.measures() == 0) {
			return nil, t.fault
		}
	}
	if len(r.tracks) == 0 && r.nothing != nil {
		return nil, r.nothing
	}
	if len(tracks) == 0 {
		return nil, textfile.Errorf(0, source.ErrNotFound, "the file has no reading of interval energy, demand or prices. %s", strings.Join(r.assumptions, " "))
	}
	return tracks, nil
}

// withUnits gives the host's unit to the tracks that need one, and returns those
// that then have one.
func (r *reader) withUnits(tracks []*track) ([]*track, error) {
	given := r.opts.Unit
	for _, t := range tracks {
		if t.unit == 0 && t.layout.fitsUnit(t.values, given) {
			t.unit = given
		}
	}
	if given != 0 && !slices.ContainsFunc(tracks, func(t *track) bool { return t.unit == given }) {
		t := tracks[0]
		return nil, settledBy(source.OptionUnit, textfile.Errorf(t.layout.line, interval.ErrUnit,
			"the column %.60q holds %s, not %v", t.name, cmp.Or(t.unit.String(), "prices"), given))
	}
	// The base units of each layout's tracks, and whether one is in the unit of its notes.
	bases, stated := map[*layout][]interval.Unit{}, map[*layout]bool{}
	for _, t := range tracks {
		if base, _ := t.unit.Base(); !slices.Contains(bases[t.layout], base) {
			bases[t.layout] = append(bases[t.layout], base)
		}
		stated[t.layout] = stated[t.layout] || t.unit == t.layout.notes.unit || t.layout.notes.ofDemand && t.values.measures() == interval.KWh
	}
	measured := slices.ContainsFunc(tracks, func(t *track) bool { return t.unit != 0 })
	for _, t := range tracks {
		l := t.layout
		switch {
		case t.unit != 0 && l.notes.unit != 0 && !stated[l] && given == 0 && r.opts.Column == "" && isPriceUnit(l.notes.unit) == t.isPrice():
			return nil, textfile.Ambiguous(l.line, source.OptionUnit, "the column %.60q is in %v, but a note says that the values are in %v", t.name, t.unit, l.notes.unit)
		case t.unit == 0 && (!measured || len(l.values) == 1 || !r.needsNoUnit(t, bases[l])):
			return nil, textfile.Ambiguous(l.line, source.OptionUnit,
				"the file does not say in what unit the column %.60q is, such as kWh, kW or $/MWh%s", t.name, map[bool]string{true: `; the option "column" picks another`}[measured])
		}
	}
	return r.keep(tracks, "for want of a unit", func(t *track) bool { return t.unit == 0 }), nil
}

// needsNoUnit reports whether a column without a unit can be left out beside ones
// that have theirs, since it cannot be the series that is wanted.
func (r *reader) needsNoUnit(t *track, beside []interval.Unit) bool {
	besideEnergy := slices.Contains(beside, interval.KWh) || slices.Contains(beside, interval.KW)
	isPart := slices.ContainsFunc(t.layout.columns, func(c column) bool { return c.has("congestion") }) // of a price
	switch {
	case r.opts.Unit != 0, !t.positive && !t.negative && t.channel == 0:
		return true
	case t.isPrice():
		return besideEnergy && r.opts.Channel != source.Price
	case !besideEnergy:
		return isPart || r.opts.Channel == source.Price
	case t.channel == 0 && (slices.Contains(beside, interval.KWh) || t.values.measures() == interval.KW):
		return true
	}
	t.putOldestFirst()
	return t.isRegister()
}

// withoutSummaries leaves out peaks that stand beside readings, an array's direct
// current beside its inverter's output, and a column of no stated direction beside both directions, which may be their sum or their net.
func (r *reader) withoutSummaries(tracks []*track) []*track {
	type side struct {
		layout  *layout
		channel source.Channel
	}
	has := map[side]bool{}
	for _, t := range tracks {
		has[side{t.layout, t.values.channel()}] = true
	}
	isPeak := func(t *track) bool { return t.values.isPeak() }
	if slices.ContainsFunc(tracks, func(t *track) bool { return t.values.has("ac") }) {
		tracks = r.keep(tracks, "for being direct current", func(t *track) bool { return t.values.has("dc") })
	}
	if slices.ContainsFunc(tracks, func(t *track) bool { return !isPeak(t) && !t.isPrice() }) {
		tracks = r.keep(tracks, "for being peaks, not means", isPeak)
	}
	return r.keep(tracks, "for stating no direction beside delivered and received", func(t *track) bool {
		return t.channel == 0 && !t.isPrice() && has[side{t.layout, source.Delivered}] && has[side{t.layout, source.Received}]
	})
}
