package demand_test

import (
	"strings"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/demand"
	"github.com/ratebook-go/ratebook/internal/demand/demandtest"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
)

func TestCheckClass(t *testing.T) {
	for class, eligible := range map[string]bool{"": true, "9": true, "SC No. 14-RA": true, "sc14ra": true, "14": false, "SC": false} {
		if err := demand.Collect(func(l *check.List) { demand.CheckClass(l, "C", class, []string{"9", "14-RA"}) }); (err == nil) != eligible {
			t.Errorf("%q: %v", class, err)
		}
	}
}

func TestHasNegative(t *testing.T) {
	for values, want := range map[string]bool{"0,1": false, "-1,,1": true, "1,,-1": true, ",1,,-1,,1,": true, ",1,": false} {
		list, start := strings.Split(values, ","), testkit.At("2012-06-05 00:00")
		s := testkit.Series(interval.KWh, calendar.HoursFrom(start, len(list)), time.Hour, func(t time.Time) string { return list[t.Hour()] })
		if demand.HasNegative(s) != want {
			t.Errorf("%s: want %v", values, want)
		}
	}
	if demand.HasNegative(interval.Series{}) {
		t.Error("an empty series is negative")
	}
}

func TestCheckFactors(t *testing.T) {
	demandtest.Faults(t, demand.Collect(func(l *check.List) {
		demand.CheckFactors(l, "f", "", testkit.Decs("0 1 0.99 0.995 1.01 -0.01"))
		demand.CheckStoredFactor(l, "absent", nil)
		demand.CheckStoredFactor(l, "stored", &exact.Stored{Value: dec("2")})
	}), "f[3]", "f[4]", "f[5]", "absent", "stored")
}

func TestCheckMonth(t *testing.T) {
	for month, want := range map[string]bool{"1969-12": false, "1970-01": true, "9000-12": true, "9001-01": false} {
		if got := demand.CheckMonth(new(check.List), "month", testkit.Month(month)); got != want {
			t.Errorf("%s passes: %v", month, got)
		}
	}
}
