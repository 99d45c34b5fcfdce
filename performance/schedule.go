package performance

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/demand"
	"github.com/ratebook-go/ratebook/internal/notes"
	"github.com/ratebook-go/ratebook/statement"
)

const (
	maxMonths = 120
	// keptMonths covers the longest look-back that a baseline may have.
	keptMonths = 12
)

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

// Check reports a range that runs backwards or over more than ten years, and a
// state that does not lead up to it. Months outside season may be passed over.
func (m Months) Check(season calendar.Season) error {
	var l check.List
	if !m.check(&l) || m.Closed.IsZero() {
		return l.Err()
	}
	for skipped := range m.Closed.Add(1).Through(m.From.Add(-1)) {
		if season.Contains(skipped.First()) {
			l.Invalid("from", "", fmt.Sprintf("the state ends with %v, so %v must be settled next; after a summer away, leave the state out", m.Closed, skipped))
			break
		}
	}
	return l.Err()
}

func (m Months) check(l *check.List) bool {
	from, through := demand.CheckMonth(l, "from", m.From), demand.CheckMonth(l, "through", m.Through)
	switch n := m.Through.Sub(m.From); {
	case !from || !through:
	case n < 0 || n >= maxMonths:
		l.Invalid("through", "", fmt.Sprintf("must be %v or one of the %d months after it, but is %v", m.From, maxMonths-1, m.Through))
	case !m.From.After(m.Closed):
		l.Invalid("from", "", fmt.Sprintf("the state has already settled the months through %v", m.Closed))
	default:
		return true
	}
	return false
}

// A Schedule is the events of one settlement, of a program that is settled month
// by month and keeps its events in a state.
type Schedule struct {
	Months
	// Past are the events that the state holds, and Listed those of the input,
	// which may repeat them.
	Past, Listed []Event
}

// Check reports listed events that are malformed, overlap, or are at odds with the
// state. Faults of the months are left to [Months.Check].
func (s Schedule) Check() error {
	var l check.List
	if checkEvents(&l, s.Listed); l.Err() != nil || !s.check(new(check.List)) {
		return l.Err()
	}
	for i, e := range s.Listed {
		field := check.Index("events", i)
		same := func(p Event) bool { return p.Kind == e.Kind && sameSpan(p.Span(), e.Span()) }
		switch {
		case s.From.Sub(e.Month()) > maxMonths:
			l.Invalid(field, "", fmt.Sprintf("the %s is more than %d months before from", e.Name(), maxMonths))
		case e.Month().After(s.Closed):
			if j := slices.IndexFunc(s.Past, func(p Event) bool { return p.Span().Overlaps(e.Span()) }); j >= 0 {
				l.Invalid(field, "", "overlaps the "+s.Past[j].Name()+", which the state holds")
			}
		case s.Closed.Sub(e.Month()) <= keptMonths && !slices.ContainsFunc(s.Past, same):
			l.Invalid(field, "", fmt.Sprintf("the state settled %v without this %s; settle that month again", e.Month(), e.Name()))
		}
	}
	return l.Err()
}

// CheckPast reports the faults of a stored state's events: one that is malformed,
// overlaps another, is after Closed or is of none of the kinds.
func (s Schedule) CheckPast(kinds ...string) error {
	var l check.List
	checkEvents(&l, s.Past)
	for i, e := range s.Past {
		if e.Kind == "" || !slices.Contains(kinds, e.Kind) {
			l.Invalid(check.Index("events", i)+".kind", "", "must be one of "+strings.TrimPrefix(strings.Join(kinds, ", "), ", "))
		}
		if e.Month().After(s.Closed) {
			l.Invalid(check.Index("events", i)+".start", "", "is after the state's last month")
		}
	}
	return l.Err()
}

func checkEvents(l *check.List, events []Event) {
	order := inOrder(events, func(i int) bool { return l.Add(check.Index("events", i), "", events[i].Check()) })
	var last calendar.Span // of the events so far, the one that ends last
	for _, i := range order {
		span := events[i].Span()
		if span.Overlaps(last) {
			l.Invalid(check.Index("events", i), "", fmt.Sprintf("%v overlaps the event of %v", span, last))
		}
		if span.End.After(last.End) {
			last = span
		}
	}
}

// inOrder returns the indexes of the events to keep, in order of time.
func inOrder(events []Event, keep func(int) bool) []int {
	order := make([]int, 0, len(events))
	for i := range events {
		if keep(i) {
			order = append(order, i)
		}
	}
	slices.SortStableFunc(order, func(i, j int) int { return events[i].Start.Compare(events[j].Start) })
	return order
}

// Open returns, in order of time, the indexes of the listed events that the
// settlement must go through: those after the state's months and up to Through.
func (s Schedule) Open() []int {
	return inOrder(s.Listed, func(i int) bool {
		month := s.Listed[i].Month()
		return month.After(s.Closed) && !month.After(s.Through)
	})
}

// First returns the month with which the settlement must begin: From, or that
// of an earlier open event.
func (s Schedule) First() calendar.Month {
	if open := s.Open(); len(open) > 0 && s.Listed[open[0]].Month().Before(s.From) {
		return s.Listed[open[0]].Month()
	}
	return s.From
}

// All returns every event, past or listed, for [Rules.Others].
func (s Schedule) All() []Event { return slices.Concat(s.Past, s.Listed) }

// Carried returns, in order of time, the events that the next state must hold:
// those of the last year, which later baselines must pass over.
func (s Schedule) Carried() []Event {
	events := slices.Grow(slices.Clone(s.Past), len(s.Listed))
	for _, i := range s.Open() {
		e := s.Listed[i]
		if e.Start, e.MaxHours = e.Start.In(calendar.Eastern()), 0; !e.End.IsZero() {
			e.End = e.End.In(calendar.Eastern())
		}
		events = append(events, e)
	}
	return slices.DeleteFunc(events, func(e Event) bool { return s.Through.Sub(e.Month()) > keptMonths })
}

// Notes says what becomes of the listed events outside From and Through, and asks
// for review of a time that has the Eastern offset of the wrong season. The words
// of earlier say what an event before From still does, such as "set the factor".
func (s Schedule) Notes(earlier string) []statement.Note {
	var closed, before, after []string
	typed := make([]time.Time, 0, 2*len(s.Listed))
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
	for _, i := range s.Open() {
		typed = append(typed, s.Listed[i].Start, s.Listed[i].End)
	}
	n := demand.Notes{List: notes.WrongOffset("events", typed...)}
	n.About(statement.Remark, "", "Events that the state has settled are not paid again", closed)
	n.About(statement.Remark, "", "Events before "+s.From.String()+" are not paid here, but "+earlier, before)
	n.About(statement.Remark, "", "Events after "+s.Through.String()+" are left for a later statement", after)
	return n.List
}
