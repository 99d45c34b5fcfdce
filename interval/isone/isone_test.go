package isone_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/internal/readertest"
	"github.com/ratebook-go/ratebook/interval/isone"
	"github.com/ratebook-go/ratebook/interval/source"
)

const (
	summer = "2021-07-21"
	spring = "2021-03-14"
	autumn = "2021-11-07"
)

// rows returns a day's rows from "hour=value hour=value".
func rows(prefix, day, hours, suffix string) (text string) {
	for pair := range strings.FieldsSeq(hours) {
		text += prefix + day + "," + strings.Replace(pair, "=", ",", 1) + suffix + "\n"
	}
	return text
}

func report(day, hours string) string {
	return "C,Hourly load\nC,Location/Node: .Z.TEST\nH,Date,Hour Ending,Load\nH,Date,HE,MWh\n" +
		rows("D,", day, hours, "") + fmt.Sprintf("T,%d lines", len(strings.Fields(hours)))
}

func load(start, kWh string) []string {
	return []string{"Load (MWh)@.Z.TEST delivered " + start + " 60m kWh: " + kWh}
}

func sheet(day, hours string) string {
	return "Date,Hr_End,RT_Demand,Dry_Bulb\n" + rows("", day, hours, ",70")
}

func demand(start, kW string) []string {
	return []string{"RT_Demand@ delivered " + start + " 60m kW: " + kW}
}

var (
	read = readertest.Reader(isone.Read)

	plain = report(summer, "01=1.5 02=2")
	// Hour ending 1 starts at midnight EDT, which is 04:00 UTC.
	plainWant = load("2021-07-21T04:00Z", "1500 2000")
)

func changed(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(plain) }

const prices = `"C","Illustrative prices"
"H","Date","Hour Ending","Location ID","Location Name","Location Type","Locational Marginal Price","Energy Component","Congestion Component"
"H","Date","HE","String","String","String","Number","Number","Number"
"D","11/07/2021","02","4000",".H.HUB","HUB",30,29,1
"D","11/07/2021","02","4003",".Z.VERMONT","LOAD ZONE",-5.5,29,-34.5
"D","11/07/2021","02X","4000",".H.HUB","HUB",20,19,1
"D","11/07/2021","02X","4003",".Z.VERMONT","LOAD ZONE",18,19,-1
"T","4 lines"
`

var reportCases = []readertest.Case{
	{Name: "a label names the hour's end", File: plain, Want: plainWant},
	{Name: "hour 24 starts at 23:00", File: report(summer, "24=1"), Want: load("2021-07-22T03:00Z", "1000")},
	{Name: "saved by a spreadsheet", File: changed(summer+",0", "7/21/21,", "\n", ",,\r\n,,,\r\n"), Want: plainWant},
	{Name: "semicolons and decimal commas", File: changed(",", ";", "1.5", "1,5"), Want: plainWant},
	{Name: "UTF-16 with tabs, under a title", File: readertest.UTF16("Loads\n" + changed(",", "\t")), Want: plainWant},
	{Name: "tags in lower case", File: changed("D,", "d,", "H,", "h,", "T,", "t,"), Want: plainWant},
	{Name: "hours as times and decimals", File: report(summer+" 00:00:00", "01:00=1.5 2.0=2"), Want: plainWant},
	{Name: "the unit in the header", File: changed(",Load\nH,Date,HE,MWh", ",Load (MWH)"), Want: plainWant},
	{Name: "the unit from the caller", File: changed("MWh", "Number"), Options: source.Options{Unit: interval.MWh}, Want: plainWant},
	{Name: "a remark below", File: plain + "\nC,Saved on Monday\nChecked\n", Want: plainWant, Says: "Checked"},
	{Name: "two reports in one file", File: report(summer, "01=1.5") + "\n" + report(summer, "02=2"), Want: plainWant},
	{
		Name: "markets above the header, one not yet settled",
		File: "H,,,Day Ahead,Real Time\nH,Date,Hour ending,MWH,MWH\nD,2021-07-21,01,1,\nT,1 lines",
		Want: []string{"Day Ahead (MWh)@ delivered 2021-07-21T04:00Z 60m kWh: 1000"}, Says: `"Real Time (MWh)" has no values`,
	},
	{
		Name: "a market spans the columns up to the next",
		File: "H,,,Day Ahead,,Real Time,,\nH,Date,Hour ending,LMP,Loss Component,LMP,Loss Component,Reserve Price\nD,2021-07-21,01,30,1,40,2,9\nT,1 lines",
		Want: []string{
			"Day Ahead LMP ($/MWh)@ price 2021-07-21T04:00Z 60m $/kWh: 0.03",
			"Real Time LMP ($/MWh)@ price 2021-07-21T04:00Z 60m $/kWh: 0.04",
		},
		Says: "left out: Real Time Reserve Price",
	},
	{Name: "prices at each location, with 02X", File: prices, Want: []string{
		"Locational Marginal Price ($/MWh)@.H.HUB (4000) price 2021-11-07T05:00Z 60m $/kWh: 0.03 0.02",
		"Locational Marginal Price ($/MWh)@.Z.VERMONT (4003) price 2021-11-07T05:00Z 60m $/kWh: -0.0055 0.018",
	}},
	{
		Name: "a part of a price, at a location's id", File: prices, Options: source.Options{Location: "4003", Column: "congestion component"},
		Want: []string{"Congestion Component ($/MWh)@.Z.VERMONT (4003) price 2021-11-07T05:00Z 60m $/kWh: -0.0345 -0.001"},
	},
	{
		Name: "a location's name alone", File: "H,Date,HE,Load Zone,LMP\nD,2021-07-21,1,VT,30\nT,1",
		Want: []string{"LMP ($/MWh)@VT price 2021-07-21T04:00Z 60m $/kWh: 0.03"},
	},

	{Name: "autumn: 02 twice", File: report(autumn, "01=1 02=2 02=3 03=4"), Want: load("2021-11-07T04:00Z", "1000 2000 3000 4000")},
	{Name: "autumn: 02X, in any order", File: report(autumn, "03=4 2x=3 02=2 01=1"), Want: load("2021-11-07T04:00Z", "1000 2000 3000 4000")},
	{Name: "autumn: a report's one 02 is one hour", File: report(autumn, "02=2 03=4"), Want: load("2021-11-07T05:00Z", "2000 _ 4000")},
	{Name: "autumn: 02 twice beside 02X", File: report(autumn, "02=2 02=3 02X=3"), Err: interval.ErrConflict},
	{Name: "spring: no 03", File: report(spring, "01=1 02=2 04=3"), Want: load("2021-03-14T05:00Z", "1000 2000 3000")},
	{Name: "spring: no 02", File: report(spring, "01=1 03=2 04=3"), Want: load("2021-03-14T05:00Z", "1000 2000 3000")},
	{Name: "spring: a blank 03", File: report(spring, "01=1 02=2 03= 04=3"), Want: load("2021-03-14T05:00Z", "1000 2000 3000")},
	{Name: "spring: both", File: report(spring, "02=2 03=2"), Err: source.ErrMalformed, Says: "line 6: 2021-03-14 has hours ending 2 and 3"},
	{Name: "02X on another day", File: report(summer, "02X=1"), Err: source.ErrMalformed, Says: "came twice"},

	{Name: "a wrong T count", File: changed("2 lines", "3 lines"), Err: source.ErrMalformed, Says: "counts 3 lines, but the report has 2"},
	{Name: "no T row", File: changed("T,2 lines", ""), Err: source.ErrMalformed, Says: "cut off"},
	{Name: "a T row without a count", File: changed("2 lines", ""), Err: source.ErrMalformed, Says: "cut off"},
	{Name: "cut off in the comments", File: plain[:25], Err: source.ErrMalformed, Says: "cut off"},
	{Name: "the first of two is cut off", File: changed("T,2 lines", "") + plain, Err: source.ErrMalformed, Says: "cut off"},
	{Name: "rows after the T row", File: plain + "\nD,2021-07-21,03,1", Err: source.ErrMalformed, Says: "follows"},
	{Name: "a row without its tag", File: changed("D,"+summer+",02", summer+",02"), Err: source.ErrMalformed, Says: "line 6: the row begins"},
	{Name: "hour 0", File: report(summer, "00=1"), Err: source.ErrMalformed, Says: "1 to 24"},
	{Name: "hour 25", File: report(autumn, "25=1"), Err: source.ErrMalformed, Says: "1 to 24"},
	{Name: "an hour that would wrap round", File: report(summer, "18446744073709551617=1"), Err: source.ErrMalformed, Says: "1 to 24"},
	{Name: "a date with a time", File: report(summer+" 05:00", "01=1"), Err: source.ErrMalformed, Says: "time of day"},
	{Name: "money in a load", File: report(summer, "01=$1"), Err: source.ErrMalformed, Says: "money"},
	{Name: "no unit", File: changed("MWh", "Number"), Err: source.ErrAmbiguous, Says: `"unit"`},
	{Name: "not hourly", File: "C,Five minutes\nH,Date,Time,MW\nD,2021-07-21,00:05,1\nT,1 lines", Err: source.ErrMalformed, Says: "hourly"},
	{Name: "neither load nor price", File: "H,Date,HE,Wind speed\nD,2021-07-21,1,1\nT,1 lines", Err: source.ErrNotFound, Says: "Wind speed"},
	{Name: "another zone", File: plain, Options: source.Options{Zone: time.UTC}, Err: source.ErrMalformed, Says: "Eastern"},
	{Name: "accounts named C and D are no report", File: "Account,Start,kWh\nC,2021-07-21 00:00,1\nD,2021-07-21 00:00,1\n", Err: source.ErrFormat},
	{Name: "nor is an empty file", Err: source.ErrFormat},
}

var sheetCases = []readertest.Case{
	{
		Name: "demand is in MW and prices in $/MWh; float noise goes, and weather is left out",
		File: "Date,Hr_End,RT_Demand,RT_LMP,Dry_Bulb,Reg_Service_Price\n2021-07-21,1,500.25,-12.340000000000002,70,1\n",
		Want: []string{"RT_Demand@ delivered 2021-07-21T04:00Z 60m kW: 500250", "RT_LMP@ price 2021-07-21T04:00Z 60m $/kWh: -0.01234"},
		Says: "left out: Dry_Bulb, Reg_Service_Price",
	},
	{
		Name: "a column is found by its old or new name", File: "Date,Hour,DA_DEMD,DEMAND\n2021-07-21,1,1,2\n" + sheet(summer, "2=3"),
		Options: source.Options{Column: "rt_demand"}, Want: demand("2021-07-21T04:00Z", "2000 3000"),
	},
	{Name: "MWh fits an hour's MW", File: sheet(summer, "1=1"), Options: source.Options{Unit: interval.MWh}, Want: demand("2021-07-21T04:00Z", "1000")},
	{Name: "serial dates and a total", File: sheet("44398", "1=1") + "Total,,1,\n", Want: demand("2021-07-21T04:00Z", "1000"), Says: "Total"},
	{Name: "spring: hour 2 is made up", File: sheet(spring, "1=1 2=2 3=3 4=4"), Want: demand("2021-03-14T05:00Z", "1000 3000 4000"), Says: "dropped"},
	{Name: "spring: 23 true rows", File: sheet(spring, "1=1 2=2 4=4"), Want: demand("2021-03-14T05:00Z", "1000 2000 4000")},
	{Name: "spring: rows counted 1 to 23", File: sheet(spring, "2=2 3=3 23=4"), Err: source.ErrMalformed, Says: "only one"},
	{
		Name: "autumn: hour 2 stands for both", File: sheet(autumn, "1=5 2=4 3=3"),
		Want: demand("2021-11-07T04:00Z", "5000 4000 4000 3000"), Says: "stands for both",
	},
	{
		Name: "autumn: the sum of both is not their mean", File: sheet(autumn, "1=5 2=9.6 3=4.6"),
		Want: demand("2021-11-07T04:00Z", "5000 _ _ 4600"), Says: "sum of two hours",
	},
	{Name: "autumn: 02X", File: sheet(autumn, "01=1 02=2 02X=3 03=4"), Want: demand("2021-11-07T04:00Z", "1000 2000 3000 4000")},
	{Name: "autumn: 2 twice", File: sheet(autumn, "1=1 2=2 2=3 3=4"), Want: demand("2021-11-07T04:00Z", "1000 2000 3000 4000")},
	{Name: "autumn: a day given twice", File: sheet(autumn, "1=5 2=4 3=3 1=5 2=4 3=3"), Want: demand("2021-11-07T04:00Z", "5000 4000 4000 3000")},
	{Name: "weather is not a series", File: sheet(summer, "1=1"), Options: source.Options{Column: "Dry_Bulb"}, Err: source.ErrNotFound, Says: "RT_Demand"},
	{Name: "kW is not the sheet's unit", File: sheet(summer, "1=1"), Options: source.Options{Unit: interval.KW}, Err: source.ErrMalformed, Says: "MW"},
	{Name: "hours are not named by their start", File: sheet(summer, "1=1"), Options: source.Options{Label: source.LabelStart}, Err: source.ErrMalformed},
	{Name: "cut off", File: sheet(summer, "1=1") + summer + ",2,1", Err: source.ErrMalformed, Says: "cut off"},
	{Name: "a meter's demand is no sheet", File: "Date,Hour,Demand\n2021-07-21,1,5\n", Err: source.ErrFormat},
}

func TestReports(t *testing.T) { read.Run(t, reportCases) }

func TestSheets(t *testing.T) { read.Run(t, sheetCases) }

func FuzzRead(f *testing.F) { read.Fuzz(f, slices.Concat(reportCases, sheetCases, accountCases)) }

func TestEveryCutOfAReportIsRefused(t *testing.T) {
	for n := range strings.LastIndex(prices, "4 lines") + 1 {
		if _, err := isone.Read(strings.NewReader(prices[:n]), source.Options{}); err == nil {
			t.Errorf("the first %d bytes passed as a whole report", n)
		}
	}
}

func published(t *testing.T, pattern, column string) interval.Series {
	var files []source.File
	for _, path := range testkit.Must(filepath.Glob(testkit.Shared(t, "data/isone/"+pattern))) {
		files = append(files, testkit.Must(read.File(path, source.Options{Column: column})))
	}
	return testkit.Must(testkit.Must(source.Merge(files...)).Series(source.Options{}))
}

func TestPublishedSheets(t *testing.T) {
	for _, want := range []struct{ file, column, start, highest, lowest string }{
		{"2018_smd_hourly_ISONE_CA.csv", "SYSLoad", "2018-08-29 16:00", "26024000", ""},
		{"2019_smd_hourly_ISONE_CA.csv", "System_Load", "2019-07-30 17:00", "24361000", ""},
		{"2018_smd_hourly_VT.csv", "DEMAND", "2018-07-02 19:00", "930353", ""},
		{"2019_smd_hourly_VT.csv", "RT_Demand", "2019-01-21 17:00", "888018", ""},
		{"2018_smd_hourly_VT.csv", "RT_LMP", "2018-09-03 17:00", "2.39686", "-0.13534"},
		{"2019_smd_hourly_VT.csv", "RT_LMP", "2019-12-20 07:00", "0.25224", "-0.05554"},
	} {
		s := published(t, want.file, want.column)
		got := readertest.Summarize(s)
		if got.Count != 8760 || s.Len() != 8760 || !got.Highest.Start.Equal(testkit.At(want.start)) {
			t.Errorf("%v: %d of %d hours, highest at %v", want, got.Count, s.Len(), got.Highest.Start)
		}
		testkit.Equal(t, want.column+" highest", got.Highest.Value, want.highest)
		if want.lowest != "" {
			testkit.Equal(t, want.column+" lowest", got.Lowest.Value, want.lowest)
		}
	}
	if both := published(t, "201?_smd_hourly_VT.csv", "RT_Demand"); both.Len() != 2*8760 || len(both.Gaps()) > 0 {
		t.Errorf("two years are %v with gaps %v", both, both.Gaps())
	}
}

func TestPublishedReports(t *testing.T) {
	year := published(t, "ri_load_2019/*.csv", "Real Time")
	if year.Len() != 8760 || len(year.Gaps()) > 0 {
		t.Errorf("the year is %v with gaps %v", year, year.Gaps())
	}
	testkit.Equal(t, "the first 02", testkit.Must(year.At(testkit.At("2019-11-03T01:00:00-04:00"))), "613200")
	testkit.Equal(t, "the second 02", testkit.Must(year.At(testkit.At("2019-11-03T01:00:00-05:00"))), "597000")
	week := published(t, "rt_hourlysysload_*.csv", "")
	if err := week.Covers(week.Span()); err != nil || week.Len() != 168 || !week.Span().Start.Equal(testkit.At("2018-10-02 06:00")) {
		t.Errorf("the week is %v: %v", week, err)
	}
}
