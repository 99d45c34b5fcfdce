package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/examples/internal/cli/clitest"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/vder"
)

func TestSample(t *testing.T) {
	clitest.Golden(t, program, "statement.txt")
	clitest.Golden(t, program, "elections.txt", "-elections")
	clitest.Golden(t, program, "ledger.txt", "-ledger")
	clitest.Golden(t, program, "elections.json", "-elections", "-format", "json")
}

// edited returns the path of a copy of the sample, with pairs of old and new text
// replaced in its case file.
func edited(t *testing.T, pairs ...string) string {
	t.Helper()
	dir := t.TempDir()
	testkit.Must(0, os.CopyFS(dir, sample))
	path := filepath.Join(dir, "sample", "case.json")
	text := strings.NewReplacer(pairs...).Replace(string(testkit.Must(os.ReadFile(path))))
	testkit.Must(0, os.WriteFile(path, []byte(text), 0o644))
	return path
}

func TestTheLedgerIsPrintedInItsStoredForm(t *testing.T) {
	var l vder.Ledger
	if err := json.Unmarshal([]byte(clitest.Output(t, program, "-ledger", "-format", "json")), &l); err != nil || len(l.Entries) == 0 {
		t.Errorf("got %d entries, and error %v", len(l.Entries), err)
	}
}

func TestBadCases(t *testing.T) {
	for _, c := range []struct{ old, replacement, want string }{
		{`"percent": "30"`, `"percent": "36"`, "satellites: the percentages add up to 101"},
		{`"environmental_per_kwh": "0.025",`, ``, "rates.environmental_per_kwh: is required"},
		{`"intermittent"`, `"dispatchable"`, "may have only Alternative 3"},
		{`"2019-07-10", "2019-08-09"`, `"2019-07-10", "2019-07-09"`, "read_dates[2]: 2019-07-09 is not after"},
		{`"2019-08-09"`, `"2019-08-10"`, "lbmp: no value for the interval starting 2019-08-09 00:00 EDT"},
	} {
		clitest.Fails(t, program, c.want, "-case", edited(t, c.old, c.replacement))
	}
}

func TestAnElectionWithoutItsRateSaysWhy(t *testing.T) {
	out := clitest.Output(t, program, "-elections", "-case", edited(t, `"capacity_2_per_kwh": "0.11",`, ``))
	if !strings.Contains(out, "Alternative 2 has no amount: rates.capacity_2_per_kwh: is required") {
		t.Errorf("got:\n%s", out)
	}
}

func TestTheLedgerKeepsANameAsText(t *testing.T) {
	out := clitest.Output(t, program, "-ledger", "-case", edited(t, `"school"`, `"a\tb\u001b[2J"`))
	if !strings.Contains(out, "a b\ufffd[2J") {
		t.Errorf("got:\n%s", out)
	}
}
