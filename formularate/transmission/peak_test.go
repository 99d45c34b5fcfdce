package transmission_test

import (
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/rule"
)

func specSystemPeak(t *testing.T) {
	type system = transmission.System
	all := load("2019-07", "2019-07", "500", "2019-07-15 18:00=700", "2019-07-20 18:00=700", "2019-07-25 18:00=699")
	wheeled := load("2019-07", "2019-07", "0", "2019-07-15 18:00=60")
	agreed := func(price string, full decimal.NullDecimal) system {
		return system{Load: all, PointToPointLoad: wheeled, LongTermFirm: reserve("firm yearly 25 " + price + ", 2019-01-01, 2020-01-01"), FullPerKWMonth: full}
	}
	for _, c := range []struct {
		name   string
		system system
		want   string
	}{
		{"the peak is the highest hourly load, and a tie goes to the earliest", system{Load: all}, "700 kW"},
		{"point-to-point load comes off in the peak hour, though another hour is then higher", system{Load: all, PointToPointLoad: wheeled}, "700 − 60 = 640 kW"},
		{"long-term firm reservations are added", system{Load: all, PointToPointLoad: wheeled, LongTermFirm: reserve("firm yearly 25, 2019-01-01, 2020-01-01", "firm yearly 10, 2019-07-15, 2020-07-15")}, "700 − 60 + 25 + 10 = 675 kW"},
		{"a reservation agreed just below the full rate is not added", agreed("$2.599", given("2.6")), "700 − 60 = 640 kW"},
		{"a reservation agreed at the full rate is added", agreed("$2.60", given("2.6")), "700 − 60 + 25 = 665 kW"},
		{"without the full rate an agreed price is a discount", agreed("$2.60", decimal.NullDecimal{}), "700 − 60 = 640 kW"},
		{"a reservation that has ended is not added", system{Load: all, LongTermFirm: reserve("firm yearly 25, 2018-07-15, 2019-07-15")}, "700 kW"},
		{"all load may be point to point", system{Load: all, PointToPointLoad: all, LongTermFirm: reserve("firm yearly 25, 2019-01-01, 2020-01-01")}, "700 − 700 + 25 = 25 kW"},
	} {
		t.Run(c.name, func(t *testing.T) {
			givenSystem(t, c.system)
			p := ok(transmission.SystemPeak(c.system, july))(t)
			spec.Is(t, "the peak hour", p.Hour, at("2019-07-15 18:00"))
			spec.Then(t, "the peak", p.KW, c.want)
			equal(t, "estimated", p.Estimated, false)
		})
	}
}

func TestSystemPeakReadsAnySeries(t *testing.T) {
	system := load("2019-07", "2019-07", "500", "2019-07-15 18:00=700")
	t.Run("13.2 quarter-hours of energy are rolled up to the hour", func(t *testing.T) {
		energy := testkit.Series(interval.KWh, july.Span(), 15*time.Minute, func(t time.Time) string {
			if t.Equal(at("2019-07-02 10:15")) {
				return "200"
			}
			return "100"
		})
		testkit.Equal(t, "peak", ok(transmission.SystemPeak(transmission.System{Load: energy}, july))(t).KW, "500") // 3 × 100 + 200
	})
	t.Run("13.2 an estimate in any hour of the load, or in the peak's point-to-point load, marks the peak", func(t *testing.T) {
		patched := filled(load("2019-07", "2019-07", "500", "2019-07-03 03:00="), "2019-07-03 03:00", "1")
		equal(t, "by load", ok(transmission.SystemPeak(transmission.System{Load: patched}, july))(t).Estimated, true)
		patched = filled(load("2019-07", "2019-07", "5", "2019-07-15 18:00="), "2019-07-15 18:00", "1")
		equal(t, "by point-to-point load", ok(transmission.SystemPeak(transmission.System{Load: system, PointToPointLoad: patched}, july))(t).Estimated, true)
	})
}

func TestSystemPeakRefuses(t *testing.T) {
	flat := load("2019-07", "2019-07", "500")
	peak := func(s transmission.System) error { return testkit.ErrOf(transmission.SystemPeak(s, july)) }
	hole := peak(transmission.System{Load: load("2019-07", "2019-07", "500", "2019-07-04 03:00=")})
	wantText(t, hole.Error(), "system.load: no value for the interval starting 2019-07-04 03:00 EDT")
	prices := testkit.Series(interval.DollarsPerKWh, july.Span(), time.Hour, func(time.Time) string { return "1" })
	in := func(year int) error {
		return testkit.ErrOf(transmission.SystemPeak(transmission.System{}, calendar.NewMonth(year, 1)))
	}
	refuses(t, []refusal{
		{"no load", peak(transmission.System{}), rule.ErrMissing, "system.load"},
		{"no month", testkit.ErrOf(transmission.SystemPeak(transmission.System{Load: flat}, calendar.Month{})), rule.ErrMissing, "month"},
		{"a month of 1989", in(1989), rule.ErrInvalid, "month"},
		{"1990 is looked for in the load", in(1990), rule.ErrMissing, "system.load"},
		{"2199 is looked for in the load", in(2199), rule.ErrMissing, "system.load"},
		{"a month of 2200", in(2200), rule.ErrInvalid, "month"},
		{"prices for a load", peak(transmission.System{Load: prices}), interval.ErrUnit, "system.load"},
		{"a peak of zero", peak(transmission.System{Load: load("2019-07", "2019-07", "0")}), rule.ErrInvalid, "system.load"},
		{"reservations without their load", peak(transmission.System{Load: flat, LongTermFirm: reserve("firm yearly 25, 2019-01-01, 2020-01-01")}), rule.ErrMissing, "system.point_to_point_load"},
		{"more point-to-point load than load", peak(transmission.System{Load: flat, PointToPointLoad: load("2019-07", "2019-07", "501")}), rule.ErrInvalid, "system.point_to_point_load"},
		{"negative point-to-point load", peak(transmission.System{Load: flat, PointToPointLoad: load("2019-07", "2019-07", "-1")}), rule.ErrInvalid, "system.point_to_point_load"},
		{"a full rate below zero", peak(transmission.System{Load: flat, FullPerKWMonth: given("-1")}), rule.ErrInvalid, "system.full_per_kw_month"},
		{"a short-term reservation", peak(transmission.System{Load: flat, LongTermFirm: reserve("firm monthly 25, 2019-07-01, 2019-08-01")}), rule.ErrInvalid, "system.long_term_firm[0].term"},
	})
}

func specAnnualPeak(t *testing.T) {
	system := transmission.System{Load: load("2018-07", "2019-08", "500",
		"2018-07-31 23:00=900", "2018-08-01 00:00=800", "2019-01-10 18:00=800", "2019-08-31 23:00=850")}
	for _, c := range []struct{ name, month, hour, want string }{
		{"the first of the twelve months counts", "2019-06", "2018-07-31 23:00", "900"},
		{"a thirteenth month does not count, and a tie goes to the earliest", "2019-07", "2018-08-01 00:00", "800"},
		{"the billing month counts", "2019-08", "2019-08-31 23:00", "850"},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := ok(transmission.AnnualPeak(system, month(c.month)))(t)
			givenSystem(t, system)
			spec.Then(t, "the annual peak in "+c.month, p.KW, c.want+" kW")
			spec.Is(t, "its hour", p.Hour, at(c.hour))
		})
	}
	wantText(t, testkit.ErrOf(transmission.AnnualPeak(system, month("2019-05"))).Error(), "2018-06-01 00:00 EDT")
}
