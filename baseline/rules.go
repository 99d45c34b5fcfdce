package baseline

import (
	"slices"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/enum"
)

// Rules are the inputs of a baseline that hold for every event. The zero value
// is the NYISO method under the zero [Readings], with no other events.
type Rules struct {
	// EventDays are the days of the participant's events and tests, those of
	// other programs included. Where their hours are known, prefer Curtailed.
	EventDays []calendar.Date
	// Curtailed are the participant's events and tests as they were called, to
	// the minute, those that are not being measured included. The day on which
	// each starts is an event day, and no clock hour that it touches is taken for
	// ordinary load. An event that is measured from midnight, but was called in
	// the hour before, belongs to the day of its call.
	Curtailed  []calendar.Span
	Parameters Parameters
	Readings   Readings

	// The fields below serve only [Measure].

	Unmeasured Unmeasured
	// Enrolled, if not nil, says whether the account of that id takes part in an
	// event. One that does not is absent from the event's [Relief], and needs no
	// data for it. The event still counts among the participant's.
	Enrolled func(account string, event Event) bool
}

// Unmeasured says what becomes of an account whose relief in an event cannot be
// found, for a gap in its data or for too few baseline days.
type Unmeasured uint8

const (
	// RefuseUnmeasured makes it an error.
	RefuseUnmeasured Unmeasured = iota
	// ZeroRelief counts it as giving no relief in that event, and settles the rest.
	ZeroRelief
)

var unmeasuredNames = enum.Names[Unmeasured]{"error", "zero-relief"}

// resolve checks r and fills in its defaults.
func (r Rules) resolve(l *check.List) Rules {
	r.Parameters = r.Parameters.resolve(l, "baseline_parameters")
	r.Readings.check(l)
	check.Choice(l, "unmeasured", unmeasuredNames, r.Unmeasured)
	checkDays(l, "event_days", r.EventDays)
	checkSpans(l, "curtailed", r.Curtailed)
	return r
}

func checkSpans(l *check.List, field string, spans []calendar.Span) {
	for i, span := range spans {
		if span.Start.IsZero() {
			l.Missing(check.Index(field, i)+".start", "")
		} else if span.IsEmpty() || span.Duration() > maxEventHours*time.Hour {
			l.Invalid(check.Index(field, i)+".end", "", "must be after the start, "+calendar.Format(span.Start)+", and within a week of it")
		}
	}
}

func checkDays(l *check.List, field string, days []calendar.Date) {
	if i := slices.IndexFunc(days, calendar.Date.IsZero); i >= 0 {
		l.Missing(check.Index(field, i), "")
	}
}

// curtailments returns those of r, with the events being measured.
func (r Rules) curtailments(calls ...call) curtailments {
	spans := slices.Grow(slices.Clip(r.Curtailed), len(calls))
	for _, c := range calls {
		spans = append(spans, c.span())
	}
	return curtailments{}.with(r.EventDays, spans...)
}
