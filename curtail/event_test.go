package curtail_test

import (
	"cmp"
	"errors"
	"fmt"
	"testing"

	"github.com/ratebook-go/ratebook/curtail"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/rule"
)

// daily returns two hours on each of July's first n days, after more.
func daily(n int, more ...curtail.Event) []curtail.Event {
	for day := range n {
		more = append(more, event(fmt.Sprintf("2019-07-%02d 17:00", day+1), 2))
	}
	return more
}

func specLimits(t *testing.T) {
	type events = []curtail.Event
	for _, tc := range []struct {
		name   string
		events events
		kind   error
		field  string
	}{
		{name: "five hours in a day are allowed", events: events{event("2019-07-16 15:00", 5)}},
		{"six hours in a day are not allowed", events{event("2019-07-16 15:00", 6)}, rule.ErrIneligible, "events[0]"},
		{name: "two periods of a day may make five hours", events: events{event("2019-07-16 07:00", 2), event("2019-07-16 09:00", 3)}},
		{"two periods of a day may not make six hours", events{event("2019-07-16 17:00", 3), event("2019-07-16 07:00", 3)}, rule.ErrIneligible, "events[0]"},
		{name: "five hours on each side of midnight are allowed", events: events{event("2019-07-16 19:00", 10)}},
		{"hours after midnight count for their own day", events{event("2019-07-16 23:00", 3), event("2019-07-17 15:00", 4)}, rule.ErrIneligible, "events[1]"},
		{name: "eight days in a month are allowed", events: daily(8)},
		{"nine days in a month are not allowed", daily(9), rule.ErrIneligible, "events[8]"},
		{name: "a second period does not make another day", events: daily(8, event("2019-07-08 06:00", 1))},
		{name: "the count of days starts again each month", events: daily(8, event("2019-08-01 06:00", 1))},
		{"a period starts on the hour", events{event("2019-07-16 15:30", 2)}, rule.ErrInvalid, "events[0].start"},
		{"a period has hours", events{event("2019-07-16 15:00", 0)}, rule.ErrMissing, "events[0].hours"},
		{"a period of 72 hours is over the limit", events{event("2019-07-16 15:00", 72)}, rule.ErrIneligible, "events[0]"},
		{"a period of 73 hours is a slip", events{event("2019-07-16 15:00", 73)}, rule.ErrInvalid, "events[0].hours"},
		{"periods do not overlap", events{event("2019-07-16 15:00", 2), event("2019-07-16 16:00", 2)}, rule.ErrInvalid, "events[1]"},
	} {
		t.Run(tc.name, func(t *testing.T) {
			describeEvents(t, tc.events...)
			verdict(t, curtail.CheckEvents(tc.events), tc.kind, tc.field)
		})
	}
	run(t, july, []scenario{
		{
			name: "a sixth hour is paid, for review",
			change: func(in *curtail.Input) {
				in.Events[0].Hours, in.Customers[0].Load = 6, summer(interval.KW, "3000", hours{"2019-07-16 22:00": "2000"})
			},
			amounts: amounts{"2019-07 A energy": "1,000 × ($0.05 - $0.04) = $10"},
			notes:   []string{"review: Credits are paid as usual, although the request for 2019-07-16 17:00 EDT makes 6 hours of curtailment on 2019-07-16, and the limit is 5."},
		},
		{
			name: "a ninth day is paid, for review", change: func(in *curtail.Input) { in.Events = daily(8, in.Events...) },
			amounts: amounts{"2019-07 A rns": rnsOfA},
			notes:   []string{"review: Credits are paid as usual, although 2019-07-16 makes 9 curtailment days in 2019-07, and the limit is 8."},
		},
		{
			name: "another month's request over the limit asks for no review", notes: []string{"!review"},
			change: func(in *curtail.Input) { in.Events = append(in.Events, event("2019-06-25 12:00", 6)) },
		},
	})
}

func specNotice(t *testing.T) {
	notified := func(when string, emergency bool) curtail.Event {
		return curtail.Event{Start: at("2019-07-16 17:00"), Hours: 3, Notified: at(when), Emergency: emergency}
	}
	for _, tc := range []struct {
		name  string
		event curtail.Event
		kind  error
		field string
	}{
		{name: "60 minutes' notice is enough", event: notified("2019-07-16 16:00", false)},
		{"59 minutes' notice is short", notified("2019-07-16 16:01", false), rule.ErrIneligible, "notified"},
		{name: "an emergency needs less notice", event: notified("2019-07-16 16:55", true)},
		{"notice cannot be checked without its time", event("2019-07-16 17:00", 3), rule.ErrMissing, "notified"},
	} {
		t.Run(tc.name, func(t *testing.T) {
			describeEvents(t, tc.event)
			verdict(t, curtail.CheckNotice(tc.event), tc.kind, tc.field)
		})
	}
	short := func(in *curtail.Input) { in.Events[0] = notified("2019-07-16 16:30", false) }
	run(t, july, []scenario{
		{name: "unknown notice is reported as not checked", notes: []string{"not-checked: Notice was not checked, as notified was left out for these curtailments: 2019-07-16 17:00 EDT."}},
		{
			name: "short notice is for review, and costs the customer nothing", change: short, amounts: amounts{"2019-07 A rns": rnsOfA},
			notes: []string{"review: Credits are paid as usual, although the request for 2019-07-16 17:00 EDT was made at 2019-07-16 16:30 EDT", "!Notice was"},
		},
		{name: "an emergency needs no time of notice", change: func(in *curtail.Input) { in.Events[0].Emergency = true }, notes: []string{"!Notice was", "!review"}},
	})
	run(t, wholeYear, []scenario{{name: "July's short notice does not hold back December", change: all(short, months("2019-12", "2019-12")), notes: []string{"!review"}}})
}

// verdict wants no error for a nil kind, and otherwise that problem.
func verdict(t *testing.T, err, kind error, field string) {
	t.Helper()
	if kind == nil {
		spec.Is(t, "the check's finding", cmp.Or(err, errNone).Error(), errNone.Error())
		return
	}
	found := fmt.Sprint(err)
	if p, ok := errors.AsType[*rule.Problem](err); ok && errors.Is(p, kind) {
		found = p.Field + ": " + kind.Error()
	}
	spec.Is(t, "the check's finding", found, field+": "+kind.Error())
}

var errNone = errors.New("nothing")

func TestNoticeCannotBeCheckedWithoutAStart(t *testing.T) {
	verdict(t, curtail.CheckNotice(curtail.Event{Hours: 3, Notified: at("2019-07-16 16:00")}), rule.ErrMissing, "start")
}
