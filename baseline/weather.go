package baseline

import (
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/exact"
)

// An Adjustment scales a baseline to the weather of the event's day. The factor
// is the load in the two hours that start four and three hours before the
// event, over the basis days' mean for those clock hours, held from 0.80 to
// 1.20. It is 1 where that mean is not positive.
type Adjustment struct {
	// Hours are the starts of the hours compared.
	Hours []time.Time
	// LoadKW and BaselineKW are means over Hours.
	LoadKW, BaselineKW decimal.Decimal
	Factor             decimal.Decimal
	// Bounded reports that the ratio lay outside the bounds. The company may
	// then revise the baseline: see [Revision].
	Bounded bool
}

// adjust returns the adjustment and the adjusted baseline, given each event
// hour's total over the basis days.
func (w *walk) adjust(hours []time.Time, basis []usage, totals []decimal.Decimal) (*Adjustment, []decimal.Decimal, error) {
	loadKWh, err := w.load.SumAt(hours)
	if err != nil {
		return nil, nil, err
	}
	basisKWh, err := w.total(basis, w.adjustment)
	if err != nil {
		return nil, nil, err
	}
	a := &Adjustment{
		Hours: slices.Clone(hours), Factor: exact.Int(1),
		LoadKW: exact.DivInt(loadKWh, len(hours)), BaselineKW: exact.DivInt(basisKWh, len(hours)*len(basis)),
	}
	isRatio := false
	if exact.Positive(basisKWh) {
		ratio := exact.Div(loadKWh.Mul(exact.Int(len(basis))), basisKWh)
		a.Factor = exact.Clamp(ratio, w.MinAdjustment.Decimal, w.MaxAdjustment.Decimal)
		a.Bounded = exact.Below(ratio, a.Factor) || exact.Below(a.Factor, ratio)
		isRatio = !a.Bounded && w.WeatherFactor == UnroundedFactor
		if w.WeatherFactor == RoundedFactor {
			a.Factor = exact.Round(a.Factor, 2)
		}
	}
	kw := make([]decimal.Decimal, len(totals))
	for i, total := range totals {
		if isRatio {
			// Dividing last keeps a baseline exact whose factor is not.
			kw[i] = exact.MulDiv(total, loadKWh, basisKWh)
		} else {
			kw[i] = exact.DivInt(total.Mul(a.Factor), len(basis))
		}
	}
	return a, kw, nil
}
