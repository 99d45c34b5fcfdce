package transmission

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/statement"
)

// A usage is what the meters say about one month billed.
type usage struct {
	month calendar.Month

	// For network service. The roll holds the share's months and any known earlier
	// ones, the steps lead to the last one's load and peak, and kWh may be unknown.
	share Share
	roll  []MonthlyLoad
	steps []statement.Step
	kWh   decimal.NullDecimal

	// For the paths whose use is metered, by id.
	paths []pathUsage
	// excesses are those of this month, and earlier the ones that bear on them.
	excesses, earlier []Excess

	estimated bool
	notes     noteList
}

type pathUsage struct {
	Path
	kWh   decimal.Decimal
	chart *statement.Figure
}

// measure reads every series that the months need.
func (in Input) measure(l *check.List, billed *Input) []usage {
	var months []usage
	for month := range in.From.Through(in.Through) {
		months = append(months, usage{month: month})
	}
	if in.Network != nil {
		in.measureNetwork(l, billed, months)
	}
	for i, p := range in.Paths {
		if !p.Use.IsZero() {
			in.measurePath(l, check.Index("paths", i)+".use", p, months)
		}
	}
	earlier := in.State.Excesses
	for i := range months {
		u := &months[i]
		slices.SortFunc(u.paths, func(a, b pathUsage) int { return cmp.Compare(a.ID, b.ID) })
		u.excesses, u.earlier = excessesIn(u.excesses, u.month), earlier
		earlier = in.Readings.Weeks.carried(slices.Concat(earlier, u.excesses), u.month)
	}
	return months
}

func (in Input) measurePath(l *check.List, field string, p Path, months []usage) {
	all, ok := hoursOf(l, field, citeUnauthorized, p.Use, in.span())
	if !ok {
		return
	}
	authorizing := only(in.Reservations, func(r Reservation) bool { return r.Service == Firm || in.Readings.Authorized == ByAnyReservation })
	for i := range months {
		u := &months[i]
		hours := all.Slice(u.month.Span())
		if isBackward(hours) && exceedsBackward(p.ID, hours, authorizing) {
			u.noteBackward("the use of path " + strconv.Quote(p.ID))
		}
		excesses, chart := compareUse(p.ID, hours, authorizing)
		u.paths = append(u.paths, pathUsage{Path: p, kWh: delivered(l, field, hours), chart: chart})
		u.excesses, u.estimated = append(u.excesses, excesses...), u.estimated || len(hours.Estimated()) > 0
	}
}

// delivered returns the kWh of the hours in which power flowed to the customer.
func delivered(l *check.List, field string, hours interval.Series) decimal.Decimal {
	kWh, err := hours.NonNegative().Sum(hours.Span())
	l.Add(field, "", err)
	return exact.Trusted(kWh)
}
