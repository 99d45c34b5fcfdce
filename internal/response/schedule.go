package response

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/internal/layout"
)

const (
	maxMonths           = 120
	firstYear, lastYear = 1970, 9000
	// keptMonths covers the longest look-back that a baseline may have.
	keptMonths = 12
)

// An Event is a tariff's event, with its kind by name.
type Event struct {
	Kind string `json:"kind"`
	baseline.Event
}

// Month returns the month to which e belongs.
func (e Event) Month() calendar.Month { return e.Day().Month() }

// Name returns words such as "test event of 2013-06-05 14:00 EDT".
func (e Event) Name() string { return e.Kind + " event of " + calendar.Format(e.Start) }

// Heading returns the name with a capital, and the length.
func (e Event) Heading() string {
	name := e.Name()
	return strings.ToUpper(name[:1]) + name[1:] + ", " + layout.Count(e.Hours, "hour")
}

func (e Event) same(o Event) bool {
	return e.Kind == o.Kind && e.Hours == o.Hours && e.Start.Equal(o.Start)
}

// Months are the months that a statement covers, and those that a state has
// closed before them.
type Months struct {
	From, Through calendar.Month
	// Closed is the state's last month, or zero without a state.
	Closed calendar.Month
}

// String returns the range in words.
func (m Months) String() string {
	if m.From == m.Through {
		return m.From.String()
	}
	return m.From.String() + " to " + m.Through.String()
}

// Check records a faulty range, and a state that does not lead up to it. Months
// outside season may be passed over.
func (m Months) Check(l *check.List, season calendar.Season) bool {
	from, through := CheckMonth(l, "from", m.From), CheckMonth(l, "through", m.Through)
	if !from || !through {
		return false
	}
	if n := m.Through.Sub(m.From); n < 0 || n >= maxMonths {
		l.Invalid("through", "", fmt.Sprintf("must be %v or one of the %d months after it, but is %v", m.From, maxMonths-1, m.Through))
		return false
	}
	if m.Closed.IsZero() {
		return true
	}
	if !m.From.After(m.Closed) {
		l.Invalid("from", "", fmt.Sprintf("the state has already settled the months through %v", m.Closed))
		return false
	}
	for skipped := range m.Closed.Add(1).Through(m.From.Add(-1)) {
		if season.Contains(skipped.First()) {
			l.Invalid("from", "", fmt.Sprintf("the state ends with %v, so %v must be settled next; after a summer away, leave the state out", m.Closed, skipped))
			return false
		}
	}
	return true
}

// CheckMonth requires a month of a plausible year.
func CheckMonth(l *check.List, field string, m calendar.Month) bool {
	switch {
	case m.IsZero():
		l.Missing(field, "")
	case m.Year() < firstYear || m.Year() > lastYear:
		l.Invalid(field, "", fmt.Sprintf("must be in a year from %d to %d", firstYear, lastYear))
	default:
		return true
	}
	return false
}

// A Schedule is the events of one settlement.
type Schedule struct {
	Months
	// Past are the events that the state holds, and Listed those of the input,
	// which may repeat them.
	Past, Listed []Event
}

// CheckEvents records listed events that are malformed or overlap.
func (s Schedule) CheckEvents(l *check.List) bool {
	return l.Add("", "", baseline.CheckEvents(spans(s.Listed)))
}

// CheckPast records the faults of the events in a state that ends with through.
func CheckPast[K ~uint8](l *check.List, events []Event, through calendar.Month, kinds enum.Names[K]) {
	l.Add("", "", baseline.CheckEvents(spans(events)))
	for i, e := range events {
		if e.Kind == "" || !slices.Contains(kinds, e.Kind) {
			l.Invalid(check.Index("events", i)+".kind", "", "must be one of "+kinds.List())
		}
		if e.Month().After(through) {
			l.Invalid(check.Index("events", i)+".start", "", "is after the state's last month")
		}
	}
}

// CheckFit records listed events that are at odds with the months or the state.
// The months and the events must have passed their own checks.
func (s Schedule) CheckFit(l *check.List) {
	for i, e := range s.Listed {
		field := check.Index("events", i)
		switch {
		case s.From.Sub(e.Month()) > maxMonths:
			l.Invalid(field, "", fmt.Sprintf("the %s is more than %d months before from", e.Name(), maxMonths))
		case e.Month().After(s.Closed):
			if j := slices.IndexFunc(s.Past, func(p Event) bool { return p.Span().Overlaps(e.Span()) }); j >= 0 {
				l.Invalid(field, "", "overlaps the "+s.Past[j].Name()+", which the state holds")
			}
		case s.Closed.Sub(e.Month()) <= keptMonths && !slices.ContainsFunc(s.Past, e.same):
			l.Invalid(field, "", fmt.Sprintf("the state settled %v without this %s; settle that month again", e.Month(), e.Name()))
		}
	}
}

// Open returns, in order of time, the indexes of the listed events that the
// settlement must go through: those after the state's months and up to Through.
func (s Schedule) Open() []int {
	var open []int
	for i, e := range s.Listed {
		if m := e.Month(); m.After(s.Closed) && !m.After(s.Through) {
			open = append(open, i)
		}
	}
	slices.SortFunc(open, func(i, j int) int { return s.Listed[i].Start.Compare(s.Listed[j].Start) })
	return open
}

// First returns the month with which the settlement must begin: From, or that
// of an earlier open event.
func (s Schedule) First() calendar.Month {
	months := []calendar.Month{s.From}
	for _, i := range s.Open() {
		months = append(months, s.Listed[i].Month())
	}
	return slices.MinFunc(months, calendar.Month.Compare)
}

// Days returns the day of every event, past or listed.
func (s Schedule) Days() []calendar.Date {
	var days []calendar.Date
	for _, e := range slices.Concat(s.Past, s.Listed) {
		if day := e.Day(); !day.IsZero() {
			days = append(days, day)
		}
	}
	return days
}

// Carried returns, in order of time, the events that the next state must hold.
func (s Schedule) Carried() []Event {
	events := slices.Clone(s.Past)
	for _, i := range s.Open() {
		e := s.Listed[i]
		e.Start = e.Start.In(calendar.Eastern())
		events = append(events, e)
	}
	return slices.DeleteFunc(events, func(e Event) bool { return s.Through.Sub(e.Month()) > keptMonths })
}

// Remark says what becomes of the listed events outside From and Through. The
// words of earlier say what an earlier one still decides.
func (s Schedule) Remark(notes *Notes, earlier string) {
	var closed, before, after []string
	for _, e := range s.Listed {
		switch m := e.Month(); {
		case m.After(s.Through):
			after = append(after, calendar.Format(e.Start))
		case !m.After(s.Closed):
			closed = append(closed, calendar.Format(e.Start))
		case m.Before(s.From):
			before = append(before, calendar.Format(e.Start))
		}
	}
	notes.About(remark, "", "Events that the state has settled are not paid again", closed)
	notes.About(remark, "", "Events before "+s.From.String()+" are not paid here, but "+earlier, before)
	notes.About(remark, "", "Events after "+s.Through.String()+" are left for a later statement", after)
}

func spans(events []Event) []baseline.Event {
	list := make([]baseline.Event, len(events))
	for i, e := range events {
		list[i] = e.Event
	}
	return list
}
