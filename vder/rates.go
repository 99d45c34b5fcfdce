package vder

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// Rates are the amounts of the statements that the company files. A rate is
// required where the project can earn its component in the run, and only there.
// A locked rate is the amount that was in effect on the eligibility date, or on the
// day of an opt-in, so a dated list for it must reach back to that day.
//
// The statement asks for review of an amount that looks a thousand times too high,
// and of a dated capacity rate that is two months old, or under Alternative 2 a year.
//
// Rule 40.2.6, leaf 220.8.
type Rates struct {
	// CapacityPerKWh is the rate of the project's first election, if that is
	// Alternative 1 or 2. To change or compare elections, give the rate of each
	// under its own name.
	CapacityPerKWh  Rate `json:"capacity_per_kwh,omitempty"`
	Capacity1PerKWh Rate `json:"capacity_1_per_kwh,omitempty"`
	Capacity2PerKWh Rate `json:"capacity_2_per_kwh,omitempty"`
	// CapacityPerKWMonth is the rate of Alternative 3.
	CapacityPerKWMonth  Rate `json:"capacity_per_kw_month,omitempty"`
	EnvironmentalPerKWh Rate `json:"environmental_per_kwh,omitempty"`
	// DRVPerKWMonth is an older project's rate. A newer project needs either
	// DRVPerKWYear or, as a statement may show it, DRVPerKWh. Under other [Terms],
	// an older project may have DRVPerKWYear too, and is paid a twelfth each month.
	DRVPerKWMonth Rate `json:"drv_per_kw_month,omitempty"`
	DRVPerKWYear  Rate `json:"drv_per_kw_year,omitempty"`
	DRVPerKWh     Rate `json:"drv_per_kwh,omitempty"`
	// The LSRV rate is given by the month or by the year.
	LSRVPerKWMonth Rate `json:"lsrv_per_kw_month,omitempty"`
	LSRVPerKWYear  Rate `json:"lsrv_per_kw_year,omitempty"`
	// MTCPerKWh holds the rates of the project's tranche, by service class.
	MTCPerKWh             map[string]Rate `json:"mtc_per_kwh,omitempty"`
	CommunityCreditPerKWh Rate            `json:"community_credit_per_kwh,omitempty"`
}

// A Rate is the amounts that a rate has had, earliest first. Each holds until
// the next begins. An empty Rate was left out.
//
// In JSON it is a plain amount, or a list such as
// [{"from": "2019-06-01", "amount": "0.0934"}].
type Rate []DatedAmount

// A DatedAmount is a rate's amount from one day on.
type DatedAmount struct {
	// From may be left out of the first amount, which then has always held.
	From   calendar.Date
	Amount decimal.Decimal
}

// FlatRate returns the rate that is amount on every day.
func FlatRate(amount decimal.Decimal) Rate { return Rate{{Amount: amount}} }

type storedAmount struct {
	From   calendar.Date `json:"from,omitzero"`
	Amount *exact.Stored `json:"amount"`
}

// MarshalJSON writes r as a list.
func (r Rate) MarshalJSON() ([]byte, error) {
	list := make([]storedAmount, len(r))
	for i, a := range r {
		list[i] = storedAmount{a.From, &exact.Stored{Value: a.Amount}}
	}
	return json.Marshal(list)
}

// UnmarshalJSON reads a plain amount or a list. Null is a rate left out.
func (r *Rate) UnmarshalJSON(data []byte) error {
	list := []storedAmount{{}}
	d := json.NewDecoder(bytes.NewReader(data))
	d.DisallowUnknownFields()
	var err error
	if data = bytes.TrimSpace(data); bytes.HasPrefix(data, []byte("[")) || string(data) == "null" {
		err = d.Decode(&list)
	} else {
		err = d.Decode(&list[0].Amount)
	}
	var l check.List
	if err != nil {
		l.Invalid("", "", `must be an amount, or a list of {"from", "amount"}: `+err.Error())
		return l.Err()
	}
	var rate Rate
	for i, a := range list {
		if a.Amount == nil {
			l.Missing(check.Index("", i)+".amount", "")
			return l.Err()
		}
		rate = append(rate, DatedAmount{a.From, a.Amount.Value})
	}
	*r = rate
	return nil
}

// on returns the amount in effect on day.
func (r Rate) on(day calendar.Date) (DatedAmount, bool) {
	for _, a := range slices.Backward(r) {
		if !a.From.After(day) {
			return a, true
		}
	}
	return DatedAmount{}, false
}

// A namedRate is a rate with its place in a case file, its unit, and the most that
// it plausibly is.
type namedRate struct {
	field string
	Rate
	unit    statement.Unit
	ceiling decimal.Decimal
}

func (n namedRate) given() bool { return len(n.Rate) > 0 }

// or returns other if that was given, and otherwise n.
func (n namedRate) or(other namedRate) namedRate {
	if other.given() {
		return other
	}
	return n
}

// rateSet is [Rates] with each rate named.
type rateSet struct {
	capacity, capacity1, capacity2, capacity3, environmental namedRate
	drvMonthly, drvYearly, drvHourly                         namedRate
	lsrvMonthly, lsrvYearly, communityCredit                 namedRate
}

func (r *Rates) named() rateSet {
	const kWh, month, year = statement.DollarsPerKWh, statement.DollarsPerKWMonth, statement.DollarsPerKWYear
	return rateSet{
		capacity:        namedRate{"rates.capacity_per_kwh", r.CapacityPerKWh, kWh, ceilingPerKWh},
		capacity1:       namedRate{"rates.capacity_1_per_kwh", r.Capacity1PerKWh, kWh, ceilingPerKWh},
		capacity2:       namedRate{"rates.capacity_2_per_kwh", r.Capacity2PerKWh, kWh, ceilingPerOnPeakKWh},
		capacity3:       namedRate{"rates.capacity_per_kw_month", r.CapacityPerKWMonth, month, ceilingPerKWMonth},
		environmental:   namedRate{"rates.environmental_per_kwh", r.EnvironmentalPerKWh, kWh, ceilingPerKWh},
		drvMonthly:      namedRate{"rates.drv_per_kw_month", r.DRVPerKWMonth, month, ceilingPerKWMonth},
		drvYearly:       namedRate{"rates.drv_per_kw_year", r.DRVPerKWYear, year, ceilingPerKWYear},
		drvHourly:       namedRate{"rates.drv_per_kwh", r.DRVPerKWh, kWh, ceilingPerOnPeakKWh},
		lsrvMonthly:     namedRate{"rates.lsrv_per_kw_month", r.LSRVPerKWMonth, month, ceilingPerKWMonth},
		lsrvYearly:      namedRate{"rates.lsrv_per_kw_year", r.LSRVPerKWYear, year, ceilingPerKWYear},
		communityCredit: namedRate{"rates.community_credit_per_kwh", r.CommunityCreditPerKWh, kWh, ceilingPerKWh},
	}
}

func (r *Rates) mtc(class string) namedRate {
	return namedRate{"rates.mtc_per_kwh." + class, r.MTCPerKWh[class], statement.DollarsPerKWh, ceilingPerKWh}
}

// given returns, once each, the rates of s and the MTC rates of r that were not
// left out.
func (s rateSet) given(r *Rates) []namedRate {
	all := []namedRate{s.capacity1, s.capacity2, s.capacity3, s.environmental, s.drvMonthly, s.drvYearly, s.drvHourly, s.lsrvMonthly, s.lsrvYearly, s.communityCredit}
	if s.capacity.field != s.capacity1.field && s.capacity.field != s.capacity2.field {
		all = slices.Insert(all, 0, s.capacity)
	}
	for _, class := range slices.Sorted(maps.Keys(r.MTCPerKWh)) {
		all = append(all, r.mtc(class))
	}
	return slices.DeleteFunc(all, func(n namedRate) bool { return !n.given() })
}

func (r *Rates) check(l *check.List) {
	for _, rate := range r.named().given(r) {
		for i, a := range rate.Rate {
			field := rate.field
			if len(rate.Rate) > 1 {
				field = check.Index(field, i)
			}
			l.NonNegative(field, "", a.Amount)
			optionalDate(l, field+".from", a.From)
			if i > 0 && !a.From.After(rate.Rate[i-1].From) {
				l.Invalid(field+".from", "", "must be a day after that of the amount before it")
			}
		}
	}
	if len(r.DRVPerKWYear) > 0 && len(r.DRVPerKWh) > 0 {
		l.Invalid("rates.drv_per_kwh", citeDRV, "is given with drv_per_kw_year; give one of them")
	}
	if len(r.LSRVPerKWYear) > 0 && len(r.LSRVPerKWMonth) > 0 {
		l.Invalid("rates.lsrv_per_kw_year", citeLSRV, "is given with lsrv_per_kw_month; give one of them")
	}
}

// rateOn returns the amount that rate had on day, which the settlement needs.
func (r *run) rateOn(rate namedRate, day calendar.Date, cite rule.Cite) decimal.Decimal {
	r.use(rate.field)
	a, ok := rate.on(day)
	switch {
	case !rate.given():
		r.missing(rate.field, cite, "is required, as the project can earn this component in the run")
	case !ok:
		r.missing(rate.field, cite, fmt.Sprintf("needs the amount in effect on %v, but begins on %v", day, rate.Rate[0].From))
	}
	return a.Amount
}
