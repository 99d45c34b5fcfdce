package csrp

import (
	"fmt"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/demand"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/performance"
)

// An Event is a Load Relief Period or a test. One that passes midnight belongs
// to the day and month in which it starts.
type Event struct {
	Kind  EventKind `json:"kind"`
	Start time.Time `json:"start"`
	// Hours is the length of an event that starts on the hour. End, in its place,
	// gives any event as it was called, to the minute; [Readings.EventHours] says
	// which hours are then measured.
	Hours int       `json:"hours"`
	End   time.Time `json:"end"`
	// Notified, if given, is when the company gave notice.
	Notified time.Time `json:"notified"`
	// Forecast, if given, is why a planned event was called.
	Forecast *Forecast `json:"forecast"`
}

func (e Event) called() performance.Event {
	return performance.Event{Kind: e.Kind.String(), Start: e.Start, End: e.End, Hours: e.Hours}
}

// Check reports a malformed event, one outside the capability period, and a
// planned event that is not four [ContractedHours], had less than 21 hours' notice,
// or rests on too low a [Forecast]. The text that we hold sets no terms for the
// other kinds.
//
// Those terms bind the company, so [Settle] pays an event that departs from them,
// and asks for review. It refuses only Hours other than four for a planned event,
// as a likely slip: give End if that is what was called.
//
// Rule 62.2 Capability Period; Planned Event, leaf 263.17.
func (e Event) Check(holidays calendar.Holidays) error {
	var l check.List
	l.Add("", "", e.called().Check())
	if e.checkKind(&l); l.Err() == nil {
		e.checkTerms(&l, holidays, nil)
	}
	return l.Err()
}

// checkKind records what makes a well-formed event impossible for its kind.
func (e Event) checkKind(l *check.List) {
	if !check.Choice(l, "kind", eventKindNames, e.Kind) || e.called().Check() != nil {
		return
	}
	if e.Notified.After(e.Start) {
		l.Invalid("notified", "", "is after the event's start")
	}
	if e.Kind == Planned && e.End.IsZero() && e.Hours != contractedHours {
		l.Ineligible("hours", citeContractedHours, "a planned event lasts the four Contracted Hours, but this has "+layout.Count(e.Hours, "hour")+"; if it was called so, give its end instead")
	}
	if e.Forecast != nil && e.Kind != Planned {
		l.Invalid("forecast", citePlanned, "applies only to a planned event")
	} else if e.Forecast != nil {
		l.Add("forecast", "", demand.Collect(e.Forecast.check))
	}
}

// checkTerms records where the company departed from the rule in calling an event.
func (e Event) checkTerms(l *check.List, holidays calendar.Holidays, contractedStart *int) {
	called := e.called()
	if e.Kind != Planned {
		checkInSeason(l, "start", called.Day())
		return
	}
	checkContractedDay(l, "start", called.Day(), holidays)
	if contractedStart == nil {
		checkStartHour(l, "start", e.Start.In(calendar.Eastern()).Hour())
	} else if !e.Start.Equal(called.Day().At(*contractedStart)) {
		l.Ineligible("start", citeContractedHours, fmt.Sprintf("a planned event is for the Contracted Hours, which begin at %d:00", *contractedStart))
	}
	if length := called.Span().Duration(); length != contractedHours*time.Hour {
		l.Ineligible("end", citeContractedHours, "a planned event lasts the four Contracted Hours, but this lasted "+clock(length))
	}
	if notice := e.Start.Sub(e.Notified); !e.Notified.IsZero() && notice < plannedNotice {
		l.Ineligible("notified", citePlanned, "a planned event needs notice of "+clock(plannedNotice)+", but this had "+clock(notice))
	}
	if e.Forecast != nil {
		l.Add("forecast", "", CheckForecast(*e.Forecast))
	}
}

// clock returns words such as "3 hours 29 minutes".
func clock(d time.Duration) string {
	words := layout.Count(int(d/time.Hour), "hour")
	if minutes := int(d % time.Hour / time.Minute); minutes > 0 {
		words += " " + layout.Count(minutes, "minute")
	}
	return words
}

// void reports whether the readings take e for no event.
func (e Event) void(r Readings) bool {
	return r.ShortEvent == performance.VoidShort && e.Kind == Planned && e.called().Span().Duration() < contractedHours*time.Hour
}

// earns reports whether e has an hour that can be paid.
func (e Event) earns(r Readings) bool { return !e.void(r) && e.called().Window(r.EventHours).Hours > 0 }

// ContractedHours returns the four hours from that clock hour in which a
// participant stands ready on a day. It fails on a weekend, a holiday or a day
// outside the capability period, and for hours that would pass midnight.
// [baseline.Readings.Holidays] chooses the holidays in a settlement.
//
// Rule 62.2 Contracted Hours, leaf 263.17.
func ContractedHours(day calendar.Date, startHour int, holidays calendar.Holidays) (calendar.Span, error) {
	var l check.List
	if demand.CheckMonth(&l, "day", day.Month()) {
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

func (f Forecast) check(l *check.List) {
	l.Positive("day_ahead_mw", citePlanned, f.DayAheadMW)
	l.Positive("summer_peak_mw", citePlanned, f.SummerPeakMW)
}

// CheckForecast reports a day-ahead load below 92% of the summer's forecast peak,
// on which the company may not call a planned event.
//
// Rule 62.2 Planned Event, leaf 263.17.
func CheckForecast(f Forecast) error {
	var l check.List
	if f.check(&l); l.Err() != nil {
		return l.Err()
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
	// Unplanned is answered voluntarily. It gives no performance factor, but see
	// [Readings.NewcomerUnplanned].
	Unplanned
	// Test gives a performance factor, as a planned event does.
	Test
)

var eventKindNames = enum.Names[EventKind]{"", "planned", "unplanned", "test"}

// checkRelief requires a contract, and a sane value for each hour of an event of
// kind k.
func (k EventKind) checkRelief(l *check.List, reliefKW []decimal.Decimal, contractedKW decimal.Decimal) {
	check.Choice(l, "kind", eventKindNames, k)
	if len(reliefKW) == 0 {
		l.Missing("relief_kw", "")
	}
	l.Numbers("relief_kw", reliefKW)
	l.Positive("contracted_kw", "", contractedKW)
}
