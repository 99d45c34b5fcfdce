package greenbutton

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/internal/collect"
	"github.com/ratebook-go/ratebook/interval/source"
)

// A builder makes tracks of a file's runs.
type builder struct {
	opts   source.Options
	notes  *notes
	budget collect.Budget
	found  []source.Track
	// meanings are those of the tracks found, by name.
	meanings map[string]meaning
}

func (b *builder) readRuns(f feed) error {
	runs, err := f.runs(b.notes)
	if err != nil {
		return err
	}
	b.meanings = map[string]meaning{}
	for _, r := range runs {
		if holds := r.foreign(); holds != "" {
			b.notes.leave(r.name, holds)
		} else if err := b.readRun(r); err != nil {
			return err
		}
	}
	if len(b.found) == 0 {
		return b.notes.nothing()
	}
	return nil
}

func (b *builder) readRun(r *run) error {
	m, err := r.meaning(b.opts, b.notes)
	if err != nil {
		return err
	}
	byLength, err := r.values(m, b.opts, b.notes)
	if err != nil {
		return err
	}
	lengths := slices.Sorted(maps.Keys(byLength))
	var all []collect.Value
	for _, length := range lengths {
		all = append(all, byLength[length]...)
	}
	switch longest := lengths[len(lengths)-1]; {
	case lengths[0] > hour:
		b.notes.leave(r.name, "readings that each cover "+describe(lengths[0]))
		return nil
	case longest > hour:
		return malformed(byLength[longest][0].Line, "this reading covers %s, among readings of %s", describe(longest), describe(lengths[0]))
	case !slices.ContainsFunc(all, func(v collect.Value) bool { return !v.Blank }):
		b.notes.leave(r.name, "readings without values")
		return nil
	case r.kind.code("accumulationbehaviour") == "" && climbs(all):
		b.notes.leave(r.name, "values that never fall, like a register's, and nothing says that they are amounts for each interval")
		return nil
	}
	flip, err := b.isWrittenNegative(r, m, all)
	if err != nil {
		return err
	}
	var parts []source.Track
	for _, length := range lengths {
		for i := range byLength[length] {
			if n := &byLength[length][i].Number; flip {
				n.Coefficient = -n.Coefficient
			}
		}
		t := source.Track{Name: r.name, Location: r.location, Channel: m.channel, ChannelAssumed: m.channelAssumed}
		if t, err = b.budget.Fill(t, m.unit, time.Duration(length)*time.Second, byLength[length]); err != nil {
			return err
		}
		parts = append(parts, t)
	}
	t, err := b.joinLengths(parts)
	if err != nil {
		return err
	}
	b.found, b.meanings[t.Name] = append(b.found, t), m
	return nil
}

// climbs reports whether a day's worth of values or more never fall, and mostly
// rise.
func climbs(values []collect.Value) bool {
	const least = 24
	values = slices.DeleteFunc(slices.Clone(values), func(v collect.Value) bool { return v.Blank })
	slices.SortStableFunc(values, func(a, b collect.Value) int { return cmp.Compare(a.Start, b.Start) })
	rises := 0
	for i := 1; i < len(values); i++ {
		before, _ := values[i-1].Number.Decimal()
		now, _ := values[i].Number.Decimal()
		if now.LessThan(before) {
			return false
		} else if now.GreaterThan(before) {
			rises++
		}
	}
	return len(values) >= least && 4*rises > len(values)
}

// isWrittenNegative reports whether received energy has a minus sign throughout.
func (b *builder) isWrittenNegative(r *run, m meaning, values []collect.Value) (bool, error) {
	var below, above int
	for _, v := range values {
		if v.Number.Coefficient < 0 {
			below++
		} else if v.Number.Coefficient > 0 {
			above++
		}
	}
	switch {
	case m.channel != source.Received || below == 0:
		return false, nil
	case above > 0 && m.channelStated:
		return false, textfile.Errorf(r.blocks[0].line, source.ErrAmbiguous,
			"%s is energy received, but has %d values above zero and %d below", r.name, above, below)
	case above == 0:
		b.notes.add("%s gives energy received with a minus sign, which was dropped.", r.name)
	}
	return above == 0, nil
}

// joinLengths makes one track of a run whose meter changed its interval.
func (b *builder) joinLengths(parts []source.Track) (source.Track, error) {
	if len(parts) == 1 {
		return parts[0], nil
	}
	if err := b.budget.Spend(between(parts)); err != nil {
		return source.Track{}, err
	}
	for i, part := range parts {
		hours, err := part.Series.HourlyEnergy()
		if err == nil && present(hours) != present(part.Series) {
			err = errors.New("some hours are only partly covered")
		}
		if err != nil {
			return source.Track{}, malformed(0, "%s has readings of several lengths that cannot be added up to hours: %v", part.Name, err)
		}
		parts[i].Series = hours
	}
	b.notes.add("%s has readings of several lengths, which were added up to hours.", parts[0].Name)
	return join(parts, parts[0].Name)
}

// present returns how much time a series has values for.
func present(s interval.Series) time.Duration {
	length := s.Span().Duration()
	for _, gap := range s.Gaps() {
		length -= gap.Duration()
	}
	return length
}

// between returns how many intervals of the longest step, which is the last
// part's, joining the parts would add.
func between(parts []source.Track) int64 {
	first, last, covered := parts[0].Series.Span().Start.Unix(), int64(0), int64(0)
	for _, t := range parts {
		span := t.Series.Span()
		first, last, covered = min(first, span.Start.Unix()), max(last, span.End.Unix()), covered+span.End.Unix()-span.Start.Unix()
	}
	return (last - first - covered) / int64(parts[len(parts)-1].Series.Step()/time.Second)
}

func join(parts []source.Track, name string) (source.Track, error) {
	files := make([]source.File, len(parts))
	for i, t := range parts {
		t.Name = name
		files[i].Tracks = []source.Track{t}
	}
	f, err := source.Merge(files...)
	if err != nil {
		return source.Track{}, err
	}
	return f.Tracks[0], nil
}

// tracks returns the tracks that the options pick.
func (b *builder) tracks() ([]source.Track, error) {
	// A column may name one meter reading, or several that were joined.
	f, err := source.File{Tracks: b.found}.Filter(b.opts)
	if b.opts.Column == "" || err != nil {
		f, err = source.File{Tracks: b.withoutDemand(b.joinRuns(b.found))}.Filter(b.opts)
	}
	if e, ok := errors.AsType[*source.Error](err); ok && len(b.notes.leftOut) > 0 {
		e.Text += "; left out were " + strings.Join(b.notes.leftOut, "; and ")
	}
	for _, t := range f.Tracks {
		if m := b.meanings[t.Name]; !m.fits(b.opts.Unit) {
			return nil, contradiction(source.OptionUnit, "the file gives %s in %v × 10^%d, not in %v", t.Name, m.unit, m.exponent, b.opts.Unit)
		}
		if told := time.Duration(b.opts.IntervalMinutes) * time.Minute; told != 0 && told != t.Series.Step() {
			return nil, contradiction(source.OptionIntervalMinutes, "the intervals of %s are of %v, not %v", t.Name, t.Series.Step(), told)
		}
	}
	return f.Tracks, err
}

// A class is the tracks that may be parts of one series.
type class struct {
	location string
	channel  source.Channel
	assumed  bool
	unit     interval.Unit
	step     time.Duration
}

// joinRuns joins the tracks of one usage point and channel, since some utilities
// begin a new meter reading for each day or bill. Tracks that overlap by half or
// more, or that disagree, may be different meters, and stay apart.
func (b *builder) joinRuns(tracks []source.Track) (joined []source.Track) {
	var order []class
	byClass := map[class][]source.Track{}
	for _, t := range tracks {
		c := class{t.Location, t.Channel, t.ChannelAssumed, t.Series.Unit(), t.Series.Step()}
		if byClass[c] == nil {
			order = append(order, c)
		}
		byClass[c] = append(byClass[c], t)
	}
	for _, c := range order {
		parts, name := byClass[c], "UsagePoint/"+c.location+"/"+c.channel.String()
		if len(parts) > 1 && c.location != "" && b.meanings[name] == (meaning{}) && b.budget.Spend(between(parts)) == nil {
			if whole, err := join(parts, name); err == nil && 2*whole.Repeats < int(present(whole.Series)/c.step) {
				b.notes.add("%d meter readings were joined as %s.", len(parts), name)
				b.meanings[name], parts = b.meanings[parts[0].Name], []source.Track{whole}
			}
		}
		joined = append(joined, parts...)
	}
	return joined
}

// withoutDemand leaves out demand where the same flow is given as energy too.
func (b *builder) withoutDemand(tracks []source.Track) []source.Track {
	hasEnergy := map[class]bool{}
	for _, t := range tracks {
		hasEnergy[class{location: t.Location, channel: t.Channel, unit: t.Series.Unit()}] = true
	}
	return slices.DeleteFunc(tracks, func(t source.Track) bool {
		drop := t.Series.Unit() == interval.KW && hasEnergy[class{location: t.Location, channel: t.Channel, unit: interval.KWh}]
		if drop {
			b.notes.leave(t.Name, "demand beside the energy of the same flow")
		}
		return drop
	})
}
