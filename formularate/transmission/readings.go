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
// own reading, which a clause's function applies if it takes no Readings.
type Readings struct {
	OnPeak OnPeak    `json:"on_peak"`
	Caps   Caps      `json:"caps"`
	Weeks  WeekStart `json:"weeks"`

	Authorized   Authorized   `json:"authorized"`
	PenaltyPaths PenaltyPaths `json:"penalty_paths"`
	// AncillaryPenalty is the penalty of § 3 on the ancillary services that an
	// excess used. Charged besides, it has the tiers of § 8.3 at Schedule 1's rate.
	AncillaryPenalty Extra `json:"ancillary_penalty"`
	// ExcessDelivery is the delivery of an excess, which § 8.3 may count among the
	// charges that apply anyway. Charged besides, it is half the penalty.
	ExcessDelivery Extra `json:"excess_delivery"`

	Scheduled     Scheduled     `json:"scheduled"`
	Newcomer      Newcomer      `json:"newcomer"`
	NominalValues NominalValues `json:"nominal_values"`
	// Interest bears on [TrueUp] and [PhaseInRefund], since a monthly bill has none.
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

// WeekStart says on which day a week begins, for the weekly caps and for the
// calendar week of the penalty. The schedule names none.
//
// Schedule 21 § 8.3, Sch. 3 A.4 and Sch. 4 A.3.
type WeekStart uint8

// The days on which a week may begin.
const (
	WeeksFromMonday WeekStart = iota
	WeeksFromSunday
)

var weekStartNames = enum.Names[WeekStart]{"from-monday", "from-sunday"}

// Authorized says which reservations keep use from being unauthorized.
//
// Schedule 21 § 8.3.
type Authorized uint8

const (
	// ByAnyReservation counts non-firm reservations too, which are paid for.
	ByAnyReservation Authorized = iota
	// ByFirmReservation follows the letter, which names firm capacity alone.
	ByFirmReservation
)

var authorizedNames = enum.Names[Authorized]{"any-reservation", "firm-only"}

// PenaltyPaths says whether excesses on different paths raise each other's tier.
//
// Schedule 21 § 8.3.
type PenaltyPaths uint8

const (
	// PenaltyEachPath gives each path a tier and a penalty of its own.
	PenaltyEachPath PenaltyPaths = iota
	// PenaltyAllPaths adds up the paths' excesses of each day, and charges one tier.
	PenaltyAllPaths
)

var penaltyPathsNames = enum.Names[PenaltyPaths]{"each-path", "all-paths"}

// Extra says whether the penalty for unauthorized use covers another charge.
//
// Schedule 21 § 3 and § 8.3.
type Extra uint8

const (
	// CoveredByPenalty charges nothing more.
	CoveredByPenalty Extra = iota
	// ChargedBesides adds the charge to the penalty's line.
	ChargedBesides
)

var extraNames = enum.Names[Extra]{"covered", "besides"}

// Scheduled says how reservations count toward the scheduling charge. The text
// names only a firm customer's reservation for the month.
//
// Schedule 21 Sch. 1.
type Scheduled uint8

const (
	// ScheduledFirmDays counts a firm reservation for its part of the month's days.
	ScheduledFirmDays Scheduled = iota
	// ScheduledFirmHighest counts the highest firm kW of any day for the whole month.
	ScheduledFirmHighest
	// ScheduledNonFirmToo counts non-firm reservations like firm ones, since § 3 has
	// every customer buy the service. An hourly one counts for its hours.
	ScheduledNonFirmToo
)

var scheduledNames = enum.Names[Scheduled]{"firm-days", "firm-highest", "non-firm-too"}

// Newcomer says how the twelve-month averages treat the months before
// [Network.ServiceFrom].
//
// Schedule 21 § 1.9.
type Newcomer uint8

const (
	// NewcomerZeroLoad counts them, with a load of zero.
	NewcomerZeroLoad Newcomer = iota
	// NewcomerMonthsServed leaves them out, and so needs no peaks for them.
	NewcomerMonthsServed
)

var newcomerNames = enum.Names[Newcomer]{"zero-load", "months-served"}

// NominalValues says what the table of Attachment F-3 holds.
//
// Schedule 21 Att. F-3 3.
type NominalValues uint8

const (
	// NominalAsPrinted puts it in place of F-2's table, as section 5 says.
	NominalAsPrinted NominalValues = iota
	// NominalNetOfF2 adds F-2's amount to it, and indexes the sum. For each customer
	// the two tables add up to one and the same amount in 2013 to 2016.
	NominalNetOfF2
)

var nominalValuesNames = enum.Names[NominalValues]{"as-printed", "net-of-f2"}

var (
	billReadings = readings.Table[Readings]{
		readings.Of("on_peak", citeHourly, func(r *Readings) *OnPeak { return &r.OnPeak },
			"The hours from 07:00 to 23:00 are on-peak on every day, as written.",
			"The hours from 07:00 to 23:00 are on-peak from Monday to Friday only, as the divisor of 4,160 implies."),
		readings.Of("caps", citeFirmDaily, func(r *Readings) *Caps { return &r.Caps },
			"The daily and weekly caps hold a customer's reservations on one path together.",
			"The daily and weekly caps hold each reservation by itself."),
		readings.Of("weeks", citeFirmDaily, func(r *Readings) *WeekStart { return &r.Weeks },
			"Weeks run from Monday, for the caps and for unauthorized use.",
			"Weeks run from Sunday, for the caps and for unauthorized use."),
		readings.Of("authorized", citeUnauthorized, func(r *Readings) *Authorized { return &r.Authorized },
			"Use within a firm or a non-firm reservation is authorized.",
			"Only use within a firm reservation is authorized."),
		readings.Of("penalty_paths", citeUnauthorized, func(r *Readings) *PenaltyPaths { return &r.PenaltyPaths },
			"Each path's unauthorized use has a tier of its own.",
			"The unauthorized use of all paths is added up by day, and has one tier."),
		readings.Of("ancillary_penalty", citeAncillary, func(r *Readings) *Extra { return &r.AncillaryPenalty },
			"The penalty for unauthorized use covers the ancillary services used.",
			"A penalty on ancillary services is charged besides, in the same way at the scheduling rate."),
		readings.Of("excess_delivery", citeUnauthorized, func(r *Readings) *Extra { return &r.ExcessDelivery },
			"The penalty for unauthorized use covers the delivery of the excess.",
			"The delivery of the excess is charged besides, at the rate of the penalty's tier."),
		readings.Of("scheduled", citeScheduling, func(r *Readings) *Scheduled { return &r.Scheduled },
			"A firm reservation pays for scheduling by its days in the month, and a non-firm one does not pay.",
			"The highest firm capacity of any day pays a whole month's scheduling.",
			"Firm and non-firm reservations both pay for scheduling by their part of the month."),
		readings.Of("newcomer", citeShare, func(r *Readings) *Newcomer { return &r.Newcomer },
			"A new customer's months before service count as zero load in the twelve-month averages.",
			"A new customer's averages are taken over the months served."),
		readings.Of("nominal_values", citeIndexedCredit, func(r *Readings) *NominalValues { return &r.NominalValues },
			"Attachment F-3's table stands in place of F-2's.",
			"Attachment F-3's table is net of F-2's, so the nominal value is their sum."),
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
