package dlrp_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/dlrp"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/performance"
)

func specRoster(t *testing.T) {
	t.Run("an account that joins on 1 July is paid from then, and needs no data before", func(t *testing.T) {
		in := months(pair("120", "0"), "2012-06", "2012-07")
		in.Accounts[1].From, in.Accounts[1].Load = date("2012-07-01"), interval.Series{}
		amounts(t, in, dlrp.CodeReservation, "2012-06: 100 × $3 × 1.00 = $300", "2012-07: 200 × $3 × 1.00 = $600")
		reviewed(t, in)
		reviewed(t, resume(in, "2012-07"))
	})
	t.Run("an account that joins after 1 July is paid as entered, with a note of what it adds", func(t *testing.T) {
		in := months(pair("80", "0"), "2012-07", "2012-09")
		in.Accounts[1].From = date("2012-08-01")
		amounts(t, in, "", "2012-07 reservation: 100 × $3 × 0.80 = $240", "2012-08 reservation: 200 × $3 × 0.80 = $480", "2012-09 reservation: 200 × $3 × 0.80 = $480")
		reviewed(t, in, "joined after 1 July", "add $480.00 to this statement: B.")
		reviewed(t, months(in, "2012-09", "2012-09"), "add $240.00")
	})
	t.Run("an account that leaves is paid until then, and flagged", func(t *testing.T) {
		in := months(pair("100", "60"), "2012-06", "2012-07")
		in.Accounts[1].Through = date("2012-06-30")
		amounts(t, in, dlrp.CodeReservation, "2012-06: 200 × $3 × 0.80 = $480", "2012-07: 100 × $3 × 0.80 = $240")
		reviewed(t, in, "a request to terminate is due by 1 May: B.")
		reviewed(t, months(in, "2012-06", "2012-06"))
		reviewed(t, months(in, "2012-08", "2012-08"))
	})
	within := months(season(steady("2012-06-19", "150")), "2012-06", "2012-06")
	within.KWChanges = []performance.Change{change("A", "2012-06-16", "200", "2012-06-01")}
	t.Run("a change within a month is paid by the day, and an event is held to the kW of its day", func(t *testing.T) {
		amounts(t, within, dlrp.CodeReservation, "2012-06: (15 × 100 + 15 × 200) / 30 × $3 × 150 / 200 = $337.50")
		reviewed(t, within, "part of a month")
	})
	t.Run("on the other reading a month pays only the kW of all its days", func(t *testing.T) {
		within.Readings.PartMonth = performance.WholeMonths
		amounts(t, within, dlrp.CodeReservation, "2012-06: 100 × $3 × 150 / 200 = $225")
	})
	t.Run("on that reading an account that joins within a month still earns its energy and sets the factor", func(t *testing.T) {
		in := months(season(called{dlrp.Emergency, "2012-06-19 13:00", "60 60 60 60 60 60"}), "2012-06", "2012-07")
		in.Accounts[0].From, in.Readings.PartMonth = date("2012-06-16"), performance.WholeMonths
		amounts(t, in, "", "2012-06 bonus-hours: 60 × $1 = $60", "2012-06 energy: 6 × 60 × $0.50 = $180", "2012-07 reservation: 100 × $3 × 0.60 = $180")
	})
	t.Run("a reduction that was asked for after 1 May is paid as entered, and flagged", func(t *testing.T) {
		in := months(season(), "2012-05", "2012-06")
		in.KWChanges = []performance.Change{change("A", "2012-06-01", "60", "2012-05-02")}
		amounts(t, in, "", "2012-05 reservation: 100 × $3 = $300", "2012-06 reservation: 60 × $3 = $180")
		reviewed(t, in, "the request was due by 2012-05-01, but came on 2012-05-02: A.")
	})
	t.Run("a change between summers needs no leave", func(t *testing.T) {
		in := months(season(test("2012-06-05", "80")), "2012-10", "2013-05")
		in.KWChanges = []performance.Change{change("A", "2012-11-01", "60", ""), change("A", "2013-05-01", "200", "")}
		amounts(t, in, "", "2012-10 reservation: 100 × $3 × 0.80 = $240", "2013-05 reservation: 200 × $3 × 0.80 = $480")
		reviewed(t, in)
	})
	t.Run("a network may empty while the others are still paid", func(t *testing.T) {
		in := resume(aggregator(), "2012-06")
		in.Accounts, in.Events = nil, nil
		amounts(t, in, "", "2012-06 M reservation: 100 × $6 = $600")
		reviewed(t, in, "N: These accounts left during the summer, although a request to terminate is due by 1 May: A, B, C.")
	})
	t.Run("a network that is joined in July counts the events that were called there before", func(t *testing.T) {
		in, other := resume(season(), "2012-07"), season(append(firstSix("0"), test("2012-06-20", "0"), steady("2012-07-10", "60"))...)
		other.Accounts[0].ID, other.Accounts[0].From = "B", date("2012-07-01")
		in.Networks = []dlrp.Enrollment{{Network: dlrp.Network{Name: "O", Tier: dlrp.Tier2}, Accounts: other.Accounts, Events: other.Events}}
		amounts(t, in, "", "2012-07 reservation: 100 × $3 = $300", "2012-07 O reservation: 100 × $6 × 0.60 = $360", "2012-07 O bonus-periods: 100 × $1 × 0.60 = $60", "2012-07 O energy: 300 × $0.50 = $150")
		reviewed(t, in)
	})
}

func specIncreases(t *testing.T) {
	raise := func(in dlrp.Input, on, requested string) dlrp.Input {
		in.KWChanges = []performance.Change{change("A", on, "150", requested)}
		return months(in, "2012-08", "2012-08")
	}
	good, poor := season(steady("2012-06-05", "100")), season(steady("2012-06-05", "80"))
	recovered := season(steady("2012-05-15", "100"), steady("2012-06-05", "80"), steady("2012-07-10", "150"))
	prior := season()
	prior.PriorFactor = given("0.90")
	both := raise(pair("50", "50"), "2012-07-01", "2012-06-20")
	both.KWChanges = append(both.KWChanges, change("B", "2012-08-01", "110", "2012-06-20"))
	for _, c := range []struct {
		name  string
		in    dlrp.Input
		want  string
		notes []string
	}{
		{"a customer at 1.00 that asked by 1 July is paid for its increase", raise(good, "2012-08-01", "2012-07-01"), "150 × $3 × 1.00 = $450", nil},
		{"an increase that was asked for after 1 July is paid as entered, and flagged", raise(good, "2012-08-01", "2012-07-02"), "150 × $3 × 1.00 = $450",
			[]string{"due by 2012-07-01, but came on 2012-07-02: A.", "add $150.00 to this statement: A."}},
		{"an increase at a factor below 1.00 is paid as entered, and flagged", raise(poor, "2012-08-01", "2012-06-20"), "150 × $3 × 0.80 = $360",
			[]string{"needs a factor of 1.00, but it is 0.80: A.", "add $120.00"}},
		{"the factor that decides is the one that stood when the request came", raise(recovered, "2012-08-01", "2012-06-05"), "150 × $3 × 1.00 = $450", nil},
		{"a later good event does not mend the request", raise(recovered, "2012-08-01", "2012-06-06"), "150 × $3 × 1.00 = $450", []string{"but it is 0.80", "add $150.00"}},
		{"before any event the prior summer's factor decides", raise(prior, "2012-08-01", "2012-06-06"), "150 × $3 × 0.90 = $405", []string{"but it is 0.90", "add $135.00"}},
		{"an aggregator may increase for an account that gave its pledge, whatever the factor", raise(pair("100", "0"), "2012-08-01", "2012-06-20"), "250 × $3 × 0.50 = $375", nil},
		{"an aggregator's increase for an account that fell short is flagged", raise(pair("90", "200"), "2012-08-01", "2012-06-20"), "250 × $3 × 1.00 = $750",
			[]string{"needs the 100 kW that were pledged, but the accounts gave 90: A.", "add $150.00"}},
		{"several barred increases are priced together", both, "260 × $3 × 0.50 = $390", []string{"gave 50: B.", "barred, and paid as entered: A, B.", "add $90.00 to this statement: N."}},
	} {
		t.Run(c.name, func(t *testing.T) {
			amounts(t, c.in, "", "2012-08 reservation: "+c.want)
			reviewed(t, c.in, c.notes...)
		})
	}
	t.Run("an increase that is found only against the state counts from the statement's first day", func(t *testing.T) {
		in := resume(good, "2012-07")
		in.Accounts = []dlrp.Account{account("A", "150")}
		amounts(t, in, "", "2012-07 reservation: 150 × $3 = $450")
		reviewed(t, in, "taken to have done so on 2012-07-01: A.", "needs a request that the company accepted, and none is dated: A.")
	})
	t.Run("a barred increase is flagged for the rest of its summer, and no longer", func(t *testing.T) {
		in := raise(poor, "2012-08-01", "2012-06-20")
		amounts(t, resume(in, "2012-10"), "", "2012-10 reservation: 150 × $3 × 0.80 = $360")
		reviewed(t, resume(in, "2012-10"), "add $120.00")
		reviewed(t, months(in, "2012-10", "2013-05"), "add $120.00")
		reviewed(t, chain(months(in, "2012-10", "2013-05"), months(in, "2013-06", "2013-06")))
	})
}

func TestAnIncreaseWithoutAnEventIsNotChecked(t *testing.T) {
	in := months(pair("0", "0"), "2012-05", "2012-06")
	in.KWChanges = []performance.Change{change("A", "2012-06-01", "150", "2012-05-20")}
	says(t, text(in), "not-checked: No event is known in which these accounts could have given their pledge", "!review:")
	says(t, text(months(in, "2012-07", "2012-07")), "!No event is known")
	in.Participant = dlrp.Customer
	says(t, text(in), "!No event is known")
}
