package csvfile_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/source"
)

const (
	plain = "time,kWh" + twoRows
	inUTC = "delivered kWh 15m 2026-01-15 10:00: 1 2"
)

func times(n int64) options { return options{Multiplier: decimal.NewFromInt(n)} }

func TestNotesCountWhereverTheyStand(t *testing.T) {
	const bare = "time,Usage" + twoRows
	checkReadings(t, []reading{
		{name: "a zone below the table", text: plain + "||All times are in UTC.", want: inUTC},
		{name: "a zone in a comment among the rows", text: "time,kWh|" + t0 + ",1|# timestamps: GMT|" + t1 + ",2", want: inUTC},
		{name: "a zone below the header", text: "time,kWh|Times are shown in UTC" + twoRows, want: inUTC},
		{name: "a zone between two sections", text: "time,kWh|" + t0 + ",1|Times are UTC|time,kWh|" + t1 + ",2", want: inUTC},
		{name: "a zone in words", text: plain + "|Data is shown in Central Time", want: "delivered kWh 15m 2026-01-15 16:00: 1 2"},
		{name: "a zone that the option repeats", text: "Time zone: US/Eastern|" + plain, opts: options{Zone: zone("America/New_York")}, want: oneTwo},
		{name: "zones that disagree, and the option", text: "Time zone: UTC|" + plain + "|Times are Pacific", opts: options{Zone: zone("UTC")}, want: inUTC},
		{name: "the zone of the download is not the table's", text: "Central Hudson time of use|" + plain + "|Generated 2026-02-01 09:00 UTC", want: oneTwo},
		{name: "ends, below the table", text: "time,kWh|" + t1 + ",1|" + t2 + ",2|Each time marks the end of its 15-minute interval.", want: oneTwo},
		{name: "ends, as a close", text: "Stamped at the close of the interval|time,kWh|" + t1 + ",1|" + t2 + ",2", want: oneTwo},
		{name: "ends, as what came before", text: "Energy used in the 15 minutes before the timestamp|time,kWh|" + t1 + ",1|" + t2 + ",2", want: oneTwo},
		{name: "Greenwich is a town", text: "Location: Greenwich|" + plain, want: oneTwo},
		{name: "a zone after the day of the download", text: "Exported 02/01/2026. All times UTC.|" + plain, want: inUTC},
		{name: "the zone of the period", text: "From 2026-01-15 to 2026-01-16 (UTC)|" + plain, want: inUTC},
		{name: "a zone in two letters", text: "(all times CT)|" + plain, want: "delivered kWh 15m 2026-01-15 16:00: 1 2"},
		{name: "New York's time", text: "Timestamps are in New York Time|" + plain, want: oneTwo},
		{name: "a standard rate", text: "Rate: Standard Time-of-Use|" + plain, want: oneTwo},
		{name: "multiple is no multiplier", text: plain + "|Multiple meters may be listed", want: oneTwo},
		{name: "nor is a factor of emissions", text: plain + "|Conversion factor: 0.85 lb CO2 per kWh", want: oneTwo},
		{name: "nor a precision", text: plain + "|Usage is rounded to the nearest 0.01 kWh", want: oneTwo},
		{name: "the unit of demand beside energy", text: plain + "|Demand values are in kW", want: oneTwo},
		{name: "Zulu", text: "Times in Zulu|" + plain, want: inUTC},
		{name: "local time is no place's", text: "All times are Local Time|" + plain, want: oneTwo},
		{name: "signs as symbols", text: "Sign: + export / - import|time,Net kWh|" + t0 + ",-1|" + t1 + ",2", want: "net kWh" + from + "1 -2"},
		{name: "the usual sign as a symbol", text: "time,Net kWh (- = export)|" + t0 + ",-1|" + t1 + ",2", want: "net kWh" + from + "-1 2"},
		{name: "a symbol after its direction", text: "Export (+) Import (-)|time,kWh|" + t0 + ",-1|" + t1 + ",2", want: "net kWh" + from + "1 -2"},
		{name: "a plus in a name is no sign", text: "Storage + Solar Inc|" + plain, want: oneTwo},
		{name: "a difference", text: "time,Export - Import (kWh)|" + t0 + ",-1|" + t1 + ",2", want: "net kWh" + from + "1 -2"},
		{name: "a title is about the column that agrees", text: "Solar|time,Load kWh,Gen kWh|" + t0 + ",1,3|" + t1 + ",2,4", want: oneTwo + "|received kWh" + from + "3 4"},
		{name: "nines among their like", text: "time,kWh|" + t0 + ",9999|" + t1 + ",500", want: "delivered kWh" + from + "9999 500"},
		{name: "a billing period's end is no label", text: "Billing period ending 1/31/2026|" + plain, want: oneTwo},
		{name: "a unit below the table", text: bare + "|Readings are average kW", want: "delivered kW" + from + "1 2"},
		{name: "a unit that the heading contradicts, and the option", text: plain + "|All values in Wh", opts: options{Unit: interval.KWh}, want: oneTwo},
		{name: "a table of facts", text: "Meter,Multiplier,Time zone,Units|123,1,UTC,kWh|" + bare, want: inUTC},
		{name: "a unit in a short title", text: "Hourly usage (Wh)|" + bare, want: "delivered kWh" + from + "0.001 0.002"},
		{name: "a number that a note calls missing, and the option", text: "time,kWh|" + t0 + ",1|" + t1 + ",-1|" + t2 + ",3|-1 marks a missing reading",
			opts: options{Flagged: source.Missing}, want: "delivered kWh" + from + "1 - 3"},
		{name: "a count of missing readings is no marker", text: "Missing intervals: 0|time,kWh|" + t0 + ",1|" + t1 + ",0", want: "delivered kWh" + from + "1 0"},
		{name: "a multiplier of one", text: "Meter 123 multiplier,1.00|" + plain, want: oneTwo},
		{name: "a multiplier that is said to be applied", text: plain + "|The multiplier of 40 has been applied", want: oneTwo},
		{name: "a multiplier that the option says is applied", text: "Multiplier,40|" + plain, opts: times(1), want: oneTwo},
		{name: "the size of a service", text: "Service 3 x 400 A, up to 250 kW|" + plain, want: oneTwo},
		{name: "a multiplier by the option", text: "CT ratio: 40|" + plain, opts: times(40), want: "delivered kWh" + from + "40 80", assumes: "multiplied by 40"},
		{name: "a direction in a title", text: "Channel,Export|" + plain, want: "received kWh" + from + "1 2"},
		{name: "an export is only a download", text: "Data export|" + plain, want: oneTwo},
		{name: "a sign in a note", text: "time,kWh|" + t0 + ",-1|" + t1 + ",2|Positive values are exports to the grid", want: "net kWh" + from + "1 -2"},
		{name: "the usual sign in a note", text: "time,Net kWh|" + t0 + ",-1|" + t1 + ",2|Exports are negative", want: "net kWh" + from + "-1 2"},
		{name: "zeros that a note calls missing, and the option", text: "time,kWh|" + t0 + ",1|" + t1 + ",0|" + t2 + ",3|0 means no reading was taken",
			opts: options{Flagged: source.Missing}, want: "delivered kWh" + from + "1 - 3"},
	})
	ambiguous := source.ErrAmbiguous
	checkRefusals(t, []refusal{
		{name: "zones that disagree", text: "Time zone: UTC|" + plain + "|Times are Pacific", kind: ambiguous, line: 2, option: "zone"},
		{name: "the time of a place", text: "All times Arizona time|" + plain, kind: ambiguous, line: 2, option: "zone"},
		{name: "another place's local time", text: "Timestamps follow Chicago local time|" + plain, kind: ambiguous, line: 2, option: "zone"},
		{name: "winter time", text: "The clock stays on winter time|" + plain, kind: ambiguous, line: 2, option: "zone"},
		{name: "secondary values", text: "Secondary values; CT 400/5|" + plain, kind: ambiguous, line: 2, option: "multiplier"},
		{name: "a fraction in a note", text: "Values are 1/10 kWh|" + plain, kind: ambiguous, line: 2, option: "multiplier"},
		{name: "a billing factor", text: "Billing factor = 120|" + plain, kind: ambiguous, line: 2, option: "multiplier"},
		{name: "a fraction of a unit", text: "time,Energy (0.01 kWh)" + twoRows, kind: ambiguous, line: 1, option: "multiplier"},
		{name: "a marker with a fraction", text: "9999.99 is an invalid read|time,kWh|" + t0 + ",1|" + t1 + ",9999.99", kind: ambiguous, line: 4, option: "flagged"},
		{name: "gaps as zeros", text: "Gaps are filled with zeros|time,kWh|" + t0 + ",1|" + t1 + ",0", kind: ambiguous, line: 4, option: "flagged"},
		{name: "negative nines without a note", text: "time,kWh|" + t0 + ",1|" + t1 + ",-999.90", kind: source.ErrMalformed, line: 3, says: "missing reading"},
		{name: "nines far above the rest", text: "time,kWh|" + t0 + ",499|" + t1 + ",9999", kind: source.ErrMalformed, line: 3, says: "missing reading"},
		{name: "an offset as a fact", text: "UTC Offset,-5|" + plain, kind: ambiguous, line: 2, option: "zone"},
		{name: "a multiplier in a table of facts", text: "Meter,Multiplier|123,40|" + plain, kind: ambiguous, line: 3, option: "multiplier"},
		{name: "a number that a note calls missing", text: "9999 = no data|time,kWh|" + t0 + ",1|" + t1 + ",9999.0", kind: ambiguous, line: 4, option: "flagged"},
		{name: "no daylight saving", text: plain + "|Not adjusted for daylight saving", kind: ambiguous, line: 1, option: "zone"},
		{name: "standard time", text: plain + "|Eastern Standard Time", kind: ambiguous, line: 1, option: "zone"},
		{name: "a label that the header contradicts", text: "start,kWh" + twoRows + "|Hour ending", kind: ambiguous, line: 1, option: "label"},
		{name: "a unit that the heading contradicts", text: plain + "|All values in Wh", kind: ambiguous, line: 1, option: "unit"},
		{name: "units that disagree", text: "UOM,kW|" + bare + "|Units: kWh", kind: ambiguous, line: 2, option: "unit"},
		{name: "a multiplier in a title", text: "Meter multiplier: 40|" + plain, kind: ambiguous, line: 2, option: "multiplier"},
		{name: "a multiplier below", text: plain + "|Multiplier,40", kind: ambiguous, line: 1, option: "multiplier"},
		{name: "a multiplier that is not applied", text: plain + "|Multiplier not applied", kind: ambiguous, line: 1, option: "multiplier"},
		{name: "a meter's K", text: "Meter K: 40|" + plain, kind: ambiguous, line: 2, option: "multiplier"},
		{name: "pulses in a title", text: "Values are pulses|" + plain, kind: ambiguous, line: 2, option: "multiplier"},
		{name: "values for each unit of capacity", text: "Values are per unit of installed capacity|" + plain, kind: ambiguous, line: 2, option: "multiplier"},
		{name: "thousands in a title", text: "Usage in thousands|" + plain, kind: ambiguous, line: 2, option: "multiplier"},
		{name: "a multiplier in a heading", text: "time,kWh x 40" + twoRows, kind: ambiguous, line: 1, option: "multiplier"},
		{name: "zeros that a note calls missing", text: "Missing readings are shown as zero|time,kWh|" + t0 + ",1|" + t1 + ",0", kind: ambiguous, line: 4, option: "flagged"},
		{name: "gas by its commodity", text: "Commodity,Gas|" + bare, opts: options{Unit: interval.KWh}, kind: source.ErrNotFound, says: "not of electricity"},
	})
}

func TestSections(t *testing.T) {
	const gas, second = "time,Usage (therms)|" + t0 + ",7|", "|" + t0 + ",3|" + t1 + ",4"
	checkReadings(t, []reading{
		{name: "gas first", text: gas + plain, want: oneTwo, assumes: "The section from line 1"},
		{name: "gas in kWh", text: "Natural gas|time,kWh" + second + "|Electricity|" + plain, want: oneTwo, assumes: "The section from line 2"},
		{name: "a title of gas holds for one table", text: "Gas|" + gas + plain, want: oneTwo},
		{name: "a utility's name is no title of gas", text: "Hill Gas|" + plain, want: oneTwo},
		{name: "water in gallons", text: "time,Usage (gal)" + second + "|" + plain, want: oneTwo},
		{name: "a forecast is a series of its own", text: "Actual|" + plain + "|Forecast|time,kWh" + second, want: "delivered Actual kWh" + from + "1 2|delivered Forecast kWh" + from + "3 4"},
		{name: "daily totals last", text: plain + "|Date,kWh|2026-01-15,3|2026-01-16,0", want: oneTwo, assumes: "from line 4"},
		{name: "gas last", text: plain + "|" + gas, want: oneTwo, assumes: "The section from line 4"},
		{name: "gas under the same header", text: "UOM,Therms|time,Usage" + second + "|UOM,kWh|time,Usage" + twoRows, want: oneTwo},
		{name: "another unit under the same header", text: "UOM,kWh|time,Usage" + twoRows + "|UOM,kW|time,Usage" + second, want: oneTwo + "|delivered kW" + from + "3 4"},
		{name: "directions as titles", text: "Energy delivered|" + plain + "|Energy received|time,kWh" + second, want: oneTwo + "|received kWh" + from + "3 4"},
		{name: "a direction does not outlast its section", text: "Generation|time,kWh" + second + "|Building load|" + plain, want: "received kWh" + from + "3 4|" + oneTwo},
		{name: "meters as titles", text: "Meter: A|" + plain + "|Meter: B|time,kWh" + second, want: "delivered A kWh" + from + "1 2|delivered B kWh" + from + "3 4"},
		{name: "a page that repeats a part of the titles", text: "Account,9|Meter,A|time,kWh|" + t0 + ",1|Meter,A|time,kWh|" + t1 + ",2", want: oneTwo},
		{name: "one meter by the option", text: "Account,9|Meter,A|" + plain + "|Account,9|Meter,B|time,kWh" + second, opts: options{Location: "B"}, want: "delivered B kWh" + from + "3 4"},
	})
}

func TestFlags(t *testing.T) {
	flagged := func(heading, usual, odd, value string) string {
		return fmt.Sprintf("time,kWh,%s|%s,1,%s|%s,%s,%s|%s,3,%[3]s", heading, t0, usual, t1, value, odd, t2)
	}
	const gap, zero, measured, estimate = "delivered kWh" + from + "1 - 3", "delivered kWh" + from + "1 0 3", oneTwo + " 3", oneTwo + "e 3"
	checkReadings(t, []reading{
		{name: "a zero that was not read", text: flagged("Status", "Actual", "No Read", "0"), want: gap},
		{name: "in a column of types", text: flagged("Read Type", "Actual", "Missing Data", "0.00"), want: gap},
		{name: "in a column of no known name", text: flagged("Source", "AMI", "COMM FAILURE", "0"), want: gap},
		{name: "as a yes", text: flagged("Is Missing", "0", "1", "0"), want: gap},
		{name: "as a no", text: flagged("Valid", "true", "false", "0"), want: gap},
		{name: "a reading that is not actual", text: flagged("Actual", "Y", "N", "2"), want: estimate},
		{name: "the usual flag need not be known", text: flagged("Quality", "192", "192", "0"), want: zero, assumes: "Most rows have"},
		{name: "a value that is nearly covered", text: flagged("Coverage %", "100", "98", "2"), want: measured},
		{name: "an inverter at night", text: flagged("Status", "Running", "Sleeping", "0"), want: zero},
		{name: "a cover of cloud", text: flagged("Cloud Coverage (%)", "40", "0", "0"), want: zero},
		{name: "a preliminary value", text: flagged("Status", "Final", "Preliminary", "2"), want: estimate},
		{name: "none as the usual flag", text: flagged("Flag", "None", "None", "0"), want: zero},
		{name: "a remark beside a value", text: flagged("Notes", "", "Holiday", "2"), want: measured},
		{name: "a word that stands beside other values too", text: "time,kWh,Bucket|" + t0 + ",1,Low|" + t1 + ",0,High|" + t2 + ",3,High", want: zero},
		{name: "a flag for the clock", text: flagged("DST Flag", "N", "Y", "2"), want: measured},
		{name: "an unknown flag as measured", text: flagged("Flag", "G", "Q", "0"), opts: options{Flagged: source.Measured}, want: zero},
		{name: "an unknown flag as estimated", text: flagged("Flag", "G", "Q", "2"), opts: options{Flagged: source.Estimated}, want: estimate},
		{name: "an unknown flag as missing", text: flagged("Flag", "G", "Q", "2"), opts: options{Flagged: source.Missing}, want: gap},
		{name: "each channel has its own", want: zero + "|received kWh" + from + "4 - 6",
			text: "time,Import kWh,Status,Export kWh,Status|" + t0 + ",1,A,4,A|" + t1 + ",0,A,0,Missing|" + t2 + ",3,A,6,A"},
		{name: "blanks as zero", text: "time,kWh|" + t0 + ",|" + t1 + ",2|" + t2 + ",-", opts: options{Blanks: source.BlanksZero}, want: "delivered kWh" + from + "0 2 0", assumes: "taken for zero"},
		{name: "but not one that is said to be missing", text: flagged("Status", "", "Missing", ""), opts: options{Blanks: source.BlanksZero}, want: gap},
		{name: "nor N/A", text: flagged("Status", "", "", "N/A"), opts: options{Blanks: source.BlanksZero}, want: gap},
		{name: "nor the hour that the clocks skip", text: "start,kWh|2026-03-08 1:00,|2026-03-08 2:00,|2026-03-08 3:00,5", opts: options{Blanks: source.BlanksZero},
			want: "delivered kWh 60m 2026-03-08 06:00: 0 5"},
	})
	ambiguous := source.ErrAmbiguous
	checkRefusals(t, []refusal{
		{name: "an unknown flag", text: flagged("Flag", "", "Q", "2"), kind: ambiguous, line: 3, option: "flagged", says: `"Q" in the column "Flag"`},
		{name: "a code of quality control", text: flagged("QC", "0", "9", "0"), kind: ambiguous, line: 3, option: "flagged"},
		{name: "a zero that nothing covers", text: flagged("Completeness (%)", "100", "0", "0"), kind: ambiguous, line: 3, option: "flagged"},
		{name: "a zero from no source", text: flagged("Source", "AMI", "None", "0"), kind: ambiguous, line: 3, option: "flagged"},
		{name: "an unknown code", text: flagged("Quality Code", "0", "8", "2"), kind: ambiguous, line: 3, option: "flagged"},
		{name: "a remark beside a zero", text: flagged("Notes", "", "Meter swap", "0"), kind: ambiguous, line: 3, option: "flagged"},
		{name: "a word that stands only beside zeros", text: flagged("Source", "AMI", "NR", "0"), kind: ambiguous, line: 3, option: "flagged"},
		{name: "a 1 that stands only beside zeros", text: flagged("Foo", "0", "1", "0"), kind: ambiguous, line: 3, option: "flagged"},
		{name: "the mark of a footnote", text: flagged("", "", "*", "2"), kind: ambiguous, line: 3, option: "flagged"},
		{name: "a value that is said to be invalid", text: flagged("Status", "OK", "Invalid", "9999"), kind: ambiguous, line: 3, option: "flagged"},
		{name: "most rows, but only zeros", text: "time,kWh,Flag|" + t0 + ",0,Q|" + t1 + ",0,Q|" + t2 + ",3,", kind: ambiguous, line: 2, option: "flagged"},
		{name: "nothing is left", text: "time,kWh,Flag|" + t0 + ",1,Bad|" + t1 + ",2,Bad", opts: options{Flagged: source.Missing}, kind: source.ErrMalformed, line: 1},
	})
}

func TestColumnsThatAreNotRead(t *testing.T) {
	beside := func(headings, a, b string) string {
		return "time," + headings + "|" + t0 + ",1," + a + "|" + t1 + ",2," + b
	}
	checkReadings(t, []reading{
		{name: "a yield for each kWp", text: beside("kWh,Production (kWh/kWp)", "0.1", "0.2"), want: oneTwo},
		{name: "hours with their prefix", text: "Date,Hour Ending,kWh|2026-01-15,HE01,1|2026-01-15,HE02,2", want: "delivered kWh 60m 2026-01-15 05:00: 1 2"},
		{name: "a constant", text: beside("kWh,Foo", "15", "15"), want: oneTwo, assumes: `not read: "Foo"`},
		{name: "a direction that shows later", text: beside("kWh,Foo", "Usage", "Export"), opts: options{IntervalMinutes: 15}, want: "delivered kWh" + from + "1|received kWh 15m 2026-01-15 15:15: 2"},
		{name: "another unit in brackets", text: beside("kWh,Foo (lux)", "3.5", "7.25"), want: oneTwo},
		{name: "a sensor", text: beside("kWh,POA Watts/meter²", "0", "7.25"), want: oneTwo},
		{name: "a factor", text: beside("kWh,Load Factor", "0.5", "0.25"), want: oneTwo},
		{name: "a multiplier of one", text: beside("kWh,Multiplier", "1", "1.0"), want: oneTwo},
		{name: "a price without a unit", text: beside("kWh,Price", "0.5", "0.25"), want: oneTwo, assumes: "want of a unit"},
		{name: "a register without a unit", text: "time,kW,Meter Reading|" + t0 + ",1,901|" + t1 + ",2,903|" + t2 + ",1,904|2026-01-15 10:45,2,906", want: "delivered kW" + from + "1 2 1 2"},
		{name: "other numbers beside plain readings", text: beside("kWh,Foo", "3.5", "7.25"), want: oneTwo, assumes: `not read: "Foo"`},
		{name: "other numbers beside a peak, and the option", text: beside("Peak kW,Foo", "3.5", "7.25"), opts: options{Column: "Peak kW"}, want: "delivered kW" + from + "1 2"},
		{name: "demand without a unit beside energy", text: beside("kWh,Demand", "4", "8"), want: oneTwo, assumes: "want of a unit"},
		{name: "a multiplier beside a unit is not applied again", text: beside("kWh,Multiplier", "40", "40"), want: oneTwo, assumes: "already applied"},
		{name: "unless by the option", text: beside("kWh,Multiplier", "40", "40"), opts: times(40), want: "delivered kWh" + from + "40 80"},
		{name: "a row's number beside a zero is no flag", text: "time,kWh,Foo|" + t0 + ",1,0|" + t1 + ",0,1|" + t2 + ",3,2", want: "delivered kWh" + from + "1 0 3"},
		{name: "usage beside its peak, and the option", text: beside("Usage,Peak Demand (kW)", "5", "9"), opts: options{Unit: interval.KWh}, want: oneTwo},
	})
	ambiguous := source.ErrAmbiguous
	checkRefusals(t, []refusal{
		{name: "numbers of no known kind beside a peak", text: beside("Peak kW,Foo", "3.5", "7.25"), kind: ambiguous, line: 3, option: "column", says: `"Foo"`},
		{name: "a total of the phases", text: beside("Phase A kW,Total", "4", "7") + "|" + t2 + ",1,5", kind: ambiguous, line: 3, option: "column"},
		{name: "gas by a column of no known name", text: beside("kWh,Foo", "Gas", "Gas"), kind: source.ErrNotFound, says: "Gas"},
		{name: "numbers without a heading", text: beside("Max kW,", "", "7.25"), kind: ambiguous, line: 3, option: "column", says: `"column 3"`},
		{name: "usage beside its peak", text: beside("Usage,Peak Demand (kW)", "5", "9"), kind: ambiguous, line: 1, option: "unit"},
		{name: "usage beside demand", text: beside("Usage,Demand (kW)", "5", "9"), kind: ambiguous, line: 1, option: "unit"},
		{name: "usage beside prices", text: beside("Usage,Price ($/MWh)", "5", "9"), kind: ambiguous, line: 1, option: "unit"},
		{name: "a multiplier beside no unit", text: beside("Usage,Multiplier", "40", "40"), opts: options{Unit: interval.KWh}, kind: ambiguous, line: 2, option: "multiplier"},
		{name: "a multiplier beside raw readings", text: beside("Raw kWh,Multiplier", "40", "40"), kind: ambiguous, line: 2, option: "multiplier"},
	})
}

func TestDirections(t *testing.T) {
	signed := func(heading string) string { return "time," + heading + "|" + t0 + ",-1|" + t1 + ",2" }
	const asWritten, turned = "net kWh" + from + "-1 2", "net kWh" + from + "1 -2"
	received := options{Channel: source.Received}
	checkReadings(t, []reading{
		{name: "net export", text: signed("Net Export (kWh)"), want: turned, assumes: "signs were turned"},
		{name: "net export, asked for as net", text: signed("net_generation_kwh"), opts: options{Channel: source.Net}, want: turned},
		{name: "net export, asked for as received", text: signed("Net kWh to grid"), opts: received, want: "received kWh" + from + "-1 2"},
		{name: "import less export", text: signed("Net kWh (import - export)"), want: asWritten},
		{name: "a sign in the heading", text: signed("Net kWh (negative = export)"), want: asWritten},
		{name: "an unclear net, and the option", text: signed("Solar net kWh"), opts: options{Channel: source.Net}, want: asWritten},
		{name: "a generator's delivered", text: "time,Energy Delivered (kWh)" + twoRows, opts: received, want: "received kWh" + from + "1 2", assumes: "as a generator does"},
		{name: "a generator's received, by its column", text: "time,Received kWh,Delivered kWh|" + t0 + ",1,3|" + t1 + ",2,4",
			opts: options{Channel: source.Delivered, Column: "Received kWh"}, want: oneTwo},
		{name: "a two-way meter is not turned", text: "time,Delivered kWh,Received kWh|" + t0 + ",1,3|" + t1 + ",2,4", opts: received, want: oneTwo + "|received kWh" + from + "3 4"},
		{name: "nor is consumption", text: "time,Consumption (kWh)" + twoRows, opts: received, want: oneTwo},
	})
	checkRefusals(t, []refusal{
		{name: "an unclear net", text: signed("Solar net kWh"), kind: source.ErrAmbiguous, line: 1, option: "channel"},
		{name: "export and import", text: signed("Net kWh (export/import)"), kind: source.ErrAmbiguous, line: 1, option: "channel"},
	})
}

func TestARegisterIsKnownByItsShape(t *testing.T) {
	// hourly writes three days, with the value for each hour from the first.
	hourly := func(value func(hour int) float64) string {
		var b strings.Builder
		for i := range 72 {
			fmt.Fprintf(&b, "|2026-01-%d %d:00,%.3f", 15+i/24, i%24, value(i))
		}
		return "time,kWh" + b.String()
	}
	load := func(hour int) float64 { return float64(20 + hour*hour%7 + min(hour%24, 24-hour%24)) }
	sun := func(hour int) float64 { return float64(max(0, 30-(hour%24-12)*(hour%24-12))) }
	sum := func(of func(int) float64, from, through int) (total float64) {
		for i := from; i <= through; i++ {
			total += of(i)
		}
		return total
	}
	for name, c := range map[string]struct {
		value      func(int) float64
		isRegister bool
	}{
		"a lifetime total": {func(i int) float64 { return 9e4 + sum(load, 0, i) }, true},
		"one that drops to zero twice": {func(i int) float64 {
			return float64(min(i%30, 1)) * (9e4 + sum(load, 0, i))
		}, true},
		"one that slips each night hour":         {func(i int) float64 { return 9e4 + sum(sun, 0, i) - 0.004*float64(i) }, true},
		"one that rolls over":                    {func(i int) float64 { return float64(int(9e3+sum(load, 0, i)) % 1e4) }, true},
		"one that counts exports downward":       {func(i int) float64 { return -9e4 - sum(sun, 0, i) }, true},
		"a daily total of load":                  {func(i int) float64 { return sum(load, i-i%24, i) }, true},
		"a daily total of sunshine":              {func(i int) float64 { return sum(sun, i-i%24, i) }, true},
		"a dial of whole kWh":                    {func(i int) float64 { return float64(800 + int(sum(load, 0, i)/100)) }, true},
		"a made-up load that steps by the shift": {func(i int) float64 { return float64(100 + i/4) }, false},
		"a load":                                 {load, false},
		"sunshine":                               {sun, false},
		"a load that grows by the day":           {func(i int) float64 { return load(i) + float64(i) }, false},
		"a shift that ends at once":              {func(i int) float64 { return float64(i*i%3 + 100*(i%24/12)) }, false},
		"a made-up load that climbs evenly":      {func(i int) float64 { return float64(100 + i%24) }, false},
		"the same with an event in its hour":     {func(i int) float64 { return float64((100 + i%24) * min(max(i-39, 39-i), 1)) }, false},
	} {
		if _, err := read(hourly(c.value), options{}); c.isRegister != (err != nil) || err != nil && !strings.Contains(err.Error(), "register") {
			t.Errorf("%s: got the error %v", name, err)
		}
	}
	for level, isRegister := range map[float64]bool{9e4: true, 0: false} {
		morning := strings.Split(hourly(func(i int) float64 { return level + sum(load, 0, i) }), "|")[:13]
		if _, err := read(strings.Join(morning, "|"), options{}); isRegister != (err != nil) {
			t.Errorf("half a day that climbs from %v: got the error %v", level, err)
		}
	}
	var minutes strings.Builder
	for i := range 2 * 1440 {
		fmt.Fprintf(&minutes, "|2026-01-%d %d:%02d,%d", 15+i/1440, i/60%24, i%60, max(0, 450*450-(i%1440-720)*(i%1440-720)))
	}
	if _, err := read("time,W"+minutes.String(), options{}); err != nil {
		t.Errorf("a long morning of sunshine by the minute: %v", err)
	}
}

func TestAnOptionIsObeyedOrRefused(t *testing.T) {
	const prices = "time,RT LMP ($/MWh),DA LMP ($/MWh)|" + t0 + ",1000,3000|" + t1 + ",2000,4000"
	const offsets = "time,kWh|2026-01-15T10:00:00-05:00,1|2026-01-15T10:15:00-05:00,2"
	const zulu = "time,kWh|2026-01-15T15:00:00Z,1|2026-01-15T15:15:00Z,2"
	checkReadings(t, []reading{
		{name: "a zone that has the times' offset", text: offsets, opts: options{Zone: zone("America/New_York")}, want: oneTwo, assumes: "not needed"},
		{name: "a place beside times in UTC", text: zulu, opts: options{Zone: zone("America/Chicago")}, want: oneTwo, assumes: "not needed"},
		{name: "a market by heading", text: prices, opts: options{Market: source.DayAhead}, want: "price $/kWh" + from + "3 4"},
		{name: "a market by row", text: "time,Market,$/kWh|" + t0 + ",DAM,1|" + t0 + ",RTM,3|" + t1 + ",DAM,2|" + t1 + ",RTM,4", opts: options{Market: source.RealTime}, want: "price $/kWh" + from + "3 4"},
		{name: "a market that the file does not state", text: "time,$/kWh" + twoRows, opts: options{Market: source.DayAhead}, want: "price $/kWh" + from + "1 2"},
	})
	malformed := source.ErrMalformed
	checkRefusals(t, []refusal{
		{name: "a zone against a title", text: "Times are UTC|" + plain, opts: options{Zone: zone("America/New_York")}, kind: malformed, line: 2, says: `option "zone"`},
		{name: "a zone against a column", text: "time,kWh,tz|" + t0 + ",1,US/Pacific", opts: options{Zone: zone("America/New_York")}, kind: malformed, line: 2, says: `option "zone"`},
		{name: "a zone against offsets", text: offsets, opts: options{Zone: zone("America/Denver")}, kind: malformed, line: 2, says: `option "zone"`},
		{name: "a fixed zone against UTC", text: zulu, opts: options{Zone: zone("UTC-5")}, kind: malformed, line: 2, says: `option "zone"`},
		{name: "the unit of a peak", text: "time,kWh,Peak kW|" + t0 + ",1,5|" + t1 + ",2,9", opts: options{Unit: interval.KW}, kind: interval.ErrUnit, line: 1, option: "unit"},
		{name: "a year for dates that have one", text: plain, opts: options{Year: 2020}, kind: malformed, line: 1, says: `option "year"`},
		{name: "a sheet of a text", text: plain, opts: options{Sheet: "A"}, kind: source.ErrNotFound, option: "sheet"},
		{name: "no such column of times", text: plain, opts: options{TimeColumn: "UTC"}, kind: source.ErrNotFound, line: 2, option: "time_column", says: `has "time"`},
		{name: "a multiplier for prices", text: prices, opts: times(2), kind: malformed, says: `option "multiplier"`},
		{name: "real-time prices as day-ahead", text: "Real-Time Zonal Prices|time,$/MWh" + twoRows, opts: options{Market: source.DayAhead}, kind: source.ErrNotFound, option: "market", says: "real-time"},
	})
}
