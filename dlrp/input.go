package dlrp

import (
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/demand"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/performance"
)

// Input is everything that a settlement needs. The fields from Networks on are
// optional. A check that needs one which was left out is reported as not made.
type Input struct {
	// Name, if given, is the participant's. The state keeps it, and is refused
	// under another name.
	Name        string      `json:"name"`
	Program     Program     `json:"program"`
	Participant Participant `json:"participant"`
	// From and Through are the first and last month of the statement.
	From    calendar.Month `json:"from"`
	Through calendar.Month `json:"through"`

	// The fields from Network to Events are one [Enrollment].
	Network      Network              `json:"network"`
	PriorFactor  decimal.NullDecimal  `json:"prior_factor"`
	PriorFactors PriorFactors         `json:"prior_factors"`
	Accounts     []Account            `json:"accounts"`
	KWChanges    []performance.Change `json:"kw_changes"`
	Events       []Event              `json:"events"`

	// Networks holds further enrollments, or all of them.
	Networks []Enrollment `json:"networks"`
	// Application sets the day on which payments start. Without it the
	// participant takes part in every month.
	Application *Application `json:"application"`
	// OthersKW is what all other participants have contracted in the reservation
	// program, for its 400 MW limit.
	OthersKW   decimal.NullDecimal `json:"others_kw"`
	LateMeters []LateMeter         `json:"late_meters"`
	// Review is a data review as it stands today. One that the State holds as open
	// or failed stays in force if it is left out.
	Review *DataReview `json:"review"`
	// Unmeasured says what becomes of an account that cannot be measured in an
	// event: an error, or no relief while it keeps its contracted kW.
	Unmeasured baseline.Unmeasured `json:"unmeasured"`

	Rates              Rates               `json:"rates"`
	BaselineParameters baseline.Parameters `json:"baseline_parameters"`
	Readings           Readings            `json:"readings"`
	// State is [Result.State] of the settlement before this one.
	State State `json:"state"`
}

// An Enrollment is a participant's accounts in one network, with the events that
// were called there.
type Enrollment struct {
	Network Network `json:"network"`
	// PriorFactor is the performance factor with which the prior summer ended. A
	// newcomer leaves it out. A State that knows the network takes its place.
	PriorFactor decimal.NullDecimal `json:"prior_factor"`
	// PriorFactors takes the place of PriorFactor for the methods that it gives.
	PriorFactors PriorFactors `json:"prior_factors"`
	// Accounts may be empty once all have left, or while their meters are late.
	Accounts []Account `json:"accounts"`
	// KWChanges give accounts another contracted kW from a day on.
	KWChanges []performance.Change `json:"kw_changes"`
	// Events must hold all those of the summer so far that the State does not.
	// One before From is not paid, but counts toward the six and sets the factor.
	Events []Event `json:"events"`
}

// PriorFactors are the factors with which a network's two portfolios ended the
// prior summer.
type PriorFactors struct {
	WeatherAdjusted decimal.NullDecimal `json:"weather-adjusted"`
	AverageDay      decimal.NullDecimal `json:"average-day"`
}

func (p PriorFactors) of(method baseline.Method) decimal.NullDecimal {
	if method == baseline.AverageDay {
		return p.AverageDay
	}
	return p.WeatherAdjusted
}

func (e Enrollment) hasPrior() bool {
	return e.PriorFactor.Valid || e.PriorFactors.WeatherAdjusted.Valid || e.PriorFactors.AverageDay.Valid
}

// An Account is one meter. It needs an id, its contracted kW and, for the events in
// which it takes part, its series. Its Term gives the days on which it is enrolled.
//
// Load Reduction ends where the load reaches zero: an export is Load Delivery,
// which must be separately metered and enrolled as an account with a Delivery.
// So an hour in which Load is negative counts as zero load, and the statement
// says so.
type Account struct {
	baseline.Account
	performance.Term
	ServiceClass ServiceClass `json:"service_class"`
	// RiderR reports service under the net metering rider, which bars the
	// voluntary program and every energy payment.
	RiderR bool `json:"rider_r"`
	// Generator is set where one gives the relief.
	Generator *Generator `json:"generator"`
	// PaidElsewhere lists the hours in which another program pays for the
	// account's energy. Its baselines treat them as events.
	PaidElsewhere []OtherPayment `json:"paid_elsewhere"`
}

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
	if len(in.Networks) == 0 || own.Network != (Network{}) || own.hasPrior() || len(own.Accounts)+len(own.KWChanges)+len(own.Events) > 0 {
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
	if len(past.Accounts)+len(past.Portfolios) > 0 {
		return past
	}
	known := past.Events
	past.Events = slices.Clone(known)
	for _, event := range e.Events {
		called := event.called()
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
		s.Listed[i] = event.called()
	}
	return s
}

func (in *Input) rules(s performance.Schedule) performance.Rules {
	return performance.Rules{
		Baseline: baseline.Rules{Parameters: in.BaselineParameters, Readings: in.Readings.Readings, Unmeasured: in.Unmeasured},
		Others:   s.All(), EventHours: in.Readings.EventHours,
	}
}

// roster returns the accounts as they are measured, with no hour of negative load.
// It also returns the hourly load of each that has such an hour.
func (e Enrollment) roster() (roster performance.Roster, exporters map[string]interval.Series) {
	exporters = map[string]interval.Series{}
	roster = performance.Roster{Accounts: make([]performance.Account, len(e.Accounts)), Changes: e.KWChanges}
	for i := range e.Accounts {
		a, meter := &e.Accounts[i], &roster.Accounts[i]
		meter.Account, meter.Term = a.Account, a.Term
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
