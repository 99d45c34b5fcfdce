package vder

import (
	"fmt"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// DRV returns the demand reduction value of each billing period.
//
// An older project is paid its mean net injection in the company's ten peak
// hours of the previous year × a monthly rate. That rate is fixed for three
// years from interconnection, and then follows the rate in effect. An on-site
// project that receives the MTC gets none, and [Settle] pays none to a
// mass-market satellite.
//
// A newer project is paid its net injections from 14:00 to 19:00 on non-holiday
// weekdays, 24 June through 15 September, × an hourly rate. For ten years from
// interconnection that rate is the $/kW-year of the eligibility date, spread
// over the eligible hours between those two days; see [DRVSpread]. Afterward it
// is the $/kW-year in effect ÷ the eligible hours of that calendar year.
//
// A project that joins the Commercial System Relief Program gets no more.
//
// Rule 40.2.3.1.iv.
func DRV(in Input) ([]Credit, error) { return credits(&in, (*run).drv) }

func (r *run) drv(s *stretch) Credit {
	switch {
	case s.since(r.project.CSRPFrom):
		return r.inCSRP(citeDRV)
	case r.newer(s):
		return r.drvByTheHour(s)
	case r.project.Kind != CDG && r.project.withoutMTC() == "":
		return nothing(citeDRV, "A mass-market project receives the MTC in place of the DRV.")
	}
	return r.onCompanyPeak(s, "DRV", r.lock(r.rates.drvMonthly, olderDRVLockYears, citeDRV))
}

func (r *run) inCSRP(cite rule.Cite) Credit {
	return nothing(cite, "The project gave up the DRV and the LSRV for the Commercial System Relief Program on "+r.project.CSRPFrom.String()+".")
}

// onCompanyPeak prices an older project's DRV or LSRV.
func (r *run) onCompanyPeak(s *stretch, what string, k lock) Credit {
	k.holds(s)
	rate, why := r.lockedRate(k, s)
	return r.perKWMonth(s, k.cite, what, r.peakKW(s.period, companyPeak), why, rate)
}

func (r *run) drvByTheHour(s *stretch) Credit {
	k := r.lock(r.rates.drvYearly, newerDRVLockYears, citeDRV)
	asFiled := r.rates.drvHourly.given()
	if asFiled {
		k.rate = r.rates.drvHourly
	}
	years, locked := 1, k.holds(s)
	spread := calendar.Between(r.project.InterconnectionDate, k.until)
	if !locked {
		s.before(newYear(s.from.Year() + 1))
		spread = calendar.WholeYear().Span(s.from.Year())
	} else if r.in.Readings.DRVSpread == SpreadTenYears {
		years = newerDRVLockYears
	}
	kWh, ok := r.injectedIn(s, &drvHours)
	if !ok {
		return nothing(citeDRV, "There is no eligible hour: the DRV pays for "+drvHours.text+".")
	}
	rate, why := r.lockedRate(k, s)
	if asFiled {
		return perKWh(citeDRV, "DRV", kWh, why, rate)
	}
	// The spread holds s, which has eligible hours, so there is at least one.
	hours := drvHours.count(spread, r.in.Readings.Holidays)
	total := rate.Mul(exact.Int(years))
	hourly := r.hourlyDRV
	if !locked || !hourly.Value.Valid {
		hourly = hourlyRate(total, years, hours, spread, step(why, rate, statement.DollarsPerKWYear, citeDRV))
		r.hourlyDRV = hourly
	}
	formula := exact.Show(kWh.Value.Decimal) + " kWh × " + hourly.Formula
	return worked(citeDRV, "DRV", formula, exact.DivInt(kWh.Value.Decimal.Mul(total), hours), kWh, hourly)
}

func hourlyRate(total decimal.Decimal, years, hours int, spread calendar.Span, yearly statement.Step) statement.Step {
	formula := exact.Dollars(yearly.Value.Decimal) + "/kW-year"
	if years > 1 {
		formula += fmt.Sprintf(" × %d years", years)
	}
	eligible := fmt.Sprintf("Eligible hours from %v through %v", calendar.DateOf(spread.Start), calendar.DateOf(spread.End).AddDays(-1))
	return derived("Hourly rate", formula+" ÷ "+exact.Show(exact.Int(hours))+" hours", exact.DivInt(total, hours), statement.DollarsPerKWh, citeDRV,
		yearly, step(eligible, exact.Int(hours), statement.Hours, citeDRV))
}
