package command

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/cli/clitest"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/vder"
)

const vderDoor door = "vder"

func TestVDERSample(t *testing.T) {
	vderDoor.golden(t, "statement.txt")
	vderDoor.golden(t, "elections.txt", "-elections")
	vderDoor.golden(t, "ledger.txt", "-ledger")
	vderDoor.golden(t, "elections.json", "-elections", "-format", "json")
}

func TestVDERTheLedgerIsPrintedInItsStoredForm(t *testing.T) {
	var l vder.Ledger
	if err := json.Unmarshal([]byte(clitest.Output(t, vderDoor, "-ledger", "-format", "json")), &l); err != nil || len(l.Entries) == 0 {
		t.Errorf("got %d entries, and error %v", len(l.Entries), err)
	}
}

func TestVDERBadCases(t *testing.T) {
	for _, c := range []struct{ old, replacement, want string }{
		{`"percent": "30"`, `"percent": "36"`, "satellites: the percentages add up to 101"},
		{`"environmental_per_kwh": "0.025",`, ``, "rates.environmental_per_kwh: is required"},
		{`"intermittent"`, `"dispatchable"`, "may have only Alternative 3"},
		{`"2019-07-10", "2019-08-09"`, `"2019-07-10", "2019-07-09"`, "read_dates[2]: 2019-07-09 is not after"},
		{`"2019-08-09"`, `"2019-08-10"`, "no value for the interval starting 2019-08-09 00:00 EDT"},
	} {
		clitest.Fails(t, vderDoor, c.want, "-case", vderDoor.edited(t, "case.json", c.old, c.replacement))
	}
}

func TestVDERAnElectionWithoutItsRateSaysWhy(t *testing.T) {
	out := clitest.Output(t, vderDoor, "-elections", "-case", vderDoor.edited(t, "case.json", `"capacity_2_per_kwh": "0.11",`, ``))
	if !strings.Contains(out, "Alternative 2 has no amount: rates.capacity_2_per_kwh: is required") {
		t.Errorf("got:\n%s", out)
	}
}

func TestVDERTheLedgerKeepsANameAsText(t *testing.T) {
	out := clitest.Output(t, vderDoor, "-ledger", "-case", vderDoor.edited(t, "case.json", slices.Repeat([]string{`"school"`, `"a\tb\u001b[2J"`}, 3)...))
	if !strings.Contains(out, "a b\ufffd[2J") {
		t.Errorf("got:\n%s", out)
	}
}

const conEdisonCase = "../../examples/vder/coned/case.json"

func TestVDERUnderOtherTerms(t *testing.T) {
	vderDoor.golden(t, "coned.txt", "-case", conEdisonCase)
}

func TestVDERLedgerForExcel(t *testing.T) {
	vderDoor.golden(t, "ledger.csv", "-ledger", "-format", "csv")
	sheets, text := cells(clitest.Output(t, vderDoor, "-format", "xlsx"))
	testkit.Says(t, strings.Join(sheets, " "), "Lines", "Notes", "Ledger")
	testkit.Says(t, text, "illustrative sample", "$11,400.00")
	sheets, _ = cells(clitest.Output(t, vderDoor, "-ledger", "-format", "xlsx"))
	testkit.Says(t, strings.Join(sheets, " "), "!Lines", "Ledger")
}
