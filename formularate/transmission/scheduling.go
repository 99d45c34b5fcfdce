package transmission

import (
	"fmt"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/statement"
)

// SchedulingRate returns the dollars per kW-month for Scheduling, System Control
// and Dispatch Service: the year's load dispatching cost / (all network loads +
// all firm reservations) / 12. As in Attachment E-1, a year has one rate.
//
// Schedule 21 Sch. 1.
func SchedulingRate(rates Rates) (decimal.Decimal, error) {
	var l check.List
	rates.checkScheduling(&l)
	if err := l.Err(); err != nil {
		return decimal.Decimal{}, err
	}
	return rates.schedulingRate().Value.Decimal, nil
}

func (r Rates) checkScheduling(l *check.List) {
	l.Rate("rates.load_dispatching_cost", citeScheduling, r.LoadDispatchingCost)
	l.Positive("rates.network_load_kw", citeScheduling, r.NetworkLoadKW)
	l.Rate("rates.firm_reserved_kw", citeScheduling, r.FirmReservedKW)
}

func (r Rates) schedulingRate() statement.Step {
	cost, reserved := r.LoadDispatchingCost.Decimal, r.FirmReservedKW.Decimal
	return value("Monthly rate",
		fmt.Sprintf("%s load dispatching / (%s network load + %s firm reservations) / 12", exact.Dollars(cost), showKW(r.NetworkLoadKW), showKW(reserved)),
		twelfth(exact.Div(cost, r.NetworkLoadKW.Add(reserved))), statement.DollarsPerKWMonth, citeScheduling)
}

// ScheduledUse is what one customer had scheduled in a month.
type ScheduledUse struct {
	Month calendar.Month
	// NetworkLoadKW is the twelve-month average, [Share.LoadKW].
	NetworkLoadKW decimal.Decimal
	Reservations  []Reservation
	// Excesses is the customer's [UnauthorizedUse] on all its paths.
	Excesses []Excess
	Readings Readings
}

// SchedulingCharge returns the [SchedulingRate] × the sum of a customer's average
// network load, its firm reservations, and what it used without a reservation.
//
// A firm reservation counts for the part of the month's days that it covers, and
// so does each day's highest unreserved use, which § 3 makes chargeable. The
// schedule gives no quantity for non-firm service, which therefore pays nothing.
// [Readings.Scheduled] counts reservations in other ways.
//
// Schedule 21 Sch. 1.
func SchedulingCharge(rates Rates, use ScheduledUse) (Charge, error) {
	var l check.List
	rates.checkScheduling(&l)
	checkMonth(&l, "month", use.Month)
	l.NonNegative("network_load_kw", citeScheduling, use.NetworkLoadKW)
	checkReservations(&l, "reservations", use.Reservations)
	checkExcesses(&l, "excesses", use.Excesses)
	readingsTable.Check(&l, use.Readings)
	if err := l.Err(); err != nil {
		return Charge{}, err
	}
	return rates.schedulingCharge(use), nil
}

func (r Rates) schedulingCharge(use ScheduledUse) Charge {
	var parts []statement.Step
	if use.NetworkLoadKW.IsPositive() {
		parts = append(parts, value("Rolling average Local Network Load", "", use.NetworkLoadKW, statement.KW, citeLoad))
	}
	days := use.Month.Days()
	parts = append(parts, use.reserved()...)
	for _, e := range excessesIn(use.Excesses, use.Month) {
		parts = append(parts, value("Unreserved use of "+e.Path+" on "+e.Day.String(), fmt.Sprintf("%s × 1 / %d days", showKW(e.KW), days),
			exact.DivInt(e.KW, days), statement.KW, citeAncillary))
	}
	var kw decimal.Decimal
	for _, p := range parts {
		kw = kw.Add(p.Value.Decimal)
	}
	rate := r.schedulingRate()
	formula := showKW(kw) + " × " + exact.Dollars(rate.Value.Decimal)
	c := Charge{Cite: citeScheduling, Summary: "Scheduling and dispatch of " + formula + " per kW-month."}
	c.add(dollars("Scheduling charge", formula, kw.Mul(rate.Value.Decimal), citeScheduling,
		rate, value("Load scheduled", "", kw, statement.KW, citeScheduling, parts...)))
	return c
}

// counts reports whether a reservation pays for scheduling within span.
func (s Scheduled) counts(r Reservation, span calendar.Span) bool {
	return (r.Service == Firm || s == ScheduledNonFirmToo) && r.span().Overlaps(span)
}

// reserved returns the kW for which the reservations count.
func (use ScheduledUse) reserved() []statement.Step {
	var parts []statement.Step
	month := use.Month.Span()
	counted := only(inOrder(use.Reservations), func(r Reservation) bool { return use.Readings.Scheduled.counts(r, month) })
	var highest decimal.Decimal
	for _, r := range counted {
		held := r.span().Intersect(month)
		n, of, unit := daysOf(held), use.Month.Days(), "days"
		if r.Term == Hourly {
			n, of, unit = int(held.Duration()/time.Hour), int(month.Duration()/time.Hour), "hours"
		}
		parts = append(parts, value(r.label(), fmt.Sprintf("%s × %d / %d %s", showKW(r.KW), n, of, unit),
			exact.DivInt(r.KW.Mul(exact.Int(n)), of), statement.KW, citeScheduling))
		if use.Readings.Scheduled == ScheduledFirmHighest {
			highest = decimal.Max(highest, reservedAt(counted, held.Start))
		}
	}
	if highest.IsPositive() {
		return []statement.Step{value("Highest firm capacity reserved on any day", "", highest, statement.KW, citeScheduling)}
	}
	return parts
}
