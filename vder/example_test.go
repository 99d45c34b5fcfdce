package vder_test

import (
	"fmt"
	"log"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/statement"
	"github.com/ratebook-go/ratebook/vder"
)

// steady is a project on site that injects the same kWh in every hour of one month
// of 2019. The rates are illustrative.
func steady(month time.Month, kWh int64) vder.Input {
	first := calendar.NewDate(2019, month, 1)
	series := func(unit interval.Unit, value int64) interval.Series {
		return must(interval.FromScaled(unit, first.Start(), time.Hour, slices.Repeat([]int64{value}, 31*24), 0))
	}
	rate := func(amount string) vder.Rate { return vder.FlatRate(decimal.RequireFromString(amount)) }
	return vder.Input{
		Project: vder.Project{
			Kind:                vder.OnSite,
			EligibilityDate:     calendar.NewDate(2018, time.July, 27),
			InterconnectionDate: calendar.NewDate(2018, time.August, 1),
		},
		Meter:      interval.Meter{Delivered: series(interval.KWh, 0), Received: series(interval.KWh, kWh)},
		LBMP:       series(interval.DollarsPerMWh, 50),
		LossFactor: decimal.RequireFromString("1.05"),
		ReadDates:  []calendar.Date{first, first.AddMonths(1)},
		Rates:      vder.Rates{CapacityPerKWh: rate("0.01"), EnvironmentalPerKWh: rate("0.03"), DRVPerKWYear: rate("58.10")},
	}
}

func must[V any](v V, err error) V {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

// A project injects 10 kWh in every hour of July.
func Example() {
	result, err := vder.Settle(steady(time.July, 10))
	if err != nil {
		log.Fatal(err)
	}
	for _, line := range result.Statement.Lines {
		fmt.Println(line.Amount.StringFixed(2), line.Summary)
	}
	// Output:
	// 390.60 Energy: 7,440 kWh, worth $372.00 at day-ahead prices, × 1.05 for losses.
	// 74.40 Capacity, Alternative 1: 7,440 kWh × $0.01/kWh.
	// 223.20 Environmental value: 7,440 kWh × $0.03/kWh.
	// 220.00 Demand reduction value: 1,100 kWh × $58.10/kW-year × 10 years ÷ 2,905 hours.
}

// July was credited on 10 kWh an hour, but the meter had recorded 9. August takes
// back a tenth of July's $908.20.
func ExampleCorrections() {
	billed, fresh := must(vder.Settle(steady(time.July, 10))), must(vder.Settle(steady(time.July, 9)))
	adjustments := must(statement.Adjustments(billed.Statement, fresh.Statement))

	august := steady(time.August, 10)
	august.State, august.Adjustments = billed.State, must(vder.Corrections(adjustments))
	result := must(vder.Settle(august))
	result.Statement = must(result.Statement.Add(adjustments))

	host := must(result.ByParty())[0]
	for _, move := range host.Balances[0].Moves {
		fmt.Println(move.Amount.StringFixed(2), move.Label)
	}
	fmt.Println(host.Total().StringFixed(2), "in all")
	// Output:
	// 908.20 Credits earned
	// -90.82 Adjustments of earlier billing periods
	// 817.38 in all
}
