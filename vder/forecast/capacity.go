package forecast

import (
	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/vder"
)

var alternatives = [...]vder.CapacityAlternative{vder.Alternative1, vder.Alternative2, vder.Alternative3}

// compare prices a year's capacity under each alternative that every year before it
// could be priced under.
func (r *report) compare(in vder.Input) map[vder.CapacityAlternative]decimal.Decimal {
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
	in.Rates.CapacityPerKWh, in.Project.CapacityChanges = nil, nil
	amounts := map[vder.CapacityAlternative]decimal.Decimal{}
	for _, a := range alternatives {
		if r.unpriced[a] != nil {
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
