package baseline

import (
	"testing"

	. "github.com/ratebook-go/ratebook/internal/testkit"
)

func TestAClocksHoursAreOneSpanUnlessTheDayBreaksThem(t *testing.T) {
	for day, want := range map[string]int{"2013-07-31": 1, "2013-03-10": 4, "2013-11-03": 4} {
		if got := (clock{1, 2, 3, 4}).appendSpans(nil, Date(day)); len(got) != want {
			t.Errorf("%s: got %v, want %d spans", day, got, want)
		}
	}
}
