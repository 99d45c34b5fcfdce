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

// A Distribution is a CDG sponsor's allocation of banked credits, at the end of
// a billing period and after that period's credits were banked. It need not
// follow the satellites' monthly percentages. Left-over cents go by largest
// remainder.
//
// Under the value stack, 60% of a project's credits must go to mass-market
// satellites. A distribution is refused if it gives them less than that and also
// leaves them with less than that of all that satellites have received.
//
// Rule 40.2.5.iii and 40.1.6.c.
type Distribution struct {
	// Period is the billing period's first day.
	Period calendar.Date `json:"period"`
	// Shares add up to 100 percent or less. The rest stays in the bank.
	Shares []Share `json:"shares"`
}

// A Share is one satellite's percentage of the bank's balance.
type Share struct {
	ID      string              `json:"id"`
	Percent decimal.NullDecimal `json:"percent"`
}

// Retained is what a CDG sponsor's bank held at the end of one annual period and
// has not yet distributed. It is forfeited two years later.
//
// An annual period, and a grace period, ends with the first read on or after its
// anniversary. The amount forfeited is the bank's lowest balance in the grace
// period. Grace periods overlap, and credits that one has forfeited are taken
// off the lowest balance of the next, so that every credit has its two years.
//
// A sponsor may retain only what could not practicably offset the satellites'
// last bills of the annual period. That is a judgment, so the statement notes
// any shortfall for review and forfeits nothing for it.
//
// Rule 40.2.5.v and vi, and 40.1.6.d and e.
type Retained struct {
	// GraceEnds is the anniversary on which Lowest is forfeited.
	GraceEnds calendar.Date
	// Lowest is the bank's lowest balance in the grace period so far.
	Lowest decimal.Decimal
}

// A bank is the part of [State] that only a CDG project has.
type bank struct {
	retained               []Retained
	toMassMarket, toOthers decimal.Decimal
}

func (in *Input) checkDistributions(l *check.List, known ledgerKeys) {
	if in.Project.Kind != CDG && len(in.Distributions) > 0 {
		l.Invalid("distributions", citeDistribution, "only a CDG project has a bank")
		return
	}
	seen := map[calendar.Date]bool{}
	for i, d := range in.Distributions {
		field := check.Index("distributions", i)
		known.checkPeriod(l, field+".period", d.Period)
		if seen[d.Period] {
			l.Invalid(field+".period", "", "already has a distribution")
		}
		seen[d.Period] = true
		d.checkShares(l, field+".shares", known)
	}
}

func (d Distribution) checkShares(l *check.List, field string, known ledgerKeys) {
	if len(d.Shares) == 0 {
		l.Missing(field, citeDistribution)
	}
	check.IDs(l, field, d.Shares, func(s Share) string { return s.ID })
	var total decimal.Decimal
	for i, s := range d.Shares {
		if !known.satellites[s.ID] {
			l.Invalid(check.Index(field, i)+".id", citeDistribution, fmt.Sprintf("%.40q is not a satellite", s.ID))
		}
		if checkPercent(l, check.Index(field, i)+".percent", s.Percent) {
			total = total.Add(s.Percent.Decimal)
		}
	}
	if total.GreaterThan(hundred) {
		l.Invalid(field, citeDistribution, "the percentages add up to "+exact.Show(total)+", which is above 100")
	}
}

func (k *bank) count(s *Satellite, amount decimal.Decimal) {
	if s.MassMarket {
		exact.AddTo(&k.toMassMarket, amount)
	} else {
		exact.AddTo(&k.toOthers, amount)
	}
}

func (k *bank) shortOfMassMarket() bool {
	return k.toMassMarket.Mul(hundred).LessThan(k.toMassMarket.Add(k.toOthers).Mul(exact.Int(massMarketPercent)))
}

// distribute makes the distribution of p, if it has one.
func (b *book) distribute(p *period, entries []Entry) {
	for i, s := range b.satellites {
		b.bank.count(s, entries[i].Earned)
	}
	at := slices.IndexFunc(b.in.Distributions, func(d Distribution) bool { return d.Period == p.from })
	if at < 0 {
		return
	}
	shares := slices.SortedFunc(slices.Values(b.in.Distributions[at].Shares), func(a, b Share) int { return cmp.Compare(a.ID, b.ID) })
	var weights []decimal.Decimal
	var asked bank // in percentages, which rounding cannot tip below the limit
	for _, s := range shares {
		weights = append(weights, s.Percent.Decimal)
		asked.count(b.satellites[b.index[s.ID]], s.Percent.Decimal)
	}
	sponsor := &entries[len(entries)-1]
	amounts := exact.Apportion(exact.Floor0(sponsor.Closing).Truncate(2), append(weights, hundred.Sub(exact.Sum(weights...))))
	for j, s := range shares {
		i := b.index[s.ID]
		transfer(sponsor, &entries[i], amounts[j])
		b.bank.count(b.satellites[i], amounts[j])
	}
	if b.project.Compensation == ValueStack && asked.shortOfMassMarket() && b.bank.shortOfMassMarket() {
		b.problems.Ineligible(check.Index("distributions", at), citeDistribution, fmt.Sprintf(
			"leaves mass-market satellites with %s of the project's credits and others with %s; they must have 60%%",
			exact.Dollars(b.bank.toMassMarket), exact.Dollars(b.bank.toOthers)))
	}
}

// age forfeits what the bank has held too long, and starts the grace period of
// an annual period that ends in p.
func (b *book) age(p *period, entries []Entry) {
	sponsor := &entries[len(entries)-1]
	var forfeited decimal.Decimal
	var still []Retained
	balance := exact.Floor0(sponsor.Closing)
	for _, held := range b.bank.retained {
		held.Lowest = decimal.Min(held.Lowest, balance).Sub(forfeited)
		switch {
		case !held.Lowest.IsPositive():
		case held.GraceEnds.After(p.until):
			still = append(still, held)
		default:
			forfeited = forfeited.Add(held.Lowest)
		}
	}
	sponsor.forfeit(forfeited)
	b.bank.retained = still
	if !b.term.until.After(p.until) {
		b.bank.retained = nil
		return
	}
	anchor := cmp.Or(b.project.AnnualPeriodStart, b.project.InterconnectionDate)
	years := p.until.Year() - anchor.Year()
	if anchor.AddYears(years).After(p.until) {
		years--
	}
	if end := anchor.AddYears(years); end.After(p.from) && end.After(b.project.InterconnectionDate) && sponsor.Closing.IsPositive() {
		b.bank.retained = append(b.bank.retained, Retained{anchor.AddYears(years + graceYears), sponsor.Closing})
		b.checkRetention(p, entries)
	}
}

// checkRetention notes whether the satellites' last bills of an annual period
// were offset in full.
func (b *book) checkRetention(p *period, entries []Entry) {
	cite, show := citeRetention, exact.Dollars
	if b.project.Compensation == PhaseOneNEM {
		cite, show = citeNEMRetention, func(d decimal.Decimal) string { return exact.Show(d) + " kWh" }
	}
	var unpaid decimal.Decimal
	allBilled := true
	for _, e := range entries[:len(b.satellites)] {
		unpaid, allBilled = unpaid.Add(e.unpaid()), allBilled && e.Billed.Valid
	}
	retained := fmt.Sprintf("The bank retained %s when an annual period closed on %v", show(entries[len(entries)-1].Closing), p.until)
	if unpaid.IsPositive() {
		b.review(cite, retained+", while "+show(unpaid)+" of the satellites' last bills was not offset. It may retain only what it could not practicably distribute.")
	} else if !allBilled {
		b.note(statement.NotChecked, cite, retained+". That it first offset the satellites' last bills was not checked: not all were given.")
	}
}
