package vder

import (
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/rule"
)

// MTC returns the Market Transition Credit of each billing period at the rate of
// one service class: all the project's net injections × its tranche's rate for
// that class, which holds for the whole term. A satellite of that class gets its
// percentage of this.
//
// It is for the mass-market satellites of an older CDG project, and for an older
// mass-market project on site ([Readings.MassMarketMTC]), unless eligible under
// 40.2.1.1.1 or 40.2.1.1.2. The tranche is the one open on the eligibility date,
// on the day of an opt-in, or from [Project.Expanded] on that day. A [Hybrid] may
// have fewer kWh.
//
// Rule 40.2.3.1.vi, 40.2.1.9.4 and 40.2.1.10.3.
func MTC(in Input, class string) ([]Credit, error) { return credits(&in, mtcOf(class, "")) }

// withoutMTC says why a project of that vintage has no MTC, or nothing if it has.
func (p *Project) withoutMTC(older bool) string {
	switch {
	case p.Kind != CDG && !p.MassMarket:
		return "The MTC is only for a CDG project or a mass-market customer."
	case !older:
		return "The MTC is only for a project eligible on or before 26 July 2018."
	case p.restricted():
		return "A project eligible under " + p.EligibleUnder.String() + " has no MTC."
	}
	return ""
}

func (r *run) withoutMTC() string {
	return r.project.withoutMTC(r.older() || r.project.MassMarket && r.in.Readings.MassMarketMTC == MTCOfAnyVintage)
}

// mtcOf prices the MTC of the class that an input gives at field.
func mtcOf(class, field string) pricer {
	return func(r *run, s *stretch) Credit {
		switch why := r.withoutMTC(); {
		case why != "":
			return nothing(citeMTC, why)
		case r.changesCredit() && s.since(r.project.Expanded):
			return nothing(citeExpandedTranche, "The project's expansion on "+r.project.Expanded.String()+" moved it from the MTC to the Community Credit.")
		case class == "" && field != "":
			r.missing(field, citeMTC, "is required to pick a mass-market customer's MTC rate")
			return Credit{}
		}
		return r.byTranche(s, nameMTC+" for "+class, r.in.Rates.mtc(class), citeMTC)
	}
}

// CommunityCredit returns the Community Credit of each billing period: net
// injections × the rate of the project's tranche, which is found as for the [MTC]
// and holds for the whole term.
//
// It is for every satellite of a newer CDG project, and of an older one that
// [Project.Expanded] moved into its tranche, unless eligible under 40.2.1.1.1,
// 40.2.1.1.2 or 40.2.1.4. A [Hybrid] may have fewer kWh.
//
// Rule 40.2.3.1.vii, 40.2.1.9.4 and 40.2.1.10.3.
func CommunityCredit(in Input) ([]Credit, error) { return credits(&in, (*run).communityCredit) }

// withoutCommunityCredit says why the project has no Community Credit, or nothing
// if it has.
func (r *run) withoutCommunityCredit() string {
	switch p := r.project; {
	case p.Kind != CDG:
		return "The Community Credit is only for a CDG project."
	case r.older() && !r.changesCredit():
		return "The Community Credit is only for a project eligible after 26 July 2018."
	case p.EligibleUnder != 0:
		return "A project eligible under " + p.EligibleUnder.String() + " has no Community Credit."
	}
	return ""
}

func (r *run) communityCredit(s *stretch) Credit {
	switch why := r.withoutCommunityCredit(); {
	case why != "":
		return nothing(citeCommunityCredit, why)
	case r.older() && !s.since(r.project.Expanded):
		return nothing(citeExpandedTranche, "The project has the MTC until its expansion on "+r.project.Expanded.String()+".")
	}
	return r.byTranche(s, nameCommunityCredit, r.rates.communityCredit, citeCommunityCredit)
}

// changesCredit reports whether an expansion moved an older CDG project from the
// MTC into the Community Credit Tranche.
func (r *run) changesCredit() bool {
	p := r.project
	if p.Kind != CDG || !r.older() || p.EligibleUnder != 0 || !p.Expanded.After(lastOlderDay) {
		return false
	}
	credit, open := r.rates.communityCredit.on(p.Expanded)
	return open && !r.mtcOpenedAfter(later(credit.From, lastOlderDay))
}

// mtcOpenedAfter reports whether the rates show an MTC tranche that opened after
// day and by the expansion.
func (r *run) mtcOpenedAfter(day calendar.Date) bool {
	for _, rate := range r.in.Rates.MTCPerKWh {
		if a, _ := rate.on(r.project.Expanded); a.From.After(day) {
			return true
		}
	}
	return false
}

// byTranche prices s at the rate of the day on which the project got its tranche.
func (r *run) byTranche(s *stretch, what string, rate namedRate, cite rule.Cite) Credit {
	p := r.project
	day, label := p.lockDay()
	if p.Kind == CDG && p.Expanded.After(day) && s.since(p.Expanded) {
		day, label = p.Expanded, "Rate of the tranche that was open at the expansion"
		if cite == citeMTC && day.After(lastOlderDay) && !r.mtcOpenedAfter(lastOlderDay) {
			r.review(citeExpandedTranche, "The project expanded on "+day.String()+", and was kept on an MTC rate that is not dated after 26 July 2018. "+
				"If the Community Credit Tranche was then open, give rates.community_credit_per_kwh; if not, date the open tranche's MTC rate.")
		}
	}
	kWh, _ := r.credited(s, nil)
	return perKWh(cite, what, kWh, label, r.rateOn(rate, day, cite))
}
