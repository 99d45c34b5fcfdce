package dlrp_test

import (
	"fmt"
	"strconv"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/dlrp"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
)

// benchmarkSeason returns a summer of 12 events for that many accounts. Their
// loads are 15-minute data from April to October, of which there are up to 50
// different ones.
func benchmarkSeason(accounts int) dlrp.Input {
	in := season()
	in.Participant, in.Accounts = dlrp.Aggregator, nil
	for week := range 12 {
		e := dlrp.Event{Kind: dlrp.Emergency, Start: date("2012-06-05").AddDays(8 * week).At(13), Hours: 5 + week%3}
		if week%4 == 3 {
			e.Kind, e.Hours = dlrp.Immediate, 8
		}
		in.Events = append(in.Events, e)
	}
	loads := make([]interval.Series, min(accounts, 50))
	for i := range loads {
		loads[i] = benchmarkLoad(i, in.Events)
	}
	for i := range accounts {
		in.Accounts = append(in.Accounts, dlrp.Account{Account: baseline.Account{
			ID: fmt.Sprintf("%06d", i), ContractedKW: exact.Int(max(30, 120/accounts)), Load: loads[i%len(loads)],
		}})
	}
	return in
}

func benchmarkLoad(seed int, events []dlrp.Event) interval.Series {
	const step = 15 * time.Minute
	span := calendar.Between(date("2012-04-01"), date("2012-11-01"))
	wh := make([]int64, span.Duration()/step)
	for i := range wh {
		wh[i] = 150_000 + (int64(i)*int64(i+seed)*7919)%20_011
	}
	for _, e := range events {
		first := int(e.Start.Sub(span.Start) / step)
		for i := range 4 * e.Hours {
			wh[first+i] -= 28_000
		}
	}
	return testkit.Must(interval.FromScaled(interval.Wh, span.Start, step, wh, 0))
}

func benchmarkSettle(b *testing.B, accounts int) {
	in := benchmarkSeason(accounts)
	b.ReportAllocs()
	for b.Loop() {
		if _, err := dlrp.Settle(in); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkSettleSeason(b *testing.B) { benchmarkSettle(b, 1) }

func BenchmarkPortfolio(b *testing.B) {
	for _, accounts := range []int{1000, 10000} {
		b.Run(strconv.Itoa(accounts), func(b *testing.B) { benchmarkSettle(b, accounts) })
	}
}
