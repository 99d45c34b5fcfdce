package dlrp

import (
	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/internal/demand"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/internal/readings"
	"github.com/ratebook-go/ratebook/performance"
	"github.com/ratebook-go/ratebook/statement"
)

// Readings chooses how the rider's unclear clauses are read. The zero value is
// Ratebook's default.
type Readings struct {
	baseline.Readings
	// EventHours says which clock hours of an event are measured: the whole hours
	// within it, or all that it touches. Rider U (C).
	EventHours performance.EventHours `json:"event_hours"`
	// ShortEvent says whether an event that was called for less than its kind's
	// five or seven hours is settled on the hours that it has, or is no Load Relief
	// Period. Rider U (C).
	ShortEvent performance.ShortEvent `json:"short_event"`
	// BarredHours says whether the energy minimum counts an account's relief in
	// the hours that another program pays for. Rider U (I)(3), (I)(4).
	BarredHours BarredHours `json:"barred_hours"`
	// LateStart says what becomes of an application that would start after 1 July.
	// Rider U (E)(3), (J)(2).
	LateStart LateStart `json:"late_start"`
	// CustomerAccounts says whether a customer's accounts share a performance
	// factor, as an aggregator's do. Rider U (J)(3)(b).
	CustomerAccounts CustomerAccounts `json:"customer_accounts"`
	// PartMonth says which kW earn the reservation payment of a month within which
	// the roster changes. Rider U (J)(4).
	PartMonth performance.PartMonth `json:"part_month"`
	// BestHours says how an immediate event's runs of five hours are compared.
	// Rider U (J)(7)(a).
	BestHours BestHours `json:"best_hours"`
	// BonusHour says how much relief an hour needs to be a Bonus Hour. Rider U
	// (J)(5)(b).
	BonusHour BonusHour `json:"bonus_hour"`
}

var readingTable = append(
	readings.Embed(demand.Readings(citeDefinitions, citeFactor), func(r *Readings) *baseline.Readings { return &r.Readings }),
	demand.EventHours(citeDefinitions, func(r *Readings) *performance.EventHours { return &r.EventHours }),
	demand.ShortEvent(citeDefinitions, func(r *Readings) *performance.ShortEvent { return &r.ShortEvent }),
	readings.Of("barred_hours", citeOtherPrograms, func(r *Readings) *BarredHours { return &r.BarredHours },
		"Where another program pays for only some of an event's hours, the account's relief in them counts toward the energy minimum.",
		"Relief in an hour that another program pays for never counts toward the energy minimum."),
	readings.Of("late_start", citeTerm, func(r *Readings) *LateStart { return &r.LateStart },
		"An application that would start after 1 July misses the summer.",
		"An application that was accepted by 1 July starts on that day at the latest."),
	readings.Of("customer_accounts", citePortfolio, func(r *Readings) *CustomerAccounts { return &r.CustomerAccounts },
		"A customer's accounts are pooled by network and baseline method, like an aggregator's.",
		"Each of a customer's accounts has its own performance factor and bonuses."),
	demand.PartMonth(citeReservation, func(r *Readings) *performance.PartMonth { return &r.PartMonth }),
	readings.Of("best_hours", citeFactor, func(r *Readings) *BestHours { return &r.BestHours },
		"An immediate event's best five hours are those of most relief, even above the contracted kW.",
		"An immediate event's best five hours are the earliest that give its best factor."),
	readings.Of("bonus_hour", citeBonusHours, func(r *Readings) *BonusHour { return &r.BonusHour },
		"For Bonus Hours, relief is provided in an hour when it is above zero.",
		"For Bonus Hours, relief is provided in an hour when it reaches the 50 or 100 kW minimum."),
)

// Alternatives settles the input again under each reading that it does not hold,
// and returns what each would change, largest first.
func Alternatives(in Input) (statement.Alternatives, error) {
	return readingTable.Price(in.Readings, func(r Readings) (statement.Statement, error) {
		in.Readings = r
		result, err := Settle(in)
		return result.Statement, err
	})
}

// BestHours says which five hours of an immediate event are the highest, where
// several runs of five average the contracted kW or more. The factor is the same
// either way, but Bonus Hours begin after those five.
type BestHours uint8

const (
	// MostRelief compares the runs before their average is capped.
	MostRelief BestHours = iota
	// EarliestAtCap compares them after, so the earliest of them wins.
	EarliestAtCap
)

var bestHoursNames = enum.Names[BestHours]{"most-relief", "earliest-at-cap"}

// BonusHour says when relief counts as provided in an hour, for Bonus Hours.
type BonusHour uint8

const (
	// AboveZero counts any relief.
	AboveZero BonusHour = iota
	// AtMinimum needs 50 kW of a customer, and 100 kW of an aggregator.
	AtMinimum
)

var bonusHourNames = enum.Names[BonusHour]{"above-zero", "at-minimum"}

// BarredHours is the choice of [Readings.BarredHours]. An account that may be paid
// for none of an event's hours never counts toward its minimum.
type BarredHours uint8

const (
	// CountBarred counts the relief, though it is not paid.
	CountBarred BarredHours = iota
	// SkipBarred leaves it out.
	SkipBarred
)

var barredHoursNames = enum.Names[BarredHours]{"counted", "left-out"}

// LateStart is the choice of [Readings.LateStart].
type LateStart uint8

const (
	// MissesSummer waits for the next 1 May.
	MissesSummer LateStart = iota
	// StartsInJuly starts on 1 July, if the application was accepted by then.
	StartsInJuly
)

var lateStartNames = enum.Names[LateStart]{"misses-summer", "july-1"}

// CustomerAccounts is the choice of [Readings.CustomerAccounts]. Energy is paid on
// the network's total either way.
type CustomerAccounts uint8

const (
	// Pooled forms portfolios by network and baseline method.
	Pooled CustomerAccounts = iota
	// Apart makes each account a portfolio.
	Apart
)

var customerAccountsNames = enum.Names[CustomerAccounts]{"pooled", "apart"}
