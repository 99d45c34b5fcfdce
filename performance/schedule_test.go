package performance_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/demand/demandtest"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/performance"
)

// months takes "" for a month that is left out.
func months(closed, from, through string) (m performance.Months) {
	testkit.Must(0, errors.Join(m.Closed.UnmarshalText([]byte(closed)), m.From.UnmarshalText([]byte(from)), m.Through.UnmarshalText([]byte(through))))
	return m
}

func TestMonthsCheck(t *testing.T) {
	for _, c := range []struct{ name, closed, from, through, fields, says string }{
		{"one month", "", "2012-05", "2012-05", "", ""},
		{"ten years", "", "1970-01", "1979-12", "", ""},
		{"but no more", "", "1970-01", "1980-01", "through", "one of the 119 months after it"},
		{"backwards", "", "2012-05", "2012-04", "through", ""},
		{"left out", "", "", "", "from through", "is required"},
		{"too early", "", "1969-12", "1970-01", "from", ""},
		{"too late", "", "9000-12", "9001-01", "through", ""},
		{"the month after the state's", "2012-06", "2012-07", "2012-07", "", ""},
		{"the state's own month", "2012-06", "2012-06", "2012-07", "from", "already settled"},
		{"a summer month skipped", "2012-06", "2012-08", "2012-08", "from", "2012-07 must be settled next"},
		{"the winter skipped", "2012-10", "2013-05", "2013-05", "", ""},
		{"and May with it", "2012-10", "2013-06", "2013-06", "from", "2013-05 must be settled next"},
	} {
		t.Run(c.name, func(t *testing.T) {
			err := months(c.closed, c.from, c.through).Check(calendar.SummerCapability())
			faults(t, err, strings.Fields(c.fields)...)
			says(t, fmt.Sprint(err), c.says)
		})
	}
	same(t, months("", "2012-05", "2012-05").String()+"; "+months("", "2012-05", "2012-06").String(), "2012-05; 2012-05 to 2012-06")
}

func TestListedEventsMustFitTheState(t *testing.T) {
	past := event("2012-06-30 22:00", 5)
	renamed := past
	renamed.Kind = "emergency"
	for _, c := range []struct {
		name   string
		listed performance.Event
		says   string
	}{
		{"an event of the state may be listed again", past, "<nil>"},
		{"also by its end", performance.Event{Kind: "test", Start: past.Start, End: past.Span().End}, "<nil>"},
		{"but not with other hours", event("2012-06-30 22:00", 6), "settled 2012-06 without this test event"},
		{"or another start", event("2012-06-30 21:00", 6), "without this"},
		{"or as another kind", renamed, "without this"},
		{"the state remembers a year", event("2011-06-15 12:00", 1), "without this"},
		{"and no more", event("2011-05-15 12:00", 1), "<nil>"},
		{"an event may be ten years old", event("2002-07-15 12:00", 1), "<nil>"},
		{"and no more", event("2002-06-15 12:00", 1), "more than 120 months"},
		{"a new event may not overlap the state's", event("2012-07-01 02:00", 1), "overlaps the test event of 2012-06-30 22:00 EDT"},
		{"but may follow it", event("2012-07-01 03:00", 1), "<nil>"},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := performance.Schedule{Months: months("2012-06", "2012-07", "2012-07"), Past: []performance.Event{past}, Listed: []performance.Event{c.listed}}
			says(t, fmt.Sprint(s.Check()), c.says)
		})
	}
}

func TestFaultyEvents(t *testing.T) {
	events := []performance.Event{event("2012-06-05 12:00", 5), event("2012-06-05 13:00", 1), event("2012-07-05 13:00", 1), event("2012-06-05 15:00", 1)}
	events[0].Kind, events[3].Kind = "", "other"
	faults(t, performance.Schedule{Listed: events}.Check(), "events[1]", "events[3]")
	faults(t, performance.Schedule{Listed: events[2:], Months: months("2012-07", "2012-07", "2012-07")}.Check())
	err := performance.Schedule{Past: events, Months: months("2012-06", "", "")}.CheckPast("", "test")
	faults(t, err, "events[1]", "events[3]", "events[0].kind", "events[2].start", "events[3].kind")
	says(t, err.Error(), "must be one of test")
}

func TestSchedule(t *testing.T) {
	s := performance.Schedule{
		Months: months("2012-10", "2013-05", "2013-06"),
		Past:   []performance.Event{event("2012-05-31 12:00", 1), event("2012-06-01 12:00", 1)},
		Listed: []performance.Event{event("2013-07-01 12:00", 1), event("2013-07-01T02:00:00Z", 1), event("2012-06-01 12:00", 1), event("2013-01-10 12:00", 1)},
	}
	same(t, fmt.Sprint(s.Open(), s.First(), len(s.All())), "[3 1] 2013-01 6")
	var carried []string
	for _, e := range s.Carried() {
		carried = append(carried, e.Start.Format(time.RFC3339))
	}
	same(t, fmt.Sprint(carried), "[2012-06-01T12:00:00-04:00 2013-01-10T12:00:00-05:00 2013-06-30T22:00:00-04:00]")
	same(t, demandtest.Notes(s.Notes("count")), `remark: Events that the state has settled are not paid again: 2012-06-01 12:00 EDT. []
remark: Events before 2013-05 are not paid here, but count: 2013-01-10 12:00 EST. []
remark: Events after 2013-06 are left for a later statement: 2013-07-01 12:00 EDT. []
`)
	same(t, performance.Schedule{Months: s.Months}.First().String(), "2013-05")
	s.Past, s.Listed = nil, []performance.Event{{Start: at("2013-06-05 13:00"), End: at("2013-06-05T14:30:00-05:00"), MaxHours: 1}}
	same(t, s.First().String(), "2013-05")
	same(t, string(testkit.Must(json.Marshal(s.Carried()))), `[{"kind":"","start":"2013-06-05T13:00:00-04:00","end":"2013-06-05T15:30:00-04:00"}]`)
	says(t, demandtest.Notes(s.Notes("")), "review: A time in events", "14:30:00-05:00")
}
