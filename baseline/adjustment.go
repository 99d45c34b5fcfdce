package baseline

import (
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/internal/exact"
)

// An Adjustment fits a baseline to the weather of the event's day. NYISO's
// factor is the load in the two hours that start four and three hours before the
// event, over the basis days' mean for those clock hours, held from 0.80 to 1.20
// and not rounded ([Readings.WeatherFactor]). It is 1 where that mean is not
// positive.
//
// If a curtailment touches either hour, they are counted back from its first
// hour instead, and again until neither is touched ([Readings.WeatherHours]).
// Curtailments that follow one another without a free hour count as one.
//
// Rider U, definition of CBL Verification Methodology (Leaf No. 158-Q-1).
type Adjustment struct {
	// Hours are the starts of the hours compared.
	Hours []time.Time
	// LoadKW and BaselineKW are means over Hours.
	LoadKW, BaselineKW decimal.Decimal
	// Factor multiplies each hour's mean. It is 1 for an [Additive] adjustment.
	Factor decimal.Decimal
	// OffsetKW is added to each hour's mean by an [Additive] adjustment.
	OffsetKW decimal.Decimal
	// Bounded reports that the ratio lay outside the bounds. The company may
	// then revise the baseline: see [Revision].
	Bounded bool
	// Curtailed reports that a curtailment touched the usual hours, or those of a
	// [Revision], and Moved that Hours were counted back from it.
	Curtailed, Moved bool
	// Doubtful reports that the event's day is one of [Account.OtherEventDays]
	// whose hours were not given, so that Hours may have been curtailed.
	Doubtful bool
}

// An AdjustmentKind says how [WeatherAdjusted] applies the difference between the
// event's day and the basis days. For no adjustment, use [AverageDay].
type AdjustmentKind uint8

const (
	// Multiplicative scales each hour by the ratio of the two loads.
	Multiplicative AdjustmentKind = iota
	// Additive adds the difference of the two loads to each hour.
	Additive
)

var adjustmentKindNames = enum.Names[AdjustmentKind]{"multiplicative", "additive"}

// adjustmentHours begins an adjustment by choosing its hours, unless a revision
// has given them.
func (h *history) adjustmentHours(event call, given []time.Time) *Adjustment {
	if len(given) > 0 {
		return &Adjustment{Hours: slices.Clone(given), Curtailed: h.curtailed.touchesAny(given)}
	}
	var a Adjustment
	for from := event.Start; ; a.Moved = true {
		window := Event{from.Add(-time.Duration(h.AdjustmentLeadHours) * time.Hour), h.AdjustmentHours}
		run, touched := h.curtailed.touching(window.Span())
		a.Curtailed = a.Curtailed || touched
		if !touched || h.WeatherHours == UsualHours {
			a.Hours = window.appendStarts(make([]time.Time, 0, window.Hours))
			return &a
		}
		from = run.Start
	}
}

// adjust completes a and returns the adjusted baseline, given each event hour's
// total over the basis days.
func (w *walk) adjust(a *Adjustment, basis []usage, totals []decimal.Decimal) ([]decimal.Decimal, error) {
	dayKWh, err := w.load.SumAt(a.Hours)
	if err != nil {
		return nil, err
	}
	basisKWh, err := w.total(basis, w.weatherHours)
	if err != nil {
		return nil, err
	}
	// All is divided last, which keeps a baseline exact whose factor is not.
	days, hours := len(basis), len(a.Hours)
	loadKWh := dayKWh.Mul(exact.Int(days)) // over as many hours as basisKWh
	a.LoadKW, a.BaselineKW, a.Factor = exact.DivInt(dayKWh, hours), exact.DivInt(basisKWh, hours*days), exact.Int(1)
	adjusted := func(total decimal.Decimal) decimal.Decimal { return exact.DivInt(total.Mul(a.Factor), days) }
	switch {
	case w.Adjustment == Additive:
		offset, size := loadKWh.Sub(basisKWh), basisKWh.Abs()
		if !w.Unbounded {
			offset = a.hold(offset, size.Mul(w.MinAdjustment.Decimal).Sub(size), size.Mul(w.MaxAdjustment.Decimal).Sub(size))
		}
		a.OffsetKW = exact.DivInt(offset, hours*days)
		adjusted = func(total decimal.Decimal) decimal.Decimal {
			return exact.DivInt(total.Mul(exact.Int(hours)).Add(offset), hours*days)
		}
	case exact.Positive(basisKWh):
		if a.Factor = exact.Div(loadKWh, basisKWh); !w.Unbounded {
			a.Factor = a.hold(a.Factor, w.MinAdjustment.Decimal, w.MaxAdjustment.Decimal)
		}
		if w.WeatherFactor == RoundedFactor {
			a.Factor = exact.Round(a.Factor, 2)
		} else if !a.Bounded {
			adjusted = func(total decimal.Decimal) decimal.Decimal { return exact.MulDiv(total, dayKWh, basisKWh) }
		}
	}
	kw := make([]decimal.Decimal, len(totals))
	for i, total := range totals {
		kw[i] = adjusted(total)
	}
	return kw, nil
}

// hold returns value within its bounds, and records whether it lay outside.
func (a *Adjustment) hold(value, low, high decimal.Decimal) decimal.Decimal {
	held := exact.Clamp(value, low, high)
	a.Bounded = !held.Equal(value) && exact.Positive(held.Sub(value).Abs())
	return held
}
