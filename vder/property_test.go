package vder

import (
	"encoding/json"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/statement"
)

// noise returns repeatable values from low up to high.
func noise(seed uint64, low, high int64) func(time.Time) int64 {
	return func(t time.Time) int64 {
		x := (uint64(t.Unix()) ^ seed) * 0x9e3779b97f4a7c15
		return low + int64((x^x>>29)>>8%uint64(high-low))
	}
}

// anyInput draws a project of any kind and vintage over a few short periods, in
// which a term, a lock, an annual period or a grace period may end.
func anyInput(t *rapid.T) Input {
	day := date(rapid.SampledFrom([]string{"2019-03-07", "2019-06-22", "2019-07-29", "2019-11-01"}).Draw(t, "start"))
	in := input(reads("2019-07-01 2019-07-02"), lsrvArea, peaks(2018, "123.457"))
	in.ReadDates = []calendar.Date{day}
	for _, days := range rapid.SliceOfN(rapid.IntRange(1, 2), 2, 3).Draw(t, "days") {
		day = day.AddDays(days)
		in.ReadDates = append(in.ReadDates, day)
	}
	seed, span, p := rapid.Uint64().Draw(t, "seed"), in.testSpan(), &in.Project
	in.Meter.Received = scaled(interval.KWh, span, 15*time.Minute, -3, noise(seed, 0, 90_000))
	in.Meter.Delivered = scaled(interval.KWh, span, 15*time.Minute, -3, noise(^seed, 0, 70_000))
	in.StorageMeter = scaled(interval.KWh, span, 15*time.Minute, -3, noise(seed, 0, 9_000))
	in.LBMP = scaled(interval.DollarsPerMWh, span, time.Hour, -2, noise(seed, -9000, 9000))
	in.LSRVCalls = []LSRVCall{{Start: in.ReadDates[1].At(-1), Hours: 3}}
	p.EligibilityDate = date("2018-07-26").AddDays(rapid.IntRange(0, 1).Draw(t, "vintage"))
	p.InterconnectionDate = in.ReadDates[0].AddDays(2).AddYears(-rapid.SampledFrom([]int{0, 1, 3, 10, 25}).Draw(t, "age"))
	p.CapacityAlternative = CapacityAlternative(rapid.IntRange(1, 3).Draw(t, "alternative"))
	p.Hybrid = Hybrid(rapid.IntRange(0, 4).Draw(t, "hybrid"))
	parties := []string{PartyHost}
	switch p.Kind = Kind(rapid.IntRange(1, 3).Draw(t, "kind")); p.Kind {
	case Remote:
		in.Satellites, parties = []Satellite{{ID: "B"}, {ID: "A"}}, []string{PartyHost, "A", "B"}
	case CDG:
		parties = []string{"A", "B", "C"}
		all(cdg, carrying(Balance{PartyBank, dec("50")}), distribution(in.ReadDates[1].String(), "A 33.3 B 41"))(&in)
		in.Satellites[0].Percent = exact.Given(decimal.New(rapid.Int64Range(0, 4000).Draw(t, "percent"), -2))
		in.State.Retained = []Retained{{in.ReadDates[0].AddDays(3), dec("40")}}
	default:
	}
	for _, period := range in.ReadDates[:len(in.ReadDates)-1] {
		for _, party := range parties {
			in.Bills = append(in.Bills, Bill{Period: period, Party: party, Charges: exact.Given(decimal.New(rapid.Int64Range(0, 9000).Draw(t, "bill"), -2))})
		}
	}
	return in
}

func TestNoCreditIsMadeOrLost(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := anyInput(t)
		r := testkit.Must(Settle(in))
		var used, moved, notPaid decimal.Decimal
		for _, e := range r.Ledger.Entries {
			testkit.Equal(t, "closing", e.Closing, exact.Text(exact.Sum(e.Opening, e.Earned, e.Transferred, e.Applied.Neg(), e.Forfeited.Neg())))
			if e.Applied.IsNegative() || e.Forfeited.IsNegative() || e.Applied.GreaterThan(e.Billed.Decimal) {
				t.Errorf("out of bounds: %+v", e)
			}
			used, moved, notPaid = exact.Sum(used, e.Applied, e.Forfeited), moved.Add(e.Transferred), notPaid.Add(e.NotPaid)
		}
		for _, b := range r.State.Balances {
			used = used.Add(b.Amount)
		}
		for _, b := range in.State.Balances {
			used = used.Sub(b.Amount)
		}
		testkit.Equal(t, "transfers", moved, "0")
		testkit.Equal(t, "applied, forfeited and carried", used, exact.Text(r.Statement.Total()))

		// The shares add up to the whole project's components, but for half a cent
		// a line. The MTC has no whole, as each class has its own rate.
		left := r.Statement.Total().Add(notPaid)
		for _, l := range r.Statement.Lines {
			if l.Code == CodeMTC {
				left = left.Sub(l.Amount)
			}
		}
		for _, component := range []func(Input) ([]Credit, error){Energy, Capacity, Environmental, DRV, LSRV, CommunityCredit} {
			for _, c := range testkit.Must(component(in)) {
				left = left.Sub(c.Amount)
			}
		}
		if left.Abs().GreaterThan(decimal.New(5*int64(len(r.Statement.Lines)), -3)) {
			t.Errorf("the shares differ from the components by %s", exact.Text(left))
		}
	})
}

func storedForm(s State) string { return string(testkit.Must(json.Marshal(s))) }

func TestQuarterHoursSettleLikeTheirHours(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := anyInput(t)
		quarters := testkit.Must(Settle(in))
		for _, s := range []*interval.Series{&in.Meter.Delivered, &in.Meter.Received, &in.StorageMeter} {
			*s = testkit.Must(s.Hourly())
		}
		if hours := testkit.Must(Settle(in)); amounts(hours) != amounts(quarters) {
			t.Errorf("hours:%s\nquarters:%s", amounts(hours), amounts(quarters))
		}
	})
}

func TestPeriodByPeriodEqualsTheWholeRun(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := anyInput(t)
		whole := testkit.Must(Settle(in))
		var lines, entries string
		part := in
		for i, from := range in.ReadDates[:len(in.ReadDates)-1] {
			part.ReadDates = in.ReadDates[i : i+2]
			part.Bills = slices.DeleteFunc(slices.Clone(in.Bills), func(b Bill) bool { return b.Period != from })
			part.Distributions = slices.DeleteFunc(slices.Clone(in.Distributions), func(d Distribution) bool { return d.Period != from })
			r := testkit.Must(Settle(part))
			lines, entries = lines+amounts(r), entries+ledger(r)
			testkit.Must(0, json.Unmarshal([]byte(storedForm(r.State)), &part.State))
		}
		if got, want := lines+entries+storedForm(part.State), amounts(whole)+ledger(whole)+storedForm(whole.State); got != want {
			t.Errorf("in parts:%s\nwhole:%s", got, want)
		}
	})
}

func TestGoroutinesShareAnInput(t *testing.T) {
	in := input(cdg, older, lsrvArea, carrying(Balance{PartyBank, dec("9")}, Balance{"A", dec("1")}), distribution("2019-07-01", "B 5 A 5"),
		func(in *Input) { in.State.Retained = []Retained{{date("2020-01-01"), dec("99")}} })
	before := string(testkit.Must(json.Marshal(in)))
	statements := make([]statement.Statement, 4)
	var group sync.WaitGroup
	for i := range statements {
		group.Go(func() { statements[i] = testkit.Must(Settle(in)).Statement })
	}
	group.Wait()
	for _, s := range statements[1:] {
		wantText(t, string(testkit.Must(json.Marshal(s))), string(testkit.Must(json.Marshal(statements[0]))))
	}
	wantText(t, string(testkit.Must(json.Marshal(in))), before)
}
