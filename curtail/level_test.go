package curtail_test

import (
	"errors"
	"testing"
	"time"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/curtail"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/rule"
)

func quarters(unit interval.Unit, values string) interval.Series {
	return testkit.Must(interval.New(unit, at("2019-07-16 17:00"), 15*time.Minute, testkit.Decs(values)))
}

func specHourlyLoad(t *testing.T) {
	for _, tc := range []struct {
		name, values, want string
		unit               interval.Unit
	}{
		{"an hour is the mean of its four demands", "100 200 300 401 999", "(100 + 200 + 300 + 401) / 4 = 250.25 kW", interval.KW},
		{"energy gives the same mean as demand", "25 50 75 100.25", "25 + 50 + 75 + 100.25 = 250.25 kW", interval.KWh},
	} {
		t.Run(tc.name, func(t *testing.T) {
			spec.Given(t, "quarter hours of %v %v", testkit.Decs(tc.values), tc.unit)
			spec.Then(t, "the first hour's load", testkit.Must(curtail.HourlyLoad(quarters(tc.unit, tc.values), at("2019-07-16 17:00"))), tc.want)
		})
	}
}

func TestHourlyLoadRefuses(t *testing.T) {
	hour := at("2019-07-16 17:00")
	t.Run("three demands do not make an hour", func(t *testing.T) {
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

func specInitialLevel(t *testing.T) {
	for _, tc := range []struct {
		name, metered string
		reading       curtail.Minimum
		want          string
	}{
		{"the level is baseline less load", "1200.5", curtail.ToJoin, "2,000 - 1,200.5 = 799.5 kW"},
		{"the level is not below zero", "2001", curtail.ToJoin, "max(0, 2,000 - 2,001) = 0 kW"},
		{"an hour below 500 kW counts", "1999", curtail.ToJoin, "2,000 - 1,999 = 1 kW"},
		{"under each-hour 499.9 kW counts as none", "1500.1", curtail.EachHour, "0 kW"},
		{"under each-hour 500 kW counts in full", "1500", curtail.EachHour, "2,000 - 1,500 = 500 kW"},
	} {
		t.Run(tc.name, func(t *testing.T) {
			base, metered := dec("2000"), dec(tc.metered)
			spec.Given(t, "a baseline of %v kW and a load of %v kW, the minimum being read as %v", base, metered, tc.reading)
			spec.Then(t, "the initial level", testkit.Must(curtail.InitialLevel(base, metered, tc.reading)), tc.want)
		})
	}
}

func TestInitialLevelRefusesAbsurdArguments(t *testing.T) {
	_, err := curtail.InitialLevel(absurd.Decimal, absurd.Decimal, 9)
	for _, field := range []string{"baseline_kw", "metered_kw", "readings.minimum"} {
		testkit.Problem(t, err, rule.ErrInvalid, field)
	}
}

func specFinalLevel(t *testing.T) {
	for _, tc := range []struct{ name, reduction, total, initial, want string }{
		{"the whole initial level counts when the peak fell by all that was curtailed", "2000", "2000", "1500", "2,000 × 1,500 / 2,000 = 1,500 kW"},
		{"a smaller reduction is shared pro rata", "800", "2000", "1500", "800 × 1,500 / 2,000 = 600 kW"},
		{"the final level is not rounded", "1000", "3000", "1000", "1,000 × 1,000 / 3,000 = 333.333333333333… kW"},
		{"the final level is zero when nothing was saved", "0", "2000", "1500", "0 × 1,500 / 2,000 = 0 kW"},
		{"the final level is zero when nothing was curtailed", "0", "0", "0", "0 kW"},
	} {
		t.Run(tc.name, func(t *testing.T) {
			peak, initial := curtail.Peak{ReductionKW: dec(tc.reduction), CurtailedKW: dec(tc.total)}, dec(tc.initial)
			spec.Given(t, "a reduction of %v kW, and an initial level of %v kW out of %v kW", peak.ReductionKW, initial, peak.CurtailedKW)
			spec.Then(t, "the final level", testkit.Must(curtail.FinalLevel(peak, initial)), tc.want)
		})
	}
}

func TestFinalLevelRefusesMoreThanWasCurtailed(t *testing.T) {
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
