package source_test

import (
	"encoding"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/source"
	"github.com/ratebook-go/ratebook/rule"
)

type options = source.Options

var noon = testkit.At("2026-01-15 12:00")

func track(name, location string, channel source.Channel, values string) source.Track {
	return source.Track{Name: name, Location: location, Channel: channel, Series: series(interval.KWh, 0, time.Hour, values)}
}

func series(unit interval.Unit, hoursLater int, step time.Duration, values string) interval.Series {
	return testkit.Must(interval.New(unit, noon.Add(time.Duration(hoursLater)*time.Hour), step, testkit.Decs(values)))
}

func file(tracks ...source.Track) source.File { return source.File{Format: source.CSV, Tracks: tracks} }

func show(s interval.Series) string {
	var values []string
	for r := range s.All() {
		values = append(values, exact.Text(r.Value))
	}
	return strings.Join(values, " ")
}

// outcome is the values, or the kind of error and the option that it names.
func outcome(values string, err error) string {
	if fault := new(source.Error); errors.As(err, &fault) {
		return fmt.Sprintf("%v: %s", fault.Err, fault.Option)
	}
	return values
}

var (
	in      = track("Import (kWh)", "A", source.Delivered, "5 0")
	out     = track("Export (kWh)", "A", source.Received, "1 3")
	net     = track("Net", "A", source.Net, "7 -2")
	inB     = track("Import (kWh)", "Hud Vl", source.Delivered, "8 9")
	price   = track("LMP", "A", source.Price, "2 2")
	unnamed = source.Track{Name: "kWh", Channel: source.Net, ChannelAssumed: true, Series: net.Series}
)

func TestSeries(t *testing.T) {
	halves, sameName := out, out
	halves.Series, sameName.Name = series(interval.KW, 0, 30*time.Minute, "2 2 6 0"), in.Name
	for _, c := range []struct {
		name string
		file source.File
		opts options
		want string
	}{
		{"the only track", file(in), options{}, "5 0"},
		{"by column, in any case", file(in, out), options{Column: "EXPORT(KWH)"}, "1 3"},
		{"by the part before the brackets", file(in, out), options{Column: "export"}, "1 3"},
		{"a whole name comes before a part", file(in, track("kWh", "A", source.Net, "6")), options{Column: "kWh"}, "6"},
		{"by location", file(in, inB), options{Location: "HUD VL"}, "8 9"},
		{"by channel", file(in, out, price), options{Channel: source.Price}, "2 2"},
		{"net of two channels", file(in, out, net, price), options{Channel: source.Net}, "4 -3"},
		{"net of unlike steps, by the hour", file(in, halves), options{Channel: source.Net}, "3 -3"}, // 5 - (2+2)/2, 0 - (6+0)/2
		{"net as the file has it", file(in, net), options{Channel: source.Net}, "7 -2"},
		{"net of a meter that runs one way", file(in), options{Channel: source.Net}, "5 0"},
		{"no net of exports alone", file(out), options{Channel: source.Net}, "no such series: channel"},
		{"no net of two meters", file(inB, out), options{Channel: source.Net}, "ambiguous file: location"},
		{"two columns", file(in, out), options{}, "ambiguous file: column"},
		{"two channels of one name", file(in, sameName), options{}, "ambiguous file: channel"},
		{"two locations", file(slices.Repeat([]source.Track{in, inB}, 20)...), options{}, "ambiguous file: location"},
		{"no such column", file(in), options{Column: "x"}, "no such series: column"},
		{"no such location", file(unnamed), options{Location: "x"}, "no such series: location"},
		{"no tracks", file(), options{}, "no such series: "},
		{"an option out of range", file(in), options{Channel: 9}, rule.ErrInvalid.Error() + ": channel"},
	} {
		s, err := c.file.Series(c.opts)
		if got := outcome(show(s), err); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestAnErrorListsWhatTheFileHolds(t *testing.T) {
	_, err := file(in, unnamed).Series(options{Column: "Load"})
	const want = `no series has the column "Load"; the file holds "Import (kWh)" at "A" (delivered), "kWh" (direction not stated) (set the option "column")`
	if err == nil || err.Error() != want {
		t.Errorf("got %v", err)
	}
	if got := (&source.Error{Line: 3, Text: "bad"}).Error(); got != "line 3: bad" {
		t.Errorf("got %q", got)
	}
}

func TestMeter(t *testing.T) {
	for _, c := range []struct {
		name string
		file source.File
		opts options
		want string
	}{
		{"both channels", file(in, out, net, price), options{}, "5 0 / 1 3"},
		{"both, whichever is named", file(in, out), options{Channel: source.Received}, "5 0 / 1 3"},
		{"a net series is split by its sign", file(net), options{}, "7 0 / 0 2"},
		{"a sign that was only assumed", file(unnamed), options{}, "no such series: channel"},
		{"a sign that is confirmed", file(unnamed), options{Channel: source.Net}, "7 0 / 0 2"},
		{"one channel", file(out), options{}, "no such series: channel"},
		{"exports said to be all", file(out), options{Channel: source.Received}, "0 0 / 1 3"},
		{"imports said to be all", file(in), options{Channel: source.Delivered}, "5 0 / 0 0"},
		{"two meters", file(in, inB, out), options{}, "ambiguous file: location"},
		{"two meters of one channel", file(in, inB), options{Channel: source.Delivered}, "ambiguous file: location"},
		{"two net series", file(net, net), options{}, "ambiguous file: column"},
		{"prices", file(price), options{}, "no such series: channel"},
		{"an option out of range", file(in, out), options{Channel: 9}, rule.ErrInvalid.Error() + ": channel"},
	} {
		m, err := c.file.Meter(c.opts)
		if got := outcome(show(m.Delivered)+" / "+show(m.Received), err); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestMerge(t *testing.T) {
	with := func(t source.Track, s interval.Series) source.File {
		t.Series, t.Name, t.Rounded = s, strings.ToUpper(t.Name), 2
		return source.File{Tracks: []source.Track{t}, Assumptions: []string{"One."}}
	}
	got := testkit.Must(source.Merge(with(in, series(interval.KWh, 4, time.Hour, "9")), file(in, inB), with(in, series(interval.KWh, 1, time.Hour, "0 7"))))
	joined := got.Tracks[0]
	if len(got.Tracks) != 2 || show(joined.Series) != "5 0 7 9" || joined.Series.Len() != 5 || joined.Repeats != 1 || joined.Rounded != 4 || len(got.Assumptions) != 1 {
		t.Errorf("got %+v", got)
	}
	positive := source.Track{Name: "kWh", Channel: source.Delivered, ChannelAssumed: true, Series: series(interval.KWh, 2, time.Hour, "1")}
	if got := testkit.Must(source.Merge(file(positive), file(unnamed))); len(got.Tracks) != 1 || got.Tracks[0].Channel != source.Net {
		t.Errorf("a column without a direction gave %+v", got)
	}
	if got := testkit.Must(source.Merge(file(in, in))); len(got.Tracks) != 2 {
		t.Errorf("two tracks of one file gave %+v", got)
	}
	for want, other := range map[error]interval.Series{
		interval.ErrConflict: series(interval.KWh, 1, time.Hour, "1"), interval.ErrUnit: series(interval.KW, 2, time.Hour, "1"),
		interval.ErrStep: series(interval.KWh, 2, time.Minute, "1"), interval.ErrEmpty: {}, interval.ErrOverflow: series(interval.KWh, 60*8760, time.Hour, "1"),
	} {
		_, err := source.Merge(file(in), with(in, other))
		if !errors.Is(err, want) || errors.Is(err, interval.ErrConflict) && !strings.Contains(err.Error(), calendar.Format(noon.Add(time.Hour))) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
	if _, err := source.Merge(); !errors.Is(err, source.ErrNotFound) {
		t.Errorf("no files gave %v", err)
	}
}

func TestEveryOptionIsChecked(t *testing.T) {
	err := options{Unit: 99, Channel: 99, DateOrder: 99, DecimalMark: 99, Label: 99, IntervalMinutes: -5}.Check()
	if !errors.Is(err, rule.ErrInvalid) || strings.Count(err.Error(), "out of range") != 6 {
		t.Errorf("got %v", err)
	}
}

func TestChoicesAsText(t *testing.T) {
	for text, choice := range map[string]interface {
		encoding.TextMarshaler
		encoding.TextUnmarshaler
		fmt.Stringer
	}{"net": new(source.Channel), "iso-ne": new(source.Format), "day-first": new(source.DateOrder), "comma": new(source.DecimalMark), "end": new(source.Label)} {
		if err := choice.UnmarshalText([]byte(text)); err != nil || choice.String() != text || string(testkit.Must(choice.MarshalText())) != text {
			t.Errorf("%q gave %v, %v", text, choice, err)
		}
	}
}
