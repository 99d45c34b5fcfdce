package transmission_test

import (
	"testing"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func specLoadRatioShare(t *testing.T) {
	t.Run("the share is a ratio of averages, not an average of ratios", func(t *testing.T) {
		months := roll(12, july, "10", "100")
		months[11].LoadKW, months[11].PeakKW = dec("490"), dec("1300")
		givenRoll(t, months)
		s := ok(transmission.LoadRatioShare(months))(t)
		spec.Then(t, "the average load", s.LoadKW, "(11 × 10 + 490) / 12 = 50 kW")
		spec.Then(t, "the average peak", s.PeakKW, "(11 × 100 + 1,300) / 12 = 200 kW")
		spec.Then(t, "the share", s.Ratio, "50 / 200 = 0.25")
	})
	t.Run("a customer may be the whole load", func(t *testing.T) {
		months := roll(12, july, "100", "100")
		givenRoll(t, months)
		spec.Then(t, "the share", ok(transmission.LoadRatioShare(months))(t).Ratio, "100 / 100 = 1")
	})
	system := transmission.System{Load: load("2018-07", "2019-07", "1000", "2018-07-10 18:00=2000")}
	flat := transmission.Network{Load: load("2018-07", "2019-07", "100", "2018-07-10 18:00=1500")}
	newcomer := transmission.Network{Load: load("2019-05", "2019-07", "120"), ServiceFrom: month("2019-05")}
	for _, c := range []struct {
		name, month string
		customer    transmission.Network
		want        string
	}{
		{"a month stays in the share for twelve months", "2019-06", flat, "(1,500 + 11 × 100) / (2,000 + 11 × 1,000) = 0.2"},
		{"a thirteenth month has left the share", "2019-07", flat, "12 × 100 / (12 × 1,000) = 0.1"},
		{"the months before a customer's service in May count as zero", "2019-07", newcomer, "3 × 120 / (12 × 1,000) = 0.03"},
	} {
		t.Run(c.name, func(t *testing.T) {
			givenSystem(t, system)
			givenLoad(t, "a customer's load", c.customer.Load)
			shares := ok(transmission.LoadRatioShares(system, []transmission.Network{newcomer, c.customer}, month(c.month)))(t)
			spec.Then(t, "the share in "+c.month, shares[1].Ratio, c.want)
		})
	}
}

func TestLoadRatioShareRefuses(t *testing.T) {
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

func TestLoadRatioSharesRefuses(t *testing.T) {
	system := transmission.System{Load: load("2018-07", "2019-07", "1000", "2018-07-10 18:00=2000")}
	flat := transmission.Network{Load: load("2018-07", "2019-07", "100", "2018-07-10 18:00=1500")}
	shares := func(m string, customers ...transmission.Network) ([]transmission.Share, error) {
		return transmission.LoadRatioShares(system, customers, month(m))
	}
	t.Run("1.9 a hole in a load history is named at the peak", func(t *testing.T) {
		err := testkit.ErrOf(shares("2019-07", transmission.Network{Load: load("2019-05", "2019-07", "1", "2019-06-01 00:00="), ServiceFrom: month("2019-05")}))
		wantText(t, err.Error(), "customers[0].load: no value for the interval starting 2019-06-01 00:00 EDT")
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
