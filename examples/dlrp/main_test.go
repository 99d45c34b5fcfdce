package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/examples/internal/cli/clitest"
	"github.com/ratebook-go/ratebook/internal/testkit"
)

func TestSample(t *testing.T) {
	clitest.Golden(t, program, "sample.txt")
	testkit.Says(t, clitest.Output(t, program, "-format", "html"), "Dropped for low usage: 2012-06-12", "<svg")
}

// writeCase writes the sample with one change, and returns the case's path.
func writeCase(t *testing.T, file, old, replacement string) string {
	t.Helper()
	dir := t.TempDir()
	for _, name := range []string{"case.json", "office.csv"} {
		content := string(testkit.Must(sample.ReadFile("sample/" + name)))
		if name == file {
			testkit.Says(t, content, old)
			content = strings.Replace(content, old, replacement, 1)
		}
		testkit.Must(0, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600))
	}
	return filepath.Join(dir, "case.json")
}

func TestBadInput(t *testing.T) {
	for _, c := range []struct{ name, file, old, replacement, want string }{
		{"a gap in an event hour", "office.csv", "2012-06-21T14:00", "2012-08-01T00:00", "2012-06-21 14:00 EDT"},
		{"too few baseline days", "case.json", `06-21T13:00:00-04:00", "hours": 5, "notified": "2012-06-21`, `06-05T13:00:00-04:00", "hours": 5, "notified": "2012-06-05`, "too few baseline days"},
		{"overlapping events", "case.json", `07-06T14`, `07-18T14`, "overlaps"},
		{"an event too short for its kind", "case.json", `"hours": 9`, `"hours": 6`, "events[2].hours"},
		{"a duplicate account", "case.json", `"accounts": [`, `"accounts": [{"id": "office", "contracted_kw": 1, "load": "office.csv"},`, "accounts[1].id"},
		{"a negative kW", "case.json", `"200"`, `"-200"`, "accounts[0].contracted_kw"},
		{"a missing kW", "case.json", `"contracted_kw": "200",`, ``, "accounts[0].contracted_kw"},
		{"an absurd exponent", "case.json", `"200"`, `2e999999999`, "accounts[0].contracted_kw"},
		{"an unknown field", "case.json", `"tier"`, `"tear"`, "unknown field"},
	} {
		t.Run(c.name, func(t *testing.T) {
			clitest.Fails(t, program, c.want, "-case", writeCase(t, c.file, c.old, c.replacement))
		})
	}
}

func TestStateOpensTheNextSummer(t *testing.T) {
	path := filepath.Join(t.TempDir(), "state.json")
	clitest.Output(t, program, "-case", writeCase(t, "case.json", `"200"`, `"400"`), "-save-state", path)
	next := writeCase(t, "case.json", "\"2012-05\",\n  \"through\": \"2012-10\"", `"2013-05", "through": "2013-05", "state": `+string(testkit.Must(os.ReadFile(path))))
	testkit.Says(t, clitest.Output(t, program, "-case", next, "-working"), "carried from 2012-07")
}

func TestBacktest(t *testing.T) {
	clitest.Golden(t, program, "backtest.txt", "-backtest")
	testkit.Says(t, clitest.Output(t, program, "-window", "14-18"), "4 hours from 14:00")
	clitest.Fails(t, program, "two clock hours", "-window", "18-14")
	clitest.Fails(t, program, "no day from 2012-05-01", "-backtest", "-case", writeCase(t, "case.json", `"2012-10"`, `"2012-05"`))
	clitest.Fails(t, program, "needs no baseline", "-backtest", "-case", writeCase(t, "case.json", `"load"`, `"delivery"`))
}
