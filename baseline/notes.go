package baseline

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/notes"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// doubts are what a person should know of an account's relief. Each text follows
// the event's name, and the accounts follow it.
var doubts = [...]struct {
	kind    statement.NoteKind
	text    string
	applies func(*AccountRelief) bool
}{
	{statement.Review, "these accounts could not be measured, and count as giving no relief",
		func(a *AccountRelief) bool { return a.Unmeasured != "" }},
	{statement.Review, "a day was dropped for missing data from the baseline of these accounts",
		func(a *AccountRelief) bool {
			return slices.ContainsFunc(a.Baseline.Dropped, func(d Dropped) bool { return d.Reason == MissingData })
		}},
	{statement.Review, "the method keeps a day on which load was curtailed, which may lower the baseline of these accounts",
		func(a *AccountRelief) bool {
			return slices.ContainsFunc(a.Baseline.Candidates, func(c Candidate) bool { return c.Curtailed })
		}},
	{statement.Review, "load was curtailed in the usual hours of the weather adjustment, so earlier hours were compared for these accounts",
		weather(func(w *Adjustment) bool { return w.Moved })},
	{statement.Review, "the weather adjustment compares hours in which load was curtailed, which may lower the baseline of these accounts",
		weather(func(w *Adjustment) bool { return w.Curtailed && !w.Moved })},
	{statement.Review, "the weather adjustment may rest on curtailed load, since other_event_days has that day and other_events does not give the hours, for these accounts",
		weather(func(w *Adjustment) bool { return w.Doubtful })},
	{statement.Review, "the weather factor hit a bound, so the company may revise the baseline of these accounts",
		weather(func(w *Adjustment) bool { return w.Bounded })},
	{statement.Estimated, "the relief of these accounts rests on estimated values",
		func(a *AccountRelief) bool { return a.Estimated }},
}

func weather(test func(*Adjustment) bool) func(*AccountRelief) bool {
	return func(a *AccountRelief) bool { return a.Baseline.Weather != nil && test(a.Baseline.Weather) }
}

// Notes returns what a statement must say of r. A note for review names the
// accounts that were not measured, that lost a baseline day to missing data, whose
// baseline met curtailed load, or whose adjustment hit a bound. Another names
// those that rest on estimates. An ordinary event has none.
//
// Each text opens with "In the " and name, such as "test of 2012-07-18", and has
// the clause cite.
func (r Relief) Notes(name string, cite rule.Cite) []statement.Note {
	var list []statement.Note
	for _, doubt := range doubts {
		var ids []string
		for i := range r.Accounts {
			if a := &r.Accounts[i]; doubt.applies(a) {
				ids = append(ids, a.ID)
			}
		}
		if ids != nil {
			list = append(list, notes.About(doubt.kind, cite, "In the "+name+" "+doubt.text, ids)...)
		}
	}
	return list
}
