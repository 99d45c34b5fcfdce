package csvfile

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/source"
)

// pickValues returns the columns to read: those that the host names, or those
// with a usual name, or the only one that could be meant.
func (r *reader) pickValues(l *layout) ([]int, error) {
	if slots := l.times.slots; len(slots) > 0 {
		return []int{slots[0].column}, nil
	}
	if picked, err := r.namedColumns(l); err != nil || len(picked) > 0 {
		return picked, err
	}
	if usual := l.with(valueRole); len(usual) > 0 {
		return usual, r.missingColumn(l, len(l.kinds) > 0 || len(l.with(unitRole)) > 0)
	}
	numeric := slices.DeleteFunc(l.with(unknownRole, locationRole), func(i int) bool {
		c := l.columns[i]
		return !leadsWithDigit(c.sample) && (c.role == locationRole || !r.anyAhead(i, leadsWithDigit)) || c.name == "" && i == 0
	})
	if unknown := slices.DeleteFunc(slices.Clone(numeric), func(i int) bool { return l.columns[i].role != unknownRole }); len(unknown) > 0 {
		numeric = unknown
	}
	switch {
	case len(numeric) == 0:
		return nil, textfile.Errorf(l.line, source.ErrNotFound,
			"no column holds interval energy, demand or prices; costs, gas, reactive power and register readings are not read: %s", textfile.Quote(l.names()))
	case len(numeric) > 1 || l.columns[numeric[0]].role == locationRole:
		return nil, textfile.Ambiguous(l.line, source.OptionColumn, "the header does not say which column holds the readings: %s", textfile.Quote(l.names()))
	}
	r.assume("The readings are in column %d, the only one of numbers.", numeric[0]+1)
	return numeric, r.missingColumn(l, len(l.kinds) > 0)
}

// missingColumn returns the error for a column option that names no column, unless
// it may name rows.
func (r *reader) missingColumn(l *layout, mayNameRows bool) error {
	if r.opts.Column == "" || mayNameRows {
		return nil
	}
	return settledBy(source.OptionColumn, textfile.Errorf(l.line, source.ErrNotFound,
		"there is no column %.60q; the file has %s", r.opts.Column, textfile.Quote(l.names())))
}

// namedColumns returns the columns that the column option names.
func (r *reader) namedColumns(l *layout) ([]int, error) {
	if r.opts.Column == "" {
		return nil, nil
	}
	// The names are matched by the rule by which Filter will match the tracks'.
	var all source.File
	for i := range l.columns {
		all.Tracks = append(all.Tracks, source.Track{Name: r.titleOf(l, i), Location: strconv.Itoa(i)})
	}
	named, _ := all.Filter(source.Options{Column: r.opts.Column})
	var picked []int
	for _, t := range named.Tracks {
		i, _ := strconv.Atoi(t.Location)
		if c := &l.columns[i]; c.role != timeRole && c.role != barredRole {
			picked, c.role = append(picked, i), valueRole
			l.locations = slices.DeleteFunc(l.locations, func(other int) bool { return other == i })
			l.kinds = slices.DeleteFunc(l.kinds, func(other int) bool { return other == i })
		}
	}
	if len(picked) == 0 && len(named.Tracks) > 0 {
		return nil, settledBy(source.OptionColumn, textfile.Errorf(l.line, source.ErrNotFound,
			"the column %.60q does not hold interval energy, demand or prices; the file has %s", r.opts.Column, textfile.Quote(l.names())))
	}
	return picked, nil
}

// titleOf returns the name of the tracks of column i, with its number where the
// header alone would not do.
func (r *reader) titleOf(l *layout, i int) string {
	c, number := l.columns[i], fmt.Sprintf("column %d", i+1)
	twin := slices.ContainsFunc(l.columns, func(other column) bool { return other.index != i && strings.EqualFold(other.name, c.name) })
	switch {
	case c.role == slotRole:
		return "readings"
	case c.name == "":
		return number
	case twin || isNumberOf(r.opts.Column, i) && !isNumberOf(c.name, i):
		return c.name + " (" + number + ")"
	}
	return c.name
}

// isNumberOf reports whether name is such as "column 6", for the column of that index.
func isNumberOf(name string, index int) bool {
	return name != "" && newHeading(name).squashed == "column"+strconv.Itoa(index+1)
}

func (l *layout) names() []string {
	var names []string
	for _, c := range l.columns {
		if c.name != "" || c.sample != "" {
			names = append(names, cmp.Or(c.name, fmt.Sprintf("column %d", c.index+1)))
		}
	}
	return names
}
