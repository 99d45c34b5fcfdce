package interval_test

import (
	"errors"
	"math/big"
	"testing"
	"time"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	. "github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
)

// A twin is a series kept the plain way: a decimal for each start that has one.
// Each integer kernel is held equal to the same work done on a twin.
type twin struct {
	unit   interval.Unit
	step   time.Duration
	values map[int64]decimal.Decimal
}

var origin = At("2019-11-03 00:00") // the six hours drawn include the repeated one

const drawnHours = 6

func draw(t *rapid.T, unit interval.Unit, step time.Duration) (interval.Series, twin) {
	limit := rapid.SampledFrom([]int64{3, 5e5, 9e8, 1e12, 3e17}).Draw(t, "limit")
	return drawBetween(t, unit, step, rapid.IntRange(0, int(time.Hour/step)).Draw(t, "first"), -limit, limit)
}

func drawBetween(t *rapid.T, unit interval.Unit, step time.Duration, first int, low, high int64) (interval.Series, twin) {
	gaps := rapid.Bool().Draw(t, "gaps")
	w, perHour := twin{unit, step, map[int64]decimal.Decimal{}}, int(time.Hour/step)
	b, exponent := interval.NewBuilder(unit, step, 0), int32(-9)
	if max(high, -low) < 1e9 {
		exponent = rapid.Int32Range(-9, 0).Draw(t, "exponent")
	}
	for i := first; i < drawnHours*perHour; i++ {
		start := origin.Add(time.Duration(i) * step)
		if gaps && rapid.IntRange(0, 4*perHour).Draw(t, "gap") == 3 {
			Must(0, b.AddGap(start))
			continue
		}
		v := decimal.New(rapid.Int64Range(low, high).Draw(t, "value"), exponent)
		w.values[start.Unix()] = v
		Must(0, b.Add(interval.Reading{Start: start, Value: v}))
	}
	return Must(b.Series()), w
}

func drawStep(t *rapid.T) time.Duration {
	return time.Minute * rapid.SampledFrom([]time.Duration{5, 15, 20, 30, 60}).Draw(t, "step")
}

func drawQuantity(t *rapid.T) (interval.Series, twin) {
	return draw(t, rapid.SampledFrom([]interval.Unit{interval.KWh, interval.KW}).Draw(t, "unit"), drawStep(t))
}

func drawSpan(t *rapid.T) calendar.Span {
	from := rapid.IntRange(1, drawnHours).Draw(t, "from")
	return calendar.HoursFrom(origin.Add(time.Duration(from)*time.Hour), rapid.IntRange(0, drawnHours+1-from).Draw(t, "hours"))
}

// energy returns the kWh of span, each interval weighted, if none is missing.
func (w twin) energy(span calendar.Span, weight func(time.Time) (decimal.Decimal, bool)) (sum decimal.Decimal, ok bool) {
	for at := span.Start; at.Before(span.End); at = at.Add(w.step) {
		v, hasValue := w.values[at.Unix()]
		by, hasWeight := weight(at)
		if !hasWeight || !hasValue && by != left {
			return sum, false
		}
		sum = sum.Add(v.Mul(by))
	}
	if w.unit == interval.KW {
		sum = exact.Div(sum, exact.Int(int(time.Hour/w.step)))
	}
	return sum, true
}

// left is the weight of an interval that a mask leaves out.
var left = decimal.NewFromBigInt(new(big.Int), 0)

func evenly(time.Time) (decimal.Decimal, bool) { return exact.Int(1), true }

func agree(t *rapid.T, got decimal.Decimal, err error, want decimal.Decimal, ok bool) {
	t.Helper()
	if _, isGap := errors.AsType[*interval.GapError](err); isGap == ok || ok && err != nil {
		t.Fatalf("error %v, though the twin has every value: %v", err, ok)
	}
	if ok {
		Equal(t, "result", got, exact.Text(want))
	}
}

func TestSumEqualsItsDecimalTwin(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, w := drawQuantity(t)
		span := drawSpan(t)
		want, ok := w.energy(span, evenly)
		for _, form := range []interval.Series{s, Must(s.Energy()), Must(s.Demand()), Must(Must(s.Energy()).Demand())} {
			got, err := form.Sum(span)
			agree(t, got, err, want, ok)
		}
	})
}

func TestHourlyEqualsItsDecimalTwin(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, w := drawQuantity(t)
		for hour := range calendar.HoursFrom(origin, drawnHours).Hours() {
			want, ok := w.energy(calendar.HoursFrom(hour, 1), evenly)
			for _, hourly := range []interval.Series{Must(s.Hourly()), Must(s.HourlyEnergy())} {
				got, err := hourly.At(hour)
				agree(t, got, err, want, ok)
			}
		}
	})
}

func TestSumAtEqualsItsDecimalTwin(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, w := drawQuantity(t)
		var starts []time.Time
		var want decimal.Decimal
		ok := true
		for _, i := range rapid.SliceOfN(rapid.IntRange(-1, drawnHours*int(time.Hour/w.step)), 0, 4).Draw(t, "intervals") {
			start := origin.Add(time.Duration(i) * w.step)
			v, has := w.values[start.Unix()]
			starts, want, ok = append(starts, start), want.Add(v), ok && has
		}
		got, err := s.SumAt(starts)
		agree(t, got, err, want, ok)
	})
}

func TestSumMaskedEqualsItsDecimalTwin(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, w := drawQuantity(t)
		span, a, b := drawSpan(t), drawSpan(t), drawSpan(t)
		chosen := time.Duration(0)
		for at := range span.Hours() {
			if a.Contains(at) || b.Contains(at) {
				chosen++
			}
		}
		want, ok := w.energy(span, func(at time.Time) (decimal.Decimal, bool) {
			if a.Contains(at) || b.Contains(at) {
				return evenly(at)
			}
			return left, true
		})
		mask := interval.NewMask(a, b)
		got, err := s.SumMasked(span, mask)
		agree(t, got, err, want, ok)
		if mask.Hours(span) != int(chosen) {
			t.Errorf("the mask has %d hours, want %d", mask.Hours(span), chosen)
		}
	})
}

func TestPricedEqualsItsDecimalTwin(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, w := drawQuantity(t)
		prices, plain := draw(t, interval.DollarsPerKWh, time.Hour)
		span := drawSpan(t)
		want, ok := w.energy(span, func(at time.Time) (decimal.Decimal, bool) {
			price, ok := plain.values[at.Truncate(time.Hour).Unix()]
			return price, ok
		})
		got, err := s.Priced(span, prices)
		agree(t, got, err, want, ok)
	})
}

func TestNettingEqualsItsDecimalTwin(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		channel := func() (interval.Unit, time.Duration, int) {
			return rapid.SampledFrom([]interval.Unit{interval.KWh, interval.KW}).Draw(t, "unit"), drawStep(t), rapid.IntRange(0, 1).Draw(t, "first")
		}
		unit, step, first := channel()
		received, r := drawBetween(t, unit, step, first, 0, 1e16)
		if rapid.Bool().Draw(t, "unlike channels") {
			unit, step, first = channel()
		}
		delivered, d := drawBetween(t, unit, step, first, 0, 1e16)
		export := Must(interval.Meter{Delivered: delivered, Received: received}.HourlyExport())
		both := Must(Must(received.HourlyEnergy()).Add(Must(delivered.HourlyEnergy())))
		for hour := range calendar.HoursFrom(origin, drawnHours).Hours() {
			out, okOut := r.energy(calendar.HoursFrom(hour, 1), evenly)
			in, okIn := d.energy(calendar.HoursFrom(hour, 1), evenly)
			got, err := export.At(hour)
			agree(t, got, err, out.Sub(in), okOut && okIn)
			got, err = export.NonNegative().At(hour)
			agree(t, got, err, exact.Floor0(out.Sub(in)), okOut && okIn)
			got, err = both.At(hour)
			agree(t, got, err, out.Add(in), okOut && okIn)
		}
	})
}

func TestPeaksEqualTheirDecimalTwins(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, w := drawQuantity(t)
		span := calendar.HoursFrom(drawSpan(t).Start, 2)
		_, ok := w.energy(span, evenly)
		for sign, find := range map[int]func(calendar.Span) (interval.Reading, error){1: s.Max, -1: s.Min} {
			best := span.Start
			for at := best; at.Before(span.End); at = at.Add(w.step) {
				if w.values[at.Unix()].Cmp(w.values[best.Unix()]) == sign {
					best = at
				}
			}
			got, err := find(span)
			agree(t, got.Value, err, w.values[best.Unix()], ok)
			if ok && !got.Start.Equal(best) {
				t.Errorf("the peak is at %v, want %v", got.Start, best)
			}
		}
	})
}

func TestASliceHoldsTheSameReadings(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, w := drawQuantity(t)
		span, want := drawSpan(t), 0
		for start := range w.values {
			if span.Contains(time.Unix(start, 0)) {
				want++
			}
		}
		for r := range s.Slice(span).All() {
			Equal(t, "value", r.Value, exact.Text(w.values[r.Start.Unix()]))
			want--
		}
		if want != 0 {
			t.Errorf("%d readings were lost", want)
		}
	})
}
