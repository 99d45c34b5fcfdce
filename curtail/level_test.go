package curtail_test

import (
	"errors"
	"testing"
	"time"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/curtail"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/rule"
)

func TestHourlyLoad(t *testing.T) {
	hour := at("2019-07-16 17:00")
	quarters := func(unit interval.Unit, values string) interval.Series {
		return testkit.Must(interval.New(unit, hour, 15*time.Minute, testkit.Decs(values)))
	}
	t.Run("Level an hour is the mean of its four demands", func(t *testing.T) {
		testkit.Equal(t, "kW", testkit.Must(curtail.HourlyLoad(quarters(interval.KW, "100 200 300 401 999"), hour)), "250.25") // 1001 / 4
	})
	t.Run("Level energy gives the same mean", func(t *testing.T) {
		testkit.Equal(t, "kW", testkit.Must(curtail.HourlyLoad(quarters(interval.KWh, "25 50 75 100.25"), hour)), "250.25")
	})
	t.Run("Level three demands do not make an hour", func(t *testing.T) {
		_, err := curtail.HourlyLoad(quarters(interval.KW, "100 200 300"), hour)
		if gap, ok := errors.AsType[*interval.GapError](err); !ok || !gap.Start.Equal(at("2019-07-16 17:45")) {
			t.Errorf("got %v, want a gap at 17:45", err)
		}
	})
	t.Run("prices are no load, and an hour starts on the hour", func(t *testing.T) {
		_, err := curtail.HourlyLoad(quarters(interval.DollarsPerMWh, "1 2 3 4 5"), hour.Add(15*time.Minute))
		testkit.Problem(t, err, interval.ErrUnit, "load")
		testkit.Problem(t, err, rule.ErrInvalid, "hour")
	})
}

func TestInitialLevel(t *testing.T) {
	for _, tc := range []struct {
		name, metered string
		reading       curtail.Minimum
		want          string
	}{
		{"Level is baseline less load", "1200.5", curtail.ToJoin, "799.5"},
		{"Level is not below zero", "2001", curtail.ToJoin, "0"},
		{"Applicable (3) an hour below 500 kW counts", "1999", curtail.ToJoin, "1"},
		{"Applicable (3) or 499.9 kW counts as none", "1500.1", curtail.EachHour, "0"},
		{"Applicable (3) and 500 kW counts in full", "1500", curtail.EachHour, "500"},
		{"Applicable (3) as does 500.1 kW", "1499.9", curtail.EachHour, "500.1"},
	} {
		t.Run(tc.name, func(t *testing.T) {
			testkit.Equal(t, "kW", testkit.Must(curtail.InitialLevel(dec("2000"), dec(tc.metered), tc.reading)), tc.want)
		})
	}
	_, err := curtail.InitialLevel(absurd.Decimal, absurd.Decimal, 9)
	for _, field := range []string{"baseline_kw", "metered_kw", "readings.minimum"} {
		testkit.Problem(t, err, rule.ErrInvalid, field)
	}
}

func TestFinalLevel(t *testing.T) {
	for _, tc := range []struct{ name, reduction, total, initial, want string }{
		{"is the initial level when the peak fell by all that was curtailed", "2000", "2000", "1500", "1500"},
		{"is a pro-rata share of a smaller reduction", "800", "2000", "1500", "600"}, // 800 × 1500 / 2000
		{"is not rounded", "1000", "3000", "1000", "333.333333333333333333"},
		{"is zero when nothing was saved", "0", "2000", "1500", "0"},
		{"is zero when nothing was curtailed", "0", "0", "0", "0"},
	} {
		t.Run("Level the final level "+tc.name, func(t *testing.T) {
			peak := curtail.Peak{ReductionKW: dec(tc.reduction), CurtailedKW: dec(tc.total)}
			testkit.Equal(t, "kW", testkit.Must(curtail.FinalLevel(peak, dec(tc.initial))), tc.want)
		})
	}
	_, err := curtail.FinalLevel(curtail.Peak{ReductionKW: dec("1")}, dec("1"))
	testkit.Problem(t, err, rule.ErrInvalid, "reduction_kw")
	testkit.Problem(t, err, rule.ErrInvalid, "initial_kw")
	_, err = curtail.FinalLevel(curtail.Peak{CurtailedKW: absurd.Decimal}, dec("1"))
	testkit.Problem(t, err, rule.ErrInvalid, "curtailed_kw")
}

func TestFinalLevelsAddUpToTheReductionAndNoneExceedsItsInitialLevel(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := drawPeakInput(t)
		peak := testkit.Must(curtail.FindPeak(in))
		var sum decimal.Decimal
		for _, level := range in.Curtailed {
			if level.Hour.Equal(peak.Hour) {
				final := testkit.Must(curtail.FinalLevel(peak, level.KW))
				if final.IsNegative() || final.GreaterThan(level.KW) {
					t.Errorf("final level %s of an initial %s", exact.Text(final), exact.Text(level.KW))
				}
				sum = sum.Add(final)
			}
		}
		testkit.Equal(t, "sum", sum, exact.Text(peak.ReductionKW))
	})
}

func TestISODemandResponseHours(t *testing.T) {
	called := func(in *curtail.Input) { in.Customers[0].ISODRHours = []time.Time{at("2019-07-16T22:00:00Z")} } // 18:00
	run(t, july, []scenario{
		{
			name: "Rates (5) the hour earns nothing, and the customer's other hours stand", change: called,
			amounts: map[string]string{"2019-07 A energy": "60", "2019-07 A rns": "0", "2019-07 B rns": "3500"}, // 1000 × 0.06; 500 × 7
			says: map[string][]string{
				"2019-07 A energy": {"[17:00 19:00] counted hours [0]\nBaseline: 3000 3000\nLoad: 2000 3200\n", "18:00: nothing, as ISO-NE's own", "Rates (5)]"},
				"2019-07 A rns":    {"when ISO-NE's own demand response program had called on the customer.", "peak hour: nothing, as ISO-NE's"},
			},
		},
		{
			name:    "Rates (5) nor is it added back to Vermont's load",
			change:  func(in *curtail.Input) { called(in); in.ZoneLoad = zonePeakingAlso("901") },
			amounts: map[string]string{"2019-07 B rns": "0"}, // 900 + 0.5 < 901
		},
		{
			name: "Rates (5) so it needs no meter data",
			change: func(in *curtail.Input) {
				called(in)
				in.Customers[0].Load = summer(interval.KW, "3000", hours{"2019-07-16 17:00": "2000 gap"})
			},
			amounts: map[string]string{"2019-07 A energy": "60"},
		},
	})
}
