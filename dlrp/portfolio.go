package dlrp

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/demand"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/performance"
	"github.com/ratebook-go/ratebook/statement"
)

// A portfolio is the accounts that share a performance factor under (J)(3)(b), in
// one month.
type portfolio struct {
	*portfolioState
	in           *walk
	party        string
	accounts     []contract
	contractedKW decimal.Decimal
	outcomes     []outcome
}

// An outcome is how a portfolio did in one event. Its Accounts are the portfolio's
// own, and event, which only a live walk has, is their sum.
type outcome struct {
	numbered
	reliefKW hourly
	factor   performance.Factor
	event    *performance.Measured
}

func (in *Input) keyOf(c contract) portfolioKey {
	if in.Participant == Customer && in.Readings.CustomerAccounts == Apart {
		return portfolioKey{c.Method, c.ID}
	}
	return portfolioKey{Method: c.Method}
}

// open begins a summer month, and returns its portfolios.
func (w *walk) open(m *monthState) []*portfolio {
	if m.Month.OfYear() == calendar.SummerCapability().FromMonth {
		w.beginSummer(m.Month)
	}
	members := map[portfolioKey][]contract{}
	for _, c := range m.Accounts {
		members[w.keyOf(c)] = append(members[w.keyOf(c)], c)
	}
	keys, before := slices.SortedFunc(maps.Keys(members), portfolioKey.compare), w.standing
	for _, key := range keys {
		if before.portfolio(key) != nil {
			continue
		}
		if was := m.Opening.portfolio(key); was != nil {
			w.Portfolios = append(w.Portfolios, *was)
		} else {
			w.Portfolios = append(w.Portfolios, w.newPortfolio(key, before.Portfolios, members))
		}
	}
	w.sort()
	m.Opening = w.clone()
	var portfolios []*portfolio
	for i := range w.Portfolios {
		p := &portfolio{portfolioState: &w.Portfolios[i], in: w, party: w.Network.Name}
		if p.accounts = members[p.portfolioKey]; len(p.accounts) == 0 {
			p.EmptySince = cmp.Or(p.EmptySince, m.Month)
			continue
		}
		if p.EmptySince = (calendar.Month{}); len(keys) > 1 {
			p.party += " (" + cmp.Or(p.Account, p.Method.String()) + ")"
		}
		for _, c := range p.accounts {
			exact.AddTo(&p.contractedKW, c.KW.Value)
		}
		p.outcomes, portfolios = make([]outcome, 0, len(m.Calls)), append(portfolios, p)
	}
	return portfolios
}

// beginSummer starts the counts again, and forgets a portfolio that took no part in
// the prior summer, as (J)(7)(c) does.
func (w *walk) beginSummer(may calendar.Month) {
	w.standing = standing{Portfolios: slices.DeleteFunc(w.Portfolios, func(p portfolioState) bool {
		return !p.EmptySince.IsZero() && may.Sub(p.EmptySince) >= 12
	})}
	for i := range w.Portfolios {
		w.Portfolios[i].AfterSixth = nil
	}
}

// newPortfolio opens one with the prior factor that was given for it. Without one
// it takes that of another in the network, since the participant is no newcomer.
func (w *walk) newPortfolio(key portfolioKey, others []portfolioState, members map[portfolioKey][]contract) portfolioState {
	p := portfolioState{portfolioKey: key}
	own, other := w.PriorFactors.WeatherAdjusted, w.PriorFactors.AverageDay
	if key.Method == baseline.AverageDay {
		own, other = other, own
	}
	same := slices.IndexFunc(others, func(o portfolioState) bool { return o.Method == key.Method })
	borrowed := false
	switch {
	case same < 0 && own.Valid:
		p.Factor = &exact.Stored{Value: own.Decimal}
	case len(others) > 0:
		p = others[max(same, 0)]
		// An account's Bonus Periods go with it only when the reading changes.
		if same < 0 || p.Account != "" && key.Account != "" {
			p.AfterSixth = nil
		}
		// The factor is its own only where it succeeds the network's one portfolio.
		borrowed = !p.Assumed && (len(others) > 1 || len(members[p.portfolioKey]) > 0)
		p.portfolioKey = key
	case w.PriorFactor.Valid:
		p.Factor = &exact.Stored{Value: w.PriorFactor.Decimal}
	default:
		p.Factor, p.Assumed, borrowed = &exact.Stored{Value: exact.Or(other, fullFactor)}, !other.Valid, other.Valid
	}
	if borrowed && w.live {
		w.notes.Accounts(statement.Review, citeFactorCarried, "These accounts form a portfolio that has no factor of its own, so it starts from that of another in the network",
			slices.Collect(maps.Keys(idsOf(members[key]))))
	}
	return p
}

// perform gives each portfolio that took part in an event its outcome.
func (w *walk) perform(c numbered, portfolios []*portfolio) {
	members := map[portfolioKey][]int{}
	for i := range c.Accounts {
		key := w.keyOf(c.Accounts[i].contract)
		members[key] = append(members[key], i)
	}
	for _, p := range portfolios {
		indexes := members[p.portfolioKey]
		if len(indexes) == 0 {
			continue
		}
		o := w.part(c, indexes)
		var contractedKW decimal.Decimal
		for i := range o.Accounts {
			exact.AddTo(&contractedKW, o.Accounts[i].KW.Value)
		}
		var err error
		o.factor, err = c.Kind.factorRule(w.Readings).Event(o.reliefKW, contractedKW)
		if !w.problems.Add("", "", err) {
			continue
		}
		w.counted[countedKey{c.Start.Unix(), p.portfolioKey}] = demand.Run(o.factor.FirstHour, o.factor.Hours, "counted hours")
		if c.designated > mandatoryEvents {
			p.AfterSixth = append(slices.Clip(p.AfterSixth), periodState{c.day(), &exact.Stored{Value: o.factor.Value}})
		}
		p.outcomes = append(p.outcomes, o)
	}
}

// part adds up the accounts of a call that are at those indexes.
func (w *walk) part(c numbered, indexes []int) outcome {
	o := outcome{numbered: c}
	if len(indexes) == len(c.Accounts) {
		o.reliefKW, o.event = w.whole(c.call)
		return o
	}
	o.Accounts = pick(c.Accounts, indexes)
	if o.reliefKW = total(c.Hours, o.Accounts); w.live {
		m := w.event(c.call)
		m.KW, m.Accounts, m.Contracts = o.reliefKW, pick(m.Accounts, indexes), pick(m.Contracts, indexes)
		o.event = new(summed(m))
	}
	return o
}

func pick[T any](items []T, indexes []int) []T {
	picked := make([]T, len(indexes))
	for i, index := range indexes {
		picked[i] = items[index]
	}
	return picked
}

// settle adds the month's reservation and bonus payments.
func (p *portfolio) settle(month calendar.Month) {
	w := p.in
	factor := p.updateFactor(month)
	if p.contractedKW.IsZero() {
		p.bonuses(performance.Claim{})
		return
	}
	if p.Assumed && w.live && !month.Before(w.From) {
		w.assumedNewcomer = true
	}
	rate := w.rates.reservation(w.tier)
	step, err := performance.Reservation(p.contractedKW, rate, p.Factor.Value)
	w.record(err)
	rateStep := statement.Step{Label: "Rate in a Tier " + w.tier.String() + " network", Value: exact.Given(rate), Unit: statement.DollarsPerKWMonth, Cite: citeReservation}
	claim := performance.Claim{Stakes: p.stakes(), Terms: []statement.Step{rateStep, {Label: factor.Label, Value: factor.Value, Cite: factor.Cite}}}
	reservation := payment{claim: claim, Line: statement.Line{
		Party: p.party, Code: CodeReservation, Cite: citeReservation, Amount: step.Value.Decimal, Summary: step.Formula + ".",
		Working: []statement.Step{
			{Label: "Contracted relief of " + layout.Count(len(p.accounts), "account") + " on the " + p.Method.String() + " baseline", Value: exact.Given(p.contractedKW), Unit: statement.KW, Cite: citePortfolio},
			rateStep, factor,
		},
	}}
	w.payments, claim.Terms = append(w.payments, reservation), claim.Terms[1:]
	p.bonuses(claim)
}

// stakes returns the accounts' kW for the month, and their relief in the hours that
// were counted in it.
func (p *portfolio) stakes() []performance.Stake {
	s := make(stakes, len(p.accounts))
	for _, c := range p.accounts {
		s.add(c)
	}
	for _, o := range p.outcomes {
		for i := range o.Accounts {
			a := &o.Accounts[i]
			s.add(contract{ID: a.ID}, a.ReliefKW[o.factor.FirstHour:][:o.factor.Hours]...)
		}
	}
	return s.list()
}

// updateFactor sets the month's factor and explains it.
func (p *portfolio) updateFactor(month calendar.Month) statement.Step {
	events := MonthEvents{Carried: exact.Given(p.Factor.Value)}
	for _, o := range p.outcomes {
		if o.optional() {
			events.AfterSixth = append(events.AfterSixth, o.factor.Value)
		} else {
			events.Factors = append(events.Factors, o.factor.Value)
		}
	}
	counted, verdicts := events.weigh()
	next, step, err := monthRule.Month(performance.Standing{Factor: p.Factor.Value, SetIn: p.SetIn, Provisional: p.Assumed}, month, counted)
	p.in.record(err)
	p.Factor, p.SetIn, p.Assumed = &exact.Stored{Value: next.Factor}, next.SetIn, next.Provisional
	if p.Assumed {
		step.Cite = citeFactorAssumed
	} else if len(counted) == 0 {
		step.Cite = citeFactorCarried
	}
	if !p.in.live {
		return step
	}
	step.Steps = slices.Grow(step.Steps, len(p.outcomes))
	for _, o := range p.outcomes {
		event := o.Kind.factorRule(p.in.Readings).Step(*o.event, o.factor, "Baseline and load of "+p.party+", "+o.day().String())
		if o.Kind != Test {
			event.Label += " (number " + strconv.Itoa(o.nth) + " of the summer)"
		}
		if !month.Before(p.in.From) {
			event.Steps = append(event.Steps, statement.Step{Label: "The days behind each baseline, and those dropped, are under the month's energy line"})
		}
		if o.optional() {
			verdicts[0].explain(&event)
			verdicts = verdicts[1:]
		}
		step.Steps = append(step.Steps, event)
	}
	return step
}

func (v verdict) explain(event *statement.Step) {
	suffix, relation, bar := ", left out", " is not above ", "the mean without it, "
	if v.included {
		suffix, relation = ", counted", " is above "
	}
	if v.first {
		bar = "the factor carried in, "
	}
	event.Label += suffix
	event.Steps = append(event.Steps, statement.Step{Cite: citeAfterSixth,
		Label: "An event after the sixth counts only if it raises the factor, and " + demand.ShowFactor(event.Value.Decimal) + relation + bar + exact.Show(v.toBeat)})
}
