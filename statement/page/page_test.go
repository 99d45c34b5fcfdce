package page_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"html"
	"io"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
	"github.com/ratebook-go/ratebook/statement/page"
	"github.com/ratebook-go/ratebook/statement/reconcile"
)

// season returns a small statement with every kind of part. Each piece of its
// text has passed through say.
func season(say func(string) string) (statement.Statement, page.Options) {
	cite := rule.Cite(say("Rider U (J)(4)"))
	figure := func(kind statement.FigureKind, labels ...string) *statement.Figure {
		return &statement.Figure{
			Kind: kind, Title: say("Baseline and load"), Axis: say("Hour"), Unit: statement.Unit(say("kW")),
			Labels: []string{say(labels[0]), say(labels[1])}, Marked: []int{1}, MarkedAs: say("counted hours"),
			Series: []statement.Series{{Name: say("Baseline"), Values: testkit.Decs("900 950.5")}, {Name: say("Load"), Values: testkit.Decs("910 400")}},
		}
	}
	reading := statement.Reading{Name: say("cap"), Choice: say("each-hour"), Text: say("Each hour is capped."), Cite: cite}
	settled := func(amount string) statement.Statement {
		return statement.Statement{
			Title: say("Summer 2012"), Direction: statement.ToParty,
			Lines: []statement.Line{{
				Period: "2012-06", Party: say("A"), Code: statement.Code(say("reservation")), Amount: testkit.Dec(amount), Cite: cite, Summary: say("600 kW at 0.92."),
				Working: []statement.Step{{
					Label: say("Mean relief"), Formula: say("1,104 / 2"), Value: testkit.Given("552"), Unit: statement.Unit(say("kW")), Cite: cite,
					Figure: figure(statement.LineChart, "13:00", "14:00"), Steps: []statement.Step{{Label: say("June 18 was dropped")}},
				}},
			}, {Period: statement.Period(say("2012-07-12")), Code: "true-up", Amount: testkit.Dec("-12")}},
			Figures:  []statement.Figure{*figure(statement.StackedBars, "line", "meter")},
			Readings: []statement.Reading{reading},
			Notes:    []statement.Note{{Text: say("A remark.")}, {Kind: statement.Estimated, Text: say("An hour was filled."), Cite: cite}},
		}
	}
	list := statement.Alternatives{
		{Reading: reading, Statement: settled("1584"), Difference: testkit.Dec("-72")},
		{Reading: reading, Err: errors.New(say("too few days"))},
	}
	paid := reconcile.FromStatement(settled("1584"))
	paid.Assumptions = []string{say("A title was passed over.")}
	report := testkit.Must(reconcile.Compare(settled("1656"), paid, list))
	return settled("1656"), page.Options{Alternatives: list, Reconciliation: &report}
}

func plainly(s string) string { return s }

func write(s statement.Statement, opts page.Options) string {
	var out strings.Builder
	testkit.Must(0, page.Write(&out, s, opts))
	return out.String()
}

var tag = regexp.MustCompile(`(?s)<style>.*</style>|<[^>]*>`)

// words returns the text of a page.
func words(markup string) string {
	return strings.Join(strings.Fields(html.UnescapeString(tag.ReplaceAllString(markup, " "))), " ")
}

func inOrder(t *testing.T, got string, want ...string) {
	t.Helper()
	for _, w := range want {
		_, rest, found := strings.Cut(got, w)
		if !found {
			t.Fatalf("want %q in: %.2000s", w, got)
		}
		got = rest
	}
}

func TestThePageSaysEverythingAndTheTotalFirst(t *testing.T) {
	inOrder(t, words(write(season(plainly))),
		"2 parties · 2 lines", "Total owed by the utility $1,644.00", "Estimated: 1 note", // 1,656 - 12
		"By kind Reservation $1,656.00 True up -$12.00", "By period June 2012 $1,656.00 From Jul 12, 2012 -$12.00", "By party A $1,656.00 (no party) -$12.00",
		"Every amount agrees under the reading cap = each-hour.", "Total $1,644.00 $1,572.00 -$72.00",
		"2012-06 · A · reservation agrees under cap = each-hour $1,656.00 $1,584.00 -$72.00", "A title was passed over.",
		"Reservation 600 kW at 0.92. Rider U (J)(4) $1,656.00", "Mean relief 552 kW 1,104 / 2 Rider U (J)(4)",
		"Baseline and load (kW)", "Hour Baseline Load 13:00 900 910 14:00 * 950.5 400 * counted hours", "June 18 was dropped",
		"What another reading would change", "-$72.00 The total would be $1,572.00.", "reservation $1,656.00 $1,584.00 -$72.00",
		"not priced It cannot be settled: too few days",
		"A remark. Estimated An hour was filled.", "Not the default Each hour is capped.",
	)
}

func TestThePageStandsAlone(t *testing.T) {
	for _, got := range []string{write(season(plainly)), write(community(40), page.Options{}), write(statement.Statement{}, page.Options{})} {
		if found := regexp.MustCompile(`(?i)<script|<link|<img|src=|url\(|@import|https?:|ZgotmplZ|href="[^#]`).FindString(got); found != "" {
			t.Errorf("the page holds %q", found)
		}
		for _, link := range regexp.MustCompile(`href="#(.*?)"`).FindAllStringSubmatch(got, 60) {
			if n := strings.Count(got, `id="`+link[1]+`"`); n != 1 {
				t.Errorf("#%s has %d targets", link[1], n)
			}
		}
	}
}

func TestUsersTextStaysText(t *testing.T) {
	const hostile = "</title></style>\"'><script x>\x1b\u202e{{.}}"
	got := write(season(func(s string) string { return s + hostile }))
	if strings.Contains(got, "<script") || strings.Contains(got, `"'>`) || strings.ContainsAny(got, "\x1b\u202e") {
		t.Error("users' text became markup, or kept a control character")
	}
	inOrder(t, words(got), "Summer 2012</title></style>\"'><script x>\ufffd\ufffd{{.}}")
}

// community returns a year's lines for n parties, which share each month's
// working of 30 days.
func community(n int) statement.Statement {
	var s statement.Statement
	for month := 1; month <= 12; month++ {
		days := &statement.Figure{Kind: statement.StackedBars, Title: fmt.Sprint("Days of month ", month), Series: []statement.Series{{Name: "Energy"}}}
		for day := range 30 {
			days.Labels, days.Series[0].Values = append(days.Labels, fmt.Sprint(day+1)), append(days.Series[0].Values, exact.Int(day))
		}
		project := []statement.Step{{Label: "The project's energy", Figure: days}}
		for party := range n {
			s.Lines = append(s.Lines, statement.Line{
				Period: statement.Period(fmt.Sprintf("2019-%02d", month)), Party: fmt.Sprint("Subscriber ", party), Code: "energy", Amount: exact.Int(party),
				Working: []statement.Step{{Label: fmt.Sprint("Share ", party), Steps: project}},
			})
		}
	}
	return s
}

func TestALargePageShowsSharedWorkingOnce(t *testing.T) {
	s := community(200)
	got := write(s, page.Options{})
	if charts, parties := strings.Count(got, `role="img"`), strings.Count(got, `class="party"`); charts != 12 || parties != 200 || len(got) > 700*len(s.Lines) {
		t.Errorf("%d charts, %d parties and %d bytes; want 12, 200 and at most 700 a line", charts, parties, len(got))
	}
	inOrder(t, got, "Subscriber 7</b>", "$84.00", "February 2019", "Share 7", "Worked out in S2<", `id="S2"`, "Days of month 2") // 12 × $7
}

func TestASmallPageKeepsWorkingInItsLines(t *testing.T) {
	if got := write(community(2), page.Options{}); strings.Count(got, `role="img"`) != 24 || strings.Contains(got, `class="party"`) {
		t.Error("24 lines do not each show their chart, by period")
	}
}

func TestAStoredStatementGivesTheSamePage(t *testing.T) {
	s := community(12)
	var read statement.Statement
	testkit.Must(0, json.Unmarshal(testkit.Must(json.Marshal(s)), &read))
	if want := write(s, page.Options{}); write(read, page.Options{}) != want || !strings.Contains(want, `id="S1"`) {
		t.Error("the pages differ, or share nothing")
	}
}

func TestThreeStepsWithPartsStartClosed(t *testing.T) {
	s := community(1)
	event := s.Lines[0].Working[0].Steps[0]
	for n, want := range map[int]int{2: 2, 3: 0} {
		line := statement.Line{Period: "2019", Party: "A", Code: "energy"}
		for range n {
			line.Working = append(line.Working, event)
		}
		if got := strings.Count(write(statement.Statement{Lines: []statement.Line{line}}, page.Options{}), "<details open>"); got != want {
			t.Errorf("%d of %d steps are open, want %d", got, n, want)
		}
	}
}

func TestLongListsAreCutAndCounted(t *testing.T) {
	s, other := community(5), community(5)
	for i := range other.Lines {
		other.Lines[i].Amount = exact.Int(9)
		s.Lines[i].Code, other.Lines[i].Code = statement.Code(fmt.Sprint("c", i)), statement.Code(fmt.Sprint("c", i))
	}
	// Sixty lines and codes: 13 codes and 40 changes are shown at once.
	inOrder(t, words(write(s, page.Options{Alternatives: statement.Alternatives{{Statement: other}}})), "47 more C13", "And 20 more lines.")
}

func TestNothingIsWrittenOfAbsurdNumbers(t *testing.T) {
	huge := decimal.New(1, 2000000000)
	for field, spoil := range map[string]func(*statement.Statement, *page.Options){
		"figures[0].series[0].values[0]": func(s *statement.Statement, _ *page.Options) { s.Figures[0].Series[0].Values[0] = huge },
		"alternatives[0].difference":     func(_ *statement.Statement, o *page.Options) { o.Alternatives[0].Difference = huge },
		"ours":                           func(_ *statement.Statement, o *page.Options) { o.Reconciliation.Ours = huge },
	} {
		s, opts := season(plainly)
		spoil(&s, &opts)
		var out bytes.Buffer
		if testkit.Problem(t, page.Write(&out, s, opts), rule.ErrInvalid, field); out.Len() > 0 {
			t.Errorf("%s: something was written", field)
		}
	}
}

func BenchmarkWrite(b *testing.B) {
	s := community(500)
	for b.Loop() {
		testkit.Must(0, page.Write(io.Discard, s, page.Options{}))
	}
}

func TestAPartysPageHasItsBalanceAndAdjustmentsInWords(t *testing.T) {
	var s statement.Statement
	testkit.Must(0, json.Unmarshal(testkit.Must(os.ReadFile("../testdata/v2/statement.json")), &s))
	var markup strings.Builder
	testkit.Must(0, page.Write(&markup, s, page.Options{}))
	testkit.Says(t, markup.String(), "A · 3 lines", "Rider U, effective 2011", "Balance · June 2012", "Closing balance", "$66.00",
		"Reservation payment", "True up, adjusted", "Adjusted from $112.00 to $100.00.", "!bonus-hours", "!holidays = nerc")
}
