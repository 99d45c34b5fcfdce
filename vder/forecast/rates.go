package forecast

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/vder"
)

// ratePlaces is how many decimal places an escalated rate keeps.
const ratePlaces = 12

// rates returns the rates as they stand by year n. Those that are locked for the
// whole term stay as the case has them.
func (b *basis) rates(n int) vder.Rates {
	r := b.in.Rates
	for _, rate := range []*vder.Rate{&r.CapacityPerKWh, &r.Capacity1PerKWh, &r.Capacity2PerKWh, &r.CapacityPerKWMonth} {
		*rate = b.capacityRate(*rate, n)
	}
	for _, rate := range []*vder.Rate{&r.DRVPerKWMonth, &r.DRVPerKWYear, &r.DRVPerKWh} {
		*rate = b.continued(*rate, 1, b.DRVEscalationPercent, n)
	}
	for _, rate := range []*vder.Rate{&r.LSRVPerKWMonth, &r.LSRVPerKWYear} {
		*rate = b.continued(*rate, 1, b.LSRVEscalationPercent, n)
	}
	return r
}

// capacityRate continues the last twelve months of a rate. A plain amount stays
// plain, since a dated one would seem to lack its monthly filings.
func (b *basis) capacityRate(rate vder.Rate, n int) vder.Rate {
	if len(rate) == 0 {
		return nil
	}
	last := rate[len(rate)-1]
	if !last.From.After(b.from) {
		return vder.FlatRate(escalated(last.Amount, b.CapacityEscalationPercent, n))
	}
	first := slices.IndexFunc(rate, func(a vder.DatedAmount) bool { return a.From.After(last.From.AddYears(-1)) })
	return b.continued(rate, len(rate)-first, b.CapacityEscalationPercent, n)
}

// continued returns rate with its last few amounts, escalated, on each of their
// anniversaries through year n. One that had no successor by the start of year 0
// counts from then.
func (b *basis) continued(rate vder.Rate, few int, percent decimal.Decimal, n int) vder.Rate {
	if len(rate) == 0 {
		return nil
	}
	recurring := slices.Clone(rate[len(rate)-few:])
	if last := &recurring[few-1]; last.From.Before(b.from) {
		last.From = b.from
	}
	rate, until := slices.Clone(rate), b.until.AddYears(n)
	for years := 1; ; years++ {
		factor := compound(percent, years)
		for _, a := range recurring {
			day := a.From.AddYears(years)
			if !day.Before(until) {
				return rate
			}
			// In a common year the amount of 29 February replaces that of the 28th.
			if last := len(rate) - 1; rate[last].From == day {
				rate = rate[:last]
			}
			rate = append(rate, vder.DatedAmount{From: day, Amount: exact.Round(a.Amount.Mul(factor), ratePlaces)})
		}
	}
}

func escalated(amount, percent decimal.Decimal, years int) decimal.Decimal {
	return exact.Round(amount.Mul(compound(percent, years)), ratePlaces)
}
