package vder

import (
	"testing"

	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/rule"
)

func csrpFrom(day string) edit { return func(in *Input) { in.Project.CSRPFrom = date(day) } }

func drvMonthly(pairs string) edit { return func(in *Input) { in.Rates.DRVPerKWMonth = dated(pairs) } }

func specOlderDRV(t *testing.T) {
	revised := drvMonthly("2018-07-26 3.1 2018-07-27 6.2 2019-07-22 9.3")
	newYear := all(reads("2019-12-22 2020-01-21 2020-02-20"), peaks(2019, "40"))
	specCredits(t, DRV, older, []creditCase{
		{"the mean of the ten peak hours earns the monthly rate", func(in *Input) { in.PeakEstimates[3].KW = given("0") }, "(9 × 100 + 0) / 10 × $5 = $450"},
		{"a peak hour of net consumption counts as zero", metered(except(10, map[string]int64{"2018-08-02 16:00": -500})), "(9 × 10 + 0) / 10 × $5 = $45"},
		{"a billing period is paid on the year before that of its first day", newYear, "100 × $5 = $500; 40 × $5 = $200"},
		{"on the other reading New Year splits a billing period", all(newYear, reading(Readings{PeakYear: YearOfEachDay})), "(100 × 10 + 40 × 20) / 30 × $5 = $300; 40 × $5 = $200"},
		{"the rate of the eligibility date is locked", revised, "100 × $3.10 = $310"},
		{"the lock holds up to the third anniversary of interconnection", all(revised, interconnected("2016-08-01")), "100 × $3.10 = $310"},
		{"the rate is reset once, on the third anniversary", all(revised, interconnected("2016-07-11")), "100 × ($3.10 × 10 + $6.20 × 21) / 31 = $520"},
		{"on the other reading it follows the filed rate from the third anniversary", all(revised, interconnected("2016-07-11"), reading(Readings{OlderDRV: DRVFollows})),
			"100 × ($3.10 × 10 + $6.20 × 11 + $9.30 × 10) / 31 = $620"},
		{"a project on site that gets the MTC gets no DRV", massMarket, "$0"},
		{"a mass-market project that cannot get the MTC keeps the DRV", all(massMarket, under(Provision111)), "100 × $5 = $500"},
		{"a CDG project's whole DRV is priced before it is shared", cdg, "100 × $5 = $500"},
		{"the DRV ends on joining the Commercial System Relief Program", all(revised, csrpFrom("2019-07-11")), "100 × $3.10 × 10/31 = $100"},
	})
}

var tenYearsOn = all(reads("2028-07-31 2028-08-03"), func(in *Input) { in.Rates.DRVPerKWYear = dated("2018-01-01 58.1 2028-01-01 29 2028-08-02 87") })

func specNewerDRV(t *testing.T) {
	t.Run("the hourly rate spreads ten years of the rate over ten years' eligible hours", func(t *testing.T) {
		rate := lineOf(t, specSettle(t), PartyHost, CodeDRV).Working[0].Steps[1]
		spec.Then(t, "the count of hours, five on each working day in season from 2018-08-01 through 2028-07-31,", rate.Steps[1].Value.Decimal, "581 × 5 = 2,905")
		spec.Then(t, "the hourly rate", rate.Value.Decimal, "$58.10 × 10 / 2,905 = $0.20 per kWh")
	})
	specCredits(t, DRV, unchanged, []creditCase{
		{"five hours of each working day from 24 June through 15 September are paid", all(reads("2019-05-01 2019-07-01 2019-08-01 2019-09-01 2019-10-01 2019-11-01"), drvHourly("0.2")),
			"5 × 5 × 10 × $0.20 = $50; 22 × 5 × 10 × $0.20 = $220; 22 × 5 × 10 × $0.20 = $220; 9 × 5 × 10 × $0.20 = $90; $0"},
		{"15 September is the last day", reads("2020-09-15 2020-09-16 2020-09-17"), "5 × 10 × $58.10 × 10 / 2,905 = $10; $0"},
		{"on the other reading one year of the rate is spread, and pays a tenth", reading(Readings{DRVSpread: SpreadOneYear}), "22 × 5 × 10 × $58.10 / 2,905 = $22"},
		{"after ten years the rate and the hours are those then in effect", tenYearsOn, "50 × $58.10 × 10 / 2,905 + 50 × $29 / 290 + 50 × $87 / 290 = $30"},
		{"each year after the lock has its own count of hours", all(reads("2036-09-15 2037-06-25"), func(in *Input) { in.Rates.DRVPerKWYear = flat("171.1") }), "50 × $171.10 / 290 + 50 × $171.10 / 295 = $58.50"},
		{"a mass-market project gets the DRV", massMarket, "22 × 5 × 10 × $58.10 × 10 / 2,905 = $220"},
		{"the DRV ends on joining the Commercial System Relief Program", csrpFrom("2019-07-03"), "2 × 5 × 10 × $58.10 × 10 / 2,905 = $20"},
		{"a winter month earns nothing and needs no rate", all(reads("2019-12-01 2020-01-01"), func(in *Input) { in.Rates = Rates{} }), "$0"},
	})
}

func drvHourly(amount string) edit {
	return func(in *Input) { in.Rates.DRVPerKWYear, in.Rates.DRVPerKWh = nil, flat(amount) }
}

func TestDRVWorking(t *testing.T) {
	wantText(t, working(lineOf(t, settle(t, tenYearsOn), PartyHost, CodeDRV).Working[:2], ""),
		`2028-07-31 through 2028-07-31: 10 $
  Demand reduction value: 50 kWh × $58.10/kW-year × 10 years ÷ 2,905 hours = 10 $
    Net injections in 5 hours, 14:00 to 19:00 on non-holiday weekdays, 24 June through 15 September: 50 kWh
    Hourly rate: $58.10/kW-year × 10 years ÷ 2,905 hours = 0.2 $/kWh
      Rate, fixed as of the eligibility date: 58.1 $/kW-year
      Eligible hours from 2018-08-01 through 2028-07-31: 2,905 hours
2028-08-01 through 2028-08-01: 5 $
  Demand reduction value: 50 kWh × $29.00/kW-year ÷ 290 hours = 5 $
    Net injections in 5 hours, 14:00 to 19:00 on non-holiday weekdays, 24 June through 15 September: 50 kWh
    Hourly rate: $29.00/kW-year ÷ 290 hours = 0.1 $/kWh
      Rate in effect, the lock having ended on 2028-08-01: 29 $/kW-year
      Eligible hours from 2028-01-01 through 2028-12-31: 290 hours
`)
}

func TestDRVInputs(t *testing.T) {
	testRefusals(t, unchanged, []refusal{
		{"a newer project needs the yearly rate", func(in *Input) { in.Rates.DRVPerKWYear = nil }, rule.ErrMissing, "rates.drv_per_kw_year"},
		{"an older one needs the monthly rate", all(older, func(in *Input) { in.Rates.DRVPerKWMonth = nil }), rule.ErrMissing, "rates.drv_per_kw_month"},
		{"a locked rate reaches back to the eligibility date", func(in *Input) { in.Rates.DRVPerKWYear = dated("2018-07-28 60") }, rule.ErrMissing, "rates.drv_per_kw_year"},
		{"the newer rate is given one way", func(in *Input) { in.Rates.DRVPerKWh = flat("0.2") }, rule.ErrInvalid, "rates.drv_per_kwh"},
	})
}

func TestDRVHoursAreKnownInAnyYear(t *testing.T) {
	// 1999 and 2075 each have 60 weekdays in season, less two holidays.
	for _, year := range []int{1999, 2075} {
		spec.Is(t, "the count of hours", countHours(drvHours, newYear(year), newYear(year+1)), 58*5)
	}
}
