package vder

import (
	"fmt"
	"time"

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
// years from interconnection, and then reset to the rate of that day
// ([Readings.OlderDRV]). An on-site project that receives the MTC gets none, and
// [Settle] pays none to a mass-market satellite.
//
// A newer project is paid its net injections from 14:00 to 19:00 on non-holiday
// weekdays, 24 June through 15 September, × an hourly rate. For ten years from
// interconnection that rate is the $/kW-year of the eligibility date, spread
// over the eligible hours between those two days; see [Readings.DRVSpread] and
// [Readings.Holidays]. Afterward it is the $/kW-year in effect ÷ the eligible hours
// of that calendar year.
//
// A generator that opts in locks the rate of that day in place of the eligibility
// date's. A project that joins the Commercial System Relief Program gets no more.
//
// Rule 40.2.3.1.iv.
func DRV(in Input) ([]Credit, error) { return credits(&in, (*run).drv) }

func (r *run) drv(s *stretch) Credit {
	switch {
	case s.since(r.project.CSRPFrom):
		return r.inCSRP(citeDRV)
	case r.newer(s):
		return r.drvByTheHour(s)
	case r.project.Kind != CDG && r.withoutMTC() == "":
		return nothing(citeDRV, "A mass-market project receives the MTC in place of the DRV.")
	}
	k := r.lock(r.rates.drvMonthly, olderDRVLockYears, citeDRV)
	if r.in.Terms.Name != "" && !k.rate.given() {
		k.rate = k.rate.or(r.rates.drvYearly)
	}
	k.resets = r.in.Readings.OlderDRV == DRVResetOnce
	return r.onCompanyPeak(s, nameDRV, k)
}

func (r *run) inCSRP(cite rule.Cite) Credit {
	return nothing(cite, "The project gave up the DRV and the LSRV for the Commercial System Relief Program on "+r.project.CSRPFrom.String()+".")
}

// onCompanyPeak prices an older project's DRV or LSRV.
func (r *run) onCompanyPeak(s *stretch, what string, k lock) Credit {
	k.holds(s)
	rate, why := r.lockedRate(k, s)
	return r.perKWMonth(s, k.cite, what, r.peakKW(s, companyPeak), step(why, rate, k.rate.unit, k.cite))
}

func (r *run) drvByTheHour(s *stretch) Credit {
	k, hours := r.lock(r.rates.drvYearly.or(r.rates.drvHourly), newerDRVLockYears, citeDRV), r.paidHours(drvHours, r.in.Terms.drv())
	locked := k.holds(s)
	if !locked {
		s.before(newYear(s.from.Year() + 1))
	}
	kWh, ok := r.injectedIn(s, hours)
	if !ok {
		return nothing(citeDRV, hours.none())
	}
	rate, why := r.lockedRate(k, s)
	if k.rate.unit == statement.DollarsPerKWh {
		return perKWh(citeDRV, nameDRV, kWh, why, rate)
	}
	yearly := step(why, rate, statement.DollarsPerKWYear, citeDRV)
	if !locked {
		year := s.from.Year()
		return hours.spread(yearly, 1, newYear(year), newYear(year+1)).pay(kWh)
	}
	if r.lockedDRV == nil {
		years := newerDRVLockYears
		if r.in.Readings.DRVSpread == SpreadOneYear {
			years = 1
		}
		r.lockedDRV = hours.spread(yearly, years, r.project.InterconnectionDate, k.until)
	}
	return r.lockedDRV.pay(kWh)
}

// An hourlyDRV is dollars per kW over hours, kept apart so as to divide last.
type hourlyDRV struct {
	perKW   decimal.Decimal
	hours   int
	working statement.Step
}

// spread divides some years of a rate among the eligible hours between two days.
// Those days hold the stretch that is being priced, so there is such an hour.
func (h *paidHours) spread(yearly statement.Step, years int, from, until calendar.Date) *hourlyDRV {
	perKW, hours := yearly.Value.Decimal.Mul(exact.Int(years)), countHours(h.Window, from, until)
	formula := exact.Dollars(yearly.Value.Decimal) + "/kW-year"
	if years > 1 {
		formula += fmt.Sprintf(" × %d years", years)
	}
	formula += " ÷ " + exact.Show(exact.Int(hours)) + " hours"
	eligible := step("Eligible hours from "+from.String()+" through "+until.AddDays(-1).String(), exact.Int(hours), statement.Hours, citeDRV)
	return &hourlyDRV{perKW, hours, derived("Hourly rate", formula, exact.DivInt(perKW, hours), statement.DollarsPerKWh, citeDRV, yearly, eligible)}
}

func (h *hourlyDRV) pay(kWh quantity) Credit {
	formula := exact.Show(kWh.Value.Decimal) + " kWh × " + h.working.Formula
	return worked(citeDRV, nameDRV, formula, exact.DivInt(kWh.Value.Decimal.Mul(h.perKW), h.hours), kWh, h.working)
}

func newYear(year int) calendar.Date { return calendar.NewDate(year, time.January, 1) }
