package formularate

import (
	"fmt"
	"maps"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/statement"
)

// checkBills checks the true-up's part of the input, if there is any.
func (t *intake) checkBills() primeTable {
	if len(t.Bills) == 0 && t.Paid.IsZero() && len(t.PrimeRates) == 0 {
		return nil
	}
	if t.Basis == Forecast {
		t.Invalid("basis", citeTrueUp, "must be actual for a true-up")
	}
	for i, b := range t.Bills {
		field := check.Index("bills", i)
		if b.Customer != "" && !slices.ContainsFunc(t.Customers, func(c Customer) bool { return c.ID == b.Customer }) {
			t.Invalid(field+".customer", citeTrueUp, fmt.Sprintf("%q is not one of the customers", b.Customer))
		}
		if !b.Month.IsZero() && b.Month.Year() != t.Year {
			t.Invalid(field+".month", citeTrueUp, fmt.Sprintf("%s is not in %d", b.Month, t.Year))
		}
		if b.Actual.Valid {
			t.Invalid(field+".actual", citeTrueUp, "must be left out, as the formula gives it")
		}
	}
	primes, err := t.trueUpInput(func(Bill) decimal.Decimal { return decimal.Decimal{} }).check()
	t.Add("", "", err)
	return primes
}

func (t *intake) trueUpInput(actual func(Bill) decimal.Decimal) TrueUpInput {
	in := TrueUpInput{Bills: slices.Clone(t.Bills), Paid: t.Paid, PrimeRates: t.PrimeRates}
	for i, b := range in.Bills {
		in.Bills[i].Actual = exact.Given(actual(b))
	}
	return in
}

// stateTrueUp fills in the true-up. A bill's actual charge is the sum of that
// customer's lines of charges.
func (t *intake) stateTrueUp(r *Result, primes primeTable) {
	s := &r.TrueUpStatement
	if len(t.Bills) == 0 {
		s.Notes = append(s.Notes, note(statement.NotChecked, citeTrueUp, "No true-up was made, as no bills are given."))
		return
	}
	actual, parts, billed := map[string]decimal.Decimal{}, map[string][]statement.Step{}, map[string]int{}
	for _, l := range r.ChargeStatement.Lines {
		actual[l.Party] = actual[l.Party].Add(l.Amount)
		parts[l.Party] = append(parts[l.Party], statement.Step{
			Label: l.Working[0].Label + " at actual costs", Value: exact.Given(l.Amount), Unit: statement.Dollars, Cite: l.Cite,
		})
	}
	in := t.trueUpInput(func(b Bill) decimal.Decimal { return actual[b.Customer] })
	in.Accrual = t.Readings.Interest
	settled := in.settle(primes)
	s.Lines, s.Notes = settled.Lines, append(s.Notes, settled.Notes...)
	for _, l := range s.Lines {
		if l.Code == CodeTrueUp {
			l.Working[0].Steps = parts[l.Party]
			billed[l.Party]++
		}
	}
	for _, id := range slices.Sorted(maps.Keys(r.Charges)) {
		if billed[id] != 12 {
			s.Notes = append(s.Notes, note(statement.Review, citeTrueUp, "%s has bills for %d of the 12 months, and only those are trued up.", id, billed[id]))
		}
	}
}
