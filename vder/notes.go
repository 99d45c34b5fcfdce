package vder

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/notes"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// noteRun notes what was estimated, left unchecked or not used.
func (r *run) noteRun() {
	in, span := r.in, r.span()
	r.noteEstimates("meter", r.export, span)
	r.noteEstimates("lbmp", in.LBMP, span)
	r.noteEstimates("storage_meter", in.StorageMeter, span)
	r.noteHighRates()
	r.noteSwappedChannels()
	r.noteOffsets()
	r.noteUnchecked()
	r.noteUnused()
	r.noteExpansion()
	if p := r.project; r.term.cite == citeMeterFirst && r.periods[0].from.Before(r.term.from) && r.periods[len(r.periods)-1].until.After(later(p.optIn(), p.InterconnectionDate)) {
		r.review(citeMeterFirst, fmt.Sprintf("The value stack waits for the interval meter, installed on %v. Net metering goes on until then: settle those days under phase-one-nem.", r.term.from))
	}
	if !r.term.until.After(r.periods[len(r.periods)-1].until) {
		r.note(statement.Remark, r.term.endCite, fmt.Sprintf("The term ended on %v, and unused credits were forfeited. Later injections fall under the tariff then in effect.", r.term.until))
	}
}

// noteOffsets notes the instants that were typed with the other season's offset.
func (r *run) noteOffsets() {
	var estimates, calls []time.Time
	for _, e := range r.in.PeakEstimates {
		estimates = append(estimates, e.Hour)
	}
	for _, c := range r.in.LSRVCalls {
		calls = append(calls, c.Start, c.Notified)
	}
	check := func(field string, instants []time.Time) {
		if slices.Contains(r.used, field) {
			r.notes = append(r.notes, notes.WrongOffset(field, instants...)...)
		}
	}
	check(companyPeak.field, r.in.CompanyPeakHours)
	check(statePeak.field, r.in.statePeakHours())
	check("peak_estimates", estimates)
	check("lsrv_calls", calls)
}

// noteUnchecked notes each check that was not made for want of an optional input.
func (r *run) noteUnchecked() {
	p, valueStack := r.project, r.project.Compensation == ValueStack
	unchecked := func(lacking bool, cite rule.Cite, text string) {
		if lacking {
			r.note(statement.NotChecked, cite, text)
		}
	}
	unchecked(!p.RatedKW.Valid, citeSize, "The size limit was not checked: project.rated_kw was left out.")
	unchecked(p.IntervalMeterDate.IsZero() && (p.Kind != OnSite || p.MassMarket && valueStack), citeMeter,
		"That the interval meter was installed in time was not checked: project.interval_meter_date was left out.")
	unchecked(valueStack && p.Technology == 0 && p.firstAlternative() != Alternative3, citeCapacity,
		"That the project is intermittent, as capacity Alternatives 1 and 2 require, was not checked: project.technology was left out.")
	if len(r.in.Bills) == 0 && (valueStack || p.Kind != OnSite) {
		r.note(statement.Remark, "", "No bills were given, so the ledger applies no credit to them.")
	}
}

// noteUnused names the inputs that were given and changed nothing.
func (r *run) noteUnused() {
	in := r.in
	var fields []string
	given := func(field string, isGiven bool) {
		if isGiven && !slices.Contains(r.used, field) {
			fields = append(fields, field)
		}
	}
	for _, rate := range r.rates.given(&in.Rates) {
		given(rate.field, true)
	}
	given("period_reads", len(in.PeriodReads) > 0)
	given("terms", in.Terms.Name != "")
	given("lbmp", !in.LBMP.IsZero())
	given("storage_meter", !in.StorageMeter.IsZero())
	given(companyPeak.field, len(in.CompanyPeakHours) > 0)
	given(statePeak.field, len(in.statePeakHours()) > 0)
	given("peak_estimates", len(in.PeakEstimates) > 0)
	given("lsrv_calls", len(in.LSRVCalls) > 0)
	if len(fields) > 0 {
		r.note(statement.Remark, "", "Given, but not needed by this project in these billing periods: "+strings.Join(fields, ", ")+".")
	}
	span := r.span()
	for _, c := range slices.SortedFunc(slices.Values(in.LSRVCalls), byStart) {
		if !c.endsIn(span) {
			r.note(statement.Remark, citeLSRV, fmt.Sprintf("The LSRV call at %s ends outside these billing periods, and is not paid here.", calendar.Format(c.Start)))
		}
	}
}
