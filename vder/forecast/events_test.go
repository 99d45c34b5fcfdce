package forecast_test

import (
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/vder"
	"github.com/ratebook-go/ratebook/vder/forecast"
)

// onPeak is a plant of 2021 under Alternative 3, at $2/kW-month.
func onPeak(kWh map[string]int64) vder.Input {
	in := plant("2021-01-01")
	in.Meter = meter(between("2020-07-01", "2022-01-01"), except(100, kWh))
	in.Project.CapacityAlternative, in.Rates.CapacityPerKWh, in.Rates.CapacityPerKWMonth = vder.Alternative3, nil, flat("2")
	in.NYCAPeakHour = instant("2020-07-27 17:00 -04")
	return in
}

func specPeaks(t *testing.T) {
	a := forecast.Assumptions{Years: 4, DegradationPercent: dec("10")}
	t.Run("a year is paid on the output of the year before, in the repeated peak hour", func(t *testing.T) {
		in := onPeak(map[string]int64{"2020-07-27 17:00 -04": 30, "2021-07-27 17:00 -04": 60})
		in.Meter.Delivered = hourly(interval.KWh, in.Meter.Received.Span(), always(4))
		o := given(t, in, a, "a peak at %v, with 30 kW received then and 60 a year later, 4 kW delivered, and $2/kW-month", in.NYCAPeakHour)
		o.earns("2021", vder.CodeCapacity, "12 × (30 - 4) × $2 = $624")
		o.earns("2022", vder.CodeCapacity, "12 × (60 - 4) × $2 = $1,344")
		o.earns("2023", vder.CodeCapacity, "12 × (60 × 0.9 - 4) × $2 = $1,200")
		o.earns("2024", vder.CodeCapacity, "12 × (60 × 0.81 - 4) × $2 = $1,070.40")
		o.says("the NYCA peak hour falls", "The last listed: 2020-07-27 17:00 EDT.", "!company's", "!review:")
	})
	t.Run("a peak hour listed for a later year holds from then, and consumption in it earns nothing", func(t *testing.T) {
		in := onPeak(map[string]int64{"2021-07-27 17:00 -04": 60, "2021-08-02 15:00 -04": 10})
		in.Meter.Delivered = hourly(interval.KWh, in.Meter.Received.Span(), always(9))
		in.NYCAPeakHours = []time.Time{instant("2022-08-02 15:00 -04")}
		o := given(t, in, forecast.Assumptions{Years: 5, DegradationPercent: dec("5")}, "peaks at %v and %v, on whose dates year 0 receives 60 and 10 kW, 9 kW delivered, and $2/kW-month", in.NYCAPeakHour, in.NYCAPeakHours[0])
		o.earns("2022", vder.CodeCapacity, "12 × (60 - 9) × $2 = $1,224")
		o.earns("2023", vder.CodeCapacity, "12 × (10 × 0.95 - 9) × $2 = $12")
		o.earns("2024", vder.CodeCapacity, "12 × (10 × 0.95 × 0.95 - 9) × $2 = $0.60")
		o.earns("2025", vder.CodeCapacity, "12 × max(0, 10 × 0.95 × 0.95 × 0.95 - 9) × $2 = $0")
		o.says("The last listed: 2022-08-02 15:00 EDT.")
	})
	t.Run("a year from summer is paid on two peaks, and the meter's later readings are not used", func(t *testing.T) {
		in := plant("2021-07-01")
		in.Meter = meter(between("2020-07-01", "2023-01-01"), except(100, map[string]int64{"2021-07-27 17:00 -04": 60, "2022-07-27 17:00 -04": 999}))
		in.Project.CapacityAlternative, in.Rates.CapacityPerKWMonth, in.NYCAPeakHours = vder.Alternative3, flat("2"), []time.Time{instant("2020-07-27 17:00 -04"), instant("2021-07-27 17:00 -04")}
		o := given(t, in, a, "peaks at %v, with 60 kW in the second and 999 a year later, and $2/kW-month", in.NYCAPeakHours)
		o.earns("2022-07-01", vder.CodeCapacity, "6 × 60 × $2 + 6 × 60 × 0.9 × $2 = $1,368")
		o.earns("2023-07-01", vder.CodeCapacity, "6 × 60 × 0.9 × $2 + 6 × 60 × 0.81 × $2 = $1,231.20")
	})
	t.Run("a project that is not yet built takes any year's peak hour for year 0", func(t *testing.T) {
		for _, year := range []string{"2016", "2024"} {
			in := onPeak(nil)
			in.Meter, in.NYCAPeakHour = meter(in.LBMP.Span(), except(100, map[string]int64{"2021-07-08 17:00 -04": 60})), instant(year+"-07-08 17:00 -04")
			o := given(t, in, a, "a peak at %v, on whose date year 0 has 60 kW, and $2/kW-month", in.NYCAPeakHour)
			o.earns("2021", vder.CodeCapacity, "12 × 60 × $2 = $1,440")
			o.says("review: The case lacks a series or a peak hour", "!company's estimates")
		}
	})
}

func TestAPeakOfTheStateMayBeOneOfTheCompanys(t *testing.T) {
	in := older("2020-01-01")
	in.NYCAPeakHour, in.Rates.CapacityPerKWMonth = in.CompanyPeakHours[3], flat("1")
	o := run(t, in, forecast.Assumptions{Years: 2})
	testkit.Equal(t, "year 0", o.Years[0].Capacity[vder.Alternative3], "600")  // 12 × 50 kW × $1
	testkit.Equal(t, "year 1", o.Years[1].Capacity[vder.Alternative3], "1200") // 12 × 100 kW × $1
	if got := o.Years[1].Input.NYCAPeakHours; len(got) != 1 {
		t.Errorf("2022 has the peak hours %v", got)
	}
}

func TestAPeakHourThatOneChannelLacksHasTheRepeatedOutput(t *testing.T) {
	in := onPeak(map[string]int64{"2020-07-27 17:00 -04": 30})
	in.Meter.Delivered = in.Meter.Delivered.Slice(in.LBMP.Span())
	run(t, in, forecast.Assumptions{Years: 1}).earns("2021", vder.CodeCapacity, "12 × 100 × $2 = $2,400")
}

func specCalls(t *testing.T) {
	called := func(starts ...string) vder.Input {
		in := plant("2021-01-01")
		in.Project.LSRVArea, in.Rates.LSRVPerKWYear, in.LSRVCalls = true, flat("50"), []vder.LSRVCall{}
		for _, start := range starts {
			in.LSRVCalls = append(in.LSRVCalls, vder.LSRVCall{Start: instant(start), Hours: 2})
		}
		return in
	}
	t.Run("year 0's calls recur, except in a year that has its own", func(t *testing.T) {
		in := called("2021-08-20 14:00 -04", "2021-07-20 14:00 -04", "2023-06-01 14:00 -04")
		o := given(t, in, forecast.Assumptions{Years: 4, DegradationPercent: dec("10")}, "100 kW, $50/kW-year, two calls in 2021 and one in 2023")
		o.earns("2022", vder.CodeLSRV, "2 × 90 × $50 / 10 = $900")
		o.earns("2023", vder.CodeLSRV, "1 × 81 × $50 / 10 = $405")
		o.earns("2024", vder.CodeLSRV, "2 × 72.9 × $50 / 10 = $729")
		o.says("It has 2: 2021-07-20 14:00 EDT, 2021-08-20 14:00 EDT.")
	})
	t.Run("a call belongs to the year of its last hour", func(t *testing.T) {
		in := called("2020-12-31 23:00 -05", "2021-12-31 22:00 -05")
		in.Meter = meter(between("2020-12-01", "2022-01-01"), always(100))
		in.LSRVCalls[1].Hours = 1
		o := given(t, in, forecast.Assumptions{Years: 2}, "100 kW, $50/kW-year, a call that ends in the first hour of 2021, and one on its last evening")
		o.earns("2022", vder.CodeLSRV, "2 × 100 × $50 / 10 = $1,000")
	})
	t.Run("no call is made up", func(t *testing.T) {
		o := given(t, called(), forecast.Assumptions{Years: 2}, "a project in an LSRV area, and no call")
		o.earns("2022", vder.CodeLSRV, "0")
		o.says("there is no LSRV call", "!review:")
	})
}

func TestYear1IsPaidOnAPeakThatWasMeteredBeforeTheCase(t *testing.T) {
	in := plant("2021-10-01")
	in.Meter = meter(between("2020-07-01", "2022-10-01"), except(100, map[string]int64{"2021-07-27 17:00 -04": 30}))
	in.Project.CapacityAlternative, in.Rates.CapacityPerKWMonth, in.NYCAPeakHour = vder.Alternative3, flat("2"), instant("2020-07-27 17:00 -04")
	run(t, in, forecast.Assumptions{Years: 2}).earns("2022-10-01", vder.CodeCapacity, "3 × 30 × $2 + 9 × 100 × $2 = $1,980")
}
