package workbook_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"log"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/xuri/excelize/v2"

	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/formularate/internal/sample"
	"github.com/ratebook-go/ratebook/formularate/workbook"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func Example() {
	result, err := formularate.Settle(sample.Input()) // an invented utility
	if err != nil {
		log.Fatal(err)
	}
	var file bytes.Buffer
	if err := workbook.Write(&file, result); err != nil {
		log.Fatal(err)
	}
	f, err := excelize.OpenReader(&file)
	if err != nil {
		log.Fatal(err)
	}
	formula, _ := f.GetCellFormula("WS1 Requirement", "C26")
	fmt.Println(len(f.GetSheetList()), "sheets; the substation requirement is", formula)
	// Output: 18 sheets; the substation requirement is SUM(C18:C25)
}

func written(in formularate.Input) []byte {
	var file bytes.Buffer
	testkit.Must(0, workbook.Write(&file, testkit.Must(formularate.Settle(in))))
	return file.Bytes()
}

func open(data []byte) *excelize.File {
	return testkit.Must(excelize.OpenReader(bytes.NewReader(data)))
}

// rowOf returns the number and the shown cells of the first row with that description.
func rowOf(t *testing.T, f *excelize.File, sheet, label string) (int, []string) {
	t.Helper()
	for i, row := range testkit.Must(f.GetRows(sheet)) {
		if len(row) > 2 && row[1] == label {
			return i + 1, row
		}
	}
	t.Fatalf("%s has no row %q", sheet, label)
	return 0, nil
}

func TestSeventeenWorksheetsForAnAnalyst(t *testing.T) {
	f := open(written(sample.Input()))
	for i, name := range f.GetSheetList()[1:] {
		if !strings.HasPrefix(name, fmt.Sprintf("WS%d ", i+1)) {
			t.Errorf("sheet %d is %q", i+1, name)
		}
	}
	for _, c := range []struct{ sheet, label, want string }{
		{"WS1 Requirement", "Investment tax credit", "14|(72,000.00)|(154,560.00)|(12,240.00)|from WS 4, line 4"}, // 500,000 × each total plant factor
		{"WS2 Capital", "Long term debt", "3|400,000,000.00|40.0000%|5.0000%|2.0000%|from WS 2, line 31"},
		{"WS2 Capital", "Cost of the dearest debt", "|not given||||not given; required only where common equity is above its cap"},
		{"WS6 Accounts", "Rents (589)", "11|1,000,000.00|300,000.00|700,000.00|||Form 1 page 322 line 143, given directly; workpaper pole_rentals"},
		{"WS10 Depreciation", "Distribution station equipment", "|36200|2.3900%|printed in the tariff"},
	} {
		_, row := rowOf(t, f, c.sheet, c.label)
		for i := range row {
			row[i] = strings.TrimSpace(row[i])
		}
		if got := strings.Join(slices.Delete(row, 1, 2), "|"); got != c.want {
			t.Errorf("%s, %s:\n got %s\nwant %s", c.sheet, c.label, got, c.want)
		}
	}
}

func TestEveryNumberIsAFormulaOrAMarkedInput(t *testing.T) {
	f := open(written(sample.Detailed()))
	inputs := 0
	for at := range numbers(f) {
		formula := testkit.Must(f.GetCellFormula(at.sheet, at.cell))
		fill := testkit.Must(f.GetStyle(testkit.Must(f.GetCellStyle(at.sheet, at.cell)))).Fill.Color
		if marked := slices.Equal(fill, []string{"FFFF99"}); marked != (formula == "") {
			t.Errorf("%v has the formula %q and the fill %q", at, formula, fill)
		} else if marked {
			inputs++
		}
	}
	if inputs < 200 {
		t.Errorf("only %d inputs", inputs)
	}
}

func TestNamesStayText(t *testing.T) {
	in := sample.Input()
	const name = "=SUM(A1)"
	in.Customers[0].ID, in.Customers[0].Substations[0].Name = name, name
	f := open(written(in))
	for _, sheet := range []string{"WS7 Substations", "WS17 Charges"} {
		row, _ := rowOf(t, f, sheet, name)
		cell := fmt.Sprintf("B%d", row)
		if formula := testkit.Must(f.GetCellFormula(sheet, cell)); formula != "" || testkit.Must(f.GetCellType(sheet, cell)) != excelize.CellTypeInlineString {
			t.Errorf("%s!%s is not text; its formula is %q", sheet, cell, formula)
		}
	}
}

func TestControlAndReorderingCharactersAreCleaned(t *testing.T) {
	in := sample.Input()
	const name, clean = "a\x1b[2J\u202eb\nc", "a\ufffd[2J\ufffdb c"
	in.Customers[0].ID, in.Customers[0].Substations[0].Name, in.Filing.Respondent = name, name, name
	in.Rates.Depreciation = []formularate.DepreciationRate{{Account: name, Name: name, Rate: testkit.Given("0.02")}}
	f := open(written(in))
	for _, sheet := range f.GetSheetList() {
		testkit.Says(t, strings.Join(slices.Concat(testkit.Must(f.GetRows(sheet))...), "|"), clean, "!\x1b", "!\u202e", "!\n")
	}
}

func TestTheSameResultGivesTheSameBytes(t *testing.T) {
	if first, second := written(sample.Detailed()), written(sample.Detailed()); !bytes.Equal(first, second) {
		t.Error("two files differ")
	}
}

func TestWriteRefuses(t *testing.T) {
	err := workbook.Write(nil, formularate.Result{})
	testkit.Problem(t, err, rule.ErrMissing, "writer")
	testkit.Problem(t, err, rule.ErrMissing, "result")

	r, w := io.Pipe()
	r.CloseWithError(iotest.ErrTimeout)
	if err := workbook.Write(w, testkit.Must(formularate.Settle(sample.Input()))); !errors.Is(err, iotest.ErrTimeout) {
		t.Errorf("a failing writer gives %v", err)
	}
}

func TestFormularateLinksNeitherExcelizeNorTheReader(t *testing.T) {
	if _, err := exec.LookPath("go"); err != nil {
		t.Skip("the go command is absent")
	}
	deps := string(testkit.Must(exec.CommandContext(t.Context(), "go", "list", "-deps", "..").Output()))
	if !strings.Contains(deps, "formularate/internal/formula\n") {
		t.Fatalf("these are not formularate's dependencies:\n%s", deps)
	}
	for _, unwanted := range []string{"excelize", "formularate/form1", "formularate/workbook", "encoding/xml", "textfile"} {
		if strings.Contains(deps, unwanted) {
			t.Errorf("formularate links %s", unwanted)
		}
	}
}
