package dlrp

import (
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/response"
)

// Input is everything that a settlement needs. The fields from Networks on are
// optional. A check that needs one which was left out is reported as not made.
type Input struct {
	Program     Program     `json:"program"`
	Participant Participant `json:"participant"`
	// From and Through are the first and last month of the statement.
	From    calendar.Month `json:"from"`
	Through calendar.Month `json:"through"`

	// Network, PriorFactor, Accounts and Events are one [Enrollment].
	Network     Network             `json:"network"`
	PriorFactor decimal.NullDecimal `json:"prior_factor"`
	Accounts    []Account           `json:"accounts"`
	Events      []Event             `json:"events"`

	// Networks holds further enrollments, or all of them.
	Networks []Enrollment `json:"networks"`
	// Application sets the day on which payments start. Without it the
	// participant takes part in every month.
	Application *Application `json:"application"`
	// OthersKW is what all other participants have contracted in the reservation
	// program, for its 400 MW limit.
	OthersKW   decimal.NullDecimal `json:"others_kw"`
	LateMeters []LateMeter         `json:"late_meters"`
	Review     *DataReview         `json:"review"`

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
	Accounts    []Account           `json:"accounts"`
	// Events must hold all those of the summer so far that the State does not.
	// One before From is not paid, but counts toward the six and sets the factor.
	Events []Event `json:"events"`
}

// An Account is one meter. Only the embedded fields are required.
//
// Load Reduction ends where the load reaches zero: an export is Load Delivery,
// which must be separately metered and enrolled as an account with a Delivery.
// So an hour in which Load is negative counts as zero load, and the statement
// says so.
type Account struct {
	baseline.Account
	ServiceClass ServiceClass `json:"service_class"`
	// RiderR reports service under the net metering rider, which bars the
	// voluntary program and every energy payment.
	RiderR bool `json:"rider_r"`
	// Generator is set where one gives the relief.
	Generator *Generator `json:"generator"`
	// PaidElsewhere lists the hours in which another program pays for the
	// account's energy. Their days are event days for its baseline.
	PaidElsewhere []OtherPayment `json:"paid_elsewhere"`
}

// A placed is an enrollment with its path in the input.
type placed struct {
	Enrollment
	path string
}

// enrollments returns the input's enrollments in order of name.
func (in *Input) enrollments() []placed {
	var all []placed
	if len(in.Networks) == 0 || in.Network != (Network{}) || in.PriorFactor.Valid || len(in.Accounts) > 0 || len(in.Events) > 0 {
		all = append(all, placed{Enrollment: Enrollment{in.Network, in.PriorFactor, in.Accounts, in.Events}})
	}
	for i, e := range in.Networks {
		all = append(all, placed{e, check.Index("networks", i)})
	}
	slices.SortStableFunc(all, func(a, b placed) int { return strings.Compare(a.Network.Name, b.Network.Name) })
	return all
}

func (in *Input) months() response.Months {
	return response.Months{From: in.From, Through: in.Through, Closed: in.State.Through()}
}

func (in *Input) season() calendar.Season {
	if in.Program == Voluntary {
		return calendar.WholeYear()
	}
	return calendar.SummerCapability()
}

func (in *Input) schedule(e Enrollment) response.Schedule {
	s := response.Schedule{Months: in.months(), Past: in.State.network(e.Network.Name).Events}
	s.Listed = make([]response.Event, len(e.Events))
	for i, event := range e.Events {
		s.Listed[i] = event.shared()
	}
	return s
}

func accountID(a Account) string { return a.ID }
