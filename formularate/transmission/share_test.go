package transmission_test

import (
	"testing"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func TestLoadRatioShare(t *testing.T) {
	t.Run("1.9 the share is a ratio of averages, not an average of ratios", func(t *testing.T) {
		months := roll(12, july, "10", "100")
		months[11].LoadKW, months[11].PeakKW = dec("490"), dec("1300")
		s := ok(transmission.LoadRatioShare(months))(t)
		testkit.Equal(t, "load", s.LoadKW, "50")   // (11 × 10 + 490) / 12
		testkit.Equal(t, "peak", s.PeakKW, "200")  // (11 × 100 + 1,300) / 12
		testkit.Equal(t, "share", s.Ratio, "0.25") // 50 / 200
	})
	t.Run("1.9 a customer may be the whole load", func(t *testing.T) {
		testkit.Equal(t, "share", ok(transmission.LoadRatioShare(roll(12, july, "100", "100")))(t).Ratio, "1")
	})
	changed := func(change func([]transmission.MonthlyLoad)) error {
		months := roll(12, july, "10", "100")
		change(months)
		return testkit.ErrOf(transmission.LoadRatioShare(months))
	}
	repeated := changed(func(m []transmission.MonthlyLoad) { m[1].Month = m[0].Month })
	wantText(t, repeated.Error(), "is 2018-08, which does not follow 2018-08")
	refuses(t, []refusal{
		{"eleven months", testkit.ErrOf(transmission.LoadRatioShare(roll(11, july, "10", "100"))), rule.ErrInvalid, "months"},
		{"thirteen months", testkit.ErrOf(transmission.LoadRatioShare(roll(13, july, "10", "100"))), rule.ErrInvalid, "months"},
		{"a repeated month", repeated, rule.ErrInvalid, "months[1].month"},
		{"a missing month", changed(func(m []transmission.MonthlyLoad) { m[11].Month = august }), rule.ErrInvalid, "months[11].month"},
		{"a load above its peak", changed(func(m []transmission.MonthlyLoad) { m[3].LoadKW = dec("100.001") }), rule.ErrInvalid, "months[3].load_kw"},
		{"no peak", changed(func(m []transmission.MonthlyLoad) { m[3].PeakKW = decimal.Decimal{} }), rule.ErrMissing, "months[3].peak_kw"},
		{"an absurd load", changed(func(m []transmission.MonthlyLoad) { m[3].LoadKW = absurd }), rule.ErrInvalid, "months[3].load_kw"},
	})
}

func TestLoadRatioShares(t *testing.T) {
	system := transmission.System{Load: load("2018-07", "2019-07", "1000", "2018-07-10 18:00=2000")}
	flat := transmission.Network{Load: load("2018-07", "2019-07", "100", "2018-07-10 18:00=1500")}
	newcomer := transmission.Network{Load: load("2019-05", "2019-07", "120"), ServiceFrom: month("2019-05")}
	shares := func(m string, customers ...transmission.Network) ([]transmission.Share, error) {
		return transmission.LoadRatioShares(system, customers, month(m))
	}
	t.Run("1.9 a month stays in the share for twelve months", func(t *testing.T) {
		testkit.Equal(t, "June", ok(shares("2019-06", flat))(t)[0].Ratio, "0.2") // (1,500 + 11 × 100) / (2,000 + 11 × 1,000)
	})
	t.Run("1.9 it then rolls off, and a newcomer's earlier months count as zero", func(t *testing.T) {
		got := ok(shares("2019-07", flat, newcomer))(t)
		testkit.Equal(t, "July", got[0].Ratio, "0.1")      // 1,200 / 12,000
		testkit.Equal(t, "newcomer", got[1].Ratio, "0.03") // 3 × 120 / 12,000
	})
	t.Run("1.9 a hole in a load history is named, even off the peak", func(t *testing.T) {
		err := testkit.ErrOf(shares("2019-07", transmission.Network{Load: load("2019-05", "2019-07", "1", "2019-06-09 04:00="), ServiceFrom: month("2019-05")}))
		wantText(t, err.Error(), "customers[0].load: no value for the interval starting 2019-06-09 04:00 EDT")
	})
	refuses(t, []refusal{
		{"loads that together pass the peak", testkit.ErrOf(shares("2019-06", flat, flat)), rule.ErrInvalid, "customers"},
		{"one load above the peak", testkit.ErrOf(shares("2019-07", transmission.Network{Load: load("2019-07", "2019-07", "1001"), ServiceFrom: july})), rule.ErrInvalid, "customers[0].load"},
		{"no system", testkit.ErrOf(transmission.LoadRatioShares(transmission.System{}, nil, july)), rule.ErrMissing, "system.load"},
		{"a bad generator", testkit.ErrOf(shares("2019-07", transmission.Network{Generators: []transmission.Generator{{ID: "G"}}})), rule.ErrMissing, "customers[0].generators[0].capacity_kw"},
	})
}

func TestSharesNeverAddUpToMoreThanOne(t *testing.T) {
	// The customers are the whole system, which is the hardest case for rounding.
	rapid.Check(t, func(t *rapid.T) {
		loads := rapid.SliceOfN(rapid.SliceOfN(rapid.IntRange(1, 100000), 12, 12), 1, 6).Draw(t, "loads")
		var sum decimal.Decimal
		for _, own := range loads {
			months := roll(12, july, "0", "0")
			for i := range months {
				months[i].LoadKW = exact.Int(own[i])
				for _, other := range loads {
					months[i].PeakKW = months[i].PeakKW.Add(exact.Int(other[i]))
				}
			}
			sum = sum.Add(testkit.Must(transmission.LoadRatioShare(months)).Ratio)
		}
		if sum.GreaterThan(dec("1")) {
			t.Errorf("the shares add up to %s", exact.Text(sum))
		}
		testkit.Equal(t, "sum", sum, "1")
	})
}
