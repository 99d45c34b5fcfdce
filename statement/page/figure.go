package page

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/statement"
)

// colours is the number of series colours in the styles.
const colours = 10

// A figure is a table of values, and the chart of them if there is one.
type figure struct {
	statement.Figure
	Rows []row
	// Open reports whether a chart's table is shown without asking.
	Open bool

	// Drawn holds the series of the chart, and Description says in words what
	// it shows.
	Drawn       []series
	Description string
	// At most one of these is set.
	Upright  *upright
	Sideways *sideways
}

type row struct {
	Label  string
	Marked bool
	Cells  []string
}

type series struct {
	statement.Series
	Colour int
}

func newFigure(from statement.Figure) *figure {
	f := &figure{Figure: from, Rows: make([]row, len(from.Labels))}
	f.MarkedAs = cmp.Or(f.MarkedAs, "marked")
	for i, label := range f.Labels {
		f.Rows[i].Label = label
	}
	for _, i := range f.Marked {
		f.Rows[i].Marked = true
	}
	for _, s := range f.Series {
		for i, cell := range layout.Aligned(s.Values, string(f.Unit), blank) {
			f.Rows[i].Cells = append(f.Rows[i].Cells, cell)
		}
		if !s.TableOnly && f.Kind != statement.Table && len(f.Labels) > 0 {
			f.Drawn = append(f.Drawn, series{s, len(f.Drawn) % colours})
		}
	}
	if len(f.Drawn) == 0 {
		return f
	}
	f.Description = f.describe()
	if f.Kind == statement.StackedBars && hasNames(f.Labels) {
		f.Sideways = newSideways(f)
	} else {
		f.Upright = newUpright(f)
	}
	return f
}

// blank returns the space that is as wide as a character of a number.
func blank(r rune) rune {
	switch r {
	case '.':
		return '\u2008' // punctuation space
	case '…':
		return '\u2003' // em space
	}
	return '\u2007' // figure space
}

// Lines reports whether the chart is of lines.
func (f *figure) Lines() bool { return f.Kind == statement.LineChart }

// describe returns the chart's text alternative.
func (f *figure) describe() string {
	text := "Stacked bars"
	if f.Lines() {
		text = "Line chart"
	}
	text = layout.Join(": ", text, f.Title) + "."
	for _, s := range f.Drawn {
		low, high := slices.MinFunc(s.Values, decimal.Decimal.Cmp), slices.MaxFunc(s.Values, decimal.Decimal.Cmp)
		if low.Equal(high) {
			text += fmt.Sprintf(" %s is %s.", s.Name, f.brief(low))
		} else {
			at := func(v decimal.Decimal) string { return f.Labels[slices.IndexFunc(s.Values, v.Equal)] }
			text += fmt.Sprintf(" %s is lowest at %s (%s) and highest at %s (%s).", s.Name, at(low), f.brief(low), at(high), f.brief(high))
		}
	}
	return text + " The table below gives every value."
}

// brief returns a value for a chart, which needs fewer places than the table.
func (f *figure) brief(v decimal.Decimal) string {
	if f.Unit == statement.Dollars || v.Abs().GreaterThanOrEqual(exact.Int(1)) {
		v = exact.Cents(v)
	}
	return layout.Quantity(v, string(f.Unit))
}

// A layer is one series' part of a bar.
type layer struct {
	series
	from, to decimal.Decimal
}

// stack piles the i-th values up from zero, and the negative ones down.
func (f *figure) stack(i int) (layers []layer, bottom, top decimal.Decimal) {
	for _, s := range f.Drawn {
		switch v := s.Values[i]; v.Sign() {
		case 1:
			layers, top = append(layers, layer{s, top, top.Add(v)}), top.Add(v)
		case -1:
			layers, bottom = append(layers, layer{s, bottom.Add(v), bottom}), bottom.Add(v)
		}
	}
	return layers, bottom, top
}

// scale returns the value axis. Bars start at zero, and so do lines unless that
// would flatten them.
func (f *figure) scale() scale {
	var values []decimal.Decimal
	if f.Lines() {
		for _, s := range f.Drawn {
			values = append(values, s.Values...)
		}
	} else {
		for i := range f.Labels {
			_, bottom, top := f.stack(i)
			values = append(values, bottom, top)
		}
	}
	low, high := slices.MinFunc(values, decimal.Decimal.Cmp), slices.MaxFunc(values, decimal.Decimal.Cmp)
	if !f.Lines() || !f.flatFromZero(low, high) {
		low, high = decimal.Min(low, decimal.Zero), decimal.Max(high, decimal.Zero)
	}
	return newScale(low, high)
}

// flatFromZero reports whether an axis from zero would hide what the lines show:
// they move by less than a quarter of their size, or part by less than a
// twentieth. Lines that are as good as level have nothing to hide.
func (f *figure) flatFromZero(low, high decimal.Decimal) bool {
	size, span := decimal.Min(low.Abs(), high.Abs()), high.Sub(low)
	var gap decimal.Decimal
	for _, s := range f.Drawn {
		for i, v := range s.Values {
			gap = decimal.Max(gap, v.Sub(f.Drawn[0].Values[i]).Abs())
		}
	}
	return span.Shift(6).GreaterThan(size) &&
		(span.Mul(exact.Int(4)).LessThan(size) || len(f.Drawn) > 1 && gap.Mul(exact.Int(20)).LessThan(size))
}
