package forecast

import (
	"cmp"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/statement"
	"github.com/ratebook-go/ratebook/vder"
)

var alternatives = [...]vder.CapacityAlternative{vder.Alternative1, vder.Alternative2, vder.Alternative3}

// compare prices a year's capacity under each alternative that every year before it
// could be priced under. The year's settled lines, if given, may already hold one.
func (r *report) compare(in vder.Input, lines []statement.Line) map[vder.CapacityAlternative]decimal.Decimal {
	if r.netMetered() {
		return nil
	}
	// The rate without a number is that of the first election.
	if rates := &in.Rates; len(rates.CapacityPerKWh) > 0 {
		switch in.Project.CapacityAlternative {
		case 0, vder.Alternative1:
			rates.Capacity1PerKWh = rates.CapacityPerKWh
		case vder.Alternative2:
			rates.Capacity2PerKWh = rates.CapacityPerKWh
		case vder.Alternative3:
		}
	}
	var held vder.CapacityAlternative
	if p := in.Project; lines != nil && p.Kind != vder.CDG && len(p.CapacityChanges) == 0 {
		held = cmp.Or(p.CapacityAlternative, vder.Alternative1)
	}
	in.Rates.CapacityPerKWh, in.Project.CapacityChanges = nil, nil
	amounts := map[vder.CapacityAlternative]decimal.Decimal{}
	for _, a := range alternatives {
		if r.unpriced[a] != nil {
			continue
		}
		if a == held {
			for _, l := range lines {
				if l.Code == vder.CodeCapacity {
					amounts[a] = amounts[a].Add(l.Amount)
				}
			}
			continue
		}
		in.Project.CapacityAlternative = a
		credits, err := vder.Capacity(in)
		for _, c := range credits {
			amounts[a] = amounts[a].Add(exact.Cents(c.Amount))
		}
		if r.unpriced[a] = err; err != nil {
			for _, y := range r.Years {
				delete(y.Capacity, a)
			}
		}
	}
	return amounts
}
