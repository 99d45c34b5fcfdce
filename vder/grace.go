package vder

import (
	"cmp"
	"fmt"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// Retained is what a CDG sponsor's bank held at the end of one annual period and
// has not yet distributed. It is forfeited two years later.
//
// An annual period, and a grace period, ends with the first read on or after its
// anniversary. The amount forfeited is the bank's lowest balance in the grace
// period. Grace periods overlap, and credits that one has forfeited are taken
// off the lowest balance of the next, so that every credit has its two years
// ([Readings.Forfeiture]). A forfeiture is noted for review, and so is one that
// falls due within three billing periods of the run's end.
//
// A sponsor may retain only what could not practicably offset the satellites'
// last bills of the annual period. That is a judgment, so the statement notes
// any shortfall for review and forfeits nothing for it.
//
// Rule 40.2.5.v and vi (leaf 220.8), and 40.1.6.d and e.
type Retained struct {
	// GraceEnds is the anniversary on which Lowest is forfeited.
	GraceEnds calendar.Date
	// Lowest is the bank's lowest balance in the grace period so far.
	Lowest decimal.Decimal
}

// age forfeits what the bank has held too long, and starts the grace period of
// an annual period that ends in p.
func (b *book) age(p *period, entries []Entry) {
	sponsor := &entries[len(entries)-1]
	var forfeited decimal.Decimal
	var still []Retained
	balance := exact.Floor0(sponsor.Closing)
	for _, held := range b.bank.retained {
		if b.in.Readings.Forfeiture == ForfeitAged {
			held.Lowest = held.Lowest.Sub(forfeited)
		}
		held.Lowest = decimal.Min(held.Lowest, balance.Sub(forfeited))
		switch {
		case !held.Lowest.IsPositive():
		case held.GraceEnds.After(p.until):
			still = append(still, held)
		default:
			forfeited = forfeited.Add(held.Lowest)
		}
	}
	if sponsor.forfeit(forfeited); forfeited.IsPositive() {
		b.noteFor(PartyBank, statement.Review, b.forfeitureCite(), fmt.Sprintf("The bank forfeited %s on %v, having held it through a grace period of two years.", b.show(forfeited), p.until))
	}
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

func (b *book) forfeitureCite() rule.Cite {
	if b.project.Compensation == PhaseOneNEM {
		return citeNEMForfeiture
	}
	return citeForfeiture
}

// warnOfGraceEnding notes the first grace period, if it ends by day.
func (b *book) warnOfGraceEnding(day calendar.Date) {
	if held := b.bank.retained; len(held) > 0 && !held[0].GraceEnds.After(day) {
		b.noteFor(PartyBank, statement.Review, b.forfeitureCite(), fmt.Sprintf("The bank will forfeit up to %s with the first read on or after %v, unless it distributes its balance first.",
			b.show(held[0].Lowest), held[0].GraceEnds))
	}
}

// checkRetention notes whether the satellites' last bills of an annual period
// were offset in full.
func (b *book) checkRetention(p *period, entries []Entry) {
	cite, show := citeRetention, b.show
	if b.project.Compensation == PhaseOneNEM {
		cite = citeNEMRetention
	}
	var unpaid decimal.Decimal
	allBilled := true
	for _, e := range entries[:len(b.satellites)] {
		unpaid, allBilled = unpaid.Add(e.unpaid()), allBilled && e.Billed.Valid
	}
	retained := fmt.Sprintf("The bank retained %s when an annual period closed on %v", show(entries[len(entries)-1].Closing), p.until)
	if unpaid.IsPositive() {
		b.noteFor(PartyBank, statement.Review, cite, retained+", while "+show(unpaid)+" of the satellites' last bills was not offset. It may retain only what it could not practicably distribute.")
	} else if !allBilled {
		b.noteFor(PartyBank, statement.NotChecked, cite, retained+". That it first offset the satellites' last bills was not checked: not all were given.")
	}
}
