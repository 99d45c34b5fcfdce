package dlrp_test

import (
	"slices"
	"testing"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/dlrp"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
)

func TestEventPerformance(t *testing.T) {
	eachHour := dlrp.Readings{Readings: baseline.Readings{ReliefCap: baseline.CapEachHour}}
	for _, c := range []struct {
		name     string
		kind     dlrp.EventKind
		relief   string // against 100 kW
		readings dlrp.Readings
		first    int
		want     string
	}{
		{"(J)(7)(a) an emergency event takes its first five hours", dlrp.Emergency, "50 60 70 80 90 500", dlrp.Readings{}, 0, "0.70"}, // 350 / 5
		{"(J)(7)(a) a test takes its hour", dlrp.Test, "83", dlrp.Readings{}, 0, "0.83"},
		{"(J)(7)(a) an immediate event takes the best five of the first seven", dlrp.Immediate, "0 40 100 100 100 100 80 200", dlrp.Readings{}, 2, "0.96"}, // 480 / 5; hour eight is too late
		{"(J)(7)(a) they may be in the middle", dlrp.Immediate, "0 50 50 50 50 50 10", dlrp.Readings{}, 1, "0.50"},
		{"(J)(7)(a) of equals, the earliest", dlrp.Immediate, "60 60 60 60 60 60 60", dlrp.Readings{}, 0, "0.60"},
		{"(J)(7)(a) even if all are negative", dlrp.Immediate, "-9 -5 -5 -5 -5 -5 -9", dlrp.Readings{}, 1, "0"},
		{"(J)(7)(a) above the contract, those of most relief", dlrp.Immediate, "100 110 120 120 120 120 120", dlrp.Readings{}, 2, "1"},
		{"or the earliest that reach it", dlrp.Immediate, "0 110 120 120 120 120 120", dlrp.Readings{BestHours: dlrp.EarliestAtCap}, 1, "1"},
		{"(J)(7)(a) a strong hour makes up for a weak one", dlrp.Emergency, "200 50 50 50 50", dlrp.Readings{}, 0, "0.80"},  // 400 / 5
		{"or each hour is capped first", dlrp.Emergency, "200 50 50 50 50", eachHour, 0, "0.60"},                            // 300 / 5
		{"and the best five are chosen after that", dlrp.Immediate, "500 10 90 90 90 90 90", eachHour, 2, "0.90"},           // 450 beats 100 + 10 + 270
		{"(J)(7)(a) a negative hour lowers the average", dlrp.Emergency, "100 100 -50 100 100", dlrp.Readings{}, 0, "0.70"}, // 350 / 5
		{"(J)(7)(a) the factor is at most 1.00", dlrp.Test, "250", dlrp.Readings{}, 0, "1"},
		{"(J)(7)(a) and at least 0", dlrp.Test, "-30", dlrp.Readings{}, 0, "0"},
		{"(J)(7)(a) a half is rounded up", dlrp.Test, "49.5", dlrp.Readings{}, 0, "0.50"},
		{"(J)(7)(a) and less down", dlrp.Test, "49.499", dlrp.Readings{}, 0, "0.49"},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := testkit.Must(dlrp.EventPerformance(c.kind, decs(c.relief), dec("100"), c.readings))
			if testkit.Equal(t, "factor", got.Factor, c.want); got.FirstHour != c.first {
				t.Errorf("counts from hour %d, want %d", got.FirstHour, c.first)
			}
		})
	}
	faults(t, testkit.ErrOf(dlrp.EventPerformance(dlrp.Immediate, []decimal.Decimal{absurd}, dec("0"), dlrp.Readings{BestHours: 9})),
		"relief_kw", "relief_kw[0]", "contracted_kw", "readings.best_hours")
}

func TestMonthlyFactor(t *testing.T) {
	for _, c := range []struct {
		name, carried, factors, afterSixth, want string
		included                                 []bool
	}{
		{"(J)(7)(c) a newcomer is assumed to perform", "", "", "", "1.00", nil},
		{"(J)(7)(b) a quiet month keeps the factor", "0.72", "", "", "0.72", nil},
		{"(J)(7)(a) an event replaces it, even with a lower one", "0.72", "0.10", "", "0.10", nil},
		{"(J)(7)(a) the mean of several is rounded again", "0.72", "0.82 0.97", "", "0.90", nil}, // 0.895
		{"(J)(7)(d) an event after the sixth counts if it raises the mean", "1", "0.60", "0.80", "0.70", []bool{true}},
		{"(J)(7)(d) not if it equals it", "0", "0.60", "0.60", "0.60", []bool{false}},
		{"(J)(7)(d) the best is taken first", "0", "0.40", "0.50 1.00", "0.70", []bool{false, true}},   // 0.50 is below (0.40 + 1.00) / 2
		{"(J)(7)(d) and others while they help", "0", "0.10", "0.70 1.00", "0.60", []bool{true, true}}, // 1.80 / 3
		{"(J)(7)(d) alone in a month, the best must beat the factor carried in", "0.75", "", "0.70 0.76", "0.76", []bool{false, true}},
		{"(J)(7)(d) or that factor stands", "0.75", "", "0.75", "0.75", []bool{false}},
	} {
		t.Run(c.name, func(t *testing.T) {
			events := dlrp.MonthEvents{Factors: decs(c.factors), AfterSixth: decs(c.afterSixth)}
			if c.carried != "" {
				events.Carried = given(c.carried)
			}
			got := testkit.Must(dlrp.MonthlyFactor(events))
			if testkit.Equal(t, "factor", got.Factor, c.want); !slices.Equal(got.Included, c.included) {
				t.Errorf("included %v, want %v", got.Included, c.included)
			}
		})
	}
	faults(t, testkit.ErrOf(dlrp.MonthlyFactor(dlrp.MonthEvents{Carried: given("1.01"), Factors: decs("0.555"), AfterSixth: decs("-1")})), "carried", "factors[0]", "after_sixth[0]")
}

func TestReservationPayment(t *testing.T) {
	refiled := dlrp.Rates{Tier1PerKWMonth: given("18"), Tier2PerKWMonth: given("0")}
	for _, c := range []struct {
		name  string
		tier  dlrp.Tier
		rates dlrp.Rates
		want  string
	}{
		{"(J)(4)(a) Tier 1 pays $3.00", dlrp.Tier1, dlrp.Rates{}, "828"},         // 300 × 3 × 0.92
		{"(J)(4)(b) Tier 2 pays $6.00", dlrp.Tier2, dlrp.Rates{}, "1656"},        // 300 × 6 × 0.92
		{"a refiled rate replaces the printed one", dlrp.Tier1, refiled, "4968"}, // 300 × 18 × 0.92
		{"even if it is zero", dlrp.Tier2, refiled, "0"},
	} {
		t.Run(c.name, func(t *testing.T) {
			testkit.Equal(t, "payment", testkit.Must(dlrp.ReservationPayment(dec("300"), dec("0.92"), c.tier, c.rates)), c.want)
		})
	}
	bad := given("-1")
	faults(t, testkit.ErrOf(dlrp.ReservationPayment(dec("-1"), absurd, 3, dlrp.Rates{
		Tier1PerKWMonth: bad, Tier2PerKWMonth: bad, LowBonusPeriodsPerKWMonth: bad, HighBonusPeriodsPerKWMonth: bad, LowBonusHoursPerKW: bad, HighBonusHoursPerKW: bad, EnergyPerKWh: bad,
	})), "contracted_kw", "factor", "tier", "rates.tier1_per_kw_month", "rates.tier2_per_kw_month", "rates.low_bonus_periods_per_kw_month",
		"rates.high_bonus_periods_per_kw_month", "rates.low_bonus_hours_per_kw", "rates.high_bonus_hours_per_kw", "rates.energy_per_kwh")
}

func TestSettleCarriesTheFactor(t *testing.T) {
	t.Run("(J)(7)(b) a factor holds until the next event or test", func(t *testing.T) {
		in := season(test("2012-06-05", "80"), steady("2012-06-19", "60"), steady("2012-09-11", "90"))
		in.PriorFactor = given("0.50")
		amounts(t, in, dlrp.CodeReservation, "2012-05 150.00", "2012-06 210.00", "2012-07 210.00", "2012-08 210.00", "2012-09 270.00", "2012-10 270.00")
		says(t, text(in), "2012-05: 0.5 = carried from the prior summer, as the month had no event", "2012-08: 0.7 = carried from 2012-06", "!prior_factor is not used")
	})
	t.Run("(J)(7)(b) also into the next summer, where the count starts again", func(t *testing.T) {
		in := months(season(append(firstSix("80"), steady("2012-10-02", "90"), steady("2013-06-04", "60"))...), "2012-10", "2013-06")
		amounts(t, in, "", "2012-10 reservation 270.00", "2012-10 bonus-periods 90.00", "2012-10 energy 225.00",
			"2013-05 reservation 270.00", "2013-06 reservation 180.00", "2013-06 energy 150.00")
		says(t, text(in), "pays nothing outside May to October: 2012-11, 2012-12, 2013-01, 2013-02, 2013-03, 2013-04.")
	})
	t.Run("(J)(7)(d) the sixth event counts, the seventh only if it helps, and a test is neither", func(t *testing.T) {
		in := season(append(firstSix("100")[:5], test("2012-06-20", "100"), steady("2012-07-10", "40"), steady("2012-08-07", "30"))...)
		amounts(t, months(in, "2012-07", "2012-08"), dlrp.CodeReservation, "2012-07 120.00", "2012-08 120.00")
		says(t, text(in), "(number 6 of the summer): 0.4", "(number 7 of the summer), left out", "0.30 is not above the factor carried in, 0.4",
			"carried from 2012-07, as no event of the month would raise it", "1 hour: 1 =", "!not the summer's first")
	})
	t.Run("(J)(9) a second test counts, and is flagged", func(t *testing.T) {
		in := months(season(test("2012-06-05", "100"), test("2012-07-10", "70")), "2012-07", "2012-07")
		amounts(t, in, dlrp.CodeReservation, "2012-07 210.00")
		says(t, text(in), "review: The test event of 2012-07-10 13:00 EDT is not the summer's first")
	})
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
