package vder

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func TestRateInJSON(t *testing.T) {
	for text, want := range map[string]string{
		`"0.0934"`: `[{"amount":"0.0934"}]`,
		`0.10`:     `[{"amount":"0.1"}]`,
		`"0"`:      `[{"amount":"0"}]`,
		`null`:     `[]`,
		`[{"amount": 1}, {"from": "2019-06-01", "amount": "2"}]`: `[{"amount":"1"},{"from":"2019-06-01","amount":"2"}]`,
	} {
		var r Rate
		if err := json.Unmarshal([]byte(text), &r); err != nil {
			t.Errorf("%s: %v", text, err)
		}
		wantText(t, string(testkit.Must(json.Marshal(r))), want)
	}
	for _, text := range []string{`""`, `"cheap"`, `true`, `{"amount": 1}`, `[1]`, `[{"form": "2019-06-01", "amount": 1}]`, `[{"from": "June", "amount": 1}]`, `1e999999`} {
		testkit.Problem(t, json.Unmarshal([]byte(text), new(Rate)), rule.ErrInvalid, "")
	}
	testkit.Problem(t, json.Unmarshal([]byte(`[{"from": "2019-06-01"}]`), new(Rate)), rule.ErrMissing, "[0].amount")
}

func TestRates(t *testing.T) {
	environmental := func(r Rate) edit { return func(in *Input) { in.Rates.EnvironmentalPerKWh = r } }
	testRefusals(t, unchanged, []refusal{
		{"40.2.6 a rate that was left out is not zero", environmental(nil), rule.ErrMissing, "rates.environmental_per_kwh"},
		{"a rate may be zero", environmental(flat("0")), nil, ""},
		{"it is not negative", environmental(flat("-1")), rule.ErrInvalid, "rates.environmental_per_kwh"},
		{"its amounts are in order", environmental(dated("2018-01-01 1 2018-01-01 2")), rule.ErrInvalid, "rates.environmental_per_kwh[1].from"},
		{"its days are in range", environmental(dated("1018-01-01 1")), rule.ErrInvalid, "rates.environmental_per_kwh.from"},
		{"one that is not needed is still checked", func(in *Input) { in.Rates.MTCPerKWh["SC9"] = FlatRate(absurd) }, rule.ErrInvalid, "rates.mtc_per_kwh.SC9"},
	})
	_, err := Settle(input(cdg, reads("2019-07-01 2019-07-02 2019-07-03"), func(in *Input) { in.Rates = Rates{DRVPerKWYear: dated("2019-01-01 60")} }))
	wantText(t, err.Error(), `rates.capacity_per_kwh: is required, as the project can earn this component in the run [Rule 40.2.3.1.ii.a]
rates.environmental_per_kwh: is required, as the project can earn this component in the run [Rule 40.2.3.1.iii]
rates.drv_per_kw_year: needs the amount in effect on 2018-07-27, but begins on 2019-01-01 [Rule 40.2.3.1.iv]
rates.community_credit_per_kwh: is required, as the project can earn this component in the run [Rule 40.2.3.1.vii]`)
}

func TestARateIsNamedOnce(t *testing.T) {
	for _, a := range []CapacityAlternative{Alternative1, Alternative2, Alternative3} {
		notes := facts(settle(t, alternative(a), lastPeak("1"), interconnected("2019-08-01")).Statement.Notes)
		spec.Is(t, "the count of mentions", strings.Count(notes, "rates.capacity_per_kwh"), 1)
	}
}
