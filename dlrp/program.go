package dlrp

import (
	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/internal/exact"
)

// A Program is one of the rider's two ways to take part.
type Program uint8

const (
	// Reservation is the Summer Reservation Payments Program of section (J).
	Reservation Program = iota + 1
	// Voluntary is the Voluntary Load Relief Program of section (I), which runs
	// all year and pays only for energy.
	Voluntary
)

var programNames = enum.Names[Program]{"", "reservation", "voluntary"}

// A Participant is the kind of party that contracts with the company.
type Participant uint8

const (
	// Customer enrolls its own accounts.
	Customer Participant = iota + 1
	// Aggregator answers for the accounts of others.
	Aggregator
)

var participantNames = enum.Names[Participant]{"", "customer", "aggregator"}

func (p Participant) minimumKW() decimal.Decimal {
	if p == Aggregator {
		return aggregatorMinimumKW
	}
	return customerMinimumKW
}

func (p Participant) reachesMinimum(kw decimal.Decimal) bool {
	// Dropping the guard digits is slow, and can only matter just below.
	return !kw.LessThan(p.minimumKW()) || exact.Trusted(kw).Equal(p.minimumKW())
}

// A Network is a distribution network or load area. The company calls events
// network by network.
type Network struct {
	Name string `json:"name"`
	// Tier may be left out in the voluntary program.
	Tier Tier `json:"tier"`
}

// A Tier is a network's priority, which sets its reservation rate.
type Tier uint8

// The tiers. Tier 2 is the higher priority.
const (
	Tier1 Tier = iota + 1
	Tier2
)

var tierNames = enum.Names[Tier]{"", "1", "2"}
