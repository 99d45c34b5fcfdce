package dlrp

import (
	"fmt"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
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
	// Conditions, if given, are why a Load Relief Period was called.
	Conditions *Conditions `json:"conditions"`
}

func (e Event) shared() response.Event {
	return response.Event{Kind: e.Kind.String(), Event: baseline.Event{Start: e.Start, Hours: e.Hours}}
}

// Check reports an event whose length, notice or conditions do not fit its kind.
// An emergency event lasts five hours or more and a test one hour, both on two
// hours' notice or more. An immediate event lasts seven or more, on less.
//
// Rider U (C), (D)(1), (J)(9).
func (e Event) Check() error {
	var l check.List
	l.Add("", "", e.shared().Check())
	e.checkKind(&l)
	return l.Err()
}

func (e Event) checkKind(l *check.List) {
	if !check.Choice(l, "kind", eventKindNames, e.Kind) {
		return
	}
	if e.Hours > 0 {
		e.Kind.checkHours(l, "hours", e.Hours)
	}
	if !e.Notified.IsZero() && !e.Start.IsZero() {
		switch notice := e.Start.Sub(e.Notified); {
		case notice < 0:
			l.Invalid("notified", citeDefinitions, "is after the event's start")
		case e.Kind == Immediate && kindOnNotice(notice) != Immediate:
			l.Ineligible("notified", citeDefinitions, fmt.Sprintf("notice of %v makes this an emergency event, not an immediate one", notice))
		case e.Kind != Immediate && kindOnNotice(notice) == Immediate:
			l.Ineligible("notified", citeDefinitions, fmt.Sprintf("%v events need two hours' notice, but this had %v", e.Kind, notice))
		}
	}
	if e.Conditions != nil && e.Kind == Test {
		l.Invalid("conditions", citeTesting, "do not apply to a test")
	} else if e.Conditions != nil {
		l.Add("conditions", "", CheckConditions(*e.Conditions))
	}
}

// Classify returns the kind of a Load Relief Period: [Emergency] on two hours'
// notice or more, and [Immediate] on less. It fails if the period is too short
// for that kind.
//
// Rider U (C).
func Classify(notice time.Duration, hours int) (EventKind, error) {
	var l check.List
	if notice < 0 {
		l.Invalid("notice", citeDefinitions, "must not be negative")
	}
	kind := kindOnNotice(notice)
	kind.checkHours(&l, "hours", hours)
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
// Rider U (D)(1).
func CheckConditions(c Conditions) error {
	var l check.List
	l.NonNegative("customers_out", citeCriteria, exact.Int(c.CustomersOut))
	l.Between("voltage_reduction_percent", citeCriteria, c.VoltageReductionPercent, 0, 100)
	yellow := c.CustomersOut > outageCustomers || c.AboveEmergencyRatings
	if l.Err() == nil && !yellow && c.VoltageReductionPercent.LessThan(voltagePercent) {
		l.Ineligible("", citeCriteria, "a Load Relief Period needs a Condition Yellow in prospect, or a voltage reduction of at least "+exact.Show(voltagePercent)+"%")
	}
	return l.Err()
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

func (k EventKind) checkHours(l *check.List, field string, hours int) {
	least := emergencyHours
	if k == Immediate {
		least = immediateHours
	}
	if k == Test && hours != testHours {
		l.Ineligible(field, citeTesting, "a test lasts one hour, but this has "+layout.Count(hours, "hour"))
	} else if k != Test && hours < least {
		l.Ineligible(field, citeDefinitions, fmt.Sprintf("an %v event lasts at least %d hours, but this has %d", k, least, hours))
	}
}

// checkRelief requires a sane value for each hour of an event of kind k.
func (k EventKind) checkRelief(l *check.List, reliefKW []decimal.Decimal) {
	if check.Choice(l, "kind", eventKindNames, k) {
		k.checkHours(l, "relief_kw", len(reliefKW))
	}
	l.Numbers("relief_kw", reliefKW)
}
