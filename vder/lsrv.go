package vder

import (
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/statement"
)

// LSRV returns the locational system relief value of each billing period. It is
// for a new project in an LSRV area, until it joins the Commercial System
// Relief Program. The rate is fixed for ten years from interconnection; see
// [Readings.LSRVAfterLock] for what follows.
//
// An older project is paid its mean net injection in the company's ten peak
// hours of the previous year × the monthly rate, or a twelfth of the yearly one.
//
// A newer project is paid, for each call, its lowest hourly net injection during
// the call × the monthly rate × 12 ÷ 10, or a tenth of the yearly one. A call is
// paid once, in the billing period that holds its last hour.
//
// Rule 40.2.3.1.v.
func LSRV(in Input) ([]Credit, error) { return credits(&in, (*run).lsrv) }

// An LSRVCall is the company's call on the projects of an LSRV area. It may fall
// at any time of the year. The company may call one to four hours; a longer call,
// of up to a day, is paid and noted for review.
//
// Rule 40.2.3.1.v.
type LSRVCall struct {
	Start time.Time `json:"start"`
	Hours int       `json:"hours"`
	// Notified, which is optional, is when the call was announced. Less than 21
	// hours' notice is the company's fault: the call is paid, and noted for review.
	Notified time.Time `json:"notified"`
}

func (c LSRVCall) span() calendar.Span { return calendar.HoursFrom(c.Start, c.Hours) }

// endsIn reports whether the call's last hour is within span.
func (c LSRVCall) endsIn(span calendar.Span) bool { return span.Contains(c.span().End.Add(-time.Hour)) }

func byStart(a, b LSRVCall) int { return a.Start.Compare(b.Start) }

const hoursPerDay = 24

func checkCalls(l *check.List, calls []LSRVCall) {
	var valid []LSRVCall
	for i, c := range calls {
		field := check.Index("lsrv_calls", i)
		onTheHour := requireHour(l, field+".start", citeLSRV, c.Start)
		if c.Hours < 1 || c.Hours > hoursPerDay {
			l.Invalid(field+".hours", citeLSRV, fmt.Sprintf("must be from 1 to %d, but is %d", hoursPerDay, c.Hours))
		} else if onTheHour {
			valid = append(valid, c)
		}
	}
	slices.SortFunc(valid, byStart)
	for i := 1; i < len(valid); i++ {
		if a, b := valid[i-1], valid[i]; a.span().Overlaps(b.span()) {
			l.Invalid("lsrv_calls", citeLSRV, "the calls at "+calendar.Format(a.Start)+" and "+calendar.Format(b.Start)+" overlap")
		}
	}
}

// withoutLSRV says why p has no LSRV, or nothing if it has.
func (p *Project) withoutLSRV() string {
	switch {
	case !p.LSRVArea:
		return "The LSRV is only for a project in an LSRV area."
	case !p.optIn().IsZero():
		return "An existing generator that opted in to the value stack gets no LSRV."
	}
	return ""
}

func (r *run) lsrv(s *stretch) Credit {
	k := r.lock(r.rates.lsrvMonthly.or(r.rates.lsrvYearly), lsrvLockYears, citeLSRV)
	switch why := r.project.withoutLSRV(); {
	case why != "":
		return nothing(citeLSRV, why)
	case s.since(r.project.CSRPFrom):
		return r.inCSRP(citeLSRV)
	case r.in.Readings.LSRVAfterLock == LSRVEnds && !s.before(k.until):
		return nothing(citeLSRV, "The LSRV's ten years ended on "+k.until.String()+".")
	case !r.newer(s):
		return r.onCompanyPeak(s, nameLSRV, k)
	}
	k.holds(s)
	return r.lsrvByTheCall(s, k)
}

func (r *run) lsrvByTheCall(s *stretch, k lock) Credit {
	r.use("lsrv_calls")
	var calls []LSRVCall
	span := s.span()
	for _, c := range r.in.LSRVCalls {
		if c.endsIn(span) {
			calls = append(calls, c)
		}
	}
	if r.in.LSRVCalls == nil {
		kind := statement.NotChecked
		if r.paidHours(drvHours, r.in.Terms.drv()).mask.Hours(span) > 0 {
			kind = statement.Review
		}
		r.note(kind, citeLSRV, "No LSRV call was paid, as lsrv_calls was left out. The company makes at least ten a year, mostly in summer; an empty list says that there was none.")
	}
	if len(calls) == 0 {
		return nothing(citeLSRV, "No LSRV call ended in these days.")
	}
	slices.SortFunc(calls, byStart)
	var kW decimal.Decimal
	steps := make([]statement.Step, len(calls))
	for i, c := range calls {
		steps[i] = r.lowestIn(c)
		kW = kW.Add(steps[i].Value.Decimal)
	}
	amount, why := r.lockedRate(k, s)
	rate := step(why, amount, k.rate.unit, citeLSRV)
	formula := showRate(rate)
	if rate.Unit == statement.DollarsPerKWMonth {
		amount, formula = amount.Mul(exact.Int(monthsPerYear)), formula+" × 12 months"
	}
	perCall := exact.DivInt(amount, lsrvCallsPerYear)
	return worked(citeLSRV, nameLSRV, exact.Show(kW)+" kW × "+exact.Dollars(perCall)+"/kW a call", kW.Mul(perCall),
		derived("Lowest net injection of each call, summed", "", kW, statement.KW, citeLSRV, steps...),
		derived("Rate for a call", formula+" ÷ 10 calls", perCall, statement.DollarsPerKW, citeLSRV, rate))
}

func (r *run) lowestIn(c LSRVCall) statement.Step {
	lowest, err := r.injections.Min(c.span())
	r.fail("meter", citeLSRV, err)
	start := calendar.Format(c.Start)
	if c.Hours > lsrvLongestCall {
		r.review(citeLSRV, "The LSRV call at "+start+" lasted more than four hours. It was paid on the lowest of them all.")
	}
	if c.Start.Before(r.span().Start) {
		r.noteEstimates("meter", r.injections, c.span())
	}
	if c.Notified.IsZero() {
		r.note(statement.NotChecked, citeLSRV, "The 21 hours' notice of an LSRV call was not checked where the call has no time of notice.")
	} else if c.Start.Sub(c.Notified) < lsrvNoticeHours*time.Hour {
		r.review(citeLSRV, "The LSRV call at "+start+" had less than 21 hours' notice. It was paid like any other.")
	}
	label := strconv.Itoa(c.Hours) + "-hour call at " + start + ", lowest in the hour from " + strconv.Itoa(lowest.Start.Hour()) + ":00"
	return step(label, lowest.Value, statement.KW, "")
}
