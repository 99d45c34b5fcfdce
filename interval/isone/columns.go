package isone

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/internal/hourly"
	"github.com/ratebook-go/ratebook/interval/source"
)

// findColumns names a report's loads and prices. H rows above the main one give
// a market to the columns from theirs on, and those below give units or types.
func (r *report) findColumns(t *hourly.Table, main int, told interval.Unit) error {
	var others []string
	groups := make([]string, main)
	for i := slices.IndexFunc(t.Fields, func(f string) bool { return f != "" }) + 1; i < r.width; i++ {
		if slices.Contains([]int{r.date, r.hour, r.name, r.id}, i) {
			continue
		}
		var words []string
		var unit interval.Unit
		for row, h := range r.headers {
			var cell string
			if i < len(h) {
				cell = h[i]
			}
			if row < main {
				groups[row] = cmp.Or(cell, groups[row])
				cell = groups[row]
			}
			text, stated := cutUnit(cell)
			if unit = cmp.Or(unit, stated); text != "" && row <= main {
				words = append(words, text)
			}
		}
		c, isLoad := classify(strings.Join(words, " "), unit)
		if c.Index = i; isLoad && c.Unit == 0 {
			if base, _ := told.Base(); base != interval.KWh && base != interval.KW {
				return textfile.Ambiguous(t.Line, source.OptionUnit, "no H row gives the unit of %.60q", c.Name)
			}
			c.Unit = told
		}
		if c.Unit != 0 {
			c.Name = strings.TrimSpace(c.Name + " (" + c.Unit.String() + ")")
			r.columns = append(r.columns, c)
		} else if c.Name != "" && hourly.Fold(c.Name) != "locationtype" {
			others = append(others, c.Name)
		}
	}
	if !slices.ContainsFunc(r.columns, func(c hourly.Column) bool { return !c.OnRequest }) {
		return textfile.Errorf(t.Line, source.ErrNotFound, "no load or price of energy is among the report's columns: %.300s",
			strings.Join(r.headers[main][1:], ", "))
	}
	if len(others) > 0 {
		t.Assume("Columns that are neither a load nor a price of energy were left out: %.300s.", strings.Join(others, ", "))
	}
	return t.CheckNames(r.columns)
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

// classify returns the column of that name and stated unit. Its unit is zero if
// it is neither a load nor a price of energy, or is a load that states none.
func classify(name string, unit interval.Unit) (c hourly.Column, isLoad bool) {
	has := func(words ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(hourly.Fold(name), word) })
	}
	c = hourly.Column{Name: name, Unit: unit}
	base, _ := unit.Base()
	isPart := has("component", "congestion", "loss") || strings.HasSuffix(hourly.Fold(name), "energy")
	switch {
	case has("regulation", "reserve", "capacity"):
		c.Unit = 0
	case base == interval.DollarsPerKWh || unit == 0 && has("lmp", "marginalprice", "component"):
		c.Unit, c.OnRequest = cmp.Or(unit, interval.DollarsPerMWh), isPart
	case has("lmp", "price", "cost", "percent", "type") || strings.ContainsAny(name, "$%"):
		c.Unit = 0
	default:
		isLoad = unit != 0 || has("load", "demand")
	}
	return c, isLoad
}
