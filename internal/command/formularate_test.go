package command

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/ratebook-go/ratebook/casefile"
	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/internal/cli/clitest"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/statement"
)

const formularateDoor door = "formularate"

func TestFormulaRateSample(t *testing.T) {
	formularateDoor.golden(t, "requirements.txt")
	formularateDoor.golden(t, "charges.txt", "-charges", "-working")
	formularateDoor.golden(t, "true-up.csv", "-true-up", "-format", "csv")
	formularateDoor.golden(t, "readings.txt", "-charges", "-readings")
}

func TestFormulaRateWorkbookSaysThatTheSampleIsIllustrative(t *testing.T) {
	f := testkit.Must(excelize.OpenReader(strings.NewReader(clitest.Output(t, formularateDoor, "-format", "xlsx"))))
	if found := testkit.Must(f.SearchSheet("Notes", "illustrative sample", true)); len(found) != 1 {
		t.Errorf("the notes say so in %q", found)
	}
}

func TestFormulaRateANameStaysTextInCSV(t *testing.T) {
	out := clitest.Output(t, formularateDoor, "-case", formularateDoor.edited(t, "case.json", slices.Repeat([]string{"Hill Co-op", "=SUM(A1)"}, 13)...), "-charges", "-format", "csv")
	if !strings.Contains(out, "'=SUM(A1)") || regexp.MustCompile(`(?m)(^|,)"?=`).MatchString(out) {
		t.Errorf("a cell begins with =:\n%s", out)
	}
}

func TestFormulaRateBadCases(t *testing.T) {
	const form1 = `"form1": "form1.xbrl",`
	for want, pairs := range map[string][]string{
		"is 2024, but the Form 1 filing is for 2023": {"form1.xbrl", ">2024</ferc:ReportYear", ">2023</ferc:ReportYear"},
		"form1: form1.xbrl: ":                        {"form1.xbrl", "</xbrl>", ""},
		"lost.xbrl":                                  {"case.json", "form1.xbrl", "lost.xbrl"},
		"form1_lines.354.23: is required":            {"case.json", form1, ""},
		"not both":                                   {"case.json", form1, form1 + `"filing": {"lines": {"207.60": {}}},`},
		"workpapers.total_plant: has 12 amounts":     {"case.json", `["496000000", `, "["},
		"workpapers.payroll_tax":                     {"case.json", `"950000"`, `"950,000"`},
	} {
		clitest.Fails(t, formularateDoor, want, "-case", formularateDoor.edited(t, pairs[0], pairs[1:]...))
	}
}

func TestFormulaRateGreenMountainsCharges(t *testing.T) {
	folder := testkit.Shared(t, "cases/formularate-gmp-2021")
	var s statement.Statement
	testkit.Must(0, json.Unmarshal([]byte(clitest.Output(t, formularateDoor, "-case", filepath.Join(folder, "case.json"), "-charges", "-format", "json")), &s))
	working := string(testkit.Must(os.ReadFile(filepath.Join(folder, "working.txt"))))
	patterns := map[statement.Code]string{
		"substation-charge": `(?m)^PARTY: monthly substation charge ([\d.]+)`,
		"line-charge":       `(?m)^PARTY: .*monthly line charge ([\d.]+)`,
		"meter-charge":      `per delivery point ([\d.]+)`,
	}
	for _, l := range s.Lines {
		got := l.Amount
		if l.Code == "meter-charge" {
			got = l.Working[0].Steps[0].Value.Decimal.Round(2)
		}
		testkit.Equal(t, l.Party+" "+string(l.Code), got, regexp.MustCompile(strings.Replace(patterns[l.Code], "PARTY", l.Party, 1)).FindStringSubmatch(working)[1])
	}
	if len(s.Lines) != 6 {
		t.Errorf("%d lines, want 6", len(s.Lines))
	}
}

func TestFormulaRateSinceAnEarlierCase(t *testing.T) {
	earlier := formularateDoor.started(t, "workpapers.csv", "Payroll tax,950000", "Payroll tax,900000")
	s := formularateDoor.statement(t, "-since", earlier)
	want := formularateDoor.statement(t).Total().Sub(formularateDoor.statement(t, "-case", earlier).Total())
	if s.Lines[0].Code != "workpapers.payroll_tax" || !s.Total().Equal(want) || !want.IsPositive() {
		t.Errorf("%s moved most, and the total is %s; want %s", s.Lines[0].Code, s.Total().StringFixed(2), want.StringFixed(2))
	}
	clitest.Fails(t, formularateDoor, "-since absent.json: ", "-since", "absent.json")
}

func TestFormulaRateTakesThePublishedPrimeRates(t *testing.T) {
	path := formularateDoor.started(t, "case.json", `"prime-rates.csv"`, strconv.Quote(testkit.Shared(t, "data/ferc/MPRIME.csv")))
	// The published rate was 3.25% from April 2020 to February 2022.
	rates := testkit.Must(casefile.Read[rateCase](path)).Input.PrimeRates
	testkit.Equal(t, "the rate of 2021's third quarter", testkit.Must(formularate.QuarterlyRate(rates, testkit.Month("2021-07"))), "3.25")
}
