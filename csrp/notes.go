package csrp

import (
	"slices"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/internal/response"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// noteInput notes what is assumed, the checks not made, and the inputs without
// effect.
func (s *settlement) noteInput() {
	s.notes.Add(statement.Remark, citePayments, "The rule's payment clauses are not held: the formulas for the payments are assumed, and the rates are as given.")
	accounts := func(test func(Account) bool) []string {
		return response.Names(s.Accounts, func(a Account) string { return a.ID }, test)
	}
	s.notes.About(statement.NotChecked, citeContracting, "The service class was not given, and so not checked, for these accounts",
		accounts(func(a Account) bool { return a.ServiceClass == "" }))
	s.notes.About(statement.NotChecked, citeContracting, "These accounts export, but give no export_rule, so the bar on Rules 36 and 37 and the Value Stack election were not checked",
		accounts(func(a Account) bool {
			return a.ExportRule == 0 && (!a.Delivery.IsZero() || response.HasNegative(a.Load))
		}))
	s.notes.About(statement.NotChecked, citeContracting, "Rule 62.3, which is not held, sets further terms for the generators of these accounts",
		accounts(func(a Account) bool { return a.Generator != NoGenerator }))
	s.noteEvents()

	months := slices.Collect(s.From.Through(s.Through))
	s.notes.About(statement.Remark, citeCapability, "Nothing is paid outside May to September",
		response.Names(months, calendar.Month.String, func(m calendar.Month) bool { return !inSeason(m) }))
	s.notes.About(statement.Remark, citeLostReservation, "No reservation payment is lost in these months for the meters of these accounts, which were excused or late in other months",
		response.Names(s.LateMeters, func(m LateMeter) string { return m.ID }, func(m LateMeter) bool { return !slices.ContainsFunc(months, m.lost) }))
	s.noteHistory()
}

func (s *settlement) noteEvents() {
	var noNotice, noForecast, planned int
	var early []string
	for _, i := range s.schedule.Open() {
		e := s.Events[i]
		if e.shared().Month().Before(s.Enrolled) {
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
	s.notes.About(statement.Remark, citeContracting, "Events before enrollment in "+s.Enrolled.String()+" earn nothing and set no factor", early)
	earlier := "are dropped from baselines"
	if s.Option == Reservation {
		earlier += ", and planned events and tests set the factor"
	}
	s.schedule.Remark(&s.notes, earlier)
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
	if s.Newcomer && s.Enrolled.IsZero() && inSeason(s.From.Add(-1)) {
		s.notes.Add(statement.NotChecked, citeFactor, "The month of enrollment was not given, so a newcomer's true-up reaches back no further than "+s.From.String()+".")
	}
}
