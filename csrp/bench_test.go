package csrp_test

import (
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/csrp"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
)

// BenchmarkSettleSeason settles a summer of 12 events for one account with
// 15-minute data, at illustrative rates. bench/compare copies this file into the
// release's tree, so it may use nothing that the release lacks.
func BenchmarkSettleSeason(b *testing.B) {
	const step = 15 * time.Minute
	in := csrp.Input{
		Option: csrp.Reservation, From: calendar.NewMonth(2019, time.May), Through: calendar.NewMonth(2019, time.September),
		Rates: csrp.Rates{
			ReservationPerKWMonth: exact.Given(exact.Must("2.75")),
			PlannedPerKWh:         exact.Given(exact.Must("0.16")),
			UnplannedPerKWh:       exact.Given(exact.Must("0.21")),
		},
	}
	span := calendar.Between(calendar.NewDate(2019, time.April, 1), calendar.NewDate(2019, time.October, 1))
	wh := make([]int64, span.Duration()/step)
	for i := range wh {
		wh[i] = 150_000 + (int64(i)*int64(i)*7919)%20_011
	}
	for week := range 12 {
		e := csrp.Event{Kind: csrp.Planned, Start: calendar.NewDate(2019, time.June, 18).AddDays(7 * week).At(14), Hours: 4}
		if week%4 == 3 {
			e.Kind, e.Hours = csrp.Unplanned, 6
		}
		in.Events = append(in.Events, e)
		for i := range 4 * e.Hours {
			wh[int(e.Start.Sub(span.Start)/step)+i] -= 28_000
		}
	}
	load := testkit.Must(interval.FromScaled(interval.Wh, span.Start, step, wh, 0))
	in.Accounts = []csrp.Account{{Account: baseline.Account{ID: "A", ContractedKW: exact.Int(120), Load: load}}}
	b.ReportAllocs()
	for b.Loop() {
		if _, err := csrp.Settle(in); err != nil {
			b.Fatal(err)
		}
	}
}
