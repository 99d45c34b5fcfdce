package vder

import (
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/rule"
)

// A Term is the days on which a project earns credits. Both ends are included.
type Term struct {
	From, Through calendar.Date
}

// CompensationTerm returns the days on which p earns credits: 25 years from
// interconnection under the value stack, and 20 under Phase One NEM. A term
// ends as its anniversary begins, which may be inside a billing period.
//
// A generator that opts in to the value stack leaves Phase One NEM on that day,
// and earns the value stack for what is left of the 25 years. A mass-market
// customer earns it only once an interval meter is in place.
//
// The first full billing cycle of 40.2.7 is read as the start of the tariff and
// not of each project: a billing period that begins before 1 November 2017
// earns no value stack, but a project that is interconnected later earns from
// its first day.
//
// Rule 40.1.6, 40.1.8, 40.1.10, 40.2.2.3, 40.2.5 and 40.2.7.
func CompensationTerm(p Project) (Term, error) {
	if err := CheckProject(p); err != nil {
		return Term{}, err
	}
	t := p.term()
	if p.Compensation == PhaseOneNEM && !p.OptInDate.IsZero() && p.OptInDate.Before(t.until) {
		t.until = p.OptInDate
	}
	return Term{From: t.from, Through: t.until.AddDays(-1)}, nil
}

// A term is a [Term] that knows why it starts when it does.
type term struct {
	from, until   calendar.Date
	awaiting      string
	cite, endCite rule.Cite
}

func (p *Project) term() term {
	t := term{p.InterconnectionDate, p.InterconnectionDate.AddYears(termYears), "the project was interconnected", citeTerm, citeTerm}
	if p.Compensation == PhaseOneNEM {
		t.until, t.endCite = p.InterconnectionDate.AddYears(nemTermYears), citeNEMEnd
		return t
	}
	postpone := func(day calendar.Date, awaiting string, cite rule.Cite) {
		if day.After(t.from) {
			t.from, t.awaiting, t.cite = day, awaiting, cite
		}
	}
	postpone(firstValueStackDay, "the value stack began", citeFirstCycle)
	postpone(p.OptInDate, "the project opted in to the value stack", citeNEMOptIn)
	if p.MassMarket {
		postpone(p.IntervalMeterDate, "the interval meter was installed", citeMeterFirst)
	}
	return t
}

// within returns the hours of p that are in the term.
func (t term) within(p *period) calendar.Span {
	return p.span.Intersect(calendar.Between(t.from, t.until))
}
