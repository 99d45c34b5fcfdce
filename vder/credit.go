package vder

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// A Credit is one component of the value stack for a whole project in one
// billing period, before it is shared among satellites or rounded.
//
// Where a term, a lock, an election or a rate changes inside the period, the
// days on each side are priced apart. An amount by the month is paid once in a
// billing period, and is then divided by days.
type Credit struct {
	// Period is the billing period's first day.
	Period calendar.Date
	// Amount is in dollars.
	Amount decimal.Decimal
	Cite   rule.Cite
	// Summary says how the amount arose, or why it is zero.
	Summary string
	Working []statement.Step
}

// A pricer prices one component on as much of a stretch as it can in one go,
// and shortens the stretch to that.
type pricer func(*run, *stretch) Credit

// credits returns one component for each billing period.
func credits(in *Input, price pricer) ([]Credit, error) {
	r, err := startValueStack(in)
	if err != nil {
		return nil, err
	}
	list := make([]Credit, len(r.periods))
	for i := range r.periods {
		list[i] = r.credit(&r.periods[i], price)
	}
	if err := r.problems.Err(); err != nil {
		return nil, err
	}
	return list, nil
}

// credit prices a billing period, stretch by stretch.
func (r *run) credit(p *period, price pricer) Credit {
	total := Credit{Period: p.from}
	for s := (stretch{p, p.from, p.until}); s.from != p.until; s = (stretch{p, s.until, p.until}) {
		part := r.inTerm(&s, price)
		if s.whole() {
			part.Period = p.from
			return part
		}
		if total.Amount.IsZero() {
			total.Cite = part.Cite
		}
		total.Amount = total.Amount.Add(part.Amount)
		days := fmt.Sprintf("%v through %v", s.from, s.until.AddDays(-1))
		if total.Summary != "" {
			total.Summary += " "
		}
		total.Summary += days + ": " + part.Summary
		total.Working = append(total.Working, statement.Step{
			Label: days, Value: exact.Given(part.Amount), Unit: statement.Dollars, Cite: part.Cite, Steps: part.Working,
		})
	}
	return total
}

func (r *run) inTerm(s *stretch, price pricer) Credit {
	switch {
	case s.period.from.Before(firstValueStackDay):
		return nothing(citeFirstCycle, "The value stack begins with the first full billing cycle from 1 November 2017.")
	case r.in.Readings.FirstCycle == FirstCycleOfProject && s.period.from.Before(r.term.from):
		return nothing(citeFirstCycle, "Nothing is earned before the project's first full billing cycle from "+r.term.from.String()+".")
	case s.before(r.term.from):
		return nothing(r.term.cite, "Nothing is earned before "+r.term.awaiting+", on "+r.term.from.String()+".")
	case !s.before(r.term.until):
		return nothing(citeTerm, "The 25-year term ended on "+r.term.until.String()+".")
	}
	return price(r, s)
}

func nothing(cite rule.Cite, why string) Credit { return Credit{Cite: cite, Summary: why} }

func step(label string, value decimal.Decimal, unit statement.Unit, cite rule.Cite) statement.Step {
	return statement.Step{Label: label, Value: exact.Given(value), Unit: unit, Cite: cite}
}

func derived(label, formula string, value decimal.Decimal, unit statement.Unit, cite rule.Cite, from ...statement.Step) statement.Step {
	return statement.Step{Label: label, Formula: formula, Value: exact.Given(value), Unit: unit, Cite: cite, Steps: from}
}

// worked returns the credit that formula gives from the figures.
func worked(cite rule.Cite, what, formula string, amount decimal.Decimal, figures ...statement.Step) Credit {
	return Credit{
		Amount: amount, Cite: cite, Summary: what + ": " + formula + ".",
		Working: []statement.Step{derived(what, formula, amount, statement.Dollars, cite, figures...)},
	}
}

// perKWh returns the credit of energy at a rate.
func perKWh(cite rule.Cite, what string, kWh quantity, rateLabel string, rate decimal.Decimal) Credit {
	unit := " kWh × "
	if kWh.Cite == citeHybridC || kWh.Cite == citeHybridD {
		unit = " kWh after hybrid netting × "
	}
	formula := exact.Show(kWh.Value.Decimal) + unit + exact.Dollars(rate) + "/kWh"
	return worked(cite, what, formula, kWh.Value.Decimal.Mul(rate), kWh, step(rateLabel, rate, statement.DollarsPerKWh, cite))
}

// A billing period of fewer or more days than these is not plainly a month.
const shortestMonth, longestMonth = 25, 35

// perKWMonth returns the credit of kW at a monthly or yearly rate, for the days of s.
func (r *run) perKWMonth(s *stretch, cite rule.Cite, what string, kW, rate quantity) Credit {
	amount, divisor := kW.Value.Decimal.Mul(rate.Value.Decimal), 1
	formula := exact.Show(kW.Value.Decimal) + " kW × " + showRate(rate)
	if rate.Unit == statement.DollarsPerKWYear {
		divisor, formula = monthsPerYear, formula+" ÷ 12 months"
	}
	days := s.period.until.Sub(s.period.from)
	if !s.whole() {
		part := s.until.Sub(s.from)
		amount, divisor = amount.Mul(exact.Int(part)), divisor*days
		formula += " × " + strconv.Itoa(part) + "/" + strconv.Itoa(days) + " days"
	}
	if days < shortestMonth || days > longestMonth {
		r.review(cite, fmt.Sprintf("The billing period from %v has %d days, and was paid as one month.", s.period.from, days))
	}
	return worked(cite, what, formula, exact.DivInt(amount, divisor), kW, rate)
}

// showRate writes a rate with its unit, as "$2.50/kW-month".
func showRate(rate quantity) string {
	return exact.Dollars(rate.Value.Decimal) + strings.TrimPrefix(string(rate.Unit), "$")
}

const injectedLabel = "Net hourly injections"

// injected returns the net hourly injections of s.
func (r *run) injected(s *stretch) quantity {
	if s.whole() && s.period.injected.Value.Valid {
		return s.period.injected
	}
	q := step(injectedLabel, r.metered(r.injections.Sum(s.span())), statement.KWh, citeCrediting)
	if s.whole() {
		s.period.injected = q
	}
	return q
}
