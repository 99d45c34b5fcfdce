package vder

import (
	"fmt"
	"maps"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// A Voltage is a delivery level.
type Voltage uint8

const (
	// Secondary delivery is part of the distribution system.
	Secondary Voltage = iota + 1
	// Primary delivery is part of the distribution system.
	Primary
	// SubTransmission delivery counts with transmission.
	SubTransmission
	// Transmission is the highest level.
	Transmission
)

var voltageNames = enum.Names[Voltage]{"", "secondary", "primary", "sub-transmission", "transmission"}

// Costs are the value stack credits that the company paid in one month, with
// what it needs to recover them.
type Costs struct {
	// Month is the one in which the credits were paid.
	Month calendar.Month
	// Paid holds the LSRV, MTC and Community Credit.
	Paid []PaidCredit
	// Pools holds the other components.
	Pools   []CostPool
	Classes []ServiceClass
	// Adjustments are those of [ReconcileRecovery], in the month that they are for.
	Adjustments []Adjustment
}

// A PaidCredit is an amount paid to a project or a satellite.
type PaidCredit struct {
	// Code is CodeLSRV, CodeMTC or CodeCommunityCredit.
	Code   statement.Code
	Amount decimal.Decimal
	// Voltage is the recipient's, and is required for the LSRV.
	Voltage Voltage
	// Class is the recipient's, and is required for the other two.
	Class string
}

// A CostPool is a cost of 40.3.2.1 to 40.3.2.5. That text is not held, so the
// host says how the pool is allocated.
type CostPool struct {
	// ID names the pool in the charges. It may not be "lsrv" or "mtc".
	ID     string
	Amount decimal.Decimal
	// Weights holds each class's allocator, by the class's ID.
	Weights map[string]decimal.Decimal
	// PerKWh charges demand classes by the kWh too.
	PerKWh bool
}

// A ServiceClass is the delivery customers of one class and voltage level.
type ServiceClass struct {
	ID string
	// Demand marks a class that is billed for demand.
	Demand bool
	// ForecastKWh and ForecastKW are the sales of the month in which the charge
	// is billed. Each is required where the class has a cost to divide by it.
	ForecastKWh, ForecastKW decimal.Decimal
	// The allocators are the class's weights in the latest embedded cost of
	// service study. Each is required where there is an LSRV cost to allocate by it.
	TransmissionAllocator, DistributionAllocator decimal.NullDecimal
}

// A Charge is what one class pays toward one pool in one month.
type Charge struct {
	// Month is the one in which the charge is billed.
	Month calendar.Month
	// Pool is "lsrv", "mtc" for the MTC and the Community Credit together, or the
	// ID of a [CostPool].
	Pool  string
	Class string
	// Cost is in dollars, and includes any adjustment.
	Cost decimal.Decimal
	// Rate is not rounded. Its Unit is $/kWh or $/kW.
	Rate decimal.Decimal
	Unit statement.Unit
}

const poolLSRV, poolMTC = string(CodeLSRV), string(CodeMTC)

// RecoverCosts allocates a month's costs to the service classes, and returns the
// charges that recover them two months later, by pool and then by class. The
// cents of each allocation go by largest remainder.
//
// LSRV paid at transmission and sub-transmission voltage goes by the transmission
// allocator, and the rest by the distribution allocator. The MTC and the Community
// Credit go to the classes that received them. A class pays by the kWh, or by the
// kW if it is billed for demand. For the last two credits the text names only
// the kWh of non-demand customers; demand customers are read to pay by the kW.
//
// Rule 40.3.2.6, 40.3.2.7 and 40.3.3.
func RecoverCosts(c Costs) ([]Charge, error) {
	var l check.List
	if c.check(&l); l.Err() != nil {
		return nil, l.Err()
	}
	costs := map[string][]decimal.Decimal{poolLSRV: c.allocateLSRV(&l), poolMTC: c.allocateMTC()}
	pools := append([]CostPool{{ID: poolLSRV}, {ID: poolMTC}}, c.Pools...)
	for i, pool := range c.Pools {
		weights := make([]decimal.Decimal, len(c.Classes))
		for j, class := range c.Classes {
			weights[j] = pool.Weights[class.ID]
		}
		costs[pool.ID] = apportion(&l, check.Index("pools", i)+".weights", "", pool.Amount, weights)
	}
	for i, a := range c.Adjustments {
		if costs[a.Pool] == nil {
			l.Invalid(check.Index("adjustments", i)+".pool", citeReconciliation, fmt.Sprintf("%.40q is not one of the month's pools", a.Pool))
		} else {
			exact.AddTo(&costs[a.Pool][c.class(a.Class)], a.Amount)
		}
	}
	var charges []Charge
	for _, pool := range pools {
		for i := range c.Classes {
			charges = append(charges, c.charge(&l, pool, i, costs[pool.ID][i]))
		}
	}
	if err := l.Err(); err != nil {
		return nil, err
	}
	return charges, nil
}

func (c *Costs) charge(l *check.List, pool CostPool, i int, cost decimal.Decimal) Charge {
	class := c.Classes[i]
	charge := Charge{Month: c.Month.Add(recoveryLagMonths), Pool: pool.ID, Class: class.ID, Cost: exact.Cents(cost), Unit: statement.DollarsPerKWh}
	field, sales := ".forecast_kwh", class.ForecastKWh
	if class.Demand && !pool.PerKWh {
		field, sales, charge.Unit = ".forecast_kw", class.ForecastKW, statement.DollarsPerKW
	}
	if !charge.Cost.IsZero() && l.Positive(check.Index("classes", i)+field, citeLag, sales) {
		charge.Rate = exact.Div(charge.Cost, sales)
	}
	return charge
}

func (c *Costs) allocateLSRV(l *check.List) []decimal.Decimal {
	costs := make([]decimal.Decimal, len(c.Classes))
	allocate := func(field string, allocator func(ServiceClass) decimal.NullDecimal, voltages ...Voltage) {
		var total decimal.Decimal
		for _, paid := range c.Paid {
			if paid.Code == CodeLSRV && slices.Contains(voltages, paid.Voltage) {
				total = total.Add(paid.Amount)
			}
		}
		weights := make([]decimal.Decimal, len(c.Classes))
		for i, class := range c.Classes {
			if !total.IsZero() && l.Rate(check.Index("classes", i)+field, citeLSRVCost, allocator(class)) {
				weights[i] = allocator(class).Decimal
			}
		}
		for i, part := range apportion(l, "classes", citeLSRVCost, total, weights) {
			exact.AddTo(&costs[i], part)
		}
	}
	allocate(".transmission_allocator", func(s ServiceClass) decimal.NullDecimal { return s.TransmissionAllocator }, SubTransmission, Transmission)
	allocate(".distribution_allocator", func(s ServiceClass) decimal.NullDecimal { return s.DistributionAllocator }, Secondary, Primary)
	return costs
}

func (c *Costs) allocateMTC() []decimal.Decimal {
	costs := make([]decimal.Decimal, len(c.Classes))
	for _, paid := range c.Paid {
		if paid.Code != CodeLSRV {
			exact.AddTo(&costs[c.class(paid.Class)], paid.Amount)
		}
	}
	return costs
}

func apportion(l *check.List, field string, cite rule.Cite, total decimal.Decimal, weights []decimal.Decimal) []decimal.Decimal {
	if exact.Sum(weights...).IsPositive() {
		return exact.Apportion(total, weights)
	}
	if !total.IsZero() {
		l.Invalid(field, cite, "no class has an allocator above zero, so "+exact.Dollars(total)+" cannot be allocated")
	}
	return make([]decimal.Decimal, len(weights))
}

func (c *Costs) class(id string) int {
	return slices.IndexFunc(c.Classes, func(s ServiceClass) bool { return s.ID == id })
}

func (c *Costs) checkClass(l *check.List, field string, cite rule.Cite, id string) {
	if c.class(id) < 0 {
		l.Invalid(field, cite, fmt.Sprintf("%.40q is not one of the classes", id))
	}
}

func (c *Costs) check(l *check.List) {
	if c.Month.IsZero() {
		l.Missing("month", citeLag)
	} else {
		l.Between("month", citeLag, exact.Int(c.Month.Year()), firstYear, lastYear)
	}
	if len(c.Classes) == 0 {
		l.Missing("classes", "")
	}
	check.IDs(l, "classes", c.Classes, func(s ServiceClass) string { return s.ID })
	for i, paid := range c.Paid {
		field := check.Index("paid", i)
		l.Number(field+".amount", paid.Amount)
		switch paid.Code {
		case CodeLSRV:
			check.Choice(l, field+".voltage", voltageNames, paid.Voltage)
		case CodeMTC, CodeCommunityCredit:
			c.checkClass(l, field+".class", citeMTCCost, paid.Class)
		default:
			l.Invalid(field+".code", "", "must be lsrv, mtc or community-credit; give other costs as pools")
		}
	}
	c.checkPools(l)
	for i, a := range c.Adjustments {
		field := check.Index("adjustments", i)
		l.Number(field+".amount", a.Amount)
		c.checkClass(l, field+".class", citeReconciliation, a.Class)
		if billed := c.Month.Add(recoveryLagMonths); a.Month != billed {
			l.Invalid(field+".month", citeReconciliation, fmt.Sprintf("is %v, but these costs are billed in %v", a.Month, billed))
		}
	}
}

func (c *Costs) checkPools(l *check.List) {
	check.IDs(l, "pools", c.Pools, func(p CostPool) string { return p.ID })
	for i, pool := range c.Pools {
		field := check.Index("pools", i)
		if pool.ID == poolLSRV || pool.ID == poolMTC {
			l.Invalid(field+".id", "", "names a pool that is made from the credits paid")
		}
		l.Number(field+".amount", pool.Amount)
		for _, id := range slices.Sorted(maps.Keys(pool.Weights)) {
			c.checkClass(l, field+".weights", "", id)
			l.NonNegative(field+".weights."+id, "", pool.Weights[id])
		}
	}
}
