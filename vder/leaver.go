package vder

import (
	"fmt"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/statement"
)

// A Leaver returns the unused credits of a CDG project's former satellite to the
// bank, at the end of a billing period and after its last bill. A balance owing
// stays with the account. The account may still be listed as a [Satellite], with a
// percentage of zero from then on; only if it is do the credits returned come off
// the sums that the 60% of a [Distribution] is tested on. One that keeps a
// percentage in the run's next billing period earns it, with a note for review.
//
// Rule 40 does not say what becomes of a leaver's credits, so they move only on
// request. Until then each statement notes them for review.
type Leaver struct {
	// Period is the billing period's first day.
	Period calendar.Date `json:"period"`
	Party  string        `json:"party"`
}

func (in *Input) checkLeavers(l *check.List, known ledgerKeys) {
	if in.Project.Kind != CDG && len(in.Leavers) > 0 {
		l.Invalid("leavers", citeDistribution, "only a CDG project has a bank")
		return
	}
	for i, leaver := range in.Leavers {
		field := check.Index("leavers", i)
		known.checkPeriod(l, field+".period", leaver.Period)
		if !known.billable[leaver.Party] {
			l.Invalid(field+".party", "", fmt.Sprintf("%.40q is not a satellite, and has no balance in the state", leaver.Party))
		}
	}
}

// takeBack returns to the bank the credits of those who leave in p.
func (b *book) takeBack(p *period, entries []Entry) {
	for _, leaver := range b.in.Leavers {
		if i := b.index[leaver.Party]; leaver.Period == p.from {
			amount := exact.Floor0(entries[i].Closing)
			transfer(&entries[i], &entries[len(entries)-1], amount)
			if i < len(b.satellites) {
				b.bank.count(b.satellites[i], amount.Neg())
				b.noteShareKept(b.satellites[i], p)
			}
		}
	}
}

// noteShareKept notes a leaver of p that has a percentage in the next billing period.
func (b *book) noteShareKept(s *Satellite, p *period) {
	if percent := s.percentOn(p.until); percent.IsPositive() && p.until.Before(b.periods[len(b.periods)-1].until) {
		b.noteFor(s.ID, statement.Review, citeDistribution, fmt.Sprintf("The account %s left, but still earns %s%% of the project from %v. "+
			"If it should not, give it a percentage of zero in percent_changes.", s.ID, exact.Show(percent), p.until))
	}
}
