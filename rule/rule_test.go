package rule_test

import (
	"errors"
	"fmt"

	"github.com/ratebook-go/ratebook/rule"
)

func Example() {
	var err error = rule.Problems{
		{Field: "accounts[0].contracted_kw", Text: "40 kW is below 50 kW", Cite: "Rider U (B)", Err: rule.ErrIneligible},
		{Field: "from", Text: "is required", Err: rule.ErrMissing},
	}
	fmt.Println(err)
	fmt.Println(errors.Is(err, rule.ErrMissing), errors.Is(err, rule.ErrInvalid))
	if first, ok := errors.AsType[*rule.Problem](err); ok {
		fmt.Println(first.Cite)
	}
	// Output:
	// accounts[0].contracted_kw: 40 kW is below 50 kW [Rider U (B)]
	// from: is required
	// true false
	// Rider U (B)
}
