package interval_test

import (
	"errors"
	"slices"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	. "github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/rule"
)

var afternoon = calendar.HoursFrom(At("2019-07-01 13:00"), 3)

// lacking returns an afternoon of 1 kWh in each interval, but for those clock times.
func lacking(step time.Duration, clocks ...string) interval.Series {
	return Series(interval.KWh, afternoon, step, func(t time.Time) string {
		return map[bool]string{false: "1"}[slices.Contains(clocks, t.Format("15:04"))]
	})
}

func TestAGapErrorNamesTheShortIntervalAndItsChannel(t *testing.T) {
	export := func(in, out interval.Series) interval.Series {
		return Must(interval.Meter{Delivered: in, Received: out}.HourlyExport())
	}
	short := lacking(quarter).Slice(calendar.Span{Start: afternoon.Start, End: At("2019-07-01 15:30")})
	for _, c := range []struct {
		name    string
		hourly  interval.Series
		start   string
		channel interval.Channel
	}{
		{"rolled up", Must(lacking(quarter, "14:15").Hourly()), "14:15", ""},
		{"cut short within an hour", Must(short.Hourly()), "15:30", ""},
		{"the earlier of two that were added", Must(Must(lacking(quarter, "14:45").Hourly()).Add(Must(lacking(quarter, "14:30").Hourly()))), "14:30", ""},
		{"the delivered channel", export(lacking(quarter, "14:15"), lacking(quarter, "14:30")), "14:15", "delivered"},
		{"the received channel", export(lacking(quarter), lacking(quarter, "14:30")).NonNegative(), "14:30", "received"},
		{"channels of different steps", export(lacking(time.Hour, "14:00"), lacking(quarter)), "14:00", "delivered"},
		{"a channel that ends early", export(lacking(quarter), short), "15:30", "received"},
	} {
		err := c.hourly.Covers(afternoon)
		gap, ok := errors.AsType[*interval.GapError](err)
		if !ok || !gap.Start.Equal(At("2019-07-01 "+c.start)) || gap.Channel != c.channel || !errors.Is(err, rule.ErrMissing) {
			t.Errorf("%s: got %v, want %s %s", c.name, err, c.start, c.channel)
			continue
		}
		Says(t, err.Error(), c.start, string(c.channel))
	}
}

func TestEstimatesCanLieBeyondEitherEnd(t *testing.T) {
	s := Must(lacking(time.Hour, "14:00").Fill([]interval.Reading{
		{Start: At("2019-07-01 12:00"), Value: Dec("5")},
		{Start: At("2019-07-01 14:00"), Value: Dec("0.25")},
		{Start: At("2019-07-01 17:00"), Value: Dec("7")},
	}))
	Equal(t, "noon to four", Must(s.Sum(calendar.HoursFrom(At("2019-07-01 12:00"), 4))), "7.25") // 5 + 1 + 0.25 + 1
	Equal(t, "five o'clock", Must(s.At(At("2019-07-01 17:00"))), "7")
	if gaps := s.Gaps(); len(s.Estimated()) != 3 || len(gaps) != 1 || gaps[0].String() != calendar.HoursFrom(afternoon.End, 1).String() {
		t.Errorf("gaps %v, estimates %v", gaps, s.Estimated())
	}
	if _, err := s.Fill([]interval.Reading{{Start: At("2091-07-01 12:00")}}); !errors.Is(err, interval.ErrOverflow) {
		t.Errorf("an estimate 72 years on gave %v", err)
	}
}
