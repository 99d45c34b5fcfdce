package forecast

import (
	"math"
	"testing"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"
)

func TestARatioMultipliesAsDecimalsDo(t *testing.T) {
	most := decimal.NewFromInt(math.MaxInt64)
	agrees := func(value int64, factor decimal.Decimal) bool {
		want := decimal.Max(most.Neg(), decimal.Min(most, decimal.NewFromInt(value).Mul(factor).Round(0)))
		return newRatio(factor).times(value) == want.IntPart()
	}
	for _, c := range []struct {
		value  int64
		factor string
	}{{1, "0.5"}, {-1, "0.5"}, {1, "0.49999999999999999"}, {0, "2"}, {1 << 62, "2"}, {1 << 62, "4"}, {1<<62 - 1, "4"}, {1844, "0.1"}, {184, "1"}, {369, "0.5"}} {
		if !agrees(c.value, decimal.RequireFromString(c.factor)) {
			t.Errorf("%d × %s", c.value, c.factor)
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		value := rapid.Int64Range(-1e18, 1e18).Draw(t, "value")
		factor := decimal.New(rapid.Int64Range(0, 1e17).Draw(t, "digits"), -rapid.Int32Range(2, 17).Draw(t, "places"))
		if !agrees(value, factor) {
			t.Fatalf("%d × %v", value, factor)
		}
	})
}
