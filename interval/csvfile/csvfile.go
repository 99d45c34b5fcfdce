// Package csvfile reads interval energy, demand and prices from tables of text:
// utilities' downloads, building logs and price lists, with one row for each
// interval or for each day.
//
// It finds the header below any titles, and tells what each column holds from
// the words of its heading. Each column of values gives one track for every
// location, channel and unit that its rows name. Costs, reactive power, gas and
// register readings are never taken for energy.
//
// A file gives the right series, or a [*source.Error] that names the cause and
// the option that would settle it. A row among the data that cannot be read is
// an error. All that was assumed or left out is in [source.File.Assumptions].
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
	maxLayouts   = 100    // different headers in a file
	maxTracks    = 20_000 // series in a file
)

// Read returns the series of a CSV file that opts' Column and Location pick, or
// all of them. It keeps every channel, since a meter needs both.
func Read(r io.Reader, opts source.Options) (source.File, error) {
	if err := collect.CheckOptions(opts, source.CSV); err != nil {
		return source.File{}, err
	}
	text, err := textfile.Read(r)
	if err != nil {
		return source.File{}, err
	}
	rd := &reader{
		opts: opts, order: opts.DateOrder, scanner: text.Scanner(), size: len(text.Content),
		layouts: map[string]*layout{}, byKey: map[trackKey]*track{}, assumptions: slices.Clone(text.Assumptions),
	}
	if err := rd.scan(); err != nil {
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

	order       source.DateOrder
	orderedOnce bool

	layout  *layout // of the block that is being read
	layouts map[string]*layout
	aside   []record // rows since the last row of data
	titles  titles
	refusal error // why the likeliest header so far was not one

	tracks []*track
	byKey  map[trackKey]*track
	key    []byte // scratch
	budget collect.Budget

	assumptions []string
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
