package formularate

import (
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/notes"
	"github.com/ratebook-go/ratebook/statement"
)

// checkBills returns the true-up that the input asks for, if any. A bill's actual
// charge is the sum of that customer's lines of charges.
func (t *intake) checkBills(charges map[string]Charges) (TrueUpInput, primeTable) {
	if len(t.Bills) == 0 && t.Paid.IsZero() {
		return TrueUpInput{}, nil
	}
	if t.Basis == Forecast {
		t.Invalid("basis", citeTrueUp, "must be actual for a true-up")
	}
	actual := map[string]decimal.Decimal{}
	for id, c := range charges {
		actual[id] = statement.Statement{Lines: c.lines(id, t.Month)}.Total()
	}
	in := TrueUpInput{Bills: slices.Clone(t.Bills), Paid: t.Paid, PrimeRates: t.PrimeRates}
	for i, b := range in.Bills {
		field := check.Index("bills", i)
		if _, known := actual[b.Customer]; b.Customer != "" && !known {
			t.Invalid(field+".customer", citeTrueUp, fmt.Sprintf("%q is not one of the customers", b.Customer))
		}
		if !b.Month.IsZero() && b.Month.Year() != t.Year {
			t.Invalid(field+".month", citeTrueUp, fmt.Sprintf("%s is not in %d", b.Month, t.Year))
		}
		if b.Actual.Valid {
			t.Invalid(field+".actual", citeTrueUp, "must be left out, as the formula gives it")
		}
		in.Bills[i].Actual = exact.Given(actual[b.Customer])
	}
	primes, err := in.check()
	t.Add("", "", err)
	in.Accrual = t.Readings.Interest
	return in, primes
}

// stateTrueUp fills in the true-up.
func stateTrueUp(r *Result, in TrueUpInput, primes primeTable) {
	s := &r.TrueUpStatement
	if len(in.Bills) == 0 {
		s.Notes = append(s.Notes, note(statement.NotChecked, citeTrueUp, "No true-up was made, as no bills are given."))
		return
	}
	parts, billed := map[string][]statement.Step{}, map[string]int{}
	for _, l := range r.ChargeStatement.Lines {
		parts[l.Party] = append(parts[l.Party], statement.Step{
			Label: l.Working[0].Label + " at actual costs", Value: exact.Given(l.Amount), Unit: statement.Dollars, Cite: l.Cite,
		})
	}
	settled := in.settle(primes)
	s.Lines, s.Notes = settled.Lines, append(s.Notes, settled.Notes...)
	for _, l := range s.Lines {
		if l.Code == CodeTrueUp {
			l.Working[0].Steps = parts[l.Party]
			billed[l.Party]++
		}
	}
	var partly []string
	for id := range parts {
		if billed[id] != 12 {
			partly = append(partly, id)
		}
	}
	slices.Sort(partly)
	s.Notes = append(s.Notes, notes.About(statement.Review, citeTrueUp, "These customers have bills for fewer than 12 months, and only those are trued up", partly)...)
}
