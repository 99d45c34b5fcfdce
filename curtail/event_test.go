package curtail_test

import (
	"fmt"
	"testing"

	"github.com/ratebook-go/ratebook/curtail"
	"github.com/ratebook-go/ratebook/rule"
)

func TestCheckEvents(t *testing.T) {
	days := func(n int, more ...curtail.Event) []curtail.Event {
		for day := range n {
			more = append(more, event(fmt.Sprintf("2019-07-%02d 17:00", day+1), 2))
		}
		return more
	}
	for _, tc := range []struct {
		name   string
		events []curtail.Event
		kind   error
		field  string
	}{
		{name: "five hours in a day are allowed", events: []curtail.Event{event("2019-07-16 15:00", 5)}},
		{"six are not", []curtail.Event{event("2019-07-16 15:00", 6)}, rule.ErrIneligible, "events[0]"},
		{name: "two periods of a day may make five hours", events: []curtail.Event{event("2019-07-16 07:00", 2), event("2019-07-16 09:00", 3)}},
		{"but not six", []curtail.Event{event("2019-07-16 17:00", 3), event("2019-07-16 07:00", 3)}, rule.ErrIneligible, "events[0]"},
		{"hours after midnight count for the day of the start", []curtail.Event{event("2019-07-16 21:00", 6)}, rule.ErrIneligible, "events[0]"},
		{name: "eight days in a month are allowed", events: days(8)},
		{"nine are not", days(9), rule.ErrIneligible, "events[8]"},
		{name: "a second period does not make another day", events: days(8, event("2019-07-08 06:00", 1))},
		{name: "the count starts again each month", events: days(8, event("2019-08-01 06:00", 1))},
		{"a period starts on the hour", []curtail.Event{event("2019-07-16 15:30", 2)}, rule.ErrInvalid, "events[0].start"},
		{"a period has hours", []curtail.Event{event("2019-07-16 15:00", 0)}, rule.ErrMissing, "events[0].hours"},
		{"periods do not overlap", []curtail.Event{event("2019-07-16 15:00", 2), event("2019-07-16 16:00", 2)}, rule.ErrInvalid, "events[1]"},
	} {
		t.Run("Service "+tc.name, func(t *testing.T) { expect(t, curtail.CheckEvents(tc.events), tc.kind, tc.field) })
	}
}

func TestCheckNotice(t *testing.T) {
	notified := func(when string, emergency bool) curtail.Event {
		return curtail.Event{Start: at("2019-07-16 17:00"), Hours: 3, Notified: at(when), Emergency: emergency}
	}
	for _, tc := range []struct {
		name  string
		event curtail.Event
		kind  error
		field string
	}{
		{name: "61 minutes are enough", event: notified("2019-07-16 15:59", false)},
		{name: "60 minutes are enough", event: notified("2019-07-16 16:00", false)},
		{"59 minutes are not", notified("2019-07-16 16:01", false), rule.ErrIneligible, "notified"},
		{name: "an emergency needs less", event: notified("2019-07-16 16:55", true)},
		{"notice cannot be checked without its time", event("2019-07-16 17:00", 3), rule.ErrMissing, "notified"},
		{"nor without a start", curtail.Event{Hours: 3, Notified: at("2019-07-16 16:00")}, rule.ErrMissing, "start"},
	} {
		t.Run("Service "+tc.name, func(t *testing.T) { expect(t, curtail.CheckNotice(tc.event), tc.kind, tc.field) })
	}
	run(t, july, []scenario{
		{name: "Service unknown notice is reported as not checked", notes: []string{"not-checked: Notice was not checked for any curtailment"}},
		{
			name:    "Service short notice is noted, and costs the customer nothing",
			change:  func(in *curtail.Input) { in.Events[0] = notified("2019-07-16 16:30", false) },
			amounts: map[string]string{"2019-07 A rns": "10500"}, // 1500 × 10 × 70%
			notes:   []string{"review: Credits are paid as usual, although the request for 2019-07-16 17:00 EDT was made at 2019-07-16 16:30 EDT", "!Notice was"},
		},
		{name: "Service an emergency needs no time of notice", change: func(in *curtail.Input) { in.Events[0].Emergency = true }, notes: []string{"!Notice was", "!review"}},
	})
}
