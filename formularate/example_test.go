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

func ExampleCompare() {
	before, after := sample.Input(), sample.Input() // an invented utility
	after.Year, after.Workpapers.PayrollTax = 2022, formularate.Amounts{decimal.NewFromInt(5_000_000)}
	s, err := formularate.Compare(before, after)
	if err != nil {
		log.Fatal(err)
	}
	for _, l := range s.Lines {
		fmt.Println(l.Label, l.Amount.StringFixed(2))
	}
	// Output:
	// Payroll taxes 555000.00
	// Remainder 0.00
}

func ExampleCostOfCapital() {
	given := func(s string) decimal.NullDecimal { return decimal.NewNullDecimal(decimal.RequireFromString(s)) }
	capital, err := formularate.CostOfCapital(formularate.CapitalInput{ // illustrative
		LongTermDebt: given("500"), DebtRate: given("0.05"), PreferredStock: given("0"), CommonEquity: given("500"), EquityReturn: given("0.1"),
	})
	if err != nil {
		log.Fatal(err)
	}
	tax, err := formularate.IncomeTaxes(formularate.IncomeTaxInput{
		TaxableReturn: decimal.NewNullDecimal(capital.TaxableReturn.Value), InvestmentTaxCredit: given("0"), FederalTaxRate: given("0.2"), StateTaxRate: given("0"),
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(decimal.Sum(capital.WeightedCostOfCapital.Value, tax.FederalTax.Value, tax.StateTax.Value).StringFixed(4))
	// Output: 0.0875
}
