package performance

import (
	"fmt"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/demand"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/internal/layout"
)

// longestDays catches an end with a mistyped date.
const longestDays = 5

// An Event is a call for relief, as it was made. It has either an End or Hours.
// One that passes midnight belongs to the day and month in which it starts.
type Event struct {
	// Kind is the program's word for it, such as "test".
	Kind  string    `json:"kind"`
	Start time.Time `json:"start"`
	// End lets the event start and end at any minute, up to five days apart.
	End time.Time `json:"end,omitzero"`
	// Hours is the length of an event that starts on the hour.
	Hours int `json:"hours,omitzero"`
	// MaxHours, if above zero, is how many of its first hours are measured. It
	// follows from the kind, and is not stored.
	MaxHours int `json:"-"`
}

// Check reports an event without a start or a length, with both End and Hours,
// or with an End that is not after its Start or is days away from it.
func (e Event) Check() error {
	var l check.List
	switch {
	case !e.End.IsZero() && e.Hours != 0:
		l.Invalid("end", "", "give either end or hours, not both")
	case e.End.IsZero() && !e.Start.IsZero() && !calendar.OnTheHour(e.Start):
		l.Invalid("start", "", calendar.Format(e.Start)+" is not on the hour; give such an event an end in place of hours")
	case e.End.IsZero():
		l.Add("", "", baseline.Event{Start: e.Start, Hours: e.Hours}.Check())
	case !demand.CheckMonth(&l, "start", e.Month()):
	case !e.End.After(e.Start):
		l.Invalid("end", "", calendar.Format(e.End)+" is not after the start, "+calendar.Format(e.Start))
	case e.End.Sub(e.Start) > longestDays*24*time.Hour:
		l.Invalid("end", "", fmt.Sprintf("%s is more than %d days after the start, %s", calendar.Format(e.End), longestDays, calendar.Format(e.Start)))
	}
	return l.Err()
}

// Span returns the period as it was called.
func (e Event) Span() calendar.Span {
	if e.End.IsZero() {
		return calendar.HoursFrom(e.Start, e.Hours)
	}
	return calendar.Span{Start: e.Start, End: e.End}
}

// Day returns the day to which e belongs.
func (e Event) Day() calendar.Date { return calendar.DateOf(e.Start) }

// Month returns the month to which e belongs.
func (e Event) Month() calendar.Month { return e.Day().Month() }

// Window returns the clock hours over which e is measured. Their number is zero
// if there are none, or if e fails [Event.Check]. Where whole hours are enough for
// MaxHours, they are taken under either reading.
func (e Event) Window(reading EventHours) baseline.Event {
	if e.Check() != nil {
		return baseline.Event{}
	}
	span := e.Span()
	window := between(nextHour(span.Start), span.End.Truncate(time.Hour))
	if enough := e.MaxHours > 0 && window.Hours >= e.MaxHours; reading == TouchedHours && !enough {
		window = between(span.Start.Truncate(time.Hour), nextHour(span.End))
	}
	if e.MaxHours > 0 {
		window.Hours = min(window.Hours, e.MaxHours)
	}
	return window
}

// nextHour returns the first start of a clock hour that is not before t.
func nextHour(t time.Time) time.Time { return t.Add(time.Hour - 1).Truncate(time.Hour) }

func between(start, end time.Time) baseline.Event {
	return baseline.Event{Start: start.In(calendar.Eastern()), Hours: max(0, int(end.Sub(start)/time.Hour))}
}

// Name returns words such as "test event of 2013-06-05 14:00 EDT".
func (e Event) Name() string {
	return strings.TrimSpace(e.Kind + " event of " + calendar.Format(e.Start))
}

// Heading returns the name with a capital, and the length or the end as called.
func (e Event) Heading() string {
	name, span := e.Name(), e.Span()
	first, size := utf8.DecodeRuneInString(name)
	capital, rest := string(unicode.ToUpper(first)), name[size:]
	if calendar.OnTheHour(span.Start) && calendar.OnTheHour(span.End) {
		return capital + rest + ", " + layout.Count(int(span.Duration()/time.Hour), "hour")
	}
	return capital + rest + ", until " + calendar.Format(span.End)
}

func sameSpan(a, b calendar.Span) bool { return a.Start.Equal(b.Start) && a.End.Equal(b.End) }

// EventHours says over which clock hours an event is measured that starts or ends
// off the hour.
type EventHours uint8

const (
	// WholeHours are those that lie within it.
	WholeHours EventHours = iota
	// TouchedHours are all that it touches.
	TouchedHours
)

var eventHoursNames = enum.Names[EventHours]{"whole", "touched"}

// ShortEvent says what becomes of an event that is too short for its kind. The
// program says how long that is.
type ShortEvent uint8

const (
	// CountShort settles it on the hours that it has.
	CountShort ShortEvent = iota
	// VoidShort takes it for no event: it earns nothing, sets no factor and is not
	// counted. Its hours still stay out of baselines.
	VoidShort
)

var shortEventNames = enum.Names[ShortEvent]{"counted", "void"}
