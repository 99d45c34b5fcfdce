package dlrp_test

import (
	"fmt"
	"log"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/dlrp"
	"github.com/ratebook-go/ratebook/interval"
)

// A building that uses 400 kW cuts to 220 kW for one event of six hours.
func Example() {
	start := calendar.NewDate(2012, time.May, 1).Start()
	event := dlrp.Event{Kind: dlrp.Emergency, Start: calendar.NewDate(2012, time.June, 21).At(13), Hours: 6}

	kw := make([]decimal.Decimal, 61*24) // May and June, by the hour
	for i := range kw {
		kw[i] = decimal.NewFromInt(400)
		if calendar.HoursFrom(event.Start, event.Hours).Contains(start.Add(time.Duration(i) * time.Hour)) {
			kw[i] = decimal.NewFromInt(220)
		}
	}
	load, err := interval.New(interval.KW, start, time.Hour, kw)
	if err != nil {
		log.Fatal(err)
	}

	result, err := dlrp.Settle(dlrp.Input{
		Program:     dlrp.Reservation,
		Participant: dlrp.Customer,
		Network:     dlrp.Network{Name: "Midtown", Tier: dlrp.Tier2},
		From:        calendar.NewMonth(2012, time.May),
		Through:     calendar.NewMonth(2012, time.October),
		Accounts:    []dlrp.Account{{Account: baseline.Account{ID: "office", ContractedKW: decimal.NewFromInt(200), Load: load}}},
		Events:      []dlrp.Event{event},
	})
	if err != nil {
		log.Fatal(err)
	}
	for _, line := range result.Statement.Lines {
		fmt.Printf("%s %-11s %7s  %s\n", line.Period, line.Code, line.Amount.StringFixed(2), line.Summary)
	}
	fmt.Println("total", result.Statement.Total().StringFixed(2))
	// Output:
	// 2012-05 reservation 1200.00  200 kW × $6.00 per kW-month × factor 1.00.
	// 2012-06 reservation 1080.00  200 kW × $6.00 per kW-month × factor 0.90.
	// 2012-06 bonus-hours  180.00  1 hour of relief beyond the five counted, in 1 event.
	// 2012-06 energy       540.00  1,080 kWh × $0.50 per kWh, paid with the quarter 2012-04 to 2012-06.
	// 2012-07 reservation 1080.00  200 kW × $6.00 per kW-month × factor 0.90.
	// 2012-08 reservation 1080.00  200 kW × $6.00 per kW-month × factor 0.90.
	// 2012-09 reservation 1080.00  200 kW × $6.00 per kW-month × factor 0.90.
	// 2012-10 reservation 1080.00  200 kW × $6.00 per kW-month × factor 0.90.
	// total 7320.00
}

func ExampleEventPerformance() {
	var reliefKW []decimal.Decimal
	for _, kw := range []int64{0, 40, 100, 100, 100, 100, 80, 200} {
		reliefKW = append(reliefKW, decimal.NewFromInt(kw))
	}
	p, err := dlrp.EventPerformance(dlrp.Immediate, reliefKW, decimal.NewFromInt(100), dlrp.Readings{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("hours %d to %d give %s\n", p.FirstHour+1, p.FirstHour+p.Hours, p.Factor.StringFixed(2))
	// Output: hours 3 to 7 give 0.96
}
