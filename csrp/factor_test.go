package csrp_test

import (
	"strconv"
	"testing"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/csrp"
	"github.com/ratebook-go/ratebook/internal/demand/demandtest"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
)

func specEventFactor(t *testing.T) {
	for _, c := range []struct {
		name, relief string
		kind         csrp.EventKind
		cap          baseline.ReliefCap
		want         string
	}{
		{"the factor averages the requested hours", "150 70 60 40", csrp.Planned, baseline.CapAverage, "(150 + 70 + 60 + 40) / 4 / 100 = 0.80"},
		{"on another reading each hour is capped first", "150 70 60 42", csrp.Planned, baseline.CapEachHour, "(100 + 70 + 60 + 42) / 4 / 100 = 0.68"},
		{"an hour above the baseline lowers the factor", "100 100 100 -60", csrp.Planned, baseline.CapAverage, "(100 + 100 + 100 - 60) / 4 / 100 = 0.60"},
		{"the factor is never above 1.00", "180", csrp.Test, baseline.CapAverage, "min(180, 100) / 100 = 1.00"},
		{"0.245 is rounded to 0.25, and stands", "24.5", csrp.Test, baseline.CapAverage, "0.25"},
		{"a factor that rounds below 0.25 is zero", "24.499", csrp.Test, baseline.CapAverage, "0"},
		{"the factor is never negative", "-40", csrp.Test, baseline.CapAverage, "0"},
	} {
		t.Run(c.name, func(t *testing.T) {
			kw := dec("100")
			spec.Given(t, "a %v event with relief of %v kW on %v kW contracted, and the cap on: %v", c.kind, decs(c.relief), kw, c.cap)
			got := testkit.Must(csrp.EventPerformance(c.kind, decs(c.relief), kw, csrp.Readings{Readings: baseline.Readings{ReliefCap: c.cap}}))
			spec.Then(t, "the factor", got.Factor, c.want)
		})
	}
}

func specMonthlyFactor(t *testing.T) {
	for _, c := range []struct{ name, factors, want string }{
		{"a month without events keeps the factor", "", "0.91"},
		{"the mean of a month's events, here 0.835, is rounded", "0.88 0.79", "0.84"},
		{"the floor is not applied to the mean", "0 0.30", "(0 + 0.30) / 2 = 0.15"},
	} {
		t.Run(c.name, func(t *testing.T) {
			carried := dec("0.91")
			spec.Given(t, "%v carried in, and events with the factors [%v]", carried, decs(c.factors))
			spec.Then(t, "the month's factor", testkit.Must(csrp.MonthlyFactor(carried, decs(c.factors))), c.want)
		})
	}
	t.Run("on another reading a mean below 0.25 is zero too", func(t *testing.T) {
		in := july(planned("2012-07-10", "40"), planned("2012-07-24", "0"))
		in.Readings.MonthFloor = csrp.FloorMeanToo
		pays(t, in, "2012-07 performance: 4 × 40 × $0.20 = $32")
		says(t, text(in), "(0.40 + 0.00) / 2, rounded to 2 decimals, is 0.20; below 0.25 it is set to zero")
	})
	t.Run("an event before the statement has already set the factor", func(t *testing.T) {
		in := during("2012-08", "2012-08", season(planned("2012-07-10", "80"), called{csrp.Unplanned, "2012-07-24", "10"}))
		pays(t, in, "2012-08 reservation: 100 × $3 × 80 / 100 = $240")
		reviews(t, in)
		says(t, text(in), "Before this statement: 2012-07\n    Contracted relief", "4 hours: baselines\n      Account A", "planned events and tests set the factor", "!under the month's performance line")
	})
	t.Run("an earlier factor that a later one replaced needs no meter data", func(t *testing.T) {
		in := during("2012-07", "2012-07", season(planned("2012-05-15", "30"), planned("2012-07-10", "80")))
		in.Enrolled, in.Accounts[0].Load = month("2012-05"), in.Accounts[0].Load.Slice(calendar.Between(date("2012-06-01"), date("2012-08-01")))
		pays(t, in, "2012-07 reservation: 100 × $3 × 80 / 100 = $240", "2012-07 performance: 4 × 80 × $0.20 = $64")
	})
}

func specNewcomer(t *testing.T) {
	for _, c := range []struct {
		name                 string
		prior                decimal.NullDecimal
		aggregated, newcomer bool
		want                 string
	}{
		{"a newcomer starts at 0.50", decimal.NullDecimal{}, false, true, "0.50"},
		{"one that came through an aggregator starts at 0.50", given("0.91"), true, true, "0.50"},
		{"a returning participant keeps its factor, even zero", given("0"), false, false, "0"},
	} {
		t.Run(c.name, func(t *testing.T) {
			spec.Given(t, "a prior factor: %v (%v), through an aggregator: %v", c.prior.Valid, c.prior.Decimal, c.aggregated)
			got := testkit.Must(csrp.OpeningFactor(c.prior, c.aggregated))
			spec.Then(t, "the opening factor", got.Factor, c.want)
			spec.Is(t, "being a newcomer", got.Newcomer, c.newcomer)
		})
	}
	months := []csrp.ProvisionalMonth{{ContractedKW: dec("100"), RatePerKWMonth: dec("3")}, {ContractedKW: dec("200"), RatePerKWMonth: dec("2.50")}}
	for _, c := range []struct{ name, factor, want string }{
		{"a first factor above 0.50 is paid back to enrollment", "0.84", "(100 × $3 + 200 × $2.50) × (0.84 - 0.50) = $272"},
		{"a first factor below 0.50 takes money back", "0", "(100 × $3 + 200 × $2.50) × (0 - 0.50) = -400"},
	} {
		t.Run(c.name, func(t *testing.T) {
			for _, m := range months {
				spec.Given(t, "a month paid at 0.50 on %v kW at $%v", m.ContractedKW, m.RatePerKWMonth)
			}
			spec.Given(t, "a first factor of %v", dec(c.factor))
			spec.Then(t, "the true-up", testkit.Must(csrp.TrueUp(months, dec(c.factor))), c.want)
		})
	}
	specTrueUp(t)
}

func specTrueUp(t *testing.T) {
	const half, at80, energy80 = "reservation: 100 × $3 × 0.50 = $150", "reservation: 100 × $3 × 0.80 = $240", "2012-07 performance: 4 × 80 × $0.20 = $64"
	const trueUp = "2012-07 true-up: 2 × 100 × $3 × (0.80 - 0.50) = $180"
	in := season(called{csrp.Unplanned, "2012-06-12", "90 90"}, planned("2012-07-10", "80"), called{csrp.Test, "2012-09-11", "20"})
	t.Run("a newcomer stays at 0.50 through an unplanned event, and is trued up once", func(t *testing.T) {
		pays(t, in, "2012-05 "+half, "2012-06 "+half, "2012-06 performance: 180 × $0.30 = $54", "2012-07 "+at80, trueUp, energy80,
			"2012-08 "+at80, "2012-09 performance: 20 × $0.20 = $4")
		reviews(t, in)
		testkit.Golden(t, "testdata/working.txt", []byte(text(in)))
	})
	t.Run("on another reading an unplanned event gives the first factor, and no later one", func(t *testing.T) {
		in := during("2012-05", "2012-07", season(called{csrp.Unplanned, "2012-06-12", "80 80"}, called{csrp.Unplanned, "2012-07-10", "30"}))
		in.Readings.NewcomerUnplanned = csrp.UnplannedGivesFirst
		pays(t, in, "2012-05 "+half, "2012-06 "+at80, "2012-06 true-up: 100 × $3 × (0.80 - 0.50) = $90", "2012-06 performance: 160 × $0.30 = $48",
			"2012-07 "+at80, "2012-07 performance: 30 × $0.30 = $9")
	})
	t.Run("on that reading a planned event of the same month still decides alone", func(t *testing.T) {
		in := during("2012-05", "2012-05", season(called{csrp.Unplanned, "2012-05-08", "30"}, planned("2012-05-22", "80")))
		in.Readings.NewcomerUnplanned = csrp.UnplannedGivesFirst
		pays(t, in, "2012-05 "+at80, "2012-05 performance: 30 × $0.30 + 320 × $0.20 = $73")
	})
	t.Run("a statement that opens in July with no history assumes a newcomer, for review", func(t *testing.T) {
		in := during("2012-07", "2012-07", in)
		pays(t, in, "2012-07 "+at80, energy80)
		reviews(t, in, "No state, factor or month of enrollment bears on 2012-07")
		says(t, text(in), "!Before this statement")
	})
	t.Run("the true-up reaches back to an enrollment before the statement", func(t *testing.T) {
		in := during("2012-07", "2012-07", in)
		in.Enrolled = month("2012-05")
		pays(t, in, "2012-07 "+at80, trueUp, energy80)
		reviews(t, in)
	})
	t.Run("a true-up of months that no state or event shows is for review", func(t *testing.T) {
		in := during("2012-07", "2012-07", season(planned("2012-07-10", "80")))
		in.Enrolled = month("2012-05")
		pays(t, in, "2012-07 "+at80, trueUp, energy80)
		reviews(t, in, "No state or event shows the summer before 2012-07")
	})
	t.Run("0.50 is for review in a later month without a state, but not in the month of enrollment", func(t *testing.T) {
		in := during("2012-08", "2012-08", season())
		in.Enrolled = month("2012-07")
		pays(t, in, "2012-08 "+half)
		reviews(t, in, "No state or event shows the summer before 2012-08")
		in.Enrolled = in.From
		pays(t, in, "2012-08 "+half)
		reviews(t, in)
	})
	t.Run("an event before enrollment earns nothing and sets no factor", func(t *testing.T) {
		in := during("2012-05", "2012-07", season(planned("2012-05-15", "100"), planned("2012-07-10", "30")))
		in.Enrolled = month("2012-06")
		pays(t, in, "2012-06 "+half, "2012-07 reservation: 100 × $3 × 0.30 = $90", "2012-07 true-up: 100 × $3 × (0.30 - 0.50) = -60", "2012-07 performance: 120 × $0.20 = $24")
		says(t, text(in), "Not paid: participation starts in 2012-06.", "set no factor: 2012-05-15 15:00 EDT.")
	})
	quiet := during("2012-09", "2013-06", season(planned("2013-06-11", "80")))
	quiet.Enrolled = quiet.From
	t.Run("a newcomer whose first summer has no event is never trued up", func(t *testing.T) {
		pays(t, quiet, "2012-09 "+half, "2013-05 "+half, "2013-06 "+at80, "2013-06 performance: 320 × $0.20 = $64")
		says(t, text(quiet), "outside May to September: 2012-10, ", "2013-04.", "stands without a true-up")
	})
	t.Run("on another reading the true-up reaches into the summer before", func(t *testing.T) {
		quiet.Readings.TrueUpReach = csrp.BackToEnrollment
		pays(t, quiet, "2012-09 "+half, "2013-05 "+half, "2013-06 "+at80, "2013-06 true-up: 2 × 100 × $3 × (0.80 - 0.50) = $180", "2013-06 performance: 320 × $0.20 = $64")
	})
	returning := during("2012-06", "2012-07", season(planned("2012-07-10", "80")))
	returning.PriorFactor, returning.Enrolled = given("0.90"), month("2009-05")
	t.Run("a returning participant has no true-up", func(t *testing.T) {
		pays(t, returning, "2012-06 reservation: 100 × $3 × 0.90 = $270", "2012-07 "+at80, energy80)
		says(t, text(returning), "carried from the prior summer", "!not used")
	})
	t.Run("one that came through an aggregator is trued up", func(t *testing.T) {
		returning.WasAggregated, returning.Enrolled = true, month("2011-10")
		pays(t, returning, "2012-06 "+half, "2012-07 "+at80, trueUp, energy80)
		says(t, text(returning), "starts as a newcomer, so prior_factor is not used")
	})
}

func TestTrueUpLeavesTheNewcomerWhereAKnownFactorWould(t *testing.T) {
	demandtest.Briefly(t, 30, func(t *rapid.T) {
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
