package dlrp

import (
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/demand"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/rule"
)

// An Application holds the two days on which taking part depends.
type Application struct {
	Accepted calendar.Date `json:"accepted"`
	// MeterOperational is when both the interval meter and its communications
	// were working. [Settle] lets it be left out while a [LateMeter] is awaited.
	MeterOperational calendar.Date `json:"meter_operational"`
}

// Start returns the first day of participation.
//
// The voluntary program starts on acceptance, and the meter must work by then.
// The reservation program starts on the first day of a summer month that is at
// least 30 days after both dates. The rider has it start no later than 1 July,
// which we read as a cut-off: whoever misses it starts on the next 1 May. In
// [Settle], [Readings.LateStart] can read it the other way.
//
// Rider U (E)(3), (I)(1), (J)(2); leaves 158-R, 158-R-2 and 158-R-4.
func (a Application) Start(program Program) (calendar.Date, error) {
	var l check.List
	check.Choice(&l, "program", programNames, program)
	a.check(&l, program)
	if err := l.Err(); err != nil {
		return calendar.Date{}, err
	}
	if program == Voluntary {
		return a.Accepted, nil
	}
	month := later(a.Accepted, a.MeterOperational).AddDays(startDays - 1).Month().Add(1)
	for !isSummer(month) || month.OfYear() > lastStartMonth {
		month = month.Add(1)
	}
	return month.First(), nil
}

// application returns the input's, with a meter that is still awaited taken to work
// only after the statement's months.
func (in *Input) application() Application {
	a := *in.Application
	if a.MeterOperational.IsZero() && slices.ContainsFunc(in.LateMeters, func(m LateMeter) bool { return m.Installed.IsZero() }) {
		a.MeterOperational = in.Through.Last()
	}
	return a
}

// startUnder is Start for a checked application, under a reading of 1 July.
func (a Application) startUnder(program Program, reading LateStart) calendar.Date {
	start, _ := a.Start(program)
	july := calendar.NewDate(a.Accepted.Year(), lastStartMonth, 1)
	if reading == StartsInJuly && !july.Before(a.Accepted) && july.Before(start) {
		return july
	}
	return start
}

func (a Application) check(l *check.List, program Program) {
	demand.CheckMonth(l, "accepted", a.Accepted.Month())
	demand.CheckMonth(l, "meter_operational", a.MeterOperational.Month())
	if program == Voluntary && !a.Accepted.IsZero() && a.MeterOperational.After(a.Accepted) {
		l.Ineligible("meter_operational", citeMeterStart, "in the voluntary program the meter must work before the application is accepted")
	}
}

func later(a, b calendar.Date) calendar.Date {
	if a.After(b) {
		return a
	}
	return b
}

func isSummer(m calendar.Month) bool {
	return periodOf(m).OfYear() == calendar.SummerCapability().FromMonth
}

// periodOf returns the first month of the capability period that holds m.
func periodOf(m calendar.Month) calendar.Month {
	const periodMonths = 6
	sinceStart := (int(m.OfYear()) + 12 - int(calendar.SummerCapability().FromMonth)) % periodMonths
	return m.Add(-sinceStart)
}

// A Change is a written request to change a contract.
type Change struct {
	Kind        ChangeKind
	Program     Program
	Participant Participant
	Received    calendar.Date
	// Period is any month of the capability period that is to be changed.
	Period calendar.Month
	// LatestFactor is needed for a customer's increase: its most recent
	// performance factor.
	LatestFactor decimal.NullDecimal
	// ProvidedKW and PledgedKW are needed for an aggregator's increase: what the
	// accounts concerned gave in the latest event or test, and had pledged.
	ProvidedKW decimal.NullDecimal
	PledgedKW  decimal.Decimal
}

// CheckChange reports a request that the rider does not allow.
//
// In the reservation program a request to change the baseline method, reduce the
// kW or terminate is due by 1 May. An increase is due by 1 July, and needs a
// latest factor of 1.00 of a customer, or of an aggregator that the accounts
// last gave what it pledged for them. The voluntary program limits only a change
// of method, which is due by the first day of the capability period.
//
// [Settle] applies this to each change of the roster. It pays one that is barred
// as it was entered, with a note for review that says what an increase adds.
//
// Rider U (I)(1), (I)(2), (J)(2), (J)(3)(c); leaves 158-R-2 to 158-R-5.
func CheckChange(c Change) error {
	var l check.List
	check.Choice(&l, "kind", changeKindNames, c.Kind)
	check.Choice(&l, "program", programNames, c.Program)
	check.Choice(&l, "participant", participantNames, c.Participant)
	demand.CheckMonth(&l, "received", c.Received.Month())
	if demand.CheckMonth(&l, "period", c.Period) && c.Program == Reservation && !isSummer(c.Period) {
		l.Invalid("period", citeTerm, "must be a month of the summer capability period")
	}
	if err := l.Err(); err != nil {
		return err
	}
	dueBy := func(month calendar.Month, cite rule.Cite) {
		if c.Received.After(month.First()) {
			l.Ineligible("received", cite, fmt.Sprintf("the request was due by %v, but came on %v", month.First(), c.Received))
		}
	}
	switch {
	case c.Program == Reservation && c.Kind == IncreaseKW:
		dueBy(calendar.NewMonth(c.Period.Year(), increaseMonth), citeTerm)
		c.checkRecord(&l)
	case c.Program == Reservation:
		dueBy(calendar.NewMonth(c.Period.Year(), changeMonth), citeTerm)
	case c.Kind == ChangeMethod:
		dueBy(periodOf(c.Period), citeVoluntaryMethod)
	}
	return l.Err()
}

// checkRecord requires the performance that an increase needs.
func (c Change) checkRecord(l *check.List) {
	if c.Participant == Aggregator {
		provided, pledged := l.Given("provided_kw", citeTerm, c.ProvidedKW), l.Positive("pledged_kw", citeTerm, c.PledgedKW)
		if provided && pledged && exact.Trusted(c.ProvidedKW.Decimal).LessThan(c.PledgedKW) {
			l.Ineligible("provided_kw", citeTerm, "an increase needs the "+exact.Show(c.PledgedKW)+" kW that were pledged, but the accounts gave "+exact.Show(c.ProvidedKW.Decimal))
		}
	} else if l.Given("latest_factor", citeTerm, c.LatestFactor) && demand.CheckFactor(l, "latest_factor", citeTerm, c.LatestFactor.Decimal) && c.LatestFactor.Decimal.LessThan(fullFactor) {
		l.Ineligible("latest_factor", citeTerm, "an increase needs a factor of 1.00, but it is "+demand.ShowFactor(c.LatestFactor.Decimal))
	}
}

// RetestAllowed reports whether the company may require a re-test after an
// increase to contractedKW. It may not if that much was achieved earlier in the
// summer. We read what an event or test achieved as its average relief in the
// counted hours, before any cap.
//
// Rider U (J)(9); leaf 158-R-8.
func RetestAllowed(contractedKW decimal.Decimal, achievedKW []decimal.Decimal) (bool, error) {
	var l check.List
	l.Positive("contracted_kw", citeTesting, contractedKW)
	l.Numbers("achieved_kw", achievedKW)
	if err := l.Err(); err != nil {
		return false, err
	}
	return !slices.ContainsFunc(achievedKW, func(kw decimal.Decimal) bool { return exact.Trusted(kw).GreaterThanOrEqual(contractedKW) }), nil
}

// A ChangeKind is what a [Change] asks for.
type ChangeKind uint8

// The changes that a participant can ask for.
const (
	ChangeMethod ChangeKind = iota + 1
	ReduceKW
	IncreaseKW
	Terminate
)

var changeKindNames = enum.Names[ChangeKind]{"", "change-method", "reduce-kw", "increase-kw", "terminate"}
