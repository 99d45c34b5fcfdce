package credit

import (
	"cmp"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
)

// Input is what a credit review rests on. AsOf, the customer's name, and the
// service's first day and charges are required.
type Input struct {
	// AsOf is the day of the review.
	AsOf        calendar.Date `json:"as_of"`
	Customer    Company       `json:"customer"`
	Guarantor   *Guarantor    `json:"guarantor"`
	Qualitative Qualitative   `json:"qualitative"`
	Service     Service       `json:"service"`
	Assurance   Assurance     `json:"assurance"`
	// Account is nil for a new applicant. Once service has begun, the payment
	// record is unknown without it, and the determination asks for it.
	Account *Account `json:"account"`
	Changes []Change `json:"changes"`
	// Notified is the day on which the customer is told of the determination, and
	// Contested that on which it asked for a re-evaluation.
	Notified  calendar.Date `json:"notified"`
	Contested calendar.Date `json:"contested"`
	Revision  *Revision     `json:"revision"`
	// Holidays are the weekdays that are not business days. The zero value is
	// NERC's six.
	Holidays calendar.Holidays `json:"holidays"`
}

// A Determination is the result of a credit review. It marshals to a versioned
// JSON form, and [Determination.WriteText] writes it for a person.
type Determination struct {
	Customer string
	AsOf     calendar.Date
	// Edition names the text that was applied.
	Edition string
	// Outcome says whether the customer may have unsecured credit.
	Outcome Outcome
	// Summary gives the result in a few sentences.
	Summary string
	// UnsecuredLimit is in dollars. It is zero unless Outcome is Met.
	UnsecuredLimit decimal.Decimal
	// Secured is the dollars of prepayment and security that count.
	Secured decimal.Decimal
	// MaySuspend reports that a ground to suspend service is shown.
	MaySuspend bool
	Findings   []Finding
	Flags      []Flag
	// Duties are in the order of their actions, the customer's first.
	Duties []Duty
	// Holidays are those by which business days were counted.
	Holidays calendar.Holidays
}

// Determine reviews a customer's credit on one day.
//
// A customer may have unsecured credit of [ThreeMonths] if it passes
// [RatingTest] or [FinancialTest] or has a [Guarantor], and its [Account] shows
// fewer than two missed payments. Any other, including one for which the data
// does not decide, must give [Assurance] for a service that has not ended. One that
// qualifies, and lacks only its account, is asked for that and for nothing else.
//
// While service runs, the utility may suspend it if the customer has neither
// credit nor assurance, owes more than both, or was late with a written notice
// that fell due during the service. That holds even in the five business days
// allowed for covering an excess.
//
// Schedule 21 Att. L.
func Determine(in Input) (Determination, error) {
	var l check.List
	in.check(&l)
	flags, err := Flags(in.Qualitative)
	l.Add("qualitative", "", err)
	if err := l.Err(); err != nil {
		return Determination{}, err
	}
	r := review{in: in, Determination: Determination{Customer: in.Customer.Name, AsOf: in.AsOf, Edition: edition, Flags: flags, Holidays: in.Holidays}}
	needsAssurance := r.decideCredit()
	r.countSecurity()
	assured := Unknown
	if needsAssurance && !r.hasEnded() {
		assured = r.requireAssurance()
	}
	r.reportChanges()
	if r.isRunning() {
		r.suspension(assured)
	} else if in.Account != nil {
		r.Findings = append(r.Findings, r.exposure())
	}
	r.Findings = append(r.Findings, r.otherReports...)
	r.contest()
	if in.Revision != nil {
		r.revise(*in.Revision)
	}
	r.standingDuties()
	slices.SortStableFunc(r.Duties, func(a, b Duty) int { return cmp.Compare(a.Action, b.Action) })
	return r.Determination, nil
}

func (in Input) check(l *check.List) {
	requireDay(l, "as_of", in.AsOf)
	in.Customer.check(l, "customer", in.AsOf)
	if in.Guarantor != nil {
		in.Guarantor.Company.check(l, "guarantor.company", in.AsOf)
	}
	in.Service.check(l)
	l.Add("service.charges", "", in.Service.Charges.check())
	in.Assurance.check(l, in.AsOf)
	if in.Account != nil {
		in.Account.check(l, in.AsOf, in.Service.Charges)
	}
	in.checkNotices(l)
}

// A review is a determination in the making, from an input that has been checked.
type review struct {
	Determination
	in Input
	// The findings on written notices: those that fell due during a service that is
	// running, and the rest.
	reports, otherReports []Finding
}

func (r *review) hasBegun() bool { return !r.AsOf.Before(r.in.Service.From) }

func (r *review) hasEnded() bool {
	return !r.in.Service.Through.IsZero() && r.AsOf.After(r.in.Service.Through)
}

func (r *review) isRunning() bool { return r.hasBegun() && !r.hasEnded() }

// owe records a duty whose deadline runs from a day, which may be unknown.
func (r *review) owe(a Action, from calendar.Date, text string) {
	r.Duties = append(r.Duties, Duty{Action: a, Text: text, Due: a.due(from, r.Holidays), Cite: terms[a].cite})
}

func (r *review) oweAmount(a Action, from calendar.Date, amount decimal.Decimal, text string) {
	r.owe(a, from, text)
	r.Duties[len(r.Duties)-1].Amount = exact.Given(amount)
}

// decideCredit applies section 5, and reports whether section 4 applies.
func (r *review) decideCredit() (needsAssurance bool) {
	parts := []Finding{r.in.creditworthiness()}
	if r.in.Account != nil || r.hasBegun() {
		parts = append(parts, r.paymentRecord())
	}
	f := allOf("Unsecured credit", citeLimit, parts...)
	switch r.Outcome = f.Outcome; {
	case r.Outcome == Met:
		r.UnsecuredLimit = r.in.credit()
		most, formula := r.in.Service.Charges.threeMonths()
		if f.Text = formula; !most.Equal(r.UnsecuredLimit) {
			f.Text += " The utility has extended " + exact.Dollars(r.UnsecuredLimit) + "."
		}
		r.Summary = "Unsecured credit of up to " + exact.Dollars(r.UnsecuredLimit) + "."
	case r.Outcome == Failed:
		r.Summary, needsAssurance = "No unsecured credit: the criteria are not met.", true
	case parts[0].Outcome == Met:
		r.Summary = "The customer is creditworthy, but its unsecured credit cannot be decided without its account."
	default:
		r.Summary, needsAssurance = "No unsecured credit: the data does not show that the criteria are met.", true
	}
	if parts[0].Outcome == Unknown {
		r.owe(SupplyInformation, calendar.Date{},
			"To be considered for unsecured credit, send what the unknown criteria lack: all current rating reports, and two years of audited statements.")
	}
	if r.in.Account == nil && r.hasBegun() {
		r.owe(SupplyInformation, calendar.Date{}, "Service has begun, so give the account: what is owed, and the payments missed in the last twelve months.")
	}
	r.Findings = append(r.Findings, f)
	return needsAssurance
}

// standingDuties records those of sections 1, 9 and 11.
func (r *review) standingDuties() {
	r.owe(SubmitReports, calendar.Date{}, "Send each new rating report, audited statement, 10-K, 10-Q and 8-K as it is issued.")
	r.owe(Review, r.AsOf, "Review the customer's credit again within a year, or sooner on its reasonable request.")
	if s := r.in.Service; s.Deposit.IsPositive() {
		r.oweAmount(ReturnDeposit, s.Through, s.Deposit, "Return the deposit, with interest, by the day on which the agreement expires or is terminated.")
	}
}
