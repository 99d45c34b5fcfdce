package isone_test

import (
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/table/tabletest"
	"github.com/ratebook-go/ratebook/interval/internal/readertest"
	"github.com/ratebook-go/ratebook/interval/source"
)

const rolling = `C,Illustrative Real-Time prices
H,Local Date,Local Time,Location ID,LMP,Energy,Congestion,Loss
H,Date,Time,Label,Number,Number,Number,Number
D,2021-07-21,24,4003,30,27,2,1
D,2021-07-22,01,4003,20,23,-4,1
T,2 lines`

func rollingWith(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(rolling) }

// withColumn adds a column to the plain report.
func withColumn(heading, first, second string) string {
	return changed("ing,Load", "ing,Load,"+heading, "01,1.5", "01,1.5,"+first, "02,2", "02,2,"+second)
}

var (
	// Hour ending 24 starts at 23:00 EDT, which is 03:00 UTC.
	rollingWant = []string{"LMP ($/MWh)@4003 price 2021-07-22T03:00Z 60m $/kWh: 0.03 0.02"}
	dayAhead    = source.Options{Market: source.DayAhead}
	bothMarkets = "Date,Hr_End,DA_LMP,RT_LMP\n2021-07-21,1,30,40\n"
	aheadWant   = []string{"DA_LMP@ price 2021-07-21T04:00Z 60m $/kWh: 0.03"}
)

var accountCases = []readertest.Case{
	{Name: "Local Time numbers the hour ending", File: rolling, Want: rollingWant},
	{Name: "as a clock time it may not", File: rollingWith(",01,", ",01:00,"), Err: source.ErrAmbiguous, Says: `"label"`},
	{Name: "unless the caller says so", File: rollingWith(",01,", ",01:00,"), Options: source.Options{Label: source.LabelEnd}, Want: rollingWant},
	{
		Name: "parts of a price under bare names", File: rolling, Options: source.Options{Column: "Congestion"},
		Want: []string{"Congestion ($/MWh)@4003 price 2021-07-22T03:00Z 60m $/kWh: 0.002 -0.004"},
	},
	{Name: "real-time prices, by a comment", File: rolling, Options: dayAhead, Err: source.ErrNotFound, Says: "real-time"},
	{Name: "by a heading", File: rollingWith("Real-Time", "", "LMP", "RT LMP"), Options: dayAhead, Err: source.ErrNotFound, Says: "real-time"},
	{Name: "a dam is no market", File: rollingWith("\nH,Local", "\nC,Location: Moore Dam\nH,Local"), Want: rollingWant},
	{Name: "reports of both markets in one file", File: rolling + "\n" + rollingWith("Real-Time", "Day-Ahead", "07-2", "08-2"), Err: source.ErrMalformed, Says: "both markets"},
	{Name: "a sheet's market picks its price", File: bothMarkets, Options: dayAhead, Want: aheadWant},
	{Name: "and refuses the other", File: bothMarkets, Options: source.Options{Market: source.DayAhead, Column: "RT_LMP"}, Err: source.ErrNotFound, Says: "real-time"},
	{
		Name: "a sheet's heading with a unit", File: strings.Replace(bothMarkets, "DA_LMP", "DA_LMP ($/kWh)", 1), Options: dayAhead,
		Want: []string{"DA_LMP ($/kWh)@ price 2021-07-21T04:00Z 60m $/kWh: 30"},
	},
	{
		Name: "a sheet of the workbook", Options: source.Options{Sheet: "vt", Market: source.DayAhead}, Want: aheadWant,
		File: tabletest.Workbook(tabletest.Sheet{Name: "ME", CSV: sheet(summer, "1=1")}, tabletest.Sheet{Name: "VT", CSV: bothMarkets}),
	},
	{Name: "an archive", File: tabletest.Zip("a.csv", report(summer, "01=1.5"), "b.csv", report(summer, "02=2")), Want: plainWant},

	{Name: "a zone in a comment", File: "C,Times are in GMT\n" + plain, Err: source.ErrAmbiguous, Says: `"zone"`},
	{Name: "a zone under the hour", File: changed(",HE,", ",UTC,"), Err: source.ErrAmbiguous, Says: `"zone"`},
	{Name: "a label in a comment", File: plain + "\nC,Hour beginning", Err: source.ErrAmbiguous, Says: "whose label is end"},
	{Name: "a multiplier in a comment with a figure", File: "C,Multiplier,40\n" + plain, Err: source.ErrAmbiguous, Says: `"multiplier"`},
	{Name: "a unit under a price", File: rollingWith("Label,Number", "Label,cents/kWh"), Err: source.ErrAmbiguous, Says: `"unit"`},
	{Name: "a unit below a sheet", File: sheet(summer, "1=1") + "Demand is in kW\n", Err: source.ErrAmbiguous, Says: `"unit"`},
	{Name: "its own unit is harmless", File: sheet(summer, "1=1") + "Demand is in MWh\n", Want: demand("2021-07-21T04:00Z", "1000")},
	{Name: "a sheet of the system's load alone", File: "Hr_End,Date,System_Load\n1,2021-07-21,1\n", Want: []string{"System_Load@ delivered 2021-07-21T04:00Z 60m kW: 1000"}},
	{Name: "with its date first", File: "Date,System_Load,Hr_End\n2021-07-21,1,1\n", Want: []string{"System_Load@ delivered 2021-07-21T04:00Z 60m kW: 1000"}},
	{Name: "or its load", File: "System_Load,Date,Hr_End\n1,2021-07-21,1\n", Want: []string{"System_Load@ delivered 2021-07-21T04:00Z 60m kW: 1000"}},
	{Name: "a sheet with a price first", File: "DA_LMP,Date,Hour\n30,2021-07-21,1\n", Want: aheadWant},
	{Name: "a report without a header", File: "C,Load\nD,2021-07-21,01,1\nT,1 lines", Err: source.ErrMalformed, Says: "no H row"},
	{Name: "or rows", File: "C,Load\nT,0 lines", Err: source.ErrMalformed, Says: "no values"},
	{Name: "a comment over other rows is no report", File: "C,Load\nX,y\n", Err: source.ErrFormat},
	{Name: "nor is a comment alone", File: "C,Load\n", Err: source.ErrFormat},
	{Name: "a header alone is one that was cut off", File: "H,Date,HE,Load\n", Err: source.ErrMalformed, Says: "cut off"},
	{Name: "a second T row", File: plain + "\nT,2 lines", Err: source.ErrMalformed, Says: "follows"},
	{Name: "a column without a heading", File: withColumn(",Operator", "a,b", "a,b"), Want: plainWant, Says: "left out: Operator."},
	{Name: "a flag", File: withColumn("Status", "Estimated", "No read"), Want: load("2021-07-21T04:00Z", "1500* _")},
	{Name: "numbers of no unit beside a load", File: withColumn("Usage", "7", "8"), Err: source.ErrAmbiguous, Says: `"Usage" holds numbers`},
	{Name: "unless the load is named", File: withColumn("Usage", "7", "8"), Options: source.Options{Column: "Load"}, Want: plainWant},
	{Name: "or they are weather", File: withColumn("Dry Bulb", "70", "71"), Want: plainWant, Says: "left out: Dry Bulb"},
	{Name: "words are no load", File: withColumn("Operator", "North", "North"), Want: plainWant},
	{Name: "nor do numbers displace a price", File: rollingWith("Loss", "Rank"), Want: rollingWant, Says: "left out: Rank"},
}

func TestEverythingIsAccountedFor(t *testing.T) { read.Run(t, accountCases) }
