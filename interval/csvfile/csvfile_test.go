package csvfile_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/internal/textfile/zones"
	"github.com/ratebook-go/ratebook/interval/csvfile"
	"github.com/ratebook-go/ratebook/interval/source"
)

type options = source.Options

func zone(name string) *time.Location { return testkit.Must(zones.Load(name)) }

// read reads text, in which a bar ends a line.
func read(text string, opts options) (source.File, error) {
	return csvfile.Read(strings.NewReader(strings.ReplaceAll(text, "|", "\n")), opts)
}

// show describes each track by its channel, location, unit, step, first start in
// UTC and values. A gap is "-", and an estimate ends in "e".
func show(file source.File) []string {
	var lines []string
	for _, t := range file.Tracks {
		s := t.Series
		line := strings.TrimSpace(t.Channel.String() + " " + t.Location)
		line += fmt.Sprintf(" %v %vm %s:", s.Unit(), s.Step().Minutes(), s.Span().Start.UTC().Format("2006-01-02 15:04"))
		next := s.Span().Start
		for r := range s.All() {
			line += strings.Repeat(" -", int(r.Start.Sub(next)/s.Step())) + " " + exact.Text(r.Value)
			if next = r.Start.Add(s.Step()); r.Estimated {
				line += "e"
			}
		}
		lines = append(lines, line)
	}
	return lines
}

// A reading is a file and the tracks that it gives, separated by bars.
type reading struct {
	name, text, want string
	opts             options
	assumes          string
}

func checkReadings(t *testing.T, cases []reading) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			file, err := read(c.text, c.opts)
			if err != nil {
				t.Fatal(err)
			}
			if diff := cmp.Diff(strings.Split(c.want, "|"), show(file)); diff != "" {
				t.Errorf("-want +got:\n%s", diff)
			}
			if said := strings.Join(file.Assumptions, "\n"); !strings.Contains(said, c.assumes) {
				t.Errorf("the assumptions lack %q:\n%s", c.assumes, said)
			}
		})
	}
}

// A refusal is a file and the error that it gives.
type refusal struct {
	name, text string
	opts       options
	kind       error
	line       int
	option     source.Option
	says       string
}

func checkRefusals(t *testing.T, cases []refusal) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			file, err := read(c.text, c.opts)
			var fault *source.Error
			if !errors.As(err, &fault) {
				t.Fatalf("got %v and error %v", show(file), err)
			}
			if !errors.Is(err, c.kind) || fault.Line != c.line || fault.Option != c.option || !strings.Contains(err.Error(), c.says) {
				t.Errorf("got %q (%v), want %v at line %d with the option %q, saying %q", err, fault.Err, c.kind, c.line, c.option, c.says)
			}
		})
	}
}

// rows writes a row for each clock time in a list, with the values 1, 2, 3 …
func rows(date, clocks string) string {
	var b strings.Builder
	for i, clock := range strings.Fields(clocks) {
		fmt.Fprintf(&b, "|%s %s,%d", date, clock, i+1)
	}
	return b.String()
}
