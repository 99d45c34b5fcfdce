package command

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/ratebook-go/ratebook/internal/cli/clitest"
	"github.com/ratebook-go/ratebook/internal/testkit"
)

const dlrpDoor door = "dlrp"

func TestDLRPSample(t *testing.T) {
	dlrpDoor.golden(t, "sample.txt")
	testkit.Says(t, clitest.Output(t, dlrpDoor, "-format", "html"), "Dropped for low usage: 2012-06-12", "<svg")
}

func TestDLRPBadInput(t *testing.T) {
	for _, c := range []struct{ name, file, old, replacement, want string }{
		{"a gap in an event hour", "office.csv", "2012-06-21T14:00", "2012-08-01T00:00", "2012-06-21 14:00 EDT"},
		{"too few baseline days", "case.json", `06-21T13:00:00-04:00", "hours": 5, "notified": "2012-06-21`, `06-05T13:00:00-04:00", "hours": 5, "notified": "2012-06-05`, "too few baseline days"},
		{"overlapping events", "case.json", `07-06T14`, `07-18T14`, "overlaps"},
		{"a duplicate account", "case.json", `"accounts": [`, `"accounts": [{"id": "office", "contracted_kw": 1, "load": "office.csv"},`, "accounts[1].id"},
		{"a negative kW", "case.json", `"200"`, `"-200"`, "accounts[0].contracted_kw"},
		{"a missing kW", "case.json", `"contracted_kw": "200",`, ``, "accounts[0].contracted_kw"},
		{"an absurd exponent", "case.json", `"200"`, `2e999999999`, "accounts[0].contracted_kw"},
		{"an unknown field", "case.json", `"tier"`, `"tear"`, "unknown field"},
	} {
		t.Run(c.name, func(t *testing.T) {
			clitest.Fails(t, dlrpDoor, c.want, "-case", dlrpDoor.edited(t, c.file, c.old, c.replacement))
		})
	}
}

func TestDLRPStateOpensTheNextSummer(t *testing.T) {
	path := filepath.Join(t.TempDir(), "state.json")
	clitest.Output(t, dlrpDoor, "-case", dlrpDoor.edited(t, "case.json", `"200"`, `"400"`), "-save-state", path)
	next := dlrpDoor.edited(t, "case.json", "\"2012-05\",\n  \"through\": \"2012-10\"", `"2013-05", "through": "2013-05", "state": `+string(testkit.Must(os.ReadFile(path))))
	testkit.Says(t, clitest.Output(t, dlrpDoor, "-case", next, "-working"), "carried from 2012-07")
}

func TestDLRPBacktest(t *testing.T) {
	dlrpDoor.golden(t, "backtest.txt", "-backtest")
	testkit.Says(t, clitest.Output(t, dlrpDoor, "-window", "14-18"), "4 hours from 14:00")
	clitest.Fails(t, dlrpDoor, "two clock hours", "-window", "18-14")
	clitest.Fails(t, dlrpDoor, "no day from 2012-05-01", "-backtest", "-case", dlrpDoor.edited(t, "case.json", `"2012-10"`, `"2012-05"`))
	clitest.Fails(t, dlrpDoor, "needs no baseline", "-backtest", "-case", dlrpDoor.edited(t, "case.json", `"load"`, `"delivery"`))
}
