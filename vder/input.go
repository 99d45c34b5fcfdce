package vder

import (
	"fmt"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/interval"
)

// Input is everything that a settlement needs. Project and ReadDates are always
// required, and the rest where a component or the ledger needs it. A gap
// in a series matters only in an hour that is needed.
type Input struct {
	Project Project `json:"project"`
	// Meter is at the point of common coupling. It must also hold any peak hours
	// of the previous year on which the project is paid.
	Meter interval.Meter `json:"meter"`
	// PeriodReads stand in for Meter under Phase One NEM.
	PeriodReads []PeriodRead `json:"period_reads"`
	// StorageMeter is the energy with which the storage of a hybrid facility
	// under option (c) was charged.
	StorageMeter interval.Series `json:"storage_meter" channel:"delivered"`
	// LBMP is NYISO's day-ahead hourly price in the project's zone.
	LBMP interval.Series `json:"lbmp" channel:"price" market:"day-ahead"`
	// LossFactor is the multiplier of Rule 39.18.1.1 for the project's delivery
	// voltage, such as 1.04.
	LossFactor decimal.Decimal `json:"loss_factor"`
	// ReadDates bound the billing periods, each of which runs from midnight on
	// one date to midnight on the next.
	ReadDates []calendar.Date `json:"read_dates"`
	Rates     Rates           `json:"rates"`
	// Terms, if given, replace the hours that Rule 40 prints.
	Terms Terms `json:"terms"`

	// CompanyPeakHours are the company's ten highest hours of each calendar year
	// before one in which a billing period begins.
	CompanyPeakHours []time.Time `json:"company_peak_hours"`
	// NYCAPeakHour is the state's peak hour of the previous year. A longer run
	// lists those of other years in NYCAPeakHours.
	NYCAPeakHour  time.Time   `json:"nyca_peak_hour"`
	NYCAPeakHours []time.Time `json:"nyca_peak_hours"`
	// PeakEstimates stand in for peak hours that the meter did not record.
	PeakEstimates []PeakEstimate `json:"peak_estimates"`
	LSRVCalls     []LSRVCall     `json:"lsrv_calls"`

	// Satellites are the accounts of a CDG or an RNM project.
	Satellites []Satellite `json:"satellites"`
	// Bills are what credits can be applied to. They change the ledger, and never
	// the credits earned.
	Bills         []Bill         `json:"bills"`
	Distributions []Distribution `json:"distributions"`
	Leavers       []Leaver       `json:"leavers"`
	NetCrediting  NetCrediting   `json:"net_crediting"`
	// Adjustments correct earlier runs; see [Corrections].
	Adjustments []Correction `json:"adjustments"`
	// State is the [Result.State] of the run that ended on the first read date,
	// or zero at the start of the project's term.
	State State `json:"state"`

	Readings Readings `json:"readings"`
}

// maxPeriods is fifty years of months.
const maxPeriods = 600

// check checks what every component rests on.
func (in *Input) check(l *check.List) {
	l.Add("project", "", CheckProject(in.Project))
	readingTable.Check(l, in.Readings)
	in.checkReadDates(l)
	in.Rates.check(l)
	in.Terms.check(l)
	in.checkPeaks(l)
	checkCalls(l, in.LSRVCalls)
	if !in.LossFactor.IsZero() {
		checkLossFactor(l, "loss_factor", in.LossFactor)
	}
	// A sound input is asked for its meter only where an amount needs it.
	if l.Err() != nil && !in.hasMeter() && len(in.PeriodReads) == 0 {
		l.MissingBecause("meter", citeMeter, meterRequired)
	}
}

const meterRequired = "is required, with the energy delivered and the energy received"

func (in *Input) hasMeter() bool { return !in.Meter.Delivered.IsZero() && !in.Meter.Received.IsZero() }

func (in *Input) checkReadDates(l *check.List) {
	switch n := len(in.ReadDates); {
	case n < 2:
		l.MissingBecause("read_dates", "", "needs at least two dates, the start and the end of a billing period")
	case n-1 > maxPeriods:
		l.Invalid("read_dates", "", fmt.Sprintf("has more than %d billing periods", maxPeriods))
		return
	}
	for i, day := range in.ReadDates {
		field := check.Index("read_dates", i)
		if requireDate(l, field, day) && i > 0 && !day.After(in.ReadDates[i-1]) {
			l.Invalid(field, "", fmt.Sprintf("%v is not after the read date before it, %v", day, in.ReadDates[i-1]))
		}
	}
}
