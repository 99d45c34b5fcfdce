package vder

import (
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/notes"
	"github.com/ratebook-go/ratebook/statement"
)

// ByParty returns a statement for each account of the ledger, in the ledger's
// order. Each stands alone: the account's lines with all their working, its share
// of the project's kWh, and its balance from opening to closing. It has no other
// account's name or figures. The statements' lines add up to the whole.
//
// A note about accounts goes to each, with only its own name. Of those about the project, a
// satellite gets the ones for review and about estimates, and the host or the bank
// gets all.
//
// To show adjustments as lines too, [statement.Statement.Add] them to r.Statement
// first.
func (r Result) ByParty() ([]statement.Statement, error) {
	var l check.List
	l.Add("statement", "", r.Statement.Validate())
	l.Add("ledger", "", r.Ledger.check())
	if err := l.Err(); err != nil {
		return nil, err
	}
	var list []statement.Statement
	at := map[string]int{}
	of := func(party string) *statement.Statement {
		if _, ok := at[party]; !ok {
			s := r.Statement
			at[party], list = len(list), append(list, statement.Statement{Title: s.Title, Edition: s.Edition, Party: party, Direction: s.Direction, Readings: s.Readings})
		}
		return &list[at[party]]
	}
	percents := make(map[accountPeriod]decimal.Decimal, len(r.Ledger.Entries))
	for i := range r.Ledger.Entries {
		e := &r.Ledger.Entries[i]
		s, balance := of(e.Party), e.balance(r.Ledger.Unit)
		s.Balances, percents[accountPeriod{e.Party, balance.Period}] = append(s.Balances, balance), e.Percent.Decimal
		e.addShare(s)
	}
	workings := projectWorkings(r.Statement.Lines)
	for _, line := range r.Statement.Lines {
		if percent, ok := percents[accountPeriod{line.Party, line.Period}]; ok && len(line.Working) == 1 {
			if whole, ok := workings[workingKey{line.Period, line.Code, line.Working[0].Label}]; ok && line.Party != PartyBank {
				line.Working = sharedWorking(whole, portionOf(percent))
			}
		}
		s := of(line.Party)
		s.Lines = append(s.Lines, line)
	}
	for _, n := range r.Statement.Notes {
		names := n.Parties.Names()
		if len(names) == 0 {
			addGeneralNote(list, n)
		}
		for i, own := range ownNotes(n, names) {
			s := of(names[i])
			s.Notes = append(s.Notes, own)
		}
	}
	return list, nil
}

// ownNotes returns, for each of a note's names, a copy that has no other name.
func ownNotes(n statement.Note, names []string) []statement.Note {
	if len(names) < 2 {
		return slices.Repeat([]statement.Note{n}, len(names))
	}
	text, listed := strings.CutSuffix(n.Text, notes.About(n.Kind, "", "", names)[0].Text)
	if !listed {
		text = "A note on the whole project's statement concerns"
	}
	var copies []statement.Note
	for _, name := range names {
		copies = append(copies, notes.About(n.Kind, n.Cite, text, []string{name})...)
	}
	return copies
}

type accountPeriod struct {
	party  string
	period statement.Period
}

type workingKey struct {
	period statement.Period
	code   statement.Code
	label  string
}

// projectWorkings finds the whole project's credits under the bank's lines.
func projectWorkings(lines []statement.Line) map[workingKey]statement.Step {
	found := map[workingKey]statement.Step{}
	for _, line := range lines {
		if line.Party == PartyBank {
			for _, s := range line.Working {
				found[workingKey{line.Period, line.Code, s.Label}] = s
			}
		}
	}
	return found
}

func addGeneralNote(list []statement.Statement, n statement.Note) {
	for i := range list {
		if s := &list[i]; n.Kind == statement.Review || n.Kind == statement.Estimated || s.Party == PartyBank || s.Party == PartyHost {
			s.Notes = append(s.Notes, n)
		}
	}
}

// addShare adds the entry's kWh to the figure of its account's statement.
func (e *Entry) addShare(s *statement.Statement) {
	if !e.InjectedKWh.Valid {
		return
	}
	if s.Figures == nil {
		s.Figures = []statement.Figure{{
			Title: "The project's net injections that were credited to this account", Axis: periodAxis, Unit: statement.KWh, Series: []statement.Series{{Name: "Net injections"}},
		}}
	}
	f := &s.Figures[0]
	f.Labels, f.Series[0].Values = append(f.Labels, e.Period.String()), append(f.Series[0].Values, e.InjectedKWh.Decimal)
}

// balance returns the entry as a statement shows it.
func (e *Entry) balance(unit statement.Unit) statement.Balance {
	transferred := "Received from the project"
	switch {
	case e.Party == PartyBank || e.Party == PartyHost:
		transferred = "Transferred between the project and its satellites"
	case e.Transferred.IsNegative():
		transferred = "Returned to the project's bank"
	}
	const applied = "Applied to the bill"
	moves := slices.DeleteFunc([]statement.Move{
		{Label: "Adjustments of earlier billing periods", Amount: e.Adjusted},
		{Label: transferred, Amount: e.Transferred},
		{Label: applied, Amount: e.split().Sub(e.Applied)},
		{Label: applied + ": the member's savings", Amount: e.NetCredit.Neg()},
		{Label: applied + ": paid to the sponsor", Amount: e.SponsorPayment.Neg()},
		{Label: applied + ": the utility's fee", Amount: e.UtilityFee.Neg()},
		{Label: "Forfeited", Amount: e.Forfeited.Neg()},
	}, func(m statement.Move) bool { return m.Amount.IsZero() })
	return statement.Balance{
		Period: statement.Period(e.Period.String()), Unit: unit, Opening: e.Opening, Closing: e.Closing,
		Moves: slices.Concat([]statement.Move{{Label: "Credits earned", Amount: e.Earned}}, moves),
	}
}

// split returns what net crediting shared out: all that was applied, or nothing.
func (e *Entry) split() decimal.Decimal {
	return exact.Sum(e.NetCredit, e.SponsorPayment, e.UtilityFee)
}
