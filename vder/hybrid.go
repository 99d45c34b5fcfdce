package vder

import (
	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/statement"
)

// A Hybrid is the way in which a project paired with storage is credited. It
// decides the kWh that earn capacity Alternatives 1 and 2, the environmental
// component, the MTC and the Community Credit. The other components are paid
// as if there were no storage.
//
// Netting never goes below zero, and nothing is carried to the next period.
//
// Rule 40.2.3.2.
type Hybrid uint8

const (
	// HybridA charges only from the generator. Net hourly injections count.
	HybridA Hybrid = iota + 1
	// HybridB has controls that keep grid energy from being injected. Net
	// hourly injections count.
	HybridB
	// HybridC takes the storage meter's consumption in the whole billing period
	// off the net hourly injections, or under Alternative 2 off those on peak.
	HybridC
	// HybridD nets all injections and consumption over the billing period, or
	// under Alternative 2 over its on-peak hours. It is the default.
	HybridD
)

var hybridNames = enum.Names[Hybrid]{"", "a", "b", "c", "d"}

func (p *Project) checkHybrid(l *check.List) {
	if !p.HybridCFrom.IsZero() && p.Hybrid != HybridA && p.Hybrid != HybridB {
		l.Ineligible("hybrid_c_from", citeHybrid, "only a hybrid facility under option (a) or (b) may change to (c)")
	}
}

// hybridIn returns the option that holds in a billing period, or zero if the
// project has no storage.
func (p *Project) hybridIn(in *period) Hybrid {
	switch {
	case !p.HybridCFrom.IsZero() && !in.from.Before(p.HybridCFrom):
		return HybridC
	case p.Storage && p.Hybrid == 0:
		return HybridD
	}
	return p.Hybrid
}

// netted returns how much of kWh, the net injections of s, a hybrid facility is
// credited with. Hours is nil where every hour counts. The netting is done over
// the billing period, and a stretch gets its share by its injections.
func (r *run) netted(s *stretch, kWh quantity, hours *summerHours) quantity {
	option := r.project.hybridIn(s.period)
	if option != HybridC && option != HybridD {
		return kWh
	}
	span := r.term.within(s.period)
	mask := interval.NewMask(span)
	if hours != nil {
		mask = hours.mask(span, r.in.Readings.Holidays)
	}
	injected := r.metered(r.injections.SumMasked(span, mask))
	var less statement.Step
	if option == HybridC {
		less = step("Storage meter's consumption in the billing period", r.charged(span), statement.KWh, citeHybridC)
	} else {
		consumed := injected.Sub(r.metered(r.export.SumMasked(span, mask)))
		less = step("Net hourly consumption in the same hours", consumed, statement.KWh, citeHybridD)
	}
	net := exact.Floor0(injected.Sub(less.Value.Decimal))
	formula := "max(0, " + exact.Show(injected) + " − " + exact.Show(less.Value.Decimal) + ")"
	if part := kWh.Value.Decimal; !part.Equal(injected) && injected.IsPositive() {
		net = exact.Div(net.Mul(part), injected)
		formula += " × " + exact.Show(part) + "/" + exact.Show(injected) + " injected on these days"
	}
	return derived("Injections credited under hybrid option ("+option.String()+")", formula, net, statement.KWh, less.Cite, kWh, less)
}

// charged returns the energy on the storage meter.
func (r *run) charged(span calendar.Span) decimal.Decimal {
	const field = "storage_meter"
	r.use(field)
	if r.in.StorageMeter.IsZero() {
		r.missing(field, citeHybridC, "is required under hybrid option (c)")
	}
	energy, err := r.in.StorageMeter.Energy()
	r.fail(field, citeHybridC, err)
	kWh, err := energy.Sum(span)
	r.fail(field, citeHybridC, err)
	if lowest, _ := energy.Min(span); lowest.Value.IsNegative() {
		r.invalid(field, citeHybridC, "must hold charging only, but is negative at "+calendar.Format(lowest.Start))
	}
	return kWh
}
