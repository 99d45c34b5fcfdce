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
// A generator that opts in leaves Phase One NEM on that day or, if its interval
// meter comes later, on that one. It earns the value stack for what is left of the
// 25 years. An expansion ends Phase One NEM in the same way; see [Project.Expanded].
// No mass-market customer earns the value stack before its interval meter is in.
//
// A billing period that begins before 1 November 2017 earns no value stack, but a
// project that is interconnected later earns from its first day
// ([Readings.FirstCycle]).
//
// Rule 40.1.6 (leaf 218), 40.1.8, 40.1.10, 40.2.1.10.2 and 40.2.2.3, and 40.2.5 and
// 40.2.7 (leaf 220.8).
func CompensationTerm(p Project) (Term, error) {
	if err := CheckProject(p); err != nil {
		return Term{}, err
	}
	t := p.term()
	return Term{From: t.from, Through: t.stops.AddDays(-1)}, nil
}

// A term is a [Term] that knows why it starts when it does. Unused credits are
// forfeited on until, and earning stops then or on leaving Phase One NEM.
type term struct {
	from, stops, until calendar.Date
	awaiting           string
	cite, endCite      rule.Cite
}

func (p *Project) term() term {
	t := term{from: p.InterconnectionDate, until: p.InterconnectionDate.AddYears(termYears), awaiting: "the project was interconnected", cite: citeTerm, endCite: citeTerm}
	if p.Compensation == PhaseOneNEM {
		t.until, t.endCite = p.InterconnectionDate.AddYears(nemTermYears), citeNEMEnd
		t.stops = t.until
		for _, day := range []calendar.Date{p.OptInDate, p.Expanded} {
			if metered := later(day, p.IntervalMeterDate); !day.IsZero() && metered.Before(t.stops) {
				t.stops = metered
			}
		}
		return t
	}
	postpone := func(day calendar.Date, awaiting string, cite rule.Cite) {
		if day.After(t.from) {
			t.from, t.awaiting, t.cite = day, awaiting, cite
		}
	}
	postpone(firstValueStackDay, "the value stack began", citeFirstCycle)
	postpone(p.optIn(), "the project opted in to the value stack", citeNEMOptIn)
	if p.MassMarket || !p.optIn().IsZero() {
		postpone(p.IntervalMeterDate, "the interval meter was installed", citeMeterFirst)
	}
	t.stops = t.until
	return t
}

func later(a, b calendar.Date) calendar.Date {
	if b.After(a) {
		return b
	}
	return a
}

// within returns the hours of p in which the project earns.
func (t term) within(p *period) calendar.Span {
	return p.span.Intersect(calendar.Between(t.from, t.stops))
}
