package csrp

import (
	"cmp"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/response"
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
}

// Settle returns what a participant earned in each month, and why. An event's
// baselines are explained once, under the performance line of its month.
//
// A faulty input gives [rule.Problems], and no statement.
//
// Rule 62.
func Settle(in Input) (Result, error) {
	if err := in.check(); err != nil {
		return Result{}, err
	}
	s := &settlement{Input: &in, standing: in.State.form.standing, schedule: in.schedule(), party: cmp.Or(in.Name, "participant")}
	s.Provisional = slices.Clone(s.Provisional)
	if in.Option == Reservation && s.Factor == nil {
		opening, _ := OpeningFactor(in.PriorFactor, in.WasAggregated) // checked above
		s.Factor, s.Newcomer = &exact.Stored{Value: opening.Factor}, opening.Newcomer
	}
	s.noteInput()
	if err := s.measure(); err != nil {
		return Result{}, err
	}
	s.kw = in.contractedKW() // measuring has checked each account's
	lines := s.settle()
	if err := s.problems.Err(); err != nil {
		return Result{}, err
	}
	return Result{
		Statement: statement.Statement{
			Title: "National Grid Rule 62, " + in.Option.String() + " option, " + s.schedule.String(), Direction: statement.ToParty,
			Lines: lines, Figures: response.ByMonth(lines), Readings: readingTable.InForce(in.Readings), Notes: s.notes.List,
		},
		State: State{stateForm{stateVersion, in.Option, in.Through, s.schedule.Carried(), s.standing}},
	}, nil
}

// A settlement is one call of Settle on a checked input.
type settlement struct {
	*Input
	standing
	schedule response.Schedule
	party    string
	kw       decimal.Decimal
	// pending are the events still to be gone through, in order of time.
	pending  []call
	notes    response.Notes
	problems check.List
}

// A call is one event. It is measured only if it is paid or sets the factor.
type call struct {
	kind EventKind
	response.Measured
	measured bool
}

// record keeps the error of a clause. The input has been checked, so it can only
// be a sum of absurd size.
func (s *settlement) record(err error) { s.problems.Add("", "", err) }

func (s *settlement) measure() error {
	var wanted []response.Event
	for _, i := range s.schedule.Open() {
		c := call{kind: s.Events[i].Kind}
		c.Event = s.schedule.Listed[i]
		c.measured = s.pays(c.Month()) || s.Option == Reservation && c.kind != Unplanned && !c.Month().Before(s.Enrolled)
		if s.pending = append(s.pending, c); c.measured {
			wanted = append(wanted, c.Event)
		}
	}
	rules := baseline.Rules{EventDays: s.schedule.Days(), Parameters: s.BaselineParameters, Readings: s.Readings.Readings}
	measured, err := response.Measure(s.meters(), wanted, rules, citeBaseline)
	if err != nil {
		return err
	}
	for i := range s.pending {
		if c := &s.pending[i]; c.measured {
			c.Measured, measured = measured[0], measured[1:]
			c.Flag(&s.notes, citeVerification)
		}
	}
	return nil
}

// settle goes through the months, and returns the lines of those from From on.
func (s *settlement) settle() []statement.Line {
	var lines []statement.Line
	var earlier []statement.Step
	for month := range s.first().Through(s.Through) {
		if !inSeason(month) {
			continue
		}
		calls := s.callsIn(month)
		var own []statement.Line
		if s.Option == Reservation {
			own = s.reservationLines(month, calls)
		}
		if !month.Before(s.From) {
			lines = response.AppendMonth(lines, month, slices.Concat(own, s.performanceLines(calls), s.lostLines(month)))
		} else if len(calls) > 0 {
			step := statement.Step{Label: "Before this statement: " + month.String(), Steps: own[0].Working}
			for _, c := range calls {
				step.Steps = append(step.Steps, statement.Step{Label: c.Heading() + ": baselines", Steps: c.accountSteps(c.allHours())})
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

// callsIn counts a month's planned events, and returns those that were measured.
func (s *settlement) callsIn(month calendar.Month) []call {
	if month.OfYear() == CapabilityPeriod().FromMonth {
		s.Newcomer = s.Newcomer && len(s.Provisional) == 0
		s.Planned, s.Provisional = 0, nil
	}
	var calls []call
	for ; len(s.pending) > 0 && s.pending[0].Month() == month; s.pending = s.pending[1:] {
		c := s.pending[0]
		if c.kind == Planned {
			s.Planned++
		}
		if c.measured {
			calls = append(calls, c)
		}
	}
	return calls
}
