package dlrp

import (
	"slices"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/demand"
	"github.com/ratebook-go/ratebook/internal/enum"
)

// EnergyQuarter returns the quarter whose one payment holds the energy earned in
// a month. We read quarters as those of the calendar.
//
// Rider U (I)(3)(b); leaf 158-R-3.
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
// Rider U (I)(3)(b), (J)(8); leaves 158-R-3 and 158-R-7.
func PaidBy(participant Participant, class ServiceClass) (PaymentMethod, error) {
	var l check.List
	check.Choice(&l, "participant", participantNames, participant)
	demand.CheckClass(&l, citeApplicability, string(class), eligibleClasses)
	if participant == Customer && class == "" {
		l.Missing("service_class", citePayment)
	}
	if err := l.Err(); err != nil {
		return 0, err
	}
	if participant == Aggregator || slices.Contains(authorities, demand.Class(string(class))) {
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
