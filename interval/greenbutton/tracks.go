package greenbutton

import (
	"cmp"
	"errors"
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
	if stray := r.firstMultiplier() != ""; stray && r.kind.code("uom") == "" {
		return malformed(r.blocks[0].line, "a reading or its block has a multiplier of its own, and no ReadingType says whether it applies")
	} else if stray {
		b.notes.add("Multipliers within the readings of %s were ignored; its ReadingType's was used.", r.name)
	}
	if err := r.complete(b.opts, b.notes); err != nil {
		return err
	}
	count := r.census()
	lengths := count.lengths()
	switch {
	case len(lengths) == 0:
		b.notes.leave(r.name, "readings that each cover "+describe(count.long.length))
		return nil
	case count.long != nil:
		return malformed(int(count.long.line), "this reading covers %s, among readings of %s", describe(count.long.length), describe(lengths[0]))
	case count.numbers == 0:
		b.notes.leave(r.name, "readings without values")
		return nil
	case r.kind.code("accumulationbehaviour") == "" && r.climbs(lengths[0]):
		b.notes.leave(r.name, "values that climb like a register's, and nothing says that they are amounts for each interval")
		return nil
	}
	m.doubt = r.judge(m, lengths[0])
	if err := b.dropMinus(r, m, count); err != nil {
		return err
	}
	parts := make([]source.Track, len(lengths))
	for i, length := range lengths {
		t := source.Track{Name: r.name, Location: strings.Clone(r.location), Channel: m.channel, ChannelAssumed: m.channelAssumed}
		if parts[i], err = b.budget.FillFrom(t, m.unit, time.Duration(length)*time.Second, count.byLength[length], r.values(length, m.exponent)); err != nil {
			return err
		}
	}
	t, err := b.joinLengths(parts)
	if err != nil {
		return err
	}
	// Runs can share a name, and then share a doubt.
	m.doubt = cmp.Or(m.doubt, b.meanings[t.Name].doubt)
	b.found, b.meanings[t.Name] = append(b.found, t), m
	return nil
}

// dropMinus makes received energy positive, if it has a minus sign throughout.
func (b *builder) dropMinus(r *run, m meaning, count census) error {
	switch {
	case m.channel != source.Received || count.below == 0:
	case count.above == 0:
		b.notes.add("%s gives energy received with a minus sign, which was dropped.", r.name)
		for next := range r.each {
			next.number.Coefficient = -next.number.Coefficient
		}
	case m.channelStated:
		return textfile.Errorf(r.blocks[0].line, source.ErrAmbiguous,
			"%s is energy received, but has %d values above zero and %d below", r.name, count.above, count.below)
	}
	return nil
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
