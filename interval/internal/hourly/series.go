package hourly

import (
	"cmp"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/source"
)

// The limits keep what is held of the largest file to about the file's own size.
const (
	maxSeries = 20_000
	maxCells  = 2_000_000
)

type key struct {
	name, location string
	market         source.Market
}

// folded drops what differs between two typings of a name.
func (k key) folded() key {
	return key{strings.ToLower(k.name), strings.ToLower(strings.TrimRight(norm.NFKC.String(k.location), ".")), k.market}
}

// A Series is one column's values at one location, in the file's order.
type Series struct {
	Column
	Location string
	Cells    []Cell
	// lead is by how many rows Location's spelling outnumbers the others.
	lead int
	// unwanted is set where the options rule the series out. It then keeps no cells.
	unwanted bool
}

// A Cell is one hour's value.
type Cell struct {
	Start
	Number  textfile.Number
	Line    int32
	Blank   bool
	quality source.Quality
}

// A Start is the start of an hour: a reading of Eastern clocks in seconds from
// 1970, or a Unix time where the row leaves no doubt.
type Start struct {
	Seconds int64
	IsUnix  bool
}

// Add records the current record's values for the hour at start.
func (t *Table) Add(location string, start Start) error {
	row, err := t.judgeRow()
	if err != nil {
		return err
	}
	for _, c := range t.columns {
		if c.OnRequest && t.opts.Column == "" {
			continue
		}
		text, cell := t.Fields[c.Index], Cell{Line: int32(t.Line), Start: start, quality: row.quality}
		var ok bool
		if cell.Number, ok = textfile.ParseNumber(text); ok {
			t.marks.Note(cell.Number, text, t.Line)
		} else if cell.Blank = textfile.IsBlank(text); !cell.Blank {
			return t.Malformed("%.40q under %.60q is not a number", text, c.Name)
		}
		if cell.Number.Currency && !isPrice(c.Unit) {
			return t.Malformed("%.40q under %.60q is money, not a load", text, c.Name)
		}
		if isPrice(c.Unit) {
			c.Market = cmp.Or(c.Market, row.market)
		}
		s, err := t.seriesOf(c, location)
		if err != nil {
			return err
		} else if s.unwanted {
			continue
		}
		if t.cells++; t.cells > maxCells {
			return textfile.Errorf(t.Line, source.ErrLimit, "the file has more than the limit of %d values; the options %q and %q leave some unread",
				maxCells, source.OptionLocation, source.OptionColumn)
		}
		cell.Blank = cell.Blank || row.quality == source.Missing
		s.Cells = append(s.Cells, cell)
	}
	return nil
}

func (t *Table) seriesOf(c Column, location string) (*Series, error) {
	k := key{c.Name, location, c.Market}
	s := t.byKey[k]
	if s == nil {
		if s = t.byKey[k.folded()]; s == nil {
			s = &Series{Column: c, Location: strings.Clone(location), unwanted: true}
			s.Name, t.series = strings.Clone(c.Name), append(t.series, s)
		}
		const spellings = 4
		if len(t.series) > maxSeries || len(t.byKey) > spellings*maxSeries {
			return nil, textfile.Errorf(t.Line, source.ErrLimit, "the file holds more than the limit of %d series", maxSeries)
		}
		t.byKey[k], t.byKey[k.folded()] = s, s
		// The series has the spelling of most of its rows, which is not known yet.
		plain := k.folded().location
		s.unwanted = s.unwanted && !t.wants(c.Name, location) && !t.wants(c.Name, plain) && !t.wants(c.Name, plain+".")
	}
	if s.Location == location {
		s.lead++
	} else if s.lead--; s.lead < 0 {
		s.Location, s.lead = strings.Clone(location), 1
	}
	if s.Unit != c.Unit {
		return nil, t.Malformed("%.60q is in %v here and in %v above", c.Name, c.Unit, s.Unit)
	}
	return s, nil
}

// wants reports whether the options may pick a series of that name and location.
func (t *Table) wants(name, location string) bool {
	_, err := source.File{Tracks: []source.Track{{Name: name, Location: location}}}.Filter(source.Options{Column: t.opts.Column, Location: t.opts.Location})
	return err == nil
}

// Series returns what has been gathered, for a reader to mend.
func (t *Table) Series() []*Series { return t.series }
