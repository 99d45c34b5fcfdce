package vder_test

import (
	"fmt"
	"log"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/vder"
)

// A project injects 10 kWh in every hour of July 2019. The rates are illustrative.
func Example() {
	july := calendar.NewDate(2019, time.July, 1)
	steady := func(unit interval.Unit, value int64) interval.Series {
		s, err := interval.FromScaled(unit, july.Start(), time.Hour, slices.Repeat([]int64{value}, 31*24), 0)
		if err != nil {
			log.Fatal(err)
		}
		return s
	}
	rate := func(amount string) vder.Rate { return vder.FlatRate(decimal.RequireFromString(amount)) }

	result, err := vder.Settle(vder.Input{
		Project: vder.Project{
			Kind:                vder.OnSite,
			EligibilityDate:     calendar.NewDate(2018, time.July, 27),
			InterconnectionDate: calendar.NewDate(2018, time.August, 1),
		},
		Meter:      interval.Meter{Delivered: steady(interval.KWh, 0), Received: steady(interval.KWh, 10)},
		LBMP:       steady(interval.DollarsPerMWh, 50),
		LossFactor: decimal.RequireFromString("1.05"),
		ReadDates:  []calendar.Date{july, july.AddMonths(1)},
		Rates:      vder.Rates{CapacityPerKWh: rate("0.01"), EnvironmentalPerKWh: rate("0.03"), DRVPerKWYear: rate("58.10")},
	})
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
