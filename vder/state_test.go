package vder

import (
	"encoding/json"
	"os"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

func TestStoredState(t *testing.T) {
	data := testkit.Must(os.ReadFile("testdata/v1/state.json"))
	var got State
	if err := json.Unmarshal(data, &got); err != nil {
		t.Fatal(err)
	}
	want := State{
		ReadDate: date("2020-08-01"), Unit: statement.Dollars,
		Balances:     []Balance{{"A", dec("80.25")}, {PartyBank, dec("20")}},
		Retained:     []Retained{{date("2021-08-01"), dec("10")}, {date("2022-08-01"), dec("20")}},
		ToMassMarket: dec("120.5"), ToOthers: dec("60"),
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
	want.Project, data = "Sample Solar Garden", testkit.Must(os.ReadFile("testdata/v2/state.json"))
	testkit.Must(0, json.Unmarshal(data, &got))
	wantText(t, cmp.Diff(want, got), "")
	wantText(t, string(testkit.Must(json.MarshalIndent(want, "", "  ")))+"\n", string(data))
	if err := json.Unmarshal(testkit.Must(json.Marshal(State{})), &got); err != nil || !got.isZero() {
		t.Errorf("the zero State came back as %v, error %v", got, err)
	}
}

func TestStoredStateIsReadStrictly(t *testing.T) {
	const head = `{"version": 1, "read_date": "2020-08-01", "unit": "$", `
	for _, c := range []struct {
		text  string
		kind  error
		field string
	}{
		{`{}`, rule.ErrInvalid, ""},
		{`{"version": 3}`, rule.ErrInvalid, ""},
		{`{"version": 2, "project": "Barn"}`, rule.ErrMissing, "read_date"},
		{`{"version": 1, "bank": "3"}`, rule.ErrInvalid, ""},
		{`{"version": 1, "unit": "$"}`, rule.ErrMissing, "read_date"},
		{`{"version": 1, "read_date": "2020-08-01"}`, rule.ErrInvalid, "unit"},
		{`{"version": 1, "balances": [{"party": "A", "amount": "1"}]}`, rule.ErrMissing, "read_date"},
		{`{"version": 1, "retained": [{"grace_ends": "2021-08-01", "lowest": "1"}]}`, rule.ErrMissing, "read_date"},
		{head + `"balances": [{"party": "A"}]}`, rule.ErrMissing, "balances[0].amount"},
		{head + `"balances": [{"amount": "1"}]}`, rule.ErrInvalid, "balances[0].party"},
		{head + `"balances": [{"party": "A", "amount": "1"}, {"party": "A", "amount": "1"}]}`, rule.ErrInvalid, "balances[1].party"},
		{head + `"retained": [{"grace_ends": "2021-08-01"}]}`, rule.ErrMissing, "retained[0].lowest"},
		{head + `"retained": [{"grace_ends": "2021-08-01", "lowest": "-1"}]}`, rule.ErrInvalid, "retained[0].lowest"},
		{head + `"retained": [{"grace_ends": "2021-08-01", "lowest": "1"}, {"grace_ends": "2021-08-01", "lowest": "1"}]}`, rule.ErrInvalid, "retained[1].grace_ends"},
	} {
		testkit.Problem(t, json.Unmarshal([]byte(c.text), new(State)), c.kind, c.field)
	}
	_, err := State{Balances: []Balance{{"A", absurd}}, ToMassMarket: absurd, ToOthers: absurd}.MarshalJSON()
	for _, field := range []string{"balances[0].amount", "to_mass_market", "to_others"} {
		testkit.Problem(t, err, rule.ErrInvalid, field)
	}
}

func TestStateMustFitTheRun(t *testing.T) {
	wantText(t, settle(t, named("Barn")).State.Project, "Barn")
	testRefusals(t, carrying(Balance{PartyHost, dec("1")}), []refusal{
		{"it follows the last run", unchanged, nil, ""},
		{"no period is credited twice", func(in *Input) { in.State.ReadDate = date("2019-08-01") }, rule.ErrInvalid, "state.read_date"},
		{"it needs read dates", func(in *Input) { in.ReadDates = nil }, rule.ErrMissing, "read_dates"},
		{"40.1.10 kWh do not become dollars", func(in *Input) { in.State.Unit = statement.KWh }, rule.ErrInvalid, "state.unit"},
		{"nor long after an opt-in", all(optedIn("2019-06-30"), func(in *Input) { in.State.Unit = statement.KWh }), rule.ErrInvalid, "state.unit"},
		{"dollars do not become kWh", all(nem, optedIn("2019-08-01")), rule.ErrInvalid, "state.unit"},
		{"a state without a name fits a project that has one", named("Barn"), nil, ""},
		{"a named state fits its project", all(named("Barn"), func(in *Input) { in.State.Project = "Barn" }), nil, ""},
		{"it fits no other", all(named("Shed"), func(in *Input) { in.State.Project = "Barn" }), rule.ErrInvalid, "state.project"},
		{"nor one without a name", func(in *Input) { in.State.Project = "Barn" }, rule.ErrInvalid, "state.project"},
		{"a CDG project has no host account", cdg, rule.ErrInvalid, "state.balances[0].party"},
		{"another has no bank", carrying(Balance{PartyBank, dec("1")}), rule.ErrInvalid, "state.balances[0].party"},
		{"nor a grace period", func(in *Input) { in.State.Retained = []Retained{{date("2020-01-01"), dec("1")}} }, rule.ErrInvalid, "state.retained"},
		{"it is sound in itself", carrying(Balance{PartyHost, absurd}), rule.ErrInvalid, "state.balances[0].amount"},
	})
}
