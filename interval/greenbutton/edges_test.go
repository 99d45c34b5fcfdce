package greenbutton_test

import (
	"strconv"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/internal/readertest"
	"github.com/ratebook-go/ratebook/interval/source"
)

// loose returns a block of 1 kWh at an address that names no owner.
func loose(self string, related ...string) string {
	return entry("<IntervalBlock>"+readings(noon, 900, "1000")+"</IntervalBlock>", self, related...)
}

// blockOf returns a block of two quarter-hours that leave their times to it.
func blockOf(start int, first, second string) string {
	return block("1", "<interval>"+elements("duration=1800 start="+strconv.Itoa(start))+"</interval><IntervalReading><value>"+first+
		"</value></IntervalReading><IntervalReading><value>"+second+"</value></IntervalReading>")
}

var (
	// varh is a second meter reading, which a block must not be taken to belong to.
	varh      = kind("2", "uom=73") + meter("2", "2")
	unaddress = strings.NewReplacer("UsagePoint/7/", "")
)

var edgeCases = []readertest.Case{
	{Name: "a block without links belongs to the only meter reading", File: feed(kind("1", wh), meter("1", "1"), loose("")), Want: delivered("1")},
	{Name: "but not to one of two", File: feed(kind("1", wh), meter("1", "1"), varh, loose("")), Err: source.ErrAmbiguous, Says: `"unit"`},
	{Name: "a block's link to its meter reading", File: feed(varh, kind("1", wh), meter("1", "1"), loose("b", "UsagePoint/7/MeterReading/1")), Want: delivered("1")},
	{
		Name: "a block's address decides between two meter readings that link to it", Want: delivered("1"),
		File: feed(kind("1", wh), kind("2", "uom=73"), entry("<MeterReading/>", "UsagePoint/7/MeterReading/2", "ReadingType/2", "UsagePoint/7/MeterReading/1/b"),
			entry("<MeterReading/>", "UsagePoint/7/MeterReading/1", "ReadingType/1", "UsagePoint/7/MeterReading/1/b"), loose("UsagePoint/7/MeterReading/1/b")),
	},
	{
		Name: "and without one nothing does", Err: source.ErrAmbiguous, Says: "differ",
		File: feed(kind("1", wh), kind("2", "uom=73"), entry("<MeterReading/>", "m", "ReadingType/1", "b"), entry("<MeterReading/>", "n", "ReadingType/2", "b"), loose("b")),
	},
	{
		Name: "nesting tells two usage points apart", Want: []string{"UsagePoint/2/MeterReading/1@2 delivered 2021-07-21T12:00Z 15m kWh: 1"},
		File: feed(point("1"), "<UsagePoint><MeterReading><IntervalBlock>"+readings(noon, 900, "1000")+"</IntervalBlock><ReadingType>"+elements(wh)+"</ReadingType></MeterReading></UsagePoint>"),
	},
	{Name: "readings without links belong to the only usage point", File: feed(point("1"), unaddress.Replace(series("1", wh, "1"))), Err: source.ErrNotFound, Says: "gas"},
	{Name: "a block that gives two units", File: inBlock(elements("unitOfMeasure=Wh unitOfMeasure=kWh")), Err: source.ErrMalformed, Says: "twice"},
	{Name: "or two starts, which it does not need", File: inBlock(elements("start=1 start=2")), Want: plainWant},
	{Name: "demand that is indicated", File: feed(series("1", "uom=38 accumulationBehaviour=6", "1500 250")), Want: inKW},
	{Name: "the least multiplier", File: feed(series("1", wh+" powerOfTenMultiplier=-12", "1e15")), Want: delivered("1")},
	{Name: "the greatest", File: feed(series("1", wh+" powerOfTenMultiplier=12", "1e-9")), Want: delivered("1")},
	{Name: "the caller's unit is reported", File: bare, Options: toldKWh, Want: bareWant, Says: "taken as kWh"},
	{Name: "the caller's length", File: with(readings(noon, 0, "1000")), Options: source.Options{IntervalMinutes: 15}, Want: delivered("1")},
	{Name: "the length of the others", File: strings.Replace(plain, "<duration>900</duration>", "", 1), Want: plainWant},
	{Name: "which is not one of two", File: with(readings(noon, 0, "1") + readings(noon, 900, "1") + readings(noon, 1800, "1")), Err: source.ErrAmbiguous, Says: "interval_minutes"},
	{Name: "times left to two blocks", File: feed(kind("1", wh+" intervalLength=900"), meter("1", "1"), blockOf(noon, "1000", "2000"), blockOf(noon+1800, "3000", "4000")), Want: delivered("1 2 3 4")},
	{Name: "the earliest start", File: with(readings(1e8, 200, "1000")), Want: []string{"UsagePoint/7/MeterReading/1@7 delivered 1973-03-03T09:46Z 3m kWh: 1"}},
	{Name: "what was joined, by its name", File: inTurn("", ""), Options: source.Options{Column: "UsagePoint/7/delivered"}, Want: joined},
	{
		Name: "meter readings that overlap by half stay apart", File: feed(series("1", wh, "1000 2000"), series("2", wh, "1000")),
		Want: []string{track("1", "delivered", "1 2"), track("2", "delivered", "1")},
	},
	{Name: "zero is not below zero", File: feed(series("1", "uom=72 flowDirection=19", "0 1000")), Want: []string{track("1", "received", "0 1")}},
	{Name: "both signs are counted", File: feed(series("1", "uom=72 flowDirection=19", "-1 1 1")), Err: source.ErrAmbiguous, Says: "2 values above zero and 1 below"},
	{Name: "23 hours are a day", File: with(readings(noon, 23*3600, "1")), Err: source.ErrNotFound, Says: "a day"},
	{Name: "so are 25", File: with(readings(noon, 25*3600, "1")), Err: source.ErrNotFound, Says: "a day"},
	{Name: "27 days are a month", File: with(readings(noon, 27*86400, "1")), Err: source.ErrNotFound, Says: "a month"},
	{Name: "an odd length", File: with(readings(noon, 3630, "1")), Err: source.ErrNotFound, Says: "1h0m30s"},
	{Name: "a second attribute", File: changed("<value>1500", `<value quality="19" status="estimated">1500`), Want: delivered("1.5* 0.25")},
	{Name: "two hours", File: with(readings(noon, 7200, "1")), Err: source.ErrNotFound, Says: "120 minutes"},
	{Name: "a length that does not divide an hour", File: with(readings(noon, 420, "1")), Err: interval.ErrStep},
	{Name: "a name with a hyphen, and an empty attribute", File: beside(`<a-b c=""/>`), Want: plainWant},
	{Name: "no space before an attribute", File: beside(`<a"b"/>`), Err: source.ErrMalformed},
	{Name: "a declaration that is none", File: beside(`<!-a>`), Err: source.ErrMalformed},
	{Name: "a value of a thousand bytes is shown", File: changed("1500", strings.Repeat("x", 1000)), Err: source.ErrMalformed, Says: "xxx"},
}

func TestEdges(t *testing.T) { read.Run(t, edgeCases) }
