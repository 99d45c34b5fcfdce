package vder

import (
	"slices"
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func capacityRate(pairs string) edit {
	return func(in *Input) { in.Rates.CapacityPerKWh = dated(pairs) }
}

func specAlternative1(t *testing.T) {
	revised := capacityRate("2019-07-01 0.01 2019-07-31 0.02 2019-08-01 0.09")
	specCredits(t, Capacity, unchanged, []creditCase{
		{"a project that elects nothing earns the rate on every kWh", unchanged, "744 × 10 × $0.01 = $74.40"},
		{"an older project earns the rate on every kWh", all(older, alternative(Alternative1)), "744 × 10 × $0.01 = $74.40"},
		{"the rate is that of the period's last day", revised, "744 × 10 × $0.02 = $148.80"},
		{"on the other reading each day has its own rate", all(revised, reading(Readings{CapacityRate: RateOfEachDay})), "30 × 240 × $0.01 + 240 × $0.02 = $76.80"},
	})
	t.Run("the rate is the capacity price times the proxy factor over the month's production", func(t *testing.T) {
		price, factor, production := dec("3"), dec("0.3"), dec("120")
		spec.Given(t, "$%v per kW-month, a proxy factor of %v and %v kWh per kW", price, factor, production)
		spec.Then(t, "the rate", testkit.Must(Alternative1Rate(price, factor, production)), "$3 × 0.3 / 120 = $0.0075 per kWh")
	})
}

func specAlternative2(t *testing.T) {
	summer := reads("2019-05-01 2019-06-01 2019-07-01 2019-08-01 2019-09-01 2019-10-01")
	edges := exports(except(0, map[string]int64{"2019-07-02 13:00": 1000, "2019-07-02 14:00": 100, "2019-07-02 18:00": 10, "2019-07-02 19:00": 1}))
	specCredits(t, Capacity, alternative(Alternative2), []creditCase{
		{"an older project is paid five hours of every day of June, July and August", all(older, summer),
			"$0; 30 × 5 × 10 × $0.01 = $15; 31 × 5 × 10 × $0.01 = $15.50; 31 × 5 × 10 × $0.01 = $15.50; $0"},
		{"a newer project is paid five hours of each working day from 24 June through 31 August", summer,
			"$0; 5 × 5 × 10 × $0.01 = $2.50; 22 × 5 × 10 × $0.01 = $11; 22 × 5 × 10 × $0.01 = $11; $0"},
		{"the hours run from 14:00 to 19:00", edges, "(100 + 10) × $0.01 = $1.10"},
		{"a Saturday 4 July takes no working day under NERC's holidays", reads("2020-07-01 2020-08-01"), "23 × 5 × 10 × $0.01 = $11.50"},
		{"a Saturday 4 July takes the Friday under federal holidays", all(reads("2020-07-01 2020-08-01"), reading(Readings{Holidays: calendar.Federal()})), "22 × 5 × 10 × $0.01 = $11"},
		{"each day has the rate then in effect", capacityRate("2019-06-01 0.01 2019-07-29 0.02"), "19 × 5 × 10 × $0.01 + 3 × 5 × 10 × $0.02 = $12.50"},
		{"no rate is needed for days before the summer", all(older, reads("2019-05-12 2019-06-03"), capacityRate("2019-06-01 0.01")), "2 × 5 × 10 × $0.01 = $1"},
	})
	for _, c := range []struct{ name, eligible, want string }{
		{"an older project's rate is a year of prices over 460 hours", "2018-07-26", "12 × $11.27 / 460 = $0.294 per kWh"},
		{"a newer project's rate is a year of prices over five hours of 49 working days", "2018-07-27", "12 × $11.27 / (49 × 5) = $0.552 per kWh"},
	} {
		t.Run(c.name, func(t *testing.T) {
			basis := Alternative2Basis{Year: 2019, EligibilityDate: date(c.eligible), PricesPerKWMonth: slices.Repeat([]decimal.Decimal{dec("11.27")}, 12)}
			spec.Given(t, "%v", facts(basis))
			spec.Then(t, "the rate", testkit.Must(Alternative2Rate(basis)), c.want)
		})
	}
}

func specAlternative3(t *testing.T) {
	specCredits(t, Capacity, all(alternative(Alternative3), lastPeak("100")), []creditCase{
		{"last year's kW at the state's peak earn the rate each month", reads("2019-07-01 2019-08-01 2019-09-01"), "100 × $3 = $300; 100 × $3 = $300"},
		{"the kW come from the meter where it holds the hour", func(in *Input) {
			in.NYCAPeakHour, in.NYCAPeakHours = at("2018-12-31 17:00"), nil
			in.Meter = netMeter(calendar.Between(date("2018-12-31"), date("2019-01-01")), except(10, map[string]int64{"2018-12-31 17:00": 40}))
		}, "40 × $3 = $120"},
		{"a rate that changes is divided by days", func(in *Input) { in.Rates.CapacityPerKWMonth = dated("2019-07-01 3.1 2019-07-11 6.2") }, "100 × ($3.10 × 10 + $6.20 × 21) / 31 = $520"},
		{"a dispatchable project that elects nothing has Alternative 3", func(in *Input) { in.Project.CapacityAlternative, in.Project.Technology = 0, Dispatchable }, "100 × $3 = $300"},
		{"40.2.3.2.2 storage does not change Alternative 3", hybrid(HybridC), "100 × $3 = $300"},
	})
	t.Run("the rate is the capacity price with the unforced capacity requirement", func(t *testing.T) {
		price, requirement := dec("2"), dec("0.08")
		spec.Given(t, "$%v per kW-month and a requirement of %v", price, requirement)
		spec.Then(t, "the rate", testkit.Must(Alternative3Rate(price, requirement)), "$2 × (1 + 0.08) = $2.16 per kW-month")
	})
}

// lastPeak estimates the kW of the NYCA peak hour of 2018.
func lastPeak(kW string) edit {
	return func(in *Input) {
		hour := at("2018-08-29 16:00")
		in.NYCAPeakHours, in.PeakEstimates = append(in.NYCAPeakHours, hour), append(in.PeakEstimates, PeakEstimate{hour, given(kW)})
	}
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

func TestAlternative1RateInputs(t *testing.T) {
	_, err := Alternative1Rate(dec("0"), dec("30"), dec("0"))
	testkit.Problem(t, err, rule.ErrMissing, "lbmcp_per_kw_month")
	testkit.Problem(t, err, rule.ErrInvalid, "proxy_capacity_factor")
	testkit.Problem(t, err, rule.ErrMissing, "production_kwh_per_kw")
}

func TestAlternative2RateInputs(t *testing.T) {
	basis := Alternative2Basis{Year: 2019, EligibilityDate: date("2018-07-27"), PricesPerKWMonth: make([]decimal.Decimal, 12)}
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

func TestAlternative3RateInputs(t *testing.T) {
	_, err := Alternative3Rate(dec("0"), dec("8"))
	testkit.Problem(t, err, rule.ErrMissing, "lbmcp_per_kw_month")
	testkit.Problem(t, err, rule.ErrInvalid, "unforced_requirement")
}
