package baseline_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/baseline"
	. "github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
)

// BenchmarkMeasure measures ten events for 100 accounts that each have a summer
// of 15-minute load.
func BenchmarkMeasure(b *testing.B) {
	var all []baseline.Account
	for a := range 100 {
		watts := make([]int64, 184*96)
		for i := range watts {
			watts[i] = 300_000 + int64(i*7919+a*104729)%40_000
		}
		load := Must(interval.FromScaled(interval.W, At("2013-05-01 00:00"), 15*time.Minute, watts, 0))
		all = append(all, baseline.Account{ID: fmt.Sprint(a), ContractedKW: Dec("100"), Load: load})
	}
	var season []baseline.Event
	for i := range 10 {
		season = append(season, baseline.Event{Start: Date("2013-06-18").AddDays(7 * i).At(13), Hours: 5})
	}
	for b.Loop() {
		Must(baseline.Measure(all, season, baseline.Rules{}))
	}
}
