package transmission_test

import (
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func specRequestWindow(t *testing.T) {
	for _, c := range []struct {
		name                    string
		term                    transmission.Term
		holidays                calendar.Holidays
		start, earliest, latest string
	}{
		{"monthly service opens 60 days before", transmission.Monthly, calendar.NERC(), "2019-08-01", "2019-06-02", "2019-07-31 14:00"},
		{"weekly service opens 14 days before", transmission.Weekly, calendar.NERC(), "2019-07-22", "2019-07-08", "2019-07-19 14:00"},
		{"daily service opens two business days before", transmission.Daily, calendar.NERC(), "2019-07-23", "2019-07-19", "2019-07-22 14:00"},
		{"a holiday is no business day", transmission.Daily, calendar.NERC(), "2019-07-05", "2019-07-02", "2019-07-03 14:00"},
		{"hourly service opens at noon on the last business day", transmission.Hourly, calendar.NERC(), "2019-08-19 09:00", "2019-08-16 12:00", "2019-08-16 14:00"},
		{"a host's holidays count, such as Bennington Battle Day", transmission.Hourly, calendar.Vermont(), "2019-08-19 09:00", "2019-08-15 12:00", "2019-08-15 14:00"},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := transmission.Request{Term: c.term, Start: at(c.start), Holidays: c.holidays}
			w := ok(transmission.RequestWindow(r))(t)
			spec.Given(t, "%v service from %v, with the holidays of %v", r.Term, weekday(r.Start), r.Holidays)
			spec.Is(t, "the earliest request", w.Earliest, at(c.earliest))
			spec.Is(t, "the latest timely request", w.Latest, at(c.latest))
			for _, r.Submitted = range []time.Time{at(c.earliest), at(c.earliest).Add(time.Second), at(c.latest).Add(time.Second)} {
				equal(t, "a request at "+calendar.Format(r.Submitted), transmission.CheckRequest(r), nil)
			}
			r.Submitted = at(c.earliest).Add(-time.Second)
			testkit.Problem(t, transmission.CheckRequest(r), rule.ErrIneligible, "submitted")
		})
	}
}

func TestRequestRefuses(t *testing.T) {
	refuses(t, []refusal{
		{"yearly service", testkit.ErrOf(transmission.RequestWindow(transmission.Request{Term: transmission.Yearly, Start: at("2019-01-01")})), rule.ErrIneligible, "term"},
		{"no start", testkit.ErrOf(transmission.RequestWindow(transmission.Request{Term: transmission.Daily})), rule.ErrMissing, "start"},
		{"no time of request", transmission.CheckRequest(transmission.Request{Term: transmission.Daily, Start: at("2019-07-01")}), rule.ErrMissing, "submitted"},
	})
}
