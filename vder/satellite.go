package vder

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/statement"
)

// A Satellite is an account that receives a project's credits.
//
// A CDG satellite earns each unrounded component × its percentage, rounded by
// itself, and the bank earns the unallocated percentage likewise. Where the text
// says rate × percentage, it is read as component × percentage. An older
// project's DRV for a mass-market satellite, and the MTC and Community Credit
// of the unallocated percentage, are paid to nobody.
//
// An RNM satellite has only an ID. What the host's own bill leaves goes to the
// satellites' bills in the order of the list, and the rest stays with the host.
// That order is assumed: Rule 36.7.4.2.2 is not held.
//
// Rule 40.2.3.1 and 40.2.5.iv (leaf 220.8).
type Satellite struct {
	ID string `json:"id"`
	// Class is the service class, which picks the MTC rate.
	Class      string `json:"class"`
	MassMarket bool   `json:"mass_market"`
	// Percent runs from 0 to 100, and so does the sum over the satellites.
	Percent decimal.NullDecimal `json:"percent"`
	// PercentChanges are the later percentages, in order.
	PercentChanges []PercentChange `json:"percent_changes"`
	// SavingsPercent, if given, replaces that of [NetCrediting] for this member.
	SavingsPercent decimal.NullDecimal `json:"savings_percent"`
}

// A PercentChange holds for the billing periods that begin on or after From.
type PercentChange struct {
	From    calendar.Date       `json:"from"`
	Percent decimal.NullDecimal `json:"percent"`
}

func (s *Satellite) percentOn(day calendar.Date) decimal.Decimal {
	percent := s.Percent
	for _, c := range s.PercentChanges {
		if !c.From.After(day) {
			percent = c.Percent
		}
	}
	return percent.Decimal
}

var hundred = exact.Int(100)

func (in *Input) checkSatellites(l *check.List) {
	switch kind := in.Project.Kind; {
	case kind == OnSite && len(in.Satellites) > 0:
		l.Invalid("satellites", "", "an on-site project has none; set project.kind to rnm or cdg")
		return
	case kind == CDG && in.Satellites == nil:
		l.MissingBecause("satellites", citeEnergy, "is required for a CDG project; an empty list banks everything")
	}
	check.IDs(l, "satellites", in.Satellites, func(s Satellite) string { return s.ID })
	for i := range in.Satellites {
		in.checkSatellite(l, check.Index("satellites", i), &in.Satellites[i])
	}
}

func (in *Input) checkSatellite(l *check.List, field string, s *Satellite) {
	if s.ID == PartyBank || s.ID == PartyHost {
		l.Invalid(field+".id", "", fmt.Sprintf("%q names the project's own account", s.ID))
	}
	if in.Project.Kind != CDG {
		if s.Percent.Valid || len(s.PercentChanges) > 0 {
			l.Invalid(field+".percent", citeRemote, "only a CDG project's satellites have percentages")
		}
		return
	}
	checkPercent(l, field+".percent", s.Percent)
	var last calendar.Date
	for i, c := range s.PercentChanges {
		change := check.Index(field+".percent_changes", i)
		checkPercent(l, change+".percent", c.Percent)
		if requireDate(l, change+".from", c.From) && !c.From.After(last) {
			l.Invalid(change+".from", "", "must be after the change before it")
		}
		last = c.From
	}
}

func checkPercent(l *check.List, field string, percent decimal.NullDecimal) bool {
	return l.Given(field, "", percent) && l.Between(field, "", percent.Decimal, 0, 100)
}

// satellitesOf returns a project's satellites in the order of its ledger, which
// for a CDG project is by ID.
func satellitesOf(in *Input) []*Satellite {
	list := make([]*Satellite, len(in.Satellites))
	for i := range list {
		list[i] = &in.Satellites[i]
	}
	if in.Project.Kind == CDG {
		slices.SortFunc(list, func(a, b *Satellite) int { return cmp.Compare(a.ID, b.ID) })
	}
	return list
}

// A portion is a percentage, ready to multiply and to print.
type portion struct {
	percent, fraction decimal.Decimal
	text              string
}

func portionOf(percent decimal.Decimal) portion {
	return portion{percent, percent.Shift(-2), exact.Show(percent) + "%"}
}

// An allocation is how a CDG project is shared from one billing period on.
type allocation struct {
	from        calendar.Date
	satellites  []portion
	unallocated portion
	// allMassMarket reports that mass-market satellites have the whole project.
	allMassMarket bool
}

// allocate returns the allocation of p, which is that of the period before it
// unless a percentage has changed.
func (r *run) allocate(satellites []*Satellite, p *period, before *allocation) *allocation {
	if before != nil && !slices.ContainsFunc(satellites, func(s *Satellite) bool {
		return s.PercentChanges != nil && !s.percentOn(p.from).Equal(s.percentOn(before.from))
	}) {
		return before
	}
	a := &allocation{from: p.from, satellites: make([]portion, len(satellites))}
	var total, massMarket decimal.Decimal
	for i, s := range satellites {
		percent := s.percentOn(p.from)
		a.satellites[i], total = portionOf(percent), total.Add(percent)
		if s.MassMarket {
			massMarket = massMarket.Add(percent)
		}
	}
	if total.GreaterThan(hundred) {
		r.invalid("satellites", citeEnergy, fmt.Sprintf("the percentages add up to %s in the billing period from %v, which is above 100", exact.Show(total), p.from))
	}
	if r.project.Compensation == ValueStack && massMarket.LessThan(exact.Int(massMarketPercent)) {
		r.noteFor(PartyBank, statement.Review, citeDistribution, fmt.Sprintf("From %v, mass-market satellites have %s%% of the project, and must receive 60%% of its credits.", p.from, exact.Show(massMarket)))
	}
	a.unallocated, a.allMassMarket = portionOf(hundred.Sub(total)), massMarket.Equal(hundred)
	return a
}
