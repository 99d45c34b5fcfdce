package vder

import (
	"encoding/json"
	"fmt"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
)

// meterYear is 35,040 readings each way in twelve billing periods, of a newer
// project in an LSRV area with ten calls.
func meterYear(in *Input) {
	in.ReadDates = nil
	for month := range 13 {
		in.ReadDates = append(in.ReadDates, date("2019-01-01").AddMonths(month))
	}
	span := in.testSpan()
	in.Meter.Received = scaled(interval.KWh, span, 15*time.Minute, -3, noise(1, 0, 250_000))
	in.Meter.Delivered = scaled(interval.KWh, span, 15*time.Minute, -3, noise(1<<40, 0, 30_000))
	in.LBMP = scaled(interval.DollarsPerMWh, span, time.Hour, -2, noise(1<<50, -500, 9000))
	in.Project.LSRVArea, in.LossFactor = true, dec("1.0437")
	in.Rates = Rates{CapacityPerKWh: flat("0.00712"), EnvironmentalPerKWh: flat("0.02741"), DRVPerKWYear: flat("61.44"), LSRVPerKWMonth: flat("2.56")}
	for week := range 10 {
		in.LSRVCalls = append(in.LSRVCalls, LSRVCall{Start: date("2019-06-25").AddDays(7 * week).At(14), Hours: 4})
	}
}

// BenchmarkSettleYear settles every component that an on-site project can earn
// at once, with its working and its ledger.
func BenchmarkSettleYear(b *testing.B) {
	in := input(meterYear)
	b.ReportAllocs()
	for b.Loop() {
		testkit.Must(Settle(in))
	}
}

// BenchmarkCommunity settles a year of a CDG project, and reports the size of its
// stored statement.
func BenchmarkCommunity(b *testing.B) {
	for _, n := range []int{500, 5000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			in := input(meterYear, satellites(n), func(in *Input) { in.Rates.CommunityCreditPerKWh = flat("0.0225") })
			var r Result
			b.ReportAllocs()
			for b.Loop() {
				r = testkit.Must(Settle(in))
			}
			b.ReportMetric(float64(len(testkit.Must(json.Marshal(r.Statement))))/float64(len(r.Statement.Lines)), "JSON-B/line")
		})
	}
}

// BenchmarkByParty divides a month of a CDG project into its accounts' statements.
func BenchmarkByParty(b *testing.B) {
	for _, n := range []int{500, 5000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			r := testkit.Must(Settle(input(satellites(n))))
			for b.Loop() {
				testkit.Must(r.ByParty())
			}
		})
	}
}
