package curtail_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/curtail"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/statement"
)

var (
	at, dec, given = testkit.At, testkit.Dec, testkit.Given
	absurd         = exact.Given(dec("1").Shift(2_000_000_000))
)

// hours holds the values of a series that differ from its usual one, by the start
// of their hours. A value may list those of the hours that follow; "gap" is one.
type hours map[string]string

func series(unit interval.Unit, from, through, usual string, special hours) interval.Series {
	values := map[int64]string{}
	for start, list := range special {
		for i, v := range strings.Fields(list) {
			values[at(start).Unix()+int64(i)*3600] = strings.TrimPrefix(v, "gap")
		}
	}
	span := calendar.Between(testkit.Date(from), testkit.Date(through).AddDays(1))
	return testkit.Series(unit, span, time.Hour, func(t time.Time) string {
		if v, ok := values[t.Unix()]; ok {
			return v
		}
		return usual
	})
}

func summer(unit interval.Unit, usual string, special hours) interval.Series {
	return series(unit, "2019-06-20", "2019-08-31", usual, special)
}

func year(unit interval.Unit, usual string, special hours) interval.Series {
	return series(unit, "2019-01-01", "2019-12-31", usual, special)
}

func event(start string, n int) curtail.Event { return curtail.Event{Start: at(start), Hours: n} }

// july is one curtailment, on Tuesday 16 July 2019 from 17:00 to 20:00.
//
//	hour     17:00  18:00  19:00
//	A         1000   1500      0   kW below a baseline of 3,000
//	B          400    500    600   kW below a baseline of 2,000
//	price      100    140     30   $/MWh
//	Vermont    880    900    870   MW, and 700 in other hours
func july() curtail.Input { return julyBase.copy() }

// What july earns.
const (
	energyOfA = "1,000 × ($0.10 - $0.04) + 1,500 × ($0.14 - $0.04) = $210"
	energyOfB = "400 × ($0.10 - $0.05) + 500 × ($0.14 - $0.05) + max(0, 600 × ($0.03 - $0.05)) = $65"
	rnsOfA    = "(3,000 - 1,500) × $10 × 70% = $10,500"
	rnsOfB    = "(2,000 - 1,500) × $10 × 70% = $3,500"
)

type fixture curtail.Input

func (f fixture) copy() curtail.Input {
	f.Customers = append([]curtail.Customer(nil), f.Customers...)
	f.Events = append([]curtail.Event(nil), f.Events...)
	return curtail.Input(f)
}

var julyBase = fixture{
	From: testkit.Month("2019-07"), Through: testkit.Month("2019-07"),
	Rates:    curtail.Rates{RNSPerKWMonth: given("10"), ISOSchedulePerKWMonth: given("0.5")},
	LMP:      summer(interval.DollarsPerMWh, "50", hours{"2019-07-16 17:00": "100 140 30"}),
	ZoneLoad: summer(interval.MW, "700", hours{"2019-07-16 17:00": "880 900 870"}),
	Customers: []curtail.Customer{
		{ID: "A", BaseEnergyPerKWh: given("0.04"), Load: summer(interval.KW, "3000", hours{"2019-07-16 17:00": "2000 1500 3200"})},
		{ID: "B", BaseEnergyPerKWh: given("0.05"), Load: summer(interval.KW, "2000", hours{"2019-07-16 17:00": "1600 1500 1400"})},
	},
	Events: []curtail.Event{event("2019-07-16 17:00", 3)},
}

// wholeYear is july within all of 2019, with New England's peak at 17:00.
func wholeYear() curtail.Input { return yearBase.copy() }

var yearBase = func() fixture {
	in := july()
	in.From, in.Through, in.Rates.FCMPerKWYear = testkit.Month("2019-01"), testkit.Month("2019-12"), given("80")
	in.ZoneLoad = year(interval.MW, "700", hours{"2019-07-16 17:00": "880 900 870"})
	in.SystemLoad = year(interval.MW, "15000", hours{"2019-07-16 17:00": "24000 23900"})
	return fixture(in)
}()

// zonePeakingAlso is july's Vermont with a second high hour, on 22 July.
func zonePeakingAlso(mw string) interval.Series {
	return summer(interval.MW, "700", hours{"2019-07-16 17:00": "880 900 870", "2019-07-22 18:00": mw})
}

func settle(t testing.TB, in curtail.Input) statement.Statement {
	t.Helper()
	r, err := curtail.Settle(in)
	if err == nil {
		err = r.Statement.Validate()
	}
	if err != nil {
		t.Fatal(err)
	}
	return r.Statement
}

func name(l statement.Line) string { return fmt.Sprint(l.Period, " ", l.Party, " ", l.Code) }

// line finds a line by a name such as "2019-07 A rns".
func line(t testing.TB, s statement.Statement, want string) statement.Line {
	t.Helper()
	for _, l := range s.Lines {
		if name(l) == want {
			return l
		}
	}
	t.Fatalf("there is no line %q", want)
	return statement.Line{}
}

// told returns all that a line says, with one step, or row of a figure, to a line.
func told(l statement.Line) string {
	var b strings.Builder
	b.WriteString(l.Summary + "\n")
	var walk func([]statement.Step)
	walk = func(steps []statement.Step) {
		for _, s := range steps {
			fmt.Fprintf(&b, "%s: %s = %s [%s]\n", s.Label, s.Formula, exact.Text(s.Value.Decimal), s.Cite)
			if f := s.Figure; f != nil {
				fmt.Fprintln(&b, f.Title, f.Labels, f.MarkedAs, f.Marked)
				for _, column := range f.Series {
					b.WriteString(column.Name + ":")
					for _, v := range column.Values {
						b.WriteString(" " + exact.Text(v))
					}
					b.WriteString("\n")
				}
			}
			walk(s.Steps)
		}
	}
	walk(l.Working)
	return b.String()
}

func notes(s statement.Statement) string {
	var b strings.Builder
	for _, n := range s.Notes {
		fmt.Fprintf(&b, "%v: %s\n", n.Kind, n.Text)
	}
	return b.String()
}

var says = testkit.Says

// noted wants each phrase in the notes, or with a leading "!" in none of them.
func noted(t *testing.T, s statement.Statement, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		words, absent := strings.CutPrefix(phrase, "!")
		spec.Is(t, fmt.Sprintf("a note with %q", words), presence[strings.Contains(notes(s), words)], presence[!absent])
	}
}

var presence = map[bool]string{true: "there", false: "not there"}

// amounts holds the arithmetic of lines, by their names.
type amounts map[string]string

// A scenario changes an input, and expects amounts and words of some lines.
type scenario struct {
	name    string
	change  func(*curtail.Input)
	amounts amounts
	says    map[string][]string
	notes   []string
}

func run(t *testing.T, base func() curtail.Input, scenarios []scenario) {
	for _, sc := range scenarios {
		t.Run(sc.name, func(t *testing.T) {
			in := base()
			if sc.change != nil {
				sc.change(&in)
			}
			describe(t, in)
			s := settle(t, in)
			for _, name := range slices.Sorted(maps.Keys(sc.amounts)) {
				spec.Then(t, "the line "+name, line(t, s, name).Amount, sc.amounts[name])
			}
			for name, want := range sc.says {
				says(t, told(line(t, s, name)), want...)
			}
			noted(t, s, sc.notes...)
		})
	}
}

// A refusal spoils an input, and expects a problem at a field.
type refusal struct {
	name   string
	change func(*curtail.Input)
	kind   error
	field  string
	says   string
}

func refuse(t *testing.T, base func() curtail.Input, refusals []refusal) {
	for _, r := range refusals {
		t.Run(r.name, func(t *testing.T) {
			in := base()
			r.change(&in)
			result, err := curtail.Settle(in)
			if err == nil || result.Statement.Lines != nil {
				t.Fatalf("got %d lines and error %v", len(result.Statement.Lines), err)
			}
			if r.kind != nil {
				testkit.Problem(t, err, r.kind, r.field)
			}
			says(t, err.Error(), r.field+": ", r.says)
		})
	}
}
