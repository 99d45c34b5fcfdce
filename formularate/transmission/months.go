package transmission

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/statement"
)

// MonthlyFigures are one month's billing determinants, as a network customer is
// sent them. They let it check its bill without anyone's hourly load.
//
// Schedule 21 § 13.1, § 13.2 and Att. E-3.
type MonthlyFigures struct {
	Month calendar.Month `json:"month"`
	// LoadKW is the customer's [LocalNetworkLoad], with its generation added back.
	// It may be left out for a month before service.
	LoadKW decimal.NullDecimal `json:"load_kw"`
	// PeakKW is the [SystemPeak], with its point-to-point adjustments made.
	PeakKW decimal.Decimal `json:"peak_kw"`
	// KWh is the energy delivered. It is optional, and bears on the losses alone.
	KWh decimal.NullDecimal `json:"kwh"`
	// Estimated marks figures that rest on estimates.
	Estimated bool `json:"estimated"`
}

func (n Network) checkMonths(l *check.List) {
	seen := map[calendar.Month]bool{}
	for i, m := range n.Months {
		at := check.Index("network.months", i)
		if checkMonth(l, at+".month", m.Month) && seen[m.Month] {
			l.Invalid(at+".month", citeShare, "repeats "+m.Month.String())
		}
		seen[m.Month] = true
		peak, served := l.Positive(at+".peak_kw", citePeak, m.PeakKW), !m.Month.Before(n.ServiceFrom)
		if (served || m.LoadKW.Valid) && l.Rate(at+".load_kw", citeLoad, m.LoadKW) && peak {
			checkWithinPeak(l, at+".load_kw", m.Month, m.LoadKW.Decimal, m.PeakKW)
		}
		if !served && m.LoadKW.Valid && m.LoadKW.Decimal.IsPositive() {
			l.Invalid(at+".load_kw", citeLoad, "must be zero, since service starts in "+n.ServiceFrom.String())
		}
		if m.KWh.Valid {
			l.NonNegative(at+".kwh", citeNetworkLosses, m.KWh.Decimal)
		}
	}
}

// figures returns those given for a month, if there are any.
func (n Network) figures(month calendar.Month) (MonthlyFigures, bool) {
	if i := slices.IndexFunc(n.Months, func(m MonthlyFigures) bool { return m.Month == month }); i >= 0 {
		return n.Months[i], true
	}
	return MonthlyFigures{}, false
}

// measureNetwork gives each month billed its share and its energy. It stops at
// the first month of the roll that cannot be had.
func (in Input) measureNetwork(l *check.List, billed *Input, months []usage) {
	own := in.ownService()
	counts := func(m calendar.Month) bool {
		return in.Readings.Newcomer == NewcomerZeroLoad || !m.Before(in.Network.ServiceFrom)
	}
	var roll []MonthlyLoad
	for month := range in.From.Add(1 - rollMonths).Through(in.Through) {
		m, steps, ok := in.correctedLoad(billed, month, own)
		if !ok {
			m, steps, ok = in.statedLoad(month, &own.notes)
		}
		if !ok && !counts(month) {
			roll = nil
			continue
		}
		if !ok {
			if m, steps, ok = in.meteredLoad(l, month, own); !ok {
				return
			}
		}
		roll = append(roll, m)
		if i := month.Sub(in.From); i >= 0 {
			u := &months[i]
			u.roll, u.steps = slices.Clip(roll[max(0, len(roll)-rollMonths):]), steps
			u.share = shareOf(only(u.roll, func(m MonthlyLoad) bool { return counts(m.Month) }))
			u.estimated = slices.ContainsFunc(u.share.Months, func(m MonthlyLoad) bool { return m.Estimated })
			in.Network.measureEnergy(l, u)
		}
	}
	months[0].notes = slices.Concat(own.notes, months[0].notes)
}

// statedLoad returns a month of Network.Months, or else of the State.
func (in Input) statedLoad(month calendar.Month, n *noteList) (MonthlyLoad, []statement.Step, bool) {
	carried := in.State.month(month)
	f, given := in.Network.figures(month)
	if !given {
		return carried, nil, carried.Month == month
	}
	m := MonthlyLoad{Month: month, LoadKW: exact.Or(f.LoadKW, decimal.Decimal{}), PeakKW: f.PeakKW, Estimated: f.Estimated}
	if carried.Month == month && !m.equal(carried) {
		n.add(statement.Review, citeShare, "For %s the load of %s and the peak of %s in network.months replace the state's %s and %s.",
			month, showKW(m.LoadKW), showKW(m.PeakKW), showKW(carried.LoadKW), showKW(carried.PeakKW))
	}
	return m, []statement.Step{
		value("System peak, as given", "", m.PeakKW, statement.KW, citePeak),
		value("Local Network Load at that peak, as given", "", m.LoadKW, statement.KW, citeLoad),
	}, true
}

// meteredLoad works a month out from hourly loads.
func (in Input) meteredLoad(l *check.List, month calendar.Month, own *ownService) (MonthlyLoad, []statement.Step, bool) {
	switch {
	case in.System.Load.IsZero() && len(in.Network.Months) > 0:
		l.MissingBecause("network.months", citeShare, "needs "+month.String()+", which is in the twelve months of a Load Ratio Share and in neither the state nor system.load")
	case month.Before(in.From) && len(in.State.Months) > 0 && in.System.Load.Covers(month.Span()) != nil:
		l.Invalid("state.months", citeShare, "lacks "+month.String()+", which is in the twelve months of a Load Ratio Share")
	default:
		if peak, ok := in.System.peak(l, month, own); ok {
			m, load, ok := in.Network.at(l, "network", peak)
			return m, []statement.Step{peak.step(), load.step()}, ok
		}
	}
	return MonthlyLoad{}, nil, false
}

// measureEnergy finds the kWh delivered in a month billed, if they can be known.
func (n Network) measureEnergy(l *check.List, u *usage) {
	if f, _ := n.figures(u.month); f.KWh.Valid {
		u.kWh = f.KWh
	} else if hours, ok := optionalHours(l, "network.load", n.Load, u.month.Span()); ok {
		u.kWh, u.estimated = exact.Given(delivered(l, "network.load", hours)), u.estimated || len(hours.Estimated()) > 0
		if u.share.last().LoadKW.IsZero() && isBackward(hours) {
			u.noteBackward("the network load")
		}
	}
}
