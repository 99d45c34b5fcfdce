package isone

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/internal/collect"
	"github.com/ratebook-go/ratebook/interval/internal/hourly"
	"github.com/ratebook-go/ratebook/interval/source"
)

// A heading is what a report's H rows say of one column.
type heading struct {
	name string
	unit interval.Unit
	// below is what the rows below the main one say, other than a unit.
	below string
}

// headings returns one for each column. H rows above the main one give a market to
// the columns from theirs on, and those below give units or types.
func (r *report) headings(main int) []heading {
	all := make([]heading, r.width)
	for row, cells := range r.headers {
		var cell string
		for i := slices.IndexFunc(cells, func(f string) bool { return f != "" }) + 1; i < r.width; i++ {
			if row >= main {
				cell = ""
			}
			if i < len(cells) && (row >= main || !r.isKey(i)) {
				cell = cmp.Or(cells[i], cell)
			}
			h := &all[i]
			text, stated := cutUnit(cell)
			if h.unit = cmp.Or(h.unit, stated); row <= main {
				h.name = strings.TrimSpace(h.name + " " + text)
			} else {
				h.below = strings.TrimSpace(h.below + " " + text)
			}
		}
	}
	return all
}

// isKey reports whether a column says when or where a row is.
func (r *report) isKey(i int) bool { return slices.Contains([]int{r.date, r.hour, r.name, r.id}, i) }

// findColumns names a report's loads and prices, on reaching its first D row.
func (r *report) findColumns(t *hourly.Table, main int, opts source.Options) error {
	headings, tag := r.headings(main), slices.IndexFunc(t.Fields, func(f string) bool { return f != "" })
	ofPrices := slices.ContainsFunc(headings, func(h heading) bool { return has(h.name, "lmp", "marginalprice") })
	var columns []hourly.Column
	var unknown string
	names := make([]string, r.width)
	for i, h := range headings {
		c, isLoad := classify(h.name, h.unit, ofPrices)
		if names[i], c.Index = h.name, i; r.isKey(i) || i <= tag {
			c.Unit = 0
		} else if isLoad && c.Unit == 0 {
			if base, _ := opts.Unit.Base(); base != interval.KWh && base != interval.KW {
				return textfile.Ambiguous(t.Line, source.OptionUnit, "no H row gives the unit of %.60q", c.Name)
			}
			c.Unit = opts.Unit
		} else if c.Unit == 0 && i < len(t.Fields) && isFigure(t.Fields[i]) && !isHarmless(h) {
			unknown = cmp.Or(unknown, h.name)
		}
		if c.Unit != 0 || i == r.hour {
			if err := t.Qualify(h.name + " " + h.below); err != nil {
				return err
			}
		}
		if c.Unit != 0 {
			c.Name = strings.TrimSpace(c.Name + " (" + c.Unit.String() + ")")
			columns = append(columns, c)
		}
	}
	switch {
	case !slices.ContainsFunc(columns, func(c hourly.Column) bool { return !c.OnRequest }):
		return textfile.Errorf(t.Line, source.ErrNotFound, "no load or price of energy is among the report's columns: %.300s",
			strings.Join(r.headers[main][1:], ", "))
	case unknown != "" && !ofPrices && opts.Column == "":
		return textfile.Ambiguous(t.Line, source.OptionColumn, "the column %.60q holds numbers of no stated unit, and may be the series in place of %.60q", unknown, columns[0].Name)
	}
	return t.SetColumns(names, columns, tag, r.date, r.hour, r.name, r.id)
}

// isHarmless reports whether a column of figures is known to be no load or price of
// energy.
func isHarmless(h heading) bool {
	return strings.ContainsAny(h.name+h.below, "$%°") || strings.HasSuffix(h.name, "ID") || has(h.name,
		"regulation", "reserve", "capacity", "cost", "percent", "type", "temp", "bulb", "dew", "humid", "wind", "cloud",
		"date", "utc", "gmt", "stamp", "year", "month", "weekday", "version", "status", "flag", "quality", "estimat", "multipl")
}

func has(name string, words ...string) bool {
	name = hourly.Fold(name)
	return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(name, word) })
}

// cutUnit splits "Total Load (MWh)" into its parts. Either may be missing.
func cutUnit(cell string) (text string, unit interval.Unit) {
	open := strings.LastIndexAny(cell, "([")
	symbol := strings.ReplaceAll(strings.TrimRight(cell[open+1:], ")]"), " ", "")
	if symbol == "" || unit.UnmarshalText([]byte(strings.TrimSuffix(strings.ToLower(symbol), "r"))) != nil {
		return cell, 0
	}
	return strings.TrimSpace(cell[:max(open, 0)]), unit
}

// classify returns the column of that name and stated unit, in a report that may be
// of prices. Its unit is zero if it is neither a load nor a price of energy, or is a
// load that states none.
func classify(name string, unit interval.Unit, ofPrices bool) (c hourly.Column, isLoad bool) {
	c = hourly.Column{Name: name, Unit: unit}
	base, _ := unit.Base()
	isPart := has(name, "component", "congestion", "loss") || strings.HasSuffix(hourly.Fold(name), "energy")
	switch {
	case has(name, "regulation", "reserve", "capacity"):
		c.Unit = 0
	case base == interval.DollarsPerKWh || unit == 0 && (has(name, "lmp", "marginalprice", "component") || isPart && ofPrices):
		c.Unit, c.OnRequest, c.Market = cmp.Or(unit, interval.DollarsPerMWh), isPart, collect.MarketIn(name)
	case has(name, "lmp", "price", "cost", "percent", "type") || strings.ContainsAny(name, "$%"):
		c.Unit = 0
	default:
		isLoad = unit != 0 || has(name, "load", "demand")
	}
	return c, isLoad
}
