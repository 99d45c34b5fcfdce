package reconcile_test

import (
	"log"
	"os"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/statement"
	"github.com/ratebook-go/ratebook/statement/reconcile"
)

func Example() {
	// A tariff package's Settle and Alternatives give these.
	settled := func(dollars int64) statement.Statement {
		return statement.Statement{Lines: []statement.Line{{Period: "2012-06", Party: "A", Code: "reservation", Amount: decimal.NewFromInt(dollars)}}}
	}
	ours := settled(1656)
	alternatives := statement.Alternatives{{
		Reading:   statement.Reading{Name: "cap", Choice: "each-hour", Text: "Each hour is capped first.", Cite: "Rider U (J)(7)(a)"},
		Statement: settled(1584),
	}}

	paid, err := reconcile.Read(strings.NewReader("Month,Code,Paid\nJun-12,Reservation,\"$1,584.00\"\n"))
	if err != nil {
		log.Fatal(err)
	}
	report, err := reconcile.Compare(ours, paid, alternatives)
	if err != nil {
		log.Fatal(err)
	}
	if err := report.WriteText(os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// Compared with what was paid
	// ---------------------------
	// The payments differ from the statement in 1 of 1 amount. Every amount agrees under the
	// reading cap = each-hour.
	// - cap = each-hour: Each hour is capped first. [Rider U (J)(7)(a)]
	//
	//                             Ours       Paid  Paid less ours
	// Total                  $1,656.00  $1,584.00         -$72.00
	//
	// 2012-06 A reservation  $1,656.00  $1,584.00         -$72.00
	//     agrees under cap = each-hour
	//
	// - Periods were matched to the statement's: "Jun-12" is 2012-06.
}
