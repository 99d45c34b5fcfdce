package dlrp

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/demand"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/performance"
	"github.com/ratebook-go/ratebook/statement"
)

// lateMeters yields the network's late meters, with their indexes in the input.
func (n *network) lateMeters(yield func(int, LateMeter) bool) {
	for i, m := range n.LateMeters {
		if cmp.Or(m.Network, n.onlyNetwork()) == n.Network.Name && !yield(i, m) {
			return
		}
	}
}

// lostIn returns the meters that are known to lose a month, and are not paid for it
// yet.
func (n *network) lostIn(m monthState) []contract {
	var lost []contract
	for i, meter := range n.lateMeters {
		is := func(c contract) bool { return c.ID == meter.ID }
		switch paid := slices.ContainsFunc(m.Lost, is); {
		case paid && !meter.lost(m.Month):
			n.notes.Accounts(statement.Review, citeLostReservation, "A lost reservation payment was made for "+m.Month.String()+
				" that the meter's dates do not bear out, so settle that month again", []string{meter.ID})
		case paid || !meter.lost(m.Month) || !meter.missedBy(n.Through):
		case !slices.ContainsFunc(m.Accounts, is):
			lost = append(lost, contract{ID: meter.ID, KW: exact.Stored{Value: meter.PledgedKW}})
		case n.Readings.LateStart == StartsInJuly && m.Month.OfYear() >= lastStartMonth:
			// The ordinary payment has taken its place.
		default:
			n.problems.Invalid(check.Index("late_meters", i), citeLostReservation, fmt.Sprintf(
				`account %q would get both a lost and an ordinary reservation payment for %v; give the application's dates, or the account's "from"`, meter.ID, m.Month))
		}
	}
	slices.SortFunc(lost, byID)
	return lost
}

func byID(a, b contract) int { return strings.Compare(a.ID, b.ID) }

// lost returns the payment for those meters in a month, if there are any.
func (n *network) lost(m monthState, meters []contract) []payment {
	rate, s := m.Rates.rates().reservation(m.Tier), stakes{}
	var steps []statement.Step
	for _, c := range meters {
		label := "Account " + c.ID
		if i := slices.IndexFunc(n.LateMeters, func(l LateMeter) bool { return l.ID == c.ID }); i >= 0 {
			l := n.LateMeters[i]
			label += fmt.Sprintf(": upgrade paid %v, meter due %v, installed %s", l.Paid, l.installationDue(), cmp.Or(l.Installed.String(), "not yet"))
		}
		steps = append(steps, demand.LostStep(label, c.KW.Value, rate, c.KW.Value.Mul(rate)))
		s.add(c)
	}
	var payments []payment
	for _, line := range demand.LostLines(statement.Line{Party: n.Network.Name, Code: CodeLostReservation, Cite: citeLostReservation}, steps) {
		payments = append(payments, payment{line, performance.Claim{Stakes: s.list()}})
	}
	return payments
}

// catchUp pays a month that was settled before a meter was known to be late.
func (n *network) catchUp(m *monthState) {
	if m.Month.Before(n.paidFrom) {
		return
	}
	meters := n.lostIn(*m)
	if len(meters) == 0 {
		return
	}
	m.Lost = slices.SortedFunc(slices.Values(slices.Concat(m.Lost, meters)), byID)
	p, total := n.lost(*m, meters)[0], n.lost(*m, m.Lost)[0].cents()
	i := slices.IndexFunc(m.Paid, func(was paid) bool { return was.lineKey == p.key() })
	if i < 0 {
		i, m.Paid = len(m.Paid), append(m.Paid, paid{lineKey: p.key()})
	}
	p.Amount, m.Paid[i].Amount.Value = total.Sub(m.Paid[i].Amount.Value), total
	p.Summary += " That was not known when the month was settled."
	n.post(m.Month, p)
}

// noteUnlistedMeters names the meters that lost the state's last month, and of which
// the input says nothing.
func (n *network) noteUnlistedMeters() {
	if len(n.past.Months) == 0 {
		return
	}
	n.notes.Accounts(statement.Review, citeLostReservation, "These meters were late in the last month settled, and are in neither late_meters nor accounts, so nothing more is paid for them",
		demand.Names(n.past.Months[len(n.past.Months)-1].Lost, func(c contract) string { return c.ID }, func(c contract) bool {
			return n.accounts[c.ID] == nil && !slices.ContainsFunc(n.LateMeters, func(m LateMeter) bool { return m.ID == c.ID })
		}))
}

// noteUnheldLosses names the lost months that the state cannot catch up on: those
// that came before their meter's date had passed, and any under a state of version
// 1, which does not say whether they were paid.
func (n *network) noteUnheldLosses() {
	heldFrom := n.From
	if len(n.past.Months) > 0 {
		heldFrom = slices.MaxFunc([]calendar.Month{n.past.Months[0].Month, n.paidFrom}, calendar.Month.Compare)
	}
	for _, meter := range n.lateMeters {
		paidBefore := meter.installationDue().Before(n.From.First().AddDays(-1)) && n.State.form.Version != 1
		if paidBefore || !meter.missedBy(n.Through) {
			continue
		}
		months := demand.Names(slices.Collect(meter.Paid.Month().Through(heldFrom.Add(-1))), calendar.Month.String, meter.lost)
		if len(months) > 0 {
			n.notes.Accounts(statement.Review, citeLostReservation, "Reservation payments are also lost for "+strings.Join(months, ", ")+
				", of which no state holds the sums, so settle again from the first of them", []string{meter.ID})
		}
	}
}
