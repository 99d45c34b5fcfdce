package dlrp

import (
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/response"
	"github.com/ratebook-go/ratebook/statement"
)

// A network is one enrollment while it is being settled.
type network struct {
	*settlement
	// Enrollment's fields hide those of the same name in the Input.
	Enrollment
	counts
	schedule response.Schedule
	// byID is the accounts in order of id, which is that of their relief.
	byID         []*Account
	contractedKW decimal.Decimal
	portfolios   []*portfolio
	// pending are the events still to be gone through, in order of time.
	pending []call
}

// A call is one event in a network.
type call struct {
	kind EventKind
	// Measured has no relief unless the participant was asked to respond.
	response.Measured
	asked bool
	// designated and nth place a Load Relief Period among those of the summer, and
	// among those that the participant was asked to answer.
	designated, nth int
	// counted holds, by method, the hours that set each portfolio's factor.
	counted [baseline.AverageDay + 1]response.Marks
}

// open measures an enrollment's events and takes up what the state holds for it.
func (s *settlement) open(e Enrollment) (*network, error) {
	past := s.State.network(e.Network.Name)
	n := &network{settlement: s, Enrollment: e, counts: past.counts, schedule: s.schedule(e)}
	n.noteEnrollment(past)
	if err := n.measure(); err != nil {
		return nil, err
	}
	for i := range e.Accounts {
		n.byID = append(n.byID, &e.Accounts[i])
		n.contractedKW = n.contractedKW.Add(e.Accounts[i].ContractedKW)
	}
	slices.SortFunc(n.byID, func(a, b *Account) int { return strings.Compare(a.ID, b.ID) })
	if s.Program == Reservation {
		n.formPortfolios(past.Portfolios)
		n.noteChanges(past)
	}
	return n, nil
}

// asks reports whether an event can bear on the statement's amounts.
func (n *network) asks(e Event) bool {
	day := calendar.DateOf(e.Start)
	if n.Program == Voluntary && (e.Kind == Test || day.Month().Before(n.From)) {
		return false
	}
	return n.season().Contains(day) && !day.Before(n.start)
}

func (n *network) measure() error {
	open := n.schedule.Open()
	n.pending = make([]call, 0, len(open))
	asked := make([]response.Event, 0, len(open))
	for _, i := range open {
		c := call{kind: n.Events[i].Kind, asked: n.asks(n.Events[i])}
		c.Event = n.schedule.Listed[i]
		if n.pending = append(n.pending, c); c.asked {
			asked = append(asked, c.Event)
		}
	}
	rules := baseline.Rules{EventDays: n.schedule.Days(), Parameters: n.BaselineParameters, Readings: n.Readings.Readings}
	measured, err := response.Measure(n.meters(), asked, rules, citeDefinitions)
	if err != nil {
		return err
	}
	for i := range n.pending {
		if c := &n.pending[i]; c.asked {
			c.Measured, measured = measured[0], measured[1:]
			c.Flag(&n.notes, citeDefinitions)
		}
	}
	return nil
}

// meters returns the accounts as they are measured, and notes those that export.
func (n *network) meters() []baseline.Account {
	meters := make([]baseline.Account, len(n.Accounts))
	var exporters []string
	for i := range n.Accounts {
		var exports bool
		if meters[i], exports = n.Accounts[i].meter(); exports {
			exporters = append(exporters, meters[i].ID)
		}
	}
	n.notes.About(statement.Review, citeMetering, "An export is Load Delivery, which must be separately metered, so each hour of negative load counts as zero load for these accounts", exporters)
	return meters
}

// meter returns a with other programs' days among its event days, and with no
// hour of negative load. It reports whether there was such an hour.
func (a *Account) meter() (meter baseline.Account, exports bool) {
	meter = a.Account
	meter.OtherEventDays = slices.Clip(meter.OtherEventDays)
	for _, p := range a.PaidElsewhere {
		meter.OtherEventDays = append(meter.OtherEventDays, p.event().Day())
	}
	if response.HasNegative(a.Load) {
		// A load that cannot be rolled up is left for baseline to report.
		if hourly, err := a.Load.HourlyEnergy(); err == nil && response.HasNegative(hourly) {
			meter.Load, exports = hourly.NonNegative(), true
		}
	}
	return meter, exports
}

// settle goes through the months, and returns the lines of those from From on.
func (n *network) settle() []statement.Line {
	var lines []statement.Line
	var earlier []statement.Step
	for month := range n.schedule.First().Through(n.Through) {
		calls := n.callsIn(month)
		var own []statement.Line
		if n.Program == Reservation && isSummer(month) {
			for _, p := range n.portfolios {
				own = append(own, p.settle(month, calls)...)
			}
		}
		if month.Before(n.From) {
			earlier = append(earlier, earlierSteps(month, own, calls)...)
			continue
		}
		if len(calls) > 0 {
			own = append(own, n.energyLine(month, calls))
		}
		own = append(own, n.lostLines(month)...)
		lines = response.AppendMonth(lines, month, append(own, n.reviewLines(month, own)...))
	}
	if len(lines) > 0 {
		lines[0].Working = append(lines[0].Working, earlier...)
	}
	return lines
}

// callsIn counts a month's events, and returns those that the participant was
// asked to answer.
func (n *network) callsIn(month calendar.Month) []call {
	if month.OfYear() == calendar.SummerCapability().FromMonth {
		n.counts = counts{}
		for _, p := range n.portfolios {
			p.AfterSixth = nil
		}
	}
	var calls []call
	for ; len(n.pending) > 0 && n.pending[0].Month() == month; n.pending = n.pending[1:] {
		c := n.pending[0]
		if n.Program == Reservation && isSummer(month) {
			n.count(&c)
		}
		if c.asked {
			calls = append(calls, c)
		}
	}
	return calls
}

func (n *network) count(c *call) {
	if c.kind != Test {
		if n.Designated++; c.asked {
			n.Asked++
		}
		c.designated, c.nth = n.Designated, n.Asked
	} else if c.asked {
		if n.Tests++; n.Tests > 1 {
			n.notes.Add(statement.Review, citeTesting, "The "+c.Name()+" is not the summer's first. It is counted, but only a re-test after an increase of kW may be required.")
		}
	}
}

// earlierSteps keeps the working of a month before From whose events bear on the
// statement.
func earlierSteps(month calendar.Month, lines []statement.Line, calls []call) []statement.Step {
	if len(calls) == 0 {
		return nil
	}
	step := statement.Step{Label: "Before this statement: " + month.String()}
	for _, line := range lines {
		if line.Code == CodeReservation {
			step.Steps = append(step.Steps, statement.Step{Label: line.Party, Steps: line.Working})
		}
	}
	for _, c := range calls {
		step.Steps = append(step.Steps, statement.Step{Label: c.Heading() + ": baselines", Steps: c.accountSteps(response.Marks{})})
	}
	return []statement.Step{step}
}

// accountSteps explains each account, with the counted hours marked if there are
// any, and otherwise the fallback.
func (c *call) accountSteps(fallback response.Marks) []statement.Step {
	return c.AccountSteps(func(method baseline.Method) response.Marks {
		if marks := c.counted[method]; marks.Hours != nil {
			return marks
		}
		return fallback
	})
}

func (n *network) state() networkState {
	state := networkState{Name: n.Network.Name, Events: n.schedule.Carried(), counts: n.counts, Accounts: make([]accountState, len(n.byID))}
	for i, a := range n.byID {
		state.Accounts[i] = accountState{a.ID, a.Method, exact.Stored{Value: a.ContractedKW}}
	}
	for _, p := range n.portfolios {
		state.Portfolios = append(state.Portfolios, p.portfolioState)
	}
	return state
}
