package nyiso_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/internal/readertest"
	"github.com/ratebook-go/ratebook/interval/nyiso"
	"github.com/ratebook-go/ratebook/interval/source"
	"github.com/ratebook-go/ratebook/rule"
)

const header = "Time Stamp,Name,PTID,LBMP ($/MWHr),Marginal Cost Losses ($/MWHr),Marginal Cost Congestion ($/MWHr)\n"

// west returns a file of one zone from pairs of a time and a price.
func west(pairs ...string) string {
	file := header
	for i := 0; i < len(pairs); i += 2 {
		file += pairs[i] + ",WEST,1," + pairs[i+1] + ",0.5,-2\n"
	}
	return file
}

func prices(start, values string) []string {
	return []string{"LBMP ($/MWHr)@WEST price " + start + " 60m $/kWh: " + values}
}

var (
	read = readertest.Reader(nyiso.Read)

	plain = west("07/21/2021 00:00", "20.5", "07/21/2021 01:00", "-3.25")
	// Midnight EDT is 04:00 UTC, and $20.50 a MWh is $0.0205 a kWh.
	plainWant = prices("2021-07-21T04:00Z", "0.0205 -0.00325")
	twoZones  = header + `11/07/2021 01:00,MHK VL,2,11,0,0
11/07/2021 01:00,WEST,1,21,0,0
11/07/2021 01:00,MHK VL,2,12,0,0
11/07/2021 01:00,WEST,1,22,0,0
11/07/2021 02:00,MHK VL,2,13,0,0
11/07/2021 02:00,WEST,1,23,0,0
`
)

func changed(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(plain) }

var cases = []readertest.Case{
	{Name: "a time names the hour's start, and a price may be negative", File: plain, Want: plainWant},
	{Name: "quoted", File: changed("WEST", `"WEST"`, "Time Stamp", `"Time Stamp"`, "\n", "\r\n"), Want: plainWant},
	{Name: "UTF-16 with tabs", File: readertest.UTF16(changed(",", "\t")), Want: plainWant},
	{Name: "semicolons and decimal commas", File: changed(",", ";", ".", ","), Want: plainWant},
	{Name: "a spreadsheet's dates and padding", File: changed("07/21/2021 0", "7/21/21 ", "\n", ",,\n,,,\n"), Want: plainWant},
	{Name: "day first, where a date proves it", File: changed("07/21/", "21/07/"), Want: plainWant},
	{Name: "serial dates", File: west("44398", "20.5", "44398.0416666667", "-3.25"), Want: plainWant},
	{Name: "a title and a header in capitals", File: "Prices\n\n" + strings.ToUpper(plain), Want: plainWant},
	{Name: "a zone in two letter cases", File: strings.Replace(plain, "01:00,WEST", "01:00,West", 1), Want: plainWant},
	{
		Name: "a zone typed again in one row keeps its usual name", Want: prices("2021-07-21T04:00Z", "0.0205 -0.00325 0.001"),
		File: strings.Replace(plain, "WEST", "ＷＥＳＴ.", 1) + west("07/21/2021 02:00", "1"),
	},
	{Name: "an old header, cut short", File: changed("Congestion ($/MWHr)", "Congestion ($/MWH"), Want: plainWant},
	{Name: "a total is left out, and said", File: plain + "Total,,,17.25,1,-4\n", Want: plainWant, Says: `Line 4, "Total"`},
	{Name: "a file given twice counts once", File: plain + plain, Want: plainWant},
	{Name: "a blank is a gap", File: changed("20.5", ""), Want: prices("2021-07-21T04:00Z", "_ -0.00325")},
	{
		Name: "a part of the price, on request", File: plain, Options: source.Options{Column: "marginal cost losses"},
		Want: []string{"Marginal Cost Losses ($/MWHr)@WEST price 2021-07-21T04:00Z 60m $/kWh: 0.0005 0.0005"},
	},
	{
		Name: "options that agree with the file", File: plain, Want: plainWant,
		Options: source.Options{Zone: calendar.Eastern(), Unit: interval.DollarsPerMWh, Column: "lbmp", Label: source.LabelStart, IntervalMinutes: 60},
	},

	{Name: "autumn: row order within each zone tells the two hours apart", File: twoZones, Want: []string{
		"LBMP ($/MWHr)@MHK VL price 2021-11-07T05:00Z 60m $/kWh: 0.011 0.012 0.013",
		"LBMP ($/MWHr)@WEST price 2021-11-07T05:00Z 60m $/kWh: 0.021 0.022 0.023",
	}},
	{
		Name: "autumn: a day given twice", Want: prices("2021-11-07T04:00Z", "0.001 0.002 0.003 0.004"),
		File: strings.Repeat(west("11/07/2021 00:00", "1", "11/07/2021 01:00", "2", "11/07/2021 01:00", "3", "11/07/2021 02:00", "4"), 2),
	},
	{
		Name: "autumn: an hour given once leaves a gap", File: west("11/07/2021 01:00", "1", "11/07/2021 02:00", "2"),
		Want: prices("2021-11-07T05:00Z", "0.001 _ 0.002"), Says: "given once",
	},
	{
		Name: "autumn: a zone column decides, whatever the order",
		File: "Time Stamp,Time Zone,Name,LBMP\n11/07/2021 01:00,EST,WEST,2\n11/07/2021 01:00,EDT,WEST,1\n",
		Want: prices("2021-11-07T05:00Z", "0.001 0.002"),
	},
	{
		Name: "autumn: rows that run backward are refused", Err: source.ErrAmbiguous, Says: "line 3: the rows run backward",
		File: west("11/07/2021 02:00", "3", "11/07/2021 01:00", "2", "11/07/2021 01:00", "1"),
	},
	{Name: "spring: 03:00 follows 01:00", File: west("03/14/2021 01:00", "1", "03/14/2021 03:00", "2"), Want: prices("2021-03-14T06:00Z", "0.001 0.002")},
	{Name: "spring: there is no 02:00", File: west("03/14/2021 02:00", "1"), Err: source.ErrMalformed, Says: "never on the clock"},

	{Name: "month first between semicolons too", File: strings.ReplaceAll(west("05/01/2021 00:00", "1"), ",", ";"), Want: prices("2021-05-01T04:00Z", "0.001")},
	{Name: "month first, as published", File: west("05/01/2021 00:00", "1"), Want: prices("2021-05-01T04:00Z", "0.001"), Says: "month first"},
	{
		Name: "day first, when told", File: west("01.05.2021 00:00", "1"), Options: source.Options{DateOrder: source.DayFirst},
		Want: prices("2021-05-01T04:00Z", "0.001"),
	},
	{Name: "dotted dates are not guessed", File: west("01.05.2021 00:00", "1"), Err: source.ErrAmbiguous, Says: "date_order"},
	{Name: "nor days that follow on only day first", File: west("01/05/2021 23:00", "1", "02/05/2021 00:00", "1"), Err: source.ErrAmbiguous},

	{Name: "an unknown zone lists the known", File: twoZones, Options: source.Options{Location: "EAST"}, Err: source.ErrNotFound, Says: `"MHK VL"`},
	{
		Name: "two prices for an hour", File: plain + west("07/21/2021 01:00", "9"), Err: interval.ErrConflict,
		Says: `line 5: "LBMP ($/MWHr)" at "WEST" is 9 $/MWh for the interval starting 2021-07-21 01:00 EDT, but line 3 gives -3.25`,
	},
	{Name: "five-minute prices", File: west("07/21/2021 00:05:00", "1"), Err: source.ErrMalformed, Says: "five-minute"},
	{Name: "hours named by their end", File: west("07/21/2021 24:00", "1"), Err: source.ErrMalformed, Says: "end of an hour"},
	{Name: "cut off in a price", File: plain + "07/21/2021 02:00,WEST,1,2", Err: source.ErrMalformed, Says: "line 4: the row has 4 fields"},
	{Name: "cut off in a date", File: plain + "07/2", Err: source.ErrMalformed, Says: "cut off"},
	{Name: "a decimal comma between commas", File: changed("20.5", "20,5"), Err: source.ErrMalformed, Says: "7 fields"},
	{Name: "mixed decimal marks", File: changed("20.5", `"20,5"`), Err: source.ErrMalformed, Says: "mixes"},
	{Name: "a price that is no number", File: changed("20.5", "2O"), Err: source.ErrMalformed, Says: `line 2: "2O"`},
	{Name: "a price of absurd size", File: changed("20.5", "1e300"), Err: interval.ErrOverflow, Says: "line 2"},
	{Name: "a row without a time", File: west("", "1"), Err: source.ErrMalformed, Says: "not a date"},
	{Name: "a row without a zone", File: changed("WEST", ""), Err: source.ErrMalformed, Says: "no zone"},
	{Name: "a year out of range", File: west("07/21/3021 00:00", "1"), Err: source.ErrMalformed, Says: "2099"},
	{Name: "an unknown time zone", File: "Time Stamp,Time Zone,Name,LBMP\n07/21/2021 01:00,X,WEST,2\n", Err: source.ErrMalformed, Says: "EST or EDT"},
	{Name: "two price columns", File: "Time Stamp,Name,LBMP,LBMP\n", Err: source.ErrMalformed, Says: "two columns"},
	{Name: "an open quote", File: plain + `"07/21`, Err: source.ErrMalformed, Says: "never closes"},
	{Name: "no rows", File: header, Err: source.ErrMalformed, Says: "no values"},
	{Name: "another zone", File: plain, Options: source.Options{Zone: time.UTC}, Err: source.ErrMalformed, Says: "Eastern"},
	{Name: "another unit", File: plain, Options: source.Options{Unit: interval.DollarsPerKWh}, Err: source.ErrMalformed, Says: "$/MWh"},
	{Name: "another label", File: plain, Options: source.Options{Label: source.LabelEnd}, Err: source.ErrMalformed, Says: "start"},
	{Name: "another step", File: plain, Options: source.Options{IntervalMinutes: 5}, Err: source.ErrMalformed, Says: "60 minutes"},
	{Name: "an option out of range", File: plain, Options: source.Options{Unit: 99}, Err: rule.ErrInvalid},
	{Name: "a meter file is of another family", File: "Time Stamp,Name,kWh\n07/21/2021 00:00,A,1\n", Err: source.ErrFormat},
	{Name: "so are prices in another unit", File: changed("LBMP ($/MWHr)", "LBMP ($/kWh)"), Err: source.ErrFormat},
	{Name: "and an empty file", Err: source.ErrFormat},
}

func TestRead(t *testing.T) { read.Run(t, cases) }

func FuzzRead(f *testing.F) { read.Fuzz(f, slices.Concat(cases, accountCases)) }

func TestGapsAreBounded(t *testing.T) {
	file := header
	for zone := range 40 { // 40 × 49 years × 8,760 hours is 17 million
		file += fmt.Sprintf("01/21/1975 00:00,Z%d,1,1,0,0\n01/21/2024 00:00,Z%[1]d,1,1,0,0\n", zone)
	}
	read.Run(t, []readertest.Case{{Name: "many zones, years apart", File: file, Err: source.ErrLimit}})
}

func readYear(tb testing.TB, opts source.Options) source.File {
	var days []source.File
	for _, path := range testkit.Must(filepath.Glob(testkit.Shared(tb, "data/nyiso/damlbmp_zone/*.csv"))) {
		days = append(days, testkit.Must(read.File(path, opts)))
	}
	return testkit.Must(source.Merge(days...))
}

func TestPublishedYear(t *testing.T) {
	year := readYear(t, source.Options{})
	if len(year.Tracks) != 15 {
		t.Errorf("%d zones, want 15", len(year.Tracks))
	}
	for _, want := range []struct{ zone, sum, lowest, highest string }{
		{"CAPITL", "198846.45", "5.57", "106.23"},
		{"CENTRL", "154024.93", "2.04", "65.66"},
		{"GENESE", "144851.00", "1.44", "62.42"},
		{"MHK VL", "153232.25", "1.98", "68.30"},
		{"NORTH", "124946.09", "-0.16", "58.85"},
		{"WEST", "182932.18", "2.15", "120.60"},
	} {
		s := testkit.Must(year.Series(source.Options{Location: want.zone}))
		got := readertest.Summarize(s)
		if got.Count != 366*24 || s.Len() != got.Count {
			t.Errorf("%s has %d of %d hours", want.zone, got.Count, s.Len())
		}
		testkit.Equal(t, want.zone+" sum", got.Sum.Shift(3), want.sum)
		testkit.Equal(t, want.zone+" lowest", got.Lowest.Value.Shift(3), want.lowest)
		testkit.Equal(t, want.zone+" highest", got.Highest.Value.Shift(3), want.highest)
	}
	capital := testkit.Must(year.Series(source.Options{Location: "CAPITL"}))
	testkit.Equal(t, "01:00 EDT", testkit.Must(capital.At(testkit.At("2019-11-03T01:00:00-04:00"))), "0.01945")
	testkit.Equal(t, "01:00 EST", testkit.Must(capital.At(testkit.At("2019-11-03T01:00:00-05:00"))), "0.01918")
}

func BenchmarkPublishedYear(b *testing.B) {
	for b.Loop() {
		readYear(b, source.Options{Location: "WEST"})
	}
}
