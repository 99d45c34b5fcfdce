package cli_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/cli"
	"github.com/ratebook-go/ratebook/internal/cli/clitest"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/stored"
	"github.com/ratebook-go/ratebook/internal/table/tabletest"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/statement"
)

// The tariff of these tests pays $3 for each kW, or, read otherwise, $2.
type (
	input struct {
		KW    decimal.Decimal `json:"kw"`
		Low   bool            `json:"low"`
		Load  interval.Series `json:"load"`
		State *state          `json:"state"`
	}
	result struct {
		statement statement.Statement
		state     state
	}
	state struct {
		Version int `json:"version"`
		Runs    int `json:"runs"`
	}
	plainState state

	program = cli.Program[input, result]
	job     = cli.Job[input, result]
	formats = cli.Formats[input, result]
)

func (s state) MarshalJSON() ([]byte, error) { return json.Marshal(plainState(s)) }

func (s *state) UnmarshalJSON(data []byte) error {
	return stored.Decode("state", 1, data, (*plainState)(s))
}

func settle(in input) (result, error) {
	if in.KW.IsNegative() {
		return result{}, errors.New("kw: is negative\nand \x1b[2J \u202ebesides")
	}
	rate, runs := 3, 1
	if in.Low {
		rate = 2
	}
	if in.State != nil {
		runs += in.State.Runs
	}
	return result{statement.Statement{Title: "Toy", Lines: []statement.Line{{
		Period: "2012-06", Party: "A", Code: "reservation", Amount: in.KW.Mul(exact.Int(rate)), Cite: "Toy 1", Summary: "kW at the rate.",
		Working: []statement.Step{{Label: "Contracted", Value: exact.Given(in.KW), Unit: statement.KW}},
	}}}, state{1, runs}}, nil
}

func alternatives(in input) (statement.Alternatives, error) {
	if in.Low {
		return nil, errors.New("no price today")
	}
	in.Low = true
	return statement.Alternatives{
		{Reading: statement.Reading{Name: "rate", Choice: "low", Text: "The rate is $2.", Cite: "Toy 2"}, Statement: testkit.Must(settle(in)).statement, Difference: in.KW.Neg()},
		{Reading: statement.Reading{Name: "rate", Choice: "none"}, Err: errors.New("there is no rate")},
	}, nil
}

func toy() program {
	var unit string
	kw := func(w io.Writer, j job) error {
		_, err := fmt.Fprintln(w, exact.Text(j.Case.KW), unit, j.Working, len(j.Notes))
		return err
	}
	return program{
		Entry: cli.Entry{
			Name: "toy", Command: "go run ./examples/toy", About: "Settles a toy tariff.", Manual: "docs/toy.md",
			Sample: fstest.MapFS{"case.json": {Data: []byte(`{"kw": "100"}`)}},
		},
		Settle: settle,
		State:  func(r result) json.Marshaler { return r.state },
		Flags:  func(set *flag.FlagSet) { set.StringVar(&unit, "unit", "kW", "call the unit `NAME`") },
		Main: cli.View[input, result]{
			Statement:    func(j job) (statement.Statement, error) { return j.Result.statement, nil },
			Alternatives: alternatives,
			Formats: formats{"kw": kw, "half": func(w io.Writer, j job) error {
				return errors.Join(kw(w, j), errors.New("stopped half way"))
			}},
		},
		Views: []cli.View[input, result]{
			{Flag: "size", Usage: "show the size", Formats: formats{"text": kw}},
			{Flag: "again", Usage: "show it again", Statement: func(j job) (statement.Statement, error) {
				if j.Case.Low {
					return statement.Statement{}, errors.New("not again")
				}
				return statement.Statement{Title: "Again", Lines: j.Result.statement.Lines}, nil
			}},
		},
	}
}

// bare is a program whose result is not a statement.
func bare() program {
	p := toy()
	return program{Entry: p.Entry, Settle: settle, Main: cli.View[input, result]{Formats: p.Views[0].Formats}}
}

// file writes a file of that name in a new folder.
func file(t *testing.T, name, content string) string {
	path := filepath.Join(t.TempDir(), name)
	testkit.Must(0, os.WriteFile(path, []byte(content), 0o600))
	return path
}

var has = testkit.Says

func Example() {
	toy().Run([]string{"-format", "csv"}, os.Stdout, io.Discard)
	// Output:
	// period,party,code,amount,cite,summary
	// 2012-06,A,reservation,300.00,Toy 1,kW at the rate. (illustrative sample)
}

func TestOnlyTheSampleIsCalledIllustrative(t *testing.T) {
	own := file(t, "case.json", `{"kw": 50}`)
	for _, format := range []string{"text", "JSON", "csv", "html"} {
		has(t, clitest.Output(t, toy(), "-format", format), "300.00", "illustrative sample") // 100 kW × $3
		got := clitest.Output(t, toy(), "-format", format, "-case", own)
		if has(t, got, "150.00"); strings.Contains(got, "illustrative") {
			t.Errorf("%s: a user's case is called illustrative", format)
		}
	}
}

func TestWorkingIsOnRequest(t *testing.T) {
	has(t, clitest.Output(t, toy(), "-working"), "Contracted: 100 kW")
	if strings.Contains(clitest.Output(t, toy()), "Contracted") {
		t.Error("the working was not asked for")
	}
}

func TestWhatTheReadersAssumedIsNoted(t *testing.T) {
	name := file(t, "case.json", `{"kw": 1, "note": "From the June bill.", "load": "load.csv"}`)
	rows := "start,kWh\n2012-06-01T00:00:00-04:00,1\n2012-06-01T01:00:00-04:00,2\n2012-06-01T01:00:00-04:00,2\n"
	testkit.Must(0, os.WriteFile(filepath.Join(filepath.Dir(name), "load.csv"), []byte(rows), 0o600))
	has(t, clitest.Output(t, toy(), "-case", name), "- From the June bill.", "load.csv")
	for _, format := range []string{"csv", "kw"} {
		var stderr strings.Builder
		if status := toy().Run([]string{"-case", name, "-format", format}, io.Discard, &stderr); status != 0 {
			t.Errorf("exit status %d", status)
		}
		has(t, stderr.String(), "toy: note: From the June bill.\n", "load.csv")
	}
}

func TestReadingsAndCompareInEveryFormat(t *testing.T) {
	paid := file(t, "paid.csv", "period,code,amount\nJun-12,reservation,200\n2012-07,fee,(1)\n")
	clitest.Golden(t, toy(), "both.txt", "-readings", "-compare", paid)
	clitest.Golden(t, toy(), "both.json", "-readings", "-compare", paid, "-format", "json")
	has(t, clitest.Output(t, toy(), "-readings", "-compare", paid, "-format", "html"), `id="alternatives"`, `id="paid"`, "-$100.00")
	has(t, clitest.Output(t, toy(), "-readings", "-format", "csv"), "rate,low,-100.00,200.00,") // 100 kW × $2
	has(t, clitest.Output(t, toy(), "-compare", paid, "-format", "csv"), "2012-06,A,reservation,300.00,200.00,-100.00,rate = low\n")
	for _, format := range []string{"text", "json", "html"} {
		if got := clitest.Output(t, toy(), "-compare", paid, "-format", format); strings.Contains(got, "there is no rate") {
			t.Errorf("%s: the readings are listed without -readings", format)
		}
	}
}

func TestAStatementSettledUnderAnotherReadingIsTracedToIt(t *testing.T) {
	low := file(t, "case.json", `{"kw": "100", "low": true}`)
	for _, format := range []string{"json", "csv"} {
		theirs := file(t, "theirs", clitest.Output(t, toy(), "-case", low, "-format", format))
		has(t, clitest.Output(t, toy(), "-compare", theirs, "-format", "json"), "Every amount agrees under the reading rate = low.")
		ours := file(t, "ours", clitest.Output(t, toy(), "-format", format))
		has(t, clitest.Output(t, toy(), "-compare", ours), "agree with the statement to the cent")
	}
}

func TestCompareTakesAToleranceAndASheet(t *testing.T) {
	// The statement is $300.00, which is 50 cents less than June's sheet.
	paid := file(t, "paid.xlsx", tabletest.Workbook(
		tabletest.Sheet{Name: "May", CSV: "period,amount\n2012-05,1"}, tabletest.Sheet{Name: "June", CSV: "period,amount\n2012-06,300.50"}))
	for tolerance, want := range map[string]string{"0.49": "300.00,300.50,0.50", "$0.50": "!300.50"} {
		has(t, clitest.Output(t, toy(), "-compare", paid, "-sheet", "june", "-tolerance", tolerance, "-format", "csv"), want)
	}
	clitest.Fails(t, toy(), "sheet", "-compare", paid)
	clitest.Fails(t, toy(), "zero or more", "-compare", paid, "-tolerance", "-1")
	clitest.Fails(t, toy(), "need -compare", "-tolerance", "1")
}

func TestAProgramAddsFlagsViewsAndFormats(t *testing.T) {
	has(t, clitest.Output(t, toy(), "-format", "kw", "-unit", "kilowatts", "-working"), "100 kilowatts true 1\n")
	has(t, clitest.Output(t, toy(), "-size"), "This is an illustrative sample", "\n\n100 kW false 1\n")
	has(t, clitest.Output(t, toy(), "-again", "-format", "html"), "<h1>Again (illustrative sample)</h1>")
	has(t, clitest.Output(t, bare(), "-case", file(t, "case.json", `{"kw": 7}`)), "7  false 0\n")
}

func TestHelpListsTheFlagsThatApply(t *testing.T) {
	clitest.Golden(t, toy(), "help.txt", "-h")
	clitest.Golden(t, bare(), "help-bare.txt", "--help")
}

func TestErrors(t *testing.T) {
	low := file(t, "low.json", `{"kw": 1, "low": true}`)
	for _, c := range []struct {
		program program
		want    string
		args    []string
	}{
		{toy(), "toy: flag provided but not defined: -nope (-h lists the flags)", []string{"-nope"}},
		{toy(), `unexpected argument "case.json"`, []string{"case.json"}},
		{toy(), "-case: it is empty", []string{"-case", ""}},
		{toy(), "-case: it was already given", []string{"-case", low, "-case", low}},
		{toy(), "-format pdf is not available; choose text, json, csv, html, xlsx, half, kw", []string{"-format", "pdf"}},
		{toy(), "-size with -format html is not available; choose text", []string{"-size", "-format", "html"}},
		{toy(), "only one of -size and -again", []string{"-size", "-again"}},
		{toy(), "-compare needs a statement, and -format kw is not one", []string{"-format", "kw", "-compare", low}},
		{toy(), "-readings does not apply", []string{"-again", "-readings"}},
		{toy(), "-working does not fit", []string{"-format", "csv", "-working"}},
		{toy(), "a CSV file holds one table", []string{"-format", "csv", "-readings", "-compare", low}},
		{bare(), "-readings needs a statement", []string{"-readings"}},
		{bare(), "-save-state does not apply", []string{"-save-state", low}},
		{toy(), "absent.json", []string{"-case", "absent.json"}},
		{toy(), "kww", []string{"-case", file(t, "case.json", `{"kww": 1}`)}},
		{toy(), "toy: kw: is negative\ntoy: and \ufffd[2J \ufffdbesides\n", []string{"-case", file(t, "case.json", `{"kw": -1}`)}},
		{toy(), "must be in whole cents", []string{"-case", file(t, "case.json", `{"kw": 0.001}`)}},
		{toy(), "stopped half way", []string{"-format", "half"}},
		{toy(), "not again", []string{"-again", "-case", low}},
		{toy(), "no price today", []string{"-readings", "-case", low}},
		{toy(), "toy: absent.csv: ", []string{"-compare", "absent.csv"}},
		{toy(), `paid.csv: line 2: "soon" is not an amount`, []string{"-compare", file(t, "paid.csv", "period,amount\n2012-06,soon")}},
	} {
		clitest.Fails(t, c.program, c.want, c.args...)
	}
}

func TestAFailedWriteIsAnError(t *testing.T) {
	reader, closed := io.Pipe()
	reader.Close()
	var stderr bytes.Buffer
	if status := toy().Run(nil, closed, &stderr); status != 1 || !strings.Contains(stderr.String(), "closed pipe") {
		t.Errorf("exit status %d, stderr %q", status, &stderr)
	}
}
