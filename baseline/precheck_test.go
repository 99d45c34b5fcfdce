package baseline_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func TestCheckEventsNeedsNoLoads(t *testing.T) {
	events := []baseline.Event{{Start: testkit.At("2012-06-05 13:00"), Hours: 2}, {Start: testkit.At("2012-06-05 15:00"), Hours: 1}}
	if err := baseline.CheckEvents(events); err != nil {
		t.Errorf("events that only touch: %v", err)
	}
	events[0].Hours = 3
	testkit.Problem(t, baseline.CheckEvents(events), rule.ErrInvalid, "events[1]")
}

func TestParametersWithDefaults(t *testing.T) {
	got := testkit.Must(baseline.Parameters{WeekdayBasis: 3}.WithDefaults())
	if testkit.Equal(t, "low usage share", got.LowUsageShare.Decimal, "0.25"); got.WeekdayBasis != 3 || got.WeekdayCandidates != 10 {
		t.Errorf("the best %d of %d days, want 3 of 10", got.WeekdayBasis, got.WeekdayCandidates)
	}
	_, err := baseline.Parameters{WeekdayBasis: 11}.WithDefaults()
	testkit.Problem(t, err, rule.ErrInvalid, "weekday_basis")
}
