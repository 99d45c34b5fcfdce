package vder

import (
	"bytes"
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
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
		if rapid.Bool().Draw(t, "net crediting") {
			all(netCrediting("12.5", "1"), leaves(in.ReadDates[1].String(), "B"))(&in)
		}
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
			testkit.Equal(t, "closing", e.Closing, exact.Text(exact.Sum(e.Opening, e.Earned, e.Adjusted, e.Transferred, e.Applied.Neg(), e.Forfeited.Neg())))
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
			part.Leavers = slices.DeleteFunc(slices.Clone(in.Leavers), func(l Leaver) bool { return l.Period != from })
			r := testkit.Must(Settle(part))
			lines, entries = lines+amounts(r), entries+ledger(r)
			testkit.Must(0, json.Unmarshal([]byte(storedForm(r.State)), &part.State))
		}
		if got, want := lines+entries+storedForm(part.State), amounts(whole)+ledger(whole)+storedForm(whole.State); got != want {
			t.Errorf("in parts:%s\nwhole:%s", got, want)
		}
	})
}

func TestThePartiesAddUpToTheWhole(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := testkit.Must(Settle(anyInput(t)))
		var total decimal.Decimal
		lines := 0
		for _, s := range testkit.Must(r.ByParty()) {
			var earned decimal.Decimal
			for _, b := range s.Balances {
				earned = earned.Add(b.Moves[0].Amount)
			}
			testkit.Equal(t, "credits earned", earned, exact.Text(s.Total()))
			if err := s.Validate(); err != nil || slices.ContainsFunc(s.Lines, func(l statement.Line) bool { return l.Party != s.Party }) {
				t.Errorf("%s's statement is invalid, or has another's line: %v", s.Party, err)
			}
			total, lines = total.Add(s.Total()), lines+len(s.Lines)
		}
		testkit.Equal(t, "the parties' total", total, exact.Text(r.Statement.Total()))
		testkit.Equal(t, "their lines", exact.Int(lines), fmt.Sprint(len(r.Statement.Lines)))
	})
}

func TestAnInputSettlesTheSameAfterJSON(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := anyInput(t)
		terms(Terms{DRVFromHour: new(0), DRVUntilHour: new(4), DRVFromDay: "03-01", Capacity2Days: AllDays})(&in)
		var read Input
		testkit.Must(0, json.Unmarshal(testkit.Must(json.Marshal(in)), &read))
		got, want := testkit.Must(Settle(read)), testkit.Must(Settle(in))
		if !bytes.Equal(testkit.Must(json.Marshal(got)), testkit.Must(json.Marshal(want))) {
			t.Error(cmp.Diff(want, got))
		}
	})
	in := input(cdg, older, terms(Terms{DRVFromHour: new(0), DRVUntilHour: new(4)}))
	wantText(t, cmp.Diff(in, in)+cmp.Diff(testkit.Must(Settle(in)), testkit.Must(Settle(in))), "")
}

// withoutLedger leaves only what the lines rest on.
func withoutLedger(in *Input) {
	in.Bills, in.Distributions, in.Leavers, in.State = nil, nil, nil, State{}
}

// A first period is settled on a wrong meter, and corrected in the second.
func TestBilledWithItsAdjustmentsIsAFreshSettlement(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := anyInput(t)
		withoutLedger(&in)
		in.Project.InterconnectionDate = in.ReadDates[0]
		first, second := in, in
		first.ReadDates, second.ReadDates = in.ReadDates[:2], in.ReadDates[1:]
		fresh := testkit.Must(Settle(first))
		first.Meter.Received = scaled(interval.KWh, in.testSpan(), 15*time.Minute, -3, noise(rapid.Uint64().Draw(t, "misread"), 0, 90_000))
		billed := testkit.Must(Settle(first))
		second.State, second.Adjustments = billed.State, testkit.Must(Corrections(testkit.Must(statement.Adjustments(billed.Statement, fresh.Statement))))
		if got, want := storedForm(testkit.Must(Settle(second)).State), storedForm(testkit.Must(Settle(in)).State); got != want {
			t.Errorf("corrected: %s\nfresh: %s", got, want)
		}
	})
}

// anyHybrid draws a project on site with storage, at prices above zero, whose
// capacity rate changes inside the first billing period.
func anyHybrid(t *rapid.T) Input {
	in := anyInput(t)
	withoutLedger(&in)
	in.Project.Kind, in.Satellites, in.NetCrediting = OnSite, nil, NetCrediting{}
	in.Project.Hybrid, in.LBMP = Hybrid(rapid.IntRange(1, 4).Draw(t, "option")), scaled(interval.DollarsPerMWh, in.testSpan(), time.Hour, -2, noise(7, 1, 9000))
	in.Rates.CapacityPerKWh = Rate{{Amount: dec("0.3")}, {in.ReadDates[0].AddDays(1), dec("0.1")}}
	in.Readings.HybridOnPeak = HybridOnPeak(rapid.IntRange(0, 1).Draw(t, "reading"))
	return in
}

func noLineRises(t *rapid.T, from, to Input) {
	before := testkit.Must(Settle(from)).Statement.Lines
	for i, line := range testkit.Must(Settle(to)).Statement.Lines {
		if line.Amount.GreaterThan(before[i].Amount) {
			t.Errorf("%s rose from %q to %q", line.Code, before[i].Summary, line.Summary)
		}
	}
}

func TestMoreConsumptionNeverRaisesAHybridsCredit(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := anyHybrid(t)
		hour, kWh := rapid.IntRange(0, 23).Draw(t, "hour"), rapid.Int64Range(1, 400).Draw(t, "kWh")
		more := in
		more.Meter.Delivered = testkit.Must(in.Meter.Delivered.Add(scaled(interval.KWh, in.testSpan(), 15*time.Minute, 0, func(t time.Time) int64 {
			return map[int]int64{hour: kWh}[t.Hour()]
		})))
		noLineRises(t, in, more)
	})
}

func TestOptionDNeverPaysMoreThanA(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a := anyHybrid(t)
		d := a
		a.Project.Hybrid, d.Project.Hybrid = HybridA, HybridD
		noLineRises(t, a, d)
	})
}

// An amount by the month is paid once in each billing period, and storage is netted
// over it, so a split changes those by design. Their rates are zero here, and the
// storage draws too little to net below zero.
func TestSplittingAPeriodAtAnElectionChangesNoAmount(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		day := date(rapid.SampledFrom([]string{"2019-06-01", "2019-07-10"}).Draw(t, "election"))
		in := input(older, lsrvArea, func(in *Input) {
			in.ReadDates = []calendar.Date{day.AddDays(-rapid.IntRange(1, 3).Draw(t, "before")), day.AddDays(rapid.IntRange(1, 3).Draw(t, "after"))}
			in.Rates.DRVPerKWMonth, in.Rates.LSRVPerKWMonth, in.Rates.CapacityPerKWMonth = flat("0"), flat("0"), flat("0")
		})
		seed := rapid.Uint64().Draw(t, "seed")
		all(exports(noise(seed, -50, 300)), prices(noise(^seed, -20, 90)), charging(always(1)), alternative(CapacityAlternative(rapid.IntRange(1, 2).Draw(t, "alternative"))))(&in)
		changing := func(in *Input) { in.Rates.CapacityPerKWh = Rate{{Amount: dec("0.013")}, {day, dec("0.007")}} }
		elections := []edit{
			all(newerFrom(day.String()), changing), csrpFrom(day.String()), optedIn(day.String()), all(homes, expanded(day.String())),
			all(hybrid(HybridA), func(in *Input) { in.Project.HybridCFrom = day }),
		}
		if day.Day() == 1 {
			elections = append(elections, all(changing, changes(CapacityChange{Alternative3, date("2019-04-01")})),
				all(changing, alternative(Alternative1), changes(CapacityChange{Alternative2, date("2019-04-01")}), func(in *Input) { in.Rates.Capacity2PerKWh = flat("0.2") }))
		}
		elections[rapid.IntRange(0, len(elections)-1).Draw(t, "kind")](&in)
		whole := testkit.Must(Settle(in)).Statement
		in.ReadDates = slices.Insert(in.ReadDates, 1, day)
		split := testkit.Must(Settle(in)).Statement
		for _, line := range whole.Lines {
			if a, b := sumOf(whole, line.Code), sumOf(split, line.Code); a.Sub(b).Abs().GreaterThan(dec("0.01")) {
				t.Errorf("%s is %s whole, and %s split", line.Code, exact.Text(a), exact.Text(b))
			}
		}
	})
}

// Each input is changed. If no amount notices, it is removed.
func TestDataThatNoAmountDependsOnCanBeRemoved(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := anyInput(t)
		in.ReadDates = in.ReadDates[:2]
		withoutLedger(&in)
		in.Project.RetainsRECs = rapid.Bool().Draw(t, "keeps certificates")
		all(exports(daily(-1, 900)), charging(always(1)), prices(always(50)))(&in)
		in.LSRVCalls = []LSRVCall{{Start: in.ReadDates[0].At(12), Hours: 2}}
		outcome := func(in Input) string {
			r, err := Settle(in)
			return fmt.Sprint(amounts(r), err)
		}
		standing := outcome(in)
		unneeded := func(name string, change, remove edit) {
			other := in
			if change(&other); outcome(other) == standing {
				if remove(&in); outcome(in) != standing {
					t.Fatalf("without %s: %s", name, outcome(in))
				}
			}
		}
		for i, field := range slices.Collect(reflect.TypeFor[Rates]().Fields()) {
			set := func(r Rate) edit {
				return func(in *Input) { reflect.ValueOf(&in.Rates).Elem().Field(i).Set(reflect.ValueOf(r)) }
			}
			if field.Type == reflect.TypeFor[Rate]() {
				unneeded(field.Name, set(flat("123")), set(nil))
			}
		}
		unneeded("the storage meter", charging(always(0)), func(in *Input) { in.StorageMeter = interval.Series{} })
		unneeded("the peak hours", func(in *Input) {
			in.CompanyPeakHours, in.NYCAPeakHours, in.PeakEstimates = nil, nil, nil
			peaks(2018, "7")(in)
		},
			func(in *Input) { in.CompanyPeakHours, in.NYCAPeakHours, in.PeakEstimates = nil, nil, nil })
		night := in.ReadDates[0].String() + " 22:00"
		unneeded("a night's price", prices(except(50, map[string]int64{night: 9000})), func(in *Input) { in.LBMP = gapAt(in.LBMP, night) })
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
