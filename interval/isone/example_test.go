package isone_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/interval/isone"
	"github.com/ratebook-go/ratebook/interval/source"
)

func ExampleRead() {
	const report = `"C","Illustrative hourly load"
"H","Date","Hour Ending","Total Load"
"H","Date","HE","MWh"
"D","11/07/2021","02",9800
"D","11/07/2021","02X",9650.5
"T","2 lines"
`
	file, err := isone.Read(strings.NewReader(report), source.Options{})
	if err != nil {
		log.Fatal(err)
	}
	load := file.Tracks[0].Series
	for r := range load.All() {
		fmt.Println(calendar.Format(r.Start), r.Value.StringFixed(0), load.Unit())
	}
	// Output:
	// 2021-11-07 01:00 EDT 9800000 kWh
	// 2021-11-07 01:00 EST 9650500 kWh
}
