package vder

import (
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// The codes of a statement's lines, one for each component.
const (
	CodeEnergy          statement.Code = "energy"
	CodeCapacity        statement.Code = "capacity"
	CodeEnvironmental   statement.Code = "environmental"
	CodeDRV             statement.Code = "drv"
	CodeLSRV            statement.Code = "lsrv"
	CodeMTC             statement.Code = "mtc"
	CodeCommunityCredit statement.Code = "community-credit"
)

// The components' names in words.
const (
	nameEnergy          = "Energy"
	nameEnvironmental   = "Environmental value"
	nameDRV             = "Demand reduction value"
	nameLSRV            = "Locational system relief value"
	nameMTC             = "Market Transition Credit"
	nameCommunityCredit = "Community Credit"
)

// The parties that are not satellites.
const (
	// PartyHost is the account at the meter of an on-site or RNM project.
	PartyHost = "host"
	// PartyBank is the credits that a CDG project's sponsor holds.
	PartyBank = "bank"
)

// A Result is a settled run of billing periods.
type Result struct {
	// Statement's lines are the credits earned, before any is applied to a bill.
	// A share that nobody may receive is a line of zero that says so.
	Statement statement.Statement
	// Ledger follows those credits to the bills, the bank and forfeiture.
	Ledger Ledger
	// State goes into the run that begins on the last read date.
	State State
}

// Settle credits a project for each billing period. Under the value stack it
// sums the components, shares them among a CDG project's satellites, and applies
// them to any bills that were given.
//
// Under Phase One NEM credits are kWh, so the statement has no lines and the
// result is the ledger; see [CheckPhaseOneNEM].
//
// Rule 40.2.3, and 40.2.5 on leaf 220.8.
func Settle(in Input) (Result, error) {
	var l check.List
	in.checkSatellites(&l)
	in.checkLedger(&l)
	r, err := start(&in, l)
	if err != nil {
		return Result{}, err
	}
	b := r.openBook()
	s := r.head()
	if in.Project.Compensation == PhaseOneNEM {
		r.netMeter(b)
	} else {
		sheet := r.valueStack(b)
		s.Lines, s.Figures = sheet.lines, []statement.Figure{sheet.figure}
	}
	if err := r.problems.Err(); err != nil {
		return Result{}, err
	}
	r.noteRun()
	b.noteSavings()
	b.noteBalances()
	s.Figures, s.Notes = append(s.Figures, b.figure()), r.notes
	return Result{Statement: s, Ledger: b.ledger, State: b.state()}, nil
}

// A component is one layer of the value stack.
type component struct {
	code  statement.Code
	name  string
	price pricer
}

// components returns those that a project of this kind, place and vintage has,
// and notes why it lacks the others.
func (r *run) components() []component {
	list := []component{
		{CodeEnergy, nameEnergy, (*run).energy},
		{CodeCapacity, "Capacity", (*run).capacity},
		{CodeEnvironmental, nameEnvironmental, (*run).environmental},
		{CodeDRV, nameDRV, (*run).drv},
	}
	unless := func(why string, cite rule.Cite, k component) {
		if why == "" {
			list = append(list, k)
		} else {
			r.note(statement.Remark, cite, why)
		}
	}
	unless(r.project.withoutLSRV(), citeLSRV, component{CodeLSRV, nameLSRV, (*run).lsrv})
	unless(r.withoutMTC(), citeMTC, component{CodeMTC, nameMTC, mtcOf(r.project.Class, "project.class")})
	unless(r.withoutCommunityCredit(), citeCommunityCredit, component{CodeCommunityCredit, nameCommunityCredit, (*run).communityCredit})
	return list
}

func (r *run) valueStack(b *book) *sheet {
	var c *community
	parties := 1
	if r.project.Kind == CDG {
		c, parties = &community{run: r, satellites: b.satellites}, len(b.satellites)+1
	}
	sheet := newSheet(r.components(), len(r.periods), parties)
	for i := range r.periods {
		p, entries := &r.periods[i], b.open(&r.periods[i])
		sheet.period = p
		if c != nil {
			c.settle(p, sheet, entries)
		} else {
			for j, k := range sheet.components {
				sheet.add(j, &entries[0], r.credit(p, k.price))
			}
			entries[0].InjectedKWh = exact.Given(p.paidKWh)
		}
		sheet.sumPeriod()
		b.close(p, entries)
	}
	return sheet
}
