package csvfile_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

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

// Quotes keep rows out of the quick lane, and a stated length out of the quick build.
func TestShortCutsChangeNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		value := rapid.SampledFrom([]string{"1", "1", "0.5", "0.5", "12.250", "-3", "7.", "1e3", "", "0.0000000015", "123456789.123456789", "x"})
		plain, quoted := "start,import kWh,export kWh", "start,import kWh,export kWh"
		at := testkit.At("2026-11-01 00:30")
		for i := range rapid.IntRange(2, 8).Draw(t, "rows") {
			a, b := value.Draw(t, "a"), value.Draw(t, "b")
			stamp := at.Add(time.Duration(i) * 15 * time.Minute).Format(time.RFC3339)
			plain, quoted = plain+fmt.Sprintf("|%s,%s,%s", stamp, a, b), quoted+fmt.Sprintf("|%q,%s,%s", stamp, a, b)
		}
		quick, errQuick := read(plain+"|", options{})
		slow, errSlow := read(quoted+"|", options{IntervalMinutes: 15})
		if !errors.Is(errQuick, source.ErrAmbiguous) && (fmt.Sprint(errQuick) != fmt.Sprint(errSlow) || !slices.Equal(show(quick), show(slow))) {
			t.Errorf("got %v, %v and %v, %v", show(quick), errQuick, show(slow), errSlow)
		}
	})
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{
		"start,kWh|2026-01-15T10:00:00-05:00,1.5|2026-01-15T10:15:00-05:00,2.5|2026-01-15T10:30:00-05:00,3.5|",
		"Name,A|UOM,kWh|TYPE,DATE,START TIME,END TIME,USAGE,Net,NOTES|Electric,1/15/26,10:00,10:14,1,1,estimated|Total,,,,1",
		"Period;Delivered kWh|2026-11-01 1:00 to 2026-11-01 1:30;1,5|Period;Received kWh|2026-11-01 1:00 to 2026-11-01 1:30;\"-2\"",
		"Account,Date,Channel,Units,1:00,2:00,3:00,24:00|7,2026-03-08,1,kWh,1,2,0,4|7,2026-03-08,2,kVARh,1,2,3,4",
		"Date,HE,Zone,tz,Price ($/MWh),Duration|46037,1,A,US/Pacific,$1,60min|46037,2,A,US/Pacific,(2),60min",
		"time,Meter Reading|,kWh" + rows("2026-03-08", "1:00 2:00 4:00"),
	} {
		f.Add(strings.ReplaceAll(seed, "|", "\n"), "", uint8(0))
	}
	f.Fuzz(func(t *testing.T, text, column string, choice uint8) {
		opts := options{Column: column, Unit: interval.Unit(choice % 9), Label: source.Label(choice / 9 % 3), Channel: source.Channel(choice / 27 % 5)}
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
