package hourly

import (
	"fmt"
	"slices"
	"time"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/internal/collect"
	"github.com/ratebook-go/ratebook/interval/source"
)

// File returns the tracks that the options pick, once every record is read.
func (t *Table) File() (source.File, error) {
	if err := t.Err(); err != nil {
		return source.File{}, err
	}
	mark, assumed, err := t.marks.Decide(t.opts.DecimalMark, t.Separator)
	if err != nil {
		return source.File{}, err
	}
	if assumed {
		t.Assume("Numbers were read with a decimal %v.", mark)
	}
	var budget collect.Budget
	for _, s := range t.series {
		if !slices.ContainsFunc(s.Cells, func(c Cell) bool { return !c.Blank }) {
			t.Assume("The column %.60q has no values and was left out.", s.Name)
			continue
		}
		track, err := t.track(s, mark, &budget)
		if err != nil {
			return source.File{}, err
		}
		t.file.Tracks = append(t.file.Tracks, track)
	}
	if len(t.file.Tracks) == 0 {
		return source.File{}, textfile.Errorf(0, source.ErrMalformed, "the file has a header but no values")
	}
	f, err := t.file.Filter(t.opts)
	if err == nil {
		err = t.checkUnit(f.Tracks)
	}
	if err != nil {
		return source.File{}, err
	}
	return f, nil
}

func (t *Table) track(s *Series, mark source.DecimalMark, budget *collect.Budget) (source.Track, error) {
	if err := t.resolve(s); err != nil {
		return source.Track{}, err
	}
	values := make([]collect.Value, len(s.Cells))
	for i, c := range s.Cells {
		n, _ := c.Number.Under(mark) // Decide has refused a number with the other mark
		values[i] = collect.Value{Line: c.Line, Start: c.Seconds, Number: n, Blank: c.Blank}
	}
	track := source.Track{Name: s.Name, Location: s.Location, Channel: source.Delivered}
	if isPrice(s.Unit) {
		track.Channel = source.Price
	}
	return budget.Fill(track, s.Unit, time.Hour, values)
}

// checkUnit refuses a unit that none of the tracks has. Over an hour, MW and MWh
// are the same.
func (t *Table) checkUnit(tracks []source.Track) error {
	told := t.opts.Unit
	_, toldScale := told.Base()
	var unit interval.Unit
	units := map[string]interval.Unit{}
	for _, s := range t.series {
		units[s.Name] = s.Unit
	}
	for _, track := range tracks {
		unit = units[track.Name]
		if _, scale := unit.Base(); told == 0 || scale == toldScale && isPrice(unit) == isPrice(told) {
			return nil
		}
	}
	return &source.Error{Text: fmt.Sprintf("the file's values are in %v, not %v", unit, told), Option: source.OptionUnit, Err: source.ErrMalformed}
}
