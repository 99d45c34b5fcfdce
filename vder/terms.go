package vder

import (
	"cmp"
	"fmt"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/statement"
)

// Terms replace what Rule 40 prints, so that its method can settle a later filing
// or another utility's value stack. Whatever is left out stays as Rule 40 has it,
// and the zero Terms are Rule 40's own. The statement names the terms, and says
// that only Rule 40's method was applied to them.
type Terms struct {
	// Name says whose terms they are. It is required with any other field.
	Name string `json:"name"`

	// DRVFromHour and DRVUntilHour bound the clock hours that earn a newer
	// project's [DRV]: 16 and 20 are the four hours from 16:00. Give both or neither.
	DRVFromHour  *int `json:"drv_from_hour"`
	DRVUntilHour *int `json:"drv_until_hour"`
	// DRVFromDay and DRVThroughDay bound its season, within one calendar year.
	DRVFromDay    MonthDay `json:"drv_from_day"`
	DRVThroughDay MonthDay `json:"drv_through_day"`
	DRVDays       Days     `json:"drv_days"`

	// These do the same for [Capacity] Alternative 2, of either vintage.
	Capacity2FromHour   *int     `json:"capacity_2_from_hour"`
	Capacity2UntilHour  *int     `json:"capacity_2_until_hour"`
	Capacity2FromDay    MonthDay `json:"capacity_2_from_day"`
	Capacity2ThroughDay MonthDay `json:"capacity_2_through_day"`
	Capacity2Days       Days     `json:"capacity_2_days"`

	// CapacityLossFactor, such as 1.071, multiplies the capacity component under
	// any alternative. Leave it out where the filed rate already includes losses.
	CapacityLossFactor decimal.NullDecimal `json:"capacity_loss_factor"`
}

// A MonthDay is a day of every year, written "06-24". The zero MonthDay was left
// out.
type MonthDay string

// parse returns the month and the day, and false if d is malformed.
func (d MonthDay) parse() (time.Month, int, bool) {
	t, err := time.Parse("1-2", string(d))
	return t.Month(), t.Day(), err == nil
}

// Days says which days of a season count. The zero Days was left out.
type Days uint8

const (
	// WorkingDays leaves out weekends and [Readings.Holidays].
	WorkingDays Days = iota + 1
	// AllDays leaves out none.
	AllDays
)

var daysNames = enum.Names[Days]{"", "working", "all"}

// windowTerms are the fields of [Terms] for one component's hours.
type windowTerms struct {
	prefix              string
	fromHour, untilHour *int
	fromDay, throughDay MonthDay
	days                Days
}

func (t *Terms) drv() windowTerms {
	return windowTerms{"terms.drv_", t.DRVFromHour, t.DRVUntilHour, t.DRVFromDay, t.DRVThroughDay, t.DRVDays}
}

func (t *Terms) capacity2() windowTerms {
	return windowTerms{"terms.capacity_2_", t.Capacity2FromHour, t.Capacity2UntilHour, t.Capacity2FromDay, t.Capacity2ThroughDay, t.Capacity2Days}
}

func (t *Terms) check(l *check.List) {
	if t.Name == "" && *t != (Terms{}) {
		l.MissingBecause("terms.name", "", "is required, so that the statement can say whose terms were applied")
	}
	t.drv().check(l, drvHours)
	t.capacity2().check(l, newerOnPeak)
	if t.CapacityLossFactor.Valid {
		checkLossFactor(l, "terms.capacity_loss_factor", t.CapacityLossFactor.Decimal)
	}
}

func (t windowTerms) check(l *check.List, printed calendar.Window) {
	switch from, until := t.fromHour, t.untilHour; {
	case from == nil && until == nil:
	case from == nil:
		l.MissingBecause(t.prefix+"from_hour", "", "is required with the hour at which the window ends")
	case until == nil:
		l.MissingBecause(t.prefix+"until_hour", "", "is required with the hour at which the window starts")
	case l.Between(t.prefix+"from_hour", "", exact.Int(*from), 0, 23) && l.Between(t.prefix+"until_hour", "", exact.Int(*until), 1, 24) && *until <= *from:
		l.Invalid(t.prefix+"until_hour", "", fmt.Sprintf("the window ends at %d:00, which is not after its start at %d:00", *until, *from))
	}
	optionalChoice(l, t.prefix+"days", daysNames, t.days)
	readable := func(field string, d MonthDay) bool {
		if d == "" {
			return true
		}
		_, _, ok := d.parse()
		if !ok {
			l.Invalid(t.prefix+field, "", fmt.Sprintf(`%.40q is not a month and a day, such as "06-24"`, string(d)))
		}
		return ok
	}
	if from, through := readable("from_day", t.fromDay), readable("through_day", t.throughDay); from && through {
		s := t.over(printed).Season
		if cmp.Or(cmp.Compare(s.ThroughMonth, s.FromMonth), cmp.Compare(s.ThroughDay, s.FromDay)) < 0 {
			l.Invalid(t.prefix+"through_day", "", fmt.Sprintf("the season ends on %d %v, before it starts on %d %v", s.ThroughDay, s.ThroughMonth, s.FromDay, s.FromMonth))
		}
	}
}

// over returns a printed window with what t, which has been checked, replaces.
func (t windowTerms) over(w calendar.Window) calendar.Window {
	if t.fromHour != nil && t.untilHour != nil {
		w.FromHour, w.UntilHour = *t.fromHour, *t.untilHour
	}
	if t.fromDay != "" {
		w.Season.FromMonth, w.Season.FromDay, _ = t.fromDay.parse()
	}
	if t.throughDay != "" {
		w.Season.ThroughMonth, w.Season.ThroughDay, _ = t.throughDay.parse()
	}
	if t.days != 0 {
		w.BusinessDaysOnly = t.days == WorkingDays
	}
	return w
}

// head returns a statement that has its title, edition and readings.
func (r *run) head() statement.Statement {
	s := statement.Statement{Title: "National Grid Rule 40: value stack credits earned", Edition: edition, Direction: statement.ToParty}
	s.Readings = readingTable.InForce(r.in.Readings)
	switch name := r.in.Terms.Name; {
	case r.project.Compensation == PhaseOneNEM:
		s.Title, s.Readings = "National Grid Rule 40: Phase One NEM credits, in kWh", ledgerReadings.InForce(r.in.Readings)
	case name != "":
		r.use("terms")
		s.Title, s.Edition = "Value stack credits earned under the terms of "+name, "The method of "+edition+", applied under the terms of "+name
		r.note(statement.Remark, "", "Rule 40's method was applied under the terms of "+name+". Each clause cited is Rule 40's; the text of those terms was not consulted.")
	}
	if r.project.Name != "" {
		s.Title += ", " + r.project.Name
	}
	return s
}
