package baseline_test

import (
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	. "github.com/ratebook-go/ratebook/internal/testkit"
)

// The walk works out no level for a day that is plainly usual. Here the level is
// worked out for every day, in whole kW.
func TestLowUsageEqualsItsPlainTwin(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		wednesday, reading := event("07-31 14", 2), rapid.SampledFrom([]baseline.LowUsageLevel{baseline.RunningLevel, baseline.FixedLevel}).Draw(t, "reading")
		load, daily, level, levelDays := kW{}, map[calendar.Date]int{}, 0, 1
		for back := 1; back <= 30; back++ {
			d := wednesday.Day().AddDays(-back)
			daily[d] = rapid.SampledFrom([]int{100, 100, 100, 100, 26, 25, 24, 6, 0, 400}).Draw(t, "kw")
			load[d.String()[5:]], level = strconv.Itoa(daily[d]), max(level, daily[d])
			if rapid.IntRange(0, 9).Draw(t, "gap") == 9 {
				load[d.String()[5:]+" 03"] = ""
			}
		}
		var want []calendar.Date
		keptKW := 0
		for back := 2; back <= 30 && len(want) < 4; back++ {
			d := wednesday.Day().AddDays(-back)
			if !calendar.NERC().IsBusinessDay(d) || 4*daily[d]*levelDays < level {
				continue
			}
			if want, keptKW = append(want, d), keptKW+daily[d]; reading == baseline.RunningLevel {
				level, levelDays = keptKW, len(want)
			}
		}
		b, err := baseline.Compute(load.series(), wednesday, baseline.AverageDay, baseline.Rules{
			Parameters: baseline.Parameters{LookbackDays: 30, WeekdayCandidates: 4, WeekdayBasis: 2},
			Readings:   baseline.Readings{LowUsageLevel: reading},
		})
		if (err == nil) != (len(want) == 4) {
			t.Fatalf("error %v, with %d days to keep", err, len(want))
		}
		if err == nil && !slices.EqualFunc(b.Candidates, want, func(c baseline.Candidate, d calendar.Date) bool { return c.Day == d }) {
			t.Errorf("kept %s, want %v", kept(b), want)
		}
	})
}

func TestADayJustUnderItsShareOfThePeakIsDropped(t *testing.T) {
	// 25% of 100.000000001 kW is 25.00000000025 kW, which a series cannot hold.
	load := kW{"07-30 14": "100.000000001", "07-29": "25"}.series()
	b := Must(baseline.Compute(load, event("07-31 14", 1), baseline.AverageDay, baseline.Rules{}))
	same(t, "dropped", dropped(b.Dropped), "29:low-usage")
}
