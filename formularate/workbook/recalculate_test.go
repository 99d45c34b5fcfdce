package workbook_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"math"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/formularate/internal/sample"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
)

type place struct{ sheet, cell string }

// numbers returns the stored value of every cell that holds a number.
func numbers(f *excelize.File) map[place]float64 {
	found := map[place]float64{}
	for _, sheet := range f.GetSheetList() {
		for r, row := range testkit.Must(f.GetRows(sheet, excelize.Options{RawCellValue: true})) {
			for c, text := range row {
				cell := testkit.Must(excelize.CoordinatesToCellName(c+1, r+1))
				kind := testkit.Must(f.GetCellType(sheet, cell))
				if n, err := strconv.ParseFloat(text, 64); err == nil && kind != excelize.CellTypeInlineString && kind != excelize.CellTypeSharedString {
					found[place{sheet, cell}] = n
				}
			}
		}
	}
	return found
}

var storedValue = regexp.MustCompile(`</f><v>[^<]*</v>`)

// withoutStoredValues drops the value of every formula, so that whatever opens the
// file must calculate from scratch.
func withoutStoredValues(t *testing.T, data []byte) []byte {
	var out bytes.Buffer
	w, dropped := zip.NewWriter(&out), 0
	for _, part := range testkit.Must(zip.NewReader(bytes.NewReader(data), int64(len(data)))).File {
		content := testkit.Must(io.ReadAll(testkit.Must(part.Open())))
		dropped += len(storedValue.FindAll(content, -1))
		content = storedValue.ReplaceAll(content, []byte("</f>"))
		if bytes.Count(content, []byte("</f>")) != bytes.Count(content, []byte("</f></c>")) {
			t.Fatalf("%s still stores a value", part.Name)
		}
		testkit.Must(testkit.Must(w.Create(part.Name)).Write(content))
	}
	if dropped < 300 {
		t.Fatalf("only %d formulas stored a value", dropped)
	}
	testkit.Must(0, w.Close())
	return out.Bytes()
}

// An edit types a number into the first value of a row.
type edit struct {
	sheet, label string
	number       float64
}

func edited(t *testing.T, data []byte, edits []edit) []byte {
	if len(edits) == 0 {
		return data
	}
	f := open(data)
	for _, e := range edits {
		row, _ := rowOf(t, f, e.sheet, e.label)
		testkit.Must(0, f.SetCellValue(e.sheet, fmt.Sprintf("C%d", row), e.number))
	}
	return testkit.Must(f.WriteToBuffer()).Bytes()
}

func TestLibreOfficeRecalculatesToTheSameCents(t *testing.T) {
	soffice, err := exec.LookPath("soffice")
	if err != nil {
		t.Skip("LibreOffice is absent")
	}
	averaged := func() formularate.Input {
		in := sample.Detailed()
		in.Readings = formularate.Readings{CapitalStructure: formularate.AverageOfYearEnds, Amortization: formularate.WithGrossUp}
		return in
	}
	overTheCap := edit{"WS2 Capital", "Proprietary capital", 2150e6}
	cases := []struct {
		name  string
		input func() formularate.Input
		edits []edit
		// change does to the input what the edits do to the workbook.
		change func(*formularate.Input)
	}{
		{name: "as written", input: sample.Input},
		{name: "with every optional part", input: sample.Detailed},
		{name: "under the other readings", input: averaged},
		{"after inputs are changed", sample.Detailed, []edit{
			{"WS6 Accounts", "Station equipment (362)", 171_234_567.89},
			{"WS11 Plant", "General plant at 2014-03-31", 140e6},
			{"WS2 Capital", "State income tax rate", 0.085},
			{"WS7 Substations", "North", 3100},
		}, func(in *formularate.Input) {
			in.Form1Lines["207.62"] = testkit.Decs("171234567.89")
			in.Workpapers.GeneralPlant[3] = testkit.Dec("140000000")
			in.StateTaxRate = testkit.Given("0.085")
			in.Customers[0].Substations[0].PeakKW = testkit.Dec("3100")
		}},
		{"after equity is raised above its cap", sample.Input, []edit{
			overTheCap, {"WS2 Capital", "Cost of the dearest debt", 0.08}, {"WS2 Capital", "Cost of the dearest preferred stock", 0.09},
		}, func(in *formularate.Input) {
			in.Form1Lines["112.16"] = sample.Millions("2150")
			in.Workpapers.HighestDebtRate, in.Workpapers.HighestPreferredRate = testkit.Given("0.08"), testkit.Given("0.09")
		}},
	}

	dir := t.TempDir()
	profile := url.URL{Scheme: "file", Path: filepath.ToSlash(filepath.Join(dir, "profile"))}
	args := []string{"-env:UserInstallation=" + profile.String(), "--headless", "--convert-to", "xlsx", "--outdir", filepath.Join(dir, "out")}
	queue := func(name string, data []byte) {
		args = append(args, filepath.Join(dir, name+".xlsx"))
		testkit.Must(0, os.WriteFile(args[len(args)-1], withoutStoredValues(t, data), 0o600))
	}
	recalculated := func(name string) *excelize.File {
		return open(testkit.Must(os.ReadFile(filepath.Join(dir, "out", name+".xlsx"))))
	}
	for _, c := range cases {
		queue(c.name, edited(t, written(c.input()), c.edits))
	}
	queue("lacking", edited(t, written(sample.Input()), []edit{overTheCap}))
	if output, err := exec.CommandContext(t.Context(), soffice, args...).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}

	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			in := c.input()
			if c.change != nil {
				c.change(&in)
			}
			f := recalculated(c.name)
			got := numbers(f)
			for at, want := range numbers(open(written(in))) {
				if n, ok := got[at]; !ok || math.Abs(n-want) > 1e-12*max(math.Abs(want), 1) {
					t.Errorf("%v is %v, want %v", at, n, want)
				}
			}
			// Lines 12 to 19 of Worksheet 1 are the statement's lines.
			for i, l := range testkit.Must(formularate.Settle(in)).Statement.Lines {
				at := place{"WS1 Requirement", fmt.Sprintf("%c%d", 'C'+i/8, 18+i%8)}
				shown := testkit.Dec(strconv.FormatFloat(got[at], 'g', 15, 64)) // a spreadsheet keeps 15 digits
				testkit.Equal(t, l.Party+" "+string(l.Code), exact.Cents(shown), exact.Text(l.Amount))
			}
		})
	}
	t.Run("an input that an edit makes necessary is an error, not a zero", func(t *testing.T) {
		if _, row := rowOf(t, recalculated("lacking"), "WS1 Requirement", "Total revenue requirement"); !strings.HasPrefix(row[2], "#") {
			t.Errorf("the requirement is %s", row[2])
		}
	})
}
