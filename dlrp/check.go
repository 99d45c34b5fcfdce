package dlrp

import (
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/response"
)

// check returns every fault of the input that shows before relief is measured.
func (in *Input) check() error {
	var l check.List
	check.Choice(&l, "program", programNames, in.Program)
	check.Choice(&l, "participant", participantNames, in.Participant)
	monthsOK := in.months().Check(&l, in.season())
	in.Rates.check(&l)
	readingTable.Check(&l, in.Readings)
	_, err := in.BaselineParameters.WithDefaults()
	l.Add("baseline_parameters", "", err)
	if in.Application != nil {
		l.Add("application", "", response.Collect(func(l *check.List) { in.Application.check(l, in.Program) }))
	}
	if in.Review != nil {
		l.Add("review", "", response.Collect(in.Review.check))
	}
	all := in.enrollments()
	for _, e := range all {
		l.Add(e.path, "", response.Collect(func(l *check.List) { in.checkEnrollment(l, e.Enrollment, monthsOK) }))
	}
	checkDistinct(&l, all)
	in.checkTotals(&l, all)
	in.checkLateMeters(&l, all)
	if monthsOK {
		in.checkState(&l, all)
	}
	if l.Err() != nil {
		// Measuring would find the accounts' own faults, but will not be reached.
		in.checkAccounts(&l)
	}
	return l.Err()
}

func (in *Input) checkAccounts(l *check.List) {
	for _, e := range in.enrollments() {
		l.Add(e.path, "", response.CheckAccounts(bare(e.Accounts), in.schedule(e.Enrollment)))
	}
}

func bare(accounts []Account) []baseline.Account {
	list := make([]baseline.Account, len(accounts))
	for i := range accounts {
		list[i] = accounts[i].Account
	}
	return list
}

func (in *Input) checkEnrollment(l *check.List, e Enrollment, monthsOK bool) {
	if strings.TrimSpace(e.Network.Name) == "" {
		l.Missing("network.name", "")
	}
	if in.Program != Voluntary || e.Network.Tier != 0 {
		check.Choice(l, "network.tier", tierNames, e.Network.Tier)
	}
	if e.PriorFactor.Valid {
		response.CheckFactor(l, "prior_factor", citeFactorCarried, e.PriorFactor.Decimal)
	}
	for i := range e.Accounts {
		var own check.List
		e.Accounts[i].checkEligible(&own, in.Program)
		e.Accounts[i].checkPaidElsewhere(&own)
		l.Add(check.Index("accounts", i), "", own.Err())
	}
	for i, event := range e.Events {
		l.Add(check.Index("events", i), "", response.Collect(event.checkKind))
	}
	if schedule := in.schedule(e); schedule.CheckEvents(l) && monthsOK {
		schedule.CheckFit(l)
	}
}

// checkDistinct reports a network that is listed twice, and an account that is in
// two networks.
func checkDistinct(l *check.List, all []placed) {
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
			home[id] = n
		}
	}
}

// checkTotals applies the minimum and the program's limit, once every account has
// a usable contract.
func (in *Input) checkTotals(l *check.List, all []placed) {
	othersKW := exact.Or(in.OthersKW, decimal.Decimal{})
	othersOK := l.NonNegative("others_kw", citeProgramLimit, othersKW)
	var reductionKW, deliveryKW decimal.Decimal
	for _, e := range all {
		for i := range e.Accounts {
			a, total := &e.Accounts[i], &reductionKW
			if !exact.Sane(a.ContractedKW) || !a.ContractedKW.IsPositive() {
				return
			}
			if a.delivers() {
				total = &deliveryKW
			}
			*total = total.Add(a.ContractedKW)
		}
	}
	totalKW := reductionKW.Add(deliveryKW)
	if totalKW.IsZero() || !participantNames.Valid(in.Participant) || !l.Number("accounts", totalKW) {
		return
	}
	l.Add("accounts", "", CheckMinimum(in.Participant, reductionKW, deliveryKW))
	if in.Program == Reservation && othersOK {
		l.Add("accounts", "", CheckProgramLimit(totalKW, othersKW))
	}
}

func (in *Input) checkLateMeters(l *check.List, all []placed) {
	if in.Program == Voluntary && len(in.LateMeters) > 0 {
		l.Ineligible("late_meters", citeLostReservation, "the voluntary program has no reservation payment to lose")
	}
	check.IDs(l, "late_meters", in.LateMeters, func(m LateMeter) string { return m.ID })
	for i, m := range in.LateMeters {
		field := check.Index("late_meters", i)
		l.Add(field, "", response.Collect(m.check))
		if (m.Network != "" || len(all) > 1) && !hasNetwork(all, m.Network) {
			l.Invalid(field+".network", "", fmt.Sprintf("%q is not one of the networks settled", m.Network))
		}
	}
}

func hasNetwork(all []placed, name string) bool {
	return slices.ContainsFunc(all, func(e placed) bool { return e.Network.Name == name })
}

// midPeriod reports whether the state ends within the capability period of From.
func (in *Input) midPeriod() bool {
	closed := in.State.Through()
	return !closed.IsZero() && periodOf(closed) == periodOf(in.From) && in.season().Contains(closed.First())
}

// checkState reports what may not have changed since the state was made.
func (in *Input) checkState(l *check.List, all []placed) {
	if was := in.State.form.Program; was != 0 && was != in.Program {
		l.Invalid("state", "", fmt.Sprintf("is that of the %v program", was))
		return
	}
	if !in.midPeriod() {
		return
	}
	for _, n := range in.State.form.Networks {
		if in.Program == Reservation && !hasNetwork(all, n.Name) {
			l.Invalid("state", citeTerm, fmt.Sprintf("holds network %q, which the input lacks", n.Name))
		}
	}
	locked := citeMethodLocked
	if in.Program == Voluntary {
		locked = citeVoluntaryMethod
	}
	for _, e := range all {
		before := in.State.network(e.Network.Name).accountsByID()
		for i := range e.Accounts {
			a, field := &e.Accounts[i], check.Join(e.path, check.Index("accounts", i))
			was, known := before[a.ID]
			if known && was.Method != a.Method {
				l.Ineligible(field+".baseline", locked, fmt.Sprintf("was %v, and may not change during a capability period", was.Method))
			}
			if known && in.Program == Reservation && exact.Sane(a.ContractedKW) && a.ContractedKW.LessThan(was.ContractedKW.Value) {
				l.Ineligible(field+".contracted_kw", citeTerm, "was "+exact.Show(was.ContractedKW.Value)+", and may not be reduced during a summer")
			}
		}
	}
}

func (n networkState) accountsByID() map[string]accountState {
	byID := make(map[string]accountState, len(n.Accounts))
	for _, a := range n.Accounts {
		byID[a.ID] = a
	}
	return byID
}
