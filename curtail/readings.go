package curtail

import (
	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/internal/readings"
	"github.com/ratebook-go/ratebook/statement"
)

// Readings selects how each unclear clause is read. The zero value is Ratebook's
// own reading.
type Readings struct {
	Holidays        HolidayShift             `json:"holidays"`
	WeekendBaseline baseline.WeekendBaseline `json:"weekend_baseline"`
	Minimum         Minimum                  `json:"minimum"`
	Reduction       Reduction                `json:"reduction"`
	Overnight       Overnight                `json:"overnight"`
	ISODRBaseline   ISODRBaseline            `json:"iso_dr_baseline"`
}

var unclear = readings.Table[Readings]{
	readings.Of("holidays", citeBaseline, func(r *Readings) *HolidayShift { return &r.Holidays },
		"A Vermont holiday on a Saturday is kept on Friday, and one on a Sunday on Monday.",
		"A Vermont holiday is kept on the day on which it falls."),
	readings.Of("weekend_baseline", citeBaseline, func(r *Readings) *baseline.WeekendBaseline { return &r.WeekendBaseline },
		"A weekend baseline is the day seven days earlier, even if that was a curtailment day.",
		"A weekend baseline is the latest same day of the week that was not a curtailment day."),
	readings.Of("overnight", citeBaseline, func(r *Readings) *Overnight { return &r.Overnight },
		"A day that the evening before's curtailment ran into is no baseline day if that touched the hours needed.",
		"A day that the evening before's curtailment ran into is a curtailment day, whatever the hours needed."),
	readings.Of("iso_dr_baseline", citeBaseline, func(r *Readings) *ISODRBaseline { return &r.ISODRBaseline },
		"A baseline day stands even if ISO-NE's own program called on the customer in the hours needed.",
		"A day on which ISO-NE's own program called on the customer in the hours needed is passed over like a curtailment day."),
	readings.Of("minimum", citeMinimum, func(r *Readings) *Minimum { return &r.Minimum },
		"500 kW is a condition of joining, and an hour below it still earns credits.",
		"An hour in which a customer curtails less than 500 kW counts as none."),
	readings.Of("reduction", citeLevel, func(r *Readings) *Reduction { return &r.Reduction },
		"The load reduction is the period's highest reconstituted load less its highest actual load.",
		"The load reduction is the utility's own reconstituted load in the reconstituted peak hour, less its actual load in the actual peak hour."),
}

// Alternatives returns what each other reading would change, largest first. That
// of [CompanyLoad] holds an error if it needs the utility's own load and [Input]
// lacks that.
func Alternatives(in Input) (statement.Alternatives, error) {
	return unclear.Price(in.Readings, func(r Readings) (statement.Statement, error) {
		in.Readings = r
		result, err := Settle(in)
		return result.Statement, err
	})
}

// HolidayShift says whether a Vermont holiday on a weekend moves to a weekday,
// which then cannot be a baseline day.
type HolidayShift uint8

const (
	// Observed moves Saturday to Friday, and Sunday to Monday.
	Observed HolidayShift = iota
	// Unmoved moves none, since the statute's shift binds only state offices.
	Unmoved
)

var holidayShiftNames = enum.Names[HolidayShift]{"observed", "unmoved"}

func (h HolidayShift) set() calendar.Holidays {
	if h == Unmoved {
		return calendar.VermontUnmoved()
	}
	return calendar.Vermont()
}

// Overnight says whether the day that a curtailment ran into after midnight can be
// a baseline day.
type Overnight uint8

const (
	// HoursNeeded passes over it only if the curtailment touched an hour that the
	// baseline would read.
	HoursNeeded Overnight = iota
	// WholeDay makes it a curtailment day.
	WholeDay
)

var overnightNames = enum.Names[Overnight]{"hours-needed", "whole-day"}

// ISODRBaseline says whether one of [Customer.ISODRHours] can be an hour of that
// customer's baseline.
type ISODRBaseline uint8

const (
	// KeepISODR keeps the day, since the rider passes over only its own
	// curtailment days and holidays. The statement asks for review.
	KeepISODR ISODRBaseline = iota
	// AvoidISODR passes over the day, for that customer, wherever a curtailment
	// day would be passed over.
	AvoidISODR
)

var isoDRBaselineNames = enum.Names[ISODRBaseline]{"kept", "passed-over"}

// Minimum says what the rider's 500 kW applies to.
type Minimum uint8

const (
	// ToJoin makes it only a condition of joining.
	ToJoin Minimum = iota
	// EachHour also makes a customer's level zero, for every purpose, in an hour
	// in which it is lower.
	EachHour
)

var minimumNames = enum.Names[Minimum]{"to-join", "each-hour"}

// Reduction says how the utility's load reduction is measured.
type Reduction uint8

const (
	// PeakToPeak takes the highest reconstituted load less the highest actual
	// load. If curtailing only moved the peak, little or nothing was saved.
	PeakToPeak Reduction = iota
	// CompanyLoad takes the utility's own reconstituted load in the
	// reconstituted peak hour less its actual load in the actual peak hour, held
	// between zero and what was curtailed in the first of those hours.
	CompanyLoad
)

var reductionNames = enum.Names[Reduction]{"peak-to-peak", "company-load"}
