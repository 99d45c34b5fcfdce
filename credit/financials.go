package credit

import (
	"fmt"
	"slices"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/enum"
)

// An Audit is an independent auditor's opinion on one fiscal year.
type Audit struct {
	// Through is the last month of the year.
	Through calendar.Month `json:"through"`
	Opinion Opinion        `json:"opinion"`
}

// An Opinion is the kind of an audit opinion. The zero Opinion means "left out".
type Opinion uint8

// The opinions that an auditor can give. Only the first passes.
const (
	Unqualified Opinion = iota + 1
	Qualified
	Adverse
	Disclaimer
)

var opinionNames = enum.Names[Opinion]{"", "unqualified", "qualified", "adverse", "disclaimer"}

// reportingMonths is how long after a period's end its statements may still be
// awaited.
const reportingMonths = 4

// A basis is the kind of period that the ratios are tested on.
type basis struct {
	name, field   string
	months, count int
}

var (
	quarterly = basis{"Quarter", "quarters", 3, quartersTested}
	yearly    = basis{"Year", "years", 12, yearsTested}
)

// FinancialTest decides whether a company qualifies by its accounts on the day
// asOf. Each of its last four quarters must pass [RatioTest] by itself; the
// last two years count only where no quarter is given. Too few periods, a
// period left out between two others, and one given twice are errors.
//
// The attachment does not say how recent the "last" period must be. Ratebook
// allows four whole months for the next period's statements to appear; after
// that the outcome is unknown.
//
// Every audit opinion that is given must be unqualified. Each of two years
// needs its own. Quarters need one on a year that ended no more than twelve
// months before the last of them.
//
// Schedule 21 Att. L 3.A.1(b).
func FinancialTest(c Company, asOf calendar.Date) (Finding, error) {
	var l check.List
	requireDay(&l, "as_of", asOf)
	c.checkFinancials(&l, "", asOf)
	if err := l.Err(); err != nil {
		return Finding{}, err
	}
	return c.financialTest(asOf), nil
}

func (c Company) checkFinancials(l *check.List, field string, asOf calendar.Date) {
	quarterly.check(l, field, c.Quarters, asOf, true)
	yearly.check(l, field, c.Years, asOf, len(c.Quarters) == 0)
	seen := map[calendar.Month]bool{}
	for i, a := range c.Audits {
		at := check.Index(check.Join(field, "audits"), i)
		checkPeriodEnd(l, at, a.Through, asOf, seen)
		check.Choice(l, at+".opinion", opinionNames, a.Opinion)
	}
}

func checkPeriodEnd(l *check.List, field string, through calendar.Month, asOf calendar.Date, seen map[calendar.Month]bool) bool {
	field += ".through"
	switch {
	case through.IsZero():
		l.Missing(field, citeFinancials)
	case seen[through]:
		l.Invalid(field, citeFinancials, "the period through "+through.String()+" is given twice")
	default:
		seen[through] = true
		return checkPast(l, field, through.Last(), asOf)
	}
	return false
}

func (b basis) check(l *check.List, parent string, periods []Financials, asOf calendar.Date, tested bool) {
	field, seen, dated := check.Join(parent, b.field), map[calendar.Month]bool{}, true
	for i, p := range periods {
		p.check(l, check.Index(field, i))
		dated = checkPeriodEnd(l, check.Index(field, i), p.Through, asOf, seen) && dated
	}
	if !dated || !tested || len(periods) == 0 {
		return
	}
	periods = inOrder(periods)
	for i, p := range periods[1:] {
		before := periods[i].Through
		if gap := p.Through.Sub(before); gap%b.months != 0 {
			l.Invalid(field, citeFinancials, fmt.Sprintf("periods through %v and %v are not a multiple of %d months apart", before, p.Through, b.months))
		} else if gap != b.months {
			l.MissingBecause(field, citeFinancials, fmt.Sprintf("the period through %v is missing", before.Add(b.months)))
		}
	}
	if len(periods) < b.count {
		l.MissingBecause(field, citeFinancials, fmt.Sprintf("the test needs the last %d %s, not %d; give none if there are not that many", b.count, b.field, len(periods)))
	}
}

func inOrder(periods []Financials) []Financials {
	return slices.SortedFunc(slices.Values(periods), func(a, b Financials) int { return a.Through.Compare(b.Through) })
}

func (c Company) financialTest(asOf calendar.Date) Finding {
	const criterion = "Three ratios and the audit opinion"
	b, periods := quarterly, c.Quarters
	if len(periods) == 0 {
		b, periods = yearly, c.Years
	}
	var parts []Finding
	if len(periods) == 0 {
		parts = append(parts, Finding{Criterion: "The three ratios", Text: "No quarters or years were given.", Cite: citeFinancials})
		return allOf(criterion, citeFinancials, append(parts, c.opinions()...)...)
	}
	periods = inOrder(periods)[len(periods)-b.count:]
	for _, p := range periods {
		parts = append(parts, p.ratioTest(b.name+" through "+p.Through.String()))
	}
	f := allOf(criterion, citeFinancials, slices.Concat(parts, c.opinions(), c.unaudited(b, periods))...)
	f.Text = fmt.Sprintf("The last %d %s count, each by itself.", b.count, b.field)
	if b == quarterly && len(c.Years) > 0 {
		f.Text += " Years do not count beside them."
	}
	if next := periods[b.count-1].Through.Add(b.months); asOf.Month().Sub(next) > reportingMonths {
		f.Outcome, f.Text = Unknown, fmt.Sprintf("These are no longer the last %s: the one through %v is needed.", b.field, next)
	}
	return f
}

func (c Company) opinions() []Finding {
	var found []Finding
	for _, a := range slices.SortedFunc(slices.Values(c.Audits), func(a, b Audit) int { return a.Through.Compare(b.Through) }) {
		found = append(found, Finding{
			Criterion: "Unqualified opinion on the year through " + a.Through.String(),
			Outcome:   metIf(a.Opinion == Unqualified), Text: "Opinion: " + a.Opinion.String() + ".", Cite: citeFinancials,
		})
	}
	return found
}

// unaudited returns an unknown finding for each opinion that the periods lack.
func (c Company) unaudited(b basis, periods []Financials) []Finding {
	var found []Finding
	need := func(year string, fits func(Audit) bool) {
		if !slices.ContainsFunc(c.Audits, fits) {
			found = append(found, Finding{Criterion: "Unqualified opinion on " + year, Text: "No audit was given.", Cite: citeFinancials})
		}
	}
	if b == quarterly {
		earliest := periods[len(periods)-1].Through.Add(-yearly.months)
		need("a year through "+earliest.String()+" or later", func(a Audit) bool { return !a.Through.Before(earliest) })
		return found
	}
	for _, p := range periods {
		need("the year through "+p.Through.String(), func(a Audit) bool { return a.Through == p.Through })
	}
	return found
}
