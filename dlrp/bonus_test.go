package dlrp_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/dlrp"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/statement"
)

func specBonusPeriods(t *testing.T) {
	for _, c := range []struct {
		name, afterSixth string
		rates            dlrp.Rates
		count            int
		want             string
	}{
		{"six events earn no Bonus Periods", "", dlrp.Rates{}, 0, "$0"},
		{"a seventh event at a factor below 0.50 does not qualify", "0.49", dlrp.Rates{}, 0, "$0"},
		{"one event at 0.50 or more earns $1.00 a kW", "0.50", dlrp.Rates{}, 1, "200 × $1.00 × 0.80 = $160"},
		{"three qualifying events earn $1.00 a kW", "0.50 1 0.10 1", dlrp.Rates{}, 3, "200 × $1.00 × 0.80 = $160"},
		{"four qualifying events earn $1.50 a kW", "0.50 1 0.60 1", dlrp.Rates{}, 4, "200 × $1.50 × 0.80 = $240"},
		{"the lower rate can be refiled", "1", dlrp.Rates{LowBonusPeriodsPerKWMonth: given("2")}, 1, "200 × $2 × 0.80 = $320"},
		{"the higher rate can be refiled", "1 1 1 1 1", dlrp.Rates{HighBonusPeriodsPerKWMonth: given("3")}, 5, "200 × $3 × 0.80 = $480"},
	} {
		t.Run(c.name, func(t *testing.T) {
			kw, factor := dec("200"), dec("0.80")
			spec.Given(t, "%v kW contracted, a month's factor of %v, and factors after the sixth event of %v", kw, factor, decs(c.afterSixth))
			also(t, c.rates)
			got := testkit.Must(dlrp.BonusPeriods(decs(c.afterSixth), kw, factor, c.rates))
			spec.Is(t, "the count of qualifying events", got.Count, c.count)
			spec.Then(t, "the bonus", got.Amount, c.want)
		})
	}
	t.Run("Bonus Periods are paid from the first qualifying event through October", func(t *testing.T) {
		in := season(append(firstSix("100"), steady("2012-06-26", "40"), steady("2012-08-07", "60"))...)
		amounts(t, in, dlrp.CodeBonusPeriods, "2012-06: $0", "2012-07: $0", "2012-08: 100 × $1 × 1.00 = $100", "2012-09: 100 × $1 × 1.00 = $100", "2012-10: 100 × $1 × 1.00 = $100")
	})
	t.Run("events before the start count toward the network's six, but not toward the participant's", func(t *testing.T) {
		in := months(season(append(firstSix("0"), steady("2012-07-10", "60"))...), "2012-07", "2012-07")
		in.Application = &dlrp.Application{Accepted: date("2012-05-20"), MeterOperational: date("2012-04-01")}
		amounts(t, in, "", "2012-07 reservation: 100 × $3 × 0.60 = $180", "2012-07 bonus-periods: 100 × $1 × 0.60 = $60", "2012-07 energy: 5 × 60 × $0.50 = $150")
	})
}

// also prints the options that a case sets, if there are any.
func also[T any](t *testing.T, options T) {
	t.Helper()
	if text := facts(options); text != "" {
		spec.Given(t, "%v", text)
	}
}

func specBonusHours(t *testing.T) {
	type options struct {
		dlrp.Rates
		dlrp.Readings
	}
	var usual options
	minimum := options{Readings: dlrp.Readings{BonusHour: dlrp.AtMinimum}}
	for _, c := range []struct {
		name, relief        string
		participant         dlrp.Participant
		first               int
		options             options
		hours               int
		average, rate, want string
	}{
		{"an event of five hours has no Bonus Hours", "90 90 90 90 90", dlrp.Customer, 0, usual, 0, "0", "$0", "$0"},
		{"one hour of relief after the five counted earns $1.00 a kW", "90 90 90 90 90 70", dlrp.Customer, 0, usual, 1, "70 kW", "$1.00", "70 × $1.00 = $70"},
		{"two hours earn $1.00 a kW of their average, which is not capped", "90 90 90 90 90 70 500", dlrp.Customer, 0, usual, 2, "(70 + 500) / 2 = 285 kW", "$1.00", "285 × $1.00 = $285"},
		{"three hours or more earn $1.50 a kW of their average", "90 90 90 90 90 70 20 10", dlrp.Customer, 0, usual, 3, "(70 + 20 + 10) / 3 = 33.333… kW", "$1.50", "100 / 3 × $1.50 = $50"},
		{"Bonus Hours end at the first hour without relief above zero", "90 90 90 90 90 70 0 80 80", dlrp.Customer, 0, usual, 1, "70 kW", "$1.00", "70 × $1.00 = $70"},
		{"no relief in the hour after the five counted loses all Bonus Hours", "90 90 90 90 90 0 80 80", dlrp.Customer, 0, usual, 0, "0", "$0", "$0"},
		{"a run of only five hours of relief earns nothing, since six are needed", "0 90 90 90 90 70", dlrp.Customer, 0, usual, 0, "0", "$0", "$0"},
		{"the run of six hours need not begin with the event", "90 -5 90 90 90 60 60 60", dlrp.Customer, 0, usual, 3, "(60 + 60 + 60) / 3 = 60 kW", "$1.50", "60 × $1.50 = $90"},
		{"in an immediate event Bonus Hours follow the best five hours", "10 20 90 90 90 90 90 40", dlrp.Customer, 2, usual, 1, "40 kW", "$1.00", "40 × $1.00 = $40"},
		{"an immediate event whose best five hours are its last has none", "10 20 90 90 90 90 90", dlrp.Customer, 2, usual, 0, "0", "$0", "$0"},
		{"on the other reading a customer's hour needs 50 kW", "90 90 90 90 90 50 49.9", dlrp.Customer, 0, minimum, 1, "50 kW", "$1.00", "50 × $1.00 = $50"},
		{"on the other reading an aggregator's hour needs 100 kW", "100 100 100 100 100 100 99", dlrp.Aggregator, 0, minimum, 1, "100 kW", "$1.00", "100 × $1.00 = $100"},
		{"the lower rate can be refiled", "1 1 1 1 1 10", dlrp.Customer, 0, options{Rates: dlrp.Rates{LowBonusHoursPerKW: given("4")}}, 1, "10 kW", "$4", "10 × $4 = $40"},
		{"the higher rate can be refiled", "1 1 1 1 1 10 10 10", dlrp.Customer, 0, options{Rates: dlrp.Rates{HighBonusHoursPerKW: given("5")}}, 3, "10 kW", "$5", "10 × $5 = $50"},
	} {
		t.Run(c.name, func(t *testing.T) {
			spec.Given(t, "one %v's relief of %v kW, hour by hour; hours %v to %v set the factor", c.participant, decs(c.relief), c.first+1, c.first+5)
			also(t, c.options)
			got := testkit.Must(dlrp.BonusHours(decs(c.relief), c.first, c.participant, c.options.Rates, c.options.Readings))
			if spec.Is(t, "the count of Bonus Hours", got.Count, c.hours); c.hours > 0 {
				spec.Then(t, "their average relief", got.KW, c.average)
				spec.Then(t, "the rate for a kW", got.RatePerKW, c.rate)
			}
			spec.Then(t, "the bonus", got.Amount, c.want)
		})
	}
}

func specHigherBonus(t *testing.T) {
	for _, c := range []struct {
		name, hours string
		want        statement.Code
	}{
		{"Bonus Hours are paid where they are higher", "100.001", dlrp.CodeBonusHours},
		{"Bonus Periods are paid where they are higher", "99.999", dlrp.CodeBonusPeriods},
		{"a tie is paid as Bonus Periods", "100", dlrp.CodeBonusPeriods},
	} {
		t.Run(c.name, func(t *testing.T) {
			periods := dec("100")
			spec.Given(t, "$%v for Bonus Periods and $%v for Bonus Hours", periods, dec(c.hours))
			spec.Is(t, "the bonus paid", testkit.Must(dlrp.HigherBonus(periods, dec(c.hours))), c.want)
		})
	}
	t.Run("a month's Bonus Periods are compared with the sum of its Bonus Hours", func(t *testing.T) {
		amounts(t, busy(), dlrp.CodeBonusHours, "2012-07: (50 + 60) × $1 = $110", "2012-08: $0")
		then(t, settle(busy()).Statement, dlrp.CodeBonusPeriods, "2012-06: $0", "2012-07: $0", "2012-08: 100 × $1 × 1.00 = $100", "2012-09: 100 × $1.50 × 1.00 = $150", "2012-10: 100 × $1.50 × 1.00 = $150")
	})
}

func TestBonusesRefuseBadInput(t *testing.T) {
	hours := func(relief string, first int) error {
		return testkit.ErrOf(dlrp.BonusHours(decs(relief), first, dlrp.Aggregator, dlrp.Rates{}, dlrp.Readings{}))
	}
	faults(t, testkit.ErrOf(dlrp.BonusPeriods(decs("2"), absurd, absurd, dlrp.Rates{})), "after_sixth[0]", "contracted_kw", "month_factor")
	faults(t, hours("1 1 1 1 1 1", 2), "first_counted")
	faults(t, hours("1 1 1 1 1 1 1 1 1", 3), "first_counted")
	faults(t, testkit.ErrOf(dlrp.BonusHours(nil, 0, 0, dlrp.Rates{}, dlrp.Readings{})), "relief_kw", "participant")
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

func TestBonusesAreExplained(t *testing.T) {
	t.Run("the statement says which was paid and why", func(t *testing.T) {
		says(t, text(busy()),
			"2012-06 N bonus-periods 0 [Rider U (J)(5)(a)] Not paid: no event after the sixth has had a factor of 0.50 or more.",
			"2012-07 N bonus-periods 0 [Rider U (J)(5)(c)] Not paid, since only the higher bonus is: Bonus Periods come to $100.00 and Bonus Hours to $110.00.",
			"2 hours of relief beyond the five counted, in 2 events. It is the higher bonus",
			"2012-06-26 falls short", "2012-07-10 qualifies", "for 4 qualifying events after the sixth",
			"Average relief in the Bonus Hours, from 18:00: 60 kW", "17:00 18:00* Bonus Hours",
			"(number 9 of the summer), counted", "1.00 is above the factor carried in, 0.8", "0.90 is not above the mean without it, 1")
	})
	t.Run("only the higher bonus is called so", func(t *testing.T) {
		says(t, text(months(busy(), "2012-09", "2012-09")), "!higher bonus")
	})
	t.Run("the statement says why a long event earned none", func(t *testing.T) {
		in := season(
			called{dlrp.Immediate, "2012-06-05 11:00", "10 10 90 90 90 90 90"},
			called{dlrp.Emergency, "2012-06-12 13:00", "90 90 90 90 90 0"},
			called{dlrp.Emergency, "2012-06-19 13:00", "90 90 -5 90 90 90"})
		amounts(t, in, dlrp.CodeBonusHours, "2012-06: $0")
		says(t, text(in), "Not paid: no event had six consecutive hours", "the five counted hours are the event's last",
			"relief at 18:00, the first hour after the five counted, was not above zero", "for only 3 consecutive hours from 16:00")
		in.Readings.BonusHour = dlrp.AtMinimum
		says(t, text(in), "was not at 50 kW or more")
		in.Accounts[0] = account("A", "100", called{dlrp.Emergency, "2012-06-19 13:00", "90 90 90 90 90 90"})
		says(t, text(in), "1 hour of relief beyond the five counted, in 1 event.")
	})
}
