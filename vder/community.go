package vder

import (
	"maps"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/statement"
)

// fullWorkingSatellites is the most satellites under whose lines the project's
// working is repeated. Beyond it the working stands once, under the bank's line.
const fullWorkingSatellites = 10

// A community shares a CDG project's components among its satellites.
type community struct {
	*run
	satellites []*Satellite
	classes    []string // of the satellites that earn the MTC
	allocation *allocation
}

func (r *run) community(satellites []*Satellite) *community {
	c, classes := &community{run: r, satellites: satellites}, map[string]bool{}
	for i, s := range r.in.Satellites {
		switch {
		case !s.MassMarket || r.project.withoutMTC() != "":
		case s.Class == "":
			r.missing(check.Index("satellites", i)+".class", citeMTC, "is required to pick a mass-market satellite's MTC rate")
		default:
			classes[s.Class] = true
		}
	}
	c.classes = slices.Sorted(maps.Keys(classes))
	return c
}

// A shared is a credit that is about to be shared out.
type shared struct {
	Credit
	dollars string
}

func share(c Credit) shared { return shared{c, exact.Dollars(c.Amount)} }

// settle adds the lines of p to the sheet, and enters them in the ledger's
// entries, of which the satellites' come first and the bank's last.
func (c *community) settle(p *period, sheet *sheet, entries []Entry) {
	c.allocation = c.allocate(c.satellites, p, c.allocation)
	whole, byClass := make([]shared, len(sheet.components)), make(map[string]shared, len(c.classes))
	for i, k := range sheet.components {
		if k.code != CodeMTC {
			whole[i] = share(c.whole(p, k))
		}
	}
	for _, class := range c.classes {
		byClass[class] = share(c.credit(p, mtcOf(class)))
	}
	brief := len(c.satellites) > fullWorkingSatellites
	for i, s := range c.satellites {
		part, entry := c.allocation.satellites[i], &entries[i]
		for j, k := range sheet.components {
			switch {
			case k.code == CodeMTC && s.MassMarket:
				sheet.add(j, entry, byClass[s.Class].of(part, brief))
			case k.code == CodeMTC:
				sheet.add(j, entry, nothing(citeMTC, "The MTC is only for mass-market satellites."))
			case k.code == CodeDRV && s.MassMarket && c.project.older():
				sheet.add(j, entry, whole[j].withheld(part, brief, entry, "An older project's DRV is not for a mass-market satellite."))
			default:
				sheet.add(j, entry, whole[j].of(part, brief))
			}
		}
	}
	rest, bank := c.allocation.unallocated, &entries[len(entries)-1]
	for j, k := range sheet.components {
		switch k.code {
		case CodeMTC:
			sheet.add(j, bank, c.unallocatedMTC(byClass))
		case CodeCommunityCredit:
			sheet.add(j, bank, whole[j].withheld(rest, false, bank, "The Community Credit cannot be banked."))
		default:
			sheet.add(j, bank, whole[j].of(rest, false))
		}
	}
}

// whole prices a component for the whole project. A DRV that nobody can receive
// is priced only to show what is not paid, so its inputs may be lacking.
func (c *community) whole(p *period, k component) Credit {
	before := c.findings
	credit := c.credit(p, k.price)
	if k.code == CodeDRV && c.project.older() && c.allocation.allMassMarket && len(c.failed) > len(before.failed) {
		c.findings = before
		return nothing(citeDRV, "An older project's DRV is not for mass-market satellites, and they have the whole project.")
	}
	return credit
}

// of returns a party's part of the credit.
func (s shared) of(part portion, brief bool) Credit {
	c := s.Credit
	if brief {
		c.Working = nil
	}
	if s.Amount.IsZero() {
		return c
	}
	c.Amount = s.Amount.Mul(part.fraction)
	if brief {
		c.Summary = part.text + " of the project's " + s.dollars + " (see the bank's line)."
		return c
	}
	c.Summary = part.text + " of the project's " + s.dollars + " credit. " + s.Summary
	c.Working = []statement.Step{derived("Share of the project", s.dollars+" × "+part.text, c.Amount, statement.Dollars, s.Cite, s.Working...)}
	return c
}

// withheld returns the zero credit of a part that nobody may receive, and
// records that part in the entry.
func (s shared) withheld(part portion, brief bool, entry *Entry, why string) Credit {
	c := s.of(part, brief)
	if c.Amount.IsZero() {
		return c
	}
	amount := exact.Cents(c.Amount)
	entry.NotPaid = entry.NotPaid.Add(amount)
	c.Amount, c.Summary = decimal.Decimal{}, "Not paid: "+exact.Dollars(amount)+", which is "+part.text+" of the project's "+s.dollars+" credit. "+why
	return c
}

// unallocatedMTC returns the bank's MTC, which is none, with each class's working.
func (c *community) unallocatedMTC(byClass map[string]shared) Credit {
	credit := nothing(citeMTC, "Not paid: the MTC of the unallocated "+c.allocation.unallocated.text+" cannot be banked. It has no service class, and so no rate.")
	if c.allocation.unallocated.fraction.IsZero() {
		credit.Summary = "No part of the project is unallocated."
	}
	for _, class := range c.classes {
		credit.Working = append(credit.Working, byClass[class].Working...)
	}
	return credit
}
