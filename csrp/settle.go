package csrp

import (
	"cmp"
	"slices"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/demand"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/performance"
	"github.com/ratebook-go/ratebook/statement"
)

// The codes of a statement's lines.
const (
	CodeReservation     statement.Code = "reservation"
	CodeTrueUp          statement.Code = "true-up"
	CodePerformance     statement.Code = "performance"
	CodeLostReservation statement.Code = "lost-reservation"
)

// A Result is a settlement.
type Result struct {
	Statement statement.Statement
	// State is the next settlement's [Input.State].
	State State
	// Events holds each account's relief in each event that was measured, in order
	// of time.
	Events []performance.Measured
	// Claims say which accounts have a part in each line.
	Claims []performance.Claim
}

// ByParty returns a statement for each account, with its share of each line. The
// rule pays the portfolio, so how to share is the host's choice. A true-up goes by
// the kW of the months that it corrects under either rule, as their payments did.
func (r Result) ByParty(by performance.ShareRule) ([]statement.Statement, error) {
	return performance.ByParty(r.Statement, r.Claims, r.Events, by)
}

// Settle returns what a participant earned in each month, and why. An event's
// baselines are explained once, under the performance line of its month.
//
// A faulty input gives [rule.Problems], and no statement.
//
// Rule 62.
func Settle(in Input) (Result, error) {
	s := &settlement{Input: &in, standing: in.State.form.standing, schedule: in.schedule(), roster: in.roster()}
	if err := in.check(s.schedule, s.roster); err != nil {
		return Result{}, err
	}
	s.Provisional = slices.Clone(s.Provisional)
	if in.Option == Reservation && s.Factor == nil {
		opening, _ := OpeningFactor(in.PriorFactor, in.WasAggregated) // checked above
		s.Factor, s.Newcomer = &exact.Stored{Value: opening.Factor}, opening.Newcomer
	}
	s.noteInput()
	if err := s.measure(); err != nil {
		return Result{}, err
	}
	lines := s.settle()
	if err := s.problems.Err(); err != nil {
		return Result{}, err
	}
	s.result.State = State{stateForm{stateVersion, cmp.Or(in.Name, in.State.form.Name), in.Option, in.Through, s.schedule.Carried(), s.standing}}
	s.result.Statement = statement.Statement{
		Title: "National Grid Rule 62, " + in.Option.String() + " option, " + s.schedule.String(), Edition: edition, Direction: statement.ToParty,
		Lines: lines, Figures: performance.Chart(lines), Readings: readingTable.InForce(in.Readings), Notes: s.notes.List,
	}
	return s.result, nil
}

// A settlement is one call of Settle on a checked input.
type settlement struct {
	*Input
	standing
	schedule performance.Schedule
	roster   performance.Roster
	// calls holds each month's events, in order of time.
	calls    map[calendar.Month][]*call
	result   Result
	notes    demand.Notes
	problems check.List
}

// record keeps the error of a clause. The input has been checked, so it can only
// be a sum of absurd size.
func (s *settlement) record(err error) { s.problems.Add("", "", err) }

// settle goes through the months, and returns the lines of those from From on.
func (s *settlement) settle() []statement.Line {
	var lines []statement.Line
	var earlier []statement.Step
	for month := range s.first().Through(s.Through) {
		if month == s.From {
			s.noteNewcomer()
		}
		var own []statement.Line
		if s.Option == Reservation && inSeason(month) {
			own = s.reservationLines(month)
		}
		calls := measured(s.calls[month])
		if !month.Before(s.From) {
			lines = demand.AppendMonth(lines, month, slices.Concat(own, s.performanceLines(month, calls), s.lostLines(month)))
		} else if len(calls) > 0 {
			step := statement.Step{Label: "Before this statement: " + month.String(), Steps: own[0].Working}
			for _, c := range calls {
				step.Steps = append(step.Steps, statement.Step{Label: c.relief.Heading() + ": baselines", Steps: c.accountSteps(demand.Marks{})})
			}
			earlier = append(earlier, step)
		}
	}
	if len(lines) > 0 {
		lines[0].Working = append(lines[0].Working, earlier...)
	}
	return lines
}

// first returns the month with which to begin. A newcomer's months since it
// enrolled must be gone through, unless the state has done so.
func (s *settlement) first() calendar.Month {
	first := s.schedule.First()
	if s.Newcomer && s.schedule.Closed.IsZero() && !s.Enrolled.IsZero() && s.Enrolled.Before(first) {
		return s.Enrolled
	}
	return first
}
