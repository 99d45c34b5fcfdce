package curtail

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/notes"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// A Customer takes part in the rider.
type Customer struct {
	ID string `json:"id"`
	// Load is the metered demand or energy. It must cover the hours of each
	// curtailment and the same hours of its baseline day, unless
	// [Input.Unmeasured] lets a gap pass.
	Load interval.Series `json:"load"`
	// BaseEnergyPerKWh is the energy rate of the customer's own tariff. Where
	// that varies by the hour, give HourlyBaseEnergy in its place.
	BaseEnergyPerKWh decimal.NullDecimal `json:"base_energy_per_kwh"`
	HourlyBaseEnergy interval.Series     `json:"hourly_base_energy" channel:"price"`
	// ISODRHours holds the start of each hour in which ISO-NE's own demand
	// response program called on the customer. Its curtailment in such an hour is
	// zero for every purpose: it earns nothing and is not added back to any load.
	// [Readings.ISODRBaseline] says whether such an hour can be a baseline.
	//
	// Load Response Rider, Rates (5).
	ISODRHours []time.Time `json:"iso_dr_hours"`
	// From and Through, if given, are its first and last days on the rider.
	From    calendar.Date `json:"from"`
	Through calendar.Date `json:"through"`

	// The fields below are optional, and serve only [CheckCustomer].

	RateClass RateClass `json:"rate_class"`
	// OtherProgram says whether it is in another of the utility's load management
	// programs or riders.
	OtherProgram *bool `json:"other_program"`
	// OneHourNotice says whether it can curtail on an hour's notice.
	OneHourNotice *bool `json:"one_hour_notice"`
	// CurtailableKW is what the utility judges it able to curtail in each hour.
	CurtailableKW decimal.NullDecimal `json:"curtailable_kw"`
}

// A RateClass is the rate on which a customer takes service. The zero RateClass
// means "left out".
type RateClass uint8

// The two rates that the rider is open to, and any other.
const (
	Rate6365 RateClass = iota + 1
	Rate70
	RateOther
)

var rateClassNames = enum.Names[RateClass]{"", "63/65", "70", "other"}

// UnmarshalText reads the form of [RateClass.String], and also "63", "65" and
// "Rate 70".
func (r *RateClass) UnmarshalText(text []byte) error {
	name := strings.TrimPrefix(strings.Join(strings.Fields(strings.ToLower(string(text))), ""), "rate")
	if name == "63" || name == "65" {
		name = Rate6365.String()
	}
	return rateClassNames.Unmarshal(r, []byte(name))
}

// CheckCustomer reports each condition of joining that c fails: it must be on
// Rate 63/65 or 70 and in no other load management program of the utility, and be
// able to curtail 500 kW or more on an hour's notice. A condition whose field was
// left out is not checked, and a statement says so.
//
// Load Response Rider, Applicable.
func CheckCustomer(c Customer) error {
	var l check.List
	if c.RateClass != 0 && check.Choice(&l, "rate_class", rateClassNames, c.RateClass) && c.RateClass == RateOther {
		l.Ineligible("rate_class", citeRateClass, "the rider is only for Rate 63/65 and Rate 70")
	}
	if c.OtherProgram != nil && *c.OtherProgram {
		l.Ineligible("other_program", citeRateClass, "the customer may not be in another of the utility's load management programs")
	}
	if c.OneHourNotice != nil && !*c.OneHourNotice {
		l.Ineligible("one_hour_notice", citeReadiness, "the customer must be able to curtail on an hour's notice")
	}
	if kw := c.CurtailableKW; kw.Valid && l.Rate("curtailable_kw", citeMinimum, kw) && kw.Decimal.LessThan(minimumKW) {
		l.Ineligible("curtailable_kw", citeMinimum, exact.Show(kw.Decimal)+" kW is below the minimum of "+exact.Show(minimumKW)+" kW")
	}
	return l.Err()
}

func (c *Customer) check() error {
	var l check.List
	l.Add("", "", CheckCustomer(*c))
	checkIfGiven(&l, "load", citeLevel, c.Load)
	checkPrices(&l, "hourly_base_energy", c.HourlyBaseEnergy)
	if c.BaseEnergyPerKWh.Valid && l.Rate("base_energy_per_kwh", citeEnergy, c.BaseEnergyPerKWh) && !c.HourlyBaseEnergy.IsZero() {
		l.Invalid("hourly_base_energy", citeEnergy, "cannot be given with base_energy_per_kwh")
	}
	for i, t := range c.ISODRHours {
		l.Hour(check.Index("iso_dr_hours", i), t)
	}
	if !c.Through.IsZero() && c.Through.Before(c.From) {
		l.Invalid("through", "", fmt.Sprintf("customer %q leaves after %v, before it joins on %v", c.ID, c.Through, c.From))
	}
	return l.Err()
}

func (c *Customer) takesPartOn(day calendar.Date) bool {
	return !day.Before(c.From) && (c.Through.IsZero() || !day.After(c.Through))
}

func (c *Customer) inISOProgram(hour time.Time) bool {
	return slices.ContainsFunc(c.ISODRHours, hour.Equal)
}

// uncheckedCustomers returns a note for each condition of joining that some
// customer gave no field for.
func uncheckedCustomers(customers []*participant) []statement.Note {
	var list []statement.Note
	for _, condition := range []struct {
		what, field string
		cite        rule.Cite
		leftOut     func(*participant) bool
	}{
		{"The rate class", "rate_class", citeRateClass, func(c *participant) bool { return c.RateClass == 0 }},
		{"Being in no other program", "other_program", citeRateClass, func(c *participant) bool { return c.OtherProgram == nil }},
		{"Readiness on an hour's notice", "one_hour_notice", citeReadiness, func(c *participant) bool { return c.OneHourNotice == nil }},
		{"The minimum for joining", "curtailable_kw", citeMinimum, func(c *participant) bool { return !c.CurtailableKW.Valid }},
	} {
		var ids []string
		for _, c := range customers {
			if condition.leftOut(c) {
				ids = append(ids, c.ID)
			}
		}
		text := condition.what + " was not checked, as " + condition.field + " was left out for these customers"
		list = append(list, notes.About(statement.NotChecked, condition.cite, text, ids)...)
	}
	return list
}
