package performance_test

import (
	"fmt"
	"testing"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/internal/demand/demandtest"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/performance"
)

func relief(m performance.Measured) string {
	return fmt.Sprint(exact.Show(exact.Sum(m.KW...)), " kWh of ", len(m.Accounts), ": ", contracts(m.Contracts))
}

func TestMeasure(t *testing.T) {
	a, b := account("A", "100", "10 20 40 80"), account("B", "50", "1 2 4 8")
	t.Run("an event on the hour has no note", func(t *testing.T) {
		m := measure(between("14:00", "18:00"), b, a, member("gone", "", "2012-07-09"))
		same(t, relief(m)+demandtest.Notes(m.Notes("C")), "165 kWh of 2: A 100; B 50; 150")
		same(t, relief(m.Of(func(a baseline.AccountRelief) bool { return a.ID == "B" })), "15 kWh of 1: B 50; 50")
		same(t, m.Heading(), m.Called.Heading())
		same(t, relief(m.Of(nil)), relief(m))
		m.Contracts = nil
		same(t, relief(m.Of(func(baseline.AccountRelief) bool { return true })), "165 kWh of 2: 0")
	})
	t.Run("an event off the hour is noted", func(t *testing.T) {
		m := measure(between("14:31", "17:00"), a)
		same(t, relief(m), "60 kWh of 1: A 100; 100")
		same(t, demandtest.Notes(m.Notes("C")), "review: Test event of 2012-07-10 14:31 EDT, until 2012-07-10 17:00 EDT: 2 hours measured from 2012-07-10 15:00 EDT. The company may measure other hours. [C]\n")
	})
	t.Run("an event without a whole hour has no relief", func(t *testing.T) {
		m := measure(between("14:31", "15:30"), a)
		same(t, relief(m), "0 kWh of 0: 0")
		says(t, demandtest.Notes(m.Notes("C")), "review: ", "no clock hour to measure. It earns nothing")
	})
	t.Run("an empty roster gives no relief in each hour", func(t *testing.T) {
		same(t, fmt.Sprint(len(measure(between("14:00", "18:00")).KW)), "4")
	})
	t.Run("an event called before midnight takes that day's roster", func(t *testing.T) {
		a := account("A", "100", "")
		a.Through = date("2012-07-10")
		same(t, relief(measure(performance.Event{Start: at("2012-07-10 23:30"), End: at("2012-07-11 02:00")}, a)), "0 kWh of 1: A 100; 100")
	})
	t.Run("an hour that two events touch is measured once", func(t *testing.T) {
		events := []performance.Event{between("15:40", "16:30"), between("14:30", "15:20"), between("17:30", "18:00")}
		got := testkit.Must(performance.Measure(performance.Roster{Accounts: []performance.Account{a}}, events, performance.Rules{EventHours: performance.TouchedHours}))
		same(t, fmt.Sprint(got[0].KW, got[1].KW, got[2].KW), "[40] [10 20] [80]")
	})
	t.Run("another event's day is no baseline day", func(t *testing.T) {
		got := testkit.Must(performance.Measure(performance.Roster{Accounts: []performance.Account{a}}, []performance.Event{between("14:00", "15:00")},
			performance.Rules{Others: []performance.Event{event("2012-07-03 09:00", 1)}}))
		says(t, demandtest.Steps(got[0].Steps(""), ""), "Dropped as event days: 2012-07-03")
	})
	t.Run("every fault is reported at once", func(t *testing.T) {
		bad := member("A", "2012-07-02", "2012-07-01")
		bad.Method = 9
		_, err := performance.Measure(performance.Roster{Accounts: []performance.Account{bad}}, []performance.Event{between("15:00", "14:00")},
			performance.Rules{EventHours: 9, Others: []performance.Event{event("2012-07-03 09:00", 0)}})
		faults(t, err, "accounts[0].through", "readings.event_hours", "events[0].end", "others[0].hours", "accounts[0].baseline")
	})
}
