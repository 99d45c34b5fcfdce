package vder

import (
	"slices"
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func TestCapacityAlternative1(t *testing.T) {
	testCredits(t, Capacity, unchanged, []creditCase{
		{"40.2.3.1.ii.a every kWh earns the rate, and it is the default", unchanged, "74.4"}, // 7,440 × 0.01
		{"40.2.3.1.ii.a an older project is paid alike", all(older, alternative(Alternative1)), "74.4"},
		{"40.2.3.1.ii.a the rate is that of the period's last day", func(in *Input) {
			in.Rates.CapacityPerKWh = dated("2019-07-01 0.01 2019-07-31 0.02 2019-08-01 0.09")
		}, "148.8"},
	})
}

func TestCapacityAlternative2(t *testing.T) {
	summer := reads("2019-05-01 2019-06-01 2019-07-01 2019-08-01 2019-09-01 2019-10-01")
	edges := exports(except(0, map[string]int64{"2019-07-02 13:00": 1000, "2019-07-02 14:00": 100, "2019-07-02 18:00": 10, "2019-07-02 19:00": 1}))
	testCredits(t, Capacity, alternative(Alternative2), []creditCase{
		// A day's five hours earn 5 × 10 × 0.01 = $0.50.
		{"40.2.3.1.ii.b older: every day of June, July and August", all(older, summer), "0 15 15.5 15.5 0"},
		{"40.2.3.1.ii.b newer: working days from 24 June through 31 August", summer, "0 2.5 11 11 0"}, // 5, 22 and 22 days
		{"40.2.3.1.ii.b the hours are 14:00 to 19:00", edges, "1.1"},
		{"a Saturday 4 July takes no NERC working day", reads("2020-07-01 2020-08-01"), "11.5"},
		{"but it takes a federal one", all(reads("2020-07-01 2020-08-01"), func(in *Input) { in.Readings.Holidays = calendar.Federal() }), "11"},
		{"the hours are known in any year", all(interconnected("2060-01-01"), reads("2069-07-01 2069-07-08 2070-07-07 2070-07-14")), "2 24 2.5"}, // 4; 40 + 8; 5 days
		{"40.2.3.1.ii.b each day has the rate in effect", func(in *Input) {
			in.Rates.CapacityPerKWh = dated("2019-06-01 0.01 2019-07-29 0.02")
		}, "12.5"}, // 19 × 0.5 + 3 × 1
		{"no rate is needed before the summer", all(older, reads("2019-05-12 2019-06-03"), func(in *Input) {
			in.Rates.CapacityPerKWh = dated("2019-06-01 0.01")
		}), "1"},
		{"40.2.8 an older project may elect the newer hours", all(older, func(in *Input) { in.Project.NewerComponentsFrom = date("2019-07-08") }), "12.5"}, // (7 + 18 days) × 0.5
	})
}

func TestCapacityAlternative3(t *testing.T) {
	testCredits(t, Capacity, all(alternative(Alternative3), peaks(2018, "100")), []creditCase{
		{"40.2.3.1.ii.c last year's kW at the NYCA peak earns the rate each month", reads("2019-07-01 2019-08-01 2019-09-01"), "300 300"},
		{"40.2.3.1.ii.c the kW come from the meter", func(in *Input) {
			in.NYCAPeakHour, in.NYCAPeakHours = at("2018-12-31 17:00"), nil
			in.Meter = netMeter(calendar.Between(date("2018-12-31"), date("2019-01-01")), except(10, map[string]int64{"2018-12-31 17:00": 40}))
		}, "120"},
		{"a new rate is prorated by days", func(in *Input) { in.Rates.CapacityPerKWMonth = dated("2019-07-01 3.1 2019-07-11 6.2") }, "520"}, // 310 × 10/31 + 620 × 21/31
		{"40.2.3.1.ii it is a dispatchable project's default", func(in *Input) { in.Project.CapacityAlternative, in.Project.Technology = 0, Dispatchable }, "300"},
		{"40.2.3.2.2 storage does not change it", func(in *Input) { in.Project.Hybrid = HybridC }, "300"},
	})
}

func TestCapacityRateNames(t *testing.T) {
	rates := func(plain, first, second Rate) edit {
		return func(in *Input) {
			in.Rates.CapacityPerKWh, in.Rates.Capacity1PerKWh, in.Rates.Capacity2PerKWh = plain, first, second
		}
	}
	r := flat("0.01")
	testRefusals(t, unchanged, []refusal{
		{"the rate is required", rates(nil, nil, nil), rule.ErrMissing, "rates.capacity_per_kwh"},
		{"it may have its own name", rates(nil, r, nil), nil, ""},
		{"another alternative's rate does not stand in", rates(nil, nil, r), rule.ErrMissing, "rates.capacity_1_per_kwh"},
		{"nor the other way round", all(alternative(Alternative2), rates(nil, r, nil)), rule.ErrMissing, "rates.capacity_2_per_kwh"},
		{"it is not given twice", rates(r, r, nil), rule.ErrInvalid, "rates.capacity_per_kwh"},
		{"Alternative 3 has a monthly rate", all(alternative(Alternative3), peaks(2018, "1"), func(in *Input) { in.Rates.CapacityPerKWMonth = nil }), rule.ErrMissing, "rates.capacity_per_kw_month"},
	})
}

func TestAlternative1Rate(t *testing.T) {
	testkit.Equal(t, "rate", testkit.Must(Alternative1Rate(dec("3"), dec("0.3"), dec("120"))), "0.0075") // 3 × 0.3 ÷ 120
	_, err := Alternative1Rate(dec("0"), dec("30"), dec("0"))
	testkit.Problem(t, err, rule.ErrMissing, "lbmcp_per_kw_month")
	testkit.Problem(t, err, rule.ErrInvalid, "proxy_capacity_factor")
	testkit.Problem(t, err, rule.ErrMissing, "production_kwh_per_kw")
}

func TestAlternative2Rate(t *testing.T) {
	year := slices.Repeat([]decimal.Decimal{dec("11.27")}, 12) // $135.24
	basis := Alternative2Basis{Year: 2019, EligibilityDate: date("2018-07-26"), PricesPerKWMonth: year}
	testkit.Equal(t, "older, ÷ 460 hours", testkit.Must(Alternative2Rate(basis)), "0.294")
	basis.EligibilityDate = date("2018-07-27")
	testkit.Equal(t, "newer, ÷ 49 days × 5 hours", testkit.Must(Alternative2Rate(basis)), "0.552")

	var summer []calendar.Date
	for i := range 92 {
		summer = append(summer, calendar.NewDate(2019, time.June, 1+i))
	}
	basis.Holidays = calendar.NewHolidays(summer...)
	_, err := Alternative2Rate(basis)
	testkit.Problem(t, err, rule.ErrInvalid, "holidays")

	_, err = Alternative2Rate(Alternative2Basis{PricesPerKWMonth: testkit.Decs("-1")})
	for _, field := range []string{"year", "prices_per_kw_month", "prices_per_kw_month[0]"} {
		testkit.Problem(t, err, rule.ErrInvalid, field)
	}
	testkit.Problem(t, err, rule.ErrMissing, "eligibility_date")
}

func TestAlternative3Rate(t *testing.T) {
	testkit.Equal(t, "rate", testkit.Must(Alternative3Rate(dec("2"), dec("0.08"))), "2.16") // 2 × 1.08
	_, err := Alternative3Rate(dec("0"), dec("8"))
	testkit.Problem(t, err, rule.ErrMissing, "lbmcp_per_kw_month")
	testkit.Problem(t, err, rule.ErrInvalid, "unforced_requirement")
}
