package table_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"github.com/ratebook-go/ratebook/internal/table"
	"github.com/ratebook-go/ratebook/internal/table/tabletest"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval/source"
)

func lines(t table.Table) (rows []string) {
	for _, row := range t.Rows {
		rows = append(rows, fmt.Sprintf("%d:%s", row.Line, strings.Join(row.Cells, "|")))
	}
	return rows
}

func TestACellOfAWorkbookIsWhatAPersonWouldType(t *testing.T) {
	for _, c := range []struct {
		stored       float64
		builtIn      int
		custom, want string
		from1904     bool
	}{
		{stored: 0.1 + 0.2, want: "0.3"},
		{stored: 1.234, want: "1.2340"},
		{stored: -123.456, want: "-123.4560"},
		{stored: 1234.567, want: "1234.567"},
		{stored: 1200.456, custom: `"$"#,##0_);[Red]("$"#,##0)`, want: "1200.456"},
		{stored: 2.5, custom: `0.0 "days"`, want: "2.5"},
		{stored: 2.5, custom: `General\ \k\W\h`, want: "2.5"},
		{stored: 0.625, builtIn: 9, want: "62.5%"},
		{stored: 0.07, custom: "0.000%", want: "7%"},
		{stored: 62.5, custom: `0.0"%"`, want: "62.5%"},
		{stored: 12345, custom: "0000000", want: "0012345"},
		{stored: 123456789012345, want: "123456789012345"},
		{stored: 1234567890123450, want: "1.23456789012345e+15"},
		{stored: 41108, builtIn: 14, want: "2012-07-18"}, // 112 years, 28 leap days and 200 days from 1899-12-30
		{stored: 41108 - 1462, builtIn: 14, from1904: true, want: "2012-07-18"},
		{stored: 41108, builtIn: 22, want: "2012-07-18 00:00:00"},
		{stored: 41108.541666666, builtIn: 14, want: "2012-07-18 13:00:00"},
		{stored: 41108.999999999, custom: "[$-409]m/d/yy h:mm AM/PM;@", want: "2012-07-19 00:00:00"},
		{stored: 41091, custom: "mmm-yy", want: "2012-07-01"},
		{stored: 0.5625, builtIn: 20, want: "13:30:00"},
		{stored: 1, builtIn: 20, want: "24:00:00"},
		{stored: 1.25, builtIn: 20, want: "06:00:00"},
		{stored: 1.25, custom: "[h]:mm", want: "30:00:00"},
	} {
		book := excelize.NewFile()
		style := &excelize.Style{NumFmt: c.builtIn}
		if c.custom != "" {
			style.CustomNumFmt = &c.custom
		}
		if err := errors.Join(book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &c.from1904}),
			book.SetCellValue("Sheet1", "B3", c.stored), book.SetCellStyle("Sheet1", "B3", "B3", testkit.Must(book.NewStyle(style)))); err != nil {
			t.Fatal(err)
		}
		got, err := table.Read(testkit.Must(book.WriteToBuffer()), "")
		if diff := cmp.Diff([]string{"3:|" + c.want}, lines(got)); err != nil || diff != "" {
			t.Errorf("%v as %d %q: %v %s", c.stored, c.builtIn, c.custom, err, diff)
		}
	}
}

func TestEachKindOfFileGivesItsRowsOrAnError(t *testing.T) {
	const roster = "ID,Share\n\n0012345,5\n"
	rows := []string{"1:ID|Share", "3:0012345|5"}
	book := tabletest.Workbook(tabletest.Sheet{Name: "Empty"}, tabletest.Sheet{Name: "Roster", CSV: roster}, tabletest.Sheet{Name: "Lists", CSV: "a", Hidden: true})
	two := tabletest.Workbook(tabletest.Sheet{Name: "Events", CSV: "a"}, tabletest.Sheet{Name: "Roster", CSV: roster})
	cells := func(xml string) string {
		return tabletest.Replace(two, "xl/worksheets/sheet2.xml", "<worksheet><sheetData>"+xml+"</sheetData></worksheet>")
	}
	for _, c := range []struct {
		name, file, sheet string
		want              []string
		err               error
		says              string
	}{
		{name: "text", file: "ID;Share\r\n;\r\n0012345; 5", want: rows},
		{name: "text has no sheet", file: roster, sheet: "Roster", err: source.ErrNotFound, says: `no sheet "Roster"`},
		{name: "the one sheet that is shown and filled", file: book, want: rows, says: `Hidden sheets were left out: "Lists"`},
		{name: "a hidden sheet by name", file: book, sheet: "lists", want: []string{"1:a"}},
		{name: "a sheet of notes", file: tabletest.Workbook(tabletest.Sheet{Name: "Read me", CSV: "a"}, tabletest.Sheet{Name: "Roster", CSV: roster}), want: rows, says: `not for tables: "Read me"`},
		{name: "two sheets", file: two, err: source.ErrAmbiguous, says: `"Events", "Roster" (set the option "sheet")`},
		{name: "a missing sheet", file: two, sheet: "Bills", err: source.ErrNotFound, says: `no sheet "Bills"; it has "Events", "Roster"`},
		{name: "an empty workbook", file: tabletest.Workbook(tabletest.Sheet{Name: "A"}), err: source.ErrFormat, says: "empty"},
		{name: "a workbook that is cut off", file: book[:len(book)/2], err: source.ErrMalformed, says: "cut off"},
		{name: "a sheet that is cut off", file: tabletest.Replace(two, "xl/worksheets/sheet2.xml", "<worksheet><sheetData><row><c><v>1</v></c></row>"),
			sheet: "Roster", err: source.ErrMalformed, says: "cut off"},
		{name: "cells of each kind", sheet: "Roster", want: []string{`1:TRUE|#REF!|a, "b" c|2012-07-18T13:00:00||3`}, file: cells(`<row><c t="b"><v>1</v></c><c t="e"><v>#REF!</v></c>` +
			`<c t="inlineStr"><is><r><t>a, "b"&#10;</t></r><r><t>c</t></r><rPh><t>x</t></rPh></is></c><c t="d"><v>2012-07-18T13:00:00Z</v></c><c t="str"><f>""</f><v/></c><c><f>1+2</f><v>3</v></c></row>`)},
		{name: "a formula without a value", sheet: "Roster", file: cells(`<row r="2"><c r="C2"><f>1+2</f><v/></c></row>`), err: source.ErrMalformed, says: "C2 has a formula but no value"},
		{name: "a cell given twice", sheet: "Roster", file: cells(`<row><c r="A1"><v>1</v></c><c r="A1"><v>2</v></c></row>`), err: source.ErrMalformed, says: "A1 is out of order"},
		{name: "a text that is not there", sheet: "Roster", file: cells(`<row><c t="s"><v>99</v></c></row>`), err: source.ErrMalformed, says: "A1 is damaged"},
		{name: "a cell too far right", sheet: "Roster", file: cells(`<row><c r="XFD1"><v>1</v></c></row>`), err: source.ErrLimit, says: "XFD1"},
		{name: "too many styles", file: tabletest.Replace(two, "xl/styles.xml", strings.Repeat("<xf/>", 300_000)), err: source.ErrLimit, says: "styles"},
		{name: "an archive", file: tabletest.Zip("a/roster.csv", roster, "__MACOSX/._roster.csv", "x", "README.txt", "x"), want: rows, says: `no table: "README.txt"`},
		{name: "an archive of two", file: tabletest.Zip("a.csv", "a", "b.csv", roster), err: source.ErrAmbiguous, says: `"a.csv", "b.csv"`},
		{name: "a file of an archive by name", file: tabletest.Zip("a.csv", "a", "x/b.csv", roster), sheet: "B.csv", want: rows},
		{name: "a missing file of an archive", file: tabletest.Zip("a.csv", "a"), sheet: "b.csv", err: source.ErrNotFound, says: `it holds "a.csv"`},
		{name: "a workbook in an archive", file: tabletest.Zip("a.xlsx", two), sheet: "Roster", want: rows},
		{name: "an archive in an archive", file: tabletest.Zip("a.zip", tabletest.Zip("a.csv", "a")), err: source.ErrFormat, says: `in "a.zip": the file is a zip archive`},
		{name: "an empty archive", file: tabletest.Zip(), err: source.ErrFormat, says: "no table"},
		{name: "another spreadsheet", file: tabletest.Zip("mimetype", "application/vnd.oasis.opendocument.spreadsheet"), err: source.ErrFormat, says: "(ods)"},
		{name: "an archive that unpacks past the limit", file: tabletest.Declare("a.csv", "a", 256<<20+1), err: source.ErrLimit, says: "256 MiB"},
		{name: "a workbook that unpacks past the limit", file: tabletest.Declare("xl/workbook.xml", "a", 128<<20+1), err: source.ErrLimit, says: "128 MiB"},
		{name: "an archive that holds more than it declares", file: tabletest.Declare("a.csv", roster, 3), err: source.ErrMalformed, says: "damaged"},
		{name: "too many cells", file: strings.Repeat("a"+strings.Repeat(",", 3999)+"\n", 501), err: source.ErrLimit, says: "line 501"},
	} {
		t.Run(c.name, func(t *testing.T) {
			got, err := table.Read(strings.NewReader(c.file), c.sheet)
			if said := fmt.Sprint(err, got.Assumptions); !errors.Is(err, c.err) || !strings.Contains(said, c.says) {
				t.Errorf("said %s, want %v and %q", said, c.err, c.says)
			}
			if diff := cmp.Diff(c.want, lines(got)); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestAColumnOrElseItsTableProvesASpelling(t *testing.T) {
	for text, want := range map[string]table.Spelling{
		"1/2/2019,x\n":                  {Mark: source.DecimalPoint},
		"1/2/2019;1/13/2019;0,5\n":      {Mark: source.DecimalComma, Order: source.MonthFirst},
		"13/1/2019;1/13/2019;0,5;0.5\n": {Order: source.DayFirst},
		"0.5;1\n0,5;1\n":                {Mark: source.DecimalPoint},
		"19/01/05;1\n":                  {},
		"\"0,5%\",1\n":                  {Mark: source.DecimalComma},
	} {
		if got := testkit.Must(table.Read(strings.NewReader(text), "")).Spelling(0); got != want {
			t.Errorf("%q: got %+v, want %+v", text, got, want)
		}
	}
}

func TestCellsAreReadAsPeopleTypeThem(t *testing.T) {
	said := func(value fmt.Stringer, err error) string {
		if err != nil {
			return "error: " + err.Error()
		}
		return value.String()
	}
	type reader func(table.Spelling, string) string
	number := func(s table.Spelling, cell string) string {
		n, err := s.Number(cell)
		return said(n.Value, err) + map[bool]string{true: " percent"}[n.Percent] + map[bool]string{true: " dollars"}[n.Dollars]
	}
	date := func(s table.Spelling, cell string) string { return said(s.Date(cell)) }
	month := func(s table.Spelling, cell string) string { return said(s.Month(cell)) }
	instant := func(s table.Spelling, cell string) string {
		at, err := s.Instant(cell)
		if err != nil {
			return said(nil, err)
		}
		return at.Format(time.RFC3339)
	}
	yes := func(_ table.Spelling, cell string) string { return fmt.Sprint(table.Bool(cell)) }
	var unknown table.Spelling
	american := table.Spelling{Mark: source.DecimalPoint, Order: source.MonthFirst}
	german := table.Spelling{Mark: source.DecimalComma, Order: source.DayFirst}
	for _, c := range []struct {
		read       reader
		under      table.Spelling
		cell, want string
	}{
		{number, unknown, "62.5%", "62.5 percent"},
		{number, unknown, "(2,5 %)", "-2.5 percent"},
		{number, unknown, "$1,200.00", "1200 dollars"},
		{number, unknown, "$1,200", "1200 dollars"},
		{number, unknown, "12 USD", "12 dollars"},
		{number, unknown, " $ - ", "0 dollars"},
		{number, american, "1,200", "1200"},
		{number, german, "1,200", "1.2"},
		{number, unknown, "1,200", `error: "1,200" could be thousands…`},
		{number, german, "0.5", `error: "0.5" does not have the decimal comma…`},
		{number, unknown, "$5%", `error: "$5%" is not a number…`},
		{number, unknown, "", `error: "" is not a number…`},
		{number, unknown, "1e30", `error: "1e30" is too large…`},
		{number, unknown, "0.1234567890123456789", `error: "0.1234567890123456789" is too large or has more…`},
		{date, unknown, "July 18th, 2012", "2012-07-18"},
		{date, unknown, "7/18/2012 12:00 AM", "2012-07-18"},
		{date, unknown, "41108", "2012-07-18"},
		{date, german, "7.8.2012", "2012-08-07"},
		{date, unknown, "7/8/2012", `error: "7/8/2012" could have its month or its day first…`},
		{date, unknown, "2012-07-18 13:00", `error: "2012-07-18 13:00" has a time of day…`},
		{date, unknown, "2012-02-30", `error: "2012-02-30" is not a date…`},
		{month, unknown, "Jul-19", "2019-07"},
		{month, unknown, "7/2019", "2019-07"},
		{month, unknown, "201907", "2019-07"},
		{month, unknown, "7/1/2019", "2019-07"},
		{month, unknown, "2019-07-02", `error: "2019-07-02" is not a month…`},
		{month, unknown, "2019-13", `error: "2019-13" is not a month…`},
		{instant, unknown, "7/18/2012 1:00 PM", "2012-07-18T13:00:00-04:00"},
		{instant, unknown, "2012-07-18T13:00:00-05:00", "2012-07-18T13:00:00-05:00"},
		{instant, unknown, "2012-11-04 00:59", "2012-11-04T00:59:00-04:00"},
		{instant, unknown, "2012-11-04 01:00", `error: "2012-11-04 01:00" comes twice…`},
		{instant, unknown, "2012-11-04 02:00", "2012-11-04T02:00:00-05:00"},
		{instant, unknown, "2012-03-11 02:00", `error: "2012-03-11 02:00" was never on the clock…`},
		{instant, unknown, "2012-03-11 03:00", "2012-03-11T03:00:00-04:00"},
		{instant, unknown, "2012-07-18", `error: "2012-07-18" has no time of day…`},
		{yes, unknown, "Yes", "true <nil>"},
		{yes, unknown, "FALSE", "false <nil>"},
		{yes, unknown, "maybe", `false "maybe" is neither yes nor no`},
	} {
		got := c.read(c.under, c.cell)
		if start, cut := strings.CutSuffix(c.want, "…"); got != c.want && (!cut || !strings.HasPrefix(got, start)) {
			t.Errorf("%q under %+v: got %s, want %s", c.cell, c.under, got, c.want)
		}
	}
}

// FuzzWorkbook changes one part of a workbook, since bytes that are changed in the
// zip file itself seldom get past its checksums.
func FuzzWorkbook(f *testing.F) {
	book := tabletest.Workbook(tabletest.Sheet{Name: "A", CSV: "ID,Start,Share\n007,2012-07-18 13:00,0.5\n"})
	parts := []string{"xl/worksheets/sheet1.xml", "xl/styles.xml", "xl/sharedStrings.xml", "xl/workbook.xml", "xl/_rels/workbook.xml.rels", "_rels/.rels"}
	for i, name := range parts {
		f.Add(uint8(i), tabletest.Part(book, name))
	}
	f.Add(uint8(len(parts)), tabletest.Zip("a.csv", "a,1"))
	f.Fuzz(func(t *testing.T, part uint8, content string) {
		if int(part) < len(parts) {
			content = tabletest.Replace(book, parts[part], content)
		}
		got, err := table.Read(strings.NewReader(content), "")
		if _, ok := errors.AsType[*source.Error](err); err != nil && !ok {
			t.Fatalf("the error %v is a %[1]T", err)
		}
		for _, row := range got.Rows {
			for _, cell := range row.Cells {
				if _, err := got.Spelling(0).Number(cell); err == nil && !table.IsNumber(cell) {
					t.Errorf("%q was read, but is no number", cell)
				}
			}
		}
	})
}
