package vder

import (
	"encoding/json"
	"testing"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

func changes(list ...CapacityChange) edit {
	return func(in *Input) { in.Project.CapacityChanges = list }
}

func specCapacityChanges(t *testing.T) {
	t.Run("an election by 1 May holds from 1 June, and a later one from the next 1 May", func(t *testing.T) {
		for _, c := range [][2]string{{"2019-01-01", "2019-06-01"}, {"2019-05-01", "2019-06-01"}, {"2019-05-02", "2020-05-01"}, {"2019-12-31", "2020-05-01"}} {
			spec.Given(t, "an election on %v", c[0])
			spec.Is(t, "its first day", CapacityChange{Elected: date(c[0])}.Effective(), date(c[1]))
		}
	})
	toThird := func(day string) edit { return changes(CapacityChange{Alternative3, date(day)}) }
	fromSecond := all(reads("2019-07-01 2019-08-01"), alternative(Alternative2), func(in *Input) { in.Rates.Capacity1PerKWh = flat("0.02") })
	fallsBack := reading(Readings{LateElection: LateElectionFallsBack})
	specCredits(t, Capacity, all(reads("2019-05-17 2019-06-16"), lastPeak("100")), []creditCase{
		{"a change splits the billing period on 1 June", toThird("2019-05-01"), "15 × 240 × $0.01 + 100 × $3 × 15/30 = $186"},
		{"the days before a change have the rate of their own last day", all(toThird("2019-05-01"), capacityRate("2019-05-01 0.01 2019-06-01 0.09")), "15 × 240 × $0.01 + 100 × $3 × 15/30 = $186"},
		{"an election after 1 May waits a year", toThird("2019-05-02"), "30 × 240 × $0.01 = $72"},
		{"a change to Alternative 2 takes that alternative's rate", all(eligible("2018-01-01"), changes(CapacityChange{Alternative2, date("2019-04-01")}),
			func(in *Input) { in.Rates.Capacity2PerKWh = flat("0.1") }), "15 × 240 × $0.01 + 15 × 5 × 10 × $0.10 = $111"},
		{"a project under Alternative 2 keeps it while a late election waits", all(fromSecond, toThird("2019-07-22")), "22 × 5 × 10 × $0.01 = $11"},
		{"on the other reading it has Alternative 1 from the day of a late election", all(fromSecond, toThird("2019-07-22"), fallsBack), "14 × 5 × 10 × $0.01 + 10 × 240 × $0.02 = $55"},
		{"on either reading a timely election leaves Alternative 2 until 1 June", all(fromSecond, reads("2019-05-01 2019-06-01"), toThird("2019-05-01"), fallsBack), "$0"},
	})
}

func specCapacityElections(t *testing.T) {
	to := func(a CapacityAlternative) edit { return changes(CapacityChange{a, date("2020-03-01")}) }
	const first, change = "capacity_alternative", "capacity_changes[0].alternative"
	specProjects(t, CheckProject, unchanged, []refusal{
		{"Alternative 1 may switch to 2", to(Alternative2), nil, ""},
		{"Alternative 1 may switch to 3", to(Alternative3), nil, ""},
		{"Alternative 2 may switch to 3", all(alternative(Alternative2), to(Alternative3)), nil, ""},
		{"Alternative 2 cannot switch to 1", all(alternative(Alternative2), to(Alternative1)), rule.ErrIneligible, change},
		{"Alternative 3 cannot switch to 2", all(alternative(Alternative3), to(Alternative2)), rule.ErrIneligible, change},
		{"a second change cannot undo the first", changes(CapacityChange{Alternative3, date("2020-03-01")}, CapacityChange{Alternative2, date("2021-03-01")}), rule.ErrIneligible, "capacity_changes[1].alternative"},
		{"a dispatchable project has only Alternative 3", all(alternative(Alternative1), func(in *Input) { in.Project.Technology = Dispatchable }), rule.ErrIneligible, first},
		{"a project under 40.2.1.1.1 has only Alternative 3", all(alternative(Alternative2), under(Provision111)), rule.ErrIneligible, first},
		{"a project under 40.2.1.1.2 has only Alternative 3", all(alternative(Alternative1), under(Provision112)), rule.ErrIneligible, first},
		{"a project under 40.2.1.4 may have Alternative 1", all(alternative(Alternative1), under(Provision14)), nil, ""},
	})
}

func newerFrom(day string) edit {
	return func(in *Input) { in.Project.NewerComponentsFrom = date(day) }
}

func specNewerComponents(t *testing.T) {
	const field = "newer_components_from"
	specProjects(t, CheckProject, newerFrom("2019-07-01"), []refusal{
		{"an older project on site may elect", older, nil, ""},
		{"an older RNM project may elect", all(older, remote), nil, ""},
		{"a newer project has nothing to elect", unchanged, rule.ErrIneligible, field},
		{"a CDG project may not elect", all(older, cdg, under(Provision111)), rule.ErrIneligible, field},
		{"a project that receives the MTC may not elect", all(older, massMarket), rule.ErrIneligible, field},
	})
	specCredits(t, Capacity, older, []creditCase{
		{"each side of the election has its own Alternative 1 rate", all(newerFrom("2019-07-16"), capacityRate("2019-07-01 0.01 2019-07-16 0.004")), "15 × 240 × $0.01 + 16 × 240 × $0.004 = $51.36"},
		{"Alternative 2 counts only working days from the election", all(newerFrom("2019-07-08"), alternative(Alternative2)), "(7 + 18) × 5 × 10 × $0.01 = $12.50"},
	})
	specCredits(t, DRV, older, []creditCase{
		{"the DRV is paid by the hour from the election", all(newerFrom("2019-07-29"), drvMonthly("2018-01-01 3.1")), "100 × $3.10 × 28/31 + 3 × 5 × 10 × $58.10 × 10 / 2,905 = $310"},
	})
	specCredits(t, LSRV, all(older, lsrvArea), []creditCase{
		{"the LSRV is paid by the call from the election", all(newerFrom("2019-07-01"), call("2019-07-02 14:00", 4)), "10 × $2 × 12 / 10 = $24"},
	})
}

func TestCapacityChangeInputs(t *testing.T) {
	const field = "project.capacity_changes[0].alternative"
	testRefusals(t, unchanged, []refusal{
		{"a change changes something", changes(CapacityChange{Alternative1, date("2020-03-01")}), rule.ErrIneligible, field},
		{"a change names its alternative", changes(CapacityChange{Elected: date("2020-03-01")}), rule.ErrMissing, field},
		{"a change is dated", changes(CapacityChange{Alternative2, calendar.Date{}}), rule.ErrMissing, "project.capacity_changes[0].elected"},
		{"changes are in order", changes(CapacityChange{Alternative2, date("2020-03-01")}, CapacityChange{Alternative3, date("2020-03-01")}), rule.ErrInvalid, "project.capacity_changes[1].elected"},
	})
	if got := (CapacityChange{}).Effective(); !got.IsZero() {
		t.Errorf("no election holds from %v", got)
	}
}

func under(p Provision) edit { return func(in *Input) { in.Project.EligibleUnder = p } }

func TestCompareElections(t *testing.T) {
	in := input(peaks(2018, "100"), func(in *Input) { in.Rates.Capacity2PerKWh = flat("0.1") })
	list := testkit.Must(CompareElections(in))
	// The other components are 372 + 223.20 + 220 = 815.20.
	for i, want := range [][2]string{{"74.40", "889.60"}, {"110", "925.20"}, {"300", "1115.20"}} {
		e := list[i]
		if e.Err != nil || int(e.Alternative) != i+1 || e.Held != (i == 0) {
			t.Fatalf("election %d is %v, held %v, error %v", i, e.Alternative, e.Held, e.Err)
		}
		testkit.Equal(t, "capacity", e.Capacity, want[0])
		testkit.Equal(t, "total", e.Statement.Total(), want[1])
	}

	list = testkit.Must(CompareElections(input(cdg, rated("1"))))
	if hasNote(Result{Statement: list[0].Statement}, statement.Review, "no state") {
		t.Error("a comparison, which has no ledger, asks for a state")
	}
	testkit.Problem(t, list[1].Err, rule.ErrMissing, "rates.capacity_2_per_kwh")
	testkit.Problem(t, list[2].Err, rule.ErrMissing, "nyca_peak_hour")

	changes(CapacityChange{Alternative2, date("2020-03-01")})(&in)
	list = testkit.Must(CompareElections(in))
	testkit.Problem(t, list[0].Err, rule.ErrIneligible, "project.capacity_alternative")
	if len(list) != 3 || list[0].Held || !list[1].Held {
		t.Error("the latest election is not the one held")
	}
	testkit.Equal(t, "Alternative 2", list[1].Capacity, "110")

	_, err := CompareElections(input(func(in *Input) { in.Rates.EnvironmentalPerKWh = nil }))
	testkit.Problem(t, err, rule.ErrMissing, "rates.environmental_per_kwh")
	_, err = CompareElections(input(nem))
	testkit.Problem(t, err, rule.ErrIneligible, "project.compensation")
}

func TestCapacityAlternativeInJSON(t *testing.T) {
	for text, want := range map[string]CapacityAlternative{`2`: Alternative2, `"3"`: Alternative3, `null`: 0} {
		var got CapacityAlternative
		if err := json.Unmarshal([]byte(text), &got); err != nil || got != want {
			t.Errorf("%s is read as %v, error %v", text, got, err)
		}
	}
	testkit.Problem(t, json.Unmarshal([]byte("4"), new(CapacityAlternative)), rule.ErrInvalid, "")
}
