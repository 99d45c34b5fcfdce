package csrp

import (
	"errors"
	"slices"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/demand"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/internal/notes"
	"github.com/ratebook-go/ratebook/performance"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// noteInput notes what is assumed, the checks not made, and the inputs without
// effect.
func (s *settlement) noteInput() {
	s.notes.Add(statement.Remark, citePayments, "The rule's payment clauses are not held: the formulas for the payments are assumed, and the rates are as given.")
	s.notes.Reconstructed(citeBaseline)
	accounts := func(test func(Account) bool) []string {
		return demand.Names(s.Accounts, func(a Account) string { return a.ID }, test)
	}
	s.notes.Accounts(statement.NotChecked, citeContracting, "The service class was not given, and so not checked, for these accounts",
		accounts(func(a Account) bool { return a.ServiceClass == "" }))
	s.notes.Accounts(statement.NotChecked, citeContracting, "These accounts export, but give no export_rule, so the bar on Rules 36 and 37 and the Value Stack election were not checked",
		accounts(func(a Account) bool {
			return a.ExportRule == 0 && (!a.Delivery.IsZero() || demand.HasNegative(a.Load.Slice(calendar.Between(s.From.First(), s.Through.Add(1).First()))))
		}))
	s.notes.Accounts(statement.NotChecked, citeContracting, "Rule 62.3, which is not held, sets further terms for the generators of these accounts",
		accounts(func(a Account) bool { return a.Generator != NoGenerator }))
	s.noteEvents()

	months := slices.Collect(s.From.Through(s.Through))
	s.notes.About(statement.Remark, citeCapability, "No reservation payment is made outside May to September",
		demand.Names(months, calendar.Month.String, func(m calendar.Month) bool { return !inSeason(m) }))
	s.notes.Accounts(statement.Remark, citeLostReservation, "No reservation payment is lost in these months for the meters of these accounts, which were excused or late in other months",
		demand.Names(s.LateMeters, func(m LateMeter) string { return m.ID }, func(m LateMeter) bool { return !slices.ContainsFunc(months, m.lost) }))
	s.noteMinimum(months)
	s.noteHistory()
}

func (s *settlement) noteEvents() {
	var noNotice, noForecast, planned int
	var early []string
	var typed []time.Time
	for _, i := range s.schedule.Open() {
		e := s.Events[i]
		if typed = append(typed, e.Notified); s.takesPart(e.called().Day()) {
			s.noteDepartures(e)
		} else {
			early = append(early, calendar.Format(e.Start))
		}
		if e.Kind != Planned {
			continue
		}
		if planned++; e.Notified.IsZero() {
			noNotice++
		}
		if e.Forecast == nil {
			noForecast++
		}
	}
	notChecked := func(cite rule.Cite, what string, events int) {
		if events > 0 {
			s.notes.Add(statement.NotChecked, cite, "The "+what+" of "+layout.Count(events, "planned event")+" was not checked, for want of that input.")
		}
	}
	notChecked(citePlanned, "notice", noNotice)
	notChecked(citePlanned, "load forecast", noForecast)
	if s.ContractedStartHour == nil {
		notChecked(citeContractedHours, "contracted start hour", planned)
	}
	s.notes.About(statement.Remark, citeContracting, "Events in which no account was enrolled earn nothing and set no factor", early)
	for i := range s.Accounts {
		for _, e := range s.Accounts[i].OtherEvents {
			typed = append(typed, e.Start)
		}
	}
	s.notes.Append(notes.WrongOffset("notified or other_events", typed...)...)
	earlier := "are dropped from baselines"
	if s.Option == Reservation {
		earlier += ", and planned events and tests set the factor"
	}
	s.notes.Append(s.schedule.Notes(earlier)...)
}

// noteDepartures asks for review of an event that the company called outside the
// rule's terms.
func (s *settlement) noteDepartures(e Event) {
	var l check.List
	e.checkTerms(&l, s.Readings.Holidays, s.ContractedStartHour)
	outcome := "It is settled as it was called."
	switch {
	case e.void(s.Readings):
		outcome = "It is taken for no event, and earns nothing."
	case !e.earns(s.Readings):
		s.notes.Append(performance.Measured{Called: e.called()}.Notes(citeVerification)...)
		return
	case !inSeason(e.called().Month()):
		outcome = "Its energy is paid, but it sets no factor."
	}
	problems, _ := errors.AsType[rule.Problems](l.Err())
	for _, p := range problems {
		s.notes.Add(statement.Review, p.Cite, e.called().Heading()+", departs from the rule ("+p.Field+": "+p.Text+"). "+outcome)
	}
}

// noteRoster asks for review of a month whose kW change within it, or fall below
// the minimum.
func (s *settlement) noteRoster(month calendar.Month) {
	if month.Before(s.From) && !s.Newcomer {
		return
	}
	s.notes.Prefix = month.String() + ": "
	s.notes.Append(s.roster.Notes(month, month, citePayments)...)
	s.notes.Prefix = ""
}

// noteMinimum asks for review of the months that end under the minimum. A late
// meter's kW count toward it.
func (s *settlement) noteMinimum(months []calendar.Month) {
	s.notes.About(statement.Review, citeContracting, "The contract is under the minimum of "+exact.Show(minimumKW)+" kW at the end of these months, which are paid as entered",
		demand.Names(months, calendar.Month.String, func(month calendar.Month) bool {
			kw := s.roster.On(month.Last()).KW()
			if kw.IsZero() || !inSeason(month) || !s.pays(month) {
				return false
			}
			for _, m := range s.LateMeters {
				if !month.After(m.Through) {
					kw = kw.Add(m.PledgedKW)
				}
			}
			return CheckMinimum(kw) != nil
		}))
}

// noteNewcomer asks for review if the statement opens in mid-summer at a newcomer's
// factor, with nothing to show what became of the summer's earlier months. The month
// of enrollment does not show it: a state that was left out may hold a true-up.
func (s *settlement) noteNewcomer() {
	before := s.From.Add(-1)
	if !s.Newcomer || !s.schedule.Closed.IsZero() || !inSeason(before) || !inSeason(s.From) || !s.takesPart(before.Last()) {
		return
	}
	earlier := func(e Event) bool {
		month := e.called().Month()
		return month.Before(s.From) && month.Year() == s.From.Year()
	}
	switch {
	case s.Enrolled.IsZero():
		s.notes.Add(statement.Review, citeFactor, "No state, factor or month of enrollment bears on "+s.From.String()+
			", so the participant is taken for a newcomer from that month, and no earlier one is trued up.")
	case !slices.ContainsFunc(s.Events, earlier):
		s.notes.Add(statement.Review, citeFactor, "No state or event shows the summer before "+s.From.String()+
			", so the participant is taken for a newcomer that has not yet been measured or trued up.")
	}
}

func (s *settlement) noteHistory() {
	given := s.PriorFactor.Valid || s.WasAggregated
	if s.Option == Voluntary {
		if given || s.Rates.ReservationPerKWMonth.Valid || s.Rates.HigherReservationPerKWMonth.Valid {
			s.notes.Add(statement.Remark, citeContracting, "The voluntary option has no reservation payment, so reservation rates, prior_factor and was_aggregated are not used.")
		}
		return
	}
	if !s.schedule.Closed.IsZero() {
		if given {
			s.notes.Add(statement.Remark, citeFactor, "The state carries the performance factor, so prior_factor and was_aggregated are not used.")
		}
		return
	}
	if s.PriorFactor.Valid && s.WasAggregated {
		s.notes.Add(statement.Remark, citeFactor, "One that took part through an aggregator starts as a newcomer, so prior_factor is not used.")
	}
}
