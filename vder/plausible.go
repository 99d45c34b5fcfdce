package vder

import (
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/rule"
)

// A rate or a mean price above its ceiling is probably by the MWh or the MW. Each
// is several times the highest amount that we have seen filed.
var (
	ceilingPerKWh       = decimal.New(5, -1)
	ceilingPerOnPeakKWh = exact.Int(3)
	ceilingPerKWMonth   = exact.Int(150)
	ceilingPerKWYear    = exact.Int(1500)
	ceilingOfPrices     = exact.Int(2)
)

// noteHighRates asks for a look at each rate that was used and has an amount above
// its ceiling.
func (r *run) noteHighRates() {
	for _, rate := range r.rates.given(&r.in.Rates) {
		i := slices.IndexFunc(rate.Rate, func(a DatedAmount) bool { return a.Amount.GreaterThan(rate.ceiling) })
		if i >= 0 && slices.Contains(r.used, rate.field) {
			r.review(citeRates, fmt.Sprintf("%s holds %s, which is far above any filed rate and was taken as given. A rate by the MWh or the MW is 1,000 times too high.",
				rate.field, exact.Dollars(rate.Rate[i].Amount)))
		}
	}
}

func (r *run) noteHighPrices(kWh, value decimal.Decimal) {
	if value.GreaterThan(kWh.Mul(ceilingOfPrices)) {
		r.review(citeEnergy, "The prices of lbmp average more than $2/kWh, and were taken as given. Prices in $/MWh that are read as $/kWh are 1,000 times too high.")
	}
}

// How many months an amount may be old: a monthly rate may miss one filing.
const monthlyRateAge, yearlyRateAge = 2, 12

// noteStale asks for a look at a dated amount that was used on a day on which
// the company had long filed another.
func (r *run) noteStale(rate namedRate, day calendar.Date, months int, cite rule.Cite) {
	if a, _ := rate.on(day); !a.From.IsZero() && !day.Before(a.From.AddMonths(months)) {
		often := "month"
		if months == yearlyRateAge {
			often = "year"
		}
		r.review(cite, fmt.Sprintf("%s is filed every %s, but its amount of %v was still used in %v. A later amount may be missing.", rate.field, often, a.From, day.Month()))
	}
}

// noteSwappedChannels asks for a look at a meter that takes from the grid as a
// solar plant gives to it: at midday, and never at night. It looks at a fortnight
// of days spread over the run.
func (r *run) noteSwappedChannels() {
	const sampled, hours, nightFrom, middayFrom = 14, 4, 0, 11
	earning := r.term.within(&period{span: r.span()})
	if r.project.Technology == Dispatchable || earning.IsEmpty() {
		return
	}
	first := calendar.DateOf(earning.Start)
	days := calendar.DateOf(earning.End).Sub(first)
	flows := func(fromHour int) (injected, consumed decimal.Decimal) {
		spans := make([]calendar.Span, min(days, sampled))
		for i := range spans {
			spans[i] = calendar.HoursFrom(first.AddDays(i*days/len(spans)).At(fromHour), hours)
		}
		// Without the hours, as where period reads stand in, both sums are zero.
		mask := interval.NewMask(spans...)
		injected, _ = r.injections.SumMasked(r.span(), mask)
		net, _ := r.export.SumMasked(r.span(), mask)
		return injected, injected.Sub(net)
	}
	dayOut, dayIn := flows(middayFrom)
	if !dayIn.IsPositive() {
		return
	}
	if nightOut, nightIn := flows(nightFrom); nightIn.Mul(hundred).LessThan(dayIn) && (dayOut.LessThan(dayIn) || dayOut.LessThan(nightOut)) {
		r.review(citeMeter, "The meter takes energy from the grid at midday and next to none at night, so its delivered and received channels may be swapped. They were taken as given.")
	}
}
