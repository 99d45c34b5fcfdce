package transmission

import (
	"slices"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/statement"
)

// billedLoads returns Actual with the loads that the bills were made from, where
// Estimated holds them.
func (in TrueUpInput) billedLoads() *Input {
	billed, e := in.Actual, in.Estimated
	billed.Network, billed.System, billed.State = e.Network, e.System, e.State
	if e.Network == nil || billed.check() != nil {
		return &in.Actual
	}
	return &billed
}

// correctedLoad returns a month of a true-up whose stated figures stand as they
// were billed, and would hide a correction of the state or of the hourly loads.
func (in Input) correctedLoad(billed *Input, month calendar.Month, own *ownService) (MonthlyLoad, []statement.Step, bool) {
	if billed == nil {
		return MonthlyLoad{}, nil, false
	}
	was, _, _ := billed.statedLoad(month, new(noteList))
	if is, _, stated := in.statedLoad(month, new(noteList)); !stated || !is.equal(was) {
		return MonthlyLoad{}, nil, false
	}
	m, hourly := in.hourlyLoad(month)
	if before, _ := billed.hourlyLoad(month); hourly && !m.equal(before) && !m.equal(was) {
		own.notes.add(statement.Review, citeShare, "For %s the corrected hourly loads give a load of %s and a peak of %s, which replace the %s and %s that were billed.",
			month, showKW(m.LoadKW), showKW(m.PeakKW), showKW(was.LoadKW), showKW(was.PeakKW))
		return in.meteredLoad(new(check.List), month, own)
	}
	if now := in.hourlyIn(month); !hourly && len(now) > 0 && !slices.EqualFunc(now, billed.hourlyIn(month), interval.Series.Equal) {
		own.notes.add(statement.Review, citeShare, "The corrected hourly loads of %s do not give both its peak and the customer's load, so its figures stay as they were billed.", month)
	}
	if m := in.State.month(month); m.Month == month && !m.equal(billed.State.month(month)) {
		return m, nil, true
	}
	return MonthlyLoad{}, nil, false
}

// hourlyLoad returns a month as the hourly loads give it, if they do.
func (in Input) hourlyLoad(month calendar.Month) (MonthlyLoad, bool) {
	m, _, ok := in.meteredLoad(new(check.List), month, in.ownService())
	return m, ok
}

// hourlyIn returns what the series behind a Load Ratio Share hold of a month.
func (in Input) hourlyIn(month calendar.Month) []interval.Series {
	all := []interval.Series{in.Network.Load, in.System.Load, in.System.PointToPointLoad}
	for _, g := range in.Network.Generators {
		all = append(all, g.Output)
	}
	for i, s := range all {
		all[i] = s.Slice(month.Span())
	}
	return slices.DeleteFunc(all, interval.Series.IsZero)
}

func (m MonthlyLoad) equal(o MonthlyLoad) bool {
	return m.Month == o.Month && m.LoadKW.Equal(o.LoadKW) && m.PeakKW.Equal(o.PeakKW)
}
