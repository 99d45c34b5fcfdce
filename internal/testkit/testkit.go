// Package testkit holds what the module's tests share. Importing it seeds
// rapid, so that every run tries the same cases; -rapid.seed overrides that.
package testkit

import (
	"encoding"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"
	_ "pgregory.net/rapid" // registers the flags set below

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/rule"
)

func init() {
	Must(0, flag.Set("rapid.seed", "20110124"))
	Must(0, flag.Set("rapid.nofailfile", "true"))
}

// A T is a *testing.T or a *rapid.T.
type T interface {
	Helper()
	Errorf(format string, args ...any)
}

// Must returns v, and panics on an error in a test's own set-up.
func Must[V any](v V, err error) V {
	if err != nil {
		panic(err)
	}
	return v
}

// ErrOf returns only the error of a call.
func ErrOf[V any](_ V, err error) error { return err }

// Dec parses a decimal.
func Dec(s string) decimal.Decimal { return decimal.RequireFromString(s) }

// Given parses a decimal that was not left out.
func Given(s string) decimal.NullDecimal { return decimal.NewNullDecimal(Dec(s)) }

// Decs parses decimals separated by spaces.
func Decs(list string) []decimal.Decimal {
	var values []decimal.Decimal
	for s := range strings.FieldsSeq(list) {
		values = append(values, Dec(s))
	}
	return values
}

// Date parses YYYY-MM-DD.
func Date(s string) calendar.Date { return Must(calendar.ParseDate(s)) }

// Month parses YYYY-MM.
func Month(s string) calendar.Month { return Must(calendar.ParseMonth(s)) }

// At parses "2012-06-25 13:00" as New York's clock time, or an RFC 3339 instant.
func At(s string) time.Time {
	if t, err := time.Parse(time.RFC3339, s); err == nil {
		return t
	}
	return Must(time.ParseInLocation("2006-01-02 15:04", s, calendar.Eastern()))
}

// Series builds the series of span from value, which gets each interval's start
// in New York's time and returns a decimal, or "" for a gap.
func Series(unit interval.Unit, span calendar.Span, step time.Duration, value func(time.Time) string) interval.Series {
	b, parsed := interval.NewBuilder(unit, step, int(span.Duration()/step)), map[string]decimal.Decimal{}
	for t := span.Start.In(calendar.Eastern()); t.Before(span.End); t = t.Add(step) {
		s := value(t)
		if s == "" {
			Must(0, b.AddGap(t))
			continue
		}
		if _, ok := parsed[s]; !ok {
			parsed[s] = Dec(s)
		}
		Must(0, b.Add(interval.Reading{Start: t, Value: parsed[s]}))
	}
	return Must(b.Series())
}

// Equal fails the test unless got is the number want. The guard digits of a
// quotient, past the eighteenth place, are ignored.
func Equal(t T, what string, got decimal.Decimal, want string) {
	t.Helper()
	if !exact.Trusted(got).Equal(exact.Trusted(Dec(want))) {
		t.Errorf("%s = %s, want %s", what, exact.Text(got), want)
	}
}

// Problem fails the test unless err holds a problem of that kind at that field.
func Problem(t T, err, kind error, field string) {
	t.Helper()
	var all rule.Problems
	if one := new(rule.Problem); !errors.As(err, &all) && errors.As(err, &one) {
		all = rule.Problems{one}
	}
	for _, p := range all {
		if p.Field == field && errors.Is(p, kind) {
			return
		}
	}
	t.Errorf("want %q at %q, got error: %v", kind, field, err)
}

// Shared returns a path under the folder that RATEBOOK_SHARED names, which holds
// real files in data/ and cases in cases/. Without it the test is skipped.
func Shared(t testing.TB, path string) string {
	t.Helper()
	root := os.Getenv("RATEBOOK_SHARED")
	if root == "" {
		t.Skip("RATEBOOK_SHARED is not set")
	}
	return filepath.Join(root, filepath.FromSlash(path))
}

// Golden fails the test unless got is the content of the file at path. Run the
// test with -update to write the file. A golden file guards a layout; amounts
// need a test that shows their arithmetic.
func Golden(t testing.TB, path string, got []byte) {
	t.Helper()
	if *update {
		Must(0, os.MkdirAll(filepath.Dir(path), 0o755))
		Must(0, os.WriteFile(path, got, 0o644))
	}
	if want := Must(os.ReadFile(path)); string(want) != string(got) {
		t.Errorf("the output differs from %s; rerun with -update and read the diff", path)
	}
}

var update = flag.Bool("update", false, "rewrite golden files")

// A Choice is a pointer to a choice type with text forms.
type Choice[E any] interface {
	*E
	encoding.TextUnmarshaler
	encoding.TextMarshaler
	fmt.Stringer
}

// Names fails the test unless E's values, from zero on, are written as names and
// read back from them.
func Names[E ~uint8, P Choice[E]](t T, names ...string) {
	t.Helper()
	for i, name := range names {
		value, back := E(i), E(len(names))
		text, err := P(&value).MarshalText()
		if err = errors.Join(err, P(&back).UnmarshalText([]byte(name))); err != nil || string(text) != name || P(&value).String() != name || back != value {
			t.Errorf("choice %d is written as %q and %q reads as %d: %v", i, text, name, uint8(back), err)
		}
	}
}

// Says fails the test unless text holds each of the phrases, and none of those
// that begin with "!".
func Says(t T, text string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if words, absent := strings.CutPrefix(phrase, "!"); strings.Contains(text, words) == absent {
			t.Errorf("want %q, in:\n%s", phrase, text)
		}
	}
}
