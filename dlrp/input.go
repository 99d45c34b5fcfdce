package dlrp

import (
	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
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
	// event: an error, or no relief while it keeps its contracted kW. It is no error
	// in an earlier month whose factor has been replaced, nor in hours of a volunteer
	// that another program pays for.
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
