package casefile_test

import (
	"encoding/json"
	"errors"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/casefile"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

type tier uint8

func (t *tier) UnmarshalText(text []byte) error {
	return enum.Names[tier]{"", "1", "2"}.Unmarshal(t, text)
}

// stored reads itself, and wants a version.
type stored struct{ Raw string }

func (s *stored) UnmarshalJSON(data []byte) error {
	if s.Raw = string(data); !json.Valid(data) || s.Raw == "{}" {
		return rule.Problems{{Field: "version", Text: "is required", Err: rule.ErrMissing}}
	}
	return nil
}

type Period struct {
	From calendar.Month `json:"from"`
	ID   int            `json:"id"` // hidden by form's own
}

type Extra struct {
	PeakKW decimal.Decimal
}

type form struct {
	Period
	*Extra
	ID       string                     `json:"id,omitempty"`
	Rate     decimal.Decimal            `json:"rate_per_kw"`
	Prior    decimal.NullDecimal        `json:"prior"`
	Amounts  []decimal.NullDecimal      `json:"amounts"`
	Pair     [2]uint8                   `json:"pair"`
	ByClass  map[string]decimal.Decimal `json:"by_class"`
	ByTier   map[tier]bool              `json:"by_tier"`
	Hours    int32                      `json:"hours"`
	Open     bool                       `json:"open"`
	Tier     tier                       `json:"tier"`
	Start    time.Time                  `json:"start"`
	Notice   time.Duration              `json:"notice"`
	Holidays calendar.Holidays          `json:"holidays"`
	State    stored                     `json:"state"`
	Next     *form                      `json:"next"`
	Parts    []form                     `json:"parts"`
	Float    float64                    `json:"float"`
	Hidden   string                     `json:"-"`
}

// files returns a file system from pairs of a name and its content.
func files(pairs ...string) fstest.MapFS {
	fsys := fstest.MapFS{}
	for i := 0; i < len(pairs); i += 2 {
		fsys[pairs[i]] = &fstest.MapFile{Data: []byte(pairs[i+1])}
	}
	return fsys
}

func decode(text string) (casefile.Case[form], error) {
	return casefile.ReadFS[form](files("case.json", text), "case.json")
}

var goodCases = []struct {
	name, json string
	want       form
}{
	{"a string is read exactly", `{"rate_per_kw": " 0.1000000000000000000001"}`, form{Rate: testkit.Dec("0.1000000000000000000001")}},
	{"so is a number", `{"rate_per_kw": 9007199254740993.1, "prior": 25e-2}`, form{Rate: testkit.Dec("9007199254740993.1"), Prior: testkit.Given("0.25")}},
	{"zero is not left out", `{"prior": 0}`, form{Prior: testkit.Given("0")}},
	{"null is left out", `{"prior": null, "next": null, "parts": null, "tier": null, "start": null, "state": null, "id": null}`, form{}},
	{"keys in any letter case", `{"ID": "A", "Open": true}`, form{ID: "A", Open: true}},
	{"embedded structs, and a field without a tag", `{"from": "2021-05", "peak_kw": 3}`, form{Period: Period{From: testkit.Month("2021-05")}, Extra: &Extra{testkit.Dec("3")}}},
	{"a choice from a number", `{"tier": 2}`, form{Tier: 2}},
	{"counts in any spelling", `{"hours": "-4", "pair": [2.0, 1e2]}`, form{Hours: -4, Pair: [2]uint8{2, 100}}},
	{"lists and pointers", `{"parts": [{"next": {"amounts": [1]}}]}`, form{Parts: []form{{Next: &form{Amounts: []decimal.NullDecimal{testkit.Given("1")}}}}}},
	{"maps", `{"by_class": {"SC1": 0.5}, "by_tier": {"2": true}}`, form{ByClass: map[string]decimal.Decimal{"SC1": testkit.Dec("0.5")}, ByTier: map[tier]bool{2: true}}},
	{"an instant", `{"start": "2021-07-21T18:00:00Z"}`, form{Start: testkit.At("2021-07-21 14:00")}},
	{"an instant as people type it", `{"start": "2021-07-21 14:00-04:00"}`, form{Start: testkit.At("2021-07-21 14:00")}},
	{"an instant without an offset is New York's", `{"start": "2021-07-21T14:00:00"}`, form{Start: testkit.At("2021-07-21T18:00:00Z")}},
	{"in winter too", `{"start": "1/21/2021 2:00 PM"}`, form{Start: testkit.At("2021-01-21T19:00:00Z")}},
	{"an offset without its colon", `{"start": "2021-07-21T14:00:00.000-0400"}`, form{Start: testkit.At("2021-07-21 14:00")}},
	{"a choice from a number with a point", `{"tier": 2.0}`, form{Tier: 2}},
	{"dates that can mean only one day", `{"holidays": ["2021/07/21", "21 Jul 2021", "7/21/2021", "21.07.2021"]}`, form{Holidays: calendar.NewHolidays(testkit.Date("2021-07-21"))}},
	{"a length of time", `{"notice": "2h 30m"}`, form{Notice: 150 * time.Minute}},
	{"holidays by name", `{"holidays": "federal"}`, form{Holidays: calendar.Federal()}},
	{"holidays by date", `{"holidays": ["2021-07-05"]}`, form{Holidays: calendar.NewHolidays(testkit.Date("2021-07-05"))}},
	{"no holidays is not the default set", `{"holidays": []}`, form{Holidays: calendar.NewHolidays()}},
	{"a type that reads itself gets its JSON whole", `{"state" : {"version": 1, "a": [null]} }`, form{State: stored{`{"version": 1, "a": [null]}`}}},
	{"and a number in its plain spelling", `{"state": 2.0}`, form{State: stored{"2"}}},
	{"a byte-order mark", "\uFEFF{\"id\": \"é\"}", form{ID: "é"}},
	{"a Windows code page", "{\"id\": \"\xe9\"}", form{ID: "é"}},
	{"UTF-16", "\xFF\xFE{\x00\"\x00i\x00d\x00\"\x00:\x00\"\x00\xe9\x00\"\x00}\x00", form{ID: "é"}},
}

func TestValues(t *testing.T) {
	for _, c := range goodCases {
		t.Run(c.name, func(t *testing.T) {
			got, err := decode(c.json)
			if err != nil {
				t.Fatal(err)
			}
			if diff := cmp.Diff(c.want, got.Input); diff != "" {
				t.Error(diff)
			}
		})
	}
}

var badCases = []struct{ name, json, field, says string }{
	{"a slip of the pen", `{"parts": [{}, {"huors": 1}]}`, "parts[1].huors", `did you mean "hours"?`},
	{"a unit left off", `{"rate": 1}`, "rate", `did you mean "rate_per_kw"?`},
	{"no near field", `{"xylophone": 1}`, "xylophone", "the fields are id, rate_per_kw, prior"},
	{"a field that the type hides", `{"hidden": "a"}`, "hidden", "unknown field"},
	{"a key that would break the line", `{"a\nb": 1}`, `"a\nb"`, "unknown field"},
	{"a note below the top", `{"next": {"note": "a"}}`, "next.note", "unknown field"},
	{"a note that is not text", `{"note": 1}`, "note", "must be a string"},
	{"a key twice", "{\"hours\": 1,\n\"hours\": 1}", "hours", "twice, first on line 1 (case.json, line 2)"},
	{"a key twice, in two letter cases", `{"hours": 1, "HOURS": 2}`, "HOURS", "twice"},
	{"a key twice within a stored form", `{"state": {"a": 1, "a": 2}}`, "state.a", "twice"},
	{"one map key in two spellings", `{"by_tier": {"1": true, " 1": false}}`, "by_tier. 1", "twice"},
	{"a bad map key", `{"by_tier": {"3": true}}`, "by_tier.3", "not one of 1, 2"},
	{"null for a decimal", `{"rate_per_kw": null}`, "rate_per_kw", "must not be null"},
	{"null for a count", `{"hours": null}`, "hours", "must not be null"},
	{"null in a list", `{"amounts": [1, null]}`, "amounts[1]", "must not be null"},
	{"null in a map", `{"by_tier": {"1": null}}`, "by_tier.1", "must not be null"},
	{"an empty number", `{"prior": ""}`, "prior", "not a decimal"},
	{"a grouped number", `{"prior": "1,200"}`, "prior", "no comma or symbol"},
	{"an absurd exponent", `{"prior": 1e999999999}`, "prior", "absurd"},
	{"an absurd length", `{"prior": ` + strings.Repeat("9", 1000) + `}`, "prior", "absurd"},
	{"a fraction of a count", `{"hours": 1.5}`, "hours", "whole number"},
	{"a count too large", `{"hours": 4294967297}`, "hours", "out of range"},
	{"a count below zero", `{"pair": [1, -1]}`, "pair[1]", "out of range"},
	{"a short array", `{"pair": [1]}`, "pair", "must list 2 values, but lists 1"},
	{"true for a number", `{"prior": true}`, "prior", "must be a number, but is true or false"},
	{"a number for a string", `{"id": 7}`, "id", "in quotes"},
	{"a string for a flag", `{"open": "yes"}`, "open", "true or false"},
	{"an object for a list", `{"parts": {}}`, "parts", "must be a list"},
	{"a list for an object", `{"next": []}`, "next", "must be an object"},
	{"a list for a map", `{"by_class": []}`, "by_class", "must be an object"},
	{"an object for a month", `{"from": {}}`, "from", "must be a string"},
	{"a float", `{"float": 1}`, "float", "float64"},
	{"the hour that the clock shows twice", `{"start": "2021-11-07T01:30:00"}`, "start", "twice"},
	{"the hour that it skips", `{"start": "2021-03-14 02:30"}`, "start", "02:30"},
	{"a day for an instant", `{"start": "2021-07-21"}`, "start", "no time of day"},
	{"a number for an instant", `{"start": 1626868800}`, "start", "must be an instant"},
	{"a number for a length of time", `{"notice": 2}`, "notice", `"45m"`},
	{"a negative length of time", `{"notice": "-2h"}`, "notice", `"45m"`},
	{"a bad holiday", `{"holidays": ["2021-07-05", "2021-02-30"]}`, "holidays[1]", "2021-02-30"},
	{"a date that can mean two", `{"holidays": ["7/5/2021"]}`, "holidays[0]", "its month or its day first"},
	{"a time for a date", `{"holidays": ["2021-07-05T23:00:00Z"]}`, "holidays[0]", "time of day"},
	{"a Markdown fence", "```json\n{}\n```", "", "Markdown"},
	{"an empty holiday", `{"holidays": [""]}`, "holidays[0]", "date"},
	{"an empty file", " \n", "", "empty"},
	{"a list for the case", "[]", "", "must be an object"},
	{"null for the case", "null", "", "must be an object"},
	{"cut off", "{\r\n\"parts\": [", "", "cut off: a bracket, brace or quote is not closed (case.json, line 2)"},
	{"trailing content", "{}\r\r{}", "", "more follows the end of the case (case.json, line 3)"},
	{"a trailing comma", "{\"hours\": 1,\n}", "", "a comma stands before the closing }"},
	{"a comment", "{// a\n}", "", "no comments"},
	{"curly quotes", "{“id”: 1}", "", "straight double quotes"},
	{"a lone backslash", `{"id": "data\meter.csv"}`, "", "must be doubled"},
	{"a missing comma", `{"id": "a" "hours": 1}`, "", "not valid JSON"},
	{"deep nesting", strings.Repeat(`{"next":`, 33) + "1" + strings.Repeat("}", 33), "", "32 levels"},
	{"bottomless nesting", strings.Repeat("[", 20000), "", "32 levels"},
	{"a workbook", "PK\x03\x04xl/workbook.xml", "", "case.json: the file is an Excel workbook"},
}

func TestProblems(t *testing.T) {
	for _, c := range badCases {
		t.Run(c.name, func(t *testing.T) {
			got, err := decode(c.json)
			testkit.Problem(t, err, rule.ErrInvalid, c.field)
			if problems, _ := errors.AsType[rule.Problems](err); len(problems) != 1 || !strings.Contains(err.Error(), c.says) {
				t.Errorf("got %v, want one problem that says %q", err, c.says)
			}
			if !cmp.Equal(got, casefile.Case[form]{}) {
				t.Errorf("a failed read gave %+v", got)
			}
		})
	}
}

func TestAllProblemsComeAtOnceInTheOrderOfTheFile(t *testing.T) {
	_, err := decode(`{
		"Tier": 3,
		"state": {},
		"amounts": [1,
			1e99],
		"tier": 1, "tier": 1
	}`)
	const want = `tier: "3" is not one of 1, 2 (case.json, line 2)
state.version: is required (case.json, line 3)
amounts[1]: the number is of absurd size (at most 18 digits before the point and 400 after) (case.json, line 5)
tier: is given twice, first on line 6 (case.json, line 6)
tier: is given twice, first on line 2 (case.json, line 6)`
	if err == nil || err.Error() != want || !errors.Is(err, exact.ErrSize) {
		t.Errorf("got\n%v\nwant\n%s", err, want)
	}
	testkit.Problem(t, err, rule.ErrMissing, "state.version")
}

func TestProblemsAreBounded(t *testing.T) {
	_, err := decode(`{"amounts": [` + strings.Repeat("null,", 5000) + `1], "a": 1}`)
	if problems, _ := errors.AsType[rule.Problems](err); len(problems) != 1000+1 {
		t.Errorf("%d problems, want 1,000 and a line that says that there may be more", len(problems))
	}
}

func TestNote(t *testing.T) {
	fsys := files("case.json", `{"Note": "Illustrative."}`)
	if c := testkit.Must(casefile.ReadFS[form](fsys, "case.json")); c.Note != "Illustrative." {
		t.Errorf("note = %q", c.Note)
	}
	if c := testkit.Must(casefile.ReadFS[struct{ Note string }](fsys, "case.json")); c.Note != "Illustrative." || c.Input.Note != c.Note {
		t.Errorf("an input with a note of its own gave %+v", c)
	}
}

func TestInstantsDoNotTakeTheHostsZone(t *testing.T) {
	if c := testkit.Must(decode(`{"start": "2021-07-21T18:00:00+00:00"}`)); c.Input.Start.Location() != calendar.Eastern() {
		t.Errorf("the zone is %v", c.Input.Start.Location())
	}
}

func TestAnOffsetOfTheWrongSeasonIsKept(t *testing.T) {
	for typed, want := range map[string]string{
		"2021-07-21T14:00:00-05:00": "14:00 -05", "2021-01-21 14:00-04:00": "14:00 -04", "2021-07-21T14:00:00-07:00": "17:00 -04",
	} {
		if got := testkit.Must(decode(`{"start": "` + typed + `"}`)).Input.Start.Format("15:04 -07"); got != want {
			t.Errorf("%s is read as %s, want %s", typed, got, want)
		}
	}
}

func FuzzReadFS(f *testing.F) {
	type everything struct {
		form
		site
	}
	for _, c := range goodCases {
		f.Add(c.json)
	}
	for _, c := range badCases {
		f.Add(c.json)
	}
	for _, c := range seriesCases {
		f.Add(c.json)
	}
	f.Fuzz(func(t *testing.T, text string) {
		_, err := casefile.ReadFS[everything](siteFiles(text), "site/case.json")
		problems, _ := errors.AsType[rule.Problems](err)
		if (err == nil) != (len(problems) == 0) {
			t.Fatalf("the error %v is a %T", err, err)
		}
		for _, p := range problems {
			if !strings.Contains(p.Text, "case.json") && !strings.Contains(p.Text, ", row ") || !errors.Is(p, rule.ErrInvalid) && !errors.Is(p, rule.ErrMissing) {
				t.Errorf("%v lacks its file or its kind", p)
			}
		}
	})
}
