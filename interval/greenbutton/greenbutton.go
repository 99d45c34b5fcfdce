// Package greenbutton reads electricity from Green Button files (NAESB ESPI
// XML).
//
// The links are followed from each interval block to its meter reading, reading
// type and usage point, in any order and under any prefix. Real energy or mean
// demand that is delivered, received or net becomes a track, if its intervals are
// of an hour or less. Gas, water, reactive energy, register readings, peaks and
// daily or monthly totals never do: each is named in the file's assumptions or,
// if nothing else is there, in the error.
//
// Times are Unix times, so the option Zone is not needed. Only the reading
// type's multiplier scales a value. A reading whose quality says that it was
// estimated, edited or is questionable is marked as estimated.
//
// XML may be nested 64 levels deep, and hold 20,000 meter readings.
package greenbutton

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/internal/collect"
	"github.com/ratebook-go/ratebook/interval/source"
)

// Read returns the tracks that opts pick. A track's location is its usage
// point's id, and its name is like "UsagePoint/7/MeterReading/1". Meter readings
// that carry on one another's series are joined, under a name like
// "UsagePoint/7/delivered". A file that gives no unit needs the option Unit.
//
// For a file of another family the error matches [source.ErrFormat].
func Read(r io.Reader, opts source.Options) (source.File, error) {
	if err := collect.CheckOptions(opts, source.GreenButton); err != nil {
		return source.File{}, err
	}
	text, err := textfile.Read(r)
	if err != nil {
		return source.File{}, err
	}
	f, err := scan(text.Content)
	if err != nil {
		return source.File{}, err
	}
	if opts.Label == source.LabelEnd {
		return source.File{}, contradiction(source.OptionLabel, "a Green Button file names each interval by its start")
	}
	b := builder{opts: opts, notes: &notes{said: slices.Clone(text.Assumptions)}}
	if err := b.readRuns(f); err != nil {
		return source.File{}, err
	}
	tracks, err := b.tracks()
	if err != nil {
		return source.File{}, err
	}
	if slices.ContainsFunc(f[localTime], isClockAsUTC) {
		b.notes.add("The file's zone has daylight saving but no offset from UTC. Its times were taken as written, " +
			"but they may be local clock times written as UTC: check the hours of the day's peak.")
	}
	return source.File{Format: source.GreenButton, Tracks: tracks, Assumptions: b.notes.said}, nil
}

func isClockAsUTC(zone *resource) bool {
	return zone.code("tzoffset") == "" && zone.code("dstoffset") != ""
}

func contradiction(option source.Option, format string, args ...any) error {
	return &source.Error{Text: fmt.Sprintf(format, args...), Option: option, Err: source.ErrMalformed}
}

// notes holds a file's assumptions, each once, and what was left out.
type notes struct{ said, leftOut []string }

func (n *notes) add(format string, args ...any) {
	n.said = collect.Assume(n.said, format, args...)
}

// leave records that the series of that name holds something that is not read.
func (n *notes) leave(name, holds string) {
	n.add("%s was left out: it holds %s.", name, holds)
	if !slices.Contains(n.leftOut, holds) && len(n.leftOut) < 5 {
		n.leftOut = append(n.leftOut, holds)
	}
}

// nothing returns the error for a file of which nothing could be read.
func (n *notes) nothing() error {
	if len(n.leftOut) == 0 {
		return textfile.Errorf(0, source.ErrNotFound, "the Green Button file has no interval readings")
	}
	return textfile.Errorf(0, source.ErrNotFound,
		"the Green Button file has no electricity by the hour or a shorter interval; it holds %s", strings.Join(n.leftOut, "; and "))
}
