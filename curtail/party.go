package curtail

import (
	"maps"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/notes"
	"github.com/ratebook-go/ratebook/statement"
)

// ByParty returns one statement for each customer, in order of id. Together they
// hold each line of r once.
//
// A customer's statement has its own levels, rates and working, and the notes
// that bear on it. Of the others it shows nothing, not even their total: a peak's
// working gives only the part of all curtailment that lowered that peak.
func (r Result) ByParty() ([]statement.Statement, error) {
	whole := r.Statement
	if len(whole.Lines) == 0 {
		var l check.List
		l.MissingBecause("statement", "", "has no lines; ByParty needs a result of Settle")
		return nil, l.Err()
	}
	own := map[string]*statement.Statement{}
	for _, line := range whole.Lines {
		s := own[line.Party]
		if s == nil {
			s = &statement.Statement{Title: whole.Title, Edition: whole.Edition, Party: line.Party, Direction: whole.Direction, Readings: whole.Readings}
			own[line.Party] = s
		}
		if line.Code != CodeEnergy {
			line.Working = withoutTotals(line.Working)
		}
		s.Lines = append(s.Lines, line)
	}
	ids := slices.Sorted(maps.Keys(own))
	for _, note := range whole.Notes {
		handOut(note, own, ids)
	}
	statements := make([]statement.Statement, len(ids))
	for i, id := range ids {
		statements[i] = *own[id]
	}
	return statements, nil
}

// withoutTotals returns a peak line's steps, less how the share arose.
func withoutTotals(steps []statement.Step) []statement.Step {
	steps = slices.Clone(steps)
	for i := range steps {
		if step := &steps[i]; step.Label == shareLabel {
			step.Formula, step.Steps = "the load reduction / all customers' initial levels in the peak hour, or zero without any", nil
		} else {
			step.Steps = withoutTotals(step.Steps)
		}
	}
	return steps
}

// handOut gives a note about some customers to each of them, naming it alone, and
// any other note to all.
func handOut(note statement.Note, own map[string]*statement.Statement, all []string) {
	names := note.Parties.Names()
	if len(names) == 0 {
		for _, id := range all {
			own[id].Notes = append(own[id].Notes, note)
		}
		return
	}
	text, listed := strings.CutSuffix(note.Text, notes.About(note.Kind, note.Cite, "", names)[0].Text)
	for _, id := range names {
		if s := own[id]; s != nil && listed {
			s.Notes = append(s.Notes, notes.About(note.Kind, note.Cite, text, []string{id})...)
		} else if s != nil {
			s.Notes = append(s.Notes, statement.Note{Kind: note.Kind, Text: text, Cite: note.Cite, Parties: statement.NewParties(id)})
		}
	}
}
