package dlrp

import (
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/demand"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/performance"
)

// A placed is an enrollment with its path in the input.
type placed struct {
	Enrollment
	path string
}

// enrollments returns the input's enrollments in order of name. A network that
// only the state knows is among them, without accounts, while a review could reach it.
func (in *Input) enrollments() []placed {
	var all []placed
	own := Enrollment{in.Network, in.PriorFactor, in.PriorFactors, in.Accounts, in.KWChanges, in.Events}
	if len(in.Networks) == 0 || own.Network != (Network{}) || own.hasPrior() || max(len(own.Accounts), len(own.KWChanges), len(own.Events)) > 0 {
		all = append(all, placed{Enrollment: own})
	}
	for i, e := range in.Networks {
		all = append(all, placed{e, check.Index("networks", i)})
	}
	for _, n := range in.State.form.Networks {
		if !hasNetwork(all, n.Name) && n.entered() {
			all = append(all, placed{Enrollment{Network: Network{n.Name, n.tier()}}, unlisted})
		}
	}
	slices.SortStableFunc(all, func(a, b placed) int { return strings.Compare(a.Network.Name, b.Network.Name) })
	return all
}

// unlisted is the path of a network that only the state knows.
const unlisted = "state"

func hasNetwork(all []placed, name string) bool {
	return slices.ContainsFunc(all, func(e placed) bool { return e.Network.Name == name })
}

func (in *Input) months() performance.Months {
	return performance.Months{From: in.From, Through: in.Through, Closed: in.State.Through()}
}

// midPeriod reports whether the state ends within the capability period of From.
func (in *Input) midPeriod() bool {
	closed := in.State.Through()
	return !closed.IsZero() && periodOf(closed) == periodOf(in.From) && in.season().Contains(closed.First())
}

func (in *Input) season() calendar.Season {
	if in.Program == Voluntary {
		return calendar.WholeYear()
	}
	return calendar.SummerCapability()
}

// past returns what the state holds of a network. In one that the participant has
// yet to enter, the listed events of the months settled count as called.
func (in *Input) past(e Enrollment) networkState {
	past := in.State.network(e.Network.Name)
	if max(len(past.Accounts), len(past.Portfolios)) > 0 {
		return past
	}
	known := past.Events
	past.Events = slices.Clone(known)
	for _, event := range e.Events {
		called := event.calledAmong(e.Events)
		if called.Check() != nil || called.Month().After(in.State.Through()) ||
			slices.ContainsFunc(known, func(k performance.Event) bool { return k.Span().Overlaps(called.Span()) }) {
			continue
		}
		past.Events = append(past.Events, called)
		if in.Program == Reservation && periodOf(called.Month()) == periodOf(in.From) && event.Kind != Test && !event.void(in.Readings) {
			past.Designated++
		}
	}
	slices.SortFunc(past.Events, func(a, b performance.Event) int { return a.Start.Compare(b.Start) })
	return past
}

func (in *Input) schedule(e Enrollment) performance.Schedule {
	s := performance.Schedule{Months: in.months(), Past: in.past(e).Events, Listed: make([]performance.Event, len(e.Events))}
	for i, event := range e.Events {
		s.Listed[i] = event.calledAmong(e.Events)
	}
	return s
}

func (in *Input) rules(s performance.Schedule) performance.Rules {
	return performance.Rules{
		Baseline: baseline.Rules{Parameters: in.BaselineParameters, Readings: in.Readings.Readings, Unmeasured: in.Unmeasured},
		Others:   s.All(), EventHours: in.Readings.EventHours,
	}
}

// rosterOf returns the accounts as they are measured, with no hour of negative load.
// It also returns the hourly load of each that has such an hour.
// An account that has no series, since its meter is awaited, joins after Through.
func (in *Input) rosterOf(e Enrollment) (roster performance.Roster, exporters map[string]interval.Series) {
	exporters = map[string]interval.Series{}
	roster = performance.Roster{Accounts: make([]performance.Account, len(e.Accounts)), Changes: e.KWChanges}
	for i := range e.Accounts {
		a, meter := &e.Accounts[i], &roster.Accounts[i]
		meter.Account, meter.Term = a.Account, a.Term
		awaited := func(m LateMeter) bool { return m.ID == a.ID && m.Installed.IsZero() }
		if a.Load.IsZero() && !a.delivers() && a.Through.IsZero() && slices.ContainsFunc(in.LateMeters, awaited) {
			meter.From = in.Through.Add(1).First()
		}
		meter.OtherEvents = slices.Clip(meter.OtherEvents)
		for _, p := range a.PaidElsewhere {
			if p.event().Check() == nil { // or it is reported under its own name
				meter.OtherEvents = append(meter.OtherEvents, p.event())
			}
		}
		if !demand.HasNegative(a.Load) {
			continue
		}
		// A load that cannot be rolled up is left for baseline to report.
		if hourly, err := a.Load.HourlyEnergy(); err == nil && demand.HasNegative(hourly) {
			meter.Load, exporters[a.ID] = hourly.NonNegative(), hourly
		}
	}
	return roster, exporters
}

func accountID(a Account) string { return a.ID }
