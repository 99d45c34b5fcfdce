package dlrp

import (
	"cmp"
	"slices"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/response"
	"github.com/ratebook-go/ratebook/statement"
)

// The codes of a statement's lines.
const (
	CodeReservation     statement.Code = "reservation"
	CodeBonusPeriods    statement.Code = "bonus-periods"
	CodeBonusHours      statement.Code = "bonus-hours"
	CodeEnergy          statement.Code = "energy"
	CodeLostReservation statement.Code = "lost-reservation"
	// CodeSuspended and CodeRepayment are negative. They set off, in the month
	// earned, what a [DataReview] holds back or takes back.
	CodeSuspended statement.Code = "suspended"
	CodeRepayment statement.Code = "repayment"
)

// A Result is a settlement.
type Result struct {
	Statement statement.Statement
	// State is the next settlement's [Input.State].
	State State
}

// Settle returns what a participant earned in each month, and why.
//
// A line's party is the network's name. Reservation payments and bonuses belong
// to a portfolio, which is a network's accounts of one baseline method; where a
// network has two, their parties are such as "Midtown (average-day)". An event's
// baselines are explained once, under the energy line of its month.
//
// A faulty input gives [rule.Problems], and no statement.
//
// Rider U (I), (J).
func Settle(in Input) (Result, error) {
	if err := in.check(); err != nil {
		return Result{}, err
	}
	s := &settlement{Input: &in}
	if in.Application != nil {
		s.start, _ = in.Application.Start(in.Program) // checked above
	}
	s.noteInput()
	state := State{stateForm{Version: stateVersion, Program: in.Program, Through: in.Through}}
	var lines []statement.Line
	all := in.enrollments()
	for _, e := range all {
		if len(all) > 1 {
			s.notes.Prefix = e.Network.Name + ": "
		}
		n, err := s.open(e.Enrollment)
		if s.problems.Add(e.path, "", err) {
			lines = append(lines, n.settle()...)
			state.form.Networks = append(state.form.Networks, n.state())
		}
	}
	if err := s.problems.Err(); err != nil {
		return Result{}, err
	}
	slices.SortStableFunc(lines, func(a, b statement.Line) int { return cmp.Compare(a.Period, b.Period) })
	return Result{State: state, Statement: statement.Statement{
		Title: in.title(), Direction: statement.ToParty, Lines: lines,
		Figures: response.ByMonth(lines), Readings: readingTable.InForce(in.Readings), Notes: s.notes.List,
	}}, nil
}

// A settlement is one call of Settle on a checked input.
type settlement struct {
	*Input
	// start is the first day of participation, or zero if that is not known.
	start    calendar.Date
	notes    response.Notes
	problems check.List
}

// record keeps the error of a clause. The input has been checked, so it can
// only be a sum of absurd size.
func (s *settlement) record(err error) { s.problems.Add("", "", err) }

func (in *Input) title() string {
	program := "Summer Reservation Payments"
	if in.Program == Voluntary {
		program = "Voluntary Load Relief"
	}
	return "Con Edison Rider U, " + program + ", " + in.months().String()
}
