package sheets_test

import (
	"bytes"
	"encoding/json"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"github.com/ratebook-go/ratebook/internal/sheets"
	. "github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/statement"
)

func reopened(list ...sheets.Sheet) *excelize.File {
	var data bytes.Buffer
	Must(0, sheets.Write(&data, list...))
	return Must(excelize.OpenReader(&data))
}

func TestNumbersAreNumbersAndTextStaysText(t *testing.T) {
	sheet := sheets.Sheet{Name: "T", Headings: []string{"=head"}, Rows: [][]sheets.Cell{{
		sheets.Text("0012345"), sheets.Text("=1+1"), sheets.Text("_x0041_\u202e"), sheets.Dollars(Dec("-1656.1")), sheets.Number(Dec("0.02741")),
	}}}
	book := reopened(sheet)
	for cell, want := range map[string]string{"A1": "=head", "A2": "0012345", "B2": "=1+1", "C2": "_x0041_\ufffd", "D2": "-1656.1", "E2": "0.02741"} {
		isText := Must(book.GetCellType("T", cell)) == excelize.CellTypeInlineString
		got := Must(book.GetCellValue("T", cell, excelize.Options{RawCellValue: true}))
		if got != want || isText != (cell < "D") || Must(book.GetCellFormula("T", cell)) != "" {
			t.Errorf("%s holds %q (text: %v), want %q", cell, got, isText, want)
		}
	}
	var csv strings.Builder
	Must(0, sheet.WriteCSV(&csv))
	Says(t, csv.String(), "'=head\n0012345,'=1+1,", ",-1656.10,0.02741\n")
}

func TestTextThatACellCannotHoldIsNotCutShort(t *testing.T) {
	err := sheets.Write(io.Discard, sheets.Sheet{Name: "T", Rows: [][]sheets.Cell{{sheets.Text(strings.Repeat("x", 40_000))}}})
	if err == nil || !strings.Contains(err.Error(), `sheet "T": row 2`) {
		t.Errorf("got %v", err)
	}
}

func TestAStatementsSheets(t *testing.T) {
	var s statement.Statement
	Must(0, json.Unmarshal(Must(os.ReadFile("../../statement/testdata/v2/statement.json")), &s))
	book := reopened(Must(sheets.OfStatement(s))...)
	want := map[string][]string{
		"Summary":  {"For A", "effective 2011", "Total owed by the utility|$1,644.00", "Bonus hours|$0.00", "Open to review"},
		"Lines":    {"Summary|Before|After", "2012-06|A|reservation|Reservation payment|$1,656.00|", "-$12.00|Rider U (J)(4)||$112.00|$100.00"},
		"Notes":    {"review|A weather factor", "review|||0012, East"},
		"Balances": {"Opening balance|$10.00", "Applied to the bill|-$1,600.00", "Closing balance|$66.00"},
		"Figures":  {"By month ($)|Paid", "2012-07|-$12.00"},
		"Working":  {"Mean relief|552|kW|(550.5 + 553.5) / 2", "13:00 (counted hours)|950.5|400|550.5"},
		"Readings": {"cap|each-hour|no"},
	}
	if diff := cmp.Diff(strings.Fields("Summary Lines Notes Balances Figures Working Readings"), book.GetSheetList()); diff != "" {
		t.Fatal(diff)
	}
	for name, phrases := range want {
		var text string
		for _, row := range Must(book.GetRows(name)) {
			text += strings.Join(row, "|") + "\n"
		}
		Says(t, text, phrases...)
	}
}
