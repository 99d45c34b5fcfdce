package forecast_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/vder"
	"github.com/ratebook-go/ratebook/vder/forecast"
)

const steady = "100 kWh in every hour at $30/MWh"

func specRepeat(t *testing.T) {
	t.Run("degradation and escalation compound from year 0, and a locked rate stays", func(t *testing.T) {
		in := plant("2021-01-01")
		o := given(t, in, forecast.Assumptions{Years: 3, DegradationPercent: dec("10"), EnergyEscalationPercent: dec("10")}, steady+", and an environmental rate of $%v/kWh", in.Rates.EnvironmentalPerKWh[0].Amount)
		o.earns("2021", vder.CodeEnergy, "876,000 × $0.03 = $26,280")
		o.earns("2022", vder.CodeEnergy, "876,000 × 0.9 × $0.03 × 1.1 = $26,017.20")
		spec.Then(t, "the kWh of 2023", o.Years[2].KWh, "876,000 × 0.9 × 0.9 = 709,560")
		holds(t, "the price", o.Years[2].Input.LBMP, "2023-06-01 12:00 -04", "$0.03 × 1.1 × 1.1 = $0.0363")
		o.earns("2023", vder.CodeEnvironmental, "709,560 × $0.02 = $14,191.20")
	})
	t.Run("29 February repeats the 28th", func(t *testing.T) {
		in := plant("2023-01-01")
		in.Meter = meter(in.LBMP.Span(), except(100, map[string]int64{"2023-02-28 12:00 -05": 700, "2023-03-01 12:00 -05": 300}))
		o := given(t, in, forecast.Assumptions{Years: 2}, "100 kWh an hour, but 700 at noon on 28 February and 300 on 1 March")
		holds(t, "output", o.Years[1].Input.Meter.Received, "2024-02-29 12:00 -05", "700")
		spec.Then(t, "the kWh of 2024", o.Years[1].KWh, "366 × 24 × 100 + 600 + 600 + 200 = 879,800")
	})
	t.Run("year 0's own 29 February counts in year 0 alone", func(t *testing.T) {
		in := plant("2020-01-01")
		in.Meter = meter(in.LBMP.Span(), except(100, map[string]int64{"2020-02-29 12:00 -05": 700}))
		o := given(t, in, forecast.Assumptions{Years: 5}, "100 kWh an hour, but 700 at noon on 29 February")
		spec.Then(t, "the kWh of 2020", o.Years[0].KWh, "366 × 24 × 100 + 600 = 879,000")
		spec.Then(t, "the kWh of 2021", o.Years[1].KWh, "365 × 24 × 100 = 876,000")
		spec.Then(t, "the kWh of 2024", o.Years[4].KWh, "366 × 24 × 100 = 878,400")
	})
	t.Run("an hour repeats in standard time, whenever the clocks change", func(t *testing.T) {
		in := plant("2021-01-01")
		in.Meter = meter(in.LBMP.Span(), except(100, map[string]int64{"2021-03-13 12:00 -05": 700, "2021-11-06 12:00 -04": 300}))
		o := given(t, in, forecast.Assumptions{Years: 2}, "700 kWh at noon EST on 13 March and 300 at noon EDT on 6 November, the days on which the clocks change in 2022")
		holds(t, "output", o.Years[1].Input.Meter.Received, "2022-03-13 13:00 -04", "700")
		holds(t, "output", o.Years[1].Input.Meter.Received, "2022-11-06 11:00 -05", "300")
	})
	t.Run("a year that starts in summer repeats from summer", func(t *testing.T) {
		in := plant("2021-07-15")
		in.Meter = meter(in.LBMP.Span(), except(100, map[string]int64{"2021-07-15 00:00 -04": 700, "2022-07-14 23:00 -04": 300}))
		o := given(t, in, forecast.Assumptions{Years: 2}, "100 kWh an hour at $30/MWh, but 700 in the first hour and 300 in the last")
		holds(t, "output", o.Years[1].Input.Meter.Received, "2022-07-15 00:00 -04", "700")
		holds(t, "output", o.Years[1].Input.Meter.Received, "2023-07-14 23:00 -04", "300")
		o.earns("2022-07-15", vder.CodeEnergy, "(876,000 + 600 + 200) × $0.03 = $26,304")
	})
	t.Run("where the clocks leave year 0 an hour short, its last hour serves twice", func(t *testing.T) {
		in := plant("2019-03-10")
		in.Meter = meter(in.LBMP.Span(), except(100, map[string]int64{"2020-03-09 23:00 -04": 300}))
		o := given(t, in, forecast.Assumptions{Years: 2}, "100 kWh an hour, but 300 in the last, which is 22:00 in standard time")
		holds(t, "output", o.Years[1].Input.Meter.Received, "2021-03-09 22:00 -05", "300")
		holds(t, "output", o.Years[1].Input.Meter.Received, "2021-03-09 23:00 -05", "300")
	})
	t.Run("a typical year and past prices are laid on a case of other dates", func(t *testing.T) {
		in := plant("2026-07-01")
		in.Meter = meter(between("2026-01-01", "2027-01-01"), except(100, map[string]int64{"2026-02-10 12:00 -05": 700}))
		in.LBMP = hourly(interval.DollarsPerMWh, between("2018-01-01", "2020-05-01"), except(30, map[string]int64{"2019-02-10 12:00 -05": 900, "2020-02-10 12:00 -05": 50}))
		o := given(t, in, forecast.Assumptions{Years: 2, EnergyEscalationPercent: dec("10")},
			"100 kWh an hour in 2026 and $30/MWh from 2018 to April 2020, but at noon on 10 February 700 kWh, $900 in 2019 and $50 in 2020")
		o.earns("2026-07-01", vder.CodeEnergy, "8,759 × 100 × $0.03 + 700 × $0.05 = $26,312")
		o.earns("2027-07-01", vder.CodeEnergy, "(8,783 × 100 × $0.03 + 700 × $0.05) × 1.1 = $29,022.40")
		o.says("review: The case lacks a series", "meter does not reach over the case, so its year from 2026-01-01 00:00 EST", "lbmp does not reach over the case, so its year from 2019-05-01 00:00 EDT")
		spec.Is(t, "the number of hours in year 1", o.Years[1].Input.Meter.Received.Len(), 366*24)
		spec.Is(t, "the number of notes on the meter", strings.Count(o.notes(), "meter does not reach"), 1)
	})
	t.Run("a series that starts after the case lends its first year", func(t *testing.T) {
		in := plant("2022-01-01")
		in.LBMP = hourly(interval.DollarsPerMWh, between("2024-02-29", "2026-06-01"), except(30, map[string]int64{"2025-02-28 12:00 -05": 50, "2026-02-28 12:00 -05": 900}))
		o := given(t, in, forecast.Assumptions{Years: 1}, "100 kWh an hour, and $30/MWh from 29 February 2024, but at noon on 28 February $50 in 2025 and $900 in 2026")
		o.earns("2022", vder.CodeEnergy, "8,759 × 100 × $0.03 + 100 × $0.05 = $26,282")
	})
	t.Run("only the energy received degrades", func(t *testing.T) {
		in := plant("2021-01-01")
		in.Project.Hybrid = vder.HybridC
		in.Meter.Delivered = hourly(interval.KWh, in.LBMP.Span(), always(20))
		in.StorageMeter = testkit.Series(interval.KW, in.LBMP.Span(), 30*time.Minute, func(time.Time) string { return "5" })
		o := given(t, in, forecast.Assumptions{Years: 2, DegradationPercent: dec("10")}, "100 kWh received, 20 delivered and 5 stored in every hour under hybrid option (c), at an environmental rate of $0.02/kWh")
		o.earns("2022", vder.CodeEnvironmental, "8,760 × (100 × 0.9 - 20 - 5) × $0.02 = $11,388")
	})
	t.Run("a case of more than a year is year 0, and its last twelve months repeat", func(t *testing.T) {
		for _, c := range []struct {
			second  string
			periods int
		}{{"2021-02-03", 12}, {"2021-02-04", 13}} {
			in, span := plant("2021-01-01"), between("2021-01-01", "2022-01-20")
			in.Meter, in.LBMP = meter(span, always(100)), hourly(interval.DollarsPerMWh, span, always(30))
			in.ReadDates[1], in.ReadDates = date(c.second), append(in.ReadDates, date("2022-01-20"))
			o := given(t, in, forecast.Assumptions{Years: 2}, steady+", in 13 billing periods, the second from %v", in.ReadDates[1])
			o.earns("2021-01-01", vder.CodeEnergy, "384 × 24 × 100 × $0.03 = $27,648")
			o.earns("2022-01-20", vder.CodeEnergy, "365 × 24 × 100 × $0.03 = $26,280")
			spec.Is(t, "the number of year 1's billing periods, the first of at least 15 days,", len(o.Years[1].Input.ReadDates)-1, c.periods)
			o.says("the whole case, of 384 days", "twelve months from 2021-01-20")
		}
	})
}

func TestShortBillingPeriodsRepeat(t *testing.T) {
	in := plant("2020-01-01")
	in.ReadDates = []calendar.Date{date("2020-01-01"), date("2020-01-03"), date("2020-02-28"), date("2020-02-29"), date("2021-01-01")}
	got := run(t, in, forecast.Assumptions{Years: 2}).Years[1].Input.ReadDates
	if want := "[2021-01-01 2021-01-03 2021-02-28 2022-01-01]"; fmt.Sprint(got) != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

func TestAnHourWithoutAnInjectionNeedsNoPrice(t *testing.T) {
	in := plant("2021-01-01")
	in.Meter = meter(in.LBMP.Span(), except(100, map[string]int64{"2021-01-01 00:00 -05": 0}))
	in.LBMP = in.LBMP.Slice(calendar.HoursFrom(instant("2021-01-01 01:00 -05"), 8759))
	o := run(t, in, forecast.Assumptions{Years: 2})
	o.earns("2022", vder.CodeEnergy, "8,759 × 100 × $0.03 = $26,277")
	if got := o.Years[1].Input.LBMP.Gaps(); len(got) != 1 || !o.Years[1].Input.StorageMeter.IsZero() {
		t.Errorf("got the gaps %v and the storage meter %v", got, o.Years[1].Input.StorageMeter)
	}
}

func TestASeriesOfMoreThanTheCaseLendsOnlyTheCasesYear(t *testing.T) {
	in := plant("2021-01-01")
	in.Meter = meter(between("2020-01-01", "2023-01-01"), func(t time.Time) int64 { return int64(t.Year() - 2000) })
	o := run(t, in, forecast.Assumptions{Years: 2})
	testkit.Equal(t, "kWh", o.Years[1].KWh, "183960") // 8,760 × 21
	o.says("!does not reach")
}

func TestACaseMayHaveThirteenMonths(t *testing.T) {
	in := plant("2021-01-01")
	in.ReadDates = append(in.ReadDates, date("2022-02-01"))
	run(t, in, forecast.Assumptions{Years: 1}).earns("2021-01-01", vder.CodeEnergy, "(365 + 31) × 24 × 100 × $0.03 = $28,512")
}

func TestEveryHourRepeatsItsDateAndStandardTime(t *testing.T) {
	stamp := func(t time.Time) int64 {
		t = t.UTC().Add(-5 * time.Hour)
		if t.Month() == time.February && t.Day() == 29 {
			t = t.AddDate(0, 0, -1)
		}
		return int64(t.Month())*10000 + int64(t.Day()*100+t.Hour())
	}
	for _, first := range []string{"2022-07-15", "2023-01-01", "2022-11-20", "2023-02-28", "2023-04-01"} {
		in := plant(first)
		in.Meter = meter(in.LBMP.Span(), stamp)
		for n, y := range run(t, in, forecast.Assumptions{Years: 3}).Years {
			want := hourly(interval.KWh, calendar.Between(date(first).AddYears(n), date(first).AddYears(n+1)), stamp)
			if !y.Input.Meter.Received.Equal(want) {
				t.Errorf("year %d from %s has other values than %v", n, first, want)
			}
		}
	}
}

func TestYear0KeepsASeriesThatIsItsOwn(t *testing.T) {
	in := plant("2021-01-01")
	in.Meter, in.LBMP = meter(between("2020-06-01", "2022-01-01"), always(100)), plant("2019-01-01").LBMP
	if got := run(t, in, forecast.Assumptions{Years: 1}).Years[0].Input.Meter.Received; !got.Equal(in.Meter.Received) {
		t.Errorf("got %v", got)
	}
}
