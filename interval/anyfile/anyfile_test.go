package anyfile_test

import (
	"errors"
	"fmt"
	"log"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/table/tabletest"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/anyfile"
	"github.com/ratebook-go/ratebook/interval/internal/readertest"
	"github.com/ratebook-go/ratebook/interval/source"
	"github.com/ratebook-go/ratebook/rule"
)

// Each sample has the values 1 and 2 for the hours from midnight on 15 January 2026.
var samples = []struct {
	format source.Format
	unit   interval.Unit
	text   string
	sum    string
}{
	{source.CSV, 0, "start,kWh\n2026-01-15 00:00,1\n2026-01-15 01:00,2\n", "3"},
	{source.CSV, 0, "[Site],start,kWh\nA,2026-01-15 00:00,1\nA,2026-01-15 01:00,2\n", "3"},
	{source.NYISO, 0, "Saved,2026-02-01,2\nTime Stamp,Name,PTID,LBMP ($/MWHr)\n01/15/2026 00:00,WEST,1,1\n01/15/2026 01:00,WEST,1,2\n", "0.003"},
	{source.ISONE, 0, "Date,Hr_End,RT_LMP\n2026-01-15,1,1\n2026-01-15,2,2\n", "0.003"},
	{source.ISONE, 0, "C,Load\nH,Date,Hour Ending,Total Load\nH,Date,HE,MWh\nD,01/15/2026,01,1\nD,01/15/2026,02,2\nT,2 lines", "3000"},
	{source.GreenButton, interval.KWh, "\uFEFF\n" + `<feed><entry><content><IntervalBlock xmlns="http://naesb.org/espi">
		<IntervalReading><timePeriod><duration>3600</duration><start>1768453200</start></timePeriod><value>1</value></IntervalReading>
		<IntervalReading><timePeriod><duration>3600</duration><start>1768456800</start></timePeriod><value>2</value></IntervalReading>
		</IntervalBlock></content></entry></feed>`, "3"},
}

func TestTheContentTellsTheFormat(t *testing.T) {
	for _, c := range samples {
		file, err := anyfile.Read(strings.NewReader(c.text), source.Options{Unit: c.unit})
		if err != nil || file.Format != c.format {
			t.Errorf("got %v, %v, want %v", file.Format, err, c.format)
			continue
		}
		s := testkit.Must(file.Series(source.Options{}))
		if !s.Span().Start.Equal(testkit.At("2026-01-15 00:00")) {
			t.Errorf("%v: got %v", c.format, s)
		}
		testkit.Equal(t, c.format.String(), testkit.Must(s.Sum(s.Span())), c.sum)
	}
}

func TestOtherFilesAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		"": "empty", "\xD0\xCF\x11\xE0": "xls", "%PDF-1.4": "PDF", "<!DOCTYPE html><p>Sign in": "web page",
		"<note/>": "not a Green Button file", "```json\n{}\n```": "JSON", `[{"start": 1}]`: "JSON",
	} {
		if _, err := anyfile.Read(strings.NewReader(text), source.Options{}); !errors.Is(err, source.ErrFormat) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %v, want %q", text, err, want)
		}
	}
	if _, err := anyfile.Read(nil, source.Options{Label: 9}); !errors.Is(err, rule.ErrInvalid) {
		t.Errorf("an option out of range gave %v", err)
	}
}

func TestWorkbooksAndArchives(t *testing.T) {
	const hours = "2026-01-15T05:00Z 60m "
	day := func(date string, price int) string {
		return fmt.Sprintf("Time Stamp,Name,PTID,LBMP ($/MWHr)\n%s 23:00,WEST,1,%d\n%[1]s 22:00,WEST,1,%[2]d\n", date, price)
	}
	meter := func(heading string) string { return strings.Replace(samples[0].text, "kWh", heading, 1) }
	book := tabletest.Workbook(tabletest.Sheet{Name: "Bills", CSV: "Your usage"}, tabletest.Sheet{Name: "Usage", CSV: "Meter,start,kWh\n007,2026-01-15 00:00,1.234\n007,2026-01-15 01:00,2"})
	prices := []string{"LBMP ($/MWHr)@WEST price 2026-01-16T03:00Z 60m $/kWh: 0.001 0.001" + strings.Repeat(" _", 22) + " 0.002 0.002"}
	readertest.Reader(anyfile.Read).Run(t, []readertest.Case{
		{Name: "a sheet by name", File: book, Options: source.Options{Sheet: "usage"}, Want: []string{"kWh@007 delivered " + hours + "kWh: 1.234 2"}},
		{Name: "a sheet of notes is heeded", File: tabletest.Workbook(tabletest.Sheet{Name: "Notes", CSV: "All times are UTC"}, tabletest.Sheet{Name: "A", CSV: meter("kWh")}),
			Want: []string{"kWh@ delivered 2026-01-15T00:00Z 60m kWh: 1 2"}},
		{Name: "also beside a sheet that is named", File: tabletest.Workbook(tabletest.Sheet{Name: "Metadata", CSV: "Multiplier: 40"}, tabletest.Sheet{Name: "A", CSV: meter("kWh")}),
			Options: source.Options{Sheet: "A"}, Err: source.ErrAmbiguous, Says: `"multiplier"`},
		{Name: "a sheet's name is a title", File: tabletest.Workbook(tabletest.Sheet{Name: "Gas", CSV: meter("kWh")}), Err: source.ErrNotFound, Says: "not of electricity"},
		{Name: "so is an archive's file of notes", File: tabletest.Zip("README.txt", "Multiplier: 40", "a.csv", meter("kWh")), Err: source.ErrAmbiguous, Says: `"multiplier"`},
		{Name: "two sheets", File: book, Err: source.ErrAmbiguous, Says: `"sheet"`},
		{Name: "a fault names its sheet and row", File: tabletest.Workbook(tabletest.Sheet{Name: "A", CSV: meter("kWh") + "\n2026-01-15 02:00,x"}),
			Err: source.ErrMalformed, Says: `in "A": line 5`},
		{Name: "days of prices", File: tabletest.Zip("16damlbmp.csv", day("01/16/2026", 2), "15damlbmp.csv", day("01/15/2026", 1)),
			Options: source.Options{Market: source.DayAhead}, Want: prices},
		{Name: "real-time prices by their names", File: tabletest.Zip("20260115rtlbmp_zone.csv", day("01/15/2026", 1)),
			Options: source.Options{Market: source.DayAhead}, Err: source.ErrNotFound, Says: "real-time"},
		{Name: "one damaged day", File: tabletest.Zip("a.csv", day("01/15/2026", 1), "b.csv", ""), Err: source.ErrFormat, Says: `in "b.csv"`},
		{Name: "days that disagree", File: tabletest.Zip("a.csv", day("01/15/2026", 1), "b.csv", day("01/15/2026", 2)), Err: interval.ErrConflict},
		{Name: "gas beside electricity", File: tabletest.Zip("gas.csv", meter("therms"), "electric.csv", meter("kWh")),
			Want: []string{"kWh@ delivered " + hours + "kWh: 1 2"}, Says: `A file gave nothing: in "gas.csv"`},
		{Name: "a file for each direction is no generator's", File: tabletest.Zip("a.csv", meter("Delivered kWh"), "b.csv", meter("Received kWh")),
			Options: source.Options{Channel: source.Received}, Want: []string{"Delivered kWh@ delivered " + hours + "kWh: 1 2", "Received kWh@ received " + hours + "kWh: 1 2"}},
	})
	download := tabletest.Zip("usage.xml", samples[len(samples)-1].text, "style.xslt", "<xsl/>")
	file, err := anyfile.Read(strings.NewReader(download), source.Options{Unit: interval.KWh})
	if err != nil || file.Format != source.GreenButton || len(file.Tracks) != 1 {
		t.Errorf("a zipped Green Button download gave %v, %v", file, err)
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range samples {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		file, err := anyfile.Read(strings.NewReader(text), source.Options{})
		if fault := new(source.Error); err != nil && !errors.As(err, &fault) || err == nil && (len(file.Tracks) == 0 || file.Format == 0) {
			t.Errorf("got %+v, %v", file, err)
		}
	})
}

func Example() {
	const download = "Date;Start time;Usage (Wh)\n31.01.2026;10:00;1.250,5\n31.01.2026;10:15;749,5\n"
	file, err := anyfile.Read(strings.NewReader(download), source.Options{})
	if err != nil {
		log.Fatal(err)
	}
	load, err := file.Series(source.Options{})
	if err != nil {
		log.Fatal(err)
	}
	total, err := load.Sum(load.Span())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(file.Format, load.Step(), total.StringFixed(3), load.Unit())
	// Output: csv 15m0s 2.000 kWh
}
