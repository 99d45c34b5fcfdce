package forecast_test

import (
	"fmt"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/vder"
	"github.com/ratebook-go/ratebook/vder/forecast"
)

func ExampleRun() {
	// An illustrative plant that injects 100 kWh in every hour of 2021, at $30/MWh.
	first := calendar.NewDate(2021, time.January, 1)
	steady := func(unit interval.Unit, value int64) interval.Series {
		s, _ := interval.FromScaled(unit, first.Start(), time.Hour, slices.Repeat([]int64{value}, 8760), 0)
		return s
	}
	rate := func(amount string) vder.Rate { return vder.FlatRate(decimal.RequireFromString(amount)) }
	in := vder.Input{
		Project:    vder.Project{Kind: vder.OnSite, EligibilityDate: first.AddYears(-1), InterconnectionDate: first},
		Meter:      interval.Meter{Received: steady(interval.KWh, 100), Delivered: steady(interval.KWh, 0)},
		LBMP:       steady(interval.DollarsPerMWh, 30),
		LossFactor: decimal.NewFromInt(1),
		Rates:      vder.Rates{CapacityPerKWh: rate("0.01"), EnvironmentalPerKWh: rate("0.02"), DRVPerKWh: rate("0")},
	}
	for month := range 13 {
		in.ReadDates = append(in.ReadDates, first.AddMonths(month))
	}

	result, err := forecast.Run(in, forecast.Assumptions{Years: 3, DegradationPercent: decimal.NewFromInt(10)})
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, year := range result.Years {
		fmt.Println(year.Input.ReadDates[0], year.KWh, "kWh, $"+year.Total.StringFixed(0))
	}
	// Output:
	// 2021-01-01 876000 kWh, $52560
	// 2022-01-01 788400 kWh, $47304
	// 2023-01-01 709560 kWh, $42574
}
