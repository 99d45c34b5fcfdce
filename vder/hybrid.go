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
// Netting never goes below zero, and nothing is carried to the next period. Where
// a rate or an election changes inside a billing period, each side gets the netted
// kWh in proportion to its injections.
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
	// HybridD nets all injections and consumption over the billing period; for
	// Alternative 2 see [Readings.HybridOnPeak]. A project with storage that
	// elects nothing has it.
	HybridD
)

var hybridNames = enum.Names[Hybrid]{"", "a", "b", "c", "d"}

func (p *Project) checkHybrid(l *check.List) {
	if !p.HybridCFrom.IsZero() && p.Hybrid != HybridA && p.Hybrid != HybridB {
		l.Ineligible("hybrid_c_from", citeHybrid, "only a hybrid facility under option (a) or (b) may change to (c)")
	}
}

// hybridOn returns the option that holds on s, or zero if the project has no
// storage.
func (p *Project) hybridOn(s *stretch) Hybrid {
	switch {
	case s.since(p.HybridCFrom):
		return HybridC
	case p.Storage && p.Hybrid == 0:
		return HybridD
	}
	return p.Hybrid
}

// credited returns the kWh of s that earn a component which storage changes, and
// false if s has none of the hours. Hours is nil where every hour counts.
func (r *run) credited(s *stretch, hours *paidHours) (quantity, bool) {
	option := r.project.hybridOn(s)
	var kWh quantity
	if hours == nil {
		kWh = r.injected(s)
	} else if q, ok := r.injectedIn(s, hours); ok {
		kWh = q
	} else {
		return q, false
	}
	if option != HybridC && option != HybridD || kWh.Value.Decimal.IsZero() {
		return kWh, true
	}
	return r.netted(s, kWh, option, hours), true
}

// netted nets the billing period under option (c) or (d), and returns the share
// of s, whose net injections are kWh.
func (r *run) netted(s *stretch, kWh quantity, option Hybrid, hours *paidHours) quantity {
	span := r.term.within(s.period)
	if from := r.project.HybridCFrom; from.After(s.period.from) {
		span = span.Intersect(calendar.Between(from, s.period.until))
	}
	all := interval.NewMask(span)
	mask := all
	if hours != nil {
		mask = hours.mask
	}
	injected := r.metered(r.injections.SumMasked(span, mask))
	consumed := func(label string, m interval.Mask) statement.Step {
		return step(label, r.metered(r.injections.SumMasked(span, m)).Sub(r.metered(r.export.SumMasked(span, m))), statement.KWh, citeHybridD)
	}
	var less statement.Step
	ownHours := option == HybridD && hours != nil && r.in.Readings.HybridOnPeak == NetOwnHours
	switch {
	case option == HybridC:
		less = step("Storage meter's consumption in the billing period", r.charged(span), statement.KWh, citeHybridC)
	case ownHours:
		less = consumed("Net hourly consumption in the same hours", mask)
	default:
		less = consumed("Net hourly consumption in the billing period", all)
	}
	net, formula := injected.Sub(less.Value.Decimal), exact.Show(injected)+" − "+exact.Show(less.Value.Decimal)
	figures := []statement.Step{kWh, less}
	if ownHours {
		most := r.metered(r.export.Sum(span))
		net, formula = decimal.Min(net, most), "min("+formula+", "+exact.Show(most)+")"
		figures = append(figures, step("All injections less all consumption in the billing period", most, statement.KWh, citeHybridD))
	}
	net, formula = exact.Floor0(net), "max(0, "+formula+")"
	if part := kWh.Value.Decimal; !part.Equal(injected) && injected.IsPositive() {
		net = exact.MulDiv(net, part, injected)
		formula += " × " + exact.Show(part) + "/" + exact.Show(injected) + " injected on these days"
	}
	return derived("Injections credited under hybrid option ("+option.String()+")", formula, net, statement.KWh, less.Cite, figures...)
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
