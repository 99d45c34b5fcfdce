package command

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/cli/clitest"
	"github.com/ratebook-go/ratebook/internal/exact"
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
	testkit.Says(t, clitest.Output(t, vderDoor, "-case", conEdisonCase, "-party", "bank"), "(illustrative sample)")
	testkit.Says(t, content("../../docs/command.md"), "ratebook vder -case "+strings.TrimPrefix(conEdisonCase, "../../"))
}

func TestVDERLedgerForExcel(t *testing.T) {
	vderDoor.golden(t, "ledger.csv", "-ledger", "-format", "csv")
	sheets, text := cells(clitest.Output(t, vderDoor, "-format", "xlsx"))
	testkit.Says(t, strings.Join(sheets, " "), "Lines", "Notes", "Ledger")
	testkit.Says(t, text, "illustrative sample", "$11,400.00")
	sheets, _ = cells(clitest.Output(t, vderDoor, "-ledger", "-format", "xlsx"))
	testkit.Says(t, strings.Join(sheets, " "), "!Lines", "Ledger")
}

// typicalYear writes a case of 2 kW in every hour at $30/MWh, whose output is laid out
// as PVWatts does and whose prices are of an earlier year.
func typicalYear(t *testing.T, forecast string) string {
	var output, prices strings.Builder
	output.WriteString("PVWatts: Hourly PV Performance Data,,,\nMonth,Day,Hour,AC System Output (W)\n")
	prices.WriteString("start,price $/MWh\n")
	for i := range 8760 {
		hour := time.Date(2019, time.January, 1, i, 0, 0, 0, time.FixedZone("", -5*60*60))
		fmt.Fprintf(&output, "%d,%d,%d,2000\n", hour.Month(), hour.Day(), hour.Hour())
		fmt.Fprintf(&prices, "%s,30\n", hour.Format(time.RFC3339))
	}
	path := file(t, "case.json", `{
		"project": {"kind": "on-site", "eligibility_date": "2024-06-01", "interconnection_date": "2025-07-01"},
		"meter": {"file": "pvwatts.csv", "year": 2025, "channel": "received", "multiplier": "50"},
		"lbmp": "lbmp.csv", "loss_factor": "1", "read_dates": ["2025-07-01", "2026-01-01", "2026-07-01"],
		"rates": {"capacity_per_kwh": "0", "environmental_per_kwh": "0.02", "drv_per_kwh": "0"},
		"forecast": `+forecast+`}`)
	testkit.Must(0, os.WriteFile(filepath.Join(filepath.Dir(path), "pvwatts.csv"), []byte(output.String()), 0o600))
	testkit.Must(0, os.WriteFile(filepath.Join(filepath.Dir(path), "lbmp.csv"), []byte(prices.String()), 0o600))
	return path
}

func TestVDERForecastsFromATypicalYear(t *testing.T) {
	path := typicalYear(t, `{"years": 2, "degradation_percent": "10", "energy_escalation_percent": "10"}`)
	// 876,000 kWh × ($0.03 + $0.02) + 788,400 kWh × ($0.033 + $0.02)
	testkit.Equal(t, "total", vderDoor.statement(t, "-case", path, "-forecast").Total(), "85585.20")
	testkit.Says(t, clitest.Output(t, vderDoor, "-case", path, "-forecast"), "This is a forecast", "Forecast of cents per kWh", "!Billing period from")
	testkit.Says(t, clitest.Output(t, vderDoor, "-case", path, "-forecast", "-working"), "Billing period from 2027-01-01")
}

func TestVDERAForecastNeedsAYearAndItsAssumptions(t *testing.T) {
	months := vderDoor.started(t, "case.json")
	clitest.Fails(t, vderDoor, "less than a year", "-forecast", "-case", months)
	clitest.Fails(t, vderDoor, `vder -forecast -init DIR" writes a case`, "-forecast", "-case", months)
	short := typicalYear(t, `{"years": 2}`)
	change(t, short, `"pvwatts.csv", "year": 2025`, `"day.csv"`)
	testkit.Must(0, os.WriteFile(filepath.Join(filepath.Dir(short), "day.csv"), []byte("start,kWh\n2025-07-01 00:00,1\n2025-07-01 01:00,1\n"), 0o600))
	clitest.Fails(t, vderDoor, "less than a year (day.csv)", "-forecast", "-case", short)
	clitest.Fails(t, vderDoor, "forecast.years: is required", "-forecast", "-case", typicalYear(t, `{}`))
}

func TestVDERTheForecastHasASampleToEdit(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "case.json")
	testkit.Says(t, clitest.Output(t, vderDoor, "-forecast", "-init", dir), "docs/forecast.md", "vder -forecast -case "+path)
	clitest.Fails(t, vderDoor, "-init takes no other flag", "-forecast", "-init", t.TempDir(), "-working")
	clitest.Fails(t, vderDoor, "-init takes no other flag", "-ledger", "-init", t.TempDir())

	sample := vderDoor.statement(t, "-forecast")
	testkit.Says(t, fmt.Sprint(sample.Title, sample.Notes), "through 2050-12-31 (illustrative sample)", "!lacks a series")
	testkit.Equal(t, "the written case", vderDoor.statement(t, "-forecast", "-case", path).Total(), exact.Text(sample.Total()))
	var first decimal.Decimal
	for _, l := range sample.Lines {
		if l.Period == "2026" {
			first = first.Add(l.Amount)
		}
	}
	testkit.Equal(t, "year 0", first, exact.Text(vderDoor.statement(t, "-case", path).Total()))
}

func TestVDERTheStarterSurvivesExcelsDates(t *testing.T) {
	path := vderDoor.started(t, "bills.csv", "2019-06-10", "6/10/2019", "2019-06-10", "6/10/2019", "2019-07-10", "7/10/2019", "2019-07-10", "7/10/2019")
	if clitest.Output(t, vderDoor, "-ledger", "-format", "csv", "-case", path) != clitest.Output(t, vderDoor, "-ledger", "-format", "csv") {
		t.Error("the ledger differs from the sample's")
	}
}

func TestVDERACorrectionIsPostedInTheNextMonth(t *testing.T) {
	month := func(pairs ...string) string {
		return vderDoor.started(t, "case.json", append(pairs,
			`{"file": "bills.csv", "date_order": "month-first"}`, "[]", `{"file": "distributions.csv", "date_order": "month-first"}`, "[]")...)
	}
	dir := t.TempDir()
	billed, state, fix := filepath.Join(dir, "june.json"), filepath.Join(dir, "state.json"), filepath.Join(dir, "fix.json")
	clitest.Output(t, vderDoor, "-case", month(`, "2019-08-09"]`, "]"), "-out", billed, "-save-state", state)
	clitest.Output(t, vderDoor, "-case", month(`, "2019-08-09"]`, "]", `"0.025"`, `"0.035"`), "-adjust", billed, "-out", fix)
	july := month(`["2019-06-10", `, "[", `{"version": 2, "read_date": "2019-06-10", "unit": "$"}`, fmt.Sprintf("%q", state))

	// 85,594 kWh × 65% earn $1,947.26 at $0.035, and earned $1,390.90 at $0.025.
	plain := vderDoor.statement(t, "-case", july, "-party", "homes")
	posted := vderDoor.statement(t, "-case", july, "-party", "homes", "-post", fix)
	testkit.Equal(t, "the lines", posted.Total().Sub(plain.Total()), "556.36")
	testkit.Equal(t, "the balance", posted.Balances[0].Closing.Sub(plain.Balances[0].Closing), "556.36")

	clitest.Fails(t, vderDoor, "not a month's own statement", "-case", july, "-post", billed)
	clitest.Fails(t, vderDoor, "-post: "+fix, "-case", july, "-post", fix, "-post", fix)
	clitest.Fails(t, vderDoor, "is not before this run", "-post", fix)
	clitest.Fails(t, vderDoor, "a forecast has no ledger", "-forecast", "-post", fix)
}
