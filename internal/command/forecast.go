package command

import (
	_ "embed"
	"fmt"
	"io/fs"
	"testing/fstest"

	"github.com/ratebook-go/ratebook/calendar"
)

//go:embed starters/forecast/case.json
var forecastCase []byte

// forecastSample returns a case of 2026 for a 400 kW solar plant. Its output and
// prices are made-up curves, too long to keep as files.
func forecastSample() fs.FS {
	const stamp = "2006-01-02T15:04-07:00"
	output, prices := []byte("start,received kWh\n"), []byte("start,$/MWh\n")
	year := calendar.Between(calendar.NewDate(2026, 1, 1), calendar.NewDate(2027, 1, 1))
	i := 0
	for hour := range year.Hours() {
		// The year begins at midnight in standard time, which the sun keeps.
		day, clock := i/24, i%24
		i++
		// summer runs from 0 on 21 December to 182 on 21 June.
		summer := min((day+11)%365, 365-(day+11)%365)
		fromNoon, sky := 2*clock-23, 55+day*37%46
		kWh := max(0, (170+summer)*(80+summer*2/3-fromNoon*fromNoon)/(80+summer*2/3)) * sky / 100
		price := 24 + (summer-91)*(summer-91)/500 + max(0, 16-(clock-17)*(clock-17)/3)
		start := hour.In(calendar.Eastern()).Format(stamp)
		output, prices = fmt.Appendf(output, "%s,%d\n", start, kWh), fmt.Appendf(prices, "%s,%d\n", start, price)
	}
	return fstest.MapFS{"case.json": {Data: forecastCase}, "output.csv": {Data: output}, "lbmp.csv": {Data: prices}}
}
