package greenbutton_test

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/table/tabletest"
	"github.com/ratebook-go/ratebook/interval/greenbutton"
	"github.com/ratebook-go/ratebook/interval/internal/readertest"
	"github.com/ratebook-go/ratebook/interval/source"
)

func typed(fields string) string { return feed(series("1", wh+" "+fields, "1500 250")) }

// inFirst adds to the first reading, inBlock to its block, and beside to the feed.
func inFirst(text string) string { return changed("<value>1500", text+"<value>1500") }
func inBlock(text string) string { return changed("<IntervalBlock>", "<IntervalBlock>"+text) }
func beside(text string) string  { return changed("</feed>", text+"</feed>") }

func zoned(fields string) string {
	return beside(entry("<LocalTimeParameters>"+elements(fields)+"</LocalTimeParameters>", "t"))
}

// register returns two days of an hourly running total that starts again each day,
// and slips once.
func register(fields string) string {
	var values []string
	for i := range 48 {
		values = append(values, strconv.Itoa(i%24*(i%24)*100))
	}
	values[10] = "8099"
	return feed(kind("1", fields), meter("1", "1"), block("1", readings(noon, 3600, strings.Join(values, " "))))
}

func climbing(n int) string {
	var values []string
	for i := range n {
		values = append(values, strconv.Itoa(i+1)+"000")
	}
	return feed(series("1", "uom=72", strings.Join(values, " ")))
}

var (
	named  = source.Options{Column: "UsagePoint/7/MeterReading/1"}
	inKW   = []string{strings.Replace(plainWant[0], "kWh", "kW", 1)}
	joined = []string{"UsagePoint/7/delivered@7 delivered 2021-07-21T12:00Z 15m kWh: 1.5 0.25"}
)

// inTurn returns two meter readings, of which the second carries on the first.
func inTurn(first, second string) string {
	return feed(series("1", wh+" "+first, "1500"), kind("2", wh+" "+second), meter("2", "2"), block("2", readings(noon+900, 900, "250")))
}

func needsColumn(name, file, says string) readertest.Case {
	return readertest.Case{Name: name, File: file, Err: source.ErrAmbiguous, Says: says + `, and is read as it stands only if it is named (set the option "column")`}
}

func needsFlagged(name, file, says string) readertest.Case {
	return readertest.Case{Name: name, File: file, Err: source.ErrAmbiguous, Says: says + ` is not known, and leaves it unclear whether a value is measured, estimated or missing (set the option "flagged")`}
}

var accountCases = []readertest.Case{
	{Name: "electricity metered at transmission", File: typed("commodity=26"), Want: plainWant},
	{Name: "fields that say nothing else", File: typed("kind=12 phase=769 tou=0 timeAttribute=7 measuringPeriod=57 currency=840 aggregate=0 denominator=1 name=Main"), Want: plainWant},
	{Name: "line losses", File: typed("kind=31"), Err: source.ErrNotFound, Says: "kind 31"},
	{Name: "line losses, even by name", File: typed("kind=31"), Options: named, Err: source.ErrNotFound},
	{Name: "a register, in American spelling", File: feed(series("1", "uom=72 accumulationBehavior=1", "1")), Err: source.ErrNotFound, Says: "register"},
	{Name: "a register that slips and starts again", File: register("uom=72"), Err: source.ErrNotFound, Says: "like a register"},
	{Name: "23 values that climb are too few to tell", File: climbing(23), Want: delivered("1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23")},
	needsColumn("a register that is called amounts", register(wh), "like a register's"),
	needsColumn("one phase", typed("phase=128"), "(phase 128)"),
	{Name: "one phase, by name", File: typed("phase=128"), Options: named, Want: plainWant, Says: "as it stands, though it holds only some"},
	{Name: "the only phase of the service", File: changed("<uom>", "<phase>129</phase><uom>", "</UsagePoint>", "<phaseCode>129</phaseCode></UsagePoint>"), Want: plainWant},
	{Name: "one phase's energy gives way to the service's demand", File: feed(series("2", wh+" phase=128", "9"), series("1", "uom=38 kind=8 phase=224", "1500 250")), Want: inKW, Says: "phase 128"},
	needsColumn("demand does not stand in for energy that may be right", feed(series("1", wh+" x=1", "1"), series("2", "uom=38", "9")), `(x "1", from line 2)`),
	needsColumn("one phase of another flow does not give way", beside(series("2", "uom=72 flowDirection=19 phase=64", "9")), "(phase 64)"),
	{Name: "unless its flow is not asked for", File: beside(series("2", "uom=72 flowDirection=19 phase=64", "9")), Options: source.Options{Channel: source.Delivered}, Want: plainWant},
	needsColumn("two phases are not joined into a whole", inTurn("phase=128", "phase=64"), "(phase 128)"),
	needsColumn("demand in Wh", typed("kind=8"), "demand (kind 8) in a unit of energy"),
	{
		Name: "which over an hour is the same", File: strings.Replace(with(readings(noon, 3600, "1000")), "<uom>", "<kind>8</kind><uom>", 1),
		Want: []string{strings.Replace(track("1", "delivered", "1"), "15m", "60m", 1)},
	},
	needsColumn("rolling demand", feed(series("1", "uom=38 measuringPeriod=57", "1")), "(measuringPeriod 57)"),
	{Name: "demand in fixed blocks", File: feed(series("1", "uom=38 measuringPeriod=56", "1500 250")), Want: inKW},
	needsColumn("one period of a rate", typed("tou=1 consumptionTier=2"), "(tou 1, consumptionTier 2)"),
	{Name: "periods that take turns are a whole", File: inTurn("tou=1", "tou=2"), Want: joined},
	needsColumn("one period twice is not", inTurn("cpp=1", "cpp=1"), "(cpp 1)"),
	needsColumn("a harmonic", typed("denominator=2 numerator=3"), `(denominator "2", from line 2)`),
	needsColumn("a field of a block", inBlock(elements("scale=40")), `(scale "40", from line 5)`),
	needsColumn("a field of a meter reading", changed("<MeterReading/>", `<MeterReading factor="40"/>`), `(factor "40", from line 4)`),
	needsColumn("a block in another unit", inBlock(elements("unitOfMeasure=kWh")), `"kWh", is not its ReadingType's`),
	needsColumn("a reading in another unit", inFirst(elements("uom=73")), `"73", is not its ReadingType's`),
	{Name: "a block in the same unit", File: inBlock(elements("uom=72")), Want: plainWant},
	needsColumn("a multiplier in one reading", inFirst(elements("powerOfTenMultiplier=3")), "not their ReadingType's"),
	needsColumn("a multiplier that is no number", inFirst(elements("powerOfTenMultiplier=k")), "not their ReadingType's"),
	needsColumn("another multiplier in the block", inBlock(elements("powerOfTenMultiplier=-3")), "not their ReadingType's"),
	{
		Name: "a reading that repeats its type's multiplier", Want: delivered("150 25"),
		File: strings.Replace(typed("powerOfTenMultiplier=2"), "<value>", elements("powerOfTenMultiplier=2")+"<value>", 1),
	},
	{Name: "two phases in a type", File: typed("phase=224 phase=128"), Err: source.ErrMalformed, Says: "phase twice"},
	{Name: "a value outside a reading", File: beside(block("1", elements("value=5"))), Err: source.ErrMalformed, Says: "outside any"},
	{Name: "a block within the readings of a block", File: with(readings(noon, 900, "1") + block("1", readings(noon+900, 900, "1")) + readings(noon+1800, 900, "1")), Err: source.ErrMalformed, Says: "directly"},
	{
		Name: "no flow, under a title that speaks of one", Err: source.ErrAmbiguous, Says: `"Energy Produced" (set the option "channel")`,
		File: changed("<flowDirection>1</flowDirection>", "", "<content><MeterReading", "<title>Energy Produced</title><content><MeterReading"),
	},

	{Name: "a reading's price is harmless", File: inFirst("<cost><value>9</value></cost><extension/><ReadingQuality/>" + elements("tou=2 timezone=-0500")), Want: plainWant},
	{Name: "so are XML's own attributes", File: changed("<value>", `<value xmlns="x" xsi:type="Int48" id="1">`), Want: plainWant},
	{Name: "a quality as an attribute", File: changed("<value>1500", `<value quality='8'>1500`), Want: delivered("1.5* 0.25")},
	{Name: "a status of no read", File: inFirst("<status>No Read</status>"), Want: delivered("_ 0.25")},
	needsFlagged("the quality other", inFirst(elements("quality=16")), `line 5: quality "16"`),
	needsFlagged("as the default", typed("defaultQuality=16"), `line 2: defaultQuality "16"`),
	needsFlagged("an element of a reading", inFirst("<suspect/>"), `suspect ""`),
	needsFlagged("a second value, deeper down", inFirst("<peak><value>9</value></peak>"), `value "9"`),
	needsFlagged("a second start, deeper down", inFirst("<peak><start>9</start></peak>"), `start "9"`),
	needsFlagged("a unit as an attribute", changed("<value>", `<value unit=kWh>`), `unit "kWh"`),
	needsFlagged("text between a reading's fields", inFirst("guessed"), `the text "guessed"`),
	needsFlagged("or after them", changed("1500</value>", "1500</value>?"), `the text "?"`),
	{Name: "a flag beside no value", File: changed("<value>1500</value>", elements("quality=16")), Want: delivered("_ 0.25")},
	{Name: "flagged as measured", File: inFirst(elements("quality=16")), Options: source.Options{Flagged: source.Measured}, Want: plainWant},
	{Name: "flagged as estimated", File: inFirst(elements("quality=16")), Options: source.Options{Flagged: source.Estimated}, Want: delivered("1.5* 0.25")},
	{Name: "flagged as missing", File: inFirst(elements("quality=16")), Options: source.Options{Flagged: source.Missing}, Want: delivered("_ 0.25")},
	{Name: "a fault in gas does not matter", File: beside(series("2", "uom=169", "x")), Want: plainWant},

	{Name: "a zone that the file states", File: zoned("tzOffset=-18000"), Options: source.Options{Zone: calendar.Eastern()}, Want: plainWant, Says: "not needed"},
	{Name: "or states as in summer", File: zoned("tzOffset=-14400"), Options: source.Options{Zone: calendar.Eastern()}, Want: plainWant},
	{Name: "or leaves at UTC", File: zoned("tzOffset=0"), Options: source.Options{Zone: calendar.Eastern()}, Want: plainWant},
	{Name: "or does not state", File: plain, Options: source.Options{Zone: calendar.Eastern()}, Want: plainWant},
	{Name: "UTC fits any file", File: zoned("tzOffset=-28800"), Options: source.Options{Zone: time.UTC}, Want: plainWant},
	{Name: "another zone", File: zoned("tzOffset=-28800"), Options: source.Options{Zone: calendar.Eastern()}, Err: source.ErrMalformed, Says: `leave out the option "zone"`},
	{Name: "a zone does not move clock times written as UTC", File: zoned("dstOffset=3600"), Options: source.Options{Zone: calendar.Eastern()}, Err: source.ErrMalformed},
	{Name: "a decimal comma", File: plain, Options: source.Options{DecimalMark: source.DecimalComma}, Err: source.ErrMalformed, Says: "decimal point"},
	{Name: "a multiplier of the caller's", File: plain, Options: source.Options{Multiplier: decimal.NewFromInt(40)}, Err: source.ErrMalformed, Says: `"multiplier"`},
	{Name: "a zipped download", File: tabletest.Zip("gas.xml", typed("commodity=7"), "use.xml", plain, "style.xslt", "<x/>"), Want: plainWant, Says: "gas"},

	{Name: "references to characters", File: changed("1500", "&#49;5&#x30;0"), Want: plainWant},
	{Name: "but not within CDATA", File: changed("1500", "<![CDATA[&#49;]]>"), Err: source.ErrMalformed, Says: "&#49;"},
	{Name: "references and brackets in a link", File: changed(`related" href="ReadingType/1"`, `related" href = 'a>b/&#82;eadingType/1' `), Want: plainWant},
	{Name: "readings in a comment", File: inBlock("<!--" + readings(noon, 900, "9") + "-->"), Want: plainWant},
	{Name: "a DOCTYPE", File: `<!DOCTYPE feed [<!-- it's --><!ENTITY a "<IntervalReading>">]>` + plain, Want: plainWant},
	{Name: "much padding", File: changed("1500", strings.Repeat(" ", 2000)+"1500"+strings.Repeat(" ", 2000)), Want: plainWant},
	{Name: "does not hide what follows it", File: changed("1500", "15"+strings.Repeat(" ", 2000)+"<!---->00"), Err: source.ErrMalformed},
	{Name: "points that group thousands", File: changed("1500", "1.500.000"), Err: source.ErrMalformed},
	{Name: "cut off in a comment after the feed", File: plain + "<!-- a", Err: source.ErrMalformed, Says: `line 6: the XML is damaged or cut off at "<!-- a"`},
	{Name: "cut off in a declaration", File: plain + "<!DOCTYPE", Err: source.ErrMalformed},
	{Name: "cut off in a quote", File: plain + `<a b=">`, Err: source.ErrMalformed},
	{Name: "a tag without its end", File: changed("<value>1500", "<value 1500"), Err: source.ErrMalformed, Says: "damaged"},
	{Name: "an end tag with more in it", File: changed("1500</value>", "1500</value 0>"), Err: source.ErrMalformed, Says: "damaged"},
	{Name: "a tag without a name", File: beside("<>"), Err: source.ErrMalformed, Says: "damaged"},
	{Name: "an end tag too many", File: plain + "</feed>", Err: source.ErrMalformed, Says: "closes nothing"},
}

func TestEverythingIsAccountedFor(t *testing.T) { read.Run(t, accountCases) }

func TestLimits(t *testing.T) {
	nested := func(n int) string { return beside(strings.Repeat("<a>", n) + strings.Repeat("</a>", n)) }
	fields := func(n int) (text string) {
		for i := range n {
			text += fmt.Sprintf(" f%d=0", i)
		}
		return typed(text)
	}
	read.Run(t, []readertest.Case{
		{Name: "64 levels", File: nested(63), Want: plainWant},
		{Name: "65 levels", File: nested(64), Err: source.ErrLimit},
		{Name: "100 fields", File: fields(97), Want: plainWant},
		{Name: "101 fields", File: fields(98), Err: source.ErrLimit},
		{Name: "a tag of a MiB", File: beside("<a" + strings.Repeat(" ", 1<<20-3) + "/>"), Want: plainWant},
		{Name: "a longer tag", File: beside("<a" + strings.Repeat(" ", 1<<20-2) + "/>"), Err: source.ErrLimit},
		{Name: "readings", File: with(strings.Repeat("<IntervalReading/>", 2_200_001)), Err: source.ErrLimit, Says: "2200000 readings"},
		{Name: "120,000 resources", File: beside(strings.Repeat("<UsageSummary/>", 120_000-4)), Want: plainWant},
		{Name: "more resources", File: beside(strings.Repeat("<UsageSummary/>", 120_000-3)), Err: source.ErrLimit, Says: "resources"},
		{Name: "links", File: beside("<entry>" + strings.Repeat("<link/>", 500_000) + "</entry>"), Err: source.ErrLimit, Says: "links"},
	})
}

// TestAdditions adds to a good file. What is harmless must leave its series as it
// is, what is understood must change it rightly, and all else must be refused.
func TestAdditions(t *testing.T) {
	const refused = ""
	inType, inReading := "<uom>", "<value>1500"
	type addition struct{ before, text, values string }
	var all []addition
	for _, group := range []addition{
		{inType, "commodity=2 kind=12 phase=225 dataQualifier=12 currency=840 defaultQuality=17 timeAttribute=2 cpp=0 intervalLength=900", "1.5 0.25"},
		{inType, "commodity=9 kind=32 kind=37 phase=32 dataQualifier=9 tou=3 cpp=1 consumptionTier=1 numerator=5 macroPeriod=11 multiplier=40 uom=38", refused},
		{inReading, "cost=12 tou=1 cpp=1 quality=19 quality=0 readingQuality=Actual description=x", "1.5 0.25"},
		{inReading, "quality=7 quality=10 quality=15 readingQuality=Estimate status=edited", "1.5* 0.25"},
		{inReading, "readingQuality=missing status=NO_READ", "_ 0.25"},
		{inReading, "quality=16 quality=99 quality=1.4.2 flag=E valid=false multiplier=40 powerOfTenMultiplier=1 uom=38 value=1 start=1626869700 end=1", refused},
		{"<IntervalReading>", "currency=840 serviceType=ELECTRIC unitOfMeasure=Wh secondsPerInterval=900 serialNumber=5", "1.5 0.25"},
		{"<IntervalReading>", "serviceType=GAS unitOfMeasure=therm quality=8 flowDirection=19 powerOfTenMultiplier=6", refused},
		{"</UsagePoint>", "status=1 roleFlags=09 phaseCode=225", "1.5 0.25"},
	} {
		for pair := range strings.FieldsSeq(group.text) {
			all = append(all, addition{group.before, elements(pair), group.values})
		}
	}
	for i, fields := range []string{"uom=73", "uom=38", "uom=72 kind=31", "uom=72 phase=128", "uom=72 tou=1", "uom=72 accumulationBehaviour=9", "uom=72 x=1"} {
		all = append(all, addition{"</feed>", series(strconv.Itoa(i+2), fields, "7 8 9"), "1.5 0.25"})
	}
	rapid.Check(t, func(t *rapid.T) {
		file, want := plain, "1.5 0.25"
		for _, a := range rapid.SliceOfNDistinct(rapid.SampledFrom(all), 1, 4, func(a addition) string { return a.before }).Draw(t, "additions") {
			if file = strings.Replace(file, a.before, a.text+a.before, 1); want != refused && a.values != "1.5 0.25" {
				want = a.values
			}
			if a.values == refused { // so that no other series can stand in for this one
				break
			}
		}
		f, err := greenbutton.Read(strings.NewReader(file), source.Options{})
		var got []string
		for _, track := range f.Tracks {
			got = append(got, readertest.Describe(track))
		}
		_, isOurs := errors.AsType[*source.Error](err)
		standsIn := want == refused && len(got) == 1 && strings.HasSuffix(got[0], "kW: 0.007 0.008 0.009")
		if want == refused && !isOurs && !standsIn || want != refused && !slices.Equal(got, delivered(want)) {
			t.Errorf("%s\ngave %q, %v; want %q", file, got, err, want)
		}
	})
}
