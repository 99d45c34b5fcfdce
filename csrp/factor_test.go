package csrp_test

import (
	"strconv"
	"testing"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/csrp"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/response/responsetest"
	"github.com/ratebook-go/ratebook/internal/testkit"
)

func TestEventPerformance(t *testing.T) {
	for _, c := range []struct {
		name, relief string // against 100 kW
		kind         csrp.EventKind
		cap          baseline.ReliefCap
		want         string
	}{
		{"62.2 the factor averages the requested hours", "150 70 60 40", csrp.Planned, baseline.CapAverage, "0.80"}, // 320 / 4
		{"or caps each hour first", "150 70 60 40", csrp.Planned, baseline.CapEachHour, "0.68"},                     // 270 / 4
		{"62.2 a negative hour lowers it", "100 100 100 -60", csrp.Planned, baseline.CapAverage, "0.60"},
		{"62.2 it is never above 1.00", "180", csrp.Test, baseline.CapAverage, "1"},
		{"62.2 0.245 is rounded to 0.25, and stands", "24.5", csrp.Test, baseline.CapAverage, "0.25"},
		{"62.2 below that it is zero", "24.499", csrp.Test, baseline.CapAverage, "0"},
		{"62.2 and never negative", "-40", csrp.Test, baseline.CapAverage, "0"},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := testkit.Must(csrp.EventPerformance(c.kind, decs(c.relief), dec("100"), csrp.Readings{Readings: baseline.Readings{ReliefCap: c.cap}}))
			testkit.Equal(t, "factor", got.Factor, c.want)
		})
	}
	faults(t, testkit.ErrOf(csrp.EventPerformance(csrp.Unplanned, nil, absurd, csrp.Readings{Readings: baseline.Readings{ReliefCap: 9}})), "relief_kw", "contracted_kw", "kind", "readings.relief_cap")
}

func TestMonthlyFactor(t *testing.T) {
	for _, c := range []struct{ name, factors, want string }{
		{"62.2 a quiet month keeps the factor", "", "0.91"},
		{"62.2 the mean of a month's events is rounded", "0.88 0.79", "0.84"}, // 0.835
		{"62.2 and the floor is not applied again", "0 0.30", "0.15"},
	} {
		t.Run(c.name, func(t *testing.T) {
			testkit.Equal(t, "factor", testkit.Must(csrp.MonthlyFactor(dec("0.91"), decs(c.factors))), c.want)
		})
	}
	faults(t, testkit.ErrOf(csrp.MonthlyFactor(absurd, decs("1.5"))), "carried", "factors[0]")
}

func TestOpeningFactor(t *testing.T) {
	for _, c := range []struct {
		name                 string
		prior                decimal.NullDecimal
		aggregated, newcomer bool
		want                 string
	}{
		{"62.2 a newcomer starts at 0.50", decimal.NullDecimal{}, false, true, "0.50"},
		{"62.2 so does one that came through an aggregator", given("0.91"), true, true, "0.50"},
		{"62.2 any other keeps its factor, even zero", given("0"), false, false, "0"},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := testkit.Must(csrp.OpeningFactor(c.prior, c.aggregated))
			if testkit.Equal(t, "factor", got.Factor, c.want); got.Newcomer != c.newcomer {
				t.Errorf("newcomer: %v", got.Newcomer)
			}
		})
	}
	faults(t, testkit.ErrOf(csrp.OpeningFactor(given("91"), false)), "prior_factor")
}

func TestTrueUp(t *testing.T) {
	months := []csrp.ProvisionalMonth{{ContractedKW: dec("100"), RatePerKWMonth: dec("3")}, {ContractedKW: dec("200"), RatePerKWMonth: dec("2.50")}}
	for _, c := range []struct{ name, factor, want string }{
		{"62.2 a higher factor is paid back to enrollment", "0.84", "272"}, // (300 + 500) × 0.34
		{"62.2 a lower one is taken back", "0", "-400"},
		{"62.2 and 0.50 changes nothing", "0.50", "0"},
	} {
		t.Run(c.name, func(t *testing.T) {
			testkit.Equal(t, "true-up", testkit.Must(csrp.TrueUp(months, dec(c.factor))), c.want)
		})
	}
	faults(t, testkit.ErrOf(csrp.TrueUp([]csrp.ProvisionalMonth{{RatePerKWMonth: absurd}}, absurd)), "months[0].contracted_kw", "months[0].rate_per_kw_month", "factor")
}

func TestSettleNewcomer(t *testing.T) {
	in := season(called{csrp.Unplanned, "2012-06-12", "90 90"}, planned("2012-07-10", "80"), called{csrp.Test, "2012-09-11", "20"})
	t.Run("62.2 a newcomer stays at 0.50 through an unplanned event, and is trued up once", func(t *testing.T) {
		amounts(t, in, "", "2012-05 reservation 150.00", "2012-06 reservation 150.00", "2012-06 performance 54.00", // 180 × $0.30
			"2012-07 reservation 240.00", "2012-07 true-up 180.00", "2012-07 performance 64.00", // 2 × 300 × 0.30; 320 × $0.20
			"2012-08 reservation 240.00", "2012-09 reservation 0.00", "2012-09 performance 4.00")
		testkit.Golden(t, "testdata/working.txt", []byte(text(in)))
	})
	t.Run("62.2 the true-up reaches back to enrollment, also before the statement", func(t *testing.T) {
		in := during("2012-07", "2012-07", in)
		amounts(t, in, csrp.CodeTrueUp)
		says(t, text(in), "not-checked: The month of enrollment was not given", "!Before this statement")
		in.Enrolled = month("2012-05")
		amounts(t, in, csrp.CodeTrueUp, "2012-07 180.00")
		says(t, text(in), "!month of enrollment")
	})
	t.Run("62.2 and no further", func(t *testing.T) {
		in := during("2012-05", "2012-07", season(planned("2012-05-15", "100"), planned("2012-07-10", "30")))
		in.Enrolled = month("2012-06")
		amounts(t, in, "", "2012-05 reservation 0.00", "2012-06 reservation 150.00", "2012-07 reservation 90.00", "2012-07 true-up -60.00", "2012-07 performance 24.00")
		says(t, text(in), "Not paid: participation starts in 2012-06.", "set no factor: 2012-05-15 15:00 EDT.")
	})
	t.Run("62.2 an event before the statement has already set the factor", func(t *testing.T) {
		in := during("2012-08", "2012-08", in)
		amounts(t, in, "", "2012-08 reservation 240.00")
		says(t, text(in), "Before this statement: 2012-07\n    Contracted relief", "4 hours: baselines\n      Account A", "planned events and tests set the factor", "!under the month's performance line")
	})
	t.Run("62.2 a newcomer that is never measured keeps 0.50 without a true-up", func(t *testing.T) {
		in := during("2012-09", "2013-06", season(planned("2013-06-11", "100")))
		amounts(t, in, "", "2012-09 reservation 150.00", "2013-05 reservation 150.00", "2013-06 reservation 300.00", "2013-06 performance 80.00")
		says(t, text(in), "Nothing is paid outside May to September: 2012-10, ", "2013-04.")
	})
	t.Run("62.2 a returning participant has no true-up, unless it was aggregated", func(t *testing.T) {
		in.PriorFactor, in.Enrolled = given("0.90"), month("2009-05")
		amounts(t, during("2012-05", "2012-05", in), "", "2012-05 reservation 270.00")
		amounts(t, in, csrp.CodeTrueUp)
		says(t, text(in), "carried from the prior summer", "!not used")
		in.WasAggregated, in.Enrolled = true, month("2011-10")
		amounts(t, in, csrp.CodeTrueUp, "2012-07 180.00")
		says(t, text(in), "starts as a newcomer, so prior_factor is not used")
	})
}

func TestTrueUpLeavesTheNewcomerWhereAKnownFactorWould(t *testing.T) {
	responsetest.Briefly(t, 30, func(t *rapid.T) {
		quiet := rapid.IntRange(0, 4).Draw(t, "months before the test")
		day := month("2012-05").Add(quiet).First().AddDays(9).String()
		in := season(called{csrp.Test, day, strconv.Itoa(rapid.IntRange(-20, 200).Draw(t, "relief"))})
		in.Accounts[0].ContractedKW = exact.Int(rapid.IntRange(50, 200).Draw(t, "kW"))
		cents := rapid.IntRange(1, 900).Draw(t, "rate in cents")
		// Whole dollars leave nothing to round. Otherwise each provisional month
		// is rounded once in either settlement, and so is the true-up.
		for rate, slack := range map[int]int{100 * cents: 0, cents: 10*quiet + 5} {
			in.Rates.ReservationPerKWMonth, in.PriorFactor = exact.Given(decimal.New(int64(rate), -2)), decimal.NullDecimal{}
			newcomer := settle(in)
			in.PriorFactor.Decimal, in.PriorFactor.Valid = newcomer.State.Factor()
			if gap := settle(in).Statement.Total().Sub(newcomer.Statement.Total()); gap.Abs().GreaterThan(decimal.New(int64(slack), -3)) {
				t.Errorf("at %d cents a known factor pays %s more", rate, exact.Text(gap))
			}
		}
	})
}
