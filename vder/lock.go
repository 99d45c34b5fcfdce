package vder

import (
	"fmt"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/rule"
)

// lockDay returns the day whose amounts a project's locked rates keep, and the
// label of such a rate.
func (p *Project) lockDay() (calendar.Date, string) {
	if day := p.optIn(); !day.IsZero() {
		return day, "Rate, fixed as of the opt-in"
	}
	return p.EligibilityDate, "Rate, fixed as of the eligibility date"
}

// A lock fixes a rate until an anniversary of interconnection. After that the
// rate follows the filed one, unless it resets: it is then fixed once more.
type lock struct {
	until  calendar.Date
	rate   namedRate
	cite   rule.Cite
	resets bool
}

func (r *run) lock(rate namedRate, years int, cite rule.Cite) lock {
	return lock{until: r.project.InterconnectionDate.AddYears(years), rate: rate, cite: cite}
}

// holds reports whether the lock holds on s, which it shortens to days of one
// amount.
func (k lock) holds(s *stretch) bool {
	if s.before(k.until) {
		return true
	}
	if !k.resets {
		s.atOneAmount(k.rate.Rate)
	}
	return false
}

// lockedRate returns the amount for s, on which k.holds has been called, and
// says why it applies.
func (r *run) lockedRate(k lock, s *stretch) (decimal.Decimal, string) {
	day, label := r.project.lockDay()
	if s.from.Before(k.until) || k.resets && !day.Before(k.until) {
		return r.rateOn(k.rate, day, k.cite), label
	}
	if k.rate.given() && day.Before(k.until) && !k.rate.Rate[len(k.rate.Rate)-1].From.After(day) {
		r.review(k.cite, fmt.Sprintf("The lock on %s ended on %v. It lists no amount after the locked one, which was taken to be still in effect.", k.rate.field, k.until))
	}
	if k.resets {
		return r.rateOn(k.rate, k.until, k.cite), "Rate, reset when the lock ended on " + k.until.String()
	}
	return r.rateOn(k.rate, s.from, k.cite), "Rate in effect, the lock having ended on " + k.until.String()
}
