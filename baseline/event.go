package baseline

import (
	"fmt"
	"slices"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
)

const maxEventHours = 7 * 24

// An Event is a run of whole clock hours in which relief was asked for. One
// that passes midnight belongs to the day and month in which it starts.
type Event struct {
	Start time.Time `json:"start"`
	// Hours counts elapsed hours, from 1 to 168.
	Hours int `json:"hours"`
}

// Check reports a start that is missing or not on the hour, and a length out
// of range.
func (e Event) Check() error {
	var l check.List
	l.Hour("start", e.Start)
	if e.Hours == 0 {
		l.Missing("hours", "")
	} else if e.Hours < 1 || e.Hours > maxEventHours {
		l.Invalid("hours", "", fmt.Sprintf("must be from 1 to %d, but is %d", maxEventHours, e.Hours))
	}
	return l.Err()
}

// CheckEvents reports each event that fails [Event.Check] or overlaps another.
// [Measure] makes the same check; this one needs no loads.
func CheckEvents(events []Event) error {
	var l check.List
	checkEvents(&l, events)
	return l.Err()
}

func checkEvents(l *check.List, events []Event) {
	var order []int
	for i, e := range events {
		if err := e.Check(); err != nil {
			l.Add(check.Index("events", i), "", err)
		} else {
			order = append(order, i)
		}
	}
	slices.SortStableFunc(order, func(i, j int) int { return events[i].Start.Compare(events[j].Start) })
	for n := 1; n < len(order); n++ {
		earlier, later := events[order[n-1]].Span(), events[order[n]].Span()
		if later.Overlaps(earlier) {
			l.Invalid(check.Index("events", order[n]), "", fmt.Sprintf("%v overlaps the event of %v", later, earlier))
		}
	}
}

// Span returns the event's hours.
func (e Event) Span() calendar.Span { return calendar.HoursFrom(e.Start, e.Hours) }

// Day returns the day on which the event starts.
func (e Event) Day() calendar.Date { return calendar.DateOf(e.Start) }

// HoursOn returns, for each hour of the event, the start of the same clock hour
// on another day. Hours after midnight pass midnight there too. Where that day
// skips 02:00, 03:00 stands in for it; where it repeats 01:00, the first counts.
// An event that fails [Event.Check] has no hours.
func (e Event) HoursOn(day calendar.Date) []time.Time {
	if e.Check() != nil {
		return nil
	}
	return clockOf(e.Day(), e.appendStarts(nil)).on(day)
}

// HourLabels names each hour of the event for a figure, such as "14:00". The
// labels of an event of over 24 hours have the day too, and the two hours that
// autumn's clocks call 01:00 have their zones. An event that fails [Event.Check]
// has none.
func (e Event) HourLabels() []string {
	if e.Check() != nil {
		return nil
	}
	// Clocks change at 02:00, so the rest of a day runs evenly.
	if first := e.Start.In(calendar.Eastern()).Hour(); first > 1 && first+e.Hours <= len(clockLabels) {
		return slices.Clone(clockLabels[first:][:e.Hours])
	}
	labels := make([]string, e.Hours)
	for i, t := range e.appendStarts(nil) {
		labels[i] = hourLabel(t, e.Hours > 24)
	}
	return labels
}

func hourLabel(t time.Time, withDay bool) string {
	t = t.In(calendar.Eastern())
	hour := t.Hour()
	label := clockLabels[hour]
	if withDay {
		label = t.Format("Jan 2 ") + label
	}
	if hour == 1 && (t.Add(time.Hour).Hour() == 1 || t.Add(-time.Hour).Hour() == 1) {
		label += t.Format(" MST")
	}
	return label
}

var clockLabels = func() (list [24]string) {
	for hour := range list {
		list[hour] = fmt.Sprintf("%02d:00", hour)
	}
	return list
}()

func (e Event) appendStarts(starts []time.Time) []time.Time {
	for t := range e.Span().Hours() {
		starts = append(starts, t)
	}
	return starts
}

// A clock is hours of the wall clock, counted from one day's midnight: 25 is
// 01:00 on the next day, and -1 is 23:00 on the day before.
type clock []int

func clockOf(day calendar.Date, starts []time.Time) clock {
	c := make(clock, len(starts))
	for i, t := range starts {
		c[i] = 24*calendar.DateOf(t).Sub(day) + t.In(calendar.Eastern()).Hour()
	}
	return c
}

func (c clock) on(day calendar.Date) []time.Time {
	starts := make([]time.Time, len(c))
	for i, h := range c {
		starts[i] = day.At(h)
	}
	return starts
}

// appendSpans appends c's hours on day: as one span where they follow one another,
// which is all but a few days a year, and otherwise hour by hour.
func (c clock) appendSpans(spans []calendar.Span, day calendar.Date) []calendar.Span {
	if len(c) == 0 {
		return spans
	}
	whole := calendar.Span{Start: day.At(c[0]), End: day.At(c[0] + len(c))}
	unbroken := whole.End.Unix()-whole.Start.Unix() == int64(len(c))*3600
	for i, h := range c {
		unbroken = unbroken && h == c[0]+i
	}
	if unbroken {
		return append(spans, whole)
	}
	for _, t := range c.on(day) {
		spans = append(spans, calendar.HoursFrom(t, 1))
	}
	return spans
}
