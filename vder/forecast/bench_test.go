package forecast_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/vder"
	"github.com/ratebook-go/ratebook/vder/forecast"
)

// BenchmarkRun reports how many times as long 25 years take as a forecast of one, which
// must be at most 30, and as one plain settlement. All three alternatives are priced.
func BenchmarkRun(b *testing.B) {
	in := onPeak(nil)
	in.Rates.Capacity1PerKWh, in.Rates.Capacity2PerKWh, in.Rates.DRVPerKWh = flat("0.007"), flat("0.11"), flat("0.2")
	in.Meter = meter(in.Meter.Received.Span(), func(t time.Time) int64 { return int64(max(0, 36-(t.Hour()-12)*(t.Hour()-12))) })
	large := community(in)
	large.Rates.CommunityCreditPerKWh, large.Satellites = flat("0.02"), nil
	for i := range 200 {
		large.Satellites = append(large.Satellites, vder.Satellite{ID: fmt.Sprint("home ", i), MassMarket: true, Percent: testkit.Given("0.5")})
	}
	for _, c := range []struct {
		name string
		in   vder.Input
	}{{"on site", in}, {"200 satellites", large}} {
		b.Run(c.name, func(b *testing.B) {
			timed := func(total *time.Duration, times int, work func()) {
				start := b.Elapsed()
				for range times {
					work()
				}
				*total += (b.Elapsed() - start) / time.Duration(times)
			}
			years := func(n int) func() {
				return func() {
					testkit.Must(forecast.Run(c.in, forecast.Assumptions{Years: n, DegradationPercent: dec("0.5"), EnergyEscalationPercent: dec("2")}))
				}
			}
			var settlement, one, all time.Duration
			for b.Loop() {
				timed(&settlement, 25, func() { testkit.Must(vder.Settle(c.in)) })
				timed(&one, 25, years(1))
				timed(&all, 1, years(25))
			}
			b.ReportMetric(float64(all)/float64(one), "×one-year")
			b.ReportMetric(float64(all)/float64(settlement), "×Settle")
			b.ReportMetric(float64(all)/float64(b.N), "ns/op")
		})
	}
}
