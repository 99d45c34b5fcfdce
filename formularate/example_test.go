package formularate_test

import (
	"fmt"
	"log"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/formularate/internal/sample"
)

func ExampleSettle() {
	in := sample.Input() // an invented utility; a host fills in Filing with form1.Read
	r, err := formularate.Settle(in)
	if err != nil {
		log.Fatal(err)
	}
	base := r.Substation.InvestmentBase
	fmt.Printf("%s: %s [%s]\n", base.Name, base.Value.StringFixed(2), base.Cite)
	fmt.Println(r.Substation.WorkingCapital.Working().Formula)
	// Output:
	// Substation investment base: 151262500.00 [Schedule 21 Att. D-2 II.A.1]
	// ($5,000,000.00 + $1,500,000.00) × 0.125
}

func ExampleInterest() {
	in := formularate.InterestInput{
		Amount: decimal.NewFromInt(73000),
		Due:    calendar.NewDate(2021, time.July, 5),
		Paid:   calendar.NewDate(2021, time.July, 25),
	}
	for month := time.March; month <= time.May; month++ {
		in.PrimeRates = append(in.PrimeRates, formularate.PrimeRate{Month: calendar.NewMonth(2021, month), Percent: decimal.New(325, -2)})
	}
	interest, err := formularate.Interest(in)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(interest.Working[0].Formula, "=", interest.Amount.StringFixed(2))
	// Output: $73,000.00 × 3.25% × 20 / 365 days = 130.00
}
