package transmission

import (
	"cmp"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/rule"
)

// A Service is a kind of point-to-point service.
type Service uint8

const (
	// Firm service is priced by Schedule 3.
	Firm Service = iota + 1
	// NonFirm service is priced by Schedule 4.
	NonFirm
)

var serviceNames = enum.Names[Service]{"", "firm", "non-firm"}

// cites returns the service's schedule, and its clause for daily delivery.
func (s Service) cites() (schedule, daily rule.Cite) {
	if s == Firm {
		return citeFirm, citeFirmDaily
	}
	return citeNonFirm, citeNonFirmDaily
}

// A Term is the length of service in which a reservation is sold.
type Term uint8

const (
	// Yearly service is firm, and runs for a year or more, from midnight on any day.
	Yearly Term = iota + 1
	// Monthly service runs for a month or more, from midnight on any day.
	Monthly
	// Weekly service runs for whole weeks, from midnight on any day.
	Weekly
	// Daily service runs for whole days.
	Daily
	// Hourly service is non-firm, and runs for whole clock hours.
	Hourly
)

var termNames = enum.Names[Term]{"", "yearly", "monthly", "weekly", "daily", "hourly"}

// A Reservation is a constant capacity reserved from Start up to, but not
// including, End. Give a capacity that varies as several reservations.
type Reservation struct {
	ID string `json:"id"`
	// Path names the points of receipt and delivery.
	Path    string          `json:"path"`
	Service Service         `json:"service"`
	Term    Term            `json:"term"`
	Start   time.Time       `json:"start"`
	End     time.Time       `json:"end"`
	KW      decimal.Decimal `json:"kw"`
	// AgreedPerKW is the price agreed for one month, week, day or hour, as the
	// term has it; for yearly service, one month. The schedule's rate applies
	// wherever it is lower.
	AgreedPerKW decimal.NullDecimal `json:"agreed_per_kw"`
	// Requested is when the customer asked for non-firm service. It is optional.
	Requested time.Time `json:"requested,omitzero"`
}

func (r Reservation) span() calendar.Span { return calendar.Span{Start: r.Start, End: r.End} }

// reservedAt returns the kW that the list holds at an instant.
func reservedAt(reservations []Reservation, t time.Time) (kw decimal.Decimal) {
	for _, r := range reservations {
		if r.span().Contains(t) {
			kw = kw.Add(r.KW)
		}
	}
	return kw
}

// inOrder returns a copy of the list, by path, start and id.
func inOrder(reservations []Reservation) []Reservation {
	return slices.SortedFunc(slices.Values(reservations), func(a, b Reservation) int {
		return cmp.Or(cmp.Compare(a.Path, b.Path), a.Start.Compare(b.Start), cmp.Compare(a.ID, b.ID))
	})
}

func checkReservations(l *check.List, field string, reservations []Reservation) {
	check.IDs(l, field, reservations, func(r Reservation) string { return r.ID })
	for i, r := range reservations {
		r.check(l, check.Index(field, i))
	}
}

func (r Reservation) check(l *check.List, field string) {
	check.Choice(l, field+".service", serviceNames, r.Service)
	check.Choice(l, field+".term", termNames, r.Term)
	cite, _ := r.Service.cites()
	if r.Service == Firm && r.Term == Hourly || r.Service == NonFirm && r.Term == Yearly {
		l.Ineligible(field+".term", cite, "there is no "+r.Term.String()+" "+r.Service.String()+" service")
	}
	l.Positive(field+".kw", cite, r.KW)
	if r.AgreedPerKW.Valid {
		l.NonNegative(field+".agreed_per_kw", cite, r.AgreedPerKW.Decimal)
	}
	if !r.Requested.IsZero() {
		checkInstant(l, field+".requested", r.Requested)
	}
	starts, ends := r.Term.checkEdge(l, field+".start", r.Start), r.Term.checkEdge(l, field+".end", r.End)
	switch {
	case !starts || !ends:
	case r.span().IsEmpty():
		l.Invalid(field+".end", cite, "the reservation must end after it starts, but runs from "+r.span().String())
	case r.Term == Weekly && daysOf(r.span())%daysPerWeek != 0:
		l.Invalid(field+".end", cite, "weekly service runs for whole weeks, but this is "+layout.Count(daysOf(r.span()), "day"))
	case r.Term == Monthly && calendar.DateOf(r.End).Before(calendar.DateOf(r.Start).AddMonths(1)):
		l.Invalid(field+".end", cite, "monthly service runs for a month or more, but this runs from "+r.span().String())
	case r.Term == Yearly && calendar.DateOf(r.End).Before(calendar.DateOf(r.Start).AddYears(1)):
		l.Invalid(field+".end", cite, "yearly service runs for a year or more, but this runs from "+r.span().String())
	}
}

// checkEdge requires an instant at which service of that term can start or end.
func (t Term) checkEdge(l *check.List, field string, at time.Time) bool {
	if !checkInstant(l, field, at) {
		return false
	}
	fits, want := at.Equal(calendar.DateOf(at).Start()), "at midnight"
	if t == Hourly || t == 0 {
		fits, want = calendar.OnTheHour(at), "on the hour"
	}
	if !fits {
		l.Invalid(field, "", "must be "+want+", Eastern time, but is "+calendar.Format(at))
	}
	return fits
}
