package vder

import (
	"fmt"

	"github.com/shopspring/decimal"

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
// Rule 40.2.3 and 40.2.5.
func Settle(in Input) (Result, error) {
	var l check.List
	in.checkSatellites(&l)
	in.checkLedger(&l)
	r, err := start(&in, l)
	if err != nil {
		return Result{}, err
	}
	b := r.openBook()
	s := statement.Statement{Direction: statement.ToParty}
	if in.Project.Compensation == PhaseOneNEM {
		s.Title = "National Grid Rule 40: Phase One NEM credits, in kWh"
		r.netMeter(b)
	} else {
		sheet := r.valueStack(b)
		s.Title, s.Lines, s.Figures = "National Grid Rule 40: value stack credits earned", sheet.lines, []statement.Figure{sheet.figure}
		s.Readings = readingTable.InForce(in.Readings)
	}
	if err := r.problems.Err(); err != nil {
		return Result{}, err
	}
	if in.Project.Name != "" {
		s.Title += ", " + in.Project.Name
	}
	r.noteRun()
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
		{CodeEnergy, "Energy", (*run).energy},
		{CodeCapacity, "Capacity", (*run).capacity},
		{CodeEnvironmental, "Environmental", (*run).environmental},
		{CodeDRV, "DRV", (*run).drv},
	}
	unless := func(why string, cite rule.Cite, k component) {
		if why == "" {
			list = append(list, k)
		} else {
			r.note(statement.Remark, cite, why)
		}
	}
	unless(r.project.withoutLSRV(), citeLSRV, component{CodeLSRV, "LSRV", (*run).lsrv})
	unless(r.project.withoutMTC(), citeMTC, component{CodeMTC, "MTC", (*run).ownMTC})
	unless(r.project.withoutCommunityCredit(), citeCommunityCredit, component{CodeCommunityCredit, "Community Credit", (*run).communityCredit})
	return list
}

func (r *run) valueStack(b *book) *sheet {
	var c *community
	parties := 1
	if r.project.Kind == CDG {
		c, parties = r.community(b.satellites), len(b.satellites)+1
	}
	sheet := newSheet(r.components(), len(r.periods), parties)
	for i := range r.periods {
		p, entries := &r.periods[i], b.open(&r.periods[i])
		sheet.turnTo(p)
		if c != nil {
			c.settle(p, sheet, entries)
		} else {
			for j, k := range sheet.components {
				sheet.add(j, &entries[0], r.credit(p, k.price))
			}
		}
		b.close(p, entries)
	}
	return sheet
}

// A sheet collects a statement's lines, and their sums by period and component.
type sheet struct {
	components []component
	lines      []statement.Line
	figure     statement.Figure
}

func newSheet(components []component, periods, parties int) *sheet {
	s := &sheet{components: components, lines: make([]statement.Line, 0, periods*parties*len(components))}
	s.figure = statement.Figure{Kind: statement.StackedBars, Title: "The value stack by month", Axis: periodAxis, Unit: statement.Dollars}
	for _, k := range components {
		s.figure.Series = append(s.figure.Series, statement.Series{Name: k.name, Values: make([]decimal.Decimal, periods)})
	}
	return s
}

const periodAxis = "Billing period from"

func (s *sheet) turnTo(p *period) { s.figure.Labels = append(s.figure.Labels, p.label) }

// add rounds a party's credit for one component of the current period, and adds
// it to the lines and to the party's entry.
func (s *sheet) add(component int, entry *Entry, c Credit) {
	i, amount := len(s.figure.Labels)-1, noCents
	if !c.Amount.IsZero() {
		amount = exact.Cents(c.Amount)
	}
	s.lines = append(s.lines, statement.Line{
		Period: statement.Period(s.figure.Labels[i]), Party: entry.Party, Code: s.components[component].code,
		Amount: amount, Cite: c.Cite, Summary: c.Summary, Working: c.Working,
	})
	exact.AddTo(&s.figure.Series[component].Values[i], amount)
	exact.AddTo(&entry.Earned, amount)
}

var noCents = decimal.New(0, -2)

// noteRun notes what was estimated, left unchecked or not used.
func (r *run) noteRun() {
	in, span := r.in, r.span()
	r.noteEstimates("meter", r.export, span)
	r.noteEstimates("lbmp", in.LBMP, span)
	r.noteEstimates("storage_meter", in.StorageMeter, span)
	r.noteUnchecked()
	r.noteUnused()
	if !r.term.until.After(r.periods[len(r.periods)-1].until) {
		r.note(statement.Remark, r.term.endCite, fmt.Sprintf("The term ended on %v, and unused credits were forfeited. Later injections fall under the tariff then in effect.", r.term.until))
	}
}
