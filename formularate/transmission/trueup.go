package transmission

import (
	"cmp"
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
	// months and readings, with actual costs and corrected loads. It needs no
	// point-to-point rates, nor distribution charges without network service.
	Estimated Input `json:"estimated"`
	Actual    Input `json:"actual"`
	// Billed holds amounts as they were invoiced, which replace those that Estimated
	// gives. If it has some for every month, Estimated or its rates may be left out;
	// Actual then needs the point-to-point rates and charges that were billed.
	Billed []Billed `json:"billed"`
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
// from the day on which that bill fell due. [Readings.Interest] says how it accrues.
//
// Point-to-point service is priced on past costs and is not trued up: its rates, the
// penalties at those rates, and the distribution charges of a customer without
// network service stay as in the estimate. Its scheduling charge and facility credit
// are trued up. A reservation or a use that was billed wrongly is corrected, with a
// note for review.
//
// A correction outranks a figure that is left as it was billed. So where Actual has
// a month's figures as in Estimated, but other hourly loads or another State for it,
// those count.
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
	in.Actual = in.actual()
	estimated, actual, err := in.bills()
	if err != nil {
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
	s.Readings, s.Notes = readingsTable.InForce(in.Actual.Readings), slices.Concat(s.Notes, in.notes(estimated, actual))
	s.Party = in.Actual.Customer
	if in.Actual.Network != nil {
		s.Figures = comparisonTables(in, estimated, actual)
	}
	return TrueUpResult{Statement: s}, nil
}

// hasEstimate reports false if Billed stands in for all of Estimated.
func (in TrueUpInput) hasEstimate() bool {
	r := in.Estimated.Rates
	return len(in.Billed) == 0 || !r.RevenueRequirement.IsZero() || !r.PointToPointRevenueRequirement.IsZero()
}

// actual returns Actual with the estimate's prices for point-to-point service.
func (in TrueUpInput) actual() Input {
	e, a := in.Estimated, in.Actual
	if !in.hasEstimate() {
		return a
	}
	if !e.Rates.PointToPointRevenueRequirement.IsZero() {
		a.Rates.PointToPointRevenueRequirement, a.Rates.AnnualPeakKW = e.Rates.PointToPointRevenueRequirement, e.Rates.AnnualPeakKW
	}
	if a.Network == nil {
		a.Distribution = e.Distribution
	}
	return a
}

// bills returns each month as it was billed and as it turned out.
func (in TrueUpInput) bills() (billed, actual []bill, err error) {
	var l check.List
	if in.hasEstimate() {
		billed, err = in.Estimated.bills(nil)
		l.Add("estimated", "", err)
	}
	actual, err = in.Actual.bills(in.billedLoads())
	l.Add("actual", "", err)
	if !in.hasEstimate() {
		billed = slices.Clone(actual)
	}
	for i := range billed {
		billed[i].invoice(in.Billed)
	}
	return billed, actual, l.Err()
}

func (in TrueUpInput) check() error {
	var l check.List
	e, a := in.Estimated, in.actual()
	same := func(field string, equal bool) {
		if !equal {
			l.Invalid("actual."+field, citeRevenues, "must be as in the estimate")
		}
	}
	if in.hasEstimate() {
		l.Add("estimated", "", e.check())
		same("customer", a.Customer == e.Customer)
		same("from", a.From == e.From)
		same("through", a.Through == e.Through)
		same("readings", a.Readings == e.Readings)
		if (a.Network == nil) != (e.Network == nil) {
			l.Invalid("actual.network", citeRevenues, "must be given for both the estimate and the actual, or for neither")
		}
	}
	if l.Add("actual", "", a.check()) {
		in.checkBilled(&l)
	}
	if len(in.Due) != a.Through.Sub(a.From)+1 {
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
			step := dollars("Change: "+cmp.Or(labels[line.Code], line.Label), exact.Dollars(is)+" − "+exact.Dollars(was)+" billed", is.Sub(was), line.Cite)
			if i < len(actual.lines) {
				step.Steps = line.Working
			}
			steps = append(steps, step)
		}
		seen[line.Code] = true
	}
	return steps
}

func (in TrueUpInput) notes(billed, actual []bill) []statement.Note {
	a := in.Actual
	n := noteList(a.notes(actual))
	if a.Network == nil || len(a.Reservations) > 0 {
		n.add(statement.Remark, citeYearlyCharge, "Point-to-point service is priced on past costs, so its rates are not trued up.")
	}
	for i, b := range actual {
		if slices.ContainsFunc([]statement.Code{CodeFirm, CodeNonFirm, CodeUnauthorizedUse, CodeFailureToCurtail}, func(c statement.Code) bool {
			return !b.amount(c).Equal(billed[i].amount(c))
		}) {
			n.add(statement.Review, citeYearlyCharge, "A point-to-point charge or a penalty for %s is not what was billed. The difference corrects that bill, and is no true-up of costs.", b.month)
		}
		in.noteUnbilled(&n, b)
		in.noteImplausibleChange(&n, billed[i], b)
	}
	if a.Network != nil {
		n.add(statement.Remark, citeBilling, "The network charge is trued up by the method for distribution costs. ISO New England's Attachment F governs it and may differ.")
		if a.Election == AttachmentF3 && !a.ServiceYearShare.Valid && a.Through.OfYear() != time.December {
			n.add(statement.Review, citeIndexedCredit, "The Load Ratio Share of %s stands in for the Service Year's in the phase-in credit.", a.Through)
		}
	}
	return n
}
