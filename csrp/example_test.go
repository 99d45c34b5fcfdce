package csrp_test

import (
	"fmt"
	"log"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/csrp"
	"github.com/ratebook-go/ratebook/interval"
)

// A newcomer that uses 400 kW cuts to 240 kW for one planned event. The rates are
// illustrative.
func Example() {
	start := calendar.NewDate(2019, time.June, 1).Start()
	event := csrp.Event{Kind: csrp.Planned, Start: calendar.NewDate(2019, time.July, 19).At(15), Hours: 4}
	kw := slices.Repeat([]int64{400}, 61*24) // June and July, by the hour
	copy(kw[event.Start.Sub(start)/time.Hour:], []int64{240, 240, 240, 240})
	load, err := interval.FromScaled(interval.KW, start, time.Hour, kw, 0)
	if err != nil {
		log.Fatal(err)
	}

	result, err := csrp.Settle(csrp.Input{
		Option:  csrp.Reservation,
		From:    calendar.NewMonth(2019, time.May),
		Through: calendar.NewMonth(2019, time.July),
		Rates: csrp.Rates{
			ReservationPerKWMonth: decimal.NewNullDecimal(decimal.New(300, -2)),
			PlannedPerKWh:         decimal.NewNullDecimal(decimal.New(20, -2)),
		},
		Accounts: []csrp.Account{{Account: baseline.Account{ID: "plant", ContractedKW: decimal.NewFromInt(200), Load: load}}},
		Events:   []csrp.Event{event},
	})
	if err != nil {
		log.Fatal(err)
	}
	for _, line := range result.Statement.Lines {
		fmt.Println(line.Period, line.Code, line.Amount.StringFixed(2))
	}
	// Output:
	// 2019-05 reservation 300.00
	// 2019-06 reservation 300.00
	// 2019-07 reservation 480.00
	// 2019-07 true-up 360.00
	// 2019-07 performance 128.00
}
