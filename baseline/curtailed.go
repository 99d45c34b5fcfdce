package baseline

import (
	"maps"
	"slices"
	"sort"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
)

// curtailments is what is known of the times at which an account's load was not
// its ordinary load. The zero value knows of none.
type curtailments struct {
	// days are those on which an event started.
	days map[calendar.Date]bool
	// runs are the unbroken runs of clock hours that events touched, in order.
	runs []calendar.Span
}

// with returns c and more event days and events. It leaves c as it is.
func (c curtailments) with(days []calendar.Date, events ...calendar.Span) curtailments {
	if len(days)+len(events) == 0 {
		return c
	}
	all := curtailments{days: make(map[calendar.Date]bool, len(c.days)+len(days))}
	maps.Copy(all.days, c.days)
	for _, d := range days {
		all.days[d] = true
	}
	runs := append(make([]calendar.Span, 0, len(c.runs)+len(events)), c.runs...)
	for _, e := range events {
		all.days[calendar.DateOf(e.Start)] = true
		runs = append(runs, clockHours(e))
	}
	slices.SortFunc(runs, func(a, b calendar.Span) int { return a.Start.Compare(b.Start) })
	all.runs = runs[:0]
	for _, run := range runs {
		if last := len(all.runs) - 1; last < 0 || run.Start.After(all.runs[last].End) {
			all.runs = append(all.runs, run)
		} else if run.End.After(all.runs[last].End) {
			all.runs[last].End = run.End
		}
	}
	return all
}

// clockHours widens s to the clock hours that it touches.
func clockHours(s calendar.Span) calendar.Span {
	return calendar.Span{
		Start: s.Start.Truncate(time.Hour).In(calendar.Eastern()),
		End:   s.End.Add(time.Hour - time.Nanosecond).Truncate(time.Hour),
	}
}

// touching returns the earliest run that overlaps span, if there is one.
func (c curtailments) touching(span calendar.Span) (calendar.Span, bool) {
	start := span.Start.Unix()
	i := sort.Search(len(c.runs), func(i int) bool { return c.runs[i].End.Unix() > start })
	if i == len(c.runs) {
		return calendar.Span{}, false
	}
	return c.runs[i], c.runs[i].Start.Before(span.End)
}

func (c curtailments) touches(span calendar.Span) bool {
	_, touched := c.touching(span)
	return touched
}

func (c curtailments) touchesAny(hours []time.Time) bool {
	return slices.ContainsFunc(hours, func(t time.Time) bool { return c.touches(calendar.HoursFrom(t, 1)) })
}

// A call is an event with the instant at which it was called to begin, which
// need not be that of its first hour measured.
type call struct {
	Event
	called time.Time
}

// callOf finds e among the events as they were called.
func callOf(e Event, called []calendar.Span) call {
	c, longest := call{e, e.Start}, time.Duration(0)
	from, until := e.Start.Add(-time.Hour), e.Start.Add(time.Hour)
	for _, span := range called {
		if span.Start.Before(until) && span.Start.After(from) && span.Intersect(e.Span()).Duration() > longest {
			c.called, longest = span.Start, span.Intersect(e.Span()).Duration()
		}
	}
	return c
}

func (c call) day() calendar.Date { return calendar.DateOf(c.called) }

// span returns the hours measured, from the call if that came earlier.
func (c call) span() calendar.Span {
	span := c.Span()
	if c.called.Before(span.Start) {
		span.Start = c.called
	}
	return span
}

func (c call) startsAt(t time.Time) bool { return t.Equal(c.Start) || t.Equal(c.called) }
