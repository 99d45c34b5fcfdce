package transmission

import (
	"fmt"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/statement"
)

// A PhaseIn is one network customer's Service Year under Attachments F-1 to F-3.
type PhaseIn struct {
	Utility Utility
	Year    int
	// Election is needed for a credit.
	Election Election
	// Share is the Load Ratio Share for the Service Year, as a ratio. It is needed
	// for a credit under Attachment F-3.
	Share decimal.NullDecimal
	// Effective is the day on which the schedule took effect, if that was after
	// 1 October 2012. It prorates the 2012 and 2013 amounts of F-1 and F-2 by days.
	Effective calendar.Date
	Readings  Readings
}

// PhaseInAssessment returns the dollars that Attachment F-1 adds to a customer's
// network charges in a Service Year. They are zero from 2017, and for a utility
// that it does not list.
//
// The amounts are as printed. They miss their printed subtotal by a dollar in
// 2012 and 2014.
//
// Schedule 21 Att. F-1.
func PhaseInAssessment(p PhaseIn) (decimal.Decimal, error) {
	var l check.List
	p.check(&l)
	if err := l.Err(); err != nil {
		return decimal.Decimal{}, err
	}
	return p.prorated(assessments), nil
}

// PhaseInCredit returns the dollars that a customer's elected attachment takes off
// its network charges in a Service Year: the printed amount of Attachment F-2, or
// the [IndexedCredit] of Attachment F-3's. Both are zero after their tables end.
//
// An amount that F-3 prints in parentheses is a negative credit, that is, a charge.
// Its column for 2025 is used, although its section 1 ends the credits with 2024.
//
// Both tables are as printed. F-2's amounts miss their subtotal by a dollar in
// 2012, 2013, 2014 and 2016. F-3's add up to $22,513 against F-2's $886,444, though
// its section 6 says that it increases the credits overall. Section 5 has F-3's
// stand alone; [Readings.NominalValues] adds F-2's to them, so that section 6 holds.
//
// Schedule 21 Att. F-2 and F-3.
func PhaseInCredit(p PhaseIn) (decimal.Decimal, error) {
	var l check.List
	p.check(&l)
	checkCredited(&l, "utility", p.Utility)
	check.Choice(&l, "election", electionNames, p.Election)
	if p.Election == AttachmentF3 && l.Given("share", citeIndexedCredit, p.Share) {
		l.Between("share", citeIndexedCredit, p.Share.Decimal, 0, 1)
	}
	if err := l.Err(); err != nil {
		return decimal.Decimal{}, err
	}
	return p.credit().Value.Decimal, nil
}

// IndexedCredit returns a Nominal Phase-In Value × the Service Year's Load Ratio
// Share / that of 2011. The shares are ratios, and their quotient is not rounded.
//
// Schedule 21 Att. F-3.
func IndexedCredit(nominal, share, baseShare decimal.Decimal) (decimal.Decimal, error) {
	var l check.List
	l.Number("nominal", nominal)
	l.Between("share", citeIndexedCredit, share, 0, 1)
	if l.Positive("base_share", citeIndexedCredit, baseShare) {
		l.Between("base_share", citeIndexedCredit, baseShare, 0, 1)
	}
	if err := l.Err(); err != nil {
		return decimal.Decimal{}, err
	}
	return indexed(nominal, share, baseShare), nil
}

func indexed(nominal, share, baseShare decimal.Decimal) decimal.Decimal {
	return exact.Div(nominal.Mul(share), baseShare)
}

func (p PhaseIn) check(l *check.List) {
	check.Choice(l, "utility", utilityNames, p.Utility)
	readingsTable.Check(l, p.Readings)
	if checkYear(l, "year", p.Year == 0, p.Year) && p.Year < firstPhaseInYear {
		l.Ineligible("year", citeEffectivePeriod, "is before the schedule took effect in 2012")
	}
	if !p.Effective.IsZero() && (p.Effective.Before(firstMonth.First()) || p.Effective.Year() > lastProratedYear) {
		l.Invalid("effective", citeAssessment, "must be from 2012-10-01 to 2013-12-31")
	}
}

// printed returns the table's amount for the year, which is zero past its end.
func (p PhaseIn) printed(table map[Utility][]int) decimal.Decimal {
	if row, i := table[p.Utility], p.Year-firstPhaseInYear; i < len(row) {
		return exact.Int(row[i])
	}
	return decimal.Decimal{}
}

// period returns the first month that the year's amounts are for, and the month
// after the last. Those of 2012 are for its last quarter.
func (p PhaseIn) period() (from, until calendar.Month) {
	from, until = calendar.NewMonth(p.Year, time.January), calendar.NewMonth(p.Year+1, time.January)
	if p.Year == firstPhaseInYear {
		from = firstMonth
	}
	return from, until
}

func (p PhaseIn) prorated(table map[Utility][]int) decimal.Decimal {
	from, until := p.period()
	days := until.First().Sub(from.First())
	inEffect := max(0, min(days, until.First().Sub(p.Effective)))
	return exact.DivInt(p.printed(table).Mul(exact.Int(inEffect)), days)
}

func (p PhaseIn) credit() statement.Step {
	label := fmt.Sprintf("%s's credit for %d", p.Utility, p.Year)
	if p.Election == AttachmentF2 {
		return dollars(label, "", p.prorated(fixedCredits), citeFixedCredit)
	}
	nominal, base := p.printed(nominalValues), decimal.New(baseShares[p.Utility], -5)
	var parts []statement.Step
	if p.Readings.NominalValues == NominalNetOfF2 {
		fixed := p.printed(fixedCredits)
		parts = append(parts, dollars("Nominal value", exact.Dollars(nominal)+" in F-3 + "+exact.Dollars(fixed)+" in F-2", nominal.Add(fixed), citeIndexedCredit))
		nominal = nominal.Add(fixed)
	}
	return dollars(label, fmt.Sprintf("%s nominal value × %s share for the year / %s share in 2011",
		exact.Dollars(nominal), showPercent(p.Share.Decimal), showPercent(base)), indexed(nominal, p.Share.Decimal, base), citeIndexedCredit, parts...)
}

func (p PhaseIn) assessmentCharge() Charge {
	return p.monthly("assessment", 1, dollars(fmt.Sprintf("%s's assessment for %d", p.Utility, p.Year), "", p.prorated(assessments), citeAssessment))
}

func (p PhaseIn) creditCharge() Charge { return p.monthly("credit", -1, p.credit()) }

// monthly spreads a year's amount evenly over its months.
func (p PhaseIn) monthly(what string, sign int, annual statement.Step) Charge {
	from, until := p.period()
	amount, months := annual.Value.Decimal, until.Sub(from)
	c := Charge{Cite: annual.Cite, Summary: fmt.Sprintf("One of %d monthly parts of the %s of %s for %d.", months, what, exact.Dollars(exact.Cents(amount)), p.Year)}
	switch {
	case amount.IsZero():
		c.Summary = fmt.Sprintf("The attachment gives %s no %s for %d.", p.Utility, what, p.Year)
		c.add(annual)
		return c
	case amount.IsNegative():
		c.Summary += " It is printed in parentheses, so it is a charge."
	}
	signed := amount.Mul(exact.Int(sign))
	c.add(dollars("Monthly part", fmt.Sprintf("%s / %d", exact.Dollars(signed), months), exact.DivInt(signed, months), annual.Cite, annual))
	return c
}

// A PhaseInRefundInput is one Service Year that was trued up under Attachment F-2
// before the customer's election of F-3 took effect.
type PhaseInRefundInput struct {
	// Received is the F-2 credit that the customer got, and Elected the F-3
	// [PhaseInCredit] for the same year.
	Received, Elected decimal.NullDecimal
	// TrueUp is the day of that year's true-up, and Paid the day of the refund.
	TrueUp, Paid calendar.Date
	PrimeRates   []formularate.PrimeRate
	Readings     Readings
}

// PhaseInRefund returns what a customer that elected Attachment F-3 pays back: the
// excess, to the cent, of its F-2 credit over its F-3 credit, with interest from
// the true-up to the refund. Where there is no excess, nothing is owed either way.
// [Readings.Interest] says how the interest accrues.
//
// Schedule 21 Att. F-3 6.
func PhaseInRefund(in PhaseInRefundInput) (Charge, error) {
	var l check.List
	l.Rate("received", citeRefund, in.Received)
	l.Given("elected", citeRefund, in.Elected)
	readingsTable.Check(&l, in.Readings)
	trueUp, paid := checkDate(&l, "true_up", in.TrueUp), checkDate(&l, "paid", in.Paid)
	if trueUp && paid && in.Paid.Before(in.TrueUp) {
		l.Invalid("paid", citeRefund, "is before the true-up")
	}
	if err := l.Err(); err != nil {
		return Charge{}, err
	}
	excess := exact.Cents(exact.Floor0(in.Received.Decimal.Sub(in.Elected.Decimal)))
	interest, err := formularate.Interest(formularate.InterestInput{
		Amount: excess, Due: in.TrueUp, Paid: in.Paid, PrimeRates: in.PrimeRates, Accrual: in.Readings.Interest,
	})
	if err != nil {
		return Charge{}, err
	}
	c := Charge{Cite: citeRefund, Summary: "The credit received under F-2 exceeds that under F-3 by " + exact.Dollars(excess) + "."}
	c.add(dollars("Excess credit", exact.Dollars(in.Received.Decimal)+" − "+exact.Dollars(in.Elected.Decimal)+", and not below zero", excess, citeRefund))
	c.add(dollars(fmt.Sprintf("Interest from %s to %s", in.TrueUp, in.Paid), "", interest.Amount, citeInterest, interest.Working...))
	return c, nil
}
