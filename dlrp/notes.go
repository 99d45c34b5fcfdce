package dlrp

import (
	"errors"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/demand"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/internal/notes"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/performance"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// noteInput notes the checks not made, and the inputs without effect, that
// concern the whole participant.
func (s *settlement) noteInput() {
	if s.Application == nil {
		s.notes.Add(statement.NotChecked, citeMeterStart, "The start of participation was not checked, as no application dates were given.")
	}
	if s.Program == Voluntary {
		r := s.Rates
		r.EnergyPerKWh = decimal.NullDecimal{}
		if s.OthersKW.Valid || r != (Rates{}) {
			s.notes.Add(statement.Remark, citeVoluntary, "The voluntary program uses neither others_kw nor any rate but that for energy.")
		}
	} else if !s.OthersKW.Valid {
		s.notes.Add(statement.NotChecked, citeProgramLimit, "The program's 400 MW limit was not checked against other participants, as others_kw was not given.")
	}
	months := slices.Collect(s.From.Through(s.Through))
	if s.Program == Reservation {
		s.notes.About(statement.Remark, citeProgramLimit, "The reservation program pays nothing outside May to October",
			demand.Names(months, calendar.Month.String, func(m calendar.Month) bool { return !isSummer(m) }))
	}
	s.notes.Accounts(statement.Remark, citeLostReservation, "No reservation payment is lost in these months for the meters of these accounts, which were on time, excused, not yet due, or late in other months",
		demand.Names(s.LateMeters, func(m LateMeter) string { return m.ID }, func(m LateMeter) bool { return !slices.ContainsFunc(months, m.lost) || !m.missedBy(s.Through) }))
	s.noteMeterTerms()
	for _, e := range s.enrollments() {
		if e.path == unlisted && len(s.State.network(e.Network.Name).Accounts) > 0 {
			s.notes.Add(statement.Review, citeTerm, "The state has accounts in network "+e.Network.Name+", which the input lacks, so they are taken to have left.")
		}
	}
}

// noteMeterTerms gives those terms of the meter upgrades that lead to no line.
func (s *settlement) noteMeterTerms() {
	for _, m := range s.LateMeters {
		terms, err := m.Terms(s.Readings.Holidays)
		if s.record(err); m.Wireless {
			s.notes.Accounts(statement.Remark, citeMeterUpgrade, "The "+exact.Dollars(terms.VisitCharge)+" for a wireless visit is paid in advance, and is not on this statement", []string{m.ID})
		}
		if !terms.InvoiceDue.IsZero() {
			s.notes.Accounts(statement.Remark, citeMeterUpgrade, "The company's invoice for a meter upgrade was due by "+terms.InvoiceDue.String(), []string{m.ID})
		}
	}
}

// noteAssumptions says what the amounts rest on that the input does not give.
func (s *settlement) noteAssumptions() {
	if slices.ContainsFunc(s.events, func(m performance.Measured) bool {
		return slices.ContainsFunc(m.Accounts, func(a baseline.AccountRelief) bool { return !a.Delivery && !a.Supplied })
	}) {
		s.notes.Reconstructed(citeDefinitions)
	}
}

// noteNewcomer flags a newcomer's factor that was paid in mid-summer, where nothing
// says that the participant had just begun.
func (n *network) noteNewcomer() {
	if !n.State.Through().IsZero() || n.Application != nil || !isSummer(n.From) || n.From == periodOf(n.From) {
		return
	}
	if slices.ContainsFunc(n.Accounts, func(a Account) bool { return a.From.Before(n.From.First()) }) {
		n.notes.Add(statement.Review, citeFactorAssumed, "The statement begins in mid-summer with no state, prior factor, application or earlier event, so the factor of a newcomer, 1.00, is assumed.")
	}
}

// noteExports flags the accounts whose relief rests on an hour of negative load: one
// of an event, of its weather hours, or of the same hours on a day of its baseline.
func (n *network) noteExports(exporters map[string]interval.Series, events []performance.Measured) {
	ids := map[string]bool{}
	for _, m := range events {
		for i := range m.Accounts {
			a, span := &m.Accounts[i], m.Event.Span()
			load, exports := exporters[a.ID]
			if !exports {
				continue
			}
			if w := a.Baseline.Weather; w != nil {
				span.Start = slices.MinFunc(append(slices.Clip(w.Hours), span.Start), time.Time.Compare)
			}
			for _, c := range append(slices.Clip(a.Baseline.Candidates), baseline.Candidate{Day: m.Called.Day()}) {
				back := func(t time.Time) time.Time { return t.In(calendar.Eastern()).AddDate(0, 0, c.Day.Sub(m.Called.Day())) }
				if demand.HasNegative(load.Slice(calendar.Span{Start: back(span.Start), End: back(span.End)})) {
					ids[a.ID] = true
				}
			}
		}
	}
	n.notes.Accounts(statement.Review, citeMetering, "An export is Load Delivery, which must be separately metered, so each hour of negative load counts as zero load for these accounts",
		slices.Collect(maps.Keys(ids)))
}

// noteCall flags an event that the company did not call as the rider provides.
func (n *network) noteCall(e Event) {
	problems, _ := errors.AsType[rule.Problems](demand.Collect(e.checkCall))
	for _, p := range problems {
		end := ". It is settled all the same."
		if e.void(n.Readings) {
			end = ". It is read as no Load Relief Period, so it earns nothing, sets no factor and is not counted."
		}
		n.notes.Add(statement.Review, p.Cite, "The "+e.called().Name()+" departs from the rider: "+p.Text+end)
	}
}

// noteEnrollment does for one network what noteInput does for the participant.
func (n *network) noteEnrollment() {
	accounts := func(test func(Account) bool) []string { return demand.Names(n.Accounts, accountID, test) }
	n.notes.Accounts(statement.NotChecked, citeApplicability, "The service class was not given, and so not checked, for these accounts",
		accounts(func(a Account) bool { return a.ServiceClass == "" }))
	n.notes.Accounts(statement.NotChecked, citeContracting, "The generator was not described, and so not checked, for these accounts that deliver",
		accounts(func(a Account) bool { return a.delivers() && a.Generator == nil }))
	for _, method := range []PaymentMethod{BillCredit, CheckOrWire} {
		paid := accounts(func(a Account) bool { return n.paidBy(a) == method })
		if text := "Payment is by " + strings.ReplaceAll(method.String(), "-", " "); len(paid) == len(n.Accounts) && len(paid) > 0 {
			n.notes.Add(statement.Remark, citeEnergyQuarter, text+".")
		} else {
			n.notes.Accounts(statement.Remark, citeEnergyQuarter, text+" for these accounts", paid)
		}
	}
	n.noteEvents()
	n.noteUnheldLosses()
	n.noteUnlistedMeters()
	if n.hasPrior() && n.Program == Voluntary {
		n.notes.Add(statement.Remark, citeVoluntary, "The voluntary program has no performance factor, so prior_factor is not used.")
	} else if n.hasPrior() && len(n.past.Portfolios) > 0 {
		n.notes.Add(statement.Remark, citeFactorCarried, "The state carries the performance factor, so a prior factor serves only a baseline method that it does not know.")
	}
}

// paidBy returns zero for a customer's account whose class was left out.
func (n *network) paidBy(a Account) PaymentMethod {
	method, _ := PaidBy(n.Participant, a.ServiceClass)
	return method
}

func (n *network) noteEvents() {
	open := make([]Event, 0, len(n.Events))
	for _, i := range n.schedule.Open() {
		open = append(open, n.Events[i])
	}
	events := func(test func(Event) bool) []string {
		return demand.Names(open, func(e Event) string { return calendar.Format(e.Start) }, test)
	}
	var noNotice, noConditions int
	typed := make([]time.Time, 0, len(open))
	for _, e := range open {
		if typed = append(typed, e.Notified); e.Notified.IsZero() {
			noNotice++
		}
		if e.Kind != Test && e.Conditions == nil {
			noConditions++
		}
	}
	n.notes.Append(notes.WrongOffset("events.notified", typed...)...)
	n.noteOtherPayments()
	if noNotice > 0 {
		n.notes.Add(statement.NotChecked, citeDefinitions, "The notice of "+layout.Count(noNotice, "event")+" was not given, and so not checked.")
	}
	if noConditions > 0 {
		n.notes.Add(statement.NotChecked, citeCriteria, "The conditions for calling "+layout.Count(noConditions, "event")+" were not given, and so not checked.")
	}
	n.notes.About(statement.Remark, citeMeterStart, "Participation starts "+n.startWords()+", so these earlier events earn nothing and set no factor",
		events(func(e Event) bool { return calendar.DateOf(e.Start).Before(n.start) }))
	if n.Program == Voluntary {
		n.notes.About(statement.Remark, citeTesting, "Tests belong to the reservation program, so these earn nothing, and are only dropped from baselines",
			events(func(e Event) bool { return e.Kind == Test }))
		n.notes.Append(n.schedule.Notes("are dropped from baselines")...)
		return
	}
	n.notes.About(statement.Remark, citeSummerEnergy, "Events outside May to October earn nothing in the reservation program, and are only dropped from baselines",
		events(func(e Event) bool { return !isSummer(calendar.DateOf(e.Start).Month()) }))
	n.notes.Append(n.schedule.Notes("set the factor and count toward the six, as the first line's working shows")...)
}

// noteOtherPayments flags hours of other programs that have the offset of the wrong
// season.
func (n *network) noteOtherPayments() {
	for i := range n.Accounts {
		a := &n.Accounts[i]
		var typed []time.Time
		for _, p := range a.PaidElsewhere {
			typed = append(typed, p.Start)
		}
		for _, e := range a.OtherEvents {
			typed = append(typed, e.Start)
		}
		for _, note := range notes.WrongOffset("the other programs of account "+a.ID, typed...) {
			note.Parties = statement.NewParties(a.ID)
			n.notes.Append(note)
		}
	}
}
