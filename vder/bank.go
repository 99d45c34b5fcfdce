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
// satellites. A distribution that leaves them with less than that, of all that
// satellites have received, is posted and noted for review.
//
// Rule 40.2.5.iii (leaf 220.8) and 40.1.6.c.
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

// distribute makes the distribution of p, if it has one.
func (b *book) distribute(p *period, entries []Entry) {
	for i, s := range b.satellites {
		b.bank.count(s, exact.Plus(entries[i].Earned, entries[i].Adjusted))
	}
	at := slices.IndexFunc(b.in.Distributions, func(d Distribution) bool { return d.Period == p.from })
	if at < 0 {
		return
	}
	shares := slices.SortedFunc(slices.Values(b.in.Distributions[at].Shares), func(a, b Share) int { return cmp.Compare(a.ID, b.ID) })
	var weights []decimal.Decimal
	for _, s := range shares {
		weights = append(weights, s.Percent.Decimal)
	}
	sponsor := &entries[len(entries)-1]
	amounts := exact.Apportion(exact.Floor0(sponsor.Closing).Truncate(2), append(weights, hundred.Sub(exact.Sum(weights...))))
	for j, s := range shares {
		i := b.index[s.ID]
		transfer(sponsor, &entries[i], amounts[j])
		b.bank.count(b.satellites[i], amounts[j])
	}
	b.checkMassMarket(p)
}

// checkMassMarket notes a mass-market share that is short by more than rounding
// explains: a cent, and half a hundredth of a percent.
func (b *book) checkMassMarket(p *period) {
	has, all := b.bank.toMassMarket, b.bank.toMassMarket.Add(b.bank.toOthers)
	if b.project.Compensation != ValueStack || !all.IsPositive() {
		return
	}
	percent := func(part decimal.Decimal) decimal.Decimal { return exact.Round(exact.MulDiv(part, hundred, all), 2) }
	if percent(has.Add(decimal.New(1, -2))).LessThan(exact.Int(massMarketPercent)) {
		b.noteFor(PartyBank, statement.Review, citeDistribution, fmt.Sprintf(
			"After the distribution of the billing period from %v, mass-market satellites have had %s of the satellites' %s, or %s%%. They must have 60%%.",
			p.from, exact.Dollars(has), exact.Dollars(all), exact.Show(percent(has))))
	}
}
