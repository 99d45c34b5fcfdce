package credit

import (
	"fmt"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/internal/exact"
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

// staleAfterMonths is the value of [Company.StaleAfterMonths] if that is left out,
// and mostStaleMonths bounds it.
const staleAfterMonths, mostStaleMonths = 4, 120

const accountsCriterion = "Three ratios and the audit opinion"

// FinancialTest decides whether a company qualifies by its accounts on the day
// asOf. Each of its last four quarters must pass [RatioTest] by itself. Where those
// are not all given, each of its last two years must, and years that pass also
// serve where the quarters leave the outcome open. A period that is lacking is
// unknown, unless [Company.NoStatements] says that there is none.
//
// The attachment does not say how recent the "last" period must be:
// [Company.StaleAfterMonths] does.
//
// Only the periods tested need unqualified opinions. Each of two years needs its
// own. Quarters need one on a year that ends among or after them, or else on the
// year that ends just before them.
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

func (c Company) financialTest(asOf calendar.Date) Finding {
	if c.NoStatements {
		return Finding{Criterion: accountsCriterion, Outcome: Failed, Text: "The company has no statements.", Cite: citeFinancials}
	}
	quarters, given := c.history(quarterly, c.Quarters, asOf).test()
	years, _ := c.history(yearly, c.Years, asOf).test()
	switch {
	case quarters.Outcome != Unknown:
		if len(c.Years) > 0 {
			quarters.Text += " Years do not count beside them."
		}
	case years.Outcome == Met, years.Outcome == Failed && !given, len(c.Quarters) == 0:
		return years
	}
	return quarters
}

func (c Company) checkFinancials(l *check.List, field string, asOf calendar.Date) {
	if c.NoStatements && len(c.Quarters)+len(c.Years)+len(c.Audits) > 0 {
		l.Invalid(check.Join(field, "no_statements"), citeInformation, "is true, but quarters, years or audits are given")
	}
	if months := c.StaleAfterMonths; months != nil {
		l.Between(check.Join(field, "stale_after_months"), citeFinancials, exact.Int(*months), 0, mostStaleMonths)
	}
	quarterly.check(l, field, c.Quarters, asOf)
	yearly.check(l, field, c.Years, asOf)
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

// check refuses quarters that overlap. Years may, where a fiscal year was changed.
func (b basis) check(l *check.List, parent string, periods []Financials, asOf calendar.Date) {
	field, seen, dated := check.Join(parent, b.field), map[calendar.Month]bool{}, true
	for i, p := range periods {
		p.check(l, check.Index(field, i))
		dated = checkPeriodEnd(l, check.Index(field, i), p.Through, asOf, seen) && dated
	}
	if !dated || b == yearly {
		return
	}
	periods = inOrder(periods)
	for i := 1; i < len(periods); i++ {
		if before, after := periods[i-1].Through, periods[i].Through; after.Sub(before) < b.months {
			l.Invalid(field, citeFinancials, fmt.Sprintf("periods through %v and %v are not %d months apart", before, after, b.months))
		}
	}
}
