package vder

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
)

// A Collection is a charge of [RecoverCosts] and the dollars that it brought in.
type Collection struct {
	Charge    Charge
	Collected decimal.NullDecimal
}

// An Adjustment is what a class underpaid toward a pool in one year. It is
// negative where the class overpaid.
type Adjustment struct {
	// Month is the one whose charge reflects the adjustment.
	Month  calendar.Month
	Pool   string
	Class  string
	Amount decimal.Decimal
}

// ReconcileRecovery compares the costs billed in a calendar year, from 2018 on,
// with what was collected, for each pool and class in order. The reconciliation
// is made at the end of December, so the two-month lag is read to put the whole
// adjustment in February's charge.
//
// Rule 40.3.4.
func ReconcileRecovery(year int, collections []Collection) ([]Adjustment, error) {
	var l check.List
	if !l.Between("year", citeReconciliation, exact.Int(year), firstReconciledYear, lastYear) {
		return nil, l.Err()
	}
	if len(collections) == 0 {
		l.Missing("collections", citeReconciliation)
	}
	type key struct {
		month       calendar.Month
		pool, class string
	}
	february := calendar.NewMonth(year, time.December).Add(recoveryLagMonths)
	seen, owed := map[key]bool{}, map[key]Adjustment{}
	for i, c := range collections {
		field, k := check.Index("collections", i), key{c.Charge.Month, c.Charge.Pool, c.Charge.Class}
		switch {
		case k.month.Year() != year:
			l.Invalid(field+".charge.month", citeReconciliation, fmt.Sprintf("is not in %d", year))
		case k.pool == "" || k.class == "":
			l.MissingBecause(field+".charge", citeReconciliation, "needs its pool and its class")
		case seen[k]:
			l.Invalid(field+".charge", citeReconciliation, "has the month, pool and class of an earlier one")
		}
		seen[k], k.month = true, february
		cost, collected := l.Number(field+".charge.cost", c.Charge.Cost), l.Given(field+".collected", citeReconciliation, c.Collected)
		if cost && collected {
			owed[k] = Adjustment{february, k.pool, k.class, owed[k].Amount.Add(c.Charge.Cost).Sub(c.Collected.Decimal)}
		}
	}
	if err := l.Err(); err != nil {
		return nil, err
	}
	return slices.SortedFunc(maps.Values(owed), func(a, b Adjustment) int {
		return cmp.Or(cmp.Compare(a.Pool, b.Pool), cmp.Compare(a.Class, b.Class))
	}), nil
}
