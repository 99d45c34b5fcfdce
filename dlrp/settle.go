package dlrp

import (
	"cmp"
	"slices"

	"github.com/shopspring/decimal"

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
	CodeBonusPeriods    statement.Code = "bonus-periods"
	CodeBonusHours      statement.Code = "bonus-hours"
	CodeEnergy          statement.Code = "energy"
	CodeLostReservation statement.Code = "lost-reservation"
	// CodeSuspended and CodeRepayment set off, in the month earned, what a
	// [DataReview] holds back or takes back. They are negative, but a later
	// statement's suspended line is positive where it ends a suspension.
	CodeSuspended statement.Code = "suspended"
	CodeRepayment statement.Code = "repayment"
)

var labels = map[statement.Code]string{
	CodeReservation: "Reservation payment", CodeBonusPeriods: "Bonus Periods", CodeBonusHours: "Bonus Hours", CodeEnergy: "Energy payment",
	CodeLostReservation: "Lost reservation payment", CodeSuspended: "Suspended for a data review", CodeRepayment: "Repayment after a data review",
}

// A Result is a settlement.
type Result struct {
	Statement statement.Statement
	// State is the next settlement's [Input.State].
	State State
	// Events hold each account's relief in each event that was measured, by network
	// and then by time.
	Events []performance.Measured
	// Claims hold the accounts' stakes in each line, for [performance.Share].
	Claims []performance.Claim
}

// ByParty returns a statement for each account, in order of id, with its share of
// each line to the cent and no other account's name or figures. The rider pays only
// the participant, so the rule of sharing is the host's.
//
// The relief that is shared by is that of the month's counted hours for the
// reservation payment and Bonus Periods, that of the Bonus Hours for those, and
// that of the hours paid for energy. An account that may not be paid for energy has
// no share of it, and a repayment falls on the accounts at fault.
func (r Result) ByParty(by performance.ShareRule) ([]statement.Statement, error) {
	return performance.ByParty(r.Statement, r.Claims, r.Events, by)
}

// Settle returns what a participant earned in each month, and why.
//
// A line's party is the network's name. Reservation payments and bonuses belong
// to a portfolio, which is a network's accounts of one baseline method
// ([Readings.CustomerAccounts]); in a month with two, their parties are such as
// "Midtown (average-day)". An event's baselines are explained once, under the
// energy line of its month.
//
// Every line is dated the month earned. That is before From where a data review or
// a late meter changes what is owed for a month that the state has settled.
//
// A faulty input gives [rule.Problems], and no statement.
//
// Rider U (G), (I), (J).
func Settle(in Input) (Result, error) {
	s, err := begin(&in)
	if err != nil {
		return Result{}, err
	}
	s.noteInput()
	var networks []networkState
	all := in.enrollments()
	for _, e := range all {
		if len(all) > 1 {
			s.notes.Prefix = e.Network.Name + ": "
		}
		n, err := s.settleNetwork(e.Enrollment)
		s.problems.Add(e.path, "", err)
		networks = append(networks, n)
	}
	s.notes.Prefix = ""
	s.checkSize()
	if err := s.problems.Err(); err != nil {
		return Result{}, err
	}
	s.noteReviews()
	s.noteAssumptions()
	slices.SortStableFunc(s.lines, func(a, b statement.Line) int { return cmp.Compare(a.Period, b.Period) })
	return Result{State: s.next(networks), Events: s.events, Claims: s.claims, Statement: statement.Statement{
		Title: in.title(), Edition: edition, Direction: statement.ToParty, Lines: s.lines,
		Figures: performance.Chart(s.lines), Readings: readingTable.InForce(in.Readings), Notes: s.notes.List,
	}}, nil
}

// A settlement is one call of Settle.
type settlement struct {
	*Input
	accounts map[string]*Account
	// start is the first day of participation, or zero if that is not known.
	start calendar.Date
	// paidFrom is the first month whose payments the state or the statement holds.
	paidFrom calendar.Month
	reviews  []DataReview

	// enrolled has all networks' contracts on the last day of each month billed.
	enrolled map[calendar.Month][]contract
	lines    []statement.Line
	claims   []performance.Claim
	events   []performance.Measured
	// sums holds each of the events [summed].
	sums     []performance.Measured
	notes    demand.Notes
	problems check.List
	// reviewMoved reports that a review has set off something on this statement.
	reviewMoved bool
}

// begin checks the input.
func begin(in *Input) (*settlement, error) {
	s := &settlement{
		Input: in, accounts: map[string]*Account{}, enrolled: map[calendar.Month][]contract{},
		paidFrom: cmp.Or(in.State.form.PaidFrom, in.From), reviews: in.reviewsInForce(),
	}
	if err := s.check(); err != nil {
		return nil, err
	}
	if in.Application != nil {
		s.start = in.application().startUnder(in.Program, in.Readings.LateStart)
	}
	return s, nil
}

// record keeps the error of a clause. The input has been checked, so it can
// only be a sum of absurd size.
func (s *settlement) record(err error) { s.problems.Add("", "", err) }

// post puts a payment on the statement, and returns its rounded amount.
func (s *settlement) post(month calendar.Month, p payment) decimal.Decimal {
	s.postShared(month, p.Line, p.claim)
	return s.lines[len(s.lines)-1].Amount
}

// postShared dates, labels and rounds a line, and puts it on the statement.
func (s *settlement) postShared(month calendar.Month, line statement.Line, claims ...performance.Claim) {
	line.Period, line.Label, line.Amount = statement.Period(month.String()), labels[line.Code], exact.Cents(line.Amount)
	s.lines = append(s.lines, line)
	for _, c := range claims {
		if c.Period, c.Party, c.Code = line.Period, line.Party, line.Code; len(c.Stakes) > 0 {
			s.claims = append(s.claims, c)
		}
	}
}

// next returns the state, less the months that are too old to matter.
// An open review keeps them all.
func (s *settlement) next(networks []networkState) State {
	form := stateForm{
		Version: stateVersion, Name: cmp.Or(s.Name, s.State.form.Name), Program: s.Program, Participant: s.Participant,
		Through: s.Through, PaidFrom: s.paidFrom, Reviews: s.reviews, Networks: networks,
	}
	oldest := periodOf(s.Through).Add(-keptMonths)
	if slices.ContainsFunc(s.reviews, func(r DataReview) bool { return r.Closed.IsZero() }) {
		return State{form}
	}
	if form.PaidFrom.Before(oldest) {
		form.PaidFrom = oldest
	}
	for i := range networks {
		networks[i].Months = slices.DeleteFunc(networks[i].Months, func(m monthState) bool { return m.Month.Before(oldest) })
	}
	return State{form}
}

func (in *Input) title() string {
	program := "Summer Reservation Payments"
	if in.Program == Voluntary {
		program = "Voluntary Load Relief"
	}
	return "Con Edison Rider U, " + program + ", " + in.months().String()
}
