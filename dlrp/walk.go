package dlrp

import (
	"maps"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/internal/demand"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/performance"
	"github.com/ratebook-go/ratebook/statement"
)

// A walk goes through a network's months in order, and computes their payments.
type walk struct {
	*network
	standing
	// live is set for the walk that makes the statement, which alone has the events'
	// baselines to explain, and writes notes.
	live bool
	// rates and tier are those of the month in hand.
	rates Rates
	tier  Tier
	// counted holds the hours that set each portfolio's factor, by the event's start.
	counted map[countedKey]demand.Marks
	// payments are the month's. The next month overwrites them.
	payments []payment
}

type countedKey struct {
	start int64
	portfolioKey
}

// A payment is a line before it is dated and rounded, with the accounts' claim to
// it.
type payment struct {
	statement.Line
	claim performance.Claim
}

func (p payment) key() lineKey { return lineKey{p.Party, p.Code} }

func (p payment) cents() decimal.Decimal { return exact.Cents(p.Amount) }

// A numbered call has its place among the summer's Load Relief Periods, and among
// those that the participant was asked to answer. Both are zero for a test.
type numbered struct {
	call
	designated, nth int
}

// optional reports whether the event counts only if it helps.
func (c numbered) optional() bool { return c.nth > mandatoryEvents }

// settle returns a month's payments, and moves the standing on to its end.
func (w *walk) settle(m *monthState) []payment {
	w.rates, w.tier, w.counted = m.Rates.rates(), m.Tier, map[countedKey]demand.Marks{}
	w.payments = w.payments[:0]
	if w.Program == Reservation {
		portfolios := w.open(m)
		for _, c := range m.Calls {
			if c := w.count(c); c.measured() {
				w.perform(c, portfolios)
			}
		}
		for _, p := range portfolios {
			p.settle(m.Month)
		}
	}
	w.energy(m.Calls)
	return append(w.payments, w.lost(*m, m.Lost)...)
}

func (w *walk) count(c call) numbered {
	asked := len(c.Accounts) > 0
	if c.Kind != Test {
		if w.Designated++; asked {
			w.Asked++
		}
		return numbered{c, w.Designated, w.Asked}
	}
	if asked {
		if w.Tests++; w.Tests > 1 && w.live {
			w.notes.Add(statement.Review, citeTesting, "The "+w.event(c).Called.Name()+" is not the summer's first. It is counted, but only a re-test after an increase of kW may be required.")
		}
	}
	return numbered{call: c}
}

// event returns a call of this settlement as it was measured.
func (w *walk) event(c call) performance.Measured { return w.events[w.measured[c.Start.Unix()]] }

// summed returns an event with its accounts added up into one of each kind of
// relief, so that its several figures need not add them up again.
func summed(m performance.Measured) performance.Measured {
	if len(m.Accounts) < 2 {
		return m
	}
	var sums []baseline.AccountRelief
	for _, delivery := range []bool{false, true} {
		var metered, baselines []hourly
		for i := range m.Accounts {
			if a := &m.Accounts[i]; a.Delivery == delivery {
				metered, baselines = append(metered, a.MeteredKW), append(baselines, a.Baseline.KW)
			}
		}
		if metered != nil {
			sums = append(sums, baseline.AccountRelief{
				Delivery: delivery, Floored: m.Accounts[0].Floored, MeteredKW: addUp(len(m.KW), metered), Baseline: baseline.Baseline{KW: addUp(len(m.KW), baselines)},
			})
		}
	}
	m.Accounts = sums
	return m
}

// addUp returns the total of each hour. A row has all the hours, or none.
func addUp(hours int, rows []hourly) hourly {
	rows = slices.DeleteFunc(rows, func(row hourly) bool { return len(row) == 0 })
	totals, column := make(hourly, hours), make(hourly, len(rows))
	for hour := range totals {
		for i, row := range rows {
			column[i] = row[hour]
		}
		totals[hour] = exact.Sum(column...)
	}
	return totals
}

// whole returns a call's total relief in each hour and, on a live walk, its summed
// event.
func (w *walk) whole(c call) (hourly, *performance.Measured) {
	if !w.live {
		return total(c.Hours, c.Accounts), nil
	}
	m := &w.sums[w.measured[c.Start.Unix()]]
	return m.KW, m
}

func total(hours int, accounts []response) hourly {
	kw := make(hourly, hours)
	for i := range accounts {
		kw.add(accounts[i].ReliefKW)
	}
	return kw
}

// replay returns the payments of each of the network's months as they would have
// been after a change.
func (n *network) replay(change func(monthState) monthState) []map[lineKey]payment {
	w := walk{network: n}
	payments := make([]map[lineKey]payment, len(n.months))
	for i, m := range n.months {
		if i == 0 {
			w.standing = m.Opening.clone()
		}
		m, payments[i] = change(m), map[lineKey]payment{}
		for _, p := range w.settle(&m) {
			payments[i][p.key()] = p
		}
	}
	return payments
}

func unchanged(m monthState) monthState { return m }

// earlierSteps keeps the working of a month before From whose events bear on the
// statement.
func (w *walk) earlierSteps(m monthState, payments []payment) []statement.Step {
	if !slices.ContainsFunc(m.Calls, call.measured) {
		return nil
	}
	step := statement.Step{Label: "Before this statement: " + m.Month.String()}
	for _, p := range payments {
		if p.Code == CodeReservation {
			step.Steps = append(step.Steps, statement.Step{Label: p.Party, Steps: p.Working})
		}
	}
	for _, c := range m.Calls {
		if c.measured() {
			step.Steps = append(step.Steps, statement.Step{Label: w.event(c).Heading() + ": baselines", Steps: w.accountSteps(c, demand.Marks{})})
		}
	}
	return []statement.Step{step}
}

// accountSteps explains each account, with the counted hours marked if there are
// any, and otherwise the fallback.
func (w *walk) accountSteps(c call, fallback demand.Marks) []statement.Step {
	steps := w.event(c).Steps(citeDefinitions)
	for i := range steps {
		marks, counted := w.counted[countedKey{c.Start.Unix(), w.keyOf(c.Accounts[i].contract)}]
		if !counted {
			marks = fallback
		}
		marks.On(steps[i].Figure)
	}
	return steps
}

// stakes gathers the accounts' stakes in one payment.
type stakes map[string]performance.Stake

// add gives an account more relief. It keeps the first kW that it is given.
func (s stakes) add(c contract, reliefKW ...decimal.Decimal) {
	stake := s[c.ID]
	if stake.Account = c.ID; stake.ContractedKW.IsZero() {
		stake.ContractedKW = c.KW.Value
	}
	exact.AddTo(&stake.ReliefKWh, exact.Sum(reliefKW...))
	if !stake.ContractedKW.IsZero() {
		s[c.ID] = stake
	}
}

func (s stakes) list() []performance.Stake {
	list := slices.AppendSeq(slices.Grow([]performance.Stake(nil), len(s)), maps.Values(s))
	slices.SortFunc(list, func(a, b performance.Stake) int { return strings.Compare(a.Account, b.Account) })
	return list
}
