package csvfile_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/source"
	"github.com/ratebook-go/ratebook/rule"
)

// In January, New York is five hours behind UTC.
const (
	t0, t1, t2 = "2026-01-15 10:00", "2026-01-15 10:15", "2026-01-15 10:30"
	from       = " 15m 2026-01-15 15:00: "
	oneTwo     = "delivered kWh" + from + "1 2"
	twoRows    = "|" + t0 + ",1|" + t1 + ",2"
)

func TestLayouts(t *testing.T) {
	checkReadings(t, []reading{
		{name: "Green Mountain Power", want: "delivered 77 kWh" + from + "1.5 2",
			text: "ServiceAgreement,IntervalStart,IntervalEnd,Quantity,UnitOfMeasure|" +
				"77,2026-01-15 10:00:00,2026-01-15 10:15:00,1.5,kWh|77,2026-01-15 10:15:00,2026-01-15 10:30:00,2,kWh"},
		{name: "Con Edison, with titles, included ends and an estimate", want: "delivered kWh" + from + "1 2e", assumes: "are titles",
			text: "Name,A PERSON|Address,\"1 MAIN ST, NEW YORK\"|Account Number,12345||TYPE,DATE,START TIME,END TIME,USAGE (kWh),NOTES|" +
				"Electric usage,1/15/26,10:00,10:14,1,|Electric usage,1/15/26,10:15,10:29,2,* This data was estimated"},
		{name: "no header", text: twoRows, opts: options{Unit: interval.KWh}, want: oneTwo},
		{name: "a title with a date and a number", text: "Meter,123,Exported,2026-02-01 09:00|time,kWh" + twoRows, want: oneTwo},
		{name: "a table of facts above", text: "Start,End,Total kWh|2026-01-01 00:00,2026-02-01 00:00,3|time,kWh" + twoRows, want: oneTwo},
		{name: "a unit in the titles", text: "UOM,kWh|time,Consumption" + twoRows, want: oneTwo},
		{name: "a row of units", text: "time,Load|,kWh" + twoRows, want: oneTwo, assumes: "below the header"},
		{name: "a row of formats and units", text: "time,Load|UTC,kWh" + twoRows, want: "delivered kWh 15m 2026-01-15 10:00: 1 2"},
		{name: "units in the cells", text: "time,Load|" + t0 + ",1 kWh|" + t1 + ",2kWh", want: oneTwo},
		{name: "a total and a note", text: "time,kWh" + twoRows + "|Total,3|End of report", want: oneTwo, assumes: "is a total"},
		{name: "a day's total among the data", want: oneTwo, text: "Date,Time,kWh|2026-01-15,10:00,1|2026-01-15,Total,1|# checked|2026-01-15,10:15,2"},
		{name: "two downloads joined", text: "Account Number,1|time,kWh|" + t0 + ",1|Account Number,1|TIME,KWH|" + t1 + ",2", want: oneTwo},
		{name: "blocks for each direction", want: oneTwo + "|received kWh" + from + "3 4", assumes: "comes again",
			text: "Period,Delivered (kilowatt-hours)|" + t0 + " to " + t1 + ",1|" + t1 + " to " + t2 + ",2|For " + t0 +
				"|Period,Received (kilowatt-hours)|" + t0 + " to " + t1 + ",3|" + t1 + " to " + t2 + ",4"},
		{name: "padding beyond the header", text: "time,kWh|" + t0 + ",1,,|" + t1 + ",2,", want: oneTwo},
		{name: "semicolons and decimal commas", text: "time;kWh|" + t0 + ";1.234|" + t1 + ";0,5", want: "delivered kWh" + from + "1234 0.5"},
		{name: "another column shows the decimal mark", text: "time;import kWh;export kWh|" + t0 + ";1,234;0,5|" + t1 + ";2;0",
			want: "delivered kWh" + from + "1.234 2|received kWh" + from + "0.5 0"},
		{name: "three places throughout", text: "time;kWh|" + t0 + ";1,000|" + t1 + ";2,000", want: oneTwo, assumes: "three digits after a comma"},
		{name: "thousands by the option", text: "time,Wh|" + t0 + ",\"1,000\"|" + t1 + ",\"2,000\"", opts: options{DecimalMark: source.DecimalPoint}, want: oneTwo},
		{name: "blanks are gaps", text: "time,kWh|" + t0 + ",1|" + t1 + ",-|" + t2 + ",3|2026-01-15 10:45,", want: "delivered kWh" + from + "1 - 3", assumes: "does not reach"},
		{name: "a zero said to be missing is a gap", want: "delivered kWh" + from + "1e - 3",
			text: "time,kWh,Quality|" + t0 + ",1,E|" + t1 + ",0,Missing|" + t2 + ",3,not estimated"},
		{name: "a flag for estimates", text: "time,kWh,Estimated|" + t0 + ",1,false|" + t1 + ",2,true", want: oneTwo + "e"},
	})
}

func TestColumns(t *testing.T) {
	const both = "|" + t0 + ",1,3|" + t1 + ",2,4"
	checkReadings(t, []reading{
		{name: "Wh", text: "time,Energy (Wh)" + twoRows, want: "delivered kWh" + from + "0.001 0.002"},
		{name: "MW", text: "time,LOAD_MW" + twoRows, want: "delivered kW" + from + "1000 2000"},
		{name: "a unit run into a word", text: "time,usagekwh" + twoRows, want: oneTwo},
		{name: "a unit in two words", text: "time,Usage (K Wh)" + twoRows, want: oneTwo},
		{name: "prices", text: "time,Price ($/MWh)" + twoRows, want: "price $/kWh" + from + "0.001 0.002"},
		{name: "prices with signs", text: "time,Rate|" + t0 + ",$0.10|" + t1 + ",($0.20)", opts: options{Unit: interval.DollarsPerKWh}, want: "price $/kWh" + from + "0.1 -0.2"},
		{name: "a price's unit is not for energy", text: "time,LMP,Energy" + both, opts: options{Unit: interval.DollarsPerKWh}, want: "price $/kWh" + from + "1 2", assumes: "want of a unit"},
		{name: "costs are not usage", text: "time,Usage,Usage Cost" + both, opts: options{Unit: interval.KWh}, want: oneTwo, assumes: "not read"},
		{name: "nor is reactive power", text: "time,RealPower,ReactivePower" + both, opts: options{Unit: interval.KWh}, want: oneTwo},
		{name: "nor a peak", text: "time,kWh,Peak kW" + both, want: oneTwo, assumes: "peaks"},
		{name: "nor a column of remarks", text: "time,kWh,Energy plan|" + t0 + ",1,flat|" + t1 + ",2,flat", want: oneTwo, assumes: "no number"},
		{name: "the only column of numbers", text: "time,Annex" + twoRows, opts: options{Unit: interval.KWh}, want: oneTwo},
		{name: "a column by name", text: "time,Meter 1,Meter 2" + both + "|" + t2 + ",3,5", opts: options{Unit: interval.KWh, Column: "meter 1"}, want: oneTwo + " 3"},
		{name: "a column by number", text: "time,kWh,kWh" + both, opts: options{Column: "Column 2"}, want: oneTwo},
		{name: "each column with its own unit and length", want: "delivered kWh 60m 2026-01-15 15:00: 9|" + oneTwo,
			text: "time,Usage,Units,Interval,Usage,Units,Interval|" + t0 + ",9,kwh,60min,1,kwh,15min|" + t1 + ",-,-,-,2,kwh,15min"},
		{name: "import and export", text: "time,IMPORT (kWh),EXPORT (kWh)" + both, want: oneTwo + "|received kWh" + from + "3 4"},
		{name: "delivered to the grid", text: "time,kWh delivered to grid" + twoRows, want: "received kWh" + from + "1 2"},
		{name: "exports written as negative", text: "time,Export kWh|" + t0 + ",-1|" + t1 + ",0", want: "received kWh" + from + "1 0", assumes: "signs were turned"},
		{name: "a signed column is net", text: "time,kWh|" + t0 + ",-1|" + t1 + ",2", want: "net kWh" + from + "-1 2", assumes: "negative values"},
		{name: "a direction by the option", text: "time,kWh" + twoRows, opts: options{Channel: source.Received}, want: "received kWh" + from + "1 2"},
		{name: "a sum beside both directions", text: "time,kWh,fwd_kWh,rev_kWh|" + t0 + ",4,1,3|" + t1 + ",6,2,4", want: oneTwo + "|received kWh" + from + "3 4"},
		{name: "directions above the header", text: ",Delivered,Received|time,kWh,kWh" + both, want: oneTwo + "|received kWh" + from + "3 4"},
		{name: "directions by letter", text: "time,Channel,kWh|" + t0 + ",R,1|" + t1 + ",R,2", want: "received kWh" + from + "1 2"},
		{name: "times without a heading", text: ",kWh" + twoRows, want: oneTwo},
		{name: "directions by row", want: oneTwo + "|received kWh" + from + "3 4",
			text: "time,kWh,Kind|" + t0 + ",1,Consumption|" + t1 + ",2,CONSUMPTION.|" + t0 + ",3,Surplus Generation|" + t1 + ",4,Surplus Generation"},
		{name: "units by row", opts: options{Column: "kWh"}, want: oneTwo, assumes: "kVARh",
			text: "time,Value,UOM|" + t0 + ",1,kWh|" + t0 + ",4,kW|" + t0 + ",7,kVARh|" + t1 + ",2,kWh|" + t1 + ",8,kW"},
		{name: "an odd type does not drop a row", text: "time,kWh,Type|" + t0 + ",1,temp 50%|" + t1 + ",2,Actual", want: oneTwo},
		{name: "locations by row", want: "delivered Café kWh" + from + "1 2|delivered B kWh" + from + "3 4",
			text: "Account,Site,time,kWh|9,Café," + t0 + ",1|9,B," + t0 + ",3|9,CAFE\u0301," + t1 + ",2|9,B," + t1 + ",4"},
		{name: "a location from any column", opts: options{Location: "g"}, want: "delivered G kWh" + from + "3 4",
			text: "time,ZoneName,kWh,ZoneID|" + t0 + ",CAPITL,1,F|" + t0 + ",HUD VL,3,G|" + t1 + ",HUD VL,4,G"},
	})
}

func TestRepeatsAndRounding(t *testing.T) {
	file, err := read("time,kWh|"+t0+",34.660000000000004|"+t1+",-0.0000000005|"+t0+",34.66", options{})
	if err != nil {
		t.Fatal(err)
	}
	if got := file.Tracks[0]; show(file)[0] != "net kWh"+from+"34.66 -0.000000001" || got.Repeats != 1 || got.Rounded != 2 || !got.ChannelAssumed {
		t.Errorf("got %v with %d repeats and %d rounded", show(file), got.Repeats, got.Rounded)
	}
}

func TestRefusals(t *testing.T) {
	var headers, meters strings.Builder
	for i := range 20_001 {
		fmt.Fprintf(&meters, "|m%d,%s,1", i, t0)
		if i <= 10_000 {
			fmt.Fprintf(&headers, "time,kWh %d%s|", i, twoRows)
		}
	}
	malformed, ambiguous, notFound := source.ErrMalformed, source.ErrAmbiguous, source.ErrNotFound
	checkRefusals(t, []refusal{
		{name: "empty", text: " |,,|", kind: source.ErrFormat, says: "empty"},
		{name: "prose", text: "Dear customer|Thank you", kind: source.ErrFormat, says: "no table"},
		{name: "NEM12", text: "200,NMI,E1,E1,E1,,1,KWH,30,|300,20260115,1,2,A", kind: source.ErrFormat, says: "NEM12"},
		{name: "a header alone", text: "time,kWh", kind: malformed, line: 1, says: "no rows"},
		{name: "no year", text: "Month,Day,Hour,kWh|1,1,0,5", kind: ambiguous, line: 1, option: "year"},
		{name: "daily totals", text: "Date,kWh|2026-01-15,1|2026-01-16,2", kind: malformed, line: 2, says: "daily"},
		{name: "times alone", text: "time,|" + t0, kind: notFound, line: 2, says: "no column of values"},
		{name: "an option out of range", text: "time,kWh" + twoRows, opts: options{IntervalMinutes: 7}, kind: rule.ErrInvalid, option: "interval_minutes"},

		{name: "a bad first row", text: "time,kWh|2026-13-45 10:00,5" + twoRows, kind: malformed, line: 2},
		{name: "a bad first row without a header", text: "soon,5" + twoRows, opts: options{Unit: interval.KWh}, kind: malformed, line: 1},
		{name: "a bad middle row", text: "time,kWh|" + t0 + ",1|soon,5|" + t1 + ",2", kind: malformed, line: 3},
		{name: "text among the data", text: "time,kWh|" + t0 + ",1|page 2|" + t1 + ",2", kind: malformed, line: 3},
		{name: "a bad last row", text: "time,kWh" + twoRows + "|,5", kind: malformed, line: 4},
		{name: "a bad row of a site named like a total", text: "Site,time,kWh|Total Inc," + t0 + ",1|Total Inc,2026-01-15 25:00,2", kind: malformed, line: 3},
		{name: "cut off within a time", text: "time,kWh" + twoRows + "|2026-01-1", kind: malformed, line: 4},
		{name: "cut off before a value", text: "time,kWh" + twoRows + "|" + t2, kind: malformed, line: 4, says: "cut off"},
		{name: "a bad value", text: "time,kWh|" + t0 + ",#DIV/0!|" + t1 + ",2", kind: malformed, line: 2, says: "not a number"},
		{name: "a bad value before any number", text: "time,Usage|" + t0 + ",about 1|" + t1 + ",2", kind: malformed, line: 2},
		{name: "another unit in a cell", text: "time,kWh|" + t0 + ",1 MWh", kind: malformed, line: 2},
		{name: "money as usage", text: "time,kWh|" + t0 + ",$1", kind: malformed, line: 2, says: "money"},
		{name: "a bare decimal comma", text: "time,kWh|" + t0 + ",1,5", kind: malformed, line: 2, says: "needs quotes"},
		{name: "bare thousands that spill into the notes", text: "time,kWh,Notes|" + t0 + ",1,|" + t1 + ",1,234.5,", kind: malformed, line: 3},
		{name: "two values for one interval", text: "time,kWh" + twoRows + "|" + t0 + ",9", kind: interval.ErrConflict, line: 4},
		{name: "too large a value", text: "time,kWh|" + t0 + ",1|" + t1 + ",1e9", kind: interval.ErrOverflow, line: 3},
		{name: "thousands or a fraction", text: "time,kWh|" + t0 + ",\"1,234\"|" + t1 + ",2", kind: ambiguous, line: 2, option: "decimal_mark"},
		{name: "Wh with points between semicolons", text: "time;Wh|" + t0 + ";1.234|" + t1 + ";2.345", kind: ambiguous, line: 2, option: "decimal_mark"},

		{name: "no unit", text: "time,Usage" + twoRows, kind: ambiguous, line: 1, option: "unit"},
		{name: "another unit", text: "time,kWh" + twoRows, opts: options{Unit: interval.KW}, kind: interval.ErrUnit, line: 1, option: "unit"},
		{name: "energy's unit for prices", text: "time,Price" + twoRows, opts: options{Unit: interval.KWh}, kind: interval.ErrUnit, line: 1, option: "unit"},
		{name: "a row without its unit", text: "time,Usage,Units|" + t0 + ",1,kWh|" + t1 + ",2,", kind: ambiguous, line: 3, option: "unit"},
		{name: "a row with an unknown unit", text: "time,Usage,Units|" + t0 + ",1,kWh|" + t1 + ",2,bags", kind: malformed, line: 3},
		{name: "a row at odds with its heading", text: "time,kWh,Units|" + t0 + ",1,MWh", kind: malformed, line: 2},
		{name: "a row without its meter", text: "Meter,time,kWh|A," + t0 + ",1|," + t1 + ",2", kind: malformed, line: 3},
		{name: "gas", text: "time,USAGE (therms)" + twoRows, opts: options{Unit: interval.KWh}, kind: notFound, line: 1},
		{name: "gas by its titles", text: "UOM,Therms|time,Consumption" + twoRows, opts: options{Unit: interval.KWh}, kind: notFound, says: "not of electricity"},
		{name: "gas by its rows", text: "TYPE,time,USAGE|Natural gas usage," + t0 + ",1", opts: options{Unit: interval.KWh}, kind: notFound, says: "Natural gas"},
		{name: "cents", text: "time,Price (c/kWh)" + twoRows, opts: options{Unit: interval.DollarsPerKWh}, kind: notFound, line: 1},
		{name: "a register", text: "time,Meter Reading (kWh)" + rows("2026-01-15", "10:00 10:15 10:30 10:45"), kind: malformed, line: 1, says: "register"},
		{name: "a register by its values alone", text: "time,kWh" + sequence("|2026-01-15 %[1]d:00,9%[1]d", 0, 23), kind: malformed, line: 1, says: "register"},
		{name: "a marker for no reading", text: "time,kWh|" + t0 + ",1|" + t1 + ",-9999.0", kind: malformed, line: 3, says: "marks a missing"},
		{name: "a cost by the option", text: "time,kWh,Cost|" + t0 + ",1,2", opts: options{Column: "Cost"}, kind: notFound, line: 1, option: "column"},
		{name: "no such column", text: "time,kWh" + twoRows, opts: options{Column: "Load"}, kind: notFound, line: 1, option: "column", says: `"kWh"`},
		{name: "no such location", text: "time,kWh" + twoRows, opts: options{Location: "A"}, kind: notFound, option: "location"},
		{name: "two unknown columns", text: "time,A,B|" + t0 + ",1,2", kind: ambiguous, line: 1, option: "column"},
		{name: "a fault in one of two columns", text: "time,kWh,kW|" + t0 + ",1,1|" + t1 + ",1,1|" + t1 + ",1,2", kind: interval.ErrConflict, line: 4, says: `series "kW", and the option "column" picks another`},

		{name: "a thousand years", text: "time,kWh" + twoRows + "|3026-01-15 10:00,1", kind: interval.ErrOverflow, line: 4},
		{name: "too many titles", text: strings.Repeat("title|", 1001) + "time,kWh" + twoRows, kind: source.ErrFormat},
		{name: "too many headers", text: headers.String(), kind: source.ErrLimit, line: 30_001},
		{name: "too many series", text: "Meter,time,kWh" + meters.String(), kind: source.ErrLimit, line: 20_002},
	})
}
