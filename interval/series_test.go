package interval_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	. "github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
)

const quarter = 15 * time.Minute

var noon = At("2019-07-01 12:00")

// from returns the series of values from noon, where "-" is a gap.
func from(unit interval.Unit, step time.Duration, values string) interval.Series {
	list := strings.Fields(values)
	return Series(unit, calendar.Span{Start: noon, End: noon.Add(step * time.Duration(len(list)))}, step, func(t time.Time) string {
		return strings.TrimSuffix(list[t.Sub(noon)/step], "-")
	})
}

// listed returns s's values as from takes them, with "~" before an estimate.
func listed(s interval.Series) string {
	list := slices.Repeat([]string{"-"}, s.Len())
	for r := range s.All() {
		mark := map[bool]string{true: "~"}[r.Estimated]
		list[r.Start.Sub(s.Span().Start)/s.Step()] = mark + exact.Text(r.Value)
	}
	return strings.Join(list, " ") + " " + s.Unit().String()
}

func reading(minutes time.Duration, value string) interval.Reading {
	return interval.Reading{Start: noon.Add(minutes * time.Minute), Value: Dec(value)}
}

func TestSeries(t *testing.T) {
	holed := from(interval.KWh, quarter, "- 1 - - 2 - 4 -")
	guess := reading(0, "1")
	guess.Estimated = true
	rows := func(readings ...interval.Reading) interval.Series {
		return Must(interval.FromReadings(interval.KWh, quarter, readings))
	}
	for _, c := range []struct {
		name string
		got  interval.Series
		want string
	}{
		{"$/MWh becomes $/kWh", from(interval.DollarsPerMWh, time.Hour, "34.66 -5"), "0.03466 -0.005 $/kWh"},
		{"MW becomes kW", from(interval.MW, time.Hour, "26024"), "26024000 kW"},
		{"W becomes kW", from(interval.W, time.Hour, "5"), "0.005 kW"},
		{"MWh becomes kWh", from(interval.MWh, time.Hour, "0.5"), "500 kWh"},
		{"integers need no decimals", Must(interval.FromScaled(interval.Wh, noon, quarter, []int64{15, -20}, -1)), "0.0015 -0.002 kWh"},
		{"integers may have spare zeros", Must(interval.FromScaled(interval.KWh, noon, quarter, []int64{100, -2e11}, -11)), "0.000000001 -2 kWh"},
		{"trailing zeros are not places", Must(interval.New(interval.KWh, noon, quarter, Decs("1.50000000000000000000000 2.000000000000"))), "1.5 2 kWh"},
		{"rows in any order leave gaps between them", rows(reading(45, "4"), reading(0, "1"), reading(45, "4.0")), "1 - - 4 kWh"},
		{"an estimate stays one", rows(guess, reading(15, "2")), "~1 2 kWh"},
		{"a measurement confirms an equal estimate", rows(reading(0, "1"), guess), "1 kWh"},
		{"an hour's energy is the sum", Must(from(interval.KWh, quarter, "1 2 3 4 5").Hourly()), "10 - kWh"},
		{"an hour's demand is the mean", Must(from(interval.KW, quarter, "1 2 3 4").Hourly()), "2.5 kW"},
		{"an hour's price is the mean", Must(from(interval.DollarsPerKWh, 2*quarter, "1 2").Hourly()), "1.5 $/kWh"},
		{"a quarter hour's kWh are four times as many kW", Must(from(interval.KWh, quarter, "1 2").Demand()), "4 8 kW"},
		{"a slice keeps whole intervals only", holed.Slice(calendar.Span{Start: noon.Add(1), End: noon.Add(80 * time.Minute)}), "1 - - 2 kWh"},
		{"a line fills gaps up to the limit, and not the ends", holed.FillLinear(quarter), "- 1 - - 2 ~3 4 - kWh"},
		{"a line is rounded to nine places", holed.FillLinear(time.Hour), "- 1 ~1.333333333 ~1.666666667 2 ~3 4 - kWh"},
		{"a host's estimates fill only their gaps", Must(holed.Fill([]interval.Reading{reading(0, "7"), reading(45, "8")})), "~7 1 - ~8 2 - 4 - kWh"},
		{"an estimate fills a rolled-up hour", Must(Must(from(interval.KW, 2*quarter, "1 2 - 4").Hourly()).Fill([]interval.Reading{reading(60, "9")})), "1.5 ~9 kW"},
		{"an hour with an estimate is estimated", Must(from(interval.KWh, quarter, "1 - 3 4 1 1 1 1").FillLinear(quarter).Hourly()), "~10 4 kWh"},
		{"a difference with an estimate is estimated", Must(from(interval.KWh, quarter, "5 5 5 5").Sub(rows(guess, reading(30, "2")))), "~4 - 3 kWh"},
		{"an inverter's draw is netted, and an estimate is kept", Must(interval.Meter{
			Delivered: from(interval.KWh, quarter, "1 - 1 1").FillLinear(quarter), Received: from(interval.KWh, quarter, "-1 0 4 4"),
		}.HourlyExport()), "~3 kWh"},
		{"filling left the original alone", holed, "- 1 - - 2 - 4 - kWh"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := listed(c.got); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
		})
	}
}

func TestErrors(t *testing.T) {
	hour := calendar.HoursFrom(noon, 1)
	energy, prices := from(interval.KWh, quarter, "1 2 3 4"), from(interval.DollarsPerKWh, time.Hour, "1")
	one := func(value decimal.Decimal) error {
		return ErrOf(interval.New(interval.KWh, noon, quarter, []decimal.Decimal{value}))
	}
	rows := func(readings ...interval.Reading) error {
		return ErrOf(interval.FromReadings(interval.KWh, time.Hour, readings))
	}
	large := Must(interval.FromScaled(interval.KWh, noon, 5*time.Minute, slices.Repeat([]int64{9e8}, 12), 0))
	year := func(unit interval.Unit) interval.Series {
		return Must(interval.FromScaled(unit, noon, time.Hour, slices.Repeat([]int64{9e8}, 8760), 0))
	}
	doubled := large
	for range 3 {
		doubled = Must(doubled.Add(doubled))
	}
	var none interval.Series
	for _, c := range []struct {
		name      string
		got, want error
		names     string
	}{
		{"a unit left out", ErrOf(interval.New(0, noon, quarter, Decs("1"))), interval.ErrUnit, "kWh, Wh"},
		{"a step of a day", ErrOf(interval.New(interval.KWh, noon, 24*time.Hour, Decs("1"))), interval.ErrStep, "24h"},
		{"no step", ErrOf(interval.FromScaled(interval.KWh, noon, 0, []int64{1}, 0)), interval.ErrStep, "0s"},
		{"a start off the step", rows(reading(5, "1")), interval.ErrStep, "12:05"},
		{"no values", ErrOf(interval.New(interval.KWh, noon, quarter, nil)), interval.ErrEmpty, ""},
		{"no rows", rows(), interval.ErrEmpty, ""},
		{"ten places", one(Dec("0.0000000001")), interval.ErrPrecision, "12:00"},
		{"many places", one(Dec("1.00000000000000000000001")), interval.ErrPrecision, "12:00"},
		{"one billion", one(Dec("-1e9")), interval.ErrOverflow, "12:00"},
		{"a coefficient that would wrap", one(Dec("18446744073.709551617")), interval.ErrOverflow, "12:00"},
		{"an absurd exponent", one(decimal.New(1, 2e9)), interval.ErrOverflow, "absurd"},
		{"a large scaled value", ErrOf(interval.FromScaled(interval.KWh, noon, quarter, []int64{0, 1}, 99)), interval.ErrOverflow, "12:15"},
		{"two values for one interval", rows(reading(60, "1"), reading(60, "2")), interval.ErrConflict, "13:00 EDT: two different values for one interval: 1 and 2 kWh"},
		{"rows a thousand years apart", rows(reading(0, "1"), interval.Reading{Start: noon.AddDate(1000, 0, 0)}), interval.ErrOverflow, "3019"},
		{"the zero builder", new(interval.Builder).AddGap(noon), interval.ErrUnit, "NewBuilder"},
		{"an hour too large for 64 bits", ErrOf(large.Hourly()), interval.ErrOverflow, ""},
		{"a demand too large for 64 bits", ErrOf(large.Demand()), interval.ErrOverflow, ""},
		{"a sum of series too large for 64 bits", ErrOf(doubled.Add(doubled)), interval.ErrOverflow, ""},
		{"a priced sum too large for 128 bits", ErrOf(year(interval.KWh).Priced(calendar.HoursFrom(noon, 8760), year(interval.DollarsPerKWh))), interval.ErrOverflow, ""},
		{"prices in a load's place", ErrOf(prices.Priced(hour, prices)), interval.ErrUnit, "prices were given"},
		{"prices as demand", ErrOf(prices.Demand()), interval.ErrUnit, "prices were given"},
		{"prices in a meter", ErrOf(interval.Meter{Delivered: prices, Received: energy}.HourlyExport()), interval.ErrUnit, "delivered"},
		{"export written as negative", ErrOf(interval.Meter{Delivered: energy, Received: from(interval.KWh, quarter, "0 -5 -5 1")}.HourlyExport()), interval.ErrUnit, "received: wrong unit: the channel is negative"},
		{"a meter with one channel", ErrOf(interval.Meter{Delivered: energy}.HourlyExport()), interval.ErrEmpty, "received"},
		{"a load in the prices' place", ErrOf(energy.Priced(hour, energy)), interval.ErrUnit, "kWh was given"},
		{"prices finer than the load", ErrOf(Must(energy.Hourly()).Priced(hour, from(interval.DollarsPerKWh, quarter, "1 1 1 1"))), interval.ErrStep, "15m"},
		{"kW less kWh", ErrOf(from(interval.KW, quarter, "1").Sub(energy)), interval.ErrUnit, "kW cannot"},
		{"unlike steps", ErrOf(Must(energy.Hourly()).Sub(energy)), interval.ErrStep, "roll both up"},
		{"series that never meet", ErrOf(energy.Sub(Must(interval.New(interval.KWh, hour.End, quarter, Decs("1"))))), interval.ErrEmpty, "share no"},
		{"a span off the step", ErrOf(prices.Sum(calendar.Span{Start: noon, End: noon.Add(quarter)})), interval.ErrStep, "12:15"},
		{"an instant off the step", ErrOf(prices.SumAt([]time.Time{noon, noon.Add(quarter)})), interval.ErrStep, "12:15"},
		{"a span that runs backward", energy.Covers(calendar.Span{Start: hour.End, End: noon}), interval.ErrStep, "ends before"},
		{"the peak of no time", ErrOf(energy.Max(calendar.HoursFrom(noon, 0))), interval.ErrEmpty, ""},
		{"an estimate over a value", ErrOf(energy.Fill([]interval.Reading{reading(15, "2")})), interval.ErrConflict, "12:15"},
		{"the zero series has no sum", ErrOf(none.Sum(hour)), interval.ErrEmpty, ""},
		{"nor a masked one", ErrOf(none.SumMasked(hour, interval.Mask{})), interval.ErrEmpty, ""},
		{"nor one at any instant", ErrOf(none.SumAt(nil)), interval.ErrEmpty, ""},
		{"nor hours", ErrOf(none.Hourly()), interval.ErrEmpty, ""},
		{"nor gaps to fill", ErrOf(none.Fill(nil)), interval.ErrEmpty, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			if !errors.Is(c.got, c.want) || !strings.Contains(c.got.Error(), c.names) {
				t.Errorf("got %v, want %q naming %q", c.got, c.want, c.names)
			}
		})
	}
}

func TestAGapErrorNamesTheFirstMissingInterval(t *testing.T) {
	s := from(interval.KWh, time.Hour, "1 - - 4")
	for _, c := range []struct{ from, hours, want int }{{-1, 9, -1}, {0, 9, 1}, {2, 2, 2}, {3, 2, 4}, {6, 1, 6}} {
		err := s.Covers(calendar.HoursFrom(noon.Add(time.Duration(c.from)*time.Hour), c.hours))
		if want := fmt.Sprintf("no value for the interval starting 2019-07-01 %d:00 EDT", 12+c.want); fmt.Sprint(err) != want {
			t.Errorf("from hour %d: got %v, want %s", c.from, err, want)
		}
	}
	if got, want := fmt.Sprint(s.Gaps()), "[2019-07-01 13:00 EDT to 2019-07-01 15:00 EDT]"; got != want {
		t.Errorf("gaps are %s, want %s", got, want)
	}
}

func TestABuilderCountsRepeatsAndRemembersAFailure(t *testing.T) {
	b := interval.NewBuilder(interval.KWh, quarter, 0)
	for range 3 {
		Must(0, b.AddScaled(noon, 15, -1, false))
	}
	Must(0, b.AddGap(noon))
	if got := listed(Must(b.Series())); got != "1.5 kWh" || b.Repeats() != 2 {
		t.Errorf("got %s with %d repeats, want 1.5 kWh with 2", got, b.Repeats())
	}
	_ = b.AddScaled(noon.Add(quarter), 1, -10, false)
	if _, err := b.Series(); !errors.Is(err, interval.ErrPrecision) {
		t.Errorf("a refused reading was lost: %v", err)
	}
}

func TestASumBeyond64BitsIsExact(t *testing.T) {
	s := Must(interval.FromScaled(interval.KWh, noon, time.Hour, slices.Repeat([]int64{-999999999999999999}, 100), -9))
	Equal(t, "sum", Must(s.Sum(s.Span())), "-99999999999.9999999")
}

func TestUnitsKeepTheirNames(t *testing.T) {
	Names[interval.Unit](t, "", "kWh", "Wh", "MWh", "kW", "W", "MW", "$/kWh", "$/MWh")
}
