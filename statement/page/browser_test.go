package page_test

import (
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/statement"
	"github.com/ratebook-go/ratebook/statement/page"
)

// clashes finds the chart labels that overlap another or leave their figure.
const clashes = `[...document.querySelectorAll("figure")].flatMap(figure => {
	const edge = figure.parentNode.getBoundingClientRect()
	const labels = [...figure.querySelectorAll("text")].map(e => [e.textContent, e.getBoundingClientRect()]).filter(([, box]) => box.width)
	const meet = (a, b) => a != b && a.left < b.right && b.left < a.right && a.top + 2 < b.bottom && b.top + 2 < a.bottom
	return labels.filter(([, a]) => a.left < edge.left || a.right > edge.right || labels.some(([, b]) => meet(a, b))).map(([text]) => text)
}).join("; ")`

func TestInABrowser(t *testing.T) {
	b := startBrowser(t)
	const working = "June 18 was dropped"
	for _, width := range []int{1200, 360} {
		b.open(write(season(plainly)), width)
		if !b.shows("$1,644.00") || b.shows(working) {
			t.Errorf("at %d px: the total is hidden, or a closed line shows its working", width)
		}
		if b.click("#lines .line summary"); !b.shows(working) {
			t.Errorf("at %d px: a line that was clicked does not show its working", width)
		}

		b.open(write(statement.Statement{Figures: awkward()[:8]}, page.Options{}), width)
		if got := b.eval(clashes); got != "" {
			t.Errorf("at %d px these labels overlap or stick out: %v", width, got)
		}
	}

	b.open(write(season(func(s string) string { return s + strings.Repeat("W", 80) })), 360)
	if b.eval(`document.querySelectorAll("details").forEach(d => d.open = true); document.documentElement.scrollWidth <= innerWidth`) != true {
		t.Error("long names make the page wider than a phone")
	}

	b.open(write(community(12), page.Options{}), 1200)
	b.click(".party summary")
	b.click(".line summary")
	before := b.shows("Days of month 1")
	if b.click(".working a"); before || !b.shows("Days of month 1") {
		t.Error("a link does not open the working that lines share")
	}

	b.open(write(season(plainly)), 1200)
	if b.call("Emulation.setEmulatedMedia", object{"media": "print"}); !b.shows(working) {
		t.Error("print leaves out the working")
	}
}
