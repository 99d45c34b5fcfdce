package statement_test

import (
	"encoding/json"
	"fmt"
	"log"
	"os"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/statement"
)

func Example() {
	s := statement.Statement{
		Title:     "Rider U, June 2012",
		Direction: statement.ToParty,
		Lines: []statement.Line{{
			Period: "2012-06", Party: "A", Code: "reservation", Amount: decimal.NewFromInt(1656),
			Cite: "Rider U (J)(4)", Summary: "600 kW × $3.00 × 0.92",
		}},
	}
	if err := s.WriteText(os.Stdout, statement.TextOptions{}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// Rider U, June 2012
	// ==================
	//
	// Total owed by the utility  $1,656.00
	//
	// Lines
	// -----
	// 2012-06  A     $1,656.00
	//   reservation  $1,656.00  Rider U (J)(4)
	//       600 kW × $3.00 × 0.92
}

func ExampleStatement_UnmarshalJSON() {
	var s statement.Statement
	err := json.Unmarshal([]byte(`{"version": 1, "total": "1700.00",
		"lines": [{"period": "2012-06", "party": "A", "code": "reservation", "amount": "1656.00"}]}`), &s)
	fmt.Println(err)
	// Output: total: is $1,700.00, but the lines add up to $1,656.00
}
