package csvfile_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/ratebook-go/ratebook/interval/csvfile"
	"github.com/ratebook-go/ratebook/interval/source"
)

func Example() {
	const download = `Account Number,0000

TYPE,DATE,START TIME,END TIME,IMPORT (kWh),EXPORT (kWh),COST
Electric usage,7/15/25,12:00,12:59,0.25,3.1,$0.06
Electric usage,7/15/25,13:00,13:59,0.5,2.4,$0.12
`
	file, err := csvfile.Read(strings.NewReader(download), source.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, track := range file.Tracks {
		total, _ := track.Series.Sum(track.Series.Span())
		fmt.Println(track.Name, track.Channel, total.StringFixed(2))
	}
	fmt.Println(strings.Join(file.Assumptions, "\n"))
	// Output:
	// IMPORT (kWh) delivered 0.75
	// EXPORT (kWh) received 5.50
	// These columns were not read: "COST".
	// The rows above the table, beginning "Account Number,0000", are titles.
	// Dates are month-first, as some of them show.
	// Clock times are in the zone America/New_York.
}
