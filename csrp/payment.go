package csrp

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/demand"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/performance"
)

// Rates are the program's rates, in dollars, from the company's statement. Each is
// required where it is used: the voluntary option needs no reservation rate, and a
// season without an unplanned event no rate for one.
type Rates struct {
	ReservationPerKWMonth decimal.NullDecimal `json:"reservation_per_kw_month"`
	PlannedPerKWh         decimal.NullDecimal `json:"planned_per_kwh"`
	UnplannedPerKWh       decimal.NullDecimal `json:"unplanned_per_kwh"`
	// HigherReservationPerKWMonth, if given, replaces the reservation rate from the
	// month of the summer's planned event number HigherFromEvent.
	HigherReservationPerKWMonth decimal.NullDecimal `json:"higher_reservation_per_kw_month"`
	HigherFromEvent             int                 `json:"higher_from_event"`
}

// check records faulty rates, and those that are left out although the
// reservation or one of those kinds of event is to be paid.
func (r Rates) check(l *check.List, reservation bool, kinds ...EventKind) {
	rate := func(field string, d decimal.NullDecimal, needed bool) {
		if needed || d.Valid {
			l.Rate(field, citePayments, d)
		}
	}
	rate("rates.reservation_per_kw_month", r.ReservationPerKWMonth, reservation)
	rate("rates.planned_per_kwh", r.PlannedPerKWh, slices.Contains(kinds, Planned) || slices.Contains(kinds, Test))
	rate("rates.unplanned_per_kwh", r.UnplannedPerKWh, slices.Contains(kinds, Unplanned))
	rate("rates.higher_reservation_per_kw_month", r.HigherReservationPerKWMonth, r.HigherFromEvent != 0)
	if r.HigherReservationPerKWMonth.Valid {
		l.Positive("rates.higher_from_event", citePayments, exact.Int(r.HigherFromEvent))
	}
}

func (r Rates) isHigher(plannedEvents int) bool {
	return r.HigherReservationPerKWMonth.Valid && plannedEvents >= r.HigherFromEvent
}

func (r Rates) reservation(plannedEvents int) decimal.Decimal {
	if r.isHigher(plannedEvents) {
		return r.HigherReservationPerKWMonth.Decimal
	}
	return r.ReservationPerKWMonth.Decimal
}

// ReservationPayment returns one month's payment for standing ready: contracted
// kW × the rate × the month's performance factor. plannedEvents counts the
// summer's up to the month's end, and may select the higher rate. For kW that change
// within a month, see [Readings.PartMonth].
//
// Rule 62.8 to 62.10 (assumed).
func ReservationPayment(contractedKW, factor decimal.Decimal, plannedEvents int, rates Rates) (decimal.Decimal, error) {
	var l check.List
	l.Positive("contracted_kw", "", contractedKW)
	demand.CheckFactor(&l, "factor", citeFactor, factor)
	l.NonNegative("planned_events", "", exact.Int(plannedEvents))
	rates.check(&l, true)
	if err := l.Err(); err != nil {
		return decimal.Decimal{}, err
	}
	step, err := performance.Reservation(contractedKW, rates.reservation(plannedEvents), factor)
	return step.Value.Decimal, err
}

// Energy is the performance payment for one event.
type Energy struct {
	// PaidKWh has a value for each hour.
	PaidKWh    []decimal.Decimal
	RatePerKWh decimal.Decimal
	Amount     decimal.Decimal
}

// PerformancePayment returns each hour's positive portfolio relief × the rate for
// that kind of event. A test is paid at the planned rate, and each of its hours
// up to the contracted kW. The factor and its floor play no part.
//
// Rule 62.8 to 62.10 (assumed).
func PerformancePayment(kind EventKind, reliefKW []decimal.Decimal, contractedKW decimal.Decimal, rates Rates) (Energy, error) {
	var l check.List
	kind.checkRelief(&l, reliefKW, contractedKW)
	rates.check(&l, false, kind)
	if err := l.Err(); err != nil {
		return Energy{}, err
	}
	rate, limitKW := rates.energy(kind, contractedKW)
	paid, err := performance.PaidKWh(reliefKW, limitKW)
	return Energy{paid, rate, exact.Sum(paid...).Mul(rate)}, err
}

// energy returns the rate for that kind of event, and any limit on an hour's kW.
func (r Rates) energy(kind EventKind, contractedKW decimal.Decimal) (rate decimal.Decimal, limitKW decimal.NullDecimal) {
	if kind == Unplanned {
		return r.UnplannedPerKWh.Decimal, limitKW
	}
	return r.PlannedPerKWh.Decimal, decimal.NullDecimal{Decimal: contractedKW, Valid: kind == Test}
}

// A LateMeter is a meter that the company did not install in time.
type LateMeter struct {
	// ID names the account, which need not be among those settled yet.
	ID        string          `json:"id"`
	PledgedKW decimal.Decimal `json:"pledged_kw"`
	// From and Through are the months that the delay cost. The host gives them,
	// since the time allowed is in a part of the rule that we do not hold.
	From    calendar.Month `json:"from"`
	Through calendar.Month `json:"through"`
	// Excused reports a delay beyond the company's control.
	Excused bool `json:"excused"`
}

func (m LateMeter) check(l *check.List) {
	l.Positive("pledged_kw", citeLostReservation, m.PledgedKW)
	l.Add("", "", performance.Months{From: m.From, Through: m.Through}.Check(CapabilityPeriod()))
}

func (m LateMeter) lost(month calendar.Month) bool {
	return !m.Excused && inSeason(month) && !month.Before(m.From) && !month.After(m.Through)
}

// LostReservationPayment returns what the company owes for one month of the
// capability period because it missed a meter's installation without excuse. The
// amount is assumed: pledged kW × the ordinary reservation rate, with no factor.
//
// Rule 62.2 Lost Reservation Payment, leaf 263.17.
func LostReservationPayment(meter LateMeter, month calendar.Month, rates Rates) (decimal.Decimal, error) {
	var l check.List
	meter.check(&l)
	demand.CheckMonth(&l, "month", month)
	rates.check(&l, true)
	if err := l.Err(); err != nil || !meter.lost(month) {
		return decimal.Decimal{}, err
	}
	return meter.PledgedKW.Mul(rates.ReservationPerKWMonth.Decimal), nil
}
