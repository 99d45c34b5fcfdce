package vder

import (
	"testing"

	"github.com/ratebook-go/ratebook/rule"
)

func csrpFrom(day string) edit { return func(in *Input) { in.Project.CSRPFrom = date(day) } }

func TestDRVOlder(t *testing.T) {
	revised := func(in *Input) { in.Rates.DRVPerKWMonth = dated("2018-07-26 3.1 2018-07-27 6.2 2019-07-22 9.3") }
	testCredits(t, DRV, older, []creditCase{
		{"40.2.3.1.iv the mean of the ten peak hours earns the monthly rate", func(in *Input) { in.PeakEstimates[3].KW = given("0") }, "450"}, // 90 × 5
		{"40.2.3.1.iv the rate of the eligibility date is locked", revised, "310"},
		{"40.2.3.1.iv after three years it follows the rate in effect", all(revised, interconnected("2016-07-11")), "620"}, // (10 × 310 + 11 × 620 + 10 × 930) ÷ 31
		{"40.2.3.1.iv the lock holds up to its anniversary", all(revised, interconnected("2016-08-01")), "310"},
		{"one plain rate is the same on both sides of it", interconnected("2016-07-11"), "500"},
		{"40.2.3.1.iv a project that gets the MTC gets no DRV", massMarket, "0"},
		{"40.2.3.1.iv one that cannot get the MTC keeps the DRV", all(massMarket, under(Provision111)), "500"},
		{"40.2.3.1.iv a CDG project's whole DRV is priced", cdg, "500"},
		{"40.2.3.1.iv it ends on joining the CSRP", all(revised, csrpFrom("2019-07-11")), "100"},
		{"40.2.8 an older project may elect the newer DRV", all(revised, func(in *Input) { in.Project.NewerComponentsFrom = date("2019-07-29") }), "310"}, // 310 × 28/31 + 3 days × $10
	})
}

func TestDRVNewer(t *testing.T) {
	// A day's five hours earn 50 kWh × $0.20 = $10. The ten years from 1 August
	// 2018 have 581 working days in season.
	tenYearsOn := all(reads("2028-07-31 2028-08-03"), func(in *Input) { in.Rates.DRVPerKWYear = dated("2018-01-01 58.1 2028-01-01 29 2028-08-02 87") })
	testCredits(t, DRV, unchanged, []creditCase{
		{"40.2.3.1.iv working days from 24 June through 15 September", reads("2019-05-01 2019-07-01 2019-08-01 2019-09-01 2019-10-01 2019-11-01"), "50 220 220 90 0"},
		{"40.2.3.1.iv 15 September is the last day", reads("2020-09-15 2020-09-16 2020-09-17"), "10 0"},
		{"40.2.3.1.iv to the letter it pays a tenth", func(in *Input) { in.Readings.DRVSpread = SpreadOneYear }, "22"},
		{"40.2.3.1.iv a statement's hourly rate is used as it is", func(in *Input) { in.Rates.DRVPerKWYear, in.Rates.DRVPerKWh = nil, flat("0.3") }, "330"},
		{"40.2.3.1.iv after ten years, the rate and hours then in effect", tenYearsOn, "30"},                                                        // 10 + 50 × 29/290 + 50 × 87/290
		{"each later year has its own hours", all(reads("2036-09-15 2037-06-25"), func(in *Input) { in.Rates.DRVPerKWYear = flat("1711") }), "585"}, // 50 × 1,711/290 + 50 × 1,711/295
		{"40.2.3.1.iv a mass-market project gets it", massMarket, "220"},
		{"40.2.3.1.iv it ends on joining the CSRP", csrpFrom("2019-07-03"), "20"},
		{"no rate is needed in winter", all(reads("2019-12-01 2020-01-01"), func(in *Input) { in.Rates = Rates{} }), "0"},
	})
	wantText(t, working(lineOf(t, settle(t, tenYearsOn), PartyHost, CodeDRV).Working[:2], ""),
		`2028-07-31 through 2028-07-31: 10 $
  DRV: 50 kWh × $58.10/kW-year × 10 years ÷ 2,905 hours = 10 $
    Net injections in 5 hours, 14:00 to 19:00 on non-holiday weekdays, 24 June through 15 September: 50 kWh
    Hourly rate: $58.10/kW-year × 10 years ÷ 2,905 hours = 0.2 $/kWh
      Rate, fixed as of the eligibility date: 58.1 $/kW-year
      Eligible hours from 2018-08-01 through 2028-07-31: 2,905 hours
2028-08-01 through 2028-08-01: 5 $
  DRV: 50 kWh × $29.00/kW-year ÷ 290 hours = 5 $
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
