package transmission

import (
	"fmt"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// A Curtailment is an order to reduce service, and the customer's response.
type Curtailment struct {
	// Reservation is the id of the reservation curtailed. It is left out for
	// Local Network Service.
	Reservation string `json:"reservation"`
	// Interruption marks an interruption, which only non-firm service is open to.
	Interruption bool `json:"interruption"`
	// Ordered is when the reduction was required.
	Ordered time.Time `json:"ordered"`
	// Implemented is when the customer made it. It is left out if it never did.
	Implemented time.Time `json:"implemented,omitzero"`
	// KW is the service that went on until then.
	KW decimal.Decimal `json:"kw"`
}

// FailureToCurtailPenalty returns the charge for a curtailment that took more than
// ten minutes, or an interruption that took more than twenty: twice the kW × the
// firm point-to-point charge for one month, or for the reservation's whole term if
// that is shorter. Network service always pays for a month.
//
// The firm charge for a term is undiscounted, keeps its weekly caps, and is never
// more than a month's. Firm service is not sold by the hour, so an hourly
// reservation pays for each day that it touches. Each order is charged by itself.
// In [Settle], [Readings.Weeks] says when the caps' weeks begin.
//
// Schedule 21 § 9.3, § 10.3 and § 12.7.
func FailureToCurtailPenalty(rates Rates, curtailment Curtailment, reservations []Reservation) (Charge, error) {
	var l check.List
	checkReservations(&l, "reservations", reservations)
	curtailment.check(&l, "curtailment", reservations)
	rates.checkDelivery(&l)
	if err := l.Err(); err != nil {
		return Charge{}, err
	}
	return rates.failurePenalty(curtailment, reservations, WeeksFromMonday), nil
}

// of returns the reservation curtailed, or the zero Reservation.
func (c Curtailment) of(reservations []Reservation) Reservation {
	if i := slices.IndexFunc(reservations, func(r Reservation) bool { return r.ID == c.Reservation }); i >= 0 {
		return reservations[i]
	}
	return Reservation{}
}

func failureCite(s Service) rule.Cite {
	switch s {
	case Firm:
		return citeFirmFailure
	case NonFirm:
		return citeNonFirmFailure
	default:
		return citeNetworkFailure
	}
}

func (c Curtailment) check(l *check.List, field string, reservations []Reservation) {
	r := c.of(reservations)
	cite := failureCite(r.Service)
	hasKW, ordered := l.Positive(field+".kw", cite, c.KW), checkInstant(l, field+".ordered", c.Ordered)
	if !c.Implemented.IsZero() && checkInstant(l, field+".implemented", c.Implemented) && c.Implemented.Before(c.Ordered) {
		l.Invalid(field+".implemented", cite, "is before the order")
	}
	if r.ID != c.Reservation {
		l.Invalid(field+".reservation", "", fmt.Sprintf("%q is not the id of a reservation", c.Reservation))
		return
	}
	if c.Interruption && r.Service != NonFirm {
		l.Ineligible(field+".interruption", cite, "only non-firm service can be interrupted")
	}
	if r.ID == "" {
		return
	}
	if ordered && !r.span().Contains(c.Ordered) {
		l.Invalid(field+".ordered", cite, "is outside the reservation, which runs from "+r.span().String())
	}
	if hasKW && exact.Sane(r.KW) && c.KW.GreaterThan(r.KW) {
		l.Invalid(field+".kw", cite, "is more than the "+showKW(r.KW)+" reserved")
	}
}

// allowed returns what was ordered, and the minutes allowed for it.
func (c Curtailment) allowed() (what string, minutes int) {
	if c.Interruption {
		return "interruption", interruptMinutes
	}
	return "curtailment", curtailMinutes
}

func (c Curtailment) missed() bool {
	_, minutes := c.allowed()
	return c.Implemented.IsZero() || c.Implemented.Sub(c.Ordered) > time.Duration(minutes)*time.Minute
}

func (r Rates) failurePenalty(c Curtailment, reservations []Reservation, weeks WeekStart) Charge {
	res := c.of(reservations)
	what, minutes := c.allowed()
	taken, response := c.Implemented.Sub(c.Ordered), "was never made"
	if !c.Implemented.IsZero() {
		response = "took " + exact.Show(exact.Div(decimal.New(int64(taken), 0), decimal.New(int64(time.Minute), 0))) + " minutes"
	}
	charge := Charge{Cite: failureCite(res.Service), Summary: fmt.Sprintf("The %s of %s ordered at %s %s, and %d minutes are allowed.",
		what, showKW(c.KW), calendar.Format(c.Ordered), response, minutes)}
	service := "network service"
	if res.ID != "" {
		service = "reservation " + res.ID
	}
	step := dollars("Penalty on "+service+" for the order of "+calendar.Format(c.Ordered), "none, since it "+response, decimal.Decimal{}, charge.Cite)
	if c.missed() {
		perKW := r.firmChargeForTerm(res, weeks, charge.Cite)
		step = dollars(step.Label, "2 × "+showKW(c.KW)+" × "+exact.Dollars(perKW.Value.Decimal), c.KW.Mul(perKW.Value.Decimal).Mul(exact.Int(penaltyMultiple)), charge.Cite,
			fact(charge.Summary, charge.Cite), perKW)
	}
	charge.add(step)
	return charge
}

// firmChargeForTerm prices one kW of firm service for the lesser of a
// reservation's term and one month. The zero Reservation is network service.
func (r Rates) firmChargeForTerm(res Reservation, weeks WeekStart, cite rule.Cite) statement.Step {
	rates := r.delivery()
	first, until := calendar.DateOf(res.Start), calendar.DateOf(res.End.Add(-time.Hour)).AddDays(1)
	if res.ID == "" || !until.Before(first.AddMonths(1)) {
		return value("Firm charge for one month", "", rates.PerKWMonth, statement.DollarsPerKW, cite, r.deliveryStep())
	}
	oneKW := Reservation{Service: Firm, Term: Daily, Start: first.Start(), End: until.Start(), KW: exact.Int(1)}
	term := Charge{Working: []statement.Step{r.deliveryStep()}}
	if res.Term == Weekly {
		oneKW.Term = Weekly
		term.add(oneKW.uncapped(rates, until.Sub(first), first.Month()))
	} else {
		for start := weeks.of(first); start.Before(until); start = start.AddDays(daysPerWeek) {
			week, _ := pool{reservations: []Reservation{oneKW}, rates: rates}.week(start, start.AddDays(daysPerWeek))
			term.add(week)
		}
	}
	return value("Firm charge for the "+layout.Count(until.Sub(first), "day")+" of reservation "+res.ID,
		"the lesser of "+exact.Dollars(term.Amount)+" and a month's "+exact.Dollars(rates.PerKWMonth),
		decimal.Min(term.Amount, rates.PerKWMonth), statement.DollarsPerKW, cite, term.Working...)
}
