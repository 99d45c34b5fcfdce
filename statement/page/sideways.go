package page

import (
	"slices"
	"unicode"

	"github.com/ratebook-go/ratebook/internal/layout"
)

// barRow is the height, in pixels, of a sideways bar with its label.
const barRow = 52

// A sideways chart has one bar under each label, which suits labels that are
// names: none is left out, however narrow the page.
type sideways struct {
	Height int
	Ticks  []tick
	Bars   []bar
}

type bar struct {
	Y int
	// Narrow and Wide are the label, cut to fit beside the total.
	Narrow, Wide, Total string
	Marked              bool
	Parts               []barPart
}

type barPart struct {
	band
	Colour int
}

// hasNames reports whether the labels are a few names, and not times, which hold
// digits, or a great many things.
func hasNames(labels []string) bool {
	return len(labels) <= 2*manySums && slices.ContainsFunc(labels, func(label string) bool {
		return !slices.ContainsFunc([]rune(label), unicode.IsDigit)
	})
}

func newSideways(f *figure) *sideways {
	s := f.scale()
	c := &sideways{Height: barRow * len(f.Labels), Ticks: s.ticks(string(f.Unit))}
	for i, r := range f.Rows {
		layers, bottom, top := f.stack(i)
		b := bar{Y: i * barRow, Total: f.brief(top.Add(bottom)), Marked: r.Marked}
		fit := func(width int) string {
			return shorten(r.Label, max((width-textWidth(b.Total))/letterWidth-3, longestLabel))
		}
		b.Narrow, b.Wide = fit(narrowChart), fit(wideChart)
		for _, l := range layers {
			from := s.place(l.from)
			b.Parts = append(b.Parts, barPart{band{from, s.place(l.to) - from, layout.Join(": ", l.Name, f.brief(l.Values[i]))}, l.Colour})
		}
		c.Bars = append(c.Bars, b)
	}
	return c
}
