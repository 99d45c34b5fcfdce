package transmission

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// A TrueUpInput is one customer's Service Year, as it was billed and as it turned
// out.
type TrueUpInput struct {
	// Estimated is what the bills were made from. Actual has the same customer,
	// months and readings, with actual costs and loads.
	Estimated Input `json:"estimated"`
	Actual    Input `json:"actual"`
	// Due holds the day on which each month's bill fell due, in order.
	Due []calendar.Date `json:"due"`
	// Paid is the day on which the differences are collected or refunded.
	Paid       calendar.Date           `json:"paid"`
	PrimeRates []formularate.PrimeRate `json:"prime_rates"`
}

// A TrueUpResult is what [TrueUp] returns.
type TrueUpResult struct {
	// Statement has the lines of [formularate.TrueUp] for each month. For a network
	// customer its figures are the tables of Attachment E-3.
	Statement statement.Statement
}

// TrueUp returns each month's actual bill less the estimated one, with interest
// from the day on which that bill fell due. Every line that differs is trued up, so
// leave the point-to-point rates as they were: the schedule does not true them up.
//
// Unless Actual gives the Service Year's share, an F-3 credit is indexed by the
// share of the last month, which in December is that of the twelve months of the
// year. The schedule leaves the true-up of the network charge to Attachment F of
// ISO New England's tariff; it is made here by the method of § 4.1.1.3.
//
// Schedule 21 § 4.1.1 and Att. E-3.
func TrueUp(in TrueUpInput) (TrueUpResult, error) {
	if err := in.check(); err != nil {
		return TrueUpResult{}, err
	}
	var l check.List
	estimated, err := in.Estimated.bills(false)
	l.Add("estimated", "", err)
	actual, err := in.Actual.bills(true)
	l.Add("actual", "", err)
	if err := l.Err(); err != nil {
		return TrueUpResult{}, err
	}
	year := formularate.TrueUpInput{Paid: in.Paid, PrimeRates: in.PrimeRates, Accrual: in.Actual.Readings.Interest}
	for i, b := range actual {
		year.Bills = append(year.Bills, formularate.Bill{
			Customer: b.customer, Month: b.month, Due: in.Due[i],
			Estimated: exact.Given(statement.Statement{Lines: estimated[i].lines}.Total()),
			Actual:    exact.Given(statement.Statement{Lines: b.lines}.Total()),
		})
	}
	result, err := formularate.TrueUp(year)
	if err != nil {
		return TrueUpResult{}, renameDue(err)
	}
	s := result.Statement
	for i, line := range s.Lines {
		if line.Code == formularate.CodeTrueUp {
			j := slices.IndexFunc(actual, func(b bill) bool { return b.month.String() == string(line.Period) })
			s.Lines[i].Working = slices.Concat(differences(estimated[j], actual[j]), line.Working)
		}
	}
	s.Readings, s.Notes = readingsTable.InForce(in.Actual.Readings), slices.Concat(s.Notes, in.notes(actual))
	if in.Actual.Network != nil {
		s.Figures = comparisonTables(in, estimated, actual)
	}
	return TrueUpResult{Statement: s}, nil
}

func (in TrueUpInput) check() error {
	var l check.List
	e, a := in.Estimated, in.Actual
	same := func(field string, equal bool) {
		if !equal {
			l.Invalid("actual."+field, citeRevenues, "must be as in the estimate")
		}
	}
	l.Add("estimated", "", e.check())
	l.Add("actual", "", a.check())
	same("customer", a.Customer == e.Customer)
	same("from", a.From == e.From)
	same("through", a.Through == e.Through)
	same("readings", a.Readings == e.Readings)
	if (a.Network == nil) != (e.Network == nil) {
		l.Invalid("actual.network", citeRevenues, "must be given for both the estimate and the actual, or for neither")
	}
	if months := e.Through.Sub(e.From) + 1; len(in.Due) != months {
		l.Invalid("due", citeBilling, fmt.Sprintf("holds %s, but needs one for each month billed", layout.Count(len(in.Due), "date")))
	}
	return l.Err()
}

// renameDue names a problem with a bill's due date by this package's field.
func renameDue(err error) error {
	problems, _ := errors.AsType[rule.Problems](err)
	for _, p := range problems {
		if bill, ok := strings.CutSuffix(p.Field, ".due"); ok {
			p.Field = "due" + strings.TrimPrefix(bill, "bills")
		}
	}
	return err
}

// differences returns a step for each kind of line that changed, with the actual
// line's working under it.
func differences(estimated, actual bill) []statement.Step {
	var steps []statement.Step
	seen := map[statement.Code]bool{}
	for i, line := range slices.Concat(actual.lines, estimated.lines) {
		is, was := actual.amount(line.Code), estimated.amount(line.Code)
		if !seen[line.Code] && !is.Equal(was) {
			step := dollars("Change in "+string(line.Code), exact.Dollars(is)+" − "+exact.Dollars(was)+" billed", is.Sub(was), line.Cite)
			if i < len(actual.lines) {
				step.Steps = line.Working
			}
			steps = append(steps, step)
		}
		seen[line.Code] = true
	}
	return steps
}

func (in TrueUpInput) notes(actual []bill) []statement.Note {
	a := in.Actual
	n := noteList(a.notes(actual))
	if a.Network != nil {
		n.add(statement.Remark, citeBilling, "The network charge is trued up by the method for distribution costs. ISO New England's Attachment F governs it and may differ.")
		if a.Election == AttachmentF3 && !a.ServiceYearShare.Valid && a.Through.OfYear() != time.December {
			n.add(statement.Review, citeIndexedCredit, "The Load Ratio Share of %s stands in for the Service Year's in the phase-in credit.", a.Through)
		}
	}
	return n
}
