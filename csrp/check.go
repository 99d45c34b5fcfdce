package csrp

import (
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/response"
)

// check returns every fault of the input that shows before relief is measured.
func (in *Input) check() error {
	var l check.List
	check.Choice(&l, "option", optionNames, in.Option)
	schedule := in.schedule()
	monthsOK := schedule.Check(&l, CapabilityPeriod())
	if schedule.CheckEvents(&l) && monthsOK {
		schedule.CheckFit(&l)
	}
	in.Rates.check(&l, in.Option == Reservation, in.checkEvents(&l)...)
	readingTable.Check(&l, in.Readings)
	_, err := in.BaselineParameters.WithDefaults()
	l.Add("baseline_parameters", "", err)
	in.checkHistory(&l)
	in.checkAccounts(&l)
	in.checkLateMeters(&l)
	if l.Err() != nil {
		// Measuring would find the accounts' own faults, but will not be reached.
		l.Add("", "", response.CheckAccounts(in.meters(), schedule))
	}
	return l.Err()
}

// checkEvents returns the kinds of the events that are to be paid.
func (in *Input) checkEvents(l *check.List) (paid []EventKind) {
	hour := in.ContractedStartHour
	if hour != nil {
		checkStartHour(l, "contracted_start_hour", *hour)
	}
	for i, e := range in.Events {
		var own check.List
		e.checkKind(&own, in.Readings.Holidays)
		if hour != nil && e.Kind == Planned && !e.Start.IsZero() && e.startHour() != *hour {
			own.Ineligible("start", citeContractedHours, fmt.Sprintf("a planned event is for the Contracted Hours, which begin at %d:00", *hour))
		}
		l.Add(check.Index("events", i), "", own.Err())
		if in.pays(e.shared().Month()) {
			paid = append(paid, e.Kind)
		}
	}
	return paid
}

// pays reports whether the statement pays for that month's events.
func (in *Input) pays(month calendar.Month) bool {
	return !month.Before(in.From) && !month.After(in.Through) && !month.Before(in.Enrolled)
}

// checkHistory reports a prior factor, an enrollment or a state that does not fit.
func (in *Input) checkHistory(l *check.List) {
	opening, err := OpeningFactor(in.PriorFactor, in.WasAggregated)
	l.Add("", "", err)
	was := in.State.form.Option
	if was != 0 && was != in.Option {
		l.Invalid("state", "", fmt.Sprintf("is that of the %v option", was))
	}
	if in.Enrolled.IsZero() || !response.CheckMonth(l, "enrolled", in.Enrolled) {
		return
	}
	priorEnd := calendar.NewMonth(in.From.Year()-1, CapabilityPeriod().ThroughMonth)
	if in.Option == Reservation && was == 0 && opening.Newcomer && !in.Enrolled.After(priorEnd) {
		l.Invalid("enrolled", citeFactor, "is before the prior capability period ended, so this is no newcomer; give prior_factor or a state")
	}
}

func (in *Input) checkAccounts(l *check.List) {
	usable := len(in.Accounts) > 0
	for i, a := range in.Accounts {
		l.Add(check.Index("accounts", i), "", CheckAccount(a))
		usable = usable && exact.Sane(a.ContractedKW) && a.ContractedKW.IsPositive()
	}
	if usable {
		l.Add("accounts", "", CheckMinimum(in.contractedKW()))
	}
}

func (in *Input) contractedKW() (total decimal.Decimal) {
	for i := range in.Accounts {
		total = total.Add(in.Accounts[i].ContractedKW)
	}
	return total
}

func (in *Input) checkLateMeters(l *check.List) {
	if in.Option == Voluntary && len(in.LateMeters) > 0 {
		l.Ineligible("late_meters", citeLostReservation, "the voluntary option has no reservation payment to lose")
	}
	check.IDs(l, "late_meters", in.LateMeters, func(m LateMeter) string { return m.ID })
	for i, m := range in.LateMeters {
		field := check.Index("late_meters", i)
		if !l.Add(field, "", response.Collect(m.check)) || !slices.ContainsFunc(in.Accounts, func(a Account) bool { return a.ID == m.ID }) {
			continue
		}
		if slices.ContainsFunc(slices.Collect(m.From.Through(m.Through)), func(month calendar.Month) bool { return m.lost(month) && in.pays(month) }) {
			l.Invalid(field, citeLostReservation, fmt.Sprintf("account %q would get both a lost and an ordinary reservation payment; give enrolled, or leave it out of accounts until it starts", m.ID))
		}
	}
}
