package layout_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/statement"
)

func Example() {
	var t layout.Text
	t.Heading("Relief", "-")
	t.Item(0, "- ", layout.Cited("Two hours count.", "Rider U (J)(7)"))
	t.Gap()
	t.Table(2,
		layout.Column{Head: "Hour", Cells: []string{"13:00", "14:00"}},
		layout.Column{Head: "kW", Right: true, Cells: layout.Aligned(testkit.Decs("1000 92.25"), "kW", func(rune) rune { return ' ' })},
	)
	testkit.Must(0, t.Flush(os.Stdout))
	// Output:
	// Relief
	// ------
	// - Two hours count. [Rider U (J)(7)]
	//
	//   Hour         kW
	//   13:00  1,000
	//   14:00     92.25
}

func TestPhrases(t *testing.T) {
	var csv strings.Builder
	testkit.Must(0, layout.WriteCSV(&csv, [][]string{{layout.Cell("=1"), layout.Cell("a,b")}}))
	for _, c := range [][2]string{
		{layout.Quantity(testkit.Dec("3"), "$/kW-month"), "$3.00/kW-month"},
		{layout.Quantity(testkit.Dec("40"), "%"), "40%"},
		{layout.Quantity(testkit.Dec("1200.5"), "kW"), "1,200.5 kW"},
		{layout.Quantity(testkit.Dec("0.92"), ""), "0.92"},
		{layout.Change(testkit.Dec("12")) + layout.Change(testkit.Dec("-3.5")) + layout.Change(decimal.Zero), "+$12.00-$3.50$0.00"},
		{layout.Side(testkit.Given("0")) + ", " + layout.Side(decimal.NullDecimal{}), "$0.00, no line"},
		{layout.Count(1, "line") + ", " + layout.Count(2400, "line"), "1 line, 2,400 lines"},
		{layout.Aligned(testkit.Decs("0.02741 3"), "$/kWh", func(rune) rune { return '_' })[1], "$3.00___"},
		{layout.Clean("a\tb\x00c\u202ed"), "a b\ufffdc\ufffdd"},
		{layout.Cited("A fact.", ""), "A fact."},
		{layout.Cell(`x;=1+1; "@a;b`), `x;'=1+1;' "@a;b`},
		{layout.Clean("a\u200fb\u061c"), "a\ufffdb\ufffd"},
		{layout.TotalLabel(statement.ToParty) + ", " + layout.TotalLabel(statement.ToUtility), "Total owed by the utility, Total owed to the utility"},
		{layout.NoteLabel(statement.Remark) + layout.NoteLabel(statement.NotChecked), "Not checked"},
		{layout.NoteLabel(statement.Estimated) + ", " + layout.NoteLabel(statement.Review), "Estimated, Open to review"},
		{csv.String(), "'=1,\"a,b\"\n"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func TestWrapFillsTheWidthAndKeepsLongWordsWhole(t *testing.T) {
	if got := layout.Wrap("äb cd e  unbreakable f", 5); !slices.Equal(got, []string{"äb cd", "e", "unbreakable", "f"}) {
		t.Errorf("got %q", got)
	}
}

func TestWrapKeepsACitationWhole(t *testing.T) {
	if got := layout.Wrap("It is capped. [Rider U (C)]", 22); !slices.Equal(got, []string{"It is capped.", "[Rider U (C)]"}) {
		t.Errorf("got %q", got)
	}
}

func TestHeadingsWrapOnlyInATableThatIsTooWide(t *testing.T) {
	columns := []layout.Column{{Head: "Day", Cells: []string{"Mon"}}, {Head: "Mean hourly load", Right: true, Cells: []string{"1"}}}
	for room, want := range map[int][]string{21: {"Day  Mean hourly load"}, 20: {"       Mean", "     hourly", "Day    load"}} {
		if got := layout.NewTable(room, columns...).Head; !slices.Equal(got, want) {
			t.Errorf("in %d columns: got %q, want %q", room, got, want)
		}
	}
}

func TestGroupsKeepTheOrderOfFirstAppearance(t *testing.T) {
	groups := layout.GroupBy([]string{"b1", "a2", "b4"}, func(s string) (string, decimal.Decimal) { return s[:1], testkit.Dec(s[1:]) })
	if len(groups) != 2 || groups[0].Name != "b" || !slices.Equal(groups[0].Items, []string{"b1", "b4"}) {
		t.Fatalf("got %+v", groups)
	}
	testkit.Equal(t, "sum", groups[0].Sum, "5")
}

func TestCountGroupsFromAThousand(t *testing.T) {
	for n, want := range map[int]string{999: "999 days", 1000: "1,000 days", -1000: "-1,000 days"} {
		if got := layout.Count(n, "day"); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
