package page_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/statement"
	"github.com/ratebook-go/ratebook/statement/page"
)

func Example() {
	s := statement.Statement{ // as a tariff package's Settle gives it
		Title: "Smith & Sons, June 2012",
		Lines: []statement.Line{{Period: "2012-06", Code: "reservation", Amount: decimal.NewFromInt(1656), Cite: "Rider U (J)(4)"}},
	}
	var html strings.Builder // or a file, or an http.ResponseWriter
	if err := page.Write(&html, s, page.Options{}); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Contains(html.String(), "<h1>Smith &amp; Sons, June 2012</h1>"))
	// Output: true
}
