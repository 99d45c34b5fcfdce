package dlrp_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/dlrp"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/statement"
)

var refiledBonuses = dlrp.Rates{LowBonusPeriodsPerKWMonth: given("2"), HighBonusPeriodsPerKWMonth: given("3"), LowBonusHoursPerKW: given("4"), HighBonusHoursPerKW: given("5")}

func TestBonusPeriods(t *testing.T) {
	for _, c := range []struct {
		name, afterSixth string
		rates            dlrp.Rates
		want             string // for 200 kW at a month's factor of 0.80
	}{
		{"(J)(5)(a) six events earn nothing", "", dlrp.Rates{}, "0"},
		{"(J)(5)(a) nor does a seventh at 0.49", "0.49", dlrp.Rates{}, "0"},
		{"(J)(5)(a)(i) one at 0.50 earns $1.00", "0.50", dlrp.Rates{}, "160"}, // 200 × 1 × 0.80
		{"(J)(5)(a)(i) so do three", "0.50 1 0.10 1", dlrp.Rates{}, "160"},
		{"(J)(5)(a)(ii) four earn $1.50", "0.50 1 0.60 1", dlrp.Rates{}, "240"}, // 200 × 1.5 × 0.80
		{"the lower rate can be refiled", "1", refiledBonuses, "320"},
		{"and the higher", "1 1 1 1 1", refiledBonuses, "480"},
	} {
		t.Run(c.name, func(t *testing.T) {
			testkit.Equal(t, "bonus", testkit.Must(dlrp.BonusPeriods(decs(c.afterSixth), dec("200"), dec("0.80"), c.rates)).Amount, c.want)
		})
	}
	faults(t, testkit.ErrOf(dlrp.BonusPeriods(decs("2"), absurd, absurd, dlrp.Rates{})), "after_sixth[0]", "contracted_kw", "month_factor")
}

func TestBonusHours(t *testing.T) {
	minimum := dlrp.Readings{BonusHour: dlrp.AtMinimum}
	for _, c := range []struct {
		name, relief string
		first        int
		readings     dlrp.Readings
		hours        int
		want         string
	}{
		{"(J)(5)(b) five hours earn nothing", "90 90 90 90 90", 0, dlrp.Readings{}, 0, "0"},
		{"(J)(5)(b)(i) a sixth earns $1.00 a kW", "90 90 90 90 90 70", 0, dlrp.Readings{}, 1, "70"},
		{"(J)(5)(b)(i) so does the average of two, uncapped", "90 90 90 90 90 70 500", 0, dlrp.Readings{}, 2, "285"}, // 570 / 2
		{"(J)(5)(b)(ii) three earn $1.50", "90 90 90 90 90 70 20 10", 0, dlrp.Readings{}, 3, "50"},                   // 100 × 1.5 / 3
		{"(J)(5)(b) they end at the first hour without relief", "90 90 90 90 90 70 0 80 80", 0, dlrp.Readings{}, 1, "70"},
		{"(J)(5)(b) so a gap after the five loses all", "90 90 90 90 90 0 80 80", 0, dlrp.Readings{}, 0, "0"},
		{"(J)(5)(b) five consecutive hours are too few", "0 90 90 90 90 70", 0, dlrp.Readings{}, 0, "0"},
		{"(J)(5)(b) the six need not begin with the event", "90 -5 90 90 90 60 60 60", 0, dlrp.Readings{}, 3, "90"}, // 60 × 1.5
		{"(J)(5)(b) they follow an immediate event's best five", "10 20 90 90 90 90 90 40", 2, dlrp.Readings{}, 1, "40"},
		{"(J)(5)(b) of which none may be left", "10 20 90 90 90 90 90", 2, dlrp.Readings{}, 0, "0"},
		{"or an hour needs the 50 kW minimum", "90 90 90 90 90 50 49.9", 0, minimum, 1, "50"},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := testkit.Must(dlrp.BonusHours(decs(c.relief), c.first, dlrp.Customer, dlrp.Rates{}, c.readings))
			if testkit.Equal(t, "bonus", got.Amount, c.want); got.Count != c.hours {
				t.Errorf("%d hours, want %d", got.Count, c.hours)
			}
		})
	}
	bonus := func(relief string, first int, rates dlrp.Rates, r dlrp.Readings) (dlrp.Bonus, error) {
		return dlrp.BonusHours(decs(relief), first, dlrp.Aggregator, rates, r)
	}
	testkit.Equal(t, "an aggregator's minimum", testkit.Must(bonus("100 100 100 100 100 100 99", 0, refiledBonuses, minimum)).Amount, "400")
	testkit.Equal(t, "a refiled higher rate", testkit.Must(bonus("1 1 1 1 1 10 10 10", 0, refiledBonuses, dlrp.Readings{})).Amount, "50")
	faults(t, testkit.ErrOf(bonus("1 1 1 1 1 1", 2, dlrp.Rates{}, minimum)), "first_counted")
	faults(t, testkit.ErrOf(bonus("1 1 1 1 1 1 1 1 1", 3, dlrp.Rates{}, minimum)), "first_counted")
	faults(t, testkit.ErrOf(dlrp.BonusHours(nil, 0, 0, dlrp.Rates{}, dlrp.Readings{})), "relief_kw", "participant")
}

func TestHigherBonus(t *testing.T) {
	for _, c := range []struct {
		name, hours string
		want        statement.Code
	}{
		{"(J)(5)(c) higher Bonus Hours are paid", "100.001", dlrp.CodeBonusHours},
		{"(J)(5)(c) higher Bonus Periods are paid", "99.999", dlrp.CodeBonusPeriods},
		{"(J)(5)(c) a tie is paid as Bonus Periods", "100", dlrp.CodeBonusPeriods},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := testkit.Must(dlrp.HigherBonus(dec("100"), dec(c.hours))); got != c.want {
				t.Errorf("got %s", got)
			}
		})
	}
	faults(t, testkit.ErrOf(dlrp.HigherBonus(absurd, dec("-1"))), "periods", "hours")
}

// busy is a summer in which each bonus wins a month.
func busy() dlrp.Input {
	return season(append(firstSix("80"),
		steady("2012-06-26", "40"),
		called{dlrp.Emergency, "2012-07-10 13:00", "90 90 90 90 90 50"},
		called{dlrp.Immediate, "2012-07-17 11:00", "0 20 100 100 100 100 100 60"},
		called{dlrp.Emergency, "2012-08-07 13:00", "60 60 60 60 60 30"},
		steady("2012-09-11", "70"))...)
}

func TestSettleBonuses(t *testing.T) {
	t.Run("(J)(5)(a) Bonus Periods run from the first qualifying event through October", func(t *testing.T) {
		// The factor is 1.00 from July. September's is the fourth event to qualify.
		amounts(t, busy(), dlrp.CodeBonusPeriods, "2012-06 0.00", "2012-07 0.00", "2012-08 100.00", "2012-09 150.00", "2012-10 150.00")
	})
	t.Run("(J)(5)(c) they are compared with the month's sum of Bonus Hours", func(t *testing.T) {
		amounts(t, busy(), dlrp.CodeBonusHours, "2012-07 110.00", "2012-08 0.00") // 50 + 60 beats 100; 30 does not
	})
	t.Run("the statement says which was paid and why", func(t *testing.T) {
		says(t, text(busy()),
			"2012-06 N bonus-periods 0 [Rider U (J)(5)(a)] Not paid: no event after the sixth has had a factor of 0.50 or more.",
			"2012-07 N bonus-periods 0 [Rider U (J)(5)(c)] Not paid, since only the higher bonus is: Bonus Periods come to $100.00 and Bonus Hours to $110.00.",
			"2 hours of relief beyond the five counted, in 2 events. It is the higher bonus",
			"2012-06-26 falls short", "2012-07-10 qualifies", "for 4 qualifying events after the sixth",
			"Average relief in the Bonus Hours, from 18:00: 60 kW", "17:00 18:00* Bonus Hours",
			"(number 9 of the summer), counted", "1.00 is above the factor carried in, 0.8", "0.90 is not above the mean without it, 1")
	})
	t.Run("and why a long event earned none", func(t *testing.T) {
		in := season(
			called{dlrp.Immediate, "2012-06-05 11:00", "10 10 90 90 90 90 90"},
			called{dlrp.Emergency, "2012-06-12 13:00", "90 90 90 90 90 0"},
			called{dlrp.Emergency, "2012-06-19 13:00", "90 90 -5 90 90 90"})
		amounts(t, in, dlrp.CodeBonusHours, "2012-06 0.00")
		says(t, text(in), "Not paid: no event had six consecutive hours", "the five counted hours are the event's last",
			"relief at 18:00, the first hour after the five counted, was not above zero", "for only 3 consecutive hours from 16:00")
		in.Readings.BonusHour = dlrp.AtMinimum
		says(t, text(in), "was not at 50 kW or more")
		in.Accounts[0] = account("A", "100", called{dlrp.Emergency, "2012-06-19 13:00", "90 90 90 90 90 90"})
		says(t, text(in), "1 hour of relief beyond the five counted, in 1 event.")
	})
}
