package curtail_test

import (
	"fmt"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/curtail"
	"github.com/ratebook-go/ratebook/interval"
)

// A mill cuts 1,000 kW in the hour in which Vermont peaks. All figures are
// illustrative.
func ExampleSettle() {
	july := calendar.NewMonth(2024, time.July)
	peak := calendar.NewDate(2024, time.July, 16).At(18)
	// hourly returns a month of one value, with another in the peak hour.
	hourly := func(unit interval.Unit, usual, atPeak int64) interval.Series {
		values := slices.Repeat([]int64{usual}, 31*24)
		values[peak.Sub(july.Span().Start)/time.Hour] = atPeak
		s, err := interval.FromScaled(unit, july.Span().Start, time.Hour, values, 0)
		if err != nil {
			panic(err)
		}
		return s
	}
	dollars := func(s string) decimal.NullDecimal { return decimal.NewNullDecimal(decimal.RequireFromString(s)) }

	result, err := curtail.Settle(curtail.Input{
		From: july, Through: july,
		Rates:     curtail.Rates{RNSPerKWMonth: dollars("12"), ISOSchedulePerKWMonth: dollars("0.40")},
		LMP:       hourly(interval.DollarsPerMWh, 40, 200),
		ZoneLoad:  hourly(interval.MW, 700, 900),
		Customers: []curtail.Customer{{ID: "Mill", BaseEnergyPerKWh: dollars("0.06"), Load: hourly(interval.KW, 3000, 2000)}},
		Events:    []curtail.Event{{Start: peak, Hours: 1}},
	})
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, l := range result.Statement.Lines {
		fmt.Println(l.Code, l.Amount.StringFixed(2))
	}
	// Output:
	// energy 140.00
	// rns 8400.00
	// iso-schedule 280.00
}
