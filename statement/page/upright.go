package page

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/layout"
)

// Text is fitted by estimate, in pixels, since no script measures it. The styles
// choose between the labels fitted to a narrow chart and to a wide one.
const (
	letterWidth = 7
	narrowChart = 280
	wideChart   = 600
	// longestLabel is the most letters on one line of an axis label.
	longestLabel = 14
	// fewLabels is the most labels for which a chart has dots and tips.
	fewLabels = 48
	// slot is the width of one label in the drawing's own units.
	slot = 100
)

// An upright chart has its labels along the bottom.
type upright struct {
	// Gutter is the room for the ticks' labels, and Width that of the drawing
	// in its own units.
	Gutter, Width int
	Ticks         []tick
	Bands, Tips   []band
	Paths         []path
	Dots          []dot
	Narrow, Wide  []axisLabel
	TwoLines      bool
	// AllZero reports that the chart is empty for a reason.
	AllZero bool
}

type band struct {
	At, Width place
	Text      string
}

// Thin reports whether b is too narrow to be seen in a pale colour.
func (b band) Thin() bool { return b.Width < whole/100 }

type path struct {
	Colour int
	D      string
}

type dot struct {
	Colour int
	X, Y   place
}

type axisLabel struct {
	At            place
	First, Second string
}

func newUpright(f *figure) *upright {
	n, s := len(f.Labels), f.scale()
	c := &upright{Width: n * slot, Ticks: s.ticks(string(f.Unit))}
	c.AllZero = !slices.ContainsFunc(f.Drawn, func(d series) bool {
		return slices.ContainsFunc(d.Values, func(v decimal.Decimal) bool { return !v.IsZero() })
	})
	for i, t := range c.Ticks {
		c.Ticks[i].At = whole - t.At
		c.Gutter = max(c.Gutter, textWidth(t.Label)+10)
	}
	for i := 0; i < n; i++ {
		start := i
		for i < n && f.Rows[i].Marked {
			i++
		}
		if i > start {
			// One marked hour of a year must still be seen.
			c.Bands = append(c.Bands, band{At: fraction(start, n), Width: max(fraction(i-start, n), whole/400)})
		}
	}
	if f.Lines() {
		c.drawLines(f, s)
	} else {
		c.drawBars(f, s)
	}
	for i := 0; i < n && n <= fewLabels; i++ {
		tip := f.Labels[i]
		for _, d := range f.Drawn {
			tip += "\n" + layout.Join(": ", d.Name, f.brief(d.Values[i]))
		}
		c.Tips = append(c.Tips, band{fraction(i, n), fraction(1, n), tip})
	}
	c.Narrow, c.Wide = c.fit(f.Labels, narrowChart), c.fit(f.Labels, wideChart)
	return c
}

func (c *upright) drawLines(f *figure, s scale) {
	for _, line := range f.Drawn {
		var d strings.Builder
		d.WriteByte('M')
		for i, v := range line.Values {
			y := whole - s.place(v)
			fmt.Fprintf(&d, " %d %d", i*slot+slot/2, y)
			if n := len(line.Values); n <= fewLabels {
				c.Dots = append(c.Dots, dot{line.Colour, fraction(2*i+1, 2*n), y})
			}
		}
		if len(line.Values) == 1 { // a level, since one point makes no line
			fmt.Fprintf(&d, "m-%d 0h%d", slot/4, slot/2)
		}
		c.Paths = append(c.Paths, path{line.Colour, d.String()})
	}
}

func (c *upright) drawBars(f *figure, s scale) {
	width := min(70, 10*len(f.Labels)) // a lone bar is not a wall
	if len(f.Labels) > 2*fewLabels {
		width = slot // gaps this fine would shimmer
	}
	var d [colours]strings.Builder
	for i := range f.Labels {
		layers, _, _ := f.stack(i)
		for _, l := range layers {
			fmt.Fprintf(&d[l.Colour], "M%d %dh%dV%dh-%dz", i*slot+(slot-width)/2, whole-s.place(l.from), width, whole-s.place(l.to), width)
		}
	}
	for colour := range d {
		if d[colour].Len() > 0 {
			c.Paths = append(c.Paths, path{colour, d[colour].String()})
		}
	}
}

// fit returns as many evenly spaced labels as a chart of that width has room for.
func (c *upright) fit(labels []string, width int) []axisLabel {
	n, widest := len(labels), 0
	all := make([]axisLabel, n)
	for i, label := range labels {
		first, second := label, ""
		if space := strings.LastIndexByte(label, ' '); space > 0 && utf8.RuneCountInString(label) > 8 {
			first, second, c.TwoLines = label[:space], label[space+1:], true
		}
		all[i] = axisLabel{fraction(2*i+1, 2*n), shorten(first, longestLabel), shorten(second, longestLabel)}
		widest = max(widest, textWidth(all[i].First), textWidth(all[i].Second))
	}
	room := max(width-c.Gutter, narrowChart/2)
	var shown []axisLabel
	for i := 0; i < n; i += ((widest+6)*n + room - 1) / room {
		// A label may reach into the gutter, but hardly past the right edge.
		if all[i].At+fraction(widest/2-8, room) <= whole {
			shown = append(shown, all[i])
		}
	}
	return shown
}

func textWidth(s string) int { return letterWidth * utf8.RuneCountInString(s) }

func shorten(s string, most int) string {
	if letters := []rune(s); len(letters) > most {
		return string(letters[:most-1]) + "…"
	}
	return s
}
