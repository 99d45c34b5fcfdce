package csrp

import (
	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/performance"
)

// Input is everything that a settlement needs. The fields from Name on are
// optional. A check that needs one which was left out is reported as not made.
type Input struct {
	Option Option `json:"option"`
	// From and Through are the first and last month of the statement.
	From    calendar.Month `json:"from"`
	Through calendar.Month `json:"through"`
	// PriorFactor is the performance factor with which the prior capability period
	// ended. A newcomer leaves it out. A State takes its place.
	PriorFactor decimal.NullDecimal `json:"prior_factor"`
	Rates       Rates               `json:"rates"`
	// Accounts form one portfolio, whatever their baseline methods. There may be
	// none while every meter is late, or once the last has left.
	Accounts []Account `json:"accounts"`
	// Events must hold all those of the summer so far that the State does not.
	// One before From is not paid, but sets the factor.
	Events []Event `json:"events"`

	// Name is the party of every line, "participant" if left out. The State
	// records it, and another participant's is refused.
	Name string `json:"name"`
	// Enrolled is the first month of participation, to which a newcomer's true-up
	// reaches back. Without it, that is the first month that was ever settled.
	Enrolled calendar.Month `json:"enrolled"`
	// WasAggregated reports a direct participant that took part in the prior
	// capability period through an aggregator, and so is a newcomer.
	WasAggregated bool `json:"was_aggregated"`
	// ContractedStartHour is the clock hour at which the Contracted Hours begin.
	ContractedStartHour *int        `json:"contracted_start_hour"`
	LateMeters          []LateMeter `json:"late_meters"`
	// KWChanges give accounts other contracted kW from a day on.
	KWChanges []performance.Change `json:"kw_changes"`
	// Unmeasured says what becomes of an account that cannot be measured in an event.
	Unmeasured baseline.Unmeasured `json:"unmeasured"`

	// BaselineParameters can describe an accepted alternate baseline. One of
	// another shape is given hour by hour, as an account's revisions.
	BaselineParameters baseline.Parameters `json:"baseline_parameters"`
	Readings           Readings            `json:"readings"`
	// State is [Result.State] of the settlement before this one.
	State State `json:"state"`
}

func (in *Input) schedule() performance.Schedule {
	s := performance.Schedule{Months: performance.Months{From: in.From, Through: in.Through, Closed: in.State.Through()}, Past: in.State.form.Events, Listed: make([]performance.Event, len(in.Events))}
	for i, e := range in.Events {
		s.Listed[i] = e.called()
	}
	return s
}

func (in *Input) roster() performance.Roster {
	r := performance.Roster{Accounts: make([]performance.Account, len(in.Accounts)), Changes: in.KWChanges}
	for i := range in.Accounts {
		r.Accounts[i] = performance.Account{Account: in.Accounts[i].Account, Term: in.Accounts[i].Term}
	}
	return r
}

// pays reports whether the statement pays for that month.
func (in *Input) pays(month calendar.Month) bool {
	return !month.Before(in.From) && !month.After(in.Through) && !month.Before(in.Enrolled)
}

// An Option is one of the program's two ways to take part.
type Option uint8

const (
	// Reservation is the Reservation Payment Option.
	Reservation Option = iota + 1
	// Voluntary is the Voluntary Participation Option, which pays only for
	// performance.
	Voluntary
)

var optionNames = enum.Names[Option]{"", "reservation", "voluntary"}
