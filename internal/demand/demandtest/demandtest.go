// Package demandtest builds loads whose relief is known in advance, and looks
// into statements, for the tests of the demand response tariffs.
package demandtest

import (
	"encoding"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// A Cut lowers a load by each of KW, a list of decimals, in the hours from Start.
type Cut struct{ Start, KW string }

// Load returns an hourly load of baseKW from March 2012 to November 2013, less the
// cuts. Its baseline on a weekday is baseKW by either method, so a cut in an
// event's hours is that event's relief.
func Load(baseKW int64, cuts ...Cut) interval.Series {
	span := calendar.Between(testkit.Date("2012-03-01"), testkit.Date("2013-12-01"))
	watts := slices.Repeat([]int64{baseKW * 1000}, int(span.Duration()/time.Hour))
	for _, c := range cuts {
		first := int(testkit.At(c.Start).Sub(span.Start) / time.Hour)
		for i, kw := range testkit.Decs(c.KW) {
			watts[first+i] -= kw.Shift(3).IntPart()
		}
	}
	return testkit.Must(interval.FromScaled(interval.Wh, span.Start, time.Hour, watts, 0))
}

// Without returns an hourly load with a gap in the hour that starts at start.
func Without(load interval.Series, start string) interval.Series {
	gap := testkit.At(start)
	return testkit.Must(load.Add(testkit.Series(interval.KWh, calendar.HoursFrom(gap.AddDate(0, 0, -40), 24*50), time.Hour, func(t time.Time) string {
		if t.Equal(gap) {
			return ""
		}
		return "0"
	})))
}

// Lines spells out lines with all of their working.
func Lines(lines []statement.Line) string {
	var b strings.Builder
	for _, l := range lines {
		fmt.Fprintf(&b, "%s %s %s %s [%s] %s\n%s", l.Period, l.Party, l.Code, exact.Text(l.Amount), l.Cite, l.Summary, Steps(l.Working, "  "))
	}
	return b.String()
}

// Steps spells out steps, one to a line.
func Steps(steps []statement.Step, indent string) string {
	var b strings.Builder
	for _, s := range steps {
		b.WriteString(indent + s.Label)
		if s.Value.Valid {
			b.WriteString(strings.TrimRight(": "+exact.Show(s.Value.Decimal)+" "+string(s.Unit), " "))
		}
		if s.Formula != "" {
			b.WriteString(" = " + s.Formula)
		}
		if s.Cite != "" {
			b.WriteString(" [" + string(s.Cite) + "]")
		}
		if s.Figure != nil {
			b.WriteString("\n" + indent + "  # " + Figure(*s.Figure))
		}
		b.WriteString("\n" + Steps(s.Steps, indent+"  "))
	}
	return b.String()
}

// Figure spells out a figure on one line. A marked label has a star.
func Figure(f statement.Figure) string {
	labels := slices.Clone(f.Labels)
	for _, i := range f.Marked {
		labels[i] += "*"
	}
	text := f.Title + ": " + strings.TrimSpace(strings.Join(labels, " ")+" "+f.MarkedAs)
	for _, s := range f.Series {
		text += "; " + s.Name
		for _, v := range s.Values {
			text += " " + exact.Show(v)
		}
	}
	return text
}

// Notes spells out notes, one to a line.
func Notes(notes []statement.Note) string {
	var b strings.Builder
	for _, n := range notes {
		fmt.Fprintf(&b, "%v: %s [%s]\n", n.Kind, n.Text, n.Cite)
	}
	return b.String()
}

// Text spells out a statement's title, notes and lines.
func Text(s statement.Statement) string { return s.Title + "\n" + Notes(s.Notes) + Lines(s.Lines) }

// Outcome fails the test unless err is nil where kind is, and otherwise holds a
// problem of that kind at that field.
func Outcome(t testkit.T, err, kind error, field string) {
	t.Helper()
	if kind != nil {
		testkit.Problem(t, err, kind, field)
	} else if err != nil {
		t.Errorf("unexpected error: %v", err)
	}
}

// A Choice is a choice type, by a pointer to which it is read.
type Choice[E any] interface {
	*E
	fmt.Stringer
	encoding.TextMarshaler
	encoding.TextUnmarshaler
}

// Named fails the test unless a choice is written as name, and read back from it.
func Named[E comparable, P Choice[E]](t testkit.T, choice E, name string) {
	t.Helper()
	var back E
	text, err := P(&choice).MarshalText()
	if err != nil || string(text) != name || P(&choice).String() != name || P(&back).UnmarshalText(text) != nil || back != choice {
		t.Errorf("%v is written as %q (%v) and read as %v, want %q", choice, text, err, back, name)
	}
}

// Stored returns a state after a round trip through JSON.
func Stored[S json.Marshaler](state S) (back S) {
	testkit.Must(0, json.Unmarshal(testkit.Must(json.Marshal(state)), &back))
	return back
}

// Faults fails the test unless the problems of err are at just those fields.
func Faults(t testkit.T, err error, fields ...string) {
	t.Helper()
	problems, _ := errors.AsType[rule.Problems](err)
	var got []string
	for _, p := range problems {
		got = append(got, p.Field)
	}
	if !slices.Equal(got, fields) {
		t.Errorf("problems at %q, want at %q: %v", got, fields, err)
	}
}

// Briefly checks a property that is slow to try, on only that many cases unless
// -rapid.checks asks for another number.
func Briefly(t *testing.T, cases int, property func(*rapid.T)) {
	t.Helper()
	if checks := flag.Lookup("rapid.checks"); checks.Value.String() == checks.DefValue {
		testkit.Must(0, checks.Value.Set(strconv.Itoa(cases)))
		defer func() { testkit.Must(0, checks.Value.Set(checks.DefValue)) }()
	}
	rapid.Check(t, property)
}
