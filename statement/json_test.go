package statement_test

import (
	"encoding/json"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/statement"
)

const cite = "Rider U (J)(4)"

// sample returns what testdata/v1/statement.json holds.
func sample() statement.Statement {
	event := &statement.Figure{
		Kind: statement.LineChart, Title: "Baseline and load", Axis: "Hour starting", Unit: statement.KW,
		Labels: []string{"12:00", "13:00", "14:00"}, Marked: []int{1, 2}, MarkedAs: "counted hours",
		Series: []statement.Series{
			{Name: "Baseline", Values: testkit.Decs("900 950.5 1000")},
			{Name: "Load", Values: testkit.Decs("910 400 446.5")},
			{Name: "Relief", Values: testkit.Decs("-10 550.5 553.5"), TableOnly: true},
		},
	}
	return statement.Statement{
		Title: "Load relief, summer 2012 (illustrative)", Direction: statement.ToParty,
		Lines: []statement.Line{{
			Period: "2012-06", Party: "A", Code: "reservation", Amount: testkit.Dec("1656"), Cite: cite,
			Summary: "600 kW at $3.00 and a performance factor of 0.92.",
			Working: []statement.Step{{
				Label: "Reservation payment", Formula: "600 kW × $3.00 × 0.92", Value: testkit.Given("1656"), Unit: statement.Dollars, Cite: cite,
				Steps: []statement.Step{
					{Label: "Mean relief", Formula: "(550.5 + 553.5) / 2", Value: testkit.Given("552"), Unit: statement.KW, Figure: event},
					{Label: "June 18 is not in the baseline", Formula: "It is the day before an event."},
				},
			}},
		}, {
			Period: "2012-06", Party: "B", Code: "bonus-hours", Cite: cite, Summary: "No event ran for six hours.",
			Working: []statement.Step{{Label: "Share of an hour", Value: testkit.Given("0.333333333333333333333333333333")}},
		}, {
			Period: "2012-07", Party: "A", Code: "true-up", Amount: testkit.Dec("-12"), Cite: cite,
		}},
		Figures: []statement.Figure{{
			Kind: statement.StackedBars, Title: "By month", Labels: []string{"2012-06", "2012-07"}, Unit: statement.Dollars,
			Series: []statement.Series{{Name: "Paid", Values: testkit.Decs("1656 -12")}},
		}, {}},
		Readings: []statement.Reading{
			{Name: "holidays", Choice: "nerc", Text: "The holidays are NERC's six.", Cite: cite, Default: true},
			{Name: "cap", Choice: "each-hour", Text: "Each hour is capped first."},
		},
		Notes: []statement.Note{
			{Text: "The rates are illustrative."},
			{Kind: statement.NotChecked, Text: "No notice was given for the event.", Cite: cite},
			{Kind: statement.Estimated, Text: "One interval was filled."},
			{Kind: statement.Review, Text: "A weather factor hit its bound."},
		},
	}
}

// sample2 returns what testdata/v2/statement.json holds.
func sample2() statement.Statement {
	s := sample()
	s.Edition, s.Party = "Rider U, effective 2011", "A"
	s.Lines[0].Label = "Reservation payment"
	s.Lines[2].Adjusts = &statement.Adjustment{Before: testkit.Dec("112"), After: testkit.Dec("100")}
	s.Notes[3].Parties = statement.NewParties("A", "0012, East")
	s.Balances = []statement.Balance{{
		Period: "2012-06", Unit: statement.Dollars, Opening: testkit.Dec("10"), Closing: testkit.Dec("66"),
		Moves: []statement.Move{{Label: "Earned", Amount: testkit.Dec("1656")}, {Label: "Applied to the bill", Amount: testkit.Dec("-1600")}},
	}}
	return s
}

func frozen(version string) []byte {
	return testkit.Must(os.ReadFile("testdata/" + version + "/statement.json"))
}

func TestEveryVersionReadsBackWhole(t *testing.T) {
	for version, want := range map[string]statement.Statement{"v1": sample(), "v2": sample2()} {
		var got statement.Statement
		if err := json.Unmarshal(frozen(version), &got); err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Error(version, diff)
		}
	}
}

func TestVersion2IsWhatIsWritten(t *testing.T) {
	var got, want any
	testkit.Must(0, json.Unmarshal(testkit.Must(json.Marshal(sample2())), &got))
	testkit.Must(0, json.Unmarshal(frozen("v2"), &want))
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

// A field added to the statement must be added to the sample, and so to the
// stored form.
func TestTheSampleUsesEveryField(t *testing.T) {
	used := map[string]bool{}
	var walk func(reflect.Value)
	walk = func(v reflect.Value) {
		switch v = reflect.Indirect(v); {
		case v.Kind() == reflect.Slice:
			for _, item := range v.Seq2() {
				walk(item)
			}
		case v.Kind() == reflect.Struct && strings.HasSuffix(v.Type().PkgPath(), "/statement"):
			for field, value := range v.Fields() {
				name := v.Type().Name() + "." + field.Name
				used[name] = used[name] || !value.IsZero()
				walk(value)
			}
		}
	}
	walk(reflect.ValueOf(sample2()))
	for name, ok := range used {
		if !ok {
			t.Errorf("%s is not used", name)
		}
	}
}

const least = `{"version": 1,
 "lines": [{"period": "2012-06", "party": "A", "code": "reservation", "amount": "1656.00", "cite": "Rider U (J)(4)"}],
 "total": "1656.00"}`

func TestTheLeastFormsRead(t *testing.T) {
	for data, total := range map[string]string{
		least: "1656",
		strings.ReplaceAll(least, `"1656.00"`, "1656"):            "1656",
		string(testkit.Must(statement.Statement{}.MarshalJSON())): "0",
	} {
		var s statement.Statement
		if err := s.UnmarshalJSON([]byte(data)); err != nil {
			t.Errorf("%s: %v", data, err)
		}
		testkit.Equal(t, "total", s.Total(), total)
	}
}

func TestUnmarshalRefuses(t *testing.T) {
	for _, c := range []struct{ name, old, new, want string }{
		{"a total that is not the sum", `"total": "1656.00"`, `"total": "1656.01"`, "total: is $1,656.01, but the lines add up to $1,656.00"},
		{"no total", `"total": "1656.00"`, `"title": ""`, "total: is required"},
		{"no lines", least, `{"version": 1, "total": "0"}`, "lines: is required"},
		{"no amount", `"amount": "1656.00",`, ``, "lines[0].amount: is required"},
		{"a null amount", `"amount": "1656.00"`, `"amount": null`, "lines[0].amount: is required"},
		{"an amount in words", `"amount": "1656.00"`, `"amount": "much"`, `"much" is not a decimal number`},
		{"an absurd amount", `"amount": "1656.00"`, `"amount": "1e999999999"`, "absurd size"},
		{"a repeated line", `}],`, `}, {"period": "2012-06", "party": "A", "code": "reservation", "amount": "0"}],`, "lines[1]: has the period, party and code of lines[0]"},
		{"a null in a figure", `}],`, `}], "figures": [{"labels": ["a"], "series": [{"values": [null]}]}],`, `"null" is not a decimal number`},
		{"an unknown direction", `}],`, `}], "direction": "up",`, `"up" is not one of to-party, to-utility`},
		{"an unknown field", `"party"`, `"partner"`, `unknown field "partner"`},
		{"a newer version", `"version": 1`, `"version": 3`, "version 3 is newer"},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := sample()
			err := s.UnmarshalJSON([]byte(strings.Replace(least, c.old, c.new, 1)))
			if err == nil || !strings.Contains(err.Error(), c.want) {
				t.Errorf("got %v, want %q", err, c.want)
			}
			if !cmp.Equal(s, sample()) {
				t.Error("the statement was changed")
			}
		})
	}
	if (*statement.Statement)(nil).UnmarshalJSON([]byte(least)) == nil {
		t.Error("a nil statement was filled")
	}
}

func TestAnyStatementReadsBackWhole(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := sample()
		s.Title, s.Lines[0].Party = rapid.String().Draw(t, "title"), rapid.String().Draw(t, "party")
		s.Lines[0].Amount = decimal.New(rapid.Int64Range(-1e17, 1e17).Draw(t, "cents"), -2)
		s.Lines[1].Working[0].Value.Decimal = decimal.New(rapid.Int64().Draw(t, "digits"), rapid.Int32Range(-60, -1).Draw(t, "exponent"))
		var got statement.Statement
		if err := json.Unmarshal(testkit.Must(json.Marshal(s)), &got); err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(s, got); diff != "" {
			t.Error(diff)
		}
	})
}

func FuzzUnmarshalJSON(f *testing.F) {
	f.Add(frozen("v2"))
	f.Add([]byte(least))
	f.Fuzz(func(t *testing.T, data []byte) {
		var s, again statement.Statement
		if s.UnmarshalJSON(data) != nil {
			return
		}
		first := allForms(t, s)
		if err := again.UnmarshalJSON(testkit.Must(s.MarshalJSON())); err != nil || allForms(t, again) != first {
			t.Errorf("what was read does not read back the same: %v", err)
		}
	})
}
