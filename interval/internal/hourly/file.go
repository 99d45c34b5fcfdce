package hourly

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/internal/collect"
	"github.com/ratebook-go/ratebook/interval/source"
)

// tracks returns those that the options pick, once every record is read.
func (t *Table) tracks() (source.File, error) {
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
		if err := t.settleZeros(s); err != nil {
			return source.File{}, err
		}
		if !s.unwanted && !slices.ContainsFunc(s.Cells, func(c Cell) bool { return !c.Blank }) {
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
	if err != nil {
		return source.File{}, err
	}
	unit, err := t.checkUnit(f.Tracks)
	if err = cmp.Or(err, t.checkNotes(unit)); err != nil {
		return source.File{}, err
	}
	return f, nil
}

// track returns a series' track. An unwanted one has no values, and only stands in
// the list of what the file holds.
func (t *Table) track(s *Series, mark source.DecimalMark, budget *collect.Budget) (track source.Track, err error) {
	track = source.Track{Name: s.Name, Location: s.Location, Channel: source.Delivered}
	if isPrice(s.Unit) {
		track.Channel = source.Price
	}
	if track.Market, err = t.marketOf(s); s.unwanted {
		return track, nil
	}
	if err = cmp.Or(err, t.resolve(s)); err != nil {
		return track, err
	}
	return budget.FillFrom(track, s.Unit, time.Hour, len(s.Cells), func(yield func(collect.Value) bool) {
		for _, c := range s.Cells {
			n, _ := c.Number.Under(mark) // Decide has refused a number with the other mark
			if !yield(collect.Value{Line: int(c.Line), Start: c.Seconds, Number: n, Blank: c.Blank, Estimated: c.quality == source.Estimated}) {
				return
			}
		}
	})
}

// checkUnit returns a unit of the tracks', and refuses the option Unit if none of
// them has it. Over an hour, MW and MWh are the same.
func (t *Table) checkUnit(tracks []source.Track) (unit interval.Unit, err error) {
	told, units := t.opts.Unit, map[string]interval.Unit{}
	for _, s := range t.series {
		units[s.Name] = s.Unit
	}
	for _, track := range tracks {
		if unit = units[track.Name]; told == 0 || sameScale(unit, told) && isPrice(unit) == isPrice(told) {
			return unit, nil
		}
	}
	return unit, &source.Error{Text: fmt.Sprintf("the file's values are in %v, not %v", unit, told), Option: source.OptionUnit, Err: source.ErrMalformed}
}
