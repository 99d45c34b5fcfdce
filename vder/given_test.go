package vder

import (
	"cmp"
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/statement"
)

// facts writes out a value's fields that are not zero, under their case file names.
func facts[V any](v V) string { return factsOf(reflect.ValueOf(v)) }

var wordBreak = regexp.MustCompile(`([a-z])([A-Z])`)

func factsOf(v reflect.Value) string {
	switch x := v.Interface().(type) {
	case decimal.Decimal:
		return exact.Show(x)
	case decimal.NullDecimal:
		return exact.Show(x.Decimal)
	case time.Time:
		return calendar.Format(x)
	case bool:
		return "yes"
	case DatedAmount:
		if x.From.IsZero() {
			return exact.Dollars(x.Amount)
		}
		return exact.Dollars(x.Amount) + " from " + x.From.String()
	case interval.Series:
		return hourByHour(x)
	case fmt.Stringer:
		return x.String()
	}
	var parts []string
	switch v.Kind() {
	case reflect.Pointer:
		return factsOf(v.Elem())
	case reflect.Slice:
		for i := range v.Len() {
			parts = append(parts, factsOf(v.Index(i)))
		}
		return cmp.Or(strings.Join(parts, "; "), "none")
	case reflect.Map:
		for key, value := range v.Seq2() {
			parts = append(parts, key.String()+" "+factsOf(value))
		}
		slices.Sort(parts)
	case reflect.Struct:
		for i := range v.NumField() {
			if field := v.Field(i); !field.IsZero() {
				text := factsOf(field)
				if strings.Contains(text, ", ") || strings.Contains(text, "; ") {
					text = "(" + text + ")"
				}
				parts = append(parts, nameOf(v.Type().Field(i))+" "+text)
			}
		}
	default:
		return fmt.Sprint(v.Interface())
	}
	return strings.Join(parts, ", ")
}

func nameOf(f reflect.StructField) string {
	tag, _, _ := strings.Cut(f.Tag.Get("json"), ",")
	return cmp.Or(tag, strings.ToLower(wordBreak.ReplaceAllString(f.Name, "${1}_$2")))
}

// hourByHour writes a series as its commonest hourly value and the exceptions.
func hourByHour(s interval.Series) string {
	hours, count := slices.Collect(testkit.Must(s.Hourly()).All()), map[string]int{}
	show := func(r interval.Reading) string {
		if s.Unit() == interval.DollarsPerKWh {
			return exact.Dollars(r.Value) + "/kWh"
		}
		return exact.Show(r.Value) + " kWh"
	}
	var usual string
	for _, r := range hours {
		if count[show(r)]++; count[show(r)] > count[usual] {
			usual = show(r)
		}
	}
	var exceptions []string
	for i := 0; i < len(hours); {
		n := 1
		for i+n < len(hours) && hours[i+n].Value.Equal(hours[i].Value) {
			n++
		}
		if show(hours[i]) != usual {
			span := "the hour"
			if n > 1 {
				span = fmt.Sprintf("each of the %d hours", n)
			}
			exceptions = append(exceptions, show(hours[i])+" in "+span+" from "+calendar.Format(hours[i].Start))
		}
		i += n
	}
	if exceptions == nil {
		return usual + " in each hour"
	}
	return strings.Join(exceptions, ", ") + ", and " + usual + " in every other hour"
}

// givenInput prints those parts of in without which the outcome would differ.
func givenInput(t *testing.T, in Input, outcome func(Input) string) {
	if !testing.Verbose() {
		return
	}
	spec.Given(t, "project: %v", facts(in.Project))
	for i, from := range in.ReadDates[:len(in.ReadDates)-1] {
		until := in.ReadDates[i+1]
		spec.Given(t, "a billing period from %v %v through %v (days: %v)", from.Weekday(), from, until.AddDays(-1), until.Sub(from))
	}
	standing, all := outcome(in), reflect.ValueOf(&in).Elem()
	matters := func(name string, field reflect.Value, always bool) {
		held := reflect.ValueOf(field.Interface())
		if held.IsZero() {
			return
		}
		field.SetZero()
		if always || outcome(in) != standing {
			spec.Given(t, "%v: %v", name, factsOf(held))
		}
		field.Set(held)
	}
	for i := range all.NumField() {
		switch name, field := nameOf(all.Type().Field(i)), all.Field(i); name {
		case "project", "read_dates":
		case "meter", "rates":
			for j := range field.NumField() {
				matters(name+"."+nameOf(field.Type().Field(j)), field.Field(j), false)
			}
		default:
			matters(name, field, slices.Contains([]string{"readings", "state", "bills", "lsrv_calls", "period_reads"}, name))
		}
	}
}

// A creditCase wants one amount for each billing period, separated by semicolons.
type creditCase struct {
	name string
	edit edit
	want string
}

func specCredits(t *testing.T, component func(Input) ([]Credit, error), base edit, cases []creditCase) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			in := input(base, c.edit)
			givenInput(t, in, func(in Input) string {
				credits, err := component(in)
				return fmt.Sprint(facts(credits), err)
			})
			got, err := component(in)
			want := strings.Split(c.want, "; ")
			if err != nil || len(got) != len(want) {
				t.Fatalf("got %d credits and error %v, want %d", len(got), err, len(want))
			}
			for i, credit := range got {
				spec.Then(t, "the credit of the period from "+credit.Period.String(), credit.Amount, want[i])
				if credit.Period != in.ReadDates[i] || credit.Cite == "" || credit.Summary == "" {
					t.Errorf("credit %d lacks its period, clause or summary: %+v", i, credit)
				}
			}
		})
	}
}

// specProjects states which projects pass a check.
func specProjects(t *testing.T, check func(Project) error, base edit, cases []refusal) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			p := input(base, c.edit).Project
			spec.Given(t, "project: %v", facts(p))
			thenVerdict(t, check(p), c.kind, c.field)
		})
	}
}

func thenVerdict(t *testing.T, err, kind error, field string) {
	t.Helper()
	verdict := map[bool]string{true: "accepted", false: "refused for its " + field}
	spec.Is(t, "it", verdict[err == nil], verdict[kind == nil])
	wantProblem(t, err, kind, field)
}

// specSettle prints an input and settles it.
func specSettle(t *testing.T, edits ...edit) Result {
	t.Helper()
	givenInput(t, input(edits...), func(in Input) string {
		r, err := Settle(in)
		return fmt.Sprint(amounts(r), ledger(r), err)
	})
	return settle(t, edits...)
}

func thenLine(t *testing.T, r Result, party string, code statement.Code, want string) {
	t.Helper()
	spec.Then(t, fmt.Sprintf("%s's %s line", party, code), lineOf(t, r, party, code).Amount, want)
}

// thenLedger wants the entries of the parties that its rows name, in the form of
// ledger.
func thenLedger(t *testing.T, r Result, rows ...string) {
	t.Helper()
	var got []string
	for row := range strings.Lines(ledger(r)) {
		if party := strings.Fields(row)[1]; slices.ContainsFunc(rows, func(want string) bool { return strings.Fields(want)[1] == party }) {
			got = append(got, strings.TrimSpace(row))
		}
	}
	if len(got) != len(rows) {
		t.Fatalf("the ledger has:\n%s", strings.Join(got, "\n"))
	}
	for i, row := range rows {
		spec.Is(t, "the entry in "+string(r.Ledger.Unit), got[i], row)
	}
}

func thenNote(t *testing.T, r Result, kind statement.NoteKind, words string, want bool) {
	t.Helper()
	presence := map[bool]string{true: "present", false: "absent"}
	spec.Is(t, fmt.Sprintf("a %v note that says %q", kind, words), presence[hasNote(r, kind, words)], presence[want])
}
