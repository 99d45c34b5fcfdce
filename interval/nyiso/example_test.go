package nyiso_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/interval/nyiso"
	"github.com/ratebook-go/ratebook/interval/source"
)

func ExampleRead() {
	const day = `Time Stamp,Name,PTID,LBMP ($/MWHr)
11/07/2021 01:00,NORTH,61755,18.00
11/07/2021 01:00,WEST,61752,21.50
11/07/2021 01:00,NORTH,61755,17.00
11/07/2021 01:00,WEST,61752,20.25
`
	file, err := nyiso.Read(strings.NewReader(day), source.Options{Location: "WEST"})
	if err != nil {
		log.Fatal(err)
	}
	prices := file.Tracks[0].Series
	for r := range prices.All() {
		fmt.Println(calendar.Format(r.Start), r.Value.StringFixed(5), prices.Unit())
	}
	// Output:
	// 2021-11-07 01:00 EDT 0.02150 $/kWh
	// 2021-11-07 01:00 EST 0.02025 $/kWh
}
