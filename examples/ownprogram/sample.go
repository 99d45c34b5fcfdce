package main

import (
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/performance"
)

// sample returns two made-up sites, a test and five events. In each the bakery cuts
// 180 kW and the depot 60 kW, until the depot lapses in August.
func sample() (performance.Roster, []performance.Event) {
	call := func(kind string, month time.Month, day, minute, end int) performance.Event {
		date := calendar.NewDate(2026, month, day)
		return performance.Event{Kind: kind, Start: date.At(14).Add(time.Duration(minute) * time.Minute), End: date.At(end)}
	}
	events := []performance.Event{
		call("test", time.June, 17, 0, 16), call("network", time.July, 7, 0, 18), call("network", time.July, 15, 31, 20),
		call("network", time.July, 28, 0, 18), call("network", time.August, 11, 0, 18), call("network", time.August, 20, 0, 17),
	}
	start := calendar.NewDate(2026, time.May, 1).Start()
	site := func(id string, contractedKW, cutKW int64, lapses time.Month) performance.Account {
		kw := slices.Repeat([]int64{600}, 153*24) // May to September, by the hour
		for _, e := range events {
			for t := e.Start.Truncate(time.Hour); t.Before(e.End) && t.Month() != lapses; t = t.Add(time.Hour) {
				kw[t.Sub(start)/time.Hour] -= cutKW
			}
		}
		load := must(interval.FromScaled(interval.KW, start, time.Hour, kw, 0))
		return performance.Account{Account: baseline.Account{ID: id, ContractedKW: decimal.NewFromInt(contractedKW), Load: load}}
	}
	return performance.Roster{Accounts: []performance.Account{site("bakery", 200, 180, 0), site("depot", 100, 60, time.August)}}, events
}
