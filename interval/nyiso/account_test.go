package nyiso_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/table/tabletest"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/internal/readertest"
	"github.com/ratebook-go/ratebook/interval/nyiso"
	"github.com/ratebook-go/ratebook/interval/source"
)

const custom = `Eastern Date Hour,Zone Name,Zone PTID,DAM Zonal LBMP,DAM Zonal Losses,DAM Zonal Price Version
2021/07/21 00:00:00,WEST,1,20.5,0.5,1
2021/07/21 01:00:00,WEST,1,-3.25,0.5,1
`

// withColumn adds a column to a file of two rows.
func withColumn(file, heading, first, second string) string {
	rows := strings.Split(file, "\n")
	return fmt.Sprintf("%s,%s\n%s,%s\n%s,%s\n", rows[0], heading, rows[1], first, rows[2], second)
}

var (
	dayAhead = source.Options{Market: source.DayAhead}
	realTime = source.Options{Market: source.RealTime}
	zeroed   = changed("20.5", "0") + "Zero means that the price is missing\n"
)

func july(values string) []string { return prices("2021-07-21T04:00Z", values) }

var accountCases = []readertest.Case{
	{Name: "a custom report", File: custom, Options: dayAhead, Want: plainWant},
	{Name: "of generators", File: strings.NewReplacer("Zone", "Generator", "Zonal", "Gen").Replace(custom), Want: plainWant},
	{Name: "its price by its heading", File: custom, Options: source.Options{Column: "dam zonal lbmp"}, Want: []string{strings.Replace(plainWant[0], "LBMP ($/MWHr)", "DAM Zonal LBMP", 1)}},
	{
		Name: "of both markets", File: withColumn(custom, "TWI Zonal LBMP", "1", "2"), Options: realTime,
		Want: []string{"TWI Zonal LBMP@WEST price 2021-07-21T04:00Z 60m $/kWh: 0.001 0.002"},
	},
	{Name: "a workbook", File: tabletest.Workbook(tabletest.Sheet{Name: "Prices", CSV: changed("07/21/2021", "2021-07-21")}), Want: plainWant},
	{Name: "an archive", File: tabletest.Zip("a.csv", west("07/21/2021 00:00", "20.5"), "b.csv", west("07/21/2021 01:00", "-3.25")), Want: plainWant},

	{Name: "real-time prices, by their heading", File: strings.ReplaceAll(custom, "DAM", "TWI"), Options: dayAhead, Err: source.ErrNotFound, Says: "real-time"},
	{Name: "by a title", File: "Real-Time LBMP\n" + plain, Options: dayAhead, Err: source.ErrNotFound, Says: "real-time"},
	{Name: "by a closing note", File: plain + "Source: real time market\n", Options: dayAhead, Err: source.ErrNotFound, Says: "real-time"},
	{Name: "by a column", File: withColumn(plain, "Run", "RT", "RT"), Options: dayAhead, Err: source.ErrNotFound, Says: "real-time"},
	{Name: "by their name in an archive", File: tabletest.Zip("20210721rtlbmp_zone.csv", plain), Options: dayAhead, Err: source.ErrNotFound, Says: "real-time"},
	{Name: "day-ahead prices, by a title", File: "Day-Ahead LBMP\n" + plain, Options: realTime, Err: source.ErrNotFound, Says: "day-ahead"},
	{Name: "a file that does not say is of either", File: plain, Options: realTime, Want: plainWant},
	{Name: "a column tells the markets apart", File: withColumn(plain, "Market", "Day-ahead market", "Real-time market"), Options: dayAhead, Want: july("0.0205")},
	{Name: "titles do not", File: "Day-ahead\n" + plain + "Real-time\n" + west("07/21/2021 02:00", "1"), Err: source.ErrMalformed, Says: "line 5: the file speaks of both markets"},
	{Name: "a heading outranks a title", File: "Real-time desk\n" + custom, Options: dayAhead, Want: plainWant},

	{Name: "a zone in a note", File: plain + "All times are UTC\n", Err: source.ErrAmbiguous, Says: `line 4: "All times are UTC" is at odds with the operator's format, whose zone is America/New_York`},
	{Name: "overruled", File: plain + "All times are UTC\n", Options: source.Options{Zone: calendar.Eastern()}, Want: plainWant},
	{Name: "a label in a title", File: "Hour ending\n" + plain, Err: source.ErrAmbiguous, Says: `"label"`},
	{Name: "overruled too", File: "Hour ending\n" + plain, Options: source.Options{Label: source.LabelStart}, Want: plainWant},
	{Name: "the first of two units in notes", File: "Prices in cents\nOr $/kWh\n" + plain, Err: source.ErrAmbiguous, Says: `line 1: "Prices in cents" is at odds with the operator's format, whose unit is $/MWh`},
	{Name: "and overruled", File: "Prices in cents\n" + plain, Options: source.Options{Unit: interval.DollarsPerMWh}, Want: plainWant},
	{Name: "a multiplier in a title", File: "Multiplier: 10\n" + plain, Err: source.ErrAmbiguous, Says: `"multiplier"`},
	{Name: "that the values include", File: "Multiplier: 10\n" + plain, Options: source.Options{Multiplier: decimal.NewFromInt(1)}, Want: plainWant},
	{Name: "no other is applied", File: plain, Options: source.Options{Multiplier: decimal.NewFromInt(10)}, Err: source.ErrMalformed, Says: `"multiplier"`},
	{Name: "blanks are never zero", File: plain, Options: source.Options{Blanks: source.BlanksZero}, Err: source.ErrMalformed, Says: `"blanks"`},
	{Name: "zeros that a note puts in doubt", File: zeroed, Err: source.ErrAmbiguous, Says: "line 2: the note"},
	{Name: "as missing", File: zeroed, Options: source.Options{Flagged: source.Missing}, Want: july("_ -0.00325")},
	{Name: "as estimated", File: zeroed, Options: source.Options{Flagged: source.Estimated}, Want: july("0* -0.00325")},
	{Name: "a zero without such a note", File: changed("20.5", "0"), Want: july("0 -0.00325")},
	{Name: "a flag that is not known", File: withColumn(plain, "Flag", "", "Q"), Err: source.ErrAmbiguous, Says: `line 3: Flag "Q"`},
	{Name: "settled", File: withColumn(plain, "Flag", "", "Q"), Options: source.Options{Flagged: source.Estimated}, Want: july("0.0205 -0.00325*")},
	{Name: "other columns are reported", File: withColumn(plain, "Load", "5", "6"), Want: plainWant, Says: "left out: Load."},
	{Name: "so are preliminary prices", File: "Preliminary\n" + plain, Want: plainWant, Says: "may not be final"},
	{Name: "the zone's name first", File: "Name,Time Stamp,LBMP\nWEST,07/21/2021 00:00,1\n", Want: july("0.001")},
	{Name: "the time zone first", File: "Time Zone,Name,Time Stamp,LBMP\nEST,WEST,07/20/2021 23:00,1\n", Want: july("0.001")},
	{Name: "a note under dates that are not first", File: "Name,Time Stamp,LBMP\nChecked\nWEST,07/21/2021 00:00,1\n", Want: july("0.001")},
	{Name: "a header padded more than its rows", File: strings.Replace(plain, "\n", ",,\n", 1), Want: plainWant},
	{Name: "a row that begins with a figure is no remark", File: plain + "9 x", Err: source.ErrMalformed, Says: "cut off"},
	{Name: "dates a year apart are not guessed", File: west("01/01/2021 00:00", "1", "01/01/2022 00:00", "1", "01/02/2021 00:00", "1"), Err: source.ErrAmbiguous, Says: "date_order"},
	{Name: "the first day of 1970", File: west("1970-01-01 00:00", "1"), Want: prices("1970-01-01T05:00Z", "0.001")},
	{Name: "autumn: backward from the file's first row", File: west("2021-11-07 01:00", "2", "2021-11-07 01:00", "1", "2021-11-07 00:00", "3"), Err: source.ErrAmbiguous, Says: "backward"},
	{
		Name: "autumn: backward, where both hours are alike", File: west("2021-11-07 02:00", "3", "2021-11-07 01:00", "1", "2021-11-07 01:00", "1"),
		Want: prices("2021-11-07T05:00Z", "0.001 0.001 0.003"),
	},
	{Name: "99 titles", File: strings.Repeat("Prices\n", 99) + plain, Want: plainWant},
	{Name: "100 titles", File: strings.Repeat("Prices\n", 100) + plain, Err: source.ErrFormat},
	{Name: "the second of two titles", File: "Prices\nIn UTC\n" + plain, Err: source.ErrAmbiguous, Says: "line 2"},
	{Name: "rows above the header", File: "07/20/2021 23:00,WEST,1,9,0,0\n" + plain, Err: source.ErrMalformed, Says: "line 1: a row with a date"},
	{Name: "a zone that is not asked for is not checked", File: plain + "07/21/2021 00:00,EAST,2,1,0,0\n07/21/2021 00:00,EAST,2,2,0,0\n", Options: source.Options{Location: "west"}, Want: plainWant},
	{Name: "but one that is, is whole under any spelling", File: strings.Replace(plain, "WEST", "WEST.", 1) + west("07/21/2021 02:00", "1"), Options: source.Options{Location: "WEST"}, Want: july("0.0205 -0.00325 0.001")},
}

func TestEverythingIsAccountedFor(t *testing.T) { read.Run(t, accountCases) }

func TestLimits(t *testing.T) {
	var zones strings.Builder
	for zone := range 20_000 {
		fmt.Fprintf(&zones, "07/21/2021 00:00,Z%d,1,1,0,0\n", zone)
	}
	read.Run(t, []readertest.Case{{Name: "20,001 series", File: plain + zones.String(), Err: source.ErrLimit, Says: "line 20003"}})
}

// TestAdditions adds a column and a note to a good file. What is harmless must leave
// its series as it is, what is understood must change it rightly, and all else must
// be refused with the option that settles it.
func TestAdditions(t *testing.T) {
	const same, guessed, gap = "0.0205 -0.00325", "0.0205* -0.00325", "_ -0.00325"
	columns := [][4]string{ // heading, two cells, and the values or the option
		{"", "", "", same}, {"Weekday", "Wed", "Wed", same}, {"Peak flag", "Off", "On", same}, {"Temp", "N/A", "71", same}, {"Row", "A1", "A2", same},
		{"UTC", "2021-07-21 04:00", "2021-07-21 05:00", same}, {"Status", "Final", "OK", same}, {"Valid", "Y", "1", same}, {"Multiplier", "1", "1.0", same},
		{"Currency", "USD", "USD", same}, {"Units", "$/MWh", "$/MWh", same},
		{"Status", "Estimated", "", guessed}, {"Estimated", "Y", "N", guessed}, {"Quality", "E", "A", guessed},
		{"Status", "No Data", "", gap}, {"Missing", "true", "false", gap}, {"Invalid", "1", "0", gap},
		{"Status", "7", "", "flagged"}, {"Valid", "N", "Y", "flagged"}, {"Status", "not estimated", "", "flagged"}, {"Remark", "price missing", "", "flagged"},
		{"Multiplier", "1", "10", "multiplier"}, {"Currency", "CAD", "CAD", "unit"}, {"Units", "$/kWh", "", "unit"}, {"TZ", "UTC", "UTC", "zone"},
	}
	notes := [][2]string{
		{"Prices for Central Hudson", ""}, {"Times are EST/EDT", ""}, {"Generated 09:31 UTC", ""}, {"Dollars per MWh", ""}, {"Hour beginning", ""},
		{"Multiplier: 1", ""}, {"For multiple zones", ""}, {"Solar farm, 500 kW", ""}, {"Zero means missing", ""}, {"Day-ahead market", ""},
		{"Time zone: GMT", "zone"}, {"Central Time", "zone"}, {"Eastern Standard Time", "zone"}, {"Not adjusted for daylight saving", "zone"}, {"Times are UTC-05:00", "zone"},
		{"Stamps mark the end of the hour", "label"}, {"USD/kWh", "unit"}, {"In ¢", "unit"}, {"Values x100", "multiplier"}, {"Divide by 100", "multiplier"},
		{"Real-time market", "market"},
	}
	rapid.Check(t, func(t *rapid.T) {
		column, note := rapid.SampledFrom(columns).Draw(t, "column"), rapid.SampledFrom(notes).Draw(t, "note")
		file := withColumn(plain, column[0], column[1], column[2])
		if rapid.Bool().Draw(t, "above") {
			file = note[0] + "\n" + file
		} else {
			file += note[0] + "\n"
		}
		f, err := nyiso.Read(strings.NewReader(file), dayAhead)
		switch names := func(option string) bool { return strings.HasSuffix(fmt.Sprint(err), fmt.Sprintf("option %q)", option)) }; {
		case note[1] != "" || !slices.Contains([]string{same, guessed, gap}, column[3]):
			if !names(note[1]) && !names(column[3]) {
				t.Errorf("%s\ngave the error %v", file, err)
			}
		case err != nil || len(f.Tracks) != 1 || readertest.Describe(f.Tracks[0]) != july(column[3])[0]:
			t.Errorf("%s\ngave %v, %v; want %s", file, f.Tracks, err, column[3])
		}
	})
}
