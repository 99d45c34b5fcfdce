package csvfile_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"
	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/csvfile"
	"github.com/ratebook-go/ratebook/interval/source"
)

func TestEverySpellingGivesTheSameSeries(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		pick := func(label string, choices ...string) string { return rapid.SampledFrom(choices).Draw(t, label) }
		step := time.Duration(rapid.SampledFrom([]int{15, 30, 60}).Draw(t, "minutes")) * time.Minute
		// The clocks changed on 14 March 2021 and on 29 October 2006.
		start := testkit.At(pick("start", "2021-03-13 22:00", "2006-10-28 22:00", "2024-02-28 22:00"))
		layout := pick("layout", time.RFC3339, time.DateTime, "1/2/06 3:04 PM", "02.01.2006 15:04", "2 Jan 2006 15:04 MST")
		separator, mark, label := pick("separator", ";", "\t", ","), pick("mark", ".", ","), pick("label", "start", "end")
		var lines []string
		var values []decimal.Decimal
		for i, hundredths := range rapid.SliceOfN(rapid.Int64Range(1, 1e7), 8, 30).Draw(t, "values") {
			at, value := start.Add(time.Duration(i)*step), decimal.New(hundredths, -2)
			if label == "end" {
				at = at.Add(step)
			}
			text := strings.Replace(exact.Fixed(value, 2), ".", mark, 1)
			if mark == separator {
				text = `"` + text + `"`
			}
			lines, values = append(lines, at.Format(layout)+separator+text), append(values, value)
		}
		if rapid.Bool().Draw(t, "newest first") {
			slices.Reverse(lines)
		}
		got, err := read(label+separator+"kWh|"+strings.Join(lines, pick("line end", "\n", "\r\n", "\r")), options{})
		if err != nil {
			t.Fatal(err)
		}
		want := source.File{Tracks: []source.Track{{Channel: source.Delivered, Series: testkit.Must(interval.New(interval.KWh, start, step, values))}}}
		if diff := cmp.Diff(show(want), show(got)); diff != "" {
			t.Errorf("-want +got:\n%s", diff)
		}
	})
}

// samePattern reports whether a file reads the same with patterns as without. None is
// made of a line that ends in a bare carriage return.
func samePattern(t interface{ Errorf(string, ...any) }, text string, opts options) {
	quick, errQuick := read(text, opts)
	slow, errSlow := read(strings.NewReplacer("|", "\r", "\n", "\r").Replace(text), opts)
	if fmt.Sprint(errQuick) != fmt.Sprint(errSlow) || !cmp.Equal(quick, slow) {
		t.Errorf("got %v, %v and %v, %v", show(quick), errQuick, show(slow), errSlow)
	}
}

func TestPatternsChangeNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		// rarely draws the usual choice, and now and then another.
		rarely := func(usual string, others ...string) string {
			if rapid.IntRange(0, 24).Draw(t, "odd") < 24 {
				return usual
			}
			return rapid.SampledFrom(others).Draw(t, "other")
		}
		value := func() string {
			return rarely(rapid.SampledFrom([]string{"1", "0", "0.5", "12.250", "-3"}).Draw(t, "value"), "7.", "1e3", "", "0.0000000015", "123456789.123456789", "x", "$1", "1,5")
		}
		layout := rapid.SampledFrom([]string{time.RFC3339, "2006-01-02 15:04", "Jan 2 2006 3:04 PM"}).Draw(t, "layout")
		text, between := "start;end", ";"
		if rapid.Bool().Draw(t, "as a range") {
			text, between = "period", " to "
		}
		text += ";Meter;import kWh;export kWh;Cost;Foo;Status"
		at := testkit.At(rapid.SampledFrom([]string{"2026-11-01 00:30", "2026-03-08 01:00", "2026-01-15 11:00", "2026-01-15 23:00"}).Draw(t, "start"))
		for range rapid.IntRange(2, 16).Draw(t, "rows") {
			end := at.Add(testkit.Must(time.ParseDuration(rarely("15m", "30m", "14m"))))
			text += "|" + strings.Join([]string{at.Format(layout) + between + end.Format(layout), rarely("A", "B"), value(), value(),
				"$" + value(), rarely("5", "6.5"), rarely("", "E", "Missing", "Q")}, ";")
			at = at.Add(15 * time.Minute)
		}
		samePattern(t, text+"|The end of the report, after which nothing follows|", options{})
	})
}

// A good is a file of hourly readings, and the series that it must give.
type good struct {
	above, below []string
	header       []string
	rows         [][]string
	start        time.Time
	values       []decimal.NullDecimal
	estimated    int // the index of a value, or -1
	channel      source.Channel
	unit         interval.Unit
}

func (g *good) addColumn(at int, heading string, cell func(row int) string) {
	g.header = slices.Insert(g.header, at, heading)
	for i := range g.rows {
		g.rows[i] = slices.Insert(g.rows[i], at, cell(i))
	}
}

func (g *good) scale(by int64) {
	for i, v := range g.values {
		g.values[i].Decimal = v.Decimal.Mul(decimal.NewFromInt(by))
	}
}

func (g *good) text() string {
	lines := append(slices.Clone(g.above), strings.Join(g.header, ","))
	for _, row := range g.rows {
		lines = append(lines, strings.Join(row, ","))
	}
	return strings.Join(append(lines, g.below...), "|")
}

func (g *good) want() string {
	b := interval.NewBuilder(g.unit, time.Hour, 0)
	for i, v := range g.values {
		if v.Valid {
			testkit.Must(0, b.Add(interval.Reading{Start: g.start.Add(time.Duration(i) * time.Hour), Value: v.Decimal, Estimated: i == g.estimated}))
		}
	}
	return show(source.File{Tracks: []source.Track{{Channel: g.channel, Series: testkit.Must(b.Series())}}})[0]
}

// additions are the things that may be added to a good file. Each changes the series
// as a careful person would on reading it.
var additions = map[string]func(t *rapid.T, g *good){
	"a note": func(t *rapid.T, g *good) {
		later := func(hours time.Duration) func() { return func() { g.start = g.start.Add(hours * time.Hour) } }
		var notes []string
		means := map[string]func(){}
		for _, kind := range []struct {
			means func()
			notes []string
		}{
			{func() {}, []string{"Thank you for going paperless", "Account Number,0042", "Central Hudson Gas & Electric", "Rate: Time of Use", "Data export",
				"Printed 8/1/2025 9:00 AM EST", "Times are local", "Time zone: America/New_York", "Multiplier: 1", "Values may be estimated or missing", "Page 1 of 1"}},
			{later(-4), []string{"All times are in UTC.", "Time zone,GMT", "Timestamps: UTC", "Times shown in Coordinated Universal Time", "tz=UTC"}},
			{later(1), []string{"Times are Central", "Timezone: America/Chicago", "All data in Central Time", "Eastern Standard Time all year", "No daylight saving", "UTC-05:00"}},
			{later(-1), []string{"Hour ending", "Each timestamp is the end of the interval", "Times mark the interval end", "Readings are for the preceding hour"}},
			{func() { g.scale(40) }, []string{"Meter multiplier: 40", "Multiplier,40", "Multiply readings by 40", "CT ratio 200:5", "Values x 40", "Meter constant 40"}},
			{func() { g.unit = interval.Wh }, []string{"All values are in Wh", "Units: watt-hours"}},
			{func() { g.channel = source.Received }, []string{"Direction: received", "Channel,Generation", "Energy exported to the grid"}},
		} {
			for _, note := range kind.notes {
				notes, means[note] = append(notes, note), kind.means
			}
		}
		note := rapid.SampledFrom(notes).Draw(t, "note")
		means[note]()
		if note = rapid.SampledFrom([]string{"", "# "}).Draw(t, "mark") + note; rapid.Bool().Draw(t, "above") {
			g.above = append(g.above, note)
		} else {
			g.below = append(g.below, note)
		}
	},
	"a column of numbers": func(t *rapid.T, g *good) {
		heading := rapid.SampledFrom([]string{"Temperature", "Cost", "kVARh", "Peak kW", "Foo", "", "Load Factor", "Sensor (W/m2)", "Watts/meter²", "Voltage", "Price", "Usage",
			"Gas (therms)", "Row", "Meter 2", "Humidity %", "Max Demand (kW)"}).Draw(t, "heading")
		g.addColumn(rapid.IntRange(1, 2).Draw(t, "at"), heading, func(row int) string { return []string{"0", "3.5", "1.25", "9"}[row%4] })
	},
	"a multiplier": func(t *rapid.T, g *good) {
		g.header[1] = rapid.SampledFrom([]string{"Raw kWh", "Reading (kWh)"}).Draw(t, "values")
		g.addColumn(2, rapid.SampledFrom([]string{"Multiplier", "Meter Multiplier", "CT Ratio", "Mult", "Scale Factor"}).Draw(t, "heading"), func(int) string { return "40" })
		g.scale(40)
	},
	"a column of times": func(t *rapid.T, g *good) {
		heading := rapid.SampledFrom([]string{"UTC", "Time (GMT)", "Updated", "Server time", "Timestamp"}).Draw(t, "heading")
		g.addColumn(rapid.IntRange(0, 2).Draw(t, "at"), heading, func(row int) string {
			return g.start.Add(time.Duration(row) * time.Hour).UTC().Format("2006-01-02 15:04")
		})
	},
	"a flag": func(t *rapid.T, g *good) {
		heading := rapid.SampledFrom([]string{"Status", "Quality", "Flag", "Notes", "Read Type", "Code", "Validation", "Source"}).Draw(t, "heading")
		usual := rapid.SampledFrom([]string{"", "Actual", "A", "OK"}).Draw(t, "usual")
		odd := rapid.SampledFrom([]string{"Estimated", "interpolated", "No Read", "MISSING", "no data", "Not available", "Invalid", "Meter offline", "Comm error", "N/A", "Power outage", "NR"}).Draw(t, "odd")
		row := rapid.IntRange(1, len(g.rows)-2).Draw(t, "row")
		if odd == "Estimated" || odd == "interpolated" {
			g.estimated = row
		} else {
			g.rows[row][1], g.values[row].Valid = "0", false
		}
		g.addColumn(2, heading, func(i int) string { return map[bool]string{true: odd, false: usual}[i == row] })
	},
	"a section": func(t *rapid.T, g *good) {
		section := rapid.SampledFrom([]string{"time,Usage (therms)", "time,Water (gallons)", "time,kVARh", "time,Cost", "Service,Gas|time,Usage", "Units: CCF|time,Usage"}).Draw(t, "header") +
			rows("2025-07-14", "0:00 1:00 2:00")
		if rapid.Bool().Draw(t, "above") {
			g.above = append(g.above, section)
		} else {
			g.below = append(g.below, section)
		}
	},
}

func TestWhatIsAddedToAGoodFileIsHeededOrHarmless(t *testing.T) {
	for name, add := range additions {
		t.Run(name, func(t *testing.T) {
			var runs, accepted int
			rapid.Check(t, func(t *rapid.T) {
				g := good{header: []string{"time", "kWh"}, start: testkit.At("2025-07-14 00:00"), estimated: -1, channel: source.Delivered, unit: interval.KWh}
				for i, hundredths := range rapid.SliceOfN(rapid.Int64Range(1, 1e5), 6, 12).Draw(t, "values") {
					value := decimal.New(hundredths, -2)
					g.rows, g.values = append(g.rows, []string{fmt.Sprintf("2025-07-14 %02d:00", i), exact.Text(value)}), append(g.values, exact.Given(value))
				}
				add(t, &g)
				file, err := read(g.text(), options{})
				if runs++; err == nil {
					if accepted++; !slices.Equal(show(file), []string{g.want()}) {
						t.Errorf("%s\ngot  %v\nwant %v", g.text(), show(file), g.want())
					}
				} else if fault, ok := errors.AsType[*source.Error](err); !ok || fault.Option == "" {
					t.Errorf("%s\nthe error names no option: %v", g.text(), err)
				}
			})
			if name != "a multiplier" && accepted*5 < runs {
				t.Errorf("only %d of %d files were read", accepted, runs)
			}
		})
	}
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{
		"start,kWh|2026-01-15T10:00:00-05:00,1.5|2026-01-15T10:15:00-05:00,2.5|2026-01-15T10:30:00-05:00,3.5|",
		"Name,A|UOM,kWh|TYPE,DATE,START TIME,END TIME,USAGE,Net,NOTES|Electric,1/15/26,10:00,10:14,1,1,estimated|Total,,,,1",
		"Period;Delivered kWh|2026-11-01 1:00 to 2026-11-01 1:30;1,5|Period;Received kWh|2026-11-01 1:00 to 2026-11-01 1:30;\"-2\"",
		"Account,Date,Channel,Units,1:00,2:00,3:00,24:00|7,2026-03-08,1,kWh,1,2,0,4|7,2026-03-08,2,kVARh,1,2,3,4",
		"Date,HE,Zone,tz,Price ($/MWh),Duration|46037,1,A,US/Pacific,$1,60min|46037,2,A,US/Pacific,(2),60min",
		"PVWatts|Month,Day,Hour,DC (W),AC (W)|2,28,0,1,1|2,28,1,2,2|3,1,0,2,2|Totals,,,5,5",
		"Date,HE,kWh,Flag,Multiplier|2026-11-01,2,1,A,1|2026-11-01,25,0,No Read,1|2026-11-01,3,1,Q,1|All times are Eastern Time",
		"Date,Units" + sequence(",HE%d", 1, 25) + "|2026-11-01,kWh" + sequence(",%d", 1, 25),
		"Meter: A|# time in UTC, local in US/Eastern|time,local,Net Export kWh|2026-01-15 15:00,2026-01-15 10:00,1|Meter: B|time,therms|2026-01-15 15:00,1",
		"start,end,kWh,Cost|1/15/26 11:30 AM,1/15/26 11:45 AM,1,$1|1/15/26 11:45 AM,1/15/26 12:00 PM,2.5,$1|1/15/26 12:00 PM,1/15/26 12:15 PM,3,$2|1/15/26 12:15 PM,1/15/26 12:30 PM,4,$2|1/15/26 12:30 PM,1/15/26 12:45 PM,4,$2|",
		"time,Meter Reading|,kWh" + rows("2026-03-08", "1:00 2:00 4:00"),
	} {
		f.Add(strings.ReplaceAll(seed, "|", "\n"), "", uint16(0))
	}
	f.Fuzz(func(t *testing.T, text, column string, choice uint16) {
		opts := options{Column: column, Unit: interval.Unit(choice % 9), Label: source.Label(choice / 9 % 3), Channel: source.Channel(choice / 27 % 5)}
		opts.Year, opts.Blanks, opts.Flagged = int(choice/135%2)*2024, source.Blanks(choice/270%3), source.Quality(choice/810%4)
		opts.Multiplier = decimal.NewFromInt(int64(choice / 3240 % 3))
		if !strings.ContainsAny(text, "\r\"\x00") && utf8.ValidString(text) {
			samePattern(t, text, opts)
		}
		file, err := csvfile.Read(strings.NewReader(text), opts)
		if fault := new(source.Error); err != nil && (!errors.As(err, &fault) || fault.Err == nil) || err == nil && len(file.Tracks) == 0 {
			t.Fatalf("got %d tracks and the error %v", len(file.Tracks), err)
		}
		for _, track := range file.Tracks {
			if track.Series.IsZero() || track.Channel == 0 || (track.Channel == source.Price) != (track.Series.Unit() == interval.DollarsPerKWh) {
				t.Errorf("got the track %+v", track)
			}
		}
	})
}
