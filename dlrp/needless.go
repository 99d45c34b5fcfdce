package dlrp

import (
	"slices"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/performance"
)

// relief measures the events that were asked, which called holds as they are
// scheduled. An account that cannot be measured is no error where no amount depends
// on its relief.
func (n *network) relief(asked []Event, called []performance.Event) ([]performance.Measured, error) {
	rules := n.rules(n.schedule)
	measured, err := performance.Measure(n.roster, called, rules)
	if err == nil || n.Unmeasured == baseline.ZeroRelief {
		return measured, err
	}
	rules.Baseline.Unmeasured = baseline.ZeroRelief
	measured, other := performance.Measure(n.roster, called, rules)
	if other != nil {
		return nil, err
	}
	for i, m := range measured {
		needed := func(a baseline.AccountRelief) bool { return a.Unmeasured != "" && !n.unpayable(a.ID, m.Event) }
		if slices.ContainsFunc(m.Accounts, needed) && !n.superseded(i, asked, measured) {
			return nil, err
		}
	}
	return measured, nil
}

// unpayable reports a volunteer's account whose every hour of an event another
// program pays for.
func (n *network) unpayable(id string, e baseline.Event) bool {
	for hour := range e.Span().Hours() {
		if _, barred := n.accounts[id].excluded(hour, fullFactor); !barred {
			return false
		}
	}
	return n.Program == Voluntary
}

// superseded reports that event i is before From, can earn no Bonus Period, and sets
// a factor that a later month replaces by From for every account that has joined
// by then.
func (n *network) superseded(i int, asked []Event, measured []performance.Measured) bool {
	if !n.binding(asked[i]) {
		return false
	}
	for j, later := range measured {
		if month := later.Called.Month(); !month.After(measured[i].Called.Month()) || month.After(n.From) || later.Event.Hours == 0 || !n.binding(asked[j]) {
			continue
		}
		stay := idsOf(contractsOf(later.Contracts))
		if !slices.ContainsFunc(n.Accounts, func(a Account) bool { return !stay[a.ID] && !a.From.After(n.From.Last()) }) {
			return true
		}
	}
	return false
}

// binding reports a test, or an event that is surely among its summer's first six.
func (n *network) binding(e Event) bool {
	before := 0
	for _, other := range n.schedule.All() {
		if other.Kind != Test.String() && other.Start.Before(e.Start) && periodOf(other.Month()) == periodOf(e.called().Month()) {
			before++
		}
	}
	return e.Kind == Test || before < mandatoryEvents
}
