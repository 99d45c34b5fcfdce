package curtail_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/curtail"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

func TestStatementHasOneLineForEachPeriodPartyAndCode(t *testing.T) {
	in := wholeYear()
	in.From = testkit.Month("2019-11")
	s := settle(t, in)
	var got []string
	for _, l := range s.Lines {
		got = append(got, name(l))
	}
	var want []string
	for _, who := range []string{"2019-11 A", "2019-11 B", "2019-12 A", "2019-12 B"} {
		want = append(want, who+" energy", who+" rns", who+" iso-schedule")
	}
	if diff := cmp.Diff(append(want, "2019 A fcm", "2019 B fcm"), got); diff != "" {
		t.Error(diff)
	}
	says(t, s.Title, "2019-11 through 2019-12")
	says(t, settle(t, july()).Title, "2019-07", "!through")
}

func TestOrderOfInputChangesNothingAndIsKept(t *testing.T) {
	in := july()
	in.Events = append(in.Events, event("2019-07-22 17:00", 2))
	want := testkit.Must(json.Marshal(settle(t, in)))
	slices.Reverse(in.Events)
	slices.Reverse(in.Customers)
	if got := testkit.Must(json.Marshal(settle(t, in))); string(got) != string(want) {
		t.Error("the statements differ")
	}
	if in.Customers[0].ID != "B" || in.Events[0].Hours != 2 {
		t.Error("Settle sorted its input")
	}
}

func TestMonthByMonthEqualsTheWholeYear(t *testing.T) {
	in := wholeYear()
	in.Events = append(in.Events, event("2019-07-31 22:00", 4), event("2019-08-01 17:00", 2))
	in.Customers[0].Load = summer(interval.KW, "3000", hours{"2019-07-16 17:00": "2000", "2019-07-31 22:00": "1 2 3 4", "2019-08-01 17:00": "5"})
	text := func(s statement.Statement) (lines []string) {
		for _, l := range s.Lines {
			lines = append(lines, name(l)+exact.Dollars(l.Amount)+told(l))
		}
		return lines
	}
	want := text(settle(t, in))
	var got []string
	for m := range in.From.Through(in.Through) {
		in.From, in.Through = m, m
		got = append(got, text(settle(t, in))...)
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestNoCreditIsNegative(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		draw := func(unit interval.Unit, low, high int64) interval.Series {
			values := make([]int64, 31*24)
			for day := 14; day <= 15; day++ { // 15 and 16 July, from 17:00
				copy(values[day*24+17:], rapid.SliceOfN(rapid.Int64Range(low, high), 3, 3).Draw(t, unit.String()))
			}
			return testkit.Must(interval.FromScaled(unit, at("2019-07-01 00:00"), time.Hour, values, 0))
		}
		in := july()
		in.LMP, in.ZoneLoad, in.CompanyLoad = draw(interval.DollarsPerMWh, -150, 300), draw(interval.MW, 900, 903), draw(interval.MW, 600, 605)
		in.Customers[0].Load, in.Customers[1].Load = draw(interval.KW, -500, 3000), draw(interval.KW, 0, 3000)
		in.Readings.Minimum = curtail.Minimum(rapid.IntRange(0, 1).Draw(t, "minimum"))
		in.Readings.Reduction = curtail.Reduction(rapid.IntRange(0, 1).Draw(t, "reduction"))
		for _, l := range testkit.Must(curtail.Settle(in)).Statement.Lines {
			if l.Amount.IsNegative() || l.Summary == "" {
				t.Errorf("%s is %s: %q", name(l), exact.Dollars(l.Amount), l.Summary)
			}
		}
	})
}

func TestEstimatesAreNoted(t *testing.T) {
	filled := func(unit interval.Unit, usual, when string) interval.Series {
		start := at("2019-07-01 00:00")
		b := interval.NewBuilder(unit, time.Hour, 0)
		for t := range calendar.HoursFrom(start, 31*24).Hours() {
			testkit.Must(0, b.Add(interval.Reading{Start: t, Value: dec(usual), Estimated: t.Equal(at(when))}))
		}
		return testkit.Must(b.Series())
	}
	load := func(when string) func(*curtail.Input) {
		return func(in *curtail.Input) { in.Customers[1].Load = filled(interval.KW, "2000", when) }
	}
	const ofB = "estimated: In the curtailment at 2019-07-16 17:00 EDT the load or the baseline of these customers holds estimated values: B."
	run(t, july, []scenario{
		{name: "in a curtailed hour", change: load("2019-07-16 19:00"), notes: []string{ofB}},
		{name: "in a baseline hour", change: load("2019-07-15 17:00"), notes: []string{ofB}},
		{name: "but not in an hour that is not used", change: load("2019-07-16 20:00"), notes: []string{"!estimated"}},
		{
			name: "in a price", change: func(in *curtail.Input) { in.LMP = filled(interval.DollarsPerMWh, "50", "2019-07-16 18:00") },
			notes: []string{"estimated: The real-time price on 2019-07-16"},
		},
		{
			name: "in a base rate",
			change: all(hourlyBase("0"), func(in *curtail.Input) {
				in.Customers[0].HourlyBaseEnergy = filled(interval.DollarsPerMWh, "50", "2019-07-16 18:00")
			}),
			notes: []string{"estimated: The base energy rate of these customers holds estimated values: A."},
		},
		{
			name: "in Vermont's load", change: func(in *curtail.Input) { in.ZoneLoad = filled(interval.MW, "700", "2019-07-02 03:00") },
			notes: []string{"estimated: Vermont's load in 2019-07"},
		},
		{
			name:   "in the utility's load",
			change: all(byCompanyLoad("0"), func(in *curtail.Input) { in.CompanyLoad = filled(interval.MW, "600", "2019-07-22 18:00") }),
			notes:  []string{"estimated: The utility's own load at the peak of 2019-07"},
		},
	})
}

func TestBadInput(t *testing.T) {
	gapInA := func(when string) func(*curtail.Input) {
		return func(in *curtail.Input) { in.Customers[0].Load = summer(interval.KW, "3000", hours{when: "gap"}) }
	}
	refuse(t, july, []refusal{
		{"no first month", func(in *curtail.Input) { in.From = calendar.Month{} }, rule.ErrMissing, "from", "!through"},
		{"no last month", func(in *curtail.Input) { in.Through = calendar.Month{} }, rule.ErrMissing, "through", ""},
		{"months out of order", months("2019-07", "2019-06"), rule.ErrInvalid, "through", "before from"},
		{"121 months", months("2019-07", "2029-07"), rule.ErrInvalid, "through", "121 months"},
		{"no RNS rate", func(in *curtail.Input) { in.Rates.RNSPerKWMonth = decimal.NullDecimal{} }, rule.ErrMissing, "rates.rns_per_kw_month", ""},
		{"an absurd rate", func(in *curtail.Input) { in.Rates.ISOSchedulePerKWMonth = absurd }, rule.ErrInvalid, "rates.iso_schedule_per_kw_month", ""},
		{"a fraction for a percentage", func(in *curtail.Input) { in.Rates.CreditPercent = given("0.7") }, rule.ErrInvalid, "rates.credit_percent", ""},
		{"no prices", func(in *curtail.Input) { in.LMP = interval.Series{} }, rule.ErrMissing, "lmp", ""},
		{"a load in the prices' place", func(in *curtail.Input) { in.LMP = in.ZoneLoad }, interval.ErrUnit, "lmp", "kW was given where prices are needed"},
		{"prices in Vermont's place", func(in *curtail.Input) { in.ZoneLoad = in.LMP }, interval.ErrUnit, "zone_load", "prices were given"},
		{"prices in a customer's place", func(in *curtail.Input) { in.Customers[1].Load = in.LMP }, interval.ErrUnit, "customers[1].load", "prices were given"},
		{"prices in the utility's place", func(in *curtail.Input) { in.CompanyLoad = in.LMP }, interval.ErrUnit, "company_load", "prices were given"},
		{"a reading without its load", func(in *curtail.Input) { in.Readings.Reduction = curtail.CompanyLoad }, rule.ErrMissing, "company_load", ""},
		{"an unknown reading", func(in *curtail.Input) { in.Readings.Holidays = 9 }, rule.ErrInvalid, "readings.holidays", ""},
		{"no customers", func(in *curtail.Input) { in.Customers = nil }, rule.ErrMissing, "customers", ""},
		{"a customer twice", func(in *curtail.Input) { in.Customers[1].ID = "A" }, rule.ErrInvalid, "customers[1].id", ""},
		{"a customer that may not join", func(in *curtail.Input) { in.Customers[1].CurtailableKW = given("400") }, rule.ErrIneligible, "customers[1].curtailable_kw", "Applicable (3)"},
		{"a customer that leaves before it joins", func(in *curtail.Input) {
			in.Customers[0].From, in.Customers[0].Through = testkit.Date("2019-07-02"), testkit.Date("2019-07-01")
		}, rule.ErrInvalid, "customers[0].through", ""},
		{"no base rate", func(in *curtail.Input) { in.Customers[0].BaseEnergyPerKWh.Valid = false }, rule.ErrMissing, "customers[0].base_energy_per_kwh", ""},
		{"two base rates", func(in *curtail.Input) { in.Customers[0].HourlyBaseEnergy = in.LMP }, rule.ErrInvalid, "customers[0].hourly_base_energy", ""},
		{"a negative base rate", hourlyBase("0 -0.01"), rule.ErrInvalid, "customers[0].hourly_base_energy", "2019-07-16 18:00 EDT"},
		{"an ISO-NE hour off the hour", func(in *curtail.Input) {
			in.Customers[0].ISODRHours = []time.Time{at("2019-07-16 17:30")}
		}, rule.ErrInvalid, "customers[0].iso_dr_hours[0]", ""},
		{"overlapping requests", func(in *curtail.Input) { in.Events = append(in.Events, event("2019-07-16 19:00", 1)) }, rule.ErrInvalid, "events[1]", "overlaps"},
		{"an unknown choice for unmeasured", func(in *curtail.Input) { in.Unmeasured = 9 }, rule.ErrInvalid, "unmeasured", ""},
		{"no load", func(in *curtail.Input) { in.Customers[0].Load = interval.Series{} }, rule.ErrMissing, "customers[0].load", `"unmeasured": "zero-relief"`},
		{"no load of Vermont", func(in *curtail.Input) { in.ZoneLoad = interval.Series{} }, rule.ErrMissing, "zone_load", ""},
		{"a gap in a curtailed hour", gapInA("2019-07-16 18:00"), nil, "customers[0].load", `"A", curtailment at 2019-07-16 17:00 EDT: no value for the interval starting 2019-07-16 18:00`},
		{"a gap in a baseline hour", gapInA("2019-07-15 19:00"), nil, "customers[0].load", "baseline of the curtailment at 2019-07-16 17:00 EDT: no value for the interval starting 2019-07-15 19:00"},
		{"a gap in the prices", func(in *curtail.Input) {
			in.LMP = summer(interval.DollarsPerMWh, "50", hours{"2019-07-16 19:00": "gap"})
		}, nil, "lmp", "2019-07-16 19:00 EDT"},
		{"a gap in a base rate", hourlyBase("0 gap"), nil, "customers[0].hourly_base_energy", "2019-07-16 18:00 EDT"},
		{"a gap in Vermont's month", func(in *curtail.Input) { in.ZoneLoad = zonePeakingAlso("gap") }, nil, "zone_load", "2019-07-22 18:00 EDT"},
		{"a gap in the utility's load", byCompanyLoad("gap"), nil, "company_load", "2019-07-22 18:00 EDT"},
	})
}

// BenchmarkSettleYear settles a year of 18 curtailments, with the working, for 100
// customers that each have their own 15-minute load.
func BenchmarkSettleYear(b *testing.B) {
	in := wholeYear()
	span := calendar.WholeYear().Span(2019)
	in.Events, in.Customers, in.LMP = nil, nil, year(interval.DollarsPerMWh, "85.37", nil)
	peaks := hours{}
	for i := range 18 {
		start := fmt.Sprintf("2019-%02d-%d 17:00", i%12+1, 16+i/12*7)
		in.Events, peaks[start] = append(in.Events, event(start, 4)), "880.123 900.456 870.789"
	}
	in.ZoneLoad = year(interval.MW, "700.321", peaks)
	for c := range 100 {
		watts := make([]int64, 365*96)
		for i := range watts {
			watts[i] = 3_000_000 + int64(i*7919+c*104729)%400_000
		}
		for _, e := range in.Events {
			for i := range 4 * e.Hours {
				watts[int(e.Start.Sub(span.Start)/(15*time.Minute))+i] -= 1_000_000
			}
		}
		load := testkit.Must(interval.FromScaled(interval.W, span.Start, 15*time.Minute, watts, 0))
		in.Customers = append(in.Customers, curtail.Customer{ID: fmt.Sprint("C", c), BaseEnergyPerKWh: given("0.04"), Load: load})
	}
	b.ReportAllocs()
	for b.Loop() {
		testkit.Must(curtail.Settle(in))
	}
}
