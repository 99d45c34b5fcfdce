package dlrp

import (
	"fmt"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/demand"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/performance"
	"github.com/ratebook-go/ratebook/rule"
)

// An Event is a Load Relief Period or a test, as the company called it. One that
// passes midnight belongs to the day and month in which it starts.
//
// It has either End or Hours. With End it may have any length and start at any
// minute, and [Readings.EventHours] says which hours are measured; of a test,
// only the first. With Hours it starts on the hour and is held to the rider's
// lengths, which catches a slip of the hand.
type Event struct {
	Kind  EventKind `json:"kind"`
	Start time.Time `json:"start"`
	End   time.Time `json:"end,omitzero"`
	Hours int       `json:"hours"`
	// Notified, if given, is when the company gave notice.
	Notified time.Time `json:"notified"`
	// Conditions, if given, are why a Load Relief Period was called.
	Conditions *Conditions `json:"conditions"`
}

func (e Event) called() performance.Event {
	called := performance.Event{Kind: e.Kind.String(), Start: e.Start, End: e.End, Hours: e.Hours}
	if e.Kind == Test {
		called.MaxHours = testHours
	}
	return called
}

// calledAmong ends a test where a Load Relief Period overtakes it. Any other overlap
// is left to be refused.
func (e Event) calledAmong(events []Event) performance.Event {
	called := e.called()
	if e.Kind != Test || called.Check() != nil {
		return called
	}
	for _, other := range events {
		if other.Kind != Test && other.Start.After(e.Start) && other.Start.Before(called.Span().End) {
			called.End, called.Hours = other.Start, 0
		}
	}
	return called
}

// Check reports an event that is malformed, or whose length, notice or conditions
// do not fit its kind. An emergency event lasts five hours or more and a test one
// hour, both on two hours' notice or more. An immediate event lasts seven or more,
// on less.
//
// Those limits bind the company, so [Settle] pays an event that departs from them
// and notes it for review. [Readings.ShortEvent] can void one that is too short.
//
// Rider U (C), (D), (J)(9); leaves 158-Q-1, 158-R and 158-R-8.
func (e Event) Check() error {
	var l check.List
	l.Add("", "", e.called().Check())
	if e.checkForm(&l); l.Err() == nil {
		e.checkCall(&l)
	}
	return l.Err()
}

// checkForm records what cannot have happened.
func (e Event) checkForm(l *check.List) {
	if !check.Choice(l, "kind", eventKindNames, e.Kind) {
		return
	}
	if e.Hours > 0 && e.End.IsZero() && !e.Kind.fits(e.length()) {
		l.Ineligible("hours", e.Kind.cite(), e.Kind.misfit(e.length())+`; if it was really called so, give its "end" in place of "hours"`)
	}
	if !e.Notified.IsZero() && e.called().Check() == nil && !e.Notified.Before(e.called().Span().End) {
		l.Invalid("notified", citeNotice, "is not before the event's end")
	}
	if e.Conditions != nil && e.Kind == Test {
		l.Invalid("conditions", citeTesting, "do not apply to a test")
	} else if e.Conditions != nil {
		l.Add("conditions", "", demand.Collect(e.Conditions.check))
	}
}

// checkCall records where the company departed from the rider in calling a
// well-formed event.
func (e Event) checkCall(l *check.List) {
	if !e.Kind.fits(e.length()) {
		l.Ineligible("end", e.Kind.cite(), e.Kind.misfit(e.length()))
	}
	switch notice := e.Start.Sub(e.Notified); {
	case e.Notified.IsZero():
	case notice < 0:
		l.Invalid("notified", citeNotice, "notice is due in advance, but came "+spell(-notice)+" after the start")
	case e.Kind == Immediate && kindOnNotice(notice) != Immediate:
		l.Ineligible("notified", citeDefinitions, "notice of "+spell(notice)+" makes this an emergency event, not an immediate one")
	case e.Kind != Immediate && kindOnNotice(notice) == Immediate:
		l.Ineligible("notified", citeDefinitions, e.Kind.String()+" events need two hours' notice, but this had "+spell(notice))
	}
	if e.Conditions != nil {
		l.Add("conditions", "", CheckConditions(*e.Conditions))
	}
}

func (e Event) length() time.Duration { return e.called().Span().Duration() }

// void reports whether the readings take the event for no Load Relief Period.
func (e Event) void(r Readings) bool {
	return r.ShortEvent == performance.VoidShort && e.Kind != Test && !e.Kind.fits(e.length())
}

// spell returns words such as "3 hours 29 minutes".
func spell(d time.Duration) string {
	hours, minutes := layout.Count(int(d/time.Hour), "hour"), layout.Count(int(d%time.Hour/time.Minute), "minute")
	switch {
	case d < time.Hour:
		return minutes
	case d%time.Hour == 0:
		return hours
	}
	return hours + " " + minutes
}

// Classify returns the kind of a Load Relief Period: [Emergency] on two hours'
// notice or more, and [Immediate] on less. It fails if the period is too short
// for that kind.
//
// Rider U (C); leaf 158-Q-1.
func Classify(notice time.Duration, hours int) (EventKind, error) {
	var l check.List
	if notice < 0 {
		l.Invalid("notice", citeDefinitions, "must not be negative")
	}
	kind := kindOnNotice(notice)
	if hours < kind.leastHours() {
		l.Ineligible("hours", citeDefinitions, kind.misfit(time.Duration(max(hours, 0))*time.Hour))
	}
	if err := l.Err(); err != nil {
		return 0, err
	}
	return kind, nil
}

func kindOnNotice(notice time.Duration) EventKind {
	if notice < advanceNotice {
		return Immediate
	}
	return Emergency
}

// Conditions are the state of a network when a Load Relief Period is called.
type Conditions struct {
	// CustomersOut and AboveEmergencyRatings describe the network as the next
	// contingency would leave it: how many customers one more contingency, other
	// than a breaker failure, would then cut off, and whether it would load
	// equipment above its emergency rating.
	CustomersOut          int  `json:"customers_out"`
	AboveEmergencyRatings bool `json:"above_emergency_ratings"`
	// VoltageReductionPercent is the reduction that has been ordered, if any.
	VoltageReductionPercent decimal.Decimal `json:"voltage_reduction_percent"`
}

// CheckConditions reports conditions that do not let the company call a Load
// Relief Period. It may call one when the next contingency would bring on a
// Condition Yellow (more than 15,000 customers at risk, or equipment above its
// emergency rating), or when voltage is ordered down by five percent or more.
//
// Rider U (D)(1); leaf 158-R.
func CheckConditions(c Conditions) error {
	var l check.List
	c.check(&l)
	yellow := c.CustomersOut > outageCustomers || c.AboveEmergencyRatings
	if l.Err() == nil && !yellow && c.VoltageReductionPercent.LessThan(voltagePercent) {
		l.Ineligible("", citeCriteria, "a Load Relief Period needs a Condition Yellow in prospect, or a voltage reduction of at least "+exact.Show(voltagePercent)+"%")
	}
	return l.Err()
}

func (c Conditions) check(l *check.List) {
	l.NonNegative("customers_out", citeCriteria, exact.Int(c.CustomersOut))
	l.Between("voltage_reduction_percent", citeCriteria, c.VoltageReductionPercent, 0, 100)
}

// An EventKind says how an event was called.
type EventKind uint8

const (
	// Emergency is a Load Relief Period called two or more hours ahead.
	Emergency EventKind = iota + 1
	// Immediate is a Load Relief Period called on shorter notice.
	Immediate
	// Test is the reservation program's test of one hour.
	Test
)

var eventKindNames = enum.Names[EventKind]{"", "emergency", "immediate", "test"}

func (k EventKind) leastHours() int {
	if k == Immediate {
		return immediateHours
	}
	return emergencyHours
}

// fits reports whether the rider lets an event of kind k be that long.
func (k EventKind) fits(length time.Duration) bool {
	if k == Test {
		return length == testHours*time.Hour
	}
	return length >= time.Duration(k.leastHours())*time.Hour
}

func (k EventKind) misfit(length time.Duration) string {
	if k == Test {
		return "a test lasts one hour, but this has " + spell(length)
	}
	return fmt.Sprintf("an %v event lasts at least %d hours, but this has %s", k, k.leastHours(), spell(length))
}

func (k EventKind) cite() rule.Cite {
	if k == Test {
		return citeTesting
	}
	return citeDefinitions
}

// checkRelief requires a sane value for each hour measured in an event of kind k.
func (k EventKind) checkRelief(l *check.List, reliefKW []decimal.Decimal) {
	check.Choice(l, "kind", eventKindNames, k)
	if len(reliefKW) == 0 {
		l.Missing("relief_kw", "")
	} else if k == Test && len(reliefKW) != testHours {
		l.Ineligible("relief_kw", citeTesting, "a test is measured over one hour, but this has "+layout.Count(len(reliefKW), "hour"))
	}
	l.Numbers("relief_kw", reliefKW)
}
