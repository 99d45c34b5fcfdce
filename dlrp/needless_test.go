package dlrp_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/dlrp"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
)

// since drops the load of the input's first account before that day.
func since(first string, in dlrp.Input) dlrp.Input {
	a := &in.Accounts[0]
	a.Load = a.Load.Slice(calendar.Between(date(first), date("2012-11-01")))
	return in
}

func specNeedless(t *testing.T) {
	needed := func(t *testing.T, in dlrp.Input) {
		t.Helper()
		describe(t, in)
		err := testkit.ErrOf(dlrp.Settle(in))
		if spec.Is(t, "the need for the missing load", err != nil, true); err != nil {
			says(t, err.Error(), "accounts[0].load", "zero-relief")
		}
	}
	may := func(from string, later ...called) dlrp.Input {
		return since("2012-05-16", months(season(append(later, test("2012-05-15", "100"))...), from, "2012-08"))
	}
	july := steady("2012-07-10", "50")
	t.Run("an earlier test needs no load once a later month has replaced its factor", func(t *testing.T) {
		amounts(t, may("2012-07", july), dlrp.CodeReservation, "2012-07: 100 × $3 × 0.50 = $150", "2012-08: 100 × $3 × 0.50 = $150")
	})
	t.Run("an earlier test needs its load while a month is paid at its factor", func(t *testing.T) { needed(t, may("2012-06", july)) })
	t.Run("an event without a whole hour replaces no factor", func(t *testing.T) {
		in := may("2012-07", july)
		in.Events[0] = over(dlrp.Emergency, "2012-07-10 13:10", "2012-07-10 13:50")
		needed(t, in)
	})
	t.Run("an event replaces no factor of an account that has left", func(t *testing.T) {
		in := may("2012-07", july)
		in.Accounts = append(in.Accounts, account("B", "100"))
		in.Accounts[0].Through = date("2012-07-05")
		needed(t, in)
	})
	t.Run("an event replaces no factor that a later account borrows within the month", func(t *testing.T) {
		in := may("2012-07", july)
		in.Accounts = append(in.Accounts, account("B", "100"))
		in.Accounts[1].From, in.Accounts[1].Method = date("2012-07-31"), baseline.AverageDay
		needed(t, in)
		in.Accounts[1].From = date("2012-08-01")
		amounts(t, in, dlrp.CodeReservation, "2012-07: 100 × $3 × 0.50 = $150",
			"2012-08 N (weather-adjusted): 100 × $3 × 0.50 = $150", "2012-08 N (average-day): 100 × $3 × 0.50 = $150")
	})
	t.Run("the sixth event replaces the factor of the five before it", func(t *testing.T) {
		in := since("2012-06-15", months(season(append(firstSix("100")[1:], steady("2012-08-07", "50"))...), "2012-08", "2012-08"))
		amounts(t, in, dlrp.CodeReservation, "2012-08: 100 × $3 × 0.50 = $150")
	})
	t.Run("the seventh event is weighed against the factor of the six, which need their load", func(t *testing.T) {
		needed(t, since("2012-06-15", months(season(append(firstSix("100"), steady("2012-08-07", "50"))...), "2012-08", "2012-08")))
	})
	t.Run("an earlier seventh event needs its load for Bonus Periods", func(t *testing.T) {
		needed(t, since("2012-06-20", months(season(append(firstSix("100"), steady("2012-06-19", "100"), test("2012-08-07", "50"))...), "2012-08", "2012-08")))
	})
	elsewhere := func(program dlrp.Program, hours int) dlrp.Input {
		in := since("2012-06-06", months(pair("0", "120"), "2012-06", "2012-06"))
		in.Program, in.Accounts[0].PaidElsewhere = program, []dlrp.OtherPayment{{Start: at("2012-06-05 13:00"), Hours: hours}}
		return in
	}
	t.Run("a volunteer's account needs no load for an event that another program pays in full", func(t *testing.T) {
		amounts(t, elsewhere(dlrp.Voluntary, 5), "", "2012-06 energy: 5 × 120 × $0.50 = $300")
	})
	t.Run("a volunteer's account needs its load if one hour is left to pay", func(t *testing.T) { needed(t, elsewhere(dlrp.Voluntary, 4)) })
	t.Run("an account that another program pays needs its load for the factor", func(t *testing.T) { needed(t, elsewhere(dlrp.Reservation, 5)) })
}
