// Package greenbutton reads electricity from Green Button files (NAESB ESPI
// XML).
//
// The links are followed from each interval block to its meter reading, reading
// type and usage point, in any order and under any prefix. Real energy or mean
// demand that is delivered, received or net becomes a track, if its intervals are
// of an hour or less. Gas, water, reactive energy, losses, register readings, peaks and
// daily or monthly totals never do: each is named in the file's assumptions or,
// if nothing else is there, in the error.
//
// Every field of a reading type, meter reading or block is used, or is known to be
// harmless, or puts its readings in doubt. So does a type that is for one phase or
// one period of a rate, and so do values that climb like a register's. Readings in
// doubt give way to others of the same flow; without any, they are an error until
// the option Column names them.
//
// A reading whose quality says that it was estimated, edited or is questionable is
// marked as estimated. A quality or other field of a reading that is not known needs
// the option Flagged. Only the reading type's multiplier scales a value. Times are
// Unix times, so the option Zone is not needed, and one that the file contradicts is
// refused.
//
// XML may be nested 64 levels deep, and hold 2.2 million readings, 20,000 meter
// readings, 120,000 resources and 500,000 links and fields.
package greenbutton

import (
	"cmp"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/internal/collect"
	"github.com/ratebook-go/ratebook/interval/source"
)

// Read returns the tracks that opts pick. A track's location is its usage
// point's id, and its name is like "UsagePoint/7/MeterReading/1". Meter readings
// that carry on one another's series are joined, under a name like
// "UsagePoint/7/delivered". A file that gives no unit needs the option Unit.
//
// The files of a zip archive are joined by [source.Merge]. For a file of another
// family the error matches [source.ErrFormat].
func Read(r io.Reader, opts source.Options) (source.File, error) {
	return collect.Read(r, opts, read)
}

func read(text textfile.Text, opts source.Options) (source.File, error) {
	if err := collect.CheckOptions(opts, source.GreenButton); err != nil {
		return source.File{}, err
	}
	f, err := scan(text.Content)
	if err != nil {
		return source.File{}, err
	}
	switch {
	case opts.Label == source.LabelEnd:
		return source.File{}, contradiction(source.OptionLabel, "a Green Button file names each interval by its start")
	case opts.DecimalMark == source.DecimalComma:
		return source.File{}, contradiction(source.OptionDecimalMark, "a Green Button file's numbers have a decimal point")
	}
	b := builder{opts: opts, notes: &notes{said: slices.Clone(text.Assumptions)}}
	if err := cmp.Or(b.readRuns(f), b.checkZone(f.all[localTime])); err != nil {
		return source.File{}, err
	}
	if len(text.Content) > textfile.MaxBytes/2 {
		runtime.GC() // or the heap may grow to twice the file and its readings together
	}
	tracks, err := b.tracks()
	if err != nil {
		return source.File{}, err
	}
	return source.File{Format: source.GreenButton, Tracks: tracks, Assumptions: b.notes.said}, nil
}

// checkZone refuses the option Zone if it is none of those that the file states.
// UTC is at odds with no place, whether the file or the option names it.
func (b *builder) checkZone(stated []*resource) error {
	isClockAsUTC := func(zone *resource) bool { return zone.code("tzoffset") == "" && zone.code("dstoffset") != "" }
	if slices.ContainsFunc(stated, isClockAsUTC) {
		b.notes.add("The file's zone has daylight saving but no offset from UTC. Its times were taken as written, " +
			"but they may be local clock times written as UTC: check the hours of the day's peak.")
	}
	given := b.opts.Zone
	if given == nil {
		return nil
	}
	_, winter := time.Date(2020, time.January, 1, 0, 0, 0, 0, given).Zone()
	_, summer := time.Date(2020, time.July, 1, 0, 0, 0, 0, given).Zone()
	if winter != 0 && len(stated) > 0 && !slices.ContainsFunc(stated, func(zone *resource) bool {
		offset, _ := strconv.Atoi(zone.field("tzoffset"))
		return offset == winter || offset == summer || offset == 0 && !isClockAsUTC(zone)
	}) {
		return malformed(stated[0].line, "the file's times count from UTC, and its zone (tzOffset %.20q) is not %v; leave out the option %q",
			stated[0].field("tzoffset"), given, source.OptionZone)
	}
	b.notes.add("The times count from UTC, so the zone %v was not needed.", given)
	return nil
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
