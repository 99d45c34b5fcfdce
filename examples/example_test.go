package examples_test

import (
	"fmt"
	"log"

	"github.com/ratebook-go/ratebook/casefile"
	"github.com/ratebook-go/ratebook/dlrp"
	"github.com/ratebook-go/ratebook/examples"
)

func ExampleSamples() {
	c, err := casefile.ReadFS[dlrp.Input](examples.Samples(), "dlrp/sample/case.json")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(c.Input.Accounts[0].ID, c.Input.From, c.Input.Through)
	// Output: office 2012-05 2012-10
}
