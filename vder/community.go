package vder

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/statement"
)

// fullWorkingSatellites is the most satellites under whose lines the project's
// working is repeated. Beyond it a line has only its summary and the project's
// credit, and [Result.ByParty] restores the rest from the bank's line.
const fullWorkingSatellites = 10

// A community shares a CDG project's components among its satellites.
type community struct {
	*run
	satellites []*Satellite
	allocation *allocation
}

// A shared is a credit that is about to be shared out.
type shared struct {
	Credit
	// whole is its working, and brief is that without the steps beneath.
	whole statement.Step
	brief []statement.Step
	// of ends a summary that begins with a percentage.
	of string
}

func share(c Credit, label string) *shared {
	s := &shared{Credit: c, of: " of the project's " + exact.Dollars(exact.Cents(c.Amount)) + " credit. " + c.Summary}
	s.brief = []statement.Step{step(label, c.Amount, statement.Dollars, c.Cite)}
	s.whole = derived(label, "", c.Amount, statement.Dollars, c.Cite, c.Working...)
	return s
}

const wholeLabel = "The whole project's credit"

// settle adds the lines of p to the sheet, and enters them in the ledger's
// entries, of which the satellites' come first and the bank's last.
func (c *community) settle(p *period, sheet *sheet, entries []Entry) {
	c.allocation = c.allocate(c.satellites, p, c.allocation)
	whole, mtc := make([]*shared, len(sheet.components)), classCredits{c, p, map[string]*shared{}, nil}
	for i, k := range sheet.components {
		if k.code != CodeMTC {
			whole[i] = share(c.whole(p, k), wholeLabel)
		}
	}
	brief := len(c.satellites) > fullWorkingSatellites
	for i, s := range c.satellites {
		part, entry := c.allocation.satellites[i], &entries[i]
		entry.allocate(part, p.paidKWh)
		for j, k := range sheet.components {
			switch {
			case k.code == CodeMTC && !s.MassMarket:
				sheet.add(j, entry, nothing(citeMTC, "The MTC is only for mass-market satellites."))
			case part.fraction.IsZero():
				sheet.add(j, entry, nothing(citeCrediting, "The satellite has no share of the project in this billing period."))
			case k.code == CodeMTC:
				sheet.add(j, entry, mtc.of(s).part(part, brief))
			case k.code == CodeDRV && s.MassMarket && c.older():
				sheet.add(j, entry, whole[j].withheld(part, brief, entry, "An older project's demand reduction value is not for a mass-market satellite."))
			default:
				sheet.add(j, entry, whole[j].part(part, brief))
			}
		}
	}
	rest, bank := c.allocation.unallocated, &entries[len(entries)-1]
	bank.allocate(rest, p.paidKWh)
	for j, k := range sheet.components {
		switch k.code {
		case CodeMTC:
			sheet.add(j, bank, mtc.unallocated())
		case CodeCommunityCredit:
			sheet.add(j, bank, whole[j].withheld(rest, false, bank, "The Community Credit cannot be banked."))
		default:
			sheet.add(j, bank, whole[j].part(rest, false))
		}
	}
}

func (e *Entry) allocate(part portion, kWh decimal.Decimal) {
	e.Percent, e.InjectedKWh = exact.Given(part.percent), exact.Given(kWh.Mul(part.fraction))
}

// whole prices a component for the whole project. A DRV that nobody can receive
// is priced only to show what is not paid, so its inputs may be lacking.
func (c *community) whole(p *period, k component) Credit {
	before := c.findings
	credit := c.credit(p, k.price)
	if k.code != CodeDRV || !c.older() || !c.allocation.allMassMarket {
		return credit
	}
	if len(c.failed) > len(before.failed) {
		c.findings = before
		return nothing(citeDRV, "An older project's demand reduction value is not for mass-market satellites, and they have the whole project.")
	}
	// No amount rests on what it assumed.
	c.notes = slices.Concat(before.notes, slices.DeleteFunc(c.notes[len(before.notes):], func(n statement.Note) bool { return n.Kind == statement.Review }))
	return credit
}

// part returns a party's part of the credit.
func (s *shared) part(part portion, brief bool) Credit {
	c := s.Credit
	switch {
	case c.Working == nil:
		return c
	case brief:
		c.Working = s.brief
	default:
		c.Working = sharedWorking(s.whole, part)
	}
	if !s.Amount.IsZero() {
		c.Amount, c.Summary = s.Amount.Mul(part.fraction), part.text+s.of
	}
	return c
}

// sharedWorking returns the working of a part of the whole project's credit.
func sharedWorking(whole statement.Step, part portion) []statement.Step {
	amount := whole.Value.Decimal
	return []statement.Step{whole, derived("This account's share", exact.Dollars(amount)+" × "+part.text, amount.Mul(part.fraction), statement.Dollars, whole.Cite)}
}

// withheld returns the zero credit of a part that nobody may receive, and
// records that part in the entry.
func (s *shared) withheld(part portion, brief bool, entry *Entry, why string) Credit {
	c := s.part(part, brief)
	if c.Amount.IsZero() {
		return c
	}
	amount := exact.Cents(c.Amount)
	entry.NotPaid = entry.NotPaid.Add(amount)
	c.Amount, c.Summary = decimal.Decimal{}, "Not paid: "+exact.Dollars(amount)+". "+why+" It would be "+c.Summary
	return c
}

// classCredits are a billing period's MTC, priced for each class that has a share.
type classCredits struct {
	*community
	period  *period
	byClass map[string]*shared
	working []statement.Step
}

func (m *classCredits) of(s *Satellite) *shared {
	credit, ok := m.byClass[s.Class]
	if !ok {
		at := slices.IndexFunc(m.in.Satellites, func(listed Satellite) bool { return listed.ID == s.ID })
		credit = share(m.credit(m.period, mtcOf(s.Class, check.Index("satellites", at)+".class")), wholeLabel+" at the rate of "+s.Class)
		m.byClass[s.Class], m.working = credit, append(m.working, credit.whole)
	}
	return credit
}

// unallocated returns the bank's MTC, which is none, with each class's working.
func (m *classCredits) unallocated() Credit {
	rest := m.allocation.unallocated
	credit := Credit{Cite: citeMTC, Working: m.working, Summary: "Not paid: the MTC of the unallocated " + rest.text + " cannot be banked. It has no service class, and so no rate."}
	if rest.fraction.IsZero() {
		credit.Summary = "No part of the project is unallocated."
	}
	return credit
}
