package command

import (
	"fmt"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/cli/clitest"
)

const transmissionDoor door = "transmission"

func TestTransmissionSample(t *testing.T) {
	transmissionDoor.golden(t, "sample.txt", "-readings")
	transmissionDoor.golden(t, "true-up.txt", "-true-up", "-readings")
	csv := clitest.Output(t, transmissionDoor, "-format", "csv")
	for _, line := range []string{
		"network,21438.79",         // 24,000,000 × 82,400 / 7,687,000 / 12
		"firm,5800.00",             // 2,000 × 2.60 + the weekly cap of 1,000 × 0.60
		"non-firm,180.00",          // 3,000 × 8 × 0.0075
		"unauthorized-use,480.00",  // 2 × 400 × 0.60
		"failure-to-curtail,85.48", // 2 × 500 × 31.20 / 365
	} {
		if !strings.Contains(csv, ","+line+",") {
			t.Errorf("no line %q in:\n%s", line, csv)
		}
	}
	if page := clitest.Output(t, transmissionDoor, "-format", "html"); !strings.Contains(page, "Use of mill tie on 2019-07-17") {
		t.Error("the page lacks the chart of unauthorized use")
	}
}

func TestTransmissionBadCases(t *testing.T) {
	for _, c := range []struct{ name, file, old, replacement, want string }{
		{"a reservation that ends before it starts", "case.json", `"end": "2019-07-14T`, `"end": "2019-07-01T`, "reservations[1].end: the reservation must end after it starts"},
		{"a load with a hole", "mill-tie.csv", "2019-07-03 04:00,1.8\n", "", "paths[0].use: no value for the interval starting 2019-07-03 04:00 EDT"},
		{"a history that lacks a month", "case.json", `{"month": "2019-01", "load_kw": "7900", "peak_kw": "710000"},`, "", "does not follow 2018-12"},
		{"an unknown term", "case.json", `"daily"`, `"fortnightly"`, "is not one of yearly, monthly"},
	} {
		t.Run(c.name, func(t *testing.T) {
			clitest.Fails(t, transmissionDoor, c.want, "-case", transmissionDoor.edited(t, c.file, c.old, c.replacement))
		})
	}
}

func TestTransmissionTrueUpOfWhatWasBilled(t *testing.T) {
	const month = `{"month": "2019-07", "load_kw": "%d", "peak_kw": "700000", "kwh": "4000000"}`
	network := func(kw int) decimal.Decimal {
		path := transmissionDoor.edited(t, "case.json", `"actual": {`,
			`"billed": [{"month": "2019-07", "amount": "1000"}], "actual": {"network": {"months": [`+fmt.Sprintf(month, kw)+`]},`)
		return transmissionDoor.statement(t, "-true-up", "-case", path).Total()
	}
	if low, high := network(7000), network(8000); !low.IsPositive() || !high.GreaterThan(low) {
		t.Errorf("against $1,000 billed, a corrected 7,000 kW owes %s and 8,000 kW %s", low.StringFixed(2), high.StringFixed(2))
	}
}
