package vder

import "github.com/ratebook-go/ratebook/rule"

// MTC returns the Market Transition Credit of each billing period at the rate of
// one service class: all the project's net injections × its tranche's rate for
// that class, which holds for the whole term. A satellite of that class gets its
// percentage of this.
//
// It is for the mass-market satellites of an older CDG project, and for an older
// mass-market project on site, unless eligible under 40.2.1.1.1 or 40.2.1.1.2.
// The rate is that of the eligibility date or, for a generator that opted in, of
// the day on which it did. A [Hybrid] may have fewer kWh.
//
// Rule 40.2.3.1.vi and 40.2.1.9.4.
func MTC(in Input, class string) ([]Credit, error) { return credits(&in, mtcOf(class)) }

// withoutMTC says why p has no MTC, or nothing if it has.
func (p *Project) withoutMTC() string {
	switch {
	case p.Kind != CDG && !p.MassMarket:
		return "The MTC is only for a CDG project or a mass-market customer."
	case !p.older():
		return "The MTC is only for a project eligible on or before 26 July 2018."
	case p.restricted():
		return "A project eligible under " + p.EligibleUnder.String() + " has no MTC."
	}
	return ""
}

func mtcOf(class string) pricer {
	return func(r *run, s *stretch) Credit {
		if why := r.project.withoutMTC(); why != "" {
			return nothing(citeMTC, why)
		}
		return r.byTranche(s, "MTC for "+class, r.in.Rates.mtc(class), citeMTC)
	}
}

// ownMTC prices the MTC of a mass-market project on site.
func (r *run) ownMTC(s *stretch) Credit {
	if r.project.Class == "" {
		r.missing("project.class", citeMTC, "is required to pick a mass-market project's MTC rate")
		return Credit{}
	}
	return mtcOf(r.project.Class)(r, s)
}

// CommunityCredit returns the Community Credit of each billing period: net
// injections × the rate in effect on the eligibility date, or on the day of an
// opt-in, which holds for the whole term.
//
// It is for every satellite of a newer CDG project, unless eligible under
// 40.2.1.1.1, 40.2.1.1.2 or 40.2.1.4. A [Hybrid] may have fewer kWh.
//
// Rule 40.2.3.1.vii and 40.2.1.9.4.
func CommunityCredit(in Input) ([]Credit, error) { return credits(&in, (*run).communityCredit) }

// withoutCommunityCredit says why p has no Community Credit, or nothing if it has.
func (p *Project) withoutCommunityCredit() string {
	switch {
	case p.Kind != CDG:
		return "The Community Credit is only for a CDG project."
	case p.older():
		return "The Community Credit is only for a project eligible after 26 July 2018."
	case p.EligibleUnder != 0:
		return "A project eligible under " + p.EligibleUnder.String() + " has no Community Credit."
	}
	return ""
}

func (r *run) communityCredit(s *stretch) Credit {
	if why := r.project.withoutCommunityCredit(); why != "" {
		return nothing(citeCommunityCredit, why)
	}
	return r.byTranche(s, "Community Credit", r.rates.communityCredit, citeCommunityCredit)
}

// byTranche prices s at the rate of the day on which the project got its tranche.
func (r *run) byTranche(s *stretch, what string, rate namedRate, cite rule.Cite) Credit {
	day, label := r.project.EligibilityDate, lockedLabel
	if !r.project.OptInDate.IsZero() {
		day, label = r.project.OptInDate, "Rate, fixed as of the opt-in"
	}
	return perKWh(cite, what, r.netted(s, r.injected(s), nil), label, r.rateOn(rate, day, cite))
}
