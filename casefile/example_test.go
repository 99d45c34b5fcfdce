package casefile_test

import (
	"fmt"
	"log"
	"testing/fstest"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/casefile"
	"github.com/ratebook-go/ratebook/interval"
)

type Input struct {
	ContractedKW decimal.Decimal `json:"contracted_kw"`
	Load         interval.Series `json:"load" channel:"net"`
}

func ExampleReadFS() {
	files := fstest.MapFS{
		"case.json": {Data: []byte(`{"note": "Illustrative.", "contracted_kw": 120.5, "load": "meter.csv"}`)},
		"meter.csv": {Data: []byte("start,kWh\n2021-07-21T14:00:00-04:00,310\n2021-07-21T15:00:00-04:00,295\n")},
	}
	c, err := casefile.ReadFS[Input](files, "case.json")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(c.Note, c.Input.ContractedKW.StringFixed(1), "kW")
	fmt.Println(c.Input.Load)
	// Output:
	// Illustrative. 120.5 kW
	// 2 × 1h0m0s of kWh, 2021-07-21 14:00 EDT to 2021-07-21 16:00 EDT
}

func ExampleReadFS_problems() {
	files := fstest.MapFS{"case.json": {Data: []byte(`{
		"contract_kw": 120,
		"load": "meter.csv"
	}`)}}
	_, err := casefile.ReadFS[Input](files, "case.json")
	fmt.Println(err)
	// Output:
	// contract_kw: unknown field; did you mean "contracted_kw"? (case.json, line 2)
	// load: meter.csv: file does not exist (case.json, line 3)
}
