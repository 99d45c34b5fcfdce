package calendar_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"testing"
	"time"
	_ "time/tzdata"

	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/calendar"
	. "github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

// A sentence is a test whose result is compared as text.
type sentence struct {
	name, got, want string
}

func run(t *testing.T, sentences []sentence) {
	t.Helper()
	for _, s := range sentences {
		t.Run(s.name, func(t *testing.T) {
			if s.got != s.want {
				t.Errorf("got %s, want %s", s.got, s.want)
			}
		})
	}
}

var show = fmt.Sprint

func TestEasternAgreesWithTheZoneDatabase(t *testing.T) {
	newYork := Must(time.LoadLocation("America/New_York"))
	changes := 0
	for at := Date("1955-01-01").Start(); at.Year() < 2120; changes++ {
		_, change := at.In(newYork).ZoneBounds()
		at = change.Add(48 * time.Hour)
		for _, probe := range []time.Time{change.Add(-time.Second), change, at} {
			const layout = time.RFC3339 + " MST"
			if got, want := probe.In(calendar.Eastern()).Format(layout), probe.In(newYork).Format(layout); got != want {
				t.Fatalf("got %s, want %s", got, want)
			}
		}
	}
	if changes < 2*(2120-1955) {
		t.Errorf("only %d changes were compared", changes)
	}
}

// DateOf, At and Weekday work from tables of their own, and so must be held equal
// to package time: around each change of the clocks, and beyond the listed years.
func TestDaysAndHoursAgreeWithPackageTime(t *testing.T) {
	for d := Date("1953-01-01"); d.Year() < 2102; d = d.AddDays(1) {
		noon := time.Date(d.Year(), d.Month().OfYear(), d.Day(), 12, 0, 0, 0, calendar.Eastern())
		if !d.At(12).Equal(noon) || d.Weekday() != noon.Weekday() {
			t.Fatalf("noon of %v, a %v, is %v", d, d.Weekday(), d.At(12))
		}
		for hour := range 4 {
			at := d.At(hour)
			before := at.Add(-time.Second)
			if calendar.DateOf(at) != d || calendar.DateOf(before) != calendar.NewDate(before.Date()) || at.Hour() < hour || before.Day() == at.Day() && before.Hour() >= hour {
				t.Fatalf("the clocks do not first reach hour %d of %v at %v", hour, d, at)
			}
		}
	}
}

func TestClockHours(t *testing.T) {
	spring, autumn := Date("2020-03-08"), Date("2019-11-03")
	at := func(d calendar.Date, hour int) string { return calendar.Format(d.At(hour)) }
	run(t, []sentence{
		{"the spring day has 23 hours", show(len(slices.Collect(spring.Span().Hours()))), "23"},
		{"the autumn day has 25 hours", show(len(slices.Collect(autumn.Span().Hours()))), "25"},
		{"the skipped hour gives 03:00", at(spring, 2), "2020-03-08 03:00 EDT"},
		{"the hour before it is standard time", at(spring, 1), "2020-03-08 01:00 EST"},
		{"the repeated hour gives its first occurrence", at(autumn, 1), "2019-11-03 01:00 EDT"},
		{"the hour after it is standard time", at(autumn, 2), "2019-11-03 02:00 EST"},
		{"hour 25 is on the next day", at(autumn, 25), "2019-11-04 01:00 EST"},
		{"hour -1 is on the day before", at(spring, -1), "2020-03-07 23:00 EST"},
		{"an instant's day is New York's", show(calendar.DateOf(At("2019-07-02T03:59:59Z"))), "2019-07-01"},
		{"the zero time has no day", show(calendar.DateOf(time.Time{}).IsZero()), "true"},
		{"seconds are shown where there are any", calendar.Format(At("2019-07-02T03:59:59Z")), "2019-07-01 23:59:59 EDT"},
		{"on the hour", show(calendar.OnTheHour(spring.Start()), calendar.OnTheHour(spring.Start().Add(1))), "true false"},
	})
}

func TestDatesAndMonths(t *testing.T) {
	leap, may := Date("2020-02-29"), Month("2012-05")
	run(t, []sentence{
		{"the anniversary of 29 February is the 28th", show(leap.AddYears(1), leap.AddYears(4)), "2021-02-28 2024-02-29"},
		{"a month after the 31st is the month's last day", show(Date("2019-01-31").AddMonths(1)), "2019-02-28"},
		{"a leap year has 366 days", show(Date("2021-01-01").Sub(Date("2020-01-01"))), "366"},
		{"parts of a date", show(leap.Year(), leap.Month(), leap.Day(), leap.Weekday(), leap.IsWeekend()), "2020 2020-02 29 Saturday true"},
		{"order of dates", show(leap.Before(leap), leap.After(leap), leap.Equal(Date("2020-02-29")), leap.Compare(leap.AddDays(1))), "false false true -1"},
		{"order of months", show(may.Before(may), may.After(may), may.Equal(Month("2012-05")), may.Compare(may.Add(-1))), "false false true 1"},
		{"months carry into years", show(may.Add(8), may.Add(-5), may.Add(7).Year()), "2013-01 2011-12 2012"},
		{"a month's days", show(leap.Month().First(), leap.Month().Last(), leap.Month().Days()), "2020-02-01 2020-02-29 29"},
		{"November has an extra hour", show(Month("2019-11").Span().Duration().Hours()), "721"},
		{"quarters", show(Month("2012-04").Quarter(), Month("2012-06").Quarter(), Month("2012-12").Quarter()), "2012-04 2012-04 2012-10"},
		{"both ends of a range count", show(slices.Collect(may.Through(may.Add(1)))), "[2012-05 2012-06]"},
		{"a reversed range is empty", show(slices.Collect(may.Through(may.Add(-1)))), "[]"},
		{"the zero date has no month", show(calendar.Date{}.Month().IsZero()), "true"},
	})
}

func TestText(t *testing.T) {
	type stored struct {
		D calendar.Date
		M calendar.Month
	}
	for _, text := range []string{`{"D":"2020-02-29","M":"2012-05"}`, `{"D":"","M":""}`} {
		s := stored{Date("1999-01-01"), Month("1999-01")}
		if err := json.Unmarshal([]byte(text), &s); err != nil || string(Must(json.Marshal(s))) != text {
			t.Errorf("%s reads as %v, %v", text, s, err)
		}
	}
	for _, text := range []string{`{"D":"2019-02-29"}`, `{"D":"1/2/2019"}`, `{"D":"0000-12-31"}`, `{"M":"2019-13"}`, `{"M":"2019-01-01"}`} {
		if err := json.Unmarshal([]byte(text), new(stored)); !errors.Is(err, rule.ErrInvalid) {
			t.Errorf("%s gives %v", text, err)
		}
	}
}

func TestDaysTileTime(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := Date("1950-01-01").AddDays(rapid.IntRange(0, 200*365).Draw(t, "days"))
		span := d.Span()
		if calendar.DateOf(span.Start) != d || calendar.DateOf(span.Start.Add(-1)) != d.AddDays(-1) ||
			!span.End.Equal(d.AddDays(1).Start()) || Date(d.String()) != d {
			t.Errorf("%v spans %v", d, span)
		}
	})
}

func TestSpansAreHalfOpen(t *testing.T) {
	noon := At("2019-07-01 12:00")
	first, second := calendar.HoursFrom(noon, 2), calendar.HoursFrom(noon.Add(2*time.Hour), 2)
	middle := calendar.HoursFrom(noon.Add(time.Hour), 2)
	run(t, []sentence{
		{"the start is in and the end is out", show(first.Contains(first.Start), first.Contains(first.End)), "true false"},
		{"spans that touch do not overlap", show(first.Overlaps(second), first.Overlaps(middle)), "false true"},
		{"the shared part", show(first.Intersect(middle)), "2019-07-01 13:00 EDT to 2019-07-01 14:00 EDT"},
		{"spans apart share no time", show(calendar.HoursFrom(noon, 1).Intersect(second).Duration()), "0s"},
	})
}

func TestSeasons(t *testing.T) {
	in := func(s calendar.Season, days ...string) (got []bool) {
		for _, d := range days {
			got = append(got, s.Contains(Date(d)))
		}
		return got
	}
	edges := []string{"2012-04-30", "2012-05-01", "2012-10-31", "2012-11-01"}
	peak := calendar.Window{
		Season:   calendar.Season{FromMonth: time.June, FromDay: 24, ThroughMonth: time.August, ThroughDay: 31},
		FromHour: 14, UntilHour: 19, BusinessDaysOnly: true,
	}
	winter := calendar.Window{Season: calendar.WinterCapability(), UntilHour: 24}
	february := calendar.Season{FromMonth: time.February, FromDay: 1, ThroughMonth: time.February, ThroughDay: 29}
	run(t, []sentence{
		{"summer is May through October", show(in(calendar.SummerCapability(), edges...)), "[false true true false]"},
		{"winter passes New Year", show(in(calendar.WinterCapability(), edges...)), "[true false false true]"},
		{"the zero season holds no day", show(in(calendar.Season{}, edges...)), "[false false false false]"},
		{"nor does one out of range", show(in(calendar.Season{FromMonth: 1, FromDay: 1, ThroughMonth: 13, ThroughDay: 1}, edges...)), "[false false false false]"},
		{"a season through 29 February ends with February", show(in(february, "2019-02-28", "2019-03-01")), "[true false]"},
		{"a whole leap year", show(calendar.WholeYear().Span(2020).Duration().Hours()), "8784"},
		// Ten weeks of weekdays, 24 June to 30 August, less 4 July.
		{"a window skips weekends and holidays", show(len(peak.Spans(calendar.WholeYear().Span(2019)))), "49"},
		{"a window is cut to the span", show(peak.Spans(calendar.HoursFrom(At("2019-07-01 18:00"), 21))),
			"[2019-07-01 18:00 EDT to 2019-07-01 19:00 EDT 2019-07-02 14:00 EDT to 2019-07-02 15:00 EDT]"},
		{"a season from last year reaches into this", show(len(winter.Spans(Month("2020-01").Span()))), "31"},
	})
}

func TestFormatAgreesWithTheTimePackage(t *testing.T) {
	for _, year := range []int{1900, 1969, 2019, 2150} {
		span := calendar.WholeYear().Span(year)
		for at := span.Start; at.Before(span.End); at = at.Add(37 * time.Minute) {
			if got, want := calendar.Format(at.UTC()), at.Format("2006-01-02 15:04 MST"); got != want {
				t.Fatalf("got %s, want %s", got, want)
			}
		}
	}
}
