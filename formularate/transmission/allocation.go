package transmission

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/rule"
)

// An Allocation is a whole, shared among the network customers and Green Mountain.
type Allocation struct {
	// Customers is in the order of the shares given.
	Customers []decimal.Decimal
	// GreenMountain is what the customers' shares leave.
	GreenMountain decimal.Decimal
}

// RedispatchShares shares the dollars that a redispatch cost by Load Ratio Share,
// each given as a ratio. Green Mountain's share is what the others leave. The
// cents go by largest remainder, so the parts add up to the cost.
//
// Schedule 21 § 12.3.
func RedispatchShares(cost decimal.Decimal, shares []decimal.Decimal) (Allocation, error) {
	if err := checkAllocation("cost", citeRedispatch, cost, shares); err != nil {
		return Allocation{}, err
	}
	return redispatchShares(cost, shares), nil
}

func redispatchShares(cost decimal.Decimal, shares []decimal.Decimal) Allocation {
	a := allocate(cost, shares)
	parts := inCents(cost, append(a.Customers, a.GreenMountain))
	return Allocation{Customers: slices.Clip(parts[:len(shares)]), GreenMountain: parts[len(shares)]}
}

// CurtailmentShares shares the kW of a curtailment by Load Ratio Share, each
// given as a ratio. Green Mountain curtails the rest. Whether that is practicable
// is for the operator to judge.
//
// Schedule 21 § 12.5.
func CurtailmentShares(kw decimal.Decimal, shares []decimal.Decimal) (Allocation, error) {
	if err := checkAllocation("kw", citeCurtailment, kw, shares); err != nil {
		return Allocation{}, err
	}
	return allocate(kw, shares), nil
}

func allocate(whole decimal.Decimal, shares []decimal.Decimal) Allocation {
	var parts []decimal.Decimal
	for _, share := range shares {
		parts = append(parts, whole.Mul(share))
	}
	return Allocation{Customers: parts, GreenMountain: exact.Floor0(whole.Sub(exact.Sum(parts...)))}
}

func checkAllocation(field string, cite rule.Cite, whole decimal.Decimal, shares []decimal.Decimal) error {
	var l check.List
	l.NonNegative(field, cite, whole)
	var sum decimal.Decimal
	for i, share := range shares {
		if l.Between(check.Index("shares", i), citeShare, share, 0, 1) {
			sum = sum.Add(share)
		}
	}
	if exact.Trusted(sum).GreaterThan(exact.Int(1)) {
		l.Invalid("shares", cite, "add up to "+exact.Show(sum)+", which is more than one")
	}
	return l.Err()
}
