package baseline_test

import (
	"fmt"
	"log"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/interval"
)

func Example() {
	// A building draws 400 kW all July, but is shut on the 26th and has a hot
	// morning on the 31st.
	kw := slices.Repeat([]int64{400}, 31*24)
	clear(kw[25*24 : 26*24])
	kw[30*24+10], kw[30*24+11] = 430, 450
	july := calendar.NewMonth(2013, time.July)
	load, err := interval.FromScaled(interval.KW, july.First().Start(), time.Hour, kw, 0)
	if err != nil {
		log.Fatal(err)
	}

	event := baseline.Event{Start: july.Last().At(14), Hours: 2}
	b, err := baseline.Compute(load, event, baseline.WeatherAdjusted, baseline.Rules{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(b.AverageDayKW, "×", b.Weather.Factor, "=", b.KW)
	for _, d := range b.Dropped[:3] {
		fmt.Println(d.Day, d.Reason)
	}
	// Output:
	// [400 400] × 1.1 = [440 440]
	// 2013-07-28 weekend
	// 2013-07-27 weekend
	// 2013-07-26 low-usage
}

// The highest four of five days, with an additive adjustment.
func ExampleMeasure() {
	// A building draws 400 kW all July. On the 31st it draws 30 kW more in the
	// morning, and then cuts its load to 250 kW.
	kw := slices.Repeat([]int64{400}, 31*24)
	kw[30*24+10], kw[30*24+11], kw[30*24+14] = 430, 430, 250
	july := calendar.NewMonth(2013, time.July)
	load, err := interval.FromScaled(interval.KW, july.First().Start(), time.Hour, kw, 0)
	if err != nil {
		log.Fatal(err)
	}

	reliefs, err := baseline.Measure(
		[]baseline.Account{{ID: "plant", ContractedKW: decimal.NewFromInt(150), Load: load}},
		[]baseline.Event{{Start: july.Last().At(14), Hours: 1}},
		baseline.Rules{Parameters: baseline.Parameters{WeekdayBasis: 4, WeekdayCandidates: 5, Adjustment: baseline.Additive}},
	)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(reliefs[0].KW)
	for _, step := range reliefs[0].Accounts[0].Baseline.Steps() {
		fmt.Println(step.Label)
	}
	// Output:
	// [180]
	// The basis days are the 4 of highest usage among the 5 weekdays kept, going back from 2013-07-29
	// Dropped as weekend days: 2013-07-28, 2013-07-27
	// Weather adjustment, which is added to the mean of the basis days
}
