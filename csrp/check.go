package csrp

import (
	"fmt"
	"maps"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/demand"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/performance"
)

// check returns every fault of the input that shows before relief is measured.
func (in *Input) check(schedule performance.Schedule, roster performance.Roster) error {
	var l check.List
	check.Choice(&l, "option", optionNames, in.Option)
	l.Add("", "", schedule.Months.Check(CapabilityPeriod()))
	l.Add("", "", schedule.Check())
	in.Rates.check(&l, in.Option == Reservation, in.checkEvents(&l)...)
	readingTable.Check(&l, in.Readings)
	_, err := in.BaselineParameters.WithDefaults()
	l.Add("baseline_parameters", "", err)
	in.checkHistory(&l)
	for i, a := range in.Accounts {
		l.Add(check.Index("accounts", i), "", CheckAccount(a))
	}
	metersOK := l.Add("", "", demand.Collect(in.checkLateMeters))
	rosterOK := roster.Check() == nil
	if rosterOK && metersOK {
		in.checkPledges(&l, roster)
	}
	if !rosterOK || l.Err() != nil {
		// Measuring would find the accounts' own faults, but will not be reached.
		others := slices.DeleteFunc(schedule.All(), func(e performance.Event) bool { return e.Check() != nil })
		_, err = performance.Measure(roster, nil, performance.Rules{Baseline: baseline.Rules{Unmeasured: in.Unmeasured}, Others: others})
		l.Add("", "", err)
	}
	return l.Err()
}

// checkEvents returns the kinds of the events that are to be paid.
func (in *Input) checkEvents(l *check.List) (paid []EventKind) {
	if in.ContractedStartHour != nil {
		checkStartHour(l, "contracted_start_hour", *in.ContractedStartHour)
	}
	for i, e := range in.Events {
		l.Add(check.Index("events", i), "", demand.Collect(e.checkKind))
		if in.pays(e.called().Month()) && e.earns(in.Readings) {
			paid = append(paid, e.Kind)
		}
	}
	return paid
}

// checkHistory reports a prior factor, an enrollment or a state that does not fit.
func (in *Input) checkHistory(l *check.List) {
	opening, err := OpeningFactor(in.PriorFactor, in.WasAggregated)
	l.Add("", "", err)
	was := in.State.form
	if was.Option != 0 && was.Option != in.Option {
		l.Invalid("state", "", fmt.Sprintf("is that of the %v option", was.Option))
	}
	if was.Name != "" && in.Name != "" && was.Name != in.Name {
		l.Invalid("state", "", fmt.Sprintf("is that of %.40q, not of %.40q", was.Name, in.Name))
	}
	if in.Enrolled.IsZero() || !demand.CheckMonth(l, "enrolled", in.Enrolled) {
		return
	}
	priorEnd := calendar.NewMonth(in.From.Year()-1, CapabilityPeriod().ThroughMonth)
	if in.Option == Reservation && was.Option == 0 && opening.Newcomer && !in.Enrolled.After(priorEnd) {
		l.Invalid("enrolled", citeFactor, "is before the prior capability period ended, so this is no newcomer; give prior_factor or a state")
	}
}

func (in *Input) checkLateMeters(l *check.List) {
	if in.Option == Voluntary && len(in.LateMeters) > 0 {
		l.Ineligible("late_meters", citeLostReservation, "the voluntary option has no reservation payment to lose")
	}
	check.IDs(l, "late_meters", in.LateMeters, func(m LateMeter) string { return m.ID })
	for i, m := range in.LateMeters {
		l.Add(check.Index("late_meters", i), "", demand.Collect(m.check))
	}
}

// checkPledges reports a month that would be paid twice, and a new contract that
// never reaches the minimum. One that falls below it later is only noted.
func (in *Input) checkPledges(l *check.List, roster performance.Roster) {
	highest := map[string]decimal.Decimal{}
	pledge := func(id string, kw decimal.Decimal) { highest[id] = decimal.Max(highest[id], kw) }
	for i := range in.Accounts {
		pledge(in.Accounts[i].ID, in.Accounts[i].ContractedKW)
	}
	for _, c := range in.KWChanges {
		pledge(c.Account, c.ContractedKW)
	}
	for i, m := range in.LateMeters {
		pledge(m.ID, m.PledgedKW)
		own := performance.Roster{Accounts: slices.DeleteFunc(slices.Clone(roster.Accounts), func(a performance.Account) bool { return a.ID != m.ID })}
		if slices.ContainsFunc(slices.Collect(m.From.Through(m.Through)), func(month calendar.Month) bool {
			return m.lost(month) && in.pays(month) && len(own.During(month, in.Readings.PartMonth)) > 0
		}) {
			l.Invalid(check.Index("late_meters", i), citeLostReservation,
				fmt.Sprintf("account %.40q would get both a lost and an ordinary reservation payment; give it a from after the months lost, or give enrolled", m.ID))
		}
	}
	switch {
	case !in.State.Through().IsZero():
	case len(highest) == 0:
		l.Missing("accounts", "")
	default:
		l.Add("accounts", "", CheckMinimum(exact.Sum(slices.Collect(maps.Values(highest))...)))
	}
}
