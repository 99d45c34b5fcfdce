package vder

import (
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// A run is one pass over a checked Input. An input that only some projects need
// is asked for where it is used. If it is lacking, the run records that and
// carries on with zero, so that every lack is reported at once; its amounts are
// then thrown away.
type run struct {
	in      *Input
	project *Project
	rates   rateSet
	term    term
	periods []period
	// export is each hour's kWh received less delivered, and injections the same
	// but never below zero.
	export, injections interval.Series
	prices             interval.Series
	peaks              map[peakYear]quantity
	hours              map[calendar.Window]*paidHours
	lockedDRV          *hourlyDRV

	findings
}

// findings are what a run has to say besides its amounts.
type findings struct {
	problems check.List
	failed   []string // the fields that have a problem
	used     []string // the optional fields that were read
	notes    []statement.Note
}

// A period is a billing period.
type period struct {
	from, until calendar.Date
	label       string
	span        calendar.Span
	injected    quantity // over the whole span, once known
	// paidKWh is the net injections whose energy has been priced.
	paidKWh decimal.Decimal
}

// A quantity is a value with its working. It is known if its Value is valid.
type quantity = statement.Step

// startValueStack is like start, for what Phase One NEM does not have.
func startValueStack(in *Input) (*run, error) {
	var l check.List
	if in.Project.Compensation == PhaseOneNEM {
		l.Ineligible("project.compensation", citeNEMOptIn, "a project under Phase One NEM earns no value stack until it opts in")
	}
	return start(in, l)
}

// start checks in and returns its run. It reports its own problems together with
// the others that the caller has found.
func start(in *Input, others check.List) (*run, error) {
	var l check.List
	in.check(&l)
	l.Add("", "", others.Err())
	if err := l.Err(); err != nil {
		return nil, err
	}
	r := &run{in: in, project: &in.Project, rates: in.Rates.named(), term: in.Project.term(), peaks: map[peakYear]quantity{}, hours: map[calendar.Window]*paidHours{}}
	r.periods = make([]period, len(in.ReadDates)-1)
	for i := range r.periods {
		from, until := in.ReadDates[i], in.ReadDates[i+1]
		r.periods[i] = period{from: from, until: until, label: from.String(), span: calendar.Between(from, until)}
	}
	if in.hasMeter() {
		var err error
		r.export, err = in.Meter.HourlyExport()
		r.fail("meter", citeMeter, err)
	}
	r.injections, r.prices = r.export.NonNegative(), in.LBMP
	if in.Readings.NegativePrices == NegativePricesAsZero {
		r.prices = in.LBMP.Slice(r.span()).NonNegative()
	}
	r.nameCapacityRate()
	return r, r.problems.Err()
}

func (r *run) span() calendar.Span {
	return calendar.Span{Start: r.periods[0].span.Start, End: r.periods[len(r.periods)-1].span.End}
}

// fail records the first error of each field.
func (f *findings) fail(field string, cite rule.Cite, err error) {
	if err != nil && !slices.Contains(f.failed, field) {
		f.failed = append(f.failed, field)
		f.problems.Add(field, cite, err)
	}
}

func (f *findings) missing(field string, cite rule.Cite, text string) {
	f.fail(field, cite, &rule.Problem{Text: text, Err: rule.ErrMissing})
}

func (f *findings) invalid(field string, cite rule.Cite, text string) {
	f.fail(field, cite, &rule.Problem{Text: text, Err: rule.ErrInvalid})
}

func (f *findings) use(field string) {
	if !slices.Contains(f.used, field) {
		f.used = append(f.used, field)
	}
}

func (f *findings) note(kind statement.NoteKind, cite rule.Cite, text string) {
	if n := (statement.Note{Kind: kind, Text: text, Cite: cite}); !slices.Contains(f.notes, n) {
		f.notes = append(f.notes, n)
	}
}

// noteFor adds a note about one account, which [Result.ByParty] shows to no other.
func (f *findings) noteFor(party string, kind statement.NoteKind, cite rule.Cite, text string) {
	f.notes = append(f.notes, statement.Note{Kind: kind, Text: text, Cite: cite, Parties: statement.NewParties(party)})
}

func (f *findings) review(cite rule.Cite, text string) { f.note(statement.Review, cite, text) }

// noteEstimates says so if the series at field has estimates within span.
func (f *findings) noteEstimates(field string, s interval.Series, span calendar.Span) {
	if list := s.Slice(span).Estimated(); len(list) > 0 {
		f.note(statement.Estimated, "", fmt.Sprintf("Credits rest on estimated values of %s, the first at %s and the last ending at %s.",
			field, calendar.Format(list[0].Start), calendar.Format(list[len(list)-1].End)))
	}
}

// metered returns a value that was read from the meter.
func (r *run) metered(value decimal.Decimal, err error) decimal.Decimal {
	if err != nil && !r.in.hasMeter() {
		r.missing("meter", citeMeter, meterRequired)
	}
	r.fail("meter", citeMeter, err)
	return value
}

// older reports whether the project is of the older vintage.
func (r *run) older() bool {
	return r.project.older() && (r.in.Readings.OptInVintage != VintageOfOptIn || !r.project.optIn().After(lastOlderDay))
}

// newer reports whether the capacity, DRV and LSRV of a newer project apply on s.
func (r *run) newer(s *stretch) bool {
	return !r.older() || s.since(r.project.NewerComponentsFrom)
}
