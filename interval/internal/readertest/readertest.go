// Package readertest holds what the tests of the file readers share.
package readertest

import (
	"errors"
	"fmt"
	"io"
	"os"
	"reflect"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/source"
)

// A Reader is a package's Read.
type Reader func(io.Reader, source.Options) (source.File, error)

// A Case is a file and what must come of it.
type Case struct {
	Name, File string
	Options    source.Options
	// Want holds a line of [Describe] for each track.
	Want []string
	// Err is the kind of the error, if there must be one.
	Err error
	// Says is part of the error or, without one, of an assumption.
	Says string
}

// Describe returns a track as "name@location channel start step unit: values".
// A gap is written as _, and an estimate ends in *.
func Describe(t source.Track) string {
	s := t.Series
	values := make([]string, s.Len())
	for i := range values {
		values[i] = "_"
	}
	for r := range s.All() {
		i := r.Start.Sub(s.Span().Start) / s.Step()
		if values[i] = exact.Text(r.Value); r.Estimated {
			values[i] += "*"
		}
	}
	return fmt.Sprintf("%s@%s %v %s %dm %v: %s", t.Name, t.Location, t.Channel,
		s.Span().Start.UTC().Format("2006-01-02T15:04Z"), s.Step()/time.Minute, s.Unit(), strings.Join(values, " "))
}

// Run checks each case.
func (read Reader) Run(t *testing.T, cases []Case) {
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			f, err := read(strings.NewReader(c.File), c.Options)
			if !errors.Is(err, c.Err) {
				t.Fatalf("error = %v, want %v", err, c.Err)
			}
			said := strings.Join(f.Assumptions, "\n")
			if err != nil {
				said = err.Error()
			}
			if !strings.Contains(said, c.Says) {
				t.Errorf("said %q, want %q", said, c.Says)
			}
			var got []string
			for _, track := range f.Tracks {
				got = append(got, Describe(track))
			}
			if !reflect.DeepEqual(got, c.Want) {
				t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(c.Want, "\n"))
			}
		})
	}
}

// Fuzz checks that any file gives tracks with values or a [*source.Error], and
// the same each time. The cases are the seeds.
func (read Reader) Fuzz(f *testing.F, cases []Case) {
	for _, c := range cases {
		f.Add(c.File, c.Options.Column, uint8(c.Options.Unit))
	}
	f.Fuzz(func(t *testing.T, file, column string, unit uint8) {
		opts := source.Options{Column: column, Unit: interval.Unit(unit % 9)}
		got, err := read(strings.NewReader(file), opts)
		if _, ok := errors.AsType[*source.Error](err); ok == (len(got.Tracks) > 0) || !ok && err != nil {
			t.Fatalf("%d tracks, and the error %v of type %T", len(got.Tracks), err, err)
		}
		for _, track := range got.Tracks {
			if gaps := track.Series.Gaps(); track.Series.IsZero() || len(gaps) == 1 && gaps[0] == track.Series.Span() {
				t.Errorf("%s has no values", track.Name)
			}
		}
		if again, other := read(strings.NewReader(file), opts); !reflect.DeepEqual(got, again) || fmt.Sprint(err) != fmt.Sprint(other) {
			t.Error("a second reading differs")
		}
	})
}

// File reads the file at path.
func (read Reader) File(path string, opts source.Options) (source.File, error) {
	file := testkit.Must(os.Open(path))
	defer file.Close()
	return read(file, opts)
}

// A Summary is the figures by which a real file is checked.
type Summary struct {
	Count           int
	Sum             decimal.Decimal
	Lowest, Highest interval.Reading
}

// Summarize adds up the values of s one by one.
func Summarize(s interval.Series) (sum Summary) {
	for r := range s.All() {
		if sum.Count == 0 || r.Value.LessThan(sum.Lowest.Value) {
			sum.Lowest = r
		}
		if sum.Count == 0 || r.Value.GreaterThan(sum.Highest.Value) {
			sum.Highest = r
		}
		sum.Count, sum.Sum = sum.Count+1, sum.Sum.Add(r.Value)
	}
	return sum
}

// UTF16 returns text as Windows saves Unicode.
func UTF16(text string) string {
	out := []byte{0xFF, 0xFE}
	for _, u := range utf16.Encode([]rune(text)) {
		out = append(out, byte(u), byte(u>>8))
	}
	return string(out)
}
