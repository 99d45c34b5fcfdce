package transmission

import (
	"slices"

	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/formularate/internal/accrual"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/internal/readings"
	"github.com/ratebook-go/ratebook/statement"
)

// Readings selects how the unclear clauses are read. The zero value is Ratebook's
// own reading.
type Readings struct {
	OnPeak OnPeak `json:"on_peak"`
	Caps   Caps   `json:"caps"`
	// Interest bears on [TrueUp] alone, since a monthly bill has no interest.
	Interest formularate.Accrual `json:"interest"`
}

// OnPeak says on which days the hours from 07:00 to 23:00 are on-peak.
//
// Schedule 21 Sch. 4 A.4.
type OnPeak uint8

const (
	// OnPeakEveryDay follows the text, which names no days.
	OnPeakEveryDay OnPeak = iota
	// OnPeakWeekdays follows the divisor, 4,160 = 260 days × 16 hours. A holiday on
	// a weekday is on-peak.
	OnPeakWeekdays
)

var onPeakNames = enum.Names[OnPeak]{"every-day", "weekdays"}

// Caps says what the daily and weekly caps of Schedules 3 and 4 apply to. They
// speak of "a reservation", but of one whose capacity varies and that may be for
// both hourly and daily delivery.
type Caps uint8

const (
	// CapEachPath caps together a customer's firm reservations on one path, and
	// likewise its non-firm ones.
	CapEachPath Caps = iota
	// CapEachReservation caps each [Reservation] by itself.
	CapEachReservation
)

var capsNames = enum.Names[Caps]{"each-path", "each-reservation"}

var (
	billReadings = readings.Table[Readings]{
		readings.Of("on_peak", citeHourly, func(r *Readings) *OnPeak { return &r.OnPeak },
			"The hours from 07:00 to 23:00 are on-peak on every day, as written.",
			"The hours from 07:00 to 23:00 are on-peak from Monday to Friday only, as the divisor of 4,160 implies."),
		readings.Of("caps", citeFirmDaily, func(r *Readings) *Caps { return &r.Caps },
			"The daily and weekly caps hold a customer's reservations on one path together.",
			"The daily and weekly caps hold each reservation by itself."),
	}
	readingsTable = append(slices.Clip(billReadings),
		accrual.Clause(citeInterest, func(r *Readings) *formularate.Accrual { return &r.Interest }))
)

// Alternatives returns what [Settle] would give under each other reading, with the
// largest change first.
func Alternatives(in Input) (statement.Alternatives, error) {
	return billReadings.Price(in.Readings, func(r Readings) (statement.Statement, error) {
		in.Readings = r
		result, err := Settle(in)
		return result.Statement, err
	})
}

// TrueUpAlternatives is like [Alternatives] for [TrueUp]. The estimate and the
// actual are both settled under each reading.
func TrueUpAlternatives(in TrueUpInput) (statement.Alternatives, error) {
	if err := in.check(); err != nil {
		return nil, err
	}
	return readingsTable.Price(in.Actual.Readings, func(r Readings) (statement.Statement, error) {
		in.Estimated.Readings, in.Actual.Readings = r, r
		result, err := TrueUp(in)
		return result.Statement, err
	})
}
