package interval_test

import (
	"encoding/json"
	"errors"
	"os"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	. "github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/rule"
)

func frozen() string { return strings.TrimSpace(string(Must(os.ReadFile("testdata/v1/series.json")))) }

func TestVersion1IsWrittenAndReadWhole(t *testing.T) {
	kw := Must(interval.FromReadings(interval.KW, quarter, []interval.Reading{
		{Start: origin, Value: Dec("1")},
		{Start: origin.Add(2 * quarter), Value: Dec("2.5"), Estimated: true},
		{Start: origin.Add(3 * quarter), Value: Dec("-3")},
	}))
	want := Must(kw.Energy())
	if got := string(Must(json.Marshal(want))); got != frozen() {
		t.Errorf("written as %s", got)
	}
	var got interval.Series
	if err := json.Unmarshal([]byte(frozen()), &got); err != nil || !got.Equal(want) {
		t.Errorf("read as %v: %v", got, err)
	}
	Equal(t, "the third interval", Must(got.At(origin.Add(2*quarter))), "0.625") // 2.5 kW for a quarter of an hour
}

func TestASeriesSurvivesJSON(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, _ := drawQuantity(t)
		forms := []interval.Series{{}, s, s.FillLinear(time.Hour), s.Slice(drawSpan(t)), Must(s.Energy()), Must(s.Hourly())}
		for _, want := range forms {
			got := s
			if err := json.Unmarshal(Must(json.Marshal(want)), &got); err != nil || !got.Equal(want) {
				t.Fatalf("%v came back as %v: %v", want, got, err)
			}
		}
	})
}

func TestADamagedSeriesIsRefused(t *testing.T) {
	for _, c := range []struct{ old, damaged, want string }{
		{frozen(), `{}`, `"version" is missing`},
		{`"version":1`, `"version":2`, "newer"},
		{`"kWh"`, `"MWh"`, `"unit" must be kWh`},
		{`"start":"2019-11-03T00:00:00-04:00",`, ``, `"start" is missing`},
		{`T00:00:00`, `T00:05:00`, "no interval of 15m0s starts"},
		{`"step_seconds":900,`, ``, "does not divide an hour"},
		{`"exponent":-1,`, ``, `"exponent" must be`},
		{`"divisor":4`, `"divisor":7`, `"divisor" must divide`},
		{` 25 `, ` 2.5 `, `00:30 EDT: "2.5" is not an integer`},
		{` 25 `, ` 999999999999 `, "in range"},
		{`10 0 `, `10 7 `, "holds a value"},
		{`[[2,3]]`, `[[2,5]]`, "estimated[0] must be"},
		{`[[1,2]]`, `[[1]]`, "gaps[0] must be"},
	} {
		var s interval.Series
		err := json.Unmarshal([]byte(strings.Replace(frozen(), c.old, c.damaged, 1)), &s)
		if !errors.Is(err, rule.ErrInvalid) || !strings.Contains(err.Error(), c.want) || !s.IsZero() {
			t.Errorf("%s: got %v, want %q", c.damaged, err, c.want)
		}
	}
}

func TestEqualComparesAllOfASeries(t *testing.T) {
	read := func(old, changed string) (s interval.Series) {
		Must(0, json.Unmarshal([]byte(strings.Replace(frozen(), old, changed, 1)), &s))
		return s
	}
	s := read("", "")
	if same := read(`"divisor":4,"values":"10 0 25 -30"`, `"divisor":8,"values":"20 0 50 -60"`); !s.Equal(same) {
		t.Error("the same values at another divisor differ")
	}
	for _, change := range [][2]string{{"kWh", "kW"}, {"T00", "T01"}, {"900", "600"}, {"25", "26"}, {"-30", "-30 0"}, {"[[1,2]]", "[]"}, {"[[2,3]]", "[]"}} {
		if s.Equal(read(change[0], change[1])) {
			t.Errorf("%q for %q is not noticed", change[1], change[0])
		}
	}
}

func FuzzUnmarshalJSON(f *testing.F) {
	f.Add(frozen())
	f.Fuzz(func(t *testing.T, text string) {
		var s, back interval.Series
		if json.Unmarshal([]byte(text), &s) != nil {
			return
		}
		_, _ = s.Sum(s.Span())
		_, _ = s.HourlyEnergy()
		if data, err := json.Marshal(s); err == nil && (json.Unmarshal(data, &back) != nil || !back.Equal(s)) {
			t.Errorf("%s does not read back", data)
		}
	})
}
