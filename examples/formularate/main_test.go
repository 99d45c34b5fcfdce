package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/ratebook-go/ratebook/examples/internal/cli/clitest"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/statement"
)

func TestSample(t *testing.T) {
	clitest.Golden(t, program, "requirements.txt")
	clitest.Golden(t, program, "charges.txt", "-charges", "-working")
	clitest.Golden(t, program, "true-up.csv", "-true-up", "-format", "csv")
	clitest.Golden(t, program, "readings.txt", "-charges", "-readings")
}

func TestWorkbookSaysThatTheSampleIsIllustrative(t *testing.T) {
	f := testkit.Must(excelize.OpenReader(strings.NewReader(clitest.Output(t, program, "-format", "xlsx"))))
	if found := testkit.Must(f.SearchSheet("Notes", "illustrative sample", true)); len(found) != 1 {
		t.Errorf("the notes say so in %q", found)
	}
}

// changed writes the sample with some text replaced, and returns the case's path.
func changed(t *testing.T, pairs ...string) string {
	dir := t.TempDir()
	for _, name := range []string{"case.json", "form1.xbrl"} {
		text := strings.NewReplacer(pairs...).Replace(string(testkit.Must(sample.ReadFile("sample/" + name))))
		testkit.Must(0, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600))
	}
	return filepath.Join(dir, "case.json")
}

func TestANameStaysTextInCSV(t *testing.T) {
	out := clitest.Output(t, program, "-case", changed(t, "Hill Co-op", "=SUM(A1)"), "-charges", "-format", "csv")
	if !strings.Contains(out, "'=SUM(A1)") || regexp.MustCompile(`(?m)(^|,)"?=`).MatchString(out) {
		t.Errorf("a cell begins with =:\n%s", out)
	}
}

func TestBadCases(t *testing.T) {
	const form1 = `"form1": "form1.xbrl",`
	for want, pairs := range map[string][]string{
		"is 2024, but the Form 1 filing is for 2023": {">2024</ferc:ReportYear", ">2023</ferc:ReportYear"},
		"form1: form1.xbrl: ":                        {"</xbrl>", ""},
		"lost.xbrl":                                  {"form1.xbrl", "lost.xbrl"},
		"form1_lines.354.23: is required":            {form1, ""},
		"not both":                                   {form1, form1 + `"filing": {"lines": {"207.60": {}}},`},
		"workpapers.total_plant: has 12 amounts":     {`["496000000", `, "["},
		"workpapers.payroll_tax":                     {`"950000"`, `"950,000"`},
	} {
		clitest.Fails(t, program, want, "-case", changed(t, pairs...))
	}
}

func TestGreenMountainsCharges(t *testing.T) {
	folder := testkit.Shared(t, "cases/formularate-gmp-2021")
	var s statement.Statement
	testkit.Must(0, json.Unmarshal([]byte(clitest.Output(t, program, "-case", filepath.Join(folder, "case.json"), "-charges", "-format", "json")), &s))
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
