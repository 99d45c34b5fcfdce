package formularate

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/formularate/internal/accrual"
	"github.com/ratebook-go/ratebook/formularate/internal/formula"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/readings"
	"github.com/ratebook-go/ratebook/statement"
)

// The lines of a true-up. A positive amount is collected from the customer, and
// a negative one is refunded.
const (
	CodeTrueUp         statement.Code = "true-up"
	CodeTrueUpInterest statement.Code = "true-up-interest"
)

// A Bill is one customer's charge for one month of service, as it was estimated
// and as it turned out. The charge may be for distribution, for transmission or
// for both.
type Bill struct {
	Customer string         `json:"customer"`
	Month    calendar.Month `json:"month"`
	// Due is the day on which the estimated bill fell due.
	Due calendar.Date `json:"due"`
	// Estimated is the dollars billed, and Actual the dollars at actual costs and
	// loads. Either is negative for a credit.
	Estimated decimal.NullDecimal `json:"estimated"`
	Actual    decimal.NullDecimal `json:"actual"`
}

// A TrueUpInput is the bills of one service year.
type TrueUpInput struct {
	Bills []Bill `json:"bills"`
	// Paid is the day on which the differences are collected or refunded.
	Paid calendar.Date `json:"paid"`
	// PrimeRates needs only the months that set the interest on a difference.
	PrimeRates []PrimeRate `json:"prime_rates"`
	Accrual    Accrual     `json:"accrual"`
}

// A TrueUpResult is what [TrueUp] returns.
type TrueUpResult struct {
	// Statement has a [CodeTrueUp] and a [CodeTrueUpInterest] line for each bill,
	// by month and then by customer.
	Statement statement.Statement
}

var trueUpReadings = readings.Table[Accrual]{accrual.Clause(citeInterest, func(a *Accrual) *Accrual { return a })}

// TrueUp returns each bill's actual charge less its estimate, to the cent, with
// [Interest] on that difference. The text gives no day from which the interest
// runs: it is taken to run from that bill's due date, as § 4.2 has it for a late
// payment. The differences are to be settled in June of the next year, and another
// month gets a note. In [Settle], [Readings.Interest] gives the [Accrual].
//
// Schedule 21 § 4.1.1.3(i).
func TrueUp(in TrueUpInput) (TrueUpResult, error) {
	primes, err := in.check()
	if err != nil {
		return TrueUpResult{}, err
	}
	return TrueUpResult{Statement: in.settle(primes)}, nil
}

func (in TrueUpInput) settle(primes primeTable) statement.Statement {
	bills := slices.SortedFunc(slices.Values(in.Bills), func(a, b Bill) int {
		return cmp.Or(a.Month.Compare(b.Month), cmp.Compare(a.Customer, b.Customer))
	})
	year := bills[0].Month.Year()
	s := statement.Statement{
		Title:     fmt.Sprintf("Schedule 21-GMP annual true-up for %d", year),
		Edition:   formula.Edition,
		Direction: statement.ToUtility,
		Readings:  trueUpReadings.InForce(in.Accrual),
	}
	for _, b := range bills {
		difference := b.differenceLine()
		s.Lines = append(s.Lines, difference, in.interestLine(difference, b.Due, primes))
	}
	if june := calendar.NewMonth(year+1, time.June); in.Paid.Month() != june {
		s.Notes = append(s.Notes, statement.Note{Kind: statement.Review, Cite: citeTrueUp,
			Text: fmt.Sprintf("The differences are settled on %s, but the tariff has them collected or refunded in %s.", in.Paid, june)})
	}
	return s
}

func (b Bill) differenceLine() statement.Line {
	actual, estimated := exact.Dollars(b.Actual.Decimal), exact.Dollars(b.Estimated.Decimal)
	difference := b.Actual.Decimal.Sub(b.Estimated.Decimal)
	amount := exact.Cents(difference)
	outcome := [...]string{"the difference is refunded", "nothing is owed", "the difference is collected"}[amount.Sign()+1]
	return statement.Line{
		Period: statement.Period(b.Month.String()), Party: b.Customer, Code: CodeTrueUp, Label: "True-up", Amount: amount, Cite: citeTrueUp,
		Summary: fmt.Sprintf("The actual charge is %s and %s was billed, so %s.", actual, estimated, outcome),
		Working: []statement.Step{{
			Label: "Actual charge less the estimate", Formula: actual + " − " + estimated,
			Value: exact.Given(difference), Unit: statement.Dollars, Cite: citeTrueUp,
		}},
	}
}

func (in TrueUpInput) interestLine(on statement.Line, due calendar.Date, primes primeTable) statement.Line {
	line := statement.Line{
		Period: on.Period, Party: on.Party, Code: CodeTrueUpInterest, Label: "Interest on the true-up", Amount: on.Amount, Cite: citeTrueUp,
		Summary: "There is no difference to bear interest.",
	}
	if !on.Amount.IsZero() {
		interest := primes.accrue(on.Amount, due, in.Paid, in.Accrual)
		line.Amount, line.Working = exact.Cents(interest.Amount), interest.Working
		line.Summary = fmt.Sprintf("Interest on %s from the bill's due date, %s, to %s, compounded each quarter.", exact.Dollars(on.Amount), due, in.Paid)
	}
	return line
}

func (in TrueUpInput) check() (primeTable, error) {
	var l check.List
	check.Choice(&l, "accrual", accrualNames, in.Accrual)
	primes := newPrimeTable(&l, in.PrimeRates)
	paidOK := checkWhen(&l, "paid", in.Paid)
	if len(in.Bills) == 0 {
		l.Missing("bills", citeTrueUp)
	}
	type key struct {
		customer string
		month    calendar.Month
	}
	seen, earliest := map[key]bool{}, in.Paid
	for i, b := range in.Bills {
		field := check.Index("bills", i)
		if b.Customer == "" {
			l.Missing(field+".customer", citeTrueUp)
		}
		switch first := in.Bills[0].Month; {
		case b.Month.IsZero():
			l.Missing(field+".month", citeTrueUp)
		case seen[key{b.Customer, b.Month}]:
			l.Invalid(field+".month", citeTrueUp, fmt.Sprintf("%q has another bill for %s", b.Customer, b.Month))
		case !first.IsZero() && b.Month.Year() != first.Year():
			l.Invalid(field+".month", citeTrueUp, fmt.Sprintf("%s is not in the service year of the first bill, %d", b.Month, first.Year()))
		}
		seen[key{b.Customer, b.Month}] = true
		estimated, actual := l.Given(field+".estimated", citeTrueUp, b.Estimated), l.Given(field+".actual", citeTrueUp, b.Actual)
		differs := !estimated || !actual || !exact.Cents(b.Actual.Decimal.Sub(b.Estimated.Decimal)).IsZero()
		switch {
		case !checkWhen(&l, field+".due", b.Due):
		case b.Due.Month().Before(b.Month):
			l.Invalid(field+".due", citeBilling, fmt.Sprintf("%s is before the month of service, %s", b.Due, b.Month))
		case paidOK && b.Due.After(in.Paid):
			l.Invalid(field+".due", citeTrueUp, fmt.Sprintf("%s is after the true-up is paid, on %s", b.Due, in.Paid))
		case differs && b.Due.Before(earliest):
			earliest = b.Due
		}
	}
	if paidOK {
		primes.requireDays(&l, earliest, in.Paid)
	}
	return primes, l.Err()
}
