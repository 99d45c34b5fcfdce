package csrp

import (
	"fmt"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/internal/response"
)

// An Event is a Load Relief Period or a test. One that passes midnight belongs
// to the day and month in which it starts.
type Event struct {
	Kind EventKind `json:"kind"`
	// Start is on the hour.
	Start time.Time `json:"start"`
	Hours int       `json:"hours"`
	// Notified, if given, is when the company gave notice.
	Notified time.Time `json:"notified"`
	// Forecast, if given, is why a planned event was called.
	Forecast *Forecast `json:"forecast"`
}

func (e Event) shared() response.Event {
	return response.Event{Kind: e.Kind.String(), Event: baseline.Event{Start: e.Start, Hours: e.Hours}}
}

// Check reports an event outside the capability period, and a planned event that
// is not four [ContractedHours], had less than 21 hours' notice, or rests on too
// low a [Forecast]. The text that we hold sets no terms for the other kinds.
//
// Rule 62.2 Capability Period, Planned Event.
func (e Event) Check(holidays calendar.Holidays) error {
	var l check.List
	l.Add("", "", e.shared().Check())
	e.checkKind(&l, holidays)
	return l.Err()
}

func (e Event) checkKind(l *check.List, holidays calendar.Holidays) {
	if !check.Choice(l, "kind", eventKindNames, e.Kind) || e.shared().Check() != nil {
		return
	}
	if e.Notified.After(e.Start) {
		l.Invalid("notified", "", "is after the event's start")
	}
	if e.Kind != Planned {
		checkInSeason(l, "start", calendar.DateOf(e.Start))
		if e.Forecast != nil {
			l.Invalid("forecast", citePlanned, "applies only to a planned event")
		}
		return
	}
	checkContractedDay(l, "start", calendar.DateOf(e.Start), holidays)
	checkStartHour(l, "start", e.startHour())
	Planned.checkHours(l, "hours", e.Hours)
	if notice := e.Start.Sub(e.Notified); !e.Notified.IsZero() && notice < plannedNotice {
		l.Ineligible("notified", citePlanned, fmt.Sprintf("a planned event needs %d hours' notice, but this had %v", plannedNotice/time.Hour, notice))
	}
	if e.Forecast != nil {
		l.Add("forecast", "", CheckForecast(*e.Forecast))
	}
}

func (e Event) startHour() int { return e.Start.In(calendar.Eastern()).Hour() }

// ContractedHours returns the four hours from that clock hour in which a
// participant stands ready on a day. It fails on a weekend, a holiday or a day
// outside the capability period, and for hours that would pass midnight.
//
// Rule 62.2 Contracted Hours.
func ContractedHours(day calendar.Date, startHour int, holidays calendar.Holidays) (calendar.Span, error) {
	var l check.List
	if response.CheckMonth(&l, "day", day.Month()) {
		checkContractedDay(&l, "day", day, holidays)
	}
	checkStartHour(&l, "start_hour", startHour)
	if err := l.Err(); err != nil {
		return calendar.Span{}, err
	}
	return calendar.HoursFrom(day.At(startHour), contractedHours), nil
}

func checkInSeason(l *check.List, field string, day calendar.Date) {
	if !CapabilityPeriod().Contains(day) {
		l.Ineligible(field, citeCapability, day.String()+" is outside the capability period, 1 May through 30 September")
	}
}

func checkContractedDay(l *check.List, field string, day calendar.Date, holidays calendar.Holidays) {
	checkInSeason(l, field, day)
	if !holidays.IsBusinessDay(day) {
		l.Ineligible(field, citeContractedHours, day.String()+" is a weekend day or a holiday, which has no Contracted Hours")
	}
}

func checkStartHour(l *check.List, field string, hour int) {
	if hour < 0 || hour > 24-contractedHours {
		l.Ineligible(field, citeContractedHours, fmt.Sprintf("four Contracted Hours from %d:00 do not lie within one day", hour))
	}
}

// A Forecast is the company's outlook on the day before a planned event.
type Forecast struct {
	DayAheadMW decimal.Decimal `json:"day_ahead_mw"`
	// SummerPeakMW is the system-wide peak that it forecast for the summer.
	SummerPeakMW decimal.Decimal `json:"summer_peak_mw"`
}

// CheckForecast reports a day-ahead load below 92% of the summer's forecast peak,
// on which the company may not call a planned event.
//
// Rule 62.2 Planned Event.
func CheckForecast(f Forecast) error {
	var l check.List
	l.Positive("day_ahead_mw", citePlanned, f.DayAheadMW)
	l.Positive("summer_peak_mw", citePlanned, f.SummerPeakMW)
	if err := l.Err(); err != nil {
		return err
	}
	if least := f.SummerPeakMW.Mul(forecastShare); f.DayAheadMW.LessThan(least) {
		l.Ineligible("day_ahead_mw", citePlanned, "is "+exact.Show(f.DayAheadMW)+" MW, under "+exact.Show(least)+" MW, which is "+exact.Show(forecastShare.Shift(2))+"% of the summer's peak")
	}
	return l.Err()
}

// An EventKind says how an event was called.
type EventKind uint8

const (
	// Planned is called a day ahead, for the Contracted Hours.
	Planned EventKind = iota + 1
	// Unplanned is answered voluntarily, and gives no performance factor.
	Unplanned
	// Test gives a performance factor, as a planned event does.
	Test
)

var eventKindNames = enum.Names[EventKind]{"", "planned", "unplanned", "test"}

func (k EventKind) checkHours(l *check.List, field string, hours int) {
	if hours == 0 {
		l.Missing(field, "")
	} else if k == Planned && hours != contractedHours {
		l.Ineligible(field, citeContractedHours, "a planned event lasts the four Contracted Hours, but this has "+layout.Count(hours, "hour"))
	}
}

// checkRelief requires a contract, and a sane value for each hour of an event of
// kind k.
func (k EventKind) checkRelief(l *check.List, reliefKW []decimal.Decimal, contractedKW decimal.Decimal) {
	check.Choice(l, "kind", eventKindNames, k)
	k.checkHours(l, "relief_kw", len(reliefKW))
	l.Numbers("relief_kw", reliefKW)
	l.Positive("contracted_kw", "", contractedKW)
}
