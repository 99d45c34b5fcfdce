package interval_test

import (
	"fmt"
	"log"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/interval"
)

func Example() {
	noon := calendar.NewDate(2019, time.July, 1).At(12)
	load, err := interval.FromScaled(interval.KW, noon, 15*time.Minute, []int64{100, 120, 140, 160}, 0)
	if err != nil {
		log.Fatal(err)
	}
	prices, err := interval.FromScaled(interval.DollarsPerMWh, noon, time.Hour, []int64{3466, 4012}, -2)
	if err != nil {
		log.Fatal(err)
	}

	cost, err := load.Priced(calendar.HoursFrom(noon, 1), prices) // 130 kWh × $0.03466
	fmt.Println(cost, err)
	_, err = load.Priced(calendar.HoursFrom(noon, 2), prices)
	fmt.Println(err)
	// Output:
	// 4.5058 <nil>
	// no value for the interval starting 2019-07-01 13:00 EDT
}
