package transmission

import (
	"slices"

	"github.com/ratebook-go/ratebook/formularate/internal/formula"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/statement"
)

// A Result is what [Settle] returns.
type Result struct {
	Statement statement.Statement
	// State is the Input.State of the next month.
	State State
}

// Settle returns a customer's bill for each month: transmission, scheduling,
// distribution and metering, less credits, plus penalties. Settling month by month,
// handing on the State, gives the same lines as settling the months at once.
//
// A year's phase-in amount is spread evenly over its months, of which 2012 has
// three. A share of redispatch costs is rounded by itself, so it can be a cent off
// the one that [RedispatchShares] gives when all customers are shared out at once.
//
// Schedule 21 § 4.1.1.1, § 11, § 13 and § 15.
func Settle(in Input) (Result, error) {
	var l check.List
	l.Add("", "", in.check())
	in.checkRevision(&l)
	if err := l.Err(); err != nil {
		return Result{}, err
	}
	bills, err := in.bills(nil)
	if err != nil {
		return Result{}, err
	}
	period := in.From.String()
	if in.Through != in.From {
		period += " through " + in.Through.String()
	}
	s := statement.Statement{
		Title: "Schedule 21-GMP transmission bill for " + period, Edition: formula.Edition, Party: in.Customer, Direction: statement.ToUtility,
		Readings: billReadings.InForce(in.Readings), Notes: in.notes(bills),
		Figures: []statement.Figure{chargesChart(bills)},
	}
	for _, b := range bills {
		s.Lines = append(s.Lines, b.lines...)
	}
	if in.Network != nil {
		s.Figures = append(s.Figures, determinantsTable("Network billing determinants", in.Rates, bills), revenuesTable("Network revenues", bills))
	}
	last := bills[len(bills)-1]
	state := State{Customer: in.Customer, Through: in.Through, Excesses: in.Readings.Weeks.carried(slices.Concat(last.earlier, last.excesses), in.Through)}
	if in.Network != nil {
		state.Months = last.roll[max(0, len(last.roll)+1-rollMonths):]
	}
	return Result{Statement: s, State: state}, nil
}

// bills settles each month of a checked input. In a true-up, billed holds the loads
// that were billed, and the last month's share stands for the Service Year's unless
// that is given.
func (in Input) bills(billed *Input) ([]bill, error) {
	var l check.List
	months := in.measure(&l, billed)
	if slices.ContainsFunc(months, func(u usage) bool { return len(u.excesses) > 0 }) {
		in.checkRates(&l, true)
	}
	if err := l.Err(); err != nil {
		return nil, err
	}
	if billed != nil && !in.ServiceYearShare.Valid {
		in.ServiceYearShare = exact.Given(months[len(months)-1].share.Ratio)
	}
	bills := make([]bill, len(months))
	for i, u := range months {
		b := bill{usage: u, customer: in.Customer}
		b.addTransmission(in)
		reserved := b.addReservations(in)
		b.addAncillary(in)
		distribution, _ := in.Distribution.Lines(in.Customer, u.month) // the check has seen its error
		b.lines = append(b.lines, distribution...)
		b.addCredits(in, reserved)
		b.addPenalties(in)
		b.addLosses(in)
		bills[i] = b
	}
	return bills, nil
}
