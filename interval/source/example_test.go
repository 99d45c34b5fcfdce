package source_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/ratebook-go/ratebook/interval/csvfile"
	"github.com/ratebook-go/ratebook/interval/source"
)

// Two downloads that overlap by an hour are joined, and netted.
func Example() {
	var files []source.File
	for _, text := range []string{
		"start,import kWh,export kWh\n2026-07-01 11:00,5,1\n2026-07-01 12:00,0,3",
		"start,import kWh,export kWh\n2026-07-01 12:00,0,3\n2026-07-01 13:00,2,0",
	} {
		file, err := csvfile.Read(strings.NewReader(text), source.Options{})
		if err != nil {
			log.Fatal(err)
		}
		files = append(files, file)
	}
	whole, err := source.Merge(files...)
	if err != nil {
		log.Fatal(err)
	}
	net, err := whole.Series(source.Options{Channel: source.Net})
	if err != nil {
		log.Fatal(err)
	}
	for r := range net.All() {
		fmt.Println(r.Start.Format("15:04"), r.Value.StringFixed(0))
	}
	// Output:
	// 11:00 4
	// 12:00 -3
	// 13:00 2
}
