package vder

import (
	"fmt"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
)

// A PeriodRead is what a meter's two registers gained in one billing period.
// Phase One NEM nets over the period, so it stands in for the interval meter,
// which a mass-market project need not have. Where both cover a period the read
// is used, and a difference of more than 1 kWh is noted for review.
//
// If net metering starts or stops inside the period, the read is divided by days,
// with a note for review. Nothing was generated before interconnection, so at the
// start only the energy delivered is divided.
//
// Rule 40.1.7.
type PeriodRead struct {
	// Period is the billing period's first day.
	Period calendar.Date `json:"period"`
	// DeliveredKWh went to the customer, and ReceivedKWh to the grid.
	DeliveredKWh decimal.NullDecimal `json:"delivered_kwh"`
	ReceivedKWh  decimal.NullDecimal `json:"received_kwh"`
}

func (in *Input) checkPeriodReads(l *check.List, known ledgerKeys) {
	seen := map[calendar.Date]bool{}
	for i, read := range in.PeriodReads {
		field := check.Index("period_reads", i)
		known.checkPeriod(l, field+".period", read.Period)
		if seen[read.Period] {
			l.Invalid(field+".period", "", "already has a read")
		}
		seen[read.Period] = true
		l.Rate(field+".delivered_kwh", citeNEMMeter, read.DeliveredKWh)
		l.Rate(field+".received_kwh", citeNEMMeter, read.ReceivedKWh)
	}
}

// netExport returns the kWh received less delivered on the days of p that are net
// metered.
func (r *run) netExport(p *period) decimal.Decimal {
	span := r.term.within(p)
	if span.IsEmpty() {
		return decimal.Decimal{}
	}
	hourly, err := r.export.Sum(span)
	for _, read := range r.in.PeriodReads {
		if read.Period == p.from {
			r.use("period_reads")
			net := read.ReceivedKWh.Decimal.Sub(read.DeliveredKWh.Decimal)
			switch {
			case span != p.span && err == nil:
				return hourly
			case span != p.span:
				return r.prorated(p, read, span)
			case err == nil && net.Sub(hourly).Abs().GreaterThan(exact.Int(1)):
				r.review(citeNEMMeter, fmt.Sprintf("The read of the billing period from %v nets to %s kWh, and the interval meter to %s. The read was used.", p.from, exact.Show(net), exact.Show(hourly)))
			}
			return net
		}
	}
	if len(r.in.PeriodReads) > 0 && !r.in.hasMeter() {
		r.missing("period_reads", citeNEMMeter, "has no read for the billing period from "+p.label)
		return decimal.Decimal{}
	}
	return r.metered(hourly, err)
}

// prorated returns the net export of a read on the days of span, to the Wh.
func (r *run) prorated(p *period, read PeriodRead, span calendar.Span) decimal.Decimal {
	from, until := calendar.DateOf(span.Start), calendar.DateOf(span.End)
	days, all := until.Sub(from), p.until.Sub(p.from)
	r.review(citeNEMMeter, fmt.Sprintf("Net metering covers %d of the %d days of the billing period from %v, whose read was divided by days.", days, all, p.from))
	received := exact.DivInt(read.ReceivedKWh.Decimal.Mul(exact.Int(days)), p.until.Sub(from))
	return exact.Round(received.Sub(exact.DivInt(read.DeliveredKWh.Decimal.Mul(exact.Int(days)), all)), 3)
}
