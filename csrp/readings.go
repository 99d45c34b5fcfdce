package csrp

import (
	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/internal/demand"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/internal/readings"
	"github.com/ratebook-go/ratebook/performance"
	"github.com/ratebook-go/ratebook/statement"
)

// Readings chooses how the rule's unclear clauses are read. The zero value is
// Ratebook's default. Its holidays are also those without Contracted Hours.
type Readings struct {
	baseline.Readings
	// EventHours says which hours of an event off the hour are measured.
	EventHours performance.EventHours `json:"event_hours"`
	// ShortEvent says whether a planned event of under four hours counts.
	ShortEvent        performance.ShortEvent `json:"short_event"`
	PlannedHours      PlannedHours           `json:"planned_hours"`
	MonthFloor        MonthFloor             `json:"month_floor"`
	NewcomerUnplanned NewcomerUnplanned      `json:"newcomer_unplanned"`
	TrueUpReach       TrueUpReach            `json:"true_up_reach"`
	// PartMonth says how kW that join, leave or change within a month are paid.
	PartMonth performance.PartMonth `json:"part_month"`
}

var readingTable = append(
	readings.Embed(demand.Readings(citeBaseline, citeFactor), func(r *Readings) *baseline.Readings { return &r.Readings }),
	demand.EventHours(citeVerification, func(r *Readings) *performance.EventHours { return &r.EventHours }),
	demand.ShortEvent(citeContractedHours, func(r *Readings) *performance.ShortEvent { return &r.ShortEvent }),
	readings.Of("planned_hours", citeFactor, func(r *Readings) *PlannedHours { return &r.PlannedHours },
		"A planned event's factor counts every hour that was requested.",
		"A planned event's factor counts only those of its hours that are Contracted Hours."),
	readings.Of("month_floor", citeFactor, func(r *Readings) *MonthFloor { return &r.MonthFloor },
		"A factor below 0.25 is set to zero for each event, but not for the month's mean.",
		"A factor below 0.25 is set to zero for each event, and for the month's mean too."),
	readings.Of("newcomer_unplanned", citeFactor, func(r *Readings) *NewcomerUnplanned { return &r.NewcomerUnplanned },
		"An unplanned event gives no factor, so a newcomer stays at 0.50 through it.",
		"Unplanned events give a newcomer its first factor, in a month with no planned event or test."),
	readings.Of("true_up_reach", citeFactor, func(r *Readings) *TrueUpReach { return &r.TrueUpReach },
		"A newcomer is trued up only if it is first measured in the summer in which it enrolled.",
		"A newcomer's true-up reaches back to its enrollment, also in an earlier summer."),
	demand.PartMonth(citePayments, func(r *Readings) *performance.PartMonth { return &r.PartMonth }),
)

// Alternatives settles the input again under each reading that it does not hold,
// and returns what each would change, largest first.
func Alternatives(in Input) (statement.Alternatives, error) {
	return readingTable.Price(in.Readings, func(r Readings) (statement.Statement, error) {
		in.Readings = r
		result, err := Settle(in)
		return result.Statement, err
	})
}

// PlannedHours says which hours set the factor of a planned event that strays
// outside the Contracted Hours. Energy is paid for all of them either way.
type PlannedHours uint8

const (
	// AllRequested counts them all, since the factor's definition speaks of the hours
	// requested.
	AllRequested PlannedHours = iota
	// OnlyContracted counts those for which the participant contracted: the four from
	// [Input.ContractedStartHour], or else the first four, and none on a weekend or a
	// holiday.
	OnlyContracted
)

var plannedHoursNames = enum.Names[PlannedHours]{"requested", "contracted"}

// MonthFloor says which factors are set to zero below 0.25.
type MonthFloor uint8

const (
	// FloorEachEvent applies the floor to each event's factor.
	FloorEachEvent MonthFloor = iota
	// FloorMeanToo also applies it to the month's mean.
	FloorMeanToo
)

var monthFloorNames = enum.Names[MonthFloor]{"each-event", "mean-too"}

// NewcomerUnplanned says whether an unplanned event ends a newcomer's 0.50. The rule
// ends it at any Load Relief Period, but defines a factor only for planned events
// and tests.
type NewcomerUnplanned uint8

const (
	// UnplannedGivesNone waits for a planned event or a test.
	UnplannedGivesNone NewcomerUnplanned = iota
	// UnplannedGivesFirst measures the unplanned events of a month that has neither.
	UnplannedGivesFirst
)

var newcomerUnplannedNames = enum.Names[NewcomerUnplanned]{"no-factor", "first-factor"}

// TrueUpReach says what becomes of a newcomer whose first summer has no factor.
type TrueUpReach uint8

const (
	// SameSummer carries its 0.50 into the next summer as final.
	SameSummer TrueUpReach = iota
	// BackToEnrollment trues up every month since it enrolled.
	BackToEnrollment
)

var trueUpReachNames = enum.Names[TrueUpReach]{"same-summer", "enrollment"}
