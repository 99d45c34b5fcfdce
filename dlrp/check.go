package dlrp

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/demand"
	"github.com/ratebook-go/ratebook/performance"
)

// check returns every fault of the input that shows before relief is measured.
func (s *settlement) check() error {
	var l check.List
	check.Choice(&l, "program", programNames, s.Program)
	check.Choice(&l, "participant", participantNames, s.Participant)
	monthsOK := l.Add("", "", s.months().Check(s.season()))
	s.Rates.check(&l)
	readingTable.Check(&l, s.Readings)
	_, err := s.BaselineParameters.WithDefaults()
	l.Add("baseline_parameters", "", err)
	if s.Application != nil {
		l.Add("application", "", demand.Collect(func(l *check.List) { s.application().check(l, s.Program) }))
	}
	all := s.enrollments()
	if s.Review != nil {
		l.Add("review", "", demand.Collect(s.Review.check))
		s.checkAtFault(&l, all)
	}
	for _, e := range all {
		l.Add(e.path, "", demand.Collect(func(l *check.List) { s.checkEnrollment(l, e.Enrollment) }))
	}
	s.checkDistinct(&l, all)
	s.checkLateMeters(&l, all)
	s.checkMinimum(&l, all)
	if monthsOK {
		s.checkState(&l, all)
	}
	if l.Err() != nil {
		// Measuring would find the accounts' own faults, but will not be reached.
		s.checkAccounts(&l)
	}
	return l.Err()
}

func (in *Input) checkAccounts(l *check.List) {
	for _, e := range in.enrollments() {
		roster, _ := in.rosterOf(e.Enrollment)
		others := slices.DeleteFunc(in.schedule(e.Enrollment).All(), func(e performance.Event) bool { return e.Check() != nil })
		_, err := performance.Measure(roster, nil, performance.Rules{Others: others})
		l.Add(e.path, "", err)
	}
}

func (in *Input) checkEnrollment(l *check.List, e Enrollment) {
	if strings.TrimSpace(e.Network.Name) == "" {
		l.Missing("network.name", "")
	}
	if in.Program != Voluntary || e.Network.Tier != 0 {
		check.Choice(l, "network.tier", tierNames, e.Network.Tier)
	}
	prior := func(field string, factor decimal.NullDecimal) {
		if factor.Valid {
			demand.CheckFactor(l, field, citeFactorCarried, factor.Decimal)
		}
	}
	prior("prior_factor", e.PriorFactor)
	prior("prior_factors.weather-adjusted", e.PriorFactors.WeatherAdjusted)
	prior("prior_factors.average-day", e.PriorFactors.AverageDay)
	for i, c := range e.KWChanges {
		l.Add(check.Index("kw_changes", i), "", demand.Collect(func(l *check.List) { checkOrder(l, citeTerm, dated{"requested", c.Requested}, dated{"on", c.On}) }))
	}
	for i := range e.Accounts {
		var own check.List
		e.Accounts[i].checkEligible(&own, in.Program)
		e.Accounts[i].checkPaidElsewhere(&own)
		l.Add(check.Index("accounts", i), "", own.Err())
	}
	for i, event := range e.Events {
		l.Add(check.Index("events", i), "", demand.Collect(event.checkForm))
	}
	l.Add("", "", in.schedule(e).Check())
}

// checkDistinct reports a network that is listed twice, and an account that is in
// two networks. It indexes the accounts.
func (s *settlement) checkDistinct(l *check.List, all []placed) {
	home := map[string]int{}
	for n, e := range all {
		if n > 0 && all[n-1].Network.Name == e.Network.Name {
			l.Invalid(check.Join(e.path, "network.name"), "", fmt.Sprintf("%q is listed twice", e.Network.Name))
		}
		for i := range e.Accounts {
			id := e.Accounts[i].ID
			if other, seen := home[id]; seen && other != n && id != "" {
				l.Invalid(check.Join(e.path, check.Index("accounts", i)+".id"), "", fmt.Sprintf("%q is also an account in network %q", id, all[other].Network.Name))
			}
			home[id], s.accounts[id] = n, &e.Accounts[i]
		}
	}
}

func (in *Input) checkLateMeters(l *check.List, all []placed) {
	if in.Program == Voluntary && len(in.LateMeters) > 0 {
		l.Ineligible("late_meters", citeLostReservation, "the voluntary program has no reservation payment to lose")
	}
	check.IDs(l, "late_meters", in.LateMeters, func(m LateMeter) string { return m.ID })
	for i, m := range in.LateMeters {
		field := check.Index("late_meters", i)
		l.Add(field, "", demand.Collect(m.check))
		if !hasNetwork(all, cmp.Or(m.Network, in.onlyNetwork())) {
			l.Invalid(field+".network", "", fmt.Sprintf("%q is not one of the networks settled", m.Network))
		}
	}
}

// onlyNetwork returns the name of the input's network, if it has just one.
func (in *Input) onlyNetwork() string {
	switch {
	case len(in.Networks) == 0:
		return in.Network.Name
	case len(in.Networks) == 1 && in.Network.Name == "":
		return in.Networks[0].Network.Name
	}
	return ""
}

// checkState refuses another's state, and what may not have changed since it was
// made.
func (in *Input) checkState(l *check.List, all []placed) {
	switch was := in.State.form; {
	case was.Name != "" && in.Name != "" && was.Name != in.Name:
		l.Invalid("state", "", fmt.Sprintf("is that of %.40q, not of %.40q", was.Name, in.Name))
	case was.Program != 0 && was.Program != in.Program:
		l.Invalid("state", "", fmt.Sprintf("is that of the %v program", was.Program))
	case was.Participant != 0 && was.Participant != in.Participant:
		l.Invalid("state", "", fmt.Sprintf("was made for a participant of another kind: %v", was.Participant))
	case in.midPeriod():
		in.checkUnchanged(l, all)
	}
}

func (in *Input) checkUnchanged(l *check.List, all []placed) {
	locked := citeMethodLocked
	if in.Program == Voluntary {
		locked = citeVoluntaryMethod
	}
	home, method := map[string]string{}, map[string]baseline.Method{}
	for _, n := range in.State.form.Networks {
		for _, a := range n.Accounts {
			home[a.ID], method[a.ID] = n.Name, a.Method
		}
	}
	for _, e := range all {
		for i := range e.Accounts {
			a, field := &e.Accounts[i], check.Join(e.path, check.Index("accounts", i))
			if was, known := home[a.ID]; known && was != e.Network.Name && in.Program == Reservation {
				l.Invalid("state", citeTerm, fmt.Sprintf("holds account %.40q in network %.40q, not in %.40q", a.ID, was, e.Network.Name))
			} else if known && method[a.ID] != a.Method {
				l.Ineligible(field+".baseline", locked, fmt.Sprintf("was %v, and may not change during a capability period", method[a.ID]))
			}
		}
	}
}
