package interval

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/ratebook-go/ratebook/internal/stored"
	"github.com/ratebook-go/ratebook/rule"
)

const storedVersion = 1

type storedSeries struct {
	Version int       `json:"version"`
	Unit    Unit      `json:"unit"`
	Start   time.Time `json:"start"`
	Seconds int32     `json:"step_seconds"`
	// A value is its integer × 10^Exponent / Divisor.
	Exponent *int8 `json:"exponent"`
	Divisor  int64 `json:"divisor,omitempty"`
	// Values is one string, so that no reader of JSON takes the integers for floats.
	Values string `json:"values"`
	// A pair is the index of the first interval, and that after the last.
	Gaps      [][]int64 `json:"gaps,omitempty"`
	Estimated [][]int64 `json:"estimated,omitempty"`
}

// MarshalJSON returns the stored form, which holds all of s in a few bytes a
// reading: its gaps and estimates too. The zero Series is null.
func (s Series) MarshalJSON() ([]byte, error) {
	if s.step == 0 {
		return []byte("null"), nil
	}
	zeros := Places
	for _, v := range s.values {
		for v%powersOfTen[zeros] != 0 {
			zeros--
		}
	}
	var values []byte
	for _, v := range s.values {
		values = append(strconv.AppendInt(values, v/powersOfTen[zeros], 10), ' ')
	}
	indexes := func(rs runs) (pairs [][]int64) {
		for _, r := range rs {
			pairs = append(pairs, []int64{(r.from - s.start) / s.step, (r.until - s.start) / s.step})
		}
		return pairs
	}
	form := storedSeries{
		Version: storedVersion, Unit: s.unit, Start: instant(s.start), Seconds: int32(s.step), Exponent: new(int8(zeros - Places)),
		Values: strings.TrimSpace(string(values)), Gaps: indexes(s.gaps), Estimated: indexes(s.estimates),
	}
	if s.divisor > 1 {
		form.Divisor = s.divisor
	}
	return json.Marshal(form)
}

// UnmarshalJSON reads the stored form. It refuses a missing or newer version, an
// unknown field, and parts that do not fit together; s is then unchanged.
func (s *Series) UnmarshalJSON(data []byte) error {
	if string(data) == "null" {
		*s = Series{}
		return nil
	}
	var form storedSeries
	if err := stored.Decode("stored series", storedVersion, data, &form); err != nil {
		return err
	}
	read, err := form.load()
	if err != nil {
		return &rule.Problem{Text: "stored series: " + err.Error(), Err: errors.Join(rule.ErrInvalid, err)}
	}
	*s = read
	return nil
}

func (f storedSeries) load() (Series, error) {
	s, shift, err := consecutive(f.Unit, f.Start, time.Duration(f.Seconds)*time.Second, strings.Count(f.Values, " ")+1)
	switch s.divisor = cmp.Or(f.Divisor, 1); {
	case err != nil:
		return s, err
	case f.Start.IsZero():
		return s, errors.New(`"start" is missing`)
	case shift != 0:
		return s, fmt.Errorf(`"unit" must be %v, not %v`, s.unit, f.Unit)
	case f.Exponent == nil || *f.Exponent < -Places || *f.Exponent > 0:
		return s, fmt.Errorf(`"exponent" must be from %d to 0`, -Places)
	case s.divisor < 1 || hour%s.divisor != 0:
		return s, fmt.Errorf(`"divisor" must divide %d`, hour)
	}
	s.zeros, s.values = int(*f.Exponent)+Places, s.values[:0]
	factor := powersOfTen[s.zeros]
	for text := range strings.FieldsSeq(f.Values) {
		v, err := strconv.ParseInt(text, 10, 64)
		if err != nil || v > math.MaxInt64/factor || v < -math.MaxInt64/factor || len(s.values) == cap(s.values) {
			return s, at(s.extent().until, fmt.Errorf("%.30q is not an integer in range, set off by one space", text))
		}
		s.values, s.bound = append(s.values, v*factor), max(s.bound, v*factor, -v*factor)
	}
	if s.gaps, err = s.runsAt("gaps", f.Gaps); err != nil {
		return s, err
	}
	for _, gap := range s.gaps {
		if slices.ContainsFunc(s.window(gap), func(v int64) bool { return v != 0 }) {
			return s, fmt.Errorf("the gap %v holds a value", gap.span())
		}
	}
	s.estimates, err = s.runsAt("estimated", f.Estimated)
	s.estimates = s.estimates.without(s.gaps)
	return s, err
}

func (s *Series) runsAt(field string, pairs [][]int64) (runs, error) {
	var list runs
	for i, p := range pairs {
		if len(p) != 2 || p[0] < 0 || p[0] >= p[1] || p[1] > int64(len(s.values)) {
			return nil, fmt.Errorf("%s[%d] must be two rising indexes within the %d values", field, i, len(s.values))
		}
		list = append(list, run{s.start + p[0]*s.step, s.start + p[1]*s.step})
	}
	return union(list), nil
}
