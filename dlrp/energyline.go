package dlrp

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/demand"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/statement"
)

// energy pays a month's events, if it has any. The line holds the working of their
// baselines.
func (w *walk) energy(calls []call) {
	p := payment{Line: statement.Line{Party: w.Network.Name, Code: CodeEnergy, Cite: citeEnergy}}
	var kwh decimal.Decimal
	var events, short int
	var month calendar.Month
	earned := stakes{}
	for _, c := range calls {
		if !c.measured() {
			continue
		}
		relief, payable := w.eventRelief(c)
		var energy Energy
		var paidKWh decimal.Decimal
		if events, month = events+1, c.day().Month(); len(payable) == 0 {
			energy.PaidKWh = make([]decimal.Decimal, c.Hours)
		} else {
			var err error
			if energy, paidKWh, err = energyPayment(relief, w.rates); !w.problems.Add("", "", err) {
				continue
			}
			if !energy.MinimumMet {
				short++
			}
		}
		exact.AddTo(&p.Amount, energy.Amount)
		exact.AddTo(&kwh, paidKWh)
		for _, a := range payable {
			if energy.Amount.IsPositive() {
				earned.add(a.contract, a.paidHours(energy.PaidKWh)...)
			}
		}
		if w.live {
			p.Working = append(slices.Grow(p.Working, len(calls)-len(p.Working)), w.energyStep(c, relief, energy, paidKWh, len(payable) > 0))
			p.claim.Events = append(p.claim.Events, w.measured[c.Start.Unix()])
		}
	}
	if events == 0 {
		return
	}
	rate, minimum := exact.Or(w.rates.EnergyPerKWh, energyRate), "the "+exact.Show(w.Participant.minimumKW())+" kW minimum"
	from, through := EnergyQuarter(month)
	p.Summary = exact.Show(kwh) + " kWh × " + exact.Dollars(rate) + " per kWh, paid with the quarter " + from.String() + " to " + through.String()
	switch {
	case short == events:
		p.Summary = "Not paid: relief did not reach " + minimum + " for five consecutive hours of an event, or in all the hours of a shorter one or a test"
	case kwh.IsZero():
		p.Cite, p.Summary = citeOtherPrograms, "Not paid: the relief was under Rider R or was paid for elsewhere"
	}
	if short > 0 && short < events {
		p.Summary += "; " + layout.Count(short, "event") + " fell short of " + minimum
	}
	p.Summary, p.claim.Stakes = p.Summary+".", earned.list()
	p.claim.Terms = []statement.Step{{Label: "Rate for energy", Value: exact.Given(rate), Unit: statement.DollarsPerKWh, Cite: citeEnergyRate}}
	w.payments = append(w.payments, p)
}

// eventRelief adds up the accounts that may be paid for some hour of a call, and
// returns them. Relief in a barred hour never counts against the others.
func (w *walk) eventRelief(c call) (EventRelief, []*response) {
	e := EventRelief{Kind: c.Kind, Participant: w.Participant}
	relief, _ := w.whole(c)
	delivered, excluded := make(hourly, c.Hours), make(hourly, c.Hours)
	payable := make([]*response, 0, len(c.Accounts))
	for i := range c.Accounts {
		a := &c.Accounts[i]
		kw, kwh := a.ReliefKW, a.ExcludedKWh
		if len(a.Barred) > 0 {
			kw, kwh = a.counted(w.Readings.BarredHours)
			relief = less(relief, less(a.ReliefKW, kw))
		}
		if len(a.Barred) == c.Hours {
			continue
		}
		if a.Delivers {
			delivered.add(kw)
			e.DeliveredKW = delivered
		}
		excluded.add(kwh)
		exact.AddTo(&e.ContractedKW, a.KW.Value)
		payable = append(payable, a)
	}
	if e.ReliefKW = relief; slices.ContainsFunc(excluded, decimal.Decimal.IsPositive) {
		e.ExcludedKWh = excluded
	}
	return e, payable
}

// counted returns the relief of an account with barred hours that counts toward the
// minimum, and how much of that is not paid.
func (r *response) counted(reading BarredHours) (kw, excludedKWh hourly) {
	kw, excludedKWh = slices.Clone(r.ReliefKW), slices.Clone(r.ExcludedKWh)
	for _, hour := range r.Barred {
		if reading == SkipBarred || len(r.Barred) == len(kw) {
			excludedKWh[hour] = decimal.Decimal{}
		}
		kw[hour] = excludedKWh[hour]
	}
	return kw, excludedKWh
}

// paidHours returns the account's payable relief in the hours that were paid.
func (r *response) paidHours(paidKWh []decimal.Decimal) []decimal.Decimal {
	own := make(hourly, 0, len(paidKWh))
	for hour, kw := range less(r.ReliefKW, r.ExcludedKWh) {
		if !paidKWh[hour].IsZero() && !kw.IsZero() && !slices.Contains(r.Barred, hour) {
			own = append(own, kw)
		}
	}
	return own
}

func (w *walk) energyStep(c call, relief EventRelief, energy Energy, kwh decimal.Decimal, payable bool) statement.Step {
	_, m := w.whole(c)
	paid := statement.Step{Label: "Energy paid: each hour's relief above zero", Value: exact.Given(kwh), Unit: statement.KWh}
	if c.Kind == Test {
		paid.Label, paid.Cite = "Energy paid: the hour's relief, up to the contracted "+exact.Show(relief.ContractedKW)+" kW", citeTesting
	}
	barred := w.exclusionSteps(c)
	var columns []statement.Series
	if len(barred) > 0 {
		columns, paid.Label = append(columns, demand.Column("Counted for the minimum", relief.ReliefKW)), paid.Label+", after exclusions"
	}
	if relief.DeliveredKW != nil {
		columns = append(columns, demand.Column("Load Delivery", relief.DeliveredKW))
	}
	if relief.ExcludedKWh != nil {
		columns = append(columns, demand.Column("Excluded", relief.ExcludedKWh))
	}
	marks := demand.PaidHours(energy.PaidKWh)
	paid.Figure = marks.On(m.Figure("Baseline and load in "+w.Network.Name+", "+c.day().String()), append(columns, demand.Column("Paid", energy.PaidKWh))...)
	steps := []statement.Step{paid}
	if payable {
		steps = []statement.Step{minimumStep(relief, energy), paid}
	}
	return statement.Step{
		Label: m.Heading(), Formula: exact.Show(kwh) + " kWh × " + exact.Dollars(exact.Or(w.rates.EnergyPerKWh, energyRate)) + " per kWh",
		Value: exact.Given(energy.Amount), Unit: statement.Dollars, Cite: citeEnergyRate, Steps: slices.Concat(steps, barred, w.accountSteps(c, marks)),
	}
}

func minimumStep(relief EventRelief, energy Energy) statement.Step {
	label, verdict := "The minimum of "+exact.Show(relief.Participant.minimumKW())+" kW ", " is met"
	if relief.DeliveredKW != nil {
		label += "of Load Reduction, or of Load Delivery, "
	}
	if !energy.MinimumMet {
		verdict = " is not met, so nothing is paid"
	}
	if relief.Kind == Test {
		return statement.Step{Label: label + "in the test hour" + verdict, Cite: citeTesting}
	}
	return statement.Step{Cite: citeEnergy, Label: label + "for " + layout.Count(min(energyHours, len(relief.ReliefKW)), "consecutive hour") + verdict +
		"; the longest such run is " + layout.Count(energy.HoursAtMinimum, "hour")}
}

// exclusionSteps has a step for each account whose relief is not all payable.
func (w *walk) exclusionSteps(c call) []statement.Step {
	var steps []statement.Step
	for i := range c.Accounts {
		a := &c.Accounts[i]
		kwh := exact.Sum(a.ExcludedKWh...)
		if len(a.Barred) == 0 && kwh.IsZero() {
			continue
		}
		why := " was paid for by another program or the NYISO market"
		if w.accounts[a.ID].RiderR {
			why = " is under Rider R"
		}
		steps = append(steps, statement.Step{Label: "Excluded, since this relief of account " + a.ID + why, Value: exact.Given(kwh), Unit: statement.KWh, Cite: citeOtherPrograms})
	}
	return steps
}
