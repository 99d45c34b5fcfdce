package transmission_test

import (
	"fmt"
	"log"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/formularate/transmission"
)

// A week of daily service costs no more than weekly service. The rates are
// illustrative: $52 a kW-year, so $1 a kW-week.
func Example() {
	july, monday := calendar.NewMonth(2019, time.July), calendar.NewDate(2019, time.July, 8)
	result, err := transmission.Settle(transmission.Input{
		Customer: "Mill", From: july, Through: july,
		Rates: transmission.Rates{
			PointToPointRevenueRequirement: decimal.NewFromInt(26_000_000),
			AnnualPeakKW:                   decimal.NewFromInt(500_000),
		},
		Reservations: []transmission.Reservation{{
			ID: "R1", Service: transmission.NonFirm, Term: transmission.Daily,
			Start: monday.Start(), End: monday.AddDays(7).Start(), KW: decimal.NewFromInt(3650),
		}},
	})
	if err != nil {
		log.Fatal(err)
	}
	for _, line := range result.Statement.Lines {
		fmt.Println(line.Code, line.Amount.StringFixed(2), line.Cite)
		fmt.Println(line.Summary)
	}
	// Output:
	// non-firm 3650.00 Schedule 21 Sch. 4
	// 1 non-firm reservation in the month; the caps took off $1,040.00.
}
