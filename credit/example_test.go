package credit_test

import (
	"fmt"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/credit"
)

// An issuer rating of BBB+ counts as BBB, and no accounts were given, so this
// illustrative applicant must give security.
func ExampleDetermine() {
	rating, err := credit.ParseRating("bbb+ (stable)")
	if err != nil {
		fmt.Println(err)
		return
	}
	d, err := credit.Determine(credit.Input{
		AsOf:     calendar.NewDate(2025, time.June, 2),
		Customer: credit.Company{Name: "Acme Hydro", Issuer: credit.Ratings{SP: rating}},
		Service: credit.Service{
			From:    calendar.NewDate(2025, time.July, 14),
			Charges: credit.Charges{PerMonth: decimal.NewNullDecimal(decimal.NewFromInt(10000))},
		},
	})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println("unsecured credit:", d.Outcome)
	for _, duty := range d.Duties {
		if duty.Amount.Valid {
			fmt.Println(duty.Action, duty.Amount.Decimal.StringFixed(2), "by", duty.Due)
		}
	}
	// Output:
	// unsecured credit: unknown
	// prepay 30000.00 by 2025-06-27
	// post-security 30000.00 by 2025-07-13
}
