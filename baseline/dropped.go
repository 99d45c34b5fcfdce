package baseline

import (
	"fmt"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/rule"
)

// Dropped is a day that a baseline passed over.
type Dropped struct {
	Day    calendar.Date
	Reason Reason
	// UsageKW and ThresholdKW are set for [LowUsage]: the day's usage, and the
	// share of the level that it had to reach.
	UsageKW, ThresholdKW decimal.Decimal
	// Missing is set for [MissingData]: the start of the first interval that has no
	// value.
	Missing time.Time
}

// A Reason says why a day was passed over.
type Reason uint8

const (
	// Weekend is a Saturday or Sunday, when a weekday is needed.
	Weekend Reason = iota + 1
	// Holiday is a day of the holiday set in force.
	Holiday
	// EventDay had an event or a test, of this or another program.
	EventDay
	// DayBeforeEvent is the calendar day before an event day.
	DayBeforeEvent
	// MissingData lacks one of the hours needed.
	MissingData
	// LowUsage used too little to be an ordinary day.
	LowUsage
	// TooLittleHistory is a day of a [Backtest] for which no baseline could be
	// formed.
	TooLittleHistory
	// Curtailed is no event day, but an event touched one of the hours needed, as
	// one does that runs past midnight.
	Curtailed
)

var reasonNames = enum.Names[Reason]{
	"", "weekend", "holiday", "event-day", "day-before-event", "missing-data", "low-usage", "too-little-history", "curtailed",
}

// notOrdinary says why d is not an ordinary weekday, or returns zero.
func (c curtailments) notOrdinary(d calendar.Date, holidays calendar.Holidays) Reason {
	switch {
	case d.IsWeekend():
		return Weekend
	case holidays.Contains(d):
		return Holiday
	case c.days[d]:
		return EventDay
	}
	return 0
}

// A TooFewDaysError reports that the days before an event do not give a
// baseline. It matches [rule.ErrMissing].
type TooFewDaysError struct {
	Found, Needed int
	// Dropped lists every day that was passed over, latest first.
	Dropped []Dropped
}

// Error says why each day was dropped.
func (e *TooFewDaysError) Error() string {
	text := fmt.Sprintf("too few baseline days: found %d of the %d needed", e.Found, e.Needed)
	for reason := Weekend; reason <= Curtailed; reason++ {
		text += droppedFor("; "+reason.String()+": ", reason, e.Dropped)
	}
	return text
}

// droppedFor returns lead and the days that were dropped for one reason, or
// nothing if none was.
func droppedFor(lead string, reason Reason, dropped []Dropped) string {
	text := make([]byte, 0, 256)
	for i := range dropped {
		if d := &dropped[i]; d.Reason == reason {
			text, lead = append(append(text, lead...), d.Day.String()...), ", "
		}
	}
	return string(text)
}

// Unwrap returns [rule.ErrMissing].
func (e *TooFewDaysError) Unwrap() error { return rule.ErrMissing }
