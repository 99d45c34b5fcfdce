package vder

import (
	"encoding/json"
	"testing"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func changes(list ...CapacityChange) edit {
	return func(in *Input) { in.Project.CapacityChanges = list }
}

func TestCapacityChangeTakesEffect(t *testing.T) {
	for elected, want := range map[string]string{"2019-01-01": "2019-06-01", "2019-05-01": "2019-06-01", "2019-05-02": "2020-05-01", "2019-12-31": "2020-05-01"} {
		if got := (CapacityChange{Elected: date(elected)}).Effective(); got != date(want) {
			t.Errorf("elected on %s, it holds from %v, want %s", elected, got, want)
		}
	}
	if got := (CapacityChange{}).Effective(); !got.IsZero() {
		t.Errorf("no election holds from %v", got)
	}
	testCredits(t, Capacity, all(reads("2019-05-17 2019-06-16"), peaks(2018, "100")), []creditCase{
		{"40.2.3.1.ii a change splits the period on 1 June", changes(CapacityChange{Alternative3, date("2019-05-01")}), "186"}, // 15 × 240 × 0.01 + 300 × 15/30
		{"40.2.3.1.ii a late election waits a year", changes(CapacityChange{Alternative3, date("2019-05-02")}), "72"},
		{"40.2.3.1.ii Alternative 2 then has its own rate", all(changes(CapacityChange{Alternative2, date("2019-04-01")}), func(in *Input) {
			in.Project.EligibilityDate, in.Rates.Capacity2PerKWh = date("2018-01-01"), flat("0.1")
		}), "111"}, // 36 + 15 days × 50 × 0.1
	})
}

func TestCapacityElections(t *testing.T) {
	to := func(a CapacityAlternative) edit { return changes(CapacityChange{a, date("2020-03-01")}) }
	const field = "project.capacity_changes[0].alternative"
	testRefusals(t, peaks(2018, "1"), []refusal{
		{"40.2.3.1.ii 1 may switch to 2", to(Alternative2), nil, ""},
		{"40.2.3.1.ii 1 may switch to 3", to(Alternative3), nil, ""},
		{"40.2.3.1.ii 2 may switch to 3", all(alternative(Alternative2), to(Alternative3)), nil, ""},
		{"40.2.3.1.ii 2 cannot switch to 1", all(alternative(Alternative2), to(Alternative1)), rule.ErrIneligible, field},
		{"40.2.3.1.ii 3 cannot switch to 2", all(alternative(Alternative3), to(Alternative2)), rule.ErrIneligible, field},
		{"a change changes something", to(Alternative1), rule.ErrIneligible, field},
		{"a change names its alternative", to(0), rule.ErrMissing, field},
		{"a change is dated", changes(CapacityChange{Alternative2, calendar.Date{}}), rule.ErrMissing, "project.capacity_changes[0].elected"},
		{"changes are in order", changes(CapacityChange{Alternative2, date("2020-03-01")}, CapacityChange{Alternative3, date("2020-03-01")}), rule.ErrInvalid, "project.capacity_changes[1].elected"},
		{"a second change is held to the first", changes(CapacityChange{Alternative3, date("2020-03-01")}, CapacityChange{Alternative2, date("2021-03-01")}), rule.ErrIneligible, "project.capacity_changes[1].alternative"},
		{"40.2.3.1.ii a dispatchable project has only 3", all(alternative(Alternative1), func(in *Input) { in.Project.Technology = Dispatchable }), rule.ErrIneligible, "project.capacity_alternative"},
		{"40.2.3.1.ii so has one under 40.2.1.1.1", all(alternative(Alternative2), under(Provision111)), rule.ErrIneligible, "project.capacity_alternative"},
		{"40.2.3.1.ii and one under 40.2.1.1.2", all(alternative(Alternative1), under(Provision112)), rule.ErrIneligible, "project.capacity_alternative"},
		{"40.2.3.1.ii but not one under 40.2.1.4", all(alternative(Alternative1), under(Provision14)), nil, ""},
	})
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

	list = testkit.Must(CompareElections(input()))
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
