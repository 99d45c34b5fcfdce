package formula

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/rule"
)

// A Move is an input that differs between two models.
type Move struct {
	Field, Label  string
	Cite          rule.Cite
	Before, After []value
	// Alone is the earlier model with only this input changed, or nil if its
	// requirements cannot then be worked out.
	Alone *Model
}

// A filed is the lines of Form 1 that a model has used, in order. As a Form it gives
// them again.
type filed struct {
	order []string
	// values has a line's figure, after that of the year before if that was used too.
	values map[string][]value
}

func (f *filed) record(line string, values ...value) []value {
	f.order, f.values[line] = append(f.order, line), values
	return values
}

func (f *filed) Amount(l FormLine) value { return f.values[l.Line][len(f.values[l.Line])-1] }

func (f *filed) Prior(l FormLine) value { return f.values[l.Line][0] }

// An input is a part of Inputs that moves as one.
type input struct {
	// field and label are those of the input's value, if left empty.
	field, label string
	values       func(*Model) []value
	take         func(to, from *Inputs)
}

func single(field func(*Inputs) *value) input {
	return input{
		values: func(m *Model) []value { return []value{*field(&m.Inputs)} },
		take:   func(to, from *Inputs) { *field(to) = *field(from) },
	}
}

// list describes a list of Inputs, which counts through one value of the model.
func list[T any](name string, field func(*Inputs) *[]T, counts func(*Model) value) input {
	return input{
		field:  name,
		values: func(m *Model) []value { return []value{counts(m)} },
		take:   func(to, from *Inputs) { *field(to) = *field(from) },
	}
}

func balances(name string, field func(*Inputs) *[]value, of func(*Averages) Balance) input {
	return list("workpapers."+name, field, func(m *Model) value { return of(&m.Averages).Average })
}

// inputs lists all of Inputs that a requirement depends on, but for the excess deferred
// taxes and the added accounts.
var inputs = []input{
	single(func(in *Inputs) *value { return &in.FederalTaxRate }),
	single(func(in *Inputs) *value { return &in.StateTaxRate }),
	single(func(in *Inputs) *value { return &in.EquityCap }),
	single(func(in *Inputs) *value { return &in.FixedPBOP }),
	single(func(in *Inputs) *value { return &in.WorkingCapitalFraction }),
	single(func(in *Inputs) *value { return &in.PayrollTax }),
	single(func(in *Inputs) *value { return &in.MunicipalTax }),
	single(func(in *Inputs) *value { return &in.PBOPExpense }),
	single(func(in *Inputs) *value { return &in.SubstationLand }),
	single(func(in *Inputs) *value { return &in.PoleRentals }),
	single(func(in *Inputs) *value { return &in.HighestDebtRate }),
	single(func(in *Inputs) *value { return &in.HighestPreferredRate }),
	list("rates.equity_returns", func(in *Inputs) *[]EquityReturn { return &in.EquityReturns }, func(m *Model) value { return m.Capital.EquityReturn }),
	balances("distribution_plant", func(in *Inputs) *[]value { return &in.DistributionPlant }, func(a *Averages) Balance { return a.DistributionPlant }),
	balances("general_plant", func(in *Inputs) *[]value { return &in.GeneralPlant }, func(a *Averages) Balance { return a.GeneralPlant }),
	balances("total_plant", func(in *Inputs) *[]value { return &in.TotalPlant }, func(a *Averages) Balance { return a.TotalPlant }),
	balances("distribution_reserve", func(in *Inputs) *[]value { return &in.DistributionReserve }, func(a *Averages) Balance { return a.DistributionReserve }),
	balances("general_reserve", func(in *Inputs) *[]value { return &in.GeneralReserve }, func(a *Averages) Balance { return a.GeneralReserve }),
	balances("adit_282", func(in *Inputs) *[]value { return &in.ADIT282 }, func(a *Averages) Balance { return a.ADIT282 }),
	balances("adit_283", func(in *Inputs) *[]value { return &in.ADIT283 }, func(a *Averages) Balance { return a.ADIT283 }),
	balances("adit_190", func(in *Inputs) *[]value { return &in.ADIT190 }, func(a *Averages) Balance { return a.ADIT190 }),
	list("workpapers.regulatory_assets", func(in *Inputs) *[]value { return &in.RegulatoryAssets }, func(m *Model) value { return m.Regulatory.Balance.Average }),
	{
		field:  "workpapers.regulatory_amortization",
		values: func(m *Model) []value { return []value{m.Regulatory.Amortization} },
		take:   func(to, from *Inputs) { to.RegulatoryAmortization = from.RegulatoryAmortization },
	},
	{
		field: "workpapers.preferred_adjustments", label: "Preferred portions of other capital accounts",
		values: func(m *Model) []value { return m.PreferredAdjustments },
		take:   func(to, from *Inputs) { to.PreferredAdjustments = from.PreferredAdjustments },
	},
}

// Moves returns the inputs that differ between two models of the same readings.
func Moves(before, after *Model) []Move {
	base, later := before.asTotals(after), after.asTotals(before)
	var moves []Move
	try := func(field, label string, was, is []value, change func(*Inputs, *filed)) {
		if slices.EqualFunc(was, is, func(a, b value) bool { return a.Known == b.Known && a.Number.Equal(b.Number) }) {
			return
		}
		named := slices.Concat(is, was)[max(len(is)-1, 0)]
		if field == "" {
			field, _, _ = strings.Cut(named.Field, "[")
		}
		in, form := base.Inputs, filed{values: maps.Clone(base.filed.values)}
		change(&in, &form)
		// Inputs of two years may break a limit that each year keeps, which is no fault.
		alone := Define(in, &form, new(check.List))
		if slices.ContainsFunc(alone.Classes[:], func(r Requirement) bool { return !r.Total.Known }) {
			alone = nil
		}
		moves = append(moves, Move{field, cmp.Or(label, named.Label), named.Cite, was, is, alone})
	}
	for _, line := range before.filed.order {
		try("", "", before.filed.values[line], after.filed.values[line], func(_ *Inputs, form *filed) { form.values[line] = later.filed.values[line] })
	}
	for _, i := range slices.Concat(inputs, addedInputs(before, after)) {
		try(i.field, i.label, i.values(before), i.values(after), func(in *Inputs, _ *filed) { i.take(in, &later.Inputs) })
	}
	return moves
}

// asTotals returns m with Worksheet 15 as its totals, and with the other model's
// values for those that m had no need of. Neither changes its requirements.
func (m *Model) asTotals(other *Model) Model {
	c := *m
	c.Excess, c.Remeasurement = nil, nil
	c.RegulatoryAssets, c.RegulatoryAmortization = m.Regulatory.Balance.Dated, m.Regulatory.Amortization
	if !c.HighestDebtRate.Known {
		c.HighestDebtRate = other.HighestDebtRate
	}
	if !c.HighestPreferredRate.Known {
		c.HighestPreferredRate = other.HighestPreferredRate
	}
	c.filed.values = maps.Clone(m.filed.values)
	for line, values := range m.filed.values {
		if !values[0].Known {
			c.filed.values[line] = other.filed.values[line]
		}
	}
	return c
}

// addedInputs returns an input for each account that either model adds.
func addedInputs(before, after *Model) []input {
	var added []input
	seen := map[string]bool{}
	for _, a := range slices.Concat(before.Added, after.Added) {
		others := func(b AddedAccount) bool { return b.Number != a.Number || b.Class != a.Class }
		own := func(in *Inputs) []AddedAccount { return slices.DeleteFunc(slices.Clone(in.Added), others) }
		field := "added_accounts." + a.Number + "." + strings.ToLower(a.Class.String())
		if seen[field] {
			continue
		}
		seen[field] = true
		added = append(added, input{
			field: field,
			values: func(m *Model) (amounts []value) {
				for _, b := range own(&m.Inputs) {
					amounts = append(amounts, b.Amount)
				}
				return amounts
			},
			take: func(to, from *Inputs) {
				to.Added = append(slices.DeleteFunc(slices.Clone(to.Added), func(b AddedAccount) bool { return !others(b) }), own(from)...)
			},
		})
	}
	return added
}
