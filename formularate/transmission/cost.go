package transmission

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/statement"
)

// A CostKind says what Green Mountain paid for.
type CostKind uint8

const (
	// ISOScheduling is what ISO New England charged for scheduling this customer's
	// service. Schedule 1 passes it through.
	ISOScheduling CostKind = iota + 1
	// ReactiveSupply is what ISO New England charged for this customer's reactive
	// supply and voltage control. Schedule 2 passes it through.
	ReactiveSupply
	// Redispatch is the whole cost of relieving a constraint. A network customer
	// bears its Load Ratio Share of it under § 12.3.
	Redispatch
)

var costKindNames = enum.Names[CostKind]{"", "iso-scheduling", "reactive-supply", "redispatch"}

// A Cost is dollars that Green Mountain paid in a month and recovers at cost.
// Those of one kind and month are added up. A refund from ISO New England is
// negative.
type Cost struct {
	Kind   CostKind            `json:"kind"`
	Month  calendar.Month      `json:"month"`
	Amount decimal.NullDecimal `json:"amount"`
}

// costCharge returns a month's charge for one kind of cost, if there is any.
func costCharge(costs []Cost, kind CostKind, month calendar.Month, share decimal.Decimal) (Charge, bool) {
	var amounts []decimal.Decimal
	for _, c := range costs {
		if c.Kind == kind && c.Month == month {
			amounts = append(amounts, c.Amount.Decimal)
		}
	}
	if len(amounts) == 0 {
		return Charge{}, false
	}
	slices.SortFunc(amounts, decimal.Decimal.Cmp)
	c := Charge{Cite: citeScheduling, Summary: "What ISO New England charged Green Mountain for this customer, passed through at cost."}
	switch kind {
	case ReactiveSupply:
		c.Cite = citeReactive
	case Redispatch:
		c.Cite = citeRedispatch
	default:
	}
	for _, amount := range amounts {
		c.add(dollars("Cost to Green Mountain, as given", "", amount, c.Cite))
	}
	if kind == Redispatch {
		total := exact.Dollars(c.Amount)
		c.Summary = "A Load Ratio Share of " + showPercent(share) + " in redispatch costs of " + total + "."
		c.Amount = redispatchShares(c.Amount, []decimal.Decimal{share}).Customers[0]
		c.Working = []statement.Step{dollars("Customer's part", total+" × "+showPercent(share), c.Amount, c.Cite, c.Working...)}
	}
	return c, true
}
