package transmission

import (
	"fmt"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/statement"
)

// A System is the use of Green Mountain's whole transmission system.
type System struct {
	// Load is all load on the system, as energy or demand. It must include the
	// generation that § 13.1 adds back to customers' loads.
	Load interval.Series `json:"load"`
	// PointToPointLoad is the part of Load that is served point to point. Leave
	// it out only if there is no such service.
	PointToPointLoad interval.Series `json:"point_to_point_load"`
	// LongTermFirm holds every customer's yearly firm reservations. One without a
	// path may stand for the sum of several.
	LongTermFirm []Reservation `json:"long_term_firm"`
	// FullPerKWMonth is Schedule 3's monthly rate, which tells an agreed price at
	// full cost from a discount. If it is left out, [Settle] takes it from the
	// [Rates], and elsewhere every agreed price is a discount.
	FullPerKWMonth decimal.NullDecimal `json:"full_per_kw_month"`
}

// A Peak is the system's highest firm usage in one month.
type Peak struct {
	// Hour is the start of the hour of highest load.
	Hour time.Time
	// KW is LoadKW − PointToPointKW + ReservedKW.
	KW                                 decimal.Decimal
	LoadKW, PointToPointKW, ReservedKW decimal.Decimal
	// Estimated reports whether the peak rests on estimated loads.
	Estimated bool
}

// SystemPeak returns a month's Transmission System Peak: the highest hourly load,
// less the point-to-point load in that hour, plus the long-term firm capacity
// reserved in it.
//
// The hour is chosen on total load, before the adjustments, and a tie goes to the
// earliest. A reservation agreed below [System.FullPerKWMonth] does not pay the full
// embedded cost, so it is not added. A hole anywhere in the month is an error.
//
// Where the System leaves out the customer's own reservations or point-to-point
// load, [Settle] counts them all the same, with a note for review.
//
// Schedule 21 § 13.2.
func SystemPeak(system System, month calendar.Month) (Peak, error) {
	peaks, err := system.checkedPeaks(month, 1)
	if err != nil {
		return Peak{}, err
	}
	return peaks[0], nil
}

// AnnualPeak returns the highest [SystemPeak] of the twelve months that end with
// month, and of equals the earliest. That of a December is the calendar year's,
// which is [Rates.AnnualPeakKW].
//
// Schedule 21 § 1.6.
func AnnualPeak(system System, month calendar.Month) (Peak, error) {
	peaks, err := system.checkedPeaks(month, rollMonths)
	if err != nil {
		return Peak{}, err
	}
	highest := peaks[0]
	for _, p := range peaks {
		if p.KW.GreaterThan(highest.KW) {
			highest = p
		}
	}
	return highest, nil
}

// checkedPeaks returns the peaks of the n months that end with month.
func (s System) checkedPeaks(month calendar.Month, n int) ([]Peak, error) {
	var l check.List
	checkMonth(&l, "month", month)
	s.check(&l)
	if err := l.Err(); err != nil {
		return nil, err
	}
	var peaks []Peak
	for m := range month.Add(1 - n).Through(month) {
		p, ok := s.peak(&l, m, new(ownService))
		if !ok {
			return nil, l.Err()
		}
		peaks = append(peaks, p)
	}
	return peaks, nil
}

func (s System) check(l *check.List) {
	const field = "system.long_term_firm"
	checkReservations(l, field, s.LongTermFirm)
	for i, r := range s.LongTermFirm {
		if r.Term != Yearly {
			l.Invalid(check.Index(field, i)+".term", citePeak, "must be yearly, since only long-term reservations count in the peak")
		}
	}
	if s.FullPerKWMonth.Valid {
		l.Positive("system.full_per_kw_month", citePeak, s.FullPerKWMonth.Decimal)
	}
}

func (s System) peak(l *check.List, month calendar.Month, own *ownService) (Peak, bool) {
	highest, ok := highestHour(l, "system.load", citePeak, s.Load, month.Span())
	if !ok {
		return Peak{}, false
	}
	p := Peak{Hour: highest.Start.In(calendar.Eastern()), LoadKW: highest.Value, Estimated: highest.Estimated}
	listed := only(s.LongTermFirm, func(r Reservation) bool { return r.span().Contains(p.Hour) })
	for _, r := range slices.Concat(listed, own.unlisted(listed, p.Hour)) {
		if own.paysInFull(r, s.FullPerKWMonth, month) {
			p.ReservedKW = p.ReservedKW.Add(r.KW)
		}
	}
	const field = "system.point_to_point_load"
	var load interval.Reading
	if s.PointToPointLoad.IsZero() && own.holdsAll(listed) {
		load = own.use(l, p.Hour)
	} else if load, ok = highestHour(l, field, citePeak, s.PointToPointLoad, calendar.HoursFrom(p.Hour, 1)); !ok {
		return Peak{}, false
	}
	if load.Value.IsNegative() || load.Value.GreaterThan(p.LoadKW) {
		l.Invalid(field, citePeak, fmt.Sprintf("is %s at %s, but must be from zero to the system's load of %s",
			showKW(load.Value), calendar.Format(p.Hour), showKW(p.LoadKW)))
		return Peak{}, false
	}
	p.PointToPointKW, p.Estimated = load.Value, p.Estimated || load.Estimated
	if p.KW = p.LoadKW.Sub(p.PointToPointKW).Add(p.ReservedKW); !p.KW.IsPositive() {
		l.Invalid("system.load", citePeak, "gives a peak of "+showKW(p.KW)+" in "+month.String()+", but it must be above zero")
		return Peak{}, false
	}
	return p, true
}

func (p Peak) step() statement.Step {
	return value("System peak, in the hour starting "+calendar.Format(p.Hour),
		fmt.Sprintf("%s highest load − %s point-to-point load + %s long-term firm reservations",
			showKW(p.LoadKW), showKW(p.PointToPointKW), showKW(p.ReservedKW)),
		p.KW, statement.KW, citePeak)
}
