// Package csvfile reads interval energy, demand and prices from tables of text:
// utilities' downloads, building logs and price lists, with one row for each
// interval or for each day.
//
// It finds the header below any titles, and tells what each column holds from
// the words of its heading. Each column of values gives one track for every
// location, channel and unit that its rows name. Costs, reactive power, gas and
// register readings are never taken for energy.
//
// Each row, column, flag and note is used, or known to be harmless, or the cause of
// a [*source.Error] that names the option which would settle it. All that was assumed or left out is in [source.File.Assumptions].
package csvfile

import (
	"io"
	"slices"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/internal/collect"
	"github.com/ratebook-go/ratebook/interval/source"
)

// The limits, beside those of textfile and of a series.
const (
	maxTitleRows = 1000   // in a row, above a header
	maxColumns   = 20_000 // in all the different headers of a file
	maxTracks    = 20_000 // series in a file
)

// Read returns the series that opts' Column, Location and Market pick, or all of
// them, from a CSV file, an xlsx workbook or a zip archive of those. It keeps every
// channel, since a meter needs both.
func Read(r io.Reader, opts source.Options) (source.File, error) {
	return collect.Read(r, opts, readText)
}

func readText(text textfile.Text, opts source.Options) (source.File, error) {
	rd := newReader(text, opts, notes{})
	rd.noteLate(notesIn(text.Notes))
	err := rd.scan()
	if err == nil && rd.late != (notes{}) { // notes below the readings bear on them
		rd = newReader(text, opts, rd.late)
		err = rd.scan()
	}
	if err != nil {
		return source.File{}, err
	}
	tracks, err := rd.finish()
	if err != nil {
		return source.File{}, err
	}
	return source.File{Format: source.CSV, Tracks: tracks, Assumptions: rd.assumptions}, nil
}

// A reader is the state of one call of Read.
type reader struct {
	opts      source.Options
	scanner   *textfile.Scanner
	seenAhead int // bytes
	size      int // of the text
	sheet     string

	order       source.DateOrder
	orderedOnce bool

	layout  *layout // of the block that is being read
	layouts map[layoutKey]*layout
	columns int      // in all of them
	aside   []record // rows since the last row of data
	refusal error    // why the likeliest header so far was not one
	nothing error    // why the first section that was left out has no readings

	notes   notes // what the titles so far say
	late    notes // what the rows below readings have said so far
	closing notes // what all such rows say, on a second pass
	doubts  []doubt

	tracks []*track
	byKey  map[trackKey]*track
	key    []byte // scratch
	values int    // read so far, in all tracks
	budget collect.Budget

	assumptions []string
}

func newReader(text textfile.Text, opts source.Options, closing notes) *reader {
	return &reader{
		opts: opts, order: opts.DateOrder, scanner: text.Scanner(), size: len(text.Content), sheet: text.Sheet, closing: closing,
		layouts: map[layoutKey]*layout{}, byKey: map[trackKey]*track{}, assumptions: slices.Clone(text.Assumptions),
	}
}

// assume records an assumption, once.
func (r *reader) assume(format string, args ...any) {
	r.assumptions = collect.Assume(r.assumptions, format, args...)
}

// malformed returns an error at the current row.
func (r *reader) malformed(format string, args ...any) *source.Error {
	return textfile.Errorf(r.scanner.Line, source.ErrMalformed, format, args...)
}

// settledBy returns err with the option that would settle it.
func settledBy(option source.Option, err *source.Error) error {
	err.Option = option
	return err
}
