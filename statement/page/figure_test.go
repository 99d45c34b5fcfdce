package page_test

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/statement"
	"github.com/ratebook-go/ratebook/statement/page"
)

// chart returns a figure of the series, labelled from "1" on.
func chart(kind statement.FigureKind, unit statement.Unit, series ...string) statement.Figure {
	f := statement.Figure{Kind: kind, Title: "Chart", Axis: "Day", Unit: unit}
	for i, values := range series {
		f.Series = append(f.Series, statement.Series{Name: fmt.Sprint("S", i), Values: testkit.Decs(values)})
	}
	for i := range f.Series[0].Values {
		f.Labels = append(f.Labels, strconv.Itoa(i+1))
	}
	return f
}

func labelled(f statement.Figure, marked []int, labels ...string) statement.Figure {
	f.Marked, f.Labels = marked, labels
	return f
}

// year returns a figure of 8,760 hours, one of them marked.
func year(kind statement.FigureKind) statement.Figure {
	f := chart(kind, statement.KW, strings.Repeat("1 ", 8760))
	for i := range f.Labels {
		f.Labels[i] = fmt.Sprintf("%s %02d:00", testkit.Date("2019-01-01").AddDays(i/24), i%24)
		f.Series[0].Values[i] = exact.Int(i%24 + i*(8760-i)/100000)
	}
	f.Marked = []int{5000}
	return f
}

// awkward returns figures that are hard to draw.
func awkward() []statement.Figure {
	return []statement.Figure{
		chart(statement.StackedBars, statement.Dollars, "30 -10 0", "10 -20 5", "-5 15 0"),
		chart(statement.LineChart, statement.DollarsPerKWh, "-0.012 0.031 0.004", "0.02 0.02 0.02", "0 0.01 -0.02"),
		chart(statement.StackedBars, statement.Dollars, "0 0 0"),
		chart(statement.LineChart, statement.KW, "1074.081353333", "828.252"),
		chart(statement.StackedBars, statement.Dollars, "1656"),
		labelled(chart(statement.StackedBars, statement.Dollars, "9000000 31000000 400000", "-2500000 1000000 0"), []int{1}, "substation", "overhead and underground lines of every voltage", "meter"),
		labelled(chart(statement.LineChart, statement.KW, "-900 -950 -930"), []int{0, 2}, "An uncommonly long first label", "Another label quite as long", "Uninterruptedlylengthy"),
		year(statement.LineChart), year(statement.StackedBars),
	}
}

func draw(f statement.Figure) string {
	return write(statement.Statement{Figures: []statement.Figure{f}}, page.Options{})
}

func all(pattern, markup string) []string {
	var found []string
	for _, m := range regexp.MustCompile(pattern).FindAllStringSubmatch(markup, -1) {
		found = append(found, m[1])
	}
	return found
}

func TestTheValueAxis(t *testing.T) {
	for _, c := range []struct {
		name   string
		figure statement.Figure
		want   string
	}{
		{"bars stack up and down from zero", awkward()[0], "-$40 -$20 $0 $20 $40"}, // -10 - 20 and 30 + 10
		{"small rates keep their places", awkward()[1], "-$0.02 $0.00 $0.02 $0.04"},
		{"zeros have an axis", awkward()[2], "$0.00 $0.20 $0.40 $0.60 $0.80 $1.00"},
		{"a line starts at zero", chart(statement.LineChart, statement.KW, "800 1000"), "0 200 400 600 800 1,000"},
		{"unless that would flatten it", chart(statement.LineChart, statement.KW, "842000 893000"), "840k 860k 880k 900k"},
		{"or merge two lines", chart(statement.LineChart, statement.KW, "600 880", "600 878"), "600 700 800 900"},
		{"a level line starts at zero", chart(statement.LineChart, statement.KW, "-7 -7"), "-8 -6 -4 -2 0"},
		{"a sliver below zero gets no step", chart(statement.StackedBars, statement.Dollars, "117", "-2"), "$0 $50 $100 $150"},
		{"millions", chart(statement.StackedBars, statement.Dollars, "1400000"), "$0 $0.5M $1M $1.5M"},
	} {
		if got := strings.Join(all(`text-anchor="end">(.*?)<`, draw(c.figure)), " "); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestShapesStandWhereTheirValuesAre(t *testing.T) {
	// The axis runs from 0 to 100 and down the page from 10,000 to 0; a label
	// is 100 wide.
	lines := labelled(chart(statement.LineChart, statement.KW, "0 100 25 50", "1 2 3 900"), []int{1, 2}, "1", "2", "3", "4")
	lines.Series[1].TableOnly = true
	got := draw(lines)
	inOrder(t, got, `aria-label="Line chart: Chart. S0 is lowest at 1 (0 kW) and highest at 2 (100 kW). The table`,
		`class="band" x="25%" width="50%"`, `d="M 50 10000 150 0 250 7500 350 5000"/></svg>`, `cx="62.50%" cy="75%"`, "<td>900</td>")

	// From -20 to 60: zero is at 7,500, and 20 is 2,500 high.
	inOrder(t, draw(chart(statement.StackedBars, statement.Dollars, "40 -20", "20 0")),
		`class="c0" d="M40 7500h20V2500h-20zM140 10000h20V7500h-20z"`, `class="c1" d="M40 2500h20V0h-20z"`)

	// Names lie on their side, on that same axis.
	inOrder(t, draw(labelled(chart(statement.StackedBars, statement.Dollars, "40 -20", "20 0"), nil, "line", "meter")),
		">line<", ">$60.00<", `c0" x="25%" y="23" width="50%"`, `c1" x="75%" y="23" width="25%"`, ">meter<", ">-$20.00<", `c0" x="0%" y="23" width="25%"`)
}

func TestZerosAndALonePointAreStillSeen(t *testing.T) {
	inOrder(t, draw(awkward()[2]), `aria-label="Stacked bars: Chart. S0 is $0.00.`, ">Every value is zero<")
	inOrder(t, draw(chart(statement.LineChart, statement.KW, "100")), `d="M 50 0m-25 0h50"`)
}

func TestAFigureWithNothingToDrawIsATable(t *testing.T) {
	for _, f := range []statement.Figure{chart(statement.Table, statement.KW, "1 2"), chart(statement.LineChart, statement.KW, ""), {Kind: statement.StackedBars, Labels: []string{"1"}}} {
		if got := draw(f); strings.Contains(got, "<svg") || !strings.Contains(got, "<table>") {
			t.Errorf("%v with %d labels is drawn, or has no table", f.Kind, len(f.Labels))
		}
	}
}

func TestAYearOfHoursKeepsFewLabelsAndItsMark(t *testing.T) {
	for _, f := range awkward()[7:] {
		got := draw(f)
		// 5,000 / 8,760 is 57.07%.
		if n := strings.Count(got, `dy="18"`); n < 6 || n > 12 || strings.Contains(got, "<circle") || !strings.Contains(got, `class="edge" x="57.07%" width="0.25%"`) {
			t.Errorf("%v has %d labels at its two widths, or dots, or no mark", f.Kind, n)
		}
	}
}

func TestAnyValuesStayInsideTheirChart(t *testing.T) {
	percent := regexp.MustCompile(`\b(?:x|y|cy|y1|width)="([^"]*)%"`)
	rapid.Check(t, func(t *rapid.T) {
		f := chart(statement.FigureKind(rapid.IntRange(1, 2).Draw(t, "kind")), statement.Dollars, "0 0", "0 0")
		f.Labels[0] = rapid.SampledFrom([]string{"1", "name"}).Draw(t, "label")
		for _, s := range f.Series {
			for i := range s.Values {
				s.Values[i] = decimal.New(rapid.Int64Range(-1e9, 1e9).Draw(t, "digits"), rapid.Int32Range(-400, 8).Draw(t, "exponent"))
			}
		}
		got := draw(f)
		for _, m := range percent.FindAllStringSubmatch(got, -1) {
			if p := testkit.Dec(m[1]); p.IsNegative() || p.GreaterThan(exact.Int(100)) {
				t.Errorf("%s is outside the chart", m[0])
			}
		}
		if ticks := strings.Count(got, `dy="4" text-anchor="end"`) + strings.Count(got, `dy="16"`); ticks < 2 || ticks > 7 {
			t.Errorf("%d ticks", ticks)
		}
	})
}
