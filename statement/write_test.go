package statement_test

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"
	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/statement"
)

// writers returns every way to write s, also as an alternative.
func writers(s statement.Statement) []func(io.Writer) error {
	list := statement.Alternatives{{Statement: s}}
	return []func(io.Writer) error{
		func(w io.Writer) error { return s.WriteText(w, statement.TextOptions{Working: true}) },
		s.WriteCSV, list.WriteText, list.WriteCSV,
	}
}

func allForms(t *testing.T, s statement.Statement) string {
	out := bytes.NewBuffer(testkit.Must(s.MarshalJSON()))
	for _, write := range writers(s) {
		if err := write(out); err != nil {
			t.Fatal(err)
		}
	}
	return out.String()
}

func text(s statement.Statement, opts statement.TextOptions) string {
	var out strings.Builder
	testkit.Must(0, s.WriteText(&out, opts))
	return out.String()
}

func TestTextLayout(t *testing.T) {
	testkit.Golden(t, "testdata/plain.txt", []byte(text(sample(), statement.TextOptions{})))
	testkit.Golden(t, "testdata/working.txt", []byte(text(sample(), statement.TextOptions{Working: true})))
}

func TestTextSaysWhoOwesTheTotal(t *testing.T) {
	for direction, want := range map[statement.Direction]string{
		0: "Total", statement.ToParty: "Total owed by the utility", statement.ToUtility: "Total owed to the utility",
	} {
		if got := text(statement.Statement{Direction: direction}, statement.TextOptions{}); got != "Statement\n=========\n\n"+want+"  $0.00\n" {
			t.Errorf("%q: got %q", direction, got)
		}
	}
}

func TestTextWrapsAndLosesNoWord(t *testing.T) {
	s, long := sample(), strings.Repeat("wörd ", 50)
	step := &s.Lines[0].Working[0].Steps[0]
	s.Title, s.Notes[0].Text, s.Lines[0].Summary, step.Formula, step.Figure.Series[0].Name = long, long, long, long, long
	got := text(s, statement.TextOptions{Working: true})
	if n := strings.Count(got, "wörd"); n != 5*50 {
		t.Errorf("%d words, want 250", n)
	}
	for line := range strings.SplitSeq(got, "\n") {
		if utf8.RuneCountInString(line) > 88 || strings.HasSuffix(line, " ") {
			t.Errorf("too long, or ends in a space: %q", line)
		}
	}
}

func TestControlCharactersAreNeutralised(t *testing.T) {
	const hostile = "x\x1b[2J\r\nTotal\u202e\u0085\xff"
	s := sample()
	step := &s.Lines[0].Working[0].Steps[0]
	s.Title, s.Lines[0].Party, s.Lines[0].Summary, s.Notes[0].Text, s.Readings[0].Choice = hostile, hostile, hostile, hostile, hostile
	step.Label, step.Figure.Axis, step.Figure.Labels[0], step.Figure.MarkedAs = hostile, hostile, hostile, hostile
	for i, write := range writers(s)[:2] {
		var out strings.Builder
		testkit.Must(0, write(&out))
		if got := out.String(); strings.ContainsAny(got, "\x1b\r\u202e\u0085") || strings.Contains(got, "2J\n") || !utf8.ValidString(got) || !strings.Contains(got, "x\ufffd[2J") {
			t.Errorf("writer %d: %q", i, got)
		}
	}
}

func TestCSVKeepsTextAsTextAndAmountsAsNumbers(t *testing.T) {
	for party, want := range map[string]string{
		"=SUM(A1)": "'=SUM(A1)", "+1": "'+1", "-1": "'-1", "@cmd": "'@cmd", "\t=1": "' =1", "'=1": "''=1",
		`Smith, "Jr"`: `Smith, "Jr"`, "A-1": "A-1", "'Tis": "'Tis", "": "",
	} {
		var out bytes.Buffer
		s := statement.Statement{Lines: []statement.Line{{Period: "2012", Party: party, Code: "c", Amount: testkit.Dec("-1234.5"), Cite: cite, Summary: party}}}
		testkit.Must(0, s.WriteCSV(&out))
		rows := [][]string{{"period", "party", "code", "amount", "cite", "summary"}, {"2012", want, "c", "-1234.50", cite, want}}
		if diff := cmp.Diff(rows, testkit.Must(csv.NewReader(&out).ReadAll())); diff != "" {
			t.Error(diff)
		}
	}
}

func TestFormsIgnoreDecimalsGlobals(t *testing.T) {
	want := allForms(t, sample())
	flip := func() {
		decimal.DivisionPrecision = 16 - decimal.DivisionPrecision
		for _, global := range []*bool{&decimal.MarshalJSONWithoutQuotes, &decimal.TrimTrailingZeros, &decimal.UseScientificNotation} {
			*global = !*global
		}
	}
	flip()
	defer flip()
	if diff := cmp.Diff(want, allForms(t, sample())); diff != "" {
		t.Error(diff)
	}
}

func TestWritersReportAFailedWrite(t *testing.T) {
	reader, closed := io.Pipe()
	reader.Close()
	for i, write := range writers(sample()) {
		if err := write(closed); !errors.Is(err, io.ErrClosedPipe) || write(nil) == nil {
			t.Errorf("writer %d: got %v, or took a nil writer", i, err)
		}
	}
}

func TestAlternatives(t *testing.T) {
	higher := sample()
	higher.Lines[2].Amount = testkit.Dec("6") // from -12, so 1,644 + 18
	list := statement.Alternatives{
		{Reading: statement.Reading{Name: "cap", Choice: "mean", Text: "The mean is capped.", Cite: cite}, Statement: higher, Difference: testkit.Dec("18")},
		{Reading: statement.Reading{Name: "floor", Choice: "zero"}, Statement: sample()},
		{Reading: statement.Reading{Name: "holidays", Choice: "federal"}, Err: errors.New("too few days\nin June"), Difference: decimal.New(1, 2000000000)},
	}
	var out strings.Builder
	testkit.Must(0, errors.Join(list.WriteText(&out), list.WriteCSV(&out), list[:0].WriteText(&out)))
	const want = `What another reading would change
---------------------------------
Reading                 Change      Total
cap = mean             +$18.00  $1,662.00
    The mean is capped. [Rider U (J)(4)]
floor = zero             $0.00  $1,644.00
holidays = federal  not priced
    It cannot be settled: too few days in June
reading,choice,difference,total,cite,text,error
cap,mean,18.00,1662.00,Rider U (J)(4),The mean is capped.,
floor,zero,0.00,1644.00,,,
holidays,federal,,,,,too few days in June
What another reading would change
---------------------------------
There is no other reading.
`
	if diff := cmp.Diff(want, out.String()); diff != "" {
		t.Error(diff)
	}
}
