package credit

import (
	"fmt"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
)

// Assurance is the security that the utility holds on the day of a
// determination. Only what is shown to meet the attachment's terms counts.
//
// A prepayment alone must reach [Prepayment]. Otherwise the forms may be mixed,
// and must together reach [ThreeMonths].
//
// Schedule 21 Att. L 4.
type Assurance struct {
	// Prepaid is the dollars paid in advance.
	Prepaid    decimal.Decimal      `json:"prepaid"`
	Letters    []LetterOfCredit     `json:"letters_of_credit"`
	Guarantees []CorporateGuarantee `json:"corporate_guarantees"`
}

// A LetterOfCredit is a standby letter of credit. Its bank's lowest issuer rating
// must be at least A or A2, with no notch taken off. A nil answer is unknown.
//
// When the bank falls below that rating, the letter still counts until it is due
// to be replaced. A late report of the fall does not put that day off.
//
// Schedule 21 Att. L 4.
type LetterOfCredit struct {
	Bank   string          `json:"bank"`
	Amount decimal.Decimal `json:"amount"`
	Issuer Ratings         `json:"issuer"`
	// USBank says that the bank is a U.S. commercial bank, or a U.S. branch of a
	// foreign one.
	USBank *bool `json:"us_bank"`
	// Unaffiliated says that the customer is not the bank's affiliate.
	Unaffiliated *bool `json:"unaffiliated"`
	Irrevocable  *bool `json:"irrevocable"`
	Transferable *bool `json:"transferable"`
	Standby      *bool `json:"standby"`
	// Downgraded is the day on which the bank fell below the rating, if it did
	// so after issuing the letter, and Reported that of the written notice.
	Downgraded calendar.Date `json:"downgraded"`
	Reported   calendar.Date `json:"reported"`
}

// A CorporateGuarantee is a guarantee of a fixed amount, given as security. Its
// giver's lowest issuer rating must be investment grade, BBB- or Baa3, which is
// less than a [Guarantor] needs to earn the customer unsecured credit.
//
// Schedule 21 Att. L 4.
type CorporateGuarantee struct {
	Name   string          `json:"name"`
	Amount decimal.Decimal `json:"amount"`
	Issuer Ratings         `json:"issuer"`
	// Acceptable is as in [Guarantor].
	Acceptable *bool `json:"acceptable"`
}

func (a Assurance) check(l *check.List, asOf calendar.Date) {
	l.NonNegative("assurance.prepaid", citeAssurance, a.Prepaid)
	for i, c := range a.Letters {
		field := check.Index("assurance.letters_of_credit", i)
		requireName(l, field+".bank", c.Bank)
		l.Positive(field+".amount", citeAssurance, c.Amount)
		c.Issuer.check(l, field+".issuer")
		checkPast(l, field+".downgraded", c.Downgraded, asOf)
		checkPast(l, field+".reported", c.Reported, asOf)
		checkOrder(l, field+".reported", c.Reported, field+".downgraded", c.Downgraded)
		if !c.Downgraded.IsZero() && c.Issuer.issuerTest(minBankRating).Outcome != Failed {
			l.Invalid(field+".downgraded", citeAssurance, "is given, but the bank's ratings do not show it below "+minBankRating.bothWays())
		}
	}
	for i, g := range a.Guarantees {
		field := check.Index("assurance.corporate_guarantees", i)
		requireName(l, field+".name", g.Name)
		l.Positive(field+".amount", citeAssurance, g.Amount)
		g.Issuer.check(l, field+".issuer")
	}
}

// countSecurity records a finding on each instrument, and adds up those that
// count.
func (r *review) countSecurity() {
	r.Secured = r.in.Assurance.Prepaid
	if r.Secured.IsPositive() {
		r.owe(PayInterest, calendar.Date{}, "Pay interest under 18 CFR 35.19a(a)(2)(iii) on the part of the prepayment that is not yet due.")
	}
	count := func(f Finding, amount decimal.Decimal) {
		r.Findings = append(r.Findings, f)
		if f.Outcome == Met {
			r.Secured = r.Secured.Add(amount)
		}
	}
	for _, c := range r.in.Assurance.Letters {
		count(allOf("Letter of credit for "+exact.Dollars(c.Amount)+" from "+c.Bank, citeAssurance,
			fact("Irrevocable", citeAssurance, c.Irrevocable),
			fact("Transferable", citeAssurance, c.Transferable),
			fact("A standby letter", citeAssurance, c.Standby),
			fact("From a U.S. commercial bank, or a foreign bank's U.S. branch", citeAssurance, c.USBank),
			fact("The customer is not the bank's affiliate", citeAssurance, c.Unaffiliated),
			r.bankRating(c)), c.Amount)
	}
	for _, g := range r.in.Assurance.Guarantees {
		count(allOf("Corporate guarantee for "+exact.Dollars(g.Amount)+" from "+g.Name, citeAssurance,
			fact(acceptableParty, citeAssurance, g.Acceptable), g.Issuer.issuerTest(minGuarantorRating)), g.Amount)
	}
}

func (r *review) bankRating(c LetterOfCredit) Finding {
	rating := c.Issuer.issuerTest(minBankRating)
	if c.Downgraded.IsZero() {
		return rating
	}
	r.report(ReportBankDowngrade, "the downgrade of "+c.Bank, c.Downgraded, c.Reported)
	notice := ReportBankDowngrade.due(c.Downgraded, r.Holidays)
	if !c.Reported.IsZero() && c.Reported.Before(notice) {
		notice = c.Reported
	}
	last := ReplaceLetter.due(notice, r.Holidays)
	grace := Finding{Criterion: "Still within the time to replace the letter", Outcome: metIf(!r.AsOf.After(last)), Cite: citeAssurance}
	grace.Text = fmt.Sprintf("The bank fell on %v, so the letter counts through %v.", c.Downgraded, last)
	if grace.Outcome == Met {
		r.oweAmount(ReplaceLetter, notice, c.Amount, fmt.Sprintf(
			"Replace the letter from %s within %d business days of reporting the downgrade.", c.Bank, replaceBusinessDays))
	}
	return anyOf("The bank's standing", citeAssurance, rating, grace)
}

// requireAssurance applies section 4 to a customer without unsecured credit, and
// returns whether it is satisfied.
func (r *review) requireAssurance() Outcome {
	prepaid := r.in.Assurance.Prepaid
	advance, reason := r.in.Service.prepayment()
	full, formula := r.in.Service.Charges.threeMonths()
	f := anyOf("Financial assurance in place of unsecured credit", citeAssurance,
		Finding{
			Criterion: "Prepayment of " + exact.Dollars(advance), Outcome: metIf(prepaid.GreaterThanOrEqual(advance)),
			Text: reason + " Prepaid: " + exact.Dollars(prepaid) + ".", Cite: citeAssurance,
		},
		Finding{
			Criterion: "Security of " + exact.Dollars(full), Outcome: metIf(r.Secured.GreaterThanOrEqual(full)),
			Text: formula + " Security that counts: " + exact.Dollars(r.Secured) + ".", Cite: citeAssurance,
		})
	r.Findings = append(r.Findings, f)
	r.owe(SendEvaluation, calendar.Date{}, "Send the customer a written evaluation, since it must give financial assurance.")
	if f.Outcome == Met {
		r.Summary += " The financial assurance in place is enough."
		return Met
	}
	toPost := full.Sub(r.Secured)
	toPrepay := decimal.Min(advance.Sub(prepaid), toPost)
	r.Summary += " The customer must still prepay " + exact.Dollars(toPrepay) + ", or post " + exact.Dollars(toPost) + " of security."
	start := r.in.Service.From
	prepayWhen := fmt.Sprintf("%d business days before service starts on %v.", prepayBusinessDays, start)
	postWhen := fmt.Sprintf("%d day before service starts on %v.", securityDays, start)
	if r.hasBegun() {
		const now = "at once: service has begun, and the attachment allows no time."
		start, prepayWhen, postWhen = calendar.Date{}, now, now
	}
	r.oweAmount(Prepay, start, toPrepay, "Unless security is posted, pay in advance, "+prepayWhen)
	r.oweAmount(PostSecurity, start, toPost,
		"Unless service is prepaid, post a corporate guarantee or, at the customer's cost, a letter of credit, "+postWhen)
	return Failed
}
