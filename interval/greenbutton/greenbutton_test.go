package greenbutton_test

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/greenbutton"
	"github.com/ratebook-go/ratebook/interval/internal/readertest"
	"github.com/ratebook-go/ratebook/interval/source"
	"github.com/ratebook-go/ratebook/rule"
)

const noon = 1626868800 // 2021-07-21 12:00 UTC

func feed(entries ...string) string {
	return `<feed xmlns:espi="http://naesb.org/espi">` + "\n" + strings.Join(entries, "") + "</feed>"
}

func entry(content, self string, related ...string) string {
	text := `<entry><link rel="self" href="` + self + `"/>`
	for _, href := range related {
		text += `<link rel="related" href="` + href + `"/>`
	}
	return text + "<content>" + content + "</content></entry>\n"
}

// elements turns "a=1 b=2" into XML.
func elements(pairs string) (text string) {
	for pair := range strings.FieldsSeq(pairs) {
		name, value, _ := strings.Cut(pair, "=")
		text += "<" + name + ">" + value + "</" + name + ">"
	}
	return text
}

func point(kind string) string {
	return entry("<UsagePoint><ServiceCategory><kind>"+kind+"</kind></ServiceCategory></UsagePoint>", "UsagePoint/7", "UsagePoint/7/MeterReading")
}

func kind(id, fields string) string {
	return entry("<ReadingType>"+elements(fields)+"</ReadingType>", "ReadingType/"+id)
}

func meter(id, kind string) string {
	return entry("<MeterReading/>", "UsagePoint/7/MeterReading/"+id, "ReadingType/"+kind)
}

func readings(start, length int, values string) string {
	var text strings.Builder
	for i, value := range strings.Fields(values) {
		fmt.Fprintf(&text, "<IntervalReading><timePeriod><duration>%d</duration><start>%d</start></timePeriod><value>%s</value></IntervalReading>",
			length, start+i*length, value)
	}
	return text.String()
}

func block(meter, content string) string {
	return entry("<IntervalBlock>"+content+"</IntervalBlock>", "UsagePoint/7/MeterReading/"+meter+"/IntervalBlock/1")
}

// series returns the three entries of quarter-hours from noon.
func series(id, fields, values string) string {
	return kind(id, fields) + meter(id, id) + block(id, readings(noon, 900, values))
}

func track(id, channel, values string) string {
	return "UsagePoint/7/MeterReading/" + id + "@7 " + channel + " 2021-07-21T12:00Z 15m kWh: " + values
}

func delivered(values string) []string { return []string{track("1", "delivered", values)} }

const wh = "uom=72 flowDirection=1 accumulationBehaviour=4"

var (
	read = readertest.Reader(greenbutton.Read)

	plain     = feed(point("0"), series("1", wh, "1500 250"))
	plainWant = delivered("1.5 0.25")

	bare     = "<entry><IntervalBlock>" + strings.ReplaceAll(readings(noon, 900, "1.5 .25"), "<duration>900</duration>", "") + "</IntervalBlock></entry>"
	bareWant = []string{"MeterReading/1@ delivered 2021-07-21T12:00Z 15m kWh: 1.5 0.25"}
	toldKWh  = source.Options{Unit: interval.KWh}
)

func changed(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(plain) }

func with(content string) string { return feed(kind("1", wh), meter("1", "1"), block("1", content)) }

var cases = []readertest.Case{
	{Name: "Wh become kWh", File: plain, Want: plainWant},
	{Name: "any prefix", File: changed("</", "</ns0:", "<", "<ns0:"), Want: plainWant},
	{Name: "UTF-16", File: readertest.UTF16(`<?xml version="1.0" encoding="UTF-16"?>` + plain), Want: plainWant},
	{Name: "a code page and a bare ampersand", File: changed("<content>", "<title>Caf\xe9 PG&E</title><content>"), Want: plainWant},
	{Name: "a Markdown fence", File: "```xml\n" + plain + "\n```\n", Want: plainWant},
	{Name: "padding, comments and CDATA", File: changed("1500", "\r\n 15<!-- c --><![CDATA[00]]> "), Want: plainWant},
	{Name: "links on a server", File: changed(`related" href="`, `related" href="https://utility.example/espi/1_1/resource/`), Want: plainWant},
	{Name: "a link to a type by another path", File: changed(`related" href="ReadingType`, `related" href="https://utility.example/v1/ReadingType`), Want: plainWant},
	{
		Name: "links that are only names", Want: []string{"UsagePoint/home/MeterReading/1@home delivered 2021-07-21T12:00Z 15m kWh: 1"},
		File: feed(entry("<UsagePoint/>", "home", "m"), entry("<MeterReading/>", "m", "b", "ReadingType/1"), entry("<MeterReading/>", "n", "ReadingType/2"),
			kind("2", "uom=73"), kind("1", wh), entry("<IntervalBlock>"+readings(noon, 900, "1000")+"</IntervalBlock>", "b")),
	},
	{
		Name: "nesting in place of links", Want: []string{"UsagePoint/1/MeterReading/1@1 delivered 2021-07-21T12:00Z 15m kWh: 1"},
		File: "<UsagePoint><MeterReading><IntervalBlock>" + readings(noon, 900, "1000") + "</IntervalBlock><ReadingType>" + elements(wh) + "</ReadingType></MeterReading></UsagePoint>",
	},
	{Name: "no link, and one type", File: changed(`<link rel="related" href="ReadingType/1"/>`, ""), Want: plainWant, Says: "only one"},
	{Name: "a link to a type that is not there", File: feed(kind("2", wh), meter("1", "1"), block("1", readings(noon, 900, "1"))), Err: source.ErrAmbiguous, Says: `"unit"`},
	{Name: "one address for two types", File: feed(series("1", wh, "1"), kind("1", "uom=72 flowDirection=19")), Err: source.ErrAmbiguous, Says: "differ"},
	{Name: "one address for two meter readings", File: feed(series("1", wh, "1"), meter("1", "2"), kind("2", "uom=73")), Err: source.ErrAmbiguous, Says: "differ"},
	{Name: "one address for two services", File: feed(point("0"), point("1"), series("1", wh, "1")), Err: source.ErrAmbiguous, Says: "services"},
	{Name: "a feed given twice counts once", File: plain + plain, Want: plainWant},
	{Name: "a summary is not a reading", File: changed("</feed>", entry("<UsageSummary>"+elements("uom=169 value=9")+"</UsageSummary>", "s")+"</feed>"), Want: plainWant},

	{Name: "a multiplier of -3", File: feed(series("1", wh+" powerOfTenMultiplier=-3", "1500000 250000")), Want: plainWant},
	{Name: "a multiplier of 3 fits kWh", File: feed(series("1", wh+" powerOfTenMultiplier=3", "1.5 0.25")), Options: toldKWh, Want: plainWant},
	{Name: "a reading's own multiplier does not scale", File: changed("<value>", elements("powerOfTenMultiplier=3")+"<value>"), Want: plainWant, Says: "ignored"},
	{Name: "nor is it passed over without a type", File: strings.ReplaceAll(bare, "<value>", elements("powerOfTenMultiplier=3")+"<value>"), Options: toldKWh, Err: source.ErrMalformed},
	{Name: "an absurd multiplier", File: feed(series("1", wh+" powerOfTenMultiplier=999", "1")), Err: source.ErrMalformed, Says: "-12 to 12"},
	{Name: "a multiplier without a unit", File: feed(series("1", "powerOfTenMultiplier=3", "1")), Options: toldKWh, Err: source.ErrMalformed},
	{Name: "two units in a type", File: feed(series("1", wh+" uom=73", "1")), Err: source.ErrMalformed, Says: "uom twice"},
	{Name: "a unit at odds with the file", File: plain, Options: toldKWh, Err: source.ErrMalformed, Says: "not in kWh"},
	{Name: "no type and no unit", File: bare, Err: source.ErrAmbiguous, Says: `"unit"`},
	{Name: "no type, but a unit given", File: bare, Options: toldKWh, Want: bareWant, Says: "15 minutes"},
	{Name: "a unit in the block", File: strings.Replace(bare, "<IntervalBlock>", "<IntervalBlock>"+elements("unitOfMeasure=kWH secondsPerInterval=900"), 1), Want: bareWant},
	{Name: "a unit's code in the block outranks the caller", File: strings.Replace(bare, "<IntervalBlock>", "<IntervalBlock>"+elements("uom=72"), 1), Options: toldKWh, Err: source.ErrMalformed, Says: "not in kWh"},
	{Name: "a multiplier in the block alone", File: strings.Replace(bare, "<IntervalBlock>", "<IntervalBlock>"+elements("uom=72 powerOfTenMultiplier=3"), 1), Err: source.ErrMalformed, Says: "multiplier"},
	{Name: "a foreign unit in the block", File: strings.Replace(bare, "<IntervalBlock>", "<IntervalBlock>"+elements("unitOfMeasure=CCF"), 1), Options: toldKWh, Err: source.ErrNotFound, Says: "CCF"},

	{
		Name: "three flows", File: feed(series("1", wh, "3000"), series("2", "uom=72 flowDirection=19", "4000"), series("3", "uom=72 flowDirection=4", "-1000")),
		Want: []string{track("1", "delivered", "3"), track("2", "received", "4"), track("3", "net", "-1")},
	},
	{Name: "received, written negative", File: feed(series("1", "uom=72 flowDirection=19", "-500 0")), Want: []string{track("1", "received", "0.5 0")}, Says: "minus sign"},
	{Name: "received, of both signs", File: feed(series("1", "uom=72 flowDirection=19", "-500 1")), Err: source.ErrAmbiguous, Says: "above zero"},
	{Name: "no flow, and the caller's", File: feed(series("1", "uom=72", "500")), Options: source.Options{Channel: source.Received}, Want: []string{track("1", "received", "0.5")}},
	{Name: "demand alone", File: feed(series("1", "uom=38", "500")), Want: []string{strings.Replace(track("1", "delivered", "0.5"), "kWh", "kW", 1)}},
	{Name: "demand gives way to energy", File: feed(series("2", "uom=38", "6000"), series("1", wh, "1500 250")), Want: plainWant, Says: "demand beside"},
	{Name: "reactive energy is left out", File: feed(series("2", "uom=73", "9"), series("1", wh, "1500 250")), Want: plainWant, Says: "varh"},
	{Name: "a choice that fails names what was left out", File: feed(series("2", "uom=73", "9"), series("1", wh, "1")), Options: source.Options{Column: "x"}, Err: source.ErrNotFound, Says: "varh"},
	{Name: "gas in Wh, by its usage point", File: changed("<kind>0", "<kind>1"), Err: source.ErrNotFound, Says: "gas"},
	{Name: "steam in Wh, by its commodity", File: feed(series("1", wh+" commodity=6", "1")), Err: source.ErrNotFound, Says: "other than electricity"},
	{Name: "a register", File: feed(series("1", "uom=72 accumulationBehaviour=1", "100 200")), Err: source.ErrNotFound, Says: "register"},
	{Name: "a register that does not say so", File: feed(series("1", "uom=72", "1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24")), Err: source.ErrNotFound, Says: "like a register"},
	{Name: "peaks", File: feed(series("1", "uom=38 dataQualifier=8", "1")), Err: source.ErrNotFound, Says: "peaks"},
	{Name: "the sum of both flows", File: feed(series("1", "uom=72 flowDirection=20", "1")), Err: source.ErrNotFound, Says: "flowDirection 20"},
	{Name: "daily totals", File: with(readings(noon, 86400, "1 2")), Err: source.ErrNotFound, Says: "a day"},
	{Name: "no readings", File: feed(), Err: source.ErrNotFound, Says: "no interval readings"},
	{Name: "no values", File: with(readings(noon, 900, "-")), Err: source.ErrNotFound, Says: "without values"},

	{Name: "an estimate", File: changed("<value>1500", "<ReadingQuality><quality>8</quality></ReadingQuality><value>1500"), Want: delivered("1.5* 0.25")},
	{Name: "a quality in words", File: changed("<value>1500", elements("readingQuality=ESTIMATED")+"<value>1500", "<value>250", elements("readingQuality=MISSING")+"<value>0"), Want: delivered("1.5* _")},
	{
		Name: "a reading's quality outranks the default", Want: delivered("1.5 0.25*"),
		File: changed("<uom>", elements("defaultQuality=9")+"<uom>", "<value>1500", "<ReadingQuality><quality>19</quality></ReadingQuality><value>1500"),
	},
	{Name: "no value is a gap", File: changed("<value>1500</value>", ""), Want: delivered("_ 0.25")},
	{Name: "newest first", File: with(readings(noon+900, 900, "250") + readings(noon, 900, "1500")), Want: plainWant},
	{Name: "milliseconds and inclusive ends", File: changed("00</start>", "00000</start>", ">900<", ">899<"), Want: plainWant},
	{Name: "an instant in words", File: changed(strconv.Itoa(noon), "2021-07-21T08:00:00-04:00"), Want: plainWant},
	{
		Name: "times left to the block", Want: plainWant,
		File: feed(kind("1", wh+" intervalLength=900"), meter("1", "1"), block("1", "<interval>"+elements("duration=1800 start="+strconv.Itoa(noon))+
			"</interval><IntervalReading><value>1500</value></IntervalReading><IntervalReading><value>250</value></IntervalReading>")),
	},
	{
		Name: "a meter that changed its interval", File: with(readings(noon, 3600, "5000") + readings(noon+3600, 1800, "1000 2000")),
		Want: []string{strings.Replace(track("1", "delivered", "5 3"), "15m", "60m", 1)}, Says: "added up to hours",
	},
	{Name: "but not within an hour", File: with(readings(noon, 3600, "5") + readings(noon+3600, 1800, "1")), Err: source.ErrMalformed, Says: "partly"},
	{Name: "an hour that disagrees with its parts", File: with(readings(noon, 3600, "5") + readings(noon, 1800, "1 2")), Err: interval.ErrConflict},
	{Name: "a day among quarter-hours", File: with(readings(noon, 900, "1") + readings(noon, 86400, "1")), Err: source.ErrMalformed, Says: "a day"},
	{
		Name: "meter readings that carry on are joined", File: feed(series("1", wh, "1500"), meter("2", "1"), block("2", readings(noon+900, 900, "250"))),
		Want: []string{"UsagePoint/7/delivered@7 delivered 2021-07-21T12:00Z 15m kWh: 1.5 0.25"}, Says: "joined",
	},
	{
		Name: "those of the same time stay apart, even if equal", File: feed(series("1", wh, "1000"), series("2", wh, "1000")),
		Want: []string{track("1", "delivered", "1"), track("2", "delivered", "1")},
	},
	{
		Name: "a zone without an offset is pointed out", Want: plainWant, Says: "written as UTC",
		File: changed("</feed>", entry("<LocalTimeParameters>"+elements("dstOffset=3600 tzOffset=0")+"</LocalTimeParameters>", "t")+"</feed>"),
	},

	{Name: "two values for an interval", File: with(readings(noon, 900, "1") + readings(noon, 900, "2")), Err: interval.ErrConflict, Says: "line 4"},
	{Name: "two values in a reading", File: changed("<value>250", "<value>1</value><value>250"), Err: source.ErrMalformed, Says: "more than one value"},
	{Name: "elements in a value", File: changed("250", "2<b>5</b>0"), Err: source.ErrMalformed},
	{Name: "a comma in a value", File: changed("1500", "1,500"), Err: source.ErrMalformed, Says: `line 5: the value "1,500"`},
	{Name: "a value of absurd size", File: changed("1500", "1e999"), Err: interval.ErrOverflow},
	{Name: "a reading off the step", File: with(readings(noon+60, 900, "1")), Err: interval.ErrStep},
	{Name: "readings a century apart", File: with(readings(noon, 900, "1") + strings.Replace(readings(noon, 900, "1"), "1626868800", "4780468800", 1)), Err: interval.ErrOverflow},
	{Name: "no start", File: changed(elements("start="+strconv.Itoa(noon)), ""), Err: source.ErrMalformed, Says: "no start"},
	{Name: "a start that is no time", File: changed(strconv.Itoa(noon), "0"), Err: source.ErrMalformed, Says: "from 1970"},
	{Name: "a negative duration", File: changed(">900<", ">-900<"), Err: source.ErrMalformed, Says: "length in seconds"},
	{Name: "one reading without a duration", File: with(readings(noon, 0, "1")), Err: source.ErrAmbiguous, Says: "interval_minutes"},
	{Name: "another step", File: plain, Options: source.Options{IntervalMinutes: 60}, Err: source.ErrMalformed, Says: "15m"},
	{Name: "another label", File: plain, Options: source.Options{Label: source.LabelEnd}, Err: source.ErrMalformed, Says: "start"},
	{Name: "an option out of range", File: plain, Options: source.Options{Unit: 99}, Err: rule.ErrInvalid},
	{Name: "a reading outside a block", File: feed(readings(noon, 900, "1")), Err: source.ErrMalformed, Says: "IntervalBlock"},
	{Name: "tags that do not match", File: changed("</timePeriod>", ""), Err: source.ErrMalformed, Says: "closes nothing"},
	{Name: "entities are not expanded", File: `<!DOCTYPE feed [<!ENTITY a "15">]>` + changed("1500", "&a;"), Err: source.ErrMalformed, Says: "&a;"},
	{Name: "deep nesting", File: feed(strings.Repeat("<a>", 100)), Err: source.ErrLimit},
	{Name: "other XML", File: "<html><p>Sign in</html>", Err: source.ErrFormat},
	{Name: "CSV", File: "start,kWh\n", Err: source.ErrFormat},
}

func TestRead(t *testing.T) { read.Run(t, cases) }

func FuzzRead(f *testing.F) { read.Fuzz(f, slices.Concat(cases, accountCases, edgeCases)) }

func TestEveryCutIsRefused(t *testing.T) {
	for n := range len(plain) {
		if _, err := greenbutton.Read(strings.NewReader(plain[:n]), source.Options{}); err == nil {
			t.Errorf("the first %d bytes passed as a whole file", n)
		}
	}
}

func TestOrderOfEntriesDoesNotMatter(t *testing.T) {
	entries := strings.SplitAfter(point("0")+series("1", wh+" powerOfTenMultiplier=3", "2")+
		series("2", "uom=72 flowDirection=19", "3000")+series("3", "uom=73", "4"), "\n")
	rapid.Check(t, func(t *rapid.T) {
		f := testkit.Must(greenbutton.Read(strings.NewReader(feed(rapid.Permutation(entries).Draw(t, "entries")...)), source.Options{}))
		var got []string
		for _, track := range f.Tracks {
			got = append(got, readertest.Describe(track))
		}
		if slices.Sort(got); !slices.Equal(got, []string{track("1", "delivered", "2"), track("2", "received", "3")}) {
			t.Errorf("got %q", got)
		}
	})
}

func TestRealDownloads(t *testing.T) {
	refused := map[string]string{"espi/enbridge_gas_only.xml": "gas", "espi/united_power_net_daily.xml": "a day"}
	checked := 0
	for line := range strings.Lines(string(testkit.Must(os.ReadFile(testkit.Shared(t, "data/meter/expected.tsv"))))) {
		want := strings.Split(strings.TrimSpace(line), "\t")
		if !strings.HasPrefix(want[0], "espi/") {
			continue
		}
		checked++
		opts := source.Options{Column: strings.TrimPrefix(want[8], "-")}
		if strings.Contains(want[0], "no_reading_type") {
			opts.Unit = interval.KWh
		}
		f, err := read.File(testkit.Shared(t, "data/meter/"+want[0]), opts)
		if why, ok := refused[want[0]]; ok && errors.Is(err, source.ErrNotFound) && strings.Contains(err.Error(), why) {
			continue
		}
		if err != nil || len(f.Tracks) != 1 {
			t.Errorf("%s: %d tracks, %v", want[0], len(f.Tracks), err)
			continue
		}
		s := f.Tracks[0].Series
		sum := readertest.Summarize(s)
		got := fmt.Sprintln(f.Tracks[0].Channel, s.Step().Minutes(), sum.Count, s.Span().Start.UTC().Format(time.RFC3339),
			s.Span().End.UTC().Format(time.RFC3339), s.Len()-sum.Count, f.Tracks[0].Repeats)
		if got != fmt.Sprintln(want[1], want[3], want[4], want[5], want[6], want[9], want[10]) {
			t.Errorf("got %s, want %q", got, want)
		}
		testkit.Equal(t, want[0], sum.Sum, want[7])
	}
	if checked == 0 {
		t.Error("no Green Button file is listed")
	}
}
