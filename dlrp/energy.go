package dlrp

import (
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/response"
)

// EventRelief is what a participant gave in one event in one network, over all
// its baseline methods and both kinds of relief.
type EventRelief struct {
	Kind        EventKind
	Participant Participant
	// ReliefKW has a value for each hour. An hour's kW equal its kWh.
	ReliefKW []decimal.Decimal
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
	// HoursAtMinimum is the longest run of hours that reached the minimum.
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
// We test the minimum on the total, before anything is excluded. Once it is met,
// every hour of positive relief is paid, and only a test is capped at the
// contracted kW.
//
// Rider U (I)(3), (J)(6), (J)(9).
func EnergyPayment(e EventRelief, rates Rates) (Energy, error) {
	var l check.List
	e.check(&l)
	rates.check(&l)
	if err := l.Err(); err != nil {
		return Energy{}, err
	}
	run := longestRun(e.ReliefKW, e.Participant.reachesMinimum)
	result := Energy{MinimumMet: run >= e.Kind.energyHours(), HoursAtMinimum: run, RatePerKWh: exact.Or(rates.EnergyPerKWh, energyRate)}
	if !result.MinimumMet {
		result.PaidKWh = make([]decimal.Decimal, len(e.ReliefKW))
		return result, nil
	}
	payable := slices.Clone(e.ReliefKW)
	for i, kwh := range e.ExcludedKWh {
		payable[i] = payable[i].Sub(kwh)
	}
	result.PaidKWh = response.Paid(payable, decimal.NullDecimal{Decimal: e.ContractedKW, Valid: e.Kind == Test})
	result.Amount = exact.Sum(result.PaidKWh...).Mul(result.RatePerKWh)
	return result, nil
}

func (e EventRelief) check(l *check.List) {
	e.Kind.checkRelief(l, e.ReliefKW)
	check.Choice(l, "participant", participantNames, e.Participant)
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

// energyHours returns how many consecutive hours must reach the minimum.
func (k EventKind) energyHours() int {
	if k == Test {
		return testHours
	}
	return energyHours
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
// event or portfolio. The relief still counts for the factor and the bonuses.
//
// Rider U (I)(4), (J)(6).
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
	all := exact.Floor0(reliefKW)
	if a.RiderR {
		return all, nil
	}
	var excluded decimal.Decimal
	for _, p := range a.PaidElsewhere {
		if p.event().Span().Contains(hour) {
			excluded = excluded.Add(exact.Or(p.BidKWh, all))
		}
	}
	return decimal.Min(excluded, all), nil
}

// EnergyQuarter returns the quarter whose one payment holds the energy earned in
// a month. We read quarters as those of the calendar.
//
// Rider U (I)(3)(b).
func EnergyQuarter(earned calendar.Month) (from, through calendar.Month) {
	if earned.IsZero() {
		return from, through
	}
	return earned.Quarter(), earned.Quarter().Add(2)
}

// PaidBy returns how payments are made: by check or wire to an aggregator and to
// a customer of NYPA, NYCPUS or COWPUSA, and by bill credit to any other customer.
// An aggregator needs no class.
//
// Rider U (I)(3)(b), (J)(8).
func PaidBy(participant Participant, class ServiceClass) (PaymentMethod, error) {
	var l check.List
	check.Choice(&l, "participant", participantNames, participant)
	response.CheckClass(&l, citeApplicability, string(class), eligibleClasses)
	if participant == Customer && class == "" {
		l.Missing("service_class", citePayment)
	}
	if err := l.Err(); err != nil {
		return 0, err
	}
	if participant == Aggregator || slices.Contains(authorities, response.Class(string(class))) {
		return CheckOrWire, nil
	}
	return BillCredit, nil
}

// A PaymentMethod is how the company pays.
type PaymentMethod uint8

// The ways to be paid.
const (
	BillCredit PaymentMethod = iota + 1
	CheckOrWire
)

var paymentMethodNames = enum.Names[PaymentMethod]{"", "bill-credit", "check-or-wire"}
