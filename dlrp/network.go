package dlrp

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/performance"
	"github.com/ratebook-go/ratebook/statement"
)

// A network is one enrollment while it is being settled.
type network struct {
	*settlement
	// Enrollment's fields hide those of the same name in the Input.
	Enrollment
	past     networkState
	schedule performance.Schedule
	roster   performance.Roster
	// months are those that the state holds, and then those of this settlement.
	months []monthState
	// measured finds an event of this settlement in its result, by its start.
	measured map[int64]int
	// assumedNewcomer reports a payment at a newcomer's factor.
	assumedNewcomer bool
}

// settleNetwork adds an enrollment's lines and notes, and returns its next state.
func (s *settlement) settleNetwork(e Enrollment) (networkState, error) {
	n := &network{settlement: s, Enrollment: e, past: s.past(e), schedule: s.schedule(e), measured: map[int64]int{}}
	n.noteEnrollment()
	calls, err := n.measure()
	if err != nil {
		return networkState{}, err
	}
	for _, m := range n.past.Months {
		m.Paid = slices.Clone(m.Paid)
		n.catchUp(&m)
		n.months = append(n.months, m)
	}
	w := walk{network: n, standing: n.past.clone(), live: true, payments: make([]payment, 0, 4)}
	var earlier []statement.Step
	first := len(s.lines) // after those that catch up
	for month := range n.schedule.First().Through(n.Through) {
		if !n.season().Contains(month.First()) {
			continue
		}
		m := n.month(month, calls[month])
		payments := w.settle(&m)
		if month.Before(n.From) {
			earlier = append(earlier, w.earlierSteps(m, payments)...)
		} else {
			n.bill(&m, payments)
		}
		n.months = append(n.months, m)
	}
	if len(s.lines) > first {
		s.lines[first].Working = append(s.lines[first].Working, earlier...)
	}
	if n.assumedNewcomer {
		n.noteNewcomer()
	}
	n.setOff()
	return networkState{
		Name: e.Network.Name, Events: n.schedule.Carried(), Accounts: contractsOf(n.roster.On(n.Through.Last())),
		standing: w.standing, Barred: n.checkChanges(w.standing), Months: n.months,
	}, nil
}

// asks reports whether an event can bear on the statement's amounts.
func (n *network) asks(e Event) bool {
	day := calendar.DateOf(e.Start)
	if n.Program == Voluntary && (e.Kind == Test || day.Month().Before(n.From)) {
		return false
	}
	return n.season().Contains(day) && !day.Before(n.start) && !e.void(n.Readings)
}

// measure returns the calls of each month that the state has not settled.
func (n *network) measure() (map[calendar.Month][]call, error) {
	var exporters map[string]interval.Series
	n.roster, exporters = n.rosterOf(n.Enrollment)
	open := n.schedule.Open()
	asked, called := make([]Event, 0, len(open)), make([]performance.Event, 0, len(open))
	for _, i := range open {
		if n.asks(n.Events[i]) {
			asked, called = append(asked, n.Events[i]), append(called, n.schedule.Listed[i])
		}
	}
	measured, err := n.relief(asked, called)
	if err != nil {
		return nil, err
	}
	n.noteExports(exporters, measured)
	n.events, n.sums = slices.Grow(n.events, len(measured)), slices.Grow(n.sums, len(measured))
	calls := map[calendar.Month][]call{}
	for _, i := range open {
		e := n.Events[i]
		c := call{Kind: e.Kind, Start: e.Start.In(calendar.Eastern()), Long: e.length() >= bonusRunHours*time.Hour}
		if n.asks(e) {
			n.answer(&c, measured[0])
			measured = measured[1:]
		}
		if !e.void(n.Readings) {
			calls[c.day().Month()] = append(calls[c.day().Month()], c)
		}
		if len(c.Accounts) > 0 || e.void(n.Readings) {
			n.noteCall(e)
		}
	}
	return calls, nil
}

// answer records what each account gave in a call.
func (n *network) answer(c *call, m performance.Measured) {
	if c.Hours = m.Event.Hours; c.Hours == 0 {
		m.Contracts = n.roster.On(c.day())
	}
	if len(m.Contracts) == 0 {
		return
	}
	c.Accounts = make([]response, len(m.Contracts))
	for i, contract := range contractsOf(m.Contracts) {
		c.Accounts[i].contract = contract
	}
	for i := range m.Accounts {
		r, relief := &c.Accounts[i], &m.Accounts[i]
		r.Delivers, r.ReliefKW = relief.Delivery, slices.Clone(relief.KW)
		if a := n.accounts[r.ID]; a.RiderR || len(a.PaidElsewhere) > 0 {
			r.exclude(a, m.Event.Start)
		}
	}
	n.notes.Append(m.Notes(citeDefinitions)...)
	m.Contracts = m.Contracts[:len(m.Accounts)]
	n.sums = append(n.sums, summed(m))
	n.measured[c.Start.Unix()], n.events = len(n.events), append(n.events, m)
}

func (r *response) exclude(a *Account, start time.Time) {
	r.ExcludedKWh = make(hourly, len(r.ReliefKW))
	for hour, kw := range r.ReliefKW {
		var barred bool
		if r.ExcludedKWh[hour], barred = a.excluded(start.Add(time.Duration(hour)*time.Hour), kw); barred {
			r.Barred = append(r.Barred, hour)
		}
	}
}

// month gathers what a month's amounts rest on.
func (n *network) month(month calendar.Month, calls []call) monthState {
	m := monthState{Month: month, Tier: n.Network.Tier, Rates: n.Rates.stored(), Calls: calls}
	if !month.Last().Before(n.start) {
		m.Accounts = contractsOf(n.roster.During(month, n.Readings.PartMonth))
	}
	listed := idsOf(m.Accounts)
	for _, c := range calls {
		for _, a := range c.Accounts {
			if !listed[a.ID] {
				listed[a.ID], m.Accounts = true, append(m.Accounts, contract{ID: a.ID, Method: a.Method})
			}
		}
	}
	if !month.Before(n.From) {
		m.Lost = n.lostIn(m)
	}
	return m
}

func idsOf(contracts []contract) map[string]bool {
	ids := make(map[string]bool, len(contracts))
	for _, c := range contracts {
		ids[c.ID] = true
	}
	return ids
}

func (s *settlement) startWords() string {
	if s.Application != nil && s.Application.MeterOperational.IsZero() && s.start.After(s.Through.Last()) {
		return "once the meter works"
	}
	return "on " + s.start.String()
}

// bill puts a month's payments on the statement.
func (n *network) bill(m *monthState, payments []payment) {
	n.enrolled[m.Month] = append(n.enrolled[m.Month], contractsOf(n.roster.On(m.Month.Last()))...)
	if n.Program == Reservation && m.Month.First().Before(n.start) && len(n.Accounts) > 0 {
		n.post(m.Month, payment{Line: statement.Line{
			Party: n.Network.Name, Code: CodeReservation, Cite: citeTerm, Summary: "Not paid: participation starts " + n.startWords() + ".",
			Working: []statement.Step{{Cite: citeTerm, Label: fmt.Sprintf(
				"The application was accepted on %v, and the meter works from %s. Participation starts on the first of May, June or July that is at least %d days after both",
				n.Application.Accepted, cmp.Or(n.Application.MeterOperational.String(), "a day still to come"), startDays)}},
		}})
	}
	m.Paid = slices.Grow(m.Paid, len(payments))
	for _, p := range payments {
		m.Paid = append(m.Paid, paid{lineKey: p.key(), Amount: exact.Stored{Value: n.post(m.Month, p)}})
	}
}
