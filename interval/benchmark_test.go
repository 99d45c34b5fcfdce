package interval_test

import (
	"math/rand/v2"
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	. "github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
)

var year2019 = calendar.WholeYear().Span(2019)

// randomYear returns perHour integers below limit for each hour of a year.
func randomYear(perHour int, limit int64) []int64 {
	random := rand.New(rand.NewPCG(1, uint64(limit)))
	values := make([]int64, 8760*perHour)
	for i := range values {
		values[i] = random.Int64N(limit)
	}
	return values
}

func convert[V any](values []int64, to func(int64) V) []V {
	out := make([]V, len(values))
	for i, v := range values {
		out[i] = to(v)
	}
	return out
}

// BenchmarkPriceYear prices 35,040 readings by the hour and sums them by month.
// Each contender starts from the same numbers in its own type, adds an hour's
// four readings and multiplies once. All three must agree to the cent.
func BenchmarkPriceYear(b *testing.B) {
	wh, centsPerMWh := randomYear(4, 500_000), randomYear(1, 12_000)
	var months [12]calendar.Span
	var firstHour [13]int
	var want [12]decimal.Decimal
	for m := range months {
		months[m] = calendar.NewMonth(2019, time.Month(m+1)).Span()
		firstHour[m+1] = firstHour[m] + int(months[m].Duration()/time.Hour)
		var sum int64
		for i := 4 * firstHour[m]; i < 4*firstHour[m+1]; i++ {
			sum += wh[i] * centsPerMWh[i/4]
		}
		want[m] = decimal.New(sum, -8)
	}
	verify := func(b *testing.B, got [12]decimal.Decimal) {
		for m := range got {
			Equal(b, "month", exact.Cents(got[m]), exact.Fixed(want[m], 2))
		}
	}

	b.Run("ratebook", func(b *testing.B) {
		load := Must(interval.FromScaled(interval.Wh, year2019.Start, quarter, wh, 0))
		prices := Must(interval.FromScaled(interval.DollarsPerMWh, year2019.Start, time.Hour, centsPerMWh, -2))
		var got [12]decimal.Decimal
		for b.Loop() {
			for m, month := range months {
				got[m] = Must(load.Priced(month, prices))
			}
		}
		verify(b, got)
	})
	b.Run("float64", func(b *testing.B) {
		load := convert(wh, func(v int64) float64 { return float64(v) / 1e3 })
		prices := convert(centsPerMWh, func(v int64) float64 { return float64(v) / 1e5 })
		var sums [12]float64
		for b.Loop() {
			for m := range sums {
				sums[m] = priceFloats(load, prices, firstHour[m], firstHour[m+1])
			}
		}
		var got [12]decimal.Decimal
		for m, sum := range sums {
			got[m] = decimal.New(int64(sum*1e8), -8)
		}
		verify(b, got)
	})
	b.Run("decimal", func(b *testing.B) {
		load := convert(wh, func(v int64) decimal.Decimal { return decimal.New(v, -3) })
		prices := convert(centsPerMWh, func(v int64) decimal.Decimal { return decimal.New(v, -5) })
		var got [12]decimal.Decimal
		for b.Loop() {
			for m := range got {
				got[m] = decimal.New(0, -8)
				for h := firstHour[m]; h < firstHour[m+1]; h++ {
					got[m] = got[m].Add(load[4*h].Add(load[4*h+1]).Add(load[4*h+2]).Add(load[4*h+3]).Mul(prices[h]))
				}
			}
		}
		verify(b, got)
	})
}

func priceFloats(load, prices []float64, from, until int) (sum float64) {
	for h := from; h < until; h++ {
		sum += (load[4*h] + load[4*h+1] + load[4*h+2] + load[4*h+3]) * prices[h]
	}
	return sum
}

// BenchmarkBuildYear shows a series' size: B/op over its 35,040 readings.
func BenchmarkBuildYear(b *testing.B) {
	wh := randomYear(4, 500_000)
	b.ReportAllocs()
	for b.Loop() {
		Must(interval.FromScaled(interval.Wh, year2019.Start, quarter, wh, 0))
	}
}
