package vder

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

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
	unchecked(r.in.LSRVCalls == nil && slices.Contains(r.used, "lsrv_calls"), citeLSRV,
		"No LSRV call was paid, as lsrv_calls was left out. The company makes at least ten a year.")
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
	for _, rate := range in.Rates.given() {
		given(rate.field, true)
	}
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
