package credit

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ratebook-go/ratebook/calendar"
)

// A basis is the kind of period that the ratios are tested on.
type basis struct {
	name, field   string
	months, count int
}

var (
	quarterly = basis{"Quarter", "quarters", 3, quartersTested}
	yearly    = basis{"Year", "years", 12, yearsTested}
)

// A history is a company's periods of one basis, with its audits, each in order.
type history struct {
	basis
	periods []Financials
	audits  []Audit
	// awaited is the earliest period's end whose statements may still be to come.
	awaited calendar.Month
}

func (c Company) history(b basis, periods []Financials, asOf calendar.Date) history {
	wait := *cmp.Or(c.StaleAfterMonths, new(staleAfterMonths))
	audits := slices.SortedFunc(slices.Values(c.Audits), func(a, b Audit) int { return a.Through.Compare(b.Through) })
	return history{b, inOrder(periods), audits, asOf.Month().Add(-wait)}
}

func inOrder(periods []Financials) []Financials {
	return slices.SortedFunc(slices.Values(periods), func(a, b Financials) int { return a.Through.Compare(b.Through) })
}

// test applies 3.A.1(b) to the last periods, and reports whether they were all
// given. While the latest leave it open, those before them may pass it, for as long
// as they are not stale.
func (h history) test() (f Finding, given bool) {
	end := h.lastEnd()
	if end.IsZero() {
		return Finding{Criterion: accountsCriterion, Text: "No quarters or years were given. If there are none, no_statements says so.", Cite: citeFinancials}, false
	}
	f, given = h.through(end)
	for ; f.Outcome == Unknown && !end.Before(h.awaited); end = end.Add(-h.months) {
		earlier, whole := h.through(end.Add(-h.months))
		if given = given || whole; earlier.Outcome == Met {
			f = earlier
		}
	}
	return f, given
}

// lastEnd returns the end of the last period whose statements were given, have been
// audited or are overdue. It is zero if nothing dates the periods.
func (h history) lastEnd() calendar.Month {
	var end, audited calendar.Month
	if h.basis == yearly && len(h.audits) > 0 {
		audited = h.audits[len(h.audits)-1].Through
	}
	if end = audited; len(h.periods) > 0 {
		end = h.periods[len(h.periods)-1].Through
	}
	for !end.IsZero() && (end.Add(h.months).Before(h.awaited) || !end.Add(h.months).After(audited)) {
		end = end.Add(h.months)
	}
	return end
}

// through tests the periods that end with that month, and reports whether they were
// all given.
func (h history) through(end calendar.Month) (f Finding, given bool) {
	var parts []Finding
	given = true
	for i := range h.count {
		month := end.Add((i + 1 - h.count) * h.months)
		part := Finding{Criterion: h.name + " through " + month.String(), Text: "Its statements were not given.", Cite: citeFinancials}
		if at := slices.IndexFunc(h.periods, func(p Financials) bool { return p.Through == month }); at >= 0 {
			part = h.periods[at].ratioTest(part.Criterion)
		} else {
			given = false
		}
		parts = append(parts, part)
	}
	f = allOf(accountsCriterion, citeFinancials, append(parts, h.opinions(end)...)...)
	f.Text = fmt.Sprintf("The last %d %s count, each by itself.", h.count, h.field)
	return f, given
}

// opinions returns a finding on each opinion that the periods through end have or
// lack. Those on earlier years do not count.
func (h history) opinions(end calendar.Month) []Finding {
	const criterion = "Unqualified opinion on "
	var found []Finding
	add := func(counts func(calendar.Month) bool) {
		for _, a := range h.audits {
			if counts(a.Through) {
				found = append(found, Finding{
					Criterion: criterion + "the year through " + a.Through.String(),
					Outcome:   metIf(a.Opinion == Unqualified), Text: "Opinion: " + a.Opinion.String() + ".", Cite: citeFinancials,
				})
			}
		}
	}
	lacking := func(year string) {
		found = append(found, Finding{Criterion: criterion + year, Text: "No audit was given.", Cite: citeFinancials})
	}
	before := end.Add(-h.count * h.months)
	add(before.Before)
	if h.basis == yearly {
		for year := before.Add(h.months); !year.After(end); year = year.Add(h.months) {
			if !slices.ContainsFunc(h.audits, func(a Audit) bool { return a.Through == year }) {
				lacking("the year through " + year.String())
			}
		}
		return found
	}
	// Until the year of the quarters is audited, the opinion on the one before stands.
	if found == nil {
		add(before.Equal)
	}
	if found == nil {
		lacking("a year through " + before.String() + " or later")
	}
	return found
}
