package transmission

import (
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/statement"
)

// ownService is what a network customer's own point-to-point service adds to what
// the System says of the peak, and the notes on what that leaves assumed.
type ownService struct {
	reservations []Reservation
	paths        []Path
	// perKWMonth is Schedule 3's rate in year, if the rates give it.
	perKWMonth decimal.NullDecimal
	year       int
	notes      noteList
}

func (in Input) ownService() *ownService {
	own := &ownService{reservations: inOrder(in.Reservations), paths: in.Paths, year: in.From.Year()}
	if in.Rates.checkDelivery(new(check.List)) {
		own.perKWMonth = exact.Given(in.Rates.delivery().PerKWMonth)
	}
	return own
}

// same reports whether an entry of the system's list is the customer's reservation.
func (r Reservation) same(listed Reservation) bool {
	id, path, kw := listed.ID == r.ID, listed.Path == r.Path, listed.KW.Equal(r.KW)
	return r.Term == Yearly && (id && (path || kw) || path && kw && listed.Start.Equal(r.Start) && listed.End.Equal(r.End))
}

// unlisted returns the customer's yearly reservations in an hour that the system's
// list lacks. Entries without a path are sums, and hold as many as fit in them.
func (o *ownService) unlisted(listed []Reservation, hour time.Time) (missing []Reservation) {
	room := reservedAt(only(listed, func(r Reservation) bool { return r.Path == "" && !o.holds(r) }), hour)
	for _, r := range o.reservations {
		switch {
		case r.Term != Yearly || !r.span().Contains(hour) || slices.ContainsFunc(listed, r.same):
		case r.KW.GreaterThan(room):
			missing = append(missing, r)
			o.notes.add(statement.Review, citePeak, "Reservation %s is not in system.long_term_firm. It is counted in the system peak all the same, but other customers' may be missing too.", r.ID)
		default:
			room = room.Sub(r.KW)
		}
	}
	return missing
}

func (o *ownService) holds(listed Reservation) bool {
	return slices.ContainsFunc(o.reservations, func(r Reservation) bool { return r.same(listed) })
}

// holdsAll reports whether the list has no other customer's reservation.
func (o *ownService) holdsAll(listed []Reservation) bool {
	return len(only(listed, o.holds)) == len(listed)
}

// paysInFull reports whether a yearly reservation pays Schedule 3's whole rate.
func (o *ownService) paysInFull(r Reservation, stated decimal.NullDecimal, month calendar.Month) bool {
	if !r.AgreedPerKW.Valid {
		return true
	}
	full := stated
	if !stated.Valid {
		full = o.perKWMonth
		if !full.Valid {
			o.notes.add(statement.Review, citePeak, "Without the point-to-point rates, the price agreed for reservation %s is taken for a discount, which keeps it out of the system peak.", r.ID)
		} else if month.Year() != o.year {
			o.notes.add(statement.Review, citePeak, "Whether reservation %s had a discount in %d, which would keep it out of the system peak, is judged by the rate of %d.", r.ID, month.Year(), o.year)
		}
	}
	return full.Valid && !r.AgreedPerKW.Decimal.LessThan(exact.Trusted(full.Decimal))
}

// use returns the customer's point-to-point load in a peak hour, which stands in
// for the system's.
func (o *ownService) use(l *check.List, hour time.Time) (sum interval.Reading) {
	span, metered := calendar.HoursFrom(hour, 1), map[string]bool{}
	for i, p := range o.paths {
		if metered[p.ID] = !p.Use.IsZero() && p.Use.Covers(span) == nil; metered[p.ID] {
			use, _ := highestHour(l, check.Index("paths", i)+".use", citePeak, p.Use, span)
			sum.Value, sum.Estimated = sum.Value.Add(exact.Floor0(use.Value)), sum.Estimated || use.Estimated
		}
	}
	if sum.Value.IsPositive() {
		o.notes.add(statement.Review, citePeak, "Without system.point_to_point_load, only the customer's own point-to-point use comes off the system peak.")
	}
	for _, r := range o.reservations {
		if r.span().Contains(hour) && !metered[r.Path] {
			o.notes.add(statement.Review, citePeak, "Without system.point_to_point_load or the use of path %q in a peak hour, that use is taken as zero in the system peak.", r.Path)
		}
	}
	return sum
}
