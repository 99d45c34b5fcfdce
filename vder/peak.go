package vder

import (
	"fmt"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// A PeakEstimate is the company's estimate of a project's net injection in a
// peak hour when no interval meter was in service. It is refused for an hour
// that the meter holds.
//
// A billing period is paid on the peak hours of the calendar year before the
// one in which it begins ([Readings.PeakYear]), so a run that passes New Year
// needs those of two years.
//
// Rule 40.2.3.1.iv and v.
type PeakEstimate struct {
	Hour time.Time           `json:"hour"`
	KW   decimal.NullDecimal `json:"kw"`
}

// A peak is a set of hours, named anew each year, whose injections are paid for
// by the month.
type peak struct {
	field, name string
	perYear     int
	cite        rule.Cite
	hours       func(*Input) []time.Time
}

var (
	companyPeak = &peak{"company_peak_hours", "the company's ten peak hours", companyPeakCount, citeDRV, func(in *Input) []time.Time { return in.CompanyPeakHours }}
	statePeak   = &peak{"nyca_peak_hour", "the NYCA peak hour", 1, citeCapacity3, (*Input).statePeakHours}
)

func (in *Input) statePeakHours() []time.Time {
	if in.NYCAPeakHour.IsZero() {
		return in.NYCAPeakHours
	}
	return slices.Concat(in.NYCAPeakHours, []time.Time{in.NYCAPeakHour})
}

func (in *Input) checkPeaks(l *check.List) {
	checkHours(l, "company_peak_hours", "", in.CompanyPeakHours)
	checkHours(l, "nyca_peak_hours", "", in.NYCAPeakHours)
	if !in.NYCAPeakHour.IsZero() {
		requireHour(l, "nyca_peak_hour", "", in.NYCAPeakHour)
	}
	var hours []time.Time
	for i, e := range in.PeakEstimates {
		hours = append(hours, e.Hour)
		l.Rate(check.Index("peak_estimates", i)+".kw", citeDRV, e.KW)
	}
	checkHours(l, "peak_estimates", ".hour", hours)
}

// checkHours requires each item of a list to start a clock hour of its own.
func checkHours(l *check.List, list, suffix string, hours []time.Time) {
	seen := map[int64]bool{}
	for i, t := range hours {
		field := check.Index(list, i) + suffix
		if requireHour(l, field, "", t) && seen[t.Unix()] {
			l.Invalid(field, "", calendar.Format(t)+" is listed twice")
		}
		seen[t.Unix()] = true
	}
}

// of returns the peak's hours of one year, in order.
func (k *peak) of(in *Input, year int) []time.Time {
	hours := slices.DeleteFunc(slices.Clone(k.hours(in)), func(t time.Time) bool { return calendar.DateOf(t).Year() != year })
	slices.SortFunc(hours, time.Time.Compare)
	return hours
}

type peakYear struct {
	peak *peak
	year int
}

// peakKW returns the project's mean net injection in the peak hours on which s
// is paid.
func (r *run) peakKW(s *stretch, k *peak) quantity {
	r.use(k.field)
	p := s.period
	year := p.from.Year() - 1
	if r.in.Readings.PeakYear == YearOfEachDay {
		year = s.from.Year() - 1
		s.before(newYear(s.from.Year() + 1))
	}
	if q, ok := r.peaks[peakYear{k, year}]; ok {
		return q
	}
	hours := k.of(r.in, year)
	if len(hours) == 0 {
		r.missing(k.field, k.cite, fmt.Sprintf("needs %s of %d, on which the billing period from %v is paid", k.name, year, p.from))
		return quantity{}
	}
	q := r.meanKW(k, hours, year)
	if len(r.failed) == 0 {
		r.peaks[peakYear{k, year}] = q
	}
	return q
}

func (r *run) meanKW(k *peak, hours []time.Time, year int) quantity {
	if len(hours) != k.perYear {
		r.invalid(k.field, k.cite, fmt.Sprintf("must hold %d of %d, but holds %d", k.perYear, year, len(hours)))
	}
	var sum decimal.Decimal
	steps := make([]statement.Step, len(hours))
	for i, t := range hours {
		steps[i] = r.kWAt(t, k.cite)
		sum = sum.Add(steps[i].Value.Decimal)
	}
	label := fmt.Sprintf("Net injection in %s of %d", k.name, year)
	if len(hours) == 1 {
		return derived(label, "", sum, statement.KW, k.cite, steps...)
	}
	formula := fmt.Sprintf("%s kW ÷ %d", exact.Show(sum), len(hours))
	return derived(label, formula, exact.DivInt(sum, len(hours)), statement.KW, k.cite, steps...)
}

// kWAt returns the net injection in the peak hour that starts at t.
func (r *run) kWAt(t time.Time, cite rule.Cite) statement.Step {
	label := calendar.Format(t)
	kW, err := r.injections.At(t)
	i := slices.IndexFunc(r.in.PeakEstimates, func(e PeakEstimate) bool { return e.Hour.Equal(t) })
	switch {
	case i >= 0 && err == nil:
		r.invalid(check.Index("peak_estimates", i), cite, "is for "+label+", which the meter holds")
	case i >= 0:
		r.use("peak_estimates")
		r.note(statement.Estimated, cite, "Credits rest on the company's estimates for peak hours that were not metered.")
		kW, label = r.in.PeakEstimates[i].KW.Decimal, label+", estimated"
	case err != nil:
		r.fail("meter", cite, fmt.Errorf("%w, a peak hour; if it was not metered, give the company's estimate in peak_estimates", err))
	default:
		r.noteEstimates("meter", r.injections, calendar.HoursFrom(t, 1))
	}
	return step(label, kW, statement.KW, "")
}
