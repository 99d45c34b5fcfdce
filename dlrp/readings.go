package dlrp

import (
	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/internal/readings"
	"github.com/ratebook-go/ratebook/internal/response"
	"github.com/ratebook-go/ratebook/statement"
)

// Readings chooses how the rider's unclear clauses are read. The zero value is
// Ratebook's default.
type Readings struct {
	baseline.Readings
	BestHours BestHours `json:"best_hours"`
	BonusHour BonusHour `json:"bonus_hour"`
}

var readingTable = append(
	readings.Embed(response.Readings(citeDefinitions, citeFactor), func(r *Readings) *baseline.Readings { return &r.Readings }),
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
