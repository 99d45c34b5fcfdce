package performance_test

import (
	"fmt"
	"log"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/money"
	"github.com/ratebook-go/ratebook/performance"
)

// A made-up program of another shape than any tariff here, with no reservation
// payment and no season. Its baseline is the highest 4 of 5 days with an additive
// adjustment. It pays $0.40 per kWh, scaled by a factor from the best two hours that
// may reach 1.20, and the accounts share that by their relief.
func Example() {
	day := calendar.NewDate(2026, time.January, 16) // a Friday
	account := func(id string, promisedKW, usualKW, cutKW int64) performance.Account {
		kw := slices.Repeat([]int64{usualKW}, 16*24) // from 1 January
		for hour := range 24 {
			kw[15*24+hour] += 50 // a cold day
			kw[13*24+hour] += 40 // the highest of the five before it
			kw[12*24+hour] -= 60 // the lowest
		}
		kw[15*24+17] -= cutKW / 2
		kw[15*24+18] -= cutKW
		kw[15*24+19] -= cutKW
		load := must(interval.FromScaled(interval.KW, day.Month().First().Start(), time.Hour, kw, 0))
		return performance.Account{Account: baseline.Account{ID: id, ContractedKW: decimal.NewFromInt(promisedKW), Load: load}}
	}
	roster := performance.Roster{Accounts: []performance.Account{account("dairy", 100, 500, 140), account("rink", 100, 300, 80)}}
	method := baseline.Parameters{StartDaysBefore: 1, WeekdayCandidates: 5, WeekdayBasis: 4, Adjustment: baseline.Additive, Unbounded: true}
	called := performance.Event{Kind: "winter peak", Start: day.At(16).Add(40 * time.Minute), End: day.At(20)}

	m := must(performance.Measure(roster, []performance.Event{called}, performance.Rules{Baseline: baseline.Rules{Parameters: method}}))[0]
	factorRule := performance.FactorRule{Hours: 2, Within: 4, Cap: decimal.NewNullDecimal(decimal.New(120, -2))}
	factor := must(factorRule.Event(m.KW, m.Contracts.KW()))
	energy := must(m.Energy(decimal.New(40, -2).Mul(factor.Value), decimal.NullDecimal{}))
	shares := must(performance.Share(energy.Value.Decimal, performance.Stakes(nil, m), performance.ByRelief))

	// The dairy's four days average (540 + 3 × 500) / 4 = 510 kW, and it used 550 kW
	// before the event, so 40 kW are added.
	dairy := m.Accounts[0].Baseline
	fmt.Println(m.Heading())
	fmt.Println("dairy:", dairy.AverageDayKW[0].StringFixed(0), "kW, adjusted to", dairy.KW[0].StringFixed(0))
	fmt.Println("factor:", factorRule.Step(m, factor, "Portfolio").Formula)
	fmt.Println("payment:", energy.Formula)
	fmt.Println("shares:", money.Format(shares[0]), money.Format(shares[1]))
	// Output:
	// Winter peak event of 2026-01-16 16:40 EST, until 2026-01-16 20:00 EST: 3 hours measured from 2026-01-16 17:00 EST
	// dairy: 510 kW, adjusted to 550
	// factor: 220 kW / 200 kW contracted, rounded to 2 decimals
	// payment: 550 kWh × $0.44 per kWh
	// shares: $154.00 $88.00
}

func must[V any](v V, err error) V {
	if err != nil {
		log.Fatal(err)
	}
	return v
}
