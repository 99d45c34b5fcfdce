package vder

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/rule"
)

func specEnergy(t *testing.T) {
	negative := prices(except(50, map[string]int64{"2019-07-02 12:00": -100}))
	specCredits(t, Energy, unchanged, []creditCase{
		{"injections earn the day-ahead price", unchanged, "744 × 10 × $0.05 = $372"},
		{"the loss factor multiplies the energy component", func(in *Input) { in.LossFactor = dec("1.05") }, "744 × 10 × $0.05 × 1.05 = $390.60"},
		{"each hour has its own price", prices(except(0, map[string]int64{"2019-07-02 12:00": 300})), "10 × $0.30 = $3"},
		{"an hour of net consumption takes nothing away", exports(except(10, map[string]int64{"2019-07-02 12:00": -500})), "743 × 10 × $0.05 = $371.50"},
		{"the two channels are netted within the hour", func(in *Input) {
			in.Meter.Delivered = scaled(interval.KWh, in.testSpan(), 15*time.Minute, 0, func(t time.Time) int64 { return int64(t.Minute()/45) * 4 })
		}, "744 × (10 − 4) × $0.05 = $223.20"},
		{"a negative price counts as it is", negative, "743 × 10 × $0.05 − 10 × $0.10 = $370.50"},
		{"on the other reading a negative price counts as zero", all(negative, reading(Readings{NegativePrices: NegativePricesAsZero})), "743 × 10 × $0.05 = $371.50"},
		{"the clock changes and 29 February have their hours", reads("2019-11-03 2019-11-04 2020-02-28 2020-03-01 2020-03-08 2020-03-09"),
			"25 × 10 × $0.05 = $12.50; 116 × 24 × 10 × $0.05 = $1,392; 48 × 10 × $0.05 = $24; 168 × 10 × $0.05 = $84; 23 × 10 × $0.05 = $11.50"},
		{"energy alone needs no filed rate", func(in *Input) { in.Rates = Rates{} }, "744 × 10 × $0.05 = $372"},
		{"an hour without an injection needs no price", all(exports(except(10, map[string]int64{"2019-07-09 03:00": -1})),
			func(in *Input) { in.LBMP = gapAt(in.LBMP, "2019-07-09 03:00") }), "743 × 10 × $0.05 = $371.50"},
	})
}

// gapAt returns s without one hour.
func gapAt(s interval.Series, hour string) interval.Series {
	var kept []interval.Reading
	for r := range s.All() {
		if !r.Start.Equal(at(hour)) {
			kept = append(kept, r)
		}
	}
	return testkit.Must(interval.FromReadings(s.Unit(), s.Step(), kept))
}

func TestAMissingHourIsNamed(t *testing.T) {
	const hour = "2019-07-09 03:00"
	for field, e := range map[string]edit{
		"meter": func(in *Input) { in.Meter.Received = gapAt(in.Meter.Received, hour) },
		"lbmp":  func(in *Input) { in.LBMP = gapAt(in.LBMP, hour) },
		"storage_meter": func(in *Input) {
			in.Project.Hybrid, in.StorageMeter = HybridC, gapAt(in.Meter.Delivered, hour)
		},
	} {
		_, err := Settle(input(e))
		gap, ok := errors.AsType[*interval.GapError](err)
		if !ok || !gap.Start.Equal(at(hour)) || !strings.HasPrefix(err.Error(), field+": ") || strings.Contains(err.Error(), "\n") {
			t.Errorf("want one gap in %s at %s, got: %v", field, hour, err)
		}
	}
}

func TestEnergyInputs(t *testing.T) {
	loss := func(s string) edit { return func(in *Input) { in.LossFactor = dec(s) } }
	testRefusals(t, unchanged, []refusal{
		{"the loss factor is required", loss("0"), rule.ErrMissing, "loss_factor"},
		{"it is not a fraction lost", loss("0.49"), rule.ErrInvalid, "loss_factor"},
		{"it is not a percentage", loss("1.51"), rule.ErrInvalid, "loss_factor"},
		{"it may be 0.5", loss("0.5"), nil, ""},
		{"it may be 1.5", loss("1.5"), nil, ""},
		{"it is of sane size", func(in *Input) { in.LossFactor = absurd }, rule.ErrInvalid, "loss_factor"},
		{"prices are required", func(in *Input) { in.LBMP = interval.Series{} }, rule.ErrMissing, "lbmp"},
		{"energy is not a price", func(in *Input) { in.LBMP = in.Meter.Received }, interval.ErrUnit, "lbmp"},
		{"a price is not energy", func(in *Input) { in.Meter.Received = in.LBMP }, interval.ErrUnit, "meter"},
		{"40.2.2 the meter records consumption", func(in *Input) { in.Meter.Delivered = interval.Series{} }, rule.ErrMissing, "meter"},
		{"40.2.2 the meter records injection", func(in *Input) { in.Meter.Received = interval.Series{} }, rule.ErrMissing, "meter"},
		{"a meter is not needed before the term", all(interconnected("2019-08-01"), func(in *Input) { in.Meter = interval.Meter{} }), nil, ""},
		{"prices are not needed without an injection", all(exports(always(-1)), func(in *Input) { in.LBMP = interval.Series{} }), nil, ""},
		{"a gap outside the run does not matter", func(in *Input) {
			in.Meter.Received = gapAt(in.Meter.Received, "2019-07-09 03:00")
			in.ReadDates[0] = date("2019-07-10")
		}, nil, ""},
		{"one read date is no period", func(in *Input) { in.ReadDates = in.ReadDates[:1] }, rule.ErrMissing, "read_dates"},
		{"read dates are in order", func(in *Input) { in.ReadDates = dates("2019-08-01 2019-07-01") }, rule.ErrInvalid, "read_dates[1]"},
		{"a read date is not repeated", func(in *Input) { in.ReadDates = dates("2019-07-01 2019-07-01") }, rule.ErrInvalid, "read_dates[1]"},
		{"a read date is not blank", func(in *Input) { in.ReadDates[0] = calendar.Date{} }, rule.ErrMissing, "read_dates[0]"},
		{"there are at most 600 periods", func(in *Input) { in.ReadDates = make([]calendar.Date, 602) }, rule.ErrInvalid, "read_dates"},
		{"600 periods are looked at", func(in *Input) { in.ReadDates = make([]calendar.Date, 601) }, rule.ErrMissing, "read_dates[0]"},
		{"a reading is one of its choices", func(in *Input) { in.Readings.DRVSpread = 9 }, rule.ErrInvalid, "readings.drv_spread"},
	})
}

func TestAComponentAloneReportsItsProblems(t *testing.T) {
	_, err := Energy(Input{})
	testkit.Problem(t, err, rule.ErrMissing, "project.kind")
	_, err = Environmental(input(func(in *Input) { in.Rates = Rates{} }))
	testkit.Problem(t, err, rule.ErrMissing, "rates.environmental_per_kwh")
	_, err = Energy(input(nem))
	testkit.Problem(t, err, rule.ErrIneligible, "project.compensation")
}
