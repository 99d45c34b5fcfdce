package performance

import (
	"cmp"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/demand"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/statement"
)

// Reservation returns one month's payment for standing ready: contracted kW × the
// rate × the month's factor.
func Reservation(contractedKW, ratePerKWMonth, factor decimal.Decimal) (statement.Step, error) {
	var l check.List
	if (Provisional{ContractedKW: contractedKW, RatePerKWMonth: ratePerKWMonth, Factor: factor}).check(&l); l.Err() != nil {
		return statement.Step{}, l.Err()
	}
	return reservation("Reservation payment", contractedKW, ratePerKWMonth, factor, "factor "+demand.ShowFactor(factor)), nil
}

func reservation(label string, kw, rate, factor decimal.Decimal, factorWords string) statement.Step {
	return statement.Step{
		Label: label, Formula: exact.Show(kw) + " kW × " + exact.Dollars(rate) + " per kW-month × " + factorWords,
		Value: exact.Given(kw.Mul(rate).Mul(factor)), Unit: statement.Dollars,
	}
}

// A Provisional is a month's reservation payment that was made at a newcomer's
// factor. Month only labels the working.
type Provisional struct {
	Month                                calendar.Month
	ContractedKW, RatePerKWMonth, Factor decimal.Decimal
}

func (p Provisional) check(l *check.List) {
	l.Positive("contracted_kw", "", p.ContractedKW)
	l.NonNegative("rate_per_kw_month", "", p.RatePerKWMonth)
	l.NonNegative("factor", "", p.Factor)
}

// TrueUp returns what brings a newcomer's provisional months to its first measured
// factor, with a step for each month. It is negative if that factor is lower.
func TrueUp(months []Provisional, factor decimal.Decimal) (statement.Step, error) {
	var l check.List
	for i, m := range months {
		l.Add(check.Index("months", i), "", demand.Collect(m.check))
	}
	if l.NonNegative("factor", "", factor); l.Err() != nil {
		return statement.Step{}, l.Err()
	}
	total := statement.Step{
		Label: "True-up of " + layout.Count(len(months), "earlier month") + " to the first measured factor, " + demand.ShowFactor(factor),
		Value: exact.Given(decimal.Decimal{}), Unit: statement.Dollars,
	}
	for _, m := range months {
		step := reservation("Reservation payment for "+cmp.Or(m.Month.String(), "an earlier month"), m.ContractedKW, m.RatePerKWMonth,
			factor.Sub(m.Factor), "("+demand.ShowFactor(factor)+" − "+demand.ShowFactor(m.Factor)+")")
		exact.AddTo(&total.Value.Decimal, step.Value.Decimal)
		total.Steps = append(total.Steps, step)
	}
	return total, nil
}

// PaidKWh returns the kWh of each hour that earn an energy payment: its relief,
// not below zero, and up to limitKW if that is given.
func PaidKWh(reliefKW []decimal.Decimal, limitKW decimal.NullDecimal) ([]decimal.Decimal, error) {
	var l check.List
	if l.Numbers("relief_kw", reliefKW); limitKW.Valid {
		l.NonNegative("limit_kw", "", limitKW.Decimal)
	}
	if err := l.Err(); err != nil {
		return nil, err
	}
	paid := make([]decimal.Decimal, len(reliefKW))
	for i, kw := range reliefKW {
		if paid[i] = exact.Floor0(kw); limitKW.Valid {
			paid[i] = decimal.Min(paid[i], limitKW.Decimal)
		}
	}
	return paid, nil
}

// Energy returns the payment for m's energy: the portfolio's [PaidKWh] × the rate.
// Its first step is those kWh, hour by hour. [baseline.Relief.Steps] explains the
// accounts.
func (m Measured) Energy(ratePerKWh decimal.Decimal, limitKW decimal.NullDecimal) (statement.Step, error) {
	var l check.List
	hourly, err := PaidKWh(m.KW, limitKW)
	l.Add("", "", err)
	if l.NonNegative("rate_per_kwh", "", ratePerKWh); l.Err() != nil {
		return statement.Step{}, l.Err()
	}
	kwh := exact.Sum(hourly...)
	paid := statement.Step{Label: "Energy paid: each hour's relief above zero", Value: exact.Given(kwh), Unit: statement.KWh}
	if limitKW.Valid {
		paid.Label += ", up to " + exact.Show(limitKW.Decimal) + " kW"
	}
	if len(hourly) > 0 {
		paid.Figure = demand.PaidHours(hourly).On(m.Figure("Baseline and load of the portfolio, "+m.Called.Day().String()), demand.Column("Paid", hourly))
	}
	return statement.Step{
		Label: m.Heading(), Formula: exact.Show(kwh) + " kWh × " + exact.Dollars(ratePerKWh) + " per kWh",
		Value: exact.Given(kwh.Mul(ratePerKWh)), Unit: statement.Dollars, Steps: append(make([]statement.Step, 0, 1+len(m.Accounts)), paid),
	}, nil
}

// Chart returns the figure of a statement's payments by month, with a layer for
// each kind of line that has an amount. Without any amount there is no figure.
func Chart(lines []statement.Line) []statement.Figure {
	f := statement.Figure{Kind: statement.StackedBars, Title: "Payments by month", Axis: "Month", Unit: statement.Dollars}
	for _, l := range lines {
		f.Labels = append(f.Labels, string(l.Period))
	}
	slices.Sort(f.Labels)
	f.Labels = slices.Compact(f.Labels)
	for _, l := range lines {
		if l.Amount.IsZero() || !exact.Sane(l.Amount) {
			continue
		}
		name := cmp.Or(l.Label, string(l.Code))
		layer := slices.IndexFunc(f.Series, func(s statement.Series) bool { return s.Name == name })
		if layer == -1 {
			layer = len(f.Series)
			f.Series = append(f.Series, statement.Series{Name: name, Values: slices.Repeat([]decimal.Decimal{exact.Int(0)}, len(f.Labels))})
		}
		exact.AddTo(&f.Series[layer].Values[slices.Index(f.Labels, string(l.Period))], l.Amount)
	}
	if len(f.Series) == 0 {
		return nil
	}
	return []statement.Figure{f}
}
