package response_test

import (
	"strings"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/response"
	"github.com/ratebook-go/ratebook/internal/response/responsetest"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
)

func TestCheckClass(t *testing.T) {
	for class, eligible := range map[string]bool{"": true, "9": true, "SC No. 14-RA": true, "sc14ra": true, "14": false, "SC": false} {
		if err := response.Collect(func(l *check.List) { response.CheckClass(l, "C", class, []string{"9", "14-RA"}) }); (err == nil) != eligible {
			t.Errorf("%q: %v", class, err)
		}
	}
}

func TestCheckAccounts(t *testing.T) {
	e := event("2012-06-05 13:00", 1)
	a := baseline.Account{ID: "A", Load: responsetest.Load(1), Revisions: []baseline.Revision{{Event: e.Start, KW: decs("1")}}}
	faults(t, response.CheckAccounts([]baseline.Account{a}, response.Schedule{Listed: []response.Event{e}}), "accounts[0].contracted_kw")
}

func TestHasNegative(t *testing.T) {
	for values, want := range map[string]bool{"0,1": false, "-1,,1": true, "1,,-1": true, ",1,,-1,,1,": true, ",1,": false} {
		list, start := strings.Split(values, ","), testkit.At("2012-06-05 00:00")
		s := testkit.Series(interval.KWh, calendar.HoursFrom(start, len(list)), time.Hour, func(t time.Time) string { return list[t.Hour()] })
		if response.HasNegative(s) != want {
			t.Errorf("%s: want %v", values, want)
		}
	}
	if response.HasNegative(interval.Series{}) {
		t.Error("an empty series is negative")
	}
}
