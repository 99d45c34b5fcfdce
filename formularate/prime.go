package formularate

import (
	"fmt"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/statement"
)

// A PrimeRate is one month's average bank prime loan rate, as the Federal
// Reserve publishes it in release H.15.
type PrimeRate struct {
	Month calendar.Month `json:"month"`
	// Percent is the yearly rate, such as 7.5. One below 1 is refused, since it
	// is a fraction given by mistake.
	Percent decimal.Decimal `json:"percent"`
}

// QuarterlyRate returns FERC's interest rate, in percent a year, for the
// calendar quarter that holds month: the mean, to 0.01, of the prime rates of
// the fourth, third and second months before the quarter.
//
// Schedule 21 § 4.2, under 18 CFR 35.19a(a)(2)(iii).
func QuarterlyRate(primeRates []PrimeRate, month calendar.Month) (decimal.Decimal, error) {
	var l check.List
	primes := newPrimeTable(&l, primeRates)
	if checkWhen(&l, "month", month) {
		primes.require(&l, month, month)
	}
	if err := l.Err(); err != nil {
		return decimal.Decimal{}, err
	}
	return primes.quarter(month).Value.Decimal, nil
}

// A primeTable holds the prime rate of each month, in percent.
type primeTable map[calendar.Month]decimal.Decimal

func newPrimeTable(l *check.List, rates []PrimeRate) primeTable {
	table := make(primeTable, len(rates))
	for i, r := range rates {
		field := check.Index("prime_rates", i)
		if _, seen := table[r.Month]; r.Month.IsZero() {
			l.Missing(field+".month", citeInterest)
		} else if seen {
			l.Invalid(field+".month", citeInterest, r.Month.String()+" is given twice")
		}
		l.Between(field+".percent", citeInterest, r.Percent, 1, 100)
		table[r.Month] = r.Percent
	}
	return table
}

// basis returns the months whose prime rates set the rate of month's quarter.
func basis(month calendar.Month) [3]calendar.Month {
	first := month.Quarter()
	return [3]calendar.Month{first.Add(-4), first.Add(-3), first.Add(-2)}
}

// require records the prime rates that interest in those months needs and t
// lacks.
func (t primeTable) require(l *check.List, from, through calendar.Month) {
	var lacking string
	for q := from.Quarter(); !q.After(through); q = q.Add(3) {
		for _, m := range basis(q) {
			if _, ok := t[m]; !ok {
				lacking += ", " + m.String()
			}
		}
	}
	if lacking != "" {
		l.MissingBecause("prime_rates", citeInterest, "lacks "+lacking[2:])
	}
}

// quarter works out the rate of month's quarter.
func (t primeTable) quarter(month calendar.Month) statement.Step {
	m := basis(month)
	a, b, c := t[m[0]], t[m[1]], t[m[2]]
	return statement.Step{
		Label: fmt.Sprintf("Rate for the quarter from %s, on the prime rates of %s to %s", month.Quarter(), m[0], m[2]),
		Formula: fmt.Sprintf("(%s + %s + %s) / 3, to 0.01",
			exact.Show(a), exact.Show(b), exact.Show(c)),
		Value: exact.Given(exact.Round(exact.DivInt(exact.Sum(a, b, c), 3), 2)),
		Unit:  statement.Percent,
		Cite:  citeInterest,
	}
}
