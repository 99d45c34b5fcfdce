package dlrp

import (
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/internal/response"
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
			response.Names(months, calendar.Month.String, func(m calendar.Month) bool { return !isSummer(m) }))
	}
	s.notes.About(statement.Remark, citeLostReservation, "No reservation payment is lost in these months for the meters of these accounts, which were on time, excused, or late in other months",
		response.Names(s.LateMeters, func(m LateMeter) string { return m.ID }, func(m LateMeter) bool { return !slices.ContainsFunc(months, m.lost) }))
	s.noteMeterTerms()
	all := s.enrollments()
	s.notes.About(statement.Remark, "", "The state held networks that the input lacks, and that the next state will not hold",
		response.Names(s.State.form.Networks, func(n networkState) string { return n.Name }, func(n networkState) bool { return !hasNetwork(all, n.Name) }))
	if s.Review != nil {
		s.noteReview(*s.Review)
	}
}

// noteMeterTerms gives those terms of the meter upgrades that lead to no line.
func (s *settlement) noteMeterTerms() {
	var visits, invoices []string
	for _, m := range s.LateMeters {
		terms, err := m.Terms(s.Readings.Holidays)
		s.record(err)
		if m.Wireless {
			visits = append(visits, m.ID+" "+exact.Dollars(terms.VisitCharge))
		}
		if !terms.InvoiceDue.IsZero() {
			invoices = append(invoices, m.ID+" by "+terms.InvoiceDue.String())
		}
	}
	s.notes.About(statement.Remark, citeMeterUpgrade, "The charge for a wireless visit is paid in advance, and is not on this statement", visits)
	s.notes.About(statement.Remark, citeMeterUpgrade, "The company's invoice for a meter upgrade was due", invoices)
}

func (s *settlement) noteReview(r DataReview) {
	text := "The data review opened on " + r.Opened.String()
	switch {
	case r.Closed.IsZero():
		text += " suspends every payment that falls due from then on."
	case !r.Failed:
		text += " found all correct on " + r.Closed.String() + ", so what it suspended is reinstated."
	default:
		text += " failed on " + r.Closed.String() + "."
	}
	if r.Failed && s.Participant == Aggregator {
		text += " All of the aggregator's payments are set off; if the finding concerns only some customers, settle again without their accounts and without the review."
	}
	if due := r.Due(); !due.IsZero() {
		text += " The company's time to finish it ends on " + due.String() + "."
	}
	s.notes.Add(statement.Review, citeDataReview, text)
}

// noteEnrollment does for one network what noteInput does for the participant.
func (n *network) noteEnrollment(past networkState) {
	accounts := func(test func(Account) bool) []string { return response.Names(n.Accounts, accountID, test) }
	n.notes.About(statement.NotChecked, citeApplicability, "The service class was not given, and so not checked, for these accounts",
		accounts(func(a Account) bool { return a.ServiceClass == "" }))
	n.notes.About(statement.NotChecked, citeContracting, "The generator was not described, and so not checked, for these accounts that deliver",
		accounts(func(a Account) bool { return a.delivers() && a.Generator == nil }))
	for _, method := range []PaymentMethod{BillCredit, CheckOrWire} {
		paid := accounts(func(a Account) bool { return n.paidBy(a) == method })
		if text := "Payment is by " + strings.ReplaceAll(method.String(), "-", " "); len(paid) == len(n.Accounts) {
			n.notes.Add(statement.Remark, citeEnergyQuarter, text+".")
		} else {
			n.notes.About(statement.Remark, citeEnergyQuarter, text+" for these accounts", paid)
		}
	}
	n.noteEvents()
	if n.PriorFactor.Valid && n.Program == Voluntary {
		n.notes.Add(statement.Remark, citeVoluntary, "The voluntary program has no performance factor, so prior_factor is not used.")
	} else if n.PriorFactor.Valid && len(past.Portfolios) > 0 {
		n.notes.Add(statement.Remark, citeFactorCarried, "The state carries the performance factor, so prior_factor is not used.")
	}
}

// paidBy returns zero for a customer's account whose class was left out.
func (n *network) paidBy(a Account) PaymentMethod {
	method, _ := PaidBy(n.Participant, a.ServiceClass)
	return method
}

func (n *network) noteEvents() {
	var open []Event
	for _, i := range n.schedule.Open() {
		open = append(open, n.Events[i])
	}
	events := func(test func(Event) bool) []string {
		return response.Names(open, func(e Event) string { return calendar.Format(e.Start) }, test)
	}
	var noNotice, noConditions int
	for _, e := range open {
		if e.Notified.IsZero() {
			noNotice++
		}
		if e.Kind != Test && e.Conditions == nil {
			noConditions++
		}
	}
	if noNotice > 0 {
		n.notes.Add(statement.NotChecked, citeDefinitions, "The notice of "+layout.Count(noNotice, "event")+" was not given, and so not checked.")
	}
	if noConditions > 0 {
		n.notes.Add(statement.NotChecked, citeCriteria, "The conditions for calling "+layout.Count(noConditions, "event")+" were not given, and so not checked.")
	}
	n.notes.About(statement.Remark, citeMeterStart, "Events before participation started on "+n.start.String()+" earn nothing and set no factor",
		events(func(e Event) bool { return calendar.DateOf(e.Start).Before(n.start) }))
	if n.Program == Voluntary {
		n.notes.About(statement.Remark, citeTesting, "Tests belong to the reservation program, so these earn nothing, and are only dropped from baselines",
			events(func(e Event) bool { return e.Kind == Test }))
		n.schedule.Remark(&n.notes, "are dropped from baselines")
		return
	}
	n.notes.About(statement.Remark, citeSummerEnergy, "Events outside May to October earn nothing in the reservation program, and are only dropped from baselines",
		events(func(e Event) bool { return !isSummer(calendar.DateOf(e.Start).Month()) }))
	n.schedule.Remark(&n.notes, "set the factor and count toward the six, as the first line's working shows")
}

// noteChanges flags the changes within a summer that the rider allows only on
// conditions.
func (n *network) noteChanges(past networkState) {
	if !n.midPeriod() {
		return
	}
	before := past.accountsByID()
	var increased, left []string
	for _, a := range n.byID {
		if a.ContractedKW.GreaterThan(before[a.ID].ContractedKW.Value) {
			increased = append(increased, a.ID)
		}
		delete(before, a.ID)
	}
	for id := range before {
		left = append(left, id)
	}
	n.notes.About(statement.Review, citeTerm, "These accounts joined or raised their kW since "+n.State.Through().String()+", which needs a request that the company accepted", increased)
	n.notes.About(statement.Review, citeTerm, "These accounts left since "+n.State.Through().String()+", although a request to terminate is due by 1 May", left)
}
