package dlrp_test

import (
	"fmt"
	"testing"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/dlrp"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
)

func specEventFactor(t *testing.T) {
	var usual dlrp.Readings
	eachHour := dlrp.Readings{Readings: baseline.Readings{ReliefCap: baseline.CapEachHour}}
	for _, c := range []struct {
		name     string
		kind     dlrp.EventKind
		relief   string
		readings dlrp.Readings
		first    int
		want     string
	}{
		{"an emergency event takes its first five hours", dlrp.Emergency, "50 60 70 80 90 500", usual, 1, "(50 + 60 + 70 + 80 + 90) / 5 / 100 = 0.70"},
		{"an event of fewer than five hours takes those that it has", dlrp.Emergency, "50 70", usual, 1, "(50 + 70) / 2 / 100 = 0.60"},
		{"a test takes its hour", dlrp.Test, "83", usual, 1, "83 / 100 = 0.83"},
		{"an immediate event takes the best five hours of the first seven", dlrp.Immediate, "0 40 100 100 100 100 80 200", usual, 3, "(100 + 100 + 100 + 100 + 80) / 5 / 100 = 0.96"},
		{"the best five hours may be in the middle", dlrp.Immediate, "0 50 50 50 50 50 10", usual, 2, "50 / 100 = 0.50"},
		{"of equal runs of five hours the earliest counts", dlrp.Immediate, "60 60 60 60 60 60 60", usual, 1, "60 / 100 = 0.60"},
		{"there is a best run even if all hours are negative", dlrp.Immediate, "-9 -5 -5 -5 -5 -5 -9", usual, 2, "max(0, -5 / 100) = 0"},
		{"above the contracted kW the best run is that of most relief", dlrp.Immediate, "100 110 120 120 120 120 120", usual, 3, "min(120, 100) / 100 = 1"},
		{"on the other reading it is the earliest that reaches the contracted kW", dlrp.Immediate, "0 110 120 120 120 120 120", dlrp.Readings{BestHours: dlrp.EarliestAtCap}, 2, "min(118, 100) / 100 = 1"},
		{"a strong hour makes up for a weak one", dlrp.Emergency, "200 50 50 50 50", usual, 1, "(200 + 4 × 50) / 5 / 100 = 0.80"},
		{"on the other reading each hour is capped first", dlrp.Emergency, "200 50 50 50 50", eachHour, 1, "(100 + 4 × 50) / 5 / 100 = 0.60"},
		{"where each hour is capped first, the best five are chosen after that", dlrp.Immediate, "500 10 90 90 90 90 90", eachHour, 3, "90 / 100 = 0.90"},
		{"a negative hour lowers the average", dlrp.Emergency, "100 100 -50 100 100", usual, 1, "(400 - 50) / 5 / 100 = 0.70"},
		{"the factor is at most 1.00", dlrp.Test, "250", usual, 1, "min(250, 100) / 100 = 1"},
		{"the factor is at least zero", dlrp.Test, "-30", usual, 1, "max(0, -30 / 100) = 0"},
		{"half a hundredth is rounded up", dlrp.Test, "49.5", usual, 1, "49.5 / 100 = 0.50"},
		{"less than half a hundredth is rounded down", dlrp.Test, "49.499", usual, 1, "49.499 / 100 = 0.49"},
	} {
		t.Run(c.name, func(t *testing.T) {
			kw := dec("100")
			spec.Given(t, "relief of %v kW on %v kW contracted, in one %v event", decs(c.relief), kw, c.kind)
			also(t, c.readings)
			got := testkit.Must(dlrp.EventPerformance(c.kind, decs(c.relief), kw, c.readings))
			spec.Is(t, "the first hour counted", got.FirstHour+1, c.first)
			spec.Then(t, "the factor", got.Factor, c.want)
		})
	}
}

func specMonthFactor(t *testing.T) {
	for _, c := range []struct{ name, carried, factors, afterSixth, included, want string }{
		{"(a) an event replaces the factor carried in, even with a lower one", "0.72", "0.10", "", "", "0.10"},
		{"(a) the mean of several factors is rounded again", "0.72", "0.82 0.97", "", "", "(0.82 + 0.97) / 2 = 0.90"},
		{"(b) a month without events keeps the factor carried in", "0.72", "", "", "", "0.72"},
		{"(c) a newcomer's factor is 1.00", "", "", "", "", "1.00"},
		{"(d) an event after the sixth counts if it raises the mean", "1", "0.60", "0.80", "[true]", "(0.60 + 0.80) / 2 = 0.70"},
		{"(d) an event after the sixth does not count if it equals the mean", "0", "0.60", "0.60", "[false]", "0.60"},
		{"(d) of several events after the sixth the best is taken first", "0", "0.40", "0.50 1.00", "[false true]", "(0.40 + 1.00) / 2 = 0.70"},
		{"(d) events after the sixth are added for as long as they help", "0", "0.10", "0.70 1.00", "[true true]", "(0.10 + 0.70 + 1.00) / 3 = 0.60"},
		{"(d) alone in a month, the best event after the sixth counts if it beats the factor carried in", "0.75", "", "0.70 0.76", "[false true]", "0.76"},
		{"(d) the factor carried in stands against an equal event after the sixth", "0.75", "", "0.75", "[false]", "0.75"},
	} {
		t.Run(c.name, func(t *testing.T) {
			events := dlrp.MonthEvents{Factors: decs(c.factors), AfterSixth: decs(c.afterSixth)}
			if c.carried != "" {
				events.Carried = given(c.carried)
			}
			spec.Given(t, "the factor carried in: %v; those of tests and the first six events: %v; those of later events: %v", events.Carried, events.Factors, events.AfterSixth)
			got := testkit.Must(dlrp.MonthlyFactor(events))
			if c.afterSixth != "" {
				spec.Is(t, "whether each later event counts", fmt.Sprint(got.Included), c.included)
			}
			spec.Then(t, "the month's factor", got.Factor, c.want)
		})
	}
	t.Run("(c) a newcomer's factor in mid-summer is flagged where nothing says that it is one", func(t *testing.T) {
		in := months(season(), "2012-09", "2012-09")
		amounts(t, in, "", "2012-09 reservation: 100 × $3 × 1.00 = $300")
		reviewed(t, in, "no state, prior factor, application or earlier event")
	})
	t.Run("(d) the sixth event counts, the seventh only if it helps, and a test is neither", func(t *testing.T) {
		in := season(append(firstSix("100")[:5], test("2012-06-20", "100"), steady("2012-07-10", "40"), steady("2012-08-07", "30"))...)
		amounts(t, months(in, "2012-07", "2012-08"), dlrp.CodeReservation, "2012-07: 100 × $3 × 0.40 = $120", "2012-08: 100 × $3 × 0.40 = $120")
		says(t, text(in), "(number 6 of the summer): 0.4", "(number 7 of the summer), left out", "0.30 is not above the factor carried in, 0.4",
			"carried from 2012-07, as no event of the month gives a factor [Rider U (J)(7)(b)]", "until an event gives a factor [Rider U (J)(7)(c)]", "1 hour: 1 =", "!not the summer's first")
	})
}

func specReservation(t *testing.T) {
	refiled := dlrp.Rates{Tier1PerKWMonth: given("18"), Tier2PerKWMonth: given("0")}
	for _, c := range []struct {
		name  string
		tier  dlrp.Tier
		rates dlrp.Rates
		want  string
	}{
		{"(a) Tier 1 pays $3.00 a kW", dlrp.Tier1, dlrp.Rates{}, "300 × $3 × 0.92 = $828"},
		{"(b) Tier 2 pays $6.00 a kW", dlrp.Tier2, dlrp.Rates{}, "300 × $6 × 0.92 = $1,656"},
		{"a refiled rate replaces the printed one", dlrp.Tier1, refiled, "300 × $18 × 0.92 = $4,968"},
		{"a refiled rate may be zero", dlrp.Tier2, refiled, "300 × $0 × 0.92 = $0"},
	} {
		t.Run(c.name, func(t *testing.T) {
			kw, factor := dec("300"), dec("0.92")
			spec.Given(t, "%v kW in a Tier %v network, at a factor of %v", kw, c.tier, factor)
			also(t, c.rates)
			spec.Then(t, "the month's payment", testkit.Must(dlrp.ReservationPayment(kw, factor, c.tier, c.rates)), c.want)
		})
	}
}

func specCarry(t *testing.T) {
	t.Run("a factor holds until the next event or test", func(t *testing.T) {
		in := months(season(test("2012-06-05", "80"), steady("2012-06-19", "60"), steady("2012-08-07", "90")), "2012-05", "2012-08")
		in.PriorFactor = given("0.50")
		amounts(t, in, dlrp.CodeReservation, "2012-05: 100 × $3 × 0.50 = $150", "2012-06: 100 × $3 × (0.80 + 0.60) / 2 = $210", "2012-07: 100 × $3 × 0.70 = $210", "2012-08: 100 × $3 × 0.90 = $270")
		says(t, text(in), "2012-05: 0.5 = carried from the prior summer", "2012-07: 0.7 = carried from 2012-06", "rounded to 2 decimals [Rider U (J)(7)(a)]", "!The state carries")
	})
	t.Run("a factor holds into the next summer, where the count of events starts again", func(t *testing.T) {
		in := months(season(append(firstSix("80"), steady("2012-10-02", "90"), steady("2013-06-04", "60"))...), "2012-10", "2013-06")
		amounts(t, in, "", "2012-10 reservation: 100 × $3 × 0.90 = $270", "2012-10 bonus-periods: 100 × $1 × 0.90 = $90", "2012-10 energy: 5 × 90 × $0.50 = $225",
			"2013-05 reservation: 100 × $3 × 0.90 = $270", "2013-06 reservation: 100 × $3 × 0.60 = $180", "2013-06 energy: 5 × 60 × $0.50 = $150")
		says(t, text(in), "pays nothing outside May to October: 2012-11, 2012-12, 2013-01, 2013-02, 2013-03, 2013-04.")
	})
	t.Run("an event before the statement's months sets the factor, and is not paid", func(t *testing.T) {
		in := months(season(steady("2012-05-15", "60"), steady("2012-08-07", "90")), "2012-07", "2012-07")
		amounts(t, in, "", "2012-07 reservation: 100 × $3 × 0.60 = $180")
		says(t, text(in), "Before this statement: 2012-05\n    N\n      Contracted relief", "5 hours: baselines\n      Account A", "!Before this statement: 2012-06",
			"!under the month's energy line", "!Energy paid", "left for a later statement: 2012-08-07 13:00 EDT.")
	})
	t.Run("a factor outlives a change of method and kW between summers, and outranks a prior factor", func(t *testing.T) {
		first, next := season(test("2012-09-11", "70")), months(season(), "2013-05", "2013-05")
		next.PriorFactor, next.Accounts[0].Method, next.Accounts[0].ContractedKW = given("0.10"), baseline.AverageDay, dec("60")
		describe(t, first)
		amounts(t, chain(first, next), "", "2013-05 reservation: 60 × $3 × 0.70 = $126")
		reviewed(t, chain(first, next))
		says(t, text(chain(first, next)), "carried from 2012-09", "The state carries the performance factor")
	})
	for _, c := range [][3]string{
		{"a factor waits for a participant that took part in the prior summer", "2013-05-31", "100 × $3 × 0.70 = $210"},
		{"a participant that was away for a whole summer is a newcomer again", "2012-10-31", "100 × $3 × 1.00 = $300"},
	} {
		t.Run(c[0], func(t *testing.T) {
			in := months(season(test("2012-09-11", "70")), "2014-05", "2014-05")
			in.Accounts = append(in.Accounts, account("B", "100"))
			in.Accounts[0].Through, in.Accounts[1].From = date(c[1]), date("2014-05-01")
			amounts(t, in, "", "2014-05 reservation: "+c[2])
		})
	}
}

func TestFactorsRefuseBadInput(t *testing.T) {
	faults(t, testkit.ErrOf(dlrp.EventPerformance(dlrp.Test, []decimal.Decimal{absurd, {}}, dec("0"), dlrp.Readings{BestHours: 9})),
		"relief_kw", "relief_kw[0]", "contracted_kw", "readings.best_hours")
	faults(t, testkit.ErrOf(dlrp.MonthlyFactor(dlrp.MonthEvents{Carried: given("1.01"), Factors: decs("0.555"), AfterSixth: decs("-1")})), "carried", "factors[0]", "after_sixth[0]")
	bad := given("-1")
	faults(t, testkit.ErrOf(dlrp.ReservationPayment(dec("-1"), absurd, 3, dlrp.Rates{
		Tier1PerKWMonth: bad, Tier2PerKWMonth: bad, LowBonusPeriodsPerKWMonth: bad, HighBonusPeriodsPerKWMonth: bad, LowBonusHoursPerKW: bad, HighBonusHoursPerKW: bad, EnergyPerKWh: bad,
	})), "contracted_kw", "factor", "tier", "rates.tier1_per_kw_month", "rates.tier2_per_kw_month", "rates.low_bonus_periods_per_kw_month",
		"rates.high_bonus_periods_per_kw_month", "rates.low_bonus_hours_per_kw", "rates.high_bonus_hours_per_kw", "rates.energy_per_kwh")
}

func TestFactorStaysWithinZeroAndOne(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var factors []decimal.Decimal
		for range rapid.IntRange(1, 4).Draw(t, "events") {
			relief := decs(drawRelief(t, 7))
			readings := dlrp.Readings{Readings: baseline.Readings{ReliefCap: baseline.ReliefCap(rapid.IntRange(0, 1).Draw(t, "cap"))}}
			kind := rapid.SampledFrom([]dlrp.EventKind{dlrp.Emergency, dlrp.Immediate}).Draw(t, "kind")
			factors = append(factors, testkit.Must(dlrp.EventPerformance(kind, relief, exact.Int(rapid.IntRange(1, 300).Draw(t, "kW")), readings)).Factor)
		}
		without := testkit.Must(dlrp.MonthlyFactor(dlrp.MonthEvents{Factors: factors[:1]})).Factor
		with := testkit.Must(dlrp.MonthlyFactor(dlrp.MonthEvents{Factors: factors[:1], AfterSixth: factors[1:]})).Factor
		for _, f := range append(factors, with) {
			if f.IsNegative() || f.GreaterThan(dec("1")) || with.LessThan(without) {
				t.Errorf("factor %s; the month has %s with the later events and %s without", exact.Text(f), exact.Text(with), exact.Text(without))
			}
		}
	})
}
