package transmission

import (
	"cmp"
	"slices"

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

	// For network service.
	peak  Peak
	load  NetworkLoad
	share Share
	kWh   decimal.Decimal

	// For the paths whose use is metered, by id.
	paths []pathUsage
	// excesses are those of this month, and earlier those of the month before.
	excesses, earlier []Excess

	estimated bool
}

type pathUsage struct {
	Path
	kWh   decimal.Decimal
	chart *statement.Figure
}

// measure reads every series that the months need.
func (in Input) measure() ([]usage, error) {
	var l check.List
	var months []usage
	for month := range in.From.Through(in.Through) {
		months = append(months, usage{month: month})
	}
	if in.Network != nil {
		in.measureNetwork(&l, months)
	}
	for i, p := range in.Paths {
		if !p.Use.IsZero() {
			in.measurePath(&l, check.Index("paths", i)+".use", p, months)
		}
	}
	earlier := in.State.Excesses
	for i := range months {
		u := &months[i]
		slices.SortFunc(u.paths, func(a, b pathUsage) int { return cmp.Compare(a.ID, b.ID) })
		u.excesses, u.earlier = excessesIn(u.excesses, u.month), earlier
		earlier = u.excesses
	}
	return months, l.Err()
}

func (in Input) measureNetwork(l *check.List, months []usage) {
	carried := in.State.Months
	peaks := in.System.peaks(l, in.From.Add(len(carried)+1-rollMonths), in.Through)
	roll, loads := in.Network.roll(l, "network", peaks)
	if len(roll) == 0 {
		return
	}
	roll = slices.Concat(carried, roll)
	peaks, loads = peaks[len(peaks)-len(months):], loads[len(loads)-len(months):]
	for i := range months {
		u := &months[i]
		hours, _ := hoursOf(l, "network.load", citeLoad, in.Network.Load, u.month.Span())
		u.peak, u.load, u.share, u.kWh = peaks[i], loads[i], shareOf(roll[i:i+rollMonths]), delivered(l, "network.load", hours)
		u.estimated = len(hours.Estimated()) > 0 || slices.ContainsFunc(u.share.Months, func(m MonthlyLoad) bool { return m.Estimated })
	}
}

func (in Input) measurePath(l *check.List, field string, p Path, months []usage) {
	all, ok := hoursOf(l, field, citeUnauthorized, p.Use, monthsSpan(in.From, in.Through))
	if !ok {
		return
	}
	for i := range months {
		u := &months[i]
		hours := all.Slice(u.month.Span())
		excesses, chart := compareUse(p.ID, hours, in.Reservations)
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
