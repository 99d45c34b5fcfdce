package dlrp

import (
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/performance"
)

// EventRelief is what a participant gave in one event in one network, over all
// its baseline methods. It leaves out an account that may be paid for none of
// the event's hours.
type EventRelief struct {
	Kind        EventKind
	Participant Participant
	// ReliefKW has a value for each hour. An hour's kW equal its kWh.
	ReliefKW []decimal.Decimal
	// DeliveredKW is empty, or has for each hour the part of ReliefKW that is Load
	// Delivery.
	DeliveredKW []decimal.Decimal
	// ExcludedKWh is empty, or has for each hour the accounts' sum of
	// [ExcludedKWh].
	ExcludedKWh []decimal.Decimal
	// ContractedKW is needed for a test.
	ContractedKW decimal.Decimal
}

// Energy is the energy payment for one event.
type Energy struct {
	// MinimumMet reports whether the relief was enough to be paid at all.
	MinimumMet bool
	// HoursAtMinimum is the longest run of hours in which one kind of relief
	// reached the minimum.
	HoursAtMinimum int
	// PaidKWh has a value for each hour.
	PaidKWh    []decimal.Decimal
	RatePerKWh decimal.Decimal
	Amount     decimal.Decimal
}

// EnergyPayment returns $0.50 for each kWh of relief, provided that it reached 50
// kW for a customer, or 100 kW for an aggregator, in five consecutive hours of a
// Load Relief Period or in the hour of a test.
//
// We test the minimum on Load Reduction and on Load Delivery apart, before
// anything is excluded ([Readings.BarredHours]). An event of fewer than five hours
// needs it in all that it has ([Readings.ShortEvent]). Once either kind meets it,
// every hour of positive total relief is paid, and only a test is capped at the
// contracted kW.
//
// Rider U (I)(3), (J)(6), (J)(9); leaves 158-R-3, 158-R-6 and 158-R-8.
func EnergyPayment(e EventRelief, rates Rates) (Energy, error) {
	energy, _, err := energyPayment(e, rates)
	return energy, err
}

// energyPayment also returns the kWh paid in all.
func energyPayment(e EventRelief, rates Rates) (_ Energy, kwh decimal.Decimal, err error) {
	var l check.List
	e.check(&l)
	rates.check(&l)
	if err := l.Err(); err != nil {
		return Energy{}, kwh, err
	}
	reaches := e.Participant.reachesMinimum
	run := max(longestRun(less(e.ReliefKW, e.DeliveredKW), reaches), longestRun(e.DeliveredKW, reaches))
	result := Energy{MinimumMet: run >= min(energyHours, len(e.ReliefKW)), HoursAtMinimum: run, RatePerKWh: exact.Or(rates.EnergyPerKWh, energyRate)}
	if !result.MinimumMet {
		result.PaidKWh = make([]decimal.Decimal, len(e.ReliefKW))
		return result, kwh, nil
	}
	result.PaidKWh, err = performance.PaidKWh(less(e.ReliefKW, e.ExcludedKWh), decimal.NullDecimal{Decimal: e.ContractedKW, Valid: e.Kind == Test})
	kwh = exact.Sum(result.PaidKWh...)
	result.Amount = kwh.Mul(result.RatePerKWh)
	return result, kwh, err
}

// less takes a part from each hour. If the part is empty it returns kw itself.
func less(kw, part []decimal.Decimal) []decimal.Decimal {
	if len(part) == 0 {
		return kw
	}
	rest := slices.Clone(kw)
	for hour, p := range part {
		rest[hour] = rest[hour].Sub(p)
	}
	return rest
}

func (e EventRelief) check(l *check.List) {
	e.Kind.checkRelief(l, e.ReliefKW)
	check.Choice(l, "participant", participantNames, e.Participant)
	if len(e.DeliveredKW) != 0 && len(e.DeliveredKW) != len(e.ReliefKW) {
		l.Invalid("delivered_kw", citeEnergy, "must be empty, or have a value for each hour")
	}
	l.Numbers("delivered_kw", e.DeliveredKW)
	if len(e.ExcludedKWh) != 0 && len(e.ExcludedKWh) != len(e.ReliefKW) {
		l.Invalid("excluded_kwh", citeOtherPrograms, "must be empty, or have a value for each hour")
	}
	for i, kwh := range e.ExcludedKWh {
		l.NonNegative(check.Index("excluded_kwh", i), citeOtherPrograms, kwh)
	}
	if e.Kind == Test {
		l.Positive("contracted_kw", citeTesting, e.ContractedKW)
	}
}

func longestRun(kw []decimal.Decimal, test func(decimal.Decimal) bool) (longest int) {
	run := 0
	for _, v := range kw {
		if run++; !test(v) {
			run = 0
		}
		longest = max(longest, run)
	}
	return longest
}

// An OtherPayment is a run of hours in which an account is paid for energy by
// another demand response program, or by the NYISO market.
type OtherPayment struct {
	Start time.Time `json:"start"`
	Hours int       `json:"hours"`
	// BidKWh is the accepted market bid for each of those hours. It is left out
	// for a demand response program.
	BidKWh decimal.NullDecimal `json:"bid_kwh"`
}

func (p OtherPayment) event() baseline.Event { return baseline.Event{Start: p.Start, Hours: p.Hours} }

func (a *Account) checkPaidElsewhere(l *check.List) {
	for i, p := range a.PaidElsewhere {
		field := check.Index("paid_elsewhere", i)
		l.Add(field, citeOtherPrograms, p.event().Check())
		if p.BidKWh.Valid {
			l.NonNegative(field+".bid_kwh", citeOtherPrograms, p.BidKWh.Decimal)
		}
	}
}

// ExcludedKWh returns the part of an account's relief, in the hour that starts at
// hour, that earns no energy payment here. Under Rider R that is all of it. So it
// is while another program pays for the energy, and while the NYISO market does,
// it is as much as the accepted bids.
//
// We read the bar as one on the account and the hours concerned, not on the whole
// event or portfolio. A barred account's negative relief does not count against
// the others' energy. Its relief still counts for the factor and the bonuses.
//
// Rider U (I)(4), (J)(6); leaves 158-R-3 and 158-R-6.
func ExcludedKWh(a Account, hour time.Time, reliefKW decimal.Decimal) (decimal.Decimal, error) {
	var l check.List
	a.checkPaidElsewhere(&l)
	if hour.IsZero() || !calendar.OnTheHour(hour) {
		l.Invalid("hour", "", "must be the start of a clock hour")
	}
	l.Number("relief_kw", reliefKW)
	if err := l.Err(); err != nil {
		return decimal.Decimal{}, err
	}
	kwh, _ := a.excluded(hour, reliefKW)
	return kwh, nil
}

// excluded is ExcludedKWh. It also reports whether the hour is barred outright.
func (a *Account) excluded(hour time.Time, reliefKW decimal.Decimal) (kwh decimal.Decimal, barred bool) {
	barred = a.RiderR
	for _, p := range a.PaidElsewhere {
		if p.event().Span().Contains(hour) {
			kwh, barred = kwh.Add(exact.Or(p.BidKWh, decimal.Decimal{})), barred || !p.BidKWh.Valid
		}
	}
	if barred {
		kwh = reliefKW
	}
	return exact.Floor0(decimal.Min(kwh, reliefKW)), barred
}
