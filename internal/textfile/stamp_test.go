package textfile

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/interval/source"
)

func TestSpellingsOfTimes(t *testing.T) {
	for want, cells := range map[string][]string{
		"2024-01-31 00:00": {
			"2024-01-31", "2024/1/31", "20240131", "1/31/24", "31.01.2024", "31 Jan 2024", "31-JAN-24", "31JAN2024", "January 31, 2024", "Wed, Jan. 31 2024",
			"2024-01-30 24:00", "1/31/2024 12:00 AM", "２０２４-01-31",
		},
		"2024-01-31 13:15": {
			"2024-01-31T13:15:00", "2024-01-31 13:15:00.000", "2024-01-31-13:15", "20240131T131500", "202401311315", "1/31/24 1:15\u202fPM", "1/31/24, 1:15 p.m.",
			"2024-01-31T13:15:00Z", "2024-01-31T08:15:00-05:00", "2024-01-31 18:45+0530", "2024-01-31 08:15 EST", "2024-01-31 06:15 (UTC-7)", "2024-01-31 5:15 AM PST",
		},
		"1970-01-01 13:00":    {"13:00", "1 pm", "13:00:00"},
		"1999-12-31 12:00:30": {"12/31/99 12:00:30 PM"},
		"": {
			"", "5", "1.5", "2024-01", "2023-02-29", "2024-13-01", "13/13/2024", "1/2-2024", "1/2/202", "1 2 2024", "12345678", "2024-01-31 24:15", "2024-01-31 13",
			"2024-01-31T13:60:00Z", "2024-01-31T13:15:00+25:00", "13:15 PM", "13:5", "13:15:00.5", "13:15 Mars", "Jan Feb 2024", "2024-01-31x",
		},
	} {
		for _, cell := range cells {
			s, ok := ParseStamp(cell, 0)
			if got := FormatWall(s.Wall() - int64(s.Offset)); ok != (want != "") || ok && got != want {
				t.Errorf("%q gave %s, %v, want %q", cell, got, ok, want)
			}
		}
	}
	for order, want := range map[source.DateOrder]string{source.MonthFirst: "2005-03-04", source.DayFirst: "2005-04-03", source.YearFirst: "2003-04-05"} {
		if s, _ := ParseStamp("03/04/05", order); FormatWall(s.Wall()) != want+" 00:00" || !s.NeedsOrder {
			t.Errorf("%v gave %s", order, FormatWall(s.Wall()))
		}
	}
}

func TestSerials(t *testing.T) {
	for cell, want := range map[string]string{
		"45292": "2024-01-01 00:00", "45292.010416666664": "2024-01-01 00:15", "45292,0104": "2024-01-01 00:15", "45292.999999": "2024-01-02 00:00",
		"1704067200": "2024-01-01 00:00", "1704067200000": "2024-01-01 00:00", "12": "", "$45292": "", "x": "",
	} {
		if s, ok := ParseSerial(cell); ok != (want != "") || ok && FormatWall(s.Wall()) != want {
			t.Errorf("%q gave %s, %v", cell, FormatWall(s.Wall()), ok)
		}
	}
}

func TestTheColumnDecidesTheOrder(t *testing.T) {
	const ambiguous = 9
	for dates, want := range map[string]source.DateOrder{
		"1/12/2024 1/13/2024": source.MonthFirst, "12/1/24 13/1/24": source.DayFirst, "2024-01-02 1/1/2024": 0,
		"1/2/2024 1/3/2024": ambiguous, "24/01/31 24/02/01 24/02/02": ambiguous,
	} {
		var orders Orders
		_ = slices.ContainsFunc(strings.Fields(dates), func(cell string) bool { return orders.Note(cell, 1) })
		if got, err := orders.Decide(0); errors.Is(err, source.ErrAmbiguous) != (want == ambiguous) || err == nil && got != want {
			t.Errorf("%s gave %v, %v", dates, got, err)
		}
		if got, err := orders.Decide(source.YearFirst); got != source.YearFirst || err != nil {
			t.Errorf("%s, given the order, gave %v, %v", dates, got, err)
		}
	}
}

func TestResolveUndoesTheClock(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		change := rapid.SampledFrom([]int64{1772953200, 1793512800}).Draw(t, "change") // 2026-03-08 07:00 and 2026-11-01 06:00 UTC
		step := rapid.SampledFrom([]int64{300, 900, 3600}).Draw(t, "step")
		label := rapid.SampledFrom([]source.Label{source.LabelStart, source.LabelEnd}).Draw(t, "label")
		var want, walls []int64
		for unix := change - hour - step*rapid.Int64Range(0, 30).Draw(t, "before"); unix < change+3*hour; unix += step {
			_, offset := time.Unix(unix, 0).In(calendar.Eastern()).Zone()
			want, walls = append(want, unix), append(walls, unix+int64(offset))
		}
		if !NearChange(change-5*hour, calendar.Eastern()) || NearChange(change+hour, calendar.Eastern()) {
			t.Errorf("the change is not where it should be")
		}
		if skipped := Resolve(walls, calendar.Eastern(), step, label); len(skipped) > 0 || !slices.Equal(walls, want) {
			t.Errorf("got %v, want %v", walls, want)
		}
	})
}

// FuzzParseStamp holds dates and RFC 3339 times to package time's.
func FuzzParseStamp(f *testing.F) {
	for _, seed := range []string{"2024-02-29T13:15:00-05:00", "1900-03-01", "0001-01-01T00:00:00Z", "Wed, 31 Jan 24 1:15 p.m. (UTC+5)", "1/2/2024 24:00", "45292.5"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, cell string) {
		new(Orders).Note(cell, 1)
		serial, _ := ParseSerial(cell)
		s, ok := ParseStamp(cell, 0)
		if ok && (s.Seconds < 0 || s.Seconds > Day || !s.HasDate && !s.HasClock) || serial.Seconds < 0 || serial.Seconds >= Day {
			t.Fatalf("%q gave %+v and %+v", cell, s, serial)
		}
		for _, layout := range []string{time.RFC3339, time.DateOnly} {
			want, err := time.Parse(layout, cell)
			_, offset := want.Zone()
			if ordinary := want.Year() > 0 && max(offset, -offset) < 14*hour && want.Format(layout) == cell; err == nil && (ok || ordinary) && (!ok || s.Wall()-int64(s.Offset) != want.Unix()) {
				t.Errorf("%q gave %+v, %v", cell, s, ok)
			}
		}
	})
}
