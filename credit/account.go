package credit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
)

// An Account is the utility's record of a customer that it already serves.
//
// Two payments missed in the last twelve months end unsecured credit, and also
// bar it for a new service. Those months begin on the day after the same date a
// year earlier. Owing more than the credit calls for security of the excess
// only.
//
// Schedule 21 Att. L 8.B.
type Account struct {
	// Owed is the customer's payment obligations, in dollars, before any
	// prepayment is set against them. It is required.
	Owed decimal.NullDecimal `json:"owed"`
	// CreditExtended is the unsecured credit that the utility has granted, if
	// that is less than [ThreeMonths].
	CreditExtended decimal.NullDecimal `json:"credit_extended"`
	// Exceeded is the day on which Owed passed the credit. If it is left out, an
	// excess is taken to arise on the day of the determination.
	Exceeded calendar.Date `json:"exceeded"`
	// MissedPayments holds the due date of every payment that was missed, for any
	// transmission service.
	MissedPayments []calendar.Date `json:"missed_payments"`
}

func (a Account) check(l *check.List, asOf calendar.Date, charges Charges) {
	l.Rate("account.owed", citeStatus, a.Owed)
	const extended = "account.credit_extended"
	if a.CreditExtended.Valid && l.Rate(extended, citeLimit, a.CreditExtended) {
		if most, err := ThreeMonths(charges); err == nil && a.CreditExtended.Decimal.GreaterThan(most) {
			l.Ineligible(extended, citeLimit, "is more than three months of charges, "+exact.Dollars(most))
		}
	}
	checkPast(l, "account.exceeded", a.Exceeded, asOf)
	for i, d := range a.MissedPayments {
		requirePast(l, check.Index("account.missed_payments", i), d, asOf)
	}
}

func (r *review) paymentRecord() Finding {
	f := Finding{Criterion: fmt.Sprintf("Fewer than %d payments missed in the last %d months", missedPayments, missedMonths), Cite: citeStatus}
	if r.in.Account == nil {
		f.Text = "Service has begun, but no account was given."
		return f
	}
	before := r.AsOf.AddMonths(-missedMonths)
	var missed []string
	for _, d := range r.in.Account.MissedPayments {
		if d.After(before) {
			missed = append(missed, d.String())
		}
	}
	slices.Sort(missed)
	f.Outcome = metIf(len(missed) < missedPayments)
	if missed == nil {
		missed = []string{"none"}
	}
	f.Text = fmt.Sprintf("Missed after %v: %s.", before, strings.Join(missed, ", "))
	return f
}

// exposure holds what is owed against the credit, and asks a customer with
// unsecured credit to cover an excess. While unsecured credit is undecided, so is
// a debt that it could cover.
func (r *review) exposure() Finding {
	f := Finding{Criterion: "Obligations are within the unsecured and secured credit", Cite: citeSuspension}
	if r.in.Account == nil {
		f.Text = "No account was given."
		return f
	}
	owed := r.in.Account.Owed.Decimal
	excess := owed.Sub(r.UnsecuredLimit).Sub(r.Secured)
	f.Outcome = metIf(!excess.IsPositive())
	f.Text = exact.Dollars(owed) + " is owed, against " + exact.Dollars(r.UnsecuredLimit) + " unsecured and " + exact.Dollars(r.Secured) + " secured."
	switch {
	case f.Outcome == Met:
	case r.Outcome == Unknown && excess.LessThanOrEqual(r.in.credit()):
		f.Outcome = Unknown
	case r.Outcome == Met:
		since := r.in.Account.Exceeded
		if since.IsZero() {
			since = r.AsOf
		}
		r.Summary += " The customer must give " + exact.Dollars(excess) + " of financial assurance for what it owes beyond that."
		r.oweAmount(CoverExcess, since, excess, fmt.Sprintf(
			"Give financial assurance for the excess within %d business days of exceeding the credit on %v.", excessBusinessDays, since))
	}
	return f
}

// credit returns the unsecured credit of a customer that qualifies.
func (in Input) credit() decimal.Decimal {
	most, _ := in.Service.Charges.threeMonths()
	if in.Account == nil {
		return most
	}
	return exact.Or(in.Account.CreditExtended, most)
}

// suspension applies section 10 to a service that is running. Only a criterion
// that is shown to fail is a ground; an unknown one is not.
func (r *review) suspension(assured Outcome) {
	covered := Finding{Criterion: "Unsecured credit, or financial assurance in its place", Cite: citeSuspension}
	covered.Outcome = combine([]Finding{{Outcome: r.Outcome}, {Outcome: assured}}, Met, Failed)
	f := allOf("No ground to suspend service", citeSuspension, append([]Finding{covered, r.exposure()}, r.reports...)...)
	if r.MaySuspend = f.Outcome == Failed; r.MaySuspend {
		f.Text = "The utility may suspend service at once, with notice to FERC, and ask FERC to end it. Service that is withheld is not charged."
		r.Summary += " The utility may suspend service."
	}
	r.Findings = append(r.Findings, f)
}
