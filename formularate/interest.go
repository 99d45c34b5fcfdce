package formularate

import (
	"fmt"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/statement"
)

// An Accrual says how interest builds up within a quarter.
type Accrual uint8

const (
	// ByDay accrues the yearly rate × days / the days in that year.
	ByDay Accrual = iota
	// MonthlyFactors accrues by the factors that FERC publishes: the yearly rate
	// × the days in the month / the days in the year, rounded half up to four
	// decimals. Part of a month is prorated by days.
	MonthlyFactors
)

var accrualNames = enum.Names[Accrual]{"by-day", "monthly-factors"}

// An InterestInput is an amount that was owed for a time.
type InterestInput struct {
	// Amount is in dollars. Its interest has the same sign.
	Amount decimal.Decimal `json:"amount"`
	// Due is the day on which the amount fell due, which earns no interest.
	Due calendar.Date `json:"due"`
	// Paid is the last day that earns interest. A payment by mail is made on the
	// day that it is received.
	Paid       calendar.Date `json:"paid"`
	PrimeRates []PrimeRate   `json:"prime_rates"`
	Accrual    Accrual       `json:"accrual"`
}

// An InterestResult is the interest on one amount.
type InterestResult struct {
	// Amount is in dollars, unrounded.
	Amount decimal.Decimal
	// Working has a step for each month, whose value is that month's interest.
	Working []statement.Step
}

// maxInterestYears bounds the work that one amount can cause.
const maxInterestYears = 100

// Interest returns the interest on a late payment or a refund. It accrues at
// each quarter's [QuarterlyRate], counting the last day and not the first, and
// compounds at the end of each calendar quarter. An amount paid on or before
// its due date earns none. [InterestInput.Accrual] is the choice of
// [Readings.Interest].
//
// Schedule 21 § 4.2, under 18 CFR 35.19a(a)(2)(iii).
func Interest(in InterestInput) (InterestResult, error) {
	var l check.List
	l.Number("amount", in.Amount)
	check.Choice(&l, "accrual", accrualNames, in.Accrual)
	primes := newPrimeTable(&l, in.PrimeRates)
	dueOK, paidOK := checkWhen(&l, "due", in.Due), checkWhen(&l, "paid", in.Paid)
	if dueOK && paidOK {
		primes.requireDays(&l, in.Due, in.Paid)
	}
	if err := l.Err(); err != nil {
		return InterestResult{}, err
	}
	return primes.accrue(in.Amount, in.Due, in.Paid, in.Accrual), nil
}

// checkWhen requires a day or a month that was not left out, in a plausible year.
func checkWhen(l *check.List, field string, d interface {
	IsZero() bool
	Year() int
}) bool {
	switch {
	case d.IsZero():
		l.Missing(field, "")
	case d.Year() < 1900 || d.Year() > 9000:
		l.Invalid(field, "", "must be in a year from 1900 to 9000")
	default:
		return true
	}
	return false
}

// requireDays is like require, for the days after due through paid.
func (t primeTable) requireDays(l *check.List, due, paid calendar.Date) {
	if paid.After(due.AddYears(maxInterestYears)) {
		l.Invalid("paid", citeInterest, fmt.Sprintf("is more than %d years after the due date, %s", maxInterestYears, due))
	} else if paid.After(due) {
		t.require(l, due.AddDays(1).Month(), paid.Month())
	}
}

func (t primeTable) accrue(amount decimal.Decimal, due, paid calendar.Date, by Accrual) InterestResult {
	var r InterestResult
	balance := amount
	for counted := due; counted.Before(paid); {
		first := counted.AddDays(1)
		month := first.Month()
		if first == month.Quarter().First() {
			balance = amount.Add(r.Amount)
		}
		last := month.Last()
		if paid.Before(last) {
			last = paid
		}
		step := monthsInterest(balance, t.quarter(month), month, last.Sub(counted), by)
		step.Label = fmt.Sprintf("Interest from %s through %s", first, last)
		r.Amount, r.Working = r.Amount.Add(step.Value.Decimal), append(r.Working, step)
		counted = last
	}
	return r
}

// monthsInterest works out the interest on balance for some days of one month.
func monthsInterest(balance decimal.Decimal, rate statement.Step, month calendar.Month, days int, by Accrual) statement.Step {
	percent := rate.Value.Decimal
	yearDays := calendar.NewDate(month.Year()+1, time.January, 1).Sub(calendar.NewDate(month.Year(), time.January, 1))
	// The balance earns factor over a period of that many days.
	factor, shown, period, steps := percent.Shift(-2), exact.Show(percent)+"%", yearDays, []statement.Step{rate}
	if by == MonthlyFactors {
		period = month.Days()
		factor = exact.Round(exact.DivInt(factor.Mul(exact.Int(period)), yearDays), 4)
		steps = []statement.Step{{
			Label:   "Factor for " + month.String(),
			Formula: fmt.Sprintf("%s × %d / %d days, to four decimals", shown, period, yearDays),
			Value:   exact.Given(factor), Cite: citeInterest, Steps: steps,
		}}
		shown = exact.Show(factor)
	}
	return statement.Step{
		Formula: fmt.Sprintf("%s × %s × %d / %d days", exact.Dollars(balance), shown, days, period),
		Value:   exact.Given(exact.DivInt(balance.Mul(factor).Mul(exact.Int(days)), period)),
		Unit:    statement.Dollars, Cite: citeInterest, Steps: steps,
	}
}
